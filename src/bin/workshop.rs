fn main() {
    ketgraph::serve_workshop();
}
