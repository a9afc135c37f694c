//! The neighbours of each node. Keeping many cycles together can link most nodes with most others.

use fixedbitset::FixedBitSet;

/// A list becomes a bit set when it has one in this many of all nodes.
const DENSE_SHARE: usize = 64;

#[derive(Clone)]
enum Neighbours {
    Few(Vec<usize>),
    Many(FixedBitSet),
}

pub(super) struct Links(Vec<Neighbours>);

impl Links {
    pub(super) fn new(len: usize) -> Self {
        Self(vec![Neighbours::Few(Vec::new()); len])
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The link must be new.
    pub(super) fn add(&mut self, from: usize, to: usize) {
        let len = self.len();
        match &mut self.0[from] {
            Neighbours::Many(set) => set.insert(to),
            Neighbours::Few(list) if list.len() < len / DENSE_SHARE => list.push(to),
            Neighbours::Few(list) => {
                let mut set = FixedBitSet::with_capacity(len);
                set.extend(list.iter().copied().chain([to]));
                self.0[from] = Neighbours::Many(set);
            }
        }
    }

    pub(super) fn has(&self, from: usize, to: usize) -> bool {
        match &self.0[from] {
            Neighbours::Few(list) => list.contains(&to),
            Neighbours::Many(set) => set.contains(to),
        }
    }

    /// Ascending.
    pub(super) fn of(&self, node: usize) -> Vec<usize> {
        let mut all = match &self.0[node] {
            Neighbours::Few(list) => list.clone(),
            Neighbours::Many(set) => set.ones().collect(),
        };
        all.sort_unstable();
        all
    }

    /// Adds a node's neighbours to a set of all nodes.
    pub(super) fn mark(&self, node: usize, marked: &mut FixedBitSet) {
        match &self.0[node] {
            Neighbours::Few(list) => list.iter().for_each(|&other| marked.insert(other)),
            Neighbours::Many(set) => marked.union_with(set),
        }
    }

    /// The same, and lists those that are new to it.
    pub(super) fn discover(&self, node: usize, seen: &mut FixedBitSet, found: &mut Vec<usize>) {
        match &self.0[node] {
            Neighbours::Few(list) => found.extend(list.iter().filter(|&&other| !seen.put(other))),
            Neighbours::Many(set) => {
                for (at, (own, seen)) in set.as_slice().iter().zip(seen.as_mut_slice()).enumerate() {
                    let mut new = own & !*seen;
                    *seen |= own;
                    while new != 0 {
                        found.push(at * usize::BITS as usize + new.trailing_zeros() as usize);
                        new &= new - 1;
                    }
                }
            }
        }
    }
}
