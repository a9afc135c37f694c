//! All packages that the lists and dpkg know, as apt sees them. A cache never changes.
//!
//! Its strings are those of a pool. Its tables keep what a pool's packages do not: each dependency as written, Breaks
//! apart from Conflicts, and the files that have a version.

mod build;
mod matching;
mod records;
mod source_records;
mod stored;
mod tables;

use std::borrow::Cow;
use std::sync::OnceLock;

use bstr::ByteSlice;
pub use records::{Description, Place, Records, archive_hashes};
use solv_core::{DistType, Pool};
pub use solv_system::apt::files::PackageFile;
pub use source_records::{SourceFile, SourceRecord, SourceRecords};
pub use tables::*;

use crate::config::Config;
use crate::strings::compare_versions;
use crate::{Result, arch};

/// For each row of one table, a list of rows of another.
struct Lists<T> {
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Each list keeps the order of `pairs`.
    fn new(len: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut bounds = vec![0; len + 2];
        pairs.clone().for_each(|(owner, _)| bounds[owner as usize + 2] += 1);
        (1..bounds.len()).for_each(|at| bounds[at] += bounds[at - 1]);
        // The offset of two leaves each list's start in place when the filling is done.
        let mut items: Vec<_> = pairs.clone().map(|(_, item)| item).collect();
        for (owner, item) in pairs {
            items[bounds[owner as usize + 1] as usize] = item;
            bounds[owner as usize + 1] += 1;
        }
        Self { bounds, items }
    }

    fn range(&self, owner: u32) -> std::ops::Range<usize> {
        self.bounds[owner as usize] as usize..self.bounds[owner as usize + 1] as usize
    }

    fn of(&self, owner: u32) -> &[T] {
        &self.items[self.range(owner)]
    }
}

pub struct Cache {
    pub pool: Pool,
    pub files: Vec<PackageFile>,
    /// The native one is first.
    pub archs: Vec<String>,
    tables: Tables,
    installed: Vec<PackageId>,
    versions_of: Lists<VersionId>,
    origins_of: Lists<OriginId>,
    providers_of: Lists<Provide>,
    dependants_of: OnceLock<Lists<DepId>>,
    translations: OnceLock<Result<records::Translations>>,
}

impl std::ops::Deref for Cache {
    type Target = Tables;

    fn deref(&self) -> &Tables {
        &self.tables
    }
}

fn new_pool() -> Pool {
    let mut pool = Pool::new();
    pool.set_dist_type(DistType::Deb);
    pool
}

impl Cache {
    pub fn open(config: &Config) -> Result<Self> {
        let (files, archs) = (PackageFile::all(config)?, arch::configured(config));
        let stamp = stored::stamp(&files, &archs);
        // apt's own file is in another format, and stays as it is.
        let copy =
            config.find("Dir::Cache::pkgcache").map(|_| config.path("Dir::Cache::pkgcache").with_extension("rs.bin"));
        let (pool, tables) = match copy.as_ref().and_then(|path| stored::read(path, stamp)) {
            Some(both) => both,
            None => build::Builder::read(&files, &archs).inspect(|(pool, tables)| {
                // Most users may not write there.
                copy.inspect(|path| _ = stored::write(path, stamp, pool, tables));
            })?,
        };
        let count = tables.packages.len();
        let mut versions_of =
            Lists::new(count, tables.versions.iter().zip(0..).map(|(row, id)| (row.package.0, VersionId(id))));
        for package in 0..count as u32 {
            let (range, text) = (versions_of.range(package), |id: VersionId| pool.str(tables[id].text.id()));
            versions_of.items[range].sort_by(|&a, &b| compare_versions(text(b), text(a)));
        }
        let origins = tables.origins.iter().zip(0..).map(|(row, id)| (row.version.0, OriginId(id)));
        Ok(Self {
            installed: (0..count as u32).map(PackageId).filter(|&id| tables[id].current().is_some()).collect(),
            origins_of: Lists::new(tables.versions.len(), origins),
            providers_of: Lists::new(count, tables.provides.iter().rev().map(|row| (row.target.0, *row))),
            dependants_of: OnceLock::new(),
            translations: OnceLock::new(),
            versions_of,
            pool,
            files,
            archs,
            tables,
        })
    }

