//! The `solv` command, run as a user would.

mod convert;
mod installcheck;
mod packages;
mod testsolv;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

fn run(program: impl AsRef<OsStr>, args: &[&dyn AsRef<OsStr>]) -> Run {
    let output = Command::new(program).args(args).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

fn solv(args: &[&dyn AsRef<OsStr>]) -> Run {
    run(env!("CARGO_BIN_EXE_solv"), args)
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}
