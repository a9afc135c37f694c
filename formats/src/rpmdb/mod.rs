//! rpm's database of installed packages, as SQLite, ndb or Berkeley DB. Each maps numbers to headers.
//!
//! Nothing is ever written, neither to the database nor beside it.

mod berkeley;
mod ndb;
#[cfg(feature = "sqlite")]
mod sqlite;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use solv_core::building::LoadFlags;
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{Pool, RepoId, known};

use crate::rpm::header::{Header, tag};
use crate::rpm::{RpmOptions, package};
use crate::{Error, Input, Result};

/// The name of the entries that hold a public key.
pub(crate) const KEY_NAME: &[u8] = b"gpg-pubkey";
const FOLDERS: [&str; 3] = ["var/lib/rpm", "usr/share/rpm", "usr/lib/sysimage/rpm"];
/// Newest format first, since converting a database may leave the old one behind.
const FILES: [&str; 3] = ["rpmdb.sqlite", "Packages.db", "Packages"];

trait Store {
    fn numbers(&self) -> Result<Vec<u32>>;
    /// The header under one of the numbers.
    fn blob(&self, number: u32) -> Result<Vec<u8>>;
}

pub(crate) fn recognises(start: &[u8]) -> bool {
    is_sqlite(start) || ndb::recognises(start) || berkeley::recognises(start)
}

fn start_of(file: &File) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(16).read_to_end(&mut start).map(|_| start)
}

/// The database file in a folder, if it has one.
pub(crate) fn file_in(folder: &Path) -> Option<PathBuf> {
    // A Debian index is called `Packages` too. A file that cannot be read is reported when it is opened.
    let fits = |path: &PathBuf| File::open(path).and_then(|file| start_of(&file)).map_or(true, |it| recognises(&it));
    FILES.iter().map(|name| folder.join(name)).find(|path| path.is_file() && fits(path))
}

/// Whether this is an SQLite file that does not start with the table of an rpm database.
pub(crate) fn is_other_sqlite(start: &[u8]) -> bool {
    is_sqlite(start) && memchr::memmem::find(start, b"hnum").is_none()
}

/// The folder of the rpm database of the system under `root`, which is `/` for this machine. If there is none, this
/// is the folder where it would be.
pub fn rpmdb_folder(root: &Path) -> PathBuf {
    let folders = FOLDERS.iter().map(|name| root.join(name));
    let found = folders.filter(|folder| FILES.iter().any(|name| folder.join(name).is_file()));
    // In an image of another system, an absolute link leads to this machine's database.
    let real_root = root.canonicalize().unwrap_or_default();
    let leaves_root = |folder: &PathBuf| !folder.canonicalize().is_ok_and(|real| real.starts_with(&real_root));
    found.min_by_key(leaves_root).unwrap_or_else(|| root.join(FOLDERS[0]))
}

/// An open rpm database.
pub struct RpmDatabase {
    name: String,
    store: Box<dyn Store>,
    /// The file's inode and device.
    identity: [u64; 2],
    /// The copy of a stream. It must outlive the store.
    _copy: Option<tempfile::NamedTempFile>,
}

impl RpmDatabase {
    /// Opens a database file, or the one in a folder.
    ///
    /// # Errors
    /// If there is none, or it cannot be read or is damaged.
    pub fn open(path: &Path) -> Result<Self> {
        if !path.is_dir() {
            return Self::open_file(path, &path.display().to_string());
        }
        let file = file_in(path).or_else(|| FILES.iter().map(|name| path.join(name)).find(|file| file.is_file()));
        Self::open(&file.ok_or_else(|| Error::invalid("there is no rpm database here").in_file(path.display()))?)
    }

    /// Opens a temporary copy of a database that is compressed, or is no file.
    ///
    /// # Errors
    /// If it cannot be copied or is damaged.
    pub fn copy_of(input: &mut Input<'_>) -> Result<Self> {
        input.named(|input| {
            let mut copy = tempfile::NamedTempFile::new()?;
            io::copy(input, &mut copy)?;
            let opened = Self::open_file(copy.path(), input.name())?;
            Ok(Self { _copy: Some(copy), ..opened })
        })
    }

    fn open_file(path: &Path, name: &str) -> Result<Self> {
        let open = || -> Result<Self> {
            let file = File::open(path)?;
            let (about, start) = (file.metadata()?, start_of(&file)?);
            let file = Pages { file, len: about.len() };
            let store: Box<dyn Store> = match &start {
                #[cfg(feature = "sqlite")]
                start if is_sqlite(start) => Box::new(sqlite::Sqlite::open(path, file)?),
                #[cfg(not(feature = "sqlite"))]
                start if is_sqlite(start) => return Err(Error::invalid("this build lacks the feature 'sqlite'")),
                start if ndb::recognises(start) => Box::new(ndb::Ndb::open(file)?),
                start if berkeley::recognises(start) => Box::new(berkeley::Berkeley::open(file)?),
                _ => return Err(Error::invalid("not an rpm database")),
            };
            let [device, inode] = crate::platform::inode(&about).unwrap_or_default();
            Ok(Self { name: name.into(), store, identity: [inode, device], _copy: None })
        };
        open().map_err(|error| error.in_file(name))
    }

