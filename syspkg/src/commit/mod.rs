//! Carrying a selection out.
//!
//! In this order: check the signatures again, ask the user, fetch and check the payloads, work out the changes, unpack
//! under names of our own, swap everything in, and run the commands. Up to the swap, a failure changes nothing.

mod configure;
mod journal;
mod layout;

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions, Permissions};
use std::io::Write;
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

use journal::Journal;
pub(crate) use journal::{as_committed, is_pending, recover};
use layout::Layout;

use crate::address::Fetcher;
use crate::keys::Trust;
use crate::manage::{Checked, Checker, Database, FORMAT, Incoming, Plan, Record};
use crate::meta::Meta;
use crate::observer::Step;
use crate::payload::{Archive, Payload};
use crate::{Activity, Code, Error, Fault, Manager, Observer, Package, Result, Root, Selection, files};

/// A package on its way in.
struct Arrival {
    record: Record,
    meta: Meta,
    payload: Payload,
}

impl Arrival {
    fn id(&self) -> &str {
        &self.meta.summary.id
    }

    fn download_path(&self, root: &Root) -> PathBuf {
        root.state("downloads").join(self.id())
    }

    /// Tells which package has failed and how. A full disk keeps its code.
    fn blame(&self, error: Error) -> Error {
        match error.code {
            Code::Malformed | Code::TooLarge => error.recoded(Code::Malformed).of_package(self.id(), Fault::Format),
            Code::Refused | Code::NoSpace => error.of_package(self.id(), Fault::Permission),
            _ => error.recoded(Code::NotFound).of_package(self.id(), Fault::Download),
        }
    }
}

impl Manager {
    /// Does what is selected. On success, or if only commands have failed, the selection is empty afterwards.
    ///
    /// # Errors
    /// Its `package` names the one at fault. Unless that is a [`Fault::Configuration`], nothing has changed.
    pub fn commit(&mut self, observer: &mut dyn Observer) -> Result<()> {
        let _lock = self.root.exclusive()?;
        let (root, database) = (&self.root, self.database()?);
        let plan =
            self.requests.plan(&database).ok().filter(|plan| is_same(&database.selection(plan), &self.selection));
        let plan = plan.ok_or_else(|| {
            Code::Invalid.because("the database has changed since the packages were selected: select them again")
        })?;
        let trust = Trust::of(root)?;
        let mut arrivals = plan
            .incoming
            .iter()
            .map(|incoming| admit(root, &database, &trust, incoming))
            .collect::<Result<Vec<_>>>()?;
        for Arrival { record, meta, .. } in &mut arrivals {
            record.answers = configure::ask(root, meta, true, database.installed.0.get(&meta.summary.id), observer)?;
        }
        observer.go_on()?;
        let outcome = change_files(root, &database, &plan, &mut arrivals, observer);
        _ = files::remove(&root.state("downloads"));
        outcome?;
        (self.requests, self.selection) = Default::default();
        configure::run_commands(
            root,
            arrivals.iter().map(|arrival| (arrival.record.clone(), &arrival.meta)).collect(),
            observer,
        )
    }
}

fn is_same(a: &Selection, b: &Selection) -> bool {
    let agree = |a: &[Package], b: &[Package]| {
        a.iter().map(|package| &package.summary).eq(b.iter().map(|package| &package.summary))
    };
    agree(&a.installs, &b.installs) && agree(&a.removals, &b.removals)
}

/// Checks a package against the keys that are trusted now.
fn admit(
    root: &Root,
    database: &Database,
    trust: &Trust,
    Incoming { offer, document, is_auto }: &Incoming,
) -> Result<Arrival> {
    let known = offer.repository.as_ref().and_then(|address| database.available.known(address));
    let authority = known.map(|known| known.authority(root)).transpose()?;
    let checker = Checker {
        root,
        trust,
        is_unlisted: offer.is_unlisted,
        repository: offer.repository.as_ref().zip(authority.as_ref()),
    };
    let refuse = |error: Error| error.recoded(Code::Malformed).of_package(&offer.summary.id, Fault::Format);
    let checked = checker
        .check(&offer.address, document.clone())
        .map_err(refuse)?
        .filter(|checked| checked.offer.summary == offer.summary);
    let with_payload = checked.and_then(|checked| Some((checked.meta.payload(&root.arch)?.clone(), checked)));
    let (payload, Checked { offer, meta, document }) =
        with_payload.ok_or_else(|| refuse(Code::Malformed.because("its metajson is not the one that was indexed")))?;
    let record = Record {
        format: FORMAT,
        files: payload.files.iter().filter(|path| !path.ends_with('/')).cloned().collect(),
        configured: meta.postinst.commands.is_empty(),
        metajson: document,
        auto: *is_auto,
        fingerprints: Default::default(),
        folders: Vec::new(),
        answers: Default::default(),
        offer,
    };
    Ok(Arrival { record, meta, payload })
}

