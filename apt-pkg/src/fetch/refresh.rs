//! Bringing one repository's lists up to date, by the rules of apt's configuration.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use solv_download::archive::{Archive, List, Rules, Wanted, update};
use solv_formats::Keyring;

use super::keys;
use super::transfer::{Failure, Worker};
use super::{Event, Item, Job};
use crate::config::Config;
use crate::sources::{Kind, Repository, SUFFIXES, Target};
use crate::strings::shown_uri;

pub fn part(repository: &Repository, key: &str, description: String) -> Item {
    let list = repository.list(key);
    Item {
        job: Job::Part,
        uri: repository.uri_of(key),
        description,
        short_description: key.rsplit('/').next().unwrap_or(key).into(),
        destination: repository.lists.join("partial").join(list.file_name().unwrap_or_default()),
        ..Item::default()
    }
}

fn release_part(repository: &Repository, name: &str) -> Item {
    let description = format!("{} {} {name}", repository.site(), repository.suite);
    Item { stored: Some(repository.list(name)), ..part(repository, name, description) }
}

/// The item that stands for the update of a whole repository.
pub fn release_item(repository: &Arc<Repository>) -> Item {
    Item { job: Job::Lists(Arc::clone(repository)), ..release_part(repository, "InRelease") }
}

pub(super) fn refresh(worker: &mut Worker, repository: &Repository, item: &Arc<Item>) -> Result<Event, Failure> {
    fs::create_dir_all(repository.lists.join("partial")).map_err(Failure::at(&repository.lists))?;
    let list = |target: &Target| List {
        key: target.key(),
        is_optional: matches!(target.kind, Kind::Translation(_)),
        is_for_all: target.kind == Kind::Packages("all".into()),
    };
    let (lists, rules): (Vec<_>, _) =
        (repository.targets.iter().map(list).collect(), rules(&worker.config, repository));
    let is_news = update(&mut Queued { worker, repository, item, absence: String::new() }, &lists, &rules)?;
    Ok(if is_news { Event::Done } else { Event::Hit })
}

fn rules(config: &Config, repository: &Repository) -> Rules {
    let options = &repository.options;
    let is_on = |name| options.flag(name).unwrap_or_else(|| config.is_on(&format!("Acquire::{name}"), true));
    let allows = |option, key| {
        options.flag("Trusted") == Some(true) || options.flag(option).unwrap_or_else(|| config.is_on(key, false))
    };
    let life = |bound| {
        options
            .value(&format!("Valid-Until-{bound}"))
            .parse()
            .ok()
            .or(config.number(&format!("Acquire::{bound}-ValidTime")))
    };
    let may_change = |name: &&str| {
        config.is_on(
            &format!("Acquire::AllowReleaseInfoChange::{name}"),
            config.is_on("Acquire::AllowReleaseInfoChange", false),
        )
    };
    Rules {
        allows_unsigned: allows("Allow-Insecure", "Acquire::AllowInsecureRepositories")
            && (!repository.is_signed()
                || allows("Allow-Downgrade-To-Insecure", "Acquire::AllowDowngradeToInsecureRepositories")),
        allows_weak: allows("Allow-Weak", "Acquire::AllowWeakRepositories"),
        uses_hashes: is_on("By-Hash"),
        checks_date: is_on("Check-Date"),
        checks_expiry: is_on("Check-Valid-Until"),
        life: ["Min", "Max"].map(life),
        fixed_fields: ["Origin", "Label", "Codename", "NotAutomatic", "ButAutomaticUpgrades"]
            .into_iter()
            .filter(|name| !may_change(name))
            .collect(),
        ..Rules::default()
    }
}

/// A repository whose files are items of a queue, so that the program sees their progress.
struct Queued<'a> {
    worker: &'a mut Worker,
    repository: &'a Repository,
    /// It stands for the whole update, and fetches `InRelease`.
    item: &'a Arc<Item>,
    /// Why there is no `InRelease`.
    absence: String,
}

impl Archive for Queued<'_> {
    type Error = Failure;
    const SUFFIXES: &'static [&'static str] = &SUFFIXES;

    fn path(&self, key: &str) -> PathBuf {
        self.repository.list(key)
    }

    fn partial_path(&self, key: &str) -> PathBuf {
        part(self.repository, key, String::new()).destination
    }

    fn fetch(&mut self, Wanted { name, remote, list, expected, limit }: Wanted<'_>) -> Result<bool, Failure> {
        let repository = self.repository;
        let item = match list.map(|at| &repository.targets[at]) {
            None if name == "InRelease" => {
                return match self.worker.transfer(self.item, limit) {
                    Err(failure) if failure.is_missing => {
                        self.absence = failure.text;
                        Ok(false)
                    }
                    outcome => outcome.map(|()| true),
                };
            }
            None => release_part(repository, name),
            Some(target) => Item {
                uri: repository.uri_of(remote),
                expected: expected.clone(),
                short_description: target.kind.file_name(),
                ..part(repository, name, repository.describe(target))
            },
        };
        let item = self.worker.queue.add(item);
        let outcome = self.worker.transfer(&item, limit);
        match outcome {
            Ok(()) => self.worker.finish(&item, Ok(Event::Done)),
            Err(Failure { is_missing: true, .. }) => self.worker.finish(&item, Ok(Event::Fail)),
            Err(failure) => {
                self.worker.finish(&item, Err(&failure));
                return Err(Failure { text: format!("{}: {}", shown_uri(&item.uri), failure.text), ..failure });
            }
        }
        Ok(outcome.is_ok())
    }

    fn keyring(&self, announced: &str) -> Result<Keyring, solv_download::Error> {
        let signed_by = self.repository.options.get("Signed-By").unwrap_or(announced);
        keys::keyring(&self.worker.config, signed_by).map_err(solv_download::Error::untrusted)
    }

    fn no_release(&mut self) -> Failure {
        crate::Error(format!("{}, and there is no Release file either", self.absence)).into()
    }

    fn is_cancelled(&self) -> bool {
        self.worker.is_cancelled()
    }
}
