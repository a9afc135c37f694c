//! Boolean dependencies as clauses.
//!
//! A dependency is *complex* if one list of providers cannot stand for it. Its conjunctive normal form is made bottom
//! up, without helper variables, and is hardly simplified: the clauses become rules, whose order shows in answers.

use super::Literal;
use crate::{Error, Id, Pool, RelKind, Relation, Result, SolvableId};

/// The most literals that the normal form of one dependency may have.
const LITERAL_LIMIT: usize = 4_000_000;

/// How deep conda's extras may lead to further extras, and how many may be visited for one dependency.
const EXTRAS_DEPTH_LIMIT: usize = 32;
const EXTRAS_LIMIT: usize = 100_000;

/// All of these clauses hold. The literals of each ascend.
pub(crate) type Clauses = Vec<Vec<Literal>>;

/// A normal form. True is the one without clauses.
pub(crate) enum Formula {
    False,
    All(Clauses),
}

const TRUE: Formula = Formula::All(Vec::new());

#[inline]
pub(crate) fn is_complex(pool: &Pool, dep: Id) -> bool {
    pool.relation(dep).is_some_and(|Relation { left, kind, right }| match kind {
        RelKind::AND | RelKind::COND | RelKind::UNLESS | RelKind::EXTRA => true,
        RelKind::OR => is_complex(pool, left) || is_complex(pool, right),
        _ => false,
    })
}

/// Expands one dependency.
pub(crate) struct Expansion<'a> {
    pub(crate) pool: &'a Pool,
    /// A leaf stands only for the providers whose own name and version match it.
    pub(crate) by_name: bool,
}

struct TooLarge;

/// The extras that an expansion is in the middle of, each with its package.
#[derive(Default)]
struct OpenExtras {
    path: Vec<(SolvableId, Id)>,
    visited: usize,
}

impl Expansion<'_> {
    /// The normal form of the dependency, or of its negation if it must not hold.
    pub(crate) fn formula(&self, dep: Id, holds: bool) -> Result<Formula> {
        self.expand(dep, holds, &mut OpenExtras::default()).map_err(|TooLarge| {
            let text = self.pool.display(dep).to_string();
            Error::TooManyClauses(
                text.char_indices().nth(200).map_or(text.clone(), |(at, _)| format!("{}...", &text[..at])),
            )
        })
    }

    fn expand(&self, dep: Id, holds: bool, open: &mut OpenExtras) -> Result<Formula, TooLarge> {
        let Some(Relation { left, kind, right }) = self.pool.relation(dep).filter(|_| is_complex(self.pool, dep))
        else {
            return Ok(self.leaf(dep, holds));
        };
        // Under negation, De Morgan's laws swap the two.
        let join = |is_and: bool, a, b| if is_and == holds { and(a, b) } else { or(a, b) };
        let first = self.expand(left, holds, open)?;
        if kind == RelKind::EXTRA {
            return if holds { and(first, self.extra(left, right, open)?) } else { Ok(first) };
        }
        if matches!(kind, RelKind::AND | RelKind::OR) {
            return join(kind == RelKind::AND, first, self.expand(right, holds, open)?);
        }
        let is_unless = kind == RelKind::UNLESS;
        let Some((condition, otherwise)) = self.pool.operands(right, RelKind::ELSE) else {
            return join(is_unless, first, self.expand(right, !holds, open)?);
        };
        let main = join(is_unless, first, self.expand(condition, !holds, open)?)?;
        let other = join(is_unless, self.expand(condition, holds, open)?, self.expand(otherwise, holds, open)?)?;
        join(!is_unless, main, other)
    }

    /// Each provider of `spec` is absent, or has the dependencies that it lists under `extra`.
    fn extra(&self, spec: Id, extra: Id, open: &mut OpenExtras) -> Result<Formula, TooLarge> {
        let (pool, mut all, mut literals) = (self.pool, Clauses::new(), 0);
        for id in pool.each_provider(spec) {
            // Extras may name each other. Another version of a package on the path cannot be there too.
            let settles = |&(outer, its_extra): &(SolvableId, Id)| {
                if outer == id { its_extra == extra } else { pool.solvable(outer).name == pool.solvable(id).name }
            };
            if open.path.iter().any(settles) {
                continue;
            }
            open.path.push((id, extra));
            open.visited += 1;
            if open.path.len() > EXTRAS_DEPTH_LIMIT || open.visited > EXTRAS_LIMIT {
                return Err(TooLarge);
            }
            for dep in pool.extra_requirements(id, extra) {
                let absent = Formula::All(vec![vec![Literal::absent(id)]]);
                if let Formula::All(clauses) = or(absent, self.expand(dep, true, open)?)? {
                    literals += size(&clauses);
                    all.extend(clauses);
                }
                if literals > LITERAL_LIMIT {
                    return Err(TooLarge);
                }
            }
            open.path.pop();
        }
        Ok(Formula::All(all))
    }

    fn leaf(&self, dep: Id, holds: bool) -> Formula {
        let mut providers = self.pool.providers(dep).into_owned();
        let always = providers.contains(&SolvableId::SYSTEM);
        providers.retain(|&id| !self.by_name || self.pool.name_matches(id, dep));
        if always || providers.is_empty() {
            return if always == holds { TRUE } else { Formula::False };
        }
        providers.sort();
        Formula::All(if holds {
            vec![providers.into_iter().map(Literal::present).collect()]
        } else {
            providers.into_iter().map(|id| vec![Literal::absent(id)]).collect()
        })
    }
}

