//! The arguments of the tools that read one package from each of many files.

use std::io::Read;
use std::path::{Path, PathBuf};

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};
use solv_formats::{Input, Result};

use super::{Conversion, open};

#[derive(clap::Args)]
pub(crate) struct PackageFiles {
    /// Also read the files that this one lists, one to a line; - is standard input
    #[arg(short = 'm', value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// In that list, a NUL ends each name
    #[arg(short = '0')]
    ends_with_nul: bool,
    /// The files
    files: Vec<PathBuf>,
}

impl PackageFiles {
    pub(super) fn is_empty(&self) -> bool {
        self.manifest.is_none() && self.files.is_empty()
    }

    /// Reports a bad file, and goes on.
    pub(super) fn read_each<T>(
        self,
        to: &mut Conversion,
        read: impl Fn(&mut Pool, RepoId, &mut Input<'_>, &Path, LoadFlags) -> Result<T>,
    ) -> Result<()> {
        let mut list = Vec::new();
        if let Some(manifest) = &self.manifest {
            open(manifest)?.named(|input| Ok(input.read_to_end(&mut list)?))?;
        }
        let ends: &[u8] = if self.ends_with_nul { b"\0" } else { b"\r\n" };
        let listed = list.split(|byte| ends.contains(byte)).filter(|name| !name.is_empty());
        let flags = LoadFlags::REUSE_REPODATA | LoadFlags::NO_INTERNALIZE;
        for path in listed.map(bstr::ByteSlice::to_path_lossy).chain(self.files.iter().map(Into::into)) {
            let path = &*path;
            if let Err(error) = open(path).and_then(|mut input| read(&mut to.pool, to.repo, &mut input, path, flags)) {
                crate::warn(error);
                to.status = crate::FAILURE;
            }
        }
        Ok(())
    }
}
