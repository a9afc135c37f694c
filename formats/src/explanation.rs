//! Explanations for programs: as JSON, and as a graph for Graphviz.

use std::collections::BTreeSet;
use std::fmt::Write;

use serde_json::{Value, json};
use solv_core::solver::{Fact, Line, Literal, RuleKind};
use solv_core::{Explanation, Pool, SolvableId};

/// A package's `name`, `version`, `arch` and `repo`. What it lacks is null.
pub fn package_json(pool: &Pool, id: SolvableId) -> Value {
    let solvable = pool.solvable(id);
    let [name, version, arch] =
        [solvable.name, solvable.evr, solvable.arch].map(|text| (!text.is_null()).then(|| pool.str(text).to_string()));
    let repo = pool.repo_of(id).and_then(|repo| repo.name()).map(ToString::to_string);
    json!({"name": name, "version": version, "arch": arch, "repo": repo})
}

fn packages(explanation: &Explanation) -> BTreeSet<SolvableId> {
    explanation.facts.iter().flat_map(|fact| &fact.literals).map(|literal| literal.solvable()).collect()
}

/// `NothingProvides` as `nothing-provides`.
fn kind_name(kind: RuleKind) -> String {
    let hyphenated = format!("{kind:?}")
        .chars()
        .flat_map(|letter| letter.is_uppercase().then_some('-').into_iter().chain([letter]))
        .collect::<String>();
    hyphenated[1..].to_lowercase()
}

/// The whole explanation, in the shape that `docs/explanations.md` gives.
pub fn to_json(explanation: &Explanation) -> Value {
    let pool = &explanation.pool;
    let fact = |fact: &Fact| {
        let ids = |side: fn(Literal) -> Option<SolvableId>| {
            fact.literals.iter().filter_map(|&literal| Some(side(literal)?.index())).collect::<Vec<_>>()
        };
        json!({
            "kind": kind_name(fact.info.kind),
            "text": fact.text,
            "package": fact.info.solvable.map(SolvableId::index),
            "dependency": (!fact.info.dep.is_null()).then(|| pool.display(fact.info.dep).to_string()),
            "if_all": ids(Literal::negative),
            "then_any": ids(Literal::positive),
        })
    };
    let packages = packages(explanation).into_iter().map(|id| (id.to_string(), package_json(pool, id)));
    json!({
        "summary": explanation.summary,
        "tree": lines_json(&explanation.tree),
        "facts": explanation.facts.iter().map(fact).collect::<Value>(),
        "packages": packages.collect::<serde_json::Map<_, _>>(),
        "notes": explanation.notes,
        "ways_out": explanation.ways_out,
    })
}

fn lines_json(lines: &[Line]) -> Value {
    lines
        .iter()
        .map(|line| json!({"text": line.text, "facts": line.facts, "children": lines_json(&line.children)}))
        .collect()
}

/// Any text as a Graphviz string that shows just that text.
pub fn dot_string(text: &str) -> String {
    let plain = text.replace(char::is_control, "\u{fffd}");
    format!("\"{}\"", plain.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

/// The explanation's tree as a graph. The ends of its chains, where the cause lies, are red.
pub fn to_dot(explanation: &Explanation) -> String {
    let mut dot =
        format!("digraph {{\n  node [shape=box];\n  n0 [label={}, style=bold];\n", dot_string(&explanation.summary));
    let (mut stack, mut count) = (vec![(0, &explanation.tree)], 0);
    while let Some((parent, lines)) = stack.pop() {
        for line in lines {
            count += 1;
            let color = if line.children.is_empty() && !explanation.ways_out.is_empty() { ", color=red" } else { "" };
            _ = writeln!(dot, "  n{count} [label={}{color}];\n  n{parent} -> n{count};", dot_string(&line.text));
            stack.push((count, &line.children));
        }
    }
    dot + "}\n"
}
