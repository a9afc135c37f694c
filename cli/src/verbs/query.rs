//! `search`, `info` and `provides`.

use std::io::Write;

use bstr::ByteSlice;
use clap::builder::styling::Style;
use indicatif::DecimalBytes;
use serde_json::{Value, json};
use solv_core::{DepKind, Id, Pool, SelectFlags, SolvableId, known, one_line};
use solv_formats::Result;

use super::report::{package_details, write_json};
use super::terminal::{painted, table};
use super::{BY_CONTENT, BY_NAME, Common, no_match, select};

pub(super) fn search(words: &[String], common: &Common, out: &mut dyn Write) -> Result<u8> {
    let pool = common.sources.load()?;
    let (lowered, mut found): (Vec<_>, _) = (words.iter().map(|word| word.to_lowercase()).collect(), Vec::new());
    for id in pool.solvables().filter(|&id| pool.is_installed(id) || pool.is_installable(id)) {
        let summary = pool.lookup_str(id, known::SOLVABLE_SUMMARY)?.unwrap_or_default();
        let texts = [pool.str(pool.solvable(id).name), &summary].map(|text| text.to_str_lossy().to_lowercase());
        found.extend(lowered.iter().all(|word| texts.iter().any(|text| text.contains(word))).then_some(id));
    }
    answer(&pool, found, &words.join(" "), common, list, out)
}

pub(super) fn provides(dependency: &str, common: &Common, out: &mut dyn Write) -> Result<u8> {
    lookup(dependency, BY_CONTENT, common, list, out)
}

pub(super) fn info(spec: &str, common: &Common, out: &mut dyn Write) -> Result<u8> {
    lookup(spec, BY_NAME, common, describe, out)
}

type Show = fn(&[Value], &mut dyn Write) -> Result<()>;

fn lookup(spec: &str, flags: SelectFlags, common: &Common, show: Show, out: &mut dyn Write) -> Result<u8> {
    let mut pool = common.sources.load()?;
    let found =
        select(&mut pool, spec, flags)?.solvables(&pool).iter().filter(|&id| id != SolvableId::SYSTEM).collect();
    answer(&pool, found, spec, common, show, out)
}

fn answer(
    pool: &Pool,
    mut found: Vec<SolvableId>,
    query: &str,
    common: &Common,
    show: Show,
    out: &mut dyn Write,
) -> Result<u8> {
    pool.sort_newest_first(&mut found);
    let packages = found.iter().map(|&id| record(pool, id)).collect::<Result<Vec<_>>>()?;
    if common.json { write_json(&json!({"packages": packages}), out) } else { show(&packages, out) }?;
    Ok(if found.is_empty() { no_match(pool, "package", query) } else { 0 })
}

const TEXTS: [(&str, Id); 4] = [
    ("url", known::SOLVABLE_URL),
    ("license", known::SOLVABLE_LICENSE),
    ("summary", known::SOLVABLE_SUMMARY),
    ("description", known::SOLVABLE_DESCRIPTION),
];

const LISTS: [(&str, DepKind); 6] = [
    ("provides", DepKind::Provides),
    ("requires", DepKind::Requires),
    ("recommends", DepKind::Recommends),
    ("suggests", DepKind::Suggests),
    ("conflicts", DepKind::Conflicts),
    ("obsoletes", DepKind::Obsoletes),
];

fn record(pool: &Pool, id: SolvableId) -> Result<Value> {
    let mut record = package_details(pool, id)?;
    for (name, key) in TEXTS {
        record[name] = json!(pool.lookup_str(id, key)?.map(|text| text.to_string()));
    }
    for (name, kind) in LISTS {
        let deps = pool
            .deps(id, kind)
            .iter()
            .filter(|dep| ![known::SOLVABLE_PREREQMARKER, known::SOLVABLE_FILEMARKER].contains(dep));
        record[name] = deps.map(|&dep| pool.display(dep).to_string()).collect();
    }
    Ok(record)
}

/// Empty for what is not known.
fn text_of(value: &Value) -> String {
    match value {
        Value::Number(size) => DecimalBytes(size.as_u64().unwrap_or_default()).to_string(),
        Value::Array(items) => items.iter().map(text_of).collect::<Vec<_>>().join(", "),
        other => other.as_str().unwrap_or_default().into(),
    }
}

fn list(packages: &[Value], out: &mut dyn Write) -> Result<()> {
    let row =
        |package: &Value| ["name", "version", "arch", "repo", "summary"].map(|key| text_of(&package[key])).to_vec();
    Ok(table(&packages.iter().map(row).collect::<Vec<_>>()).iter().try_for_each(|line| writeln!(out, "{line}"))?)
}

fn describe(packages: &[Value], out: &mut dyn Write) -> Result<()> {
    let first = ["name", "version", "build", "arch", "repo", "download_size", "installed_size", "location", "checksum"];
    let keys = first.into_iter().chain(LISTS.map(|(name, _)| name)).chain(TEXTS.map(|(name, _)| name));
    for (at, package) in packages.iter().enumerate() {
        out.write_all(if at == 0 { b"" } else { b"\n" })?;
        for key in keys.clone().filter(|&key| key != "description" || package[key] != package["summary"]) {
            let text = text_of(&package[key]).lines().map(one_line).collect::<Vec<_>>().join(&format!("\n{:16}", ""));
            if !text.is_empty() {
                writeln!(out, "{}{text}", painted(&format!("{:16}", key.replace('_', " ")), Style::new().bold()))?;
            }
        }
    }
    Ok(())
}
