//! Bringing the lists of one apt archive up to date.
//!
//! All of its files are fetched to a place of their own and checked there: the signature, the dates, then each list's
//! hash. Only then do they take the place of the old ones. So a failure leaves the lists as they were.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hashbrown::HashMap;
use solv_formats::debian::hashes::Hashes;
use solv_formats::debian::{Release, clear_text, now, rfc1123};
use solv_formats::{Input, Keyring};

use crate::{Error, Kind, trust};

/// For files whose size nothing vouches for.
pub(crate) const LARGEST_RELEASE: u64 = 10 << 20;
pub(crate) const LARGEST_LIST: u64 = 4 << 30;

/// How far an archive's clock may be ahead of ours, in seconds.
const CLOCK_SLACK: i64 = 600;

const RELEASE_FILES: [&str; 3] = ["InRelease", "Release", "Release.gpg"];

/// What is accepted.
#[derive(Default)]
pub struct Rules {
    /// Whether a Release file may be missing, or lack a good signature.
    pub allows_unsigned: bool,
    /// Whether MD5 and SHA-1 will do.
    pub allows_weak: bool,
    /// Whether lists are fetched by their hashes where the archive offers that.
    pub uses_hashes: bool,
    /// Whether a Release file from the future, or one that has expired, is refused.
    pub checks_date: bool,
    /// Whether the latter is.
    pub checks_expiry: bool,
    /// The bounds for the life of a Release file, in seconds.
    pub life: [Option<i64>; 2],
    /// The fields of the Release file that must not change.
    pub fixed_fields: Vec<&'static str>,
    /// What becomes of a Release file that is older than the one before.
    pub older: Older,
    /// Whether a stored list is taken to be what the stored Release file says, without hashing it again.
    pub trusts_stored: bool,
}

/// See [`Rules::older`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Older {
    #[default]
    Ignored,
    Refused,
    Accepted,
}

/// A list to keep up to date.
pub struct List {
    /// Its path below the Release file, without a suffix.
    pub key: String,
    /// Whether it may be missing though the Release file lists it.
    pub is_optional: bool,
    /// Whether it is that for the architecture `all`, which most archives do not need.
    pub is_for_all: bool,
}

/// A file to fetch.
pub struct Wanted<'a> {
    /// Its path below the Release file.
    pub name: &'a str,
    /// The path to ask for, which may be made of its hash.
    pub remote: &'a str,
    /// The place of the list that it is, if it is one.
    pub list: Option<usize>,
    /// What it must be.
    pub expected: &'a Hashes,
    /// The most bytes, if its size is not known.
    pub limit: u64,
}

/// An archive, and the place where its lists are kept.
pub trait Archive {
    /// How fetching fails.
    type Error: From<Error>;
    /// The suffixes of compressed lists to ask for, the best first, with the empty one among them.
    const SUFFIXES: &'static [&'static str];

    /// Where a file is kept.
    fn path(&self, key: &str) -> PathBuf;

    /// Where it lies until it is checked.
    fn partial_path(&self, key: &str) -> PathBuf;

    /// Brings a file to its partial path and checks its hashes. False if the archive does not have it.
    ///
    /// # Errors
    /// If that fails otherwise.
    fn fetch(&mut self, wanted: Wanted<'_>) -> Result<bool, Self::Error>;

    /// The keys that may sign. `announced` are the fingerprints that the last Release file has named.
    ///
    /// # Errors
    /// If they cannot be read.
    fn keyring(&self, announced: &str) -> Result<Keyring, Error>;

    /// The error for an archive that has neither `InRelease` nor `Release`.
    fn no_release(&mut self) -> Self::Error;

    /// Whether the update is no longer wanted. Its files may then belong to the next one already.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// Tells whether anything is new.
///
/// # Errors
/// If a file cannot be fetched or stored, or is refused.
pub fn update<A: Archive>(archive: &mut A, lists: &[List], rules: &Rules) -> Result<bool, A::Error> {
    let mut update = Update { archive, rules, staged: Vec::new(), scratch: Vec::new(), uses_hashes: false };
    let outcome = update.run(lists);
    update.scratch.iter().filter(|_| !update.archive.is_cancelled()).for_each(|path| _ = fs::remove_file(path));
    outcome
}

struct Update<'a, A> {
    archive: &'a mut A,
    rules: &'a Rules,
    /// The key of each file that is to be replaced, and what replaces it, if anything does.
    staged: Vec<(String, Option<PathBuf>)>,
    scratch: Vec<PathBuf>,
    uses_hashes: bool,
}

/// The files to keep as each of [`RELEASE_FILES`].
type ReleaseFiles = [Option<PathBuf>; 3];
type Files<'a> = HashMap<&'a str, Hashes>;

