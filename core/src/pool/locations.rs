//! Where a package's file lies, and which source it was built from.
//!
//! A part that follows from the package's own name, version and architecture is stored as a key without a value.

use bstr::{BStr, BString, ByteSlice};

use super::{Pool, Solvable};
use crate::building::Intern;
use crate::store::{Attributes, Subject, Value};
use crate::{Id, Result, SolvableId, known};

/// The directory, if there is one, and the file name.
pub fn split_location(path: &[u8]) -> (Option<&[u8]>, &[u8]) {
    match memchr::memrchr(b'/', path).map(|at| (&path[..at], &path[at + 1..])) {
        None => (None, path),
        Some((b"", file)) => (Some(b"/"), file),
        Some((dir, file)) => {
            (Some(dir.strip_prefix(b"./").unwrap_or(dir)).filter(|dir| !matches!(*dir, b"" | b".")), file)
        }
    }
}

impl Attributes {
    /// Sets where a package's file lies, and the number of its medium unless that is 0.
    pub fn set_location(&mut self, pool: &impl Intern, package: &Solvable, medium: u32, path: &[u8]) {
        if medium != 0 {
            self.set_constant(known::SOLVABLE_MEDIANR, medium);
        }
        let (dir, file) = split_location(path);
        if let Some(dir) = dir {
            self.set_unless_derived(known::SOLVABLE_MEDIADIR, dir, pool.str(package.arch) == dir);
        }
        let rest = || rpm_file_name(pool, package).into_iter().try_fold(file, <[u8]>::strip_prefix);
        self.set_unless_derived(known::SOLVABLE_MEDIAFILE, file, file.ends_with(b".rpm") && rest() == Some(b""));
    }

    fn set_unless_derived(&mut self, key: Id, text: &[u8], derived: bool) {
        if derived { self.set_void(key) } else { self.set_str(key, text) }
    }

    /// Sets the source package: `name-version-release.arch.rpm`, or any name that does not end in `.rpm`.
    pub fn set_source_package(&mut self, pool: &mut Pool, package: &Solvable, text: &[u8]) {
        let Some(stem) = text.strip_suffix(b".rpm") else {
            if !text.is_empty() {
                self.set_str(known::SOLVABLE_SOURCENAME, text);
            }
            return;
        };
        let Some((front, arch)) = stem.rsplit_once_str(".") else { return };
        let Some(dash) = memchr::memrchr_iter(b'-', front).nth(1).filter(|&dash| dash > 0) else { return };
        let (name, evr) = (&front[..dash], &front[dash + 1..]);
        let parts = [
            (known::SOLVABLE_SOURCENAME, name, pool.str(package.name) == name),
            (known::SOLVABLE_SOURCEEVR, evr, without_epoch(pool.str(package.evr)) == evr),
        ];
        for (key, text, derived) in parts {
            if derived { self.set_void(key) } else { self.set_id(key, pool.intern(text)) }
        }
        self.set_constant_id(known::SOLVABLE_SOURCEARCH, pool.intern(arch));
    }
}

fn without_epoch(evr: &BStr) -> &BStr {
    let digits = evr.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits > 0 && matches!(evr.get(digits..), Some([b':', _, ..])) { &evr[digits + 1..] } else { evr }
}

fn rpm_file_name<'a>(pool: &'a impl Intern, package: &Solvable) -> [&'a [u8]; 6] {
    [pool.str(package.name), b"-", without_epoch(pool.str(package.evr)), b".", pool.str(package.arch), b".rpm"]
}

impl Pool {
    fn text_or_derived<'a>(&'a self, id: SolvableId, key: Id, derived: &'a BStr) -> Result<Option<&'a BStr>> {
        Ok(self.lookup(id, key)?.and_then(|value| match value {
            Value::Void => Some(derived),
            _ => self.value_str(value),
        }))
    }

    /// The path of a package's file within its repository, and the number of its medium.
    pub fn lookup_location(&self, id: SolvableId) -> Result<Option<(BString, u32)>> {
        let package = self.solvable(id);
        let dir = self.text_or_derived(id, known::SOLVABLE_MEDIADIR, self.str(package.arch))?;
        let mut path = dir.map_or_else(Vec::new, |dir| [dir, &b"/"[..]].concat());
        match self.lookup(id, known::SOLVABLE_MEDIAFILE)?.map(|value| (value, self.value_str(value))) {
            Some((Value::Void, _)) => path.extend(rpm_file_name(self, package).concat()),
            Some((_, Some(file))) => path.extend_from_slice(file),
            _ => return Ok(None),
        }
        Ok(Some((path.into(), self.lookup_num(id, known::SOLVABLE_MEDIANR)?.unwrap_or(0) as u32)))
    }

    /// The file name of a package's source rpm, or else the name of its source.
    pub fn lookup_source_package(&self, id: SolvableId) -> Result<Option<BString>> {
        let package = self.solvable(id);
        let Some(name) = self.text_or_derived(id, known::SOLVABLE_SOURCENAME, self.str(package.name))? else {
            return Ok(None);
        };
        let Some(arch @ (known::ARCH_SRC | known::ARCH_NOSRC)) = self.lookup_id(id, known::SOLVABLE_SOURCEARCH)? else {
            return Ok(Some(name.into()));
        };
        let evr = self.text_or_derived(id, known::SOLVABLE_SOURCEEVR, without_epoch(self.str(package.evr)))?;
        let stem = bstr::join("-", [name].into_iter().chain(evr));
        Ok(Some(bstr::join(".", [&stem[..], self.str(arch), b"rpm"]).into()))
    }

    /// The path of a delta rpm, for an element of `repository:deltainfo`.
    pub fn lookup_delta_location(&self, delta: impl Into<Subject>) -> Result<BString> {
        let delta = delta.into();
        let dir = self.lookup_str(delta, known::DELTA_LOCATION_DIR)?.map(|dir| [&dir, &b"/"[..]].concat());
        let stem = self.joined(delta, "-", &[known::DELTA_LOCATION_NAME, known::DELTA_LOCATION_EVR])?;
        let suffix = self.joined(delta, "", &[known::DELTA_LOCATION_SUFFIX])?;
        Ok([&dir.unwrap_or_default()[..], &stem[..], b".", &suffix[..]].concat().into())
    }

    /// The sequence that identifies the base of a delta rpm, for an element of `repository:deltainfo`.
    pub fn lookup_delta_sequence(&self, delta: impl Into<Subject>) -> Result<Option<BString>> {
        let (delta, keys) = (delta.into(), [known::DELTA_SEQ_NAME, known::DELTA_SEQ_EVR, known::DELTA_SEQ_NUM]);
        self.lookup_str(delta, known::DELTA_SEQ_NAME)?.map(|_| self.joined(delta, "-", &keys)).transpose()
    }

    /// A missing part is empty.
    fn joined(&self, subject: Subject, separator: &str, keys: &[Id]) -> Result<BString> {
        let parts = keys.iter().map(|&key| Ok(self.lookup_str(subject, key)?.unwrap_or_default().into_owned()));
        Ok(bstr::join(separator, parts.collect::<Result<Vec<BString>>>()?).into())
    }
}
