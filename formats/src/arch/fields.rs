//! What the sections of a database and the lines of a `.PKGINFO` mean.

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft};
use solv_core::store::ChecksumKind;
use solv_core::{Comparison, DepKind, Id, Pool, SolvableId, known};

use crate::error::excerpt;
use crate::io::read_placed_lines;
use crate::pkginfo::{Common, add_package};
use crate::rpmmd::DirCache;
use crate::text::set_hex_checksum;
use crate::unreadable::Place;
use crate::{Error, Input, Result};

#[derive(Clone, Copy)]
pub(super) enum Field {
    Common(Common),
    /// An element of a list of strings, with its key.
    Listed(Id),
    Dep(DepKind),
    OptionalDep,
    Location,
    Checksum(ChecksumKind),
    File,
}

impl Field {
    fn from_section(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"NAME" => Self::Common(Common::Name),
            b"VERSION" => Self::Common(Common::Version),
            b"ARCH" => Self::Common(Common::Arch),
            b"DESC" => Self::Common(Common::Description),
            b"URL" => Self::Common(Common::Url),
            b"PACKAGER" => Self::Common(Common::Packager),
            b"BUILDDATE" => Self::Common(Common::BUILD_TIME),
            b"INSTALLDATE" => Self::Common(Common::Number(known::SOLVABLE_INSTALLTIME)),
            b"ISIZE" | b"SIZE" => Self::Common(Common::INSTALL_SIZE),
            b"CSIZE" => Self::Common(Common::DOWNLOAD_SIZE),
            b"LICENSE" => Self::Listed(known::SOLVABLE_LICENSE),
            b"GROUPS" => Self::Listed(known::SOLVABLE_GROUP),
            b"DEPENDS" => Self::Dep(DepKind::Requires),
            b"PROVIDES" => Self::Dep(DepKind::Provides),
            b"CONFLICTS" => Self::Dep(DepKind::Conflicts),
            b"REPLACES" => Self::Dep(DepKind::Obsoletes),
            b"OPTDEPENDS" => Self::OptionalDep,
            b"FILENAME" => Self::Location,
            b"MD5SUM" => Self::Checksum(ChecksumKind::Md5),
            b"SHA256SUM" => Self::Checksum(ChecksumKind::Sha256),
            b"FILES" => Self::File,
            _ => return None,
        })
    }

    pub(super) fn from_pkginfo(key: &[u8]) -> Option<Self> {
        Some(match key {
            b"license" => Self::Listed(known::SOLVABLE_LICENSE),
            b"group" => Self::Listed(known::SOLVABLE_GROUP),
            b"depend" => Self::Dep(DepKind::Requires),
            b"provides" => Self::Dep(DepKind::Provides),
            b"conflict" => Self::Dep(DepKind::Conflicts),
            b"replaces" => Self::Dep(DepKind::Obsoletes),
            b"optdepend" => Self::OptionalDep,
            _ => Self::Common(Common::from_pkginfo(key)?),
        })
    }
}

#[derive(Default)]
pub(super) struct PackageReader {
    pub(super) draft: Draft,
    dirs: DirCache,
}

impl PackageReader {
    /// A section is a line `%NAME%`, and values up to an empty line.
    pub(super) fn read_sections(&mut self, batch: &mut Batch<'_>, input: &mut Input<'_>) -> Result<()> {
        let mut section = None;
        read_placed_lines(input, |line, place| {
            match (section, line.trim_ascii()) {
                (_, []) => section = None,
                (None, [b'%', name @ .., b'%']) => section = Some(Field::from_section(name)),
                (None, _) => return Err(Error::invalid(format!("expected '%SECTION%', found {}", excerpt(line)))),
                (Some(None), _) => {}
                (Some(Some(Field::File)), _) => self.set(batch, Field::File, line, place)?,
                (Some(Some(field)), value) => self.set(batch, field, value, place)?,
            }
            Ok(())
        })
    }

    pub(super) fn set(&mut self, batch: &mut Batch<'_>, field: Field, value: &[u8], place: Place<'_>) -> Result<()> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match field {
            Field::Common(common) => common.set(batch, &mut self.draft, value)?,
            Field::Listed(key) => attributes.add_id(key, batch.intern(value)),
            Field::Dep(kind) => {
                let entry = dependency(batch, value);
                let dep = place.checked(batch, &mut self.draft, kind, entry)?;
                self.draft.deps_mut(kind).extend(dep);
            }
            Field::OptionalDep => self.set(batch, Field::Dep(DepKind::Suggests), without_reason(value), place)?,
            Field::Location => attributes.set_location(batch, solvable, 0, value),
            Field::Checksum(ChecksumKind::Md5) if attributes.has(known::SOLVABLE_CHECKSUM) => {}
            // A malformed digest is left out.
            Field::Checksum(kind) => _ = set_hex_checksum(attributes, known::SOLVABLE_CHECKSUM, kind, value),
            Field::File => {
                let path = value.strip_suffix(b"/").unwrap_or(value);
                let (dir, name) = path.rsplit_once_str("/").unwrap_or((b"", path));
                attributes.add_file(known::SOLVABLE_FILELIST, self.dirs.get(batch, dir), name);
            }
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, batch: &mut Batch<'_>) -> Result<SolvableId> {
        add_package(batch, &mut self.draft, known::ARCH_ANY)
    }
}

/// `name` or `name>=version`.
fn dependency(pool: &mut Pool, text: &[u8]) -> Result<Id> {
    let (name, rest) = text.split_at(text.find_byteset(b"<=>").unwrap_or(text.len()));
    let (symbols, version) = rest.split_at(rest.find_not_byteset(b"<=>").unwrap_or(rest.len()));
    if name.is_empty() {
        return Err(Error::invalid(format!("bad dependency {}", excerpt(text))));
    }
    let name = pool.intern(name.trim_ascii());
    if symbols.is_empty() {
        return Ok(name);
    }
    let version = pool.intern(version.trim_ascii());
    Ok(pool.relate(name, Comparison::from_symbols(symbols).into(), version)?)
}

/// The dependency of `name>=1:2: what it is for`.
fn without_reason(text: &[u8]) -> &[u8] {
    let ends_epoch = |colon: usize| {
        let before_digits = text[..colon].iter().rposition(|byte| !byte.is_ascii_digit());
        before_digits.is_some_and(|at| b"<=>".contains(&text[at]))
            && text.get(colon + 1).is_some_and(u8::is_ascii_digit)
    };
    &text[..memchr::memchr_iter(b':', text).find(|&colon| !ends_epoch(colon)).unwrap_or(text.len())]
}
