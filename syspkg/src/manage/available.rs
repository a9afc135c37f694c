//! What the repositories offer.
//!
//! `available` is a link to a folder that never changes. An update makes another, and then turns the link. The folder
//! has each package's signed `ID.json`, its `attachments`, and two indexes:
//!
//! - `index` has a line of JSON for the repositories, and one for each package.
//! - `files` has the paths of each package in the same order, one in a line, with a NUL behind each package.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::installed::{FORMAT, parse_stored};
use super::repositories::Source;
use crate::address::Address;
use crate::keys::Authority;
use crate::{Certificate, Code, Error, Result, Root, Summary, files};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub summary: Summary,
    /// Of its metajson.
    pub address: Address,
    /// The one that vouches for its signer. `None` if that is trusted directly.
    pub repository: Option<Address>,
    /// Whether it was added by its address.
    pub is_unlisted: bool,
    pub maintainer: String,
    /// Where its payload is.
    pub download: Address,
    pub attachments: std::ops::Range<u32>,
}

/// A repository as it was at the last update.
#[derive(Clone, Serialize, Deserialize)]
pub struct Known {
    pub address: Address,
    pub certificate: String,
    /// Of the newest list that has been seen.
    #[serde(default)]
    pub date: Option<String>,
}

impl Known {
    pub fn authority(&self, root: &Root) -> Result<Authority> {
        Authority::remembered(root, Certificate::from_pem(&self.certificate)?)
    }
}

#[derive(Serialize, Deserialize)]
struct Head {
    format: u32,
    repositories: Vec<Known>,
    /// The repository of each package, by its place.
    origins: Vec<Option<u32>>,
    ids: Vec<String>,
}

#[derive(Default)]
pub struct Available {
    folder: PathBuf,
    /// Only those that are still configured, with the same key.
    pub repositories: Vec<Known>,
    /// Each id with its number, in order.
    ids: Vec<(String, usize)>,
    index: String,
    /// Where each line of it ends. They are parsed on demand.
    line_ends: Vec<usize>,
}

impl Available {
    pub fn read(root: &Root) -> Result<Self> {
        let folder = root.available().canonicalize().unwrap_or_else(|_| root.available());
        let path = folder.join("index");
        let Some(index) = files::read_text(&path)? else { return Ok(Self::default()) };
        let line_ends: Vec<_> = memchr::memchr_iter(b'\n', index.as_bytes()).chain([index.len()]).collect();
        let (Head { mut repositories, origins, ids, .. }, sources) =
            (parse_stored(&path, &index[..line_ends[0]])?, Source::all(root)?);
        let is_pinned = |known: &Known| {
            let key = Certificate::from_pem(&known.certificate).map(|certificate| certificate.key_hash);
            sources
                .iter()
                .any(|source| source.address == known.address && key.as_ref().is_ok_and(|key| *key == source.key))
        };
        let current: HashSet<_> =
            repositories.iter().zip(0..).filter(|(known, _)| is_pinned(known)).map(|(_, at)| at).collect();
        repositories.retain(is_pinned);
        let numbered =
            ids.into_iter().zip(0..).zip(origins).filter(|(_, origin)| origin.is_none_or(|at| current.contains(&at)));
        let mut ids: Vec<_> = numbered.map(|(numbered, _)| numbered).collect();
        ids.sort_unstable();
        Ok(Self { folder, repositories, ids, index, line_ends })
    }

    /// In order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = &str> {
        self.ids.iter().map(|(id, _)| id.as_str())
    }

    pub fn place(&self, id: &str) -> Option<usize> {
        self.ids.binary_search_by(|(own, _)| own.as_str().cmp(id)).ok()
    }

    pub fn get(&self, id: &str) -> Result<Option<Offer>> {
        let line =
            |number: usize| self.line_ends.get(number..number + 2).map_or("", |ends| &self.index[ends[0]..ends[1]]);
        let parse = |at: usize| serde_json::from_str(line(self.ids[at].1));
        self.place(id).map(parse).transpose().map_err(Code::Io.about(self.folder.join("index").display()))
    }

    pub fn document(&self, id: &str) -> Result<String> {
        let path = self.folder.join(format!("{id}.json"));
        fs::read_to_string(&path).map_err(Code::NotFound.about(path.display()))
    }

    pub fn attachment(&self, number: u32) -> PathBuf {
        self.folder.join(format!("attachments/{number}.png"))
    }

    pub fn known(&self, address: &Address) -> Option<&Known> {
        self.repositories.iter().find(|known| known.address == *address)
    }

    /// The packages that have a path with this text in it.
    pub fn having_file(&self, text: &str) -> Result<Vec<&str>> {
        let (path, finder) = (self.folder.join("files"), memchr::memmem::Finder::new(text));
        let search = || {
            let (mut reader, mut paths, mut hits) =
                (BufReader::with_capacity(128 << 10, File::open(&path)?), Vec::new(), Vec::new());
            while reader.read_until(0, &mut paths)? > 0 {
                hits.push(finder.find(&paths).is_some());
                paths.clear();
            }
            std::io::Result::Ok(hits)
        };
        let hits = if self.ids.is_empty() { Vec::new() } else { search().map_err(Code::Io.about(path.display()))? };
        Ok(self.ids.iter().filter(|&&(_, number)| hits.get(number) == Some(&true)).map(|(id, _)| id.as_str()).collect())
    }
}