impl<A: Archive> Update<'_, A> {
    fn run(&mut self, lists: &[List]) -> Result<bool, A::Error> {
        let stored = RELEASE_FILES[..2].iter().map(|key| self.archive.path(key)).find(|path| path.is_file());
        let old = stored.and_then(|path| Release::read(&path).ok());
        let (release, release_files) = self.fetch_release(old.as_ref())?;
        if let Some(release) = &release {
            self.rules.check_dates(release)?;
            self.uses_hashes = self.rules.uses_hashes && release.fields.flag("Acquire-By-Hash") == Some(true);
            // A mirror that lags behind, or a replay, must not take the lists back in time.
            match (old.as_ref(), self.rules.older) {
                (Some(old), Older::Ignored) if release.date() < old.date() => {
                    return Ok(self.rules.check_dates(old).map(|()| false)?);
                }
                (Some(old), Older::Refused) if release.date() < old.date() => return Err(Error::rolled_back().into()),
                (Some(old), _) => self.rules.check_identity(old, release)?,
                (None, _) => {}
            }
        }
        let files = release.as_ref().map(Release::files).filter(|files| !files.is_empty());
        if release.is_some() && files.is_none() && !self.rules.allows_weak {
            return Err(Error::untrusted("the Release file lists no hashes").into());
        }
        let old_files = old.as_ref().filter(|_| self.rules.trusts_stored).map(Release::files).unwrap_or_default();
        for (at, list) in lists.iter().enumerate() {
            if list.is_for_all && release.as_ref().is_some_and(|release| !release.needs_list_for_all()) {
                self.staged.push((list.key.clone(), None));
            } else if !self.is_current(&list.key, files.as_ref(), &old_files) {
                self.fetch_list(at, list, files.as_ref())?;
            }
        }
        let is_news = self.staged.iter().any(|(_, new)| new.is_some())
            || old.as_ref().map(|old| &old.fields.fields) != release.as_ref().map(|new| &new.fields.fields);
        self.staged.extend(RELEASE_FILES.map(String::from).into_iter().zip(release_files));
        Ok(self.commit().map(|()| is_news)?)
    }

    /// `None` if the archive does not have the file.
    fn fetch(&mut self, wanted: Wanted<'_>) -> Result<Option<PathBuf>, A::Error> {
        let path = self.archive.partial_path(wanted.name);
        self.scratch.push(path.clone());
        Ok(self.archive.fetch(wanted)?.then_some(path))
    }

    /// A signature is kept only if it is good.
    fn fetch_release(&mut self, old: Option<&Release>) -> Result<(Option<Release>, ReleaseFiles), A::Error> {
        let (read, expected) = (|path: &Path| fs::read(path).map_err(Error::at(path)), &Hashes::default());
        let mut fetch = |name| self.fetch(Wanted { name, remote: name, list: None, expected, limit: LARGEST_RELEASE });
        let (text, signature, mut files) = if let Some(inline) = fetch("InRelease")? {
            let parts = clear_text(&read(&inline)?).map_err(Error::from)?;
            let (text, signature) = parts.ok_or_else(|| Error::untrusted("it is no signed file"))?;
            (text, Some(signature), [Some(inline), None, None])
        } else if let Some(plain) = fetch("Release")? {
            let detached = fetch("Release.gpg")?;
            (read(&plain)?, detached.as_deref().map(read).transpose()?, [None, Some(plain), detached])
        } else if self.rules.allows_unsigned {
            return Ok((None, [None, None, None]));
        } else {
            return Err(self.archive.no_release());
        };
        // Until it expires, a Release file can name the keys that may sign the next one.
        let is_valid = |old: &&Release| old.time("Valid-Until").is_ok_and(|end| end.is_some_and(|end| end >= now()));
        let is_fingerprint = |word: &&str| word.trim_end_matches('!').bytes().all(|byte| byte.is_ascii_hexdigit());
        let announced = old.filter(is_valid).into_iter().flat_map(|old| old.fields.words("Signed-By"));
        let announced = announced.filter(is_fingerprint).collect::<Vec<_>>().join(",");
        let verify = |signature: Vec<u8>| trust::verify(&self.archive.keyring(&announced)?, &text, &signature);
        if let Err(error) = signature.map_or_else(|| Err(Error::untrusted("the repository is not signed")), verify) {
            if !self.rules.allows_unsigned {
                return Err(Error::untrusted(error).into());
            }
            let plain = self.archive.partial_path("Release");
            if files[1].is_none() {
                // What is there may be a link, which must not be written through.
                _ = fs::remove_file(&plain);
                fs::write(&plain, &text).map_err(Error::at(&plain))?;
                self.scratch.push(plain.clone());
            }
            files = [None, Some(plain), None];
        }
        Ok((Some(Release::parse("Release", &text).map_err(Error::from)?), files))
    }

    fn is_current(&self, key: &str, files: Option<&Files>, old: &Files) -> bool {
        let names = || A::SUFFIXES.iter().map(|suffix| format!("{key}{suffix}"));
        let stored = names().map(|name| self.archive.path(&name)).find(|path| path.is_file());
        let (Some(files), Some(stored)) = (files, stored) else { return false };
        let is_as_before = |name: String| {
            files.get(&*name).zip(old.get(&*name)).is_some_and(|(new, old)| new.is_usable() && new.agree(old))
        };
        let has_hashes =
            |plain: &Hashes| Input::open(&stored).is_ok_and(|input| matches!(plain.mismatch(input), Ok(None)));
        names().any(is_as_before) || files.get(key).filter(|plain| plain.is_usable()).is_some_and(has_hashes)
    }

    /// Without the `files` of a Release, each compression is tried, and nothing can be checked.
    fn fetch_list(&mut self, at: usize, list: &List, files: Option<&Files>) -> Result<(), A::Error> {
        let listed = |key: &str| files.map_or(Some(Hashes::default()), |files| files.get(key).cloned());
        let names = A::SUFFIXES.iter().map(|suffix| format!("{}{suffix}", list.key));
        let variants: Vec<_> = names.filter_map(|name| Some((listed(&name)?, name))).collect();
        for (expected, name) in &variants {
            if files.is_some() && !expected.is_usable() && !self.rules.allows_weak {
                return Err(Error::untrusted(format!("the Release file has only weak hashes for {name}")).into());
            }
            // A name that is made of the hash stays right while a mirror is being updated.
            let (folder, hash) = (name.rfind('/').map_or("", |slash| &name[..=slash]), expected.strongest());
            let by_hash =
                hash.filter(|_| self.uses_hashes).map(|hash| format!("{folder}by-hash/{}/{}", hash.kind, hash.value));
            for remote in by_hash.iter().chain([name]) {
                if let Some(fetched) =
                    self.fetch(Wanted { name, remote, list: Some(at), expected, limit: LARGEST_LIST })?
                {
                    let unpacked = self.unpack(&fetched, &listed(&list.key).unwrap_or_default(), name)?;
                    self.staged.push((list.key.clone(), Some(unpacked)));
                    return Ok(());
                }
            }
        }
        let is_optional = list.is_optional || list.is_for_all && files.is_none();
        if !variants.is_empty() && !is_optional {
            return Err(Error::new(Kind::NotFound, format!("{} is not found (404)", list.key)).into());
        }
        self.staged.push((list.key.clone(), None));
        Ok(())
    }

    fn unpack(&mut self, fetched: &Path, expected: &Hashes, name: &str) -> Result<PathBuf, Error> {
        let unpacked = fetched.with_added_extension("unpacked");
        self.scratch.push(unpacked.clone());
        let mut input = Input::open(fetched)?.take(expected.size().unwrap_or(LARGEST_LIST).saturating_add(1));
        let copied = File::create(&unpacked)
            .and_then(|mut out| io::copy(&mut input, &mut out).and_then(|len| out.sync_all().map(|()| len)));
        if copied.map_err(Error::at(fetched))? > LARGEST_LIST {
            return Err(Error::untrusted(format!("{name} unpacks to more than {} GiB", LARGEST_LIST >> 30)));
        }
        let mismatch = File::open(&unpacked).and_then(|file| expected.mismatch(file)).map_err(Error::at(&unpacked))?;
        mismatch.map_or(Ok(unpacked), |text| Err(Error::untrusted(format!("{name}, unpacked: {text}"))))
    }

    fn commit(&self) -> Result<(), Error> {
        if self.archive.is_cancelled() {
            return Err(Error::new(Kind::Cancelled, "the update was cancelled"));
        }
        for (key, new) in &self.staged {
            let list = self.archive.path(key);
            new.iter().try_for_each(|new| fs::rename(new, &list)).map_err(Error::at(&list))?;
            let suffixes = A::SUFFIXES.iter().filter(|suffix| !suffix.is_empty() || new.is_none());
            let old = suffixes.map(|suffix| self.archive.path(&format!("{key}{suffix}")));
            old.filter(|path| path.is_file()).try_for_each(|path| fs::remove_file(&path).map_err(Error::at(&path)))?;
        }
        Ok(())
    }
}

