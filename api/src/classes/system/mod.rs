//! Systems: what a machine's own package manager would do.

mod lock;
mod plan;
mod report;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use bstr::BStr;
pub(crate) use lock::{Lock, LockedPackage};
use parking_lot::Mutex;
pub(crate) use plan::{Plan, Step};
pub(crate) use report::{Link, Report};
use solv_api_macros::{class, members};
use solv_core::{Interrupt, SolvableId};
use solv_download::Fetcher;
use solv_formats::Cause;
use solv_system::{Check, Kind, Remote, Request, Source};

use super::{Pool, Solvable};
use crate::Host;
use crate::error::{Attempt, Stop, ensure, failed};
use crate::state::State;

/// A machine, an image or a conda environment, with the repositories and settings that its package manager has.
///
/// It plans as that manager would, and installs nothing. The command `solv` gives the same answers.
#[class]
#[derive(Clone)]
pub(crate) struct System {
    pub(super) pool: Pool,
    /// Its own pool is a snapshot of `pool`, renewed for each call.
    inner: Arc<Mutex<solv_system::System>>,
}

fn stop(error: solv_formats::Error) -> Stop {
    match error.cause() {
        Cause::Pool(solv_core::Error::Timeout) => crate::Error::Timeout.into(),
        _ => failed(error),
    }
}

fn texts(items: Option<Vec<&BStr>>) -> Vec<String> {
    items.into_iter().flatten().map(ToString::to_string).collect()
}

/// Runs long work while the host's other threads go on, and stops it for a signal or at the time limit.
fn interruptible<T: Send>(
    host: &mut dyn Host,
    timeout: Option<f64>,
    work: impl FnOnce(&mut Interrupt<'_>) -> solv_formats::Result<T> + Send,
) -> Attempt<T> {
    let limit = time_limit(timeout)?;
    host.run_detached(|must_stop| work(&mut Interrupt::never().with_poll(must_stop).with_timeout(limit)))?.map_err(stop)
}

fn time_limit(seconds: Option<f64>) -> Attempt<Duration> {
    ensure!(!seconds.is_some_and(f64::is_nan), "the timeout is not a number");
    Ok(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok()).unwrap_or(Duration::MAX))
}

fn request(exclude: Option<Vec<&BStr>>, allows_removal: Option<bool>, force: bool) -> Request {
    Request { exclude: texts(exclude), allows_removal, force, ..Request::default() }
}

impl From<solv_system::System> for System {
    fn from(inner: solv_system::System) -> Self {
        Self { pool: State { core: inner.pool().clone(), ..State::default() }.into(), inner: Arc::new(inner.into()) }
    }
}

impl System {
    /// Works on the system with the pool as the script has left it, and hands changes back.
    fn with<T: Send>(
        &self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut solv_system::System) -> solv_formats::Result<T> + Send,
    ) -> Attempt<T> {
        host.run_reader(|| {
            let (mut inner, mut state) = (self.inner.lock(), self.pool.write()?);
            *inner.pool_mut() = state.core.clone();
            let result = work(&mut inner).map_err(stop)?;
            state.core = inner.pool().clone();
            Ok(result)
        })
    }

    /// A copy to solve on, with no lock held.
    fn snapshot(&self, host: &mut dyn Host) -> Attempt<solv_system::System> {
        self.with(host, |inner| inner.prepare().map(|()| inner.clone()))
    }

    fn plan(&self, host: &mut dyn Host, request: &Request, timeout: Option<f64>) -> Attempt<Plan> {
        let (request, mut snapshot) = self.with(host, |inner| {
            let request = inner.with_environments(request, &Fetcher::default())?;
            inner.prepare().map(|()| (request, inner.clone()))
        })?;
        let plan = interruptible(host, timeout, |interrupt| snapshot.plan(&request, interrupt))?;
        Ok(Plan { pool: self.pool.clone(), inner: Arc::new(plan) })
    }

    fn find(
        &self,
        host: &mut dyn Host,
        query: impl FnOnce(&mut solv_system::System) -> solv_formats::Result<Vec<SolvableId>> + Send,
    ) -> Attempt<Vec<Solvable>> {
        self.with(host, |inner| query(inner).map(|ids| Solvable::all_of(&self.pool, inner.pool(), ids)))
    }
}

