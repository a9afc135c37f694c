//! What a package's fields mean, in either version.

use solv_core::store::ChecksumKind;
use solv_core::{Batch, Comparison, DepKind, Draft, Id, Pool, RelKind, SolvableId, known};

use super::ApkFlags;
use crate::error::excerpt;
use crate::pkginfo::{Common, add_package};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Field {
    Common(Common),
    License,
    Origin,
    /// The supplements are apk's `install_if`: one entry, which holds if all of the list do.
    Deps(DepKind),
}

/// `[!]name[operator version]`
pub(super) struct Dependency<'a> {
    pub(super) is_negated: bool,
    pub(super) name: &'a [u8],
    /// Empty if there is no version.
    pub(super) comparison: Comparison,
    pub(super) is_fuzzy: bool,
    pub(super) version: &'a [u8],
}

impl<'a> Dependency<'a> {
    fn parse(whole: &'a [u8]) -> Self {
        let text = whole.strip_prefix(b"!").unwrap_or(whole);
        let is_symbol = |byte: &u8| b"<=>~".contains(byte);
        let (name, rest) = text.split_at(text.iter().position(is_symbol).unwrap_or(text.len()));
        let (symbols, version) = rest.split_at(rest.iter().take_while(|&byte| is_symbol(byte)).count());
        let (comparison, is_fuzzy) = (Comparison::from_symbols(symbols), symbols.contains(&b'~'));
        Self { is_negated: text.len() < whole.len(), name, comparison, is_fuzzy, version }
    }

    /// `keeps_negation` leaves the `!` in the name, which nothing then provides.
    fn intern(&self, pool: &mut Pool, keeps_negation: bool) -> Result<Id> {
        let comparison = if self.is_fuzzy { self.comparison | Comparison::EQUAL } else { self.comparison };
        if self.name.is_empty() || !comparison.is_empty() && self.version.is_empty() {
            let text = [self.name, comparison.symbol().as_bytes(), self.version].concat();
            return Err(Error::invalid(format!("bad dependency {}", excerpt(&text))));
        }
        let mut marked = |mark: &[u8], is_marked, text: &[u8]| {
            if is_marked { pool.intern([mark, text].concat()) } else { pool.intern(text) }
        };
        let name = marked(b"!", self.is_negated && keeps_negation, self.name);
        if comparison.is_empty() {
            return Ok(name);
        }
        let version = marked(b"~", self.is_fuzzy, self.version);
        Ok(pool.relate(name, comparison.into(), version)?)
    }
}

pub(super) struct PackageReader {
    pub(super) draft: Draft,
    pub(super) options: ApkFlags,
    origin: Id,
}

impl PackageReader {
    pub(super) fn new(options: ApkFlags) -> Self {
        Self { draft: Draft::default(), options, origin: Id::NULL }
    }

    pub(super) fn set(&mut self, pool: &mut Pool, field: Field, value: &[u8]) -> Result<()> {
        match field {
            Field::Common(common) => common.set(pool, &mut self.draft, value)?,
            Field::License => self.draft.attributes.add_id(known::SOLVABLE_LICENSE, pool.intern(value)),
            Field::Origin => self.origin = pool.intern(value),
            Field::Deps(kind) => {
                let mut words = value.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                words.try_for_each(|word| self.add_dependency(pool, kind, &Dependency::parse(word)))?;
            }
        }
        Ok(())
    }

    pub(super) fn add_dependency(&mut self, pool: &mut Pool, kind: DepKind, dependency: &Dependency<'_>) -> Result<()> {
        let is_conflict = kind == DepKind::Requires && dependency.is_negated;
        let dep = dependency.intern(pool, !is_conflict)?;
        let list = self.draft.deps_mut(if is_conflict { DepKind::Conflicts } else { kind });
        match list.last_mut() {
            Some(others) if kind == DepKind::Supplements => *others = pool.relate(dep, RelKind::AND, *others)?,
            _ => list.push(dep),
        }
        Ok(())
    }

    /// The length tells the kind. Indexes in version 3 may have digests that are cut to another.
    pub(super) fn set_hdrid(&mut self, digest: &[u8]) {
        let mut kinds = [ChecksumKind::Sha1, ChecksumKind::Sha256, ChecksumKind::Sha512].into_iter();
        if self.options.contains(ApkFlags::WITH_HDRID)
            && let Some(kind) = kinds.find(|kind| kind.digest_len() == digest.len())
        {
            self.draft.attributes.set_checksum(known::SOLVABLE_HDRID, kind, digest);
        }
    }

    pub(super) fn finish(&mut self, batch: &mut Batch<'_>) -> Result<SolvableId> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match std::mem::take(&mut self.origin) {
            origin if origin <= Id::EMPTY || origin == solvable.name => attributes.set_void(known::SOLVABLE_SOURCENAME),
            origin => attributes.set_id(known::SOLVABLE_SOURCENAME, origin),
        }
        add_package(batch, &mut self.draft, known::ARCH_NOARCH)
    }
}
