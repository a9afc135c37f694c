//! Packages and status files.

use solv_core::building::LoadFlags;
use solv_core::{DepKind, DistType};
use solv_formats::{Input, add_debdb, add_debpackages};

use crate::support::{MAIN, damaged_copies, empty_pool, load, outline, refusal};

pub const PACKAGES: &str = "\
Package: editor
Source: tools (2.0-1)
Version: 1:2.0-1+b1
Architecture: amd64
Essential: yes
Pre-Depends: libc (>= 2)
Depends: libc (>= 2), a:any (< 3) | b:amd64 | c,
 d(=1), d (= 1),
Conflicts: x, old (<< 2)
Breaks: same
Replaces: old, same, unrelated
Description: edits text
 First line.
 .
  Indented.
Tag: ignored,
 folded
Section: editors
Priority: optional
Maintainer: Team <team@example.org>
Filename: pool/e/editor.deb
Size: 1234
Installed-Size: 2
SHA1: 00112233445566778899aabbccddeeff00112233
MD5sum: 00112233445566778899aabbccddeeff

Package: bare
";

#[test]
fn fields_are_kept() {
    let pool = load(add_debpackages, PACKAGES).unwrap();
    assert_eq!(pool.chosen_dist_type(), Some(DistType::Deb));
    let editor = "name editor; arch amd64; evr 1:2.0-1+b1; provides editor = 1:2.0-1+b1; obsoletes old << 2; \
        obsoletes same; conflicts x; conflicts old << 2; conflicts same; requires a:any <= 3 | b:amd64 | c; \
        requires d = 1; requires solvable:prereqmarker; requires libc >= 2; sourcename tools; sourceevr 2.0-1; \
        essential; description First line.\n.\n Indented.; summary edits text; group editors; priority optional; \
        packager Team <team@example.org>; mediadir pool/e; mediafile editor.deb; downloadsize 1234; \
        installsize 2048; checksum 00112233445566778899aabbccddeeff00112233";
    assert_eq!(outline(&pool), ["", editor, "name bare; arch all; evr; provides bare =; sourcename"]);
}

#[test]
fn files_as_editors_save_them_give_the_same_packages() {
    // Enough for several blocks, so that the oddities also fall on their borders.
    let clean: String = (0..1500).map(|number| PACKAGES.replace("bare", &format!("p{number}")) + "\n").collect();
    let right = outline(&load(add_debpackages, &clean).unwrap());
    assert_eq!(right.len(), 3001);
    for odd in [
        format!("\u{feff}{}", clean.replace('\n', "\r\n").trim_end()),
        clean.replace("\n\n", "\n \t\n").replace("Depends:", "DEPENDS:").replace("\n d(", "\n# a comment\n\td("),
    ] {
        assert!(outline(&load(add_debpackages, odd).unwrap()) == right);
    }
}

#[test]
fn a_line_of_blanks_ends_a_stanza_only_before_a_repeated_field() {
    let text = "Package: a\nDescription: x\n one\n \n two\n\t\nSection: s\n \nVersion: 2\nPackage: b\n";
    let lines = outline(&load(add_debpackages, text).unwrap());
    assert_eq!(lines.len(), 3);
    assert!(lines[1].contains("description one\n\ntwo") && lines[1].contains("group s"), "{lines:?}");
    assert!(lines[2].starts_with("name b; arch all; evr 2"), "{lines:?}");
}

#[test]
fn errors_name_the_line() {
    let lead = "Package: p\n\n".repeat(50_000);
    for (text, message) in [
        ("Package: a\nDepends: b (>= , d e\n", "line 100002: bad dependency 'b (>= , d e'"),
        ("Package: a\nDepends: b [amd64]\n", "line 100002: bad dependency 'b [amd64]'"),
        ("Package: a\nDepends: b |\n", "line 100002: bad dependency 'b |'"),
        ("Package: a\nPackage: b\n", "line 100002: a second Package field"),
        ("Version: 1\n", "line 100001: the stanza names no package"),
        (" stray\n", "line 100001: expected 'Name: value', found ' stray'"),
        ("<html>\nPackage: a\n", "line 100001: expected 'Name: value', found '<html>'"),
        ("Package: a\n\0", "line 100002: this is not text"),
    ] {
        let refusal = refusal(add_debpackages, lead.clone() + text);
        assert!(refusal.starts_with(&format!("test: {message}")), "{refusal}");
    }
    assert!(refusal(add_debpackages, b"\xff\xfeP\0a\0").contains("UTF-16"));
    assert!(refusal(add_debpackages, format!("Package: a\nDepends: {}b", "a|".repeat(9999))).contains("operators"));
}

#[test]
fn the_database_has_only_what_is_installed() {
    let (root, mut pool) = (tempfile::tempdir().unwrap(), empty_pool());
    let missing = add_debdb(&mut pool, MAIN, root.path(), LoadFlags::empty()).unwrap_err();
    assert!(missing.file().unwrap().ends_with("var/lib/dpkg/status"));
    std::fs::create_dir_all(root.path().join("var/lib/dpkg")).unwrap();
    let status =
        "Package: gone\nStatus: deinstall ok config-files\n\nPackage: a\nVersion: 1\nStatus: hold ok installed\n";
    std::fs::write(root.path().join("var/lib/dpkg/status"), status).unwrap();
    add_debdb(&mut pool, MAIN, root.path(), LoadFlags::empty()).unwrap();
    assert_eq!(
        outline(&pool)[1..],
        ["name a; arch all; evr 1; provides a = 1; installstatus hold ok installed; sourcename"]
    );
}

#[test]
fn damage_gives_packages_or_a_line() {
    for copy in damaged_copies(PACKAGES.as_bytes(), 1000) {
        match load(add_debpackages, copy) {
            Ok(pool) => assert!(outline(&pool).len() > 1),
            Err(error) => assert!(error.line().is_some() || error.to_string().contains("UTF-16"), "{error}"),
        }
    }
}

#[test]
fn a_file_of_many_blocks_gives_what_its_stanzas_give_one_by_one() {
    let stanza = |n: usize| {
        let depends = format!("lib{} (>= {}) | p{}, base", n % 97, n % 13, n / 2);
        format!("Package: p{n}\nVersion: {}\nDepends: {depends}\nDescription: {}\n\n", n % 31, "word ".repeat(n % 400))
    };
    let stanzas: Vec<_> = (0..3000).map(stanza).collect();
    let mut singly = empty_pool();
    for stanza in &stanzas {
        add_debpackages(&mut singly, MAIN, &mut Input::new("one", stanza.as_bytes()), LoadFlags::REUSE_REPODATA)
            .unwrap();
    }
    let whole = load(add_debpackages, stanzas.concat()).unwrap();
    assert_eq!(outline(&whole), outline(&singly));
    // The order of ids shows in answers, so it must not depend on which thread was first.
    assert!(whole.solvables().all(|id| whole.deps(id, DepKind::Requires) == singly.deps(id, DepKind::Requires)));
}
