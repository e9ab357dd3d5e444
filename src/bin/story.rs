fn main() {
    ketgraph::serve_story();
}
