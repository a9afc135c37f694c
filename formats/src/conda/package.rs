//! What the members of a package's record mean.

use solv_core::store::ChecksumKind;
use solv_core::{DepKind, Draft, Id, Intern, Parcel, SolvableId, known};

use super::records::{Key, Record};
use crate::error::excerpt;
use crate::text::{leading_number, set_hex_checksum};
use crate::{Error, Result};

/// The end of the year 9999. A later timestamp counts milliseconds.
const LAST_SECOND: u64 = 253_402_300_799;

#[derive(Default)]
pub(super) struct PackageReader {
    draft: Draft,
    pub(super) parcel: Parcel,
}

impl PackageReader {
    /// `id` is the one that the record's place stands for.
    pub(super) fn add(&mut self, record: Record<'_>, id: SolvableId) -> Result<()> {
        // An index is often one line, so the file name tells more.
        let in_record =
            |error| Error::invalid(format!("{}: {error}", excerpt(record.file()))).at_line(record.head.line);
        self.fill(record).map_err(in_record)?;
        self.parcel.add(&mut self.draft, record.head.replaces.then_some(id));
        Ok(())
    }

    fn fill(&mut self, record: Record<'_>) -> Result<()> {
        let mut subdir = &b""[..];
        for (key, value) in record.values() {
            if key == Key::Subdir { subdir = value } else { self.set(key, value)? }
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
        Ok(self.draft.provide_self(&mut self.parcel)?)
    }

    #[inline]
    fn set(&mut self, key: Key, value: &[u8]) -> Result<()> {
        let Self { draft: Draft { solvable, attributes, .. }, parcel } = self;
        let mut spec = || parcel.parsed(value, |parcel| parcel.conda_match_spec(value));
        match key {
            Key::Depends | Key::Constrains | Key::Feature if value.is_empty() => {}
            Key::Depends => spec().map(|dep| self.draft.deps_mut(DepKind::Requires).push(dep))?,
            Key::Constrains => attributes.add_id(known::SOLVABLE_CONSTRAINS, spec()?),
            Key::Feature => attributes.add_id(known::SOLVABLE_TRACK_FEATURES, parcel.intern(value)),
            Key::Name => solvable.name = parcel.intern(value),
            Key::Version => solvable.evr = parcel.intern(value),
            Key::Build => attributes.set_ids(known::SOLVABLE_BUILDFLAVOR, [parcel.intern(value)]),
            Key::BuildNumber => attributes.set_str(known::SOLVABLE_BUILDVERSION, value),
            Key::License => attributes.set_ids(known::SOLVABLE_LICENSE, [parcel.intern(value)]),
            // A malformed digest is left out.
            Key::Md5 => _ = set_hex_checksum(attributes, known::SOLVABLE_PKGID, ChecksumKind::Md5, value),
            Key::Sha256 => _ = set_hex_checksum(attributes, known::SOLVABLE_CHECKSUM, ChecksumKind::Sha256, value),
            Key::Size => attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, leading_number(value)),
            Key::Timestamp => {
                let time = leading_number(value);
                attributes.set_num(known::SOLVABLE_BUILDTIME, if time > LAST_SECOND { time / 1000 } else { time });
            }
            Key::File | Key::Subdir => {}
        }
        Ok(())
    }
}
