//! Debian's packages and their indexes, and dpkg's list of installed packages.

pub(crate) mod archive;
mod dates;
pub mod hashes;
mod names;
mod package;
mod paragraph;
mod relations;
mod release;
pub mod restrictions;
mod stanza;

use std::path::Path;

pub use archive::add_deb;
pub use dates::{now, parse_time, rfc1123};
use package::add_packages;
pub use paragraph::{Paragraph, paragraphs, truth};
pub use relations::Alternative;
pub use release::{Release, clear_text, listed_files};
use solv_core::building::LoadFlags;
pub use solv_core::known::{ESSENTIAL_KEY, PRIORITY_KEY};
use solv_core::{DistType, Pool, RepoId};
pub use stanza::{Field, Stanza, read_stanzas};

use crate::{Input, Result};

/// Reads a `Packages` or `status` file. Packages of which at most the configuration files are left are skipped.
///
/// A pool without a distribution type becomes a Debian one.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_debpackages(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let mut batch = pool.batch_with(repo, flags)?;
    add_packages(&mut batch, input)?;
    batch.commit();
    pool.suggest_dist_type(DistType::Deb);
    Ok(())
}

/// Reads the packages that are installed on the system under `root`, which is `/` for this machine.
///
/// # Errors
/// As [`add_debpackages`].
pub fn add_debdb(pool: &mut Pool, repo: RepoId, root: &Path, flags: LoadFlags) -> Result<()> {
    add_debpackages(pool, repo, &mut Input::open(root.join("var/lib/dpkg/status"))?, flags)
}
