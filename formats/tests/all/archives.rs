//! Builds the tar archives that Arch and apk use.

use std::io::Write;

use crate::support::fixture;

pub fn text_of(name: &str) -> Vec<u8> {
    std::fs::read(fixture(name)).unwrap()
}

pub fn tar(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        builder.append_data(&mut header, path, *content).unwrap();
    }
    builder.into_inner().unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// What `load` makes of a file whose name says nothing.
pub fn recognised(bytes: &[u8]) -> solv_core::Pool {
    let read = |pool: &mut _, repo, input: &mut solv_formats::Input<'_>, _| solv_formats::load_input(pool, repo, input);
    crate::support::load(read, bytes).unwrap()
}

#[test]
fn each_text_format_is_recognised() {
    use solv_core::DistType;
    for (name, dist) in
        [("repodata.json", DistType::Conda), ("APKINDEX", DistType::Apk), ("problem.cudf", DistType::Arch)]
    {
        let pool = recognised(&gzip(&text_of(name)));
        assert_eq!((pool.solvables().count(), pool.dist_type()), (2, dist), "{name}");
    }
    assert_eq!(recognised(b"package: a\nversion: 1\ndepends: b >= 2\n").dist_type(), DistType::Arch);
    assert_eq!(recognised(b"package: a\nversion: 1\ndepends: b (>= 2)\n").dist_type(), DistType::Deb);
}
