//! Payloads: ZIP files whose paths are relative to the root.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::{Code, Error, Result, Version, files};

/// What a metajson says of one.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Payload {
    pub arch: String,
    pub size: u64,
    /// The most that it may unpack to.
    pub isize: u64,
    pub sha256: String,
    /// Its files and links, and with a `/` at the end its empty folders.
    pub files: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub url: Option<String>,
    /// What `build` has made it for, so that it is not signed as a later version.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<Version>,
}

/// Our own files in the root start with this while a commit is under way.
pub const RESERVED_PREFIX: &str = ".syspkg-";

/// For a path and for the target of a link. It leaves room for the root and for our own names.
const LONGEST_PATH: usize = 1024;

pub fn is_arch(text: &str) -> bool {
    (1..=32).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
}

/// A path must stay below the root, and have only one spelling.
fn check_path(path: &str) -> Result<()> {
    if path.len() > LONGEST_PATH {
        return Err(damaged(format!("a path has more than {LONGEST_PATH} bytes")));
    }
    let is_name = |name: &str| {
        !matches!(name, "" | "." | "..") && !name.starts_with(RESERVED_PREFIX) && !name.contains(char::is_control)
    };
    let is_safe = path.strip_suffix('/').unwrap_or(path).split('/').all(is_name);
    is_safe
        .then_some(())
        .ok_or_else(|| Code::Malformed.because(format!("the path '{}' is not allowed", path.escape_debug())))
}

/// The folders that a path lies in, outermost first.
pub fn ancestors(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(slash, _)| &path[..slash])
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Code::Malformed.because(format!("the payload is damaged: {error}"))
}

impl Payload {
    pub fn check_all(all: &[Self]) -> Result<(), String> {
        for (at, Self { arch, sha256, files, .. }) in all.iter().enumerate() {
            if !is_arch(arch) || all[..at].iter().any(|earlier| earlier.arch == *arch) {
                return Err(format!("the architecture '{}' is malformed or comes twice", arch.escape_debug()));
            }
            if sha256.len() != 64 || files.iter().any(|path| path.contains(char::is_control)) {
                return Err(format!("the sha256 or a path of {arch} is malformed"));
            }
        }
        if all.is_empty() { Err("there are none".into()) } else { Ok(()) }
    }

    /// Reads a whole ZIP file, and says what a metajson must say of it.
    pub fn describe(arch: &str, file: &File) -> Result<Self> {
        let (size, sha256) = files::measure(file).map_err(damaged)?;
        let mut archive = Archive::open(file, u64::MAX)?;
        let files = archive.listed().cloned().collect();
        archive.test()?;
        Ok(Self {
            arch: arch.into(),
            size,
            isize: u64::MAX - archive.allowance,
            sha256,
            files,
            url: None,
            version: None,
        })
    }

    /// Opens a ZIP file that has this size, this hash and just these entries.
    pub fn open<'a>(&self, file: &'a File) -> Result<Archive<'a>> {
        let (size, sha256) = files::measure(file).map_err(damaged)?;
        if size != self.size || !sha256.eq_ignore_ascii_case(&self.sha256) {
            return Err(Code::Malformed.because("the payload does not have the size and the hash that were signed"));
        }
        let archive = Archive::open(file, self.isize)?;
        let (found, listed): (HashSet<_>, HashSet<_>) = (archive.listed().collect(), self.files.iter().collect());
        match found.symmetric_difference(&listed).min() {
            Some(path) => {
                Err(Code::Malformed.because(format!("{path} is in only one of the payload and its list of files")))
            }
            None => Ok(archive),
        }
    }
}

pub struct Entry {
    pub path: String,
    pub mode: u32,
    pub is_link: bool,
    /// A folder that holds other entries. The list of files does not have it.
    is_implied: bool,
}

/// A ZIP file whose paths are safe.
pub struct Archive<'a> {
    zip: ZipArchive<&'a File>,
    pub entries: Vec<Entry>,
    /// How many more bytes may be unpacked.
    allowance: u64,
}

impl<'a> Archive<'a> {
    fn open(file: &'a File, allowance: u64) -> Result<Self> {
        let (mut zip, mut entries) = (ZipArchive::new(file).map_err(damaged)?, Vec::new());
        for number in 0..zip.len() {
            let entry = zip.by_index_raw(number).map_err(damaged)?;
            let path = String::from_utf8(entry.name_raw().into()).map_err(|_| damaged("a path is not in UTF-8"))?;
            check_path(&path)?;
            let usual = if path.ends_with('/') { 0o755 } else { 0o644 };
            // `unix_mode` would drop the sticky bit and its like.
            let mode =
                Some(entry.external_attributes() >> 16).filter(|&mode| mode != 0).map_or(usual, |mode| mode & 0o7777);
            entries.push(Entry { is_link: entry.is_symlink() && !path.ends_with('/'), is_implied: false, path, mode });
        }
        let folders: HashSet<String> =
            entries.iter().flat_map(|entry| ancestors(entry.path.trim_end_matches('/'))).map(String::from).collect();
        for entry in &mut entries {
            entry.is_implied = entry.path.strip_suffix('/').is_some_and(|folder| folders.contains(folder));
        }
        match entries.iter().find(|entry| folders.contains(&entry.path)) {
            Some(entry) => {
                Err(Code::Malformed.because(format!("the payload writes through {}, which is no folder", entry.path)))
            }
            None => Ok(Self { zip, entries, allowance }),
        }
    }