fn change_files(
    root: &Root,
    database: &Database,
    plan: &Plan,
    arrivals: &mut [Arrival],
    observer: &mut dyn Observer,
) -> Result<()> {
    let (fetcher, count) = (Fetcher::default(), arrivals.len());
    for folder in ["downloads", "installed", "answers"].map(|name| root.state(name)) {
        fs::create_dir_all(&folder).map_err(Error::writing(&folder))?;
    }
    for (index, arrival) in arrivals.iter_mut().enumerate() {
        let file =
            Activity::DownloadPayloads.nth(observer, index, count, |step| download(root, arrival, &fetcher, step));
        let check =
            |file| Activity::CheckPayloads.nth(observer, index, count, |_| arrival.payload.open(&file)?.fingerprints());
        arrival.record.fingerprints = file.and_then(check).map_err(|error| arrival.blame(error))?;
    }
    let ids: Vec<_> = plan.incoming.iter().map(|incoming| incoming.offer.summary.id.as_str()).collect();
    let mut layout =
        Layout::new(root, &database.installed, |id| ids.contains(&id) || plan.removed.iter().any(|own| own == id));
    for (arrival, id) in arrivals.iter_mut().zip(&ids) {
        arrival.record.folders = layout.claim(id, &arrival.payload.files, &arrival.record)?;
    }
    let journal = layout.journal(&Vec::from_iter(arrivals.iter().map(|arrival| &arrival.record)), &plan.removed);
    let outcome = journal.run(root, || stage(root, &journal, arrivals, observer));
    journal.notes.iter().filter(|_| outcome.is_ok()).for_each(|note| observer.note(note));
    if plan.removed.is_empty() { outcome } else { Activity::Remove.alone(observer, |_| outcome) }
}

fn download(root: &Root, arrival: &Arrival, fetcher: &Fetcher, step: &mut Step<'_>) -> Result<File> {
    let (path, size) = (arrival.download_path(root), arrival.payload.size);
    let mut file = create(&path)?;
    fetcher
        .fetch(&arrival.record.offer.download, size, &mut file, &mut |received| step.advance(received, size))
        .map(|()| file)
}

/// Nobody else can read or run it until it has its mode.
fn create(path: &Path) -> Result<File> {
    OpenOptions::new()
        .read(true)
        .write(true)
        .create_new(true)
        .mode(files::PRIVATE)
        .open(path)
        .map_err(Error::writing(path))
}

fn set_mode(path: &Path, mode: u32) -> Result<()> {
    fs::set_permissions(path, Permissions::from_mode(mode)).map_err(Error::writing(path))
}

fn make_folder(path: &Path, mode: u32) -> Result<()> {
    // Its owner must be able to move it.
    fs::create_dir(path).map_err(Error::writing(path)).and_then(|()| set_mode(path, mode | 0o700))
}

/// Makes all that is new, under the names that the journal has for it.
fn stage(root: &Root, journal: &Journal, arrivals: &[Arrival], observer: &mut dyn Observer) -> Result<()> {
    let named = journal.changes.iter().filter_map(|change| {
        Some((change.beside.as_ref().unwrap_or(&change.path).as_str(), root.path.join(change.new.as_ref()?)))
    });
    let mut waiting: HashMap<_, _> = named.collect();
    for (index, arrival) in arrivals.iter().enumerate() {
        let unpack_all = |step: &mut Step<'_>| {
            let path = arrival.download_path(root);
            let file = File::open(&path).map_err(Code::Io.about(path.display()))?;
            let mut archive = arrival.payload.open(&file)?;
            for entry in 0..archive.entries.len() {
                step.advance(entry as u64, archive.entries.len() as u64);
                // A folder that is there already has no name waiting, and neither has a file that an edited one stands for.
                waiting
                    .remove(archive.entries[entry].path.trim_end_matches('/'))
                    .map_or(Ok(()), |name| unpack(&mut archive, entry, &name))?;
            }
            if let Some(name) = waiting.remove(Record::answers_path(arrival.id()).as_str()) {
                create(&name)?.write_all(arrival.record.answers_json()?.as_bytes()).map_err(Error::writing(&name))?;
            }
            let name = waiting.remove(Record::path(arrival.id()).as_str()).unwrap_or_default();
            create(&name)?.write_all(arrival.record.to_json()?.as_bytes()).map_err(Error::writing(&name))?;
            set_mode(&name, files::PUBLIC).and_then(|()| files::remove(&path))
        };
        Activity::Unpack.nth(observer, index, arrivals.len(), unpack_all).map_err(|error| arrival.blame(error))?;
    }
    waiting.values().try_for_each(|folder| make_folder(folder, 0o755))
}

fn unpack(archive: &mut Archive<'_>, index: usize, name: &Path) -> Result<()> {
    let (entry, shown) = (&archive.entries[index], Path::new("/").join(&archive.entries[index].path));
    let mode = entry.mode;
    if entry.path.ends_with('/') {
        make_folder(name, mode)
    } else if entry.is_link {
        std::os::unix::fs::symlink(archive.target(index)?, name).map_err(Error::writing(&shown))
    } else {
        archive.read(index, &mut create(name)?, &shown).and_then(|()| set_mode(name, mode))
    }
}
