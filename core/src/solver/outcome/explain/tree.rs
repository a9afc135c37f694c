//! Laying facts out as a tree, and keeping that short.

use hashbrown::HashMap;

use super::clash::Aside;
use super::words::Words;
use super::{Fact, Line};
use crate::solver::RuleKind;
use crate::{Id, SolvableId};

/// Below a line, alternatives beyond these many are folded into one more line.
const WIDEST: usize = 4;
/// The number of lines to aim for. A tree that has more is cut narrower.
const ROOM: usize = 9;
/// A chain without forks shows this many lines at each end.
const CHAIN_ENDS: usize = 3;
/// Whatever lies deeper is one line. This also bounds all recursion over the tree.
const DEEPEST: usize = 24;

/// Facts that share a line, and the nodes of the packages that they offer.
struct Node {
    facts: Vec<usize>,
    children: Vec<usize>,
}

struct Forest<'a> {
    words: &'a Words<'a>,
    nodes: Vec<Node>,
    /// The facts that are not placed yet, by the package that they are about.
    by_subject: HashMap<SolvableId, Vec<usize>>,
}

/// The package whose presence a fact has something against. A request has none, and neither have two namesakes.
pub(super) fn subject(fact: &Fact) -> Option<SolvableId> {
    let mut negatives =
        fact.literals.iter().filter_map(|literal| literal.negative()).filter(|&id| id != SolvableId::SYSTEM);
    let first = negatives.next().filter(|_| fact.info.kind != RuleKind::SameName)?;
    Some(fact.info.solvable.filter(|&id| negatives.any(|other| other == id)).unwrap_or(first))
}

pub(super) fn arrange(words: &Words, start: Option<SolvableId>, aside: &Aside) -> Vec<Line> {
    let mut forest = Forest { words, nodes: Vec::new(), by_subject: HashMap::new() };
    let (mut requests, mut disputes) = (Vec::new(), Vec::new());
    for (at, fact) in words.facts.iter().enumerate().filter(|(_, fact)| !aside.is_about(fact)) {
        match subject(fact) {
            Some(id) => forest.by_subject.entry(id).or_default().push(at),
            None if fact.info.kind == RuleKind::SameName => disputes.push(at),
            None => requests.push(at),
        }
    }
    requests.sort_by_key(|&at| words.facts[at].info.job.unwrap_or(usize::MAX));
    let against_start = start.and_then(|id| forest.by_subject.remove(&id)).unwrap_or_default();
    let mut roots = forest.grow(against_start);
    roots.extend(forest.grow(requests));
    let mut unreached: Vec<_> = forest.by_subject.drain().flat_map(|(_, facts)| facts).collect();
    unreached.sort_unstable();
    roots.extend(forest.grow(unreached));
    let disputes = forest.grow(disputes);

    let lines = |width| {
        // With many requests, each of them is needed for the contradiction, but a few give the idea.
        let mut lines = forest.lines(&roots, WIDEST.max(width), width, 0);
        lines.extend(forest.lines(&disputes, width, width, 0));
        lines
    };
    (2..=WIDEST).rev().map(lines).find(|lines| count(lines) <= ROOM).unwrap_or_else(|| {
        let [wider, narrowest] = [2, 1].map(lines);
        if count(&narrowest) < count(&wider) { narrowest } else { wider }
    })
}

pub(super) fn count(lines: &[Line]) -> usize {
    lines.iter().map(|line| 1 + count(&line.children)).sum()
}

