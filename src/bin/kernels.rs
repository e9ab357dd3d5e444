fn main() {
    ketgraph::serve_kernels();
}
