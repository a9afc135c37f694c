//! The verbs that plan and query, and `solv-edsp`.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use serde_json::Value;
use tempfile::TempDir;

use crate::{Run, solv, write};

/// Packages in short: `name version; Field: value; ...`.
fn index(packages: &[&str], extra: &str) -> String {
    let stanza = |package: &&str| {
        let (head, fields) = package.split_once("; ").unwrap_or((package, "Section: misc"));
        let (name, version) = head.split_once(' ').unwrap();
        let (name, arch) = name.split_once(':').unwrap_or((name, "amd64"));
        format!("Package: {name}\nVersion: {version}\nArchitecture: {arch}\n{extra}{}\n\n", fields.replace("; ", "\n"))
    };
    packages.iter().map(stanza).collect()
}

/// The root folder of a Debian machine.
struct Machine(TempDir);

impl Machine {
    const LIST: &str = "var/lib/apt/lists/mirror_dists_stable_main_binary-amd64_Packages";

    fn new(installed: &[&str], offered: &[&str]) -> Self {
        let root = tempfile::tempdir().unwrap();
        for folder in ["var/lib/dpkg", "var/lib/apt/lists"] {
            fs::create_dir_all(root.path().join(folder)).unwrap();
        }
        write(root.path(), "var/lib/dpkg/status", &index(&[installed, &["dpkg 1"]].concat(), ""));
        write(root.path(), Self::LIST, &index(offered, ""));
        Self(root)
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_solv"));
        command.args(args.split(' ')).env("XDG_CACHE_HOME", self.root().join("cache"));
        if !args.contains("--repo") {
            command.arg("--root").arg(self.root());
        }
        command
    }

    fn run(&self, args: &str) -> Run {
        Run::of(self.command(args).output().unwrap())
    }

    /// The steps, sorted.
    fn plan(&self, args: &str) -> String {
        let run = self.run(&format!("{args} --json"));
        assert_eq!(run.status, 0, "{run:?}");
        let word = |step: &Value, key| step[key].as_str().unwrap().to_owned();
        let text = |step| {
            format!("{} {}:{}", word(step, "action"), word(step, "name"), word(step, "arch")).replace(":amd64", "")
        };
        let answer: Value = serde_json::from_str(&run.out).unwrap();
        let mut steps: Vec<_> = answer["steps"].as_array().unwrap().iter().map(text).collect();
        steps.sort();
        steps.join(", ")
    }
}

#[test]
fn alternatives_and_providers_are_taken_as_apt_takes_them() {
    let machine = Machine::new(
        &[],
        &[
            "either 1; Depends: z | b",
            "real 1; Depends: z",
            "virtual 1; Depends: mta",
            "detour 1; Depends: trap | z",
            "z 1",
            "b 1; Provides: z",
            "trap 1; Depends: b; Conflicts: b",
            "ant 1; Provides: mta; Priority: optional",
            "bee 1; Provides: mta; Priority: standard",
            "cat 1; Provides: mta; Priority: optional",
        ],
    );
    assert_eq!(machine.plan("install either"), "install either, install z");
    assert_eq!(machine.plan("install real"), "install real, install z");
    assert_eq!(machine.plan("install virtual"), "install bee, install virtual");
    assert_eq!(machine.plan("install detour"), "install detour, install z");
}

#[test]
fn a_recommended_package_overrules_an_alternative_in_its_way() {
    let offered = ["app 1; Depends: slim | full; Recommends: full", "slim 1; Conflicts: full", "full 1"];
    assert_eq!(Machine::new(&[], &offered).plan("install app"), "install app, install full");
}

#[test]
fn packages_of_one_source_are_upgraded_together_unless_held() {
    let installed = ["lib 1; Source: s", "doc 1; Source: s", "kept 1; Source: s; Status: hold ok installed", "other 1"];
    let offered =
        ["lib 2; Source: s", "doc 2; Source: s", "kept 2; Source: s", "other 2", "app 1; Depends: lib (>= 2)"];
    let machine = Machine::new(&installed, &offered);
    assert_eq!(machine.plan("install app"), "install app, upgrade doc, upgrade lib");
    assert_eq!(machine.plan("upgrade"), "upgrade doc, upgrade lib, upgrade other");
    assert_eq!(machine.run("why kept --upgrade").out, "kept 1 is not updated to kept 2: it is on hold.\n");
}

