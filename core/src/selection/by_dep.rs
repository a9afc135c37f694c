//! Selects packages by the entries of a dependency list. Each package found is an element of its own.

use super::among_deps::Overlap;
use super::flags::Pattern;
use super::suffix::{self, Suffix};
use super::{DepList, Element, SelectFlags, Selection};
use crate::{Id, Pool, RelKind, Relation, Result, SolvableId, SolvableSet};

/// Where to look.
#[derive(Clone, Copy)]
pub(super) struct DepSearch<'a> {
    pub(super) list: DepList,
    pub(super) flags: SelectFlags,
    /// `None` stands for the whole pool.
    pub(super) among: Option<&'a SolvableSet>,
}

impl DepSearch<'_> {
    pub(super) fn by_text(self, pool: &mut Pool, text: &[u8]) -> Result<Selection> {
        if self.flags.contains(SelectFlags::MATCH_DEPSTR) {
            return self.by_printed_form(pool, &Pattern::new(text, self.flags));
        }
        let with_relation = self.flags & SelectFlags::REL;
        let split = suffix::split_comparison(text, pool.dist_type()).filter(|_| !with_relation.is_empty());
        let (name, range) = match split {
            Some((name, _, version)) if name.is_empty() || version.is_empty() => return Ok(Selection::default()),
            Some((name, comparison, version)) => (name, Some(Suffix(comparison.into(), pool.intern(version)))),
            None => (text, None),
        };
        let found = match Pattern::new(name, self.flags) {
            Pattern::Exact(_) => {
                let name = pool.intern(name);
                let dep = range.map_or(Ok(name), |Suffix(kind, version)| pool.relate(name, kind, version))?;
                self.by_dep(pool, dep)?
            }
            pattern if self.list.is_name() => self.packages(pool, |id| {
                Ok(pattern.matches(pool.str(pool.solvable(id).name)) && range.is_none_or(|it| it.fits(pool, id)))
            })?,
            pattern => self.entries(pool, |entry| entry_fits(pool, entry, &pattern, range))?,
        };
        Ok(Selection::found(found.elements, found.found_by | with_relation))
    }

    fn by_printed_form(self, pool: &Pool, pattern: &Pattern<'_>) -> Result<Selection> {
        if !self.list.is_name() {
            return self.entries(pool, |entry| pattern.matches(pool.display(entry).to_string().as_bytes()));
        }
        self.packages(pool, |id| {
            let solvable = pool.solvable(id);
            Ok(pattern.matches(&[pool.str(solvable.name), &b" = "[..], pool.str(solvable.evr)].concat()))
        })
    }

    pub(super) fn by_dep(self, pool: &Pool, dep: Id) -> Result<Selection> {
        match (self.list.is_name(), self.flags.contains(SelectFlags::MATCH_DEPSTR)) {
            (true, true) => self.packages(pool, |id| {
                Ok(pool.operands(dep, RelKind::EQ) == Some((pool.solvable(id).name, pool.solvable(id).evr)))
            }),
            (true, false) => self.packages(pool, |id| Ok(pool.name_matches(id, dep))),
            (false, true) => self.entries(pool, |entry| entry == dep),
            (false, false) => {
                let overlap = Overlap::new(pool, dep);
                self.entries(pool, |entry| overlap.with(entry))
            }
        }
    }

    pub(super) fn by_provider(self, pool: &Pool, provider: SolvableId) -> Result<Selection> {
        let provided = |entry| pool.providers(entry).contains(&provider);
        let found = self.packages(pool, |id| Ok(id != provider && self.list.any(pool, id, provided)?))?;
        Ok(Selection::found(found.elements, SelectFlags::PROVIDES))
    }

    fn entries(self, pool: &Pool, test: impl Fn(Id) -> bool) -> Result<Selection> {
        self.packages(pool, |id| self.list.any(pool, id, &test))
    }

    fn packages(self, pool: &Pool, test: impl Fn(SolvableId) -> Result<bool>) -> Result<Selection> {
        let mut elements = Vec::new();
        for id in pool.solvables().filter(|&id| self.among.is_none_or(|among| among.contains(id))) {
            if self.flags.admits(pool, id) && test(id)? {
                elements.push(Element::explicit(&[id]));
            }
        }
        Ok(Selection::found(elements, if self.list.is_name() { SelectFlags::NAME } else { SelectFlags::PROVIDES }))
    }
}

fn entry_fits(pool: &Pool, entry: Id, name: &Pattern<'_>, range: Option<Suffix>) -> bool {
    let fits = |operand| entry_fits(pool, operand, name, range);
    if let Some((first, second)) = pool.positive_operands(entry) {
        return fits(first) || second.is_some_and(fits);
    }
    match pool.relation(entry) {
        None => name.matches(pool.str(entry)),
        Some(Relation { left, kind: RelKind::ARCH, .. }) => fits(left),
        Some(Relation { left, kind, right }) => {
            fits(left)
                && range.is_none_or(|Suffix(wanted, version)| pool.ranges_intersect((kind, right), (wanted, version)))
        }
    }
}
