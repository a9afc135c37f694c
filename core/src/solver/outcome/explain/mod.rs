//! Explanations: a proof, arranged for people.
//!
//! A proof is a set of *facts*, each one rule of the solve. An explanation lays them out as a tree that starts from
//! what was asked for and follows each chain of dependencies down. Facts about versions of one name share a line.

mod clash;
mod hints;
mod shortcut;
mod tree;
mod why;
mod words;

use std::fmt;

use hashbrown::HashSet;

use super::{Outcome, ProblemId, RuleInfo, SolutionElement};
use crate::solver::{Literal, RuleId, RuleKind};
use crate::{Interrupt, Pool, Result, one_line};

/// Why a request cannot be met, or why a package is or is not in the plan. It prints as a tree.
#[derive(Clone)]
pub struct Explanation {
    /// The gist, in one sentence.
    pub summary: String,
    /// For a problem, the part of the summary that says why.
    pub cause: String,
    /// The facts, folded and shortened for reading.
    pub tree: Vec<Line>,
    /// The whole proof. For a problem, no set of packages satisfies all of these.
    pub facts: Vec<Fact>,
    /// Likely mistakes, such as a misspelt name.
    pub notes: Vec<String>,
    /// For a problem, its solutions, each a list of things to accept.
    pub ways_out: Vec<Vec<String>>,
    /// The pool that the ids belong to.
    pub pool: Pool,
}

/// A line of an [`Explanation`], with those that it leads to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// What it says.
    pub text: String,
    /// The places in [`Explanation::facts`] of what it stands for.
    pub facts: Vec<usize>,
    /// What follows from it.
    pub children: Vec<Line>,
}

/// One statement of a proof: a dependency, a job or a policy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    /// Where it comes from.
    pub info: RuleInfo,
    /// What it demands: one of these holds.
    pub literals: Vec<Literal>,
    /// libsolv's words for it.
    pub text: String,
}

impl Explanation {
    /// One that needs no proof.
    pub fn saying(pool: &Pool, summary: String) -> Self {
        let (cause, tree, facts, notes, ways_out) = Default::default();
        Self { summary, cause, tree, facts, notes, ways_out, pool: pool.clone() }
    }
}

impl Outcome {
    /// Says why the jobs of a problem cannot be done, and what would help.
    ///
    /// # Errors
    /// If `interrupt` says so.
    pub fn explain(&mut self, problem: ProblemId, interrupt: &mut Interrupt) -> Result<Explanation> {
        let solutions = self.solutions(problem, interrupt)?.to_vec();
        let mut explanation = self.explain_cause(problem, interrupt)?;
        let mut seen = HashSet::new();
        for solution in solutions {
            let elements = solution.elements.into_iter().flat_map(|element| self.expand_element(element));
            let way_out = elements.map(|element| interrupt.step().map(|()| self.plain_element_text(element)));
            let way_out: Vec<_> = way_out.collect::<Result<_>>()?;
            if seen.insert(way_out.clone()) {
                explanation.ways_out.push(way_out);
            }
        }
        Ok(explanation)
    }

    /// As [`explain`](Self::explain), without the search for ways out.
    ///
    /// # Errors
    /// If `interrupt` says so.
    pub fn explain_cause(&self, problem: ProblemId, interrupt: &mut Interrupt) -> Result<Explanation> {
        let rules = self.problem_rules(problem);
        let of_jobs = rules.iter().filter(|&&rule| self.rule_class(rule) != RuleKind::Package);
        let facts = match self.shortcut(&Vec::from_iter(of_jobs.map(|&rule| self.fact(rule))), interrupt)? {
            Some(facts) => facts,
            None => rules.into_iter().map(|rule| interrupt.step().map(|()| self.fact(rule))).collect::<Result<_>>()?,
        };
        let words = self.words_for(&facts);
        let aside = clash::broken_anyway(&facts);
        let cause = words.clash(&aside).unwrap_or_else(|| words.root_cause_among(&aside));
        let mut notes = hints::notes(self.pool(), facts.iter().filter(|fact| !aside.is_about(fact)));
        notes.extend(words.footnote(&aside));
        let (summary, tree) = (words.problem_summary(&cause), tree::arrange(&words, None, &aside));
        Ok(Explanation { cause, tree, notes, facts, ..Explanation::saying(self.pool(), summary) })
    }

