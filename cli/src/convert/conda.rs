//! The converter for conda's indexes.

use solv_formats::{CondaFlags, Result, add_conda};

use super::Conversion;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert a repodata.json on standard input to a .solv file
    #[command(name = "conda2solv")]
    Repodata {
        /// Keep the packages' signatures
        #[arg(short = 'S')]
        with_signatures: bool,
    },
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        let Self::Repodata { with_signatures } = self;
        let options = if with_signatures { CondaFlags::WITH_SIGNATURES } else { CondaFlags::empty() };
        to.read_stdin(|pool, repo, input, flags| add_conda(pool, repo, input, flags, options))
    }
}
