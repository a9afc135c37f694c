//! Looking into a test case: its packages, the decisions behind one, and the proofs of its problems.

use std::io::Write;

use solv_core::solver::{Decision, Literal, Reason, RuleId, RuleKind};
use solv_core::{DepKind, Outcome, Pool, SelectFlags, SolvableId, known};
use solv_formats::Result;
use solv_formats::testcase::{package_text, parse_package};

fn select(pool: &mut Pool, text: &str, as_package: bool, flags: SelectFlags) -> Result<Vec<SolvableId>> {
    match parse_package(pool, text.as_bytes()) {
        Ok(id) if as_package => Ok(vec![id]),
        _ => Ok(pool.select(text, flags)?.solvables(pool).iter().collect()),
    }
}

pub(super) fn list(pool: &mut Pool, text: &str, in_full: bool, out: &mut dyn Write) -> Result<()> {
    let mut flags = SelectFlags::NAME
        | SelectFlags::PROVIDES
        | SelectFlags::CANON
        | SelectFlags::DOTARCH
        | SelectFlags::REL
        | SelectFlags::GLOB;
    flags.set(SelectFlags::FILELIST, text.starts_with('/'));
    let found = select(pool, text, in_full, flags)?;
    if found.is_empty() {
        writeln!(out, "No match")?;
    }
    for id in found {
        writeln!(out, "  - {}", package_text(pool, id))?;
        if in_full {
            details(pool, id, out)?;
        }
    }
    Ok(())
}

fn details(pool: &Pool, id: SolvableId, out: &mut dyn Write) -> Result<()> {
    use DepKind::*;
    writeln!(out, "    solvable:vendor: {}", pool.str(pool.solvable(id).vendor))?;
    let keys =
        [Provides, Requires, Conflicts, Obsoletes, Recommends, Suggests, Supplements, Enhances].map(DepKind::key);
    for key in keys.into_iter().chain([known::SOLVABLE_PREREQ_IGNOREINST]) {
        let deps = pool.lookup_ids(id, key)?;
        if !deps.is_empty() {
            writeln!(out, "    {}:", pool.str(key))?;
        }
        deps.into_iter().try_for_each(|dep| writeln!(out, "      {}", pool.display(dep)))?;
    }
    Ok(())
}

fn verb(literal: Literal) -> &'static str {
    if literal.is_positive() { "installed" } else { "conflicted" }
}

pub(super) fn why(outcome: &Outcome, text: &str, out: &mut dyn Write) -> Result<()> {
    let pool = outcome.pool();
    let found = select(&mut pool.clone(), text, true, SelectFlags::NAME | SelectFlags::CANON)?;
    if found.is_empty() {
        writeln!(out, "No package matches {text}")?;
    }
    for decision in outcome.sorted_steps(outcome.joint_decision_chain(&found)) {
        let Some(literal) = decision.literal else { continue };
        writeln!(out, "{} {}:", verb(literal), package_text(pool, literal.solvable()))?;
        causes(outcome, &decision, out)?;
    }
    Ok(())
}

fn causes(outcome: &Outcome, decision: &Decision, out: &mut dyn Write) -> Result<()> {
    let has_causes = matches!(decision.reason, Reason::UnitRule | Reason::Resolve | Reason::WeakDep);
    let infos = if has_causes { outcome.decision_infos(decision) } else { Vec::new() };
    if infos.is_empty() {
        writeln!(out, "  {}", outcome.reason_text(decision))?;
    }
    for info in infos {
        let Some(learnt) = decision.rule.filter(|_| info.kind == RuleKind::Learnt) else {
            writeln!(out, "  {}", outcome.cause_text(decision, &info))?;
            continue;
        };
        writeln!(out, "  a learnt rule:")?;
        for literal in outcome.literals(learnt) {
            writeln!(
                out,
                "    {} {}",
                if literal.is_positive() { '+' } else { '-' },
                package_text(outcome.pool(), literal.solvable())
            )?;
        }
    }
    Ok(())
}

pub(super) fn proofs(outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
    if outcome.problems().len() == 0 {
        writeln!(out, "nothing to proof")?;
    }
    for problem in outcome.problems() {
        if problem.0 > 0 {
            writeln!(out)?;
        }
        let learnt = outcome.learnt_for_problem(problem);
        for (number, &rule) in (1..).zip(&learnt) {
            writeln!(out, "Learnt rule #{number}:")?;
            steps(outcome, outcome.rule_proof(rule), &learnt, out)?;
            writeln!(out)?;
        }
        writeln!(out, "Proof #{}:", problem.0 + 1)?;
        steps(outcome, outcome.problem_proof(problem), &learnt, out)?;
    }
    Ok(())
}

fn steps(outcome: &Outcome, steps: Vec<Decision>, learnt: &[RuleId], out: &mut dyn Write) -> Result<()> {
    for set in outcome.decision_sets(&outcome.sorted_steps(steps)) {
        let [.., last] = *set.decisions else { continue };
        let learnt_number = learnt.iter().position(|&rule| Some(rule) == last.rule);
        let reason =
            learnt_number.map_or_else(|| outcome.set_reason_text(&set), |at| format!("learnt rule #{}", at + 1));
        match last.literal {
            None => writeln!(out, "unsolvable: {reason}")?,
            Some(_) if set.info.kind == RuleKind::SameName => {}
            Some(literal) => {
                writeln!(out, "{} {}: {reason}", verb(literal), outcome.pool().set_text(&set.solvables()))?
            }
        }
    }
    Ok(())
}
