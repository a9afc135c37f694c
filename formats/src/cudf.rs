//! CUDF, the exchange format for upgrade problems: packages, which of them are installed, and a request.

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{Action, DepKind, DistType, Id, Job, JobFlags, Pool, RelKind, RepoId, SolvableId, Target, known};

use crate::debian::{Stanza, read_stanzas};
use crate::error::excerpt;
use crate::pkginfo::add_package;
use crate::{Error, Input, Result};

/// The operators, each before those that it starts with.
const OPERATORS: [(&[u8], RelKind); 6] = [
    (b"!=", RelKind::NE),
    (b"<=", RelKind::LE),
    (b">=", RelKind::GE),
    (b"=", RelKind::EQ),
    (b"<", RelKind::LT),
    (b">", RelKind::GT),
];

/// What a document says beyond its packages.
#[derive(Clone, Debug, Default)]
pub struct CudfProblem {
    /// The packages that are installed. [`Pool::move_solvable`] puts them where the solver expects them.
    pub installed: Vec<SolvableId>,
    /// The request, and what is to be kept.
    pub jobs: Vec<Job>,
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Preamble,
    Package,
    Request,
    Version,
    Deps(DepKind),
    Installed,
    Keep,
    Job(Action, JobFlags),
}

impl Key {
    fn from_name(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"preamble" => Self::Preamble,
            b"package" => Self::Package,
            b"request" => Self::Request,
            b"version" => Self::Version,
            b"depends" => Self::Deps(DepKind::Requires),
            b"conflicts" => Self::Deps(DepKind::Conflicts),
            b"provides" => Self::Deps(DepKind::Provides),
            b"recommends" => Self::Deps(DepKind::Recommends),
            b"installed" => Self::Installed,
            b"keep" => Self::Keep,
            b"install" => Self::Job(Action::Install, JobFlags::empty()),
            b"remove" => Self::Job(Action::Erase, JobFlags::empty()),
            b"upgrade" => Self::Job(Action::Install, JobFlags::OR_UPDATE),
            _ => return None,
        })
    }
}

/// Reads all packages of a CUDF document, installed or not.
///
/// A pool without a distribution type becomes an Arch one, whose rules for versions are CUDF's.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_cudf(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<CudfProblem> {
    let (mut batch, mut reader) = (pool.batch_with(repo, flags)?, Reader::default());
    read_stanzas(input, Key::from_name, |stanza| match stanza.fields().next().map(|field| field.key()) {
        Some(Key::Preamble) => Ok(()),
        Some(Key::Package) => reader.package(&mut batch, stanza),
        Some(Key::Request) => reader.request(&mut batch, stanza),
        _ => Err(Error::invalid("a stanza must start with 'preamble:', 'package:' or 'request:'")),
    })?;
    batch.commit();
    pool.suggest_dist_type(DistType::Arch);
    Ok(reader.problem)
}

/// Whether a text with these lines is CUDF. Debian's fields may be in lower case too, but it has other ones.
pub(crate) fn recognises<'a>(lines: impl Iterator<Item = &'a [u8]>) -> bool {
    let fields: Vec<_> = lines.filter_map(|line| line.split_once_str(":")).collect();
    let is_debian = |&(name, value): &(&[u8], &[u8])| match name {
        b"version" => !is_number(value.trim_ascii()),
        b"architecture" | b"status" | b"description" => true,
        _ => name.first().is_some_and(u8::is_ascii_uppercase) || value.contains_str(" ("),
    };
    match fields.first() {
        Some((b"preamble" | b"request", _)) => !fields.iter().any(|(name, _)| *name == b"Package"),
        Some((b"package", _)) => fields.iter().any(|(name, _)| *name == b"request") || !fields.iter().any(is_debian),
        _ => false,
    }
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    problem: CudfProblem,
}

/// Hands each field after the first to `each`. A line that goes on is joined without a blank.
fn read_fields(stanza: &Stanza<'_, Key>, mut each: impl FnMut(Key, &[u8]) -> Result<()>) -> Result<()> {
    stanza.fields().skip(1).try_for_each(|field| {
        let result = match field.key() {
            Key::Preamble | Key::Package | Key::Request => {
                Err(Error::invalid("an empty line must come before this one"))
            }
            key => each(key, &field.value().replace("\n", "")),
        };
        result.map_err(|error| error.at_line(field.line()))
    })
}

