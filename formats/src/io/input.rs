//! A file or stream to read, decompressed.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Compression;
use super::interrupt::{self, Pipe};
use crate::{Error, Result};

const COMPRESSED_BUFFER: usize = 64 << 10;

/// Compressed data may expand to this many bytes, and beyond that to so many times its size. Real files reach 100.
const FREE_EXPANSION: u64 = 128 << 20;
const MOST_EXPANSION: u64 = 500;

/// Bytes to read, with a name for messages. Compression is recognised by content, at the first read.
///
/// Plain data is not buffered, so a reader that stops early leaves the rest in the file or stream.
pub struct Input<'a> {
    name: String,
    reader: Box<dyn Read + Send + 'a>,
    /// `None` before the first read.
    compression: Option<Option<Compression>>,
    /// What was read ahead to recognise the format.
    ahead: Vec<u8>,
    /// The file under `reader`, if there is one.
    file: Option<Arc<File>>,
    /// How many more bytes the compressed data that was read so far may expand to.
    allowance: Arc<AtomicU64>,
}

/// Compressed data, each byte of which adds to an input's allowance.
struct Earning<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Earning<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&len| _ = self.1.fetch_add(MOST_EXPANSION * len as u64, Ordering::Relaxed))
    }
}

impl<'a> Input<'a> {
    /// Opens a file.
    ///
    /// # Errors
    /// If it cannot be opened, or is a directory.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = File::open(path).and_then(|file| {
            if file.metadata()?.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { Ok(file) }
        });
        Ok(Self::from_file(path.display(), file.map_err(|error| Error::from(error).in_file(path.display()))?))
    }

    /// Reads an open file from its present position. Parts of a `.solv` file can then stay on disk.
    pub fn from_file(name: impl ToString, file: File) -> Self {
        let file = Arc::new(file);
        let is_regular = file.metadata().is_ok_and(|about| about.is_file());
        let input = if is_regular { Self::new(name, file.clone()) } else { Self::new(name, Pipe(file.clone())) };
        Self { file: Some(file), ..input }
    }

    /// Reads any stream, such as a slice of bytes. Readers may call it from a thread of their own.
    pub fn new(name: impl ToString, reader: impl Read + Send + 'a) -> Self {
        let (name, allowance) = (name.to_string(), Arc::new(FREE_EXPANSION.into()));
        Self { name, reader: Box::new(reader), compression: None, ahead: Vec::new(), file: None, allowance }
    }

    /// Reads a stream as it is, even if it looks compressed.
    pub fn plain(name: impl ToString, reader: impl Read + Send + 'a) -> Self {
        Self { compression: Some(None), ..Self::new(name, reader) }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that is being read, if it is one.
    pub fn file(&self) -> Option<&File> {
        self.file.as_deref()
    }

    /// Runs a reader, and puts this input's name into its error.
    pub fn named<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        read(self).map_err(|error| error.in_file(&self.name))
    }

    /// The next `len` decompressed bytes, or all that are left. They stay to be read.
    ///
    /// # Errors
    /// If reading or decompressing fails.
    pub fn peek(&mut self, len: usize) -> io::Result<&[u8]> {
        self.recognise()?;
        let mut ahead = Vec::new();
        let result = self.take(len as u64).read_to_end(&mut ahead);
        self.ahead.splice(..0, ahead);
        result.map(|len| &self.ahead[..len])
    }

    /// Appends exactly `len` bytes, and gives them. Memory grows only as they arrive.
    pub(crate) fn append_to<'b>(&mut self, bytes: &'b mut Vec<u8>, len: usize) -> Result<&'b [u8]> {
        let start = bytes.len();
        if self.take(len as u64).read_to_end(bytes)? < len {
            return Err(Error::invalid("unexpected EOF"));
        }
        Ok(&bytes[start..])
    }

    /// Passes over `len` bytes, or all that are left, and tells how many those were.
    pub(crate) fn skip(&mut self, len: u64) -> io::Result<u64> {
        let Some(mut file) = self.seekable() else { return io::copy(&mut self.take(len), &mut io::sink()) };
        let len = len.min(file.metadata()?.len().saturating_sub(file.stream_position()?));
        file.seek_relative(len as i64).map(|()| len)
    }

    /// Turns decompression off, unless it has begun.
    pub(crate) fn keep_compressed(&mut self) {
        self.compression.get_or_insert(None);
    }

    /// Gives bytes back, so that they are read next.
    pub(crate) fn unread(&mut self, bytes: &[u8]) {
        self.ahead.splice(..0, bytes.iter().copied());
    }

    fn recognise(&mut self) -> io::Result<Option<Compression>> {
        if let Some(known) = self.compression {
            return Ok(known);
        }
        (&mut self.reader).take((Compression::MAGIC_LEN - self.ahead.len()) as u64).read_to_end(&mut self.ahead)?;
        let compression = *self.compression.insert(Compression::from_content(&self.ahead));
        if let Some(compression) = compression {
            let rest = std::mem::replace(&mut self.reader, Box::new(io::empty()));
            let data = Cursor::new(std::mem::take(&mut self.ahead)).chain(Earning(rest, self.allowance.clone()));
            self.reader = compression.decoder(BufReader::with_capacity(COMPRESSED_BUFFER, data))?;
        }
        Ok(compression)
    }

    /// If the input is a plain regular file: that file, with its position at the next byte to be read.
    pub(crate) fn seekable(&mut self) -> Option<Arc<File>> {
        self.recognise().ok()?.is_none().then_some(())?;
        let mut file = self.file.clone().filter(|file| file.metadata().is_ok_and(|about| about.is_file()))?;
        file.seek(SeekFrom::Current(-(self.ahead.len() as i64))).ok()?;
        self.ahead.clear();
        Some(file)
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let compression = self.recognise()?;
        if !self.ahead.is_empty() {
            let len = self.ahead.as_slice().read(buffer)?;
            self.ahead.drain(..len);
            return Ok(len);
        }
        interrupt::check()?;
        let Some(format) = compression.map(Compression::name) else { return self.reader.read(buffer) };
        let invalid = |message| io::Error::new(io::ErrorKind::InvalidData, message);
        let len = self.reader.read(buffer).map_err(|error| match error.raw_os_error() {
            None if error.kind() != io::ErrorKind::Interrupted => {
                invalid(format!("damaged or incomplete {format} data: {error}"))
            }
            _ => error,
        })?;
        let left = self.allowance.load(Ordering::Relaxed).checked_sub(len as u64);
        let too_much = || invalid(format!("the {format} data expands to more than {MOST_EXPANSION} times its size"));
        self.allowance.store(left.ok_or_else(too_much)?, Ordering::Relaxed);
        Ok(len)
    }
}
