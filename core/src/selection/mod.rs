//! Selections: sets of packages that remember how they were chosen.
//!
//! "The packages named `k`" and "the two packages `k-1` and `k-2`" may be the same set, yet they make different
//! jobs. So a [`Selection`] is a list of [`Element`]s, each of which becomes one job.
//!
//! ```
//! use solv_core::{Action, JobFlags, Pool, SelectFlags};
//!
//! let mut pool = Pool::new();
//! let found = pool.select("python3-* >= 2", SelectFlags::NAME | SelectFlags::GLOB | SelectFlags::REL)?;
//! let jobs: Vec<_> = found.jobs(Action::Install, JobFlags::empty()).collect();
//! assert!(jobs.is_empty());
//! # Ok::<(), solv_core::Error>(())
//! ```

mod among_deps;
mod by_dep;
mod by_file;
mod by_name;
mod by_text;
mod combine;
mod conda;
mod flags;
mod suffix;

pub use among_deps::DepList;
pub use flags::SelectFlags;

use crate::{Action, DistType, Id, Job, JobFlags, Pool, RelKind, RepoId, Result, SolvableId, SolvableSet, Target};

/// What to select by.
#[derive(Clone, Copy, Debug)]
pub enum Query<'a> {
    /// What a user typed: a name, a provided name, a path or a package's full name, as the flags allow.
    Text(&'a [u8]),
    /// The packages whose list has an entry that fits this text, such as `libc >= 2`.
    DepText(&'a [u8], DepList),
    /// The packages whose list has an entry that overlaps this dependency.
    Dep(Id, DepList),
    /// The other packages whose list has an entry that this package provides.
    Provider(SolvableId, DepList),
}

/// A job without its action.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    /// The packages.
    pub target: Target,
    /// What was chosen on purpose.
    pub flags: JobFlags,
}

impl Element {
    /// An element without flags.
    pub fn new(target: Target) -> Self {
        Self { target, flags: JobFlags::empty() }
    }

    /// The same element with these flags added.
    #[must_use]
    pub fn with(mut self, flags: JobFlags) -> Self {
        self.flags |= flags;
        self
    }

    /// Exactly these packages, with no claim that their versions or architectures were chosen.
    pub fn explicit(ids: &[SolvableId]) -> Self {
        match *ids {
            [id] => Self::new(Target::Solvable(id)).with(JobFlags::NO_AUTOSET),
            _ => Self::new(Target::OneOf(ids.into())),
        }
    }

    /// All packages of a repository.
    pub fn repo(repo: RepoId) -> Self {
        Self::new(Target::Repo(repo)).with(JobFlags::SET_REPO)
    }

    /// The packages whose own name, version and architecture fit a dependency.
    pub fn named(pool: &Pool, dep: Id) -> Self {
        let flags = match pool.operands(dep, RelKind::EQ) {
            Some((name, version)) => suffix::version_chosen(pool, version) | arch_chosen(pool, name),
            None => arch_chosen(pool, pool.relation(dep).filter(|it| it.kind.0 < 8).map_or(dep, |it| it.left)),
        };
        Self { target: Target::Name(dep), flags }
    }

    /// The providers of a dependency.
    pub fn providing(pool: &Pool, dep: Id) -> Self {
        Self { target: Target::Provides(dep), flags: arch_chosen(pool, dep) }
    }
}

fn arch_chosen(pool: &Pool, dep: Id) -> JobFlags {
    pool.operands(dep, RelKind::ARCH).map_or(JobFlags::empty(), |_| JobFlags::SET_ARCH)
}

/// An ordered list of elements, and how the last query found them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    elements: Vec<Element>,
    found_by: SelectFlags,
}

impl From<Element> for Selection {
    fn from(element: Element) -> Self {
        Self { elements: vec![element], found_by: SelectFlags::empty() }
    }
}

impl Selection {
    /// The result of a query. An empty one was found by no method.
    fn found(elements: Vec<Element>, by: SelectFlags) -> Self {
        Self { found_by: if elements.is_empty() { SelectFlags::empty() } else { by }, elements }
    }

