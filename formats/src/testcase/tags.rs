//! Testtags, the repository format of test cases: lines of `=Tag: value`, or values between `+Tag:` and `-Tag:`.

use std::io::Write;

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, Part, split_location};
use solv_core::{DepKind, Id, Pool, RepoId, SolvableId, known};

use super::notation::words;
use super::{dep_text, parse_dep};
use crate::error::excerpt;
use crate::io::{Block, Blocks, after_last_line};
use crate::{Error, Input, Output, Result, suse};

/// The requires come first when writing, and have a tag of their own for each side of the marker.
const LISTS: [(&str, DepKind); 7] = [
    ("Prv", DepKind::Provides),
    ("Obs", DepKind::Obsoletes),
    ("Con", DepKind::Conflicts),
    ("Rec", DepKind::Recommends),
    ("Sup", DepKind::Supplements),
    ("Sug", DepKind::Suggests),
    ("Enh", DepKind::Enhances),
];
const ATTRIBUTE_LISTS: [(&str, Id); 3] = [
    ("Ipr", known::SOLVABLE_PREREQ_IGNOREINST),
    ("Cns", known::SOLVABLE_CONSTRAINS),
    ("Owr", known::SOLVABLE_ORDERWITHREQUIRES),
];

/// Adds the packages of a testtags file to a repository.
///
/// # Errors
/// If the input cannot be read or has a malformed line. The repository is then unchanged.
pub fn add_testtags(pool: &mut Pool, repo: RepoId, input: &mut Input) -> Result<()> {
    input.named(|input| {
        let mut reader =
            Reader { batch: pool.batch(repo), draft: Draft::default(), version: 0, adds_self: true, open_list: None };
        let (mut blocks, mut block, mut more) = (Blocks::new(input), Block::default(), true);
        while more {
            more = blocks.next(&mut block, after_last_line)?;
            let mut offset = 0;
            for line in block.text.lines_with_terminator() {
                reader
                    .line(line.strip_suffix(b"\n").unwrap_or(line))
                    .map_err(|error| error.at_line(block.line_at(offset)))?;
                offset += line.len();
            }
        }
        reader.end_package()?;
        reader.batch.commit();
        Ok(())
    })
}

struct Reader<'a> {
    batch: Batch<'a>,
    /// Its name is null until a package has started.
    draft: Draft,
    version: u64,
    adds_self: bool,
    open_list: Option<[u8; 3]>,
}

fn leading_number(text: &[u8]) -> u64 {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit());
    digits.fold(0u64, |number, digit| number.saturating_mul(10).saturating_add(u64::from(digit - b'0')))
}

