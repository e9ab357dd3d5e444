fn main() -> std::process::ExitCode {
    ketgraph::run_command()
}
