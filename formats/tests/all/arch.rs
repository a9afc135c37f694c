use solv_core::building::LoadFlags;
use solv_core::{DistType, known};
use solv_formats::{ArchFlags, Input, add_arch_local, add_arch_pkg, add_arch_repo};

use crate::archives::{gzip, recognised, tar, text_of};
use crate::support::{MAIN, empty_pool, fixture, load, outline, refusal};

const EDITOR: &str = "name editor; arch any; evr 2.0-1; provides editor = 2.0-1; obsoletes old < 2; \
    requires words >= 1:4; requires libc; suggests spell >= 1:2; suggests theme; summary Edits text; \
    description Edits text; installsize 20; checksum 00112233445566778899aabbccddeeff; license MIT; license BSD";

fn database() -> Vec<u8> {
    let long = format!("{}-1-1/desc", "long".repeat(40));
    tar(&[
        ("editor-2.0-1/desc", &text_of("pacman/editor-2.0-1/desc")),
        (&long, b"%NAME%\r\nlong\r\n\r\n%FILENAME%\r\nlong.pkg.tar"),
        (&long.replace("desc", "depends"), b"%CONFLICTS%\neditor\n"),
    ])
}

#[test]
fn a_database_and_its_file_lists() {
    let mut pool = recognised(&gzip(&database()));
    let long = "name long; arch any; evr; provides long =; conflicts editor; mediafile long.pkg.tar";
    assert_eq!(outline(&pool)[1..], [EDITOR, long]);
    assert_eq!(pool.dist_type(), DistType::Arch);

    let list = text_of("pacman/editor-2.0-1/files");
    let files = tar(&[("editor-2.0-1/files", &list), ("editor-3-1/files", &list)]);
    add_arch_repo(&mut pool, MAIN, &mut Input::new("files", &files[..]), LoadFlags::EXTEND_SOLVABLES).unwrap();
    let lists: Vec<_> = pool.solvables().map(|id| pool.lookup_files(id).unwrap()).collect();
    assert_eq!(lists, [vec!["/usr", "/usr/bin/editor"], vec![]]);
}

#[test]
fn the_local_database() {
    let (mut pool, mut found) = (empty_pool(), empty_pool());
    add_arch_local(&mut pool, MAIN, &fixture("pacman"), LoadFlags::empty()).unwrap();
    solv_formats::load(&mut found, MAIN, fixture("pacman")).unwrap();
    assert_eq!(outline(&pool)[1..], [format!("{EDITOR}; filelist /usr; filelist /usr/bin/editor")]);
    assert_eq!(outline(&found), outline(&pool));
}

#[test]
fn a_package_file() {
    let file = gzip(&tar(&[(".BUILDINFO", b"format = 2"), (".PKGINFO", &text_of("PKGINFO"))]));
    let (mut pool, mut input) = (empty_pool(), Input::new("test", &file[..]));
    let id = add_arch_pkg(&mut pool, MAIN, &mut input, "x/e.pkg".as_ref(), LoadFlags::empty(), ArchFlags::WITH_PKGID);
    assert!(outline(&pool)[1].starts_with(
        "name editor; arch any; evr 2.0-1; provides tool = 3; provides editor = 2.0-1; requires words >= 4; \
         installsize 20; license MIT; mediadir x; mediafile e.pkg; pkgid "
    ));
    let md5 = solv_formats::digest::digest_of(solv_core::store::ChecksumKind::Md5, &text_of("PKGINFO")[..]).unwrap();
    assert_eq!(pool.lookup_checksum(id.unwrap(), known::SOLVABLE_PKGID).unwrap().unwrap().1, md5);
    assert_eq!(recognised(&file).dist_type(), DistType::Arch);
}

#[test]
fn faults_are_named() {
    for (bytes, message) in [
        (tar(&[("a-1/desc", b"%NAME%\na\n\nb")]), "a-1/desc: line 4: expected '%SECTION%', found 'b'"),
        (tar(&[("a-1/desc", b"%NAME%\na\n%VERSION%")]), "a-1/desc: line 3: a second name for one package: '%VERSION%'"),
        (tar(&[("a-1/desc", b"%VERSION%\n1")]), "'a-1': package has no name"),
        (tar(&[("README", b"")]), "not an arch database: it starts with 'README'"),
        (b"<html>".into(), "this is not a tar archive, or a damaged one"),
    ] {
        assert_eq!(refusal(add_arch_repo, bytes), format!("test: {message}"));
    }
    assert_eq!(load(add_arch_repo, tar(&[])).unwrap().solvables().count(), 0);
}

#[test]
fn a_cut_database_is_refused_even_between_two_entries() {
    let whole = database();
    for len in (0..whole.len() - 1000).step_by(64) {
        refusal(add_arch_repo, &whole[..len]);
    }
}
