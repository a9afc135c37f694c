//! The graph that orders a transaction. An edge from A to B means "B before A".
//!
//! The nodes are the incoming steps and the erasures. A replaced package goes together with what replaces it.

use hashbrown::HashMap;

use super::Transaction;
use crate::{DepKind, Id, Result, SolvableId, known};

bitflags::bitflags! {
    /// Why one step must wait for another. A higher bit weighs more when a cycle must be broken.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Weight: u16 {
        const CONFLICT = 0x2;
        /// What an outgoing package needs is replaced before the package goes.
        const REPLACED_REQUIRES = 0x10;
        const REPLACED_PREREQUIRES = 0x20;
        /// What an outgoing package needs goes after it.
        const ERASED_REQUIRES = 0x40;
        const ERASED_PREREQUIRES = 0x80;
        const SUGGESTS = 0x100;
        const RECOMMENDS = 0x200;
        const REQUIRES = 0x400;
        const PREREQUIRES = 0x800;
    }
}

/// A reason to carry out one step after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OrderEdge {
    /// The step that waits.
    pub later: SolvableId,
    /// The step that it waits for.
    pub earlier: SolvableId,
    /// libsolv's bits for the reasons.
    pub weight: u16,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) to: usize,
    pub(super) weight: Weight,
    pub(super) is_broken: bool,
}

pub(super) struct Graph {
    pub(super) nodes: Vec<SolvableId>,
    /// By node, oldest first.
    pub(super) edges: Vec<Vec<Edge>>,
    places: HashMap<(usize, usize), usize>,
}

impl Graph {
    /// Adds an edge, or more weight to the one that is there.
    fn add(&mut self, from: usize, to: usize, weight: Weight) {
        if from == to {
            return;
        }
        let edges = &mut self.edges[from];
        let place = *self.places.entry((from, to)).or_insert(edges.len());
        if place == edges.len() {
            edges.push(Edge { to, weight, is_broken: false });
        }
        edges[place].weight |= weight;
    }

    pub(super) fn successors(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.edges[node].iter().filter(|edge| !edge.is_broken).map(|edge| edge.to)
    }

    /// Whether it is broken or not.
    pub(super) fn has_edge(&self, from: usize, to: usize) -> bool {
        self.places.contains_key(&(from, to))
    }
}

struct Builder<'a> {
    transaction: &'a Transaction,
    node: HashMap<SolvableId, usize>,
    graph: Graph,
}

impl Transaction {
    /// All reasons for one step to wait for another, whether or not a cycle keeps them from being honoured.
    ///
    /// # Errors
    /// If attributes must be loaded first, or cannot be read.
    pub fn order_edges(&self) -> Result<Vec<OrderEdge>> {
        let Graph { nodes, edges, .. } = &self.graph()?;
        let of_node = |(&later, edges): (&SolvableId, &Vec<Edge>)| {
            edges
                .iter()
                .map(|edge| OrderEdge { later, earlier: nodes[edge.to], weight: edge.weight.bits() })
                .collect::<Vec<_>>()
        };
        Ok(nodes.iter().zip(edges).flat_map(of_node).collect())
    }

    pub(super) fn is_replaced(&self, id: SolvableId) -> bool {
        self.is_outgoing(id) && self.partner(id).is_some()
    }

    pub(super) fn graph(&self) -> Result<Graph> {
        let nodes: Vec<_> = self.steps.iter().copied().filter(|&id| !self.is_replaced(id)).collect();
        let node = nodes.iter().copied().zip(0..).collect();
        let graph = Graph { edges: vec![Vec::new(); nodes.len()], nodes, places: HashMap::new() };
        let mut builder = Builder { transaction: self, node, graph };
        for &id in &self.steps {
            if self.is_incoming(id) { builder.add_incoming(id)? } else { builder.add_outgoing(id)? }
        }
        Ok(builder.graph)
    }

    /// Each requirement, with whether it is a pre-requirement.
    fn requirements(&self, id: SolvableId) -> impl Iterator<Item = (Id, bool)> + '_ {
        let mut is_pre = false;
        self.pool.deps(id, DepKind::Requires).iter().filter_map(move |&dep| {
            is_pre |= dep == known::SOLVABLE_PREREQMARKER;
            (dep != known::SOLVABLE_PREREQMARKER).then_some((dep, is_pre))
        })
    }

    /// A package that pre-requires a program runs it in a script. ldconfig is harmless.
    pub(super) fn has_scripts(&self, id: SolvableId, ignored: &[Id]) -> bool {
        let is_program = |dep| self.pool.str(dep).starts_with(b"/") && self.pool.str(dep) != "/sbin/ldconfig";
        self.requirements(id).any(|(dep, is_pre)| is_pre && !ignored.contains(&dep) && is_program(dep))
    }
}

