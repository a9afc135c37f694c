//! Lock files.

use std::path::Path;
use std::sync::Arc;

use bstr::BStr;
use solv_api_macros::{class, members};
use solv_core::Interrupt;
use solv_download::Fetcher;
use solv_formats::io::StopSignal;
use solv_lock::{Format, Manifest, Package};

use super::{stop, texts, time_limit};
use crate::Host;
use crate::error::{Attempt, failed};

/// The exact files of an image, for each architecture: what `solv.lock` holds.
#[class]
#[derive(Clone)]
pub(crate) struct Lock {
    inner: Arc<solv_lock::Lock>,
    changes: Arc<[String]>,
}

#[members]
impl Lock {
    /// Reads a lock file.
    fn read(path: &Path) -> Attempt<Lock> {
        Ok(Self { inner: solv_lock::Lock::read(path).map_err(stop)?.into(), changes: Arc::default() })
    }

    /// The lock for a manifest. It keeps what the lock beside that has wherever it can, except for the names in `upgrade`;
    /// an empty list stands for all. Nothing is written yet. If there is no plan, the error has the explanation.
    fn resolve(
        host: &mut dyn Host,
        manifest: &Path,
        #[default(None)] upgrade: Option<Vec<&BStr>>,
        #[default(false)] offline: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Lock> {
        let (upgrade, limit) = (upgrade.map(|names| texts(Some(names))), time_limit(timeout)?);
        let update = host.run_reader(|| {
            let (fetcher, signal) = (Fetcher::new(offline, None), StopSignal::default());
            let must_stop = &mut || signal.is_raised();
            let interrupt = &mut Interrupt::never().with_poll(must_stop).with_timeout(limit);
            let resolved = Manifest::read(manifest).and_then(|it| it.resolve(upgrade.as_deref(), &fetcher, interrupt));
            Ok(resolved.map_err(stop)?.map_err(|unsolvable| unsolvable.to_string()))
        })?;
        let update = update.map_err(|explanation| failed(explanation.trim_end()))?;
        Ok(Self { inner: update.lock.into(), changes: update.changes.into() })
    }

    /// After `resolve`, a line for each package that differs from the old lock.
    #[get]
    fn changes(&self) -> Vec<String> {
        self.changes.to_vec()
    }

    /// Its architectures.
    #[get]
    fn arches(&self) -> Vec<String> {
        self.inner.arches.keys().cloned().collect()
    }

    /// The packages of one architecture, or of all.
    fn packages(&self, #[default(None)] arch: Option<&BStr>) -> Attempt<Vec<LockedPackage>> {
        let arches = self.inner.of_arch(arch.map(ToString::to_string).as_deref()).map_err(stop)?;
        let with_address = |it: &Package| LockedPackage(Arc::new(Package { url: self.inner.url_of(it), ..it.clone() }));
        Ok(arches.into_iter().flat_map(|(_, packages)| packages).map(with_address).collect())
    }

    /// Replaces its file at one stroke.
    fn write(&self) -> Attempt<()> {
        self.inner.write().map_err(stop)
    }

    /// Downloads and verifies its files, and gives their paths. With several architectures, each gets a folder.
    fn fetch(&self, host: &mut dyn Host, folder: &Path, #[default(None)] arch: Option<&BStr>) -> Attempt<Vec<String>> {
        let (arch, manifest) = (arch.map(ToString::to_string), self.inner.path.with_extension("toml"));
        let files = host.run_reader(|| {
            let manifest = manifest.exists().then(|| Manifest::read(&manifest)).transpose().map_err(stop)?;
            self.inner.fetch(folder, arch.as_deref(), manifest.as_ref(), &Fetcher::default()).map_err(stop)
        })?;
        Ok(files.iter().map(|path| path.display().to_string()).collect())
    }

    /// Its text as `urls`, `conda-explicit`, `rpms-lock` or `cyclonedx`.
    fn export_as(&self, format: &BStr, #[default(None)] arch: Option<&BStr>) -> Attempt<String> {
        let format = Format::named(&format.to_string()).map_err(stop)?;
        self.inner.export(format, arch.map(ToString::to_string).as_deref()).map_err(stop)
    }

    /// The text of its file.
    fn to_json(&self) -> String {
        self.inner.to_json()
    }
}

/// One file of a lock.
#[class]
#[derive(Clone)]
pub(crate) struct LockedPackage(Arc<Package>);

#[members]
impl LockedPackage {
    /// The package's name.
    #[get]
    fn name(&self) -> String {
        self.0.name.clone()
    }

    /// Its version.
    #[get]
    fn version(&self) -> String {
        self.0.version.clone()
    }

    /// Its architecture.
    #[get]
    fn arch(&self) -> String {
        self.0.arch.clone()
    }

    /// conda's build string.
    #[get]
    fn build(&self) -> Option<String> {
        self.0.build.clone()
    }

    /// Its repository, as the manifest calls it.
    #[get]
    fn repo(&self) -> String {
        self.0.repo.clone()
    }

    /// The full address of its file.
    #[get]
    fn url(&self) -> String {
        self.0.url.clone()
    }

    /// Such as `sha256:…`.
    #[get]
    fn checksum(&self) -> String {
        self.0.checksum.clone()
    }

    /// In bytes.
    #[get]
    fn size(&self) -> Option<u64> {
        self.0.size
    }

    /// As its metadata has it.
    #[get]
    fn license(&self) -> Option<String> {
        self.0.license.clone()
    }

    /// The names of the locked packages that meet its requirements.
    #[get]
    fn depends(&self) -> Vec<String> {
        self.0.depends.clone()
    }
}
