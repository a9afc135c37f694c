//! The converters for package files, keys and Mandriva's indexes.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use crate::{solv, write};

const KEYS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../formats/tests/fixtures/keys");

/// The exit status, the complaints, and the dump of the result.
fn convert(folder: &Path, args: &[&str], input: &str) -> (i32, String, String) {
    let (input, result) = (File::open(write(folder, "input", input)).unwrap(), folder.join("result"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_solv"));
    let run =
        command.current_dir(folder).args(args).stdin(input).stdout(File::create(&result).unwrap()).output().unwrap();
    (run.status.code().unwrap(), String::from_utf8(run.stderr).unwrap(), solv(&[&"dumpsolv", &result]).out)
}

#[test]
fn listed_files_come_first_and_a_bad_one_is_passed_over() {
    let folder = tempfile::tempdir().unwrap();
    let args = ["rpms2solv", "-k", "-0", "-m", "-", &format!("{KEYS}/ed.asc")];
    let (status, complaints, dump) = convert(folder.path(), &args, &format!("absent\0{KEYS}/rsa.asc\0"));
    assert!(status == 1 && complaints.starts_with("solv: absent: "), "{complaints}");
    assert!(dump.find("Rsa <rsa@").unwrap() < dump.find("Ed <ed@").unwrap());
}

#[test]
fn indexes_come_from_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let (_, _, dump) = convert(folder.path(), &["deb2solv", "-r"], "Package: a\nVersion: 7\n");
    assert!(dump.contains("solvable:evr: 7"), "{dump}");
    write(folder.path(), "info", "<media_info><info fn='a-1-2.noarch' license='MIT'/></media_info>");
    let (_, _, dump) = convert(folder.path(), &["mdk2solv", "-i", "info"], "@info@a-1-2.noarch@0@0@G\n");
    assert!(dump.contains("solvable:license: MIT"), "{dump}");
}

#[test]
fn a_system_has_its_database_and_products_under_the_root() {
    let folder = tempfile::tempdir().unwrap();
    let (status, complaints, _) = convert(folder.path(), &["rpmdb2solv", "-r", "."], "");
    assert!(status == 1 && complaints.starts_with("solv: ./var/lib/rpm: "), "{complaints}");
    std::fs::create_dir(folder.path().join("products.d")).unwrap();
    write(folder.path(), "products.d/a.prod", "<product><name>a</name></product>");
    let (_, _, dump) = convert(folder.path(), &["rpmdb2solv", "-n", "-r", ".", "-p", "/products.d"], "");
    assert!(dump.contains("solvable:name: product:a"), "{dump}");
}
