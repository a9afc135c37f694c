//! A package that is written out in a program.

use super::{Draft, Intern};
use crate::{Comparison, DepKind, DistType, Error, Id, Pool, RelKind, RepoId, Result, SolvableId};

/// The description of one package, for [`Pool::add_package`].
///
/// A dependency is written `name` or `name >= version`, with `|` between alternatives. In a conda pool it is a match
/// spec.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Package {
    name: String,
    version: String,
    arch: Option<String>,
    vendor: Option<String>,
    deps: Vec<(DepKind, String)>,
}

impl Package {
    /// A package for any architecture, which provides its own name and version.
    pub fn new(name: impl Into<String>, version: impl Into<String>) -> Self {
        Self { name: name.into(), version: version.into(), ..Self::default() }
    }

    /// Sets the architecture.
    pub fn arch(self, arch: impl Into<String>) -> Self {
        Self { arch: Some(arch.into()), ..self }
    }

    /// Sets the vendor.
    pub fn vendor(self, vendor: impl Into<String>) -> Self {
        Self { vendor: Some(vendor.into()), ..self }
    }

    /// Adds an entry to any list of dependencies.
    pub fn with(mut self, kind: DepKind, dependency: impl Into<String>) -> Self {
        self.deps.push((kind, dependency.into()));
        self
    }

    /// Adds something that the package needs.
    pub fn requires(self, dependency: impl Into<String>) -> Self {
        self.with(DepKind::Requires, dependency)
    }

    /// Adds something that the package offers.
    pub fn provides(self, dependency: impl Into<String>) -> Self {
        self.with(DepKind::Provides, dependency)
    }

    /// Adds something that cannot be installed beside the package.
    pub fn conflicts(self, dependency: impl Into<String>) -> Self {
        self.with(DepKind::Conflicts, dependency)
    }
}

impl Pool {
    /// Adds one package to a repository.
    ///
    /// # Errors
    /// If one of its dependencies is malformed or too large. The repository is then as it was.
    pub fn add_package(&mut self, repo: RepoId, package: Package) -> Result<SolvableId> {
        let (mut batch, mut draft) = (self.batch(repo), Draft::default());
        draft.solvable.name = batch.intern(package.name.as_bytes());
        draft.solvable.evr = batch.intern(package.version.as_bytes());
        draft.solvable.arch = match (package.arch, batch.dist_type()) {
            (Some(arch), _) => batch.intern(arch.as_bytes()),
            (None, DistType::Conda) => Id::NULL,
            (None, dist) => dist.noarch(),
        };
        draft.solvable.vendor = package.vendor.map_or(Id::NULL, |vendor| batch.intern(vendor.as_bytes()));
        draft.provide_self(&mut batch)?;
        for (kind, text) in &package.deps {
            draft.deps_mut(*kind).push(batch.written_dependency(text)?);
        }
        let id = batch.add(&mut draft);
        batch.commit();
        Ok(id)
    }

    fn written_dependency(&mut self, text: &str) -> Result<Id> {
        if self.dist_type() == DistType::Conda {
            return self.conda_match_spec(text.as_bytes());
        }
        let mut whole = None;
        for alternative in text.rsplit('|') {
            let dep = match alternative.split_whitespace().collect::<Vec<_>>()[..] {
                [name] if !name.contains(['<', '=', '>']) => self.intern(name),
                [name, operator @ ("<" | "<=" | "=" | ">=" | ">"), version] => {
                    let (name, version) = (self.intern(name), self.intern(version));
                    self.relate(name, RelKind(Comparison::from_symbols(operator.as_bytes()).bits()), version)?
                }
                _ => return Err(Error::BadDependency(text.into())),
            };
            whole = Some(whole.map_or(Ok(dep), |rest| self.relate(dep, RelKind::OR, rest))?);
        }
        whole.ok_or_else(|| Error::BadDependency(text.into()))
    }
}
