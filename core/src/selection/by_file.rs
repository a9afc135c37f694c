//! Selects the packages that have a file.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use super::{Element, SelectFlags, Selection};
use crate::dataiterator::{self, DataIterator, MatchMode, Matcher, Query, Scope};
use crate::{Pool, Result, SolvableId, known};

/// One element for each matching path, in byte order, unless an earlier path has the same packages.
pub(super) fn select(pool: &Pool, text: &[u8], flags: SelectFlags) -> Result<Selection> {
    let mode = match text.first() {
        Some(b'/' | b'*' | b'?' | b'[') if flags.globs(text) => MatchMode::Glob,
        Some(b'/') => MatchMode::Exact,
        _ => return Ok(Selection::default()),
    };
    let scope = match pool.installed() {
        _ if !flags.contains(SelectFlags::INSTALLED_ONLY) => Scope::Packages,
        Some(repo) => Scope::Repo(repo),
        None => return Ok(Selection::default()),
    };
    let matcher = Some(Matcher::new(text, mode, flags.contains(SelectFlags::NOCASE))?);
    let query = Query { key: Some(known::SOLVABLE_FILELIST), matcher, full_paths: true, ..Query::default() };
    let (mut search, mut owners) = (DataIterator::new(scope, query), BTreeMap::<_, Vec<SolvableId>>::new());
    while let Some(found) = search.next(pool)? {
        if let (dataiterator::Element::File { path, .. }, Some(id)) = (found.element, found.owner)
            && flags.admits(pool, id)
        {
            owners.entry(path).or_default().push(id);
        }
    }
    let mut seen = HashSet::new();
    let elements = owners.into_values().filter_map(|mut ids| {
        ids.sort();
        ids.dedup();
        Some(Element::explicit(&ids)).filter(|_| seen.insert(ids))
    });
    Ok(Selection::found(elements.collect(), SelectFlags::FILELIST))
}
