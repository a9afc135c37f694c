//! `check`.

use std::io::Write;
use std::path::PathBuf;

use solv_formats::Result;
use solv_system::Check;

use super::terminal::with_spinner;
use super::{Common, NOTHING};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// Check only these
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// Report only what has changed since these repositories, or this root
    #[arg(long, value_name = "OLD")]
    baseline: Vec<PathBuf>,
    /// Say what the removal of these packages would break
    #[arg(long, value_name = "SPEC")]
    without: Vec<String>,
    /// Offer these packages without checking them
    #[arg(long, value_name = "REPO")]
    background: Vec<PathBuf>,
    /// Check only the newest version of each name
    #[arg(long)]
    latest: bool,
    /// Check the build dependencies of source packages
    #[arg(long)]
    build: bool,
    /// A build profile that is on, such as nocheck
    #[arg(long, value_name = "NAME", requires = "build")]
    profile: Vec<String>,
    /// Also find packages that can be installed together but hold one path
    #[arg(long)]
    file_conflicts: bool,
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(options: Options, out: &mut dyn Write) -> Result<u8> {
    let Options { specs, baseline, without, background, latest, build, profile, file_conflicts, common } = options;
    let mut system = common.sources.load_with(&background, false)?;
    let baseline = (!baseline.is_empty()).then(|| common.sources.load_baseline(&baseline, &background)).transpose()?;
    let check = Check { specs, without, baseline, latest, build, profiles: profile, file_conflicts };
    let report = with_spinner("Checking", || system.check(&check, &mut common.interrupt()))?;
    report.unmatched.iter().for_each(crate::warn);
    if common.json {
        writeln!(out, "{}", report.to_json())?;
    } else if report.unmatched.is_empty() {
        write!(out, "{report}")?;
    }
    match report.is_complete {
        true => Ok(if report.is_clean() { 0 } else { NOTHING }),
        false => Err(solv_core::Error::Timeout.into()),
    }
}
