//! Wide exclusions: those of a conflict, or of a conda constraint, that rules out many packages.
//!
//! If N packages provide a name and conflict with it, they have N² exclusions. So these are not stored as rules.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::solver::RuleKind;
use crate::{Id, Pool, SolvableId};

/// A dependency that rules out this many packages is wide.
pub(super) const WIDE: usize = 32;

/// The exclusions of one dependency: each of its makers excludes each of its targets.
struct Exclusion {
    makers: Vec<SolvableId>,
    /// Ascending.
    targets: Vec<SolvableId>,
}

/// Places among all exclusions.
type Places = SmallVec<[u32; 2]>;

#[derive(Default)]
pub(super) struct WideExclusions {
    all: Vec<Exclusion>,
    by_maker: HashMap<SolvableId, Places>,
    by_target: HashMap<SolvableId, Places>,
}

/// The builds of a name that a constraint does not allow.
pub(super) fn disallowed(pool: &Pool, constraint: Id) -> impl Iterator<Item = SolvableId> + '_ {
    let mut allowed = pool.each_provider(constraint).peekable();
    pool.each_provider(pool.base_name(constraint)).filter(move |id| allowed.next_if_eq(id).is_none())
}

impl WideExclusions {
    pub(super) fn new(pool: &Pool, made: impl Iterator<Item = (SolvableId, RuleKind, Id)>) -> Self {
        let (mut wide, mut places) = (Self::default(), HashMap::new());
        for (maker, kind, dep) in made {
            let place = *places.entry((kind, dep)).or_insert_with(|| {
                let targets: Vec<_> = if kind == RuleKind::Constrains {
                    disallowed(pool, dep).collect()
                } else {
                    pool.providers(dep).into()
                };
                targets.iter().for_each(|&id| wide.by_target.entry(id).or_default().push(wide.all.len() as u32));
                wide.all.push(Exclusion { makers: Vec::new(), targets });
                wide.all.len() - 1
            });
            wide.all[place].makers.push(maker);
            wide.by_maker.entry(maker).or_default().push(place as u32);
        }
        wide
    }

    fn listed<'a>(&'a self, places: Option<&'a Places>) -> impl Iterator<Item = &'a Exclusion> {
        places.into_iter().flatten().map(|&place| &self.all[place as usize])
    }

    /// Whether the package is on either side of one.
    #[inline]
    pub(super) fn involves(&self, id: SolvableId) -> bool {
        self.by_maker.contains_key(&id) || self.by_target.contains_key(&id)
    }

    pub(super) fn is_target_of(&self, maker: SolvableId, id: SolvableId) -> bool {
        self.listed(self.by_maker.get(&maker)).any(|exclusion| exclusion.targets.binary_search(&id).is_ok())
    }

    /// In no order, and with repeats.
    pub(super) fn targets_of(&self, maker: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        self.listed(self.by_maker.get(&maker)).flat_map(|exclusion| &exclusion.targets).copied()
    }

    /// The same.
    pub(super) fn makers_against(&self, target: SolvableId) -> impl Iterator<Item = SolvableId> + '_ {
        self.listed(self.by_target.get(&target)).flat_map(|exclusion| &exclusion.makers).copied()
    }
}
