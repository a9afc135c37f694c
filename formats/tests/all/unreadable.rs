//! What is odd in one package costs that package, or only the value.

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};
use solv_formats::{ApkFlags, CondaFlags, Input, Result, add_apk_repo, add_conda, add_debpackages, add_mdk};

use crate::rpmmd::PRIMARY;
use crate::support::{Reader, load, plan};

fn conda(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_conda(pool, repo, input, flags, CondaFlags::empty())
}

fn apk(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_apk_repo(pool, repo, input, flags, ApkFlags::empty())
}

/// The plans for `odd` and for `good`, which an index must both have.
fn plans(reader: Reader, index: &str) -> [String; 2] {
    let mut pool = load(reader, index).unwrap();
    ["odd", "good"].map(|name| plan(&mut pool, &[name]))
}

fn debian(field: &str) -> [String; 2] {
    plans(add_debpackages, &format!("Package: odd\nVersion: 1\n{field}\n\nPackage: good\nVersion: 1\n"))
}

fn repodata(members: &str) -> [String; 2] {
    let good = r#""good-1-0.conda": {"name": "good", "version": "1"}"#;
    plans(conda, &format!("{{\"packages.conda\": {{\n\"odd-1-0.conda\": {{\"name\": \"odd\", {members}}},\n{good}}}}}"))
}

fn primary(list: &str, dependency: &str) -> [String; 2] {
    let package = |name: &str, rest: &str| {
        format!("<package><name>{name}</name><arch>noarch</arch><version ver='1'/>{rest}</package>")
    };
    let odd = package("odd", &format!("\n<rpm:{list}><rpm:entry name='{dependency}'/></rpm:{list}>"));
    plans(PRIMARY, &format!("<metadata>{odd}{}</metadata>", package("good", "")))
}

#[test]
fn a_hard_dependency_that_cannot_be_read_is_explained_with_its_place() {
    for ([odd, good], cause) in [
        (debian("Depends: good (=> 1)"), "test: line 3: bad dependency 'good (=> 1)'"),
        (debian("Conflicts: good (~ 1)"), "test: line 3: bad dependency 'good (~ 1)'"),
        (repodata(r#""depends": "good""#), "test: line 2: 'odd-1-0.conda': expected a list for 'depends'"),
        (repodata(r#""depends": [7]"#), "test: line 2: 'odd-1-0.conda': expected a list of strings for 'depends'"),
        (repodata(r#""depends": [">=1"]"#), "test: line 2: 'odd-1-0.conda': bad match spec '>=1'"),
        (repodata(r#""depends": ["go\u0000od"]"#), "test: line 2: 'odd-1-0.conda': 'go od' has a NUL"),
        (repodata(r#""constrains": ["good[colour=red]"]"#), "unknown key 'colour'"),
        (repodata(r#""version": 1.0"#), "expected a string for 'version'"),
        (primary("requires", "(good or"), "test: line 2: "),
        (primary("conflicts", "(good nand x)"), "test: line 2: "),
        (
            plans(add_mdk, "@requires@a[>= 1\n@info@odd-1-1.noarch@0@0@G\n@info@good-1-1.noarch@0@0@G\n"),
            "test: line 1: ",
        ),
        (plans(apk, "P:odd\nV:1\nD:good>=\n\nP:good\nV:1\n"), "test: line 3: "),
    ] {
        assert!(odd.starts_with("Cannot install odd") && odd.contains(cause), "{odd}");
        assert!(good.starts_with("good-1"), "{good}");
    }
}

#[test]
fn any_other_odd_value_is_left_out() {
    for [odd, _] in [
        debian("Suggests: good (=> 1)"),
        debian("Replaces: good (=> 1)"),
        debian("Provides: other (>= 1)"),
        debian(&format!("MD5sum: {}", "z".repeat(32))),
        repodata(r#""version": "1", "license": ["MIT"], "size": {}, "md5": "\u0000""#),
        primary("suggests", "(good or"),
    ] {
        assert!(odd.starts_with("odd-1") && !odd.contains(' '), "{odd}");
    }
}

#[test]
fn a_readable_alternative_still_serves() {
    assert_eq!(debian("Depends: gone (=> 1) | good")[0], "good-1.all odd-1.all");
}
