//! Talking to the user. Questions and progress go to standard error.

use std::collections::{BTreeSet, HashMap};
use std::io::{IsTerminal, Write, stderr, stdin, stdout};

use solv_syspkg::{Code, Error, Form, Input, InputKind, Observer, Progress, Selection};

pub struct Terminal {
    pub yes: bool,
    pub dry_run: bool,
    pub accept_terms: bool,
    pub answers: HashMap<String, String>,
    /// The names of the questions that have come up.
    pub asked: BTreeSet<String>,
    pub has_warned: bool,
}

pub fn answer(word: &str) -> Result<(String, String), &'static str> {
    word.split_once('=').map(|(name, value)| (name.into(), value.into())).ok_or("expected NAME=VALUE")
}

/// A package's texts must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

pub fn print(text: &str) {
    _ = stdout().write_all(printable(text).as_bytes());
}

pub fn say(text: &str) {
    let erase_progress = if stderr().is_terminal() { "\r\x1b[K" } else { "" };
    _ = write!(stderr(), "{erase_progress}{}", printable(text));
}

/// `None` at the end of the input.
fn prompt(question: &str) -> Option<String> {
    say(question);
    stdin().lines().next()?.ok().map(|line| line.trim().into())
}

fn agrees(question: &str) -> bool {
    prompt(&format!("{question} [yes/No] ")).is_some_and(|line| matches!(&*line.to_lowercase(), "y" | "yes"))
}

impl Terminal {
    /// Whether a change would be made that nobody has agreed to.
    pub fn is_unattended(&self) -> bool {
        !(self.yes || self.dry_run || stdin().is_terminal())
    }

    /// Shows a selection. It is only asked about on a terminal.
    pub fn confirm(&self, Selection { installs, removals, kept_back }: &Selection) -> bool {
        kept_back.iter().for_each(|id| say(&format!("{id} is kept back: `syspkg install {id}` tells why\n")));
        let removed =
            removals.iter().map(|package| format!("remove   {} {}\n", package.summary.id, package.summary.release));
        let installed = installs.iter().map(|package| match &package.installed {
            Some((_, old)) => format!("replace  {} {old} by {}\n", package.summary.id, package.summary.release),
            None => format!("install  {} {}\n", package.summary.id, package.summary.release),
        });
        let plan: String = removed.chain(installed).collect();
        print(if plan.is_empty() { "No package changes.\n" } else { &plan });
        plan.is_empty() || self.yes || self.dry_run || !stdin().is_terminal() || agrees("Go ahead?")
    }

    /// The inner `None` takes the default.
    fn answer(&self, Input { name, label, help, kind, default }: &Input<'_>) -> Option<Option<String>> {
        if self.yes || self.answers.contains_key(*name) {
            return Some(self.answers.get(*name).cloned());
        }
        let choices = match kind {
            InputKind::Text { .. } => String::new(),
            InputKind::Number { min, max, .. } => format!(" ({min} to {max})"),
            InputKind::Check { enabled, disabled } => format!(" ({enabled} or {disabled})"),
            InputKind::Select { options } => format!(" ({})", options.join(", ")),
        };
        say(&if help.is_empty() { String::new() } else { format!("{help}\n") });
        let mut lines = std::iter::from_fn(|| prompt(&format!("{label}{choices} [{default}]: ")));
        lines.find(|line| line.is_empty() || kind.admits(line)).map(|line| Some(line).filter(|line| !line.is_empty()))
    }
}

impl Observer for Terminal {
    fn progress(&mut self, Progress { activity, step, steps, done, total }: Progress) {
        if stderr().is_terminal() {
            let counter = if steps > 1 { format!(" {step} of {steps}") } else { String::new() };
            say(&match total.filter(|&total| done < total) {
                // Commands may print, so nothing is left standing in their line.
                Some(total) if activity != solv_syspkg::Activity::Configure => {
                    format!("{}{counter}: {}%", activity.text(), u128::from(done) * 100 / u128::from(total))
                }
                _ => String::new(),
            });
        }
    }

    fn warn(&mut self, warning: Error) {
        self.has_warned = true;
        say(&format!("syspkg: warning: {warning}\n"));
    }

    fn note(&mut self, text: &str) {
        say(&format!("syspkg: {text}\n"));
    }

    fn go_on(&mut self) -> solv_syspkg::Result<()> {
        let Some(name) = self.answers.keys().filter(|name| !self.asked.contains(*name)).min() else { return Ok(()) };
        let known = Vec::from_iter(self.asked.iter().cloned()).join(", ");
        let hint = if known.is_empty() { String::new() } else { format!(", only for {known}") };
        Err(Code::Invalid.because(format!("no package asks for {name}{hint}")))
    }

    fn ask(&mut self, form: &Form<'_>) -> Option<Vec<Option<String>>> {
        if let Some(terms) = form.terms.filter(|_| !self.accept_terms) {
            agrees(&format!("The terms of {}:\n\n{}\n\nAccept terms of use?", form.name, terms.trim_end()))
                .then_some(())?;
        }
        if !self.yes && form.inputs.iter().any(|input| !self.answers.contains_key(input.name)) {
            say(&format!("Settings for {}\n", form.name));
        }
        self.asked.extend(form.inputs.iter().map(|input| input.name.into()));
        form.inputs.iter().map(|input| self.answer(input)).collect()
    }
}
