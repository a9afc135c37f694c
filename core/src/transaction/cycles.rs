//! Cycles in the ordering graph: each is broken at its weakest edge, and then kept together as well as can be.

use hashbrown::HashSet;

use super::Transaction;
use super::edges::{Edge, Graph, Weight};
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

/// Adds edges so that outsiders wait for a whole cycle, and a cycle starts only when all it needs is in place.
pub(super) fn keep_together(graph: &mut Graph, cycles: &[Cycle], interrupt: &mut Interrupt) -> Result<()> {
    if cycles.is_empty() {
        return Ok(());
    }
    // A path that leaves a cycle's component never comes back, so searches can stay inside it.
    let component =
        components(&graph.edges.iter().map(|edges| edges.iter().map(|edge| edge.to).collect()).collect::<Vec<_>>());
    let mut predecessors = graph.predecessors();
    for serious in [true, false] {
        for Cycle { members, .. } in cycles.iter().rev().filter(|cycle| cycle.is_serious == serious) {
            interrupt.step()?;
            let (opener, closer) = (members[0], members[1]);
            let is_inside = |node: usize| component[node] == component[opener];
            let needed = reachable(members, |node| graph.successors(node).filter(|&other| is_inside(other)));
            let waiting: Vec<_> = members
                .iter()
                .flat_map(|&node| &predecessors[node])
                .copied()
                .filter(|node| !needed.contains(node))
                .collect();
            for node in waiting {
                predecessors[closer].extend(graph.add(node, closer, Weight::empty()).then_some(node));
            }
            let needing =
                reachable(members, |node| predecessors[node].iter().copied().filter(|&other| is_inside(other)));
            let awaited: Vec<_> = members
                .iter()
                .flat_map(|&node| graph.successors(node))
                .filter(|node| !needing.contains(node))
                .collect();
            for node in awaited {
                predecessors[node].extend(graph.add(opener, node, Weight::empty()).then_some(opener));
            }
        }
    }
    Ok(())
}

fn reachable<I: Iterator<Item = usize>>(start: &[usize], neighbours: impl Fn(usize) -> I) -> HashSet<usize> {
    let (mut seen, mut stack): (HashSet<_>, _) = (start.iter().copied().collect(), start.to_vec());
    while let Some(node) = stack.pop() {
        stack.extend(neighbours(node).filter(|&other| seen.insert(other)));
    }
    seen
}
