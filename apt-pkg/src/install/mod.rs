//! Carrying the marks out: fetching the archives, and running dpkg.

mod dpkg;
mod log;
mod order;
mod progress;
mod relay;
mod step;

use std::path::PathBuf;
use std::sync::Arc;

pub use dpkg::run;
use hashbrown::HashMap;
use solv_core::Interrupt;
pub use step::{Action, Step};

use crate::cache::{Cache, PackageId, Records, VersionId, archive_hashes};
use crate::config::Config;
use crate::depcache::{DepCache, Resolver, When};
use crate::fetch::{Item, Job, Queue, Status};
use crate::strings::{Uri, dequote, quote};
use crate::{Error, Result};

/// The archives that were asked for.
#[derive(Default)]
pub struct Archives(HashMap<VersionId, Arc<Item>>);

impl Archives {
    /// Queues the archive of each package that is to be unpacked.
    pub fn request(marks: &DepCache, records: &mut Records, queue: &Queue, config: &Config) -> Result<Self> {
        let incoming = marks.involved().into_iter().filter_map(|id| marks.incoming(id));
        let items = incoming.map(|version| Ok((version, archive(&marks.cache, version, records, config)?)));
        let items = items.collect::<Result<Vec<_>>>()?;
        Ok(Self(items.into_iter().map(|(version, item)| (version, queue.add(item))).collect()))
    }

    fn path(&self, version: VersionId) -> Option<PathBuf> {
        self.0.get(&version).filter(|item| item.status() == Status::Done).map(|item| item.destination.clone())
    }

    /// Takes back the marks whose archives did not arrive, and those that need them.
    pub fn drop_missing(&self, marks: &mut DepCache, interrupt: &mut Interrupt) -> Result<()> {
        let is_missing = |&id: &PackageId| marks.incoming(id).is_some_and(|version| self.path(version).is_none());
        Vec::from_iter(marks.involved().into_iter().filter(is_missing)).into_iter().for_each(|id| marks.mark_keep(id));
        Resolver::default().resolve_by_keep(marks, interrupt)
    }

    /// What dpkg has to do, in order. What is to be unpacked comes with its archive.
    pub fn plan(&self, marks: &DepCache, config: &Config) -> Result<Vec<(Action, PackageId, PathBuf)>> {
        let is_spoilt = |&id: &PackageId| {
            marks.is_broken(id, When::After) && (marks.incoming(id).is_some() || !marks.is_broken(id, When::Now))
        };
        let broken: Vec<_> =
            marks.involved().into_iter().filter(is_spoilt).map(|id| marks.cache.full_name(id, true)).collect();
        if !broken.is_empty() {
            return Err(Error(format!("The marks would leave these packages broken: {}", broken.join(", "))));
        }
        let with_archive = |(action, id)| {
            let archive = marks.incoming(id).and_then(|version| std::path::absolute(self.path(version)?).ok());
            let missing = || Error(format!("The archive of {} has not been fetched", marks.cache.full_name(id, true)));
            let archive = if action == Action::Unpack { archive.ok_or_else(missing)? } else { PathBuf::new() };
            let inside = crate::child::chroot_of(config).and_then(|root| archive.strip_prefix(root).ok());
            Ok((action, id, inside.map_or(archive.clone(), |path| std::path::Path::new("/").join(path))))
        };
        order::steps(marks, config).into_iter().map(with_archive).collect()
    }
}

/// Whether one of apt's options says not to install: then neither dpkg nor a hook runs, and no state is written.
pub fn is_dry_run(config: &Config) -> bool {
    let options = ["Debug::pkgDPkgPM", "APT::Get::Simulate", "APT::Get::Download-Only", "APT::Get::Print-URIs"];
    options.iter().any(|option| config.is_on(option, false))
}

fn archive(cache: &Cache, version: VersionId, records: &mut Records, config: &Config) -> Result<Item> {
    let (name, number, arch) =
        (cache.str(cache[cache[version].package].name), cache.str(cache[version].text), cache.arch_of(version));
    let offers =
        cache.origins_of(version).iter().filter_map(|&origin| Some((origin, cache.file_of(origin).index.as_ref()?)));
    let best = offers.min_by_key(|(_, index)| !index.repository.is_trusted());
    let (origin, index) = best.ok_or_else(|| Error(format!("No source has version {number} of {name}")))?;
    let record = records.read(cache.place(origin))?;
    let (file, expected) = (record.value("Filename"), archive_hashes(&record));
    let allows_weak =
        index.repository.options.flag("Allow-Weak").unwrap_or(config.is_on("Acquire::AllowWeakRepositories", false));
    if file.is_empty() {
        return Err(Error(format!("{}: {name} {number} lacks a Filename", cache.file_of(origin).path.display())));
    }
    let is_checkable = expected.is_usable() || allows_weak;
    let uri = index.archive_uri(&file);
    let is_local = Uri::split(&uri).scheme == "file";
    let own_name = [&name, &number, &arch].map(|part| quote(part, "_:/")).join("_") + ".deb";
    let destination = if is_local {
        dequote(Uri::split(&uri).path).into()
    } else {
        config.path("Dir::Cache::archives").join(own_name)
    };
    let place = index.repository.describe(&index.target);
    let mut item = Item {
        job: Job::Archive,
        description: format!("{} {name} {arch} {number}", place.trim_end_matches(" Packages")),
        short_description: name.into(),
        is_trusted: index.repository.is_trusted(),
        // Programs match on these words.
        refusal: (!is_checkable).then(|| "Insufficient information available to perform this download securely".into()),
        uri,
        destination,
        expected,
        ..Item::default()
    };
    let is_cached = is_checkable && !is_local && item.expected.describe_file(&item.destination);
    if !is_local && !is_cached && !config.is_on("APT::Get::Download", true) {
        return Err(Error(format!("{} is not in the cache, and APT::Get::Download is off", item.description)));
    }
    let resumed_at = item.partial().metadata().map_or(0, |about| about.len());
    let state = item.state.get_mut();
    (state.size, state.is_local, state.resumed_at) = (cache[version].size, is_local || is_cached, resumed_at);
    state.status = if is_cached { Status::Done } else { Status::Idle };
    Ok(item)
}
