fn main() {
    ketgraph::start_page();
}
