//! A plan as a table, as JSON and as a graph.

use std::fmt::{self, Write};

use indicatif::DecimalBytes;
use serde_json::{Value, json};
use solv_core::{DepKind, SolvableSet};
use solv_formats::explanation::{dot_string, to_dot, to_json};

use super::{Change, Plan, Step};
use crate::report::{explanations, json_text, table};

impl Plan {
    /// One object, with `steps` and `problems`.
    pub fn to_json(&self) -> String {
        let (steps, problems) = (self.steps.iter().map(Step::to_json), self.problems.iter().map(to_json));
        let mut value = json!({"steps": steps.collect::<Value>(), "problems": problems.collect::<Value>()});
        if !self.notes.is_empty() {
            value["notes"] = json!(self.notes);
        }
        json_text(&value)
    }

    /// For Graphviz. An arrow leads from a package to each one that it requires, and a dashed one to each that it
    /// recommends.
    pub fn to_dot(&self) -> String {
        if !self.problems.is_empty() {
            return self.problems.iter().map(to_dot).collect();
        }
        let (pool, members) = (self.pool(), self.steps.iter().map(|step| step.id).collect::<SolvableSet>());
        let mut dot = String::from("digraph {\n  node [shape=box];\n");
        for &Step { change, id, .. } in &self.steps {
            let color = if change == Change::Remove { ", color=red" } else { "" };
            _ = writeln!(
                dot,
                "  p{id} [label={}{color}];",
                dot_string(&format!("{} {}", change.name(), pool.display(id)))
            );
            for (kind, style) in [(DepKind::Requires, ""), (DepKind::Recommends, " [style=dashed]")] {
                let providers = pool.deps(id, kind).iter().flat_map(|&dep| pool.each_provider(dep));
                let needed: SolvableSet = providers.filter(|&other| other != id && members.contains(other)).collect();
                needed.iter().for_each(|other| _ = writeln!(dot, "  p{id} -> p{other}{style};"));
            }
        }
        dot + "}\n"
    }
}

fn download_size(step: &Step) -> Option<u64> {
    step.package.download_size.filter(|_| step.change != Change::Remove)
}

fn row(step: &&Step) -> Vec<String> {
    let (package, old) = (&step.package, step.replaces.as_ref().map(|old| format!("{old} -> ")).unwrap_or_default());
    let size = download_size(step).map(|size| DecimalBytes(size).to_string()).unwrap_or_default();
    let build = package.build.as_ref().unwrap_or(&package.arch).clone();
    vec![package.name.clone(), old + &package.version, build, format!("{size:>10}"), step.advisories.join(" ")]
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.problems.is_empty() {
            return f.write_str(&explanations(&self.problems));
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "{}", solv_core::one_line(note)))?;
        if self.steps.is_empty() {
            return writeln!(f, "Nothing to do.");
        }
        let mut steps: Vec<_> = self.steps.iter().collect();
        steps.sort_by_key(|step| (step.change, &step.package.name));
        let mut lines = table(&steps.iter().map(row).collect::<Vec<_>>()).into_iter();
        for group in steps.chunk_by(|a, b| a.change == b.change) {
            writeln!(f, "To {} ({}):", group[0].change.name(), group.len())?;
            lines.by_ref().take(group.len()).try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        let download = DecimalBytes(self.steps.iter().filter_map(download_size).fold(0, u64::saturating_add));
        let direction = if self.size_change < 0 { "less" } else { "more" };
        writeln!(
            f,
            "Download: {download}. Installed size: {} {direction}.",
            DecimalBytes(self.size_change.unsigned_abs())
        )
    }
}
