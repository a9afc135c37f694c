//! The converters for Arch Linux and for Alpine's apk.

use std::path::PathBuf;

use solv_core::building::LoadFlags;
use solv_formats::{self as formats, ApkFlags, ArchFlags, Result};

use super::Conversion;
use super::package_files::PackageFiles;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert an Arch database on standard input to a .solv file
    #[command(name = "archrepo2solv")]
    ArchRepo {
        /// Read this folder of installed packages instead
        #[arg(short = 'l', value_name = "DIR")]
        local: Option<PathBuf>,
    },
    /// Convert Arch package files to a .solv file
    #[command(name = "archpkgs2solv")]
    ArchPackages {
        /// Keep the package ids
        #[arg(short = 'i')]
        with_pkgid: bool,
        #[command(flatten)]
        files: PackageFiles,
    },
    /// Convert apk package files or indexes to a .solv file
    #[command(name = "apk2solv")]
    Apk(ApkArgs),
}

#[derive(clap::Args)]
pub(crate) struct ApkArgs {
    /// The files are indexes; without any, read standard input
    #[arg(short = 'r')]
    indexes: bool,
    /// The files are databases of installed packages; without any, read standard input
    #[arg(short = 'l')]
    installed: bool,
    /// Keep the package ids
    #[arg(short = 'i')]
    with_pkgid: bool,
    /// Keep the header ids
    #[arg(short = 'C')]
    with_hdrid: bool,
    #[command(flatten)]
    files: PackageFiles,
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        match self {
            Self::ArchRepo { local: None } => to.read_stdin(formats::add_arch_repo),
            Self::ArchRepo { local: Some(dir) } => {
                formats::add_arch_local(&mut to.pool, to.repo, &dir, LoadFlags::empty())
            }
            Self::ArchPackages { with_pkgid, files } => {
                let options = if with_pkgid { ArchFlags::WITH_PKGID } else { ArchFlags::empty() };
                files.read_each(to, |pool, repo, input, path, flags| {
                    formats::add_arch_pkg(pool, repo, input, path, flags, options)
                })
            }
            Self::Apk(args) => args.fill(to),
        }
    }
}

impl ApkArgs {
    fn fill(self, to: &mut Conversion) -> Result<()> {
        let mut options = ApkFlags::empty();
        options.set(ApkFlags::INSTALLED_DB, self.installed);
        options.set(ApkFlags::WITH_PKGID, self.with_pkgid);
        options.set(ApkFlags::WITH_HDRID, self.with_hdrid);
        let are_lists = self.indexes || self.installed;
        if are_lists && self.files.is_empty() {
            return to.read_stdin(|pool, repo, input, flags| formats::add_apk_repo(pool, repo, input, flags, options));
        }
        self.files.read_each(to, |pool, repo, input, path, flags| {
            if are_lists {
                formats::add_apk_repo(pool, repo, input, flags, options)
            } else {
                formats::add_apk_pkg(pool, repo, input, path, flags, options).map(drop)
            }
        })
    }
}
