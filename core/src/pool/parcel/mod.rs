//! Packages that are made away from their pool, on any thread.

mod recent;

use bstr::BStr;
use recent::Recent;

use super::{Batch, Draft, Intern, Notes, Pool, Solvable};
use crate::store::Packed;
use crate::{Id, RelKind, Result, SolvableId};

/// Packages on their way to a [`Batch`]. Filling a parcel needs no pool, and adding it is far less work.
///
/// Its ids are provisional, as those of [`Notes`] are. It can be filled again and again, for one pool.
#[derive(Default)]
pub struct Parcel {
    notes: Notes,
    recent: Recent,
    packages: Vec<Package>,
    deps: Vec<Id>,
    attributes: Packed,
}

struct Package {
    solvable: Solvable,
    /// The length of each of a draft's lists.
    lens: [u32; Draft::LISTS],
    replaces: Option<SolvableId>,
}

impl Intern for Parcel {
    #[inline]
    fn intern(&mut self, text: &[u8]) -> Id {
        self.notes.intern(text)
    }

    #[inline]
    fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
        self.notes.relate(left, kind, right)
    }

    fn str(&self, id: Id) -> &BStr {
        self.notes.str(id)
    }
}

impl Parcel {
    /// What `parse` makes of a text that is not empty. It is not called if the answer for that text is still known, so
    /// it must be the same function each time.
    ///
    /// # Errors
    /// Those of `parse`.
    #[inline]
    pub fn parsed<E>(&mut self, text: &[u8], parse: impl FnOnce(&mut Self) -> Result<Id, E>) -> Result<Id, E> {
        self.recent.get(text).or_else(|hash| parse(self).inspect(|&id| self.recent.keep(hash, text, id)))
    }

    /// Takes the package that a draft holds, and empties the draft. The keys of its attributes must be real ids, and
    /// their values neither directories nor structures.
    ///
    /// It may take the place of a package that the same batch gets before it.
    pub fn add(&mut self, draft: &mut Draft, replaces: Option<SolvableId>) {
        let (solvable, mut lens) = (draft.solvable.clone(), [0; _]);
        for (list, len) in draft.all_lists().zip(&mut lens).filter(|(list, _)| !list.is_empty()) {
            self.deps.extend_from_slice(list);
            *len = list.len() as u32;
        }
        self.packages.push(Package { solvable, lens, replaces });
        self.attributes.push(&draft.attributes);
        draft.clear();
    }
}

impl Batch<'_> {
    /// Adds the packages of a parcel, and empties it. `adjust` may change the dependencies of each, which have real ids.
    ///
    /// # Errors
    /// As [`check_room`](Self::check_room).
    pub fn add_parcel(&mut self, parcel: &mut Parcel, mut adjust: impl FnMut(&Pool, &mut Draft)) -> Result<()> {
        let Parcel { notes, recent, packages, deps, attributes } = parcel;
        self.check_room()?;
        let translation = notes.enter(self)?;
        let real = |id| translation.real(id);
        recent.translate(real);
        deps.iter_mut().for_each(|dep| *dep = real(*dep));
        attributes.translate(real);

        let (mut draft, mut rest) = (Draft::default(), &deps[..]);
        for (Package { solvable, lens, replaces }, record) in packages.drain(..).zip(attributes.records()) {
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
