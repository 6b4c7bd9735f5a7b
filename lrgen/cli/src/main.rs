fn main() -> std::process::ExitCode {
    lrgen_cli::run()
}
