//! susetags, content, helix, products, comps and appdata.

use std::fs;

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};
use solv_formats::{self as formats, Input, Result, SusetagsOptions};

use crate::support::{MAIN, Reader, content, damaged_copies, empty_pool, fixture, load, outline, refusal};

const NEW: LoadFlags = LoadFlags::empty();

fn susetags(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    formats::add_susetags(pool, repo, input, SusetagsOptions::default(), flags)
}

fn sample(name: &str) -> String {
    fs::read_to_string(fixture("suse").join(name)).unwrap()
}

fn read(reader: Reader, name: &str) -> Vec<String> {
    outline(&load(reader, sample(name)).unwrap())
}

/// Each of the values, which `; ` separates, is among those found.
#[track_caller]
fn assert_has(found: &str, wanted: &str) {
    for value in wanted.split("; ") {
        assert!(found.split("; ").any(|other| other == value), "no '{value}' in: {found}");
    }
}

#[test]
fn a_susetags_folder() {
    let mut pool = empty_pool();
    formats::load(&mut pool, MAIN, fixture("suse/medium")).unwrap();
    let [meta, product, copy, clock, sharer, pattern] = &outline(&pool)[..] else { panic!("{:?}", outline(&pool)) };
    assert_has(meta, "product:cpeid cpe:/o:acme:2; keywords stable; susetags:defaultvendor Acme; filteredfilelist");
    assert_has(meta, "delta:locdir x86_64; delta:locevr 1.1_1.2; delta:downloadsize 77; delta:baseevr 1.1-1");
    assert_has(product, "name product:Acme; evr 2-1; arch x86_64; summary:de Acme-Linux; product:url b");
    assert_has(copy, "arch i586; provides product:Acme = 2-1; summary Acme Linux");
    assert_has(
        clock,
        "evr 1.2-3; vendor Acme; requires base >= 2.0; requires solvable:prereqmarker; filelist /usr/bin/clock",
    );
    assert_has(clock, "sourcename clocks; sourceevr; medianr 2; mediadir; mediafile; installsize 4096");
    assert_has(clock, "diskusage /usr 3 1; diskusage /usr/my bin 12 3; description:de Eine Uhr.\n\n# Sie tickt.");
    assert!(clock.contains("supplements ") && !clock.contains("provides /usr/bin/clock"), "{clock}");
    assert_has(sharer, "vendor Other; license MIT; description:de Eine Uhr.\n\n# Sie tickt.");
    assert!(["size", "media", "checksum", "diskusage", "source"].iter().all(|key| !sharer.contains(key)), "{sharer}");
    assert_has(pattern, "name pattern:base; evr 2; requires pattern:minimal; requires clock; recommends alarm");
    assert_has(pattern, "category:de Grundlagen; isvisible; extends pattern:minimal");
}

#[test]
fn later_files_of_a_stream_can_extend() {
    let text =
        "=Ver: 2.0\n=Pkg: a 1 1 noarch\n=Ver: 2.0\n=Lan: de\n=Pkg: a 1 1 noarch\n=Sum:  Eins\n=Req: b\n=Vnd: V\n";
    let (mut pool, options) = (empty_pool(), SusetagsOptions { extends_or_adds: true, ..SusetagsOptions::default() });
    formats::add_susetags(&mut pool, MAIN, &mut Input::new("test", text.as_bytes()), options, NEW).unwrap();
    assert_eq!(
        outline(&pool)[1..],
        ["name a; arch noarch; evr 1-1; vendor V; provides a = 1-1; requires b; summary:de  Eins"]
    );
    assert_eq!(load(susetags, text).unwrap().repo(MAIN).len(), 2);
}

#[test]
fn a_failed_extension_changes_nothing() {
    let mut pool = load(susetags, "=Pkg: a 1 1 noarch\n").unwrap();
    let (before, text) = (content(&pool, MAIN), "=Pkg: a 1 1 noarch\n=Req: b\n=Sum: one\n=Pkg: b 1 1 noarch\nbad");
    assert!(susetags(&mut pool, MAIN, &mut Input::new("test", text.as_bytes()), LoadFlags::EXTEND_SOLVABLES).is_err());
    assert_eq!(content(&pool, MAIN), before);
}

