//! Source packages. Each becomes a package `src:NAME` that needs what its build needs.

use solv_core::building::{Draft, Intern};
use solv_core::{DepKind, Id, Pool, RelKind, SolvableId};
use solv_formats::debian::restrictions::{Build, arch_matches, for_each_choice};
use solv_formats::debian::{Alternative, Paragraph, paragraphs};
use solv_formats::{Input, Result};

use crate::Kind;
use crate::policy::name_of;
use crate::source::Content;
use crate::system::Prepared;

pub(crate) struct SourcePackage {
    pub(crate) id: SolvableId,
    /// Its own, and those of what it builds.
    names: Vec<String>,
}

impl SourcePackage {
    pub(crate) fn answers_to(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name)
    }
}

const FIELDS: [(DepKind, [&str; 3]); 2] = [
    (DepKind::Requires, ["Build-Depends", "Build-Depends-Arch", "Build-Depends-Indep"]),
    (DepKind::Conflicts, ["Build-Conflicts", "Build-Conflicts-Arch", "Build-Conflicts-Indep"]),
];

pub(crate) fn no_source(prepared: &Prepared, name: &str) -> String {
    let has_lists = prepared.other_sources.iter().any(|it| it.content() == Content::DebianSources);
    let hint = if prepared.kind == Kind::Apt && !has_lists {
        "; they come from a deb-src line, or a Sources file"
    } else {
        ""
    };
    format!("no source package matches {name}{hint}")
}

/// Adds those of these names that can be built for the pool's architecture. `*` stands for all.
pub(crate) fn add_sources(
    pool: &mut Pool,
    prepared: &Prepared,
    wanted: &[String],
    profiles: &[String],
) -> Result<Vec<SourcePackage>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let is_wanted = |names: &[String]| wanted.iter().any(|it| it == "*" || names.contains(it));
    let (build, mut found) = (Build { arch: &prepared.arch, profiles: profiles.into() }, Vec::new());
    let rpms: Vec<_> =
        pool.solvables().filter(|&id| pool.solvable(id).is_source() && is_wanted(&[name_of(pool, id)])).collect();
    for id in rpms {
        let mut draft = Draft::default();
        draft.solvable.evr = pool.solvable(id).evr;
        FIELDS.iter().for_each(|&(kind, _)| draft.deps_mut(kind).extend(pool.deps(id, kind)));
        found.push((vec![name_of(pool, id)], draft));
    }
    for source in prepared.other_sources.iter().filter(|it| it.content() == Content::DebianSources) {
        paragraphs(Input::open(&source.path)?, |stanza| {
            let names: Vec<_> = stanza.words("Package").chain(stanza.words("Binary")).map(String::from).collect();
            let is_built = stanza.words("Architecture").any(|it| it == "all" || arch_matches(it, build.arch));
            if is_built && !names.is_empty() && is_wanted(&names) {
                found.push((names, of_stanza(pool, &stanza, &build).map_err(|error| error.at_line(stanza.line))?));
            }
            Ok(())
        })?;
    }
    let (repo, arch) = (pool.add_repo("sources"), pool.native_arch().unwrap_or(pool.dist_type().noarch()));
    let (mut batch, mut packages) = (pool.batch(repo), Vec::new());
    for (names, mut draft) in found {
        (draft.solvable.name, draft.solvable.arch) = (batch.intern(format!("src:{}", names[0]).as_bytes()), arch);
        draft.provide_self(&mut batch)?;
        packages.push(SourcePackage { id: batch.add(&mut draft), names });
    }
    batch.commit();
    if let Some(mut considered) = pool.considered().cloned() {
        considered.extend(packages.iter().map(|it| it.id));
        pool.set_considered(Some(considered));
    }
    Ok(packages)
}

fn of_stanza(pool: &mut Pool, stanza: &Paragraph, build: &Build) -> Result<Draft> {
    let mut draft = Draft::default();
    draft.solvable.evr = pool.intern(stanza.value("Version"));
    draft.deps_mut(DepKind::Requires).push(pool.intern("build-essential"));
    for (kind, field) in FIELDS.iter().flat_map(|(kind, fields)| fields.map(|field| (*kind, field))) {
        let mut groups = Vec::<Vec<Alternative>>::new();
        for_each_choice(stanza.value(field).as_bytes(), Some(build), |choice, is_first| {
            // The build is native, so `:native` says nothing.
            let choice = Alternative { qualifier: choice.qualifier.filter(|&it| it != b"native"), ..choice };
            match groups.last_mut().filter(|_| !is_first) {
                Some(group) => group.push(choice),
                None => groups.push(vec![choice]),
            }
        })?;
        for group in groups {
            let mut dep = Id::NULL;
            for choice in group.into_iter().rev() {
                let left = choice.intern(pool)?;
                dep = if dep.is_null() { left } else { Intern::relate(pool, left, RelKind::OR, dep)? };
            }
            draft.deps_mut(kind).push(dep);
        }
    }
    Ok(draft)
}
