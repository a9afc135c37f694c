//! The dependency lists of a header. Each is three parallel tags: names, versions and flags.

use solv_core::building::Draft;
use solv_core::{Comparison, DepKind, Id, Pool, known};

use super::RpmOptions;
use super::header::{Header, uneven};
use crate::unreadable::Place;
use crate::{Result, parse_rich_dependency};

type Tags = [u32; 3];

const PROVIDES: Tags = [1047, 1113, 1112];
const REQUIRES: Tags = [1049, 1050, 1048];
const CONFLICTS: Tags = [1054, 1055, 1053];
const OBSOLETES: Tags = [1090, 1115, 1114];
const ORDER: Tags = [5035, 5036, 5037];
const TRIGGERS: Tags = [1066, 1067, 1068];

/// Before rpm 4.12, two weak lists shared their tags, and this flag marked the entries of the stronger one.
const STRONG: u64 = 1 << 27;
/// Each weak list with its tags, its old tags and its value of [`STRONG`].
const WEAK: [(DepKind, Tags, Tags, u64); 4] = [
    (DepKind::Recommends, [5046, 5047, 5048], [1156, 1157, 1158], STRONG),
    (DepKind::Suggests, [5049, 5050, 5051], [1156, 1157, 1158], 0),
    (DepKind::Supplements, [5052, 5053, 5054], [1159, 1160, 1161], STRONG),
    (DepKind::Enhances, [5055, 5056, 5057], [1159, 1160, 1161], 0),
];

/// Needed by the scripts that run at installation.
const FOR_INSTALLING: u64 = 0x200 | 0x400;
/// Needed by the scripts that run at removal, or by any script.
const FOR_REMOVING: u64 = 0x40 | 0x800 | 0x1000;

struct Entry<'a> {
    name: &'a [u8],
    version: &'a [u8],
    flags: u64,
}

impl Entry<'_> {
    fn intern(&self, pool: &mut Pool) -> Result<Id> {
        let bits = [(2, Comparison::LESS), (4, Comparison::GREATER), (8, Comparison::EQUAL)];
        let comparison: Comparison = bits.iter().filter(|(bit, _)| self.flags & bit != 0).map(|&(_, it)| it).collect();
        if !comparison.is_empty() {
            let version = self.version.strip_prefix(b"0:").filter(|rest| !rest.is_empty()).unwrap_or(self.version);
            let (name, version) = (pool.intern(self.name), pool.intern(version));
            return Ok(pool.relate(name, comparison.into(), version)?);
        }
        if self.name.starts_with(b"(") { parse_rich_dependency(pool, self.name) } else { Ok(pool.intern(self.name)) }
    }
}

fn entries<'a>(header: &Header<'a>, tags: Tags) -> Result<impl Iterator<Item = Entry<'a>>> {
    let (names, mut versions, mut flags) =
        (header.strings(tags[0])?, header.strings(tags[1])?, header.numbers(tags[2])?);
    // The oldest packages have names alone.
    if !header.has(tags[1]) && !header.has(tags[2]) {
        (versions, flags) = (vec![&[][..]; names.len()], vec![0; names.len()]);
    }
    if versions.len() != names.len() || flags.len() != names.len() {
        return Err(uneven(tags[0]));
    }
    Ok(names.into_iter().zip(versions).zip(flags).map(|((name, version), flags)| Entry { name, version, flags }))
}

/// What cannot be read is left out, and `stand_ins` gets the requirement that takes its place.
struct Lists<'a> {
    pool: &'a mut Pool,
    place: Place<'a>,
    stand_ins: Vec<Id>,
}

impl Lists<'_> {
    fn intern(&mut self, kind: DepKind, entry: &Entry<'_>) -> Result<Option<Id>> {
        entry.intern(self.pool).map(Some).or_else(|fault| {
            self.stand_ins.extend(self.place.stand_in(self.pool, kind, fault)?);
            Ok(None)
        })
    }

    fn intern_all<'a>(&mut self, kind: DepKind, entries: impl Iterator<Item = Entry<'a>>) -> Result<Vec<Id>> {
        entries.filter_map(|entry| self.intern(kind, &entry).transpose()).collect()
    }
}

