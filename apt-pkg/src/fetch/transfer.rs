//! Getting one file, by whatever its scheme takes, and checking it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::time::Duration;

use solv_download::{Client, Kind, Proxy, Request, Settings};

use super::{Event, Item, Job, Queue, Status, cdrom, refresh};
use crate::config::{Config, parts};
use crate::strings::{Uri, dequote, truth};

pub(super) struct Failure {
    pub(super) status: Status,
    pub(super) is_missing: bool,
    pub(super) text: String,
}

impl Failure {
    pub(super) fn untrusted(text: impl ToString) -> Self {
        Self { status: Status::AuthError, is_missing: false, text: text.to_string() }
    }

    pub(super) fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| crate::Error(format!("{}: {error}", path.display())).into()
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self { status: Status::Error, is_missing: false, text: error.0 }
    }
}

impl From<solv_download::Error> for Failure {
    fn from(error: solv_download::Error) -> Self {
        let status = match error.kind {
            Kind::TooLarge | Kind::Untrusted => Status::AuthError,
            Kind::Cancelled => Status::Idle,
            kind if kind.is_transient() => Status::TransientNetworkError,
            _ => Status::Error,
        };
        // Object stores refuse what they do not have.
        Self { status, is_missing: matches!(error.kind, Kind::NotFound | Kind::Refused), text: error.to_string() }
    }
}

pub(super) struct Worker {
    pub(super) config: Config,
    pub(super) queue: Arc<Queue>,
    events: Sender<(Event, Arc<Item>)>,
    is_cancelled: Arc<AtomicBool>,
    client: Option<(Settings, Client)>,
}

