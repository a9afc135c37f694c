//! Numbers the packages of an index. `X.tar.bz2` and `X.conda` have one place, which the latter gets.

use std::hash::BuildHasher;

use hashbrown::HashTable;

/// A place that may get a twin.
struct Entry {
    /// Kept so that growing the table need not visit the names.
    hash: u32,
    place: u32,
    is_conda: bool,
}

#[derive(Default)]
pub(super) struct Places {
    /// The file names of all places without their extensions, and where each ends.
    stems: Vec<u8>,
    ends: Vec<usize>,
    by_stem: HashTable<Entry>,
    hasher: foldhash::fast::RandomState,
}

impl Places {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// `None` if the record is to be left out.
    pub(super) fn assign(&mut self, file: &[u8]) -> Option<usize> {
        let Self { stems, ends, by_stem, hasher } = self;
        let (conda_stem, new_place) = (file.strip_suffix(b".conda"), ends.len());
        if let Some(stem) = conda_stem.or_else(|| file.strip_suffix(b".tar.bz2")) {
            let stem_of = |place: usize| &stems[place.checked_sub(1).map_or(0, |before| ends[before])..ends[place]];
            let new =
                Entry { hash: hasher.hash_one(stem) as u32, place: new_place as u32, is_conda: conda_stem.is_some() };
            // hashbrown reads both the top and the bottom bits.
            let wide_hash = |entry: &Entry| u64::from(entry.hash) << 32 | u64::from(entry.hash);
            let is_twin = |entry: &Entry| entry.hash == new.hash && stem_of(entry.place as usize) == stem;
            let entry = by_stem.entry(wide_hash(&new), is_twin, wide_hash).or_insert(new).into_mut();
            if entry.is_conda != conda_stem.is_some() {
                entry.is_conda = true;
                return conda_stem.map(|_| entry.place as usize);
            }
            stems.extend_from_slice(stem);
        }
        ends.push(stems.len());
        Some(new_place)
    }
}
