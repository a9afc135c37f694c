//! `.deb` files, which are put together here.

use solv_core::building::LoadFlags;
use solv_core::{DistType, Pool, RepoId};
use solv_formats::{Input, Result, add_deb};

use crate::support::{MAIN, empty_pool, load, outline, refusal};

const CONTROL: &str = "Package: a\nVersion: 1\nDepends: b (>= 2)\n";

fn tar(name: &str, text: &str) -> Vec<u8> {
    let (mut builder, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_gnu());
    header.set_size(text.len() as u64);
    builder.append_data(&mut header, name, text.as_bytes()).unwrap();
    builder.into_inner().unwrap()
}

fn deb(name: &str, content: &[u8]) -> Vec<u8> {
    let mut file = b"!<arch>\n".to_vec();
    for (name, content) in
        [("debian-binary", &b"2.0\n"[..]), ("_extra", b"odd"), (name, content), ("data.tar/", b"data")]
    {
        file.extend(format!("{name:48}{:<10}`\n", content.len()).bytes().chain(content.iter().copied()));
        file.resize(file.len().next_multiple_of(2), b'\n');
    }
    file
}

fn read(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_deb(pool, repo, input, "pool/a.deb".as_ref(), flags, false).map(drop)
}

#[test]
fn the_control_file_is_the_package() {
    let plain = tar("control", CONTROL);
    for file in [deb("control.tar", &plain), deb("control.tar.zst", &zstd::encode_all(&plain[..], 1).unwrap())] {
        let pool = load(read, &file).unwrap();
        let start =
            "name a; arch all; evr 1; provides a = 1; requires b >= 2; sourcename; mediadir pool; mediafile a.deb";
        assert_eq!(outline(&pool)[1], format!("{start}; downloadsize {}", file.len()));
        assert_eq!(pool.chosen_dist_type(), Some(DistType::Deb));
    }
}

#[test]
fn a_file_on_disk_is_measured_without_being_read() {
    let (folder, file) = (tempfile::tempdir().unwrap(), deb("control.tar", &tar("control", CONTROL)));
    let (path, mut pool) = (folder.path().join("a"), empty_pool());
    std::fs::write(&path, &file[..file.len() - 1]).unwrap();
    assert!(solv_formats::load(&mut pool, MAIN, &path).unwrap_err().to_string().ends_with("a: unexpected EOF"));
    std::fs::write(&path, &file).unwrap();
    solv_formats::load(&mut pool, MAIN, folder.path()).unwrap();
    assert!(outline(&pool)[1].ends_with(&format!("mediafile a; downloadsize {}", file.len())));
}

#[test]
fn faults_are_named() {
    let with = |text: &str| deb("control.tar", &tar("control", text));
    for (file, message) in [
        (CONTROL.into(), "not a deb package"),
        (deb("data.tar", b""), "control.tar is not second entry"),
        (deb("control.tar", &tar("md5sums", "")), "control.tar contains no control file"),
        (deb("control.tar", &tar("control", CONTROL)[..520]), "control.tar is cut"),
        (deb("control.tar.gz", b"\x1f\x8b"), "control.tar decompression error"),
        (with(""), "control: it describes 0 packages instead of one"),
        (with("Package: a\n\nPackage: b"), "control: it describes 2 packages instead of one"),
        (with("Package: a\nnonsense"), "control: line 2: expected 'Name: value'"),
        (with(CONTROL)[..300].into(), "unexpected EOF"),
    ] {
        let found = refusal(read, file);
        assert!(found.starts_with(&format!("test: {message}")), "{found}");
    }
}
