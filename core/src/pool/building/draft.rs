//! A package while a reader puts it together.

use hashbrown::HashSet;

use super::Intern;
use crate::store::Attributes;
use crate::{DepKind, Id, RelKind, Result, Solvable};

/// Up to this length, comparing all pairs finds repeats sooner than hashing does.
const SHORT_LIST: usize = 64;

/// A package in the making. [`Batch::add`](super::Batch::add) stores and empties it, so a reader needs just one.
///
/// The lists may have repeats, of which the first stays. The ids that set pre-requires and file provides apart are
/// put in when it is stored.
#[derive(Clone, Default)]
pub struct Draft {
    /// Name, version, architecture and vendor.
    pub solvable: Solvable,
    /// All else that is not a dependency.
    pub attributes: Attributes,
    /// The pre-requires. An entry that is also an ordinary requirement stays only here.
    pub prerequires: Vec<Id>,
    /// The provides that come from the file list. An entry that is also an ordinary one stays only there.
    pub file_provides: Vec<Id>,
    pub(super) lists: [Vec<Id>; DepKind::ALL.len()],
    seen: HashSet<Id>,
}

impl Draft {
    /// How many lists [`all_lists`](Self::all_lists) gives.
    pub(super) const LISTS: usize = DepKind::ALL.len() + 2;

    #[inline]
    pub(super) fn all_lists(&mut self) -> impl Iterator<Item = &mut Vec<Id>> {
        self.lists.iter_mut().chain([&mut self.prerequires, &mut self.file_provides])
    }

    /// A dependency list, without what will stand behind its marker.
    pub fn deps(&self, kind: DepKind) -> &[Id] {
        &self.lists[kind as usize]
    }

    /// A dependency list, to change it.
    #[inline]
    pub fn deps_mut(&mut self, kind: DepKind) -> &mut Vec<Id> {
        &mut self.lists[kind as usize]
    }

    /// Makes the package provide `name = version`.
    ///
    /// # Errors
    /// As [`Intern::relate`].
    pub fn provide_self(&mut self, pool: &mut impl Intern) -> Result<()> {
        let own = pool.relate(self.solvable.name, RelKind::EQ, self.solvable.evr)?;
        self.deps_mut(DepKind::Provides).push(own);
        Ok(())
    }

    /// Forgets the package, but keeps the memory.
    pub fn clear(&mut self) {
        self.solvable = Solvable::default();
        self.attributes.clear();
        self.all_lists().for_each(Vec::clear);
    }

    /// Brings the lists into their stored form.
    pub(super) fn finish(&mut self) {
        let Self { prerequires, file_provides, lists, seen, .. } = self;
        for (kind, list) in DepKind::ALL.into_iter().zip(&mut *lists) {
            drop_repeats(list, if kind == DepKind::Requires { prerequires } else { &[] }, seen);
        }
        drop_repeats(prerequires, &[], seen);
        drop_repeats(file_provides, &lists[DepKind::Provides as usize], seen);
        for (kind, behind) in [(DepKind::Provides, file_provides), (DepKind::Requires, prerequires)] {
            if !behind.is_empty() {
                lists[kind as usize].extend(kind.marker().iter().chain(&*behind));
            }
        }
    }
}

/// Keeps the first of each entry, unless `taken` has it.
#[inline(always)]
fn drop_repeats(list: &mut Vec<Id>, taken: &[Id], seen: &mut HashSet<Id>) {
    if !list.is_empty() && list.len() + taken.len() > 1 && may_have_repeats(list, taken) {
        remove_repeats(list, taken, seen);
    }
}

/// Most lists have none, and mostly the low bits of the ids are enough to show it.
fn may_have_repeats(list: &[Id], taken: &[Id]) -> bool {
    const WORDS: usize = 16;
    let mut bits = [0u64; WORDS];
    list.iter().chain(taken).any(|dep| {
        let (word, bit) = (&mut bits[dep.index() / 64 % WORDS], 1 << (dep.index() % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    })
}

fn remove_repeats(list: &mut Vec<Id>, taken: &[Id], seen: &mut HashSet<Id>) {
    if list.len() + taken.len() > SHORT_LIST {
        seen.clear();
        seen.shrink_to(8 * (list.len() + taken.len()));
        seen.extend(taken);
        return list.retain(|&dep| seen.insert(dep));
    }
    let mut kept = 0;
    for at in 0..list.len() {
        let dep = list[at];
        if !list[..kept].contains(&dep) && !taken.contains(&dep) {
            list[kept] = dep;
            kept += 1;
        }
    }
    list.truncate(kept);
}
