//! In a conda pool, what a user types is a match spec: `python=3.12` also finds 3.12.4.

use super::suffix::Suffix;
use super::{Element, SelectFlags, Selection, by_text};
use crate::version::conda::MatchSpec;
use crate::{Pool, RelKind, Result, Target};

/// Finds the spec's name by `method`, and narrows the result.
pub(super) fn by_name_and_constraint(
    pool: &mut Pool,
    text: &[u8],
    method: SelectFlags,
    flags: SelectFlags,
) -> Result<Selection> {
    let Some(spec) = MatchSpec::parse(text).ok().filter(|spec| !spec.constraint.is_empty()) else {
        return by_text::by_name_and_arch(pool, text, method, flags);
    };
    let mut found = by_text::by_name_and_arch(pool, &spec.name, method, flags)?;
    if !found.is_empty() {
        Suffix(RelKind::CONDA, pool.intern(&spec.constraint)).apply_to_all(pool, &mut found.elements)?;
        found.found_by |= SelectFlags::REL;
    }
    Ok(found)
}

/// The providers of the whole spec.
pub(super) fn by_match_spec(pool: &mut Pool, text: &[u8]) -> Selection {
    let dep = pool.conda_match_spec(text).ok().filter(|&dep| !pool.providers(dep).is_empty());
    Selection::found(dep.map(|dep| Element::new(Target::Provides(dep))).into_iter().collect(), SelectFlags::CANON)
}
