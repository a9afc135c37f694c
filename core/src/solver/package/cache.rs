//! What solves of one pool have in common. It is filled on first use, and dropped when the pool changes.
//!
//! Nothing here can change an answer. No lock is held while anything is computed: two threads may do the same work,
//! but neither waits for the other.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use parking_lot::Mutex;

use super::builder::Builder;
use super::reverse::Triggers;
use super::scope::{Hub, ScopeBuilder, system_seeds};
use super::{Compiled, Config, Configs, Generator};
use crate::parallel::with_helpers;
use crate::solver::Literal;
use crate::solver::task::Task;
use crate::{ArchScore, DepKind, Id, Interrupt, Pool, RelKind, Result, SolvableId, SolvableSet, known};

/// How many different settings keep their rules.
const KEPT_CONFIGS: usize = 4;

/// A pass over fewer packages is done before another thread has started.
const WORTH_A_THREAD: usize = 16_000;

/// Making the rules of one package costs about as much as giving so many a place in the index.
const INDEXED_PER_COMPILED: usize = 32;

/// The rules of a whole pool are given up when they outgrow those made so far by this factor, plus what a usual pool has.
const OVERSHOOT: usize = 4;
const USUAL_RULES_PER_PACKAGE: usize = 16;

#[derive(Default)]
pub(crate) struct RuleCache {
    obsoleters: OnceLock<HashMap<SolvableId, Vec<SolvableId>>>,
    triggers: [OnceLock<Triggers>; 2],
    lesser_arch: OnceLock<SolvableSet>,
    held: OnceLock<SolvableSet>,
    first_mentions: OnceLock<Vec<u32>>,
    absences: OnceLock<Arc<[Literal]>>,
    /// The most recently used is last.
    configs: Mutex<Vec<Arc<SharedRules>>>,
}

impl Pool {
    #[inline]
    pub(in crate::solver) fn rule_cache(&self) -> &RuleCache {
        self.attached_cache()
    }
}

/// Like `get_or_init`, but never waits for another thread.
pub(crate) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

impl RuleCache {
    /// The installable successors of an installed package that have other names, ascending.
    pub(crate) fn obsoleters(&self, pool: &Pool, installed: SolvableId) -> &[SolvableId] {
        let index = cached(&self.obsoleters, || {
            let mut index = HashMap::<_, Vec<_>>::new();
            for id in
                pool.solvables().filter(|&id| !pool.deps(id, DepKind::Obsoletes).is_empty() && pool.is_installable(id))
            {
                let name = pool.solvable(id).name;
                for old in
                    pool.predecessors(id).filter(|&old| pool.is_installed(old) && pool.solvable(old).name != name)
                {
                    index.entry(old).or_default().push(id);
                }
            }
            index.values_mut().for_each(Vec::dedup);
            index
        });
        index.get(&installed).map_or(&[], Vec::as_slice)
    }

    /// The reverse index of supplements, or else of enhances.
    pub(crate) fn triggers(&self, pool: &Pool, kind: DepKind) -> &Triggers {
        cached(&self.triggers[usize::from(kind == DepKind::Supplements)], || Triggers::new(pool, kind))
    }

    /// The packages that are neither `noarch` nor in the best class that the pool has.
    pub(crate) fn lesser_arch(&self, pool: &Pool) -> &SolvableSet {
        cached(&self.lesser_arch, || {
            let mut by_arch = HashMap::<_, SolvableSet>::new();
            for id in pool.indexed_solvables().iter().take_while(|_| pool.arch_policy().is_some()) {
                by_arch.entry(pool.solvable(id).arch).or_default().insert(id);
            }
            by_arch.retain(|&arch, _| pool.arch_score(arch) != ArchScore::NOARCH);
            let best = by_arch.keys().map(|&arch| pool.arch_score(arch)).filter(|score| score.is_real()).min();
            by_arch.retain(|&arch, _| best.is_some_and(|best| pool.arch_score(arch).class() != best.class()));
            by_arch.values().flat_map(SolvableSet::iter).collect()
        })
    }

    /// The installed packages that dpkg was told to hold.
    pub(crate) fn held(&self, pool: &Pool) -> &SolvableSet {
        cached(&self.held, || {
            let status = |id| pool.lookup_str(id, known::SOLVABLE_INSTALLSTATUS).ok().flatten();
            pool.installed_solvables()
                .filter(|&id| status(id).is_some_and(|status| status.starts_with(b"hold ")))
                .collect()
        })
    }

    /// When a name first comes up in the packages on offer, as theirs or in a dependency. Only the order has meaning.
    pub(crate) fn first_mention(&self, pool: &Pool, name: Id) -> u32 {
        use DepKind::*;
        let places = cached(&self.first_mentions, || {
            let (mut places, mut count) = (vec![u32::MAX; pool.string_limit()], 0);
            let (mut seen, mut stack) = (FixedBitSet::with_capacity(pool.relation_limit()), Vec::new());
            for id in pool.solvables().filter(|&id| !pool.is_installed(id)) {
                let kinds = [Requires, Conflicts, Recommends, Suggests, Obsoletes, Enhances, Provides];
                stack.extend(kinds.into_iter().flat_map(|kind| pool.deps(id, kind)).rev());
                stack.push(pool.solvable(id).name);
                while let Some(dep) = stack.pop() {
                    match pool.relation(dep) {
                        Some(_) if seen.put(dep.index()) => {}
                        Some(either) if either.kind == RelKind::OR => stack.extend([either.right, either.left]),
                        Some(relation) => stack.push(relation.left),
                        None => (places[dep.index()], count) = (places[dep.index()].min(count), count + 1),
                    }
                }
            }
            places
        });
        places.get(name.index()).copied().unwrap_or(u32::MAX)
    }

