//! Running dpkg, with the hooks and the logs around it.

use std::ffi::OsString;
use std::io::Write;
use std::process::Command;

use super::log::Logs;
use super::progress::Progress;
use super::step::{Action, Step, hook_input};
use super::{is_dry_run, relay};
use crate::config::Config;
use crate::error::InFile;
use crate::hooks::{run_hooks, run_informed_hooks};
use crate::lock::SYSTEM;
use crate::{Error, Result};

/// Keeps a command line well within the system's limit.
const MOST_OPERANDS: usize = 400;

impl Action {
    fn options(self) -> &'static [&'static str] {
        match self {
            Self::Unpack => &["--unpack", "--auto-deconfigure"],
            Self::Configure => &["--configure"],
            // What depends on a package may outlast it for a moment. The marks are checked as a whole.
            Self::Remove => &["--force-depends", "--remove"],
            Self::Purge => &["--force-depends", "--purge"],
        }
    }

    fn doing(self) -> &'static str {
        match self {
            Self::Unpack => "unpacking",
            Self::Configure => "configuring",
            Self::Remove => "removing",
            Self::Purge => "purging",
        }
    }
}

/// One run of dpkg.
struct Call {
    arguments: Vec<OsString>,
    /// Such as `unpacking a, b`.
    purpose: String,
}

impl Call {
    fn of(steps: &[Step]) -> Self {
        let forces = std::collections::BTreeSet::from_iter(steps.iter().filter_map(|step| step.force));
        let options = forces.into_iter().chain(steps[0].action.options().iter().copied()).map(OsString::from);
        let names: Vec<_> = steps.iter().take(5).map(|step| step.name.as_str()).collect();
        Self {
            arguments: options.chain(steps.iter().map(Step::operand)).collect(),
            purpose: format!("{} {}", steps[0].action.doing(), names.join(", ")),
        }
    }

    fn all(mut steps: &[Step], config: &Config) -> Vec<Self> {
        let configures_rest =
            config.is_on("DPkg::ConfigurePending", config.find("PackageManager::Configure") != Some("no"));
        // The last call takes these along, and runs the triggers.
        while configures_rest && let [rest @ .., Step { action: Action::Configure, .. }] = steps {
            steps = rest;
        }
        // A cycle can only be configured in one call.
        let runs = steps
            .chunk_by(|a, b| a.action == b.action)
            .flat_map(|run| run.chunks(if run[0].action == Action::Configure { run.len() } else { MOST_OPERANDS }));
        let rest =
            Self { arguments: vec!["--configure".into(), "--pending".into()], purpose: "configuring packages".into() };
        runs.map(Self::of).chain(configures_rest.then_some(rest)).collect()
    }

    fn with_options(&self, config: &Config) -> Vec<OsString> {
        let options =
            config.list("DPkg::Options").chain(config.is_on("DPkg::NoTriggers", false).then_some("--no-triggers"));
        options.map(OsString::from).chain(self.arguments.iter().cloned()).collect()
    }

    fn run(&self, config: &Config, logs: &mut Logs, progress: &mut Progress<'_>) -> Result<()> {
        let complete = |command: &mut Command, status: i32| {
            command.args(["--status-fd", &status.to_string()]).args(self.with_options(config));
            command.envs(config.find("DPkg::Path").map(|path| ("PATH", path)));
            command.envs(SYSTEM.lock().is_held().then_some(("DPKG_FRONTEND_LOCKED", "true")));
        };
        progress.tell("pmstatus", "dpkg-exec", "Running dpkg");
        let (program, mut hear) = (program(config), |line: &str| progress.hear(line));
        let status = relay::run(program, config, complete, logs.terminal.as_mut(), &mut hear).in_file(program)?;
        let failure = || Error(format!("Sub-process {program} failed ({status}) while {}", self.purpose));
        status.success().then_some(()).ok_or_else(failure)
    }
}

fn program(config: &Config) -> &str {
    let path = config.find("Dir::Bin::dpkg").unwrap_or("dpkg");
    crate::child::chroot_of(config).and_then(|root| path.strip_prefix(root)).unwrap_or(path)
}

/// Progress goes to `status`, in the lines of apt's `APT::Status-Fd`.
pub fn run(steps: &[Step], config: &Config, status: &mut dyn Write) -> Result<()> {
    if steps.is_empty() {
        return Ok(());
    }
    let calls = Call::all(steps, config);
    if is_dry_run(config) {
        for call in calls.iter().filter(|_| config.is_on("Debug::pkgDPkgPM", false)) {
            let arguments = call.with_options(config).join(std::ffi::OsStr::new(" "));
            _ = writeln!(std::io::stderr(), "{} {}", program(config), arguments.display());
        }
        return Ok(());
    }
    run_hooks(config, "DPkg::Pre-Invoke")?;
    run_informed_hooks(config, "DPkg::Pre-Install-Pkgs", |protocol| hook_input(steps, config, protocol))?;
    let had_lock = SYSTEM.lock().release_inner();
    let (mut logs, mut progress) = (Logs::start(config, steps), Progress::new(steps, status));
    let outcome = calls.iter().try_for_each(|call| call.run(config, &mut logs, &mut progress));
    logs.end(outcome.as_ref().err());
    let relocked = if had_lock { SYSTEM.lock().acquire_inner(config) } else { Ok(()) };
    outcome.and(relocked).and(run_hooks(config, "DPkg::Post-Invoke"))
}
