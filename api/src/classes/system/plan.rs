//! Plans and their steps.

use std::sync::Arc;

use bstr::BStr;
use solv_api_macros::{class, members};

use super::interruptible;
use crate::Host;
use crate::classes::{Explanation, Pool, Solvable};
use crate::error::{Attempt, ensure, failed};

/// What a package manager would do, or why it cannot. It prints as the command does.
#[class]
#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) pool: Pool,
    pub(super) inner: Arc<solv_system::Plan>,
}

#[members]
impl Plan {
    /// Why there is no plan. Empty if there is one.
    #[get]
    fn problems(&self) -> Vec<Explanation> {
        self.inner.problems().iter().cloned().map(Into::into).collect()
    }

    /// In the order to carry them out. If there are problems, it raises an error with their explanation.
    #[get]
    fn steps(&self) -> Attempt<Vec<Step>> {
        ensure!(self.inner.problems().is_empty(), "{}", self.text());
        Ok((0..self.inner.steps().map_err(failed)?.len()).map(|at| Step { plan: self.clone(), at }).collect())
    }

    /// Why a package is installed, removed, held back or left out. Of several that match, it tells about the first.
    fn why(&self, host: &mut dyn Host, package: &BStr) -> Attempt<Explanation> {
        let reasons = interruptible(host, None, |interrupt| self.inner.why(&package.to_string(), interrupt))?;
        Ok(reasons.map_err(failed)?.swap_remove(0).into())
    }

    /// What the command prints with `--json`, without the last line end.
    fn to_json(&self) -> String {
        self.inner.to_json()
    }

    /// A graph for Graphviz.
    fn to_dot(&self) -> String {
        self.inner.to_dot()
    }

    /// A table of the steps, or the explanations.
    #[protocol(Str)]
    fn text(&self) -> String {
        self.inner.to_string().trim_end().into()
    }
}

/// One package that a plan installs, replaces or removes.
#[class]
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) plan: Plan,
    at: usize,
}

impl Step {
    fn own(&self) -> &solv_system::Step {
        &self.plan.inner.steps().unwrap_or_default()[self.at]
    }
}

#[members]
impl Step {
    /// `install`, `upgrade`, `downgrade`, `reinstall` or `remove`.
    #[get]
    fn action(&self) -> &'static str {
        self.own().change.name()
    }

    /// The package's name.
    #[get]
    fn name(&self) -> String {
        self.own().package.name.clone()
    }

    /// Its version.
    #[get]
    fn version(&self) -> String {
        self.own().package.version.clone()
    }

    /// Its architecture.
    #[get]
    fn arch(&self) -> String {
        self.own().package.arch.clone()
    }

    /// conda's build string.
    #[get]
    fn build(&self) -> Option<String> {
        self.own().package.build.clone()
    }

    /// The name of its repository.
    #[get]
    fn repo(&self) -> Option<String> {
        self.own().package.repo.clone()
    }

    /// The full address of its file.
    #[get]
    fn url(&self) -> Option<String> {
        self.own().package.url.clone()
    }

    /// The checksum that the index has, such as `sha256:…`.
    #[get]
    fn checksum(&self) -> Option<String> {
        self.own().package.checksum.clone()
    }

    /// In bytes.
    #[get]
    fn download_size(&self) -> Option<u64> {
        self.own().package.download_size
    }

    /// In bytes.
    #[get]
    fn installed_size(&self) -> Option<u64> {
        self.own().package.installed_size
    }

    /// The version that was there before.
    #[get]
    fn replaces(&self) -> Option<String> {
        self.own().replaces.clone()
    }

    /// The security advisories that it answers.
    #[get]
    fn advisories(&self) -> Vec<String> {
        self.own().advisories.clone()
    }

    /// The package in the system's pool.
    #[get]
    fn solvable(&self) -> Solvable {
        Solvable::of(&self.plan.pool, self.plan.inner.pool(), self.own().id)
    }

    /// Such as `install curl 8.5.0`.
    #[protocol(Str)]
    fn text(&self) -> String {
        solv_core::one_line(format_args!("{} {} {}", self.action(), self.name(), self.version()))
    }
}