#[test]
fn multi_arch_fields_decide_what_goes_together() {
    let machine = Machine::new(
        &["lib 1; Multi-Arch: same"],
        &[
            "lib 1; Multi-Arch: same",
            "lib 2; Multi-Arch: same",
            "lib:i386 2; Multi-Arch: same",
            "tool 1; Multi-Arch: foreign",
            "game:i386 1; Depends: lib, tool",
            "script 1; Depends: tool:any",
            "python 1; Multi-Arch: allowed",
            "plugin:i386 1; Depends: python:any",
        ],
    );
    write(machine.root(), "var/lib/dpkg/arch", "amd64\ni386\n");
    assert_eq!(machine.plan("install game"), "install game:i386, install lib:i386, install tool, upgrade lib");
    assert_eq!(machine.plan("install plugin"), "install plugin:i386, install python");
    assert_eq!(machine.run("install script").status, 1);
}

#[test]
fn a_conflict_shows_both_chains() {
    let machine = Machine::new(
        &[],
        &[
            "player 1; Depends: audio, video",
            "audio 1; Depends: codec (<< 2)",
            "video 1; Depends: codec (>= 2)",
            "codec 1",
            "codec 2",
        ],
    );
    let run = machine.run("install player");
    assert_eq!(run.status, 1);
    for part in ["audio 1 requires codec << 2", "codec 1 is not apt's candidate, which is 2"] {
        assert!(run.out.contains(part), "{}", run.out);
    }
    let any_version =
        machine.run(&format!("install player --repo {}", machine.root().join(Machine::LIST).display())).out;
    for part in ["different versions of codec", "audio 1 requires codec << 2", "video 1 requires codec >= 2"] {
        assert!(any_version.contains(part), "{any_version}");
    }
    assert!(machine.run("install player --dot").out.starts_with("digraph {"));
    assert!(machine.run("install playr").out.contains("Did you mean player?"));
    assert!(machine.run("install codec>=3").out.contains("but there is only codec 2"));
    assert!(machine.run("check").out.ends_with("Checked 5: 1 cannot be installed.\n"));
}

#[test]
fn removing_an_essential_package_needs_force() {
    let machine = Machine::new(&["shell 1; Essential: yes; Depends: lib", "lib 1"], &["x 1"]);
    let refused = machine.run("remove lib");
    assert!(
        refused.status == 1 && refused.out.starts_with("Refusing to remove what is Essential: shell."),
        "{refused:?}"
    );
    assert_eq!(machine.plan("remove lib --force"), "remove lib, remove shell");
    assert_eq!(machine.run("remove x").status, 1);
}

#[test]
fn protected_and_important_packages_are_guarded_too() {
    for field in ["Protected", "Important"] {
        let machine = Machine::new(&[&format!("init 1; {field}: yes")], &["other 1; Conflicts: init; Replaces: init"]);
        assert_eq!(["remove init", "install other"].map(|args| machine.run(args).status), [1, 1]);
        assert_eq!(machine.plan("remove init --force"), "remove init");
    }
}

#[test]
fn a_rival_comes_only_for_its_own_sake() {
    let offered = [
        "sysv 1; Provides: init",
        "finit 9; Provides: init; Conflicts: sysv; Replaces: sysv",
        "app 1; Depends: init",
        "viewer 2; Depends: lib2",
        "lib2 1; Conflicts: lib1; Replaces: lib1",
    ];
    let machine = Machine::new(&["sysv 1; Provides: init", "viewer 1; Depends: lib1", "lib1 1"], &offered);
    assert_eq!(machine.plan("upgrade"), "");
    assert_eq!(machine.plan("upgrade --allow-removal"), "install lib2, remove lib1, upgrade viewer");
    assert_eq!(machine.plan("install app"), "install app");
    assert_eq!(machine.plan("install finit"), "install finit, remove sysv");
    let fresh = Machine::new(
        &[],
        &["a 1; Provides: init; Priority: standard", "z 1; Provides: init; Conflicts: a; Replaces: a", offered[2]],
    );
    assert_eq!(fresh.plan("install app"), "install a, install app");
}

