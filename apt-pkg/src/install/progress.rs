//! Turns dpkg's status lines into those of apt's `APT::Status-Fd`.

use std::collections::VecDeque;
use std::io::Write;

use hashbrown::HashMap;

use super::step::{Action, Step};

/// The states that dpkg reports on its way through an action, each with what to say then.
fn states(action: Action) -> &'static [(&'static str, &'static str)] {
    match action {
        Action::Unpack => &[("half-installed", "Preparing"), ("unpacked", "Unpacking")],
        Action::Configure => {
            &[("unpacked", "Preparing to configure"), ("half-configured", "Configuring"), ("installed", "Installed")]
        }
        Action::Remove => &[
            ("half-configured", "Preparing for removal of"),
            ("half-installed", "Removing"),
            ("config-files", "Removed"),
        ],
        Action::Purge => &[("config-files", "Preparing to completely remove"), ("not-installed", "Completely removed")],
    }
}

pub(super) struct Progress<'a> {
    out: &'a mut dyn Write,
    /// By name: the states that are still to come, each with its message.
    expected: HashMap<&'a str, VecDeque<(&'static str, String)>>,
    done: usize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub(super) fn new(steps: &'a [Step], out: &'a mut dyn Write) -> Self {
        let mut expected = HashMap::<_, VecDeque<_>>::new();
        for Step { action, name, arch, .. } in steps {
            let messages = states(*action).iter().map(|&(state, verb)| (state, format!("{verb} {name} ({arch})")));
            expected.entry(name.as_str()).or_default().extend(messages);
        }
        Self { out, total: expected.values().map(VecDeque::len).sum::<usize>() + 1, done: 0, expected }
    }

    /// Colons part the fields, so the subject has no architecture.
    pub(super) fn tell(&mut self, kind: &str, subject: &str, message: &str) {
        let (subject, percent) =
            (subject.split(':').next().unwrap_or(subject), 100.0 * self.done as f64 / self.total as f64);
        // A reader that has gone must not stop dpkg halfway.
        _ = self.out.write_all(format!("{kind}:{subject}:{percent:.4}:{message}\n").as_bytes());
    }

    pub(super) fn hear(&mut self, line: &str) {
        match *Vec::from_iter(line.splitn(4, ": ").map(str::trim)) {
            ["processing", "trigproc", name] => {
                self.tell("pmstatus", name, &format!("Running post-installation trigger {name}"));
            }
            ["status", subject, "error", message] => self.tell("pmerror", subject, message),
            ["status", file, "conffile-prompt", details] => self.tell("pmconffile", file, details),
            ["status", package, state] => {
                let waiting = self.expected.get_mut(package.split(':').next().unwrap_or(package));
                if let Some((_, message)) = waiting.and_then(|waiting| waiting.pop_front_if(|next| next.0 == state)) {
                    self.done += 1;
                    self.tell("pmstatus", package, &message);
                }
            }
            _ => {}
        }
    }
}
