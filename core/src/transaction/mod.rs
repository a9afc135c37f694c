//! Transactions: the packages that go and come, which replaces which, and an order to do it in.

mod classes;
mod cycles;
mod edges;
mod links;
mod order;
mod step_type;

pub use classes::{Class, ClassKind};
pub use edges::OrderEdge;
use hashbrown::HashMap;
pub use step_type::{StepMode, StepType};

use crate::sort::sort_by;
use crate::{Pool, Result, SolvableId, SolvableSet, known};

/// The changes that turn the installed system into the planned one.
///
/// A *step* is an installed package that goes or a new one that comes. Two steps are *partners* if one replaces the
/// other.
#[derive(Clone)]
pub struct Transaction {
    pool: Pool,
    steps: Vec<SolvableId>,
    members: SolvableSet,
    multiversion: SolvableSet,
    partners: HashMap<SolvableId, Vec<SolvableId>>,
}

impl Transaction {
    pub(crate) fn new(pool: Pool, mut steps: Vec<SolvableId>, multiversion: SolvableSet) -> Self {
        // Such a package exists only to obsolete others, and is never really installed.
        let vanishing = pool.name_providers(known::LIBSOLV_SELF_DESTRUCT_PKG);
        steps.retain(|&id| pool.is_installed(id) || !vanishing.contains(&id));
        let members = steps.iter().copied().collect();
        let mut transaction = Self { pool, steps, members, multiversion, partners: HashMap::new() };
        if transaction.steps.iter().any(|&id| transaction.is_outgoing(id)) {
            transaction.partners = transaction.find_partners();
        }
        transaction
    }

    fn find_partners(&self) -> HashMap<SolvableId, Vec<SolvableId>> {
        let (pool, mut partners) = (&self.pool, HashMap::<_, Vec<_>>::new());
        let identity = |id| (pool.solvable(id).name, pool.solvable(id).evr, pool.solvable(id).arch);
        for new in self.incoming() {
            let stands_beside = self.multiversion.contains(new);
            let by_name =
                pool.implicitly_obsoleted_by(new).filter(|&old| !stands_beside || identity(old) == identity(new));
            for old in
                by_name.chain(pool.obsoleted_by(new).filter(|_| !stands_beside)).filter(|&old| self.is_outgoing(old))
            {
                partners.entry(new).or_default().push(old);
                partners.entry(old).or_default().push(new);
            }
        }
        for (&id, list) in &mut partners {
            let own = pool.solvable(id);
            list.sort();
            list.dedup();
            sort_by(list, |a, b| {
                let (a, b) = (pool.solvable(a), pool.solvable(b));
                ((a.name != own.name, pool.str(a.name)).cmp(&(b.name != own.name, pool.str(b.name))))
                    .then_with(|| pool.compare_versions(b.evr, a.evr))
                    .then((a.arch != own.arch).cmp(&(b.arch != own.arch)))
            });
        }
        partners
    }

    /// The transaction that changes nothing.
    pub fn empty(pool: &Pool) -> Self {
        let (members, multiversion, partners) = Default::default();
        Self { pool: pool.clone(), steps: Vec::new(), members, multiversion, partners }
    }

    /// The same steps on a later state of their pool, to see attributes that have been loaded since.
    /// It must still have all the packages, and the same installed repository.
    #[must_use]
    pub fn on(self, later: Pool) -> Self {
        Self { pool: later, ..self }
    }

    /// The pool as it was at the solve.
    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// All steps. Until [`order`](Self::order) is called, the outgoing ones by id, then the incoming ones as decided.
    pub fn steps(&self) -> &[SolvableId] {
        &self.steps
    }

    /// Whether nothing changes.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    fn is_outgoing(&self, id: SolvableId) -> bool {
        self.members.contains(id) && self.pool.is_installed(id)
    }

    fn is_incoming(&self, id: SolvableId) -> bool {
        self.members.contains(id) && !self.pool.is_installed(id)
    }

    /// The packages that come, in the order of the steps.
    pub fn incoming(&self) -> impl Iterator<Item = SolvableId> + '_ {
        self.steps.iter().copied().filter(|&id| !self.pool.is_installed(id))
    }

    /// The installed packages that stay, ascending.
    pub fn kept(&self) -> impl Iterator<Item = SolvableId> + '_ {
        self.pool.installed_solvables().filter(|&id| !self.members.contains(id))
    }

    /// What a step replaces or is replaced by: its own name first, and higher versions first.
    pub fn partners(&self, id: SolvableId) -> &[SolvableId] {
        self.partners.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The first of a step's [partners](Self::partners). This need not be mutual.
    pub fn partner(&self, id: SolvableId) -> Option<SolvableId> {
        self.partners(id).first().copied()
    }

    /// By how many KiB the system grows. Each package's size is rounded up.
    ///
    /// # Errors
    /// If the sizes must be loaded first, or cannot be read.
    pub fn install_size_change(&self) -> Result<i64> {
        self.steps.iter().try_fold(0i64, |total, &id| {
            let size = self.pool.lookup_num(id, known::SOLVABLE_INSTALLSIZE)?.unwrap_or(0).div_ceil(1024) as i64;
            Ok(total.saturating_add(if self.is_outgoing(id) { -size } else { size }))
        })
    }
}
