//! A plainer proof for the commonest conflict: one job pins the version of a name, and all candidates of another job
//! need other versions.
//!
//! The search proves this by whichever rules it meets first, often by a different detour for each build.

use hashbrown::{HashMap, HashSet};

use super::super::{Outcome, RuleInfo};
use super::Fact;
use crate::solver::clauses::is_complex;
use crate::solver::{Literal, RuleKind};
use crate::{DistType, Id, Pool, SolvableId, known};

/// The longest chain of requirements that is looked for.
const DEEPEST: usize = 3;
/// The most pairs of namesakes that a proof may cite.
const MOST_PAIRS: usize = 100_000;

struct Pin<'a> {
    pool: &'a Pool,
    /// Packages of one name, of which one is present.
    versions: Vec<SolvableId>,
    /// By package and length of chain, the requirement that keeps it out.
    obstacles: HashMap<(SolvableId, usize), Option<Id>>,
}

impl Pin<'_> {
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
        self.is_rival(id) || self.constraint(id).is_some() || self.obstacle(id, depth).is_some()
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
    pub(super) fn shortcut(&self, proof: &[Fact]) -> Option<Vec<Fact>> {
        let marks = &self.task.marks;
        let [a, b] = proof.iter().filter(|fact| fact.info.job.is_some()).collect::<Vec<_>>()[..] else { return None };
        let candidates = |job: &Fact| job.literals.iter().map(|literal| literal.positive()).collect::<Option<Vec<_>>>();
        let is_plain = marks.multiversion.is_empty() && marks.weaken_deps.is_empty();
        let mut attempts = (1..=DEEPEST).filter(|_| is_plain).flat_map(|depth| [(depth, a, b), (depth, b, a)]);
        attempts.find_map(|(depth, pinning, other)| {
            let mut pin = Pin { pool: self.pool(), versions: candidates(pinning)?, obstacles: HashMap::new() };
            let candidates = candidates(other).filter(|ids| ids.iter().all(|&id| pin.keeps_out(id, depth)))?;
            Some([vec![a.clone(), b.clone()], self.facts_against(&mut pin, candidates, depth)?].concat())
        })
    }

    fn facts_against(&self, pin: &mut Pin, mut stack: Vec<SolvableId>, depth: usize) -> Option<Vec<Fact>> {
        let (mut facts, mut seen) = (Vec::new(), HashSet::new());
        let fact = |info: RuleInfo, literals| Fact { text: self.info_text(&info), info, literals };
        while let Some(id) = stack.pop().filter(|_| facts.len() < MOST_PAIRS) {
            if !seen.insert(id) {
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
