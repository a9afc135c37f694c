//! Plans on the package lists that apt has on this machine. They are only read.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use solv_formats::Input;

use crate::{Run, write};

const REQUESTS: [&str; 20] = [
    "systemd-sysv",
    "sysvinit-core",
    "openssh-server",
    "postfix",
    "exim4",
    "nginx",
    "apache2",
    "mariadb-server",
    "postgresql",
    "chrony",
    "ntpsec",
    "systemd-timesyncd",
    "sudo",
    "network-manager",
    "rsyslog",
    "cron",
    "gimp",
    "libreoffice",
    "xfce4",
    "build-essential",
];

/// `DEBIAN_PACKAGES`, or else the largest list of apt.
fn real_index() -> Option<PathBuf> {
    let is_index = |path: &PathBuf| path.to_string_lossy().contains("_main_binary-amd64_Packages");
    let lists = solv_formats::folder_entries(Path::new("/var/lib/apt/lists")).unwrap_or_default();
    let largest = lists.into_iter().filter(is_index).max_by_key(|path| path.metadata().unwrap().len());
    std::env::var_os("DEBIAN_PACKAGES").map(PathBuf::from).or(largest)
}

#[test]
fn a_system_that_was_just_installed_has_nothing_to_upgrade() {
    let Some(index) = real_index() else {
        // The test harness hides what `eprintln!` prints.
        return writeln!(std::io::stderr(), "skipped: apt has no lists, and DEBIAN_PACKAGES is not set").unwrap();
    };
    let text = std::io::read_to_string(Input::open(&index).unwrap()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let steps = |args: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_solv"));
        command.args(args).args(["--json", "--arch", "amd64", "--repo"]).arg(&index);
        let run = Run::of(command.env("XDG_CACHE_HOME", folder.path()).output().unwrap());
        assert_eq!(run.status, 0, "{args:?}: {run:?}");
        serde_json::from_str::<Value>(&run.out).unwrap()["steps"].as_array().unwrap().clone()
    };
    let stanzas: Vec<_> = text
        .split("\n\n")
        .filter_map(|stanza| Some((stanza.split_once("\nFilename: ")?.1.lines().next()?, stanza)))
        .collect();
    for request in REQUESTS {
        let plan = steps(&["install", "apt", request]);
        let files: HashSet<_> = plan.iter().map(|step| step["location"].as_str().unwrap()).collect();
        let chosen: Vec<_> = stanzas
            .iter()
            .filter(|(file, _)| files.contains(file))
            .map(|(_, stanza)| format!("{stanza}\nStatus: install ok installed\n\n"))
            .collect();
        assert_eq!(chosen.len(), plan.len());
        let status = write(folder.path(), "status", &chosen.concat());
        assert_eq!(steps(&["upgrade", "--installed", status.to_str().unwrap()]), [Value::Null; 0], "{request}");
    }
}
