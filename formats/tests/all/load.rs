//! Files and folders, recognised by content.

use std::fs;
use std::io::Write;
use std::path::Path;

use solv_core::store::ChecksumKind;
use solv_core::{Pool, SelectFlags, SolvableId};
use solv_formats::{Content, Input, Output, digest::digest_of, load, with_deferred, write_solv};
use tempfile::tempdir;

use crate::support::{MAIN, content, empty_pool, fixture, plan};

const FIRST: SolvableId = SolvableId::from_index(2);
const ID: &str = "000102030405060708090a0b0c0d0e0f";
const DEBIAN: &str = "Package: a\nVersion: 1\nArchitecture: all\n";

/// Compressed as its name says.
fn place(dir: &Path, name: &str, text: &str) {
    fs::create_dir_all(dir.join(name).parent().unwrap()).unwrap();
    let mut file = Output::create(dir.join(name)).unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file.finish().unwrap();
}

/// An rpm-md repository with one package, whose changelogs are listed but absent.
fn place_repository(dir: &Path, package: &str) {
    let own = format!("<name>{package}</name><checksum type='md5'>{ID}</checksum><file>/bin/a</file>");
    let files =
        format!("<filelists><package pkgid='{ID}'><file>/bin/a</file><file>/lib/b</file></package></filelists>");
    let mut index = String::from("<repomd><data type='other'><location href='repodata/other.xml'/></data>");
    for (kind, text) in [("primary", format!("<metadata><package>{own}</package></metadata>")), ("filelists", files)] {
        let name = format!("repodata/{kind}.xml.gz");
        place(dir, &name, &text);
        let sum = hex::encode(digest_of(ChecksumKind::Sha256, fs::File::open(dir.join(&name)).unwrap()).unwrap());
        index +=
            &format!("<data type='{kind}'><location href='{name}'/><checksum type='sha256'>{sum}</checksum></data>");
    }
    place(dir, "repodata/repomd.xml", &(index + "</repomd>"));
}

fn loaded(path: impl AsRef<Path>) -> Pool {
    let mut pool = empty_pool();
    load(&mut pool, MAIN, path).unwrap();
    pool
}

fn names(pool: &Pool) -> Vec<String> {
    pool.solvables().map(|id| pool.str(pool.solvable(id).name).to_string()).collect()
}

fn refusal(path: impl AsRef<Path>) -> String {
    let mut pool = loaded(fixture("suse/comps.xml"));
    let state =
        |pool: &Pool| (content(pool, MAIN), pool.solvable_limit(), pool.repodatas(MAIN).count(), pool.dist_type());
    let before = state(&pool);
    let error = load(&mut pool, MAIN, path).unwrap_err();
    assert_eq!(state(&pool), before);
    error.to_string()
}

#[test]
fn a_file_is_told_by_its_content() {
    let dir = tempdir().unwrap();
    let sample = |name| fs::read_to_string(fixture("suse").join(name)).unwrap();
    for (text, first) in [
        (format!("\u{feff}# note\r\n\r\n{}", DEBIAN.to_lowercase()), "a"),
        ("<?xml version='1.0'?><!-- <html> --><metadata><package><name>b</name></package></metadata>".into(), "b"),
        ("=Ver: 3.0\n=Pkg: c 1 1 noarch\n=Req: d | e\n".into(), "c"),
        (sample("medium/descr/base.pat"), "pattern:base"),
        (sample("medium/content"), "product:Acme"),
        (sample("products.d/Acme.prod"), "product:Acme"),
        (sample("helix.xml"), "driver"),
        (sample("comps.xml"), "group:tools"),
        (sample("appdata.xml"), "application:Clock"),
    ] {
        place(dir.path(), "download.xz", &text);
        assert_eq!(names(&loaded(dir.path().join("download.xz")))[0], first);
    }
}

#[test]
fn what_is_no_metadata_is_refused() {
    let dir = tempdir().unwrap();
    assert!(refusal(dir.path()).ends_with("the folder has no package metadata of a known format"));
    for (text, reason) in [("", "it is empty"), ("<!DOCTYPE html><html>", "its root element is 'html'"), ("Hi", "'Hi'")]
    {
        place(dir.path(), "download", text);
        assert!(refusal(dir.path().join("download")).ends_with(reason));
    }
}

