//! The `solv` command.

fn main() -> std::process::ExitCode {
    solv_cli::run(std::env::args_os()).into()
}
