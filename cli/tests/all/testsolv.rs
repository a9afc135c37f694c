use std::path::Path;

use tempfile::tempdir;

use crate::{run, solv, write};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
const CONFLICT: &str = "repo system 0 testtags <inline>
#>=Pkg: old 1 1 noarch
#>=Con: lib
repo main 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Req: lib
#>=Pkg: lib 1 1 noarch
#>=Pkg: lib 2 1 noarch
system x86_64 rpm system
job install name app
";

#[test]
fn all_cases_give_their_expected_results() {
    for case in Path::new(CASES).read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let result = solv(&[&"testsolv", &case]);
        assert!(result.status == 0 && result.err.is_empty(), "{}:\n{}{}", case.display(), result.out, result.err);
    }
}

#[test]
fn a_wrong_result_fails_with_the_difference() {
    let folder = tempdir().unwrap();
    let case =
        write(folder.path(), "a.t", &format!("{CONFLICT}job erase name old\nresult orphaned <inline>\n#>orphaned x"));
    let result = solv(&[&"testsolv", &case]);
    assert_eq!((result.status, &*result.out), (1, "Results differ:\n+orphaned old-1-1.noarch@system\n-orphaned x\n"));
}

#[test]
fn shows_a_proof_and_takes_a_solution() {
    let folder = tempdir().unwrap();
    let case = write(folder.path(), "a.t", CONFLICT);
    let proof = "Proof #1:
installed old-1-1.noarch: it needs to stay installed or be updated
installed app-1-1.noarch: job install app
conflicted lib: old-1-1.noarch conflicts with lib
unsolvable: app-1-1.noarch requires lib
";
    assert_eq!(solv(&[&"testsolv", &"-P", &case]).out, proof);
    let taken = solv(&[&"testsolv", &"-s", &"1", &case]).out;
    assert!(
        taken.contains("  - app-1-1.noarch\n  - lib-2-1.noarch\n\n1 erased packages:\n  - old-1-1.noarch\n"),
        "{taken}"
    );
}

#[test]
fn a_written_case_gives_the_same_answer() {
    let folder = tempdir().unwrap();
    let case = write(
        folder.path(),
        "a.t",
        &CONFLICT.replace("job", "solverflags allowuninstall\ndisable pkg lib-2-1.noarch\njob"),
    );
    let first = solv(&[&"testsolv", &"-T", &folder.path().join("copy"), &case]);
    assert!(first.out.contains("lib-1-1.noarch"), "{first:?}");
    assert_eq!(solv(&[&"testsolv", &folder.path().join("copy/testcase.t")]).out, first.out);
}

#[test]
fn bad_input_is_named_with_its_place() {
    let folder = tempdir().unwrap();
    let case = write(folder.path(), "a.t", "system x86_64 rpm\njob install pkg nothing-1-1\n");
    assert!(solv(&[&"testsolv", &case]).err.ends_with("a.t: line 2: unknown package 'nothing-1-1'\n"));
    assert_eq!(solv(&[&"testsolv", &folder.path().join("absent.t")]).status, 1);
    assert_eq!(solv(&[&"testsolv", &write(folder.path(), "b.t", "feature linked_packages\n")]).status, 77);
}

#[cfg(unix)]
#[test]
fn runs_through_a_link_of_its_name() {
    let folder = tempdir().unwrap();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_solv"), folder.path().join("testsolv")).unwrap();
    let listed = run(folder.path().join("testsolv"), &[&"-l", &"lib > 1", &write(folder.path(), "a.t", CONFLICT)]);
    assert_eq!(listed.out, "  - lib-2-1.noarch@main\n");
}
