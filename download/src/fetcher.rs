//! Files by address, local or remote, with a cache.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use solv_formats::debian::hashes::Hashes;
use solv_formats::io::{Replacement, StopSignal};

use crate::{Client, Error, Kind, Request, Settings, Url, Validators, with_login, without_login};

/// Hears the name of a file, the bytes that have arrived and those that are expected. The last call has `None`.
pub type Progress = Box<dyn Fn(&str, Option<(u64, Option<u64>)>) + Send + Sync>;

/// Fetches for one run. It takes proxies from the environment, and logins from `$NETRC` or `~/.netrc`.
///
/// One that an [interruptible](solv_formats::io::interruptible) reader has made stops with it.
#[derive(Default)]
pub struct Fetcher {
    is_offline: bool,
    progress: Option<Progress>,
    client: OnceLock<Client>,
    stop: StopSignal,
}

/// `$XDG_CACHE_HOME/solv`, or the same in Windows' `%LOCALAPPDATA%`, if there is a home for it.
pub fn cache_folder() -> Option<PathBuf> {
    let set = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = || if cfg!(windows) { set("LOCALAPPDATA") } else { Some(set("HOME")?.join(".cache")) };
    Some(set("XDG_CACHE_HOME").or_else(usual)?.join("solv"))
}

/// The path that a `file:` address stands for.
pub fn local_path(url: &str) -> Option<PathBuf> {
    Url::parse(url).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}

impl Fetcher {
    /// One that `is_offline` has only local files and the cache.
    pub fn new(is_offline: bool, progress: Option<Progress>) -> Self {
        Self { is_offline, progress, ..Self::default() }
    }

    /// Whether it stays away from the network.
    pub fn is_offline(&self) -> bool {
        self.is_offline
    }

    /// `None` if the file is as `known` says.
    fn transfer(&self, request: Request<'_>, known: &Validators, file: &mut File) -> Result<Option<Validators>, Error> {
        if let Some(path) = local_path(request.url) {
            let source = File::open(&path).map_err(Error::of_file)?;
            let copied = crate::Sink::restart(file)
                .and_then(|()| io::copy(&mut source.take(request.limit.saturating_add(1)), file));
            return copied.map(|_| Some(Validators::default())).map_err(Error::of_sink);
        } else if self.is_offline {
            return Err(Error::new(Kind::Offline, "it is not in the cache, and this run is offline"));
        }
        let client = match self.client.get() {
            Some(client) => client,
            None => Client::new(&Settings::default()).map(|client| self.client.get_or_init(|| client))?,
        };
        let netrc = std::env::var_os("NETRC").map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".netrc")));
        let url =
            with_login(&netrc.and_then(|path| fs::read_to_string(path).ok()).unwrap_or_default(), request.url, None);
        let (name, tell) =
            (without_login(request.url), |name: &str, state| self.progress.iter().for_each(|tell| tell(name, state)));
        let outcome = client.fetch_changed(Request { url: &url, ..request }, known, file, &mut |received, size| {
            tell(&name, Some((received, size)));
            if self.stop.is_raised() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        tell(&name, None);
        outcome
    }

    /// Brings a file up to date that nothing vouches for, asking only whether it has changed. False if there is none.
    pub(crate) fn refresh(&self, url: &str, path: &Path, limit: u64) -> Result<bool, Error> {
        let (folder, record) = (path.parent().unwrap_or(path), path.with_added_extension("validators"));
        if self.is_offline && local_path(url).is_none() {
            return Ok(path.is_file());
        }
        let text = fs::read_to_string(&record).ok().filter(|_| path.is_file()).unwrap_or_default();
        let (tag, time) = text.split_once('\n').unwrap_or_default();
        let mut new =
            fs::create_dir_all(folder).and_then(|()| Replacement::new_in(folder)).map_err(Error::at(folder))?;
        match self.transfer(
            Request { url, limit, resumes: false },
            &Validators { tag: tag.into(), time: time.into() },
            new.file(),
        ) {
            Ok(None) => Ok(true),
            Ok(Some(Validators { tag, time })) => {
                _ = fs::remove_file(&record);
                new.commit(path)
                    .and_then(|()| fs::write(&record, format!("{tag}\n{time}")))
                    .map_err(Error::at(path))?;
                Ok(true)
            }
            Err(error) if error.is_absent => {
                _ = fs::remove_file(path);
                Ok(false)
            }
            Err(error) => Err(error.about(url)),
        }
    }

    /// Makes `path` the file that has these hashes. It goes on where an earlier run has stopped, and the file gets its
    /// name only when it is whole and right. The caller keeps other runs away from the folder.
    ///
    /// # Errors
    /// If it cannot be fetched or stored, or is another file.
    pub fn fetch_checked(&self, url: &str, path: &Path, expected: &Hashes, limit: u64) -> Result<(), Error> {
        if expected.is_usable() && expected.describe_file(path) {
            return Ok(());
        }
        let partial = path.with_file_name(format!(".{}.partial", path.file_name().unwrap_or_default().display()));
        // A wrong file must not keep its good name, and a link must not be written through.
        _ = fs::remove_file(path);
        if partial.is_symlink() {
            fs::remove_file(&partial).map_err(Error::at(&partial))?;
        }
        let mut file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&partial)
            .map_err(Error::at(&partial))?;
        let is_begun = expected.is_usable() && partial.metadata().is_ok_and(|about| about.len() > 0);
        let mut attempt = |resumes| {
            self.transfer(
                Request { url, limit: expected.size().unwrap_or(limit), resumes },
                &Validators::default(),
                &mut file,
            )?;
            let mismatch = file
                .sync_all()
                .and_then(|()| file.rewind())
                .and_then(|()| expected.mismatch(&file))
                .map_err(Error::at(&partial))?;
            mismatch.map_or(Ok(()), |text| Err(Error::untrusted(text)))
        };
        let is_wrong = |error: &Error| matches!(error.kind, Kind::Untrusted | Kind::TooLarge);
        // The start may have been that of another file.
        let outcome = attempt(expected.is_usable())
            .or_else(|error| if is_begun && is_wrong(&error) { attempt(false) } else { Err(error) });
        if outcome
            .as_ref()
            .is_err_and(|error| is_wrong(error) || partial.metadata().is_ok_and(|about| about.len() == 0))
        {
            _ = fs::remove_file(&partial);
        }
        outcome.map_err(|error| error.about(url))?;
        fs::rename(&partial, path).map_err(Error::at(path))
    }
}
