//! Plans and explanations as text, JSON or a graph.

use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};
use indicatif::DecimalBytes;
use serde_json::{Value, json};
use solv_core::transaction::{StepMode, StepType};
use solv_core::{DepKind, Explanation, Pool, SolvableId, SolvableSet, Transaction, known};
use solv_formats::Result;
use solv_formats::explanation::{dot_string, package_json, to_dot, to_json};

use super::terminal::{painted, table};

#[derive(Clone, Copy)]
pub(super) enum Format {
    Text,
    Json,
    Dot,
}

pub(super) fn write_json(value: &Value, out: &mut dyn Write) -> Result<()> {
    // JSON escapes only the lowest control characters by itself.
    let escape = |c: char| if c.is_control() && c != '\n' { format!("\\u{:04x}", c as u32) } else { c.into() };
    Ok(writeln!(out, "{}", format!("{value:#}").chars().map(escape).collect::<String>())?)
}

pub(super) fn problems(problems: &[Explanation], format: Format, out: &mut dyn Write) -> Result<()> {
    explanations(problems, format, |list| json!({"steps": [], "problems": list}), out)
}

pub(super) fn reasons(reasons: &[Explanation], format: Format, out: &mut dyn Write) -> Result<()> {
    explanations(reasons, format, |list| json!({"reasons": list, "problems": []}), out)
}

fn explanations(all: &[Explanation], format: Format, wrap: fn(Value) -> Value, out: &mut dyn Write) -> Result<()> {
    let text = |explanation: &Explanation| {
        let text = format!("{explanation}\n");
        let (summary, rest) = text.split_once('\n').unwrap_or_default();
        format!("{}\n{rest}", painted(summary, Style::new().bold()))
    };
    match format {
        Format::Json => write_json(&wrap(all.iter().map(to_json).collect()), out),
        Format::Dot => Ok(write!(out, "{}", all.iter().map(to_dot).collect::<String>())?),
        Format::Text => Ok(write!(out, "{}", all.iter().map(text).collect::<Vec<_>>().join("\n"))?),
    }
}

struct Step {
    action: &'static str,
    id: SolvableId,
    replaces: Option<SolvableId>,
}

const ACTIONS: [(&str, AnsiColor); 5] = [
    ("install", AnsiColor::Green),
    ("upgrade", AnsiColor::Cyan),
    ("downgrade", AnsiColor::Yellow),
    ("reinstall", AnsiColor::Blue),
    ("remove", AnsiColor::Red),
];

fn steps(transaction: &Transaction) -> Vec<Step> {
    let step = |&id: &SolvableId| {
        let (action, is_replacement) =
            match transaction.step_type(id, StepMode::SHOW_ACTIVE | StepMode::CHANGE_IS_REINSTALL) {
                StepType::Install => ("install", false),
                StepType::Upgrade => ("upgrade", true),
                StepType::Downgrade => ("downgrade", true),
                StepType::Reinstall => ("reinstall", true),
                StepType::Erase => ("remove", false),
                _ => return None,
            };
        Some(Step { action, id, replaces: transaction.partner(id).filter(|_| is_replacement) })
    };
    transaction.steps().iter().filter_map(step).collect()
}

/// A package with all that it takes to fetch it. What is not known is null.
pub(super) fn package_details(pool: &Pool, id: SolvableId) -> Result<Value> {
    let mut details = package_json(pool, id);
    let checksum = pool.lookup_checksum(id, known::SOLVABLE_CHECKSUM)?;
    details["location"] = json!(pool.lookup_location(id)?.map(|(path, _)| path.to_string()));
    details["checksum"] = json!(checksum.map(|(kind, digest)| format!("{}:{}", kind.name(), hex::encode(digest))));
    details["download_size"] = json!(pool.lookup_num(id, known::SOLVABLE_DOWNLOADSIZE)?);
    details["installed_size"] = json!(pool.lookup_num(id, known::SOLVABLE_INSTALLSIZE)?);
    if let Some(build) = pool.lookup_str(id, known::SOLVABLE_BUILDFLAVOR)? {
        details["build"] = json!(build.to_string());
    }
    Ok(details)
}

