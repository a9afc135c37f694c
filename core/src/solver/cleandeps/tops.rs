//! The *tops* of a set of installed packages: those that a user would have to name so that the others follow.

use hashbrown::HashMap;

use super::HOLDING;
use super::links::{demands, mentioned};
use crate::graph::in_source_component;
use crate::solver::SolverFlag;
use crate::solver::clauses::is_complex;
use crate::solver::condition::is_possible;
use crate::solver::task::Task;
use crate::{DepKind, SolvableId};

#[derive(Clone, Copy)]
struct Edge {
    to: usize,
    /// From a recommends or supplements rather than a requires.
    soft: bool,
}

/// With `unambiguous`, a dependency counts only if it can mean just one package.
pub(crate) fn tops(task: &Task, members: &[SolvableId], unambiguous: bool) -> Vec<SolvableId> {
    let edges = edges(task, members, unambiguous);
    let graph = |keep: &dyn Fn(usize, Edge) -> bool| -> Vec<Vec<usize>> {
        let successors = |(from, edges): (usize, &Vec<Edge>)| {
            edges.iter().filter(|&&edge| keep(from, edge)).map(|edge| edge.to).collect()
        };
        edges.iter().enumerate().map(successors).collect()
    };
    // A cycle of requirements survives whole. If a recommends b and b requires a, only a does.
    let first = in_source_component(&graph(&|_, _| true));
    let second = in_source_component(&graph(&|from, edge| edge.soft && first[from] && first[edge.to]));
    members.iter().enumerate().filter(|&(node, _)| first[node] && second[node]).map(|(_, &id)| id).collect()
}

fn edges(task: &Task, members: &[SolvableId], unambiguous: bool) -> Vec<Vec<Edge>> {
    let pool = &task.pool;
    let node: HashMap<_, _> = members.iter().copied().zip(0..).collect();
    let mut edges = vec![Vec::<Edge>::new(); members.len()];
    for (from, &id) in members.iter().enumerate() {
        for (kind, &dep) in HOLDING.into_iter().flat_map(|kind| pool.deps(id, kind).iter().map(move |dep| (kind, dep)))
        {
            let mut held = demands(pool, dep).concat();
            held.retain(|&other| other != id && pool.is_installed(other));
            if unambiguous && held.len() != 1 && !is_complex(pool, dep) {
                continue;
            }
            for &to in held.iter().filter_map(|other| node.get(other)) {
                // As in libsolv, a recommends edge is lost if it directly follows a requires edge to the same package.
                if edges[from].last().is_none_or(|last| last.to != to) {
                    edges[from].push(Edge { to, soft: kind == DepKind::Recommends });
                }
            }
        }
    }
    let was_installed = |id| id == SolvableId::SYSTEM || pool.is_installed(id);
    for (to, &id) in members.iter().enumerate() {
        for &dep in pool.deps(id, DepKind::Supplements) {
            let triggers = mentioned(pool, dep);
            if is_possible(pool, dep, task.flag(SolverFlag::SplitProvides), &was_installed)
                && (!unambiguous || triggers.len() == 1)
            {
                triggers
                    .iter()
                    .filter_map(|other| node.get(other))
                    .for_each(|&from| edges[from].push(Edge { to, soft: true }));
            }
        }
    }
    edges
}
