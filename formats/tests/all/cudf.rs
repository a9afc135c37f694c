use solv_core::building::LoadFlags;
use solv_core::{Action, JobFlags, Pool, RepoId, Target};
use solv_formats::{Input, Result, add_cudf};

use crate::support::{MAIN, empty_pool, fixture, outline, refusal};

fn read(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_cudf(pool, repo, input, flags).map(drop)
}

#[test]
fn a_document_gives_packages_and_jobs() {
    let (mut pool, mut input) = (empty_pool(), Input::open(fixture("problem.cudf")).unwrap());
    let problem = add_cudf(&mut pool, MAIN, &mut input, LoadFlags::empty()).unwrap();
    assert_eq!(
        outline(&pool)[1..],
        [
            "name editor; arch any; evr 1; provides tool = 3; provides editor = 1; conflicts editor; \
             requires words >= 2 | dictionary; requires libc",
            "name words; arch any; evr 2; provides words = 2; conflicts editor <> 1; recommends false!",
        ]
    );
    assert_eq!(problem.installed, [pool.solvables().next().unwrap()]);
    let jobs = problem.jobs.iter().map(|job| {
        let Target::Provides(dep) = job.target else { panic!("{job:?}") };
        (job.action, pool.display(dep).to_string(), job.flags == JobFlags::OR_UPDATE)
    });
    assert_eq!(
        jobs.collect::<Vec<_>>(),
        [
            (Action::Install, "tool = 3".into(), false),
            (Action::Install, "words = 2".into(), false),
            (Action::Erase, "spell".into(), false),
            (Action::Install, "editor".into(), true),
        ]
    );
}

#[test]
fn faults_are_named() {
    for (rest, message) in [
        ("version: 1.0", "line 2: bad value '1.0'"),
        ("depends: b", "line 1: the package has no version"),
        ("version: 1\ndepends: b (>= 1)", "line 3: bad dependency 'b (>= 1)'"),
        ("version: 1\npackage: b", "line 3: an empty line must come before this one"),
        ("version: 1\n\nversion: 2", "line 4: a stanza must start with 'preamble:', 'package:' or 'request:'"),
    ] {
        assert_eq!(refusal(read, format!("package: a\n{rest}")), format!("test: {message}"));
    }
}