    /// "Package `n` is absent" at position `n`: the place that exclusions which are not stored can point to.
    pub(crate) fn absences(&self, pool: &Pool) -> Arc<[Literal]> {
        let all = || (0..pool.solvable_limit()).map(|index| Literal::absent(SolvableId::from_index(index))).collect();
        Arc::clone(cached(&self.absences, all))
    }

    /// Before the first solve on a large pool, makes on two cores what it would need one after the other.
    pub(super) fn prepare(&self, pool: &Pool) {
        if self.absences.get().is_none() && pool.solvable_limit() > WORTH_A_THREAD {
            let triggers = |kind| _ = self.triggers(pool, kind);
            with_helpers(
                1,
                || _ = (self.lesser_arch(pool), self.absences(pool)),
                || [DepKind::Supplements, DepKind::Enhances].into_iter().for_each(triggers),
            );
        }
    }

    pub(super) fn for_config(&self, config: &Config) -> Arc<SharedRules> {
        let mut configs = self.configs.lock();
        let shared = match configs.iter().position(|shared| shared.config == *config) {
            Some(at) => configs.remove(at),
            None => Arc::new(SharedRules {
                config: config.clone(),
                system: OnceLock::new(),
                hub: OnceLock::new(),
                latest: Mutex::default(),
            }),
        };
        if configs.len() == KEPT_CONFIGS {
            configs.remove(0);
        }
        configs.push(Arc::clone(&shared));
        shared
    }
}

/// The scopes and rules for one [`Config`].
pub(super) struct SharedRules {
    config: Config,
    /// The scope without any job.
    system: OnceLock<SolvableSet>,
    hub: OnceLock<Hub>,
    latest: Mutex<Latest>,
}

#[derive(Default)]
struct Latest {
    compiled: Option<Arc<Compiled>>,
    /// The work spent on single scopes so far.
    packages_compiled: usize,
    rules_compiled: usize,
}

impl Latest {
    /// Rules are made for just one scope, until that has cost about as much as making them for the whole pool. So a
    /// single solve pays for no more than it needs, and many solves pay at most twice the best possible.
    ///
    /// Tells one caller that the whole pool is due, with the number of rules at which to give that up.
    fn charge(&mut self, pool: &Pool, scope: &SolvableSet) -> Option<usize> {
        // Each time also has a cost that goes by the size of the pool, however small the scope.
        self.packages_compiled += scope.len() + pool.solvable_limit() / INDEXED_PER_COMPILED;
        (self.rules_compiled > 0 && self.packages_compiled > pool.solvable_limit()).then(|| {
            (self.compiled, self.packages_compiled) = (None, 0);
            OVERSHOOT * self.rules_compiled + USUAL_RULES_PER_PACKAGE * pool.solvable_limit()
        })
    }
}

impl SharedRules {
    pub(super) fn scope_and_rules(
        &self,
        task: &Task,
        configs: &Configs,
        inherited: Option<&SolvableSet>,
        requested: Vec<SolvableId>,
        interrupt: &mut Interrupt,
    ) -> Result<(SolvableSet, Arc<Compiled>)> {
        let (pool, earlier) = (&task.pool, self.latest.lock().compiled.clone());
        let mut scopes = ScopeBuilder::new(Generator { pool, config: &self.config }, earlier.as_deref());
        let system = match self.system.get() {
            Some(system) => system,
            None => {
                let system = scopes.close(
                    SolvableSet::with_capacity(pool.solvable_limit()),
                    system_seeds(task),
                    None,
                    interrupt,
                )?;
                self.system.get_or_init(|| system)
            }
        };
        // The hub pays from the second solve on, and the first one's rules tell which package it is.
        if self.hub.get().is_none()
            && let Some(package) = earlier.as_ref().and_then(|compiled| compiled.most_needed())
        {
            let scope = scopes.close(system.clone(), [package], None, interrupt)?;
            self.hub.get_or_init(|| Hub { package, scope });
        }
        let hub = self.hub.get().filter(|_| inherited.is_none());
        let scope = scopes.close(inherited.unwrap_or(system).clone(), requested, hub, interrupt)?;
        let builders = scopes.into_builders();
        drop(earlier);
        // Another thread may have made the rules meanwhile.
        let known = self.latest.lock().compiled.clone().filter(|compiled| scope.is_subset(&compiled.covered));
        let compiled = known.map_or_else(|| self.compile(pool, configs, &scope, builders, interrupt), Ok)?;
        Ok((scope, compiled))
    }

    fn compile(
        &self,
        pool: &Pool,
        configs: &Configs,
        scope: &SolvableSet,
        builders: Vec<Builder>,
        interrupt: &mut Interrupt,
    ) -> Result<Arc<Compiled>> {
        let limit = self.latest.lock().charge(pool, scope);
        let generator = Generator { pool, config: &self.config };
        let whole = limit.map_or(Ok(None), |limit| Compiled::of_pool(generator, limit, interrupt))?;
        let compiled =
            Arc::new(whole.map_or_else(|| Compiled::new(pool, configs, scope.clone(), builders, interrupt), Ok)?);
        let mut latest = self.latest.lock();
        if latest.compiled.as_ref().is_none_or(|other| !compiled.covered.is_subset(&other.covered)) {
            latest.rules_compiled += compiled.rules.len();
            latest.compiled = Some(Arc::clone(&compiled));
        }
        Ok(compiled)
    }
}
