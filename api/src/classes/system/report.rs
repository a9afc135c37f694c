//! The results of checks, and links between packages.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_core::SolvableId;

use crate::classes::{Dep, Explanation, Pool, Solvable};

/// What a check has found. It prints as the command does.
#[class]
#[derive(Clone)]
pub(crate) struct Report(pub(super) Arc<solv_system::Report>);

impl Report {
    fn texts(&self, ids: impl Iterator<Item = SolvableId>) -> Vec<String> {
        ids.map(|id| self.0.pool.display(id).to_string()).collect()
    }
}

#[members]
impl Report {
    /// Whether it is complete, and has found nothing that was not broken before.
    #[get]
    fn ok(&self) -> bool {
        self.0.is_clean()
    }

    /// False if the time limit has cut it short.
    #[get]
    fn complete(&self) -> bool {
        self.0.is_complete
    }

    /// The number of packages that were looked at.
    #[get]
    fn checked(&self) -> usize {
        self.0.checked.len()
    }

    /// The packages that cannot be installed, as `name-version.arch`.
    #[get]
    fn broken(&self) -> Vec<String> {
        self.texts(self.0.broken())
    }

    /// Those that were broken in the baseline, and are not now.
    #[get]
    fn mended(&self) -> Vec<String> {
        self.texts(self.0.mended.iter().flatten().copied())
    }

    /// One for each root cause, that with the most packages first.
    #[get]
    fn problems(&self) -> Vec<Explanation> {
        self.0.groups.iter().map(|group| group.explanation.clone().into()).collect()
    }

    /// What the command prints with `--json`, without the last line end.
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The causes, each with the packages that it breaks.
    #[protocol(Str)]
    fn text(&self) -> String {
        self.0.to_string().trim_end().into()
    }
}

/// That one package depends on another.
#[class]
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) pool: Pool,
    snapshot: Arc<(solv_core::Pool, solv_system::Link)>,
}

impl Link {
    pub(super) fn new(pool: &Pool, core: &solv_core::Pool, link: solv_system::Link) -> Self {
        Self { pool: pool.clone(), snapshot: Arc::new((core.clone(), link)) }
    }
}

#[members]
impl Link {
    /// The package that has the dependency.
    #[get]
    fn solvable(&self) -> Solvable {
        Solvable::of(&self.pool, &self.snapshot.0, self.snapshot.1.dependant)
    }

    /// `requires` or `recommends`.
    #[get]
    fn kind(&self) -> &'static str {
        self.snapshot.1.kind
    }

    /// The dependency.
    #[get]
    fn dep(&self) -> Option<Dep> {
        Dep::unless_null(&self.pool, self.snapshot.1.dependency)
    }

    /// The package that meets it.
    #[get]
    fn provider(&self) -> Solvable {
        Solvable::of(&self.pool, &self.snapshot.0, self.snapshot.1.provider)
    }

    /// The number of links up to what was asked about, counting this one.
    #[get]
    fn depth(&self) -> usize {
        self.snapshot.1.depth
    }

    /// As the command lists it with `--json`.
    fn to_json(&self) -> String {
        self.snapshot.1.to_json(&self.snapshot.0).to_string()
    }
}
