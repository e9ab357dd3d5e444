fn main() {
    ketgraph::serve_analysis();
}
