//! `solv dumpsolv`: prints all that `.solv` files hold.

mod json;
mod text;

use std::io::{Read, Write};
use std::path::PathBuf;

use solv_core::building::LoadFlags;
use solv_core::store::{Entry, Record, Value};
use solv_core::{DepKind, Field, Id, Pool, RepoId, SolvableId, known};
use solv_formats::solv::{Layout, solv_layout, solv_user_data};
use solv_formats::{Error, Input, Result, add_solv};

use crate::convert::{load_extensions, open};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Also read the extension files that they name
    #[arg(short = 'a')]
    with_extensions: bool,
    /// Print JSON
    #[arg(short)]
    json: bool,
    /// Print only the user data: in hex, or with -uu as it is
    #[arg(short, action = clap::ArgAction::Count)]
    user_data: u8,
    /// The .solv files
    #[arg(default_value = "-")]
    files: Vec<PathBuf>,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<u8> {
    let (mut pool, mut repos) = (Pool::new(), Vec::new());
    let unreadable = |error| Error::invalid(format!("could not read repository: {error}"));
    for path in &args.files {
        let input = &mut open(path).map_err(unreadable)?;
        match args.user_data {
            0 => repos.push(read(&mut pool, input, args.with_extensions).map_err(unreadable)?),
            1 => writeln!(out, "{}", hex::encode(solv_user_data(input).map_err(unreadable)?))?,
            _ => out.write_all(&solv_user_data(input).map_err(unreadable)?)?,
        }
    }
    if args.user_data == 0 {
        if args.json { json::print(&pool, &repos, out) } else { text::print(&pool, &repos, out) }?;
    }
    Ok(0)
}

fn read(pool: &mut Pool, input: &mut Input<'_>, with_extensions: bool) -> Result<(RepoId, Layout)> {
    let (repo, mut bytes) = (pool.add_repo(input.name()), Vec::new());
    input.named(|input| Ok(input.read_to_end(&mut bytes)?))?;
    let again = || Input::plain(input.name(), &bytes[..]);
    add_solv(pool, repo, &mut again(), LoadFlags::empty())?;
    let layout = solv_layout(pool, &mut again())?;
    if with_extensions {
        load_extensions(pool, repo)?;
    }
    Ok((repo, layout))
}

type Values<'a> = Vec<(Id, Value<'a>)>;

fn values<'a>(records: impl IntoIterator<Item = Record<'a>>) -> Result<Values<'a>> {
    let mut values: Values<'a> = records.into_iter().flat_map(Record::values).collect::<Result<_, _>>()?;
    values.retain(|(_, value)| !matches!(value, Value::Deleted));
    Ok(values)
}

fn stored(pool: &Pool, repo: RepoId, entry: Entry) -> Result<Values<'_>> {
    values(pool.repodatas(repo).filter_map(|(_, repodata)| repodata.record(entry)))
}

/// Its own fields as far as they are set, then its attributes.
fn package_values(pool: &Pool, repo: RepoId, id: SolvableId) -> Result<Values<'_>> {
    let own = Field::ALL.map(Field::key).into_iter().chain(DepKind::ALL.map(DepKind::key)).chain([known::RPM_RPMDBID]);
    let mut values = Values::new();
    for key in own {
        let value = pool.lookup(id, key)?.filter(|value| value.as_id() != Some(Id::NULL));
        values.extend(value.map(|value| (key, value)));
    }
    values.append(&mut stored(pool, repo, Entry::Solvable(id))?);
    Ok(values)
}

/// A string as its bytes, which need not be UTF-8, or a dependency as it is written.
fn id_text(pool: &Pool, id: Id) -> Vec<u8> {
    if id.is_relation() { pool.display(id).to_string().into() } else { pool.str(id).to_vec() }
}
