//! `lock`, `fetch` and `export`.

use std::io::Write;
use std::path::PathBuf;

use solv_core::Interrupt;
use solv_formats::Result;
use solv_lock::{Format, Lock, Manifest};

use super::NOTHING;
use super::terminal::{fetcher, write_with_headings};

#[derive(clap::Subcommand)]
pub(crate) enum Verb {
    /// Write the lock file of a manifest, keeping what is locked wherever possible
    Lock {
        /// Change nothing, and exit with 1 if the lock does not answer the manifest
        #[arg(long)]
        check: bool,
        /// Move these packages, or all, to their newest versions
        #[arg(long, value_name = "NAME", num_args = 0..)]
        upgrade: Option<Vec<String>>,
        #[command(flatten)]
        options: Options,
    },
    /// Download and verify the files of a lock
    Fetch {
        /// With several architectures, it gets a folder for each
        #[arg(long, value_name = "FOLDER")]
        to: PathBuf,
        /// Only this one
        #[arg(long)]
        arch: Option<String>,
        #[command(flatten)]
        options: Options,
    },
    /// Print a lock in the format of another tool
    Export {
        /// urls, conda-explicit, rpms-lock or cyclonedx
        #[arg(long, value_parser = Format::named)]
        format: Format,
        /// Only this one
        #[arg(long)]
        arch: Option<String>,
        #[command(flatten)]
        options: Options,
    },
}

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// The lock lies beside it
    #[arg(long, value_name = "PATH", default_value = "solv.toml")]
    manifest: PathBuf,
    /// Use only what has been fetched before
    #[arg(long)]
    offline: bool,
}

impl Options {
    fn lock(&self) -> Result<Lock> {
        Lock::read(&Manifest::lock_path(&self.manifest))
    }
}

pub(super) fn run(verb: Verb, out: &mut dyn Write) -> Result<u8> {
    match verb {
        Verb::Lock { check, upgrade, options } => return lock(check, upgrade.as_deref(), &options, out),
        Verb::Fetch { to, arch, options } => {
            let manifest = options.manifest.exists().then(|| Manifest::read(&options.manifest)).transpose()?;
            let files = options.lock()?.fetch(&to, arch.as_deref(), manifest.as_ref(), &fetcher(options.offline))?;
            writeln!(out, "{} has the lock's files ({}).", to.display(), files.len())
        }
        Verb::Export { format, arch, options } => write!(out, "{}", options.lock()?.export(format, arch.as_deref())?),
    }?;
    Ok(0)
}

fn lock(only_checks: bool, upgrade: Option<&[String]>, options: &Options, out: &mut dyn Write) -> Result<u8> {
    let update = match Manifest::read(&options.manifest)?.resolve(
        upgrade,
        &fetcher(options.offline),
        &mut Interrupt::never(),
    )? {
        Ok(update) => update,
        Err(unsolvable) => return Ok(write_with_headings(&unsolvable.to_string(), out).map(|()| NOTHING)?),
    };
    let is_current = update.is_current();
    if !only_checks {
        update.lock.write()?;
    }
    update.changes.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    let state = if is_current {
        "is up to date"
    } else if only_checks {
        "does not answer the manifest"
    } else {
        "is written"
    };
    writeln!(out, "{} {state}.", update.lock.path.display())?;
    Ok(if only_checks && !is_current { NOTHING } else { 0 })
}