/// The folder that is to become the available one.
pub struct Draft {
    folder: tempfile::TempDir,
    attachments: u32,
}

impl Draft {
    pub fn new(root: &Root) -> Result<Self> {
        let (state, mut builder) = (root.state(""), tempfile::Builder::new());
        let folder = builder
            .prefix("available.")
            .permissions(fs::Permissions::from_mode(0o755))
            .tempdir_in(&state)
            .map_err(Error::writing(&state))?;
        fs::create_dir(folder.path().join("attachments")).map_err(Error::writing(&state))?;
        Ok(Self { folder, attachments: 0 })
    }

    fn write(&self, name: &str, content: &[u8]) -> Result<()> {
        let path = self.folder.path().join(name);
        fs::write(&path, content).map_err(Error::writing(&path))
    }

    /// One that is unchanged is linked, which spares the disk.
    pub fn add_document(&self, id: &str, document: &str, old: &Available) -> Result<()> {
        let name = format!("{id}.json");
        let path = self.folder.path().join(&name);
        // A lower version may be there, as a link that must not be written through.
        files::remove(&path)?;
        let is_same = old.place(id).is_some() && old.document(id).is_ok_and(|stored| stored == document);
        if is_same && fs::hard_link(old.folder.join(&name), &path).is_ok() {
            Ok(())
        } else {
            self.write(&name, document.as_bytes())
        }
    }

    /// Gives their numbers.
    pub fn add_attachments(&mut self, images: &[Vec<u8>]) -> Result<std::ops::Range<u32>> {
        let numbers = self.attachments..self.attachments + images.len() as u32;
        self.attachments = numbers.end;
        images
            .iter()
            .zip(numbers.clone())
            .try_for_each(|(image, number)| self.write(&format!("attachments/{number}.png"), image))?;
        Ok(numbers)
    }

    /// Each package comes with its part of `files`.
    pub fn publish(self, root: &Root, repositories: Vec<Known>, packages: &[(Offer, String)]) -> Result<()> {
        let origin = |offer: &Offer| {
            repositories.iter().position(|known| Some(&known.address) == offer.repository.as_ref()).map(|at| at as u32)
        };
        let (origins, ids) = packages.iter().map(|(offer, _)| (origin(offer), offer.summary.id.clone())).unzip();
        let (head, folder) = (Head { format: FORMAT, origins, ids, repositories }, self.folder.path());
        let write_indexes = || {
            let [index, paths] = ["index", "files"].map(|name| File::create(folder.join(name)).map(BufWriter::new));
            let (mut index, mut paths) = (index?, paths?);
            serde_json::to_writer(&mut index, &head)?;
            for (offer, own_paths) in packages {
                index.write_all(b"\n").and_then(|()| write!(paths, "{own_paths}\0"))?;
                serde_json::to_writer(&mut index, offer)?;
            }
            index.flush().and(paths.flush())
        };
        write_indexes().map_err(Error::writing(folder))?;
        files::flush(folder)?;
        link(&root.state("attachments"), Path::new("available/attachments"))?;
        link(&root.available(), Path::new(folder.file_name().unwrap_or_default()))?;
        let folder = self.folder.keep();
        files::flush(&folder)?;
        let is_old = |path: &PathBuf| {
            *path != folder && path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"available."))
        };
        files::entries(&root.state(""))?.into_iter().filter(is_old).try_for_each(|path| files::remove(&path))
    }
}

fn link(path: &Path, target: &Path) -> Result<()> {
    let new = path.with_extension("new");
    files::remove(&new)?;
    std::os::unix::fs::symlink(target, &new).and_then(|()| fs::rename(&new, path)).map_err(Error::writing(path))
}