    pub fn bytes(&self, text: Text) -> &[u8] {
        self.pool.str(text.id())
    }

    pub fn str(&self, text: Text) -> Cow<'_, str> {
        self.bytes(text).to_str_lossy()
    }

    pub fn package_ids(&self) -> impl Iterator<Item = PackageId> + use<> {
        (0..self.packages.len() as u32).map(PackageId)
    }

    pub fn installed(&self) -> &[PackageId] {
        &self.installed
    }

    /// The packages of a name, in all architectures.
    pub fn named(&self, name: &str) -> impl Iterator<Item = PackageId> {
        self.pool.find_str(name).into_iter().flat_map(|name| self.group(Text(name.raw())))
    }

    pub fn find(&self, name: &str, arch: &str) -> Option<PackageId> {
        let in_arch =
            |name: &str, arch: &str| self.named(name).find(|&id| self.bytes(self[id].arch) == arch.as_bytes());
        match arch {
            "any" => in_arch(&format!("{name}:any"), arch).or_else(|| self.preferred(name, true)),
            "all" | "native" | "" => in_arch(name, &self.archs[0]),
            _ => in_arch(name, arch),
        }
    }

    /// The package of the best architecture, among those with versions if there are any and that is asked for.
    pub fn preferred(&self, name: &str, with_versions: bool) -> Option<PackageId> {
        let rank = |id: PackageId| self.archs.iter().position(|arch| arch.as_bytes() == self.bytes(self[id].arch));
        self.named(name)
            .min_by_key(|&id| (with_versions && self.versions_of(id).is_empty(), rank(id).unwrap_or(usize::MAX)))
    }

    /// `name:arch`. If it is to be pretty, the native architecture is left out.
    pub fn full_name(&self, id: PackageId, is_pretty: bool) -> String {
        let (name, arch) = (self.str(self[id].name), self.str(self[id].arch));
        if is_pretty && (arch == self.archs[0] || arch == "any") { name.into() } else { format!("{name}:{arch}") }
    }

    pub fn arch_of(&self, id: VersionId) -> Cow<'_, str> {
        if self[id].is(Version::ALL) { "all".into() } else { self.str(self[self[id].package].arch) }
    }

    /// Newest first.
    pub fn versions_of(&self, id: PackageId) -> &[VersionId] {
        self.versions_of.of(id.0)
    }

    /// dpkg's status is last.
    pub fn origins_of(&self, id: VersionId) -> &[OriginId] {
        self.origins_of.of(id.0)
    }

    pub fn file_of(&self, id: OriginId) -> &PackageFile {
        &self.files[self[id].file as usize]
    }

    pub fn is_downloadable(&self, id: VersionId) -> bool {
        self.origins_of(id).iter().any(|&origin| !self.file_of(origin).is_status())
    }

    pub fn providers_of(&self, id: PackageId) -> &[Provide] {
        self.providers_of.of(id.0)
    }

    pub fn provided_by(&self, id: VersionId) -> &[Provide] {
        &self.provides[self[id].provides.range()]
    }

    /// The choices that name a package.
    pub fn dependants_of(&self, id: PackageId) -> &[DepId] {
        let pairs = self.dependencies.iter().enumerate().rev().map(|(at, row)| (row.target.0, DepId(at as u32)));
        self.dependants_of.get_or_init(|| Lists::new(self.packages.len(), pairs)).of(id.0)
    }

    /// The dependencies of a version, each with its choices.
    pub fn groups_of(&self, id: VersionId) -> impl Iterator<Item = &[Dependency]> + Clone {
        self.dependencies[self[id].dependencies.range()].chunk_by(|_, next| next.continues == 1)
    }
}
