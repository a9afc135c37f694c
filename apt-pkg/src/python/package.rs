//! `Package`, `Version`, `Dependency` and `Description`: handles on the rows of a cache.

use std::borrow::Cow;
use std::sync::Arc;

use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::cache::{PackageFile, Shared};
use super::config::Flag;
use super::position;
use crate::cache::{self, DepId, Kind, PRIORITIES, PackageId, Place, Provide, Text, VersionId};
use crate::relations::symbols;
use crate::strings::compare_versions;

macro_rules! handle {
    ($class:ident, $id:ident) => {
        #[pyclass(module = "apt_pkg", frozen)]
        pub(super) struct $class {
            pub(super) shared: Arc<Shared>,
            pub(super) id: $id,
        }

        impl $class {
            pub(super) fn new(shared: &Arc<Shared>, id: $id) -> Self {
                Self { shared: Arc::clone(shared), id }
            }

            fn row(&self) -> &cache::$class {
                &self.shared.cache[self.id]
            }

            fn str(&self, text: Text) -> Cow<'_, str> {
                self.shared.cache.str(text)
            }
        }
    };
}

handle!(Package, PackageId);
handle!(Version, VersionId);
handle!(Dependency, DepId);

/// A name, its version if it has one, and the version that provides it.
type Provided<'a> = (Cow<'a, str>, Option<Cow<'a, str>>, Version);

fn provided<'a>(shared: &'a Arc<Shared>, rows: impl Iterator<Item = &'a Provide>) -> Vec<Provided<'a>> {
    let cache = &shared.cache;
    let version = |row: &Provide| (row.version != Text::EMPTY).then(|| cache.str(row.version));
    rows.map(|row| (cache.str(cache[row.target].name), version(row), Version::new(shared, row.provider))).collect()
}

fn file_list(shared: &Arc<Shared>, places: impl Iterator<Item = Place>) -> Vec<(PackageFile, u64)> {
    places.map(|place| (PackageFile { shared: Arc::clone(shared), number: place.file }, place.offset)).collect()
}

#[pymethods]
impl Package {
    #[getter]
    fn id(&self) -> u32 {
        self.id.0
    }

    #[getter]
    fn name(&self) -> Cow<'_, str> {
        self.str(self.row().name)
    }

    #[getter]
    fn architecture(&self) -> Cow<'_, str> {
        self.str(self.row().arch)
    }

    #[pyo3(signature = (pretty = Flag(false)))]
    fn get_fullname(&self, pretty: Flag) -> String {
        self.shared.cache.full_name(self.id, pretty.0)
    }

    #[getter]
    fn version_list(&self) -> Vec<Version> {
        self.shared.cache.versions_of(self.id).iter().map(|&id| Version::new(&self.shared, id)).collect()
    }

    #[getter]
    fn current_ver(&self) -> Option<Version> {
        self.row().current().map(|id| Version::new(&self.shared, id))
    }

    #[getter]
    fn has_versions(&self) -> bool {
        !self.shared.cache.versions_of(self.id).is_empty()
    }

    #[getter]
    fn has_provides(&self) -> bool {
        !self.shared.cache.providers_of(self.id).is_empty()
    }

    #[getter]
    fn provides_list(&self) -> Vec<Provided<'_>> {
        provided(&self.shared, self.shared.cache.providers_of(self.id).iter())
    }

    #[getter]
    fn rev_depends_list(&self) -> DependencyList {
        DependencyList(Self::new(&self.shared, self.id))
    }

    #[getter]
    fn essential(&self) -> bool {
        self.row().has(cache::Package::ESSENTIAL)
    }

    #[getter]
    fn important(&self) -> bool {
        self.row().has(cache::Package::IMPORTANT)
    }

    #[getter]
    fn selected_state(&self) -> u8 {
        self.row().selected_state
    }

    #[getter]
    fn inst_state(&self) -> u8 {
        self.row().inst_state
    }

    #[getter]
    fn current_state(&self) -> u8 {
        self.row().current_state
    }

    /// That of its newest version.
    #[getter]
    fn section(&self) -> Option<Cow<'_, str>> {
        let newest = self.shared.cache.versions_of(self.id).first()?;
        Some(self.str(self.shared.cache[*newest].section)).filter(|section| !section.is_empty())
    }

    #[getter]
    fn auto(&self) -> bool {
        self.shared.marks.lock()[self.id].is_auto
    }

    fn __repr__(&self) -> String {
        format!(
            "<apt_pkg.Package object: name:'{}' architecture='{}' id:{}>",
            self.name(),
            self.architecture(),
            self.id.0
        )
    }
}

