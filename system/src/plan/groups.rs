//! Specs that stand for many packages: apt's patterns, comps groups, SUSE's patterns and Arch's groups.

use std::collections::BTreeSet;

use solv_core::building::LoadFlags;
use solv_core::{Action, DepKind, Glob, Id, Job, Pool, RelKind, SolvableId, Target, known};
use solv_formats::debian::PRIORITY_KEY;
use solv_formats::rpmmd::open_document;
use solv_formats::{Error, Result, add_comps};

use crate::policy::name_of;
use crate::system::Prepared;
use crate::{Kind, pacman};

/// The jobs for the members, or why there are none. `None` if the spec names no group.
pub(super) fn members(pool: &mut Pool, prepared: &Prepared, spec: &str) -> Result<Option<Result<Vec<Job>, String>>> {
    let group = spec.strip_prefix('@');
    let jobs = match prepared.kind {
        Kind::Apt if spec.starts_with('?') => of_pattern(pool, spec)?,
        Kind::Pacman
            if group.is_some() || pool.find_str(spec).is_none_or(|name| pool.name_providers(name).is_empty()) =>
        {
            let glob = Glob::new(group.unwrap_or(spec).as_bytes(), false);
            match offered(pool, |id| pacman::is_in_group(pool, id, &glob)) {
                _ if group.is_none() && solv_core::Glob::is_pattern(spec.as_bytes()) => return Ok(None),
                none if none.is_empty() && group.is_none() => return Ok(None),
                jobs => jobs,
            }
        }
        Kind::Dnf | Kind::Zypper if let Some(name) = group.or(spec.strip_prefix("group:")) => {
            let pattern = pool.find_str(format!("pattern:{name}")).filter(|&it| !pool.name_providers(it).is_empty());
            match pattern {
                Some(pattern) => vec![install(pattern)],
                None => of_comps(pool, prepared, name)?,
            }
        }
        _ => return Ok(None),
    };
    Ok(Some(if jobs.is_empty() { Err(format!("no package on offer belongs to {spec}")) } else { Ok(jobs) }))
}

fn install(name: Id) -> Job {
    Job::new(Action::Install, Target::Name(name))
}

/// A job for each name that has such a package.
fn offered(pool: &Pool, is_member: impl Fn(SolvableId) -> bool) -> Vec<Job> {
    let members = pool.solvables().filter(|&id| !pool.is_installed(id) && pool.is_installable(id) && is_member(id));
    let names: BTreeSet<_> = members.map(|id| pool.solvable(id).name).collect();
    names.into_iter().map(install).collect()
}

fn of_pattern(pool: &Pool, spec: &str) -> Result<Vec<Job>> {
    let priority = |id| pool.find_str(PRIORITY_KEY).and_then(|key| pool.lookup_str(id, key).ok()?);
    match spec.strip_prefix("?priority(").and_then(|rest| rest.strip_suffix(')')) {
        Some(wanted) => Ok(offered(pool, |id| priority(id).is_some_and(|own| *own == wanted.trim()))),
        // apt counts itself as essential.
        None if spec == "?essential" => Ok(offered(pool, |id| pool.is_essential(id) || name_of(pool, id) == "apt")),
        None => Err(Error::invalid(format!("'{spec}' is neither ?essential nor ?priority(NAME)"))),
    }
}

/// The mandatory and default members of a group or an environment, by id or title. As in dnf, one that is not on
/// offer is skipped, and a conditional one comes if its condition is installed or a member too.
fn of_comps(pool: &Pool, prepared: &Prepared, name: &str) -> Result<Vec<Job>> {
    let mut comps = pool.clone();
    let repo = comps.add_unnamed_repo();
    for (_, source) in &prepared.repos {
        if let Some(mut input) = open_document(&source.path, &["group_gz", "group"])? {
            add_comps(&mut comps, repo, &mut input, LoadFlags::empty())?;
        }
    }
    let has_kind = |id, kind: &str| comps.str(comps.solvable(id).name).starts_with(kind.as_bytes());
    let entries: Vec<_> =
        comps.solvables().filter(|&id| has_kind(id, "group:") || has_kind(id, "environment:")).collect();
    let is_named = |&&id: &&SolvableId| {
        let title = comps.lookup_str(id, known::SOLVABLE_SUMMARY).ok().flatten().unwrap_or_default();
        let name = name.trim_start_matches('^');
        name_of(&comps, id).split_once(':').is_some_and(|it| it.1 == name)
            || title.eq_ignore_ascii_case(name.as_bytes())
    };
    let (mut stack, mut seen): (Vec<_>, _) = (entries.iter().filter(is_named).copied().collect(), BTreeSet::new());
    while let Some(id) = stack.pop() {
        for &dep in [DepKind::Requires, DepKind::Recommends].into_iter().flat_map(|kind| comps.deps(id, kind)) {
            if seen.insert(dep) {
                stack.extend(entries.iter().filter(|&&entry| comps.solvable(entry).name == dep));
            }
        }
    }
    let packages = |name| pool.find_str(comps.str(name)).map(|name| (name, pool.name_providers(name)));
    let holds =
        |name| seen.contains(&name) || packages(name).is_some_and(|it| it.1.iter().any(|&id| pool.is_installed(id)));
    let wanted = seen.iter().filter_map(|&dep| match comps.operands(dep, RelKind::COND) {
        Some((name, condition)) => holds(condition).then_some(name),
        None => Some(dep),
    });
    let is_offered = |&(name, ids): &(Id, &[SolvableId])| ids.iter().any(|&id| pool.solvable(id).name == name);
    let real = wanted.filter(|&name| !comps.str(name).starts_with(b"group:"));
    Ok(real.filter_map(packages).filter(is_offered).map(|(name, _)| install(name)).collect())
}
