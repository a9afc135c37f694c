use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::tempdir;

use crate::{solv, write};

const PRIMARY: &str = r#"<metadata><package><name>a</name><version ver="1"/><summary>"A"</summary><format>
<rpm:provides><rpm:entry name="pattern()" flags="EQ" ver="base"/></rpm:provides>
<rpm:requires><rpm:entry name="/bin/a"/></rpm:requires><file>/bin/a</file></format></package></metadata>"#;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../formats/tests/fixtures/suse").join(name)
}

/// Calls a tool through a link of its name, and gives the file with what it wrote.
fn convert(folder: &Path, tool: &str, args: &[&str], input: &Path) -> PathBuf {
    let (link, result) = (folder.join(tool), folder.join(tool).with_extension("solv"));
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_solv"), &link).unwrap();
    let output = Command::new(link).args(args).current_dir(folder).stdin(File::open(input).unwrap()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    fs::write(&result, output.stdout).unwrap();
    result
}

fn names(file: &Path) -> Vec<String> {
    solv(&[&"dumpsolv", &file])
        .out
        .lines()
        .filter_map(|line| line.strip_prefix("solvable:name: "))
        .map(Into::into)
        .collect()
}

#[test]
fn a_converted_file_has_its_file_provides() {
    let folder = tempdir().unwrap();
    let file = convert(folder.path(), "rpmmd2solv", &[], &write(folder.path(), "primary.xml", PRIMARY));
    let dump = solv(&[&"dumpsolv", &file]).out;
    assert!(dump.contains("repository:toolversion: 1.2\nrepository:addedfileprovides:\n  /bin/a\n"), "{dump}");
    assert!(
        dump.contains("\nsolvable 1 (2):\nsolvable:name: a\n") && dump.contains("  solvable:filemarker\n  /bin/a\n")
    );
    let json = solv(&[&"dumpsolv", &"-j", &file]).out;
    assert!(
        json.starts_with("{\n  \"repositories\": [\n") && json.contains(r#""solvable:summary": "\"A\"","#),
        "{json}"
    );
}

#[test]
fn files_are_merged_in_order() {
    let folder = tempdir().unwrap();
    let primary = write(folder.path(), "primary.xml", PRIMARY);
    convert(folder.path(), "rpmmd2solv", &[], &primary);
    convert(folder.path(), "comps2solv", &[], &fixture("comps.xml"));
    let merged = convert(folder.path(), "mergesolv", &["-X", "comps2solv.solv", "rpmmd2solv.solv"], &primary);
    assert_eq!(names(&merged), ["group:tools", "environment:shop", "a", "pattern:base"]);
}

#[test]
fn a_folder_is_converted() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("out.solv");
    assert_eq!(solv(&[&"repo2solv", &"-o", &file, &fixture("medium")]).status, 0);
    assert_eq!(names(&file), ["product:Acme", "product:Acme", "clock", "clock", "pattern:base"]);
    assert!(!solv(&[&"dumpsolv", &file]).out.contains("susetags:share:"));
}

#[test]
fn test_cases_take_solv_and_helix_repositories() {
    let folder = tempdir().unwrap();
    convert(folder.path(), "appdata2solv", &[], &fixture("appdata.xml"));
    let case = "repo apps 0 solv appdata2solv.solv\nrepo main 0 helix <inline>
#><channel><subchannel><package><name>clock</name><version>1</version></package></subchannel></channel>
system i686 rpm\njob install name application:Clock\nresult transaction <inline>
#>install application:Clock-.noarch@apps\n#>install clock-1.noarch@main\n";
    let result = solv(&[&"testsolv", &write(folder.path(), "case.t", case)]);
    assert_eq!(result.status, 0, "{result:?}");
}

#[test]
fn bad_input_writes_nothing() {
    let folder = tempdir().unwrap();
    let file = write(folder.path(), "page", "<html/>");
    for tool in ["mergesolv", "dumpsolv"] {
        let result = solv(&[&tool, &file]);
        assert!(
            result.status == 1 && result.out.is_empty() && result.err.ends_with("page: not a SOLV file\n"),
            "{result:?}"
        );
    }
}

#[test]
fn conda_arch_and_apk_are_converted() {
    let local = fixture("../pacman");
    for (tool, args, input, right) in [
        ("conda2solv", &["-S"][..], "../repodata.json", &["editor", "words"][..]),
        ("apk2solv", &["-r", "-C"][..], "../APKINDEX", &["editor", "words"][..]),
        ("archrepo2solv", &["-l", local.to_str().unwrap()][..], "../APKINDEX", &["editor"][..]),
    ] {
        let folder = tempdir().unwrap();
        assert_eq!(names(&convert(folder.path(), tool, args, &fixture(input))), right, "{tool}");
    }
}
