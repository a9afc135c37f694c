//! The converters for rpm and Debian packages, rpm's database, and Mandriva's indexes.

use std::path::PathBuf;

use solv_core::LoadFlags;
use solv_formats::{self as formats, Input, Result, RpmDatabase, RpmOptions};

use super::Conversion;
use super::package_files::PackageFiles;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert .rpm files to a .solv file
    #[command(name = "rpms2solv")]
    Rpms(Rpms),
    /// Convert the rpm database to a .solv file
    #[command(name = "rpmdb2solv")]
    Rpmdb(Rpmdb),
    /// Convert .deb files to a .solv file
    #[command(name = "deb2solv")]
    Debs {
        /// Read Packages files instead, or standard input if none is named
        #[arg(short = 'r')]
        are_indexes: bool,
        #[command(flatten)]
        files: PackageFiles,
    },
    /// Convert a synthesis of Mandriva or Mageia on standard input to a .solv file
    #[command(name = "mdk2solv")]
    Mdk {
        /// Add this info.xml
        #[arg(short = 'i', value_name = "FILE")]
        info: Option<PathBuf>,
        /// Add this files.xml
        #[arg(short = 'f', value_name = "FILE")]
        files: Option<PathBuf>,
    },
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        match self {
            Self::Rpms(args) => args.fill(to),
            Self::Rpmdb(args) => args.fill(to),
            Self::Debs { are_indexes: true, files } if files.is_empty() => to.read_stdin(formats::add_debpackages),
            Self::Debs { are_indexes: true, files } => {
                files.read_each(to, |pool, repo, input, _, flags| formats::add_debpackages(pool, repo, input, flags))
            }
            Self::Debs { files, .. } => files.read_each(to, |pool, repo, input, path, flags| {
                formats::add_deb(pool, repo, input, path, flags, false)
            }),
            Self::Mdk { info, files } => {
                to.read_stdin(formats::add_mdk)?;
                info.into_iter().chain(files).try_for_each(|path| {
                    formats::add_mdk_info(&mut to.pool, to.repo, &mut Input::open(path)?, LoadFlags::EXTEND_SOLVABLES)
                })
            }
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct Rpms {
    /// Keep only the files that a primary.xml would list
    #[arg(short = 'F')]
    filters_files: bool,
    /// Keep the package ids
    #[arg(short = 'i')]
    with_package_id: bool,
    #[command(flatten)]
    files: PackageFiles,
}

impl Rpms {
    fn fill(self, to: &mut Conversion) -> Result<()> {
        let mut options = RpmOptions::empty();
        options.set(RpmOptions::FILTERED_FILE_LIST, self.filters_files);
        options.set(RpmOptions::PACKAGE_ID, self.with_package_id);
        self.files
            .read_each(to, |pool, repo, input, path, flags| formats::add_rpm(pool, repo, input, path, flags, options))
    }
}

#[derive(clap::Args)]
pub(crate) struct Rpmdb {
    /// The root of the system
    #[arg(short = 'r', default_value = "/")]
    root: PathBuf,
    /// The folder of the database, under the root
    #[arg(short = 'D', value_name = "DIR")]
    folder: Option<PathBuf>,
    /// Read no packages
    #[arg(short = 'n')]
    without_packages: bool,
    /// Keep the changelogs
    #[arg(short = 'C')]
    with_changelogs: bool,
    /// An earlier result, which libsolv takes as a cache. It is not needed.
    #[arg(value_name = "OLD.solv")]
    _earlier: Option<PathBuf>,
}

impl Rpmdb {
    fn under_root(&self, path: &std::path::Path) -> PathBuf {
        self.root.join(path.strip_prefix("/").unwrap_or(path))
    }

    fn fill(self, to: &mut Conversion) -> Result<()> {
        if !self.without_packages {
            let folder =
                self.folder.as_ref().map_or_else(|| formats::rpmdb_folder(&self.root), |it| self.under_root(it));
            let mut options = RpmOptions::empty();
            options.set(RpmOptions::CHANGELOG, self.with_changelogs);
            formats::add_rpmdb(&mut to.pool, to.repo, &RpmDatabase::open(&folder)?, LoadFlags::empty(), options)?;
        }
        Ok(())
    }
}
