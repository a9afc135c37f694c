//! The files in a tar archive.
//!
//! The `tar` crate decodes the headers. Its own walk would hold a name of any length in memory, and would take an
//! archive that is cut between two entries for complete.

use std::io::{self, Read};

use tar::{EntryType, Header, PaxExtensions};

use super::Input;
use crate::{Error, Result};

const BLOCK_LEN: usize = 512;
/// The most bytes in a long name, or in an entry's extended header.
const LONGEST_EXTENSION: u64 = 1 << 20;

pub(crate) struct Archive<R> {
    name: String,
    /// Limited to the rest of the present entry.
    reader: io::Take<R>,
    padding: u64,
    has_end_mark: bool,
}

impl<R: Read + Send> Archive<R> {
    pub(crate) fn new(name: &str, reader: R) -> Self {
        Self { name: name.into(), reader: reader.take(0), padding: 0, has_end_mark: false }
    }

    /// Moves to the next entry, and gives its path. Archives that follow each other are read as one.
    pub(crate) fn next(&mut self) -> Result<Option<Vec<u8>>> {
        let mut long_name = None;
        while let Some(header) = self.next_header()? {
            match header.entry_type() {
                EntryType::GNULongName => long_name = self.extension()?.split(|&byte| byte == 0).next().map(Vec::from),
                EntryType::XHeader => {
                    let records = self.extension()?;
                    let path = PaxExtensions::new(&records).flatten().find(|record| record.key_bytes() == b"path");
                    long_name = path.map(|record| record.value_bytes().into()).or(long_name);
                }
                EntryType::XGlobalHeader | EntryType::GNULongLink => {}
                _ => {
                    let path = long_name.unwrap_or_else(|| header.path_bytes().into());
                    return Ok(Some(path.strip_prefix(b"./").unwrap_or(&path).into()));
                }
            }
        }
        Ok(None)
    }

    /// Runs a reader on the present entry, which must be complete.
    pub(crate) fn read<T>(&mut self, path: &[u8], read: impl FnOnce(&mut Input<'_>) -> Result<T>) -> Result<T> {
        let name = format!("{}: {}", self.name, String::from_utf8_lossy(path));
        let result = Input::plain(name, &mut self.reader).named(read);
        self.skip_entry().and(result)
    }

    /// After the last entry: checks that the archive was not cut there.
    pub(crate) fn check_end(&self) -> Result<()> {
        if self.has_end_mark { Ok(()) } else { Err(cut_short()) }
    }

    fn skip_entry(&mut self) -> Result<()> {
        self.reader.set_limit(self.reader.limit().saturating_add(std::mem::take(&mut self.padding)));
        io::copy(&mut self.reader, &mut io::sink())?;
        if self.reader.limit() == 0 { Ok(()) } else { Err(cut_short()) }
    }

    fn next_header(&mut self) -> Result<Option<Header>> {
        self.skip_entry()?;
        let mut block = Vec::with_capacity(BLOCK_LEN);
        while block.iter().all(|&byte| byte == 0) {
            self.has_end_mark |= block.len() == BLOCK_LEN;
            block.clear();
            if self.reader.get_mut().take(BLOCK_LEN as u64).read_to_end(&mut block)? == 0 {
                return Ok(None);
            }
        }
        let header = (block.len() == BLOCK_LEN).then(|| Header::from_byte_slice(&block)).filter(|it| is_intact(it));
        let header = header.ok_or_else(|| Error::invalid("this is not a tar archive, or a damaged one"))?;
        let size = header.entry_size()?;
        self.reader.set_limit(size);
        (self.padding, self.has_end_mark) = (size.wrapping_neg() % BLOCK_LEN as u64, false);
        Ok(Some(header.clone()))
    }

    fn extension(&mut self) -> Result<Vec<u8>> {
        if self.reader.limit() > LONGEST_EXTENSION {
            return Err(Error::invalid("a header in the tar archive is longer than 1 MiB"));
        }
        let mut bytes = Vec::new();
        self.reader.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

fn is_intact(header: &Header) -> bool {
    let mut right = header.clone();
    right.set_cksum();
    header.cksum().ok() == right.cksum().ok()
}

fn cut_short() -> Error {
    Error::invalid("the tar archive is cut short")
}

/// The paths of the entries that begin within these bytes. There are none if it is not an archive.
pub(crate) fn first_paths(start: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let mut archive = Archive::new("", start);
    std::iter::from_fn(move || archive.next().ok()?)
}
