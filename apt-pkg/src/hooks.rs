//! The shell commands that the configuration wants run at certain points.

use std::io::{Seek, Write};
use std::process::Command;

use crate::config::Config;
use crate::error::InFile;
use crate::{Error, Result};

/// Runs each command of a list, with `input` to read. The first failure ends that.
pub fn run_hooks(config: &Config, key: &str, input: &str) -> Result<()> {
    for hook in config.list(key) {
        // Such a program expects a protocol that we do not speak, and would misread a list of files.
        let program = hook.split_whitespace().next().unwrap_or_default();
        if config.number(&format!("DPkg::Tools::Options::{program}::Version")).is_some_and(|version| version > 1) {
            continue;
        }
        let run = || {
            let mut file = tempfile::tempfile()?;
            file.write_all(input.as_bytes()).and_then(|()| file.rewind())?;
            Command::new("/bin/sh").args(["-c", hook]).stdin(file).status()
        };
        let status = run().in_file(key)?;
        if !status.success() {
            return Err(Error(format!("{key}: '{hook}' failed ({status})")));
        }
    }
    Ok(())
}
