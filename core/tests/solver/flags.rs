//! For each flag, a small request whose answer it changes.

use solv_core::SolverFlag::{self, *};
use solv_core::building::Part;
use solv_core::{Action, DepKind, Job, JobFlags, Package, Pool, RelKind, RepoId, SelectFlags, Solver, Target, known};

/// A flag; the packages; the jobs; the packages present afterwards, without the flag and with it.
///
/// A package is `name version[ arch][; key value]...`. With `@` in front it is installed, and with `~` it is in a
/// repository of lower priority.
type Case = (SolverFlag, &'static [&'static str], &'static str, [&'static str; 2]);

const ORPHAN: &[&str] = &["@orphan 1; requires lib = 1", "@lib 1", "lib 2"];
const INDIRECT: &[&str] = &["@lib 1", "lib 2", "app 1; requires dep", "dep 1", "dep 2; requires lib >= 2"];
const VENDORS: &[&str] = &["@a 1; vendor x", "a 2; vendor y"];
const RENAMED: &[&str] = &["@a 1", "b 1; obsoletes a"];

#[rustfmt::skip]
const CASES: [Case; SolverFlag::ALL.len()] = [
    (AllowDowngrade, &["@a 2", "a 1", "b 1; requires a < 2"], "install b", ["problem", "a-1 b-1"]),
    (AllowArchChange, &["@a 1 i686", "a 2 x86_64"], "update", ["a-1", "a-2"]),
    (AllowVendorChange, VENDORS, "update", ["a-1", "a-2"]),
    (AllowUninstall, &["@a 1", "b 1; conflicts a"], "install b", ["problem", "b-1"]),
    (NoUpdateProvide, &["@a 1", "b 1; obsoletes a", "z 1; obsoletes a; provides a"], "update", ["z-1", "b-1"]),
    (SplitProvides, &["@a 1; provides /file", "a 2", "b 1; took /file"], "update", ["a-2", "a-2 b-1"]),
    (IgnoreRecommended, &["a 1; recommends b", "b 1"], "install a", ["a-1 b-1", "a-1"]),
    (AddAlreadyRecommended, &["@a 1; recommends b", "b 1"], "update", ["a-1", "a-1 b-1"]),
    (NoInfarchCheck, &["a 1; requires old; suggests b", "b 2 x86_64", "b 1 i686; provides old"], "install a", ["problem", "a-1 b-1"]),
    (AllowNameChange, RENAMED, "update", ["a-1", "b-1"]),
    (KeepExplicitObsoletes, RENAMED, "multiversion b, install b", ["a-1 b-1", "b-1"]),
    (BestObeyPolicy, VENDORS, "best", ["problem", "a-1"]),
    (NoAutoTarget, &["@a 1", "a 2", "a 3"], "update a=2", ["a-2", "a-1"]),
    (DupAllowDowngrade, &["@a 2", "a 1"], "dup", ["problem", "a-1"]),
    (DupAllowArchChange, &["@a 1 i686", "a 2 x86_64"], "dup", ["problem", "a-2"]),
    (DupAllowVendorChange, VENDORS, "dup", ["problem", "a-2"]),
    (DupAllowNameChange, RENAMED, "dup", ["problem", "b-1"]),
    (KeepOrphans, ORPHAN, "dup", ["lib-2", "problem"]),
    (BreakOrphans, ORPHAN, "dup", ["lib-2", "lib-2 orphan-1"]),
    (FocusInstalled, &["@lib 1", "lib 2", "a 1", "a 2; requires lib >= 2"], "install a", ["a-2 lib-2", "a-1 lib-1"]),
    (YumObsoletes, &["@a 1", "b 1; obsoletes a", "c 1; obsoletes a"], "update", ["b-1", "b-1 c-1"]),
    (NeedUpdateProvide, RENAMED, "update", ["b-1", "a-1"]),
    (UrpmReorder,
        &["@locales-fr 1", "locales-de 1", "a 1; requires words",
            "de 1; provides words; requires locales-de", "fr 1; provides words; requires locales-fr"],
        "install a", ["a-1 de-1 locales-de-1 locales-fr-1", "a-1 fr-1 locales-fr-1"]),
    (FocusBest, INDIRECT, "install app", ["app-1 dep-1 lib-1", "app-1 dep-2 lib-2"]),
    (StrongRecommends, &["a 1; requires b; recommends c", "b 1", "b 2", "c 1; requires b < 2"],
        "install a", ["a-1 b-2", "a-1 b-1 c-1"]),
    (InstallAlsoUpdates, &["@a 1", "a 2"], "install a", ["a-1", "a-2"]),
    (OnlyNamespaceRecommended, &["a 1; recommends b", "b 1"], "install a", ["a-1 b-1", "a-1"]),
    (StrictRepoPriority, &["a 1; requires gone", "~a 2"], "install a", ["a-2", "problem"]),
    (FocusNew, INDIRECT, "install app", ["app-1 dep-1 lib-1", "app-1 dep-2 lib-2"]),
    (NativeChoices, &["a 1; requires z | b", "b 1", "z 1"], "install a", ["a-1 b-1", "a-1 z-1"]),
];

