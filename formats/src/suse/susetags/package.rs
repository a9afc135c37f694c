//! What the tags of a package or pattern mean.

use bstr::ByteSlice;
use solv_core::DepKind::*;
use solv_core::building::{Batch, Draft};
use solv_core::store::DiskUsage;
use solv_core::{Id, known};

use super::{Identity, Tagged, parse_identity};
use crate::error::excerpt;
use crate::rpmmd::{DirCache, set_disk_usage};
use crate::suse::List;
use crate::suse::spelling::{dependency, evr, fields, prefixed, words};
use crate::text::{checksum_kind, leading_number, set_hex_checksum};
use crate::{Error, Result};

#[derive(Default)]
pub(super) struct Package {
    pub(super) draft: Draft,
    pub(super) freshens: Vec<Id>,
    /// The package whose attributes it shares.
    pub(super) shared: Option<Identity>,
    /// What goes before its name, and before those in its dependencies.
    prefix: &'static [u8],
    disk_usage: Vec<DiskUsage>,
    dirs: DirCache,
}

impl Package {
    pub(super) fn start(&mut self, prefix: &'static [u8], identity: Identity) {
        self.draft.clear();
        self.freshens.clear();
        (self.prefix, self.shared) = (prefix, None);
        let solvable = &mut self.draft.solvable;
        [solvable.name, solvable.evr, solvable.arch] = identity;
    }

    /// Tells whether the tag is known.
    pub(super) fn take(&mut self, batch: &mut Batch<'_>, tagged: &Tagged<'_>, language: &[u8]) -> Result<bool> {
        let (value, list) = (tagged.value, self.list(&tagged.tag));
        let Draft { solvable, attributes, .. } = &mut self.draft;
        let mut translated = |key| batch.language_key(key, tagged.language.unwrap_or(language));
        match &tagged.tag {
            _ if let Some((list, prefix)) = list => {
                list.of(&mut self.draft, &mut self.freshens).push(dependency(batch, prefix, value)?);
            }
            b"Sum" => attributes.set_str(translated(known::SOLVABLE_SUMMARY), value),
            b"Des" => attributes.set_str(translated(known::SOLVABLE_DESCRIPTION), value),
            b"Eul" => attributes.set_str(translated(known::SOLVABLE_EULA), value),
            b"Ins" => attributes.set_str(translated(known::SOLVABLE_MESSAGEINS), value),
            b"Del" => attributes.set_str(translated(known::SOLVABLE_MESSAGEDEL), value),
            b"Cat" => attributes.set_id(translated(known::SOLVABLE_CATEGORY), batch.intern(value)),
            b"Vnd" => solvable.vendor = batch.intern(value),
            b"Grp" => attributes.set_id(known::SOLVABLE_GROUP, batch.intern(value)),
            b"Lic" => attributes.set_id(known::SOLVABLE_LICENSE, batch.intern(value)),
            b"Kwd" => attributes.add_id(known::SOLVABLE_KEYWORDS, batch.intern(value)),
            b"Aut" => attributes.set_str(known::SOLVABLE_AUTHORS, value),
            b"Ord" => attributes.set_str(known::SOLVABLE_ORDER, value),
            b"Ico" => attributes.set_str(known::SOLVABLE_ICON, value),
            b"Inc" => attributes.add_id(known::SOLVABLE_INCLUDES, prefixed(batch, b"pattern:", value)),
            b"Ext" => attributes.add_id(known::SOLVABLE_EXTENDS, prefixed(batch, b"pattern:", value)),
            b"Tim" if leading_number(value) != 0 => {
                attributes.set_num(known::SOLVABLE_BUILDTIME, leading_number(value))
            }
            b"Vis" if leading_number(value) != 0 || value.trim_ascii().eq_ignore_ascii_case(b"true") => {
                attributes.set_void(known::SOLVABLE_ISVISIBLE);
            }
            b"Shr" => self.shared = Some(parse_identity(batch, b"", value)?),
            b"Fls" => self.add_file(batch, value),
            b"Dir" => self.add_disk_usage(batch, value)?,
            b"Src" => self.set_source(batch, value)?,
            tag => return self.take_file_detail(batch, tag, value),
        }
        Ok(true)
    }

