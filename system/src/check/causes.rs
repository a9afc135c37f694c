//! Tracing broken packages to their root causes.
//!
//! A package is broken if all providers of one of its requirements are. So a cause spreads along requirements without
//! any solving, and only what it does not reach needs a solve.

use hashbrown::HashMap;
use solv_core::solver::{Line, RuleKind};
use solv_core::{Action, Explanation, Id, Interrupt, Job, Pool, RelKind, SolvableId, SolvableSet, Solver, Target};
use solv_formats::Result;

use super::Group;
use crate::policy::{name_of, version_of};

/// A requirement that no installable package is known to meet.
struct Need {
    dep: Id,
    dependants: Vec<SolvableId>,
    providers: Vec<SolvableId>,
    /// How many of the providers are not known to be broken.
    hopes: usize,
}

pub(super) struct Tracer<'a> {
    pool: &'a Pool,
    solver: Solver,
    needs: Vec<Need>,
    /// Places in `needs`.
    needs_of: HashMap<SolvableId, Vec<usize>>,
    met_by: HashMap<SolvableId, Vec<usize>>,
    broken: SolvableSet,
    pub(super) groups: Vec<Group>,
    by_text: HashMap<String, usize>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(pool: &'a Pool, solver: Solver, suspects: &[SolvableId], installable: &SolvableSet) -> Self {
        let (needs, needs_of, met_by, broken, groups, by_text) = Default::default();
        let mut tracer = Self { pool, solver, needs, needs_of, met_by, broken, groups, by_text };
        let (mut stack, mut seen, mut places) =
            (suspects.to_vec(), suspects.iter().copied().collect::<SolvableSet>(), HashMap::new());
        while let Some(id) = stack.pop() {
            for dep in pool.requirements(id).filter(|&dep| is_plain(pool, dep)) {
                let place = *places.entry((dep, pool.solvable(id).arch)).or_insert_with(|| {
                    let providers = pool.providers_for(id, dep).into_owned();
                    let is_sure = |&it: &SolvableId| {
                        it == SolvableId::SYSTEM || installable.contains(it) || pool.is_installed(it)
                    };
                    (!providers.iter().any(is_sure)).then(|| {
                        stack.extend(providers.iter().filter(|&&it| seen.insert(it)));
                        providers.iter().for_each(|&it| tracer.met_by.entry(it).or_default().push(tracer.needs.len()));
                        tracer.needs.push(Need { dep, dependants: Vec::new(), hopes: providers.len(), providers });
                        tracer.needs.len() - 1
                    })
                });
                if let Some(place) = place {
                    tracer.needs[place].dependants.push(id);
                    tracer.needs_of.entry(id).or_default().push(place);
                }
            }
        }
        tracer
    }

    /// What most packages miss comes first, and so gets those that miss several things.
    fn blame_missing(&mut self, interrupt: &mut Interrupt) -> Result<()> {
        let (pool, mut missing) = (self.pool, HashMap::<_, Vec<_>>::new());
        for need in self.needs.iter().filter(|need| need.providers.is_empty()) {
            let name = pool.base_name(need.dep);
            let is_absent = pool.alternatives(need.dep).len() == 1 && pool.name_providers(name).is_empty();
            let text = match pool.fault_of(need.dep) {
                Some(_) => "their metadata cannot be read".into(),
                None => format!("nothing provides {}", pool.display(if is_absent { name } else { need.dep })),
            };
            missing.entry(text).or_default().extend(need.dependants.iter().map(|&id| (id, need.dep)));
        }
        let (mut missing, idle) = (Vec::from_iter(missing), self.solver.solve_with(pool, &[], None, interrupt)?);
        missing.sort_by(|a, b| (b.1.len(), &a.0).cmp(&(a.1.len(), &b.0)));
        for (text, needs) in missing {
            if let Some(&(id, dep)) = needs.iter().filter(|(id, _)| !self.broken.contains(*id)).min() {
                let explanation = self.about(id, idle.explain_missing(id, dep));
                self.blame(text, needs.into_iter().map(|(id, _)| id).collect(), explanation);
            }
        }
        Ok(())
    }

    fn blame(&mut self, text: String, mut ids: Vec<SolvableId>, explanation: Explanation) {
        ids.sort();
        ids.retain(|&id| self.broken.insert(id));
        let mut next = 0;
        while let Some(id) = ids.get(next) {
            for &place in self.met_by.get(id).into_iter().flatten() {
                let need = &mut self.needs[place];
                need.hopes -= 1;
                if need.hopes == 0 {
                    ids.extend(need.dependants.iter().filter(|&&it| self.broken.insert(it)));
                }
            }
            next += 1;
        }
        match self.by_text.get(&text) {
            _ if ids.is_empty() => {}
            Some(&known) => self.groups[known].packages.extend(ids),
            None => {
                self.by_text.insert(text.clone(), self.groups.len());
                self.groups.push(Group { cause: text, packages: ids, explanation });
            }
        }
    }

    /// Solves for each suspect that no cause has reached yet, after those that it cannot do without.
    pub(super) fn examine(&mut self, suspects: &[SolvableId], interrupt: &mut Interrupt) -> Result<()> {
        self.blame_missing(interrupt)?;
        let (mut stack, mut seen): (Vec<_>, _) =
            (suspects.iter().rev().map(|&id| (id, false)).collect(), SolvableSet::default());
        let mut followed = hashbrown::HashSet::new();
        while let Some((id, is_ready)) = stack.pop() {
            if self.broken.contains(id) {
            } else if is_ready {
                if let Some(explanation) = self.explain(id, interrupt)? {
                    self.blame(explanation.cause.clone(), vec![id], explanation);
                }
            } else if seen.insert(id) {
                stack.push((id, true));
                let needs = self.needs_of.get(&id).into_iter().flatten().filter(|&&place| followed.insert(place));
                // Among many providers that have not been checked, one is likely to do.
                let few = needs.map(|&place| &self.needs[place]).filter(|need| need.hopes <= 2);
                stack.extend(few.flat_map(|need| &need.providers).map(|&it| (it, false)));
            }
        }
        Ok(())
    }

    /// Why a package cannot be installed, in terms of packages alone.
    fn explain(&self, id: SolvableId, interrupt: &mut Interrupt) -> Result<Option<Explanation>> {
        let outcome =
            self.solver.solve_with(self.pool, &[Job::new(Action::Install, Target::Solvable(id))], None, interrupt)?;
        let Some(problem) = outcome.problems().next() else { return Ok(None) };
        let mut explanation = outcome.explain_cause(problem, interrupt)?;
        let is_request = |line: &Line| line.facts.iter().all(|&at| explanation.facts[at].info.kind == RuleKind::Job);
        let lines = explanation
            .tree
            .iter()
            .flat_map(|line| if is_request(line) { line.children.clone() } else { vec![line.clone()] });
        explanation.tree = lines.collect();
        Ok(Some(self.about(id, explanation)))
    }

    fn about(&self, id: SolvableId, explanation: Explanation) -> Explanation {
        let (name, version) = (name_of(self.pool, id), version_of(self.pool, id));
        Explanation { summary: format!("{name} {version} cannot be installed: {}.", explanation.cause), ..explanation }
    }
}

/// Whether a requirement is met exactly if one of its providers is there.
fn is_plain(pool: &Pool, dep: Id) -> bool {
    let is_simple = |dep| {
        pool.relation(dep)
            .is_none_or(|it| !it.kind.is_boolean() && it.kind != RelKind::EXTRA && it.kind != RelKind::NAMESPACE)
    };
    pool.alternatives(dep).into_iter().all(is_simple)
}