#[members]
impl System {
    /// The system at a root, or a conda prefix. Its kind is found, and so is its architecture, unless `arch` names one.
    fn at(host: &mut dyn Host, root: &Path, #[default(None)] arch: Option<&BStr>) -> Attempt<System> {
        let arch = arch.map(ToString::to_string);
        host.run_reader(|| solv_system::System::at(root, arch.as_deref()).map(Into::into).map_err(stop))
    }

    /// A system with nothing installed and no settings, as for an image. Its `kind` is one of `apt`, `dnf`, `zypper`,
    /// `pacman`, `apk` and `conda`; by default it follows from the first repository.
    fn empty(#[default(None)] arch: Option<&BStr>, #[default(None)] kind: Option<&BStr>) -> Attempt<System> {
        let kind = kind.map(|name| Kind::named(&name.to_string())).transpose().map_err(stop)?;
        Ok(solv_system::System::empty(arch.map(ToString::to_string).as_deref(), kind).into())
    }

    /// Offers the packages of a file, a folder or an address, in any format. An apt archive is `URL SUITE COMPONENT...`.
    ///
    /// Those of a `background` repository are not checked. If there are `keys`, one of those files must have signed what
    /// comes from an address; without any, plain http must be `trusted`. `offline` takes only what was fetched before.
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn add_repo(
        &self,
        host: &mut dyn Host,
        name: &BStr,
        path: &Path,
        #[default(0)] priority: i32,
        #[default(false)] background: bool,
        #[default(None)] keys: Option<Vec<&Path>>,
        #[default(false)] trusted: bool,
        #[default(false)] offline: bool,
    ) -> Attempt<()> {
        let (name, keys) = (name.to_string(), keys.into_iter().flatten().map(Into::into).collect::<Vec<_>>());
        let sources = match path.to_str().and_then(Remote::parse) {
            Some(remote) => {
                let remote = Remote { name, keys, is_trusted: trusted, priority, is_background: background, ..remote };
                let snapshot = self.with(host, |inner| Ok(inner.clone()))?;
                host.run_reader(|| snapshot.fetch(&remote, &Fetcher::new(offline, None)).map_err(stop))?
            }
            None if keys.is_empty() => vec![Source { priority, is_background: background, ..Source::new(name, path) }],
            None => {
                return Err(failed(
                    "keys are for a repository that is given by address; write its path as file://PATH",
                ));
            }
        };
        self.with(host, |inner| inner.add_repos(sources))
    }

    /// Counts the packages of a file or folder as installed, such as dpkg's status file or a conda prefix.
    fn add_installed(&self, host: &mut dyn Host, path: &Path) -> Attempt<()> {
        self.with(host, |inner| inner.add_installed(path))
    }

    /// Says what a conda environment's machine has, such as `__cuda=12.4`, in place of what is detected.
    fn add_virtual_package(&self, host: &mut dyn Host, spec: &BStr) -> Attempt<()> {
        self.with(host, |inner| {
            inner.add_virtual_package(&spec.to_string());
            Ok(())
        })
    }

