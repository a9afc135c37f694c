//! Version 2: text, in tar archives that are gzip streams joined together.

use std::io::{self, BufRead, BufReader, Read};

use base64::Engine;
use flate2::bufread::GzDecoder;
use sha1::{Digest, Sha1};
use solv_core::DepKind;
use solv_core::building::Batch;

use super::ApkFlags;
use super::fields::{Field, PackageReader};
use crate::error::excerpt;
use crate::io::{Archive, first_paths, read_placed_lines};
use crate::pkginfo::{Common, PkgInfo};
use crate::{Compression, Error, Input, Result};

pub(super) const INDEX_NAME: &[u8] = b"APKINDEX";
/// Enough for an archive's first entry with its extended header.
const ARCHIVE_START: usize = 8 << 10;

fn index_field(letter: u8) -> Option<Field> {
    Some(match letter {
        b'P' => Field::Common(Common::Name),
        b'V' => Field::Common(Common::Version),
        b'A' => Field::Common(Common::Arch),
        b'U' => Field::Common(Common::Url),
        b't' => Field::Common(Common::BUILD_TIME),
        b'I' => Field::Common(Common::INSTALL_SIZE),
        b'S' => Field::Common(Common::DOWNLOAD_SIZE),
        b'L' => Field::License,
        b'o' => Field::Origin,
        b'k' => Field::ProviderPriority,
        b'D' => Field::Deps(DepKind::Requires),
        b'p' => Field::Deps(DepKind::Provides),
        b'i' => Field::Deps(DepKind::Supplements),
        _ => return None,
    })
}

fn pkginfo_field(key: &[u8]) -> Option<Field> {
    Some(match key {
        b"license" => Field::License,
        b"origin" => Field::Origin,
        b"provider_priority" => Field::ProviderPriority,
        b"depend" => Field::Deps(DepKind::Requires),
        b"provides" => Field::Deps(DepKind::Provides),
        b"install_if" => Field::Deps(DepKind::Supplements),
        _ => Field::Common(Common::from_pkginfo(key)?),
    })
}

/// An index in its archive or without, or the installed database.
pub(super) fn read_list(batch: &mut Batch<'_>, reader: &mut PackageReader, input: &mut Input<'_>) -> Result<()> {
    let start = input.peek(ARCHIVE_START)?;
    if start.is_empty() && !reader.options.contains(ApkFlags::INSTALLED_DB) {
        return Err(Error::invalid("not an apk index: the file is empty"));
    } else if first_paths(start).next().is_none() {
        return read_records(batch, reader, input);
    }
    let (name, mut has_index) = (input.name().to_owned(), false);
    let mut archive = Archive::new(&name, input);
    while let Some(path) = archive.next()? {
        if path == INDEX_NAME {
            archive.read(&path, |input| read_records(batch, reader, input))?;
            has_index = true;
        }
    }
    if has_index { Ok(()) } else { Err(Error::invalid("not an apk index: the archive has no APKINDEX")) }
}

/// Lines `X:value`, with empty lines between the packages.
fn read_records(batch: &mut Batch<'_>, reader: &mut PackageReader, input: &mut Input<'_>) -> Result<()> {
    let mut is_open = false;
    read_placed_lines(input, |line, place| {
        let line = if line.trim_ascii().is_empty() { &[] } else { line };
        let was_open = std::mem::replace(&mut is_open, !line.is_empty());
        match line {
            [] if was_open => reader.finish(batch).map(drop),
            [] => Ok(()),
            [b'C', b':', id @ ..] if reader.options.contains(ApkFlags::WITH_HDRID) => {
                set_hdrid(reader, id.trim_ascii())
            }
            [b'T', b':', text @ ..] => reader.set(batch, Field::Common(Common::Description), text, place),
            [letter, b':', value @ ..] => {
                index_field(*letter).map_or(Ok(()), |field| reader.set(batch, field, value.trim_ascii(), place))
            }
            _ => Err(Error::invalid(format!("expected 'X:value', found {}", excerpt(line)))),
        }
    })?;
    if is_open { reader.finish(batch).map(drop) } else { Ok(()) }
}

/// The hex MD5 of very old indexes is passed over.
fn set_hdrid(reader: &mut PackageReader, id: &[u8]) -> Result<()> {
    let [b'Q', kind @ (b'1' | b'2'), text @ ..] = id else { return Ok(()) };
    let len = if *kind == b'1' { 20 } else { 32 };
    let digest = base64::prelude::BASE64_STANDARD.decode(text).ok().filter(|digest| digest.len() == len);
    reader.set_hdrid(&digest.ok_or_else(|| Error::invalid(format!("invalid checksum {}", excerpt(id))))?);
    Ok(())
}

pub(super) fn read_package(batch: &mut Batch<'_>, reader: &mut PackageReader, input: &mut Input<'_>) -> Result<()> {
    let name = input.name().to_owned();
    let info = if Compression::from_content(input.peek(Compression::MAGIC_LEN)?) == Some(Compression::Gzip) {
        find_in_streams(&name, input)?.map(|(info, digest)| {
            reader.set_hdrid(&digest.finalize());
            info
        })
    } else {
        PkgInfo::find(&mut Archive::new(&name, input))?
    };
    let info = info.ok_or_else(|| Error::invalid("not an apk package: it has no .PKGINFO"))?;
    info.read_fields(|key, value, place| {
        pkginfo_field(key).map_or(Ok(()), |field| reader.set(batch, field, value, place))
    })?;
    if reader.options.contains(ApkFlags::WITH_PKGID) { info.set_pkgid(&mut reader.draft) } else { Ok(()) }
}

/// The `.PKGINFO`, and the digest of the gzip stream that has it: the first, or after a signature the second.
fn find_in_streams(name: &str, input: &mut Input<'_>) -> Result<Option<(PkgInfo, Sha1)>> {
    let mut source = Hashed { inner: BufReader::new(input), digest: Sha1::new() };
    for _ in 0..2 {
        if source.fill_buf()?.is_empty() {
            break;
        }
        source.digest = Sha1::new();
        let mut stream = GzDecoder::new(&mut source);
        if let Some(info) = PkgInfo::find(&mut Archive::new(name, &mut stream))? {
            io::copy(&mut stream, &mut io::sink())?;
            drop(stream);
            return Ok(Some((info, source.digest)));
        }
    }
    Ok(None)
}

/// Hashes exactly the bytes that are consumed.
struct Hashed<R> {
    inner: BufReader<R>,
    digest: Sha1,
}

impl<R: Read> Read for Hashed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|&len| self.digest.update(&buffer[..len]))
    }
}

impl<R: Read> BufRead for Hashed<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.inner.fill_buf()
    }

    fn consume(&mut self, len: usize) {
        self.digest.update(&self.inner.buffer()[..len]);
        self.inner.consume(len);
    }
}
