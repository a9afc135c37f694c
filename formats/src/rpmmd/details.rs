//! The parts of a package's element that take more than storing a text.

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_core::building::{Batch, DeferredInterner, Intern};
use solv_core::store::{Attributes, DirId, Dirs, DiskUsage};
use solv_core::{Id, RelKind, known};

use crate::text::intern_evr;
use crate::xml::Tag;
use crate::{Result, parse_rich_dependency};

/// The dependency that an `rpm:entry` stands for, and whether it is marked as a pre-require.
#[inline]
pub(super) fn dependency(pool: &mut DeferredInterner, tag: &Tag<'_>, buffer: &mut Vec<u8>) -> Result<(Id, bool)> {
    let (mut name, mut flags, mut kind, mut evr, mut is_pre) = (None, None, None, [None; 3], false);
    for (attribute, value) in tag.attributes() {
        match attribute {
            b"name" => name = Some(value),
            b"flags" => flags = Some(value),
            b"epoch" => evr[0] = Some(value),
            b"ver" => evr[1] = Some(value),
            b"rel" => evr[2] = Some(value),
            b"pre" => is_pre = value.starts_with(b"1"),
            b"kind" if value != b"package" => kind = Some(value),
            _ => {}
        }
    }
    let name = match (kind, name.map_or_else(|| tag.require("name"), Ok)?) {
        (Some(kind), name) => pool.intern(&[kind, b":", name].concat()),
        (None, rich @ [b'(', ..]) if flags.is_none() => parse_rich_dependency(pool, rich)?,
        (None, name) => pool.intern(name),
    };
    let operator = match flags {
        None => return Ok((name, is_pre)),
        Some(b"GT") => RelKind::GT,
        Some(b"EQ") => RelKind::EQ,
        Some(b"GE") => RelKind::GE,
        Some(b"LT") => RelKind::LT,
        Some(b"NE") => RelKind::NE,
        Some(b"LE") => RelKind::LE,
        Some(_) => RelKind(0),
    };
    let evr = intern_evr(pool, evr, buffer);
    Ok((pool.relate(name, operator, evr)?, is_pre))
}

/// Splits off the list of authors that SUSE's descriptions end in.
pub(crate) fn set_description(attributes: &mut Attributes, key: Id, text: &[u8]) {
    let Some((description, authors)) = text.split_once_str("\nAuthors:\n--------\n") else {
        return attributes.set_str(key, text);
    };
    let lines = authors.split_str("\n").map(|line| line.trim_start_with(|character| character == ' '));
    let authors = bstr::join("\n", lines);
    let is_newline = |character| character == '\n';
    for (key, text) in
        [(key, description.trim_end_with(is_newline)), (known::SOLVABLE_AUTHORS, authors.trim_with(is_newline))]
    {
        if !text.is_empty() {
            attributes.set_str(key, text);
        }
    }
}

/// Finds directories by their paths. A file mostly lies in or near the directory of the last one.
#[derive(Default)]
pub(crate) struct DirCache {
    /// The last path without a leading slash, and its directories with the length of their paths, from the top down.
    path: Vec<u8>,
    steps: Vec<(usize, DirId)>,
}

impl DirCache {
    /// A relative path counts from the root.
    #[inline]
    pub(crate) fn get(&mut self, batch: &mut Batch<'_>, path: &[u8]) -> DirId {
        let path = path.strip_prefix(b"/").unwrap_or(path);
        if self.path != path {
            self.move_to(batch, path);
        }
        self.steps.last().map_or(DirId::ROOT, |&(_, dir)| dir)
    }

    fn move_to(&mut self, batch: &mut Batch<'_>, path: &[u8]) {
        let common = self.path.iter().zip(path).take_while(|(old, new)| old == new).count();
        let is_left = |&mut (len, _): &mut (usize, DirId)| len > common || path.get(len).is_some_and(|&it| it != b'/');
        while self.steps.pop_if(is_left).is_some() {}
        let (mut len, mut dir) = self.steps.last().copied().unwrap_or((0, DirId::ROOT));
        for name in path[len..].split(|&byte| byte == b'/') {
            if !name.is_empty() {
                dir = batch.subdir(dir, name);
                self.steps.push((len + name.len(), dir));
            }
            len += name.len() + 1;
        }
        path.clone_into(&mut self.path);
    }
}

/// Stores disk usage whose figures include the subdirectories, so that each directory counts only its own files.
pub(crate) fn set_disk_usage(attributes: &mut Attributes, dirs: &Dirs, totals: &mut [DiskUsage]) {
    totals.sort_by_key(|usage| usage.dir);
    let listed: HashMap<DirId, usize> = totals.iter().enumerate().map(|(at, usage)| (usage.dir, at)).collect();
    // Parents come first, so each entry is still a total when it is subtracted.
    for at in 0..totals.len() {
        let DiskUsage { dir, kib, files } = totals[at];
        let mut ancestors = std::iter::successors(Some(dir), |&dir| Some(dirs.split(dir)?.0)).skip(1);
        if let Some(&above) = ancestors.find_map(|ancestor| listed.get(&ancestor)) {
            let above = &mut totals[above];
            (above.kib, above.files) = (above.kib.saturating_sub(kib), above.files.saturating_sub(files));
        }
    }
    for &usage in totals.iter().filter(|usage| usage.kib != 0 || usage.files != 0) {
        attributes.add_disk_usage(known::SOLVABLE_DISKUSAGE, usage);
    }
}