    /// Its package manager: `apt`, `dnf`, `zypper`, `pacman`, `apk` or `conda`.
    #[get]
    fn kind(&self, host: &mut dyn Host) -> Attempt<&'static str> {
        self.with(host, |inner| Ok(inner.kind().name()))
    }

    /// What the user should know, such as that some lists have not been fetched.
    #[get]
    fn warnings(&self, host: &mut dyn Host) -> Attempt<Vec<String>> {
        self.with(host, |inner| Ok(inner.warnings().to_vec()))
    }

    /// All its packages, whatever the settings say about them. Later plans see changes to it.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// Plans to install specs such as `curl>=8`, `/usr/bin/env`, `@core`, `?essential` or an `environment.yml`.
    ///
    /// What is null is left to the manager's settings. `exclude` has patterns for names that are not to be taken,
    /// `allow_removal` lets installed packages go that are in the way, and `force` even protected ones.
    /// After `timeout` seconds it raises `solv.Timeout`.
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn install(
        &self,
        host: &mut dyn Host,
        specs: Vec<&BStr>,
        #[default(None)] recommends: Option<bool>,
        #[default(None)] exclude: Option<Vec<&BStr>>,
        #[default(None)] allow_removal: Option<bool>,
        #[default(false)] force: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Plan> {
        self.plan(
            host,
            &Request { install: texts(Some(specs)), recommends, ..request(exclude, allow_removal, force) },
            timeout,
        )
    }

    /// Plans to remove packages, and those that need them.
    fn remove(
        &self,
        host: &mut dyn Host,
        specs: Vec<&BStr>,
        #[default(false)] force: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Plan> {
        self.plan(host, &Request { force, ..Request::remove(texts(Some(specs))) }, timeout)
    }

    /// Plans to upgrade these packages, or all. With `security`, only those that have a security update.
    /// The other arguments are those of `install`.
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn upgrade(
        &self,
        host: &mut dyn Host,
        #[default(None)] specs: Option<Vec<&BStr>>,
        #[default(false)] security: bool,
        #[default(None)] recommends: Option<bool>,
        #[default(None)] exclude: Option<Vec<&BStr>>,
        #[default(None)] allow_removal: Option<bool>,
        #[default(false)] force: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Plan> {
        let rest = request(exclude, allow_removal, force);
        self.plan(host, &Request { upgrade: Some(texts(specs)), security, recommends, ..rest }, timeout)
    }

    /// Plans to remove the packages that came as dependencies and are no longer needed.
    fn autoremove(&self, host: &mut dyn Host, #[default(None)] timeout: Option<f64>) -> Attempt<Plan> {
        self.plan(host, &Request { autoremove: true, ..Request::default() }, timeout)
    }

    /// Plans to install what it takes to build these source packages, with build profiles such as `nocheck`.
    /// The other arguments are those of `install`.
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn build_dep(
        &self,
        host: &mut dyn Host,
        names: Vec<&BStr>,
        #[default(None)] profiles: Option<Vec<&BStr>>,
        #[default(None)] recommends: Option<bool>,
        #[default(None)] exclude: Option<Vec<&BStr>>,
        #[default(None)] allow_removal: Option<bool>,
        #[default(false)] force: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Plan> {
        let rest = request(exclude, allow_removal, force);
        self.plan(
            host,
            &Request { build_deps: texts(Some(names)), profiles: texts(profiles), recommends, ..rest },
            timeout,
        )
    }

    /// Finds which of these packages, or of all, cannot be installed on an empty system.
    ///
    /// With a `baseline`, only what has changed since is reported. `without` asks what a removal would break, `latest`
    /// checks only the newest of each name, and `build` the build dependencies of source packages. After `timeout`
    /// seconds, the report has what was found until then.
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn check(
        &self,
        host: &mut dyn Host,
        #[default(None)] specs: Option<Vec<&BStr>>,
        #[default(None)] baseline: Option<&System>,
        #[default(None)] without: Option<Vec<&BStr>>,
        #[default(false)] latest: bool,
        #[default(false)] build: bool,
        #[default(None)] profiles: Option<Vec<&BStr>>,
        #[default(false)] file_conflicts: bool,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Report> {
        let (mut snapshot, baseline) = (self.snapshot(host)?, baseline.map(|it| it.snapshot(host)).transpose()?);
        let check = Check {
            specs: texts(specs),
            without: texts(without),
            baseline,
            latest,
            build,
            profiles: texts(profiles),
            file_conflicts,
        };
        let report = interruptible(host, timeout, |interrupt| snapshot.check(&check, interrupt))?;
        ensure!(report.unmatched.is_empty(), "{}", report.unmatched.join("\n"));
        Ok(Report(Arc::new(report)))
    }

    /// What requires or recommends the packages of a spec, by any name or file of theirs, nearest first.
    fn rdepends(&self, host: &mut dyn Host, spec: &BStr, #[default(false)] recursive: bool) -> Attempt<Vec<Link>> {
        self.with(host, |inner| match inner.dependants(&spec.to_string(), recursive)? {
            Some(links) => Ok(links.into_iter().map(|link| Link::new(&self.pool, inner.pool(), link)).collect()),
            None => Err(solv_formats::Error::invalid(inner.no_match(&spec.to_string())?)),
        })
    }

    /// The packages whose name or summary has all the words of a text, in any letter case.
    fn search(&self, host: &mut dyn Host, text: &BStr) -> Attempt<Vec<Solvable>> {
        self.find(host, |inner| {
            inner.search(&text.to_string().split_whitespace().map(String::from).collect::<Vec<_>>())
        })
    }

    /// The packages of a name or pattern, with an optional version, newest first.
    fn info(&self, host: &mut dyn Host, spec: &BStr) -> Attempt<Vec<Solvable>> {
        self.find(host, |inner| inner.named(&spec.to_string()))
    }

    /// The packages that satisfy a dependency or have a file.
    fn provides(&self, host: &mut dyn Host, dependency: &BStr) -> Attempt<Vec<Solvable>> {
        self.find(host, |inner| inner.providers(&dependency.to_string()))
    }
}
