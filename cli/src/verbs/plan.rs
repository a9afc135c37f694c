//! The verbs that plan a change, and `why`.

use std::io::Write;

use serde_json::{Value, json};
use solv_formats::Result;
use solv_formats::explanation::{to_dot, to_json};
use solv_system::report::{explanations, json_text};
use solv_system::{Plan, Request, is_environment};

use super::terminal::{with_spinner, write_with_headings};
use super::{Common, NOTHING};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// Print a graph for Graphviz
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    /// Leave out what is only recommended
    #[arg(long)]
    no_recommends: bool,
    /// Take no package whose name fits this pattern
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Remove the installed packages that are in the way. `remove` always may, and so may `install` on Debian
    #[arg(long)]
    allow_removal: bool,
    /// Allow the removal of essential and protected packages
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[group(required = true, multiple = true)]
pub(crate) struct Wishes {
    /// Ask about the plan that installs these
    #[arg(long, value_name = "SPEC", num_args = 1..)]
    install: Vec<String>,
    /// Ask about the plan that removes these
    #[arg(long, value_name = "SPEC", num_args = 1..)]
    remove: Vec<String>,
    /// Ask about the plan that upgrades these, or everything
    #[arg(long, value_name = "SPEC", num_args = 0..)]
    upgrade: Option<Vec<String>>,
}

impl Options {
    fn plan(&self, request: Request) -> Result<Plan> {
        let mut system = self.common.sources.load_with(&[], request.install.iter().any(|spec| is_environment(spec)))?;
        let request = system.with_environments(&request, &self.common.sources.fetcher())?;
        let request = Request {
            exclude: self.exclude.clone(),
            recommends: self.no_recommends.then_some(false),
            allows_removal: self.allow_removal.then_some(true),
            force: self.force,
            ..request
        };
        with_spinner("Solving", || system.plan(&request, &mut self.common.interrupt()))
    }

    fn print(&self, plan: &Plan, out: &mut dyn Write) -> Result<u8> {
        match (self.dot, self.common.json) {
            (true, _) => write!(out, "{}", plan.to_dot()),
            (_, true) => writeln!(out, "{}", plan.to_json()),
            _ => write_with_headings(&plan.to_string(), out),
        }?;
        Ok(if plan.problems().is_empty() { 0 } else { NOTHING })
    }
}

pub(super) fn run(request: Request, options: &Options, out: &mut dyn Write) -> Result<u8> {
    options.print(&options.plan(request)?, out)
}

pub(super) fn why(package: &str, wishes: Wishes, options: &Options, out: &mut dyn Write) -> Result<u8> {
    let Wishes { install, remove, upgrade } = wishes;
    let plan = options.plan(Request { install, remove, upgrade, ..Request::default() })?;
    if !plan.problems().is_empty() {
        return options.print(&plan, out);
    }
    let Ok(reasons) = plan.why(package, &mut options.common.interrupt())?.map_err(crate::warn) else {
        return Ok(NOTHING);
    };
    match (options.dot, options.common.json) {
        (true, _) => write!(out, "{}", reasons.iter().map(to_dot).collect::<String>()),
        (_, true) => writeln!(
            out,
            "{}",
            json_text(&json!({"reasons": reasons.iter().map(to_json).collect::<Value>(), "problems": []}))
        ),
        _ => write_with_headings(&explanations(&reasons), out),
    }?;
    Ok(0)
}
