fn main() {
    ketgraph::serve_answers();
}
