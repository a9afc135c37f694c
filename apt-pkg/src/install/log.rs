//! apt's history and terminal logs. One that cannot be written does not stop an installation.

use std::cmp::Ordering;
use std::fs::{self, File, OpenOptions};
use std::io::Write;
use std::os::unix::fs::OpenOptionsExt;

use time::OffsetDateTime;

use super::step::{Action, Step};
use crate::Error;
use crate::config::Config;

const HEADINGS: [&str; 6] = ["Install", "Reinstall", "Upgrade", "Downgrade", "Remove", "Purge"];

pub(super) struct Logs {
    history: Option<File>,
    pub(super) terminal: Option<File>,
}

fn now() -> String {
    let now = OffsetDateTime::now_local().unwrap_or_else(|_| OffsetDateTime::now_utc());
    format!("{}  {:02}:{:02}:{:02}", now.date(), now.hour(), now.minute(), now.second())
}

fn write(log: &mut Option<File>, text: &str) {
    _ = log.as_mut().map(|file| file.write_all(text.as_bytes()));
}

/// The heading that a step stands under, and its text there.
fn entry(step: &Step, steps: &[Step]) -> Option<(&'static str, String)> {
    let [old, new] = [&step.old, &step.new].map(|side| side.as_ref().map_or("", |side| &side.version));
    let is_purged =
        || steps.iter().any(|it| it.action == Action::Purge && (&it.name, &it.arch) == (&step.name, &step.arch));
    let (heading, versions) = match (step.action, step.direction) {
        (Action::Configure, _) => return None,
        (Action::Remove, _) if is_purged() => return None,
        (Action::Remove, _) => ("Remove", old.into()),
        (Action::Purge, _) => ("Purge", old.into()),
        _ if old.is_empty() => ("Install", format!("{new}{}", if step.is_auto { ", automatic" } else { "" })),
        (_, Ordering::Equal) => ("Reinstall", new.into()),
        (_, Ordering::Greater) => ("Upgrade", format!("{old}, {new}")),
        (_, Ordering::Less) => ("Downgrade", format!("{old}, {new}")),
    };
    Some((heading, format!("{}:{} ({versions})", step.name, step.arch)))
}

impl Logs {
    pub(super) fn start(config: &Config, steps: &[Step]) -> Self {
        let open = |key: &str, mode| {
            let path = config.find(key).map(|_| config.path(key))?;
            fs::create_dir_all(path.parent()?).ok()?;
            OpenOptions::new().append(true).create(true).mode(mode).open(path).ok()
        };
        // What a package's script prints may be private.
        let mut logs = Self { history: open("Dir::Log::History", 0o644), terminal: open("Dir::Log::Terminal", 0o640) };
        let entries: Vec<_> = steps.iter().filter_map(|step| entry(step, steps)).collect();
        let user = std::env::var("SUDO_USER").ok().zip(std::env::var("SUDO_UID").ok());
        let mut fields = vec![
            ("Start-Date", now()),
            ("Commandline", config.find("CommandLine::AsString").unwrap_or_default().into()),
            ("Requested-By", user.map(|(name, id)| format!("{name} ({id})")).unwrap_or_default()),
        ];
        let under = |heading| Vec::from_iter(entries.iter().filter(|it| it.0 == heading).map(|it| &*it.1)).join(", ");
        fields.extend(HEADINGS.map(|heading| (heading, under(heading))));
        fields.retain(|(_, value)| !value.is_empty());
        let lines = fields.iter().map(|(name, value)| format!("{name}: {}\n", solv_core::one_line(value)));
        write(&mut logs.history, &format!("\n{}", String::from_iter(lines)));
        write(&mut logs.terminal, &format!("\nLog started: {}\n", now()));
        logs
    }

    pub(super) fn end(mut self, error: Option<&Error>) {
        let error = error.map(|error| format!("Error: {}\n", solv_core::one_line(error))).unwrap_or_default();
        write(&mut self.history, &format!("{error}End-Date: {}\n", now()));
        write(&mut self.terminal, &format!("Log ended: {}\n", now()));
    }
}
