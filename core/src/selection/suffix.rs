//! What may follow a name in a query: an architecture, then a comparison.

use std::cmp::Ordering;

use bstr::ByteSlice;

use super::{Element, SelectFlags};
use crate::version::{Evr, Match, without_epoch};
use crate::{Comparison, DistType, Id, JobFlags, Pool, RelKind, Result, SolvableId, Target, known};

/// A condition on the packages of an element: the operator and right side of a relation.
#[derive(Clone, Copy)]
pub(super) struct Suffix(pub(super) RelKind, pub(super) Id);

/// `name >= version` in its three parts, either of which may be empty. `None` if there is no operator.
pub(super) fn split_comparison(text: &[u8], dist: DistType) -> Option<(&[u8], Comparison, &[u8])> {
    let is_blank = |c: char| c == ' ' || c == '\t';
    let (mut name, rest) = text.split_at(text.find_byteset(b"<=>")?);
    let (symbols, version) = rest.split_at(rest.find_not_byteset(b"<=>").unwrap_or(rest.len()));
    let (mut comparison, mut version) = (Comparison::from_symbols(symbols), version.trim_start_with(is_blank));
    if let (Some(before), [b'=', more @ ..]) = (name.strip_suffix(b"!"), symbols) {
        (name, comparison) = (before, Comparison::LESS | Comparison::GREATER | Comparison::from_symbols(more));
    }
    name = name.trim_end_with(is_blank);
    if let (DistType::Deb, Some(before), Some(inside)) = (dist, name.strip_suffix(b"("), version.strip_suffix(b")")) {
        (name, version) = (before.trim_end_with(is_blank), inside.trim_end_with(is_blank));
    }
    Some((name, comparison, version))
}

/// The text before the last `separator`, and the architecture after it, if it is one.
pub(super) fn split_arch<'a>(pool: &Pool, text: &'a [u8], separator: u8) -> Option<(&'a [u8], Suffix)> {
    let at = text.rfind_byte(separator)?;
    let arch = pool.find_str(&text[at + 1..]).filter(|&arch| pool.is_known_arch(arch))?;
    Some((&text[..at], Suffix(RelKind::ARCH, arch)))
}

/// Debian's `name:amd64`, `name:any` and `name:native`.
pub(super) fn split_qualifier<'a>(pool: &mut Pool, text: &'a [u8]) -> Option<(&'a [u8], Suffix)> {
    if pool.dist_type() != DistType::Deb {
        return None;
    }
    let (name, qualifier) = match text.rsplit_once_str(":")? {
        (name, word @ (b"any" | b"native")) => (name, pool.intern(word)),
        _ => split_arch(pool, text, b':').map(|(name, Suffix(_, arch))| (name, arch))?,
    };
    Some((name, Suffix(RelKind::MULTIARCH, qualifier)))
}

/// What `= version` says about the user's choice.
pub(super) fn version_chosen(pool: &Pool, version: Id) -> JobFlags {
    let has_release = pool.dist_type() == DistType::Deb || pool.str(version).contains(&b'-');
    if has_release { JobFlags::SET_EVR } else { JobFlags::SET_EV }
}

impl Suffix {
    /// The flags with which to look for the name: `.src` asks for source packages.
    pub(super) fn implied(self, flags: SelectFlags) -> SelectFlags {
        if matches!(self.1, known::ARCH_SRC | known::ARCH_NOSRC) { flags | SelectFlags::SOURCE_ONLY } else { flags }
    }

    pub(super) fn apply_to_all(self, pool: &mut Pool, elements: &mut [Element]) -> Result<()> {
        elements.iter_mut().try_for_each(|element| self.apply(pool, element))
    }

    fn apply(self, pool: &mut Pool, element: &mut Element) -> Result<()> {
        let Self(kind, right) = self;
        if let Target::Name(dep) | Target::Provides(dep) = &mut element.target {
            let source_name = pool.operands(*dep, RelKind::ARCH).filter(|&(_, arch)| arch == known::ARCH_SRC);
            let left = source_name.filter(|_| kind == RelKind::ARCH && self.is_source()).map_or(*dep, |it| it.0);
            *dep = pool.relate(left, kind, right)?;
        } else {
            let all = pool.target_solvables(&element.target);
            let kept: Vec<_> = all.iter().copied().filter(|&id| self.fits(pool, id)).collect();
            if kept.len() < all.len() {
                *element = Element::explicit(&kept);
            }
        }
        element.flags |= match kind {
            RelKind::MULTIARCH if right == known::ARCH_ANY => JobFlags::empty(),
            RelKind::ARCH | RelKind::MULTIARCH => JobFlags::SET_ARCH,
            RelKind::EQ if !matches!(element.target, Target::Provides(_)) => version_chosen(pool, right),
            _ => JobFlags::empty(),
        };
        Ok(())
    }

    fn is_source(self) -> bool {
        matches!(self.1, known::ARCH_SRC | known::ARCH_NOSRC)
    }

    /// Whether a package's own architecture, kind or version meets the condition.
    pub(super) fn fits(self, pool: &Pool, id: SolvableId) -> bool {
        let solvable = pool.solvable(id);
        match self {
            Self(RelKind::ARCH, arch) => solvable.arch == arch || arch == known::ARCH_SRC && solvable.is_source(),
            Self(RelKind::MULTIARCH, qualifier) => pool.fits_arch_qualifier(id, qualifier),
            Self(RelKind::KIND, kind) => pool.has_kind(id, kind),
            Self(RelKind::CONDA, constraint) => pool.conda_test(constraint)(id),
            Self(kind, version) => pool.ranges_intersect((RelKind::EQ, solvable.evr), (kind, version)),
        }
    }
}

/// Narrows an element to `= version`, where a version without an epoch stands for any epoch.
pub(super) fn apply_version_of_any_epoch(pool: &mut Pool, element: &mut Element, version: &[u8]) -> Result<()> {
    let evr = |id: SolvableId| pool.str(pool.solvable(id).evr);
    let epoch = |id| Evr::parse(evr(id)).epoch.filter(|digits| digits.iter().any(|&digit| digit != b'0'));
    let is_equal = |&id: &SolvableId| {
        !matches!(
            pool.scheme().matching(without_epoch(evr(id)), version),
            Match::Plain(Ordering::Less | Ordering::Greater)
        )
    };
    let mut full = version.to_vec();
    if Evr::parse(version).epoch.is_none() {
        let equal: Vec<_> = pool.target_solvables(&element.target).iter().copied().filter(is_equal).collect();
        if equal.iter().any(|&id| epoch(id) != epoch(equal[0])) {
            element.target = Target::OneOf(equal.into());
            return Ok(());
        }
        if let Some(shared) = equal.first().and_then(|&id| epoch(id)) {
            full = [shared, b":", version].concat();
        }
    }
    Suffix(RelKind::EQ, pool.intern(full)).apply(pool, element)
}
