//! Saving a solve as a test case.

use std::io::Write;
use std::path::Path;

use solv_core::{Outcome, Pool, PoolFlag, Solver, SolverFlag};

use super::dependency::escaped;
use super::notation::{flag_name, repo_text};
use super::script::default_solver;
use super::{ResultKinds, job_text, package_text, results, write_testtags};
use crate::{Error, Output, Result};

/// Writes `testcase.t`, a file for each repository and, unless `kinds` is empty, `solver.result` into a folder.
///
/// # Errors
/// If attributes must be loaded first, or a file cannot be written.
pub fn write(outcome: &mut Outcome, folder: impl AsRef<Path>, kinds: ResultKinds) -> Result<()> {
    let (folder, pool) = (folder.as_ref(), outcome.pool().clone());
    pool.repos().try_for_each(|repo| pool.check_loaded(repo))?;
    std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
    let mut lines = write_repos(&pool, folder)?;
    lines.extend(settings(&pool, outcome.solver()));
    lines.extend(outcome.jobs().iter().map(|job| format!("job {}", job_text(&pool, job))));
    if !kinds.is_empty() {
        write_lines(&folder.join("solver.result"), &results(outcome, kinds)?)?;
        lines.push(format!("result {kinds} solver.result"));
    }
    write_lines(&folder.join("testcase.t"), &lines)
}

fn write_file(path: &Path, fill: impl FnOnce(&mut Output) -> Result<()>) -> Result<()> {
    let mut output = Output::replace(path)?;
    fill(&mut output).map_err(|error| error.in_file(path.display()))?;
    output.finish()
}

fn write_lines(path: &Path, lines: &[String]) -> Result<()> {
    write_file(path, |output| Ok(lines.iter().try_for_each(|line| writeln!(output, "{line}"))?))
}

fn write_repos(pool: &Pool, folder: &Path) -> Result<Vec<String>> {
    let (mut lines, mut files) = (Vec::new(), Vec::new());
    for repo in pool.repos() {
        let name = repo_text(pool, repo);
        let stem = name.replace('/', "_");
        let mut file = format!("{stem}.repo.gz");
        let mut numbered = (1..).map(|number| format!("{stem}_{number}.repo.gz"));
        while files.contains(&file) {
            file = numbered.next().unwrap_or_default();
        }
        write_file(&folder.join(&file), |output| write_testtags(pool, repo, output))?;
        let subpriority =
            Some(pool.repo(repo).subpriority()).filter(|&number| number != 0).map(|number| format!(".{number}"));
        lines.push(format!(
            "repo {name} {}{} testtags {file}",
            pool.repo(repo).priority(),
            subpriority.unwrap_or_default()
        ));
        files.push(file);
    }
    Ok(lines)
}

fn settings(pool: &Pool, solver: Solver) -> Vec<String> {
    let command = |name: &str, words: Vec<String>| (!words.is_empty()).then(|| format!("{name} {}", words.join(" ")));
    let installed = pool.installed().map(|repo| format!(" {}", repo_text(pool, repo))).unwrap_or_default();
    let mut lines = vec![format!("system {} {}{installed}", arch_text(pool), pool.dist_type().name())];
    lines.extend(command(
        "poolflags",
        PoolFlag::ALL.into_iter().filter(|&flag| pool.flag(flag)).map(flag_name).collect(),
    ));
    for class in pool.vendor_classes() {
        lines.extend(command("vendorclass", class.iter().map(|pattern| escaped(pattern, false)).collect()));
    }
    lines.extend(
        pool.solvables().filter(|&id| pool.is_disabled(id)).map(|id| format!("disable pkg {}", package_text(pool, id))),
    );
    let default = default_solver();
    let changed = SolverFlag::ALL.into_iter().filter(|&flag| solver.flag(flag) != default.flag(flag));
    lines.extend(command(
        "solverflags",
        changed.map(|flag| format!("{}{}", if solver.flag(flag) { "" } else { "!" }, flag_name(flag))).collect(),
    ));
    let mut answers: Vec<_> =
        pool.namespace_answers().filter_map(|(dep, providers)| Some((pool.relation(dep)?, providers))).collect();
    answers.sort_by_key(|(question, _)| (question.left, question.right));
    for (question, providers) in answers {
        let name = format!("namespace {}({})", pool.str(question.left), pool.str(question.right));
        lines.extend(command(&name, providers.iter().map(|&id| package_text(pool, id)).collect()));
    }
    lines
}

/// The machine's name if that gives the pool's policy, and otherwise the policy itself.
fn arch_text(pool: &Pool) -> String {
    let Some(policy) = pool.arch_policy().map(ToString::to_string) else {
        return "-".into();
    };
    let (machine, mut other) = (policy.split(':').next().unwrap_or_default(), Pool::new());
    other.set_arch(machine);
    if other.arch_policy() == pool.arch_policy() { machine.into() } else { format!(":{policy}") }
}
