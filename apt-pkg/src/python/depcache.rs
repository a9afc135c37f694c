//! `DepCache` and `ProblemResolver`.

use std::sync::Arc;

use parking_lot::MutexGuard;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::FileName;
use super::cache::{Cache, Shared, same_cache};
use super::config::{Flag, global, snapshot};
use super::package::{Package, Version};
use super::policy::Policy;
use super::progress::Operation;
use super::{interruptibly, manager};
use crate::depcache::{self, Counts, Mark, Marker, Resolver, When};
use solv_system::apt::pins::Pin;

/// All of them for one cache share their marks.
#[pyclass(module = "apt_pkg", frozen, subclass)]
pub(super) struct DepCache(pub(super) Arc<Shared>);

impl DepCache {
    fn marks(&self, package: &Package) -> PyResult<MutexGuard<'_, depcache::DepCache>> {
        same_cache(&self.0.cache, &package.shared).map(|()| self.0.marks.lock())
    }

    /// How the version that is marked compares with the installed one.
    fn direction(&self, package: &Package) -> PyResult<Option<std::cmp::Ordering>> {
        let marks = self.marks(package)?;
        Ok(if let Mark::Install(version) = marks[package.id].mark { Some(marks.direction(version)) } else { None })
    }

    fn counts(&self) -> Counts {
        self.0.marks.lock().counts()
    }
}

/// Solves on a copy of the marks, since a signal handler may run meanwhile.
pub(super) fn solve(
    py: Python<'_>,
    shared: &Shared,
    work: impl FnOnce(&mut depcache::DepCache, &mut solv_core::Interrupt) -> crate::Result<()>,
) -> PyResult<bool> {
    let mut marks = shared.marks.lock().clone();
    interruptibly(py, |interrupt| work(&mut marks, interrupt)).inspect(|_| *shared.marks.lock() = marks)
}

#[pymethods]
impl DepCache {
    #[new]
    fn new(cache: &Cache) -> Self {
        cache.0.marks.lock().resume_interrupted();
        Self(Arc::clone(&cache.0))
    }

    #[pyo3(signature = (progress = Operation::Silent))]
    fn init(&self, py: Python<'_>, progress: Operation) -> PyResult<()> {
        let config = snapshot();
        let mut marks = progress
            .report(py, "Building dependency tree", || depcache::DepCache::new(&self.0.policy.lock(), &config))?;
        marks.resume_interrupted();
        *self.0.marks.lock() = marks;
        Ok(())
    }

    fn get_candidate_ver(&self, pkg: &Package) -> PyResult<Option<Version>> {
        Ok(self.marks(pkg)?.shown_candidate(pkg.id).map(|id| Version::new(&self.0, id)))
    }

    fn set_candidate_ver(&self, pkg: &Package, ver: &Version) -> PyResult<bool> {
        same_cache(&self.0.cache, &ver.shared)?;
        let mut marks = self.marks(pkg)?;
        if self.0.cache[ver.id].package != pkg.id {
            return Err(PyValueError::new_err("the version belongs to another package"));
        }
        marks.set_candidate(ver.id);
        Ok(true)
    }

    /// Also takes from that release what the version needs and the candidates do not offer.
    fn set_candidate_release(&self, pkg: &Package, ver: &Version, release: &str) -> PyResult<bool> {
        self.set_candidate_ver(pkg, ver)?;
        Ok(self.marks(pkg)?.follow_release(ver.id, &Pin::new("release", release).map_err(crate::Error::from)?))
    }

    #[pyo3(signature = (pkg, auto_inst = Flag(true), from_user = Flag(true)))]
    fn mark_install(&self, pkg: &Package, auto_inst: Flag, from_user: Flag) -> PyResult<()> {
        Marker::new(&mut *self.marks(pkg)?, &global()).request(pkg.id, auto_inst.0, from_user.0);
        Ok(())
    }

    #[pyo3(signature = (pkg, purge = Flag(false)))]
    fn mark_delete(&self, pkg: &Package, purge: Flag) -> PyResult<()> {
        self.marks(pkg).map(|mut marks| marks.mark_delete(pkg.id, purge.0))
    }

    fn mark_keep(&self, pkg: &Package) -> PyResult<()> {
        self.marks(pkg).map(|mut marks| marks.mark_keep(pkg.id))
    }

    fn mark_auto(&self, pkg: &Package, auto: Flag) -> PyResult<()> {
        self.marks(pkg).map(|mut marks| marks.edit(pkg.id).is_auto = auto.0)
    }

    fn set_reinstall(&self, pkg: &Package, reinstall: Flag) -> PyResult<()> {
        self.marks(pkg).map(|mut marks| marks.set_reinstall(pkg.id, reinstall.0))
    }

    #[pyo3(signature = (dist_upgrade = Flag(false)))]
    fn upgrade(&self, py: Python<'_>, dist_upgrade: Flag) -> PyResult<bool> {
        solve(py, &self.0, |marks, interrupt| marks.upgrade(dist_upgrade.0, &snapshot(), interrupt))
    }

