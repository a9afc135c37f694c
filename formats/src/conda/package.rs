//! What the members of a package's record mean.

use bstr::ByteSlice;
use solv_core::building::{DetachedBatch, Draft, Intern};
use solv_core::store::ChecksumKind;
use solv_core::{DepKind, Id, RelKind, SolvableId, known};

use super::records::{Key, Record};
use crate::error::excerpt;
use crate::text::{leading_number, set_hex_checksum};
use crate::unreadable::unless_limit;
use crate::{Error, Result};

/// The end of the year 9999. A later timestamp counts milliseconds.
const LAST_SECOND: u64 = 253_402_300_799;

/// What is the same for all records of a file.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) file: &'a str,
    pub(super) flags_key: Id,
    pub(super) extra_depends_key: Id,
}

#[derive(Default)]
pub(super) struct PackageReader {
    draft: Draft,
    pub(super) detached: DetachedBatch,
    /// The group of `extra_depends` that is being read.
    extra: Id,
    /// The first reason why the package cannot be installed.
    fault: Option<Error>,
}

impl PackageReader {
    /// `id` is the one that the record's place stands for.
    pub(super) fn add(&mut self, record: Record<'_>, id: SolvableId, context: Context<'_>) -> Result<()> {
        self.fill(record, context).map_err(|error| in_record(record, &error))?;
        if let Some(fault) = self.fault.take() {
            let stand_in = self.detached.unreadable(&in_record(record, &fault).in_file(context.file))?;
            self.draft.deps_mut(DepKind::Requires).push(stand_in);
        }
        self.detached.add(&mut self.draft, record.head.replaces.then_some(id));
        Ok(())
    }

    fn fill(&mut self, record: Record<'_>, context: Context<'_>) -> Result<()> {
        let mut subdir = &b""[..];
        for (key, value) in record.values() {
            if key == Key::Subdir {
                subdir = value;
            } else if let Err(error) = self.set(key, value, context) {
                self.fault.get_or_insert(unless_limit(error)?);
            }
        }
        let Draft { solvable, attributes, .. } = &mut self.draft;
        if solvable.name <= Id::EMPTY {
            // A file is called NAME-VERSION-BUILD.
            solvable.name = self.detached.intern(record.file().rsplitn_str(3, "-").last().unwrap_or_default());
            self.fault.get_or_insert_with(|| Error::invalid("the record names no package"));
        }
        solvable.evr = solvable.evr.or_empty();
        for (key, text) in [(known::SOLVABLE_MEDIADIR, subdir), (known::SOLVABLE_MEDIAFILE, record.file())] {
            if !text.is_empty() {
                attributes.set_str(key, text);
            }
        }
        Ok(self.draft.provide_self(&mut self.detached)?)
    }

    #[inline]
    fn set(&mut self, key: Key, value: &[u8], context: Context<'_>) -> Result<()> {
        let Self { draft: Draft { solvable, attributes, .. }, detached, extra, .. } = self;
        let mut spec = || detached.parsed(value, |detached| detached.conda_match_spec(value));
        match key {
            Key::Depends | Key::Constrains | Key::ExtraDepends | Key::Feature if value.is_empty() => {}
            Key::Depends => spec().map(|dep| self.draft.deps_mut(DepKind::Requires).push(dep))?,
            Key::Constrains => attributes.add_id(known::SOLVABLE_CONSTRAINS, spec()?),
            Key::Feature => attributes.add_id(known::SOLVABLE_TRACK_FEATURES, detached.intern(value)),
            Key::Extra => *extra = detached.intern(value),
            Key::ExtraDepends => {
                let dep = spec().or_else(|fault| {
                    // Only who asks for this extra needs it.
                    detached.unreadable(&Error::from(fault).in_file(context.file))
                })?;
                attributes.add_id(context.extra_depends_key, detached.relate(dep, RelKind::COND, *extra)?);
            }
            Key::Flag => attributes.add_id(context.flags_key, detached.intern(value)),
            Key::Fault => return Err(Error::invalid(value.to_str_lossy())),
            Key::Name => solvable.name = detached.intern(value),
            Key::Version => solvable.evr = detached.intern(value),
            Key::Build => attributes.set_ids(known::SOLVABLE_BUILDFLAVOR, [detached.intern(value)]),
            Key::BuildNumber => attributes.set_str(known::SOLVABLE_BUILDVERSION, value),
            Key::License => attributes.set_ids(known::SOLVABLE_LICENSE, [detached.intern(value)]),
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

/// An index is often one line, so the record's file name tells more.
fn in_record(record: Record<'_>, error: &Error) -> Error {
    Error::invalid(format!("{}: {error}", excerpt(record.file()))).at_line(record.head.line)
}
