//! The `solv` command, as a library so that the Python wheel can carry it.

mod convert;
mod dumpsolv;
mod installcheck;
mod testsolv;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::{Parser, Subcommand};
use solv_formats::{Cause, Result};

/// Loads package metadata, queries it and plans installs.
#[derive(Parser)]
#[command(name = "solv", bin_name = "solv", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run libsolv test cases
    Testsolv(testsolv::Args),
    /// List the packages that cannot be installed on an empty system
    Installcheck(installcheck::Args),
    /// Print all that .solv files hold
    Dumpsolv(dumpsolv::Args),
    #[command(flatten)]
    Convert(convert::Tool),
}

/// The exit status of libsolv's tools for any kind of failure.
const FAILURE: u8 = 1;

/// Runs the command, and returns its exit status. The first argument is the name that it was called by.
///
/// Called by the name of a subcommand, as through a link, it runs that subcommand.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let mut args: Vec<_> = args.into_iter().collect();
    let called_as = args.first().and_then(|path| Path::new(path).file_stem()?.to_str());
    if let Some(name) = called_as.filter(|name| Command::has_subcommand(name)) {
        args.insert(1, name.into());
    }
    let command = match Cli::try_parse_from(&args) {
        Ok(cli) => cli.command,
        Err(error) => {
            _ = error.print();
            return if error.use_stderr() { FAILURE } else { 0 };
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let result = match command {
        Command::Testsolv(args) => testsolv::run(&args, &mut out),
        Command::Installcheck(args) => installcheck::run(&args, &mut out),
        Command::Dumpsolv(args) => dumpsolv::run(&args, &mut out),
        Command::Convert(tool) => convert::run(tool, &mut out),
    };
    report(out.flush().map_err(Into::into).and(result))
}

fn report(result: Result<u8>) -> u8 {
    result.unwrap_or_else(|error| {
        // Whoever closed the pipe has seen enough.
        if !matches!(error.cause(), Cause::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe) {
            warn(error);
        }
        FAILURE
    })
}

fn warn(message: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "solv: {message}");
}
