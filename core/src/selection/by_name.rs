//! Finds the elements for a bare name: among the packages' own names, or among those that they provide.

use hashbrown::{HashMap, HashSet};

use super::flags::Pattern;
use super::{Element, SelectFlags};
use crate::{DepKind, Id, Pool, RelKind, Result, SolvableId, Target, known, parallel};

/// One element for each package name that fits, in the order of the packages.
pub(super) fn names(pool: &mut Pool, text: &[u8], flags: SelectFlags) -> Result<Vec<Element>> {
    let skip_kind = flags.contains(SelectFlags::SKIP_KIND);
    if !skip_kind
        && !flags.contains(SelectFlags::NOCASE)
        && let Some(name) = pool.find_str(text)
        && let Some(element) = literal_name(pool, name, flags)?
    {
        return Ok(vec![element]);
    }
    let pattern = Pattern::new(text, flags);
    if pattern.is_exact() && !skip_kind {
        return Ok(Vec::new());
    }
    let fits = |id| {
        let name = pool.str(pool.solvable(id).name);
        pattern.matches(if skip_kind { without_kind(name) } else { name }) && flags.admits(pool, id)
    };
    let groups = grouped_by_name(pool, pool.solvables_where(fits).into_iter());
    groups.iter().map(|namesakes| name_element(pool, namesakes, flags)).collect()
}

fn literal_name(pool: &mut Pool, name: Id, flags: SelectFlags) -> Result<Option<Element>> {
    let has_name = |&id: &SolvableId| pool.solvable(id).name == name;
    if !flags.intersects(SelectFlags::WITH_ALL | SelectFlags::SOURCE_ONLY) {
        let mut namesakes = pool.name_providers(name).iter().copied().filter(has_name);
        return Ok(namesakes.any(|id| in_scope(pool, id, flags)).then(|| Element::new(Target::Name(name))));
    }
    let namesakes: Vec<_> = pool.solvables().filter(has_name).filter(|&id| flags.admits(pool, id)).collect();
    let only_sources = flags & SelectFlags::WITH_ALL == SelectFlags::WITH_SOURCE
        && namesakes.iter().all(|&id| pool.solvable(id).is_source());
    let flags = if only_sources { flags | SelectFlags::SOURCE_ONLY } else { flags };
    (!namesakes.is_empty()).then(|| name_element(pool, &namesakes, flags)).transpose()
}

/// The provider index has judged the rest.
fn in_scope(pool: &Pool, id: SolvableId, flags: SelectFlags) -> bool {
    !flags.contains(SelectFlags::INSTALLED_ONLY) || pool.is_installed(id)
}

fn without_kind(name: &[u8]) -> &[u8] {
    let letters = name.iter().take_while(|byte| byte.is_ascii_lowercase()).count();
    name[letters..].strip_prefix(b":").unwrap_or(name)
}

fn grouped_by_name(pool: &Pool, ids: impl Iterator<Item = SolvableId>) -> Vec<smallvec::SmallVec<[SolvableId; 4]>> {
    let (mut groups, mut places) = (Vec::new(), HashMap::new());
    for id in ids {
        let place = *places.entry(pool.solvable(id).name).or_insert(groups.len());
        if place == groups.len() {
            groups.push(smallvec::SmallVec::new());
        }
        groups[place].push(id);
    }
    groups
}

/// The name itself, unless it would miss some of the packages, which the provider index leaves out.
fn name_element(pool: &mut Pool, namesakes: &[SolvableId], flags: SelectFlags) -> Result<Element> {
    let name = pool.solvable(namesakes[0]).name;
    Ok(if namesakes.iter().any(|&id| flags.admits_as_extra(pool, id)) {
        Element::explicit(namesakes)
    } else if flags.contains(SelectFlags::SOURCE_ONLY) {
        Element::new(Target::Name(pool.relate(name, RelKind::ARCH, known::ARCH_SRC)?))
    } else {
        Element::new(Target::Name(name))
    })
}

/// One element for each provided name that fits, in the order of the strings.
pub(super) fn provided_names(pool: &Pool, text: &[u8], flags: SelectFlags) -> Vec<Element> {
    if flags.contains(SelectFlags::SOURCE_ONLY) {
        return Vec::new();
    }
    let element = |name| Element::new(Target::Provides(name));
    let is_provided = |name| pool.each_provider(name).any(|id| in_scope(pool, id, flags));
    let offered_by_extras = || {
        let entries = extras(pool, flags).into_iter().flat_map(|id| pool.deps(id, DepKind::Provides));
        entries.filter(|&&entry| entry != known::SOLVABLE_FILEMARKER).map(|&entry| pool.base_name(entry))
    };
    if !flags.contains(SelectFlags::NOCASE)
        && let Some(name) = pool.find_str(text)
        && (is_provided(name) || offered_by_extras().any(|offered| offered == name))
    {
        return vec![element(name)];
    }
    let pattern = Pattern::new(text, flags);
    if pattern.is_exact() {
        return Vec::new();
    }
    let fits = |&name: &Id| pattern.matches(pool.str(name));
    let string = |index: usize| Id::from_raw(index as u32);
    let is_indexed = |name| !pool.name_providers(name).is_empty();
    let indexed =
        parallel::filter(1..pool.string_limit(), || |index| is_indexed(string(index)) && fits(&string(index)));
    let mut found: Vec<_> = indexed.into_iter().map(string).filter(|&name| is_provided(name)).collect();
    let mut seen = HashSet::new();
    found.extend(offered_by_extras().filter(fits).filter(|&name| !is_provided(name) && seen.insert(name)));
    found.into_iter().map(element).collect()
}

/// The packages outside the provider index that the flags ask for. `WITH_SOURCE` alone does not count.
fn extras(pool: &Pool, flags: SelectFlags) -> Vec<SolvableId> {
    if !flags.intersects(SelectFlags::WITH_DISABLED | SelectFlags::WITH_BADARCH) {
        return Vec::new();
    }
    pool.solvables().filter(|&id| flags.admits_as_extra(pool, id)).collect()
}

/// Spells out the elements that have providers which the index leaves out.
pub(super) fn add_extra_providers(pool: &Pool, elements: &mut [Element], flags: SelectFlags) {
    let extras = extras(pool, flags);
    for element in elements.iter_mut().filter(|element| element.flags.is_empty()) {
        let Target::Provides(dep) = element.target else { continue };
        let offers = |&id: &SolvableId| pool.deps(id, DepKind::Provides).iter().any(|&it| pool.deps_overlap(it, dep));
        let mut ids: Vec<_> = extras.iter().copied().filter(offers).collect();
        if !ids.is_empty() {
            ids.extend(pool.each_provider(dep));
            ids.sort();
            ids.dedup();
            *element = Element::explicit(&ids);
        }
    }
}