#[pyclass(module = "apt_pkg", frozen, sequence)]
pub(super) struct DependencyList(Package);

#[pymethods]
impl DependencyList {
    fn __len__(&self) -> usize {
        self.0.shared.cache.dependants_of(self.0.id).len()
    }

    fn __getitem__(&self, index: isize) -> PyResult<Dependency> {
        let ids = self.0.shared.cache.dependants_of(self.0.id);
        position(index, ids.len()).map(|at| Dependency::new(&self.0.shared, ids[at]))
    }
}

impl Version {
    fn by_kind<'py, T: IntoPyObject<'py>>(
        &self,
        py: Python<'py>,
        show: impl Fn(DepId) -> T,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (dict, mut ids) = (PyDict::new(py), (self.row().dependencies.start..).map(DepId));
        for of_kind in self.shared.cache.dependencies[self.row().dependencies.range()].chunk_by(|a, b| a.kind == b.kind)
        {
            let groups = of_kind.chunk_by(|_, next| next.continues == 1);
            let groups = groups.map(|group| Vec::from_iter(ids.by_ref().take(group.len()).map(&show)));
            dict.set_item(of_kind[0].kind.name(), Vec::from_iter(groups))?;
        }
        Ok(dict)
    }
}

#[pymethods]
impl Version {
    #[classattr]
    const MULTI_ARCH_NO: u32 = 0;
    #[classattr]
    const MULTI_ARCH_NONE: u32 = 0;
    #[classattr]
    const MULTI_ARCH_ALL: u32 = cache::Version::ALL;
    #[classattr]
    const MULTI_ARCH_FOREIGN: u32 = cache::Version::FOREIGN;
    #[classattr]
    const MULTI_ARCH_SAME: u32 = cache::Version::SAME;
    #[classattr]
    const MULTI_ARCH_ALLOWED: u32 = cache::Version::ALLOWED;
    #[classattr]
    const MULTI_ARCH_ALL_FOREIGN: u32 = cache::Version::ALL | cache::Version::FOREIGN;
    #[classattr]
    const MULTI_ARCH_ALL_ALLOWED: u32 = cache::Version::ALL | cache::Version::ALLOWED;

    #[getter]
    fn id(&self) -> u32 {
        self.id.0
    }

    #[getter]
    fn ver_str(&self) -> Cow<'_, str> {
        self.str(self.row().text)
    }

    #[getter]
    fn arch(&self) -> Cow<'_, str> {
        self.shared.cache.arch_of(self.id)
    }

    #[getter]
    fn section(&self) -> Cow<'_, str> {
        self.str(self.row().section)
    }

    #[getter]
    fn size(&self) -> u64 {
        self.row().size
    }

    #[getter]
    fn installed_size(&self) -> u64 {
        self.row().installed_size
    }

    #[getter]
    fn priority(&self) -> u32 {
        self.row().priority
    }

    #[getter]
    fn priority_str(&self) -> &str {
        PRIORITIES[self.row().priority as usize]
    }

    #[getter]
    fn hash(&self) -> u32 {
        self.row().hash
    }

    #[getter]
    fn multi_arch(&self) -> u32 {
        self.row().multi_arch
    }

    #[getter]
    fn downloadable(&self) -> bool {
        self.shared.cache.is_downloadable(self.id)
    }

    #[getter]
    fn parent_pkg(&self) -> Package {
        Package::new(&self.shared, self.row().package)
    }

    #[getter]
    fn provides_list(&self) -> Vec<Provided<'_>> {
        provided(&self.shared, self.shared.cache.provided_by(self.id).iter().rev())
    }

    #[getter]
    fn file_list(&self) -> Vec<(PackageFile, u64)> {
        file_list(
            &self.shared,
            self.shared.cache.origins_of(self.id).iter().map(|&origin| self.shared.cache.place(origin)),
        )
    }

    #[getter]
    fn translated_description(&self) -> PyResult<Option<Description>> {
        let description = self.shared.records.lock().description(self.id)?;
        Ok(description.map(|description| Description { shared: Arc::clone(&self.shared), description }))
    }

    #[getter]
    fn depends_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.by_kind(py, |id| Dependency::new(&self.shared, id))
    }

    #[getter]
    fn depends_list_str<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let cache = &self.shared.cache;
        self.by_kind(py, |id| {
            (cache.str(cache[cache[id].target].name), cache.str(cache[id].version), symbols(cache[id].comparison()).0)
        })
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> bool {
        operator.matches(compare_versions(self.ver_str().as_bytes(), other.ver_str().as_bytes()))
    }

    fn __repr__(&self) -> String {
        format!(
            "<apt_pkg.Version object: Pkg:'{}' Ver:'{}' Arch:'{}' ID:{}>",
            self.parent_pkg().name(),
            self.ver_str(),
            self.arch(),
            self.id.0
        )
    }
}

