//! Builds a small pool by hand, plans an install, and then asks for something impossible.
//!
//! Run it with `cargo run -p solv-core --example plan`.

use solv_core::{Action, DepKind, Draft, Interrupt, Job, Pool, RelKind, RepoId, Result, Solver, Target, known};

/// A requirement: a name, a comparison and a version.
type Requirement = (&'static str, RelKind, &'static str);

fn add_package(pool: &mut Pool, repo: RepoId, name: &str, version: &str, requires: &[Requirement]) -> Result<()> {
    let (mut batch, mut draft) = (pool.batch(repo), Draft::default());
    draft.solvable.name = batch.intern(name);
    draft.solvable.evr = batch.intern(version);
    draft.solvable.arch = known::ARCH_NOARCH;
    draft.provide_self(&mut batch)?;
    for &(name, comparison, version) in requires {
        let (name, version) = (batch.intern(name), batch.intern(version));
        draft.deps_mut(DepKind::Requires).push(batch.relate(name, comparison, version)?);
    }
    batch.add(&mut draft);
    batch.commit();
    Ok(())
}

fn install(pool: &mut Pool, names: &[&str]) -> Result<()> {
    println!("install {}", names.join(" "));
    let jobs: Vec<_> = names.iter().map(|name| Job::new(Action::Install, Target::Name(pool.intern(name)))).collect();
    let mut outcome = Solver::new(pool).solve(pool, &jobs)?;
    for problem in outcome.problems() {
        println!("  problem: {}", outcome.problem_text(problem));
        for solution in outcome.solutions(problem, &mut Interrupt::never())?.to_vec() {
            let steps: Vec<_> = solution.elements.iter().map(|&element| outcome.element_text(element)).collect();
            println!("    way out: {}", steps.join(", and "));
        }
    }
    if outcome.problems().len() == 0 {
        let mut transaction = outcome.transaction();
        transaction.order(&mut Interrupt::never())?;
        transaction.steps().iter().for_each(|&id| println!("  {}", pool.display(id)));
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    add_package(&mut pool, repo, "codec", "1.4", &[])?;
    add_package(&mut pool, repo, "codec", "2.0", &[])?;
    add_package(&mut pool, repo, "player", "3.1", &[("codec", RelKind::GE, "2")])?;
    add_package(&mut pool, repo, "ripper", "0.9", &[("codec", RelKind::LT, "2")])?;
    install(&mut pool, &["player"])?;
    install(&mut pool, &["player", "ripper"])
}
