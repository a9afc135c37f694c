//! libsolv's converters. Each fills one repository, and writes it as a `.solv` file.
//!
//! A family of tools is a file with a `Tool` enum, and a line in each of the two lists here.

mod merge;
mod package_files;
mod packages;
mod rpmmd;

use std::io::{self, Write};
use std::path::Path;

use solv_core::store::Attributes;
use solv_core::{LoadFlags, Pool, RepoId, known};
use solv_formats::{Content, Input, Result, with_deferred, write_solv};

/// The version of libsolv's tools whose files ours equal.
const TOOL_VERSION: &str = "1.2";

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    #[command(flatten)]
    Rpmmd(rpmmd::Tool),
    #[command(flatten)]
    Packages(packages::Tool),
    #[command(flatten)]
    Merge(merge::Tool),
}

pub(crate) fn run(tool: Tool, out: &mut dyn Write) -> Result<u8> {
    let mut conversion = Conversion::new();
    match tool {
        Tool::Rpmmd(tool) => tool.fill(&mut conversion),
        Tool::Packages(tool) => tool.fill(&mut conversion),
        Tool::Merge(tool) => tool.fill(&mut conversion),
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
}

impl Conversion {
    fn new() -> Self {
        let mut pool = Pool::new();
        Self { repo: pool.add_repo("converted"), pool, status: 0 }
    }

    fn read_stdin(
        &mut self,
        read: impl FnOnce(&mut Pool, RepoId, &mut Input<'_>, LoadFlags) -> Result<()>,
    ) -> Result<()> {
        read(&mut self.pool, self.repo, &mut stdin(), LoadFlags::empty())
    }

    fn write(self, out: &mut dyn Write) -> Result<u8> {
        let Self { mut pool, repo, status } = self;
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
        with_deferred(&mut pool, |pool| write_solv(pool, Content::Repo(repo), out)).map(|()| status)
    }
}