    /// Visits the headers whose names are `wanted`, ordered by name and number. Reading each twice saves holding all.
    pub(crate) fn for_each(
        &self,
        wanted: impl Fn(&[u8]) -> bool,
        mut visit: impl FnMut(u32, &Header<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut names = Vec::new();
        for number in self.store.numbers().map_err(|error| error.in_file(&self.name))? {
            names.push((self.with_header(number, |header| Ok(header.name()?.to_vec()))?, number));
        }
        names.retain(|(name, _)| wanted(name));
        names.sort_unstable();
        names.iter().try_for_each(|&(_, number)| self.with_header(number, |header| visit(number, header)))
    }

    fn with_header<T>(&self, number: u32, read: impl FnOnce(&Header<'_>) -> Result<T>) -> Result<T> {
        crate::io::interrupt::check()?;
        let result = self.store.blob(number).and_then(|blob| read(&Header::parse(&blob)?));
        result.map_err(|error| error.in_file(self.name_of(number)))
    }

    fn name_of(&self, record: u32) -> String {
        format!("{}: record {record}", self.name)
    }

    /// libsolv compares this with a cache's, to learn whether that was made from this file with these options.
    fn cookie(&self, options: RpmOptions) -> [u8; 32] {
        let has = |option| u8::from(options.contains(option));
        let mut cookie = [0; 32];
        cookie[0] = has(RpmOptions::PACKAGE_ID) | has(RpmOptions::HEADER_ID) << 1 | has(RpmOptions::CHANGELOG) << 2;
        cookie[0] |= (1 - has(RpmOptions::NO_FILE_LIST)) << 3;
        (cookie[1], cookie[3]) = (has(RpmOptions::NO_RPMLIB_REQUIRES), 7);
        cookie[16..].copy_from_slice(self.identity.map(u64::to_ne_bytes).as_flattened());
        cookie
    }
}

/// Reads the packages of an rpm database, in the order of their names.
///
/// # Errors
/// If it cannot be read or is damaged. The repository is then as it was.
pub fn add_rpmdb(
    pool: &mut Pool,
    repo: RepoId,
    database: &RpmDatabase,
    flags: LoadFlags,
    options: RpmOptions,
) -> Result<()> {
    let (mut batch, mut meta) = (pool.batch_with(repo, flags)?, Attributes::default());
    let wanted = |name: &[u8]| name != KEY_NAME || options.contains(RpmOptions::KEEP_KEYS);
    database.for_each(wanted, |number, header| {
        let mut draft = package::read(&mut batch, header, &database.name_of(number), options | RpmOptions::TRIGGERS)?;
        package::read_ids(header, tag::DB_MD5, &mut draft, options)?;
        draft.solvable.rpmdb_id = number;
        package::add(&mut batch, &draft);
        Ok(())
    })?;
    meta.set_checksum(known::REPOSITORY_RPMDBCOOKIE, ChecksumKind::Sha256, &database.cookie(options));
    if options.contains(RpmOptions::FILTERED_FILE_LIST) {
        meta.set_void(known::REPOSITORY_FILTEREDFILELIST);
    }
    batch.write_meta(&meta);
    batch.commit();
    Ok(())
}

/// A file to read pieces of.
struct Pages {
    file: File,
    len: u64,
}

impl Pages {
    fn read(&self, offset: u64, len: u64) -> Result<Vec<u8>> {
        if offset.saturating_add(len) > self.len {
            return Err(Error::invalid(format!("unexpected EOF: {len} bytes should follow byte {offset}")));
        }
        let mut bytes = vec![0; len as usize];
        crate::platform::read_exact_at(&self.file, &mut bytes, offset)?;
        Ok(bytes)
    }

    /// Records that shared their bytes could make a small file take hours.
    fn check_holds(&self, lengths: impl Iterator<Item = u64>) -> Result<()> {
        if lengths.fold(0, u64::saturating_add) > self.len {
            return Err(damaged("its records take more room than the file has; it may be cut"));
        }
        Ok(())
    }
}

fn damaged(detail: impl std::fmt::Display) -> Error {
    Error::invalid(format!("damaged rpm database: {detail}"))
}

fn is_sqlite(start: &[u8]) -> bool {
    start.starts_with(b"SQLite format 3\0")
}
