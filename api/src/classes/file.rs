//! Files: our own, and the three ways in which a script can pass one.

use std::fs::{File, OpenOptions};
use std::io::{Seek, Write};
use std::path::Path;
use std::sync::Arc;

use bstr::BStr;
use parking_lot::{MappedMutexGuard, Mutex, MutexGuard};
use solv_api_macros::{class, members};
use solv_formats::{Compression, Input, Output};

use super::Chksum;
use super::module::Module;
use crate::convert::{FromArg, Misfit, Typed};
use crate::error::{Attempt, failed};
use crate::{Arg, Foreign, Host, Type, descriptor};

/// An open file, made by `xfopen`. It is closed when it is collected.
///
/// Readers recognise compression by content. What is written is compressed if the name ends in `.gz`, `.xz`, `.bz2`,
/// `.zst` or `.lz4`.
#[class]
#[derive(Clone)]
pub(crate) struct SolvFp(Arc<Mutex<Option<Open>>>);

pub(crate) struct Open {
    name: String,
    /// The streams have copies of this descriptor. They start with the first read or write.
    file: File,
    input: Option<Input<'static>>,
    output: Option<Output<'static>>,
}

impl Open {
    pub(crate) fn input(&mut self) -> solv_formats::Result<&mut Input<'static>> {
        self.output.take().map_or(Ok(()), Output::finish)?;
        Ok(match &mut self.input {
            Some(input) => input,
            none => none.insert(Input::from_file(&self.name, self.file.try_clone()?)),
        })
    }

    pub(crate) fn output(&mut self) -> solv_formats::Result<&mut Output<'static>> {
        self.input = None;
        Ok(match &mut self.output {
            Some(output) => output,
            none => {
                none.insert(Output::new(&self.name, self.file.try_clone()?, Compression::from_extension(&self.name))?)
            }
        })
    }

    /// A download is verified by its bytes as they are, so here only the name asks for decompression.
    fn add_to(&mut self, digest: &Chksum) -> solv_formats::Result<()> {
        match Compression::from_extension(&self.name) {
            Some(_) => digest.add_all(self.input()?)?,
            None => digest.add_all(&self.file)?,
        }
        self.input = None;
        // A pipe cannot be rewound, which is no fault.
        _ = self.file.rewind();
        Ok(())
    }
}

impl SolvFp {
    fn of(name: String, file: File, only_writes: bool) -> Option<Self> {
        let only_writes = only_writes || descriptor::only_writes(&file);
        let mut open = Open { name, file, input: None, output: None };
        // Even with nothing in it, a compressed file needs its header.
        if only_writes {
            open.output().ok()?;
        }
        Some(Self(Arc::new(Some(open).into())))
    }

    pub(crate) fn open(&self) -> Attempt<MappedMutexGuard<'_, Open>> {
        MutexGuard::try_map(self.0.lock(), Option::as_mut).map_err(|_| failed("the file has been closed"))
    }
}

#[members]
impl SolvFp {
    /// The file descriptor; -1 once it is closed.
    fn fileno(&self) -> i32 {
        self.open().ok().and_then(|open| descriptor::number(&open.file)).unwrap_or(-1)
    }

    /// A new descriptor for the file, which the caller must close; -1 if there can be none.
    fn dup(&self) -> i32 {
        self.open().ok().and_then(|open| descriptor::new_number(&open.file)).unwrap_or(-1)
    }

    /// Sets whether the descriptor is closed when another program is started, as it is at first.
    fn cloexec(&self, state: bool) -> Attempt<()> {
        self.open().map_or(Ok(()), |open| descriptor::close_on_exec(&open.file, state).map_err(failed))
    }

    /// Writes data, and tells whether that worked.
    fn write(&self, str: &[u8]) -> Attempt<bool> {
        Ok(self.open()?.output().is_ok_and(|output| output.write_all(str).is_ok()))
    }

    /// Writes what is buffered, and tells whether that worked.
    fn flush(&self) -> bool {
        self.0.lock().as_mut().and_then(|open| open.output.as_mut()).is_none_or(|output| output.flush().is_ok())
    }

    /// Closes the file, and tells whether all that was written has arrived.
    fn close(&self) -> bool {
        self.0.lock().take().and_then(|open| open.output).is_none_or(|output| output.finish().is_ok())
    }
}

#[members]
impl Module {
    /// Opens a file; null if that fails. `mode` is as for C's `fopen`, and `r` by default.
    fn xfopen(r#fn: &Path, #[default(None)] mode: Option<&BStr>) -> Option<SolvFp> {
        let (kind, modifiers) = mode.map_or(&b"r"[..], |mode| mode).split_first()?;
        let (updates, mut options) = (modifiers.contains(&b'+'), OpenOptions::new());
        match kind {
            b'r' => options.read(true).write(updates),
            b'w' => options.read(updates).write(true).create(true).truncate(true),
            b'a' => options.read(updates).append(true).create(true),
            _ => return None,
        };
        let file = options.create_new(modifiers.contains(&b'x')).open(r#fn).ok()?;
        SolvFp::of(r#fn.display().to_string(), file, *kind != b'r' && !updates)
    }

    /// Opens a copy of a file descriptor; null if that fails. `fn` only names the file in messages and chooses the
    /// compression. The descriptor itself says whether it can be read or written, so `mode` is not needed.
    fn xfopen_fd(r#fn: Option<&Path>, fd: i32, #[default(None)] _mode: Option<&BStr>) -> Option<SolvFp> {
        let name = r#fn.map(|name| name.display().to_string()).filter(|name| !name.is_empty());
        SolvFp::of(name.unwrap_or_else(|| format!("descriptor {fd}")), descriptor::duplicate(fd).ok()?, false)
    }
}

/// A parameter that is a file.
#[derive(Clone, Copy)]
pub(crate) enum FileArg<'a> {
    Ours(&'a SolvFp),
    Path(&'a Path),
    Native(Foreign),
}

impl Typed for FileArg<'_> {
    const TYPE: Type = Type::File;
}

impl<'a> FromArg<'a> for FileArg<'a> {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
        match arg {
            Arg::File(file) => Ok(Self::Native(*file)),
            Arg::Bytes(_) => FromArg::from_arg(arg).map(Self::Path),
            _ => FromArg::from_arg(arg).map(Self::Ours),
        }
    }
}

#[members(FILES)]
impl Chksum {
    /// Adds the rest of a file's content. A `SolvFp` is decompressed if its name says so, and is then rewound.
    fn add_fp(&self, host: &mut dyn Host, fp: FileArg<'_>) -> Attempt<()> {
        let unreadable = |name: &dyn std::fmt::Display, error: String| failed(format_args!("{name}: {error}"));
        match fp {
            FileArg::Ours(file) => {
                let mut open = file.open()?;
                open.add_to(self).map_err(|error| unreadable(&open.name, error.to_string()))
            }
            FileArg::Path(path) => File::open(path)
                .and_then(|file| self.add_all(file))
                .map_err(|error| unreadable(&path.display(), error.to_string())),
            FileArg::Native(file) => self.add_all(host.read(file)?.as_slice()).map_err(failed),
        }
    }
}
