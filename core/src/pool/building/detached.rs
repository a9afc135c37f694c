//! Packages that are made away from their pool, on any thread.

use bstr::BStr;

use super::parse_cache::ParseCache;
use super::{Batch, DeferredInterner, Draft, Intern};
use crate::store::Packed;
use crate::{Id, Pool, RelKind, Result, Solvable, SolvableId};

/// Packages on their way to a [`Batch`]. Filling it needs no pool, and attaching it is far less work.
///
/// Its ids are provisional, as those of a [`DeferredInterner`] are. It can be filled again and again, for one pool.
#[derive(Default)]
pub struct DetachedBatch {
    interner: DeferredInterner,
    parse_cache: ParseCache,
    packages: Vec<Head>,
    deps: Vec<Id>,
    attributes: Packed,
}

/// A package whose dependencies and attributes are the next ones in the flat lists.
struct Head {
    solvable: Solvable,
    /// The length of each of a draft's lists.
    lens: [u32; Draft::LISTS],
    replaces: Option<SolvableId>,
}

impl Intern for DetachedBatch {
    #[inline]
    fn intern(&mut self, text: &[u8]) -> Id {
        self.interner.intern(text)
    }

    #[inline]
    fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
        self.interner.relate(left, kind, right)
    }

    fn str(&self, id: Id) -> &BStr {
        self.interner.str(id)
    }
}

impl DetachedBatch {
    /// What `parse` makes of a text that is not empty. It is not called if the answer for that text is still known, so
    /// it must be the same function each time.
    ///
    /// # Errors
    /// Those of `parse`.
    #[inline]
    pub fn parsed<E>(&mut self, text: &[u8], parse: impl FnOnce(&mut Self) -> Result<Id, E>) -> Result<Id, E> {
        self.parse_cache.get(text).or_else(|hash| parse(self).inspect(|&id| self.parse_cache.keep(hash, text, id)))
    }

    /// Takes the package that a draft holds, and empties the draft. The keys of its attributes must be real ids, and
    /// their values neither directories nor structures.
    ///
    /// It may take the place of a package that the same batch gets before it.
    pub fn add(&mut self, draft: &mut Draft, replaces: Option<SolvableId>) {
        let (solvable, mut lens) = (draft.solvable, [0; _]);
        for (list, len) in draft.all_lists().zip(&mut lens).filter(|(list, _)| !list.is_empty()) {
            self.deps.extend_from_slice(list);
            *len = list.len() as u32;
        }
        self.packages.push(Head { solvable, lens, replaces });
        self.attributes.push(&draft.attributes);
        draft.clear();
    }
}

impl Batch<'_> {
    /// Adds the packages of a detached batch, and empties it. `adjust` may change the dependencies of each, which have real ids.
    ///
    /// # Errors
    /// As [`check_room`](Self::check_room).
    pub fn attach(&mut self, detached: &mut DetachedBatch, mut adjust: impl FnMut(&Pool, &mut Draft)) -> Result<()> {
        let DetachedBatch { interner, parse_cache, packages, deps, attributes } = detached;
        self.check_room()?;
        let id_map = interner.enter(self)?;
        let real = |id| id_map.real(id);
        parse_cache.translate(real);
        deps.iter_mut().for_each(|dep| *dep = real(*dep));
        attributes.translate(real);

        let (mut draft, mut rest) = (Draft::default(), &deps[..]);
        for (Head { solvable, lens, replaces }, record) in packages.drain(..).zip(attributes.records()) {
            let [name, arch, evr, vendor] = [solvable.name, solvable.arch, solvable.evr, solvable.vendor].map(real);
            draft.solvable = Solvable { name, arch, evr, vendor, ..solvable };
            for (list, len) in draft.all_lists().zip(lens) {
                list.clear();
                if len > 0 {
                    list.extend_from_slice(rest.split_off(..len as usize).unwrap_or_default());
                }
            }
            adjust(self, &mut draft);
            self.add_packed(&mut draft, record, replaces);
        }
        deps.clear();
        attributes.clear();
        Ok(())
    }
}
