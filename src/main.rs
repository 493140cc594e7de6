fn main() -> std::process::ExitCode {
    scorbot_sim::main()
}
