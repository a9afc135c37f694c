//! Union, intersection and difference. An element keeps its form for as long as it keeps all its packages.

use super::by_dep::DepSearch;
use super::suffix::Suffix;
use super::{Element, Query, SelectFlags, Selection, by_text};
use crate::{JobFlags, Pool, RelKind, RepoId, Result, SolvableId, SolvableSet, Target};

impl Selection {
    /// Runs a query, and adds, subtracts or filters by its result as `flags` says. With none of these three, the
    /// result takes the selection's place. [`found_by`](Self::found_by) then describes this query alone.
    ///
    /// # Errors
    /// If an attribute that is needed has not been loaded. The selection is then unchanged.
    pub fn combine(&mut self, pool: &mut Pool, query: Query<'_>, flags: SelectFlags) -> Result<()> {
        let mode = flags & SelectFlags::FILTER;
        let narrows = mode.contains(SelectFlags::SUBTRACT);
        if narrows && self.is_empty() {
            self.found_by = SelectFlags::empty();
            return Ok(());
        }
        let among = (narrows && !self.is_plain_all()).then(|| self.solvables(pool));
        let mut found = run(pool, query, flags, among.as_ref())?;
        let found_by = found.found_by;
        match mode {
            SelectFlags::ADD => self.add(&found),
            SelectFlags::SUBTRACT => self.subtract(pool, &found),
            SelectFlags::FILTER if found.is_empty() && flags.contains(SelectFlags::FILTER_KEEP_IFEMPTY) => {}
            SelectFlags::FILTER if flags.contains(SelectFlags::FILTER_SWAPPED) => {
                found.filter(pool, self);
                *self = found;
            }
            SelectFlags::FILTER => self.filter(pool, &found),
            _ => *self = found,
        }
        self.found_by = found_by;
        Ok(())
    }

    /// Appends the elements of `other`, repeats included.
    pub fn add(&mut self, other: &Self) {
        self.elements.extend_from_slice(&other.elements);
        self.found_by |= other.found_by;
    }

    /// Keeps the packages that `other` has too.
    pub fn filter(&mut self, pool: &Pool, other: &Self) {
        match (self.elements.as_slice(), other.elements.as_slice()) {
            ([], _) | (_, []) => self.elements.clear(),
            (&[Element { target: ref whole @ (Target::All | Target::Repo(_)), flags }], _) => {
                let mut narrowed = other.clone();
                if let Target::Repo(repo) = *whole {
                    narrowed.restrict_to_repo(pool, repo, self.choices());
                }
                for element in &mut narrowed.elements {
                    element.flags = element.flags & JobFlags::SET_MASK | flags.difference(JobFlags::SET_MASK);
                }
                self.elements = narrowed.elements;
            }
            _ if other.has_all() => {}
            (_, &[Element { target: Target::Repo(repo), .. }]) => self.restrict_to_repo(pool, repo, other.choices()),
            _ => self.restrict(pool, other.membership(pool), other.choices()),
        }
    }

    /// Keeps the packages that `other` lacks.
    pub fn subtract(&mut self, pool: &Pool, other: &Self) {
        if other.has_all() {
            self.elements.clear();
        } else if !other.is_empty() {
            let is_member = other.membership(pool);
            self.restrict(pool, |id| !is_member(id), other.choices());
        }
    }

    fn is_plain_all(&self) -> bool {
        self.elements == [Element::new(Target::All)]
    }

    /// What a lone element has chosen holds for all that is combined with it.
    fn choices(&self) -> JobFlags {
        match self.elements.as_slice() {
            [only] => (only.flags & JobFlags::SET_MASK) - JobFlags::NO_AUTOSET,
            _ => JobFlags::empty(),
        }
    }

    /// An architecture or kind without a name tests any package, even one that the provider index leaves out.
    fn membership<'a>(&self, pool: &'a Pool) -> impl Fn(SolvableId) -> bool + use<'a> {
        let (mut members, mut tests) = (SolvableSet::with_capacity(pool.solvable_limit()), Vec::new());
        for Element { target, .. } in &self.elements {
            if let Target::Name(dep) | Target::Provides(dep) = *target
                && let Some(relation) = pool.relation(dep)
                && relation.left.is_null()
                && matches!(relation.kind, RelKind::ARCH | RelKind::KIND)
            {
                tests.push(Suffix(relation.kind, relation.right));
            } else {
                members.extend(pool.target_solvables(target).iter().copied());
            }
        }
        move |id| members.contains(id) || tests.iter().any(|test| test.fits(pool, id))
    }

    pub(super) fn restrict_to_repo(&mut self, pool: &Pool, repo: RepoId, chosen: JobFlags) {
        for element in self.elements.iter_mut().filter(|element| element.target == Target::All) {
            element.target = Target::Repo(repo);
        }
        self.restrict(pool, |id| pool.solvable(id).repo() == Some(repo), chosen);
    }

    fn restrict(&mut self, pool: &Pool, keep: impl Fn(SolvableId) -> bool, chosen: JobFlags) {
        self.elements.retain_mut(|element| {
            let all = pool.target_solvables(&element.target);
            let kept: Vec<_> = all.iter().copied().filter(|&id| keep(id)).collect();
            if kept.len() < all.len() {
                *element = Element::explicit(&kept).with(element.flags);
            }
            element.flags |= chosen;
            !kept.is_empty()
        });
    }
}

fn run(pool: &mut Pool, query: Query<'_>, flags: SelectFlags, among: Option<&SolvableSet>) -> Result<Selection> {
    let search = |list| DepSearch { list, flags, among };
    let mut found = match query {
        Query::Text(text) => {
            // A `WITH_` flag spells elements out, so it is dropped unless one of the packages needs it.
            let needs = |ids: &SolvableSet| ids.iter().map(|id| SelectFlags::empty().needed_for(pool, id)).collect();
            let unneeded = SelectFlags::WITH_ALL - among.map_or(SelectFlags::WITH_ALL, needs);
            by_text::select(pool, text, flags - unneeded)?
        }
        Query::DepText(text, list) => search(list).by_text(pool, text)?,
        Query::Dep(dep, list) => search(list).by_dep(pool, dep)?,
        Query::Provider(id, list) => search(list).by_provider(pool, id)?,
    };
    if flags.contains(SelectFlags::FLAT) {
        found.flatten(pool);
    }
    Ok(found)
}
