//! The converters for single rpm-md documents.

use solv_formats::{self as formats, Result};

use super::Conversion;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert a primary.xml on standard input to a .solv file
    #[command(name = "rpmmd2solv")]
    Packages {
        /// Add the patterns and products that packages announce
        #[arg(short = 'X')]
        automatic: bool,
    },
    /// Convert a repomd.xml on standard input to a .solv file
    #[command(name = "repomdxml2solv")]
    Repomd,
    /// Convert an updateinfo.xml on standard input to a .solv file
    #[command(name = "updateinfoxml2solv")]
    Updates,
    /// Convert a deltainfo.xml on standard input to a .solv file
    #[command(name = "deltainfoxml2solv")]
    Deltas,
    /// Convert a comps.xml on standard input to a .solv file
    #[command(name = "comps2solv")]
    Comps,
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        match self {
            Self::Packages { automatic } => {
                to.read_stdin(|pool, repo, input, flags| formats::add_rpmmd(pool, repo, input, None, flags))?;
                to.add_automatic(automatic)
            }
            Self::Comps => to.read_stdin(formats::add_comps),
            Self::Repomd => to.read_stdin(formats::add_repomdxml),
            Self::Updates => to.read_stdin(formats::add_updateinfoxml),
            Self::Deltas => to.read_stdin(formats::add_deltainfoxml),
        }
    }
}
