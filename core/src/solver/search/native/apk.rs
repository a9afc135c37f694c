//! apk's order of providers, and its `install_if`. Both are part of its format, and need no flag.

use super::providers::is_present;
use crate::solver::search::Search;
use crate::sort::sort_by;
use crate::{DepKind, DistType, Id, Pool, RelKind, SolvableId};

impl Search<'_, '_> {
    /// Whether supplements stand for `install_if`, which always counts.
    pub(in crate::solver::search) fn has_install_if(&self) -> bool {
        self.task.pool.dist_type() == DistType::Apk
    }

    /// An `install_if` with `!name` waits for the others, and goes alone, since any addition may bring that name.
    pub(in crate::solver::search) fn postpone_negations(&self, ids: &mut Vec<SolvableId>) {
        let pool = &self.task.pool;
        let is_plain = |&id: &SolvableId| {
            pool.deps(id, DepKind::Supplements).iter().all(|&dep| pool.operands(dep, RelKind::UNLESS).is_none())
        };
        if self.has_install_if() {
            self.keep_welcome(ids);
            if ids.iter().any(is_plain) { ids.retain(is_plain) } else { ids.truncate(1) }
        }
    }
}

/// What is installed, then the highest version of the name that is asked for, then the highest `provider_priority`.
pub(super) fn order_as_apk(pool: &Pool, name: Id, candidates: &mut [SolvableId]) {
    let version = |id| pool.versioned_provides(id).find(|&(own, _)| own == name).map(|(_, version)| version);
    sort_by(candidates, |a, b| {
        let by_version = match [a, b].map(version) {
            [Some(a), Some(b)] => pool.compare_versions(b, a),
            [a, b] => b.is_some().cmp(&a.is_some()),
        };
        let rest = |id| (pool.provider_priority(id), pool.solvable(id).name == name);
        is_present(pool, b).cmp(&is_present(pool, a)).then(by_version).then_with(|| rest(b).cmp(&rest(a)))
    });
}
