use solv_core::Interrupt;
use solv_core::solver::{Fact, Line, RuleKind};

use crate::model::{Set, Universe};
use crate::properties::{cases, solve};

fn satisfies(universe: &Universe, set: Set, fact: &Fact) -> bool {
    fact.literals.iter().any(|literal| {
        let bit = universe.set_of(|id| id == literal.solvable());
        // The one solvable that is no package is the system, which is always there.
        (bit == 0 || set & bit != 0) == literal.is_positive()
    })
}

fn cited(lines: &[Line]) -> Vec<usize> {
    lines.iter().flat_map(|line| [line.facts.clone(), cited(&line.children)].concat()).collect()
}

#[test]
fn the_facts_of_an_explanation_are_true_and_cannot_all_hold() {
    let mut explained = 0;
    for (seed, universe, pool, jobs) in cases(600, 5) {
        let mut outcome = solve(&pool, &jobs);
        let working: Vec<_> = (0..=universe.all()).filter(|&set| universe.works(set)).collect();
        let answering: Vec<_> = working.iter().copied().filter(|&set| universe.answers_the_request(set)).collect();
        for problem in outcome.problems() {
            let explanation = outcome.explain(problem, &mut Interrupt::never()).unwrap();
            for fact in &explanation.facts {
                let is_request =
                    fact.info.job.is_some() || matches!(fact.info.kind, RuleKind::Update | RuleKind::Feature);
                let sets = if is_request { &answering } else { &working };
                assert!(sets.iter().all(|&set| satisfies(&universe, set, fact)), "seed {seed}: {}", fact.text);
            }
            let has_all = |set| explanation.facts.iter().all(|fact| satisfies(&universe, set, fact));
            assert!(!(0..=universe.all()).any(has_all), "seed {seed}");
            let mut shown = cited(&explanation.tree);
            shown.sort_unstable();
            let has_footnote = explanation.notes.iter().any(|note| note.contains("cannot be installed anyway"));
            assert!(shown.is_sorted_by(|a, b| a < b), "seed {seed}");
            assert!(has_footnote || shown.len() == explanation.facts.len(), "seed {seed}");
            assert!(!explanation.ways_out.is_empty(), "seed {seed}");
            explained += 1;
        }
    }
    assert!(explained > 100);
}

#[test]
fn why_names_each_package_and_cites_what_the_plan_obeys() {
    for (seed, universe, pool, jobs) in cases(300, 8) {
        let outcome = solve(&pool, &jobs);
        let plan = universe.set_of(|id| outcome.is_chosen(id));
        for id in pool.solvables() {
            let why = outcome.why(id, &mut Interrupt::never()).unwrap();
            assert!(why.summary.starts_with(&pool.str(pool.solvable(id).name).to_string()), "seed {seed}: {why}");
            assert!(why.facts.iter().all(|fact| satisfies(&universe, plan, fact)), "seed {seed}: {why}");
        }
    }
}
