//! Vertical data: one long run of values, cut into pages that are read and expanded on first use.
//!
//! A file that is overwritten meanwhile would give other packages' values, and its size and times need not show that.
//! So loading takes a checksum of each page.

use std::fs::File;
use std::io::{self, Seek};
use std::sync::{Arc, OnceLock};

use solv_core::store::Source;

use super::compress::{compress, expand};
use super::stream::Stream;
use crate::digest::crc32;
use crate::{Error, Result};

const PAGE_LEN: usize = 32 << 10;

/// Where the pages lie as they are in the file.
enum Stored {
    File(Arc<File>),
    Memory(Vec<u8>),
}

struct Page {
    offset: u64,
    stored_len: usize,
    is_compressed: bool,
    /// Of the stored bytes.
    crc: u32,
    content: OnceLock<Vec<u8>>,
    /// The one value that starts in this page and ends in a later one, and its offset.
    spilling: OnceLock<(u64, Vec<u8>)>,
}

impl Page {
    /// Takes a page from a stream, and gives its stored bytes too. `offset` is where those will lie.
    fn read<'a>(stream: &'a mut Stream<'_, '_>, offset: u64) -> Result<(Self, &'a [u8])> {
        let header = stream.u32()?;
        let (stored_len, is_compressed) = (header as usize / 2, header % 2 == 1);
        if !(1..=PAGE_LEN).contains(&stored_len) {
            return Err(Error::invalid("a page has an impossible length"));
        }
        let (bytes, (content, spilling)) = (stream.take(stored_len)?, Default::default());
        Ok((Self { offset, stored_len, is_compressed, crc: crc32(bytes), content, spilling }, bytes))
    }
}

pub(super) struct Pages {
    name: String,
    stored: Stored,
    pages: Vec<Page>,
}

impl Pages {
    /// Checks that the pages of `len` bytes are all there, and leaves the stream behind them.
    pub(super) fn read(stream: &mut Stream<'_, '_>, len: u64) -> Result<Self> {
        if len > 0 && stream.u32()? as usize != PAGE_LEN {
            return Err(Error::invalid("unsupported page size"));
        }
        let (count, input) = (len.div_ceil(PAGE_LEN as u64), stream.release());
        let (name, mut pages) = (input.name().to_owned(), Vec::new());
        let stored = match input.seekable().filter(|_| count > 0) {
            Some(mut file) => {
                let mut end = file.stream_position()?;
                for _ in 0..count {
                    let page = pages.push_mut(Page::read(stream, end + size_of::<u32>() as u64)?.0);
                    end = page.offset + page.stored_len as u64;
                }
                // This leaves the file at the last byte that was used.
                stream.release().seekable();
                Stored::File(file)
            }
            None => {
                let mut all = Vec::new();
                for _ in 0..count {
                    let (page, bytes) = Page::read(stream, all.len() as u64)?;
                    all.extend_from_slice(bytes);
                    pages.push(page);
                }
                // Going on to the end has a decompressor verify its checksum.
                stream.peek(1)?;
                stream.release();
                Stored::Memory(all)
            }
        };
        Ok(Self { name, stored, pages })
    }

    fn content(&self, index: usize) -> Result<&[u8]> {
        let page = self.pages.get(index).ok_or_else(damaged)?;
        if let Some(content) = page.content.get() {
            return Ok(content);
        }
        let mut bytes = vec![0; page.stored_len];
        match &self.stored {
            Stored::File(file) => {
                crate::platform::read_exact_at(file, &mut bytes, page.offset).map_err(|error| match error.kind() {
                    io::ErrorKind::UnexpectedEof => damaged(),
                    _ => error.into(),
                })?
            }
            Stored::Memory(all) => bytes.copy_from_slice(&all[page.offset as usize..][..page.stored_len]),
        }
        if crc32(&bytes) != page.crc {
            return Err(damaged());
        }
        let content = if page.is_compressed { expand(&bytes, PAGE_LEN) } else { Some(bytes) };
        let is_last = index + 1 == self.pages.len();
        let content = content.filter(|content| is_last || content.len() == PAGE_LEN).ok_or_else(damaged)?;
        Ok(page.content.get_or_init(|| content))
    }

    pub(super) fn value(&self, offset: u64, len: usize) -> Result<&[u8]> {
        let (first, start) = ((offset / PAGE_LEN as u64) as usize, (offset % PAGE_LEN as u64) as usize);
        if let Some(bytes) = self.content(first)?.get(start..start + len) {
            return Ok(bytes);
        }
        let cell = &self.pages[first].spilling;
        if cell.get().is_none() {
            let mut bytes = Vec::new();
            for index in first..(first * PAGE_LEN + start + len).div_ceil(PAGE_LEN) {
                let part = self.content(index)?.get(if index == first { start } else { 0 }..).ok_or_else(damaged)?;
                bytes.extend_from_slice(&part[..part.len().min(len - bytes.len())]);
            }
            cell.get_or_init(|| (offset, bytes));
        }
        let same = cell.get().filter(|(known, bytes)| (*known, bytes.len()) == (offset, len));
        same.map(|(_, bytes)| &bytes[..]).ok_or_else(damaged)
    }
}

fn damaged() -> Error {
    Error::invalid("a page is damaged, or the file was changed after loading")
}

impl Source for Pages {
    fn bytes(&self, offset: u64, len: usize) -> solv_core::Result<&[u8]> {
        self.value(offset, len)
            .map_err(|error| solv_core::Error::Unreadable(solv_core::Fault::new(error.in_file(&self.name))))
    }
}

pub(super) fn write_pages(out: &mut Vec<u8>, data: &[u8]) {
    if !data.is_empty() {
        out.extend((PAGE_LEN as u32).to_be_bytes());
    }
    for page in data.chunks(PAGE_LEN) {
        let compressed = Some(compress(page)).filter(|compressed| compressed.len() < page.len());
        let stored = compressed.as_deref().unwrap_or(page);
        out.extend((2 * stored.len() as u32 + u32::from(compressed.is_some())).to_be_bytes());
        out.extend_from_slice(stored);
    }
}