fn size(clauses: &Clauses) -> usize {
    clauses.iter().map(Vec::len).sum()
}

fn and(a: Formula, b: Formula) -> Result<Formula, TooLarge> {
    let (Formula::All(mut a), Formula::All(b)) = (a, b) else {
        return Ok(Formula::False);
    };
    a.extend(b);
    if size(&a) > LITERAL_LIMIT { Err(TooLarge) } else { Ok(Formula::All(a)) }
}

fn or(a: Formula, b: Formula) -> Result<Formula, TooLarge> {
    let (a, b) = match (a, b) {
        (Formula::False, other) | (other, Formula::False) => return Ok(other),
        (Formula::All(a), Formula::All(b)) => (a, b),
    };
    if size(&a).saturating_mul(b.len()).saturating_add(size(&b).saturating_mul(a.len())) > LITERAL_LIMIT {
        return Err(TooLarge);
    }
    Ok(Formula::All(a.iter().flat_map(|left| b.iter().filter_map(|right| union(left, right))).collect()))
}

/// `None` if the union always holds.
fn union(a: &[Literal], b: &[Literal]) -> Option<Vec<Literal>> {
    let mut both = [a, b].concat();
    both.sort();
    both.dedup();
    b.iter().all(|&literal| a.binary_search(&!literal).is_err()).then_some(both)
}

/// The clauses of a complex dependency of a package in scope. Entering the scope has shown that they fit the limit.
pub(crate) fn clauses_of(pool: &Pool, dep: Id) -> Clauses {
    match (Expansion { pool, by_name: false }).expand(dep, true, &mut OpenExtras::default()) {
        Ok(Formula::All(clauses)) => clauses,
        Ok(Formula::False) | Err(TooLarge) => Vec::new(),
    }
}

/// Whether all packages that a clause names negatively pass `test`, so that it asks for one of its other literals.
pub(crate) fn is_triggered(clause: &[Literal], test: impl Fn(SolvableId) -> bool) -> bool {
    clause.iter().filter_map(|literal| literal.negative()).all(test)
}

/// The packages that a clause names positively.
pub(crate) fn offers(clause: &[Literal]) -> impl Iterator<Item = SolvableId> + Clone + '_ {
    clause.iter().filter_map(|literal| literal.positive())
}

/// Visits the leaves that a dependency asks for. A condition flips the position; one with an `else` has both.
pub(crate) fn positive_leaves(pool: &Pool, dep: Id, positive: bool, visit: &mut impl FnMut(Id)) {
    match pool.relation(dep).filter(|_| is_complex(pool, dep)) {
        None if positive => visit(dep),
        None => {}
        Some(Relation { left, kind, right }) => {
            positive_leaves(pool, left, positive, visit);
            if kind == RelKind::EXTRA {
            } else if matches!(kind, RelKind::AND | RelKind::OR) {
                positive_leaves(pool, right, positive, visit);
            } else if let Some((condition, otherwise)) = pool.operands(right, RelKind::ELSE) {
                positive_leaves(pool, condition, true, visit);
                positive_leaves(pool, condition, false, visit);
                positive_leaves(pool, otherwise, positive, visit);
            } else {
                positive_leaves(pool, right, !positive, visit);
            }
        }
    }
}