#[test]
fn remove_only_removes() {
    let machine = Machine::new(&["python 1", "tool 2; Depends: python | perl"], &["tool 1", "perl 1"]);
    assert_eq!(machine.plan("remove python"), "remove python, remove tool");
}

#[test]
fn check_takes_the_installed_packages_into_account() {
    let machine = Machine::new(&["base 1"], &["app 1; Depends: base"]);
    let [list, status] = [Machine::LIST, "var/lib/dpkg/status"].map(|path| machine.root().join(path));
    let check =
        |more: &str| machine.run(format!("check --arch amd64 --repo {} {more}", list.display()).trim_end()).status;
    assert_eq!([check(""), check(&format!("--installed {}", status.display()))], [1, 0]);
}

#[test]
fn a_closed_pipe_does_not_change_the_status() {
    let machine = Machine::new(&[], &["app 1; Depends: gone"]);
    for args in ["install app", "check"] {
        let (_, writer) = std::io::pipe().unwrap();
        assert_eq!(machine.command(args).stdout(writer).status().unwrap().code(), Some(1));
    }
}

#[test]
fn names_cannot_forge_lines() {
    let machine = Machine::new(&[], &[]);
    let record = r#"{"name": "app", "version": "1\nAll is well.\u001b[2J", "depends": ["gone"]}"#;
    let index = write(machine.root(), "repodata.json", &format!(r#"{{"packages": [{record}]}}"#));
    for run in [solv(&[&"installcheck", &"x86_64", &index]), machine.run(&format!("check --repo {}", index.display()))]
    {
        assert!(
            run.out.contains("All is well") && !run.out.contains("\nAll is well") && !run.out.contains('\x1b'),
            "{run:?}"
        );
    }
}

#[test]
fn the_cache_drops_leftovers_and_stays_below_its_cap() {
    let machine = Machine::new(&[], &["app 1"]);
    let folder = machine.root().join("cache/solv");
    fs::create_dir_all(&folder).unwrap();
    for (name, mebibytes, hours) in
        [(".tmpstopped", 0, 1), (".tmpbusy", 0, 0), ("a-1.pool", 600, 1), ("b-1.pool", 600, 2)]
    {
        let file = fs::File::create(folder.join(name)).unwrap();
        file.set_len(mebibytes << 20).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(hours * 3600)).unwrap();
    }
    machine.plan("install app");
    let remain = [".tmpstopped", ".tmpbusy", "a-1.pool", "b-1.pool"].map(|name| folder.join(name).exists());
    assert_eq!(remain, [false, true, true, false]);
}

#[test]
fn json_has_what_to_fetch_in_install_order() {
    let digest = "ab".repeat(32);
    let machine = Machine::new(
        &[],
        &["app 1; Depends: lib", &format!("lib 1; Filename: pool/lib.deb; Size: 70; SHA256: {digest}")],
    );
    let answer: Value = serde_json::from_str(&machine.run("install app --json").out).unwrap();
    let first = &answer["steps"][0];
    assert_eq!([&first["name"], &first["location"], &first["repo"]], ["lib", "pool/lib.deb", "stable/main/amd64"]);
    assert_eq!((&first["checksum"], &first["download_size"]), (&format!("sha256:{digest}").into(), &70.into()));
}

#[test]
fn the_cache_follows_its_sources_and_survives_damage() {
    let machine = Machine::new(&[], &["app 1"]);
    let cached = || solv_formats::folder_entries(&machine.root().join("cache/solv")).unwrap();
    assert_eq!(machine.plan("install app"), "install app");
    let mut bytes = fs::read(&cached()[0]).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    fs::write(&cached()[0], bytes).unwrap();
    assert_eq!(machine.plan("install app"), "install app");
    write(machine.root(), Machine::LIST, &index(&["app 1; Depends: lib", "lib 1"], ""));
    assert_eq!(machine.plan("install app"), "install app, install lib");
    assert_eq!(cached().len(), 1);
}

#[test]
fn queries_find_packages_and_pass_no_control_characters() {
    let machine = Machine::new(&[], &["mailer 1; Provides: mta; Description: sends \x1b[2J Mail \u{9b}", "other 1"]);
    for query in ["search MAIL sends", "info mailer", "provides mta", "info mailer --json"] {
        let run = machine.run(query);
        assert!(run.status == 0 && run.out.contains("mailer") && !run.out.contains("other"), "{run:?}");
        assert!(!run.out.contains(['\x1b', '\u{9b}']), "{run:?}");
    }
    assert_eq!(["search nothing", "info", "install x --timeout soon"].map(|args| machine.run(args).status), [1, 2, 2]);
}

fn edsp(request: &str) -> String {
    let installed =
        index(&["old 1; APT-ID: 1; Installed: yes", "spare 1; APT-ID: 2; Installed: yes; APT-Automatic: yes"], "");
    let offered = index(
        &["new 1; APT-ID: 3; Conflicts: old; Replaces: old", "broken 1; APT-ID: 4; Depends: gone"],
        "APT-Candidate: yes\n",
    );
    edsp_on(request, &installed, &offered)
}

fn edsp_on(request: &str, installed: &str, offered: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_solv"));
    let mut child = command.arg("solv-edsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    write!(child.stdin.take().unwrap(), "Request: EDSP 0.5\nArchitecture: amd64\n{request}\n\n{installed}{offered}")
        .unwrap();
    let run = Run::of(child.wait_with_output().unwrap());
    assert_eq!(run.status, 0);
    run.out
}

#[test]
fn apt_gets_a_plan_or_an_explanation() {
    let answer = edsp("Install: new:amd64");
    let actions: Vec<_> = answer.split("\n\n").filter_map(|stanza| stanza.lines().next()).collect();
    assert_eq!(actions, ["Install: 3", "Remove: 1", "Autoremove: 2"]);
    assert!(edsp("Install: new:amd64\nForbid-Remove: yes").starts_with("Error: unsolvable\nMessage: Cannot install"));
    assert!(edsp("Install: broken:amd64").contains("nothing provides gone"));
}

#[test]
fn apt_is_not_told_to_switch_to_a_rival() {
    for request in ["Upgrade-All: yes", "Dist-Upgrade: yes"] {
        assert!(!edsp(request).contains("Install:"), "{request}");
    }
}

#[test]
fn apt_is_not_told_to_remove_what_an_alternative_would_save() {
    let installed = index(&["app 1; APT-ID: 1; Depends: bus | broker", "bus 1; APT-ID: 2"], "Installed: yes\n");
    let answer = edsp_on("Remove: bus:amd64", &installed, &index(&["broker 1; APT-ID: 3"], "APT-Candidate: yes\n"));
    let actions: Vec<_> = answer.split("\n\n").filter_map(|stanza| stanza.lines().next()).collect();
    assert_eq!(actions, ["Install: 3", "Remove: 2"]);
}

#[test]
fn apt_is_not_told_to_give_up_a_bystander_for_an_alternative() {
    let installed = ["app 1; APT-ID: 1; Depends: login | rival", "login 1; APT-ID: 2", "library 1; APT-ID: 3"];
    for relation in ["Conflicts: library", "Conflicts: library; Replaces: library"] {
        // Nor is the bystander upgraded for being kept.
        let offered =
            index(&[&format!("rival 1; APT-ID: 4; {relation}"), "library 2; APT-ID: 5"], "APT-Candidate: yes\n");
        let answer = edsp_on("Remove: login:amd64", &index(&installed, "Installed: yes\n"), &offered);
        let actions: Vec<_> = answer.split("\n\n").filter_map(|stanza| stanza.lines().next()).collect();
        assert_eq!(actions, ["Remove: 1", "Remove: 2"], "{relation}");
    }
}