impl Worker {
    pub(super) fn new(
        config: Config,
        queue: Arc<Queue>,
        events: Sender<(Event, Arc<Item>)>,
        is_cancelled: Arc<AtomicBool>,
    ) -> Self {
        Self { config, queue, events, is_cancelled, client: None }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    pub(super) fn serve(&mut self, item: &Arc<Item>) {
        if !self.is_cancelled() {
            let outcome = match &item.job {
                Job::Lists(repository) => refresh::refresh(self, repository, item),
                _ => self.transfer(item, u64::MAX).map(|()| Event::Done),
            };
            self.finish(item, outcome.as_ref().copied());
        }
    }

    pub(super) fn finish(&self, item: &Arc<Item>, outcome: Result<Event, &Failure>) {
        let mut state = item.state.lock();
        (state.status, state.error) =
            outcome.map_or_else(|failure| (failure.status, failure.text.clone()), |_| (Status::Done, String::new()));
        self.report(outcome.unwrap_or(Event::Fail), item);
    }

    fn report(&self, event: Event, item: &Arc<Item>) {
        // Nobody listens to a cancelled run.
        _ = self.events.send((event, Arc::clone(item)));
    }

    /// A file whose size is not known may have up to `limit` bytes.
    pub(super) fn transfer(&mut self, item: &Arc<Item>, limit: u64) -> Result<(), Failure> {
        let (uri, partial) = (Uri::split(&item.uri), item.partial());
        let limit = item.expected.size().unwrap_or(limit);
        item.state.lock().status = Status::Fetching;
        match uri.scheme {
            "http" | "https" => return self.download(item, limit),
            "file" | "copy" | "cdrom" => {}
            other => return Err(crate::Error(format!("the scheme '{other}' is not supported")).into()),
        }
        let source =
            if uri.scheme == "cdrom" { cdrom::locate(&self.config, &uri)? } else { PathBuf::from(dequote(uri.path)) };
        let unreadable = |error: io::Error| Failure {
            is_missing: error.kind() == io::ErrorKind::NotFound,
            ..Failure::at(&source)(error)
        };
        let file = File::open(&source).map_err(unreadable)?;
        item.state.lock().is_local = uri.scheme == "file";
        let is_in_place = fs::canonicalize(&item.destination).ok() == fs::canonicalize(&source).ok();
        if is_in_place {
            return check(item, &source);
        }
        self.report(Event::Fetch, item);
        // What is there may be a link, which must not be written through.
        _ = fs::remove_file(&partial);
        let placed = match (uri.scheme, &item.job) {
            ("file", Job::File) => std::os::unix::fs::symlink(&source, &partial),
            _ => File::create(&partial)
                .and_then(|mut copy| io::copy(&mut file.take(limit.saturating_add(1)), &mut copy))
                .map(drop),
        };
        placed.map_err(Failure::at(&partial))?;
        accept(item)
    }

    fn download(&mut self, item: &Arc<Item>, limit: u64) -> Result<(), Failure> {
        let (settings, partial) = (settings(&self.config, &Uri::split(&item.uri)), item.partial());
        let client = match self.client.take() {
            Some((same, client)) if same == settings => client,
            _ => Client::new(&settings)?,
        };
        let url = with_login(&self.config, &item.uri);
        let outcome = self.attempt(item, &client, Request { url: &url, limit, resumes: item.expected.is_usable() });
        self.client = Some((settings, client));
        if outcome.is_err() && fs::metadata(&partial).is_ok_and(|about| about.len() == 0) {
            _ = fs::remove_file(&partial);
        }
        outcome
    }

    fn attempt(&self, item: &Arc<Item>, client: &Client, request: Request<'_>) -> Result<(), Failure> {
        let partial = item.partial();
        if partial.is_symlink() {
            fs::remove_file(&partial).map_err(Failure::at(&partial))?;
        }
        let mut file = OpenOptions::new()
            .write(true)
            .create(true)
            .truncate(false)
            .open(&partial)
            .map_err(Failure::at(&partial))?;
        let mut resumed_at = None;
        client.fetch(request, &mut file, &mut |received, size| {
            let mut state = item.state.lock();
            (state.received, state.size) = (received, size.unwrap_or(state.size));
            if resumed_at.is_none() {
                state.resumed_at = *resumed_at.insert(received);
                self.report(Event::Fetch, item);
            }
            if self.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        match accept(item) {
            // The start may have been that of another file.
            Err(_) if resumed_at > Some(0) => self.attempt(item, client, Request { resumes: false, ..request }),
            outcome => outcome,
        }
    }
}

fn check(item: &Item, path: &Path) -> Result<(), Failure> {
    let file = File::open(path).map_err(Failure::at(path))?;
    let size = file.metadata().map_err(Failure::at(path))?.len();
    let mismatch = item.expected.mismatch(file).map_err(Failure::at(path))?;
    let mut state = item.state.lock();
    (state.size, state.received) = (size, size);
    mismatch.map_or(Ok(()), |text| Err(Failure::untrusted(text)))
}

/// Moves a file that has arrived to its destination, or out of the way if it is the wrong one.
fn accept(item: &Item) -> Result<(), Failure> {
    let partial = item.partial();
    check(item, &partial).inspect_err(|_| _ = fs::rename(&partial, partial.with_added_extension("FAILED")))?;
    fs::rename(&partial, &item.destination).map_err(Failure::at(&item.destination))
}

/// What is said for a host overrules what is said for its scheme, and https falls back on http.
fn settings(config: &Config, uri: &Uri<'_>) -> Settings {
    let (host, schemes) = (uri.host(), [uri.scheme, "http"]);
    let find = |name: &str| {
        let keys = |scheme| {
            [format!("{scheme}::{name}::{host}"), format!("{scheme}::{host}::{name}"), format!("{scheme}::{name}")]
        };
        schemes.into_iter().flat_map(keys).find_map(|key| config.find(&format!("Acquire::{key}")))
    };
    let usual = Settings::default();
    Settings {
        proxy: match find("Proxy") {
            None => Proxy::FromEnvironment,
            Some("DIRECT" | "false") => Proxy::Direct,
            Some(address) => Proxy::Through(address.into()),
        },
        timeout: find("Timeout")
            .and_then(|seconds| seconds.parse::<u32>().ok())
            .filter(|&seconds| seconds > 0)
            .map_or(usual.timeout, |seconds| Duration::from_secs(seconds.into())),
        retries: config.number("Acquire::Retries").and_then(|count| count.try_into().ok()).unwrap_or(usual.retries),
        authorities: find("CaInfo").map(PathBuf::from),
        verifies_peer: find("Verify-Peer").and_then(truth).unwrap_or(true),
    }
}

/// Adds the user and password that apt_auth.conf(5) has for an address. An entry is for https unless it says otherwise.
fn with_login(config: &Config, address: &str) -> String {
    let more = parts(&config.path("Dir::Etc::netrcparts"), &["conf"]).unwrap_or_default();
    let texts =
        [config.path("Dir::Etc::netrc")].into_iter().chain(more).filter_map(|path| fs::read_to_string(path).ok());
    solv_download::with_login(&texts.collect::<Vec<_>>().join("\n"), address, Some("https"))
}
