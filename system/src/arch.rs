//! Architectures, under the names that each family of distributions has for them.

use hashbrown::HashMap;
use solv_core::{Pool, SolvableId};
use solv_formats::{Error, Result};

use crate::Kind;

/// Debian's name, rpm's, pacman's, apk's, and that of conda's platform for Linux.
const NAMES: &[[&str; 5]] = &[
    ["amd64", "x86_64", "x86_64", "x86_64", "linux-64"],
    ["i386", "i686", "i686", "x86", "linux-32"],
    ["arm64", "aarch64", "aarch64", "aarch64", "linux-aarch64"],
    ["armhf", "armv7hl", "armv7h", "armv7", "linux-armv7l"],
    ["ppc64el", "ppc64le", "powerpc64le", "ppc64le", "linux-ppc64le"],
    ["ppc64", "ppc64", "powerpc64", "ppc64", "linux-ppc64"],
    ["s390x", "s390x", "s390x", "s390x", "linux-s390x"],
    ["riscv64", "riscv64", "riscv64", "riscv64", "linux-riscv64"],
    ["loong64", "loongarch64", "loong64", "loongarch64", "linux-loong64"],
];

const OTHER_NAMES: &str = "x86_64_v2 x86_64_v3 x86_64_v4 i486 i586 armel armv5tel armv6hl armv6l armv7l ia64 s390 ppc powerpc \
    mips mipsel mips64el sparc64 alpha hppa m68k sh4 x32 noarch all any osx-64 osx-arm64 win-32 win-64 win-arm64 emscripten-wasm32";

/// A name in this manager's own spelling. One that it uses itself stays: Alpine has both `armhf` and `armv7`.
pub fn spelled(name: &str, kind: Kind) -> &str {
    let column = match kind {
        Kind::Apt => 0,
        Kind::Dnf | Kind::Zypper if name != "i386" => 1,
        Kind::Pacman => 2,
        Kind::Apk if name != "armhf" => 3,
        Kind::Conda => 4,
        _ => return name,
    };
    NAMES.iter().find(|row| row.contains(&name)).map_or(name, |row| row[column])
}

pub(crate) fn of_host(kind: Kind) -> &'static str {
    match (kind, std::env::consts::OS, crate::apt::arch::of_machine()) {
        (Kind::Conda, "macos", "arm64") => "osx-arm64",
        (Kind::Conda, "macos", _) => "osx-64",
        (Kind::Conda, "windows", "arm64") => "win-arm64",
        (Kind::Conda, "windows", _) => "win-64",
        (Kind::Dnf | Kind::Zypper, _, "i386") => "i686",
        (.., debian) => spelled(debian, kind),
    }
}

/// What `$basearch` stands for in the addresses of rpm repositories.
pub(crate) fn family(arch: &str) -> &str {
    match arch {
        "i686" | "i586" => "i386",
        "armv7hl" => "armhfp",
        _ => arch.split("_v").next().unwrap_or(arch),
    }
}

pub(crate) fn is_known(name: &str) -> bool {
    NAMES.as_flattened().iter().copied().chain(OTHER_NAMES.split_whitespace()).any(|known| known == name)
}

/// The architectures of these packages, the commonest first, without those that stand for any.
fn census(pool: &Pool, ids: impl Iterator<Item = SolvableId>) -> Vec<String> {
    let mut counts = HashMap::<_, usize>::new();
    ids.filter(|&id| !pool.solvable(id).is_source())
        .for_each(|id| *counts.entry(pool.solvable(id).arch).or_default() += 1);
    let mut found: Vec<_> = counts
        .into_iter()
        .filter(|(arch, _)| !arch.is_null())
        .map(|(arch, count)| (count, pool.str(arch).to_string()))
        .collect();
    found.retain(|(_, name)| !["", "noarch", "all", "any"].contains(&name.as_str()));
    found.sort_by(|a, b| b.cmp(a));
    found.into_iter().map(|(_, name)| name).collect()
}

/// Makes a pool accept the architectures that were named, separated by `:`. Without any, it takes those of the installed
/// packages, or else this machine's, or else the only ones on offer. Returns the native one.
pub(crate) fn apply(pool: &mut Pool, kind: Kind, named: Option<&str>) -> Result<String> {
    let offered = census(pool, pool.solvables().filter(|&id| !pool.is_installed(id)));
    let installed = census(pool, pool.installed_solvables());
    let level = installed.iter().filter(|name| name.starts_with("x86_64_v")).max();
    let names: Vec<&str> = match (named, kind) {
        (Some(named), _) => named.split(':').map(|name| spelled(name, kind)).collect(),
        (None, Kind::Apt | Kind::Pacman) if !installed.is_empty() => installed.iter().map(String::as_str).collect(),
        (None, _) => vec![level.or(installed.first()).map_or(of_host(kind), String::as_str)],
    };
    let is_there = |name: &str| offered.iter().chain(&installed).any(|own| own == name);
    if let Some(name) = names.iter().find(|name| !is_known(name) && !is_there(name)) {
        let hint =
            if offered.is_empty() { String::new() } else { format!("; the repositories have {}", offered.join(", ")) };
        return Err(Error::invalid(format!("'{name}' is no architecture{hint}")));
    }
    match (kind, &names[..]) {
        (Kind::Conda, _) => {}
        (Kind::Pacman, _) => pool.set_arch_policy(Some(names.join("=").as_bytes())),
        (_, [only]) => pool.set_arch(only),
        _ => pool.set_arch_policy(Some(names.join(":").as_bytes())),
    }
    let is_accepted = |name: &String| pool.find_str(name).is_some_and(|arch| pool.arch_score(arch).is_real());
    match offered.first() {
        Some(other) if kind != Kind::Conda && !offered.iter().any(is_accepted) => match named {
            Some(_) => Err(Error::invalid(format!(
                "the repositories have no packages for {}, only for {}",
                names[0],
                offered.join(", ")
            ))),
            None if installed.is_empty() => apply(pool, kind, Some(other)),
            None => Ok(names[0].into()),
        },
        _ => Ok(names[0].into()),
    }
}
