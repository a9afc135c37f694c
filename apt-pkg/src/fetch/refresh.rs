//! Bringing one repository's lists up to date.
//!
//! All of a repository's files are fetched into `partial` and checked there: the signature, the dates, then each
//! list's hash. Only then do they take the place of the old ones. So a failure leaves that repository as it was.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashMap;
use solv_formats::Input;

use super::keys;
use super::transfer::{Failure, Worker};
use super::{Event, Item, Job, Status};
use crate::hashes::Hashes;
use crate::sources::{Kind, Release, Repository, SUFFIXES, Target, clear_text};
use crate::strings::{now, rfc1123, shown_uri};
use crate::{Error, Result};

/// For files whose size nothing vouches for.
const LARGEST_RELEASE: u64 = 10 << 20;
const LARGEST_LIST: u64 = 4 << 30;

/// How far a repository's clock may be ahead of ours, in seconds.
const CLOCK_SLACK: i64 = 600;

const RELEASE_FILES: [&str; 3] = ["InRelease", "Release", "Release.gpg"];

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
    part(repository, name, format!("{} {} {name}", repository.site(), repository.suite))
}

/// The item that stands for the update of a whole repository.
pub fn release_item(repository: &Arc<Repository>) -> Item {
    Item { job: Job::Lists(Arc::clone(repository)), ..release_part(repository, "InRelease") }
}

pub(super) fn refresh(worker: &mut Worker, repository: &Repository, item: &Arc<Item>) -> Result<Event, Failure> {
    let mut update = Update { worker, repository, staged: Vec::new(), scratch: Vec::new(), uses_hashes: false };
    let outcome = update.run(item);
    // After a cancellation, these names may belong to the next update already.
    update.scratch.iter().filter(|_| !update.worker.is_cancelled()).for_each(|path| _ = fs::remove_file(path));
    outcome
}

struct Update<'a> {
    worker: &'a mut Worker,
    repository: &'a Repository,
    /// The key of each file that is to be replaced, and what replaces it, if anything does.
    staged: Vec<(String, Option<PathBuf>)>,
    scratch: Vec<PathBuf>,
    uses_hashes: bool,
}

