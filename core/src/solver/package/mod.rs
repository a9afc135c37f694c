//! Package rules: those that follow from the packages alone.
//!
//! Only packages *in scope* have rules. The scope is everything that the installed packages and the install jobs can
//! lead to, by hard or weak dependencies. It shows in answers, so it is exact; but on a real distribution it is some
//! ten thousand packages, nearly the same ones each time. So the rules are not made for each solve. They are made for
//! a superset of the scope, sorted and indexed once, and kept with the pool. A solve sees those whose maker is in its
//! scope.
//!
//! The exclusions between versions of one name grow with the square of their number, and so do the [`wide`]
//! ones. They are never stored, and are worked out when a package is chosen.

mod builder;
mod cache;
mod compiled;
mod generate;
mod parallel;
mod reverse;
mod scope;
mod shared;
mod stored;
mod whole;
mod wide;

use std::sync::Arc;

pub(crate) use cache::cached;
pub(crate) use compiled::Compiled;
pub(crate) use generate::{Config, Generator, Shape};

use scope::ScopeBuilder;

use super::SolverFlag;
use super::clauses::{clauses_of, is_complex, offers};
use super::task::{Task, selected};
use crate::{Action, DistType, Id, Interrupt, Pool, PoolFlag, Result, SolvableId, SolvableSet, Target};

/// The settings under which each package got its rules. Only a solver that is used twice has more than one.
#[derive(Clone)]
pub(crate) struct Configs {
    pub(crate) current: Config,
    /// Oldest first, each with the scope as it was when the settings changed.
    earlier: Vec<(SolvableSet, Config)>,
}

impl Configs {
    fn of(&self, id: SolvableId) -> &Config {
        self.earlier.iter().find(|(scope, _)| scope.contains(id)).map_or(&self.current, |(_, config)| config)
    }
}

/// The package rules as one solve sees them.
pub(crate) struct PackageRules {
    pub(crate) compiled: Arc<Compiled>,
    pub(crate) scope: SolvableSet,
    pub(crate) configs: Configs,
}

impl PackageRules {
    pub(crate) fn new(task: &Task, previous: Option<&Self>, interrupt: &mut Interrupt) -> Result<Self> {
        let pool = &task.pool;
        task.solver.prepare(pool);
        let mut configs = Configs { current: config_of(task), earlier: Vec::new() };
        if let Some(previous) = previous {
            configs.earlier.clone_from(&previous.configs.earlier);
            if previous.configs.current != configs.current {
                configs.earlier.push((previous.scope.clone(), previous.configs.current.clone()));
            }
        }
        let installs = task.jobs.iter().filter(|job| job.action == Action::Install);
        let requested: Vec<_> = installs.flat_map(|job| candidates(pool, &job.target)).collect();
        let inherited = previous.map(|previous| &previous.scope);
        let (scope, compiled) = if configs.earlier.is_empty() {
            pool.rule_cache()
                .for_config(&configs.current)
                .scope_and_rules(task, &configs, inherited, requested, interrupt)?
        } else {
            let seeds = scope::system_seeds(task).into_iter().chain(requested);
            let mut scopes = ScopeBuilder::new(Generator { pool, config: &configs.current }, None);
            let scope = scopes.close(inherited.cloned().unwrap_or_default(), seeds, Vec::new(), interrupt)?;
            let compiled = Compiled::new(pool, &configs, scope.clone(), scopes.into_builders(), interrupt)?;
            (scope, Arc::new(compiled))
        };
        Ok(Self { compiled, scope, configs })
    }

    /// Whether a stored rule is part of this solve. Of equal rules, only the first whose maker is in scope is.
    #[inline]
    pub(crate) fn is_active(&self, index: usize) -> bool {
        let Compiled { rules, makers, .. } = &*self.compiled;
        let mut earlier = (0..index).rev().take_while(|&at| rules[at + 1].repeats_previous());
        self.scope.contains(makers[index]) && !earlier.any(|at| self.scope.contains(makers[at]))
    }

