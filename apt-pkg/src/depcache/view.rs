//! Some versions of the cache as the packages of a pool, for the solver.

use hashbrown::HashMap;
use solv_core::building::Draft;
use solv_core::known::{ESSENTIAL_KEY, PRIORITY_KEY};
use solv_core::{DepKind, Id, Pool, PoolFlag, RelKind, SolvableId, known};

use crate::Result;
use crate::cache::{Cache, Dependency, PRIORITIES, Text, Version, VersionId};

pub(super) struct View {
    pub(super) pool: Pool,
    pub(super) solvables: HashMap<VersionId, SolvableId>,
}

impl View {
    /// The seeds, and those versions that `is_offered` among all that they can require. Dependencies that
    /// `is_excused` are left out.
    pub(super) fn new(
        cache: &Cache,
        seeds: Vec<VersionId>,
        is_offered: impl Fn(VersionId) -> bool + Copy,
        is_excused: impl Fn(&[Dependency]) -> bool,
    ) -> Result<Self> {
        let mut pool = cache.pool.clone();
        pool.set_flag(PoolFlag::MultiArch, true);
        let repo = pool.add_repo("apt");
        let (mut batch, mut draft) = (pool.batch(repo), Draft::default());
        let (mut waiting, mut solvables) = (seeds, HashMap::new());
        while let Some(version) = waiting.pop() {
            if solvables.contains_key(&version) {
                continue;
            }
            describe(cache, version, &mut batch, &mut draft)?;
            for group in cache.groups_of(version).filter(|group| !is_excused(group)) {
                let kind = group[0].kind;
                if kind.requires() {
                    // Versions that do not fit come along, so that an explanation can name them.
                    let namesakes = group.iter().flat_map(|dep| cache.versions_of(dep.target));
                    waiting.extend(namesakes.copied().filter(|&id| is_offered(id)));
                    waiting.extend(group.iter().flat_map(|dep| cache.targets_among(dep, is_offered)));
                }
                if kind.requires() || kind.excludes() {
                    let list = if kind.requires() { DepKind::Requires } else { DepKind::Conflicts };
                    draft.deps_mut(list).push(any_of(cache, group, &mut batch)?);
                }
            }
            solvables.insert(version, batch.add(&mut draft));
        }
        batch.commit();
        Ok(Self { pool, solvables })
    }
}

/// All but the dependencies.
fn describe(cache: &Cache, id: VersionId, pool: &mut Pool, draft: &mut Draft) -> Result<()> {
    let (version, package) = (&cache[id], &cache[cache[id].package]);
    (draft.solvable.name, draft.solvable.evr, draft.solvable.arch) =
        (package.name.id(), version.text.id(), package.arch.id());
    draft.attributes.set_str(pool.intern(PRIORITY_KEY), PRIORITIES[version.priority as usize]);
    if package.is_vital() {
        draft.attributes.set_void(pool.intern(ESSENTIAL_KEY));
    }
    if let Some((word, _)) = Version::MULTI_ARCH_WORDS.into_iter().find(|&(_, bit)| version.is(bit)) {
        draft.attributes.set_id(known::SOLVABLE_MULTIARCH, pool.intern(word));
    }
    for provide in cache.provided_by(id).iter().filter(|provide| cache[provide.target].arch.id() != known::ARCH_ANY) {
        let provided = bounded(pool, cache[provide.target].name.id(), RelKind::EQ, provide.version)?;
        draft.deps_mut(DepKind::Provides).push(provided);
    }
    Ok(draft.provide_self(pool)?)
}

fn bounded(pool: &mut Pool, name: Id, comparison: RelKind, version: Text) -> Result<Id> {
    Ok(if version == Text::EMPTY { name } else { pool.relate(name, comparison, version.id())? })
}

fn any_of(cache: &Cache, group: &[Dependency], pool: &mut Pool) -> Result<Id> {
    group.iter().try_rfold(Id::NULL, |later, dep| {
        let (name, arch) = (cache.bytes(cache[dep.target].name), cache[dep.target].arch.id());
        let mut name = pool.intern(name.strip_suffix(b":any").unwrap_or(name));
        if dep.is_qualified == 1 {
            name = pool.relate(name, RelKind::MULTIARCH, arch)?;
        }
        let choice = bounded(pool, name, dep.comparison(), dep.version)?;
        Ok(if later.is_null() { choice } else { pool.relate(choice, RelKind::OR, later)? })
    })
}
