//! Digests.

use std::fs::Metadata;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use bstr::BStr;
use parking_lot::Mutex;
use sha2::digest::DynDigest;
use solv_api_macros::{class, members};
use solv_core::Id;
use solv_core::store::ChecksumKind;

use crate::convert::Blob;
use crate::descriptor::duplicate;
use crate::error::{Attempt, failed};

/// A digest: MD5, SHA-1 or SHA-2. Reading its value finishes it, and data that is added later is ignored.
#[class]
#[derive(Clone)]
pub(crate) struct Chksum {
    pub(crate) kind: ChecksumKind,
    progress: Arc<Mutex<Progress>>,
}

enum Progress {
    Open(Box<dyn DynDigest + Send>),
    Finished(Vec<u8>),
}

fn kind_of(number: i32) -> Attempt<ChecksumKind> {
    ChecksumKind::from_id(Id::from_raw(number as u32))
        .ok_or_else(|| failed(format_args!("{number} is not the id of a checksum type")))
}

impl Chksum {
    /// `None` if the digest has the wrong length.
    pub(crate) fn finished(kind: ChecksumKind, digest: &[u8]) -> Option<Self> {
        let progress = Arc::new(Progress::Finished(digest.into()).into());
        (digest.len() == kind.digest_len()).then_some(Self { kind, progress })
    }

    pub(super) fn running(kind: ChecksumKind, hasher: Box<dyn DynDigest + Send>) -> Self {
        Self { kind, progress: Arc::new(Progress::Open(hasher).into()) }
    }

    pub(super) fn copy_if_running(&self) -> Option<Box<dyn DynDigest>> {
        if let Progress::Open(hasher) = &*self.progress.lock() { Some(hasher.box_clone()) } else { None }
    }

    pub(crate) fn digest(&self) -> Vec<u8> {
        let mut progress = self.progress.lock();
        let digest = match &mut *progress {
            Progress::Open(hasher) => hasher.finalize_reset().into_vec(),
            Progress::Finished(digest) => return digest.clone(),
        };
        *progress = Progress::Finished(digest.clone());
        digest
    }

    pub(super) fn add_all(&self, mut reader: impl Read) -> io::Result<()> {
        let mut block = vec![0; 1 << 16];
        loop {
            match reader.read(&mut block) {
                Ok(0) => return Ok(()),
                Ok(length) => self.add(&block[..length]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// The fields are laid out as libsolv does on 64-bit systems, so that stored cache cookies stay valid.
    fn add_identity(&self, metadata: io::Result<Metadata>) {
        let fields = metadata.map_or([0; 4], |about| {
            let [device, inode] = solv_formats::platform::inode(&about).unwrap_or_default();
            let modified = about.modified().ok().and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
            [device, inode, about.len(), modified.unwrap_or_default().as_secs()]
        });
        self.add(fields.map(u64::to_ne_bytes).as_flattened());
    }
}

#[members]
impl Chksum {
    /// Starts a digest of a `REPOKEY_TYPE_` such as `REPOKEY_TYPE_SHA256`. With `hex`, it is finished and has that
    /// value.
    fn new(r#type: i32, #[default(None)] hex: Option<&BStr>) -> Attempt<Self> {
        let kind = kind_of(r#type)?;
        if let Some(text) = hex {
            let parsed = hex::decode(text).ok().and_then(|digest| Self::finished(kind, &digest));
            return parsed.ok_or_else(|| failed(format_args!("{text:?} is not a {} digest", kind.name())));
        }
        Ok(Self::running(kind, solv_formats::digest::hasher(kind)))
    }

    /// A finished digest with this value; null if the type is unknown or the length is wrong.
    fn from_bin(r#type: i32, str: &[u8]) -> Option<Self> {
        Self::finished(kind_of(r#type).ok()?, str)
    }

    /// The `REPOKEY_TYPE_` of the algorithm.
    #[get]
    fn r#type(&self) -> Id {
        self.kind.id()
    }

    /// The name of the algorithm, such as `sha256`.
    fn typestr(&self) -> &'static str {
        self.kind.name()
    }

    /// Adds data.
    fn add(&self, str: &[u8]) {
        if let Progress::Open(hasher) = &mut *self.progress.lock() {
            hasher.update(str);
        }
    }

    /// Adds the rest of an open file's content, and rewinds the file.
    fn add_fd(&self, fd: i32) -> Attempt<()> {
        let read = duplicate(fd).and_then(|mut file| self.add_all(&file).map(|()| _ = file.rewind()));
        read.map_err(|error| failed(format_args!("cannot read descriptor {fd}: {error}")))
    }

    /// Adds a file's device, inode, size and time of change, or zeros if there is no such file. That is a cheap way
    /// to notice that it has changed.
    fn add_stat(&self, filename: &Path) {
        self.add_identity(filename.metadata());
    }

    /// `add_stat` for an open file.
    fn add_fstat(&self, fd: i32) {
        self.add_identity(duplicate(fd).and_then(|file| file.metadata()));
    }

    /// The value as bytes.
    fn raw(&self) -> Blob {
        Blob(self.digest())
    }

    /// The value in hexadecimal.
    fn hex(&self) -> String {
        hex::encode(self.digest())
    }

    /// `sha256:` and the value, or `sha256:unfinished`.
    #[protocol(Str)]
    fn text(&self) -> String {
        let is_open = matches!(*self.progress.lock(), Progress::Open(_));
        format!("{}:{}", self.typestr(), if is_open { "unfinished".into() } else { self.hex() })
    }

    /// `<Chksum sha256:unfinished>`
    #[protocol(Repr)]
    fn repr(&self) -> String {
        format!("<Chksum {}>", self.text())
    }

    /// The same algorithm and value. This finishes both.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self.kind == other.kind && self.digest() == other.digest()
    }
}
