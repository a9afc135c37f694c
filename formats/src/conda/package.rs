//! What the members of a package's record mean.

use solv_core::store::ChecksumKind;
use solv_core::{Batch, DepKind, Draft, Id, Pool, SolvableId, known};

use super::records::{Key, Record};
use crate::error::excerpt;
use crate::recent::Recent;
use crate::text::leading_number;
use crate::{Error, Result};

/// The end of the year 9999. A later timestamp counts milliseconds.
const LAST_SECOND: u64 = 253_402_300_799;

pub(super) struct PackageReader {
    draft: Draft,
    specs: Recent,
    first_id: usize,
    /// By place.
    has_subdir: Vec<bool>,
}

impl PackageReader {
    pub(super) fn new(pool: &Pool) -> Self {
        let first_id = pool.solvable_limit();
        Self { draft: Draft::default(), specs: Recent::default(), first_id, has_subdir: Vec::new() }
    }

    pub(super) fn id(&self, place: usize) -> SolvableId {
        SolvableId::from_index(self.first_id + place)
    }

    pub(super) fn without_subdir(&self) -> impl Iterator<Item = SolvableId> {
        (0..self.has_subdir.len()).filter(|&place| !self.has_subdir[place]).map(|place| self.id(place))
    }

    pub(super) fn add(&mut self, batch: &mut Batch<'_>, record: Record<'_>) -> Result<()> {
        batch.check_room()?;
        // An index is often one line, so the file name tells more.
        let in_record =
            |error| Error::invalid(format!("{}: {error}", excerpt(record.file()))).at_line(record.head.line);
        self.fill(batch, record).map_err(in_record)?;
        let (place, has_subdir) = (record.head.place, self.draft.attributes.has(known::SOLVABLE_MEDIADIR));
        if place < self.has_subdir.len() {
            batch.replace(self.id(place), &mut self.draft);
            self.has_subdir[place] = has_subdir;
        } else {
            batch.add(&mut self.draft);
            self.has_subdir.push(has_subdir);
        }
        Ok(())
    }

    fn fill(&mut self, pool: &mut Pool, record: Record<'_>) -> Result<()> {
        let mut subdir = &b""[..];
        for (key, value) in record.values() {
            if key == Key::Subdir { subdir = value } else { self.set(pool, key, value)? }
        }
        let Draft { solvable, attributes, .. } = &mut self.draft;
        if solvable.name <= Id::EMPTY {
            return Err(Error::invalid("the record names no package"));
        }
        solvable.evr = solvable.evr.or_empty();
        for (key, text) in [(known::SOLVABLE_MEDIADIR, subdir), (known::SOLVABLE_MEDIAFILE, record.file())] {
            if !text.is_empty() {
                attributes.set_str(key, text);
            }
        }
        Ok(self.draft.provide_self(pool)?)
    }

    #[inline]
    fn set(&mut self, pool: &mut Pool, key: Key, value: &[u8]) -> Result<()> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        let mut spec = || self.specs.get(value, || Ok(pool.conda_match_spec(value)?));
        match key {
            Key::Depends | Key::Constrains | Key::Feature if value.is_empty() => {}
            Key::Depends => spec().map(|dep| self.draft.deps_mut(DepKind::Requires).push(dep))?,
            Key::Constrains => attributes.add_id(known::SOLVABLE_CONSTRAINS, spec()?),
            Key::Feature => attributes.add_id(known::SOLVABLE_TRACK_FEATURES, pool.intern(value)),
            Key::Name => solvable.name = pool.intern(value),
            Key::Version => solvable.evr = pool.intern(value),
            Key::Build => attributes.set_ids(known::SOLVABLE_BUILDFLAVOR, [pool.intern(value)]),
            Key::BuildNumber => attributes.set_str(known::SOLVABLE_BUILDVERSION, value),
            Key::License => attributes.set_ids(known::SOLVABLE_LICENSE, [pool.intern(value)]),
            Key::Md5 if value.len() == ChecksumKind::Md5.digest_len() => {
                attributes.set_checksum(known::SOLVABLE_PKGID, ChecksumKind::Md5, value);
            }
            Key::Sha256 if value.len() == ChecksumKind::Sha256.digest_len() => {
                attributes.set_checksum(known::SOLVABLE_CHECKSUM, ChecksumKind::Sha256, value);
            }
            Key::Size => attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, leading_number(value)),
            Key::Timestamp => {
                let time = leading_number(value);
                attributes.set_num(known::SOLVABLE_BUILDTIME, if time > LAST_SECOND { time / 1000 } else { time });
            }
            Key::Md5 | Key::Sha256 | Key::File | Key::Subdir => {}
        }
        Ok(())
    }
}
