//! `repo2solv`: a whole repository's folder.

use std::collections::VecDeque;
use std::path::PathBuf;

use solv_core::building::LoadFlags;
use solv_formats::rpmmd::{add_rpmmd_folder, find_repomd};
use solv_formats::suse::{add_susetags_folder, find_descriptions};
use solv_formats::{Input, Parts, Result, RpmOptions, When, add_rpm, folder_entries};

use super::Conversion;

#[derive(clap::Subcommand)]
pub(crate) enum Tool {
    /// Convert an rpm-md or susetags repository, or a folder of rpms, to a .solv file
    #[command(name = "repo2solv")]
    Folder(Args),
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Include the complete file lists
    #[arg(short = 'F')]
    file_lists: bool,
    /// Include the changelogs
    #[arg(short = 'C')]
    changelogs: bool,
    /// Include the applications of the appdata
    #[arg(short = 'A')]
    appdata: bool,
    /// Add the patterns and products that packages announce
    #[arg(short = 'X')]
    automatic: bool,
    /// Read the rpms of the folder and its subfolders, whatever else it has
    #[arg(short = 'R')]
    recursive: bool,
    /// Write to this file instead of standard output
    #[arg(short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The repository
    dir: PathBuf,
}

impl Tool {
    pub(super) fn fill(self, to: &mut Conversion) -> Result<()> {
        let Self::Folder(args) = self;
        let [file_lists, changelogs] =
            [args.file_lists, args.changelogs].map(|on| if on { When::Now } else { When::Never });
        let parts = Parts { file_lists, changelogs, appdata: args.appdata, is_strict: true };
        if !args.recursive && find_repomd(&args.dir).is_some() {
            add_rpmmd_folder(&mut to.pool, to.repo, &args.dir, parts)?;
        } else if !args.recursive && find_descriptions(&args.dir).is_some() {
            add_susetags_folder(&mut to.pool, to.repo, &args.dir, parts)?;
        } else {
            add_rpms(to, &args)?;
        }
        to.output = args.output;
        to.add_automatic(args.automatic)
    }
}

/// Breadth first, and without following links to folders.
fn add_rpms(to: &mut Conversion, args: &Args) -> Result<()> {
    let (flags, mut options) = (LoadFlags::REUSE_REPODATA | LoadFlags::NO_INTERNALIZE, RpmOptions::empty());
    options.set(RpmOptions::FILTERED_FILE_LIST, !args.file_lists);
    options.set(RpmOptions::CHANGELOG, args.changelogs);
    let mut folders = VecDeque::from([args.dir.clone()]);
    while let Some(dir) = folders.pop_front() {
        for path in folder_entries(&dir)? {
            let ends_in = |suffix: &str| path.as_os_str().as_encoded_bytes().ends_with(suffix.as_bytes());
            if path.is_dir() {
                folders.extend((args.recursive && !path.is_symlink()).then_some(path));
            } else if ends_in(".rpm") && !ends_in(".patch.rpm") && !ends_in(".delta.rpm") {
                let location = path.strip_prefix(&args.dir).unwrap_or(&path);
                let read = |mut input| add_rpm(&mut to.pool, to.repo, &mut input, location, flags, options);
                if let Err(error) = Input::open(&path).and_then(read) {
                    crate::warn(error);
                    to.status = crate::FAILURE;
                }
            }
        }
    }
    Ok(())
}
