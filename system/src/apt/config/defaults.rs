//! What the global configuration starts with.

use std::path::Path;

use super::{Config, ROOT, read_file, read_folder};
use crate::apt::arch;
use solv_formats::Result;

const DEFAULTS: &[(&str, &str)] = &[
    ("APT::Install-Recommends", "1"),
    ("APT::Install-Suggests", "0"),
    ("Dir", "/"),
    ("Dir::State", "var/lib/apt"),
    ("Dir::State::lists", "lists/"),
    ("Dir::State::cdroms", "cdroms.list"),
    ("Dir::Cache", "var/cache/apt"),
    ("Dir::Cache::archives", "archives/"),
    ("Dir::Cache::srcpkgcache", "srcpkgcache.bin"),
    ("Dir::Cache::pkgcache", "pkgcache.bin"),
    ("Dir::Etc", "etc/apt"),
    ("Dir::Etc::sourcelist", "sources.list"),
    ("Dir::Etc::sourceparts", "sources.list.d"),
    ("Dir::Etc::main", "apt.conf"),
    ("Dir::Etc::netrc", "auth.conf"),
    ("Dir::Etc::netrcparts", "auth.conf.d"),
    ("Dir::Etc::parts", "apt.conf.d"),
    ("Dir::Etc::preferences", "preferences"),
    ("Dir::Etc::preferencesparts", "preferences.d"),
    ("Dir::Etc::trusted", "trusted.gpg"),
    ("Dir::Etc::trustedparts", "trusted.gpg.d"),
    ("Dir::Bin::methods", "/usr/lib/apt/methods"),
    ("Dir::Log", "var/log/apt"),
    ("Dir::Log::Terminal", "term.log"),
    ("Dir::Log::History", "history.log"),
    ("Dir::Media::MountPath", "/media/apt"),
    ("Acquire::AllowInsecureRepositories", "0"),
    ("Acquire::AllowWeakRepositories", "0"),
    ("Acquire::AllowDowngradeToInsecureRepositories", "0"),
    ("Acquire::cdrom::mount", "/media/cdrom/"),
    ("DPkg::Path", "/usr/sbin:/usr/bin:/sbin:/bin"),
];

fn suggest(config: &mut Config, key: &str, value: &str) {
    if config.find(key).is_none() {
        config.set(ROOT, key, value);
    }
}

/// The defaults, then `$APT_CONFIG`, then the parts, then the main file.
pub fn init_config(config: &mut Config) -> Result<()> {
    suggest(config, "APT::Architecture", arch::of_machine());
    read_settings(config, std::env::var_os("APT_CONFIG").filter(|path| !path.is_empty()))
}

/// The configuration of the system at a root. It has no architecture, unless a file gives one.
pub fn config_at(root: &Path) -> Result<Config> {
    let (mut config, is_host) = (Config::default(), root == "/");
    config.set(ROOT, "RootDir", &if is_host { "".into() } else { root.to_string_lossy() });
    read_settings(&mut config, std::env::var_os("APT_CONFIG").filter(|path| is_host && !path.is_empty()))?;
    init_system(&mut config);
    Ok(config)
}

fn read_settings(config: &mut Config, first_file: Option<std::ffi::OsString>) -> Result<()> {
    if config.list("APT::Build-Essential").next().is_none() {
        config.set(ROOT, "APT::Build-Essential::", "build-essential");
    }
    DEFAULTS.iter().for_each(|(key, value)| suggest(config, key, value));
    if let Some(path) = first_file {
        read_file(config, ROOT, Path::new(&path), false)?;
    }
    let parts = config.path("Dir::Etc::parts");
    read_folder(config, ROOT, &parts)?;
    let main = config.path("Dir::Etc::main");
    if main.is_file() { read_file(config, ROOT, &main, false) } else { Ok(()) }
}

/// Says where dpkg and its state are.
pub fn init_system(config: &mut Config) {
    let status = Path::new(config.find("Dir").unwrap_or("/")).join("var/lib/dpkg/status");
    let status = std::path::absolute(&status).unwrap_or(status);
    suggest(config, "Dir::State::extended_states", "extended_states");
    suggest(config, "Dir::State::status", &status.to_string_lossy());
    suggest(config, "Dir::Bin::dpkg", "/usr/bin/dpkg");
}
