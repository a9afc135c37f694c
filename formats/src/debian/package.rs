//! What the fields of a package's stanza mean.

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_core::building::{Batch, DetachedBatch, Draft, Intern};
use solv_core::known::PROTECTED_KEY;
use solv_core::store::ChecksumKind;
use solv_core::{DepKind, Id, Pool, known};

use super::relations::{malformed, parse_odd_relations, parse_relations};
use super::stanza::Stanzas;
use super::{ESSENTIAL_KEY, Field, PRIORITY_KEY, Stanza};
use crate::io::{Blocks, pipeline};
use crate::text::{leading_number, set_hex_checksum};
use crate::unreadable::Place;
use crate::{Error, Input, Result};

/// The fields that are kept.
#[derive(Clone, Copy, PartialEq)]
enum Key {
    Package,
    Version,
    Architecture,
    Deps(DepKind),
    PreDepends,
    Description,
    Homepage,
    Filename,
    InstalledSize,
    Size,
    Checksum(ChecksumKind),
    Source,
    MultiArch,
    Status,
    Maintainer,
    Section,
    Priority,
    Essential,
    Protected,
    Phasing,
}

impl Key {
    fn from_name(name: &[u8]) -> Option<Self> {
        let mut buffer = [0; 24];
        buffer.get_mut(..name.len())?.copy_from_slice(name);
        buffer.make_ascii_lowercase();
        Some(match &buffer[..name.len()] {
            b"package" => Self::Package,
            b"version" => Self::Version,
            b"architecture" => Self::Architecture,
            b"depends" => Self::Deps(DepKind::Requires),
            b"pre-depends" => Self::PreDepends,
            b"recommends" => Self::Deps(DepKind::Recommends),
            b"suggests" => Self::Deps(DepKind::Suggests),
            b"enhances" => Self::Deps(DepKind::Enhances),
            b"provides" => Self::Deps(DepKind::Provides),
            b"conflicts" | b"breaks" => Self::Deps(DepKind::Conflicts),
            b"replaces" => Self::Deps(DepKind::Obsoletes),
            b"description" => Self::Description,
            b"homepage" => Self::Homepage,
            b"filename" => Self::Filename,
            b"installed-size" => Self::InstalledSize,
            b"size" => Self::Size,
            b"md5sum" => Self::Checksum(ChecksumKind::Md5),
            b"source" => Self::Source,
            b"multi-arch" => Self::MultiArch,
            b"status" => Self::Status,
            b"maintainer" => Self::Maintainer,
            b"section" => Self::Section,
            b"priority" => Self::Priority,
            b"essential" => Self::Essential,
            b"phased-update-percentage" => Self::Phasing,
            b"protected" | b"important" => Self::Protected,
            name @ [b's', b'h', b'a', _, ..] => Self::Checksum(ChecksumKind::from_name(name)?),
            _ => return None,
        })
    }
}

/// Adds a package for each stanza of a control file.
pub(super) fn add_packages(batch: &mut Batch<'_>, input: &mut Input<'_>) -> Result<()> {
    let [priority, essential, protected, phasing] =
        [PRIORITY_KEY, ESSENTIAL_KEY, PROTECTED_KEY, known::PHASING_KEY].map(|key| batch.intern(key.as_bytes()));
    let (own_keys, file) = (OwnKeys { priority, essential, protected, phasing }, &input.name().to_owned());
    let mut meanings = HashMap::new();
    input.named(|input| {
        let mut blocks = Blocks::new(input);
        pipeline(
            |(stanzas, _): &mut (Stanzas<Key>, PackageReader)| stanzas.read(&mut blocks),
            |(stanzas, reader)| {
                stanzas.scan(Key::from_name)?;
                stanzas.try_for_each(|stanza| reader.add(stanza, own_keys, file))
            },
            |(_, reader)| {
                Ok(batch.attach(&mut reader.detached, |pool, draft| keep_true_obsoletes(pool, draft, &mut meanings))?)
            },
        )
    })
}