pub(super) fn plan(transaction: &Transaction, format: Format, out: &mut dyn Write) -> Result<()> {
    let (pool, steps) = (transaction.pool(), steps(transaction));
    let as_json = |step: &Step| {
        let mut details = package_details(pool, step.id)?;
        details["action"] = json!(step.action);
        details["replaces"] = json!(step.replaces.map(|old| pool.str(pool.solvable(old).evr).to_string()));
        Ok(details)
    };
    match format {
        Format::Json => {
            write_json(&json!({"steps": steps.iter().map(as_json).collect::<Result<Value>>()?, "problems": []}), out)
        }
        Format::Dot => graph(pool, &steps, out),
        Format::Text if steps.is_empty() => Ok(writeln!(out, "Nothing to do.")?),
        Format::Text => listing(transaction, steps, out),
    }
}

fn listing(transaction: &Transaction, mut steps: Vec<Step>, out: &mut dyn Write) -> Result<()> {
    let pool = transaction.pool();
    let kind = |step: &Step| ACTIONS.iter().position(|&(action, _)| action == step.action).unwrap_or_default();
    steps.sort_by_key(|step| (kind(step), pool.str(pool.solvable(step.id).name)));
    let (mut rows, mut download) = (Vec::new(), 0u64);
    for step in &steps {
        let (package, size) = (
            pool.solvable(step.id),
            pool.lookup_num(step.id, known::SOLVABLE_DOWNLOADSIZE)?.filter(|_| !pool.is_installed(step.id)),
        );
        let old = step.replaces.map(|old| format!("{} -> ", pool.str(pool.solvable(old).evr))).unwrap_or_default();
        let build = pool.lookup_str(step.id, known::SOLVABLE_BUILDFLAVOR)?.unwrap_or(pool.str(package.arch).into());
        let size_text = size.map(|size| DecimalBytes(size).to_string()).unwrap_or_default();
        rows.push(vec![
            pool.str(package.name).to_string(),
            format!("{old}{}", pool.str(package.evr)),
            build.to_string(),
            format!("{size_text:>10}"),
        ]);
        download = download.saturating_add(size.unwrap_or(0));
    }
    let mut lines = table(&rows).into_iter();
    for group in steps.chunk_by(|a, b| a.action == b.action) {
        let (action, color) = ACTIONS[kind(&group[0])];
        writeln!(out, "{}", painted(&format!("To {action} ({}):", group.len()), color.on_default().bold()))?;
        lines.by_ref().take(group.len()).try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    let change = transaction.install_size_change()?.saturating_mul(1024);
    let direction = if change < 0 { "less" } else { "more" };
    Ok(writeln!(
        out,
        "Download: {}. Installed size: {} {direction}.",
        DecimalBytes(download),
        DecimalBytes(change.unsigned_abs())
    )?)
}

/// An arrow leads from a package to each one that it requires, and a dashed one to each that it recommends.
fn graph(pool: &Pool, steps: &[Step], out: &mut dyn Write) -> Result<()> {
    let members: SolvableSet = steps.iter().map(|step| step.id).collect();
    writeln!(out, "digraph {{\n  node [shape=box];")?;
    for &Step { action, id, .. } in steps {
        let color = if pool.is_installed(id) { ", color=red" } else { "" };
        writeln!(out, "  p{id} [label={}{color}];", dot_string(&format!("{action} {}", pool.display(id))))?;
        for (kind, style) in [(DepKind::Requires, ""), (DepKind::Recommends, " [style=dashed]")] {
            let needed: SolvableSet = pool
                .deps(id, kind)
                .iter()
                .flat_map(|&dep| pool.each_provider(dep))
                .filter(|&other| other != id && members.contains(other))
                .collect();
            needed.iter().try_for_each(|other| writeln!(out, "  p{id} -> p{other}{style};"))?;
        }
    }
    Ok(writeln!(out, "}}")?)
}
