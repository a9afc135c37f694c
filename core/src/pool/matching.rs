//! Whether a package, or an entry of one of its lists, fits a dependency.

use std::cmp::Ordering;

use super::{DepKind, DistType, Pool, PoolFlag};
use crate::version::Match;
use crate::{Comparison, Id, RelKind, Relation, SolvableId, known};

impl Pool {
    /// Whether some version lies in both the offered and the wanted range.
    pub fn ranges_intersect(&self, offered: (RelKind, Id), wanted: (RelKind, Id)) -> bool {
        let (Some(offer), Some(want)) = (offered.0.comparison(), wanted.0.comparison()) else {
            return false;
        };
        if offer.is_all() || want.is_all() || (offer & want).intersects(Comparison::LESS | Comparison::GREATER) {
            return true;
        }
        match self.operands(offered.1, RelKind::COMPAT) {
            Some((version, oldest)) if matches!(wanted.0, RelKind::GT | RelKind::GE) => {
                self.ranges_intersect((RelKind::LE, version), wanted)
                    && self
                        .match_versions(wanted.1, oldest)
                        .ranges_meet(Comparison::EQUAL, Comparison::GREATER | Comparison::EQUAL)
            }
            Some((version, _)) => self.ranges_intersect((RelKind::EQ, version), wanted),
            None => self.match_versions(offered.1, wanted.1).ranges_meet(offer, want),
        }
    }

    /// Compares two version strings of the pool as dependencies do.
    #[inline]
    pub fn match_versions(&self, left: Id, right: Id) -> Match {
        if left == right {
            Match::Plain(Ordering::Equal)
        } else {
            self.scheme().matching(self.str(left), self.str(right))
        }
    }

    /// Whether a package's own name, version and architecture fit a dependency. Its provides play no part.
    pub fn name_matches(&self, id: SolvableId, dep: Id) -> bool {
        let solvable = self.solvable(id);
        let Some(Relation { left, kind, right }) = self.relation(dep) else {
            return dep == solvable.name;
        };
        let fits = |operand| self.name_matches(id, operand);
        match kind {
            RelKind(1..8) => fits(left) && self.ranges_intersect((RelKind::EQ, solvable.evr), (kind, right)),
            RelKind::ARCH => fits(left) && (solvable.arch == right || right == known::ARCH_SRC && solvable.is_source()),
            RelKind::OR => fits(left) || fits(right),
            RelKind::AND | RelKind::WITH => fits(left) && fits(right),
            RelKind::WITHOUT => fits(left) && !fits(right),
            RelKind::MULTIARCH => fits(left) && self.fits_arch_qualifier(id, right),
            RelKind::EXTRA => fits(left),
            RelKind::CONDA => fits(left) && self.conda_test(right)(id),
            _ => false,
        }
    }

    /// Debian's `name:any`, `name:native` and `name:amd64`. An `all` package counts as native.
    pub(crate) fn fits_arch_qualifier(&self, id: SolvableId, qualifier: Id) -> bool {
        let (arch, native) = (self.solvable(id).arch, self.native_arch());
        let is_native = |arch| arch == known::ARCH_ALL || native.is_none_or(|native| native == arch);
        qualifier == known::ARCH_ANY
            || qualifier == arch
            || arch == known::ARCH_ALL && is_native(qualifier)
            || self.str(qualifier) == "native" && is_native(arch)
    }

    /// The operands of a boolean dependency that ask for something to be present; `None` if it is not boolean.
    pub fn positive_operands(&self, dep: Id) -> Option<(Id, Option<Id>)> {
        let Relation { left, kind, right } = self.relation(dep)?;
        match kind {
            RelKind::AND | RelKind::OR | RelKind::WITH => Some((left, Some(right))),
            RelKind::WITHOUT => Some((left, None)),
            RelKind::COND | RelKind::UNLESS => {
                Some((left, self.operands(right, RelKind::ELSE).map(|(_, other)| other)))
            }
            _ => None,
        }
    }