    fn listed(&self) -> impl Iterator<Item = &String> {
        self.entries.iter().filter(|entry| !entry.is_implied).map(|entry| &entry.path)
    }

    /// Unpacks everything, to nowhere.
    pub fn test(&mut self) -> Result<()> {
        (0..self.entries.len()).try_for_each(|index| match self.entries[index].is_link {
            true => self.target(index).map(drop),
            false => self.read(index, &mut io::sink(), Path::new("")),
        })
    }

    /// The [fingerprint](files::fingerprint) of each file and link, by its path.
    pub fn fingerprints(&mut self) -> Result<BTreeMap<String, String>> {
        struct Hashing(ring::digest::Context);
        impl Write for Hashing {
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
                self.0.update(bytes);
                Ok(bytes.len())
            }

            fn flush(&mut self) -> io::Result<()> {
                Ok(())
            }
        }
        let mut all = BTreeMap::new();
        for index in 0..self.entries.len() {
            let Entry { path, is_link, .. } = &self.entries[index];
            if *is_link {
                all.insert(path.clone(), files::link_fingerprint(&self.target(index)?));
            } else if !path.ends_with('/') {
                let (path, mut hashing) = (path.clone(), Hashing(ring::digest::Context::new(&ring::digest::SHA256)));
                self.read(index, &mut hashing, Path::new(""))?;
                all.insert(path, hex::encode(hashing.0.finish()));
            }
        }
        Ok(all)
    }

    /// What a link points to.
    pub fn target(&mut self, index: usize) -> Result<OsString> {
        let mut out = io::Cursor::new([0; LONGEST_PATH]);
        let is_whole = self.read(index, &mut out, Path::new("")).is_ok();
        let target = &out.get_ref()[..out.position() as usize];
        if !is_whole || target.is_empty() || target.contains(&0) {
            return Err(damaged(format!("the link {} has no possible target", self.entries[index].path)));
        }
        Ok(OsString::from_vec(target.into()))
    }

    /// Unpacks an entry to `out`, which is the file `name`.
    pub fn read(&mut self, index: usize, out: &mut impl Write, name: &Path) -> Result<()> {
        let (mut entry, mut block) = (self.zip.by_index(index).map_err(damaged)?, [0; 32 << 10]);
        while let len @ 1.. = entry.read(&mut block).map_err(damaged)? {
            let left = self.allowance.checked_sub(len as u64);
            self.allowance =
                left.ok_or_else(|| Code::Malformed.because("the payload unpacks to more than it has declared"))?;
            out.write_all(&block[..len]).map_err(Error::writing(name))?;
        }
        Ok(())
    }
}

/// Packs what is in a folder. The same content always gives the same bytes.
pub fn pack(folder: &Path, out: &File) -> Result<()> {
    let (mut zip, mut waiting) = (ZipWriter::new(out), files::entries(folder)?);
    waiting.reverse();
    while let Some(path) = waiting.pop() {
        let name = path.strip_prefix(folder).ok().and_then(Path::to_str);
        let name = name.ok_or_else(|| Code::Io.because(format!("{}: its name is not in UTF-8", path.display())))?;
        let inside = if path.is_symlink() { Vec::new() } else { files::entries(&path)? };
        add(&mut zip, &path, name).map_err(Code::Io.about(path.display()))?;
        waiting.extend(inside.into_iter().rev());
    }
    zip.finish().map(drop).map_err(Code::Io.about(folder.display()))
}

fn add(zip: &mut ZipWriter<&File>, path: &Path, name: &str) -> io::Result<()> {
    let about = path.symlink_metadata()?;
    let options = SimpleFileOptions::default()
        .last_modified_time(zip::DateTime::DEFAULT)
        .external_attributes(about.permissions().mode() << 16);
    if about.is_symlink() {
        let target = path
            .read_link()?
            .into_os_string()
            .into_string()
            .map_err(|_| io::Error::other("its target is not in UTF-8"))?;
        Ok(zip.add_symlink(name, target, options)?)
    } else if about.is_dir() {
        Ok(zip.add_directory(name, options)?)
    } else if about.is_file() {
        zip.start_file(name, options.large_file(about.len() >= 1 << 31))?;
        io::copy(&mut File::open(path)?, zip).map(drop)
    } else {
        Err(io::Error::other("only files, links and folders can be packed"))
    }
}
