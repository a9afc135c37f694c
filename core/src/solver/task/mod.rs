//! What one solve is asked to do. None of it changes during the search.
//!
//! Install, erase and lock jobs become rules later. All other jobs only mark packages, and that happens here.

mod distupgrade;
mod update;

use std::borrow::Cow;

pub(crate) use distupgrade::DistUpgrade;
use hashbrown::HashMap;
pub(crate) use update::Updates;

use super::search::Native;
use super::{Solver, SolverFlag};
use crate::{Action, Id, Job, Pool, SolvableId, SolvableSet, Target};

pub(crate) struct Task {
    pub(crate) pool: Pool,
    pub(crate) solver: Solver,
    pub(crate) native: Option<Native>,
    /// The pool's jobs, then the caller's.
    pub(crate) jobs: Vec<Job>,
    /// The installed packages, ascending.
    pub(crate) installed: Vec<SolvableId>,
    pub(crate) marks: Marks,
    pub(crate) updates: Updates,
    pub(crate) dup: DistUpgrade,
}

#[derive(Default)]
pub(crate) struct Marks {
    pub(crate) verify: SolvableSet,
    pub(crate) multiversion: SolvableSet,
    pub(crate) drop_orphaned: SolvableSet,
    pub(crate) allow_uninstall: SolvableSet,
    pub(crate) exclude_from_weak: SolvableSet,
    pub(crate) weaken_deps: SolvableSet,
    /// Positive if favored, negative if disfavored. A later job outranks an earlier one.
    pub(crate) favor: HashMap<SolvableId, i32>,
    /// The namespace dependencies that install jobs declare to have become true.
    pub(crate) announced: Vec<Id>,
}

impl Task {
    pub(crate) fn new(pool: Pool, solver: Solver, jobs: &[Job]) -> Self {
        let jobs = [pool.jobs(), jobs].concat();
        let installed: Vec<_> = pool.installed_solvables().collect();
        let (mut marks, mut updates, mut dup) = (Marks::default(), Updates::default(), DistUpgrade::default());
        let auto_target = !solver.flag(SolverFlag::NoAutoTarget);
        for (position, job) in jobs.iter().enumerate() {
            match job.action {
                Action::Update => updates.add_job(&pool, job, auto_target),
                Action::DistUpgrade => dup.add_job(&pool, job, auto_target, &mut updates),
                _ => marks.add_job(&pool, job, position),
            }
        }
        Self { native: Native::of(&pool, solver), pool, solver, jobs, installed, marks, updates, dup }
    }

    #[inline]
    pub(crate) fn flag(&self, flag: SolverFlag) -> bool {
        self.solver.flag(flag)
    }

    pub(crate) fn favor_rank(&self, id: SolvableId) -> i32 {
        self.marks.favor.get(&id).copied().unwrap_or(0)
    }

    pub(crate) fn is_multiversion(&self, id: SolvableId) -> bool {
        self.marks.multiversion.contains(id)
    }

    /// A multiversion package replaces nothing, unless the flag keeps its explicit obsoletes.
    pub(crate) fn honours_obsoletes_of(&self, id: SolvableId) -> bool {
        !self.is_multiversion(id) || self.flag(SolverFlag::KeepExplicitObsoletes)
    }

    pub(crate) fn may_uninstall(&self, id: SolvableId) -> bool {
        self.flag(SolverFlag::AllowUninstall) || self.marks.allow_uninstall.contains(id)
    }

    /// The installed packages that have to go if this new one comes.
    pub(crate) fn replaced_by(&self, id: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        let by_name = self.pool.implicitly_obsoleted_by(id).filter(move |_| !self.is_multiversion(id));
        let by_obsoletes = self.pool.obsoleted_by(id).filter(move |_| self.honours_obsoletes_of(id));
        by_name.chain(by_obsoletes).filter(|&old| self.pool.is_installed(old))
    }

    /// The installed packages that have to go whichever of these new ones comes.
    pub(crate) fn replaced_by_all(&self, candidates: &[SolvableId]) -> Vec<SolvableId> {
        let mut replaced: Vec<_> = candidates.first().into_iter().flat_map(|&first| self.replaced_by(first)).collect();
        replaced.retain(|&old| candidates[1..].iter().all(|&new| self.replaced_by(new).any(|id| id == old)));
        replaced
    }
}

/// The packages of a target, for the jobs to which a repository or the whole pool means nothing.
pub(crate) fn selected<'a>(pool: &'a Pool, target: &'a Target) -> Cow<'a, [SolvableId]> {
    if matches!(target, Target::Repo(_) | Target::All) { Cow::Borrowed(&[]) } else { pool.target_solvables(target) }
}

/// The installed packages of a target.
pub(crate) fn selected_installed(pool: &Pool, target: &Target) -> Vec<SolvableId> {
    if matches!(target, Target::All) {
        return pool.installed_solvables().collect();
    }
    pool.target_solvables(target).iter().copied().filter(|&id| pool.is_installed(id)).collect()
}

impl Marks {
    fn add_job(&mut self, pool: &Pool, job: &Job, position: usize) {
        let all = || pool.target_solvables(&job.target).into_owned();
        let rank = position as i32 + 1;
        match (job.action, &job.target) {
            (Action::Verify, target) => self.verify.extend(selected_installed(pool, target)),
            (Action::DropOrphaned, target) => self.drop_orphaned.extend(selected_installed(pool, target)),
            (Action::AllowUninstall, target) => self.allow_uninstall.extend(selected_installed(pool, target)),
            (Action::Multiversion, _) => self.multiversion.extend(all()),
            (Action::WeakenDeps, &Target::Solvable(id)) => self.weaken_deps.extend([id]),
            (_, Target::All) => {}
            (Action::ExcludeFromWeak, _) => self.exclude_from_weak.extend(all()),
            (Action::Favor, _) => self.favor.extend(all().into_iter().map(|id| (id, rank))),
            (Action::Disfavor, _) => self.favor.extend(all().into_iter().map(|id| (id, -rank))),
            _ => self.announced.extend(announcement(pool, job)),
        }
    }
}

/// Asking to install a namespace dependency that no package provides is a way to say that it has become true.
pub(crate) fn announcement(pool: &Pool, job: &Job) -> Option<Id> {
    let (Action::Install, &Target::Provides(dep)) = (job.action, &job.target) else {
        return None;
    };
    let no_package = || pool.each_provider(dep).all(|id| id == SolvableId::SYSTEM);
    (super::condition::is_namespace(pool, dep) && no_package()).then_some(dep)
}