#[test]
fn editors_make_no_difference() {
    for (reader, name) in [(susetags as Reader, "medium/descr/packages"), (formats::add_content, "medium/content")] {
        let saved = format!("\u{feff}\n{}", sample(name).trim_end()).replace('\n', "\r\n");
        assert_eq!(outline(&load(reader, saved).unwrap()), read(reader, name));
    }
}

#[test]
fn malformed_files_are_refused() {
    let package = |rest: &str| format!("=Pkg: a 1 1 noarch\n{rest}");
    let helix = |inside: &str| format!("<channel><subchannel><package>{inside}</package></subchannel></channel>");
    let cases: [(Reader, String, &str); 12] = [
        (susetags, "<html>".into(), "line 1: bad line '<html>'"),
        (susetags, "=Pkg: a 1\n".into(), "line 1: expected name, version, release and architecture, found 'a 1'"),
        (susetags, "=Sum: text\n".into(), "line 1: the tag 'Sum' belongs to no package"),
        (susetags, package("=Req: b ~ 1"), "line 2: unknown relation: '~'"),
        (susetags, package("=Req: b >="), "line 2: bad dependency: 'b >='"),
        (susetags, package("+Req:\nb\n"), "the file ends within the block 'Req'"),
        (formats::add_content, "PRODUCT a\n<p>".into(), "line 2: bad line '<p>'"),
        (formats::add_content, "PRODUCT a\nKEY MD5 00 k".into(), "line 2: invalid md5 checksum '00'"),
        (formats::add_helix, helix(""), "line 1: the package that ends here has no name"),
        (formats::add_helix, helix("<requires><dep name='a' op='?'/></requires>"), "line 1: unknown relation: '?'"),
        (
            formats::add_comps,
            "<comps><group><id>a</id></group>".into(),
            "line 1: the file ends within the element 'comps'",
        ),
        (formats::add_appdata, "<html/>".into(), "line 1: this is not appdata: its root is 'html'"),
    ];
    for (reader, text, message) in cases {
        assert_eq!(refusal(reader, text), format!("test: {message}"));
    }
}

#[test]
fn damaged_files_are_read_or_leave_no_trace() {
    let readers: [Reader; 5] =
        [susetags, formats::add_content, formats::add_helix, formats::add_comps, formats::add_appdata];
    let names = ["medium/descr/packages", "old-content", "helix.xml", "comps.xml", "appdata.xml"];
    for (reader, name) in readers.into_iter().zip(names) {
        for bytes in damaged_copies(sample(name).as_bytes(), 100).filter(|bytes| load(reader, bytes).is_err()) {
            assert!(refusal(reader, bytes).starts_with("test: "));
        }
    }
}

#[test]
fn old_content_has_dependencies() {
    let found = read(formats::add_content, "old-content");
    assert_has(&found[0], "susetags:file:type META; susetags:file:name a file");
    assert_has(&found[1], "name product:Old; requires release = 10; requires pattern:base; product:type base");
}

#[test]
fn helix() {
    let found = read(formats::add_helix, "helix.xml");
    assert_has(&found[1], "arch i586; evr 1:1-2; requires kernel(smp:usb) = ab; requires solvable:prereqmarker");
    assert_has(&found[1], "recommends pattern:base >= 1; supplements usb");
    assert_eq!(found[2], "name driver; arch src; evr 1; buildtime 7");
    assert_has(&found[3], "name pattern:base; arch noarch");
}

