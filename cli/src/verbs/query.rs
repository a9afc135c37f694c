//! `search`, `info`, `provides` and `rdepends`.

use std::io::Write;

use clap::builder::styling::Style;
use indicatif::DecimalBytes;
use serde_json::{Value, json};
use solv_core::{DepKind, Id, SolvableId, known, one_line};
use solv_formats::Result;
use solv_system::report::{json_text, table};
use solv_system::{Link, System};

use super::terminal::painted;
use super::{Common, NOTHING};

pub(super) fn search(words: &[String], common: &Common, out: &mut dyn Write) -> Result<u8> {
    answer(&words.join(" "), |system, _| system.search(words), common, list, out)
}

pub(super) fn provides(dependency: &str, common: &Common, out: &mut dyn Write) -> Result<u8> {
    answer(dependency, System::providers, common, list, out)
}

pub(super) fn info(spec: &str, common: &Common, out: &mut dyn Write) -> Result<u8> {
    answer(spec, System::named, common, describe, out)
}

pub(super) fn rdepends(spec: &str, is_recursive: bool, common: &Common, out: &mut dyn Write) -> Result<u8> {
    let mut system = common.sources.load()?;
    let Some(links) = system.dependants(spec, is_recursive)? else { return no_match(&mut system, spec) };
    let pool = system.pool();
    let row = |link: &Link| {
        let (own, provider) = (pool.solvable(link.dependant), pool.solvable(link.provider).name);
        let through = if pool.base_name(link.dependency) == provider {
            String::new()
        } else {
            format!(", met by {}", pool.str(provider))
        };
        let mut row = [own.name, own.evr, own.arch].map(|text| pool.str(text).to_string()).to_vec();
        row.push(format!("{} {}{through}", link.kind, pool.display(link.dependency)));
        row
    };
    if common.json {
        writeln!(
            out,
            "{}",
            json_text(&json!({"packages": links.iter().map(|link| link.to_json(pool)).collect::<Value>()}))
        )?;
    } else {
        table(&links.iter().map(row).collect::<Vec<_>>()).iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    Ok(0)
}

fn no_match(system: &mut System, query: &str) -> Result<u8> {
    crate::warn(system.no_match(query)?);
    Ok(NOTHING)
}

fn answer(
    query: &str,
    find: impl FnOnce(&mut System, &str) -> Result<Vec<SolvableId>>,
    common: &Common,
    show: fn(&[Value], &mut dyn Write) -> Result<()>,
    out: &mut dyn Write,
) -> Result<u8> {
    let mut system = common.sources.load()?;
    let packages =
        find(&mut system, query)?.into_iter().map(|id| record(&mut system, id)).collect::<Result<Vec<_>>>()?;
    if common.json {
        writeln!(out, "{}", json_text(&json!({"packages": packages})))?;
    } else {
        show(&packages, out)?;
    }
    if packages.is_empty() { no_match(&mut system, query) } else { Ok(0) }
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

fn record(system: &mut System, id: SolvableId) -> Result<Value> {
    let (mut record, pool) = (system.details(id)?.to_json(), system.pool());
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
