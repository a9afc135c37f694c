use std::cmp::Ordering;

use fastrand::Rng;
use solv_core::DepKind::{Enhances, Suggests};
use solv_core::building::Part;
use solv_core::solver::SolutionElement;
use solv_core::version::Scheme;
use solv_core::{Action, DistType, InstallCheck, Interrupt, Job, Outcome, Pool, ProblemId, Solver, SolverFlag, Target};

use crate::model::{Dep, Universe, name_id};

pub fn solve(pool: &Pool, jobs: &[Job]) -> Outcome {
    Solver::new(pool).solve(pool, jobs).unwrap()
}

pub fn cases(count: u64, names: usize) -> impl Iterator<Item = (u64, Universe, Pool, Vec<Job>)> {
    (0..count).map(move |seed| {
        let universe = Universe::random(seed, names);
        let mut pool = universe.pool();
        let jobs = universe.jobs(&mut pool);
        (seed, universe, pool, jobs)
    })
}

#[test]
fn every_plan_satisfies_every_dependency_and_conflict() {
    let mut solved = 0;
    for (seed, universe, pool, jobs) in cases(1500, 14) {
        let outcome = solve(&pool, &jobs);
        let plan = universe.set_of(|id| outcome.is_chosen(id));
        assert!(universe.works(plan), "seed {seed}");
        if outcome.problems().len() == 0 {
            assert!(universe.answers_the_request(plan), "seed {seed}");
            solved += 1;
        }
    }
    assert!((300..1400).contains(&solved), "{solved} cases had a plan");
}

#[test]
fn a_problem_is_reported_exactly_when_no_plan_exists() {
    let mut impossible = 0;
    for (seed, universe, pool, jobs) in cases(800, 5) {
        let exists = (0..=universe.all()).any(|set| universe.answers_the_request(set) && universe.works(set));
        assert_eq!(solve(&pool, &jobs).problems().len() == 0, exists, "seed {seed}: {universe:?}");
        impossible += usize::from(!exists);
    }
    assert!((100..700).contains(&impossible), "{impossible} cases had no plan");
}

#[test]
fn native_choices_find_a_sound_plan_wherever_there_is_one() {
    for dist in [DistType::Deb, DistType::Rpm, DistType::Conda] {
        let (mut solved, mut differing) = (0, 0);
        for seed in 0..900 {
            let mut universe = Universe::random(seed, 12);
            if dist != DistType::Rpm {
                // Only rpm has successors.
                universe.packages.iter_mut().for_each(|package| package.obsoletes.clear());
            }
            let mut pool = universe.pool();
            pool.set_dist_type(dist);
            let (jobs, mut solver) = (universe.jobs(&mut pool), Solver::new(&pool));
            solver.set_flag(SolverFlag::NativeChoices, true);
            let [native, usual] = [solver.solve(&pool, &jobs).unwrap(), solve(&pool, &jobs)];
            let [plan, usual_plan] = [&native, &usual].map(|outcome| universe.set_of(|id| outcome.is_chosen(id)));
            assert_eq!(native.problems().len() == 0, usual.problems().len() == 0, "{dist:?}, seed {seed}");
            if native.problems().len() == 0 {
                assert!(universe.works(plan) && universe.answers_the_request(plan), "{dist:?}, seed {seed}");
                (solved, differing) = (solved + 1, differing + usize::from(plan != usual_plan));
            }
        }
        assert!(solved > 200 && differing > 3, "{dist:?}: {solved} plans, of which the flag changed {differing}");
    }
}

#[test]
fn taking_a_solution_removes_its_problem() {
    let rules = |outcome: &Outcome, problem| {
        let mut rules: Vec<_> = outcome
            .problem_rules(problem)
            .into_iter()
            .map(|rule| (outcome.literals(rule), outcome.rule_info(rule).job))
            .collect();
        rules.sort();
        rules
    };
    let (mut taken, mut replacing, mut useless) = (0, 0, Vec::new());
    for (seed, _, pool, jobs) in cases(1500, 8) {
        let mut outcome = solve(&pool, &jobs);
        for problem in outcome.problems() {
            let solutions = outcome.solutions(problem, &mut Interrupt::never()).unwrap().to_vec();
            assert!(!solutions.is_empty(), "seed {seed}");
            for solution in solutions {
                let mut jobs = jobs.clone();
                solution.take(&mut jobs, &mut []);
                let after = solve(&pool, &jobs);
                useless.extend(
                    after.problems().any(|other| rules(&after, other) == rules(&outcome, problem)).then_some(seed),
                );
                taken += 1;
                replacing += usize::from(!matches!(solution.elements[0], SolutionElement::Job(_)));
            }
        }
    }
    // libsolv, whose solutions these are, now and then offers to drop a job that an installed package meets anyway.
    assert!(useless.len() * 500 < taken, "of {taken} solutions, those of these seeds did not help: {useless:?}");
    assert!(replacing > 30, "only {replacing} solutions changed installed packages");
}

