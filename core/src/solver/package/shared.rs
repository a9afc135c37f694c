//! The scopes and rules that solves with the same settings share. What is kept adapts to their requests.

use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::builder::Builder;
use super::scope::{Hub, ScopeBuilder, system_seeds};
use super::whole::{USUAL_RULES_PER_PACKAGE, Whole};
use super::{Compiled, Config, Configs, Generator};
use crate::solver::task::Task;
use crate::{Interrupt, Pool, Result, SolvableId, SolvableSet};

/// How many hubs are kept, and how many packages a solve must have followed for its like to deserve one.
const KEPT_HUBS: usize = 32;
const WORTH_A_HUB: usize = 512;

/// Making the rules of one package costs about as much as giving so many a place in the index.
const INDEXED_PER_COMPILED: usize = 32;

/// The rules of a whole pool are given up when they outgrow those made so far by this factor, plus what a usual pool has.
const OVERSHOOT: usize = 4;

/// The scopes and rules for one [`Config`].
pub(super) struct SharedRules {
    pub(super) config: Config,
    /// The scope without any job.
    system: OnceLock<SolvableSet>,
    latest: Mutex<Latest>,
}

#[derive(Default)]
struct Latest {
    compiled: Option<Arc<Compiled>>,
    /// The most recently useful is last.
    hubs: Vec<Arc<Hub>>,
    /// The package for the next hub. It is made by the next solve, so that a single one does not pay for it.
    next_hub: Option<SolvableId>,
    /// The work spent on single scopes so far.
    packages_compiled: usize,
    rules_compiled: usize,
    /// Between two instalments.
    whole: Option<Whole>,
}

impl Latest {
    /// Rules are made for just one scope, until that has covered half the pool, which costs about as much as doing all
    /// of it at once. So a single solve pays for no more than it needs, and many pay at most twice the best possible.
    ///
    /// Gives one caller the work on the whole pool, if that is due.
    fn charge(&mut self, generator: Generator, scope: &SolvableSet) -> Option<Whole> {
        let limit = generator.pool.solvable_limit();
        if self.whole.is_some() {
            return self.whole.take();
        }
        // Each time also has a cost that goes by the size of the pool, however small the scope.
        self.packages_compiled += scope.len() + limit / INDEXED_PER_COMPILED;
        (self.rules_compiled > 0 && 2 * self.packages_compiled > limit).then(|| {
            (self.compiled, self.packages_compiled) = (None, 0);
            Whole::new(generator, OVERSHOOT * self.rules_compiled + USUAL_RULES_PER_PACKAGE * limit)
        })
    }
}

impl SharedRules {
    pub(super) fn new(config: Config) -> Self {
        Self { config, system: OnceLock::new(), latest: Mutex::default() }
    }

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
                    Vec::new(),
                    interrupt,
                )?;
                self.system.get_or_init(|| system)
            }
        };
        let hubs = match earlier.is_some() && inherited.is_none() {
            true => self.hubs(&mut scopes, system, interrupt)?,
            false => Vec::new(),
        };
        let scope = scopes.close(inherited.unwrap_or(system).clone(), requested, hubs, interrupt)?;
        let followed = std::mem::take(&mut scopes.followed);
        let builders = scopes.into_builders();
        drop(earlier);
        // Another thread may have made the rules meanwhile.
        let known = self.latest.lock().compiled.clone().filter(|compiled| scope.is_subset(&compiled.covered));
        let compiled = known.map_or_else(|| self.compile(pool, configs, &scope, builders, interrupt), Ok)?;
        let next_hub = (followed.len() >= WORTH_A_HUB).then(|| compiled.most_needed(&followed)).flatten();
        let mut latest = self.latest.lock();
        latest.next_hub = next_hub.or(latest.next_hub);
        latest.hubs.sort_by_key(|hub| scope.contains(hub.package));
        Ok((scope, compiled))
    }

    /// With the one that is due. Making it costs no more than the solve that called for it has spent on its scope.
    fn hubs(
        &self,
        scopes: &mut ScopeBuilder,
        system: &SolvableSet,
        interrupt: &mut Interrupt,
    ) -> Result<Vec<Arc<Hub>>> {
        let (hubs, due) = {
            let mut latest = self.latest.lock();
            (latest.hubs.clone(), latest.next_hub.take())
        };
        let Some(package) = due.filter(|&due| hubs.iter().all(|hub| hub.package != due)) else { return Ok(hubs) };
        let scope = scopes.close(system.clone(), [package], hubs, interrupt)?;
        let hubs = &mut self.latest.lock().hubs;
        hubs.drain(..hubs.len().saturating_sub(KEPT_HUBS - 1));
        hubs.push(Arc::new(Hub { package, scope }));
        Ok(hubs.clone())
    }

    fn compile(
        &self,
        pool: &Pool,
        configs: &Configs,
        scope: &SolvableSet,
        builders: Vec<Builder>,
        interrupt: &mut Interrupt,
    ) -> Result<Arc<Compiled>> {
        let generator = Generator { pool, config: &self.config };
        let whole = self.latest.lock().charge(generator, scope);
        let compiled = Arc::new(match whole.map(|whole| whole.advance(generator, interrupt)).transpose()? {
            Some(Whole::Done(compiled)) => *compiled,
            unfinished => {
                if let Some(Whole::Making(..) | Whole::Sorted(_)) = unfinished {
                    self.latest.lock().whole = unfinished;
                }
                Compiled::new(pool, configs, scope.clone(), builders, interrupt)?
            }
        });
        let mut latest = self.latest.lock();
        if latest.compiled.as_ref().is_none_or(|other| !compiled.covered.is_subset(&other.covered)) {
            latest.rules_compiled += compiled.rules.len();
            latest.compiled = Some(Arc::clone(&compiled));
        }
        Ok(compiled)
    }
}
