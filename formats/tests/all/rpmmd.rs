//! rpm-md, and the XML under it.

use solv_core::building::LoadFlags;
use solv_core::dataiterator::{DataIterator, Element, Query, Scope};
use solv_core::{SolvableId, known};
use solv_formats::{Input, add_deltainfoxml, add_repomdxml, add_rpmmd, add_updateinfoxml};

use crate::support::{MAIN, Reader, damaged_copies, load, outline, refusal};

pub const PRIMARY: Reader = |pool, repo, input, flags| add_rpmmd(pool, repo, input, None, flags);
const DIGEST: &str = "00112233445566778899aabbccddeeff";

pub const DOCUMENT: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns="http://linux.duke.edu/metadata/common" xmlns:rpm="http://linux.duke.edu/metadata/rpm">
<package type="rpm">
  <name>editor</name><arch>x86_64</arch><version epoch="0" ver="2" rel="1"/>
  <checksum type="MD5">00112233445566778899aabbccddeeff</checksum>
  <summary>café &amp; more</summary><summary lang="de">Kaffee</summary>
  <description>Edits.

Authors:
--------
    The team
</description>
  <url/><size package="10" installed="20"/><location href="x86_64/editor-2-1.x86_64.rpm"/>
  <format>
    <rpm:license>MIT</rpm:license><rpm:sourcerpm>tools-2-1.src.rpm</rpm:sourcerpm>
    <rpm:provides><rpm:entry name="locale(de)"/></rpm:provides>
    <rpm:requires>
      <rpm:entry name="/bin/sh"/><rpm:entry name="lib" flags="GE" epoch="1" ver="3"/>
      <rpm:entry name="(a &gt; 1 or b)"/><rpm:entry name="/bin/sh" pre="1"/>
    </rpm:requires>
    <file>/usr/bin/editor</file>
  </format>
</package>
</metadata>
"#;

pub const EDITOR: &str = "name editor; arch x86_64; evr 2-1; provides locale(de); provides editor = 2-1; \
    requires lib >= 1:3; requires (a > 1 or b); requires solvable:prereqmarker; requires /bin/sh; \
    supplements namespace:language(de); checksum 00112233445566778899aabbccddeeff; summary café & more; \
    summary:de Kaffee; description Edits.; authors The team; installsize 20; downloadsize 10; mediadir; mediafile; \
    license MIT; sourcename tools; sourceevr; sourcearch src; filelist /usr/bin/editor";

#[test]
fn all_spellings_of_a_document_give_the_same_package() {
    let latin_1 = DOCUMENT.replace("UTF-8", "ISO-8859-1").chars().map(|character| character as u8).collect();
    let long_comment = format!("<!-- {} --><format >", "<not a='tag'>\n".repeat(100_000));
    for odd in [
        DOCUMENT.into(),
        latin_1,
        format!("\u{feff}{}", DOCUMENT.replace('\n', "\r\n")).into_bytes(),
        DOCUMENT.replace("rpm:", "ns1:").replace("xmlns:rpm", "xmlns:ns1").into(),
        DOCUMENT.replace("é &amp;", "&#xe9;<![CDATA[ &]]><unknown>skipped</unknown><?pi?>").into(),
        DOCUMENT.replace('"', "'").replace("name='", "name\n= '").into(),
        DOCUMENT
            .replace("<format>", &long_comment)
            .replace("<metadata", "<!DOCTYPE m [<!ELEMENT m ANY>]><metadata")
            .into(),
    ] {
        assert_eq!(outline(&load(PRIMARY, odd).unwrap()), ["filteredfilelist", EDITOR]);
    }
}

#[test]
fn extensions_find_their_package_by_checksum() {
    let mut pool = load(PRIMARY, DOCUMENT).unwrap();
    let document = format!(
        r#"<filelists><package pkgid="ffff0000"><file>/lost</file></package>
        <package pkgid="{DIGEST}"><version ver="9"/><file>/usr//share/a</file><file>b</file>
        <changelog date="5" author="team">first</changelog>
        <diskusage><dirs><dir name="/usr/" size="9" count="3"/><dir name="usr/share" size="4" count="3"/></dirs></diskusage>
        </package></filelists>"#
    );
    PRIMARY(&mut pool, MAIN, &mut Input::new("test", document.as_bytes()), LoadFlags::EXTEND_SOLVABLES).unwrap();
    assert_eq!(pool.lookup_files(SolvableId::from_index(2)).unwrap(), ["/usr/share/a", "/b"]);
    let added = "filelist /usr/share/a; filelist /b; changelog; changelog:time 5; changelog:author team; \
        changelog:text first; diskusage /usr 5 0; diskusage /usr/share 4 3";
    assert_eq!(outline(&pool)[1..], [EDITOR.replace("filelist /usr/bin/editor", added)]);
}

