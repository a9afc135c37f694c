//! The `solv` command, as a library so that the Python wheel can carry it.

mod convert;
mod dumpsolv;
mod installcheck;
mod testsolv;
mod verbs;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use solv_formats::{Cause, Error, Result};

/// Loads package metadata, queries it and plans installs.
#[derive(Parser)]
#[command(name = "solv", bin_name = "solv", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Verb(verbs::Verb),
    #[command(flatten)]
    Tool(Tool),
    /// Answer apt, as its external solver
    #[command(name = "solv-edsp")]
    Edsp,
    /// Print the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the manual pages
    Manual {
        /// The folder for them, such as /usr/local/share/man/man1
        folder: PathBuf,
    },
}

/// libsolv's tools, with its arguments and exit statuses.
#[derive(Subcommand)]
enum Tool {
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
/// Our own verbs tell bad input or usage, and a timeout, from a request that has no answer.
const BAD_INPUT: u8 = 2;
const TIMEOUT: u8 = 3;

/// Runs the command, and returns its exit status. The first argument is the name that it was called by.
///
/// Called by the name of a subcommand, as through a link, it runs that subcommand.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let mut args: Vec<_> = args.into_iter().collect();
    let called_as = args.first().and_then(|path| Path::new(path).file_stem()?.to_str());
    if let Some(name) = called_as.filter(|name| Command::has_subcommand(name) && !verbs::Verb::has_subcommand(name)) {
        args.insert(1, name.into());
    }
    let verb = args.get(1).and_then(|verb| verb.to_str()).unwrap_or_default();
    let is_libsolvs = Tool::has_subcommand(verb);
    let failure = if is_libsolvs { FAILURE } else { BAD_INPUT };
    let command =
        match with_sections(Cli::command()).try_get_matches_from(&args).and_then(|it| Cli::from_arg_matches(&it)) {
            Ok(cli) => cli.command,
            Err(error) => {
                _ = error.print();
                return if error.use_stderr() { failure } else { 0 };
            }
        };
    // A verb's status is its answer, so it goes on when the reader of its output has seen enough.
    let mut out = BufWriter::new(Stdout { may_close: matches!(command, Command::Verb(_)) });
    let result = dispatch(command, &mut out);
    out.flush().map_err(Into::into).and(result).unwrap_or_else(|error| match error.cause() {
        Cause::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe => failure,
        cause => {
            warn(&error);
            if matches!(cause, Cause::Pool(solv_core::Error::Timeout)) { TIMEOUT } else { failure }
        }
    })
}

/// clap has one list for all subcommands, so this writes two into the template of the help.
fn with_sections(command: clap::Command) -> clap::Command {
    let section = |heading: &str, is_tool: bool| {
        let own = command.get_subcommands().filter(|it| Tool::has_subcommand(it.get_name()) == is_tool);
        let lines = own.map(|it| format!("  {:20}{}\n", it.get_name(), it.get_about().unwrap_or_default()));
        format!("{heading}:\n{}\n", lines.collect::<String>())
    };
    let sections = section("Commands", false) + &section("libsolv's tools", true);
    command.help_template(format!("{{about}}\n\n{{usage-heading}} {{usage}}\n\n{sections}Options:\n{{options}}"))
}

struct Stdout {
    /// Whether what is written to a closed pipe just vanishes.
    may_close: bool,
}

impl Stdout {
    fn unless_closed<T>(&self, result: io::Result<T>, instead: T) -> io::Result<T> {
        match result {
            Err(error) if self.may_close && error.kind() == io::ErrorKind::BrokenPipe => Ok(instead),
            other => other,
        }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(io::stdout().write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(io::stdout().flush(), ())
    }
}

fn dispatch(command: Command, out: &mut dyn Write) -> Result<u8> {
    match command {
        Command::Verb(verb) => verbs::run(verb, out),
        Command::Tool(Tool::Testsolv(args)) => testsolv::run(&args, out),
        Command::Tool(Tool::Installcheck(args)) => installcheck::run(&args, out),
        Command::Tool(Tool::Dumpsolv(args)) => dumpsolv::run(&args, out),
        Command::Tool(Tool::Convert(tool)) => convert::run(tool, out),
        Command::Edsp => solv_system::apt::edsp::answer(&mut solv_formats::Input::open("/dev/stdin")?, out).map(|()| 0),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "solv", &mut script);
            Ok(out.write_all(&script).map(|()| 0)?)
        }
        Command::Manual { folder } => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder))
            .map(|()| 0)
            .map_err(|error| Error::from(error).in_file(folder.display())),
    }
}

fn warn(message: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "solv: {}", solv_core::one_line(message));
}
