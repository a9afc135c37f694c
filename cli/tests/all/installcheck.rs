use tempfile::tempdir;

use crate::{solv, write};

const PACKAGES: &str = "Package: app\nVersion: 1\nArchitecture: amd64\nDepends: lib (>= 2)\n
Package: lib\nVersion: 1\nArchitecture: amd64\n
Package: docs\nVersion: 1\nArchitecture: all\nConflicts: lib\n";

#[test]
fn reports_what_cannot_be_installed_and_why() {
    let folder = tempdir().unwrap();
    let result = solv(&[&"installcheck", &"amd64", &write(folder.path(), "Packages", PACKAGES)]);
    let report =
        "can't install app-1.amd64:\n  nothing provides lib >= 2 needed by app-1.amd64\n    (we have lib-1.amd64)\n";
    assert_eq!((result.status, &*result.out), (1, report));
}

#[test]
fn unchecked_repositories_only_meet_dependencies() {
    let folder = tempdir().unwrap();
    let main = write(folder.path(), "Packages", PACKAGES);
    let more = "Package: lib\nVersion: 2\nArchitecture: amd64\n\nPackage: bad\nVersion: 1\nArchitecture: all\nDepends: nothing\n";
    let more = write(folder.path(), "more_Packages", more);
    assert_eq!(solv(&[&"installcheck", &"amd64", &main, &"--nocheck", &more]).status, 0);
    assert_eq!(solv(&[&"installcheck", &"amd64", &main, &more]).status, 1);
    assert_eq!(solv(&[&"installcheck", &"amd64", &"--exclude", &"other bad", &main, &more]).status, 0);
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let folder = tempdir().unwrap();
    let result = solv(&[&"installcheck", &"amd64", &write(folder.path(), "Packages", "<html>\n")]);
    assert!(result.status == 1 && result.err.contains("Packages: this is not package metadata"), "{result:?}");
}
