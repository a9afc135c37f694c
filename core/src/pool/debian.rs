//! What only Debian's packages have: `Multi-Arch`, `Essential`, `Protected`, `Priority` and a source version.

use std::borrow::Cow;

use bstr::BStr;

use super::{Pool, PoolFlag};
use crate::{Id, RelKind, SolvableId, known};

/// The key of Debian's `Priority`, a string.
pub const PRIORITY_KEY: &str = "solvable:priority";
/// The key that a package with `Essential: yes` has, without a value.
pub const ESSENTIAL_KEY: &str = "solvable:essential";
/// The key that a package with `Protected: yes` or `Important: yes` has, without a value.
pub const PROTECTED_KEY: &str = "solvable:protected";
/// The key of `Phased-Update-Percentage`, a number.
pub const PHASING_KEY: &str = "solvable:phasedupdatepercentage";

impl Pool {
    /// Whether a package is marked as one that every system must have.
    pub fn is_essential(&self, id: SolvableId) -> bool {
        self.has_mark(id, ESSENTIAL_KEY)
    }

    /// Whether a system that has this package cannot do without it: it is Essential, Protected or Important.
    pub fn is_protected(&self, id: SolvableId) -> bool {
        self.is_essential(id) || self.has_mark(id, PROTECTED_KEY)
    }

    fn has_mark(&self, id: SolvableId, key: &str) -> bool {
        self.find_str(key).is_some_and(|key| self.lookup_void(id, key).unwrap_or(false))
    }

    /// The place of a package's `Priority`, with `required` first.
    pub(crate) fn priority_rank(&self, id: SolvableId) -> usize {
        const ORDER: [&str; 5] = ["required", "important", "standard", "optional", "extra"];
        let priority = self.find_str(PRIORITY_KEY).and_then(|key| self.lookup_str(id, key).ok()?);
        priority.and_then(|text| ORDER.iter().position(|name| *text == *name)).unwrap_or(ORDER.len())
    }

    /// The name and version of the source that a package was built from.
    pub fn debian_source(&self, id: SolvableId) -> (Id, Cow<'_, BStr>) {
        let own = self.solvable(id);
        let name = self.lookup_id(id, known::SOLVABLE_SOURCENAME).ok().flatten().unwrap_or(own.name);
        let version = self.lookup_str(id, known::SOLVABLE_SOURCEEVR).ok().flatten();
        (name, version.unwrap_or(self.str(own.evr).into()))
    }

    fn is_multi_arch(&self, id: SolvableId, kind: &str) -> bool {
        self.lookup_str(id, known::SOLVABLE_MULTIARCH).ok().flatten().is_some_and(|value| *value == kind)
    }

    /// An `all` package counts as native.
    fn have_one_arch(&self, a: SolvableId, b: SolvableId) -> bool {
        let arch = |id| Some(self.solvable(id).arch).filter(|&arch| arch != known::ARCH_ALL).or(self.native_arch());
        arch(a).zip(arch(b)).is_none_or(|(a, b)| a == b)
    }

    /// Whether two packages are namesakes of different architectures that may be installed together, if their
    /// versions are equal.
    pub(crate) fn are_siblings(&self, a: SolvableId, b: SolvableId) -> bool {
        self.flag(PoolFlag::MultiArch)
            && self.solvable(a).name == self.solvable(b).name
            && !self.have_one_arch(a, b)
            && [a, b].into_iter().all(|id| self.is_multi_arch(id, "same"))
    }

    /// The operands of a chain of `or`, in the order written. Any other dependency is its own only alternative.
    pub fn alternatives(&self, dep: Id) -> Vec<Id> {
        let (mut found, mut stack) = (Vec::new(), vec![dep]);
        while let Some(dep) = stack.pop() {
            match self.operands(dep, RelKind::OR) {
                Some((left, right)) => stack.extend([right, left]),
                None => found.push(dep),
            }
        }
        found
    }

    /// The packages that satisfy a dependency of this package: all [providers](Self::providers), or with
    /// [`PoolFlag::MultiArch`] those of an architecture that it can use.
    #[inline]
    pub fn providers_for(&self, dependant: SolvableId, dep: Id) -> Cow<'_, [SolvableId]> {
        if self.flag(PoolFlag::MultiArch) { self.usable_providers(dependant, dep) } else { self.providers(dep) }
    }

    fn usable_providers(&self, dependant: SolvableId, dep: Id) -> Cow<'_, [SolvableId]> {
        if self.operands(dep, RelKind::OR).is_some() {
            let each = self.alternatives(dep).into_iter().map(|dep| self.usable_providers(dependant, dep));
            let mut all = each.collect::<Vec<_>>().concat();
            all.sort_unstable();
            all.dedup();
            return all.into();
        }
        let name = self.relation(dep).filter(|relation| relation.kind.comparison().is_some()).map_or(dep, |it| it.left);
        let is_usable = |&id: &SolvableId| match self.operands(name, RelKind::MULTIARCH) {
            Some((_, qualifier)) => qualifier != known::ARCH_ANY || self.is_multi_arch(id, "allowed"),
            None => id == SolvableId::SYSTEM || self.have_one_arch(dependant, id) || self.is_multi_arch(id, "foreign"),
        };
        match self.providers(dep) {
            all if all.iter().all(is_usable) => all,
            all => all.iter().copied().filter(is_usable).collect(),
        }
    }
}
