//! A plainer proof for the commonest conflict: one job pins the version of a name, and all candidates of another job
//! need other versions.
//!
//! The search proves this by whichever rules it meets first, often by a different detour for each build.

use hashbrown::{HashMap, HashSet};

use super::super::{Outcome, RuleInfo};
use super::Fact;
use crate::solver::clauses::is_complex;
use crate::solver::{Literal, RuleKind};
use crate::{DistType, Id, Interrupt, Pool, Result, SolvableId, known};

/// The longest chain of requirements that is looked for.
const DEEPEST: usize = 3;
/// The most pairs of namesakes that a proof may cite.
const MOST_PAIRS: usize = 100_000;

struct Pin<'a, 'b> {
    pool: &'a Pool,
    interrupt: &'a mut Interrupt<'b>,
    /// Once the interrupt has struck, nothing more is found.
    stopped: Result<()>,
    /// Packages of one name, of which one is present.
    versions: Vec<SolvableId>,
    /// By package and length of chain, the requirement that keeps it out.
    obstacles: HashMap<(SolvableId, usize), Option<Id>>,
}

impl Pin<'_, '_> {
    fn is_rival(&self, id: SolvableId) -> bool {
        let excludes = |&own: &SolvableId| {
            own != id && self.pool.solvable(own).name == self.pool.solvable(id).name && self.pool.same_slot(own, id)
        };
        self.versions.iter().all(excludes)
    }

    /// A constraint of a conda package that none of the versions meets.
    fn constraint(&self, id: SolvableId) -> Option<Id> {
        let pool = self.pool;
        if pool.dist_type() != DistType::Conda || pool.is_installed(id) {
            return None;
        }
        let bars = |dep: Id, own: SolvableId| {
            let is_about = |name| pool.providers(name).contains(&own);
            own != id && pool.relation(dep).is_some_and(|it| is_about(it.left)) && !pool.providers(dep).contains(&own)
        };
        let constraints = pool.lookup_ids(id, known::SOLVABLE_CONSTRAINS).unwrap_or_default();
        constraints.into_iter().find(|&dep| self.versions.iter().all(|&own| bars(dep, own)))
    }

    fn keeps_out(&mut self, id: SolvableId, depth: usize) -> bool {
        self.goes_on() && (self.is_rival(id) || self.constraint(id).is_some() || self.obstacle(id, depth).is_some())
    }

    fn goes_on(&mut self) -> bool {
        if self.stopped.is_ok() {
            self.stopped = self.interrupt.step();
        }
        self.stopped.is_ok()
    }

    /// The requirement with the shortest chains. Those of installed packages may stay unmet, and so prove nothing.
    fn obstacle(&mut self, id: SolvableId, depth: usize) -> Option<Id> {
        let pool = self.pool;
        if depth == 0 || pool.is_installed(id) {
            return None;
        }
        if let Some(&known) = self.obstacles.get(&(id, depth)) {
            return known;
        }
        let found = self.obstacle(id, depth - 1).or_else(|| {
            pool.requirements(id).filter(|&dep| !is_complex(pool, dep)).find(|&dep| {
                let providers = pool.providers_for(id, dep);
                !providers.is_empty() && providers.iter().all(|&other| self.keeps_out(other, depth - 1))
            })
        });
        self.obstacles.insert((id, depth), found);
        found
    }
}

impl Outcome {
    /// A proof from the same two jobs as this one, if there is such a plain one.
    pub(super) fn shortcut(&self, proof: &[Fact], interrupt: &mut Interrupt) -> Result<Option<Vec<Fact>>> {
        let marks = &self.task.marks;
        let jobs: Vec<_> = proof.iter().filter(|fact| fact.info.job.is_some()).collect();
        let [a, b] = jobs[..] else { return Ok(None) };
        let candidates = |job: &Fact| job.literals.iter().map(|literal| literal.positive()).collect::<Option<Vec<_>>>();
        let (Some(of_a), Some(of_b)) = (candidates(a), candidates(b)) else { return Ok(None) };
        let is_plain = marks.multiversion.is_empty() && marks.weaken_deps.is_empty();
        for depth in (1..=DEEPEST).filter(|_| is_plain) {
            for (pinned, others) in [(&of_a, &of_b), (&of_b, &of_a)] {
                let (versions, obstacles) = (pinned.clone(), HashMap::new());
                let mut pin = Pin { pool: self.pool(), interrupt, stopped: Ok(()), versions, obstacles };
                let keeps_all_out = others.iter().all(|&id| pin.keeps_out(id, depth));
                let facts = keeps_all_out.then(|| self.facts_against(&mut pin, others.clone(), depth)).flatten();
                pin.stopped?;
                if let Some(facts) = facts {
                    return Ok(Some([vec![a.clone(), b.clone()], facts].concat()));
                }
            }
        }
        Ok(None)
    }

    fn facts_against(&self, pin: &mut Pin, mut stack: Vec<SolvableId>, depth: usize) -> Option<Vec<Fact>> {
        let (mut facts, mut seen) = (Vec::new(), HashSet::new());
        let fact = |info: RuleInfo, literals| Fact { text: self.info_text(&info), info, literals };
        while let Some(id) = stack.pop().filter(|_| facts.len() < MOST_PAIRS) {
            if !pin.goes_on() {
                return None;
            } else if !seen.insert(id) {
            } else if pin.is_rival(id) {
                facts.extend(pin.versions.iter().map(|&own| {
                    let info = RuleInfo { other: Some(own), ..RuleInfo::about(RuleKind::SameName, id, Id::NULL) };
                    fact(info, vec![Literal::absent(id), Literal::absent(own)])
                }));
            } else if let Some(dep) = pin.constraint(id) {
                facts.extend(pin.versions.iter().map(|&own| {
                    let info = RuleInfo { other: Some(own), ..RuleInfo::about(RuleKind::Constrains, id, dep) };
                    fact(info, vec![Literal::absent(id), Literal::absent(own)])
                }));
            } else {
                let dep = pin.obstacle(id, depth)?;
                let providers = pin.pool.providers_for(id, dep);
                let literals = [Literal::absent(id)].into_iter().chain(providers.iter().copied().map(Literal::present));
                facts.push(fact(RuleInfo::about(RuleKind::Requires, id, dep), literals.collect()));
                stack.extend(providers.iter());
            }
        }
        (facts.len() < MOST_PAIRS).then_some(facts)
    }
}
