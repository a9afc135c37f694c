//! What Arch and apk share: the `.PKGINFO` file of a package, and the fields that describe one.

use std::io::Read;
use std::path::Path;

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::store::ChecksumKind;
use solv_core::{Id, Pool, SolvableId, known};

use crate::digest::digest_of;
use crate::error::excerpt;
use crate::io::{Archive, LONGEST_UNIT, read_placed_lines};
use crate::text::leading_number;
use crate::unreadable::Place;
use crate::{Error, Input, Result};

/// A field that has the same meaning in both families.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Common {
    Name,
    Version,
    Arch,
    Description,
    Url,
    Packager,
    /// A number, with its key.
    Number(Id),
}

impl Common {
    pub(crate) const BUILD_TIME: Self = Self::Number(known::SOLVABLE_BUILDTIME);
    pub(crate) const INSTALL_SIZE: Self = Self::Number(known::SOLVABLE_INSTALLSIZE);
    pub(crate) const DOWNLOAD_SIZE: Self = Self::Number(known::SOLVABLE_DOWNLOADSIZE);

    pub(crate) fn from_pkginfo(key: &[u8]) -> Option<Self> {
        Some(match key {
            b"pkgname" => Self::Name,
            b"pkgver" => Self::Version,
            b"arch" => Self::Arch,
            b"pkgdesc" => Self::Description,
            b"url" => Self::Url,
            b"packager" => Self::Packager,
            b"builddate" => Self::BUILD_TIME,
            b"size" => Self::INSTALL_SIZE,
            _ => return None,
        })
    }

    pub(crate) fn set(self, pool: &mut Pool, draft: &mut Draft, value: &[u8]) -> Result<()> {
        let Draft { solvable, attributes, .. } = draft;
        match self {
            Self::Name if !solvable.name.is_null() && pool.str(solvable.name) != value => {
                return Err(Error::invalid(format!("a second name for one package: {}", excerpt(value))));
            }
            Self::Name => solvable.name = pool.intern(value),
            Self::Version => solvable.evr = pool.intern(value),
            Self::Arch => solvable.arch = pool.intern(value),
            Self::Description => {
                attributes.set_str(known::SOLVABLE_SUMMARY, value);
                attributes.set_str(known::SOLVABLE_DESCRIPTION, value);
            }
            Self::Url => attributes.set_str(known::SOLVABLE_URL, value),
            Self::Packager => attributes.set_id(known::SOLVABLE_PACKAGER, pool.intern(value)),
            Self::Number(key) => attributes.set_num(key, leading_number(value)),
        }
        Ok(())
    }
}

/// Fills in what is missing, and adds the package.
pub(crate) fn add_package(batch: &mut Batch<'_>, draft: &mut Draft, default_arch: Id) -> Result<SolvableId> {
    batch.check_room()?;
    if draft.solvable.name <= Id::EMPTY {
        return Err(Error::invalid("package has no name"));
    }
    if draft.solvable.arch <= Id::EMPTY {
        draft.solvable.arch = default_arch;
    }
    draft.solvable.evr = draft.solvable.evr.or_empty();
    draft.provide_self(batch)?;
    Ok(batch.add(draft))
}

/// Records where a package's own file lies, unless the batch's flags say not to.
pub(crate) fn set_location(batch: &Batch<'_>, draft: &mut Draft, path: &Path) {
    if !batch.flags().contains(LoadFlags::NO_LOCATION) {
        draft.attributes.set_location(batch, &draft.solvable, 0, path.as_os_str().as_encoded_bytes());
    }
}

/// The text of a `.PKGINFO`.
pub(crate) struct PkgInfo {
    name: String,
    text: Vec<u8>,
}

impl PkgInfo {
    /// Reads an archive up to that file, if it has one.
    pub(crate) fn find(archive: &mut Archive<impl Read + Send>) -> Result<Option<Self>> {
        while let Some(path) = archive.next()? {
            if path == b".PKGINFO" {
                return archive.read(&path, Self::read).map(Some);
            }
        }
        Ok(None)
    }

    fn read(input: &mut Input<'_>) -> Result<Self> {
        let mut text = Vec::new();
        if input.take(LONGEST_UNIT as u64 + 1).read_to_end(&mut text)? > LONGEST_UNIT {
            return Err(Error::invalid(format!("it is longer than {} MiB", LONGEST_UNIT >> 20)));
        }
        Ok(Self { name: input.name().into(), text })
    }

    /// Hands each `key = value` to `each`.
    pub(crate) fn read_fields(&self, mut each: impl FnMut(&[u8], &[u8], Place<'_>) -> Result<()>) -> Result<()> {
        read_placed_lines(&mut Input::plain(&self.name, &self.text[..]), |line, place| match line.trim_ascii() {
            [] | [b'#', ..] => Ok(()),
            line => match line.split_once_str("=").map(|(key, value)| (key.trim_ascii(), value.trim_ascii())) {
                Some((_, [])) => Ok(()),
                Some((key, value)) => each(key, value, place),
                None => Err(Error::invalid(format!("expected 'key = value', found {}", excerpt(line)))),
            },
        })
    }

    pub(crate) fn set_pkgid(&self, draft: &mut Draft) -> Result<()> {
        set_pkgid(draft, &self.text)
    }
}

/// A package's id is the MD5 of the bytes that describe it.
pub(crate) fn set_pkgid(draft: &mut Draft, bytes: &[u8]) -> Result<()> {
    let digest = digest_of(ChecksumKind::Md5, bytes)?;
    draft.attributes.set_checksum(known::SOLVABLE_PKGID, ChecksumKind::Md5, &digest);
    Ok(())
}