#[test]
fn errors_name_the_line() {
    for (from, to, message) in [
        ("</metadata>\n", "", "line 24: the file ends within the element 'metadata'"),
        ("</arch>", "</name>", "line 4: expected the end of 'arch'"),
        ("&amp;", "&nbsp;", "line 6: unknown entity or stray '&'"),
        ("rel=\"1\"", "rel=1", "line 4: malformed or incomplete tag"),
        ("MD5", "crc", "line 5: unknown checksum type: 'crc'"),
        ("eeff", "", "line 5: invalid md5 checksum"),
        ("<metadata", "<html", "line 2: this is not rpm-md package metadata: its root is 'html'"),
        ("</metadata>", "</metadata><metadata/>", "line 24: a second root element"),
        ("<url/>", "<!-- ", "line 13: the file ends within '<!--"),
        ("<url/>", &"<x>".repeat(5000), "line 13: elements are nested more than 4096 deep"),
        ("UTF-8", "EBCDIC", "line 1: unknown encoding 'EBCDIC'"),
        (DOCUMENT, "Package: a\n", "line 1: this is not XML"),
        (DOCUMENT, "", "line 1: this is not rpm-md package metadata"),
    ] {
        let refusal = refusal(PRIMARY, DOCUMENT.replace(from, to));
        assert!(refusal.starts_with(&format!("test: {message}")), "{refusal}");
    }
    let latin_1: Vec<u8> = DOCUMENT.chars().map(|character| character as u8).collect();
    assert!(refusal(PRIMARY, latin_1).starts_with("test: line 6: the text is not UTF-8"));
}

#[test]
fn no_cut_or_damage_goes_unnamed() {
    for len in 0..DOCUMENT.trim_end().len() {
        assert!(refusal(PRIMARY, &DOCUMENT.as_bytes()[..len]).contains("line "));
    }
    for copy in damaged_copies(DOCUMENT.as_bytes(), 1000) {
        assert!(load(PRIMARY, copy).err().is_none_or(|error| error.file() == Some("test")));
    }
}

#[test]
fn repomd_fills_the_repository_attributes() {
    let document = format!(
        r#"<repomd><revision>7</revision><tags><content>binary</content><distro cpeid="cpe:/o:x">X</distro></tags>
        <data type="primary"><checksum type="md5">{DIGEST}</checksum><location href="p.gz"/><timestamp>12.5</timestamp></data>
        <data type="other"><timestamp>9</timestamp><size>3</size></data></repomd>"#
    );
    let meta = format!(
        "revision 7; keywords binary; distros; product:cpeid cpe:/o:x; product:label X; repomd; repomd:type primary; \
        repomd:checksum {DIGEST}; repomd:location p.gz; repomd:timestamp 12; repomd; repomd:type other; \
        repomd:timestamp 9; repomd:size 3; timestamp 12"
    );
    assert_eq!(outline(&load(add_repomdxml, document).unwrap()), [meta]);
}

#[test]
fn an_update_conflicts_with_what_it_fixes() {
    let document = r#"<updates><update from="team" version="2" type="security"><id>SA-1</id><title>fix</title>
        <issued date="1970-01-02 00:00:01"/><updated date="5"/><references><reference id="9" type="cve"/></references>
        <pkglist><collection><package name="a" version="1" release="2" arch="i686">
        <reboot_suggested>True</reboot_suggested></package></collection></pkglist></update></updates>"#;
    let member = "update:collection; update:collection:name a; update:collection:evr 1-2; update:collection:arch i686; \
        update:reboot";
    let patch = format!(
        "name patch:SA-1; arch noarch; evr 2; vendor team; provides patch:SA-1 = 2; conflicts a.i686 < 1-2; \
        conflicts a.noarch < 1-2; patchcategory security; summary fix; update:reference; update:reference:id 9; \
        update:reference:type cve; update:reboot; {member}; update:collectionlist; {member}; buildtime 86401"
    );
    assert_eq!(outline(&load(add_updateinfoxml, document).unwrap())[1..], [patch]);
}

#[test]
fn deltas_give_back_their_location_and_sequence() {
    let document = r#"<prestodelta><newpackage name="a-b" version="2" release="1" arch="x">
        <delta oldversion="1" oldrelease="1"><filename>d/a-b-1_2.x.drpm</filename><sequence>a-b-1-1-f00</sequence></delta>
        </newpackage></prestodelta>"#;
    let pool = load(add_deltainfoxml, document).unwrap();
    let query = Query { key: Some(known::REPOSITORY_DELTAINFO), ..Query::default() };
    let found = DataIterator::new(Scope::AllMeta, query).collect(&pool).unwrap();
    let Element::Structure { position, count: 1 } = found[0].element else { panic!("not one delta") };
    assert_eq!(pool.lookup_delta_location(position).unwrap(), "d/a-b-1_2.x.drpm");
    assert_eq!(pool.lookup_delta_sequence(position).unwrap().unwrap(), "a-b-1-1-f00");
    assert!(outline(&pool)[0].contains("locname a; delta:locevr b-1_2; delta:locsuffix x.drpm; delta:baseevr 1-1"));
}

#[test]
fn a_document_is_read_in_the_encoding_that_it_declares() {
    let text = |label: &str| {
        format!("<?xml version='1.0' encoding='{label}'?><metadata><package><name>я€</name></package></metadata>")
    };
    let right = outline(&load(PRIMARY, text("UTF-8")).unwrap());
    let cyrillic = text("windows-1251")
        .chars()
        .map(|it| match it {
            'я' => 0xff,
            '€' => 0x88,
            _ => it as u8,
        })
        .collect();
    let wide = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", text("UTF-16")).encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for bytes in [cyrillic, wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert_eq!(outline(&load(PRIMARY, bytes).unwrap()), right);
    }
}
