//! Where documents and payloads are, and fetching them.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use solv_download::{Client, Kind, Request, Settings, Sink, Url};

use crate::{Code, Error, Result};

/// The most bytes of a list, a metajson, a certificate or an image.
pub const LARGEST_DOCUMENT: u64 = 64 << 20;

/// An https address, or an absolute path.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Address(String);

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ok(mut url) = Url::parse(&self.0) else { return self.0.fmt(f) };
        _ = url.set_password(None);
        url.fmt(f)
    }
}

impl Address {
    pub fn new(text: &str) -> Result<Self> {
        Self::within(text, Path::new(""))
    }

    fn within(text: &str, folder: &Path) -> Result<Self> {
        let invalid = |why| Code::Invalid.because(format!("'{}' {why}", text.escape_debug()));
        let path = match Url::parse(text) {
            _ if text.is_empty() || text.contains(char::is_control) => return Err(invalid("is no address")),
            Ok(url) if url.scheme() == "https" => return Ok(Self(url.into())),
            Ok(url) if url.scheme() == "file" => url.to_file_path().map_err(|()| invalid("is no local file"))?,
            _ if text.contains("://") => return Err(invalid("is neither an https address nor a local file")),
            _ => folder.join(text),
        };
        let absolute = std::path::absolute(path).ok().and_then(|path| path.into_os_string().into_string().ok());
        absolute.map(Self).ok_or_else(|| invalid("is no usable path"))
    }

    /// What a reference in the document at this address stands for. A remote document cannot name a local file.
    pub fn join(&self, reference: &str) -> Result<Self> {
        if let Some(path) = self.path() {
            return Self::within(reference, path.parent().unwrap_or(&path));
        }
        let url = Url::parse(&self.0).and_then(|base| base.join(reference)).ok().filter(|url| url.scheme() == "https");
        url.map(|url| Self(url.into())).ok_or_else(|| {
            Code::Invalid.because(format!("{self} names '{}', which is no https address", reference.escape_debug()))
        })
    }

    pub fn path(&self) -> Option<PathBuf> {
        self.0.starts_with('/').then(|| self.0.clone().into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Keeps its connections for as long as it lives.
#[derive(Default)]
pub struct Fetcher(OnceLock<Result<Client>>);

fn download_error(error: solv_download::Error) -> Error {
    let code = match error.kind {
        Kind::BadAddress | Kind::Invalid => Code::Invalid,
        Kind::Tls | Kind::Untrusted => Code::Crypto,
        Kind::Unreachable | Kind::Refused | Kind::Overloaded | Kind::Offline => Code::Denied,
        Kind::NotFound => Code::NotFound,
        Kind::CutShort | Kind::Cancelled => Code::Io,
        Kind::TooLarge => Code::TooLarge,
        Kind::Sink(kind) => Code::of_write(kind),
    };
    code.because(error)
}

impl Fetcher {
    /// Fills an empty sink with at most `limit` bytes. `watch` hears how many have arrived.
    pub fn fetch(&self, address: &Address, limit: u64, sink: &mut impl Sink, watch: &mut dyn FnMut(u64)) -> Result<()> {
        let outcome = match address.path() {
            Some(path) => copy(&path, limit, sink),
            None => {
                let client = self.0.get_or_init(|| {
                    Client::new(&Settings { retries: 2, ..Settings::default() }).map_err(download_error)
                });
                let mut watcher = |received, _| {
                    watch(received);
                    ControlFlow::Continue(())
                };
                let request = Request { url: address.as_str(), limit, resumes: false };
                client.as_ref().map_err(Clone::clone)?.fetch(request, sink, &mut watcher).map_err(download_error)
            }
        };
        outcome.map_err(|error| error.about(address))
    }

    pub fn bytes(&self, address: &Address) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.fetch(address, LARGEST_DOCUMENT, &mut bytes, &mut |_| {}).map(|()| bytes)
    }

    pub fn text(&self, address: &Address) -> Result<String> {
        text_of(self.bytes(address)?).map_err(|error| error.about(address))
    }
}

pub fn text_of(bytes: Vec<u8>) -> Result<String> {
    let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    text.ok_or_else(|| Code::Malformed.because("this is no text in UTF-8"))
}

fn copy(path: &Path, limit: u64, sink: &mut impl Sink) -> Result<()> {
    let file = File::open(path).map_err(|error| Code::NotFound.because(error))?;
    let failure = |error: io::Error| {
        if Code::of_write(error.kind()) == Code::NoSpace { Code::NoSpace } else { Code::Io }.because(error)
    };
    if io::copy(&mut file.take(limit.saturating_add(1)), sink).map_err(failure)? > limit {
        return Err(Code::TooLarge.because(format!("it has more than {limit} bytes")));
    }
    Ok(())
}

/// The content of a small file, from an https address or from the disk.
///
/// # Errors
/// If it cannot be had, or has more than 64 MiB.
pub fn read_all(address: &str) -> Result<Vec<u8>> {
    Fetcher::default().bytes(&Address::new(address)?)
}
