//! Requests that are too hard or too large end with an error, and leave everything usable.

use std::time::Duration;

use solv_core::building::{Draft, Part};
use solv_core::{
    Action, DepKind, Error, Field, Id, Interrupt, Job, Pool, RelKind, Relation, RepoId, SolvableId, Solver, Target,
};

pub fn add(pool: &mut Pool, repo: RepoId, name: &str, deps: &[(DepKind, &str)]) -> SolvableId {
    let (id, name_id) = (pool.add_solvable(repo), pool.intern(name));
    pool.set_field(id, Field::Name, name_id);
    for &(kind, text) in deps.iter().chain(&[(DepKind::Provides, name)]) {
        let dep = pool.intern(text);
        pool.add_dep(id, kind, dep, Part::All);
    }
    id
}

pub fn install(dep: Id) -> Job {
    Job::new(Action::Install, Target::Provides(dep))
}

/// One pigeon more than there are holes. The proof that they do not fit grows exponentially.
fn pigeonholes(holes: usize) -> (Pool, Vec<Job>) {
    let mut pool = Pool::new();
    let repo = pool.add_repo("loft");
    for (pigeon, hole) in
        (0..=holes).flat_map(|pigeon| (0..holes).map(move |hole| (format!("pigeon{pigeon}"), format!("hole{hole}"))))
    {
        let deps = [(DepKind::Provides, &*pigeon), (DepKind::Provides, &*hole), (DepKind::Conflicts, &*hole)];
        add(&mut pool, repo, &format!("{pigeon}-{hole}"), &deps);
    }
    let jobs = (0..=holes).map(|pigeon| install(pool.intern(format!("pigeon{pigeon}")))).collect();
    (pool, jobs)
}

#[test]
fn a_hard_solve_can_be_stopped() {
    let (pool, jobs) = pigeonholes(30);
    let solve = |mut interrupt| Solver::new(&pool).solve_with(&pool, &jobs, None, &mut interrupt).err();
    let mut stop = || true;
    assert_eq!(solve(Interrupt::never().with_timeout(Duration::from_millis(20))), Some(Error::Timeout));
    assert_eq!(solve(Interrupt::never().with_poll(&mut stop)), Some(Error::Interrupted));
    assert_eq!(Solver::new(&pool).solve(&pool, &jobs[..2]).unwrap().transaction().unwrap().steps().len(), 2);
}

#[test]
fn an_interrupted_search_for_solutions_can_be_repeated() {
    let (pool, jobs) = pigeonholes(3);
    let mut outcome = Solver::new(&pool).solve(&pool, &jobs).unwrap();
    let problem = outcome.problems().next().unwrap();
    assert_eq!(
        outcome.solutions(problem, &mut Interrupt::never().with_timeout(Duration::ZERO)).err(),
        Some(Error::Timeout)
    );
    assert_eq!(outcome.solutions(problem, &mut Interrupt::never()).unwrap().len(), jobs.len());
}

#[test]
fn a_dependency_that_expands_too_far_fails_only_the_solves_that_need_it() {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    let mut dep = pool.intern("a0");
    for pair in 0..40 {
        let [a, b] =
            ["a", "b"].map(|side| add(&mut pool, repo, &format!("{side}{pair}"), &[])).map(|id| pool.solvable(id).name);
        let both = pool.relate(a, RelKind::AND, b).unwrap();
        dep = pool.relate(both, RelKind::OR, dep).unwrap();
    }
    let greedy = add(&mut pool, repo, "greedy", &[]);
    pool.add_dep(greedy, DepKind::Requires, dep, Part::All);
    for id in pool.solvables() {
        let result = Solver::new(&pool).solve(&pool, &[install(pool.solvable(id).name)]);
        assert_eq!(matches!(result, Err(Error::TooManyClauses(_))), id == greedy);
    }
}

#[test]
fn the_deepest_dependency_can_be_solved_and_printed() {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    add(&mut pool, repo, "a", &[]);
    let name = pool.intern("a");
    let deepest = (0..Relation::MAX_OPERATORS).fold(name, |dep, _| pool.relate(name, RelKind::AND, dep).unwrap());
    assert_eq!(pool.relate(name, RelKind::AND, deepest), Err(Error::DependencyTooLarge));
    // As much stack as a main thread has: code without optimisation has large frames.
    let work = move || {
        assert_eq!(
            Solver::new(&pool).solve(&pool, &[install(deepest)]).unwrap().transaction().unwrap().steps().len(),
            1
        );
        assert!(pool.display(deepest).to_string().ends_with("a and a)"));
    };
    std::thread::Builder::new().stack_size(8 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_pool_that_is_large_enough_for_threads_gives_whole_answers() {
    const SIZE: usize = 20_000;
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    let (mut batch, mut draft, mut tree) = (pool.batch(repo), Draft::default(), Vec::new());
    for n in 1..SIZE {
        draft.solvable.name = batch.intern(format!("p{n}"));
        draft.provide_self(&mut batch).unwrap();
        let children = [2 * n, 2 * n + 1].into_iter().filter(|&child| child < SIZE);
        draft.deps_mut(DepKind::Requires).extend(children.map(|child| batch.intern(format!("p{child}"))));
        tree.push(batch.add(&mut draft));
    }
    batch.commit();
    let jobs = [Job::new(Action::Install, Target::Solvable(tree[0]))];
    let planned = |pool: &Pool| {
        let outcome = Solver::new(pool).solve(pool, &jobs).unwrap();
        tree.iter().filter(|&&id| outcome.is_chosen(id)).count()
    };
    assert_eq!([planned(&pool), planned(&pool)], [tree.len(); 2]);
    let missing = pool.intern("missing");
    pool.add_dep(tree[SIZE - 2], DepKind::Requires, missing, Part::All);
    assert_eq!(planned(&pool), 0);
}
