fn main() {
    ketgraph::serve_lab();
}
