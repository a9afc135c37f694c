//! The dump for people.

use std::io::Write;

use solv_core::store::{Entry, Value};
use solv_core::{Id, Pool, RepoId};
use solv_formats::Result;
use solv_formats::solv::{Layout, LayoutKey};

use super::{Values, id_text, package_values, values};

pub(super) fn print(pool: &Pool, repos: &[(RepoId, Layout)], out: &mut dyn Write) -> Result<()> {
    writeln!(out, "pool contains {} strings, {} rels", pool.string_limit(), pool.relation_limit())?;
    let mut printer = Printer { pool, out };
    for (repo, layout) in repos {
        printer.repodatas(*repo, layout)?;
        printer.packages(*repo)?;
    }
    Ok(())
}

struct Printer<'a> {
    pool: &'a Pool,
    out: &'a mut dyn Write,
}

impl Printer<'_> {
    /// The file's own repodata comes first, and its extensions follow.
    fn repodatas(&mut self, repo: RepoId, layout: &Layout) -> Result<()> {
        let pool = self.pool;
        writeln!(self.out, "repo contains {} repodata sections:", pool.repodatas(repo).count())?;
        for (id, repodata) in pool.repodatas(repo) {
            if repodata.was_stub() {
                writeln!(self.out, "\nrepodata {} is an extension", id.number)?;
            } else {
                self.layout(id.number, layout)?;
            }
            writeln!(self.out)?;
            self.values(values(repodata.record(Entry::Meta))?, 0)?;
        }
        Ok(writeln!(self.out)?)
    }

    fn layout(&mut self, number: usize, layout: &Layout) -> Result<()> {
        writeln!(self.out, "\nrepodata {number} has {} keys, {} schemata", layout.keys.len(), layout.schemata)?;
        for LayoutKey { name, value_type, size, storage } in &layout.keys {
            let [name, value_type] = [*name, value_type.id()].map(|id| self.pool.str(id));
            writeln!(self.out, "  {name} (type {value_type} size {size} storage {storage})")?;
        }
        if layout.dirs > 0 {
            writeln!(self.out, "  localpool has {} directories", layout.dirs)?;
        }
        Ok(())
    }

    fn packages(&mut self, repo: RepoId) -> Result<()> {
        let (pool, range) = (self.pool, self.pool.repo(repo).range());
        writeln!(self.out, "repo {repo} contains {} solvables", pool.repo(repo).len())?;
        writeln!(self.out, "repo start: {} end: {}", range.start, range.end)?;
        for (number, id) in (1..).zip(pool.repo_solvables(repo)) {
            writeln!(self.out, "\nsolvable {number} ({id}):")?;
            self.values(package_values(pool, repo, id)?, 0)?;
        }
        Ok(())
    }

    fn line(&mut self, depth: usize, parts: &[&[u8]]) -> Result<()> {
        write!(self.out, "{:1$}", "", 2 * depth)?;
        parts.iter().try_for_each(|part| self.out.write_all(part))?;
        Ok(writeln!(self.out)?)
    }

    fn values(&mut self, values: Values<'_>, depth: usize) -> Result<()> {
        for (key, value) in values {
            let key: &[u8] = self.pool.str(key);
            match self.single(value) {
                Some(text) => self.line(depth, &[key, b": ", &text])?,
                None => self.line(depth, &[key, b":"]).and_then(|()| self.list(value, depth))?,
            }
        }
        Ok(())
    }

    /// The text of a value that is no list.
    fn single(&self, value: Value<'_>) -> Option<Vec<u8>> {
        Some(match value {
            Value::Id(id) | Value::ConstantId(id) => id_text(self.pool, id),
            Value::Str(text) => text.to_vec(),
            Value::Num(_) | Value::Constant(_) => value.as_num()?.to_string().into(),
            Value::Void | Value::Deleted => "(void)".into(),
            Value::Dir(..) => "?".into(),
            Value::Checksum(kind, digest) => format!("{} ({})", hex::encode(digest), kind.name()).into(),
            Value::Binary(bytes) => match bytes.first().zip(bytes.last()) {
                Some((first, last)) => format!("{first:02x}..{last:02x} len {}", bytes.len()).into(),
                None => "len 0".into(),
            },
            Value::Ids(_) | Value::Files(_) | Value::DiskUsage(_) | Value::Structures(_) => return None,
        })
    }

    fn list(&mut self, list: Value<'_>, depth: usize) -> Result<()> {
        let pool = self.pool;
        let mut element = |parts: &[&[u8]]| self.line(depth + 1, parts);
        match list {
            Value::Ids(ids) => {
                ids.chain((ids.len() == 0).then_some(Id::NULL)).try_for_each(|id| element(&[&id_text(pool, id)]))
            }
            Value::Files(files) => files.paths().try_for_each(|path| element(&[&path])),
            Value::DiskUsage(list) => list.into_iter().try_for_each(|usage| {
                element(&[&list.dirs.path(usage.dir), format!(" {} {}", usage.kib, usage.files).as_bytes()])
            }),
            Value::Structures(mut records) => records.try_for_each(|record| {
                self.values(values([record])?, depth + 1)?;
                self.line(depth, &[])
            }),
            _ => Ok(()),
        }
    }
}
