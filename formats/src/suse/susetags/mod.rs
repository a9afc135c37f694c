//! susetags: `packages`, its extensions such as `packages.en`, and lists of patterns.
//!
//! [`syntax`] turns lines into tagged values, and this module divides them into records.

mod delta;
mod package;
mod shares;
mod syntax;

use delta::Delta;
use hashbrown::HashMap;
use package::Package;
use solv_core::building::{Batch, Draft, LoadFlags, Part};
use solv_core::store::{Attributes, RepodataId};
use solv_core::{DepKind, Id, Pool, RepoId, SolvableId, known};
use syntax::{Tagged, read_tagged};

use super::spelling::{evr, fields, prefixed};
use super::{complete_package, rewrite_package};
use crate::error::excerpt;
use crate::{Error, Input, Result};

/// How [`add_susetags`] reads a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct SusetagsOptions<'a> {
    /// The vendor of the packages that name none.
    pub default_vendor: Id,
    /// The language of the texts that name none.
    pub language: Option<&'a [u8]>,
    /// A package that the repository has, or an earlier file of the stream, is extended. Others are made.
    pub extends_or_adds: bool,
    /// Remember whose attributes a package shares, so that it also gets those of later extensions.
    pub records_shares: bool,
}

/// Reads a susetags file, or several that are joined.
///
/// With [`LoadFlags::EXTEND_SOLVABLES`], it adds to the packages that have the same name, version and architecture,
/// and skips others. Without it, file lists count as filtered.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_susetags(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    options: SusetagsOptions<'_>,
    flags: LoadFlags,
) -> Result<()> {
    let extends = flags.contains(LoadFlags::EXTEND_SOLVABLES);
    let mut state = State { language: options.language.unwrap_or_default().into(), ..State::default() };
    if extends || options.extends_or_adds {
        state.shares = shares::recorded(pool, repo)?;
        state.index.learn(pool, pool.repo_solvables(repo));
    }
    let (repodata, state) = Reader { batch: pool.batch_with(repo, flags)?, options, extends, state }.read(input)?;
    for (id, kind, part, dep) in state.later_deps {
        pool.add_dep(id, kind, dep, part);
    }
    for (id, vendor) in state.later_vendors {
        pool.set_field(id, solv_core::Field::Vendor, vendor);
    }
    let shares = state.shares.into_iter().filter_map(|(id, source)| Some((id, *state.index.0.get(&source)?)));
    repodata.map_or(Ok(()), |repodata| shares::copy(pool, repodata, shares))
}

/// Name, version and architecture.
type Identity = [Id; 3];

fn identity(pool: &mut Pool, prefix: &[u8], [name, version, release, arch]: [&[u8]; 4]) -> Identity {
    [prefixed(pool, prefix, name), evr(pool, version, release), pool.intern(arch)]
}

fn parse_identity(pool: &mut Pool, prefix: &[u8], text: &[u8]) -> Result<Identity> {
    fields(text, "name, version, release and architecture").map(|fields| identity(pool, prefix, fields))
}

#[derive(Default)]
struct Index(HashMap<Identity, SolvableId>);

impl Index {
    fn learn(&mut self, pool: &Pool, ids: impl Iterator<Item = SolvableId>) {
        for id in ids {
            let solvable = pool.solvable(id);
            self.0.entry([solvable.name, solvable.evr, solvable.arch]).or_insert(id);
        }
    }
}

/// What the values belong to.
#[derive(Default)]
enum Record {
    #[default]
    None,
    New,
    Extension(SolvableId),
    Skipped,
    Delta(Delta),
}

#[derive(Default)]
struct State {
    record: Record,
    package: Package,
    language: Vec<u8>,
    /// The packages of the repository and of the stream's earlier files, and those made since.
    index: Index,
    added: Vec<SolvableId>,
    shares: Vec<(SolvableId, Identity)>,
    /// What extensions add to packages themselves. A batch cannot take that back, so it waits.
    later_deps: Vec<(SolvableId, DepKind, Part, Id)>,
    later_vendors: Vec<(SolvableId, Id)>,
    meta: Attributes,
    has_attributes: bool,
}

struct Reader<'p, 'o> {
    batch: Batch<'p>,
    options: SusetagsOptions<'o>,
    extends: bool,
    state: State,
}

