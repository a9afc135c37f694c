//! Changing many files all at once or not at all.
//!
//! Each new file or folder is first made under a name of our own, beside its place. Then old ones are renamed away and
//! new ones into place. Each such step can be undone by the opposite rename, and whether it has been taken shows in
//! whether our own name exists. So undoing can itself be interrupted and repeated.
//!
//! The journal lists the steps before the first is taken. Its name says how far the commit has come:
//!
//! | Name | Meaning | What recovery does |
//! |---|---|---|
//! | `journal.staging` | Only our own names are touched | Deletes them |
//! | `journal.applying` | Steps are being taken | Undoes them, and goes on as above |
//! | `journal.committed` | All are taken, and on the disk | Deletes the old files, and the folders left empty |

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::payload::{RESERVED_PREFIX, ancestors};
use crate::{Code, Error, Fault, Result, Root, files};

#[derive(Clone, Copy)]
enum Phase {
    Staging,
    Applying,
    Committed,
}

impl Phase {
    fn path(self, root: &Root) -> PathBuf {
        root.state(["journal.staging", "journal.applying", "journal.committed"][self as usize])
    }
}

/// All paths are relative to the root.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Change {
    pub(super) package: String,
    pub(super) path: String,
    /// Our name for what is there now, if anything is.
    pub(super) old: Option<String>,
    /// Our name for what is to be there, if anything is.
    pub(super) new: Option<String>,
    /// Whether `old` stays after the commit, because it has the user's edits.
    #[serde(default)]
    pub(super) saves_old: bool,
    /// The path that the new file has in its payload, if an edited file keeps that place.
    #[serde(skip)]
    pub(super) beside: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Journal {
    pub(super) changes: Vec<Change>,
    /// To be removed afterwards if they are empty, in this order.
    pub(super) folders: Vec<String>,
    /// What to tell the user about edited files.
    #[serde(skip)]
    pub(super) notes: Vec<String>,
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Whether a path lies in real folders only. Following a link could lead out of the root.
pub(super) fn is_direct(root: &Root, path: &str) -> bool {
    ancestors(path).all(|folder| root.path.join(folder).symlink_metadata().is_ok_and(|about| about.is_dir()))
}

fn rename(from: &Path, to: &Path) -> Result<()> {
    fs::rename(from, to).map_err(Error::writing(to))
}

impl Journal {
    fn read(root: &Root, phase: Phase) -> Result<Option<Self>> {
        let path = phase.path(root);
        files::read_text(&path)?
            .map(|json| serde_json::from_str(&json).map_err(Code::Io.about(path.display())))
            .transpose()
    }

    /// A step to add next, with our own names for it in `folder`.
    pub(super) fn next_change(&self, package: &str, path: &str, folder: &str, is_there: bool, comes: bool) -> Change {
        let (slash, tag) = (if folder.is_empty() { "" } else { "/" }, std::process::id());
        let name = |kind| format!("{folder}{slash}{RESERVED_PREFIX}{kind}-{tag}-{}", self.changes.len());
        let (old, new) = (is_there.then(|| name("old")), comes.then(|| name("new")));
        Change { package: package.into(), path: path.into(), old, new, ..Change::default() }
    }

    /// Announces the steps, has `stage` make the new files, and takes the steps. On failure, all is as before.
    pub(super) fn run(&self, root: &Root, stage: impl FnOnce() -> Result<()>) -> Result<()> {
        let attempt = || {
            files::replace(
                &Phase::Staging.path(root),
                serde_json::to_vec(self).map_err(|error| Code::Io.because(error))?,
                files::PUBLIC,
            )?;
            stage()?;
            self.advance(root, Phase::Staging, Phase::Applying)?;
            self.changes.iter().try_for_each(|change| {
                change.take(root).map_err(|error| error.of_package(&change.package, Fault::Permission))
            })?;
            self.advance(root, Phase::Applying, Phase::Committed)
        };
        // What decides is the journal's name. If tidying up fails, the next call tries again.
        let outcome = attempt().or_else(|error| if exists(&Phase::Committed.path(root)) { Ok(()) } else { Err(error) });
        _ = recover(root);
        outcome
    }

    /// What has been done must be on the disk before the journal says so, and that before anything further is done.
    fn advance(&self, root: &Root, from: Phase, to: Phase) -> Result<()> {
        let own_names = self.changes.iter().flat_map(|change| change.old.iter().chain(&change.new));
        let folders =
            BTreeSet::from_iter(own_names.map(|name| root.path.join(ancestors(name).next_back().unwrap_or_default())));
        let devices =
            BTreeMap::from_iter(folders.iter().filter_map(|folder| Some((folder.metadata().ok()?.dev(), folder))));
        devices.into_values().try_for_each(|folder| files::flush(folder))?;
        rename(&from.path(root), &to.path(root))?;
        files::flush(&root.state(""))
    }
}

impl Change {
    fn take(&self, root: &Root) -> Result<()> {
        let (path, [old, new]) = (
            root.path.join(&self.path),
            [&self.old, &self.new].map(|name| name.as_ref().map(|name| root.path.join(name))),
        );
        if let Some(old) = old {
            // A second link leaves no moment in which a program would miss a file that is being replaced.
            let are_files = new.as_ref().is_some_and(|new| {
                [new, &path].iter().all(|path| path.symlink_metadata().is_ok_and(|about| !about.is_dir()))
            });
            if !are_files || fs::hard_link(&path, &old).is_err() {
                fs::rename(&path, &old).map_err(Error::writing(&path))?;
            }
        }
        new.map_or(Ok(()), |new| rename(&new, &path))
    }

    fn undo(&self, root: &Root) -> Result<()> {
        let path = root.path.join(&self.path);
        if let Some(new) =
            self.new.as_ref().map(|name| root.path.join(name)).filter(|new| !exists(new) && exists(&path))
        {
            rename(&path, &new)?;
        }
        if let Some(old) = self.old.as_ref().map(|name| root.path.join(name)).filter(|old| exists(old)) {
            // Renaming one link of a file onto another leaves both.
            rename(&old, &path).and_then(|()| files::remove(&old))?;
        }
        Ok(())
    }
}

pub(crate) fn is_pending(root: &Root) -> bool {
    [Phase::Staging, Phase::Applying, Phase::Committed].into_iter().any(|phase| exists(&phase.path(root)))
        || exists(&root.state("downloads"))
}

/// What cannot be tidied up, such as a folder that is in use, must not block all later commits. Only a lack of space is
/// worth another try.
fn tidy(outcome: Result<()>) -> Result<()> {
    outcome.or_else(|error| if error.code == Code::NoSpace { Err(error) } else { Ok(()) })
}

/// Finishes or undoes a commit that was interrupted. The caller has the lock.
pub(crate) fn recover(root: &Root) -> Result<()> {
    let remove = |name: String| tidy(files::remove(&root.path.join(name)));
    if let Some(journal) = Journal::read(root, Phase::Applying)? {
        journal.changes.iter().rev().try_for_each(|change| change.undo(root))?;
        journal.advance(root, Phase::Applying, Phase::Staging)?;
    }
    if let Some(Journal { changes, .. }) = Journal::read(root, Phase::Staging)? {
        changes.into_iter().filter_map(|change| change.new).try_for_each(remove)?;
        files::remove(&Phase::Staging.path(root))?;
    }
    if let Some(Journal { changes, folders, .. }) = Journal::read(root, Phase::Committed)? {
        changes.into_iter().filter_map(|change| change.old.filter(|_| !change.saves_old)).try_for_each(remove)?;
        for folder in folders.iter().filter(|folder| is_direct(root, folder)).map(|folder| root.path.join(folder)) {
            tidy(fs::remove_dir(&folder).map_err(Error::writing(&folder)))?;
        }
        files::remove(&Phase::Committed.path(root))?;
    }
    files::remove(&root.state("downloads"))?;
    let is_half_written =
        |path: &PathBuf| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(RESERVED_PREFIX));
    let own = ["", "installed", "answers"].into_iter().map(|folder| files::entries(&root.state(folder)));
    own.collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
        .filter(is_half_written)
        .try_for_each(|path| files::remove(&path))
}

/// Where the files of a folder are as of the last commit, given those that are in it now.
pub(crate) fn as_committed(root: &Root, folder: &Path, mut paths: Vec<PathBuf>) -> Result<Vec<PathBuf>> {
    for change in Journal::read(root, Phase::Applying)?.unwrap_or_default().changes {
        let (path, old) = (root.path.join(change.path), change.old.map(|name| root.path.join(name)));
        if path.parent() == Some(folder) && old.as_ref().is_none_or(|old| exists(old)) {
            paths.retain(|other| *other != path);
            paths.extend(old);
        }
    }
    Ok(paths)
}