    /// Whether the candidate is a phased update that has not reached this machine yet.
    fn phasing_applied(&self, pkg: &Package) -> PyResult<bool> {
        Ok(!self.marks(pkg)?.deferred(&[pkg.id], &global())?.is_empty())
    }

    fn fix_broken(&self, py: Python<'_>) -> PyResult<bool> {
        solve(py, &self.0, |marks, interrupt| marks.fix_broken(&snapshot(), interrupt))
    }

    fn minimize_upgrade(&self) -> bool {
        self.0.marks.lock().minimize_upgrade();
        true
    }

    /// The candidates follow at the next `init`.
    #[pyo3(signature = (file = None))]
    fn read_pinfile(&self, file: Option<FileName>) -> PyResult<()> {
        let file = file.map_or_else(|| global().path("Dir::Etc::preferences"), |file| file.0);
        Ok(self.0.policy.lock().read_file(&file)?)
    }

    fn commit(
        &self,
        py: Python<'_>,
        acquire_progress: Option<Py<PyAny>>,
        install_progress: Option<Bound<'_, PyAny>>,
    ) -> PyResult<bool> {
        manager::commit(py, self, acquire_progress, install_progress).map(|()| true)
    }

    fn marked_install(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.direction(pkg)?.is_some() && self.0.cache[pkg.id].current().is_none())
    }

    fn marked_upgrade(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.direction(pkg)?.is_some_and(|direction| direction.is_gt()))
    }

    fn marked_downgrade(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.direction(pkg)?.is_some_and(|direction| direction.is_lt()))
    }

    fn marked_delete(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?.is_deleted(pkg.id))
    }

    fn marked_keep(&self, pkg: &Package) -> PyResult<bool> {
        Ok(matches!(self.marks(pkg)?[pkg.id].mark, Mark::Keep | Mark::Reinstall))
    }

    fn marked_reinstall(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?[pkg.id].mark == Mark::Reinstall)
    }

    fn is_upgradable(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?.is_upgradable(pkg.id))
    }

    fn is_now_broken(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?.is_broken(pkg.id, When::Now))
    }

    fn is_inst_broken(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?.is_broken(pkg.id, When::After))
    }

    fn is_garbage(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?.is_garbage(pkg.id, &global()))
    }

    fn is_auto_installed(&self, pkg: &Package) -> PyResult<bool> {
        Ok(self.marks(pkg)?[pkg.id].is_auto)
    }

    #[getter]
    fn inst_count(&self) -> usize {
        self.counts().install
    }

    #[getter]
    fn del_count(&self) -> usize {
        self.counts().delete
    }

    #[getter]
    fn keep_count(&self) -> usize {
        self.counts().keep
    }

    #[getter]
    fn broken_count(&self) -> usize {
        self.counts().broken
    }

    #[getter]
    fn usr_size(&self) -> i128 {
        self.counts().disk_bytes
    }

    #[getter]
    fn deb_size(&self) -> u128 {
        self.counts().download_bytes
    }

    #[getter]
    fn policy(&self) -> Policy {
        Policy(Arc::clone(&self.0.policy))
    }
}

#[pyclass(module = "apt_pkg", subclass)]
pub(super) struct ProblemResolver {
    shared: Arc<Shared>,
    resolver: Resolver,
}

#[pymethods]
impl ProblemResolver {
    #[new]
    fn new(depcache: &DepCache) -> Self {
        Self { shared: Arc::clone(&depcache.0), resolver: Resolver::default() }
    }

    fn protect(&mut self, pkg: &Package) -> PyResult<()> {
        same_cache(&self.shared.cache, &pkg.shared)?;
        self.resolver.protected.insert(pkg.id);
        self.shared.marks.lock().edit(pkg.id).is_protected = true;
        Ok(())
    }

    fn remove(&mut self, pkg: &Package) -> PyResult<()> {
        same_cache(&self.shared.cache, &pkg.shared).map(|()| _ = self.resolver.expendable.insert(pkg.id))
    }

    fn clear(&mut self, pkg: &Package) -> PyResult<()> {
        same_cache(&self.shared.cache, &pkg.shared)?;
        self.shared.marks.lock().edit(pkg.id).is_protected = false;
        self.resolver.protected.remove(&pkg.id);
        self.resolver.expendable.remove(&pkg.id);
        Ok(())
    }

    /// Without `fix_broken`, what is broken already may stay so.
    #[pyo3(signature = (fix_broken = Flag(true)))]
    fn resolve(&self, py: Python<'_>, fix_broken: Flag) -> PyResult<bool> {
        solve(py, &self.shared, |marks, interrupt| self.resolver.resolve(marks, fix_broken.0, interrupt))
    }

    fn resolve_by_keep(&self, py: Python<'_>) -> PyResult<bool> {
        solve(py, &self.shared, |marks, interrupt| self.resolver.resolve_by_keep(marks, interrupt))
    }
}