impl Builder<'_> {
    fn add(&mut self, later: SolvableId, earlier: SolvableId, weight: Weight) {
        let transaction = self.transaction;
        let [later, earlier] = [&later, &earlier]
            .map(|id| if transaction.is_replaced(*id) { transaction.partners(*id) } else { std::slice::from_ref(id) });
        for from in later {
            for to in earlier {
                self.graph.add(self.node[from], self.node[to], weight);
            }
        }
    }

    fn add_incoming(&mut self, id: SolvableId) -> Result<()> {
        let (transaction, pool) = (self.transaction, &self.transaction.pool);
        for (dep, is_pre) in transaction.requirements(id) {
            self.wait_for_providers(id, dep, if is_pre { Weight::PREREQUIRES } else { Weight::REQUIRES });
        }
        for other in pool.deps(id, DepKind::Conflicts).iter().flat_map(|&dep| pool.each_provider(dep)) {
            if transaction.is_outgoing(other) {
                self.add(id, other, Weight::CONFLICT);
            }
        }
        for (kind, weight) in [(DepKind::Recommends, Weight::RECOMMENDS), (DepKind::Suggests, Weight::SUGGESTS)] {
            pool.deps(id, kind).iter().for_each(|&dep| self.wait_for_providers(id, dep, weight));
        }
        for other in
            pool.lookup_ids(id, known::SOLVABLE_ORDERWITHREQUIRES)?.into_iter().flat_map(|dep| pool.each_provider(dep))
        {
            if transaction.is_incoming(other) {
                self.add(id, other, Weight::REQUIRES);
            }
        }
        Ok(())
    }

    fn wait_for_providers(&mut self, id: SolvableId, dep: Id, weight: Weight) {
        let transaction = self.transaction;
        let providers = transaction.pool.providers(dep);
        if !providers.contains(&id) {
            providers
                .iter()
                .filter(|&&other| transaction.is_incoming(other))
                .for_each(|&other| self.add(id, other, weight));
        }
    }

    fn add_outgoing(&mut self, id: SolvableId) -> Result<()> {
        let (transaction, pool) = (self.transaction, &self.transaction.pool);
        // These were needed only to install the package.
        let ignored = pool.lookup_ids(id, known::SOLVABLE_PREREQ_IGNOREINST)?;
        let needs_nothing_to_go = transaction.is_replaced(id) && !transaction.has_scripts(id, &ignored);
        for (dep, is_pre) in transaction.requirements(id).filter(|(dep, is_pre)| !is_pre || !ignored.contains(dep)) {
            self.keep_requirement(id, dep, is_pre, needs_nothing_to_go);
        }
        let conflicting = pool.deps(id, DepKind::Conflicts).iter().flat_map(|&dep| pool.each_provider(dep));
        let triggering =
            pool.lookup_ids(id, known::SOLVABLE_TRIGGERS)?.into_iter().flat_map(|dep| pool.each_provider(dep));
        for other in conflicting.chain(triggering.filter(|&other| pool.solvable(other).name != pool.solvable(id).name))
        {
            if transaction.is_incoming(other) {
                self.add(other, id, Weight::CONFLICT);
            }
        }
        Ok(())
    }

    /// Keeps a requirement of an outgoing package met until the package is gone.
    fn keep_requirement(&mut self, id: SolvableId, dep: Id, is_pre: bool, needs_nothing_to_go: bool) {
        let transaction = self.transaction;
        let providers = transaction.pool.providers(dep);
        if providers.contains(&id) {
            return;
        }
        let is_kept =
            providers.iter().any(|&other| transaction.pool.is_installed(other) && !transaction.is_outgoing(other));
        let outgoing = providers.iter().copied().filter(|&other| !is_kept && transaction.is_outgoing(other));
        let incoming: Vec<_> = providers.iter().copied().filter(|&other| transaction.is_incoming(other)).collect();
        if incoming.is_empty() {
            for old in outgoing.filter(|&old| !needs_nothing_to_go || !transaction.is_replaced(old)) {
                self.add(old, id, if is_pre { Weight::ERASED_PREREQUIRES } else { Weight::ERASED_REQUIRES });
            }
        } else {
            for later in outgoing.chain([id]) {
                for &new in &incoming {
                    self.add(later, new, if is_pre { Weight::REPLACED_PREREQUIRES } else { Weight::REPLACED_REQUIRES });
                }
            }
        }
    }
}
