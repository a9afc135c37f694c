//! Which versions a dependency is about, under the Multi-Arch rules of deb-control(5).

use super::{Cache, Dependency, PackageId, Text, Version, VersionId};
use crate::strings::{compare_versions, satisfies};

impl Cache {
    fn accepts(&self, dep: &Dependency, version: Text) -> bool {
        let meets =
            |comparison| version != Text::EMPTY && satisfies(self.bytes(version), comparison, self.bytes(dep.version));
        dep.comparison().comparison().filter(|_| dep.comparison != 0).is_none_or(meets)
    }

    /// Those that `is_wanted`, and that satisfy a choice or are hit by it. Those of its name come before providers.
    pub fn targets_among<'a>(
        &'a self,
        dep: &'a Dependency,
        is_wanted: impl Fn(VersionId) -> bool + Copy + 'a,
    ) -> impl Iterator<Item = VersionId> + 'a {
        let (name, owner) = (self[dep.target].name, self[self[dep.parent].package].name);
        let own = move |package| self.versions_of(package).iter().map(move |&id| (package, id, self[id].text));
        let provided =
            move |package| self.providers_of(package).iter().map(move |row| (package, row.provider, row.version));
        let fits = move |&(package, id, version): &(PackageId, VersionId, Text)| {
            let crosses = || dep.is_qualified == 0 && (dep.kind.is_negative() || self[id].is(Version::FOREIGN));
            is_wanted(id)
                && (package == dep.target || crosses())
                // A package never excludes itself, in any architecture.
                && !(dep.kind.excludes() && self[self[id].package].name == owner)
                && self.accepts(dep, version)
        };
        self.group(name).flat_map(own).chain(self.group(name).flat_map(provided)).filter(fits).map(|(_, id, _)| id)
    }

    pub fn hits(&self, dep: &Dependency, version: VersionId) -> bool {
        self.targets_among(dep, move |id| id == version).next().is_some()
    }

    /// The other architectures of a package.
    pub fn siblings(&self, id: PackageId) -> impl Iterator<Item = PackageId> {
        self.group(self[id].name).filter(move |&other| other != id)
    }

    /// Whether versions of two siblings can be installed together.
    pub fn can_coexist(&self, a: VersionId, b: VersionId) -> bool {
        let (a, b) = (&self[a], &self[b]);
        a.is(Version::SAME) && b.is(Version::SAME) && compare_versions(self.bytes(a.text), self.bytes(b.text)).is_eq()
    }

    /// The choices that name a version's package or something that it provides, in any architecture.
    pub fn mentions(&self, id: VersionId) -> impl Iterator<Item = &Dependency> {
        let names = self.provided_by(id).iter().map(|row| row.target).chain([self[id].package]);
        let packages = names.flat_map(|package| self.group(self[package].name));
        packages.flat_map(|package| self.dependants_of(package)).map(|&dep| &self[dep])
    }
}