    /// The list that a tag fills, and the prefix of its names.
    fn list(&self, tag: &[u8; 3]) -> Option<(List, &'static [u8])> {
        let list = match tag {
            b"Prq" if self.prefix.is_empty() => List::Prerequires,
            b"Req" | b"Prq" => List::Own(Requires),
            b"Prv" => List::Own(Provides),
            b"Con" | b"Pcn" => List::Own(Conflicts),
            b"Obs" | b"Pob" => List::Own(Obsoletes),
            b"Rec" | b"Prc" => List::Own(Recommends),
            b"Sug" | b"Psg" => List::Own(Suggests),
            b"Sup" | b"Psp" => List::Own(Supplements),
            b"Enh" | b"Pen" => List::Own(Enhances),
            b"Fre" | b"Pfr" => List::Freshens,
            _ => return None,
        };
        let names_packages = tag[0] == b'P' && tag != b"Prv";
        Some((list, if names_packages { b"" } else { self.prefix }))
    }

    /// The tags that describe the package's own file.
    fn take_file_detail(&mut self, batch: &mut Batch<'_>, tag: &[u8; 3], value: &[u8]) -> Result<bool> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match tag {
            b"Loc" => {
                let (medium, path) = location(value, batch.str(solvable.arch))?;
                attributes.set_location(batch, solvable, medium, &path);
            }
            b"Siz" => {
                let [download, installed] = fields(value, "two sizes")?.map(leading_number);
                attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, download);
                attributes.set_num(known::SOLVABLE_INSTALLSIZE, installed);
            }
            b"Cks" => {
                let [kind, hex] = fields(value, "a type and a checksum")?;
                set_hex_checksum(attributes, known::SOLVABLE_CHECKSUM, checksum_kind(kind)?, hex)?;
            }
            b"Hdr" => {
                let [_, end] = fields(value, "two offsets")?;
                attributes.set_num(known::SOLVABLE_HEADEREND, leading_number(end));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set_source(&mut self, batch: &mut Batch<'_>, value: &[u8]) -> Result<()> {
        let [name, version, release, arch] = fields(value, "name, version, release and architecture")?;
        let Draft { solvable, attributes, .. } = &mut self.draft;
        let parts = [
            (known::SOLVABLE_SOURCENAME, batch.intern(name), solvable.name),
            (known::SOLVABLE_SOURCEEVR, evr(batch, version, release), solvable.evr),
        ];
        for (key, id, own) in parts {
            if id == own { attributes.set_void(key) } else { attributes.set_id(key, id) }
        }
        attributes.set_constant_id(known::SOLVABLE_SOURCEARCH, batch.intern(arch));
        Ok(())
    }

    fn add_file(&mut self, batch: &mut Batch<'_>, path: &[u8]) {
        let (dir, name) = path.rsplit_once_str("/").unwrap_or((b"", path));
        self.draft.attributes.add_file(known::SOLVABLE_FILELIST, self.dirs.get(batch, dir), name);
    }

    /// Each figure has two parts: the directory's own, and that of its subdirectories. The path may have blanks.
    fn add_disk_usage(&mut self, batch: &mut Batch<'_>, value: &[u8]) -> Result<()> {
        let (mut path, mut figures) = (value, [0; 4]);
        for figure in figures.iter_mut().rev() {
            let blank = path.trim_ascii_end().rfind_byteset(" \t");
            let bad = || Error::invalid(format!("expected a path and four numbers, found {}", excerpt(value)));
            let (front, number) = path.split_at(blank.ok_or_else(bad)?);
            (path, *figure) = (front.trim_ascii_end(), leading_number(number));
        }
        let [kib, files] = [0, 2].map(|at| figures[at].saturating_add(figures[at + 1]).min(u32::MAX.into()) as u32);
        self.disk_usage.push(DiskUsage { dir: self.dirs.get(batch, path), kib, files });
        Ok(())
    }

    /// The paths that the provides end in are the file list.
    pub(super) fn end(&mut self, batch: &mut Batch<'_>) {
        let provides = self.draft.deps_mut(Provides);
        let last_other = provides.iter().rposition(|&dep| dep.is_relation() || !batch.str(dep).starts_with(b"/"));
        for path in provides.split_off(last_other.map_or(0, |at| at + 1)) {
            let path = batch.str(path).to_owned();
            self.add_file(batch, &path);
        }
        set_disk_usage(&mut self.draft.attributes, batch.dirs(), &mut std::mem::take(&mut self.disk_usage));
    }
}

/// The medium and the path in `NUMBER FILE [DIRECTORY]`.
pub(super) fn location(value: &[u8], default_dir: &[u8]) -> Result<(u32, Vec<u8>)> {
    let mut words = words(value);
    let [Some(medium), Some(file), dir, None] = [(); 4].map(|()| words.next()) else {
        return Err(Error::invalid(format!("expected a medium, a file and a directory, found {}", excerpt(value))));
    };
    Ok((leading_number(medium).min(u32::MAX.into()) as u32, [dir.unwrap_or(default_dir), file].join(&b'/')))
}