#[test]
fn shared_rules_never_change_an_answer() {
    let answer = |mut outcome: Outcome| {
        let decisions: Vec<_> = outcome
            .decisions()
            .map(|decision| (decision.literal, decision.rule.map(|rule| outcome.rule_number(rule))))
            .collect();
        let first_problem = (outcome.problems().len() > 0).then(|| {
            let solutions = outcome.solutions(ProblemId(0), &mut Interrupt::never()).unwrap();
            (
                solutions.iter().map(|solution| solution.elements.clone()).collect::<Vec<_>>(),
                outcome.problem_text(ProblemId(0)),
            )
        });
        (decisions, first_problem, outcome.all_rules().map(|rule| outcome.literals(rule)).collect::<Vec<_>>())
    };
    for seed in 0..200 {
        // With few dependencies and little installed, the scopes differ from job to job.
        let mut universe = Universe::random(seed, 16);
        for package in &mut universe.packages {
            package.requires.truncate(1);
            package.installed &= package.name < 2;
        }
        let mut used = universe.pool();
        for name in 0..universe.names {
            let jobs = [Job::new(Action::Install, Target::Name(name_id(&mut used, name)))];
            assert_eq!(answer(solve(&used, &jobs)), answer(solve(&universe.pool(), &jobs)), "seed {seed}, name {name}");
        }
    }
}

#[test]
fn the_install_check_suspects_exactly_the_packages_without_a_plan() {
    let mut suspected = 0;
    for (seed, universe, mut pool, _) in cases(300, 5) {
        pool.set_installed(None);
        let in_some_plan = (0..=universe.all()).filter(|&set| universe.works(set)).fold(0, |union, set| union | set);
        let candidates: Vec<_> = pool.solvables().filter(|&id| pool.is_installable(id)).collect();
        let check = InstallCheck::new(Solver::new(&pool), &pool, &candidates, &[], &mut Interrupt::never()).unwrap();
        assert_eq!(
            universe.set_of(|id| candidates.contains(&id) && !check.suspects().contains(&id)),
            in_some_plan,
            "seed {seed}"
        );
        for &id in check.suspects() {
            assert_eq!(check.examine(id, &mut Interrupt::never()).unwrap().problems().len(), 1, "seed {seed}");
            suspected += 1;
        }
    }
    assert!(suspected > 100);
}

#[test]
fn without_cycles_each_step_finds_its_requirements_in_place() {
    for seed in 0..300 {
        let mut universe = Universe::random(seed, 14);
        for package in &mut universe.packages {
            package.requires.retain(|dep| matches!(dep, Dep::Range(name, ..) if *name < package.name));
            (package.installed, package.recommends, package.supplements) = (false, Vec::new(), Vec::new());
        }
        let mut pool = universe.pool();
        let jobs = universe.jobs(&mut pool);
        let mut transaction = solve(&pool, &jobs).partial_transaction();
        let planned = universe.set_of(|id| transaction.steps().contains(&id));
        transaction.order(&mut Interrupt::never()).unwrap();
        for done in 0..=transaction.steps().len() {
            assert!(universe.works(universe.set_of(|id| transaction.steps()[..done].contains(&id))), "seed {seed}");
        }
        assert_eq!(universe.set_of(|id| transaction.steps().contains(&id)), planned, "seed {seed}");
    }
}

#[test]
fn version_order_is_total() {
    let mut rng = Rng::with_seed(7);
    let pieces =
        ["0", "1", "01", "10", "a", "B", "rc", ".", ".", "-", ":", "~", "^", "+", "_", "!", "*", "dev", "post", "-r1"];
    // Fuzzy versions and unknown suffixes are left out: with them, apk's order is not total.
    let apk_pieces =
        ["0", "1", ".0", ".01", ".1", ".10", "1a", "_rc.1", "_rc1", "_p1", "_git2", "-r1", "-r02", "0~ab", "?"];
    for scheme in DistType::ALL.map(Scheme::new) {
        let pieces = if scheme.dist == DistType::Apk { &apk_pieces[..] } else { &pieces };
        let versions: Vec<String> =
            (0..150).map(|_| (0..rng.u8(..6)).map(|_| pieces[rng.usize(..pieces.len())]).collect()).collect();
        let compare = |a: &String, b: &String| scheme.compare(a.as_bytes(), b.as_bytes());
        // In a total order, counting the lower versions gives ranks that compare in the same way.
        let ranks: Vec<_> =
            versions.iter().map(|a| versions.iter().filter(|b| compare(b, a) == Ordering::Less).count()).collect();
        for (a, rank_a) in versions.iter().zip(&ranks) {
            for (b, rank_b) in versions.iter().zip(&ranks) {
                assert_eq!(compare(a, b), rank_a.cmp(rank_b), "{scheme:?}: {a:?} and {b:?}");
            }
        }
    }
}

#[test]
fn skipping_suggestions_changes_no_plan_for_one_architecture() {
    let mut planned = 0;
    for seed in 0..900 {
        let (mut universe, rng) = (Universe::random(seed, 20), &mut Rng::with_seed(seed));
        universe.packages.iter_mut().for_each(|package| package.arch = "amd64");
        let mut pool = universe.pool();
        for (id, kind) in Vec::from_iter(pool.solvables()).into_iter().zip([Suggests, Enhances].into_iter().cycle()) {
            let name = name_id(&mut pool, rng.usize(..20));
            pool.add_dep(id, kind, name, Part::All);
        }
        pool.set_dist_type([DistType::Deb, DistType::Rpm][seed as usize % 2]);
        let (jobs, mut solver) = (universe.jobs(&mut pool), Solver::new(&pool));
        solver.set_flag(SolverFlag::NativeChoices, true);
        let plan = |solver: Solver| {
            let outcome = solver.solve(&pool, &jobs).unwrap();
            (outcome.problems().len() == 0).then(|| universe.set_of(|id| outcome.is_chosen(id)))
        };
        let usual = plan(solver);
        solver.skip_suggestions();
        assert_eq!(plan(solver), usual, "seed {seed}");
        planned += usize::from(usual.is_some());
    }
    assert!(planned > 200, "{planned} cases had a plan");
}
