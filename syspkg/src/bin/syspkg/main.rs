//! The `syspkg` command.

#![forbid(unsafe_code)]

mod change;
mod terminal;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use solv_syspkg::{Code, Filter, Home, Manager, Package, Result, Role, Root, publish};
use terminal::{Terminal, printable};

/// Builds, publishes and installs signed packages.
///
/// Packages are installed under $SYSPKG_ROOT (/). Your own keys are in $SYSPKG_HOME (~/.config/syspkg).
#[derive(Parser)]
#[command(name = "syspkg", version)]
struct Arguments {
    #[command(subcommand)]
    verb: Verb,
    /// Do not ask before a change, and take the default for each question
    #[arg(short, long, global = true)]
    yes: bool,
    /// Only show what install, remove or upgrade would do
    #[arg(long, global = true)]
    dry_run: bool,
    /// Accept the packages' terms of use without being asked
    #[arg(long, global = true)]
    accept_terms: bool,
    /// Answer a package's question
    #[arg(long, global = true, value_name = "NAME=VALUE", value_parser = terminal::answer)]
    set: Vec<(String, String)>,
}

#[derive(Subcommand)]
enum Verb {
    /// Make, import, sign or revoke a certificate, and print it
    Cert {
        /// The name for a new certificate, or the file of one that a repository has signed
        #[arg(value_name = "NAME|FILE")]
        subject: String,
        /// Two letters, for a new certificate
        #[arg(conflicts_with_all = ["sign", "revoke"], required_if_eq("repo", "true"))]
        country: Option<String>,
        /// Make a repository's certificate rather than a maintainer's
        #[arg(long, group = "how")]
        repo: bool,
        /// Sign a maintainer's certificate with your repository's
        #[arg(long, group = "how")]
        sign: bool,
        /// Revoke a certificate that you have signed. Build the list again afterwards
        #[arg(long, group = "how")]
        revoke: bool,
    },
    /// Sign a metajson and make its payloads, or sign a list and make its catalogue
    Build {
        /// The metajson or the list
        file: String,
        /// For a metajson: ARCH=FOLDER, ARCH=ZIP or ARCH=URL. For a list: expires=DAYS, PAGE.html, and KEY=TEXT for that
        words: Vec<String>,
    },
    /// Check a metajson with its payloads, a payload, or a list
    Check { address: String },
    /// Trust a certificate, or the signer of a metajson
    Trust { address: String },
    /// Stop trusting the certificates with a name
    Untrust { name: String },
    /// Add a repository, and pin its key
    Addrepo { address: String },
    /// Drop a repository, by its address or its name
    Delrepo { name: String },
    /// List the repositories, and check their lists
    Listrepo,
    /// Fetch what the repositories offer
    Update,
    /// Find packages by their id, name or description
    Search {
        text: Option<String>,
        /// Only those that are installed
        #[arg(long)]
        installed: bool,
        /// Only those that depend on this package
        #[arg(long, value_name = "ID")]
        depends: Option<String>,
    },
    /// List the installed packages
    List,
    /// Find files and their packages, by a part of the path
    Which { text: String },
    /// Install packages, by id or by the address of a metajson
    Install {
        #[arg(required = true)]
        names: Vec<String>,
        /// Leave out what they depend on
        #[arg(long)]
        nodeps: bool,
    },
    /// Remove packages, repositories or trusted certificates
    Remove {
        #[arg(required = true)]
        names: Vec<String>,
        /// Leave what depends on them, and what only they needed
        #[arg(long)]
        nodeps: bool,
    },
    /// Install the later versions of the installed packages
    Upgrade,
    /// Ask packages' questions and run their commands again. Without ids: those whose commands have failed
    Reconf { ids: Vec<String> },
}

fn listing(packages: Vec<Package>) -> String {
    let line = |Package { summary, name, description, installed, fault, .. }| {
        let state = match (installed, fault) {
            (None, _) => String::new(),
            (Some(_), Some(_)) => " [installed, needs reconf]".into(),
            (Some((version, _)), _) if version == summary.version => " [installed]".into(),
            (Some((_, release)), _) => format!(" [installed: {release}]"),
        };
        format!("{} {}{state}  {name}: {description}", summary.id, summary.release).replace('\n', " ") + "\n"
    };
    packages.into_iter().map(line).collect()
}

