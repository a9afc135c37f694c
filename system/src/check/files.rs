//! Packages that can be installed together, but hold the same path.

use std::collections::BTreeMap;

use bstr::{BString, ByteSlice};
use hashbrown::{HashMap, HashSet};
use solv_core::{Action, Id, Interrupt, Job, Pool, SolvableId, SolvableSet, Solver, Target};
use solv_formats::debian::paragraphs;
use solv_formats::debian::restrictions::for_each_choice;
use solv_formats::{Input, Result, with_deferred};

use crate::query::{for_each_content, packages_named};
use crate::source::Content;
use crate::system::Prepared;

/// A path that this many names hold is a folder, though no file lies in it.
const MOST_OWNERS: usize = 8;

/// Two packages whose metadata lets them be installed together, though both hold these paths.
#[derive(Clone, Debug)]
pub struct FileConflict {
    /// The two.
    pub packages: [SolvableId; 2],
    /// In order.
    pub paths: Vec<String>,
}

pub(super) fn find(
    pool: &mut Pool,
    prepared: &Prepared,
    solver: Solver,
    among: &SolvableSet,
    interrupt: &mut Interrupt,
) -> Result<Vec<FileConflict>> {
    let (replaced, mut owners) = (replacements(pool, prepared)?, HashMap::<BString, Vec<SolvableId>>::new());
    for id in pool.indexed_solvables().clone().iter().filter(|&id| id != SolvableId::SYSTEM) {
        with_deferred(pool, |pool| pool.lookup_files(id))?
            .into_iter()
            .for_each(|path| owners.entry(path).or_default().push(id));
    }
    for_each_content(prepared, |path, names| {
        let names: Vec<_> = names.collect();
        if names.len() > 1 {
            owners
                .entry([b"/", path].concat().into())
                .or_default()
                .extend(names.iter().flat_map(|name| packages_named(pool, name)));
        }
    })?;
    // File lists have folders too, which packages share.
    let folders: HashSet<_> =
        owners.keys().flat_map(|path| path.find_iter("/").map(|at| path[..at].as_bytes())).collect();
    let (name, mut shared) = (|id: SolvableId| pool.solvable(id).name, BTreeMap::<_, Vec<_>>::new());
    for (path, ids) in owners.iter().filter(|(path, ids)| ids.len() > 1 && !folders.contains(path.as_bytes())) {
        let mut newest = ids.clone();
        pool.sort_newest_first(&mut newest);
        newest.dedup_by_key(|id| name(*id));
        for (at, &a) in newest.iter().enumerate().filter(|_| newest.len() < MOST_OWNERS) {
            newest[at + 1..].iter().for_each(|&b| shared.entry([a, b]).or_default().push(path.to_string()));
        }
    }
    let replaces = |new, old| replaced.get(&name(new)).into_iter().flatten().any(|&dep| pool.name_matches(old, dep));
    let mut conflicts = Vec::new();
    for (packages @ [a, b], mut paths) in
        shared.into_iter().filter(|(pair, _)| pair.iter().any(|&id| among.contains(id)))
    {
        let jobs = packages.map(|id| Job::new(Action::Install, Target::Solvable(id)));
        if !replaces(a, b) && !replaces(b, a) && solver.solve_with(pool, &jobs, None, interrupt)?.problems().len() == 0
        {
            paths.sort();
            conflicts.push(FileConflict { packages, paths });
        }
    }
    Ok(conflicts)
}

/// By name, what packages replace: dpkg lets them take over its files. A pool keeps that only where they conflict too.
fn replacements(pool: &mut Pool, prepared: &Prepared) -> Result<HashMap<Id, Vec<Id>>> {
    let mut all = HashMap::<_, Vec<_>>::new();
    let has_contents = prepared.other_sources.iter().any(|it| it.content() == Content::DebianContents);
    for (_, source) in prepared.repos.iter().filter(|(_, source)| has_contents && source.path.is_file()) {
        paragraphs(Input::open(&source.path)?, |stanza| {
            let mut choices = Vec::new();
            for_each_choice(stanza.value("Replaces").as_bytes(), None, |choice, _| choices.push(choice))?;
            for choice in choices {
                all.entry(pool.intern(stanza.value("Package"))).or_default().push(choice.intern(pool)?);
            }
            Ok(())
        })?;
    }
    Ok(all)
}
