//! Reading attributes.
//!
//! Every lookup can fail in two ways: with [`Error::NeedsLoad`] when a stub announces the key, and with
//! [`Error::Unreadable`] when a value that was left on disk cannot be had. A value of another type is not found.

use std::borrow::Cow;

use bstr::{BStr, BString};

use super::{DepKind, DistType, Field, Pool};
use crate::store::{ChecksumKind, Entry, RepodataId, Slot, Subject, Value};
use crate::{Error, Id, RepoId, Result, SolvableId, known};

/// The keys of a package whose lists of ids also read as one text.
const JOINED_KEYS: [Id; 3] = [known::SOLVABLE_LICENSE, known::SOLVABLE_GROUP, known::SOLVABLE_BUILDFLAVOR];

/// Whether a key is one of a package's own fields, which no repodata holds.
pub fn is_own_key(key: Id) -> bool {
    (known::SOLVABLE_NAME..=known::RPM_RPMDBID).contains(&key)
}

impl Pool {
    /// The value of an attribute, or of a package's own field.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`] or [`Error::Unreadable`], like all lookups.
    #[inline]
    pub fn lookup(&self, subject: impl Into<Subject>, key: Id) -> Result<Option<Value<'_>>> {
        self.lookup_subject(subject.into(), key)
    }

    fn lookup_subject(&self, subject: Subject, key: Id) -> Result<Option<Value<'_>>> {
        match subject {
            Subject::Solvable(id) if is_own_key(key) => Ok(self.own_value(id, key)),
            _ => self.find_slot(subject, key)?.map_or(Ok(None), |(_, slot)| slot.visible_value()),
        }
    }

    pub(crate) fn own_value(&self, id: SolvableId, key: Id) -> Option<Value<'_>> {
        let solvable = self.solvable(id);
        match (Field::from_key(key), DepKind::from_key(key)) {
            (Some(field), _) => Some(Value::Id(solvable.field(field))),
            (_, Some(kind)) => Some(self.deps(id, kind)).filter(|deps| !deps.is_empty()).map(|d| Value::Ids(d.into())),
            _ => (solvable.rpmdb_id != 0).then_some(Value::Num(solvable.rpmdb_id.into())),
        }
    }

    /// The stored value that decides, which may be a deletion mark.
    #[inline]
    pub(crate) fn find_slot(&self, subject: Subject, key: Id) -> Result<Option<(RepodataId, Slot<'_>)>> {
        match subject {
            Subject::Solvable(id) => {
                self.solvable(id).repo().map_or(Ok(None), |repo| self.newest_slot(repo, Entry::Solvable(id), key))
            }
            Subject::Meta(repo) => self.newest_slot(repo, Entry::Meta, key),
            Subject::InRepodata(id, entry) => match self.get_repodata(id) {
                Some(repodata) if repodata.needs_load(entry, key) => Err(Error::NeedsLoad(id)),
                repodata => Ok(repodata.and_then(|repodata| Some((id, repodata.record(entry)?.slot(key)?)))),
            },
            Subject::Position(at) => Ok(self
                .get_repodata(at.repodata)
                .and_then(|repodata| Some((at.repodata, repodata.record_at(at)?.slot(key)?)))),
        }
    }

    #[inline]
    fn newest_slot(&self, repo: RepoId, entry: Entry, key: Id) -> Result<Option<(RepodataId, Slot<'_>)>> {
        for (id, repodata) in self.repodatas(repo).rev() {
            if repodata.needs_load(entry, key) {
                return Err(Error::NeedsLoad(id));
            }
            if let Some(slot) = repodata.record(entry).and_then(|record| record.slot(key)) {
                return Ok(Some((id, slot)));
            }
        }
        Ok(None)
    }

    /// The text of a string or id.
    pub fn value_str<'a>(&'a self, value: Value<'a>) -> Option<&'a BStr> {
        if let Value::Str(text) = value { Some(text) } else { value.as_id().map(|id| self.str(id)) }
    }

    /// A text, or the string of an id. A package's licences, groups and build flavors are joined by `, `.
    pub fn lookup_str(&self, subject: impl Into<Subject>, key: Id) -> Result<Option<Cow<'_, BStr>>> {
        let subject = subject.into();
        Ok(match self.lookup(subject, key)? {
            Some(Value::Ids(mut ids)) if matches!(subject, Subject::Solvable(_)) && JOINED_KEYS.contains(&key) => {
                match ids.len() {
                    0 | 1 => ids.next().map(|id| self.str(id).into()),
                    _ => Some(BString::from(bstr::join(", ", ids.map(|id| self.str(id)))).into()),
                }
            }
            value => value.and_then(|value| self.value_str(value)).map(Cow::Borrowed),
        })
    }

    /// An id.
    pub fn lookup_id(&self, subject: impl Into<Subject>, key: Id) -> Result<Option<Id>> {
        Ok(self.lookup(subject, key)?.and_then(Value::as_id))
    }

    /// A number.
    pub fn lookup_num(&self, subject: impl Into<Subject>, key: Id) -> Result<Option<u64>> {
        Ok(self.lookup(subject, key)?.and_then(Value::as_num))
    }

    /// Whether the key is set without a value.
    pub fn lookup_void(&self, subject: impl Into<Subject>, key: Id) -> Result<bool> {
        Ok(matches!(self.lookup(subject, key)?, Some(Value::Void)))
    }

    /// A list of ids, or a single id as a list. A dependency list includes its marker.
    pub fn lookup_ids(&self, subject: impl Into<Subject>, key: Id) -> Result<Vec<Id>> {
        Ok(self.lookup(subject, key)?.map(|value| value.ids().collect()).unwrap_or_default())
    }

    /// A digest.
    pub fn lookup_checksum(&self, subject: impl Into<Subject>, key: Id) -> Result<Option<(ChecksumKind, &[u8])>> {
        Ok(match self.lookup(subject, key)? {
            Some(Value::Checksum(kind, digest)) if digest.len() == kind.digest_len() => Some((kind, digest)),
            _ => None,
        })
    }

    /// The full paths of a package's files.
    pub fn lookup_files(&self, id: SolvableId) -> Result<Vec<BString>> {
        Ok(match self.lookup(id, known::SOLVABLE_FILELIST)? {
            Some(Value::Files(files)) => files.paths().collect(),
            _ => Vec::new(),
        })
    }

    /// The key for the translation of an attribute, such as `solvable:summary:de`. It is added if it is new.
    pub fn language_key(&mut self, key: Id, language: &[u8]) -> Id {
        if language.is_empty() { key } else { self.intern(bstr::join(":", [self.str(key), BStr::new(language)])) }
    }

    /// Whether two packages are the same build. An attribute that cannot be read now counts as missing.
    pub fn identical(&self, a: SolvableId, b: SolvableId) -> bool {
        let (first, second) = (self.solvable(a), self.solvable(b));
        if (first.name, first.evr, first.arch) != (second.name, second.evr, second.arch) {
            return false;
        }
        let name = self.str(first.name);
        if first.vendor.or_empty() != second.vendor.or_empty() {
            return name.starts_with(b"product:");
        }
        let built = |id| self.lookup_num(id, known::SOLVABLE_BUILDTIME).unwrap_or_default().filter(|&time| time != 0);
        let requires = |id| {
            let mut deps = self.deps(id, DepKind::Requires).to_vec();
            deps.sort_unstable();
            deps
        };
        let same_build = match built(a).zip(built(b)) {
            Some((first, second)) => first == second,
            None if name.starts_with(b"product:") || name.starts_with(b"application:") => return true,
            None => requires(a) == requires(b),
        };
        let same_text =
            |key| self.lookup_str(a, key).unwrap_or_default() == self.lookup_str(b, key).unwrap_or_default();
        same_build
            && (self.dist_type() != DistType::Conda
                || same_text(known::SOLVABLE_BUILDFLAVOR) && same_text(known::SOLVABLE_BUILDVERSION))
    }
}
