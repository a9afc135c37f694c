//! Builds a small pool by hand, plans an install, and then asks for something impossible.
//!
//! Run it with `cargo run -p solv-core --example plan`.

use solv_core::{Action, Interrupt, Job, Package, Pool, Result, Solver, Target};

fn install(pool: &mut Pool, names: &[&str]) -> Result<()> {
    println!("install {}", names.join(" "));
    let jobs: Vec<_> = names.iter().map(|name| Job::new(Action::Install, Target::Name(pool.intern(name)))).collect();
    let mut outcome = Solver::new(pool).solve(pool, &jobs)?;
    if let Ok(mut transaction) = outcome.transaction() {
        transaction.order(&mut Interrupt::never())?;
        transaction.steps().iter().for_each(|&id| println!("  {}", pool.display(id)));
    }
    for problem in outcome.problems() {
        println!("{}", outcome.explain(problem, &mut Interrupt::never())?);
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    pool.add_package(repo, Package::new("codec", "1.4"))?;
    pool.add_package(repo, Package::new("codec", "2.0"))?;
    pool.add_package(repo, Package::new("player", "3.1").requires("codec >= 2"))?;
    pool.add_package(repo, Package::new("ripper", "0.9").requires("codec < 2"))?;
    install(&mut pool, &["player"])?;
    install(&mut pool, &["player", "ripper"])
}