/// The attribute keys that have no predefined id.
#[derive(Clone, Copy)]
struct OwnKeys {
    priority: Id,
    essential: Id,
    protected: Id,
    phasing: Id,
}

#[derive(Default)]
struct PackageReader {
    draft: Draft,
    detached: DetachedBatch,
}

impl PackageReader {
    fn add(&mut self, stanza: &Stanza<'_, Key>, own_keys: OwnKeys, file: &str) -> Result<()> {
        if stanza.fields().any(|field| field.key() == Key::Status && is_absent(&field.value())) {
            return Ok(());
        }
        let mut checksum = None::<(ChecksumKind, Field<'_, Key>)>;
        for field in stanza.fields() {
            let value = field.value();
            if let Err(fault) = self.set(field.key(), &value, own_keys) {
                let place = Place { file, line: Some(field.line()) };
                self.set_odd(field.key(), &value, fault, place).map_err(|error| place.locate(error))?;
            }
            // The longest kind of digest that has the right length counts.
            if let Key::Checksum(kind) = field.key()
                && value.len() == 2 * kind.digest_len()
                && checksum.is_none_or(|(best, _)| best < kind)
            {
                checksum = Some((kind, field));
            }
        }
        let draft = &mut self.draft;
        if draft.solvable.name <= Id::EMPTY {
            return Err(Error::invalid("the stanza names no package"));
        }
        if let Some((kind, field)) = checksum {
            // A malformed digest is left out.
            _ = set_hex_checksum(&mut draft.attributes, known::SOLVABLE_CHECKSUM, kind, &field.value());
        }
        if !draft.attributes.has(known::SOLVABLE_SOURCENAME) {
            draft.attributes.set_void(known::SOLVABLE_SOURCENAME);
        }
        if draft.solvable.arch.is_null() {
            draft.solvable.arch = known::ARCH_ALL;
        }
        draft.solvable.evr = draft.solvable.evr.or_empty();
        draft.provide_self(&mut self.detached)?;
        self.detached.add(draft, None);
        Ok(())
    }

    /// Sections, priorities and source versions are not interned: many are also names or versions of packages, and
    /// how early and how often a string is used decides the order of some answers.
    #[inline]
    fn set(&mut self, key: Key, value: &[u8], own_keys: OwnKeys) -> Result<()> {
        let Self { draft: Draft { solvable, attributes, prerequires, .. }, detached } = self;
        match key {
            Key::Package if !solvable.name.is_null() => {
                return Err(Error::invalid("a second Package field: an empty line must come between two stanzas"));
            }
            Key::Package => solvable.name = detached.intern(value),
            Key::Version => solvable.evr = detached.intern(value),
            Key::Architecture => solvable.arch = detached.intern(value),
            // apt passes over a provides entry that has a range or a choice.
            Key::Deps(DepKind::Provides) if is_vague(value) => {
                for entry in value.split_str(",").filter(|entry| !is_vague(entry)) {
                    parse_relations(detached, entry, self.draft.deps_mut(DepKind::Provides))?;
                }
            }
            Key::Deps(kind) => parse_relations(detached, value, self.draft.deps_mut(kind))?,
            Key::PreDepends => parse_relations(detached, value, prerequires)?,
            Key::Description => {
                let (summary, description) =
                    value.find_byte(b'\n').map_or((value, value), |at| (&value[..at], &value[at + 1..]));
                attributes.set_str(known::SOLVABLE_DESCRIPTION, description);
                attributes.set_str(known::SOLVABLE_SUMMARY, summary);
            }
            Key::Homepage => attributes.set_str(known::SOLVABLE_URL, value),
            Key::Filename => attributes.set_location(detached, solvable, 0, value),
            Key::InstalledSize => {
                attributes.set_num(known::SOLVABLE_INSTALLSIZE, leading_number(value).saturating_mul(1024));
            }
            Key::Size => attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, leading_number(value)),
            Key::Source => self.set_source(value),
            Key::MultiArch => attributes.set_id(known::SOLVABLE_MULTIARCH, detached.intern(value)),
            Key::Status => attributes.set_id(known::SOLVABLE_INSTALLSTATUS, detached.intern(value)),
            Key::Maintainer => attributes.set_id(known::SOLVABLE_PACKAGER, detached.intern(value)),
            Key::Section => attributes.set_str(known::SOLVABLE_GROUP, value),
            Key::Priority => attributes.set_str(own_keys.priority, value),
            Key::Essential if value.eq_ignore_ascii_case(b"yes") => attributes.set_void(own_keys.essential),
            Key::Protected if value.eq_ignore_ascii_case(b"yes") => attributes.set_void(own_keys.protected),
            Key::Phasing => attributes.set_num(own_keys.phasing, leading_number(value)),
            Key::Essential | Key::Protected | Key::Checksum(_) => {}
        }
        Ok(())
    }