#[test]
fn file_lists_are_read_when_they_are_needed() {
    let dir = tempdir().unwrap();
    place_repository(dir.path(), "a");
    let mut pool = loaded(dir.path());
    let program = pool.intern("/bin/a");
    assert_eq!(pool.each_provider(program).collect::<Vec<_>>(), [FIRST]);
    assert!(pool.check_loaded(MAIN).is_err());

    let mut bytes = Vec::new();
    with_deferred(&mut pool, |pool| write_solv(pool, Content::Repo(MAIN), &mut bytes)).unwrap();
    drop(dir);
    let mut copy = empty_pool();
    solv_formats::load_input(&mut copy, MAIN, &mut Input::new("cache", &bytes[..])).unwrap();
    for pool in [pool, copy] {
        assert_eq!(pool.lookup_files(FIRST).unwrap(), ["/bin/a", "/lib/b"]);
    }
}

#[test]
fn checksums_are_checked_now_and_later() {
    let dir = tempdir().unwrap();
    place_repository(dir.path(), "a");
    let mut pool = loaded(dir.path().join("repodata/repomd.xml"));
    place(dir.path(), "repodata/filelists.xml.gz", "<filelists/>");
    for _ in 0..2 {
        let error = with_deferred(&mut pool, |pool| pool.lookup_files(FIRST)).unwrap_err().to_string();
        assert!(error.contains("filelists.xml.gz: its sha256 checksum is "), "{error}");
    }
    place(dir.path(), "repodata/primary.xml.gz", "<metadata/>");
    assert!(refusal(dir.path()).contains("primary.xml.gz: its sha256 checksum is "));
    fs::remove_file(dir.path().join("repodata/primary.xml.gz")).unwrap();
    assert!(refusal(dir.path()).contains("primary.xml.gz: No such file"));

    place(dir.path(), "content", &format!("DESCRDIR descr\nMETA MD5 {ID} packages\n"));
    place(dir.path(), "descr/packages", "=Pkg: a 1 1 noarch\n");
    fs::remove_dir_all(dir.path().join("repodata")).unwrap();
    assert!(refusal(dir.path()).contains("packages: its md5 checksum is "));
}

#[test]
fn a_listed_file_must_lie_in_the_repository() {
    let dir = tempdir().unwrap();
    place(dir.path(), "primary.xml", "<metadata/>");
    place(dir.path(), "a/repomd.xml", "<repomd><data type='primary'><location href='../primary.xml'/></data></repomd>");
    assert!(refusal(dir.path().join("a")).ends_with("the location ../primary.xml leaves the repository"));
}

#[test]
fn a_folder_of_repositories_is_read_whole_or_not_at_all() {
    let dir = tempdir().unwrap();
    place_repository(&dir.path().join("one"), "b");
    place_repository(&dir.path().join("two/deeper"), "c");
    for (name, text) in
        [("Packages", DEBIAN), ("Packages.gz", DEBIAN), ("README", "Hi"), ("Sources", "Package: s\nBinary: a")]
    {
        place(dir.path(), name, text);
    }
    fs::copy(fixture("suse/products.d/Acme.prod"), dir.path().join("Acme.prod")).unwrap();
    assert_eq!(names(&loaded(dir.path())), ["a", "b", "c"]);
    place(dir.path(), "two/deeper/repodata/primary.xml.gz", "");
    assert!(refusal(dir.path()).contains("deeper/repodata/primary.xml.gz"));
}

#[test]
fn a_file_with_the_name_of_an_index_must_be_one() {
    for name in ["Packages", "x_binary-amd64_Packages.gz", "repodata.json", "APKINDEX.tar.gz"] {
        let dir = tempdir().unwrap();
        place(dir.path(), "good/Packages", DEBIAN);
        place(dir.path(), &format!("bad/{name}"), "<html>Not found</html>");
        assert!(refusal(dir.path()).contains(&format!("bad/{name}: ")), "{name}");
    }
}

