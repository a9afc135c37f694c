//! Packages, jobs and flags in test cases.

use std::fmt::Debug;

use bstr::{BString, ByteSlice};
use solv_core::{Action, Id, Job, JobFlags, Pool, RepoId, SolvableId, Target, known};

use super::{dep_text, parse_dep};
use crate::error::excerpt;
use crate::{Error, Result};

const ACTIONS: [(&str, Action); 17] = [
    ("noop", Action::Noop),
    ("install", Action::Install),
    ("erase", Action::Erase),
    ("update", Action::Update),
    ("weakendeps", Action::WeakenDeps),
    ("multiversion", Action::Multiversion),
    ("noobsoletes", Action::Multiversion),
    ("lock", Action::Lock),
    ("distupgrade", Action::DistUpgrade),
    ("verify", Action::Verify),
    ("droporphaned", Action::DropOrphaned),
    ("userinstalled", Action::UserInstalled),
    ("allowuninstall", Action::AllowUninstall),
    ("favor", Action::Favor),
    ("disfavor", Action::Disfavor),
    ("blacklist", Action::Blacklist),
    ("excludefromweak", Action::ExcludeFromWeak),
];

/// A flag is spelt as its name in the code, in lower case and without underscores.
pub(super) fn flag_name(flag: impl Debug) -> String {
    plain(&format!("{flag:?}"))
}

fn plain(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
}

/// The flags that a comma list names.
pub(super) fn parse_flags<F: bitflags::Flags + Copy>(list: &[u8], mut on_unknown: impl FnMut(&[u8]) -> Option<F>) -> F {
    let known =
        |word: &[u8]| F::FLAGS.iter().find(|flag| plain(flag.name()).as_bytes() == word).map(|flag| *flag.value());
    list.split_str(",").filter_map(|word| known(word).or_else(|| on_unknown(word))).fold(F::empty(), F::union)
}

pub(super) fn flags_text<F: bitflags::Flags>(flags: &F) -> String {
    flags.iter_names().map(|(name, _)| plain(name)).collect::<Vec<_>>().join(",")
}

pub(super) fn words(line: &[u8]) -> Vec<&[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect()
}

pub(super) fn repo_text(pool: &Pool, repo: RepoId) -> String {
    let name = pool.get_repo(repo).and_then(|repo| repo.name());
    name.map_or_else(|| format!("#{repo}"), |name| name.to_str_lossy().replace([' ', '\t'], "_"))
}

pub(super) fn parse_repo(pool: &Pool, text: &[u8]) -> Result<RepoId> {
    let found =
        pool.repos().find(|&repo| repo_text(pool, repo).as_bytes() == text || format!("#{repo}").as_bytes() == text);
    found.ok_or_else(|| Error::invalid(format!("unknown repo {}", excerpt(text))))
}

/// `name-evr[-flavor...]`, and `.arch` if there is one.
fn identity(pool: &Pool, id: SolvableId) -> (BString, BString) {
    let solvable = pool.solvable(id);
    let flavors = pool.lookup_ids(id, known::SOLVABLE_BUILDFLAVOR).unwrap_or_default();
    let parts = [solvable.name, solvable.evr].into_iter().chain(flavors).map(|part| pool.str(part));
    let arch = if solvable.arch > Id::EMPTY { [b".", &**pool.str(solvable.arch)].concat() } else { Vec::new() };
    (bstr::join("-", parts).into(), arch.into())
}

/// A package as `name-evr.arch@repo`.
pub fn package_text(pool: &Pool, id: SolvableId) -> String {
    let (name, arch) = identity(pool, id);
    pool.solvable(id).repo().map_or("@SYSTEM".into(), |repo| format!("{name}{arch}@{}", repo_text(pool, repo)))
}

