//! A repository's folder: `repomd.xml`, and the documents that it lists.

use std::path::{Component, Path, PathBuf};

use bstr::ByteSlice;
use solv_core::building::LoadFlags;
use solv_core::store::{ChecksumKind, Entry, Record, Subject, Value, ValueType};
use solv_core::{Pool, RepoId, known};

use super::{add_deltainfoxml, add_repomdxml, add_rpmmd, add_updateinfoxml};
use crate::digest::open_checked;
use crate::load::{Optional, all_or_nothing, defer};
use crate::{Error, Input, Parts, Result, When, add_appdata};

const NEW: LoadFlags = LoadFlags::empty();
const EXTEND: LoadFlags = LoadFlags::EXTEND_SOLVABLES;

type Reader = fn(&mut Pool, RepoId, &mut Input<'_>, LoadFlags) -> Result<()>;

/// The `repomd.xml` in a folder, or in its `repodata`.
pub fn find_repomd(dir: &Path) -> Option<PathBuf> {
    ["repomd.xml", "repodata/repomd.xml"].into_iter().map(|name| dir.join(name)).find(|path| path.is_file())
}

/// Reads an rpm-md repository. Of the documents that it lists, only primary has to be there.
///
/// # Errors
/// If a document cannot be read, is malformed or has the wrong checksum. The repository is then as it was.
pub fn add_rpmmd_folder(pool: &mut Pool, repo: RepoId, dir: &Path, parts: Parts) -> Result<()> {
    let path = find_repomd(dir).unwrap_or_else(|| dir.join("repodata/repomd.xml"));
    add_listed(pool, repo, &mut Input::open(&path)?, &path, parts)
}

/// Reads the `repomd.xml` that lies at `path`, and what it lists.
pub(crate) fn add_listed(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    path: &Path,
    parts: Parts,
) -> Result<()> {
    all_or_nothing(pool, |pool| Listing::new(pool, repo, input, path)?.read(pool, repo, parts))
}

/// Opens the first document of these types that a repository's folder has, such as `modules`. Its checksum is checked.
///
/// # Errors
/// If that or `repomd.xml` cannot be read.
pub fn open_document(dir: &Path, kinds: &[&str]) -> Result<Option<Input<'static>>> {
    let (Some(path), mut pool) = (find_repomd(dir), Pool::new()) else { return Ok(None) };
    let repo = pool.add_unnamed_repo();
    Listing::new(&mut pool, repo, &mut Input::open(&path)?, &path)?.open(kinds, false)
}

struct Document {
    kind: String,
    location: PathBuf,
    path: PathBuf,
    checksum: Option<(ChecksumKind, Vec<u8>)>,
}

impl Document {
    fn new(pool: &Pool, item: Record<'_>, dir: &Path) -> Result<Self> {
        let text = |key| -> Result<String> {
            Ok(item.get(key)?.and_then(|value| pool.value_str(value)).unwrap_or_default().to_str_lossy().into())
        };
        let location = PathBuf::from(text(known::REPOSITORY_REPOMD_LOCATION)?);
        let places = [dir.join(location.strip_prefix("repodata").unwrap_or(&location)), dir.join("..").join(&location)];
        let path = places.iter().find(|path| path.is_file()).unwrap_or(&places[0]).clone();
        let checksum = match item.get(known::REPOSITORY_REPOMD_CHECKSUM)? {
            Some(Value::Checksum(kind, digest)) => Some((kind, digest.to_vec())),
            _ => None,
        };
        Ok(Self { kind: text(known::REPOSITORY_REPOMD_TYPE)?, location, path, checksum })
    }

    fn checksum(&self) -> Option<(ChecksumKind, &[u8])> {
        self.checksum.as_ref().map(|(kind, digest)| (*kind, &digest[..]))
    }

    fn checked_path(&self) -> Result<&Path> {
        if self.location.components().any(|part| !matches!(part, Component::Normal(_) | Component::CurDir)) {
            return Err(Error::invalid(format!("the location {} leaves the repository", self.location.display())));
        }
        Ok(&self.path)
    }