impl Reader<'_> {
    fn line(&mut self, line: &[u8]) -> Result<()> {
        match (self.open_list, line) {
            (Some(tag), [b'-', a, b, c, b':', ..]) if tag == [*a, *b, *c] => self.open_list = None,
            (Some(tag), [_, ..]) => self.value(&tag, line)?,
            (None, [b'+', a, b, c, b':', ..]) => self.open_list = Some([*a, *b, *c]),
            (None, [b'=', a, b, c, b':', value @ ..]) => {
                self.value(&[*a, *b, *c], value.strip_prefix(b" ").unwrap_or(value))?
            }
            _ => {}
        }
        Ok(())
    }

    fn value(&mut self, tag: &[u8; 3], value: &[u8]) -> Result<()> {
        let (pool, draft): (&mut Pool, _) = (&mut self.batch, &mut self.draft);
        let dep =
            |pool: &mut Pool| if value.starts_with(b"/") { Ok(pool.intern(value)) } else { parse_dep(pool, value) };
        match tag {
            b"Ver" => {
                self.end_package()?;
                self.version = leading_number(value);
                self.adds_self = self.version < 3 || value.contains_str("addselfprovides");
            }
            b"Pkg" => self.start_package(value)?,
            _ if draft.solvable.name.is_null() => {}
            b"Req" => draft.deps_mut(DepKind::Requires).push(dep(pool)?),
            b"Prq" => draft.prerequires.push(dep(pool)?),
            b"Sum" => draft.attributes.set_str(known::SOLVABLE_SUMMARY, value),
            b"Vnd" => draft.solvable.vendor = pool.intern(value),
            b"Bvr" => draft.attributes.set_str(known::SOLVABLE_BUILDVERSION, value),
            b"Flv" => draft.attributes.add_id(known::SOLVABLE_BUILDFLAVOR, pool.intern(value)),
            b"Trf" => draft.attributes.add_id(known::SOLVABLE_TRACK_FEATURES, pool.intern(value)),
            b"Tim" | b"Itm" if leading_number(value) == 0 => {}
            b"Tim" => draft.attributes.set_num(known::SOLVABLE_BUILDTIME, leading_number(value)),
            b"Itm" => draft.attributes.set_num(known::SOLVABLE_INSTALLTIME, leading_number(value)),
            b"Fls" => self.add_file(value),
            _ if let Some(&(_, kind)) = LISTS.iter().find(|(name, _)| name.as_bytes() == tag) => {
                draft.deps_mut(kind).push(dep(pool)?)
            }
            _ if let Some(&(_, key)) = ATTRIBUTE_LISTS.iter().find(|(name, _)| name.as_bytes() == tag) => {
                draft.attributes.add_id(key, dep(pool)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn add_file(&mut self, path: &[u8]) {
        let (dir, name) = split_location(path);
        let dir = self.batch.dir(dir.unwrap_or(b"/"));
        self.draft.attributes.add_file(known::SOLVABLE_FILELIST, dir, name);
    }

    fn start_package(&mut self, line: &[u8]) -> Result<()> {
        self.end_package()?;
        let [name, version, release, arch] = *words(line) else {
            return Err(Error::invalid(format!(
                "expected name, version, release and architecture in {}",
                excerpt(line)
            )));
        };
        let solvable = &mut self.draft.solvable;
        solvable.name = self.batch.intern(name);
        solvable.evr =
            self.batch.intern(if release == b"-" { version.to_vec() } else { [version, release].join(&b'-') });
        solvable.arch = if arch == b"-" { Id::NULL } else { self.batch.intern(arch) };
        Ok(())
    }

    fn end_package(&mut self) -> Result<()> {
        if self.draft.solvable.name.is_null() {
            return Ok(());
        }
        if self.version == 2 {
            // This version wrote the file list as the last provides.
            let provides = self.draft.deps_mut(DepKind::Provides);
            let is_path = |dep: &Id| !dep.is_relation() && self.batch.str(*dep).starts_with(b"/");
            let first_file = provides.iter().rposition(|dep| !is_path(dep)).map_or(0, |at| at + 1);
            for path in provides.split_off(first_file) {
                self.add_file(&self.batch.str(path).to_owned());
            }
        }
        if self.adds_self && !self.draft.solvable.is_source() {
            self.draft.provide_self(&mut self.batch)?;
        }
        if self.version == 2 {
            suse::rewrite_package(&mut self.batch, &mut self.draft, &[])?;
        }
        self.batch.add(&mut self.draft);
        Ok(())
    }
}

/// Writes a repository as testtags: all that the solver can see of it.
///
/// # Errors
/// If attributes must be loaded first, or the output fails.
pub fn write_testtags(pool: &Pool, repo: RepoId, output: &mut Output) -> Result<()> {
    let mut text = b"=Ver: 3.0\n".to_vec();
    for id in pool.repo_solvables(repo) {
        output.write_all(&text)?;
        text.clear();
        write_package(pool, id, &mut text)?;
    }
    Ok(output.write_all(&text)?)
}

fn single(text: &mut Vec<u8>, tag: &str, value: impl AsRef<[u8]>) {
    text.extend([b"=", tag.as_bytes(), b": ", &value.as_ref().replace("\n", " "), b"\n"].concat());
}

fn list(text: &mut Vec<u8>, tag: &str, values: &[impl AsRef<[u8]>]) {
    if !values.is_empty() {
        text.extend([b"+", tag.as_bytes(), b":\n", &bstr::join("\n", values), b"\n-", tag.as_bytes(), b":\n"].concat());
    }
}

fn write_package(pool: &Pool, id: SolvableId, text: &mut Vec<u8>) -> Result<()> {
    // A value that starts with a slash is read as one literal path.
    let dep_line = |&dep: &Id| match dep_text(pool, dep) {
        _ if !dep.is_relation() && pool.str(dep).starts_with(b"/") => pool.str(dep).to_vec(),
        line => line.strip_prefix('/').map_or(line.clone(), |rest| format!("\\2f{rest}")).into_bytes(),
    };
    let lines =
        |deps: &[Id]| deps.iter().filter(|&&dep| dep != known::SOLVABLE_FILEMARKER).map(dep_line).collect::<Vec<_>>();
    let solvable = pool.solvable(id);
    let evr = pool.str(solvable.evr);
    let (version, release) = evr.rsplit_once_str("-").unwrap_or((evr, b"-"));
    let arch: &[u8] = if solvable.arch > Id::EMPTY { pool.str(solvable.arch) } else { b"-" };
    single(text, "Pkg", [pool.str(solvable.name), version, release, arch].join(&b' '));
    pool.lookup_str(id, known::SOLVABLE_SUMMARY)?.into_iter().for_each(|summary| single(text, "Sum", &*summary));
    for (tag, part) in
        [("Req", Part::Before(known::SOLVABLE_PREREQMARKER)), ("Prq", Part::Behind(known::SOLVABLE_PREREQMARKER))]
    {
        list(text, tag, &lines(part.of(pool.deps(id, DepKind::Requires))));
    }
    LISTS.iter().for_each(|&(tag, kind)| list(text, tag, &lines(pool.deps(id, kind))));
    for (tag, key) in ATTRIBUTE_LISTS {
        list(text, tag, &lines(&pool.lookup_ids(id, key)?));
    }
    if !solvable.vendor.is_null() {
        single(text, "Vnd", pool.str(solvable.vendor));
    }
    pool.lookup_ids(id, known::SOLVABLE_BUILDFLAVOR)?
        .into_iter()
        .for_each(|flavor| single(text, "Flv", pool.str(flavor)));
    pool.lookup_str(id, known::SOLVABLE_BUILDVERSION)?.into_iter().for_each(|number| single(text, "Bvr", &*number));
    pool.lookup_ids(id, known::SOLVABLE_TRACK_FEATURES)?
        .into_iter()
        .for_each(|feature| single(text, "Trf", pool.str(feature)));
    for (tag, key) in [("Tim", known::SOLVABLE_BUILDTIME), ("Itm", known::SOLVABLE_INSTALLTIME)] {
        pool.lookup_num(id, key)?.into_iter().for_each(|time| single(text, tag, time.to_string()));
    }
    list(text, "Fls", &pool.lookup_files(id)?);
    Ok(())
}