    /// The elements, in order.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The method that matched, such as [`SelectFlags::NAME`], and the suffixes that were used.
    pub fn found_by(&self) -> SelectFlags {
        self.found_by
    }

    /// Whether there is no element. An element may still have no package.
    pub fn is_empty(&self) -> bool {
        self.elements.is_empty()
    }

    /// Appends an element.
    pub fn push(&mut self, element: Element) {
        self.elements.push(element);
    }

    /// The packages of all elements.
    pub fn solvables(&self, pool: &Pool) -> SolvableSet {
        let mut union = SolvableSet::with_capacity(pool.solvable_limit());
        for element in &self.elements {
            union.extend(pool.target_solvables(&element.target).iter().copied());
        }
        union
    }

    /// One job for each element.
    pub fn jobs(&self, action: Action, flags: JobFlags) -> impl ExactSizeIterator<Item = Job> + '_ {
        self.elements.iter().map(move |element| Job::new(action, element.target.clone()).with(element.flags | flags))
    }

    /// The elements in words, joined by ` + `.
    pub fn text(&self, pool: &Pool) -> String {
        self.joined(|element| pool.target_text(&element.target))
    }

    /// As [`text`](Self::text), with what each element has chosen: `k = 3-1 [setevr]`.
    pub fn text_with_flags(&self, pool: &Pool) -> String {
        self.joined(|element| {
            let chosen = element.flags & JobFlags::SET_MASK;
            pool.target_text(&element.target) + &flags::labels(chosen, !JobFlags::SET_NAME)
        })
    }

    fn joined(&self, text: impl Fn(&Element) -> String) -> String {
        self.elements.iter().map(text).collect::<Vec<_>>().join(" + ")
    }

    fn has_all(&self) -> bool {
        self.elements.iter().any(|element| element.target == Target::All)
    }

    /// Makes one element of several.
    fn flatten(&mut self, pool: &Pool) {
        if self.elements.len() < 2 {
            return;
        }
        let all = self.elements.iter().find(|element| element.target == Target::All).cloned();
        let union = || self.solvables(pool).iter().collect::<Vec<_>>();
        self.elements = vec![all.unwrap_or_else(|| Element::explicit(&union()))];
    }
}

impl Pool {
    /// Selects packages by what a user typed.
    ///
    /// The methods that `flags` allows are tried in the order file list, name, provides, full name, and the first
    /// with a result wins. The pool changes only by interning the versions and relations of the text.
    ///
    /// # Errors
    /// If a file list that is needed has not been loaded, or a conda match spec has an unknown key.
    pub fn select(&mut self, text: impl AsRef<[u8]>, flags: SelectFlags) -> Result<Selection> {
        self.select_by(Query::Text(text.as_ref()), flags)
    }

    /// Selects packages by any kind of query.
    ///
    /// # Errors
    /// If an attribute that is needed has not been loaded.
    pub fn select_by(&mut self, query: Query<'_>, flags: SelectFlags) -> Result<Selection> {
        let mut selection = Selection::default();
        selection.combine(self, query, flags)?;
        Ok(selection)
    }

    /// What a user typed as a dependency, such as `curl >= 8`, whether or not anything satisfies it.
    ///
    /// # Errors
    /// If it is a malformed conda match spec.
    pub fn typed_dependency(&mut self, text: impl AsRef<[u8]>) -> Result<Id> {
        let text = text.as_ref();
        match suffix::split_comparison(text, self.dist_type()) {
            _ if self.dist_type() == DistType::Conda => self.conda_match_spec(text),
            Some((name @ [_, ..], comparison, version @ [_, ..])) => {
                let (name, version) = (self.intern(name), self.intern(version));
                self.relate(name, comparison.into(), version)
            }
            _ => Ok(self.intern(text)),
        }
    }

    /// A job in words with its flags, such as `install k = 3-1 [weak,setevr]`.
    pub fn job_text_with_flags(&self, job: &Job) -> String {
        let shown = if job.action == Action::Noop { JobFlags::empty() } else { job.flags };
        self.job_text(job) + &flags::labels(shown, JobFlags::all())
    }
}
