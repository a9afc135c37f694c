//! In a conda pool, what a user types is a match spec: `python=3.12` also finds 3.12.4.

use super::suffix::Suffix;
use super::{Element, SelectFlags, Selection, by_text};
use crate::version::conda::MatchSpec;
use crate::{Error, Pool, RelKind, Result, Target};

/// Finds the spec's name by `method`, and narrows the result.
pub(super) fn by_name_and_constraint(
    pool: &mut Pool,
    text: &[u8],
    method: SelectFlags,
    flags: SelectFlags,
) -> Result<Selection> {
    let spec = match parsed(text)? {
        Some(spec) if !spec.is_plain() => return Ok(Selection::found(by_match_spec(pool, text)?.elements, method)),
        Some(spec) if !spec.constraint.is_empty() => spec,
        _ => return by_text::by_name_and_arch(pool, text, method, flags),
    };
    let mut found = by_text::by_name_and_arch(pool, &spec.name, method, flags)?;
    if !found.is_empty() {
        Suffix(RelKind::CONDA, pool.intern(&spec.constraint)).apply_to_all(pool, &mut found.elements)?;
        found.found_by |= SelectFlags::REL;
    }
    Ok(found)
}

/// The providers of the whole spec.
pub(super) fn by_match_spec(pool: &mut Pool, text: &[u8]) -> Result<Selection> {
    let dep = parsed(text)?.map(|spec| spec.intern(pool)).transpose()?.filter(|&dep| !pool.providers(dep).is_empty());
    Ok(Selection::found(dep.map(|dep| Element::new(Target::Provides(dep))).into_iter().collect(), SelectFlags::CANON))
}

/// Text that is no spec may still be a pattern. With a misspelt key, it is clearly meant as a spec.
fn parsed(text: &[u8]) -> Result<Option<MatchSpec<'_>>> {
    match MatchSpec::parse(text) {
        Err(error @ Error::UnknownSpecKey { .. }) => Err(error),
        other => Ok(other.ok()),
    }
}
