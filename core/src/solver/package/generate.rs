//! The rules that one package gives rise to.
//!
//! The same code makes the rules, finds the scope and, afterwards, tells where a rule came from.

use super::wide::{WIDE, disallowed};
use crate::solver::clauses::{Expansion, Formula, is_complex};
use crate::solver::condition::is_namespace;
use crate::solver::literal::Clause;
use crate::solver::{Literal, RuleKind};
use crate::{DepKind, DistType, Id, Pool, PoolFlag, RelKind, Result, SolvableId, SolvableSet, known};

/// All that the scope and the package rules depend on, besides the pool and the install jobs.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Config {
    pub(super) verify: SolvableSet,
    pub(super) multiversion: SolvableSet,
    pub(super) strong_recommends: bool,
    pub(super) keep_explicit_obsoletes: bool,
    pub(super) split_provides: bool,
    pub(super) forward_weak_kinds: &'static [DepKind],
    pub(super) reverse_weak_kinds: &'static [DepKind],
    /// The two flags that decide what counts as an update.
    pub(super) update_provide: [bool; 2],
}

/// A rule of the package P.
#[derive(Clone, Copy)]
pub(crate) enum Shape<'a> {
    /// P is absent.
    Never,
    /// P or this package is absent.
    Excludes(SolvableId),
    /// The same for each package that the dependency rules out, other than P and the system. These rules are not stored.
    ExcludesMany,
    /// P is absent, or one of these is present.
    Needs(&'a [SolvableId]),
    /// Two or more literals, "P is absent" among them.
    Clause(&'a [Literal]),
}

impl Shape<'_> {
    /// Whether this is the rule. As in libsolv, the first of three or more literals is not compared.
    pub(crate) fn stands_for(self, id: SolvableId, clause: Clause) -> bool {
        let has_head = |head| head == clause.head || clause.tail.len() > 1;
        match self {
            Self::Never => clause.is_assertion() && clause.head == Literal::absent(id),
            Self::Excludes(other) => clause.exclusion() == Some((id.max(other), id.min(other))),
            Self::ExcludesMany => false,
            Self::Needs(providers) => {
                has_head(Literal::absent(id))
                    && providers.iter().copied().map(Literal::present).eq(clause.tail.iter().copied())
            }
            Self::Clause(literals) => has_head(literals[0]) && literals[1..] == *clause.tail,
        }
    }

    /// The first literal.
    pub(crate) fn head(self, id: SolvableId) -> Literal {
        match self {
            Self::Excludes(other) => Literal::absent(id.max(other)),
            Self::Clause(literals) => literals[0],
            _ => Literal::absent(id),
        }
    }

    fn against(other: SolvableId) -> Self {
        if other == SolvableId::SYSTEM { Self::Never } else { Self::Excludes(other) }
    }
}

/// Takes each rule with its kind and the dependency that it comes from.
pub(crate) trait Emit: FnMut(Shape, RuleKind, Id) {}
impl<F: FnMut(Shape, RuleKind, Id)> Emit for F {}

#[derive(Clone, Copy)]
pub(crate) struct Generator<'a> {
    pub(crate) pool: &'a Pool,
    pub(crate) config: &'a Config,
}

