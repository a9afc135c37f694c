//! The shell commands that the configuration wants run at certain points.

use std::io::{Seek, Write};

use crate::child::{self, Setup};
use crate::config::Config;
use crate::error::InFile;
use crate::{Error, Result};

/// Runs each command of a list. The first failure ends that.
pub fn run_hooks(config: &Config, key: &str) -> Result<()> {
    config.list(key).try_for_each(|hook| run(config, key, hook, Setup::default()))
}

/// The same for commands that read what `input` gives for the version of their protocol.
pub fn run_informed_hooks(config: &Config, key: &str, input: impl Fn(i64) -> String) -> Result<()> {
    for hook in config.list(key) {
        let program = hook.split_whitespace().next().unwrap_or_default();
        let option = |name| config.number(&format!("DPkg::Tools::Options::{program}::{name}"));
        let mut file = tempfile::tempfile().in_file(key)?;
        file.write_all(input(option("Version").unwrap_or(1)).as_bytes()).and_then(|()| file.rewind()).in_file(key)?;
        let number = option("InfoFD").and_then(|number| number.try_into().ok()).unwrap_or(0);
        run(config, key, hook, Setup { descriptor: Some((file.into(), number)), ..Setup::default() })?;
    }
    Ok(())
}

fn run(config: &Config, key: &str, hook: &str, setup: Setup) -> Result<()> {
    let number = setup.descriptor.as_ref().map(|(_, number)| ("APT_HOOK_INFO_FD", number.to_string()));
    let mut shell = child::command("/bin/sh", config, setup).in_file(key)?;
    shell.envs(crate::lock::SYSTEM.lock().is_held().then_some(("DPKG_FRONTEND_LOCKED", "true")));
    let status = shell.args(["-c", hook]).envs(number).status().in_file(key)?;
    status.success().then_some(()).ok_or_else(|| Error(format!("{key}: '{hook}' failed ({status})")))
}