fn add(pool: &mut Pool, repo: RepoId, text: &str) {
    let mut parts = text.split("; ");
    let head: Vec<_> = parts.next().unwrap().split(' ').collect();
    let (mut package, mut moved_file) = (Package::new(head[0], head[1]).arch(*head.get(2).unwrap_or(&"noarch")), None);
    for (key, value) in parts.map(|part| part.split_once(' ').unwrap()) {
        let is_named = |kind: &DepKind| pool.str(kind.key()).ends_with(key.as_bytes());
        match DepKind::ALL.into_iter().find(is_named) {
            Some(kind) => package = package.with(kind, value),
            None if key == "vendor" => package = package.vendor(value),
            None => moved_file = Some(value),
        }
    }
    let id = pool.add_package(repo, package).unwrap();
    if let Some(file) = moved_file {
        let [from, file] = ["a", file].map(|text| pool.intern(text));
        let argument = pool.relate(from, RelKind::WITH, file).unwrap();
        let dep = pool.relate(known::NAMESPACE_SPLITPROVIDES, RelKind::NAMESPACE, argument).unwrap();
        pool.add_dep(id, DepKind::Supplements, dep, Part::All);
    }
}

fn jobs(pool: &mut Pool, text: &str) -> Vec<Job> {
    let (verb, spec) = text.split_once(' ').unwrap_or((text, ""));
    let (action, flags) = match verb {
        "install" => (Action::Install, JobFlags::empty()),
        "multiversion" => (Action::Multiversion, JobFlags::empty()),
        "update" => (Action::Update, JobFlags::empty()),
        "best" => (Action::Update, JobFlags::FORCE_BEST),
        _ => (Action::DistUpgrade, JobFlags::empty()),
    };
    match spec {
        "" => vec![Job::new(action, Target::All).with(flags)],
        _ => pool.select(spec, SelectFlags::NAME | SelectFlags::REL).unwrap().jobs(action, flags).collect(),
    }
}

fn answer(&(flag, packages, request, _): &Case, is_on: bool) -> String {
    let mut pool = Pool::new();
    pool.set_arch("x86_64");
    let [system, main, low] = ["system", "main", "low"].map(|name| pool.add_repo(name));
    pool.set_installed(Some(system));
    pool.set_priority(low, -1);
    for text in packages {
        let repo = if text.starts_with('@') {
            system
        } else if text.starts_with('~') {
            low
        } else {
            main
        };
        add(&mut pool, repo, text.trim_start_matches(['@', '~']));
    }
    let jobs: Vec<_> = request.split(", ").flat_map(|text| jobs(&mut pool, text)).collect();
    let mut solver = Solver::new(&pool);
    solver.set_flag(flag, is_on);
    let outcome = solver.solve(&pool, &jobs).unwrap();
    let label = |id| format!("{}-{}", pool.str(pool.solvable(id).name), pool.str(pool.solvable(id).evr));
    let mut present: Vec<_> = pool.solvables().filter(|&id| outcome.is_chosen(id)).map(label).collect();
    present.sort();
    outcome.transaction().map_or_else(|_| "problem".into(), |_| present.join(" "))
}

#[test]
fn each_flag_changes_an_answer() {
    assert_eq!(CASES.map(|case| case.0), SolverFlag::ALL);
    assert!(CASES.iter().all(|(.., [off, on])| off != on));
    let answers = CASES.iter().map(|case| (case, [false, true].map(|is_on| answer(case, is_on))));
    let wrong: Vec<_> = answers.filter(|(case, answers)| *answers != case.3).map(|(case, it)| (case.0, it)).collect();
    assert_eq!(wrong, []);
}
