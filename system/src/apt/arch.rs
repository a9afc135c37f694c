//! Debian's names for architectures.

use super::config::Config;

/// The architecture that this code was built for.
pub fn of_machine() -> &'static str {
    match std::env::consts::ARCH {
        "x86_64" => "amd64",
        "x86" => "i386",
        "aarch64" => "arm64",
        "arm" => "armhf",
        "loongarch64" => "loong64",
        "mips64" => "mips64el",
        "powerpc64" if cfg!(target_endian = "little") => "ppc64el",
        "powerpc64" => "ppc64",
        same => same,
    }
}

pub fn native(config: &Config) -> &str {
    config.find("APT::Architecture").unwrap_or(of_machine())
}

/// The native architecture, and then the foreign ones: those configured, or else those that dpkg was given.
pub fn configured(config: &Config) -> Vec<String> {
    let mut named = config.words("APT::Architectures");
    if named.is_empty() {
        let of_dpkg = std::fs::read_to_string(config.path("Dir::State::status").with_file_name("arch"));
        named.extend(of_dpkg.unwrap_or_default().split_whitespace().map(String::from));
    }
    named.into_iter().fold(vec![native(config).to_owned()], |mut all, arch| {
        all.extend((!all.contains(&arch)).then_some(arch));
        all
    })
}
