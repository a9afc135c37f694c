//! The `solv` command, run as a user would.

#[cfg(unix)]
mod convert;
mod installcheck;
mod machines;
mod packages;
mod real_debian;
mod testsolv;
mod verbs;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn of(output: std::process::Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }
}

fn run(program: impl AsRef<OsStr>, args: &[&dyn AsRef<OsStr>]) -> Run {
    Run::of(Command::new(program).args(args).output().unwrap())
}

fn solv(args: &[&dyn AsRef<OsStr>]) -> Run {
    run(env!("CARGO_BIN_EXE_solv"), args)
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}
