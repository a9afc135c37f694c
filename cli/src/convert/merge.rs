//! `mergesolv`, and reading `.solv` files together with their extensions.

use std::path::PathBuf;

use solv_core::building::LoadFlags;
use solv_core::store::{Entry, RepodataState};
use solv_core::{Pool, RepoId, known};
use solv_formats::{Input, Result, add_solv};

use super::{Conversion, open};

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Join .solv files into one
    #[command(name = "mergesolv")]
    Merge {
        /// Also read the extension files that they name
        #[arg(short = 'a')]
        with_extensions: bool,
        /// Add the patterns and products that packages announce
        #[arg(short = 'X')]
        automatic: bool,
        /// The .solv files
        files: Vec<PathBuf>,
    },
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        let Self::Merge { with_extensions, automatic, files } = self;
        let flags = if with_extensions { LoadFlags::empty() } else { LoadFlags::NO_STUBS };
        for path in files {
            // An extension counts the packages of its own file, so it comes before the next file does.
            add_solv(&mut to.pool, to.repo, &mut open(&path)?, flags)?;
            load_extensions(&mut to.pool, to.repo)?;
        }
        to.add_automatic(automatic)
    }
}

/// Fills each stub of a repository from the `.solv` file that is its `repository:location`.
pub(crate) fn load_extensions(pool: &mut Pool, repo: RepoId) -> Result<()> {
    while let Err(solv_core::Error::NeedsLoad(stub)) = pool.check_loaded(repo) {
        let meta = pool.repodata(stub).record(Entry::Meta);
        let location = meta.map_or(Ok(None), |meta| meta.get(known::REPOSITORY_LOCATION))?;
        let Some(path) = location.and_then(|value| pool.value_str(value)).map(ToString::to_string) else {
            pool.set_repodata_state(stub, RepodataState::Failed);
            continue;
        };
        pool.set_repodata_state(stub, RepodataState::Loading);
        add_solv(pool, repo, &mut Input::open(path)?, LoadFlags::USE_LOADING | LoadFlags::EXTEND_SOLVABLES)?;
        pool.set_repodata_state(stub, RepodataState::Ready);
    }
    Ok(())
}
