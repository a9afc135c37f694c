//! Working out which paths a commit changes, and refusing what it may not do. Nothing is written here.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::FileType;
use std::path::PathBuf;

use super::journal::{Change, Journal, is_direct};
use crate::manage::{Installed, Record};
use crate::payload::{RESERVED_PREFIX, ancestors};
use crate::root::{SETTINGS, STATE};
use crate::{Code, Fault, Result, Root, files};

/// What a path is to become.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    File,
    Folder,
}

pub(super) struct Layout<'a> {
    root: &'a Root,
    /// Our own folders, as they are named and as links lead to them.
    reserved: Vec<String>,
    /// The files of the packages that stay, each with its package.
    kept: HashMap<&'a str, &'a str>,
    /// The same for those that are removed or replaced.
    leaving: BTreeMap<&'a str, &'a str>,
    /// The folders that packages have made, and those of them that a staying package needs.
    made: BTreeSet<&'a str>,
    still_needed: BTreeSet<String>,
    /// With the first package that wants it. A folder comes before what is in it.
    wanted: BTreeMap<String, (Wanted, &'a str)>,
}

fn is_within(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn reserved(root: &Root) -> Vec<String> {
    let real = |own: &str| {
        let path = root.path.join(own);
        let (existing, resolved) = path.ancestors().find_map(|folder| Some((folder, folder.canonicalize().ok()?)))?;
        let whole: PathBuf = resolved.components().chain(path.strip_prefix(existing).ok()?.components()).collect();
        Some(whole.strip_prefix(root.path.canonicalize().ok()?).ok()?.to_str()?.to_owned())
    };
    [SETTINGS, STATE].into_iter().flat_map(|own| [Some(own.into()), real(own)]).flatten().collect()
}

impl<'a> Layout<'a> {
    pub(super) fn new(root: &'a Root, installed: &'a Installed, is_leaving: impl Fn(&str) -> bool) -> Self {
        let mut layout = Self {
            root,
            reserved: reserved(root),
            kept: HashMap::new(),
            leaving: BTreeMap::new(),
            made: BTreeSet::new(),
            still_needed: BTreeSet::new(),
            wanted: BTreeMap::new(),
        };
        for (id, Record { files, folders, .. }) in &installed.0 {
            let own = files.iter().map(|path| (path.as_str(), id.as_str()));
            layout.made.extend(folders.iter().map(String::as_str));
            if is_leaving(id) {
                layout.leaving.extend(own);
            } else {
                layout.kept.extend(own);
                layout.still_needed.extend(folders.iter().cloned());
            }
        }
        layout
    }

    /// What is at a path now. Behind a link, nothing is.
    fn found(&self, path: &str) -> Option<FileType> {
        self.root
            .path
            .join(path)
            .symlink_metadata()
            .ok()
            .filter(|_| is_direct(self.root, path))
            .map(|about| about.file_type())
    }

    fn is_folder(&self, path: &str) -> bool {
        self.found(path).is_some_and(|kind| kind.is_dir())
    }

    /// Claims the paths of a payload. Gives the folders among them that exist only for the sake of packages.
    pub(super) fn claim(&mut self, id: &'a str, paths: &[String]) -> Result<Vec<String>> {
        let folders = BTreeSet::from_iter(paths.iter().flat_map(|path| ancestors(path)));
        let files = paths.iter().filter(|path| !path.ends_with('/'));
        for (path, wanted) in
            folders.iter().map(|&path| (path, Wanted::Folder)).chain(files.map(|path| (path.as_str(), Wanted::File)))
        {
            self.check(path, wanted).map_err(|(fault, why)| {
                let code = if fault == Fault::Format { Code::Malformed } else { Code::Refused };
                code.because(format!("/{path} {why}")).of_package(id, fault)
            })?;
            self.wanted.entry(path.into()).or_insert((wanted, id));
        }
        let own: Vec<_> = folders
            .into_iter()
            .filter(|path| self.made.contains(path) || !self.is_folder(path))
            .map(String::from)
            .collect();
        self.still_needed.extend(own.iter().cloned());
        Ok(own)
    }

    fn check(&self, path: &str, wanted: Wanted) -> Result<(), (Fault, String)> {
        let refusal = |why: String| Err((Fault::Permission, why));
        let claimant = self
            .wanted
            .get(path)
            .filter(|(other, _)| wanted == Wanted::File || *other == Wanted::File)
            .map(|&(_, id)| id);
        let (found, is_leaving) = (self.found(path), self.leaving.contains_key(path));
        if self.reserved.iter().any(|own| is_within(path, own) || wanted == Wanted::File && is_within(own, path)) {
            refusal("belongs to syspkg".into())
        } else if wanted == Wanted::Folder && !is_leaving && found.is_some_and(|kind| kind.is_symlink()) {
            Err((Fault::Format, "is a link, which nothing is written through".into()))
        } else if let Some(owner) = self.kept.get(path).copied().or(claimant) {
            refusal(format!("belongs to {owner}"))
        } else if wanted == Wanted::Folder && !is_leaving && found.is_some_and(|kind| !kind.is_dir()) {
            refusal("is no folder".into())
        } else if !is_leaving && found.is_some_and(|kind| kind.is_symlink()) && self.root.path.join(path).is_dir() {
            refusal("is a link to a folder, and no package has made it".into())
        } else if wanted == Wanted::File && found.is_some_and(|kind| kind.is_dir()) && !self.is_vacated(path) {
            refusal("is a folder that is in use".into())
        } else {
            Ok(())
        }
    }

    /// Whether all that is in a folder goes with this commit.
    fn is_vacated(&self, folder: &str) -> bool {
        let goes = |entry: &PathBuf| {
            let path = format!("{folder}/{}", entry.file_name().unwrap_or_default().to_string_lossy());
            if self.is_folder(&path) { self.is_vacated(&path) } else { self.leaving.contains_key(path.as_str()) }
        };
        self.made.contains(folder)
            && !self.still_needed.contains(folder)
            && files::entries(&self.root.path.join(folder)).is_ok_and(|all| all.iter().all(goes))
    }

    /// The steps. The records of `incoming` packages are written, and those of `removed` ones deleted.
    pub(super) fn journal(&self, incoming: &[&str], removed: &[String]) -> Journal {
        let (mut journal, tag) = (Journal::default(), std::process::id());
        let mut add = |package: &str, path: &str, folder: &str, is_there: bool, comes: bool| {
            let name = |kind| {
                format!(
                    "{folder}{}{RESERVED_PREFIX}{kind}-{tag}-{}",
                    if folder.is_empty() { "" } else { "/" },
                    journal.changes.len()
                )
            };
            let change = Change {
                package: package.into(),
                path: path.into(),
                old: is_there.then(|| name("old")),
                new: comes.then(|| name("new")),
            };
            journal.changes.push(change);
        };
        // A folder that stays where it is throughout, on the same file system.
        let nearest = |path| ancestors(path).rfind(|folder| self.is_folder(folder)).unwrap_or_default();
        let goes_with_its_folder =
            |path| ancestors(path).any(|folder| matches!(self.wanted.get(folder), Some((Wanted::File, _))));
        for (&path, id) in
            self.leaving.iter().filter(|(path, _)| !self.wanted.contains_key(**path) && !goes_with_its_folder(**path))
        {
            if self.found(path).is_some_and(|kind| !kind.is_dir()) {
                add(id, path, nearest(path), true, false);
            }
        }
        for (path, (_, id)) in
            self.wanted.iter().filter(|(path, (wanted, _))| *wanted == Wanted::File || !self.is_folder(path))
        {
            add(id, path, nearest(path), self.found(path).is_some(), true);
        }
        for (id, comes) in incoming.iter().map(|&id| (id, true)).chain(removed.iter().map(|id| (id.as_str(), false))) {
            let path = Record::path(id);
            add(id, &path, &format!("{STATE}/installed"), self.root.path.join(&path).exists(), comes);
        }
        journal.folders = self
            .made
            .iter()
            .rev()
            .filter(|&&folder| !self.still_needed.contains(folder))
            .map(|&folder| folder.into())
            .collect();
        journal
    }
}
