//! Working out which paths a commit changes, and refusing what it may not do. Nothing is written here.
//!
//! No edit is lost. Under `etc` an edited file stays, and a changed one of the package's goes beside it. Elsewhere, and
//! wherever it is removed, the edited file is renamed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::FileType;
use std::path::PathBuf;

use super::journal::{Journal, is_direct};
use crate::manage::{Installed, Record};
use crate::payload::ancestors;
use crate::root::{SETTINGS, STATE};
use crate::{Code, Fault, Result, Root, files};

const CONFIGURATION: &str = "etc";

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
    /// The fingerprints of those, and of the files that are coming.
    installed: HashMap<&'a str, &'a str>,
    coming: HashMap<String, String>,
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
            installed: HashMap::new(),
            coming: HashMap::new(),
            made: BTreeSet::new(),
            still_needed: BTreeSet::new(),
            wanted: BTreeMap::new(),
        };
        for (id, Record { files, folders, fingerprints, .. }) in &installed.0 {
            let own = files.iter().map(|path| (path.as_str(), id.as_str()));
            layout.made.extend(folders.iter().map(String::as_str));
            if is_leaving(id) {
                layout.leaving.extend(own);
                layout.installed.extend(fingerprints.iter().map(|(path, print)| (path.as_str(), print.as_str())));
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
    pub(super) fn claim(&mut self, id: &'a str, paths: &[String], record: &Record) -> Result<Vec<String>> {
        self.coming.extend(record.fingerprints.clone());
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
            if self.is_folder(&path) {
                self.is_vacated(&path)
            } else {
                self.leaving.contains_key(path.as_str()) && !self.is_edited(&path)
            }
        };
        self.made.contains(folder)
            && !self.still_needed.contains(folder)
            && files::entries(&self.root.path.join(folder)).is_ok_and(|all| all.iter().all(goes))
    }

    /// Whether a file is there that is neither the installed nor the coming one. One of no package's counts too.
    fn is_edited(&self, path: &str) -> bool {
        let is_known = |now: String| self.installed.get(path) == Some(&&*now) || self.coming.get(path) == Some(&now);
        self.found(path).is_some_and(|kind| !kind.is_dir())
            && !files::fingerprint(&self.root.path.join(path)).is_ok_and(is_known)
    }

    /// `PATH.syspkg-KIND`, with a number if that is taken.
    fn free_name(&self, path: &str, kind: &str) -> String {
        let numbers = [String::new()].into_iter().chain((1..).map(|number: u64| format!(".{number}")));
        let mut names = numbers.map(|number| format!("{path}.syspkg-{kind}{number}"));
        names.find(|name| self.found(name).is_none() && !self.wanted.contains_key(name)).unwrap_or_default()
    }

    /// Adds the step that replaces or removes what is at a path.
    fn change(&self, journal: &mut Journal, package: &str, path: &str, coming: Option<Wanted>) {
        // A folder that stays where it is throughout, on the same file system.
        let nearest = ancestors(path).rfind(|folder| self.is_folder(folder)).unwrap_or_default();
        let mut change = journal.next_change(package, path, nearest, self.found(path).is_some(), coming.is_some());
        if !self.is_edited(path) {
        } else if coming != Some(Wanted::File) || !is_within(path, CONFIGURATION) {
            let saved = self.free_name(path, "save");
            journal.notes.push(format!("your /{path} is saved as /{saved}"));
            (change.old, change.saves_old) = (Some(saved), true);
        } else if self.installed.get(path).copied() == self.coming.get(path).map(String::as_str) {
            return journal.notes.push(format!("your /{path} is kept"));
        } else {
            (change.path, change.old, change.beside) = (self.free_name(path, "new"), None, Some(path.into()));
            journal.notes.push(format!("your /{path} is kept, and that of {package} is /{}", change.path));
        }
        journal.changes.push(change);
    }

    /// The steps. The records of `incoming` packages are written, and those of `removed` ones deleted.
    pub(super) fn journal(&self, incoming: &[&Record], removed: &[String]) -> Journal {
        let mut journal = Journal::default();
        let goes_with_its_folder =
            |path| ancestors(path).any(|folder| matches!(self.wanted.get(folder), Some((Wanted::File, _))));
        for (&path, id) in
            self.leaving.iter().filter(|(path, _)| !self.wanted.contains_key(**path) && !goes_with_its_folder(**path))
        {
            if self.found(path).is_some_and(|kind| !kind.is_dir()) {
                self.change(&mut journal, id, path, None);
            }
        }
        for (path, &(wanted, id)) in
            self.wanted.iter().filter(|(path, (wanted, _))| *wanted == Wanted::File || !self.is_folder(path))
        {
            self.change(&mut journal, id, path, Some(wanted));
        }
        let incoming = incoming.iter().map(|record| (&record.offer.summary.id, [true, !record.answers.is_empty()]));
        for (id, come) in incoming.chain(removed.iter().map(|id| (id, [false; 2]))) {
            for (path, comes) in [Record::path(id), Record::answers_path(id)].iter().zip(come) {
                let (folder, is_there) =
                    (ancestors(path).next_back().unwrap_or_default(), self.root.path.join(path).exists());
                let change = journal.next_change(id, path, folder, is_there, comes);
                journal.changes.extend((is_there || comes).then_some(change));
            }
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