#[test]
fn a_damaged_advisory_file_fails_only_what_needs_it() {
    let dir = tempdir().unwrap();
    place_repository(dir.path(), "a");
    let entry = "<data type='updateinfo'><location href='repodata/updateinfo.xml'/></data></repomd>";
    let index = fs::read_to_string(dir.path().join("repodata/repomd.xml")).unwrap();
    place(dir.path(), "repodata/repomd.xml", &index.replace("</repomd>", entry));
    place(dir.path(), "repodata/updateinfo.xml", "<updates><update><id>1</id></update><upd");
    let mut pool = loaded(dir.path());
    assert_eq!((names(&pool), plan(&mut pool, &["a"])), (vec!["a".to_owned()], "a.noarch".to_owned()));
    let error =
        with_deferred(&mut pool, |pool| pool.select("patch:*", SelectFlags::NAME | SelectFlags::GLOB)).unwrap_err();
    assert!(error.to_string().contains("updateinfo.xml: line 1"), "{error}");
}

#[test]
fn each_repository_of_a_folder_has_its_own_file_lists() {
    let dir = tempdir().unwrap();
    for name in ["a", "b"] {
        place_repository(&dir.path().join(name), name);
    }
    let mut pool = loaded(dir.path());
    for id in [SolvableId::from_index(3), FIRST] {
        assert_eq!(with_deferred(&mut pool, |pool| pool.lookup_files(id)).unwrap(), ["/bin/a", "/lib/b"]);
    }
}

#[test]
fn real_metadata_has_its_known_counts() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data");
    if !data.is_dir() {
        // The test harness hides what `eprintln!` prints.
        return writeln!(std::io::stderr(), "skipped: there is no real metadata in {}", data.display()).unwrap();
    }
    let sets = [
        ("rpmmd/cs9-appstream", 17_649),
        ("rpmmd/cs9-baseos", 1125),
        ("rpmmd/rhel6", 3657 + 1448),
        ("rpmmd/sle15sp1", 3078 + 523 + 3),
        ("rpmmd/opensuse11.0-update", 2430 + 164),
        ("rpmmd/suse10.1-update", 1643),
        ("helix/suse10.1", 7418),
        ("helix/opensuse11.0-dvd", 5191 + 117 + 1),
        ("susetags/opensuse11.1", 3453 + 237 + 1),
        ("testcase/install-zypper", 31_819),
        ("testcase/real-life", 3348),
        ("testcase/yast", 23_328),
        ("testcase/distupgrade", 2444),
        ("testcase/instorder", 10_837),
        ("testcase/mediaorder", 2603),
        ("testcase/selection", 9263),
        ("testcase/language", 4482),
        ("testcase/patch", 515),
        ("testcase/solution", 1925),
        ("solv/opensuse-v8", 2627 + 159),
        ("products/sles15", 6),
        ("arch/sync", 231 + 2917 + 38),
        ("arch/local", 132),
        ("apk/alpine3.17", 5004),
        ("apk/installed", 14),
        ("apk/openwrt-v3", 146),
        ("apk/openwrt-v3-small", 1),
        ("mdk/smart-fixture", 2),
        ("appdata/fedora", 1746),
        ("cudf/rand600", 15_195),
        ("zchunk/obs-leap15.1", 290),
        ("rpm/centos-release", 3),
        ("rpm/format-v6", 2),
        ("rpmdb/sqlite-mariner2", 129),
        ("rpmdb/ndb-sle15", 35),
        ("rpmdb/bdb-libuuid", 1),
        // Some of the 11 files have more than one key.
        ("pubkey/distributions", 14),
    ];
    let faults = sets.into_iter().filter_map(|(name, count)| {
        let mut pool = empty_pool();
        let found = load(&mut pool, MAIN, data.join(name)).map(|()| pool.repo(MAIN).len()).map_err(|it| it.to_string());
        (found != Ok(count)).then(|| format!("{name}: {found:?} instead of {count}"))
    });
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}
