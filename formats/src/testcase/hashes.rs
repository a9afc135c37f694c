//! Names for rules, problems and solutions that do not depend on how the solver numbers them.

use md5::{Digest, Md5};
use solv_core::solver::{Alternative, Cause, Literal, Member, RuleId};
use solv_core::{Outcome, ProblemId, Solution};

use super::{dep_text, job_text, package_text};

fn digest(parts: impl IntoIterator<Item = String>) -> String {
    let mut md5 = Md5::new();
    parts.into_iter().for_each(|part| md5.update(part + "\0"));
    hex::encode(md5.finalize())
}

fn short_digest(parts: impl IntoIterator<Item = String>) -> String {
    digest(parts)[..8].into()
}

fn as_set(parts: impl Iterator<Item = String>) -> std::collections::BTreeSet<String> {
    parts.collect()
}

/// The literals that results show. A rule without any shows that the system is absent.
pub(super) fn shown_literals(outcome: &Outcome, rule: RuleId) -> Vec<Literal> {
    let mut literals = outcome.literals(rule);
    literals.retain(|&literal| literal != Literal::FALSE);
    if literals.is_empty() { vec![Literal::FALSE] } else { literals }
}

pub(super) fn rule(outcome: &Outcome, rule: RuleId) -> String {
    let text = |literal: Literal| {
        format!("{}{}", if literal.is_positive() { "" } else { "!" }, package_text(outcome.pool(), literal.solvable()))
    };
    digest(as_set(shown_literals(outcome, rule).into_iter().map(text)))
}

pub(super) fn problem(outcome: &Outcome, problem: ProblemId) -> String {
    short_digest(as_set(outcome.problem_rules(problem).into_iter().map(|id| rule(outcome, id))))
}

pub(super) fn solution(outcome: &Outcome, solution: &Solution) -> String {
    short_digest([match solution.suggestion {
        Member::Job(job) => job_text(outcome.pool(), &outcome.jobs()[job]),
        Member::Rule(id) => rule(outcome, id),
    }])
}

pub(super) fn alternative(outcome: &Outcome, alternative: &Alternative) -> String {
    match alternative.cause {
        Cause::Rule(id) => short_digest([rule(outcome, id)]),
        Cause::Recommends(id, dep) => short_digest([package_text(outcome.pool(), id), dep_text(outcome.pool(), dep)]),
    }
}
