//! The dump as JSON.

use std::io::{self, Write};

use solv_core::store::{Entry, Value};
use solv_core::{Pool, RepoId};
use solv_formats::Result;
use solv_formats::solv::Layout;

use super::{Values, id_text, package_values, stored, values};

/// Members keep their order, and may repeat as keys do in several repodatas.
enum Json {
    Null,
    Number(u64),
    Text(Vec<u8>),
    Array(Vec<Json>),
    Object(Members),
}

type Members = Vec<(String, Json)>;

pub(super) fn print(pool: &Pool, repos: &[(RepoId, Layout)], out: &mut dyn Write) -> Result<()> {
    let repos = repos.iter().map(|&(repo, _)| {
        let mut own = members(pool, stored(pool, repo, Entry::Meta)?)?;
        let packages =
            pool.repo_solvables(repo).map(|id| members(pool, package_values(pool, repo, id)?).map(Json::Object));
        own.push(("solvables".into(), Json::Array(packages.collect::<Result<_>>()?)));
        Ok(Json::Object(own))
    });
    object([("repositories", Json::Array(repos.collect::<Result<_>>()?))]).write(out, 0)?;
    Ok(writeln!(out)?)
}

fn object<const N: usize>(members: [(&str, Json); N]) -> Json {
    Json::Object(members.map(|(name, value)| (name.into(), value)).into())
}

fn text(text: impl Into<Vec<u8>>) -> Json {
    Json::Text(text.into())
}

fn members(pool: &Pool, values: Values<'_>) -> Result<Members> {
    values.into_iter().map(|(key, value)| Ok((pool.str(key).to_string(), converted(pool, value)?))).collect()
}

fn converted(pool: &Pool, value: Value<'_>) -> Result<Json> {
    Ok(match value {
        Value::Void | Value::Deleted => Json::Null,
        Value::Num(number) => Json::Number(number),
        Value::Constant(number) => Json::Number(number.into()),
        Value::Id(id) | Value::ConstantId(id) => text(id_text(pool, id)),
        Value::Str(string) => text(string.to_vec()),
        Value::Dir(dir, dirs) => text(dirs.path(dir)),
        Value::Binary(_) => text("<binary>"),
        Value::Checksum(kind, digest) => object([("value", text(hex::encode(digest))), ("type", text(kind.name()))]),
        Value::Ids(ids) => Json::Array(ids.map(|id| text(id_text(pool, id))).collect()),
        Value::Files(files) => Json::Array(files.paths().map(text).collect()),
        Value::DiskUsage(list) => {
            let entries = list.map(|usage| {
                let [kib, files] = [usage.kib, usage.files].map(|number| Json::Number(number.into()));
                object([("dir", text(list.dirs.path(usage.dir))), ("num1", kib), ("num2", files)])
            });
            Json::Array(entries.collect())
        }
        Value::Structures(records) => {
            let objects = records.map(|record| members(pool, values([record])?).map(Json::Object));
            Json::Array(objects.collect::<Result<_>>()?)
        }
    })
}

impl Json {
    fn write(&self, out: &mut dyn Write, depth: usize) -> io::Result<()> {
        match self {
            Self::Null => write!(out, "null"),
            Self::Number(number) => write!(out, "{number}"),
            Self::Text(text) => write_text(out, &String::from_utf8_lossy(text)),
            Self::Array(items) => write_list(out, depth, ['[', ']'], items.iter().map(|item| (None, item))),
            Self::Object(items) => write_list(out, depth, ['{', '}'], items.iter().map(|(name, it)| (Some(name), it))),
        }
    }
}

fn write_list<'a>(
    out: &mut dyn Write,
    depth: usize,
    [opening, closing]: [char; 2],
    items: impl Iterator<Item = (Option<&'a String>, &'a Json)>,
) -> io::Result<()> {
    write!(out, "{opening}")?;
    for (at, (name, item)) in items.enumerate() {
        write!(out, "{}\n{:2$}", if at == 0 { "" } else { "," }, "", 2 * depth + 2)?;
        name.into_iter().try_for_each(|name| write_text(out, name).and_then(|()| write!(out, ": ")))?;
        item.write(out, depth + 1)?;
    }
    write!(out, "\n{:1$}{closing}", "", 2 * depth)
}

fn write_text(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let mut quoted = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => quoted.push_str("\\n"),
            '"' | '\\' => quoted.extend(['\\', character]),
            ..' ' => quoted.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => quoted.push(character),
        }
    }
    write!(out, "\"{quoted}\"")
}