    /// Deals with a field that [`set`](Self::set) has refused.
    #[cold]
    fn set_odd(&mut self, key: Key, value: &[u8], fault: Error, place: Place<'_>) -> Result<()> {
        let (Self { draft, detached }, mut stand_in) = (self, None);
        let kind = match key {
            // Unlike rpm's obsoletes, `Replaces` alone rules nothing out.
            Key::Deps(DepKind::Obsoletes) => DepKind::Suggests,
            Key::Deps(kind) => kind,
            Key::PreDepends => DepKind::Requires,
            _ => return Err(fault),
        };
        let entries = parse_odd_relations(detached, value, |detached, text| {
            stand_in = stand_in.map_or_else(|| place.stand_in(detached, kind, malformed(text)), |dep| Ok(Some(dep)))?;
            Ok(stand_in.filter(|_| kind == DepKind::Requires))
        })?;
        if let Key::Deps(own) = key { draft.deps_mut(own) } else { &mut draft.prerequires }.extend(entries);
        draft.deps_mut(DepKind::Requires).extend(stand_in.filter(|_| kind == DepKind::Conflicts));
        Ok(())
    }

    /// `name` or `name (version)`.
    fn set_source(&mut self, value: &[u8]) {
        let Self { draft: Draft { solvable, attributes, .. }, detached } = self;
        let (name, rest) = value.split_at(memchr::memchr3(b' ', b'\t', b'(', value).unwrap_or(value.len()));
        if !solvable.name.is_null() && detached.str(solvable.name) == name {
            attributes.set_void(known::SOLVABLE_SOURCENAME);
        } else {
            attributes.set_id(known::SOLVABLE_SOURCENAME, detached.intern(name));
        }
        if let [b'(', version @ .., b')'] = rest.trim_ascii() {
            attributes.set_str(known::SOLVABLE_SOURCEEVR, version.trim_ascii());
        }
    }
}

fn is_vague(provides: &[u8]) -> bool {
    memchr::memchr3(b'<', b'>', b'|', provides).is_some()
}

/// Whether dpkg has at most the configuration files of a package with this status.
fn is_absent(status: &[u8]) -> bool {
    let state = status.rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
    state.eq_ignore_ascii_case(b"config-files") || state.eq_ignore_ascii_case(b"not-installed")
}

/// `Replaces` alone only allows overwriting files. A package may take another's place if it also conflicts with it.
fn keep_true_obsoletes(pool: &Pool, draft: &mut Draft, meanings: &mut HashMap<Id, Id>) {
    let mut replaces = std::mem::take(draft.deps_mut(DepKind::Obsoletes));
    if !replaces.is_empty() {
        let conflicts = draft.deps(DepKind::Conflicts);
        let by_name = |&conflict: &Id| {
            Some((pool.relation(conflict).filter(|relation| relation.kind.comparison().is_some())?.left, conflict))
        };
        // Later pairs win: the entry itself, or else the first conflict with some versions of it.
        let pairs = conflicts.iter().rev().filter_map(by_name).chain(conflicts.iter().map(|&same| (same, same)));
        meanings.clear();
        meanings.extend(pairs);
        replaces.retain_mut(|entry| meanings.get(entry).inspect(|&&conflict| *entry = conflict).is_some());
    }
    *draft.deps_mut(DepKind::Obsoletes) = replaces;
}