#[cfg(unix)]
#[test]
fn products_come_from_the_first_folder_that_exists() {
    let root = tempfile::tempdir().unwrap();
    let place = |name: &str, text: &str| {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    };
    let products = || {
        let mut pool = empty_pool();
        formats::add_products(&mut pool, MAIN, &root.path().join("products.d"), root.path(), NEW)
            .map(|()| outline(&pool))
    };
    place("etc/lsb-release", "LSB 1\n");
    place("etc/my-release", "My OS 1.2 (X86)\nVERSION = 1.2\n");
    assert_eq!(products().unwrap()[1..], ["name product:My OS; arch x86; evr 1.2; provides product:My OS = 1.2"]);
    place("var/lib/zypp/db/products/1", "<product type='base'><name>Z</name><version ver='1' rel='2'/></product>");
    assert_has(&products().unwrap()[1], "name product:Z; evr 1-2; product:type base");
    place("products.d/Acme.prod", &sample("products.d/Acme.prod"));
    std::os::unix::fs::symlink("Acme.prod", root.path().join("products.d/baseproduct")).unwrap();
    let [_, product] = &products().unwrap()[..] else { panic!() };
    assert_has(product, "evr 2-0; product:endoflife 951868800; product:regtarget acme-2; product:type base");
    assert_has(product, "product:updates:repoid acme-updates; product:url:type releasenotes; summary:de Acme-Linux");
    fs::remove_file(root.path().join("products.d/baseproduct")).unwrap();
    assert!(!products().unwrap()[1].contains("product:type base"));
    place("products.d/baseproduct", "Acme.prod");
    assert_has(&products().unwrap()[1], "product:type base");
    place("products.d/cut.prod", "<product>");
    let mut pool = empty_pool();
    formats::add_products(&mut pool, MAIN, &root.path().join("products.d"), root.path(), NEW).unwrap();
    assert!(formats::take_faults(&mut pool, MAIN)[0].to_string().contains("cut.prod: line 1"));
    assert_has(&outline(&pool)[1], "name product:Acme");
}

#[test]
fn packages_announce_patterns_and_products() {
    let mut pool = load(susetags, sample("announcing")).unwrap();
    let mut installed = pool.clone();
    for _ in 0..2 {
        formats::add_automatic_patterns(&mut pool, MAIN).unwrap();
        formats::add_automatic_products(&mut pool, MAIN).unwrap();
    }
    let [pattern, product] = &outline(&pool)[4..] else { panic!("{:?}", outline(&pool)) };
    assert_has(pattern, "name pattern:base-system; evr 2-1; requires patterns-base = 2-1; summary Base; order 10");
    assert_has(pattern, "provides autopattern() = patterns-base; category:de Grund lagen; isvisible");
    assert_has(product, "name product:Acme; evr 2-0; requires product(Acme) = 2-0; obsoletes product:Old < 11");
    assert_has(
        product,
        "provides autoproduct() = acme-release; product:shortlabel Acme 2; product:url a/b; buildtime 5",
    );
    installed.set_installed(Some(MAIN));
    formats::add_automatic_products(&mut installed, MAIN).unwrap();
    assert_eq!(installed.repo(MAIN).len(), 3);
}

#[test]
fn comps() {
    let found = read(formats::add_comps, "comps.xml");
    assert_has(
        &found[1],
        "name group:tools; requires saw; recommends file; suggests awl; summary:de Werkzeuge; isdefault",
    );
    assert!(found[1].contains("blade if saw") && !found[1].contains("isvisible"), "{found:?}");
    assert_has(&found[2], "requires group:tools; recommends group:light; suggests group:radio; order 5; isvisible");
}

#[test]
fn appdata() {
    let [_, clock, alarm] = &read(formats::add_appdata, "appdata.xml")[..] else { panic!() };
    assert_has(clock, "name application:Clock; requires clock; provides application-appdata(clock); keywords time");
    assert_has(clock, "description It tells\nthe time.\n\n  - Hours\n    and days\n  - Minutes\n\n 1. Look");
    assert_has(alarm, "name application:alarm; requires appdata(alarm.appdata.xml); category desktop");

    let (folder, mut pool) = (tempfile::tempdir().unwrap(), empty_pool());
    fs::write(folder.path().join("own.metainfo.xml"), "<component><id>a.desktop</id></component>").unwrap();
    fs::write(folder.path().join("other.xml"), "<html/>").unwrap();
    formats::add_appdata_folder(&mut pool, MAIN, folder.path(), NEW).unwrap();
    assert_has(&outline(&pool)[1], "requires appdata(own.metainfo.xml)");
}
