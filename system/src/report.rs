//! What the texts and the JSON of all answers have in common.

use serde_json::Value;
use solv_core::{Explanation, one_line};

/// Indented, without a line end at the end, and safe to print on a terminal.
pub fn json_text(value: &Value) -> String {
    // JSON escapes only the lowest control characters by itself.
    let mut text = String::new();
    for c in format!("{value:#}").chars() {
        if c.is_control() && c != '\n' { text += &format!("\\u{:04x}", c as u32) } else { text.push(c) }
    }
    text
}

/// With blank lines between them.
pub fn explanations(all: &[Explanation]) -> String {
    all.iter().map(|explanation| format!("{explanation}\n")).collect::<Vec<_>>().join("\n")
}

/// Rows of cells, in columns.
pub fn table(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}", width = width.min(48)));
        one_line(cells.collect::<Vec<_>>().join("  ").trim_end().replace('\n', " "))
    };
    rows.iter().map(line).collect()
}

/// The first few names in the alphabet, and how many more there are.
pub(crate) fn some_of(names: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 5;
    let names: Vec<_> = names.collect::<std::collections::BTreeSet<_>>().into_iter().collect();
    match names.split_at_checked(SHOWN) {
        Some((first, rest @ [_, _, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