/// The package that a text names. The architecture and the repository may be left out.
///
/// # Errors
/// If there is none.
pub fn parse_package(pool: &Pool, text: &[u8]) -> Result<SolvableId> {
    if text == b"@SYSTEM" {
        return Ok(SolvableId::SYSTEM);
    }
    let in_repo =
        text.rfind_iter("@").find_map(|at| Some((&text[..at], Some(parse_repo(pool, &text[at + 1..]).ok()?))));
    let (wanted, repo) = in_repo.unwrap_or((text, None));
    let fits = |name: Id, id: SolvableId| {
        let solvable = pool.solvable(id);
        solvable.name == name && repo.is_none_or(|repo| solvable.repo() == Some(repo)) && {
            let (name, arch) = identity(pool, id);
            wanted.strip_prefix(name.as_slice()).is_some_and(|rest| rest.is_empty() || rest == arch)
        }
    };
    let mut names = wanted.rfind_iter("-").filter_map(|at| pool.find_str(&wanted[..at]));
    let found = names
        .find_map(|name| pool.name_providers(name).iter().copied().chain(pool.solvables()).find(|&id| fits(name, id)));
    found.ok_or_else(|| Error::invalid(format!("unknown package {}", excerpt(text))))
}

/// A job as it stands behind the word `job`.
pub fn job_text(pool: &Pool, job: &Job) -> String {
    let action = ACTIONS.iter().find(|(_, action)| *action == job.action).map_or("unknown", |(name, _)| name);
    let target = match &job.target {
        Target::Solvable(id) => format!("pkg {}", package_text(pool, *id)),
        Target::Name(dep) => format!("name {}", dep_text(pool, *dep)),
        Target::Provides(dep) | Target::Unspecified(dep) => format!("provides {}", dep_text(pool, *dep)),
        Target::OneOf(ids) if ids.is_empty() => "oneof nothing".into(),
        Target::OneOf(ids) => {
            format!("oneof {}", ids.iter().map(|&id| package_text(pool, id)).collect::<Vec<_>>().join(" "))
        }
        Target::Repo(repo) => format!("repo {}", repo_text(pool, *repo)),
        Target::All => "all packages".into(),
    };
    match flags_text(&(job.flags - JobFlags::SET_NAME)) {
        flags if flags.is_empty() => format!("{action} {target}"),
        flags => format!("{action} {target} [{flags}]"),
    }
}

/// A job's action, the words of its target, and its flags.
pub(super) fn split_job<'a, 'b>(words: &'a [&'b [u8]]) -> Result<(Action, &'a [&'b [u8]], JobFlags)> {
    let [action, rest @ ..] = words else {
        return Err(Error::invalid("a job needs an action and a target"));
    };
    let known = ACTIONS.iter().find(|(name, _)| name.as_bytes() == *action);
    let &(_, action) = known.ok_or_else(|| Error::invalid(format!("unknown action {}", excerpt(action))))?;
    let [target @ .., [b'[', list @ .., b']']] = rest else {
        return Ok((action, rest, JobFlags::empty()));
    };
    let mut unknown = None;
    let flags = parse_flags(list, |word| unknown.replace(excerpt(word)).and(None));
    unknown.map_or(Ok((action, target, flags)), |word| Err(Error::invalid(format!("unknown job flag {word}"))))
}

pub(super) fn parse_target(pool: &mut Pool, words: &[&[u8]]) -> Result<Target> {
    Ok(match words {
        [b"pkg", package] => Target::Solvable(parse_package(pool, package)?),
        [b"name", dep @ ..] => Target::Name(parse_dep(pool, &dep.join(&b' '))?),
        [b"provides", dep @ ..] => Target::Provides(parse_dep(pool, &dep.join(&b' '))?),
        [b"oneof", b"nothing"] => Target::OneOf([].into()),
        [b"oneof", packages @ ..] => {
            Target::OneOf(packages.iter().map(|text| parse_package(pool, text)).collect::<Result<_>>()?)
        }
        [b"repo", name] => Target::Repo(parse_repo(pool, name)?),
        [b"all", b"packages"] => Target::All,
        _ => return Err(Error::invalid(format!("bad target {}", excerpt(&words.join(&b' '))))),
    })
}

/// Reads what [`job_text`] writes.
///
/// # Errors
/// If the text is malformed, or names a package or repository that the pool lacks.
pub fn parse_job(pool: &mut Pool, text: &[u8]) -> Result<Job> {
    let words = words(text);
    let (action, target, flags) = split_job(&words)?;
    Ok(Job::new(action, parse_target(pool, target)?).with(flags))
}