    /// Whether an entry found in a package and a queried dependency could be met by the same thing.
    pub fn deps_overlap(&self, entry: Id, query: Id) -> bool {
        if entry == query {
            return true;
        }
        let split = self.any_operand(entry, |operand| self.deps_overlap(operand, query));
        if let Some(overlaps) = split.or_else(|| self.any_operand(query, |operand| self.deps_overlap(entry, operand))) {
            return overlaps;
        }
        match (self.relation(entry), self.relation(query)) {
            (None, None) => false,
            (Some(entry), None) => self.deps_overlap(entry.left, query),
            (None, Some(query)) => self.deps_overlap(entry, query.left),
            (Some(a), Some(b)) => {
                self.deps_overlap(a.left, b.left) && self.ranges_intersect((a.kind, a.right), (b.kind, b.right))
            }
        }
    }

    /// Whether a positive operand passes `test`. Both ends of an interval such as `a > 1 with a < 3` must.
    fn any_operand(&self, dep: Id, test: impl Fn(Id) -> bool) -> Option<bool> {
        let (first, second) = self.positive_operands(dep)?;
        Some(if self.is_interval(dep) {
            test(first) && second.is_some_and(test)
        } else {
            test(first) || second.is_some_and(test)
        })
    }

    fn is_interval(&self, dep: Id) -> bool {
        let end =
            |side: Id| self.relation(side).and_then(|relation| Some((relation.left, relation.kind.comparison()?)));
        let ends = self.operands(dep, RelKind::WITH).and_then(|(left, right)| end(left).zip(end(right)));
        ends.is_some_and(|((a, first), (b, second))| {
            a == b && (first ^ second).contains(Comparison::LESS | Comparison::GREATER)
        })
    }

    /// The providers of a package's name that also have that name, ascending. Normally the package is one of them.
    pub fn namesakes(&self, id: SolvableId) -> impl Iterator<Item = SolvableId> + Clone + '_ {
        let name = self.solvable(id).name;
        self.name_providers(name).iter().copied().filter(move |&other| self.solvable(other).name == name)
    }

    /// Whether two packages compete for one place: always, unless their architectures may stand side by side.
    #[inline]
    pub fn same_slot(&self, a: SolvableId, b: SolvableId) -> bool {
        (!self.flag(PoolFlag::ImplicitObsoleteUsesColors) || self.colors_match(a, b)) && !self.are_siblings(a, b)
    }

    /// The providers of a package's name that it replaces even without an obsoletes entry. It may be among them.
    pub fn implicitly_obsoleted_by(&self, id: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        let (name, any_name) = (self.solvable(id).name, self.flag(PoolFlag::ImplicitObsoleteUsesProvides));
        let providers = self.name_providers(name).iter().copied();
        providers.filter(move |&other| (any_name || self.solvable(other).name == name) && self.same_slot(id, other))
    }

    /// The packages that an obsoletes entry names, whatever their colour.
    pub fn obsoletes_matches(&self, entry: Id) -> impl Iterator<Item = SolvableId> + '_ {
        let any_name = self.flag(PoolFlag::ObsoleteUsesProvides);
        self.each_provider(entry).filter(move |&other| any_name || self.name_matches(other, entry))
    }

    /// The packages that one obsoletes entry of a package hits.
    pub fn obsoletes_hits(&self, id: SolvableId, entry: Id) -> impl Iterator<Item = SolvableId> + '_ {
        let any_color = !self.flag(PoolFlag::ObsoleteUsesColors);
        self.obsoletes_matches(entry).filter(move |&other| any_color || self.colors_match(id, other))
    }

    /// The packages that a package's obsoletes hit, entry by entry. One may occur twice.
    pub fn obsoleted_by(&self, id: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        self.deps(id, DepKind::Obsoletes).iter().flat_map(move |&entry| self.obsoletes_hits(id, entry))
    }

    /// The packages that a package is the successor of: those that it obsoletes.
    ///
    /// In Debian, what it also conflicts with does not count. `Conflicts` with `Replaces` marks a *rival*: it may take the
    /// other's place, but is no update of it and no better than it.
    pub fn predecessors(&self, id: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        let rivalries = if self.dist_type() == DistType::Deb { self.deps(id, DepKind::Conflicts) } else { &[] };
        let entries = self.deps(id, DepKind::Obsoletes).iter().filter(|entry| !rivalries.contains(entry));
        entries.flat_map(move |&entry| self.obsoletes_hits(id, entry))
    }
}
