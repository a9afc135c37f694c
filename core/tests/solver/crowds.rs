//! Pools that are large in one way, where the solver takes its shortcuts.

use std::collections::BTreeSet;

use fastrand::Rng;
use solv_core::building::Part;
use solv_core::solver::{RuleKind, SolutionElement};
use solv_core::{
    Action, DepKind, DistType, Field, Id, InstallCheck, Interrupt, Job, Pool, RelKind, RepoId, SolvableId, Solver,
    SolverFlag, Target,
};

use crate::limits::{add, install};
use crate::properties::solve;

const MANY: usize = 200;

fn empty() -> (Pool, RepoId) {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    (pool, repo)
}

fn versioned(pool: &mut Pool, name: &str, kind: RelKind, version: &str) -> Id {
    let [name, version] = [name, version].map(|text| pool.intern(text));
    pool.relate(name, kind, version).unwrap()
}

fn add_version(pool: &mut Pool, repo: RepoId, name: &str, version: &str) -> SolvableId {
    let (id, own) = (pool.add_solvable(repo), versioned(pool, name, RelKind::EQ, version));
    let (name, version) = pool.operands(own, RelKind::EQ).unwrap();
    pool.set_field(id, Field::Name, name);
    pool.set_field(id, Field::Evr, version);
    pool.add_dep(id, DepKind::Provides, own, Part::All);
    id
}

#[test]
fn erasing_a_base_takes_its_dependants_in_order() {
    let (mut pool, repo) = empty();
    let base = add(&mut pool, repo, "base", &[]);
    let mut erased = Vec::new();
    for number in 0..MANY {
        add(&mut pool, repo, &format!("bystander{number}"), &[]);
        erased.push(SolutionElement::Erase(add(
            &mut pool,
            repo,
            &format!("p{number}"),
            &[(DepKind::Requires, "base")],
        )));
    }
    pool.set_installed(Some(repo));
    let mut outcome = solve(&pool, &[Job::new(Action::Erase, Target::Solvable(base))]);
    let problem = outcome.problems().next().unwrap();
    let solutions = outcome.solutions(problem, &mut Interrupt::never()).unwrap();
    assert_eq!(Vec::from_iter(solutions.iter().map(|it| it.elements.clone())), [erased, vec![SolutionElement::Job(0)]]);
}

#[test]
fn each_broken_job_is_a_problem_of_its_own() {
    let (mut pool, repo) = empty();
    add(&mut pool, repo, "broken", &[(DepKind::Requires, "gone")]);
    add(&mut pool, repo, "sound", &[]);
    let mut jobs = Vec::new();
    for number in 0..MANY {
        let name = format!("p{number}");
        add(&mut pool, repo, &name, &[(DepKind::Requires, ["gone", "broken", "sound"][number % 3])]);
        jobs.push(install(pool.intern(name)));
    }
    let (mut outcome, mut dropped) = (solve(&pool, &jobs), BTreeSet::new());
    for problem in outcome.problems().collect::<Vec<_>>() {
        let [solution] = outcome.solutions(problem, &mut Interrupt::never()).unwrap() else { panic!("not one") };
        let [SolutionElement::Job(job)] = solution.elements[..] else { panic!("no job") };
        assert!(dropped.insert(job));
    }
    assert_eq!(dropped, (0..MANY).filter(|number| number % 3 != 2).collect());
    assert_eq!(outcome.partial_transaction().steps().len(), MANY / 3 + 1);
}

#[test]
fn many_providers_exclude_each_other() {
    let (mut pool, repo) = empty();
    let deps = [(DepKind::Provides, "service"), (DepKind::Conflicts, "service")];
    let mut ids: Vec<_> = (0..MANY).map(|number| add(&mut pool, repo, &format!("p{number}"), &deps)).collect();
    add(&mut pool, repo, "meek", &deps[..1]);
    add(&mut pool, repo, "mild", &deps[..1]);
    ids.push(add(&mut pool, repo, "greedy", &[(DepKind::Requires, "p7"), (DepKind::Requires, "meek")]));
    for (names, clash) in
        [(["p3", "p90"], true), (["meek", "p5"], true), (["p5", "meek"], true), (["meek", "mild"], false)]
    {
        let jobs = names.map(|name| install(pool.intern(name)));
        let outcome = solve(&pool, &jobs);
        let rules = outcome.problems().flat_map(|problem| outcome.problem_rules(problem));
        assert_eq!(
            rules.map(|rule| outcome.rule_info(rule).kind).any(|kind| kind == RuleKind::Conflicts),
            clash,
            "{names:?}"
        );
    }
    let check = InstallCheck::new(Solver::new(&pool), &pool, &ids, &[], &mut Interrupt::never()).unwrap();
    assert_eq!(check.suspects(), &ids[MANY..]);
}

