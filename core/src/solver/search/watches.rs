//! Propagation with two watched literals.
//!
//! A rule watches two of its literals, at first its first two, and is looked at only when one of them becomes false.
//! The order in which that happens fixes the trail, and through it learnt rules and problems. So it is libsolv's: each
//! list starts in rule order, and a rule that comes to watch a literal goes to the front.
//!
//! Most lists are never visited. Until one is, it holds only the rules that came to it during the search.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use crate::Pool;
use crate::solver::literal::Clause;
use crate::solver::rules::Rules;
use crate::solver::trail::Trail;
use crate::solver::{Literal, RuleId};

/// Ends a list. Node 0 is never used.
const END: u32 = 0;
/// In place of a rule's index: the exclusion between the two watched packages.
const UNSTORED: u32 = u32::MAX;

/// Room for the longer rules that a small solve comes to watch.
const USUAL_PAIRS: usize = 896;

/// In a shorter rule, finding a literal to watch is quicker than looking up where to begin.
const LONG_TAIL: usize = 16;

/// One entry of a literal's watch list, which is linked.
#[derive(Clone, Copy)]
struct Node {
    /// The index of a rule of two. For a longer rule, its place in `watched`.
    rule: u32,
    /// The other literal of a rule of two, whose watches never move. [`Literal::NONE`] for a longer rule.
    other: Literal,
    next: u32,
}

/// For each literal, the rules to look at when it becomes false.
pub(super) struct Watches {
    nodes: Vec<Node>,
    /// By literal: its first node.
    heads: Vec<u32>,
    /// The lists of the solve's own rules, until they are put behind the package rules.
    own_heads: HashMap<Literal, u32>,
    /// By literal: whether the list has the rules that it starts with.
    complete: FixedBitSet,
    /// For the longer rules that are in some list: the index, and the exclusive or of both watched literals, from
    /// which either gives the other.
    watched: Vec<(u32, Literal)>,
    /// The place in `watched` of each such package rule. A table for all rules would take long to clear.
    pairs: HashMap<u32, u32>,
    /// For the list that is being completed.
    buffer: Vec<u32>,
    /// The package rules that start with the watches that an earlier solve left them with.
    inherited: HashMap<u32, [Literal; 2]>,
    inherited_by_literal: HashMap<Literal, Vec<u32>>,
    /// By the address of a long tail, which many rules share: how many of its first literals this propagation has found false.
    false_prefixes: HashMap<usize, usize>,
    /// Where the last violated rule was met.
    pub(super) stop: Stop,
    /// How often a watch has moved.
    pub(super) moves: usize,
}

/// A place in the list of the literal that was propagated last.
#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    /// The last node that is dealt with.
    previous: u32,
    /// The length of the trail before the list was begun.
    pub(super) trail_len: usize,
}

impl Watches {
    pub(super) fn new(pool: &Pool, rules: &Rules, previous: Option<(&Self, &Rules)>) -> Self {
        let mut watches = Self {
            nodes: vec![Node { rule: UNSTORED, other: Literal::NONE, next: END }],
            heads: vec![END; pool.solvable_limit() * 2],
            own_heads: HashMap::with_capacity(2 * (rules.limit() - rules.stored_len())),
            complete: FixedBitSet::with_capacity(pool.solvable_limit() * 2),
            watched: Vec::new(),
            pairs: HashMap::with_capacity(USUAL_PAIRS),
            buffer: Vec::new(),
            inherited: HashMap::new(),
            inherited_by_literal: HashMap::new(),
            false_prefixes: HashMap::new(),
            stop: Stop::default(),
            moves: 0,
        };
        for index in (rules.stored_len()..rules.limit()).rev() {
            let (first, second) = rules.clause(RuleId::at(index)).first_two();
            if second != Literal::NONE {
                watches.link_rule(rules, index, [first, second]);
            }
        }
        for literal in rules.own_rules().flat_map(|rule| <[_; 2]>::from(rules.clause(rule).first_two())) {
            if watches.heads[literal.index()] != END {
                watches.own_heads.insert(literal, std::mem::replace(&mut watches.heads[literal.index()], END));
            }
        }
        if let Some((old_watches, old_rules)) = previous {
            watches.inherit(rules, old_watches, old_rules);
        }
        watches
    }

