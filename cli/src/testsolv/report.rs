//! The reports after a solve: its problems, its transaction, or how it differs from what was expected.

use std::io::{self, Write};

use solv_core::transaction::{Class, ClassKind, StepMode, StepType};
use solv_core::{Id, Interrupt, Outcome, Pool};
use solv_formats::Result;

/// The width at which a list of names is wrapped.
const WIDTH: usize = 73;

/// Tells whether the lines are the expected ones, and prints those that are missing or unexpected.
pub(super) fn differences(expected: &str, found: &[String], out: &mut dyn Write) -> io::Result<bool> {
    let mut surplus = std::collections::BTreeMap::<&str, isize>::new();
    expected.lines().for_each(|line| *surplus.entry(line).or_default() -= 1);
    found.iter().for_each(|line| *surplus.entry(line).or_default() += 1);
    surplus.retain(|_, count| *count != 0);
    if !surplus.is_empty() {
        writeln!(out, "Results differ:")?;
    }
    for (line, &count) in &surplus {
        (0..count.abs()).try_for_each(|_| writeln!(out, "{}{line}", if count < 0 { '-' } else { '+' }))?;
    }
    Ok(surplus.is_empty())
}

pub(super) fn problems(outcome: &mut Outcome, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "Found {} problems:", outcome.problems().len())?;
    for problem in outcome.problems() {
        writeln!(out, "Problem {}:\n{}\n", problem.0 + 1, outcome.problem_text(problem))?;
        for (number, solution) in (1..).zip(outcome.solutions(problem, &mut Interrupt::never())?.to_vec()) {
            writeln!(out, "Solution {number}:")?;
            for element in solution.elements.into_iter().flat_map(|element| outcome.expand_element(element)) {
                writeln!(out, "  - {}", outcome.element_text(element))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

pub(super) fn transaction(outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
    let (pool, transaction) = (outcome.pool(), outcome.partial_transaction());
    writeln!(out, "Transaction summary:\n")?;
    for class in transaction.classify(StepMode::SHOW_OBSOLETES | StepMode::OBSOLETE_IS_UPGRADE) {
        writeln!(out, "{} {}:", class.solvables.len(), heading(pool, &class))?;
        if let ClassKind::Step(step) = class.kind {
            for &id in &class.solvables {
                let new = transaction.partner(id).filter(|_| matches!(step, StepType::Upgraded | StepType::Downgraded));
                writeln!(
                    out,
                    "  - {}{}",
                    pool.display(id),
                    new.map(|new| format!(" -> {}", pool.display(new))).unwrap_or_default()
                )?;
            }
        } else {
            names(pool, &class, out)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn heading(pool: &Pool, class: &Class) -> String {
    let vendor = |id: Id| if id == Id::EMPTY { "(none)".into() } else { pool.str(id).to_string() };
    let verb = match class.kind {
        ClassKind::ArchChange => {
            return format!("arch changes from {} to {}", pool.str(class.from), pool.str(class.to));
        }
        ClassKind::VendorChange => {
            return format!("vendor changes from '{}' to '{}'", vendor(class.from), vendor(class.to));
        }
        ClassKind::Step(StepType::Erase) => "erased",
        ClassKind::Step(StepType::Reinstalled) => "reinstalled",
        ClassKind::Step(StepType::Downgraded) => "downgraded",
        ClassKind::Step(StepType::Changed) => "changed",
        ClassKind::Step(StepType::Upgraded) => "upgraded",
        ClassKind::Step(_) => "installed",
    };
    format!("{verb} packages")
}

fn names(pool: &Pool, class: &Class, out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for name in class.solvables.iter().map(|&id| pool.str(pool.solvable(id).name).to_string()) {
        if !line.is_empty() && line.len() + name.len() > WIDTH {
            writeln!(out, "    {}", std::mem::take(&mut line))?;
        }
        line += if line.is_empty() { "" } else { ", " };
        line += &name;
    }
    writeln!(out, "    {line}")
}