/// Gives what to print.
fn run(verb: Verb, terminal: &mut Terminal) -> Result<String> {
    let (home, root) = (Home::from_environment(), Root::from_environment());
    let mut manager = Manager::new(root.clone());
    let nothing = |()| String::new();
    if terminal.dry_run && !matches!(verb, Verb::Install { .. } | Verb::Remove { .. } | Verb::Upgrade) {
        return Err(Code::Invalid.because("--dry-run is for install, remove and upgrade"));
    }
    if !terminal.answers.is_empty() && !matches!(verb, Verb::Install { .. } | Verb::Upgrade | Verb::Reconf { .. }) {
        return Err(Code::Invalid.because("--set is for install, upgrade and reconf"));
    }
    match verb {
        Verb::Install { names, nodeps } => {
            manager.install(&names, nodeps).and_then(|()| change::commit(&mut manager, terminal)).map(nothing)
        }
        Verb::Remove { names, nodeps } => change::remove(&mut manager, &names, nodeps, terminal).map(nothing),
        Verb::Upgrade => manager.upgrade().and_then(|()| change::commit(&mut manager, terminal)).map(nothing),
        Verb::Cert { subject, country, repo, sign, revoke } => {
            let certificate = match country {
                Some(country) => {
                    home.certify(if repo { Role::Repository } else { Role::Maintainer }, &subject, &country, terminal)
                }
                None if sign => home.sign(&subject),
                None if revoke => home.revoke(&subject),
                None => home.import(&subject),
            };
            certificate.map(|certificate| certificate.pem())
        }
        Verb::Build { file, words } => publish::build(&home, &file, &words, terminal).map(nothing),
        Verb::Check { address } => publish::check(&address, terminal),
        Verb::Trust { address } => {
            root.trust(&address).map(|it| format!("Trusting {}, with the key {}\n", it.name, it.key_hash))
        }
        Verb::Untrust { name } => root.untrust(&name).map(nothing),
        Verb::Addrepo { address } => manager
            .add_repository(&address, terminal)
            .map(|it| format!("Added {}, with the key {}\n", it.name, it.key_hash)),
        Verb::Delrepo { name } => manager.delete_repository(&name).map(nothing),
        Verb::Listrepo => {
            let line = |repository: solv_syspkg::Repository| match repository.state {
                Ok((name, count)) => format!("{}  {name}, {count} packages\n", repository.address),
                Err(error) => format!("{}  unusable: {error}\n", repository.address),
            };
            Ok(manager.repositories(terminal)?.into_iter().map(line).collect())
        }
        Verb::Update => {
            let (available, installed) = manager.update(terminal).and_then(|()| manager.counts())?;
            Ok(format!("{available} available, {installed} installed\n"))
        }
        Verb::Search { text, installed, depends } => manager
            .search(&Filter {
                only_installed: installed,
                text: text.as_deref(),
                depends: depends.as_deref(),
                numbers: None,
            })
            .map(listing),
        Verb::List if manager.counts()?.1 == 0 => Ok(String::new()),
        Verb::List => manager.search(&Filter { only_installed: true, ..Filter::default() }).map(listing),
        Verb::Which { text } => {
            let lines = |(Package { summary, .. }, paths): (Package, Vec<String>)| {
                paths.into_iter().map(move |path| format!("{} {}  {path}\n", summary.id, summary.release))
            };
            Ok(manager.which_files(&text)?.into_iter().flat_map(lines).collect())
        }
        Verb::Reconf { ids } => manager.reconfigure(&ids, terminal).map(nothing),
    }
}

fn main() -> ExitCode {
    let Arguments { verb, yes, dry_run, accept_terms, set } = Arguments::parse();
    let mut terminal = Terminal {
        yes,
        dry_run,
        accept_terms,
        answers: set.into_iter().collect(),
        asked: Default::default(),
        has_warned: false,
    };
    match run(verb, &mut terminal) {
        Ok(text) => {
            let written = std::io::stdout().write_all(printable(&text).as_bytes());
            ExitCode::from(u8::from(
                terminal.has_warned || written.is_err_and(|error| error.kind() != std::io::ErrorKind::BrokenPipe),
            ))
        }
        Err(error) => {
            terminal::say(&format!("syspkg: {error}\n"));
            ExitCode::FAILURE
        }
    }
}
