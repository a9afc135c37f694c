//! All that differs between Unix and Windows for files.

pub use os::{changed, inode, machine};
pub(crate) use os::{is_readable_within, read_exact_at};

#[cfg(unix)]
mod os {
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::unix::fs::{FileExt, MetadataExt};
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    /// The numbers of a file's device and inode, where the system tells them.
    pub fn inode(about: &Metadata) -> Option<[u64; 2]> {
        Some([about.dev(), about.ino()])
    }

    /// When a file last changed, since 1970. On Unix this is its status, whose time cannot be set back.
    pub fn changed(about: &Metadata) -> Duration {
        Duration::new(about.ctime().max(0) as u64, about.ctime_nsec() as u32)
    }

    /// The processor, as `uname -m` gives it.
    pub fn machine() -> String {
        rustix::system::uname().machine().to_string_lossy().into_owned()
    }

    pub(crate) fn read_exact_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
        file.read_exact_at(bytes, offset)
    }

    pub(crate) fn is_readable_within(pipe: &File, limit: Duration) -> io::Result<bool> {
        let limit = Timespec::try_from(limit).map_err(io::Error::other)?;
        Ok(poll(&mut [PollFd::new(pipe, PollFlags::IN)], Some(&limit))? > 0)
    }
}

#[cfg(windows)]
mod os {
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::windows::fs::FileExt;
    use std::time::{Duration, UNIX_EPOCH};

    /// The numbers of a file's device and inode, where the system tells them.
    pub fn inode(_: &Metadata) -> Option<[u64; 2]> {
        None
    }

    /// When a file's content last changed, since 1970.
    pub fn changed(about: &Metadata) -> Duration {
        about.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok()).unwrap_or_default()
    }

    /// The processor, such as `x86_64`.
    pub fn machine() -> String {
        std::env::consts::ARCH.into()
    }

    pub(crate) fn read_exact_at(file: &File, mut bytes: &mut [u8], mut offset: u64) -> io::Result<()> {
        while !bytes.is_empty() {
            match file.seek_read(bytes, offset)? {
                0 => return Err(io::ErrorKind::UnexpectedEof.into()),
                len => (bytes, offset) = (&mut bytes[len..], offset + len as u64),
            }
        }
        Ok(())
    }

    /// Windows cannot wait for a pipe with a time limit, so the read itself waits.
    pub(crate) fn is_readable_within(_: &File, _: Duration) -> io::Result<bool> {
        Ok(true)
    }
}
