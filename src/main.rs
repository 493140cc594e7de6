// So that a double click opens no console beside the window. See packaging/windows/build for the command line.
#![cfg_attr(all(feature = "gui", not(debug_assertions)), windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    scorbot_sim::main()
}
