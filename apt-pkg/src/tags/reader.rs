//! Going through the stanzas of a file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::os::unix::fs::FileExt;

use memchr::memmem;
use solv_formats::io::LONGEST_UNIT;
use solv_formats::{Compression, Input};

use super::Section;
use crate::error::InFile;
use crate::{Error, Result};

const FIRST_READ: usize = 8 << 10;

pub struct Reader {
    input: Input<'static>,
    buffer: Vec<u8>,
    /// How much of the buffer is used up, and how much of it holds only whole stanzas.
    start: usize,
    whole: usize,
    /// Where the next stanza starts in the decompressed text.
    offset: u64,
}

impl Reader {
    pub fn new(input: Input<'static>) -> Self {
        Self { input, buffer: Vec::new(), start: 0, whole: 0, offset: 0 }
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn next(&mut self) -> Result<Option<Section>> {
        while self.start < self.whole || self.refill()? {
            let (section, len) = Section::take(&self.buffer[self.start..self.whole]);
            (self.start, self.offset) = (self.start + len, self.offset + len as u64);
            if !section.text.is_empty() {
                // The empty line behind the last stanza counts even if the file lacks it.
                self.offset += u64::from(section.text.len() == len);
                return Ok(Some(section));
            }
        }
        Ok(None)
    }

    /// Reads until there is a whole stanza, and tells whether anything is left.
    fn refill(&mut self) -> Result<bool> {
        let mut wanted = (2 * self.buffer.len()).clamp(FIRST_READ, 128 << 10);
        self.buffer.drain(..std::mem::take(&mut self.start));
        while self.buffer.len() <= LONGEST_UNIT {
            self.buffer.reserve(wanted + 1);
            let added =
                self.input.by_ref().take(wanted as u64).read_to_end(&mut self.buffer).in_file(self.input.name())?;
            let behind = |gap: &[u8]| memmem::rfind(&self.buffer, gap).map(|at| at + gap.len());
            if let Some(end) =
                if added < wanted { Some(self.buffer.len()) } else { behind(b"\n\n").or_else(|| behind(b"\n\r\n")) }
            {
                self.whole = end;
                return Ok(end > 0);
            }
            wanted = self.buffer.len();
        }
        self.whole = 0;
        Err(Error(format!("the stanza at byte {} is longer than {} MiB", self.offset, LONGEST_UNIT >> 20)))
            .in_file(self.input.name())
    }

    /// Makes the stanza at this offset the next. A compressed file is read again from its start.
    pub fn jump(&mut self, offset: u64) -> Result<()> {
        let name = self.input.name().to_owned();
        let file = self.input.file().ok_or("a stream cannot jump").in_file(&name)?;
        let input = file.try_clone().and_then(|file| positioned(&name, file, offset)).in_file(&name)?;
        *self = Self { offset, ..Self::new(input) };
        Ok(())
    }
}

fn positioned(name: &str, mut file: File, offset: u64) -> io::Result<Input<'static>> {
    let mut magic = [0; Compression::MAGIC_LEN];
    file.read_at(&mut magic, 0)?;
    let skipped = if Compression::from_content(&magic).is_some() { offset } else { 0 };
    file.seek(SeekFrom::Start(offset - skipped))?;
    let mut input = Input::from_file(name, file);
    io::copy(&mut input.by_ref().take(skipped), &mut io::sink())?;
    Ok(input)
}
