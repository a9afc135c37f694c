//! Finding the lists, holds and installed packages of machines other than Debian's.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::Run;

/// The steps of a plan on a machine with these files, or the complaint.
fn plan(files: &[(&str, &[u8])], args: &str) -> String {
    let root = tempfile::tempdir().unwrap();
    for (path, content) in files {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_solv"));
    command.args(args.split(' ')).args(["--json", "--arch", "x86_64", "--root"]).arg(root.path());
    let run = Run::of(command.env("XDG_CACHE_HOME", root.path().join("cache")).output().unwrap());
    let Ok(answer) = serde_json::from_str::<Value>(&run.out) else { return run.err };
    let text = |step: &Value| ["action", "name", "version", "repo"].map(|key| step[key].as_str().unwrap()).join(" ");
    answer["steps"].as_array().unwrap().iter().map(text).collect::<Vec<_>>().join(", ")
}

#[test]
fn pacman_takes_the_first_repository_and_ignores_what_it_is_told_to() {
    let desc = |name: &str, version: &str| format!("%NAME%\n{name}\n\n%VERSION%\n{version}\n").into_bytes();
    let database = |version: &str| {
        let mut archive = tar::Builder::new(Vec::new());
        for name in ["a", "held"] {
            let (mut header, content) = (tar::Header::new_gnu(), desc(name, version));
            header.set_size(content.len() as u64);
            archive.append_data(&mut header, format!("{name}-{version}/desc"), &content[..]).unwrap();
        }
        archive.into_inner().unwrap()
    };
    let files: [(&str, &[u8]); _] = [
        ("etc/pacman.conf", b"[options]\nIgnorePkg = he* # why\n[core]\n#[testing]\n[extra]\n"),
        ("var/lib/pacman/local/ALPM_DB_VERSION", b"9\n"),
        ("var/lib/pacman/local/a-1-1/desc", &desc("a", "1-1")),
        ("var/lib/pacman/local/held-1-1/desc", &desc("held", "1-1")),
        ("var/lib/pacman/sync/core.db", &database("2-1")),
        ("var/lib/pacman/sync/extra.db", &database("3-1")),
        ("var/lib/pacman/sync/testing.db", &database("4-1")),
    ];
    assert_eq!(plan(&files, "upgrade"), "upgrade a 2-1 core");
}

#[test]
fn pacman_never_goes_back_on_a_version() {
    let database = |packages: &[(&str, &str, &str)]| {
        let mut archive = tar::Builder::new(Vec::new());
        for (name, version, needs) in packages {
            let content = format!("%NAME%\n{name}\n\n%VERSION%\n{version}\n\n%DEPENDS%\n{needs}\n");
            let mut header = tar::Header::new_gnu();
            header.set_size(content.len() as u64);
            archive.append_data(&mut header, format!("{name}-{version}/desc"), content.as_bytes()).unwrap();
        }
        archive.into_inner().unwrap()
    };
    let files: [(&str, &[u8]); _] = [
        ("etc/pacman.conf", b"[core]\n[extra]\n"),
        ("var/lib/pacman/local/ALPM_DB_VERSION", b"9\n"),
        (
            "var/lib/pacman/sync/core.db",
            &database(&[("app", "1-1", "gone"), ("tool", "1-1", "lib>=2"), ("lib", "1-1", "")]),
        ),
        ("var/lib/pacman/sync/extra.db", &database(&[("app", "2-1", ""), ("lib", "2-1", "")])),
    ];
    assert_eq!(plan(&files, "install tool"), "install lib 2-1 extra, install tool 1-1 core");
    assert_eq!(plan(&files, "install app"), "");
}

#[test]
fn apk_keeps_what_its_world_pins() {
    let index = |version| format!("P:a\nV:{version}\nA:x86_64\n\nP:held\nV:{version}\nA:x86_64\n\n").into_bytes();
    let files: [(&str, &[u8]); _] = [
        ("etc/apk/world", b"a>=1\nheld=1-r0\n"),
        ("lib/apk/db/installed", &index("1-r0")),
        ("var/cache/apk/APKINDEX.1", &index("2-r0")),
    ];
    assert_eq!(plan(&files, "upgrade"), "upgrade a 2-r0 APKINDEX.1");
}

#[test]
fn rpm_uses_the_cache_of_dnf() {
    // An ndb database of one page, whose slots are all free.
    let header = [&b"RpmP"[..], &[0u32, 1, 1, 1, 0, 0, 0].map(u32::to_le_bytes).concat()].concat();
    let database = [header, [&b"Slot"[..], &[0; 12]].concat().repeat(254)].concat();
    let files: [(&str, &[u8]); _] = [
        ("var/lib/rpm/Packages.db", &database),
        (
            "var/cache/dnf/base/repodata/repomd.xml",
            b"<repomd><data type='primary'><location href='repodata/primary.xml'/></data></repomd>",
        ),
        (
            "var/cache/dnf/base/repodata/primary.xml",
            b"<metadata><package><name>a</name><arch>noarch</arch><version ver='1' rel='2'/></package></metadata>",
        ),
    ];
    assert_eq!(plan(&files, "install a"), "install a 1-2 base");
    assert!(plan(&files[1..], "install a").contains("found no database of dpkg, rpm, pacman or apk"));
}
