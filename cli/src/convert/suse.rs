//! The converters for SUSE's formats and for appdata.

use std::path::PathBuf;

use solv_core::building::LoadFlags;
use solv_formats::{self as formats, Result};

use super::Conversion;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert a helix channel on standard input to a .solv file
    #[command(name = "helix2solv")]
    Helix,
    /// Convert appdata on standard input to a .solv file
    #[command(name = "appdata2solv")]
    Appdata {
        /// Read the files of this folder instead
        #[arg(short)]
        dir: Option<PathBuf>,
        /// The root under which that folder lies
        #[arg(short)]
        root: Option<PathBuf>,
    },
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        match self {
            Self::Helix => to.read_stdin(formats::add_helix),
            Self::Appdata { dir: None, .. } => to.read_stdin(formats::add_appdata),
            Self::Appdata { dir: Some(dir), root } => {
                let under_root = root.map(|root| root.join(dir.strip_prefix("/").unwrap_or(&dir)));
                formats::add_appdata_folder(&mut to.pool, to.repo, &under_root.unwrap_or(dir), LoadFlags::empty())
            }
        }
    }
}
