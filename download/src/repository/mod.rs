//! The indexes of a repository, fetched and verified.
//!
//! Each repository has a folder in the cache. What comes from the server lies in its `fetched`, and is linked to a name
//! outside of that only once it has been checked. The folder's name depends on the keys, so nothing that was accepted
//! under other keys is ever used.

mod apk;
mod apt;
mod conda;
mod pacman;
mod rpm;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use apk::check_apk_package;
use solv_formats::debian::hashes::Hashes;
use solv_formats::{Input, Keyring};

use crate::archive::LARGEST_RELEASE;
use crate::{Error, Fetcher, Kind, Url, cache_folder, trust, without_login};

/// A repository's folder goes when it has not been used for this long.
const LIFETIME: Duration = Duration::from_secs(30 * 24 * 3600);

/// What lies at a repository's address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    /// An apt archive, or without a suite a flat repository.
    Apt {
        /// Such as `bookworm`.
        suite: Option<String>,
        /// Such as `main`.
        components: Vec<String>,
    },
    /// A folder with `repodata`.
    Rpm,
    /// A list of the addresses of such folders, one to a line.
    Mirrorlist,
    /// A metalink for `repomd.xml`.
    Metalink,
    /// A folder with the database of this name.
    Pacman(String),
    /// A folder with `APKINDEX.tar.gz`, or with such a folder for each architecture.
    Apk,
    /// A channel. If these names are all that is wanted, and it is sharded, only what they lead to is fetched.
    Conda(Vec<String>),
}

/// A repository, for one architecture.
#[derive(Clone)]
pub struct Repository {
    /// It starts with `https:`, `http:` or `file:`, and may have a login.
    pub url: String,
    /// What is there.
    pub layout: Layout,
    /// As its package manager spells it. Debian's foreign ones follow it, each behind a `:`.
    pub arch: String,
    /// If there are any, one of them must have signed the index.
    pub keys: Vec<PathBuf>,
    /// Whether plain http will do without keys.
    pub is_trusted: bool,
}

/// A file or folder that has been checked and can be loaded.
pub struct Index {
    /// What sets it apart from the repository's others, such as a component.
    pub part: String,
    /// Where it is in the cache.
    pub path: PathBuf,
    /// What the locations of its packages are relative to.
    pub base_url: String,
    /// Whether its packages are taken only if they are asked for, as those of Debian's backports.
    pub is_manual: bool,
}

impl Index {
    fn new(part: &str, path: PathBuf, base_url: &str) -> Self {
        Self { part: part.into(), path, base_url: without_login(base_url), is_manual: false }
    }
}

/// One repository while it is brought up to date.
struct Visit<'a> {
    fetcher: &'a Fetcher,
    repository: &'a Repository,
    folder: PathBuf,
    /// Keeps other runs waiting.
    _lock: File,
}

impl Fetcher {
    /// Brings the indexes of a repository up to date.
    ///
    /// # Errors
    /// If they cannot be fetched, or are refused. The message names the repository, without its login.
    pub fn indexes(&self, repository: &Repository) -> Result<Vec<Index>, Error> {
        let (visit, url) = (Visit::new(self, repository)?, repository.url.trim_end_matches('/'));
        let indexes = visit.check_transport(url).and_then(|()| match &repository.layout {
            Layout::Apt { suite, components } => apt::indexes(&visit, url, suite.as_deref(), components),
            Layout::Rpm | Layout::Mirrorlist | Layout::Metalink => rpm::indexes(&visit),
            Layout::Pacman(name) => pacman::indexes(&visit, url, name),
            Layout::Apk => apk::indexes(&visit, url),
            Layout::Conda(names) => conda::indexes(&visit, url, names),
        });
        indexes.map_err(|error| error.about(url))
    }

    /// The addresses that a mirror list or a metalink has.
    ///
    /// # Errors
    /// If it cannot be fetched.
    pub fn mirrors(&self, repository: &Repository) -> Result<Vec<String>, Error> {
        rpm::mirrors(&Visit::new(self, repository)?).map(|mirrors| mirrors.urls)
    }
}

