//! Fetching files over http and https, with proxies, redirects, time-outs and retries.
//!
//! A [`Client`] fetches one file. A [`Fetcher`] adds a cache, and brings the indexes of a [`Repository`] up to date.

#![forbid(unsafe_code)]

pub mod archive;
mod error;
mod fetcher;
mod login;
mod repository;
mod trust;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

pub use error::{Error, Kind};
pub use fetcher::{Fetcher, Progress, cache_folder, local_path};
pub use login::{with_login, without_login};
pub use repository::{Index, Layout, Repository, check_apk_package};
pub use reqwest::Url;
use reqwest::blocking::Response;
use reqwest::header::{ETAG, IF_MODIFIED_SINCE, IF_NONE_MATCH, LAST_MODIFIED, RANGE};
use reqwest::{Certificate, StatusCode, redirect};

const MOST_REDIRECTS: usize = 10;
const FIRST_PAUSE: Duration = Duration::from_millis(100);

/// How a host is reached.
#[derive(Clone, Default, PartialEq, Eq)]
pub enum Proxy {
    /// As `http_proxy`, `https_proxy` and `no_proxy` say.
    #[default]
    FromEnvironment,
    /// Without a proxy.
    Direct,
    /// Through the proxy at this address.
    Through(String),
}

/// What a [`Client`] is made from.
#[derive(Clone, PartialEq, Eq)]
pub struct Settings {
    /// How hosts are reached.
    pub proxy: Proxy,
    /// How long to wait for a connection, and for each piece of an answer.
    pub timeout: Duration,
    /// How often to try again after a [transient](Kind::is_transient) failure.
    pub retries: u32,
    /// A PEM file of the authorities to trust instead of the system's, which `SSL_CERT_FILE` can also replace.
    pub authorities: Option<PathBuf>,
    /// Whether a server's certificate is checked.
    pub verifies_peer: bool,
    /// The PEM files that together hold a client certificate and its key, if there is one.
    pub identity: Vec<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        let timeout = Duration::from_secs(30);
        Self {
            proxy: Proxy::default(),
            timeout,
            retries: 3,
            authorities: None,
            verifies_peer: true,
            identity: Vec::new(),
        }
    }
}

/// Where a download goes. What it holds already is taken as the start of the file.
pub trait Sink: Write {
    /// How many bytes it holds.
    ///
    /// # Errors
    /// If that cannot be found out.
    fn held(&mut self) -> io::Result<u64>;

    /// Drops them.
    ///
    /// # Errors
    /// If they cannot be dropped.
    fn restart(&mut self) -> io::Result<()>;
}

impl Sink for Vec<u8> {
    fn held(&mut self) -> io::Result<u64> {
        Ok(self.len() as u64)
    }

    fn restart(&mut self) -> io::Result<()> {
        self.clear();
        Ok(())
    }
}

impl Sink for File {
    fn held(&mut self) -> io::Result<u64> {
        self.seek(io::SeekFrom::End(0))
    }

    fn restart(&mut self) -> io::Result<()> {
        self.set_len(0).and_then(|()| self.rewind())
    }
}

/// What to fetch.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// It may carry a user name and a password, which go to no other host.
    pub url: &'a str,
    /// The most bytes to accept.
    pub limit: u64,
    /// Whether to ask only for what the sink lacks. The file may have changed meanwhile, so check its hash afterwards.
    pub resumes: bool,
}

/// What a server has said about a file, by which it can later tell whether that has changed. Each may be empty.
#[derive(Clone, Default)]
pub struct Validators {
    /// Its `ETag`.
    pub tag: String,
    /// Its `Last-Modified`.
    pub time: String,
}

/// Hears how many bytes have arrived and how many are expected, and may stop the download.
pub type Watcher<'a> = &'a mut dyn FnMut(u64, Option<u64>) -> ControlFlow<()>;

/// Keeps connections open for later requests. It has a thread of its own, so it does not survive `fork`.
pub struct Client {
    inner: reqwest::blocking::Client,
    retries: u32,
}

impl Client {
    /// # Errors
    /// If the proxy's address or the file of authorities is bad.
    pub fn new(settings: &Settings) -> Result<Self, Error> {
        #[expect(deprecated, reason = "ring has no post-quantum exchange, but builds far faster and is far smaller")]
        let provider = rustls::crypto::ring::default_provider();
        // This fails only if there is one already.
        _ = provider.install_default();
        let builder = reqwest::blocking::Client::builder()
            .user_agent(concat!("solv/", env!("CARGO_PKG_VERSION")))
            .timeout(settings.timeout)
            .redirect(redirect::Policy::custom(follow))
            .referer(false)
            .tls_certs_only(authorities(settings)?)
            .tls_danger_accept_invalid_certs(!settings.verifies_peer);
        let builder = match &settings.proxy {
            Proxy::FromEnvironment => builder,
            Proxy::Direct => builder.no_proxy(),
            Proxy::Through(address) => builder.proxy(reqwest::Proxy::all(address)?),
        };
        let identity = settings.identity.iter().map(|path| read_pem(path)).collect::<Result<Vec<_>, _>>()?.join(&b'\n');
        let builder =
            if identity.is_empty() { builder } else { builder.identity(reqwest::Identity::from_pem(&identity)?) };
        Ok(Self { inner: builder.build()?, retries: settings.retries })
    }

