//! The `solv` command.

use solv_allocator as _;

fn main() -> std::process::ExitCode {
    solv_cli::run(std::env::args_os()).into()
}