    /// libsolv keeps its watches from one solve to the next. That can change the next plan, so we keep them too.
    fn inherit(&mut self, rules: &Rules, old: &Self, old_rules: &Rules) {
        let mut moved = old.inherited.clone();
        for index in (0..old.heads.len()).filter(|&index| old.heads[index] != END) {
            let literal = Literal::from_index(index);
            for node in old.list(old.heads[index]).map(|at| old.nodes[at as usize]) {
                if node.other == Literal::NONE
                    && let (index, both) = old.watched[node.rule as usize]
                    && (index as usize) < old_rules.stored_len()
                {
                    moved.insert(index, [literal, both.mixed(literal)]);
                }
            }
        }
        for (old_index, pair) in moved {
            let clause = old_rules.package.compiled.clause(old_index as usize);
            if pair[0].mixed(pair[1]) == clause.head.mixed(clause.tail[0]) && pair.contains(&clause.head) {
                continue;
            }
            for index in rules.package.compiled.find(clause) {
                self.inherited.insert(index as u32, pair);
                pair.iter()
                    .for_each(|&literal| self.inherited_by_literal.entry(literal).or_default().push(index as u32));
            }
        }
    }

    #[inline]
    fn link(&mut self, literal: Literal, rule: u32, other: Literal) {
        let next = std::mem::replace(&mut self.heads[literal.index()], self.nodes.len() as u32);
        self.nodes.push(Node { rule, other, next });
    }

    fn link_rule(&mut self, rules: &Rules, index: usize, [first, second]: [Literal; 2]) {
        let (is_long, pair) = (rules.clause(RuleId::at(index)).tail.len() > 1, self.watched.len() as u32);
        self.watched.extend(is_long.then(|| (index as u32, first.mixed(second))));
        for (literal, other) in [(first, second), (second, first)] {
            if is_long { self.link(literal, pair, Literal::NONE) } else { self.link(literal, index as u32, other) }
        }
    }

    /// Puts the newest learnt rule at the front of two lists.
    pub(super) fn watch_learnt(&mut self, rules: &Rules, literals: [Literal; 2]) {
        self.link_rule(rules, rules.limit() - 1, literals);
    }

    /// Puts the rules that a list starts with behind those that have come to it since.
    #[inline(never)]
    fn complete_list(&mut self, pool: &Pool, rules: &Rules, literal: Literal) {
        let arrivals =
            std::mem::replace(&mut self.heads[literal.index()], self.own_heads.remove(&literal).unwrap_or(END));
        self.add_package_rules(pool, rules, literal);
        if let Some(last) = self.list(arrivals).last() {
            self.nodes[last as usize].next = std::mem::replace(&mut self.heads[literal.index()], arrivals);
        }
    }

