//! The command's own verbs: those that plan a change, and those that ask about packages.

mod cache;
mod check;
mod machine;
mod plan;
mod query;
mod report;
mod sources;
mod terminal;

use std::io::Write;
use std::time::Duration;

pub(crate) use plan::{Request, attempt};
use solv_core::{Interrupt, Pool, SelectFlags, Selection};
use solv_formats::{Result, with_deferred};
use terminal::Progress;

/// The exit status if there is no solution or no match.
const NOTHING: u8 = 1;

#[derive(clap::Subcommand)]
pub(crate) enum Verb {
    /// Plan the installation of packages
    Install {
        /// A name, a pattern, something provided or a file, with an optional version: 'curl>=8'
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
    Check {
        /// Check only these
        #[arg(value_name = "SPEC")]
        specs: Vec<String>,
        #[command(flatten)]
        common: Common,
    },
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
}

#[derive(clap::Args)]
pub(crate) struct Common {
    #[command(flatten)]
    sources: sources::Options,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Give up a search for a plan after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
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
    use plan::Wishes;
    match verb {
        Verb::Install { specs, options } => plan::run(&Wishes { install: specs, ..Wishes::default() }, &options, out),
        Verb::Remove { specs, options } => plan::run(&Wishes { remove: specs, ..Wishes::default() }, &options, out),
        Verb::Upgrade { specs, options } => {
            plan::run(&Wishes { upgrade: Some(specs), ..Wishes::default() }, &options, out)
        }
        Verb::Why { package, wishes, options } => plan::why(&package, &wishes, &options, out),
        Verb::Check { specs, common } => check::run(&specs, &common, out),
        Verb::Search { words, common } => query::search(&words, &common, out),
        Verb::Info { spec, common } => query::info(&spec, &common, out),
        Verb::Provides { dependency, common } => query::provides(&dependency, &common, out),
    }
}

/// The ways to spell a package by its name.
const BY_NAME: SelectFlags = SelectFlags::NAME.union(SelectFlags::CANON).union(SelectFlags::DOTARCH);
const BY_CONTENT: SelectFlags = SelectFlags::PROVIDES.union(SelectFlags::FILELIST);

fn select(pool: &mut Pool, spec: &str, flags: SelectFlags) -> Result<Selection> {
    with_deferred(pool, |pool| pool.select(spec, flags | SelectFlags::REL | SelectFlags::GLOB))
}

/// Says that nothing matches a spec, and what may have been meant.
fn no_match(pool: &Pool, what: &str, spec: &str) -> u8 {
    let near = Some(pool.similar_names(spec.as_bytes())).filter(|names| names.first().is_some_and(|name| name != spec));
    let hint = near.map(|names| format!("; did you mean {}?", names.join(" or "))).unwrap_or_default();
    crate::warn(format_args!("no {what} matches {spec}{hint}"));
    NOTHING
}
