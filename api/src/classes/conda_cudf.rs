//! The members for conda's indexes and match specs, and for CUDF documents.

use bstr::BStr;
use solv_api_macros::members;
use solv_formats::{self as formats, CondaFlags};

use super::file::FileArg;
use super::{Dep, Job, Pool, Repo};
use crate::error::{Attempt, failed};
use crate::table::constants;
use crate::{Constant, Host};

pub(super) const CONSTANTS: &[Constant] = constants! {
    CONDA_ADD_USE_ONLY_TAR_BZ2 = CondaFlags::ONLY_TAR_BZ2.bits(), "For `add_conda`: leave out the `.conda` packages.";
    CONDA_ADD_WITH_SIGNATUREDATA = CondaFlags::WITH_SIGNATURES.bits(), "For `add_conda`: keep the packages' signatures.";
};

#[members(CONDA)]
impl Pool {
    /// Parses a conda match spec, such as `python >=3.11,<3.13` or `numpy[version='2.*', build=py312*]`; null if it is
    /// malformed, with the reason in `errstr`.
    fn conda_matchspec(&self, text: &BStr) -> Attempt<Option<Dep>> {
        let mut state = self.write()?;
        let parsed = state.conda_match_spec(text);
        Ok(state.reported(parsed).and_then(|id| Dep::unless_null(self, id)))
    }
}

impl Repo {
    /// The document's jobs, unless reading failed.
    fn read_cudf(&self, host: &mut dyn Host, file: FileArg<'_>, flags: i32) -> Attempt<Option<Vec<Job>>> {
        let mut jobs = None;
        self.read_from(host, (file, flags), |pool, repo, input, flags| {
            let problem = formats::add_cudf(pool, repo, input, flags)?;
            if let Some(system) = pool.installed() {
                problem.installed.into_iter().for_each(|id| pool.move_solvable(id, system));
            }
            jobs = Some(problem.jobs.iter().map(|job| Job::of(&self.pool, pool, job)).collect());
            Ok(())
        })?;
        Ok(jobs)
    }
}

#[members(CONDA_CUDF)]
impl Repo {
    /// Reads a conda channel's `repodata.json`. Of a package that is there in both archive formats, the `.conda` one
    /// is kept.
    fn add_conda(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        let options = CondaFlags::from_bits_truncate(flags as u32);
        self.read_from(host, (fp, flags), |pool, repo, input, flags| {
            formats::add_conda(pool, repo, input, flags, options)
        })
    }

    /// Reads the packages of a CUDF document. The installed ones go to `Pool.installed`, if that is set.
    fn add_cudf(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        Ok(self.read_cudf(host, fp, flags)?.is_some())
    }

    /// `add_cudf`, but it gives the jobs for the document's request and `keep` fields, and raises an error on failure.
    fn add_cudf_problem(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<Vec<Job>> {
        match self.read_cudf(host, fp, flags)? {
            Some(jobs) => Ok(jobs),
            None => Err(failed(self.read()?.last_error.as_deref().unwrap_or_default())),
        }
    }
}
