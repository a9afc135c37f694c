//! What a package's fields mean, in either version.

use solv_core::building::{Batch, Draft};
use solv_core::known::PROVIDER_PRIORITY_KEY;
use solv_core::store::ChecksumKind;
use solv_core::{Comparison, DepKind, Id, Pool, RelKind, SolvableId, known};

use super::ApkFlags;
use crate::error::excerpt;
use crate::pkginfo::{Common, add_package};
use crate::text::leading_number;
use crate::unreadable::Place;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Field {
    Common(Common),
    License,
    Origin,
    ProviderPriority,
    /// The supplements are apk's `install_if`.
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

    /// Without the negation.
    fn intern(&self, pool: &mut Pool) -> Result<Id> {
        let comparison = if self.is_fuzzy { self.comparison | Comparison::EQUAL } else { self.comparison };
        if self.name.is_empty() || !comparison.is_empty() && self.version.is_empty() {
            let text = [self.name, comparison.symbol().as_bytes(), self.version].concat();
            return Err(Error::invalid(format!("bad dependency {}", excerpt(&text))));
        }
        let name = pool.intern(self.name);
        if comparison.is_empty() {
            return Ok(name);
        }
        let version =
            if self.is_fuzzy { pool.intern([b"~", self.version].concat()) } else { pool.intern(self.version) };
        Ok(pool.relate(name, comparison.into(), version)?)
    }
}

/// The entries of `install_if`.
#[derive(Default)]
struct InstallIf {
    present: Vec<Id>,
    absent: Vec<Id>,
    is_unreadable: bool,
}

impl InstallIf {
    /// One supplement: all that must be present, unless one of those that must be absent is there too.
    fn into_supplement(self, pool: &mut Pool) -> Result<Option<Id>> {
        let mut joined = |deps: Vec<Id>, kind| {
            let chain = deps.into_iter().map(Ok).reduce(|earlier, dep| pool.relate(dep?, kind, earlier?));
            chain.transpose()
        };
        Ok(match (joined(self.present, RelKind::AND)?, joined(self.absent, RelKind::OR)?) {
            _ if self.is_unreadable => None,
            (Some(all), Some(any)) => Some(pool.relate(all, RelKind::UNLESS, any)?),
            (all, _) => all,
        })
    }
}

pub(super) struct PackageReader {
    pub(super) draft: Draft,
    pub(super) options: ApkFlags,
    origin: Id,
    install_if: InstallIf,
}

impl PackageReader {
    pub(super) fn new(options: ApkFlags) -> Self {
        Self { draft: Draft::default(), options, origin: Id::NULL, install_if: InstallIf::default() }
    }

    pub(super) fn set(&mut self, pool: &mut Pool, field: Field, value: &[u8], place: Place<'_>) -> Result<()> {
        match field {
            Field::Common(common) => common.set(pool, &mut self.draft, value)?,
            Field::License => self.draft.attributes.add_id(known::SOLVABLE_LICENSE, pool.intern(value)),
            Field::Origin => self.origin = pool.intern(value),
            Field::ProviderPriority => self.set_provider_priority(pool, leading_number(value)),
            Field::Deps(kind) => {
                let mut words = value.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                words.try_for_each(|word| self.add_dependency(pool, kind, &Dependency::parse(word), place))?;
            }
        }
        Ok(())
    }

    pub(super) fn set_provider_priority(&mut self, pool: &mut Pool, priority: u64) {
        self.draft.attributes.set_num(pool.intern(PROVIDER_PRIORITY_KEY), priority);
    }

    pub(super) fn add_dependency(
        &mut self,
        pool: &mut Pool,
        kind: DepKind,
        dependency: &Dependency<'_>,
        place: Place<'_>,
    ) -> Result<()> {
        let entry = dependency.intern(pool);
        match (place.checked(pool, &mut self.draft, kind, entry)?, kind, dependency.is_negated) {
            (None, ..) => self.install_if.is_unreadable |= kind == DepKind::Supplements,
            (Some(dep), DepKind::Supplements, false) => self.install_if.present.push(dep),
            (Some(dep), DepKind::Supplements, true) => self.install_if.absent.push(dep),
            (Some(dep), DepKind::Requires, true) => self.draft.deps_mut(DepKind::Conflicts).push(dep),
            (Some(dep), _, false) => self.draft.deps_mut(kind).push(dep),
            (Some(_), _, true) => {}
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
        let supplement = std::mem::take(&mut self.install_if).into_supplement(batch)?;
        self.draft.deps_mut(DepKind::Supplements).extend(supplement);
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match std::mem::take(&mut self.origin) {
            origin if origin <= Id::EMPTY || origin == solvable.name => attributes.set_void(known::SOLVABLE_SOURCENAME),
            origin => attributes.set_id(known::SOLVABLE_SOURCENAME, origin),
        }
        add_package(batch, &mut self.draft, known::ARCH_NOARCH)
    }
}

/// Interns a dependency as apk writes it, such as `tool~1.6`. A `!` in front is left out.
///
/// # Errors
/// If it is malformed.
pub fn parse_apk_dependency(pool: &mut Pool, text: &[u8]) -> Result<Id> {
    Dependency::parse(text).intern(pool)
}