    /// The packages that one excludes through rules that are not stored, ascending.
    pub(crate) fn unstored_exclusions(&self, pool: &Pool, id: SolvableId) -> Vec<SolvableId> {
        let name = pool.solvable(id).name;
        let providers = pool.name_providers(name);
        let providers = if providers.binary_search(&id).is_ok() { providers } else { &[] };
        let namesakes = providers.iter().copied().filter(|&other| other != id && pool.solvable(other).name == name);
        let mut others: Vec<_> = namesakes.filter(|&other| self.are_exclusive(pool, id, other)).collect();
        if self.has_wide_exclusion(id) {
            let wide = &self.compiled.wide;
            others.extend(wide.targets_of(id).filter(|&target| self.counts(pool, id, target)));
            others.extend(wide.makers_against(id).filter(|&maker| self.counts(pool, maker, id)));
            others.sort();
            others.dedup();
        }
        others
    }

    /// Whether two packages of one name cannot both be present.
    #[inline]
    pub(crate) fn are_exclusive(&self, pool: &Pool, one: SolvableId, other: SolvableId) -> bool {
        let excludes =
            |a, b| self.scope.contains(a) && Generator { pool, config: self.configs.of(a) }.excludes_by_name(a, b);
        excludes(one, other) || excludes(other, one)
    }

    /// Whether the package has this name, and excludes each other one for which that holds.
    pub(crate) fn excludes_all_namesakes(&self, pool: &Pool, id: SolvableId, name: Id) -> bool {
        let has_slots = pool.flag(PoolFlag::ImplicitObsoleteUsesColors) || pool.flag(PoolFlag::MultiArch);
        let is_plain = !pool.solvable(id).is_source() && !self.configs.of(id).multiversion.contains(id);
        // Two installed namesakes are tolerated.
        let is_alone = || pool.namesakes(id).all(|other| other == id || !pool.is_installed(other));
        pool.solvable(id).name == name && !has_slots && is_plain && (!pool.is_installed(id) || is_alone())
    }

    /// Whether the package is on either side of one.
    pub(crate) fn has_wide_exclusion(&self, id: SolvableId) -> bool {
        self.compiled.wide.involves(id)
    }

    pub(crate) fn exclude_widely(&self, pool: &Pool, one: SolvableId, other: SolvableId) -> bool {
        let excludes =
            |maker, target| self.compiled.wide.is_target_of(maker, target) && self.counts(pool, maker, target);
        excludes(one, other) || excludes(other, one)
    }

    /// Whether a wide exclusion is a rule of this solve.
    #[inline]
    fn counts(&self, pool: &Pool, maker: SolvableId, target: SolvableId) -> bool {
        self.scope.contains(maker)
            && ![maker, SolvableId::SYSTEM].contains(&target)
            && !Generator { pool, config: self.configs.of(maker) }.overlooks_conflict(maker, target)
    }
}

/// The packages that an install job can ask for. With conda's extras, those are more than it selects.
fn candidates(pool: &Pool, target: &Target) -> Vec<SolvableId> {
    match *target {
        Target::Name(dep) | Target::Provides(dep) if pool.dist_type() == DistType::Conda && is_complex(pool, dep) => {
            clauses_of(pool, dep).iter().flat_map(|clause| offers(clause)).collect()
        }
        _ => selected(pool, target).into_owned(),
    }
}

fn config_of(task: &Task) -> Config {
    let [forward_weak_kinds, reverse_weak_kinds] = task.solver.weak_kinds();
    Config {
        forward_weak_kinds,
        reverse_weak_kinds,
        verify: task.marks.verify.clone(),
        multiversion: task.marks.multiversion.clone(),
        strong_recommends: task.flag(SolverFlag::StrongRecommends),
        keep_explicit_obsoletes: task.flag(SolverFlag::KeepExplicitObsoletes),
        split_provides: task.flag(SolverFlag::SplitProvides),
        update_provide: [SolverFlag::NoUpdateProvide, SolverFlag::NeedUpdateProvide].map(|flag| task.flag(flag)),
    }
}