impl Forest<'_> {
    /// Makes the nodes for these facts and all that they lead to, nearest first. Returns the top ones.
    fn grow(&mut self, facts: Vec<usize>) -> Vec<usize> {
        let first = self.nodes.len();
        let tops = self.add_nodes(facts);
        let mut next = first;
        while let Some(node) = self.nodes.get(next) {
            let literals = node.facts.iter().flat_map(|&at| &self.words.facts[at].literals);
            let below = literals.filter_map(|literal| self.by_subject.remove(&literal.positive()?)).flatten().collect();
            self.nodes[next].children = self.add_nodes(below);
            next += 1;
        }
        tops
    }

    fn add_nodes(&mut self, facts: Vec<usize>) -> Vec<usize> {
        let (pool, first) = (self.words.pool, self.nodes.len());
        let mut node_of = HashMap::new();
        for at in facts {
            let fact = &self.words.facts[at];
            let name = subject(fact)
                .or(fact.info.solvable)
                .filter(|_| fact.info.job.is_none())
                .map_or(Id::NULL, |id| pool.solvable(id).name);
            let node = *node_of
                .entry((fact.info.kind, fact.info.job, name, pool.base_name(fact.info.dep)))
                .or_insert(self.nodes.len());
            if node == self.nodes.len() {
                self.nodes.push(Node { facts: Vec::new(), children: Vec::new() });
            }
            self.nodes[node].facts.push(at);
        }
        (first..self.nodes.len()).collect()
    }

    /// All facts of these nodes and below them.
    fn facts_below(&self, nodes: &[usize]) -> Vec<usize> {
        let (mut facts, mut stack) = (Vec::new(), nodes.to_vec());
        while let Some(node) = stack.pop() {
            facts.extend(&self.nodes[node].facts);
            stack.extend(&self.nodes[node].children);
        }
        facts
    }

    fn lines(&self, nodes: &[usize], shown: usize, width: usize, depth: usize) -> Vec<Line> {
        let hides = |node: &usize| !self.nodes[*node].children.is_empty();
        let is_too_many = nodes.len() > shown + 1 || nodes.get(shown).is_some_and(hides);
        let (shown, folded) = nodes.split_at(if depth >= DEEPEST {
            0
        } else if is_too_many {
            shown
        } else {
            nodes.len()
        });
        let mut lines: Vec<_> = shown.iter().map(|&node| self.chain(node, width, depth)).collect();
        if !folded.is_empty() {
            let tops: Vec<_> = folded
                .iter()
                .flat_map(|&node| &self.nodes[node].facts)
                .filter_map(|&at| {
                    let fact = &self.words.facts[at];
                    subject(fact).or(fact.info.solvable).or(fact.literals.first()?.positive())
                })
                .collect();
            lines.push(Line {
                text: self.words.more_about(&tops),
                facts: self.facts_below(folded),
                children: Vec::new(),
            });
        }
        lines
    }

    /// A node and its descendants. The middle of a long chain without forks is one line.
    fn chain(&self, top: usize, width: usize, depth: usize) -> Line {
        let only_child = |&node: &usize| if let [child] = *self.nodes[node].children { Some(child) } else { None };
        let chain: Vec<_> = std::iter::successors(Some(top), only_child).collect();
        let line = |&node: &usize| {
            let Node { facts, children } = &self.nodes[node];
            Line { text: self.words.line(facts, children.is_empty()), facts: facts.clone(), children: Vec::new() }
        };
        let mut lines: Vec<_> = if chain.len() > 2 * CHAIN_ENDS + 1 {
            let (head, rest) = chain.split_at(CHAIN_ENDS);
            let (middle, tail) = rest.split_at(rest.len() - CHAIN_ENDS);
            let facts = middle.iter().flat_map(|&node| self.nodes[node].facts.clone()).collect();
            let gap = Line {
                text: format!("and so on, through {} more packages", middle.len()),
                facts,
                children: Vec::new(),
            };
            head.iter().map(line).chain([gap]).chain(tail.iter().map(line)).collect()
        } else {
            chain.iter().map(line).collect()
        };
        let mut below = self.lines(&self.nodes[chain[chain.len() - 1]].children, width, width, depth + lines.len());
        while let Some(mut line) = lines.pop() {
            line.children = below;
            below = vec![line];
        }
        below.remove(0)
    }
}
