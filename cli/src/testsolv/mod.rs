//! `solv testsolv`: runs test cases, and shows what the solver makes of them.

mod inspect;
mod report;

use std::io::Write;
use std::path::PathBuf;

use solv_core::{Interrupt, Outcome, Pool, ProblemId};
use solv_formats::Result;
use solv_formats::testcase::{self, Block, Script};

use crate::{FAILURE, warn};

/// The exit status that test harnesses read as "skipped".
const SKIPPED: u8 = 77;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print the result; twice, print it ready to be pasted into the test case
    #[arg(short, action = clap::ArgAction::Count)]
    result: u8,
    /// List the packages that match, and solve nothing
    #[arg(short, value_name = "TEXT")]
    list: Option<String>,
    /// Like -l, with each package's dependencies
    #[arg(short = 'L', value_name = "TEXT")]
    list_in_full: Option<String>,
    /// Show the decisions that lead to a package
    #[arg(short = 'W', value_name = "PACKAGE")]
    why: Option<String>,
    /// Show the proof of each problem
    #[arg(short = 'P')]
    proof: bool,
    /// Take a solution, of the first problem unless one is named, and solve again
    #[arg(short, value_name = "[PROBLEM:]SOLUTION", value_parser = parse_choice)]
    solution: Vec<(usize, usize)>,
    /// Write the test case into a folder
    #[arg(short = 'T', value_name = "FOLDER")]
    write_to: Option<PathBuf>,
    /// Accepted for compatibility
    #[arg(short, action = clap::ArgAction::Count, hide = true)]
    verbose: u8,
    /// The test cases. Exits with 1 if a result is not the expected one
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

fn parse_choice(text: &str) -> Result<(usize, usize), std::num::ParseIntError> {
    let (problem, solution) = text.split_once(':').unwrap_or(("1", text));
    Ok((problem.parse()?, solution.parse()?))
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<u8> {
    let (mut status, mut numbered) = (0, 0);
    for file in &args.files {
        let mut script = Script::open(file)?;
        let mut previous: Option<Outcome> = None;
        while let Some(mut block) = script.next_block() {
            block.errors.iter().for_each(warn);
            if block.is_unsupported {
                return Ok(SKIPPED);
            }
            if block.has_next || numbered > 0 {
                numbered += 1;
                writeln!(out, "test {numbered}:")?;
            }
            if let Some(text) = args.list.as_ref().or(args.list_in_full.as_ref()) {
                inspect::list(&mut script.pool, text, args.list_in_full.is_some(), out)?;
                continue;
            }
            block.solver = previous.as_ref().map_or(block.solver, Outcome::solver);
            let mut outcome =
                block.solver.solve_with(&script.pool, &block.jobs, previous.as_ref(), &mut Interrupt::never())?;
            if !show(args, &script.pool, &block, &mut outcome, out)? {
                status = FAILURE;
            }
            previous = block.next_reuses_solver.then_some(outcome);
        }
    }
    Ok(status)
}

/// Prints what the options ask for. False if the result is not the expected one.
fn show(args: &Args, pool: &Pool, block: &Block, outcome: &mut Outcome, out: &mut dyn Write) -> Result<bool> {
    if let Some(text) = &args.why {
        inspect::why(outcome, text, out)?;
    } else if args.proof {
        inspect::proofs(outcome, out)?;
    } else if args.result > 0 {
        let (lines, inline) = (testcase::results(outcome, block.kinds)?, args.result > 1);
        if inline && !lines.is_empty() {
            writeln!(out, "result {} <inline>", block.kinds)?;
        }
        lines.iter().try_for_each(|line| writeln!(out, "{}{line}", if inline { "#>" } else { "" }))?;
    } else if let Some(expected) = &block.expected {
        return Ok(report::differences(expected, &testcase::results(outcome, block.kinds)?, out)?);
    } else {
        if let Some(folder) = &args.write_to {
            testcase::write(outcome, folder, testcase::ResultKinds::empty())?;
        }
        take_solutions(&args.solution, pool, block, outcome, out)?;
        if outcome.problems().len() > 0 { report::problems(outcome, out)? } else { report::transaction(outcome, out)? }
    }
    Ok(true)
}

fn take_solutions(
    choices: &[(usize, usize)],
    pool: &Pool,
    block: &Block,
    outcome: &mut Outcome,
    out: &mut dyn Write,
) -> Result<()> {
    let (mut jobs, mut has_taken) = (block.jobs.clone(), false);
    for &(problem, number) in choices.iter().filter(|&&(problem, number)| problem > 0 && number > 0) {
        if problem <= outcome.problems().len()
            && let Some(solution) = outcome.solutions(ProblemId(problem - 1), &mut Interrupt::never())?.get(number - 1)
        {
            writeln!(out, "problem {problem}: taking solution {number}")?;
            solution.take(&mut jobs, &mut []);
            has_taken = true;
        }
    }
    if has_taken {
        *outcome = block.solver.solve_with(pool, &jobs, Some(outcome), &mut Interrupt::never())?;
    }
    Ok(())
}
