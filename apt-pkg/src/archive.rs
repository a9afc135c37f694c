//! The `ar` archives that `.deb` files are, and the `tar` archives in them.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::{Component, Path};
use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use bstr::ByteSlice;
use solv_formats::Input;

use crate::error::InFile;
use crate::{Error, Result};

const MAGIC: &[u8] = b"!<arch>\n";
const HEAD_LEN: u64 = 60;

/// A stretch of a file. Reading it leaves the file's position alone.
#[derive(Clone)]
pub struct Stretch {
    pub name: String,
    file: Arc<File>,
    pub start: u64,
    pub len: u64,
}

impl Read for Stretch {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = buffer.len().min(self.len.try_into().unwrap_or(usize::MAX));
        self.file.read_exact_at(&mut buffer[..wanted], self.start)?;
        (self.start, self.len) = (self.start + wanted as u64, self.len - wanted as u64);
        Ok(wanted)
    }
}

impl Stretch {
    pub fn whole(name: String, file: File) -> Result<Self> {
        Ok(Self { len: file.metadata().in_file(&name)?.len(), file: Arc::new(file), start: 0, name })
    }

    /// `offset` counts from this stretch's start.
    pub fn part(&self, offset: u64, len: u64) -> Result<Self> {
        if offset.checked_add(len).is_none_or(|end| end > self.len) {
            return Err(format!("the archive is too short: {len} bytes should follow byte {offset}"))
                .in_file(&self.name);
        }
        Ok(Self { start: self.start + offset, len, ..self.clone() })
    }

    pub fn to_vec(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.clone().read_to_end(&mut bytes).in_file(&self.name).map(|_| bytes)
    }

    /// Takes it as a `tar` archive in any compression, and calls `visit` for each entry until that says to stop.
    pub fn for_each_entry<E: From<Error>>(
        &self,
        mut visit: impl FnMut(&mut tar::Entry<'_, Input<'static>>) -> Result<bool, E>,
    ) -> Result<(), E> {
        let mut archive = tar::Archive::new(Input::new(&self.name, self.clone()));
        for entry in archive.entries().in_file(&self.name)? {
            if !visit(&mut entry.in_file(&self.name)?)? {
                break;
            }
        }
        // A compressed stream has its checksum at its end.
        Ok(io::copy(&mut archive.into_inner(), &mut io::sink()).map(drop).in_file(&self.name)?)
    }

    /// Unpacks it as a `tar` archive. An entry that would land outside the folder is an error.
    pub fn unpack(&self, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder).in_file(folder)?;
        self.for_each_entry(|entry| match entry.unpack_in(folder).map_err(with_cause).in_file(&self.name)? {
            true => Ok(true),
            false => Err(format!("{} leads out of the folder", entry.path_bytes().as_bstr())).in_file(&self.name),
        })
    }
}

/// `tar` keeps the reason out of its own message.
fn with_cause(error: io::Error) -> String {
    std::error::Error::source(&error).map_or(error.to_string(), |cause| format!("{error}: {cause}"))
}

/// One file of an `ar` archive.
#[derive(Clone)]
pub struct Member {
    pub name: Vec<u8>,
    pub mtime: u64,
    pub uid: u32,
    pub gid: u32,
    pub mode: u32,
    pub content: Stretch,
}

pub fn members(archive: &Stretch) -> Result<Vec<Member>> {
    if !archive.part(0, MAGIC.len() as u64).and_then(|start| start.to_vec()).is_ok_and(|start| start == MAGIC) {
        return Err("it is no ar archive").in_file(&archive.name);
    }
    let (mut offset, mut members) = (MAGIC.len() as u64, Vec::new());
    while offset < archive.len {
        let head = archive.part(offset, HEAD_LEN)?.to_vec()?;
        let number = |digits: &[u8], radix| {
            let parsed = u64::from_str_radix(&digits.trim_ascii().to_str_lossy(), radix).ok();
            parsed
                .or(digits.trim_ascii().is_empty().then_some(0))
                .filter(|_| head.ends_with(b"`\n"))
                .ok_or_else(|| Error(format!("{}: the member at byte {offset} has a bad header", archive.name)))
        };
        let (len, short_name) = (number(&head[48..58], 10)?, head[..16].trim_ascii_end());
        let stored = archive.part(offset + HEAD_LEN, len)?;
        // BSD puts a long name before the content.
        let name_len = short_name.strip_prefix(b"#1/").map(|digits| number(digits, 10)).transpose()?;
        let name = name_len.map_or(Ok(short_name.into()), |len| stored.part(0, len)?.to_vec())?;
        let name = name.trim_end_with(|c| c == '/' || c == '\0').to_vec();
        let content = stored.part(name_len.unwrap_or(0), len - name_len.unwrap_or(0))?;
        members.push(Member {
            mtime: number(&head[16..28], 10)?,
            uid: number(&head[28..34], 10)? as u32,
            gid: number(&head[34..40], 10)? as u32,
            mode: number(&head[40..48], 8)? as u32,
            content: Stretch { name: format!("{}: {}", archive.name, name.as_bstr()), ..content },
            name,
        });
        offset += HEAD_LEN + len + len % 2;
    }
    Ok(members)
}

impl Member {
    /// Tells whether the file could be given its owner.
    pub fn extract(&self, folder: &Path) -> Result<bool> {
        let name = self.name.to_path_lossy();
        if !matches!(Vec::from_iter(name.components())[..], [Component::Normal(_)]) {
            return Err("its name leads out of the folder").in_file(&self.content.name);
        }
        let path = folder.join(name);
        // What is there may be a link, which must not be written through.
        _ = fs::remove_file(&path);
        let write = || {
            let mut file = File::options().write(true).create_new(true).mode(self.mode & 0o777).open(&path)?;
            io::copy(&mut self.content.clone(), &mut file)?;
            file.set_modified(UNIX_EPOCH + Duration::from_secs(self.mtime))?;
            io::Result::Ok(std::os::unix::fs::fchown(file, Some(self.uid), Some(self.gid)).is_ok())
        };
        write().in_file(&path)
    }
}
