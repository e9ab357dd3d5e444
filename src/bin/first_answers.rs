fn main() {
    ketgraph::serve_first_answers();
}
