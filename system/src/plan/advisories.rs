//! Security updates: those that an advisory names, and those of a security suite.

use hashbrown::HashMap;
use solv_core::{Action, DepKind, Id, Job, JobFlags, Pool, SolvableId, Target, known};

use crate::policy::{compare, name_of};
use crate::system::Prepared;

/// By the name of a package, the versions that mend it, each with its advisory.
#[derive(Default)]
pub(super) struct Advisories(HashMap<Id, Vec<(Id, SolvableId)>>);

impl Advisories {
    /// An advisory is a package that conflicts with the versions before the mended one.
    pub(super) fn of(pool: &Pool) -> Self {
        let is_security = |&id: &SolvableId| {
            pool.str(pool.solvable(id).name).starts_with(b"patch:")
                && pool
                    .lookup_str(id, known::SOLVABLE_PATCHCATEGORY)
                    .is_ok_and(|it| it.is_some_and(|it| *it == "security"))
        };
        let mut fixes = HashMap::<_, Vec<_>>::new();
        for advisory in pool.solvables().filter(is_security) {
            for (dep, relation) in
                pool.deps(advisory, DepKind::Conflicts).iter().filter_map(|&dep| Some((dep, pool.relation(dep)?)))
            {
                fixes.entry(pool.base_name(dep)).or_default().push((relation.right, advisory));
            }
        }
        Self(fixes)
    }

    /// The names of the advisories that going from one version to another answers.
    pub(super) fn between(&self, pool: &Pool, old: SolvableId, new: SolvableId) -> Vec<String> {
        let is_before = |id: SolvableId, fixed| pool.compare_versions(pool.solvable(id).evr, fixed).is_lt();
        let fixes = self.0.get(&pool.solvable(new).name).into_iter().flatten();
        let answered = fixes.filter(|&&(fixed, _)| is_before(old, fixed) && !is_before(new, fixed));
        let mut names: Vec<_> = answered.map(|&(_, id)| name_of(pool, id)["patch:".len()..].to_owned()).collect();
        names.sort();
        names.dedup();
        names
    }

    /// The job that brings the security updates of an installed package, if it has any.
    pub(super) fn update_of(&self, pool: &Pool, prepared: &Prepared, old: SolvableId) -> Option<Job> {
        // A version that apt has passed over counts too: the candidate then has its fix.
        let is_fix = |id: SolvableId| {
            compare(pool, id, old).is_gt()
                && (prepared.source_of(id).is_some_and(|it| it.is_security) || !self.between(pool, old, id).is_empty())
        };
        let passed_over =
            prepared.policy.excluded.keys().copied().filter(|&id| pool.solvable(id).name == pool.solvable(old).name);
        let job = Job::new(Action::Update, Target::Solvable(old)).with(JobFlags::NO_AUTOSET);
        pool.namesakes(old).chain(passed_over).any(is_fix).then_some(job)
    }
}
