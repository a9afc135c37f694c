//! Bringing the lists of all repositories up to date.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::{Progress, Queue, release_item};
use crate::config::Config;
use crate::error::InFile;
use crate::hooks::run_hooks;
use crate::lock::lock_folder;
use crate::sources::{Index, Repository, SUFFIXES};
use crate::{Error, Result};

/// Updates all repositories, and if none fails, deletes the lists of those that are no longer named.
pub fn update(
    config: &Config,
    repositories: &[Arc<Repository>],
    queue: &Arc<Queue>,
    progress: &mut dyn Progress,
    pulse: Duration,
) -> Result<()> {
    let lists = config.path("Dir::State::lists");
    let _lock = lock_folder(config, &lists)?;
    run_hooks(config, "APT::Update::Pre-Invoke")?;
    repositories.iter().for_each(|repository| _ = queue.add(release_item(repository)));
    let mut failures =
        if queue.run(config, progress, pulse) { queue.failures() } else { vec!["The update was cancelled".into()] };
    if failures.is_empty() {
        if config.is_on("APT::Get::List-Cleanup", true) && config.is_on("APT::List-Cleanup", true) {
            remove_stale(&lists, repositories)?;
        }
        run_hooks(config, "APT::Update::Post-Invoke-Success")?;
    }
    failures.extend(run_hooks(config, "APT::Update::Post-Invoke").err().map(|error| error.0));
    if failures.is_empty() { Ok(()) } else { Err(Error(failures.join("\nE:"))) }
}

/// Other programs have apt fetch lists of further kinds. Those stay as long as their repository does.
fn remove_stale(lists: &Path, repositories: &[Arc<Repository>]) -> Result<()> {
    let wanted: Vec<_> = Index::all(repositories).filter_map(|index| index.stored()).collect();
    for path in
        solv_formats::folder_entries(lists)?.into_iter().filter(|path| path.is_file() && !path.ends_with("lock"))
    {
        let name = path.to_string_lossy();
        let is_of_ours = ["_Packages", "_Sources"]
            .iter()
            .any(|kind| SUFFIXES.iter().any(|suffix| name.ends_with(&format!("{kind}{suffix}"))));
        let has_repository =
            repositories.iter().any(|repository| name.starts_with(&*repository.list("").to_string_lossy()));
        if !has_repository || is_of_ours && !wanted.contains(&path) {
            fs::remove_file(&path).in_file(&path)?;
        }
    }
    Ok(())
}
