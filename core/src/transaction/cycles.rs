//! Cycles in the ordering graph: each is broken at its weakest edge, and then kept together as well as can be.

use fixedbitset::FixedBitSet;

use super::Transaction;
use super::edges::{Edge, Graph, Weight};
use super::links::Links;
use crate::graph::components;
use crate::{Interrupt, Result};

pub(super) struct Cycle {
    /// Starting with the *opener*, whose edge was broken, and the *closer*, which that edge led to.
    pub(super) members: Vec<usize>,
    /// A requirement of an incoming package was given up.
    is_serious: bool,
}

const ERASED: Weight = Weight::ERASED_REQUIRES.union(Weight::ERASED_PREREQUIRES);

/// The requirements of outgoing packages weigh the same, whether the provider is replaced or erased.
fn strength(weight: Weight) -> u16 {
    (weight - ERASED).bits() | (weight & ERASED).bits() >> 2
}

#[derive(Clone, Copy)]
enum Visit {
    Pending,
    OnPath(usize),
    /// No cycle can be reached from here.
    Done,
}

/// Breaks all cycles, in the order in which a depth-first search meets them that follows the newest edges first.
pub(super) fn break_all(transaction: &Transaction, graph: &mut Graph, interrupt: &mut Interrupt) -> Result<Vec<Cycle>> {
    let (mut cycles, mut visits) = (Vec::new(), vec![Visit::Pending; graph.nodes.len()]);
    // Each node with the place of the edge that is being followed.
    let mut path: Vec<(usize, usize)> = Vec::new();
    for root in 0..graph.nodes.len() {
        let mut next = Some(root);
        loop {
            interrupt.step()?;
            match next.map(|node| (node, visits[node])) {
                Some((node, Visit::Pending)) => {
                    visits[node] = Visit::OnPath(path.len());
                    path.push((node, graph.edges[node].len()));
                }
                Some((_, Visit::OnPath(start))) => {
                    let (broken, cycle) = break_one(transaction, graph, &path[start..]);
                    cycles.push(cycle);
                    // A search from scratch would come this far again.
                    path.drain(start + broken + 1..).for_each(|(node, _)| visits[node] = Visit::Pending);
                }
                Some((_, Visit::Done)) | None => {}
            }
            let Some((node, place)) = path.last_mut() else { break };
            next = graph.edges[*node][..*place].iter().rposition(|edge| !edge.is_broken).map(|earlier| {
                *place = earlier;
                graph.edges[*node][earlier].to
            });
            if next.is_none() {
                visits[*node] = Visit::Done;
                path.pop();
            }
        }
    }
    Ok(cycles)
}

/// Returns the place in `cycle` of the edge that was broken.
fn break_one(transaction: &Transaction, graph: &mut Graph, cycle: &[(usize, usize)]) -> (usize, Cycle) {
    let edge = |at: usize| graph.edges[cycle[at].0][cycle[at].1];
    let has_scripts = |node: usize| transaction.has_scripts(graph.nodes[node], &[]);
    let serves_a_script = |at: usize| {
        let Edge { to, weight, .. } = edge(at);
        weight.intersects(ERASED) && has_scripts(to) || !(weight - ERASED).is_empty() && has_scripts(cycle[at].0)
    };
    let broken = (0..cycle.len()).min_by_key(|&at| (strength(edge(at).weight), serves_a_script(at))).unwrap_or(0);
    let is_serious = edge(broken).weight.bits() >= Weight::REQUIRES.bits();
    graph.edges[cycle[broken].0][cycle[broken].1].is_broken = true;
    let members = cycle[broken..].iter().chain(&cycle[..broken]).map(|&(node, _)| node).collect();
    (broken, Cycle { members, is_serious })
}

/// Gives each node's predecessors, with more edges so that outsiders wait for a whole cycle, and a cycle starts only when
/// all it needs is in place.
pub(super) fn keep_together(graph: &Graph, cycles: &[Cycle], interrupt: &mut Interrupt) -> Result<Links> {
    let len = graph.nodes.len();
    let (mut successors, mut predecessors) = (Links::new(len), Links::new(len));
    for (from, to) in (0..len).flat_map(|from| graph.successors(from).map(move |to| (from, to))) {
        successors.add(from, to);
        predecessors.add(to, from);
    }
    if cycles.is_empty() {
        return Ok(predecessors);
    }
    // A path that leaves a cycle's component never comes back, so searches can stay inside it.
    let component =
        components(&graph.edges.iter().map(|edges| edges.iter().map(|edge| edge.to).collect()).collect::<Vec<_>>());
    let mut sets = [(); 2].map(|()| FixedBitSet::with_capacity(len));
    for serious in [true, false] {
        for Cycle { members, .. } in cycles.iter().rev().filter(|cycle| cycle.is_serious == serious) {
            interrupt.step()?;
            let (opener, closer) = (members[0], members[1]);
            let is_inside = |node: usize| component[node] == component[opener];
            for node in beside(members, [&predecessors, &successors], &is_inside, &mut sets) {
                if !predecessors.has(closer, node) && !graph.has_edge(node, closer) {
                    successors.add(node, closer);
                    predecessors.add(closer, node);
                }
            }
            for node in beside(members, [&successors, &predecessors], &is_inside, &mut sets) {
                if !successors.has(opener, node) && !graph.has_edge(opener, node) {
                    successors.add(opener, node);
                    predecessors.add(node, opener);
                }
            }
        }
    }
    Ok(predecessors)
}

/// The neighbours of the members in one direction, except those that can be reached from them in the other.
fn beside<'a>(
    members: &[usize],
    [near, far]: [&Links; 2],
    is_inside: &dyn Fn(usize) -> bool,
    [neighbours, reached]: &'a mut [FixedBitSet; 2],
) -> impl Iterator<Item = usize> + use<'a> {
    neighbours.clear();
    members.iter().for_each(|&node| near.mark(node, neighbours));
    reached.clear();
    reached.extend(members.iter().copied());
    let mut stack = members.to_vec();
    while let Some(node) = stack.pop() {
        if is_inside(node) {
            far.discover(node, reached, &mut stack);
        }
    }
    neighbours.difference_with(reached);
    neighbours.ones()
}
