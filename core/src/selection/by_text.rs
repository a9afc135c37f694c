//! Selects by what a user typed. Each method gives a selection, and the first that is not empty wins.

use bstr::ByteSlice;

use super::suffix::{self, Suffix};
use super::{Element, SelectFlags, Selection, by_file, by_name, conda};
use crate::{DistType, JobFlags, Pool, RelKind, Result};

pub(super) fn select(pool: &mut Pool, text: &[u8], flags: SelectFlags) -> Result<Selection> {
    let mut found = Selection::default();
    for method in [SelectFlags::FILELIST, SelectFlags::NAME, SelectFlags::PROVIDES, SelectFlags::CANON] {
        if found.is_empty() && flags.contains(method) {
            found = match method {
                SelectFlags::FILELIST => by_file::select(pool, text, flags)?,
                SelectFlags::CANON => by_full_name(pool, text, flags)?,
                _ => by_name_and_version(pool, text, method, flags)?,
            };
        }
    }
    if found.is_empty() || flags.contains(SelectFlags::GLOB) && text.find_byteset(b"*?[").is_some() {
        pool.check_packages_loaded(|prefix| text.starts_with(prefix))?;
    }
    if flags.contains(SelectFlags::INSTALLED_ONLY) {
        match pool.installed() {
            Some(repo) => found.restrict_to_repo(pool, repo, JobFlags::SET_REPO),
            None => found.elements.clear(),
        }
    }
    Ok(Selection::found(found.elements, found.found_by))
}

/// `name[.arch][ >= version]`, among the packages' names or their provides.
fn by_name_and_version(pool: &mut Pool, text: &[u8], method: SelectFlags, flags: SelectFlags) -> Result<Selection> {
    let mut found = match pool.dist_type() {
        DistType::Conda if flags.contains(SelectFlags::REL) => {
            conda::by_name_and_constraint(pool, text, method, flags)?
        }
        _ => by_name_and_comparison(pool, text, method, flags)?,
    };
    if method == SelectFlags::PROVIDES {
        by_name::add_extra_providers(pool, &mut found.elements, flags);
    }
    Ok(without_empty_elements(pool, found.elements, found.found_by))
}

fn by_name_and_comparison(pool: &mut Pool, text: &[u8], method: SelectFlags, flags: SelectFlags) -> Result<Selection> {
    let split = suffix::split_comparison(text, pool.dist_type())
        .filter(|(name, _, version)| flags.contains(SelectFlags::REL) && !name.is_empty() && !version.is_empty());
    let mut found = by_name_and_arch(pool, split.map_or(text, |(name, ..)| name), method, flags)?;
    if let Some((_, comparison, version)) = split
        && !found.is_empty()
    {
        Suffix(comparison.into(), pool.intern(version)).apply_to_all(pool, &mut found.elements)?;
        found.found_by |= SelectFlags::REL;
    }
    Ok(found)
}

pub(super) fn by_name_and_arch(
    pool: &mut Pool,
    text: &[u8],
    method: SelectFlags,
    flags: SelectFlags,
) -> Result<Selection> {
    let find = |pool: &mut Pool, name, flags| match method {
        SelectFlags::NAME => by_name::names(pool, name, flags),
        _ => Ok(by_name::provided_names(pool, name, flags)),
    };
    let whole = find(pool, text, flags)?;
    if whole.is_empty()
        && flags.contains(SelectFlags::DOTARCH)
        && let Some((name, arch)) = suffix::split_arch(pool, text, b'.').or_else(|| suffix::split_qualifier(pool, text))
    {
        let mut elements = find(pool, name, arch.implied(flags))?;
        arch.apply_to_all(pool, &mut elements)?;
        return Ok(Selection::found(elements, method | SelectFlags::DOTARCH));
    }
    Ok(Selection::found(whole, method))
}

fn by_full_name(pool: &mut Pool, text: &[u8], flags: SelectFlags) -> Result<Selection> {
    let elements = match pool.dist_type() {
        DistType::Deb => by_name_up_to(pool, text, b'_', flags)?,
        DistType::Conda => return conda::by_match_spec(pool, text),
        DistType::Haiku => by_name_up_to(pool, text, b'-', flags)?,
        _ => by_rpm_name(pool, text, flags)?,
    };
    Ok(without_empty_elements(pool, elements, SelectFlags::NAME | SelectFlags::CANON))
}

/// `name_version[_arch]`, where a name never has the separator.
fn by_name_up_to(pool: &mut Pool, text: &[u8], separator: u8, flags: SelectFlags) -> Result<Vec<Element>> {
    let Some((name, mut version)) = text.split_once_str(&[separator]) else {
        return Ok(Vec::new());
    };
    let mut elements = by_name::names(pool, name, flags)?;
    if elements.is_empty() {
        return Ok(elements);
    }
    if let Some((before, arch)) = suffix::split_arch(pool, version, separator) {
        arch.apply_to_all(pool, &mut elements)?;
        version = before;
    }
    Suffix(RelKind::EQ, pool.intern(version)).apply_to_all(pool, &mut elements)?;
    Ok(elements)
}

/// `name-version[-release][.arch]`, where a name may have dashes.
fn by_rpm_name(pool: &mut Pool, text: &[u8], flags: SelectFlags) -> Result<Vec<Element>> {
    let (text, arch) = suffix::split_arch(pool, text, b'.').map_or((text, None), |(rest, arch)| (rest, Some(arch)));
    for dash in text.rfind_iter("-").take(2) {
        let mut elements = by_name::names(pool, &text[..dash], arch.map_or(flags, |arch| arch.implied(flags)))?;
        if elements.is_empty() {
            continue;
        }
        if let Some(arch) = arch {
            arch.apply_to_all(pool, &mut elements)?;
        }
        for element in &mut elements {
            suffix::apply_version_of_any_epoch(pool, element, &text[dash + 1..])?;
        }
        return Ok(elements);
    }
    Ok(Vec::new())
}

fn without_empty_elements(pool: &Pool, mut elements: Vec<Element>, found_by: SelectFlags) -> Selection {
    elements.retain(|element| !pool.target_solvables(&element.target).is_empty());
    Selection::found(elements, found_by)
}
