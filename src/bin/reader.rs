fn main() {
    ketgraph::serve_reader();
}
