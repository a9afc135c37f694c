//! A file or stream to write, compressed if its name says so.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::compression::Encoder;
use super::{Compression, Replacement};
use crate::{Error, Result};

/// Where a writer's bytes go. Only [`finish`](Self::finish) tells whether all of them arrived.
pub struct Output<'a> {
    name: String,
    /// `None` once it has ended.
    encoder: Option<Box<dyn Encoder + 'a>>,
    /// The temporary file, and the path that it is to replace.
    replacement: Option<(Replacement, PathBuf)>,
}

impl<'a> Output<'a> {
    /// Writes to any stream.
    ///
    /// # Errors
    /// If the compressor cannot be set up.
    pub fn new(name: impl ToString, sink: impl Write + Send + 'a, compression: Option<Compression>) -> Result<Self> {
        let (name, sink) = (name.to_string(), BufWriter::new(sink));
        let encoder = match compression {
            Some(compression) => compression.encoder(sink).map_err(|error| Error::from(error).in_file(&name))?,
            None => Box::new(sink),
        };
        Ok(Self { name, encoder: Some(encoder), replacement: None })
    }

    /// Creates or empties a file, and writes to it. The extension chooses the compression.
    ///
    /// # Errors
    /// If the file cannot be opened.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = File::create(path).map_err(|error| Error::from(error).in_file(path.display()))?;
        Self::new(path.display(), file, Compression::from_extension(path))
    }

    /// Like [`create`](Self::create), but the file appears or changes only at `finish`, all at once.
    /// Links are followed and permissions kept. Something that is not a regular file is written to directly.
    ///
    /// # Errors
    /// If no file can be made in its directory.
    pub fn replace(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|about| !about.is_file()) {
            return Self::create(path);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let (temporary, file) =
            sibling(&target, existing).map_err(|error| Error::from(error).in_file(path.display()))?;
        let mut output = Self::new(path.display(), file, Compression::from_extension(path))?;
        output.replacement = Some((temporary, target));
        Ok(output)
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes what is left, and puts a [replacement](Self::replace) in place.
    ///
    /// # Errors
    /// If any of that fails. A file that was to be replaced is then untouched.
    pub fn finish(mut self) -> Result<()> {
        let commit = |()| self.replacement.take().map_or(Ok(()), |(temporary, target)| temporary.commit(&target));
        let ended = self.encoder.take().map_or(Ok(()), Encoder::end).and_then(commit);
        ended.map_err(|error| Error::from(error).in_file(&self.name))
    }
}

fn sibling(target: &Path, existing: Option<fs::Metadata>) -> io::Result<(Replacement, File)> {
    let mut temporary = Replacement::new_in(target.parent().unwrap_or(target))?;
    if let Some(about) = existing {
        temporary.file().set_permissions(about.permissions())?;
    }
    let file = temporary.file().try_clone()?;
    Ok((temporary, file))
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.encoder.as_mut().map_or(Ok(0), |encoder| encoder.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.encoder.as_mut().map_or(Ok(()), |encoder| encoder.flush())
    }
}

/// Without `finish`, a stream is still ended properly, while a replacement is abandoned.
impl Drop for Output<'_> {
    fn drop(&mut self) {
        _ = self.encoder.take().map(Encoder::end);
    }
}
