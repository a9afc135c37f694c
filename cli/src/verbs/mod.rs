//! The command's own verbs: those that plan a change, and those that ask about packages.

mod check;
mod lock;
mod plan;
mod query;
mod sources;
mod terminal;

use std::io::Write;
use std::time::Duration;

use solv_core::Interrupt;
use solv_formats::Result;
use solv_system::Request;

/// The exit status if there is no solution or no match.
const NOTHING: u8 = 1;

#[derive(clap::Subcommand)]
pub(crate) enum Verb {
    /// Plan the installation of packages
    Install {
        /// A name, a pattern, something provided or a file, with an optional version ('curl>=8'); '@group', '?essential',
        /// '?priority(required)', or an environment.yml
        #[arg(required = true, value_name = "SPEC")]
        specs: Vec<String>,
        #[command(flatten)]
        options: plan::Options,
    },
    /// Plan the removal of packages, and of those that need them
    Remove {
        /// An installed package, or a pattern
        #[arg(required = true, value_name = "SPEC")]
        specs: Vec<String>,
        #[command(flatten)]
        options: plan::Options,
    },
    /// Plan the upgrade of some packages, or of all
    Upgrade {
        /// An installed package, or a pattern
        #[arg(value_name = "SPEC")]
        specs: Vec<String>,
        /// Take only security updates
        #[arg(long)]
        security: bool,
        #[command(flatten)]
        options: plan::Options,
    },
    /// Plan the removal of the packages that came as dependencies and are no longer needed
    Autoremove(plan::Options),
    /// Plan the installation of what it takes to build source packages
    BuildDep {
        /// A source package, or on Debian a package that it builds
        #[arg(required = true, value_name = "SOURCE")]
        names: Vec<String>,
        /// A build profile that is on, such as nocheck
        #[arg(long, value_name = "NAME")]
        profile: Vec<String>,
        #[command(flatten)]
        options: plan::Options,
    },
    /// Say why a plan installs, removes, holds back or leaves out a package
    Why {
        /// The package in question
        package: String,
        #[command(flatten)]
        wishes: plan::Wishes,
        #[command(flatten)]
        options: plan::Options,
    },
    /// Explain which packages cannot be installed on an empty system, or on that of --installed
    Check(check::Options),
    /// List the packages whose name or summary has all these words
    Search {
        /// Letter case does not matter
        #[arg(required = true, value_name = "TEXT")]
        words: Vec<String>,
        #[command(flatten)]
        common: Common,
    },
    /// Show the details of packages
    Info {
        /// A name or a pattern, with an optional version
        spec: String,
        #[command(flatten)]
        common: Common,
    },
    /// List the packages that satisfy a dependency or have a file
    Provides {
        /// Such as 'mail-transport-agent', 'libc6>=2.36' or '/usr/bin/env'
        #[arg(value_name = "DEP-OR-FILE")]
        dependency: String,
        #[command(flatten)]
        common: Common,
    },
    /// List the packages that require or recommend a package, by any name or file of its
    Rdepends {
        /// A name or a pattern, with an optional version
        spec: String,
        /// Go on to those that need them
        #[arg(long)]
        recursive: bool,
        #[command(flatten)]
        common: Common,
    },
    #[command(flatten)]
    Locking(lock::Verb),
}

#[derive(clap::Args)]
pub(crate) struct Common {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Give up a search for a plan after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    sources: sources::Options,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok()).ok_or("this is no number of seconds")
}

impl Common {
    fn interrupt(&self) -> Interrupt<'static> {
        Interrupt::never().with_timeout(self.timeout.unwrap_or(Duration::MAX))
    }
}

pub(crate) fn run(verb: Verb, out: &mut dyn Write) -> Result<u8> {
    match verb {
        Verb::Install { specs, options } => plan::run(Request::install(specs), &options, out),
        Verb::Remove { specs, options } => plan::run(Request::remove(specs), &options, out),
        Verb::Upgrade { specs, security, options } => {
            plan::run(Request { security, ..Request::upgrade(specs) }, &options, out)
        }
        Verb::Autoremove(options) => plan::run(Request { autoremove: true, ..Request::default() }, &options, out),
        Verb::BuildDep { names, profile, options } => {
            plan::run(Request { build_deps: names, profiles: profile, ..Request::default() }, &options, out)
        }
        Verb::Why { package, wishes, options } => plan::why(&package, wishes, &options, out),
        Verb::Locking(verb) => lock::run(verb, out),
        Verb::Check(options) => check::run(options, out),
        Verb::Search { words, common } => query::search(&words, &common, out),
        Verb::Info { spec, common } => query::info(&spec, &common, out),
        Verb::Provides { dependency, common } => query::provides(&dependency, &common, out),
        Verb::Rdepends { spec, recursive, common } => query::rdepends(&spec, recursive, &common, out),
    }
}