impl Reader<'_, '_> {
    fn read(mut self, input: &mut Input<'_>) -> Result<(Option<RepodataId>, State)> {
        read_tagged(input, |tagged| self.take(tagged))?;
        input.named(|_| self.end_file())?;
        if self.state.has_attributes && !self.extends {
            self.state.meta.set_void(known::REPOSITORY_FILTEREDFILELIST);
        }
        self.batch.write_meta(&self.state.meta);
        Ok((self.batch.commit(), self.state))
    }

    fn take(&mut self, tagged: Tagged<'_>) -> Result<()> {
        let state = &mut self.state;
        match (&tagged.tag, &mut state.record) {
            (b"Ver", _) => {
                self.state.language = self.options.language.unwrap_or_default().into();
                self.end_file()?;
            }
            (b"Lan", _) => state.language = tagged.value.trim_ascii().into(),
            (b"Pkg", _) => self.start_package(b"", tagged.value)?,
            (b"Pat", _) => self.start_package(b"pattern:", tagged.value)?,
            (b"Dlt", _) => {
                self.end_record()?;
                self.state.record = Record::Delta(Delta::new(&mut self.batch, tagged.value)?);
            }
            (_, Record::Skipped) => {}
            (_, Record::Delta(delta)) => delta.take(&mut self.batch, &tagged)?,
            (_, record) => {
                let is_known = state.package.take(&mut self.batch, &tagged, &state.language)?;
                if is_known && matches!(record, Record::None) {
                    return Err(Error::invalid(format!("the tag {} belongs to no package", excerpt(&tagged.tag))));
                }
            }
        }
        Ok(())
    }

    fn start_package(&mut self, prefix: &'static [u8], text: &[u8]) -> Result<()> {
        self.end_record()?;
        let (identity, state) = (parse_identity(&mut self.batch, prefix, text)?, &mut self.state);
        state.record = match state.index.0.get(&identity) {
            Some(&id) if self.extends || self.options.extends_or_adds => Record::Extension(id),
            None if self.extends && !self.options.extends_or_adds => Record::Skipped,
            _ => Record::New,
        };
        state.package.start(prefix, identity);
        Ok(())
    }

    fn end_file(&mut self) -> Result<()> {
        self.end_record()?;
        self.state.index.learn(&self.batch, self.state.added.drain(..));
        Ok(())
    }

    fn end_record(&mut self) -> Result<()> {
        let (batch, state) = (&mut self.batch, &mut self.state);
        batch.check_room()?;
        let extended = match std::mem::take(&mut state.record) {
            Record::None | Record::Skipped => return Ok(()),
            Record::Delta(delta) => {
                batch.add_structure(&mut state.meta, known::REPOSITORY_DELTAINFO, &delta.attributes);
                return Ok(());
            }
            Record::New => None,
            Record::Extension(id) => Some(id),
        };
        state.package.end(batch);
        let Package { draft, freshens, shared, .. } = &mut state.package;
        if let Some(source) = shared.filter(|_| self.options.records_shares) {
            shares::record(&mut draft.attributes, source);
        }
        state.has_attributes |= !draft.attributes.is_empty();
        let id = if let Some(id) = extended {
            rewrite_package(batch, draft, freshens)?;
            batch.write(id, &draft.attributes);
            state.later_deps.extend(dependencies(draft).map(|(kind, part, dep)| (id, kind, part, dep)));
            state.later_vendors.extend(Some((id, draft.solvable.vendor)).filter(|(_, vendor)| !vendor.is_null()));
            id
        } else {
            if draft.solvable.vendor.is_null() {
                draft.solvable.vendor = self.options.default_vendor;
            }
            complete_package(batch, draft, freshens)?;
            *state.added.push_mut(batch.add(draft))
        };
        state.shares.extend(shared.map(|source| (id, source)));
        Ok(())
    }
}

fn dependencies(draft: &Draft) -> impl Iterator<Item = (DepKind, Part, Id)> {
    let lists = DepKind::ALL.map(|kind| (kind, kind.marker().map_or(Part::All, Part::Before), draft.deps(kind)));
    let early = (DepKind::Requires, Part::Behind(known::SOLVABLE_PREREQMARKER), &draft.prerequires[..]);
    lists.into_iter().chain([early]).flat_map(|(kind, part, deps)| deps.iter().map(move |&dep| (kind, part, dep)))
}