    /// Fetches a file into a sink.
    ///
    /// # Errors
    /// If the last try fails. The sink then has what arrived.
    pub fn fetch(&self, request: Request<'_>, sink: &mut impl Sink, watcher: Watcher<'_>) -> Result<(), Error> {
        self.fetch_changed(request, &Validators::default(), sink, watcher).map(drop)
    }

    /// Fetches a file, unless it is still as `known` says. That gives `None`.
    ///
    /// # Errors
    /// As [`fetch`](Self::fetch).
    pub fn fetch_changed(
        &self,
        request: Request<'_>,
        known: &Validators,
        sink: &mut impl Sink,
        watcher: Watcher<'_>,
    ) -> Result<Option<Validators>, Error> {
        for failures in 0..self.retries {
            match self.attempt(request, known, sink, watcher) {
                Err(error) if error.kind.is_transient() => std::thread::sleep(FIRST_PAUSE * (1 << failures.min(8))),
                outcome => return outcome,
            }
        }
        self.attempt(request, known, sink, watcher)
    }

    fn attempt(
        &self,
        request: Request<'_>,
        known: &Validators,
        sink: &mut impl Sink,
        watcher: Watcher<'_>,
    ) -> Result<Option<Validators>, Error> {
        let held = if request.resumes { sink.held().map_err(Error::of_sink)? } else { 0 };
        let Some((mut response, mut count)) = self.open(request.url, held, known)? else { return Ok(None) };
        let header = |name| response.headers().get(name).and_then(|value| value.to_str().ok()).unwrap_or_default();
        // A file that has changed within the second of its answer may change again under the same time.
        let time =
            Some(header(LAST_MODIFIED)).filter(|&time| time != header(reqwest::header::DATE)).unwrap_or_default();
        let validators = Validators { tag: header(ETAG).into(), time: time.into() };
        if count == 0 {
            sink.restart().map_err(Error::of_sink)?;
        }
        let (total, mut buffer) = (response.content_length().map(|len| count.saturating_add(len)), vec![0; 64 << 10]);
        loop {
            if total.unwrap_or(count) > request.limit {
                return Err(Error::new(Kind::TooLarge, format!("it has more than {} bytes", request.limit)));
            }
            if watcher(count, total).is_break() {
                return Err(Error::new(Kind::Cancelled, "the download was cancelled"));
            }
            let cut = |error| {
                Error::new(Kind::CutShort, format!("it broke off after {count} bytes: {}", error::root(&error)))
            };
            match response.read(&mut buffer).map_err(cut)? {
                0 => return Ok(Some(validators)),
                len => count += sink.write_all(&buffer[..len]).map(|()| len as u64).map_err(Error::of_sink)?,
            }
        }
    }

    /// The answer, and the offset at which it starts: `held` if the server agrees, or else 0.
    fn open(&self, url: &str, held: u64, known: &Validators) -> Result<Option<(Response, u64)>, Error> {
        let range = if held > 0 { format!("bytes={held}-") } else { String::new() };
        let headers = [(RANGE, &range), (IF_NONE_MATCH, &known.tag), (IF_MODIFIED_SINCE, &known.time)];
        let headers = headers.into_iter().filter(|(_, value)| !value.is_empty());
        let response =
            headers.fold(self.inner.get(url), |request, (name, value)| request.header(name, value)).send()?;
        match response.status() {
            StatusCode::OK => Ok(Some((response, 0))),
            StatusCode::NOT_MODIFIED if !known.tag.is_empty() || !known.time.is_empty() => Ok(None),
            StatusCode::PARTIAL_CONTENT if held > 0 => Ok(Some((response, held))),
            StatusCode::RANGE_NOT_SATISFIABLE if held > 0 => self.open(url, 0, known),
            status => Err(status.into()),
        }
    }
}

fn follow(attempt: redirect::Attempt<'_>) -> redirect::Action {
    if attempt.previous().len() > MOST_REDIRECTS {
        attempt.error("there are too many redirects")
    } else if attempt.url().scheme() != "https" && attempt.previous().iter().any(|url| url.scheme() == "https") {
        attempt.error("a redirect leads away from https")
    } else {
        attempt.follow()
    }
}

fn authorities(settings: &Settings) -> Result<Vec<Certificate>, Error> {
    let Some(path) = &settings.authorities else {
        // A machine without any can still use http.
        let mut store = rustls::RootCertStore::empty();
        let usable =
            rustls_native_certs::load_native_certs().certs.into_iter().filter(|der| store.add(der.clone()).is_ok());
        return Ok(usable.filter_map(|der| Certificate::from_der(&der).ok()).collect());
    };
    Ok(Certificate::from_pem_bundle(&read_pem(path)?)?)
}

fn read_pem(path: &std::path::Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|error| Error::new(Kind::Tls, format!("{}: {error}", path.display())))
}
