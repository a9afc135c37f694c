//! What solves of one pool have in common. It is filled on first use, and dropped when the pool changes.
//!
//! Nothing here can change an answer. No lock is held while anything is computed: two threads may do the same work,
//! but neither waits for the other.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use parking_lot::Mutex;

use super::Config;
use super::reverse::Triggers;
use super::shared::SharedRules;
use crate::parallel::{Turns, on_each_core};
use crate::solver::search::Native;
use crate::solver::{Literal, Solver};
use crate::{ArchScore, DepKind, Id, Pool, RelKind, SolvableId, SolvableSet, known};

/// How many different settings keep their rules.
const KEPT_CONFIGS: usize = 4;

/// A pass over fewer packages is done before another thread has started.
const WORTH_A_THREAD: usize = 16_000;

#[derive(Default)]
pub(crate) struct RuleCache {
    obsoleters: OnceLock<HashMap<SolvableId, Vec<SolvableId>>>,
    triggers: [OnceLock<Triggers>; 2],
    lesser_arch: OnceLock<SolvableSet>,
    held: OnceLock<SolvableSet>,
    first_mentions: OnceLock<Vec<u32>>,
    by_name: OnceLock<HashMap<Id, SolvableId>>,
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

    /// The first package of this name, whether or not it can be used. A binary one comes before any source.
    pub(crate) fn first_named(&self, pool: &Pool, name: Id) -> Option<SolvableId> {
        let by_name = cached(&self.by_name, || {
            let of_kind =
                |is_source| pool.solvables().rev().filter(move |&id| pool.solvable(id).is_source() == is_source);
            of_kind(true).chain(of_kind(false)).map(|id| (pool.solvable(id).name, id)).collect()
        });
        by_name.get(&name).copied()
    }

    /// When a name first comes up in the packages on offer, as theirs or in a dependency. Only the order has meaning.
    pub(crate) fn first_mention(&self, pool: &Pool, name: Id) -> u32 {
        use DepKind::*;
        let places = cached(&self.first_mentions, || {
            let (mut places, mut count) = (vec![u32::MAX; pool.string_limit()], 0);
            let (mut seen, mut later) = (FixedBitSet::with_capacity(pool.relation_limit()), Vec::new());
            let mut mention = |dep: Id| {
                let mut next = Some(dep);
                while let Some(dep) = next.take().or_else(|| later.pop()) {
                    if !dep.is_relation() {
                        (places[dep.index()], count) = (places[dep.index()].min(count), count + 1);
                    } else if let Some(relation) = (!seen.put(dep.index())).then(|| pool.relation(dep)).flatten() {
                        later.extend((relation.kind == RelKind::OR).then_some(relation.right));
                        next = Some(relation.left);
                    }
                }
            };
            for id in pool.solvables().filter(|&id| !pool.is_installed(id)) {
                mention(pool.solvable(id).name);
                for kind in [Requires, Conflicts, Recommends, Suggests, Obsoletes, Enhances, Provides] {
                    pool.deps(id, kind).iter().for_each(|&dep| mention(dep));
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
    pub(in crate::solver) fn prepare(&self, pool: &Pool, solver: Solver) {
        if self.absences.get().is_some() || pool.solvable_limit() <= WORTH_A_THREAD {
            return;
        }
        let ([_, reverse_kinds], turns) = (solver.weak_kinds(), Turns::new(4));
        on_each_core(1, || {
            // The first two take longest, and the last needs the second.
            turns.take().for_each(|turn| match turn {
                0 => _ = (Native::of(pool, solver) == Some(Native::Apt)).then(|| self.first_mention(pool, Id::NULL)),
                1 => reverse_kinds.iter().for_each(|&kind| _ = (pool.indexed_solvables(), self.triggers(pool, kind))),
                2 => _ = self.absences(pool),
                _ => _ = self.lesser_arch(pool),
            });
        });
    }

    pub(super) fn for_config(&self, config: &Config) -> Arc<SharedRules> {
        let mut configs = self.configs.lock();
        let shared = match configs.iter().position(|shared| shared.config == *config) {
            Some(at) => configs.remove(at),
            None => Arc::new(SharedRules::new(config.clone())),
        };
        if configs.len() == KEPT_CONFIGS {
            configs.remove(0);
        }
        configs.push(Arc::clone(&shared));
        shared
    }
}