impl Update<'_> {
    fn run(&mut self, item: &Arc<Item>) -> Result<Event, Failure> {
        let repository = self.repository;
        fs::create_dir_all(repository.lists.join("partial")).map_err(Failure::at(&repository.lists))?;
        let old = repository.stored_release().and_then(|path| Release::read(&path).ok());
        let (release, release_files) = self.fetch_release(item, old.as_ref())?;
        if let Some(release) = &release {
            self.check_dates(release)?;
            let wants_hashes =
                repository.options.flag("By-Hash").unwrap_or(self.worker.config.is_on("Acquire::By-Hash", true));
            self.uses_hashes = wants_hashes && release.fields.flag("Acquire-By-Hash") == Some(true);
            if let Some(old) = &old {
                // A mirror that lags behind, or a replay, must not take the lists back in time.
                if release.date() < old.date() {
                    return self.check_dates(old).map(|()| Event::Hit);
                }
                self.check_identity(old, release)?;
            }
        }
        let files = release.as_ref().map(Release::files).filter(|files| !files.is_empty());
        if release.is_some() && files.is_none() && !self.allows("Allow-Weak", "Acquire::AllowWeakRepositories") {
            return Err(Failure::untrusted("the Release file lists no hashes"));
        }
        for target in &repository.targets {
            let is_skipped = target.kind == Kind::Packages("all".into())
                && release.as_ref().is_some_and(|release| !release.needs_list_for_all());
            if is_skipped { self.staged.push((target.key(), None)) } else { self.fetch_list(target, files.as_ref())? }
        }
        let is_news = self.staged.iter().any(|(_, new)| new.is_some())
            || old.as_ref().map(|old| &old.fields.fields) != release.as_ref().map(|new| &new.fields.fields);
        self.staged.extend(RELEASE_FILES.map(String::from).into_iter().zip(release_files));
        self.commit().map(|()| if is_news { Event::Done } else { Event::Hit })
    }

    fn allows(&self, option: &str, key: &str) -> bool {
        let options = &self.repository.options;
        options.flag("Trusted") == Some(true)
            || options.flag(option).unwrap_or_else(|| self.worker.config.is_on(key, false))
    }

    /// `None` if the repository does not have the file.
    fn fetch(&mut self, item: Item, limit: u64) -> Result<Option<PathBuf>, Failure> {
        let item = self.worker.queue.add(item);
        self.scratch.push(item.destination.clone());
        let outcome = self.worker.transfer(&item, limit);
        match outcome {
            Ok(()) => self.worker.finish(&item, Ok(Event::Done)),
            Err(Failure { is_missing: true, .. }) => self.worker.finish(&item, Ok(Event::Fail)),
            Err(failure) => {
                self.worker.finish(&item, Err(&failure));
                return Err(Failure { text: format!("{}: {}", shown_uri(&item.uri), failure.text), ..failure });
            }
        }
        Ok(outcome.ok().map(|()| item.destination.clone()))
    }

    /// The Release, and the files to keep as each of [`RELEASE_FILES`]. A signature is kept only if it is good.
    fn fetch_release(
        &mut self,
        item: &Arc<Item>,
        old: Option<&Release>,
    ) -> Result<(Option<Release>, [Option<PathBuf>; 3]), Failure> {
        let read = |path: &Path| fs::read(path).map_err(Failure::at(path));
        self.scratch.push(item.destination.clone());
        let (text, signature, mut files) = match self.worker.transfer(item, LARGEST_RELEASE) {
            Ok(()) => {
                let (text, signature) =
                    clear_text(&read(&item.destination)?)?.ok_or_else(|| Failure::untrusted("it is no signed file"))?;
                (text, Some(signature), [Some(item.destination.clone()), None, None])
            }
            Err(missing @ Failure { is_missing: true, .. }) => {
                let Some(plain) = self.fetch(release_part(self.repository, "Release"), LARGEST_RELEASE)? else {
                    self.allow_unsigned(Failure {
                        text: format!("{}, and there is no Release file either", missing.text),
                        ..missing
                    })?;
                    return Ok((None, [None, None, None]));
                };
                let detached = self.fetch(release_part(self.repository, "Release.gpg"), LARGEST_RELEASE)?;
                (read(&plain)?, detached.as_deref().map(read).transpose()?, [None, Some(plain), detached])
            }
            Err(failure) => return Err(failure),
        };
        // Until it expires, a Release file can name the keys that may sign the next one.
        let is_valid = |old: &&Release| old.time("Valid-Until").is_ok_and(|end| end.is_some_and(|end| end >= now()));
        let is_fingerprint = |word: &&str| word.trim_end_matches('!').bytes().all(|byte| byte.is_ascii_hexdigit());
        let announced = Vec::from_iter(
            old.filter(is_valid).into_iter().flat_map(|old| old.fields.words("Signed-By")).filter(is_fingerprint),
        )
        .join(",");
        let signed_by = self.repository.options.get("Signed-By").unwrap_or(&announced);
        let verify =
            |signature: Vec<u8>| keys::verify(&keys::keyring(&self.worker.config, signed_by)?, &text, &signature);
        if let Err(error) = signature.map_or_else(|| Err(Error::new("the repository is not signed")), verify) {
            self.allow_unsigned(Failure::untrusted(error))?;
            let plain = release_part(self.repository, "Release").destination;
            fs::write(&plain, &text).map_err(Failure::at(&plain))?;
            self.scratch.push(plain.clone());
            files = [None, Some(plain), None];
        }
        Ok((Some(Release::parse("Release", &text)?), files))
    }

    fn allow_unsigned(&self, failure: Failure) -> Result<(), Failure> {
        let is_allowed = self.allows("Allow-Insecure", "Acquire::AllowInsecureRepositories")
            && (!self.repository.is_signed()
                || self.allows("Allow-Downgrade-To-Insecure", "Acquire::AllowDowngradeToInsecureRepositories"));
        if is_allowed { Ok(()) } else { Err(failure) }
    }

    fn check_dates(&self, release: &Release) -> Result<(), Failure> {
        let (config, options, date) = (&self.worker.config, &self.repository.options, release.date());
        let checks = |name| options.flag(name).unwrap_or_else(|| config.is_on(&format!("Acquire::{name}"), true));
        let [shortest, longest] = ["Min", "Max"].map(|bound| {
            let seconds = options
                .value(&format!("Valid-Until-{bound}"))
                .parse()
                .ok()
                .or(config.number(&format!("Acquire::{bound}-ValidTime")));
            date.zip(seconds.filter(|&seconds| seconds > 0)).map(|(date, seconds)| date.saturating_add(seconds))
        });
        let ends = [release.time("Valid-Until")?.map(|end| end.max(shortest.unwrap_or(end))), longest];
        let refusal = |words, time| {
            Err(Failure::untrusted(format!("the Release file {words} {}", rfc1123(time).unwrap_or_default())))
        };
        match (date, ends.into_iter().flatten().min()) {
            _ if !checks("Check-Date") => Ok(()),
            (Some(date), _) if date > now() + CLOCK_SLACK => refusal("is not valid until", date),
            (_, Some(end)) if end < now() && checks("Check-Valid-Until") => refusal("expired on", end),
            _ => Ok(()),
        }
    }

    /// Pins rest on these fields, so a change has to be accepted.
    fn check_identity(&self, old: &Release, new: &Release) -> Result<(), Failure> {
        let config = &self.worker.config;
        let is_allowed = |name: &str| {
            config.is_on(
                &format!("Acquire::AllowReleaseInfoChange::{name}"),
                config.is_on("Acquire::AllowReleaseInfoChange", false),
            )
        };
        for name in ["Origin", "Label", "Codename", "NotAutomatic", "ButAutomaticUpgrades"]
            .into_iter()
            .filter(|name| !is_allowed(name))
        {
            let (old, new) = (old.fields.value(name), new.fields.value(name));
            if old != new {
                let text = format!(
                    "its {name} has changed from '{old}' to '{new}'; Acquire::AllowReleaseInfoChange accepts that"
                );
                return Err(Failure::untrusted(text));
            }
        }
        Ok(())
    }

    /// Without the `files` of a Release, each compression is tried, and nothing can be checked.
    fn fetch_list(&mut self, target: &Target, files: Option<&HashMap<&str, Hashes>>) -> Result<(), Failure> {
        let (key, repository) = (target.key(), self.repository);
        let listed = |key: &str| files.map_or(Some(Hashes::default()), |files| files.get(key).cloned());
        let plain = listed(&key).unwrap_or_default();
        let is_current = |path: PathBuf| Input::open(path).is_ok_and(|input| matches!(plain.mismatch(input), Ok(None)));
        if plain.is_usable() && repository.stored(&key).is_some_and(is_current) {
            return Ok(());
        }
        let variants: Vec<_> = SUFFIXES
            .iter()
            .map(|suffix| format!("{key}{suffix}"))
            .filter_map(|name| Some((listed(&name)?, name)))
            .collect();
        for (expected, name) in &variants {
            if files.is_some() && !expected.is_usable() && !self.allows("Allow-Weak", "Acquire::AllowWeakRepositories")
            {
                return Err(Failure::untrusted(format!("the Release file has only weak hashes for {name}")));
            }
            for uri in self.addresses(name, expected) {
                let item = Item {
                    uri,
                    expected: expected.clone(),
                    short_description: target.kind.file_name(),
                    ..part(repository, name, repository.describe(target))
                };
                if let Some(fetched) = self.fetch(item, LARGEST_LIST)? {
                    let unpacked = self.unpack(&fetched, &plain, name)?;
                    self.staged.push((key, Some(unpacked)));
                    return Ok(());
                }
            }
        }
        let is_optional = matches!(target.kind, Kind::Translation(_))
            || target.kind == Kind::Packages("all".into()) && files.is_none();
        if !variants.is_empty() && !is_optional {
            return Err(Error(format!("{} is not found (404)", shown_uri(&repository.uri_of(&key)))).into());
        }
        self.staged.push((key, None));
        Ok(())
    }

    /// A name that is made of the hash stays right while a mirror is being updated.
    fn addresses(&self, name: &str, expected: &Hashes) -> Vec<String> {
        let folder = name.rfind('/').map_or("", |slash| &name[..=slash]);
        let by_hash = expected
            .strongest()
            .filter(|_| self.uses_hashes)
            .map(|hash| format!("{folder}by-hash/{}/{}", hash.kind, hash.value));
        by_hash.as_deref().into_iter().chain([name]).map(|name| self.repository.uri_of(name)).collect()
    }

    fn unpack(&mut self, fetched: &Path, expected: &Hashes, name: &str) -> Result<PathBuf, Failure> {
        let unpacked = fetched.with_added_extension("unpacked");
        self.scratch.push(unpacked.clone());
        let mut input =
            Input::open(fetched).map_err(Error::from)?.take(expected.size().unwrap_or(LARGEST_LIST).saturating_add(1));
        let copied = File::create(&unpacked)
            .and_then(|mut out| io::copy(&mut input, &mut out).and_then(|len| out.sync_all().map(|()| len)));
        if copied.map_err(Failure::at(fetched))? > LARGEST_LIST {
            return Err(Failure::untrusted(format!("{name} unpacks to more than {} GiB", LARGEST_LIST >> 30)));
        }
        let mismatch =
            File::open(&unpacked).and_then(|file| expected.mismatch(file)).map_err(Failure::at(&unpacked))?;
        mismatch.map_or(Ok(unpacked), |text| Err(Failure::untrusted(format!("{name}, unpacked: {text}"))))
    }

    fn commit(&self) -> Result<(), Failure> {
        if self.worker.is_cancelled() {
            return Err(Failure { status: Status::Idle, ..Error::new("the update was cancelled").into() });
        }
        for (key, new) in &self.staged {
            let list = self.repository.list(key);
            new.iter().try_for_each(|new| fs::rename(new, &list)).map_err(Failure::at(&list))?;
            let old = SUFFIXES
                .iter()
                .filter(|suffix| !suffix.is_empty() || new.is_none())
                .map(|suffix| self.repository.list(&format!("{key}{suffix}")));
            old.filter(|path| path.is_file())
                .try_for_each(|path| fs::remove_file(&path).map_err(Failure::at(&path)))?;
        }
        Ok(())
    }
}