impl Reader {
    fn package(&mut self, batch: &mut Batch<'_>, stanza: &Stanza<'_, Key>) -> Result<()> {
        let (draft, mut is_installed, mut keep) = (&mut self.draft, false, Vec::new());
        draft.solvable.name = stanza.fields().next().map_or(Id::NULL, |field| batch.intern(field.value()));
        read_fields(stanza, |key, value| {
            match (key, value) {
                (Key::Version, _) if is_number(value) => draft.solvable.evr = batch.intern(value),
                (Key::Installed, b"true" | b"false") => is_installed = value == b"true",
                (Key::Keep, b"version" | b"package" | b"feature" | b"none") => keep = value.into(),
                (Key::Version | Key::Installed | Key::Keep, _) => {
                    return Err(Error::invalid(format!("bad value {}", excerpt(value))));
                }
                (Key::Deps(DepKind::Provides), _) => {
                    for dep in list(batch, value)? {
                        draft.deps_mut(DepKind::Provides).push(in_every_version(batch, dep)?);
                    }
                }
                (Key::Deps(kind), _) => draft.deps_mut(kind).extend(list(batch, value)?),
                _ => {}
            }
            Ok(())
        })?;
        if draft.solvable.evr.is_null() {
            return Err(Error::invalid("the package has no version"));
        }
        let id = add_package(batch, draft, known::ARCH_ANY)?;
        if is_installed {
            self.problem.installed.push(id);
            self.problem.jobs.extend(kept(batch, id, &keep)?.into_iter().map(|it| Job::new(Action::Install, it)));
        }
        Ok(())
    }

    fn request(&mut self, pool: &mut Pool, stanza: &Stanza<'_, Key>) -> Result<()> {
        read_fields(stanza, |key, value| {
            let Key::Job(action, flags) = key else { return Ok(()) };
            let job = |dep| Job::new(action, Target::Provides(dep)).with(flags);
            list(pool, value).map(|deps| self.problem.jobs.extend(deps.into_iter().map(job)))
        })
    }
}

/// In CUDF a name without a version is provided in all of them. Arch's rules need to be told so.
fn in_every_version(pool: &mut Pool, provided: Id) -> Result<Id> {
    if provided.is_relation() {
        return Ok(provided);
    }
    let lowest = pool.intern("0");
    Ok(pool.relate(provided, RelKind::GE, lowest)?)
}

/// What must stay of an installed package.
fn kept(pool: &mut Pool, id: SolvableId, keep: &[u8]) -> Result<Vec<Target>> {
    let (name, version) = (pool.solvable(id).name, pool.solvable(id).evr);
    let itself = pool.relate(name, RelKind::EQ, version)?;
    let features = pool.deps(id, DepKind::Provides).iter().filter(|&&dep| dep != itself);
    Ok(match keep {
        b"version" => vec![Target::Name(itself)],
        b"package" => vec![Target::Name(name)],
        b"feature" => features.map(|&dep| Target::Provides(dep)).collect(),
        _ => Vec::new(),
    })
}

fn is_number(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// `a >= 2 | b , c`. `false!` stays, as a name that nothing provides.
fn list(pool: &mut Pool, text: &[u8]) -> Result<Vec<Id>> {
    let entries = text.split_str(",").map(<[u8]>::trim_ascii).filter(|it| !matches!(*it, b"" | b"true!" | b"!true"));
    entries.map(|entry| alternatives(pool, entry)).collect()
}

fn alternatives(pool: &mut Pool, entry: &[u8]) -> Result<Id> {
    let mut deps: Vec<_> =
        entry.split_str("|").map(|text| dependency(pool, text.trim_ascii())).collect::<Result<_>>()?;
    let last = deps.pop().unwrap_or_default();
    Ok(deps.into_iter().try_rfold(last, |right, left| pool.relate(left, RelKind::OR, right))?)
}

fn dependency(pool: &mut Pool, text: &[u8]) -> Result<Id> {
    let malformed = || Error::invalid(format!("bad dependency {}", excerpt(text)));
    let (name, rest) = match text.find_byteset(b" \t!<=>").filter(|_| !matches!(text, b"false!" | b"!false")) {
        None if !text.is_empty() => return Ok(pool.intern(text)),
        None | Some(0) => return Err(malformed()),
        Some(end) => (&text[..end], text[end..].trim_ascii()),
    };
    let comparison = OPERATORS.iter().find_map(|&(symbol, kind)| Some((kind, rest.strip_prefix(symbol)?.trim_ascii())));
    let (kind, version) = comparison.filter(|(_, version)| is_number(version)).ok_or_else(malformed)?;
    let (name, version) = (pool.intern(name), pool.intern(version));
    Ok(pool.relate(name, kind, version)?)
}
