//! The members that read SUSE's formats, comps and appdata.

use std::path::Path;

use bstr::BStr;
use solv_api_macros::members;
use solv_formats::{self as formats, SusetagsOptions};

use super::Repo;
use super::file::FileArg;
use super::repo::load_flags;
use super::transfer::located;
use crate::Host;
use crate::error::Attempt;
use crate::state::Checked;

const EXTEND: i32 = 512;
pub(super) const RECORD_SHARES: i32 = 1024;

#[members(SUSE)]
impl Repo {
    /// Reads a susetags file: `packages`, a list of patterns, or with `REPO_EXTEND_SOLVABLES` an extension such as
    /// `packages.DU`. `defvendor` is the id of the vendor of packages that name none, and `language` that of a
    /// translation.
    fn add_susetags(
        &self,
        host: &mut dyn Host,
        fp: FileArg<'_>,
        #[default(0)] defvendor: i32,
        #[default(None)] language: Option<&BStr>,
        #[default(0)] flags: i32,
    ) -> Attempt<bool> {
        let options = SusetagsOptions {
            default_vendor: self.read()?.checked_id(defvendor)?,
            language: language.map(|name| &**name),
            extends_or_adds: flags & EXTEND != 0,
            records_shares: flags & RECORD_SHARES != 0,
        };
        self.read_from(host, (fp, flags), |pool, repo, input, flags| {
            formats::add_susetags(pool, repo, input, options, flags)
        })
    }

    /// Reads the `content` file of a susetags repository into `meta`, and adds the product that it describes.
    fn add_content(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_content)
    }

    /// Reads a helix channel, the format of libzypp's solver tests.
    fn add_helix(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_helix)
    }

    /// Reads the installed products from a folder such as `/etc/products.d`. If that does not exist, they are taken
    /// from zypp's old database, or else from `/etc/*-release`.
    fn add_products(&self, host: &mut dyn Host, proddir: &Path, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_with(host, |state| {
            let [dir, root] = [proddir, Path::new("/")].map(|path| located(state, path, load_flags(flags)));
            Ok(formats::add_products(state, self.id, &dir, &root, load_flags(flags)))
        })
    }

    /// Reads a comps document. Its entries become packages whose names start with `group:`, `category:` or
    /// `environment:`.
    fn add_comps(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_comps)
    }

    /// Reads appdata. Each desktop application becomes a package whose name starts with `application:`.
    fn add_appdata(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_appdata)
    }
}
