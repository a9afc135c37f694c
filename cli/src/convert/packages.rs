//! The converters for rpm and Debian packages, rpm's database, and Mandriva's indexes.

use std::path::{Path, PathBuf};

use solv_core::building::LoadFlags;
use solv_formats::{self as formats, Input, KeyOptions, Result, RpmDatabase, RpmOptions};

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
    /// Read the first public key of each file instead
    #[arg(short = 'k')]
    are_keys: bool,
    /// Read keyrings instead
    #[arg(short = 'K')]
    are_keyrings: bool,
    /// Add the patterns and products that packages announce
    #[arg(short = 'X')]
    automatic: bool,
    #[command(flatten)]
    files: PackageFiles,
}

impl Rpms {
    fn fill(self, to: &mut Conversion) -> Result<()> {
        let (mut options, keys) = (RpmOptions::empty(), KeyOptions::SIGNATURES);
        options.set(RpmOptions::FILTERED_FILE_LIST, self.filters_files);
        options.set(RpmOptions::PACKAGE_ID, self.with_package_id);
        self.files.read_each(to, |pool, repo, input, path, flags| match (self.are_keyrings, self.are_keys) {
            (true, _) => formats::add_keyring(pool, repo, input, flags, keys),
            (_, true) => formats::add_pubkey(pool, repo, input, path, flags, keys).map(drop),
            _ => formats::add_rpm(pool, repo, input, path, flags, options).map(drop),
        })?;
        to.add_automatic(self.automatic)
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
    /// Read the public keys instead of the packages
    #[arg(short = 'k')]
    keys: bool,
    /// Keep the changelogs
    #[arg(short = 'C')]
    with_changelogs: bool,
    /// Add the products of this folder, such as /etc/products.d
    #[arg(short, value_name = "DIR")]
    products: Option<PathBuf>,
    /// Add the installed applications
    #[arg(short = 'A')]
    appdata: bool,
    /// Add the patterns that packages announce
    #[arg(short = 'X')]
    automatic: bool,
    /// Write to this file instead of standard output
    #[arg(short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// An earlier result, which libsolv takes as a cache. It is not needed.
    #[arg(value_name = "OLD.solv")]
    _earlier: Option<PathBuf>,
}

impl Rpmdb {
    fn fill(self, to: &mut Conversion) -> Result<()> {
        let (Conversion { pool, repo, .. }, flags) = (&mut *to, LoadFlags::empty());
        let under_root = |path: &Path| self.root.join(path.strip_prefix("/").unwrap_or(path));
        let folder = self.folder.as_deref().map_or_else(|| formats::rpmdb_folder(&self.root), under_root);
        if self.keys {
            formats::add_rpmdb_pubkeys(pool, *repo, &RpmDatabase::open(&folder)?, flags, KeyOptions::SIGNATURES)?;
        } else if !self.without_packages {
            let options = if self.with_changelogs { RpmOptions::CHANGELOG } else { RpmOptions::empty() };
            formats::add_rpmdb(pool, *repo, &RpmDatabase::open(&folder)?, flags, options)?;
        }
        if let Some(dir) = &self.products {
            // Callers give it with the root in front, or without.
            let dir = if dir.starts_with(&self.root) || dir.is_relative() { dir.clone() } else { under_root(dir) };
            formats::add_products(pool, *repo, &dir, &self.root, flags)?;
        }
        for dir in ["usr/share/metainfo", "usr/share/appdata"].into_iter().filter(|_| self.appdata) {
            formats::add_appdata_folder(pool, *repo, &self.root.join(dir), flags)?;
        }
        if self.automatic {
            formats::add_automatic_patterns(pool, *repo)?;
        }
        to.output = self.output;
        Ok(())
    }
}
