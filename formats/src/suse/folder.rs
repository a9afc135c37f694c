//! A susetags repository's folder: `content`, and the files in the folder of descriptions that it names.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_core::building::LoadFlags;
use solv_core::store::{ChecksumKind, Entry, Subject, Value};
use solv_core::{Id, Pool, RepoId, known};

use super::{SusetagsOptions, add_content, add_susetags};
use crate::digest::open_checked;
use crate::io::read_lines;
use crate::load::{Optional, all_or_nothing};
use crate::{Compression, Error, Input, Parts, Result, When, add_appdata, folder_entries};

const USUAL_DESCRIPTIONS: &str = "suse/setup/descr";
const NEW: LoadFlags = LoadFlags::empty();

/// The folder of descriptions of a susetags repository, if `dir` is one.
pub fn find_descriptions(dir: &Path) -> Option<PathBuf> {
    let mut named = None;
    // Reading it for good reports what is wrong with it.
    _ = Input::open(dir.join("content")).and_then(|mut content| {
        read_lines(&mut content, |line| {
            let value = line.strip_prefix(b"DESCRDIR").filter(|_| named.is_none());
            value.into_iter().for_each(|value| named = Some(value.trim_ascii().to_path_lossy().into_owned()));
            Ok(())
        })
    });
    let named =
        named.filter(|path| path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)));
    Some(dir.join(named.unwrap_or(USUAL_DESCRIPTIONS.into()))).filter(|path| path.is_dir())
}

/// The name of a file, less the extension of its compression.
fn plain_name(path: &Path) -> Option<&str> {
    if Compression::from_extension(path).is_some() { path.file_stem() } else { path.file_name() }?.to_str()
}

/// If a file is named like an extension of `packages`: the language of its texts, which is empty for English.
pub(crate) fn extension_language(path: &Path) -> Option<&str> {
    match plain_name(path)?.strip_prefix("packages.")? {
        "DU" | "FL" | "en" => Some(""),
        language => Some(language).filter(|&name| name != "DL" && !name.contains('.')),
    }
}

/// Reads a susetags repository. Files that `content` has a checksum for must match it.
///
/// # Errors
/// If a file cannot be read, is malformed or has the wrong checksum. The repository is then as it was.
pub fn add_susetags_folder(pool: &mut Pool, repo: RepoId, dir: &Path, parts: Parts) -> Result<()> {
    let missing = || Error::invalid("this is not a susetags repository").in_file(dir.display());
    let files = folder_entries(&find_descriptions(dir).ok_or_else(missing)?)?;
    let mut folder = Folder { files, checksums: HashMap::new(), default_vendor: Id::NULL };
    all_or_nothing(pool, |pool| {
        if dir.join("content").is_file() {
            add_content(pool, repo, &mut Input::open(dir.join("content"))?, NEW)?;
            folder.learn_content(pool, repo)?;
        }
        folder.read(pool, repo, parts)
    })
}

struct Folder {
    files: Vec<PathBuf>,
    checksums: HashMap<Vec<u8>, (ChecksumKind, Vec<u8>)>,
    default_vendor: Id,
}

impl Folder {
    fn learn_content(&mut self, pool: &mut Pool, repo: RepoId) -> Result<()> {
        let content = Subject::InRepodata(pool.last_repodata(repo), Entry::Meta);
        self.default_vendor = pool.lookup_id(content, known::SUSETAGS_DEFAULTVENDOR)?.unwrap_or_default();
        let Some(Value::Structures(files)) = pool.lookup(content, known::SUSETAGS_FILE)? else { return Ok(()) };
        for file in files {
            let keys = [known::SUSETAGS_FILE_TYPE, known::SUSETAGS_FILE_NAME, known::SUSETAGS_FILE_CHECKSUM];
            if let [Some(Value::Id(purpose)), Some(Value::Str(name)), Some(Value::Checksum(kind, digest))] =
                keys.map(|key| file.get(key).ok()?)
                && pool.str(purpose) == "META"
            {
                self.checksums.insert(name.to_vec(), (kind, digest.into()));
            }
        }
        Ok(())
    }

    /// The file with this name, or else its compressed form.
    fn open(&self, name: &str) -> Result<Option<Input<'static>>> {
        let is_meant = |path: &&PathBuf| path.file_name() == Some(OsStr::new(name)) || plain_name(path) == Some(name);
        let open = |path: &PathBuf| {
            let checksum = self.checksums.get(path.file_name().unwrap_or_default().as_encoded_bytes());
            open_checked(path, checksum.map(|(kind, digest)| (*kind, &digest[..])))
        };
        self.files.iter().find(is_meant).map(open).transpose()
    }

    fn read(&self, pool: &mut Pool, repo: RepoId, parts: Parts) -> Result<()> {
        let usual = SusetagsOptions { default_vendor: self.default_vendor, ..SusetagsOptions::default() };
        if let Some(input) = &mut self.open("packages")? {
            add_susetags(pool, repo, input, SusetagsOptions { records_shares: true, ..usual }, NEW)?;
            for name in self.extensions(parts) {
                let options =
                    SusetagsOptions { language: extension_language(name.as_ref()).map(str::as_bytes), ..usual };
                if let Some(input) = &mut self.open(name)? {
                    add_susetags(pool, repo, input, options, LoadFlags::EXTEND_SOLVABLES)?;
                }
            }
        }
        let read_tags = |pool: &mut Pool, name: &str| {
            self.open(name)?.map_or(Ok(()), |mut input| add_susetags(pool, repo, &mut input, usual, NEW))
        };
        parts.read(Optional::DELTAS, pool, repo, |pool| read_tags(pool, "packages.DL"))?;
        for name in self.pattern_files()? {
            parts.read(Optional::PATTERNS, pool, repo, |pool| read_tags(pool, &name))?;
        }
        if parts.appdata {
            parts.read(Optional::APPLICATIONS, pool, repo, |pool| {
                self.open("appdata.xml")?.map_or(Ok(()), |mut input| add_appdata(pool, repo, &mut input, NEW))
            })?;
        }
        Ok(())
    }

    /// In the order in which they are read.
    fn extensions(&self, parts: Parts) -> Vec<&str> {
        let is_translation = |path: &&PathBuf| extension_language(path).is_some_and(|language| !language.is_empty());
        let mut names = vec!["packages.DU", "packages.en"];
        names.extend(self.files.iter().filter(is_translation).filter_map(|path| plain_name(path)));
        names.extend((parts.file_lists != When::Never).then_some("packages.FL"));
        names.dedup();
        names
    }

    fn pattern_files(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        if let Some(list) = &mut self.open("patterns")? {
            read_lines(list, |line| {
                names.push(line.trim_ascii().to_str_lossy().into_owned());
                Ok(())
            })?;
        }
        Ok(names)
    }
}
