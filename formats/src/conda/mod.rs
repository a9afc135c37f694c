//! conda's `repodata.json`.

mod package;
mod places;
mod records;

use std::path::{Path, PathBuf};

use package::{Context, PackageReader};
use records::{Piece, RecordReader, is_top_level_member};
use solv_core::building::{Batch, LoadFlags};
use solv_core::known::{EXTRA_DEPENDS_KEY, FLAGS_KEY};
use solv_core::store::Attributes;
use solv_core::{DistType, Pool, RepoId, SolvableId, known};

use crate::io::pipeline;
use crate::json::Json;
use crate::{Error, InFile, Input, Result};

bitflags::bitflags! {
    /// The options of [`add_conda`], numbered as in libsolv.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct CondaFlags: u32 {
        /// Leaves out the `.conda` packages.
        const ONLY_TAR_BZ2 = 256;
        /// Keeps each signed package's record and signatures, as JSON.
        const WITH_SIGNATURES = 512;
    }
}

/// Reads a `repodata.json`. A package that is there as both `.tar.bz2` and `.conda` is read once, as the latter.
///
/// A pool without a distribution type becomes a conda one.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_conda(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    flags: LoadFlags,
    options: CondaFlags,
) -> Result<()> {
    input.named(|input| {
        let mut batch = pool.batch_with(repo, flags)?;
        let [flags_key, extra_depends_key] = [FLAGS_KEY, EXTRA_DEPENDS_KEY].map(|key| batch.intern(key));
        let file = input.name().to_owned();
        let context = Context { file: &file, flags_key, extra_depends_key };
        let (mut records, first) = (RecordReader::new(input, options), batch.solvable_limit());
        let id = |place: usize| SolvableId::from_index(first + place);
        pipeline(
            |(piece, _): &mut (Piece, PackageReader)| records.fill(piece),
            |(piece, reader)| piece.records().try_for_each(|record| reader.add(record, id(record.head.place), context)),
            |(_, reader)| Ok(batch.attach(&mut reader.detached, |_, _| ())?),
        )?;
        add_late_attributes(&mut batch, &records, id);
        batch.commit();
        pool.suggest_dist_type(DistType::Conda);
        Ok(())
    })
}

/// `info` and `signatures` may come after the packages that they speak of.
fn add_late_attributes(batch: &mut Batch<'_>, records: &RecordReader<'_, '_>, id: impl Fn(usize) -> SolvableId) {
    let mut set = |place, key, text: &[u8]| {
        let mut attributes = Attributes::default();
        attributes.set_str(key, text);
        batch.write(id(place), &attributes);
    };
    if let Some(subdir) = records.subdir() {
        records.without_subdir().for_each(|place| set(place, known::SOLVABLE_MEDIADIR, subdir));
    }
    records.signature_data().for_each(|(place, data)| set(place, known::SOLVABLE_SIGNATUREDATA, &data));
    if let Some(url) = &records.base_url {
        let mut attributes = Attributes::default();
        attributes.set_str(known::SOLVABLE_MEDIABASE, url);
        batch.write_meta(&attributes);
    }
}

/// Whether JSON that starts like this is an index. Many other files have a member `info` or `packages`.
pub(crate) fn recognises(start: &[u8]) -> bool {
    let mut input = Input::plain("", start);
    let mut json = Json::new(&mut input);
    let mut has_sign = || -> Result<bool> {
        let (is_object, mut has_packages, mut has_others) = (json.open(b'{')?, false, false);
        while is_object && json.has_next(b'}')? {
            match &json.key(<[u8]>::to_vec)?[..] {
                b"packages.conda" | b"repodata_version" => return Ok(true),
                b"packages" | b"signatures" | b"info" | b"v3" if has_one_of(start, &SIGNS) => return Ok(true),
                b"packages" => has_packages = true,
                name => has_others |= !is_top_level_member(name),
            }
            json.skip()?;
        }
        Ok(has_packages && !has_others)
    };
    has_sign().unwrap_or(false)
}

const SIGNS: [&str; 4] = ["\"subdir\"", "\"build_number\"", ".tar.bz2\"", ".conda\""];

fn has_one_of(text: &[u8], parts: &[&str]) -> bool {
    parts.iter().any(|part| memchr::memmem::find(text, part.as_bytes()).is_some())
}

/// The full index of a channel's folder, which also holds excerpts of it such as `current_repodata.json`.
pub(crate) fn index_in(dir: &Path) -> Option<PathBuf> {
    ["", ".zst", ".bz2"].map(|end| dir.join(format!("repodata.json{end}"))).into_iter().find(|path| path.is_file())
}

pub(crate) fn add_folder(pool: &mut Pool, repo: RepoId, dir: &Path) -> Result<()> {
    add_conda(pool, repo, &mut Input::open(index_in(dir).unwrap_or_default())?, LoadFlags::empty(), CondaFlags::empty())
}

/// Reads the installed packages of an environment: a record in each file of its `conda-meta`.
pub(crate) fn add_prefix(pool: &mut Pool, repo: RepoId, dir: &Path) -> Result<()> {
    let (folder, mut records) = (dir.join("conda-meta"), Vec::new());
    for path in crate::folder_entries(&folder)?.iter().filter(|path| path.extension() == Some("json".as_ref())) {
        let parsed = serde_json::from_slice(&std::fs::read(path).in_file(path)?);
        let mut record: serde_json::Map<_, _> =
            parsed.map_err(|error| Error::invalid(error.to_string())).in_file(path)?;
        // The lists of files can be far larger than a record of an index may be.
        record.retain(|key, _| !["files", "paths_data", "link"].contains(&key.as_str()));
        records.push(record);
    }
    let index = serde_json::json!({"packages": records}).to_string();
    add_conda(
        pool,
        repo,
        &mut Input::plain(folder.display(), index.as_bytes()),
        LoadFlags::empty(),
        CondaFlags::empty(),
    )
}
