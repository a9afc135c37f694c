//! libsolv's converters. Each fills one repository, and writes it as a `.solv` file.
//!
//! A family of tools is a file with a `Tool` enum, and a line in each of the two lists here.

mod alpine_arch;
mod conda;
mod folder;
mod merge;
mod package_files;
mod packages;
mod rpmmd;
mod suse;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use merge::load_extensions;
use solv_core::building::LoadFlags;
use solv_core::store::Attributes;
use solv_core::{Pool, RepoId, known};
use solv_formats::{
    Content, Input, Output, Result, add_automatic_patterns, add_automatic_products, take_faults, with_deferred,
    write_solv,
};

/// The version of libsolv's tools whose files ours equal.
const TOOL_VERSION: &str = "1.2";

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    #[command(flatten)]
    Rpmmd(rpmmd::Tool),
    #[command(flatten)]
    Packages(packages::Tool),
    #[command(flatten)]
    Suse(suse::Tool),
    #[command(flatten)]
    Folder(folder::Tool),
    #[command(flatten)]
    Merge(merge::Tool),
    #[command(flatten)]
    AlpineArch(alpine_arch::Tool),
    #[command(flatten)]
    Conda(conda::Tool),
}

pub(crate) fn run(tool: Tool, out: &mut dyn Write) -> Result<u8> {
    let mut conversion = Conversion::new();
    match tool {
        Tool::Rpmmd(tool) => tool.fill(&mut conversion),
        Tool::Packages(tool) => tool.fill(&mut conversion),
        Tool::Suse(tool) => tool.fill(&mut conversion),
        Tool::Folder(tool) => tool.fill(&mut conversion),
        Tool::Merge(tool) => tool.fill(&mut conversion),
        Tool::AlpineArch(tool) => tool.fill(&mut conversion),
        Tool::Conda(tool) => tool.fill(&mut conversion),
    }?;
    conversion.write(out)
}

pub(crate) fn stdin() -> Input<'static> {
    Input::new("standard input", io::stdin())
}

/// `-` is standard input.
pub(crate) fn open(path: &Path) -> Result<Input<'static>> {
    if path == "-" { Ok(stdin()) } else { Input::open(path) }
}

/// The repository that a tool fills.
struct Conversion {
    pool: Pool,
    repo: RepoId,
    /// The exit status. A tool that goes on after a bad file sets it.
    status: u8,
    /// The file to write instead of standard output.
    output: Option<PathBuf>,
}

impl Conversion {
    fn new() -> Self {
        let mut pool = Pool::new();
        Self { repo: pool.add_repo("converted"), pool, status: 0, output: None }
    }

    fn read_stdin(
        &mut self,
        read: impl FnOnce(&mut Pool, RepoId, &mut Input<'_>, LoadFlags) -> Result<()>,
    ) -> Result<()> {
        read(&mut self.pool, self.repo, &mut stdin(), LoadFlags::empty())
    }

    /// The option `-X`.
    fn add_automatic(&mut self, is_wanted: bool) -> Result<()> {
        if is_wanted {
            add_automatic_patterns(&mut self.pool, self.repo)?;
            add_automatic_products(&mut self.pool, self.repo)?;
        }
        Ok(())
    }

    fn write(self, out: &mut dyn Write) -> Result<u8> {
        let Self { mut pool, repo, status, output } = self;
        take_faults(&mut pool, repo).into_iter().for_each(crate::warn);
        pool.internalize(repo);
        let paths = with_deferred(&mut pool, Pool::add_file_provides)?;
        let mut meta = Attributes::default();
        meta.set_str(known::REPOSITORY_TOOLVERSION, TOOL_VERSION);
        meta.unset(known::REPOSITORY_EXTERNAL);
        if !paths.is_empty() {
            meta.set_ids(known::REPOSITORY_ADDEDFILEPROVIDES, paths);
        }
        let mut batch = pool.batch(repo);
        batch.write_meta(&meta);
        batch.commit();
        drop_shares(&mut pool, repo);
        let mut write =
            |out: &mut dyn Write| with_deferred(&mut pool, |pool| write_solv(pool, Content::Repo(repo), out));
        match output.as_ref().map(Output::replace).transpose()? {
            Some(mut file) => write(&mut file).map_err(|error| error.in_file(file.name())).and_then(|()| file.finish()),
            None => write(out),
        }?;
        Ok(status)
    }
}

/// They serve only while the files of a susetags repository are being read.
fn drop_shares(pool: &mut Pool, repo: RepoId) {
    let keys = [known::SUSETAGS_SHARE_NAME, known::SUSETAGS_SHARE_EVR, known::SUSETAGS_SHARE_ARCH];
    if pool.repodatas(repo).any(|(_, repodata)| repodata.has_key(keys[0])) {
        for id in pool.repo_solvables(repo).collect::<Vec<_>>() {
            keys.into_iter().for_each(|key| pool.unset(id, key));
        }
        pool.internalize(repo);
    }
}