#[pymethods]
impl Dependency {
    #[classattr]
    const TYPE_DEPENDS: u8 = Kind::DEPENDS.0;
    #[classattr]
    const TYPE_PREDEPENDS: u8 = Kind::PRE_DEPENDS.0;
    #[classattr]
    const TYPE_SUGGESTS: u8 = Kind::SUGGESTS.0;
    #[classattr]
    const TYPE_RECOMMENDS: u8 = Kind::RECOMMENDS.0;
    #[classattr]
    const TYPE_CONFLICTS: u8 = Kind::CONFLICTS.0;
    #[classattr]
    const TYPE_REPLACES: u8 = Kind::REPLACES.0;
    #[classattr]
    const TYPE_OBSOLETES: u8 = 7;
    #[classattr]
    const TYPE_DPKG_BREAKS: u8 = Kind::BREAKS.0;
    #[classattr]
    const TYPE_ENHANCES: u8 = Kind::ENHANCES.0;

    #[getter]
    fn id(&self) -> u32 {
        self.id.0
    }

    #[getter]
    fn target_pkg(&self) -> Package {
        Package::new(&self.shared, self.row().target)
    }

    #[getter]
    fn target_ver(&self) -> Cow<'_, str> {
        self.str(self.row().version)
    }

    #[getter]
    fn comp_type(&self) -> &str {
        symbols(self.row().comparison()).0
    }

    #[getter]
    fn comp_type_deb(&self) -> &str {
        symbols(self.row().comparison()).1
    }

    #[getter]
    fn dep_type(&self) -> &str {
        self.row().kind.name()
    }

    #[getter]
    fn dep_type_untranslated(&self) -> &str {
        self.row().kind.name()
    }

    #[getter]
    fn dep_type_enum(&self) -> u8 {
        self.row().kind.0
    }

    #[getter]
    fn parent_ver(&self) -> Version {
        Version::new(&self.shared, self.row().parent)
    }

    #[getter]
    fn parent_pkg(&self) -> Package {
        self.parent_ver().parent_pkg()
    }

    fn all_targets(&self) -> Vec<Version> {
        self.shared.cache.targets_among(self.row(), |_| true).map(|id| Version::new(&self.shared, id)).collect()
    }

    fn __repr__(&self) -> String {
        format!(
            "<apt_pkg.Dependency object: pkg:'{}' ver:'{}' comp:'{}'>",
            self.target_pkg().name(),
            self.target_ver(),
            self.comp_type()
        )
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct Description {
    shared: Arc<Shared>,
    description: cache::Description,
}

#[pymethods]
impl Description {
    #[getter]
    fn language_code(&self) -> &str {
        self.shared.cache.files[self.description.places[0].file as usize].language().unwrap_or_default()
    }

    #[getter]
    fn md5(&self) -> &str {
        &self.description.md5
    }

    #[getter]
    fn file_list(&self) -> Vec<(PackageFile, u64)> {
        file_list(&self.shared, self.description.places.iter().copied())
    }
}
