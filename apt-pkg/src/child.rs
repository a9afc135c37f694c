//! Starting dpkg and hooks.

use std::ffi::CString;
use std::io;
use std::os::fd::{AsRawFd, OwnedFd, RawFd};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::config::Config;

/// `DPkg::Chroot-Directory`, without a slash at its end.
pub fn chroot_of(config: &Config) -> Option<&str> {
    config.find("DPkg::Chroot-Directory").map(|root| root.trim_end_matches('/')).filter(|root| !root.is_empty())
}

/// What a child does before it runs its program.
#[derive(Default)]
pub struct Setup {
    /// It gets this file under this number.
    pub descriptor: Option<(OwnedFd, RawFd)>,
    /// Its standard output becomes the terminal of a new session.
    pub takes_terminal: bool,
}

/// A command that runs where the configuration wants dpkg to.
pub fn command(program: &str, config: &Config, setup: Setup) -> io::Result<Command> {
    let root = chroot_of(config).map(CString::new).transpose()?;
    let folder = CString::new(config.find("DPkg::Run-Directory").unwrap_or("/"))?;
    let mut command = Command::new(program);
    let prepare = move || {
        if let Some((file, number)) = &setup.descriptor {
            // SAFETY: these calls only change the child's own table of descriptors.
            if unsafe { libc::dup2(file.as_raw_fd(), *number) < 0 || libc::fcntl(*number, libc::F_SETFD, 0) < 0 } {
                return Err(io::Error::last_os_error());
            }
        }
        if setup.takes_terminal {
            rustix::process::setsid()?;
            // SAFETY: the standard output has just been set up.
            rustix::process::ioctl_tiocsctty(unsafe { std::os::fd::BorrowedFd::borrow_raw(1) })?;
        }
        root.as_deref().map_or(Ok(()), rustix::process::chroot)?;
        Ok(rustix::process::chdir(folder.as_c_str())?)
    };
    // SAFETY: between fork and exec, `prepare` only makes system calls: it neither allocates nor locks.
    unsafe { command.pre_exec(prepare) };
    Ok(command)
}