    fn list(&self, first: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(first), |&at| Some(self.nodes[at as usize].next)).take_while(|&at| at != END)
    }

    /// Puts the package rules in front of the own ones, merging the stored rules with the other exclusions.
    fn add_package_rules(&mut self, pool: &Pool, rules: &Rules, literal: Literal) {
        let (package, mut stored) = (&rules.package, std::mem::take(&mut self.buffer));
        package.compiled.add_watchers(literal, &package.scope, &mut stored);
        if !self.inherited.is_empty() {
            stored.retain(|index| !self.inherited.contains_key(index));
            stored.extend(self.inherited_by_literal.get(&literal).into_iter().flatten());
            stored.sort_unstable();
        }
        // From the last rule to the first, since each goes to the front.
        let excluded = literal.negative().map(|id| package.unstored_exclusions(pool, id)).unwrap_or_default();
        let mut excluded = excluded.into_iter().map(Literal::absent).peekable();
        let start_of = |other: Literal| (other.min(literal), other.max(literal));
        for index in stored.drain(..).rev().filter(|&index| package.is_active(index as usize)) {
            let rule = &package.compiled.rules[index as usize];
            let (first, second) = rule.first_two();
            while let Some(other) = excluded.next_if(|&other| start_of(other) > (first, second)) {
                self.link(literal, UNSTORED, other);
            }
            if rule.is_long() {
                let pair = *self.pairs.entry(index).or_insert_with(|| {
                    let [first, second] = self.inherited.get(&index).copied().unwrap_or([first, second]);
                    self.watched.push((index, first.mixed(second)));
                    self.watched.len() as u32 - 1
                });
                self.link(literal, pair, Literal::NONE);
            } else {
                excluded.next_if(|&other| start_of(other) == (first, second));
                self.link(literal, index, first.mixed(second).mixed(literal));
            }
        }
        excluded.for_each(|other| self.link(literal, UNSTORED, other));
        self.buffer = stored;
    }

    /// Draws the consequences of the trail's new entries. Returns the first rule that is violated, if any.
    pub(super) fn propagate(&mut self, pool: &Pool, rules: &Rules, trail: &mut Trail) -> Option<RuleId> {
        self.false_prefixes.clear();
        while let Some(entry) = trail.entries().get(trail.propagated) {
            let falsified = !entry.literal;
            trail.propagated += 1;
            self.complete(pool, rules, falsified);
            self.stop = Stop { previous: END, trail_len: trail.entries().len() };
            if let violated @ Some(_) = self.visit(rules, trail, falsified) {
                return violated;
            }
        }
        None
    }

    /// Goes on from the rule that was violated.
    pub(super) fn resume(&mut self, pool: &Pool, rules: &Rules, trail: &mut Trail) -> Option<RuleId> {
        self.false_prefixes.clear();
        let last = trail.entries()[trail.propagated - 1].literal;
        let violated = (last != Literal::NONE).then(|| self.visit(rules, trail, !last)).flatten();
        violated.or_else(|| self.propagate(pool, rules, trail))
    }

    /// The rules that are on and watch this literal, each by its other watch.
    pub(super) fn partners(&mut self, pool: &Pool, rules: &Rules, literal: Literal) -> Vec<Literal> {
        self.complete(pool, rules, literal);
        let watching = self.list(self.heads[literal.index()]).map(|at| self.open(self.nodes[at as usize], literal));
        watching.filter(|&(rule, _)| rules.is_on(rule)).map(|(_, other)| other).collect()
    }

    #[inline]
    fn complete(&mut self, pool: &Pool, rules: &Rules, literal: Literal) {
        if !self.complete.put(literal.index()) {
            self.complete_list(pool, rules, literal);
        }
    }

    /// The rule of a node in this literal's list, and its other watch.
    #[inline]
    fn open(&self, node: Node, literal: Literal) -> (RuleId, Literal) {
        match (node.rule, node.other) {
            (pair, Literal::NONE) => {
                let (index, both) = self.watched[pair as usize];
                (RuleId::at(index as usize), both.mixed(literal))
            }
            (UNSTORED, other) => (RuleId::between(literal.solvable(), other.solvable()), other),
            (index, other) => (RuleId::at(index as usize), other),
        }
    }

    /// Looks at the rules in a literal's list, from the stop on.
    #[inline]
    fn visit(&mut self, rules: &Rules, trail: &mut Trail, falsified: Literal) -> Option<RuleId> {
        let mut previous = self.stop.previous;
        let mut next = *self.link_after(previous, falsified);
        while next != END {
            let (at, node) = (next, self.nodes[next as usize]);
            next = node.next;
            let (rule, other) = self.open(node, falsified);
            if !trail.holds(other) && rules.is_on(rule) {
                if node.other == Literal::NONE
                    && let Some(free) = self.first_free(rules.clause(rule), other, trail)
                {
                    *self.link_after(previous, falsified) = next;
                    self.nodes[at as usize].next = std::mem::replace(&mut self.heads[free.index()], at);
                    self.watched[node.rule as usize].1 = other.mixed(free);
                    self.moves += 1;
                    continue;
                }
                if trail.holds(!other) {
                    self.stop.previous = previous;
                    return Some(rule);
                }
                trail.force(other, rule);
            }
            previous = at;
        }
        None
    }

    #[inline]
    fn link_after(&mut self, node: u32, literal: Literal) -> &mut u32 {
        if node == END { &mut self.heads[literal.index()] } else { &mut self.nodes[node as usize].next }
    }

    /// The first literal that is not false, and is not the other watch.
    #[inline]
    fn first_free(&mut self, mut clause: Clause, other: Literal, trail: &Trail) -> Option<Literal> {
        if clause.tail.len() >= LONG_TAIL && trail.holds(!clause.tail[0]) {
            let prefix = self.false_prefixes.entry(clause.tail.as_ptr().addr()).or_default();
            *prefix += clause.tail[*prefix..].iter().take_while(|&&literal| trail.holds(!literal)).count();
            clause.tail = &clause.tail[*prefix..];
        }
        clause.iter().find(|&literal| literal != other && !trail.holds(!literal))
    }
}