impl Rules {
    fn check_dates(&self, release: &Release) -> Result<(), Error> {
        let date = release.date();
        let [shortest, longest] = self.life.map(|seconds| Some(date?.saturating_add(seconds.filter(|&it| it > 0)?)));
        let ends = [release.time("Valid-Until")?.map(|end| end.max(shortest.unwrap_or(end))), longest];
        let refusal = |words, time| {
            Err(Error::untrusted(format!("the Release file {words} {}", rfc1123(time).unwrap_or_default())))
        };
        match (date, ends.into_iter().flatten().min()) {
            _ if !self.checks_date => Ok(()),
            (Some(date), _) if date > now() + CLOCK_SLACK => refusal("is not valid until", date),
            (_, Some(end)) if end < now() && self.checks_expiry => refusal("expired on", end),
            _ => Ok(()),
        }
    }

    /// Pins rest on these fields, so a change has to be accepted.
    fn check_identity(&self, old: &Release, new: &Release) -> Result<(), Error> {
        self.fixed_fields.iter().try_for_each(|name| match (old.fields.value(name), new.fields.value(name)) {
            (old, new) if old == new => Ok(()),
            (old, new) => Err(Error::untrusted(format!(
                "its {name} has changed from '{old}' to '{new}'; Acquire::AllowReleaseInfoChange accepts that"
            ))),
        })
    }
}