#[test]
fn one_version_is_found_among_many() {
    for dist in [DistType::Deb, DistType::Rpm] {
        let ((mut pool, repo), mut rng) = (empty(), Rng::with_seed(1));
        pool.set_dist_type(dist);
        let mut version = || {
            let parts = [&["", "", "1:"][..], &["1", "01", "1.0", "2~a", "2", "10"], &["", "-", "-0", "-1", "-2"]];
            parts.map(|choices| *rng.choice(choices).unwrap()).concat()
        };
        let ids: Vec<_> = (0..MANY).map(|_| add_version(&mut pool, repo, "lib", &version())).collect();
        let deps: Vec<_> = (0..MANY).map(|_| versioned(&mut pool, "lib", RelKind::EQ, &version())).collect();
        for dep in deps {
            assert_eq!(
                *pool.providers(dep),
                Vec::from_iter(ids.iter().copied().filter(|&id| pool.name_matches(id, dep)))
            );
        }
    }
}

#[test]
fn the_index_follows_changes_as_a_new_one_would() {
    let ((mut pool, repo), mut rng) = (empty(), Rng::with_seed(2));
    pool.set_arch("x86_64");
    let arches = ["x86_64", "noarch", "src", "s390x"].map(|arch| pool.intern(arch));
    for _ in 0..600 {
        let name = ["a", "b", "c"][rng.usize(..3)];
        let dep = versioned(&mut pool, name, RelKind::EQ, ["1", "2"][rng.usize(..2)]);
        match (rng.u8(..4), rng.choice(pool.solvables().collect::<Vec<_>>())) {
            (1, Some(id)) => pool.set_field(id, Field::Arch, rng.choice(arches).unwrap()),
            (2, Some(id)) => pool.add_dep(id, DepKind::Provides, dep, Part::All),
            (3, Some(id)) => pool.set_deps(id, DepKind::Provides, &[dep]),
            _ => _ = add_version(&mut pool, repo, name, "1"),
        }
        let offers = |&id: &SolvableId| pool.is_installable(id) && pool.deps(id, DepKind::Provides).contains(&dep);
        assert_eq!(*pool.providers(dep), Vec::from_iter(pool.solvables().filter(offers)));
    }
}

#[test]
fn hubs_never_change_a_scope() {
    let ((mut pool, repo), mut rng) = (empty(), Rng::with_seed(3));
    // Each ring is worth a hub. Two of them together are supplemented by a package that neither leads to.
    for (ring, place) in ["a", "b", "c"].into_iter().flat_map(|ring| (0..600).map(move |place| (ring, place))) {
        add(
            &mut pool,
            repo,
            &format!("{ring}{place}"),
            &[(DepKind::Requires, &format!("{ring}{}", (place + 1) % 600))],
        );
    }
    let (glue, [a, b]) = (add(&mut pool, repo, "glue", &[]), ["a300", "b300"].map(|name| pool.intern(name)));
    let both = pool.relate(a, RelKind::AND, b).unwrap();
    pool.add_dep(glue, DepKind::Supplements, both, Part::All);
    add(&mut pool, repo, "leaf", &[]);
    for _ in 0..30 {
        let names = [(); 2].map(|()| ["leaf", "a5", "b5", "c5"][rng.usize(..4)]);
        let jobs = names.map(|name| install(pool.find_str(name).unwrap()));
        let rings = BTreeSet::from_iter(names.into_iter().filter(|&name| name != "leaf"));
        let outcome = solve(&pool, &jobs);
        let requirements = outcome.all_rules().filter(|&rule| outcome.rule_class(rule) == RuleKind::Package);
        assert_eq!(requirements.count(), 600 * rings.len());
        assert_eq!(outcome.is_chosen(glue), rings == ["a5", "b5"].into());
    }
}

#[test]
fn a_conda_spec_rules_out_the_other_builds_of_its_name() {
    let (mut pool, repo) = empty();
    pool.set_dist_type(DistType::Conda);
    (10..40).for_each(|version| _ = add_version(&mut pool, repo, "lib", &version.to_string()));
    let mut apps = Vec::new();
    for (name, version, kind) in [("old", "1", RelKind::LT), ("new", "1", RelKind::LT), ("new", "2", RelKind::GE)] {
        let (id, dep) = (add_version(&mut pool, repo, name, version), versioned(&mut pool, "lib", kind, "25"));
        pool.add_dep(id, DepKind::Requires, dep, Part::All);
        apps.push(id);
    }
    let mut solver = Solver::new(&pool);
    solver.set_flag(SolverFlag::NativeChoices, true);
    let jobs = ["new", "old"].map(|name| install(pool.intern(name)));
    let outcome = solver.solve(&pool, &jobs).unwrap();
    assert_eq!(Vec::from_iter(apps.iter().map(|&id| outcome.is_chosen(id))), [true, true, false]);

    let jobs = [jobs[1].clone(), install(versioned(&mut pool, "lib", RelKind::GE, "30"))];
    let mut outcome = solver.solve(&pool, &jobs).unwrap();
    let problem = outcome.problems().next().unwrap();
    assert_eq!(outcome.solutions(problem, &mut Interrupt::never()).unwrap().len(), 2);
    let kinds =
        BTreeSet::from_iter(outcome.problem_rules(problem).into_iter().map(|rule| outcome.rule_info(rule).kind));
    assert_eq!(kinds, [RuleKind::Job, RuleKind::Requires, RuleKind::SameName].into());
}
