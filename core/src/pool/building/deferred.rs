//! Strings and relations that are collected now, and interned later.

use bstr::BStr;

use super::Intern;
use crate::intern::{Arena, FETCHED_AT_ONCE, Relations, StoredRelation, Strings};
use crate::{Id, Pool, RelKind, Relation, Result, known};

/// The index of the first provisional string, and of the first provisional relation. No pool has that many.
const FIRST_PROVISIONAL: usize = 0x7000_0000;

/// Collects strings and relations for a pool. That needs no pool, and interning them together is quicker than one by one.
///
/// Its ids are provisional: equal values get different ones, except for the empty string. They may be mixed with real
/// ids. The pool numbers the values in the order of collection, so the result is the same as with direct interning.
#[derive(Default)]
pub struct DeferredInterner {
    strings: Strings,
    relations: Relations,
    hashes: Vec<u32>,
    id_map: IdMap,
}

/// The real ids of provisional strings, and of provisional relations.
#[derive(Default)]
pub struct IdMap([Vec<Id>; 2]);

impl IdMap {
    /// The real id for a provisional one. Any other stays as it is.
    #[inline]
    pub fn real(&self, id: Id) -> Id {
        // Real and provisional ids come in no pattern, so both take the same path.
        let (table, at) = (&self.0[usize::from(id.is_relation())], id.index().wrapping_sub(FIRST_PROVISIONAL));
        let found = table.get(at.min(table.len().wrapping_sub(1))).copied().unwrap_or(id);
        std::hint::select_unpredictable(at < table.len(), found, id)
    }

    #[inline]
    fn relation(&self, collected: &StoredRelation) -> Relation {
        let Relation { left, kind, right } = collected.relation();
        Relation { left: self.real(left), kind, right: self.real(right) }
    }
}

impl Intern for DeferredInterner {
    #[inline]
    fn intern(&mut self, text: &[u8]) -> Id {
        if text.is_empty() {
            return Id::EMPTY;
        }
        self.strings.push(text);
        Id::from_raw((FIRST_PROVISIONAL + self.strings.len() - 1) as u32)
    }

    /// The size is checked here already, so that the reader can say where an oversized dependency stands.
    #[inline]
    fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
        let operators = |index: usize| {
            index.checked_sub(FIRST_PROVISIONAL).map_or(1, |collected| self.relations[collected].operators)
        };
        self.relations.push(StoredRelation::measured(Relation { left, kind, right }, operators)?);
        Ok(Id::of_relation(FIRST_PROVISIONAL + self.relations.len() - 1))
    }

    fn str(&self, id: Id) -> &BStr {
        BStr::new(match id.index().checked_sub(FIRST_PROVISIONAL) {
            Some(collected) => self.strings.get(collected),
            None => known::ALL[id.index()].1.as_bytes(),
        })
    }
}

impl DeferredInterner {
    /// Interns all that was collected, and forgets it.
    ///
    /// # Errors
    /// As [`Pool::relate`].
    pub fn enter(&mut self, pool: &mut Pool) -> Result<&IdMap> {
        let (id_map, hashes) = (&mut self.id_map, &mut self.hashes);
        id_map.0.iter_mut().for_each(Vec::clear);
        let mut strings = pool.strings.run();
        for first in (0..self.strings.len()).step_by(FETCHED_AT_ONCE) {
            let texts = (first..self.strings.len()).take(FETCHED_AT_ONCE).map(|at| self.strings.get(at));
            hashes.clear();
            hashes.extend(texts.clone().map(|text| strings.hash(text)));
            strings.fetch(hashes);
            let ids = texts.zip(&*hashes).map(|(text, &hash)| Id::from_raw(strings.intern(text, hash) as u32));
            id_map.0[0].extend(ids);
        }
        pool.before_new_relation();
        let mut relations = pool.relations.run();
        for chunk in self.relations.chunks(FETCHED_AT_ONCE) {
            // The few with an operand in the same chunk get a wrong hash here, which only wastes a fetch.
            hashes.clear();
            hashes.extend(chunk.iter().map(|it| relations.hash(&StoredRelation::new(id_map.relation(it), 0))));
            relations.fetch(hashes);
            for collected in chunk {
                let real = StoredRelation::measured(id_map.relation(collected), |at| relations.get(at).operators)?;
                id_map.0[1].push(Id::of_relation(relations.intern(&real, relations.hash(&real))));
            }
        }
        self.strings.clear();
        self.relations.clear();
        Ok(id_map)
    }
}
