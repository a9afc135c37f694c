//! File descriptors, which a few members of libsolv's interface pass as integers.

pub(crate) use os::*;

#[cfg(unix)]
mod os {
    use std::fs::File;
    use std::io;
    use std::os::fd::{AsRawFd, IntoRawFd};

    use rustix::fs::OFlags;
    use rustix::io::FdFlags;

    /// A file of our own for a descriptor of the caller's. The two share their position.
    pub(crate) fn duplicate(fd: i32) -> io::Result<File> {
        filedescriptor::FileDescriptor::dup(&fd).and_then(|copy| copy.as_file()).map_err(io::Error::other)
    }

    pub(crate) fn number(file: &File) -> Option<i32> {
        Some(file.as_raw_fd())
    }

    /// A new descriptor, which the caller must close.
    pub(crate) fn new_number(file: &File) -> Option<i32> {
        rustix::io::dup(file).ok().map(IntoRawFd::into_raw_fd)
    }

    pub(crate) fn only_writes(file: &File) -> bool {
        rustix::fs::fcntl_getfl(file).is_ok_and(|flags| flags.contains(OFlags::WRONLY))
    }

    pub(crate) fn close_on_exec(file: &File, state: bool) -> io::Result<()> {
        Ok(rustix::io::fcntl_setfd(file, if state { FdFlags::CLOEXEC } else { FdFlags::empty() })?)
    }
}

/// On Windows, descriptors belong to one C runtime, which need not be the host's. So there are none.
#[cfg(windows)]
mod os {
    use std::fs::File;
    use std::io;

    fn unsupported() -> io::Error {
        io::Error::new(io::ErrorKind::Unsupported, "on Windows, pass a path or a file object instead of a descriptor")
    }

    pub(crate) fn duplicate(_: i32) -> io::Result<File> {
        Err(unsupported())
    }

    pub(crate) fn number(_: &File) -> Option<i32> {
        None
    }

    pub(crate) use number as new_number;

    pub(crate) fn only_writes(_: &File) -> bool {
        false
    }

    pub(crate) fn close_on_exec(_: &File, state: bool) -> io::Result<()> {
        if state { Ok(()) } else { Err(unsupported()) }
    }
}
