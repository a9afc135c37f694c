//! Attribute lookups, which four classes offer alike.

use parking_lot::RwLockReadGuard;
use solv_api_macros::members;
use solv_core::store::Subject;
use solv_core::{Id, known};

use super::module::{SOLVID_META, SOLVID_POS};
use super::{Chksum, Datapos, Pool, Repodata, Solvable};
use crate::Text;
use crate::error::Attempt;
use crate::state::{Checked, State};

/// One attribute of one subject. Without a subject, nothing is found.
struct Lookup<'a> {
    state: RwLockReadGuard<'a, State>,
    subject: Option<Subject>,
    key: Id,
}

impl<'a> Lookup<'a> {
    #[inline]
    fn new(state: RwLockReadGuard<'a, State>, subject: Option<Subject>, keyname: i32) -> Attempt<Self> {
        let key = state.checked_id(keyname)?;
        state.loads.check_nobody_else_loads(key)?;
        Ok(Self { state, subject, key })
    }

    #[inline]
    fn find<T: Default>(self, get: impl FnOnce(&State, Subject, Id) -> solv_core::Result<T>) -> Attempt<T> {
        Ok(self.subject.map(|subject| get(&self.state, subject, self.key)).transpose()?.unwrap_or_default())
    }

    fn str(self) -> Attempt<Option<Text>> {
        self.find(|state, subject, key| Ok(state.lookup_str(subject, key)?.map(|text| Text::new(&*text))))
    }

    fn id(self) -> Attempt<Id> {
        self.find(|state, subject, key| state.lookup_id(subject, key)).map(Option::unwrap_or_default)
    }

    fn num(self, not_found: u64) -> Attempt<u64> {
        Ok(self.find(|state, subject, key| state.lookup_num(subject, key))?.unwrap_or(not_found))
    }

    fn void(self) -> Attempt<bool> {
        self.find(|state, subject, key| state.lookup_void(subject, key))
    }

    fn ids(self) -> Attempt<Vec<Id>> {
        self.find(|state, subject, key| state.lookup_ids(subject, key))
    }

    fn checksum(self) -> Attempt<Option<Chksum>> {
        self.find(|state, subject, key| {
            Ok(state.lookup_checksum(subject, key)?.and_then(|(kind, digest)| Chksum::finished(kind, digest)))
        })
    }
}

/// The lookups of a class that has a method `attribute`, which takes the same first parameters.
macro_rules! lookups {
    ($class:ident($($entry:ident)?) { $($more:tt)* }) => {
        #[members(LOOKUPS)]
        impl $class {
            /// The text of an attribute, or the string of its id; null if it is missing.
            fn lookup_str(&self, $($entry: i32,)? keyname: i32) -> Attempt<Option<Text>> {
                self.attribute($($entry,)? keyname)?.str()
            }

            /// The id that an attribute holds; 0 if it is missing.
            fn lookup_id(&self, $($entry: i32,)? keyname: i32) -> Attempt<Id> {
                self.attribute($($entry,)? keyname)?.id()
            }

            /// The number that an attribute holds; `notfound` if it is missing.
            fn lookup_num(&self, $($entry: i32,)? keyname: i32, #[default(0)] notfound: u64) -> Attempt<u64> {
                self.attribute($($entry,)? keyname)?.num(notfound)
            }

            /// Whether an attribute is set without a value.
            fn lookup_void(&self, $($entry: i32,)? keyname: i32) -> Attempt<bool> {
                self.attribute($($entry,)? keyname)?.void()
            }

            /// The digest that an attribute holds; null if it is missing.
            fn lookup_checksum(&self, $($entry: i32,)? keyname: i32) -> Attempt<Option<Chksum>> {
                self.attribute($($entry,)? keyname)?.checksum()
            }

            $($more)*
        }
    };
}

impl Pool {
    fn attribute(&self, entry: i32, keyname: i32) -> Attempt<Lookup<'_>> {
        let state = self.read()?;
        let id = (!matches!(entry, SOLVID_META | SOLVID_POS)).then(|| state.checked_solvable(entry)).transpose()?;
        Lookup::new(state, id.map(Subject::Solvable), keyname)
    }
}

lookups!(Pool(entry) {
    /// The ids that an attribute holds. A dependency list includes its marker.
    fn lookup_idarray(&self, entry: i32, keyname: i32) -> Attempt<Vec<Id>> {
        self.attribute(entry, keyname)?.ids()
    }
});

impl Solvable {
    #[inline]
    fn attribute(&self, keyname: i32) -> Attempt<Lookup<'_>> {
        Lookup::new(self.read()?, Some(self.id.into()), keyname)
    }
}

lookups!(Solvable() {
    /// The path of the package's file within its repository, or null, and the number of its medium.
    fn lookup_location(&self) -> Attempt<(Option<Text>, u32)> {
        let found = self.attribute(known::SOLVABLE_MEDIAFILE.raw() as i32)?.state.lookup_location(self.id)?;
        Ok(found.map_or((None, 0), |(path, medium)| (Some(Text::new(path)), medium)))
    }

    /// The file name of its source rpm, or else the name of its source; null if that is not known.
    fn lookup_sourcepkg(&self) -> Attempt<Option<Text>> {
        let state = self.attribute(known::SOLVABLE_SOURCENAME.raw() as i32)?.state;
        Ok(state.lookup_source_package(self.id)?.map(Text::new))
    }
});

impl Datapos {
    fn attribute(&self, keyname: i32) -> Attempt<Lookup<'_>> {
        Lookup::new(self.read()?, Some(self.subject()), keyname)
    }
}

lookups!(Datapos() {
    /// The ids that an attribute holds.
    fn lookup_idarray(&self, keyname: i32) -> Attempt<Vec<Id>> {
        self.attribute(keyname)?.ids()
    }

    /// At an element of `REPOSITORY_DELTAINFO`: the path of the delta rpm, and the number of its medium.
    fn lookup_deltalocation(&self) -> Attempt<(Text, u32)> {
        Ok((Text::new(self.read()?.lookup_delta_location(self.subject())?), 0))
    }

    /// At an element of `REPOSITORY_DELTAINFO`: the sequence that identifies the package to apply it to.
    fn lookup_deltaseq(&self) -> Attempt<Option<Text>> {
        Ok(self.read()?.lookup_delta_sequence(self.subject())?.map(Text::new))
    }
});

impl Repodata {
    fn attribute(&self, solvid: i32, keyname: i32) -> Attempt<Lookup<'_>> {
        let state = self.read()?;
        let subject = Subject::InRepodata(self.repodata(), Self::entry(&state, solvid)?);
        Lookup::new(state, Some(subject), keyname)
    }
}

lookups!(Repodata(solvid) {
    /// The ids that an attribute holds.
    fn lookup_idarray(&self, solvid: i32, keyname: i32) -> Attempt<Vec<Id>> {
        self.attribute(solvid, keyname)?.ids()
    }
});
