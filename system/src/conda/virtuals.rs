//! Virtual packages, by which conda describes the machine (CEP 30).

use solv_core::building::Draft;
use solv_core::{Pool, known};
use solv_formats::{Error, Result};

use crate::policy::Policy;
use crate::{Kind, arch};

/// The platform that was named, or else that of the packages, or else this machine's.
pub(crate) fn platform(pool: &Pool, named: Option<&str>) -> Result<String> {
    let first_of_each =
        pool.repos().filter_map(|repo| pool.repo_solvables(repo).next()).chain(pool.installed_solvables());
    let subdirs = first_of_each
        .chain(pool.solvables().take(1000))
        .filter_map(|id| pool.lookup_str(id, known::SOLVABLE_MEDIADIR).ok()?);
    let mut found: Vec<_> = subdirs.map(|subdir| subdir.to_string()).filter(|subdir| subdir.contains('-')).collect();
    found.dedup();
    let wanted = named.unwrap_or(arch::of_host(Kind::Conda));
    match found.first() {
        Some(other) if !found.iter().any(|subdir| subdir == wanted) => match named {
            Some(_) => Err(Error::invalid(format!("the repositories have no packages for {wanted}, only for {other}"))),
            None => Ok(other.clone()),
        },
        _ => Ok(wanted.into()),
    }
}

/// The first numbers with dots between them that a program prints.
fn version_from(program: &str, argument: &str) -> Option<String> {
    let output = std::process::Command::new(program).arg(argument).output().ok()?;
    version_in(str::from_utf8(&output.stdout).ok()?)
}

fn version_in(text: &str) -> Option<String> {
    Some(
        text.split(|c: char| !c.is_ascii_digit() && c != '.').find(|part| part.contains('.'))?.trim_matches('.').into(),
    )
}

/// Names, versions and builds. This machine is asked only if it is of that platform.
fn detected(platform: &str) -> Vec<(&'static str, Option<String>, String)> {
    let (system, processor) = platform.split_once('-').unwrap_or((platform, "64"));
    let is_host = platform == arch::of_host(Kind::Conda);
    let of_host = |ask: fn() -> Option<String>, otherwise: &str| is_host.then(ask).flatten().or(Some(otherwise.into()));
    let kernel = || version_in(&std::fs::read_to_string("/proc/sys/kernel/osrelease").ok()?);
    let mut all = match system {
        "linux" => vec![
            ("__linux", of_host(kernel, "0")),
            ("__glibc", of_host(|| version_from("getconf", "GNU_LIBC_VERSION"), "2.17")),
        ],
        "osx" => vec![("__osx", of_host(|| version_from("sw_vers", "-productVersion"), "0"))],
        "win" => vec![("__win", Some("0".into()))],
        _ => Vec::new(),
    };
    all.extend((system != "win").then(|| ("__unix", Some("0".into()))));
    let driver = || {
        std::process::Command::new("nvidia-smi")
            .output()
            .ok()
            .map(|it| String::from_utf8_lossy(&it.stdout).into_owned())
    };
    all.push((
        "__cuda",
        is_host.then(driver).flatten().and_then(|text| version_in(text.split_once("CUDA Version")?.1)),
    ));
    let overridden = |name: &str| std::env::var(format!("CONDA_OVERRIDE_{}", name[2..].to_uppercase())).ok();
    let family = [("64", "x86_64"), ("32", "x86")].iter().find(|it| it.0 == processor).map_or(processor, |it| it.1);
    let archspec = ("__archspec", Some("1".into()), overridden("__archspec").unwrap_or(family.into()));
    let all = all
        .into_iter()
        .map(|(name, version)| (name, overridden(name).or(version).filter(|it| !it.is_empty()), "0".into()));
    all.chain([archspec]).collect()
}

/// They count as installed. `given` are `NAME=VERSION`, and come before what is detected.
pub(crate) fn add_virtual_packages(
    pool: &mut Pool,
    policy: &mut Policy,
    platform: &str,
    given: &[String],
) -> Result<()> {
    let repo = pool.installed().unwrap_or_else(|| pool.add_repo("installed"));
    pool.set_installed(Some(repo));
    let given = given.iter().map(|text| text.split_once('=').unwrap_or((text, "0")));
    let given = given.map(|(name, version)| (name, Some(version.to_owned()).filter(|it| !it.is_empty()), "0".into()));
    let mut seen: Vec<_> = pool.installed_solvables().map(|id| crate::policy::name_of(pool, id)).collect();
    for (name, version, build) in given.chain(detected(platform)) {
        if let Some(version) = version.filter(|_| !seen.iter().any(|known| known == name)) {
            let (mut batch, mut draft) = (pool.batch(repo), Draft::default());
            (draft.solvable.name, draft.solvable.evr) = (batch.intern(name), batch.intern(version));
            draft.attributes.set_str(known::SOLVABLE_BUILDFLAVOR, build);
            draft.provide_self(&mut batch)?;
            let id = batch.add(&mut draft);
            batch.commit();
            policy.protect(pool, [id], "part of the machine");
        }
        seen.push(name.into());
    }
    Ok(())
}
