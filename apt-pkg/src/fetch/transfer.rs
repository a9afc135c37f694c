//! Getting one file, by whatever its scheme takes, and checking it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use solv_download::{Client, Kind, Request, Settings, Validators};

use super::settings::{settings, with_login};
use super::{Event, Item, Job, Message, Queue, Status, cdrom, mirrors, refresh};
use crate::config::Config;
use crate::strings::{Uri, dequote, parse_time, rfc1123};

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
    events: Sender<Message>,
    is_cancelled: Arc<AtomicBool>,
    client: Option<(Settings, Client)>,
}

impl Worker {
    pub(super) fn new(
        config: Config,
        queue: Arc<Queue>,
        events: Sender<Message>,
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
        _ = self.events.send(Message::Event(event, Arc::clone(item)));
    }

    /// A file whose size is not known may have up to `limit` bytes.
    pub(super) fn transfer(&mut self, item: &Arc<Item>, limit: u64) -> Result<(), Failure> {
        if let Some(reason) = &item.refusal {
            return Err(crate::Error::new(reason).into());
        }
        item.state.lock().status = Status::Fetching;
        let mut outcome = Err(crate::Error::new("its list has no mirrors").into());
        for (place, address) in mirrors::addresses(&item.uri)?.iter().enumerate() {
            outcome = match (outcome, self.transfer_from(address, item, item.expected.size().unwrap_or(limit))) {
                (_, Ok(())) => return Ok(()),
                // A file counts as missing if a mirror says so, though others are down.
                (
                    Err(earlier @ Failure { is_missing: true, .. }),
                    Err(Failure { status: Status::TransientNetworkError, .. }),
                ) if place > 0 => Err(earlier),
                (_, failure) => failure,
            };
            if self.is_cancelled() {
                break;
            }
        }
        outcome
    }

    /// Asks the user for the disc until it is there, or they give up.
    fn on_disc(&self, uri: &Uri<'_>) -> Result<PathBuf, Failure> {
        loop {
            let (found, (answer, answered)) = (cdrom::locate(&self.config, uri), mpsc::channel());
            let ask = || self.events.send(Message::NeedsDisc(uri.authority.into(), answer)).is_ok();
            if found.is_ok() || !ask() || answered.recv() != Ok(true) {
                return Ok(found?);
            }
        }
    }

    fn transfer_from(&mut self, address: &str, item: &Arc<Item>, limit: u64) -> Result<(), Failure> {
        let (uri, partial) = (Uri::split(address), item.partial());
        match uri.scheme {
            "http" | "https" => return self.download(address, item, limit),
            "file" | "copy" | "cdrom" => {}
            other => return Err(crate::Error(format!("the scheme '{other}' is not supported")).into()),
        }
        let source = if uri.scheme == "cdrom" { self.on_disc(&uri)? } else { PathBuf::from(dequote(uri.path)) };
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

    fn download(&mut self, address: &str, item: &Arc<Item>, limit: u64) -> Result<(), Failure> {
        let (settings, partial) = (settings(&self.config, &Uri::split(address)), item.partial());
        let client = match self.client.take() {
            Some((same, client)) if same == settings => client,
            _ => Client::new(&settings)?,
        };
        let url = with_login(&self.config, address);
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
        let stored = item.stored.as_ref().and_then(|path| Some((path, path.metadata().ok()?.modified().ok()?)));
        let since = stored.and_then(|(_, time)| rfc1123(time.duration_since(UNIX_EPOCH).ok()?.as_secs() as i64));
        let known = Validators { time: since.unwrap_or_default(), ..Validators::default() };
        let news = client.fetch_changed(request, &known, &mut file, &mut |received, size| {
            let mut state = item.state.lock();
            (state.received, state.size) = (received, size.unwrap_or(state.size));
            if resumed_at.is_none() {
                state.resumed_at = *resumed_at.insert(received);
                self.report(Event::Fetch, item);
            }
            if self.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        // The next request sends the file's time. Without the server's, a change within this second must not be missed.
        let of_server = news.as_ref().and_then(|it| parse_time(&it.time)?.try_into().ok()).map(Duration::from_secs);
        let time = match (stored, news) {
            (Some((path, time)), None) => fs::copy(path, &partial).map(|_| time).map_err(Failure::at(path))?,
            _ => of_server.map_or(SystemTime::now() - Duration::from_secs(1), |time| UNIX_EPOCH + time),
        };
        file.set_modified(time).map_err(Failure::at(&partial))?;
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
