//! What a check has found, as text and as JSON.

use std::fmt;

use serde_json::{Value, json};
use solv_core::{Explanation, Pool, SolvableId, SolvableSet, one_line};
use solv_formats::explanation::{package_json, to_json};

use super::FileConflict;
use crate::policy::name_of;
use crate::report::{json_text, some_of};

/// The text shows the chains of so many groups, and the causes of so many. JSON has them all.
const EXPLAINED_GROUPS: usize = 20;
const SHOWN_GROUPS: usize = 80;

/// The packages that cannot be installed for one reason.
#[derive(Clone)]
pub struct Group {
    /// Such as `nothing provides libfoo.so.1`.
    pub cause: String,
    /// Those that it breaks directly come first.
    pub packages: Vec<SolvableId>,
    /// The proof for a package that it breaks directly.
    pub explanation: Explanation,
}

/// The result of a [`Check`](super::Check). It prints as a list of causes.
#[derive(Clone, Default)]
pub struct Report {
    /// The pool that the ids belong to: the system's, with source packages behind them.
    pub pool: Pool,
    /// The packages that were looked at.
    pub checked: SolvableSet,
    /// The largest first.
    pub groups: Vec<Group>,
    /// The broken packages that are so even without the removal that was asked about.
    pub known: SolvableSet,
    /// With a baseline, what was broken there and is not now.
    pub mended: Option<Vec<SolvableId>>,
    /// If they were looked for.
    pub file_conflicts: Vec<FileConflict>,
    /// A message for each spec that matches nothing.
    pub unmatched: Vec<String>,
    /// False if the time limit has cut it short.
    pub is_complete: bool,
}

impl Report {
    /// The packages that cannot be installed.
    pub fn broken(&self) -> impl Iterator<Item = SolvableId> + '_ {
        self.groups.iter().flat_map(|group| group.packages.iter().copied())
    }

    /// Whether it is complete, and has found nothing that was not known.
    pub fn is_clean(&self) -> bool {
        self.is_complete
            && self.unmatched.is_empty()
            && self.file_conflicts.is_empty()
            && self.broken().all(|id| self.known.contains(id))
    }

    /// One object, in the shape that `docs/checking.md` gives.
    pub fn to_json(&self) -> String {
        let packages =
            |ids: &mut dyn Iterator<Item = SolvableId>| ids.map(|id| package_json(&self.pool, id)).collect::<Value>();
        let broken =
            self.groups.iter().enumerate().flat_map(|(at, group)| group.packages.iter().map(move |&id| (at, id))).map(
                |(at, id)| {
                    let mut package = package_json(&self.pool, id);
                    (package["problem"], package["new"]) = (json!(at), json!(!self.known.contains(id)));
                    package
                },
            );
        let problem = |group: &Group| {
            let mut problem = to_json(&group.explanation);
            (problem["cause"], problem["count"]) = (json!(group.cause), json!(group.packages.len()));
            problem
        };
        let conflict =
            |it: &FileConflict| json!({"packages": packages(&mut it.packages.into_iter()), "paths": it.paths});
        json_text(&json!({
            "checked": self.checked.len(),
            "complete": self.is_complete,
            "broken": broken.collect::<Value>(),
            "problems": self.groups.iter().map(problem).collect::<Value>(),
            "mended": packages(&mut self.mended.iter().flatten().copied()),
            "file_conflicts": self.file_conflicts.iter().map(conflict).collect::<Value>(),
            "unmatched": self.unmatched,
            "steps": [],
        }))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = |ids: &[SolvableId]| one_line(some_of(ids.iter().map(|&id| name_of(&self.pool, id))));
        let new =
            |group: &Group| group.packages.iter().copied().filter(|&id| !self.known.contains(id)).collect::<Vec<_>>();
        let groups: Vec<_> =
            self.groups.iter().map(|group| (group, new(group))).filter(|(_, ids)| !ids.is_empty()).collect();
        for (at, (group, ids)) in groups.iter().enumerate().take(SHOWN_GROUPS) {
            let count = if ids.len() == 1 { "1 package".into() } else { format!("{} packages", ids.len()) };
            writeln!(f, "{count} cannot be installed, as {}: {}", one_line(&group.cause), names(ids))?;
            if at < EXPLAINED_GROUPS {
                group.explanation.to_string().lines().skip(1).try_for_each(|line| writeln!(f, "{line}"))?;
                writeln!(f)?;
            }
        }
        if let Some(rest @ [_, ..]) = groups.get(SHOWN_GROUPS..) {
            writeln!(
                f,
                "{} more causes break {} packages; --json lists them.",
                rest.len(),
                rest.iter().map(|it| it.1.len()).sum::<usize>()
            )?;
        }
        for FileConflict { packages: [a, b], paths } in &self.file_conflicts {
            let more = if paths.len() > 1 { format!(" and {} more", paths.len() - 1) } else { String::new() };
            writeln!(
                f,
                "{}",
                one_line(format_args!(
                    "{} and {} both hold {}{more}",
                    self.pool.display(*a),
                    self.pool.display(*b),
                    paths[0]
                ))
            )?;
        }
        if let Some(mended @ [_, ..]) = self.mended.as_deref() {
            writeln!(f, "Mended ({}): {}", mended.len(), names(mended))?;
        }
        let (checked, broken) = (self.checked.len(), groups.iter().map(|it| it.1.len()).sum::<usize>());
        match (broken, self.mended.is_some() || !self.known.is_empty()) {
            _ if !self.is_complete => {
                writeln!(f, "Stopped at the time limit: of {checked}, at least {broken} cannot be installed.")
            }
            (0, false) => writeln!(f, "Checked {checked}: all can be installed."),
            (_, false) => writeln!(f, "Checked {checked}: {broken} cannot be installed."),
            (_, true) => writeln!(f, "Checked {checked}: {broken} newly cannot be installed."),
        }
    }
}
