//! Ordering the steps.
//!
//! Among the valid orders, the one chosen erases early, finishes a cycle once it is begun, and avoids changing media.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hashbrown::HashMap;

use super::Transaction;
use super::cycles::{self, Cycle};
use super::links::Links;
use crate::{Interrupt, RepoId, Result, SolvableSet, known};

type Medium = (Option<RepoId>, u64);

impl Transaction {
    /// Permutes the steps so that they can be carried out one by one.
    ///
    /// What a package requires comes before it and goes after it, and what conflicts with it goes before it comes.
    /// A replaced package directly follows its replacement. A cycle is broken at its weakest link.
    ///
    /// # Errors
    /// If `interrupt` says so, or attributes must be loaded first. The steps are then as they were.
    pub fn order(&mut self, interrupt: &mut Interrupt) -> Result<()> {
        let mut graph = self.graph()?;
        let cycles = cycles::break_all(self, &mut graph, interrupt)?;
        let predecessors = cycles::keep_together(&graph, &cycles, interrupt)?;
        let medium = |&id| {
            let number = self.pool.lookup_num(id, known::SOLVABLE_MEDIANR)?.unwrap_or(1);
            Ok(self.is_incoming(id).then_some((self.pool.solvable(id).repo(), number)))
        };
        let media = graph.nodes.iter().map(medium).collect::<Result<_>>()?;
        let (mut steps, mut placed) = (Vec::with_capacity(self.steps.len()), SolvableSet::default());
        for id in emit(&predecessors, Ready::new(media, &cycles)).into_iter().map(|node| graph.nodes[node]) {
            steps.push(id);
            steps.extend(self.partners(id).iter().filter(|&&old| placed.insert(old)));
        }
        self.steps = steps;
        Ok(())
    }
}

fn emit(predecessors: &Links, mut ready: Ready) -> Vec<usize> {
    let (nodes, mut awaited) = (0..predecessors.len(), vec![0; predecessors.len()]);
    nodes.clone().flat_map(|node| predecessors.of(node)).for_each(|later| awaited[later] += 1);
    nodes.filter(|&node| awaited[node] == 0).for_each(|node| ready.push(node));
    let mut order = Vec::with_capacity(predecessors.len());
    while let Some(node) = ready.pop() {
        order.push(node);
        for later in predecessors.of(node).into_iter().rev() {
            awaited[later] -= 1;
            if awaited[later] == 0 {
                ready.push(later);
            }
        }
    }
    debug_assert_eq!(order.len(), predecessors.len(), "all cycles are broken");
    order
}

/// The nodes that wait for nothing any more. Each gets a ticket on arrival, and lower tickets are served first.
struct Ready {
    /// By node; `None` for an erasure.
    media: Vec<Option<Medium>>,
    cycles_of: Vec<Vec<usize>>,
    erasures: VecDeque<usize>,
    /// Ticket and node, for each medium that has some.
    incoming: HashMap<Medium, BTreeMap<usize, usize>>,
    /// By cycle: the tickets of its members.
    in_cycle: Vec<BTreeSet<usize>>,
    next_ticket: usize,
    last_incoming: Option<usize>,
}

impl Ready {
    fn new(media: Vec<Option<Medium>>, cycles: &[Cycle]) -> Self {
        let mut cycles_of = vec![Vec::new(); media.len()];
        cycles
            .iter()
            .enumerate()
            .for_each(|(at, cycle)| cycle.members.iter().for_each(|&node| cycles_of[node].push(at)));
        let (erasures, incoming) = Default::default();
        Self {
            media,
            cycles_of,
            erasures,
            incoming,
            in_cycle: vec![BTreeSet::new(); cycles.len()],
            next_ticket: 0,
            last_incoming: None,
        }
    }

    fn push(&mut self, node: usize) {
        let Some(medium) = self.media[node] else {
            return self.erasures.push_back(node);
        };
        self.incoming.entry(medium).or_default().insert(self.next_ticket, node);
        self.cycles_of[node].iter().for_each(|&cycle| _ = self.in_cycle[cycle].insert(self.next_ticket));
        self.next_ticket += 1;
    }

    fn pop(&mut self) -> Option<usize> {
        if let erasure @ Some(_) = self.erasures.pop_front() {
            return erasure;
        }
        let (medium, ticket) = self.on_current_medium().or_else(|| {
            let firsts = self.incoming.iter().filter_map(|(&medium, batch)| Some((medium, *batch.keys().next()?)));
            firsts.min_by_key(|&((_, number), ticket)| (number, ticket))
        })?;
        let node = self.incoming.get_mut(&medium)?.remove(&ticket)?;
        self.cycles_of[node].iter().for_each(|&cycle| _ = self.in_cycle[cycle].remove(&ticket));
        self.last_incoming = Some(node);
        Some(node)
    }

    /// The first that shares a cycle with the last incoming node, or else simply the first.
    fn on_current_medium(&self) -> Option<(Medium, usize)> {
        let last = self.last_incoming?;
        let medium = self.media[last]?;
        let batch = self.incoming.get(&medium)?;
        let in_cycles = self.cycles_of[last]
            .iter()
            .filter_map(|&cycle| self.in_cycle[cycle].iter().find(|ticket| batch.contains_key(ticket)));
        Some((medium, *in_cycles.min().or(batch.keys().next())?))
    }
}
