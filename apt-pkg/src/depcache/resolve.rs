//! Mending broken marks with the solver, which finds a way whenever the current versions and the candidates have one.
//!
//! What is protected, held or Essential becomes a job. All other marks become wishes, which the solver gives up from
//! the last on.

use hashbrown::HashSet;
use solv_core::{Action, Interrupt, Job, JobFlags, Solver, SolverFlag, Target};

use super::view::View;
use super::{DepCache, Mark, When};
use crate::cache::{Dependency, PackageId, VersionId};
use crate::{Error, Result};

#[derive(Default)]
pub struct Resolver {
    /// Their marks stay as they are.
    pub protected: HashSet<PackageId>,
    /// They are removed before anything else is given up, and are never brought back.
    pub expendable: HashSet<PackageId>,
}

/// From what matters most to what matters least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Binding,
    Removal,
    ManualStays,
    AutomaticStays,
    Request,
    Displacement,
    Upgrade,
    Companion,
    Unchanged,
}

enum Wish {
    OneOf(Vec<VersionId>),
    Absent(PackageId),
}

/// What may be done to mend the marks.
#[derive(Clone, Copy, PartialEq)]
enum Means {
    Any,
    /// Only taking marks back.
    Keeping,
}

impl Resolver {
    /// Unless it `fixes_old`, a dependency that is unmet now may stay so. On failure the marks stay as they were.
    pub fn resolve(&self, marks: &mut DepCache, fixes_old: bool, interrupt: &mut Interrupt) -> Result<()> {
        self.mend(marks, Means::Any, fixes_old, interrupt)
    }

    pub fn resolve_by_keep(&self, marks: &mut DepCache, interrupt: &mut Interrupt) -> Result<()> {
        self.mend(marks, Means::Keeping, false, interrupt)
    }

    fn mend(&self, marks: &mut DepCache, means: Means, fixes_old: bool, interrupt: &mut Interrupt) -> Result<()> {
        if marks.counts().broken == 0 && !marks.involved().into_iter().any(|id| marks.loses_vital(id)) {
            return Ok(());
        }
        let (cache, involved) = (&*marks.cache, marks.involved());
        let is_offered = |version: VersionId| {
            let id = cache[version].package;
            let is_free = means == Means::Any && !cache[id].is_held() && !self.expendable.contains(&id);
            marks.is_present(version, When::Now)
                || marks.is_present(version, When::After)
                || is_free && marks[id].candidate == Some(version)
        };
        let offers = |id| Vec::from_iter(cache.versions_of(id).iter().copied().filter(|&version| is_offered(version)));
        let is_excused = |group: &[Dependency]| {
            !fixes_old && marks.is_present(group[0].parent, When::Now) && !marks.is_met(group, When::Now)
        };
        let view = View::new(cache, involved.iter().flat_map(|&id| offers(id)).collect(), is_offered, is_excused)?;

        let untouched = self.protected.iter().copied().filter(|id| involved.binary_search(id).is_err());
        let mut wishes: Vec<_> = involved
            .iter()
            .copied()
            .chain(untouched)
            .flat_map(|id| self.wishes(marks, id, offers(id), means))
            .collect();
        wishes.sort_by_key(|&(rank, _)| rank);
        let jobs: Vec<_> = wishes.iter().filter_map(|(rank, wish)| job(marks, &view, *rank, wish)).collect();

        let mut solver = Solver::new(&view.pool);
        solver.set_flag(SolverFlag::NativeChoices, true);
        let outcome = solver.solve_with(&view.pool, &jobs, None, interrupt)?;
        if outcome.problems().len() > 0 {
            let reasons = outcome.problems().map(|problem| Ok(outcome.explain_cause(problem, interrupt)?.to_string()));
            let reasons = reasons.collect::<Result<Vec<_>>>()?;
            return Err(Error(format!(
                "Unable to correct problems with the packages that are protected, held or Essential.\n{}",
                reasons.join("\n")
            )));
        }
        let chosen = view.solvables.iter().filter(|&(_, &solvable)| outcome.is_chosen(solvable));
        adopt(marks, &involved, &chosen.map(|(&version, _)| version).collect());
        Ok(())
    }

    fn wishes(&self, marks: &DepCache, id: PackageId, offers: Vec<VersionId>, means: Means) -> Vec<(Rank, Wish)> {
        let (state, package, is_expendable) = (marks[id], &marks.cache[id], self.expendable.contains(&id));
        let as_marked = marks.version(id, When::After).map_or(Wish::Absent(id), |version| Wish::OneOf(vec![version]));
        let rank = match state.mark {
            _ if self.protected.contains(&id) => Rank::Binding,
            Mark::Keep if package.is_held() => Rank::Binding,
            Mark::Delete | Mark::Purge if is_expendable => Rank::Binding,
            Mark::Delete | Mark::Purge if state.is_displaced => Rank::Displacement,
            Mark::Delete | Mark::Purge => Rank::Removal,
            _ if is_expendable => Rank::Unchanged,
            Mark::Keep | Mark::Reinstall => Rank::Unchanged,
            Mark::Install(_) if package.current().is_some() => Rank::Upgrade,
            Mark::Install(_) if state.is_auto => Rank::Companion,
            Mark::Install(_) => Rank::Request,
        };
        let may_go = marks.is_deleted(id) && !marks.loses_vital(id);
        let stays = package.current().is_some() && !may_go && rank != Rank::Binding;
        let presence = match means {
            Means::Keeping => Rank::Binding,
            Means::Any if is_expendable => Rank::Unchanged,
            Means::Any if package.is_vital() => Rank::Binding,
            Means::Any if state.is_auto => Rank::AutomaticStays,
            Means::Any => Rank::ManualStays,
        };
        stays.then_some((presence, Wish::OneOf(offers))).into_iter().chain([(rank, as_marked)]).collect()
    }
}

fn job(marks: &DepCache, view: &View, rank: Rank, wish: &Wish) -> Option<Job> {
    let (action, versions) = match wish {
        Wish::OneOf(versions) => (Action::Install, &versions[..]),
        Wish::Absent(id) => (Action::Erase, marks.cache.versions_of(*id)),
    };
    let target = match Vec::from_iter(versions.iter().filter_map(|version| view.solvables.get(version).copied()))[..] {
        [] => return None,
        [only] => Target::Solvable(only),
        ref several => Target::OneOf(several.into()),
    };
    Some(Job::new(action, target).with(if rank == Rank::Binding { JobFlags::empty() } else { JobFlags::WEAK }))
}

fn adopt(marks: &mut DepCache, involved: &[PackageId], chosen: &HashSet<VersionId>) {
    for &id in involved {
        if marks.version(id, When::After).is_some()
            && !marks.cache.versions_of(id).iter().any(|version| chosen.contains(version))
        {
            marks.mark_delete(id, false);
        }
    }
    for &version in chosen {
        let id = marks.cache[version].package;
        if marks.version(id, When::After).or(marks.cache[id].current()).is_none() {
            marks.edit(id).is_auto = true;
        }
        marks.mark_version(version);
    }
}
