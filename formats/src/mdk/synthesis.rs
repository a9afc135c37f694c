//! The synthesis: lines of `@TAG@VALUE`. The tag `info` names a package and ends it.

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{Comparison, DepKind, Id, Pool, RepoId, known};

use super::FullName;
use crate::error::excerpt;
use crate::io::read_placed_lines;
use crate::text::{intern_evr, leading_number};
use crate::unreadable::Place;
use crate::{Error, Input, Result, parse_rich_dependency};

/// Reads a `synthesis.hdlist.cz`.
///
/// # Errors
/// If the file cannot be read, is malformed or ends within a package. The repository is then as it was.
pub fn add_mdk(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (mut batch, mut draft) = (pool.batch_with(repo, flags)?, Draft::default());
    let mut open_since = None;
    read_placed_lines(input, |line, place| {
        if !line.trim_ascii().is_empty() {
            open_since = if read_line(&mut batch, &mut draft, line, place)? { None } else { open_since.or(place.line) };
        }
        Ok(())
    })?;
    if let Some(line) = open_since {
        return Err(Error::invalid("the package that starts here has no @info@ line")
            .at_line(line)
            .in_file(input.name()));
    }
    batch.commit();
    Ok(())
}

/// Tells whether the line has ended a package.
fn read_line(batch: &mut Batch<'_>, draft: &mut Draft, line: &[u8], place: Place<'_>) -> Result<bool> {
    let malformed = || Error::invalid(format!("expected '@tag@value', found {}", excerpt(line)));
    let (tag, value) = line.strip_prefix(b"@").and_then(|rest| rest.split_once_str("@")).ok_or_else(malformed)?;
    batch.check_room()?;
    match tag {
        b"summary" => draft.attributes.set_str(known::SOLVABLE_SUMMARY, value),
        b"filesize" => draft.attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, leading_number(value)),
        b"info" => end_package(batch, draft, value)?,
        _ => {
            let is_named = |kind: &DepKind| batch.str(kind.key()).strip_prefix(b"solvable:") == Some(tag);
            if let Some(kind) = DepKind::ALL.into_iter().find(is_named) {
                read_list(batch, draft, kind, value, place)?;
            }
        }
    }
    Ok(tag == b"info")
}

fn read_list(pool: &mut Pool, draft: &mut Draft, kind: DepKind, list: &[u8], place: Place<'_>) -> Result<()> {
    for entry in list.split_str("@").filter(|entry| !entry.is_empty()) {
        let marked = entry.split_once_str("[*]").map(|(name, version)| [name, version].concat());
        let parsed = dependency(pool, marked.as_deref().unwrap_or(entry));
        let dep = place.checked(pool, draft, kind, parsed)?;
        let is_pre = marked.is_some() && kind == DepKind::Requires;
        if is_pre { &mut draft.prerequires } else { draft.deps_mut(kind) }.extend(dep);
    }
    Ok(())
}

/// The name, the operator, the version and the rest of `name[>= version]rest`. Names may have brackets too.
fn split_comparison(text: &[u8]) -> Result<Option<[&[u8]; 4]>> {
    let is_symbol = |byte: &&u8| b"<=>".contains(byte);
    let mut brackets = memchr::memchr_iter(b'[', text);
    let Some(at) = brackets.find(|at| text.get(at + 1).as_ref().is_some_and(is_symbol)) else { return Ok(None) };
    let (inside, rest) = text[at + 1..].split_once_str("]").ok_or_else(|| bad_dependency(text))?;
    let (operator, version) = inside.split_at(inside.iter().take_while(is_symbol).count());
    Ok(Some([&text[..at], operator, version.trim_ascii(), rest]))
}

fn bad_dependency(text: &[u8]) -> Error {
    Error::invalid(format!("bad dependency: {}", excerpt(text)))
}

fn dependency(pool: &mut Pool, text: &[u8]) -> Result<Id> {
    if text.starts_with(b"(") {
        let (mut rich, mut left) = (Vec::new(), text);
        while let Some([front, operator, version, rest]) = split_comparison(left)? {
            rich.extend(bstr::join(" ", [front, operator, version]));
            left = rest;
        }
        return parse_rich_dependency(pool, &[&rich, left].concat());
    }
    match split_comparison(text)? {
        None => Ok(pool.intern(text)),
        Some([name @ [_, ..], operator, version, []]) => {
            let (name, version) = (pool.intern(name), pool.intern(version));
            Ok(pool.relate(name, Comparison::from_symbols(operator).into(), version)?)
        }
        Some(_) => Err(bad_dependency(text)),
    }
}

fn end_package(batch: &mut Batch<'_>, draft: &mut Draft, info: &[u8]) -> Result<()> {
    let mut fields = info.split_str("@");
    let [Some(file), Some(epoch), Some(size), Some(group), dist_tag, dist_epoch] = [(); 6].map(|()| fields.next())
    else {
        return Err(Error::invalid(format!("expected 'package@epoch@size@group', found {}", excerpt(info))));
    };
    let full = FullName::parse(file, dist_tag.unwrap_or_default(), dist_epoch.unwrap_or_default())?;
    let Draft { solvable, attributes, .. } = draft;
    solvable.name = batch.intern(full.name);
    solvable.evr = intern_evr(batch, [Some(epoch), Some(&full.version), None], &mut Vec::new());
    solvable.arch = batch.intern(full.arch);
    attributes.set_id(known::SOLVABLE_GROUP, batch.intern(group));
    attributes.set_num(known::SOLVABLE_INSTALLSIZE, leading_number(size));
    attributes.set_location(batch, solvable, 0, &[file, b".rpm"].concat());
    if !solvable.is_source() {
        draft.provide_self(batch)?;
    }
    batch.add(draft);
    Ok(())
}