    /// Says that nothing meets a requirement of a package. That needs no search, so any outcome on its pool will do.
    pub fn explain_missing(&self, id: crate::SolvableId, dep: crate::Id) -> Explanation {
        let info = RuleInfo::about(RuleKind::NothingProvides, id, dep);
        let facts = vec![Fact { text: self.info_text(&info), info, literals: vec![Literal::absent(id)] }];
        let cause = self.words_for(&facts).root_cause();
        Explanation { cause, notes: Vec::new(), ..self.explanation(String::new(), facts, Some(id)) }
    }

    /// As [`element_text`](Self::element_text), in everyday words rather than libsolv's.
    pub fn plain_element_text(&self, element: SolutionElement) -> String {
        match (element, self.dropped_job(element)) {
            (_, Some(job)) => format!("do not ask to {}", words::request(self.pool(), job)),
            (SolutionElement::Erase(id), _) => format!("allow removal of {}", self.pool().display(id)),
            _ => self.element_text(element),
        }
    }

    fn fact(&self, rule: RuleId) -> Fact {
        let (literals, mut info) = (self.literals(rule), self.rule_info(rule));
        // libsolv's best info for a long rule may be that of a rule with another first literal.
        let is_own = |info: &RuleInfo| {
            [info.solvable, info.other]
                .iter()
                .flatten()
                .all(|&id| id == crate::SolvableId::SYSTEM || literals.iter().any(|literal| literal.solvable() == id))
        };
        if !is_own(&info) {
            info = self.rule_infos(rule).into_iter().find(is_own).unwrap_or(info);
        }
        Fact { text: self.info_text(&info), info, literals }
    }

    /// With `subject`, the tree starts with what speaks against that package.
    fn explanation(&self, summary: String, facts: Vec<Fact>, subject: Option<crate::SolvableId>) -> Explanation {
        let tree = tree::arrange(&self.words_for(&facts), subject, &clash::Aside::default());
        let notes = hints::notes(self.pool(), facts.iter());
        Explanation { tree, notes, facts, ..Explanation::saying(self.pool(), summary) }
    }

    fn words_for<'a>(&'a self, facts: &'a [Fact]) -> words::Words<'a> {
        words::Words { outcome: self, pool: self.pool(), facts }
    }
}

/// The most solutions that are printed.
const SHOWN_WAYS_OUT: usize = 4;
/// In a text that would be longer, they share a line.
const MOST_LINES: usize = 15;

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&one_line(&self.summary))?;
        write_lines(f, &self.tree, "")?;
        self.notes.iter().try_for_each(|note| write!(f, "\n{}", one_line(note)))?;
        let texts: Vec<_> = self.ways_out.iter().map(|steps| one_line(words::listed(steps, "and"))).collect();
        match texts.as_slice() {
            [] => Ok(()),
            [only] => write!(f, "\nWay out: {only}"),
            _ if 2 + tree::count(&self.tree) + self.notes.len() + texts.len().min(SHOWN_WAYS_OUT + 1) > MOST_LINES => {
                write!(f, "\nWays out: {}", words::listed(&texts, "or"))
            }
            _ => {
                f.write_str("\nWays out:")?;
                texts.iter().take(SHOWN_WAYS_OUT).try_for_each(|text| write!(f, "\n  - {text}"))?;
                let more = texts.len().checked_sub(SHOWN_WAYS_OUT + 1);
                more.map_or(Ok(()), |more| write!(f, "\n  - and {} more", more + 1))
            }
        }
    }
}

fn write_lines(f: &mut fmt::Formatter<'_>, lines: &[Line], indent: &str) -> fmt::Result {
    lines.iter().enumerate().try_for_each(|(at, line)| {
        let (branch, trunk) = if at + 1 == lines.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        write!(f, "\n{indent}{branch}{}", one_line(&line.text))?;
        write_lines(f, &line.children, &format!("{indent}{trunk}"))
    })
}