impl Generator<'_> {
    /// An installed package that is not being verified may stay as broken as it is.
    fn is_tolerated(&self, id: SolvableId) -> bool {
        self.pool.is_installed(id) && !self.config.verify.contains(id)
    }

    fn tolerates_pair(&self, id: SolvableId, other: SolvableId) -> bool {
        self.is_tolerated(id) && self.pool.is_installed(other)
    }

    /// All rules of a package, except the exclusions that are not stored unless `with_unstored` is set.
    pub(crate) fn rules(&self, id: SolvableId, with_unstored: bool, emit: &mut impl Emit) -> Result<()> {
        let pool = self.pool;
        let is_source = pool.solvable(id).is_source();
        if !self.is_tolerated(id) && if is_source { pool.is_disabled(id) } else { !pool.is_installable(id) } {
            emit(Shape::Never, RuleKind::NotInstallable, Id::NULL);
        }
        self.requirements(id, emit)?;
        match pool.dist_type() {
            DistType::Conda => self.constraints(id, with_unstored, emit)?,
            DistType::Apk => self.owned_names(id, emit),
            _ => {}
        }
        if !is_source {
            self.conflicts(id, with_unstored, emit)?;
            self.obsoletes(id, emit);
            self.implicit_obsoletes(id, with_unstored, emit);
        }
        Ok(())
    }

    /// The rules that can have positive literals, and so bring packages into scope.
    pub(super) fn demands(&self, id: SolvableId, emit: &mut impl Emit) -> Result<()> {
        self.requirements(id, emit)?;
        let conflicts = self.pool.deps(id, DepKind::Conflicts);
        let may_demand = |&dep: &Id| is_complex(self.pool, dep) || self.is_patch(id);
        if !self.pool.solvable(id).is_source() && conflicts.iter().any(may_demand) {
            self.conflicts(id, false, emit)?;
        }
        Ok(())
    }

    fn requirements(&self, id: SolvableId, emit: &mut impl Emit) -> Result<()> {
        let (pool, tolerated) = (self.pool, self.is_tolerated(id));
        let mut ignored = Vec::new();
        for &dep in pool.deps(id, DepKind::Requires) {
            if dep == known::SOLVABLE_PREREQMARKER {
                if pool.is_installed(id) {
                    ignored = pool.lookup_ids(id, known::SOLVABLE_PREREQ_IGNOREINST).unwrap_or_default();
                }
            } else if ignored.contains(&dep) {
            } else if is_complex(pool, dep) {
                self.complex(id, dep, RuleKind::Requires, emit)?;
            } else {
                match &*pool.providers_for(id, dep) {
                    providers if tolerated && !providers.iter().any(|&other| pool.is_installed(other)) => {}
                    [] => emit(Shape::Never, RuleKind::NothingProvides, dep),
                    providers if self.always_met(id, dep, providers) => {}
                    providers => emit(Shape::Needs(providers), RuleKind::Requires, dep),
                }
            }
        }
        for &dep in pool.deps(id, DepKind::Recommends).iter().take_while(|_| self.config.strong_recommends) {
            if is_complex(pool, dep) {
                self.complex(id, dep, RuleKind::Recommends, emit)?;
            } else if let providers @ [_, ..] = &*pool.providers_for(id, dep)
                && !self.always_met(id, dep, providers)
            {
                emit(Shape::Needs(providers), RuleKind::Recommends, dep);
            }
        }
        Ok(())
    }

    #[inline]
    fn always_met(&self, id: SolvableId, dep: Id, providers: &[SolvableId]) -> bool {
        // Only the answers for namespaces can be out of order.
        if providers.len() < 8 || is_namespace(self.pool, dep) {
            return providers.iter().any(|&other| other == id || other == SolvableId::SYSTEM);
        }
        providers[0] == SolvableId::SYSTEM || providers.binary_search(&id).is_ok()
    }

    fn complex(&self, id: SolvableId, dep: Id, kind: RuleKind, emit: &mut impl Emit) -> Result<()> {
        let (pool, tolerated, own) = (self.pool, self.is_tolerated(id), Literal::absent(id));
        let Formula::All(clauses) = Expansion { pool, by_name: false }.formula(dep, kind != RuleKind::Conflicts)?
        else {
            if !tolerated {
                emit(Shape::Never, if kind == RuleKind::Requires { RuleKind::NothingProvides } else { kind }, dep);
            }
            return Ok(());
        };
        for mut clause in clauses {
            let holds_now = |literal: &Literal| literal.is_positive() == pool.is_installed(literal.solvable());
            if clause.contains(&!own) || tolerated && !clause.iter().any(holds_now) {
                continue;
            }
            if let Err(at) = clause.binary_search(&own) {
                clause.insert(at, own);
            }
            match clause.len() {
                1 if kind == RuleKind::Conflicts => self.self_conflict(id, dep, emit),
                1 => emit(Shape::Never, kind, dep),
                _ => emit(Shape::Clause(&clause), kind, dep),
            }
        }
        Ok(())
    }

    /// conda's `constrains`: a name need not be present, but if it is, it must match.
    fn constraints(&self, id: SolvableId, with_unstored: bool, emit: &mut impl Emit) -> Result<()> {
        let pool = self.pool;
        for dep in pool.lookup_ids(id, known::SOLVABLE_CONSTRAINS).unwrap_or_default() {
            let (spec, condition) = pool.operands(dep, RelKind::COND).unzip();
            let lifted = condition.map(|condition| Expansion { pool, by_name: false }.formula(condition, false));
            let (lifted, spec) = (lifted.transpose()?, spec.unwrap_or(dep));
            let is_wide = || pool.providers(pool.base_name(dep)).len() >= WIDE + pool.providers(dep).len();
            if condition.is_none() && !with_unstored && is_wide() {
                emit(Shape::ExcludesMany, RuleKind::Constrains, dep);
                continue;
            }
            for other in disallowed(pool, spec).filter(|&other| other != id && !self.tolerates_pair(id, other)) {
                let Some(Formula::All(clauses)) = &lifted else {
                    emit(Shape::against(other), RuleKind::Constrains, dep);
                    continue;
                };
                for clause in clauses {
                    let mut clause = [&[id, other].map(Literal::absent)[..], clause].concat();
                    clause.sort();
                    clause.dedup();
                    emit(Shape::Clause(&clause), RuleKind::Constrains, dep);
                }
            }
        }
        Ok(())
    }

    /// In apk, a package that provides a name with a version excludes all other providers of that name.
    fn owned_names(&self, id: SolvableId, emit: &mut impl Emit) {
        let pool = self.pool;
        for (name, _) in pool.versioned_provides(id) {
            let others = pool.each_provider(name).filter(|&other| pool.solvable(other).name != pool.solvable(id).name);
            for other in others.filter(|&other| !self.tolerates_pair(id, other)) {
                emit(Shape::Excludes(other), RuleKind::Conflicts, name);
            }
        }
    }

    fn is_patch(&self, id: SolvableId) -> bool {
        self.pool.str(self.pool.solvable(id).name).starts_with(b"patch:")
    }

    fn conflicts(&self, id: SolvableId, with_unstored: bool, emit: &mut impl Emit) -> Result<()> {
        let pool = self.pool;
        let conflicts = pool.deps(id, DepKind::Conflicts);
        let is_patch = !conflicts.is_empty() && self.is_patch(id);
        for &dep in conflicts {
            if !is_patch && is_complex(pool, dep) {
                self.complex(id, dep, RuleKind::Conflicts, emit)?;
                continue;
            }
            let mut others = pool.providers(dep);
            if others.len() >= WIDE && !with_unstored && !is_patch && !is_namespace(pool, dep) {
                emit(Shape::ExcludesMany, RuleKind::Conflicts, dep);
                others = [SolvableId::SYSTEM, id].into_iter().filter(|it| others.binary_search(it).is_ok()).collect();
            }
            for &other in others.iter() {
                if is_patch && !pool.name_matches(other, dep) || self.overlooks_conflict(id, other) {
                } else if other == id {
                    self.self_conflict(id, dep, emit);
                } else if is_patch && dep.is_relation() && self.config.multiversion.contains(other) {
                    self.patch_conflict(id, other, dep, emit);
                } else {
                    emit(Shape::against(other), RuleKind::Conflicts, dep);
                }
            }
        }
        Ok(())
    }

    pub(super) fn overlooks_conflict(&self, id: SolvableId, other: SolvableId) -> bool {
        self.tolerates_pair(id, other) || self.pool.are_siblings(id, other)
    }

    fn self_conflict(&self, id: SolvableId, dep: Id, emit: &mut impl Emit) {
        let namespace = self.pool.operands(dep, RelKind::NAMESPACE).map(|(namespace, _)| namespace);
        let forbidden = self.pool.flag(PoolFlag::ForbidSelfConflicts) && !self.is_tolerated(id);
        if forbidden && namespace != Some(known::NAMESPACE_OTHERPROVIDERS) {
            emit(Shape::Never, RuleKind::SelfConflict, dep);
        }
    }

    /// A patch is satisfied by a fixed version installed beside the old one, as with kernels.
    fn patch_conflict(&self, id: SolvableId, old: SolvableId, dep: Id, emit: &mut impl Emit) {
        let pool = self.pool;
        let is_fixed = |&other: &SolvableId| {
            let same_arch = pool.solvable(other).arch == pool.solvable(old).arch;
            same_arch && self.config.multiversion.contains(other) && !pool.name_matches(other, dep)
        };
        let mut clause = vec![Literal::absent(id), Literal::absent(old)];
        clause.extend(pool.namesakes(old).filter(is_fixed).map(Literal::present));
        emit(if clause.len() == 2 { Shape::Excludes(old) } else { Shape::Clause(&clause) }, RuleKind::Conflicts, dep);
    }

    fn obsoletes_nothing(&self, id: SolvableId) -> bool {
        self.pool.flag(PoolFlag::NoInstalledObsoletes) && self.pool.is_installed(id)
    }

    fn obsoletes(&self, id: SolvableId, emit: &mut impl Emit) {
        let pool = self.pool;
        if self.obsoletes_nothing(id) || self.config.multiversion.contains(id) && !self.config.keep_explicit_obsoletes {
            return;
        }
        let kind = if pool.is_installed(id) { RuleKind::InstalledObsoletes } else { RuleKind::Obsoletes };
        // Obsoletes go by names, so the many providers of a name that no package has need no look.
        let is_futile = |dep: Id| {
            !dep.is_relation()
                && !pool.flag(PoolFlag::ObsoleteUsesProvides)
                && pool.name_providers(dep).len() >= WIDE
                && pool.rule_cache().first_named(pool, dep).is_none()
        };
        for &dep in pool.deps(id, DepKind::Obsoletes).iter().filter(|&&dep| !is_futile(dep)) {
            for other in pool.obsoletes_hits(id, dep).filter(|&other| other != id && !self.tolerates_pair(id, other)) {
                emit(Shape::against(other), kind, dep);
            }
        }
    }

    fn implicit_obsoletes(&self, id: SolvableId, with_namesakes: bool, emit: &mut impl Emit) {
        let (pool, name) = (self.pool, self.pool.solvable(id).name);
        let with_namesakes = with_namesakes || pool.name_providers(name).binary_search(&id).is_err();
        let with_others = pool.flag(PoolFlag::ImplicitObsoleteUsesProvides);
        if !with_namesakes && !with_others {
            return;
        }
        for &other in pool.name_providers(name).iter().filter(|&&other| other != id && self.excludes_by_name(id, other))
        {
            match pool.solvable(other).name == name {
                true if with_namesakes => emit(Shape::Excludes(other), RuleKind::SameName, Id::NULL),
                false if with_others => emit(Shape::Excludes(other), RuleKind::ImplicitObsoletes, name),
                _ => {}
            }
        }
    }

    /// Whether a package yields an exclusion with another provider of its name.
    #[inline]
    pub(crate) fn excludes_by_name(&self, id: SolvableId, other: SolvableId) -> bool {
        let pool = self.pool;
        let (own, theirs) = (pool.solvable(id), pool.solvable(other));
        let is_out_of_step = || own.evr != theirs.evr && pool.are_siblings(id, other);
        if own.is_source() || self.obsoletes_nothing(id) || !pool.same_slot(id, other) && !is_out_of_step() {
            return false;
        }
        // A pair of an installed and a new package comes from the new side.
        if pool.is_installed(id) && (self.is_tolerated(id) || !pool.is_installed(other)) {
            return false;
        }
        !self.config.multiversion.contains(id)
            || (own.name, own.evr, own.arch) == (theirs.name, theirs.evr, theirs.arch)
            || !pool.is_installed(id) && pool.is_installed(other) && !self.config.multiversion.contains(other)
    }
}
