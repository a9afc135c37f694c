//! Finding which packages have some paths, in one pass over their file lists.
//!
//! A repodata may hold a *filtered* file list, with only the paths that dependencies usually name. A later repodata, its
//! *extension*, then has the whole list, and is not touched while all paths that are sought pass the filter.

use bstr::ByteSlice;
use fixedbitset::FixedBitSet;
use hashbrown::{HashMap, HashSet};

use super::Pool;
use crate::store::{DirId, Dirs, Entry, RepodataId, Subject, Value};
use crate::{Error, Glob, Id, SolvableId, known};

/// Whether a path is one that filtered file lists keep: programs and configuration.
pub fn is_standard_path(path: &[u8]) -> bool {
    path.contains_str("bin/") || path.starts_with(b"/etc/") || path == b"/usr/lib/sendmail"
}

/// The paths that a filtered file list keeps: those that fit one of some patterns, or else the standard ones.
pub(crate) struct FileFilter(Option<Vec<Glob>>);

impl FileFilter {
    pub(crate) fn of(pool: &Pool, repodata: RepodataId) -> Self {
        Self(match pool.repodata(repodata).meta(known::REPOSITORY_FILTEREDFILELIST) {
            Some(Value::Ids(patterns)) => Some(patterns.map(|id| Glob::new(pool.str(id), false)).collect()),
            _ => None,
        })
    }

    pub(crate) fn passes(&self, path: &[u8]) -> bool {
        self.0.as_ref().map_or_else(|| is_standard_path(path), |globs| globs.iter().any(|glob| glob.matches(path)))
    }
}

/// The sought paths in terms of one repodata's directories.
struct Wanted<'a> {
    dirs: FixedBitSet,
    files: HashMap<(DirId, &'a [u8]), Id>,
}

impl<'a> Wanted<'a> {
    fn new(pool: &'a Pool, paths: &[Id], dirs: &Dirs) -> Self {
        let split = |&id: &Id| {
            let path: &[u8] = pool.str(id);
            let (dir, name) = path.split_at(path.rfind_byte(b'/')? + 1);
            Some(((dirs.find(dir)?, name), id))
        };
        let files: HashMap<_, _> = paths.iter().filter_map(split).collect();
        Self { dirs: files.keys().map(|(dir, _)| dir.0 as usize).collect(), files }
    }

    #[inline]
    fn path(&self, dir: DirId, name: &[u8]) -> Option<Id> {
        self.dirs.contains(dir.0 as usize).then(|| self.files.get(&(dir, name)).copied())?
    }
}

/// How to search the packages that have the same repodatas.
struct Plan {
    /// The paths that were made provides entries before the repository was written to a file.
    done: HashSet<Id>,
    is_needed: bool,
    filtered: Option<RepodataId>,
}

impl Plan {
    fn new(pool: &Pool, paths: &[Id], done: Option<RepodataId>, filtered: Option<RepodataId>) -> Self {
        let done = done.and_then(|repodata| pool.repodata(repodata).meta(known::REPOSITORY_ADDEDFILEPROVIDES));
        let done: HashSet<Id> = done.into_iter().flat_map(Value::ids).collect();
        let sought = || paths.iter().filter(|path| !done.contains(*path));
        let filtered = filtered.filter(|&repodata| {
            let filter = FileFilter::of(pool, repodata);
            sought().all(|&path| filter.passes(pool.str(path)))
        });
        Self { is_needed: sought().next().is_some(), filtered, done }
    }
}

/// The result of a pass over file lists.
#[derive(Default)]
pub(super) struct Owners {
    /// Package by package, in the order of its file list.
    pub(super) files: Vec<(SolvableId, Id)>,
    /// Why the first list that could not be searched was left out.
    pub(super) gap: Option<Error>,
}

impl Pool {
    pub(super) fn has_file_lists(&self) -> bool {
        self.repos()
            .flat_map(|repo| self.repodatas(repo))
            .any(|(_, repodata)| repodata.has_key(known::SOLVABLE_FILELIST))
    }

    /// The repodata with a package's filtered file list, if only extensions lie above it.
    pub(crate) fn filtered_file_list(&self, id: SolvableId) -> Option<RepodataId> {
        for (repodata_id, repodata) in self.repodatas(self.solvable(id).repo()?).rev() {
            let Some(record) = repodata.record(Entry::Solvable(id)) else { continue };
            if repodata.meta(known::REPOSITORY_FILTEREDFILELIST).is_some() {
                return Some(repodata_id);
            }
            if !repodata.is_extension() && record.slot(known::SOLVABLE_FILELIST).is_some() {
                break;
            }
        }
        None
    }

    fn repodata_with_added_paths(&self, id: SolvableId) -> Option<RepodataId> {
        let mut covering = self.repodatas(self.solvable(id).repo()?).filter(|(_, repodata)| repodata.covers(id));
        covering
            .rfind(|(_, repodata)| repodata.meta(known::REPOSITORY_ADDEDFILEPROVIDES).is_some())
            .map(|(repodata, _)| repodata)
    }

    pub(super) fn find_files(&self, packages: impl Iterator<Item = SolvableId>, paths: &[Id]) -> Owners {
        let (mut plans, mut wanted, mut owners) = (HashMap::new(), HashMap::new(), Owners::default());
        if paths.is_empty() || !self.has_file_lists() {
            return owners;
        }
        for id in packages {
            let done = self.repodata_with_added_paths(id);
            if !plans.entry((done, None)).or_insert_with(|| Plan::new(self, paths, done, None)).is_needed {
                continue;
            }
            let filtered = self.filtered_file_list(id);
            let plan = plans.entry((done, filtered)).or_insert_with(|| Plan::new(self, paths, done, filtered));
            let subject =
                plan.filtered.map_or(id.into(), |repodata| Subject::InRepodata(repodata, Entry::Solvable(id)));
            let slot = self.find_slot(subject, known::SOLVABLE_FILELIST);
            match slot.and_then(|slot| slot.map(|(repodata, slot)| Ok((repodata, slot.value()?))).transpose()) {
                Ok(Some((repodata, Value::Files(files)))) => {
                    let wanted = wanted.entry(repodata).or_insert_with(|| Wanted::new(self, paths, files.dirs));
                    let found = files.filter_map(|(dir, name)| wanted.path(dir, name));
                    owners.files.extend(found.filter(|path| !plan.done.contains(path)).map(|path| (id, path)));
                }
                Ok(_) => {}
                Err(error) => _ = owners.gap.get_or_insert(error),
            }
        }
        owners
    }
}