/// Fills the draft's lists in their stored form, with the marker and with repeats. `file` names the header.
pub(super) fn read(
    pool: &mut Pool,
    (header, file): (&Header<'_>, &str),
    draft: &mut Draft,
    options: RpmOptions,
) -> Result<()> {
    let lists = &mut Lists { pool, place: Place { file, line: None }, stand_ins: Vec::new() };
    *draft.deps_mut(DepKind::Provides) = lists.intern_all(DepKind::Provides, entries(header, PROVIDES)?)?;
    if !draft.solvable.is_source() {
        draft.provide_self(lists.pool)?;
        if let [others @ .., own] = draft.deps(DepKind::Provides)
            && others.contains(own)
        {
            draft.deps_mut(DepKind::Provides).pop();
        }
    }
    read_requires(lists, header, draft, options)?;
    for (kind, tags) in [(DepKind::Conflicts, CONFLICTS), (DepKind::Obsoletes, OBSOLETES)] {
        *draft.deps_mut(kind) = lists.intern_all(kind, entries(header, tags)?)?;
    }
    for (kind, tags, old_tags, strength) in WEAK {
        let is_old = !header.has(tags[0]);
        let list = entries(header, if is_old { old_tags } else { tags })?;
        *draft.deps_mut(kind) =
            lists.intern_all(kind, list.filter(|entry| !is_old || entry.flags & STRONG == strength))?;
    }
    draft.deps_mut(DepKind::Requires).append(&mut lists.stand_ins);
    Ok(())
}

fn read_requires(lists: &mut Lists<'_>, header: &Header<'_>, draft: &mut Draft, options: RpmOptions) -> Result<()> {
    let skips_rpmlib = options.contains(RpmOptions::NO_RPMLIB_REQUIRES);
    let wanted = entries(header, REQUIRES)?.filter(|entry| !(skips_rpmlib && entry.name.starts_with(b"rpmlib(")));
    let (pre, ordinary): (Vec<_>, _) = wanted.partition(|entry| entry.flags & (FOR_INSTALLING | FOR_REMOVING) != 0);
    let list = draft.deps_mut(DepKind::Requires);
    *list = lists.intern_all(DepKind::Requires, ordinary.into_iter())?;
    if !pre.is_empty() {
        list.push(known::SOLVABLE_PREREQMARKER);
    }
    let mut uses = Vec::new();
    for entry in pre {
        let Some(dep) = lists.intern(DepKind::Requires, &entry)? else { continue };
        list.push(dep);
        uses.push((dep, entry.flags & FOR_REMOVING != 0));
    }
    // What only the installation needs may go once the package is installed.
    uses.sort_unstable();
    for same in uses.chunk_by(|a, b| a.0 == b.0).filter(|same| same.iter().all(|&(_, for_removing)| !for_removing)) {
        draft.attributes.add_id(known::SOLVABLE_PREREQ_IGNOREINST, same[0].0);
    }
    Ok(())
}

/// The lists that are kept as attributes.
pub(super) fn read_extras(pool: &mut Pool, header: &Header<'_>, draft: &mut Draft, options: RpmOptions) -> Result<()> {
    let lists = &mut Lists { pool, place: Place { file: "", line: None }, stand_ins: Vec::new() };
    // No plan depends on them, as on no suggestion.
    let mut read = |tags| lists.intern_all(DepKind::Suggests, entries(header, tags)?);
    if options.contains(RpmOptions::TRIGGERS) {
        let mut triggers = read(TRIGGERS)?;
        triggers.dedup();
        triggers.into_iter().for_each(|dep| draft.attributes.add_id(known::SOLVABLE_TRIGGERS, dep));
    }
    read(ORDER)?.into_iter().for_each(|dep| draft.attributes.add_id(known::SOLVABLE_ORDERWITHREQUIRES, dep));
    Ok(())
}