impl<'a> Visit<'a> {
    fn new(fetcher: &'a Fetcher, repository: &'a Repository) -> Result<Self, Error> {
        let Repository { url, layout, arch, keys, .. } = repository;
        let keys = keys.iter().map(|path| fs::read(path).map_err(Error::at(path))).collect::<Result<Vec<_>, _>>()?;
        let layout = if matches!(layout, Layout::Conda(_)) { &Layout::Conda(Vec::new()) } else { layout };
        let identity = format!("{:?}", (without_login(url), layout, arch, keys));
        let home = cache_folder()
            .ok_or_else(|| Error::new(Kind::Invalid, "neither XDG_CACHE_HOME nor HOME names a folder for the cache"))?;
        let folder = home.join("indexes").join(&sha256(identity.as_bytes())[..32]);
        let lock = fs::create_dir_all(folder.join("fetched")).and_then(|()| File::create(folder.join("lock")));
        let lock = lock.and_then(|file| file.lock().map(|()| file)).map_err(Error::at(&folder))?;
        for other in solv_formats::folder_entries(&home.join("indexes")).unwrap_or_default() {
            let age = other.join("lock").metadata().ok().and_then(|about| about.modified().ok()?.elapsed().ok());
            age.filter(|&age| age > LIFETIME).into_iter().for_each(|_| _ = fs::remove_dir_all(&other));
        }
        Ok(Self { fetcher, repository, folder, _lock: lock })
    }

    fn has_keys(&self) -> bool {
        !self.repository.keys.is_empty()
    }

    fn keyring(&self) -> Result<Keyring, Error> {
        let mut keyring = Keyring::default();
        self.repository.keys.iter().try_for_each(|path| keyring.read(&mut Input::open(path)?))?;
        Ok(keyring)
    }

    /// Anyone on the way could change what comes over plain http.
    fn check_transport(&self, url: &str) -> Result<(), Error> {
        let url = Url::parse(url).map_err(|error| Error::new(Kind::BadAddress, error.to_string()))?;
        let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
        let is_loopback = host == "localhost" || host.parse::<std::net::IpAddr>().is_ok_and(|it| it.is_loopback());
        match url.scheme() {
            "http" if !is_loopback && !self.has_keys() && !self.repository.is_trusted => Err(Error::untrusted(
                "plain http is refused without keys; use https, give its keys, or mark it as trusted",
            )),
            "file" if !self.repository.url.starts_with("file:") => {
                Err(Error::untrusted("a server may not name a local file"))
            }
            "http" | "https" | "file" => Ok(()),
            other => Err(Error::new(Kind::BadAddress, format!("the scheme '{other}' is not supported"))),
        }
    }

    /// The latest state of a file, which is not checked yet. `None` if there is none.
    fn fetch(&self, url: &str, limit: u64) -> Result<Option<PathBuf>, Error> {
        let path = self.folder.join("fetched").join(&sha256(without_login(url).as_bytes())[..32]);
        Ok(self.fetcher.refresh(url, &path, limit)?.then_some(path))
    }

    fn missing(&self, name: &str) -> Error {
        Error::new(
            Kind::NotFound,
            if self.fetcher.is_offline() {
                format!("{name} is not in the cache, and this run is offline")
            } else {
                format!("{name} is not found (404)")
            },
        )
    }

    /// If there are keys, a file must have a good signature at this address. Gives its time.
    fn check_signature(&self, file: &Path, url: &str) -> Result<Option<i64>, Error> {
        if !self.has_keys() {
            return Ok(None);
        }
        let signature =
            self.fetch(url, LARGEST_RELEASE)?.ok_or_else(|| Error::untrusted("the repository is not signed"))?;
        Ok(Some(trust::verify(&self.keyring()?, &read(file)?, &read(&signature)?)?.into()))
    }

    /// Refuses a signed index that is older than one that was accepted before.
    fn check_time(&self, time: Option<i64>) -> Result<(), Error> {
        let path = self.folder.join("time");
        let latest = fs::read_to_string(&path).ok().and_then(|text| text.parse().ok());
        match time {
            Some(_) if time < latest => Err(Error::rolled_back()),
            Some(new) if time > latest => fs::write(&path, new.to_string()).map_err(Error::at(&path)),
            _ => Ok(()),
        }
    }

    /// Gives a file that has been checked its name. One that has it already is not touched, so caches of it hold.
    fn accept(&self, fetched: &Path, name: &str) -> Result<PathBuf, Error> {
        let (path, link) = (self.folder.join(name), self.folder.join("link"));
        let state = |path: &Path| path.metadata().ok().map(|about| (about.len(), about.modified().ok()));
        if state(fetched) != state(&path) {
            _ = fs::remove_file(&link);
            let linked = fs::create_dir_all(path.parent().unwrap_or(&path))
                .and_then(|()| fs::hard_link(fetched, &link).or_else(|_| fs::copy(fetched, &link).map(drop)));
            linked.and_then(|()| fs::rename(&link, &path)).map_err(Error::at(&path))?;
        }
        Ok(path)
    }
}

fn read(path: &Path) -> Result<Vec<u8>, Error> {
    fs::read(path).map_err(Error::at(path))
}

fn sha256(bytes: &[u8]) -> String {
    Hashes::of(bytes, |kind| kind == "SHA256")
        .ok()
        .and_then(|it| Some(it.strongest()?.value.clone()))
        .unwrap_or_default()
}