    fn open(&self) -> Result<Input<'static>> {
        open_checked(self.checked_path()?, self.checksum())
    }
}

struct Listing(Vec<Document>);

impl Listing {
    /// Reads the `repomd.xml` that lies at `path`.
    fn new(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, path: &Path) -> Result<Self> {
        add_repomdxml(pool, repo, input, NEW)?;
        let own = Subject::InRepodata(pool.last_repodata(repo), Entry::Meta);
        let Some(Value::Structures(list)) = pool.lookup(own, known::REPOSITORY_REPOMD)? else {
            return Ok(Self(Vec::new()));
        };
        list.map(|item| Document::new(pool, item, path.parent().unwrap_or(path))).collect::<Result<_>>().map(Self)
    }

    /// The first document of these types whose file is there, in zchunk if possible. If it is required, one that is
    /// only listed will do, so that opening it fails.
    fn find(&self, kinds: &[&str], is_required: bool) -> Option<&Document> {
        let kinds = kinds.iter().flat_map(|kind| [format!("{kind}_zck"), (*kind).into()]);
        let listed: Vec<_> = kinds.filter_map(|kind| self.0.iter().find(|document| document.kind == kind)).collect();
        listed.iter().find(|document| document.path.is_file()).or(listed.last().filter(|_| is_required)).copied()
    }

    fn open(&self, kinds: &[&str], is_required: bool) -> Result<Option<Input<'static>>> {
        self.find(kinds, is_required).map(Document::open).transpose()
    }

    fn read(&self, pool: &mut Pool, repo: RepoId, parts: Parts) -> Result<()> {
        if let Some(input) = &mut self.open(&["suseinfo"], parts.is_strict)? {
            add_repomdxml(pool, repo, input, NEW)?;
        }
        if let Some(input) = &mut self.open(&["primary"], true)? {
            add_rpmmd(pool, repo, input, None, NEW)?;
            self.extend(pool, repo, parts)?;
        }
        let packages: Reader = |pool, repo, input, flags| add_rpmmd(pool, repo, input, None, flags);
        let optional: [(&[&str], bool, _, Reader); 5] = [
            (&["products", "product"], false, Optional::PRODUCTS, packages),
            (&["patterns"], false, Optional::PATTERNS, packages),
            (&["updateinfo"], parts.is_strict, Optional::ADVISORIES, add_updateinfoxml),
            (&["deltainfo", "prestodelta"], false, Optional::DELTAS, add_deltainfoxml),
            (if parts.appdata { &["appdata"] } else { &[] }, false, Optional::APPLICATIONS, add_appdata),
        ];
        for (kinds, is_required, what, reader) in optional {
            parts.read(what, pool, repo, |pool| {
                self.open(kinds, is_required)?.map_or(Ok(()), |mut input| reader(pool, repo, &mut input, NEW))
            })?;
        }
        Ok(())
    }

    /// Adds to the packages of primary, whose repodata is the last one.
    fn extend(&self, pool: &mut Pool, repo: RepoId, parts: Parts) -> Result<()> {
        let large = [
            ("filelists", parts.file_lists, (known::SOLVABLE_FILELIST, ValueType::Files)),
            ("other", parts.changelogs, (known::SOLVABLE_CHANGELOG, ValueType::FlexArray)),
        ];
        for (kind, when, key) in large {
            if let Some(document) = self.find(&[kind], false).filter(|_| when == When::Needed) {
                defer(pool, repo, key, document.checked_path()?, document.checksum())?;
            }
        }
        let mut kinds = vec![("susedata", None)];
        for kind in self.0.iter().map(|document| document.kind.trim_end_matches("_zck")) {
            let translation = kind.strip_prefix("susedata.").map(|language| (kind, Some(language.as_bytes())));
            kinds.extend(translation.filter(|translation| !kinds.contains(translation)));
        }
        kinds.extend(large.iter().filter(|(_, when, _)| *when == When::Now).map(|&(kind, ..)| (kind, None)));
        for (kind, language) in kinds {
            if let Some(input) = &mut self.open(&[kind], false)? {
                add_rpmmd(pool, repo, input, language, EXTEND)?;
            }
        }
        Ok(())
    }
}
