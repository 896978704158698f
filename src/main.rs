//! The `theta5` command.

fn main() -> std::process::ExitCode {
    theta5::run_command_line()
}
