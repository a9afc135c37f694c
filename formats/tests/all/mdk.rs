//! The indexes of Mandriva and Mageia.

use solv_core::building::LoadFlags;
use solv_core::known;
use solv_formats::{Input, add_mdk, add_mdk_info};

use crate::support::{MAIN, empty_pool, load, outline, refusal};

const SYNTHESIS: &str = "\
@requires@sh[*]@b[*][>= 2]@py(c[x])[== 1]@(d[>= 1] with d[< 2])
@suggests@e
@future@ignored
@summary@mail@home
@filesize@5
@info@a-b-1-2-mdv2011.0.i586@3@10@Tools@mdv@2011.0
";

const INFO: &str = "<media_info>
<info fn='a-b-1-2-mdv2011.0.i586' distepoch='2011.0' url='' license='MIT'>Text</info>
<files fn='a-b-1-2-mdv2011.0.i586' disttag='mdv' distepoch='2011.0'>\n/usr/bin/a\n/top\n</files>
<info fn='unknown-1-1.noarch'>Other</info>
</media_info>";

#[test]
fn a_synthesis_reads_alike_however_it_was_saved() {
    let expected = "name a-b; arch i586; evr 3:1-2:2011.0; provides a-b = 3:1-2:2011.0; requires py(c[x]) = 1; \
                    requires (d >= 1 with d < 2); requires solvable:prereqmarker; requires sh; requires b >= 2; \
                    suggests e; summary mail@home; downloadsize 5; group Tools; installsize 10; \
                    mediafile a-b-1-2-mdv2011.0.i586.rpm";
    for text in [SYNTHESIS.into(), format!("\u{feff}\n{}", SYNTHESIS.trim_end().replace('\n', "\r\n"))] {
        assert_eq!(outline(&load(add_mdk, text).unwrap())[1..], [expected]);
    }
}

#[test]
fn info_and_files_add_to_it() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("synthesis.hdlist.cz"), SYNTHESIS).unwrap();
    std::fs::write(folder.path().join("info.xml"), INFO).unwrap();
    let mut pool = empty_pool();
    solv_formats::load(&mut pool, MAIN, folder.path()).unwrap();
    let [id] = pool.repo_solvables(MAIN).collect::<Vec<_>>()[..] else { panic!() };
    let keys = [known::SOLVABLE_DESCRIPTION, known::SOLVABLE_LICENSE, known::SOLVABLE_URL];
    let texts = keys.map(|key| pool.lookup_str(id, key).unwrap().map(|text| text.to_string()));
    assert_eq!(texts, [Some("Text".into()), Some("MIT".into()), None]);
    assert_eq!(pool.lookup_files(id).unwrap(), ["/usr/bin/a", "/top"]);
    let error = add_mdk_info(&mut pool, MAIN, &mut Input::new("test", INFO.as_bytes()), LoadFlags::empty());
    assert!(error.unwrap_err().to_string().contains("REPO_EXTEND_SOLVABLES"));
}

#[test]
fn faults_are_named() {
    for (line, message) in [
        ("@summary@cut", "the package that starts here has no @info@ line"),
        ("summary", "expected '@tag@value', found 'summary'"),
        ("@info@a-1-1.noarch@0", "expected 'package@epoch@size@group', found 'a-1-1.noarch@0'"),
        ("@info@a-1.noarch@0@0@G", "expected name-version-release.arch, found 'a-1.noarch'"),
    ] {
        assert_eq!(refusal(add_mdk, format!("{SYNTHESIS}{line}")), format!("test: line 7: {message}"));
    }
}
