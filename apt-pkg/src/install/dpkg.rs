//! Running dpkg. It uses no thread, because callers fork before they install.

use std::ffi::OsString;
use std::io::Write;
use std::process::Command;

use super::order::Action;
use super::{Archives, is_dry_run};
use crate::cache::PackageId;
use crate::config::Config;
use crate::depcache::DepCache;
use crate::error::InFile;
use crate::hooks::run_hooks;
use crate::lock::SYSTEM;
use crate::{Error, Result};

/// Keeps a command line well within the system's limit.
const MOST_OPERANDS: usize = 400;

struct Call {
    action: Action,
    /// For each package, its name and what dpkg is given.
    packages: Vec<(String, OsString)>,
}

/// The calls of dpkg, which need nothing of the cache any more.
pub struct Plan(Vec<Call>);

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
            Self::Unpack => "Unpacking",
            Self::Configure => "Configuring",
            Self::Remove => "Removing",
            Self::Purge => "Purging",
        }
    }
}

impl Plan {
    pub(super) fn new(
        marks: &DepCache,
        steps: &[(Action, PackageId)],
        archives: &Archives,
        config: &Config,
    ) -> Result<Self> {
        if config.find("DPkg::Chroot-Directory").is_some_and(|root| root != "/") {
            return Err(Error::new("DPkg::Chroot-Directory is not supported: give dpkg --root in DPkg::Options"));
        }
        let cache = &*marks.cache;
        let package = |&(action, id): &(Action, PackageId)| {
            let name = cache.full_name(id, true);
            let archive = marks
                .incoming(id)
                .and_then(|version| archives.path(version))
                .and_then(|path| std::path::absolute(path).ok());
            let version = if action == Action::Configure { marks.incoming(id) } else { cache[id].current() };
            let operand = match (action, version.or(cache.versions_of(id).last().copied())) {
                (Action::Unpack, _) => {
                    archive.ok_or_else(|| Error(format!("The archive of {name} has not been fetched")))?.into()
                }
                (_, Some(version)) => format!("{}:{}", cache.str(cache[id].name), cache.arch_of(version)).into(),
                (_, None) => name.clone().into(),
            };
            Ok((name, operand))
        };
        // A cycle can only be configured in one call.
        let runs = steps
            .chunk_by(|a, b| a.0 == b.0)
            .flat_map(|run| run.chunks(if run[0].0 == Action::Configure { run.len() } else { MOST_OPERANDS }));
        let calls =
            runs.map(|run| Ok(Call { action: run[0].0, packages: run.iter().map(package).collect::<Result<_>>()? }));
        calls.collect::<Result<_>>().map(Self)
    }

    /// Progress goes to `status`, in the lines of apt's `APT::Status-Fd`.
    pub fn run(&self, config: &Config, status: &mut dyn Write) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        if is_dry_run(config) {
            return self.call_all(config, status);
        }
        let unpacked = self.0.iter().filter(|call| call.action == Action::Unpack).flat_map(|call| &call.packages);
        let archives: String = unpacked.map(|(_, path)| format!("{}\n", path.display())).collect();
        run_hooks(config, "DPkg::Pre-Invoke", "")?;
        run_hooks(config, "DPkg::Pre-Install-Pkgs", &archives)?;
        let had_lock = SYSTEM.lock().release_inner();
        let outcome = self.call_all(config, status);
        let relocked = if had_lock { SYSTEM.lock().acquire_inner(config) } else { Ok(()) };
        outcome.and(relocked).and(run_hooks(config, "DPkg::Post-Invoke", ""))
    }

    fn call_all(&self, config: &Config, status: &mut dyn Write) -> Result<()> {
        let rest = Call { action: Action::Configure, packages: vec![("dpkg-exec".into(), "--pending".into())] };
        let (total, mut done) = (self.0.iter().map(|call| call.packages.len()).sum::<usize>() + 1, 0);
        let configures = config.find("PackageManager::Configure") != Some("no");
        let configures_rest = config.is_on("DPkg::ConfigurePending", configures);
        for Call { action, packages } in self.0.iter().chain(configures_rest.then_some(&rest)) {
            let (name, percent) = (&packages[0].0, 100.0 * done as f64 / total as f64);
            let subject = if done + 1 == total { "packages" } else { name };
            // A reader that has gone must not stop dpkg halfway.
            _ = status.write_all(format!("pmstatus:{name}:{percent:.4}:{} {subject}\n", action.doing()).as_bytes());
            dpkg(config, *action, packages).inspect_err(|error| {
                _ = status.write_all(format!("pmerror:{name}:{percent:.4}:{error}\n").as_bytes())
            })?;
            done += packages.len();
        }
        Ok(())
    }
}

fn dpkg(config: &Config, action: Action, packages: &[(String, OsString)]) -> Result<()> {
    let program = config.find("Dir::Bin::dpkg").unwrap_or("dpkg");
    let mut command = Command::new(program);
    command.args(config.list("DPkg::Options")).args(config.is_on("DPkg::NoTriggers", false).then_some("--no-triggers"));
    command.args(action.options()).args(packages.iter().map(|(_, operand)| operand));
    if config.is_on("Debug::pkgDPkgPM", false) {
        let arguments: Vec<_> = command.get_args().map(|argument| argument.to_string_lossy()).collect();
        _ = writeln!(std::io::stderr(), "{program} {}", arguments.join(" "));
    }
    if is_dry_run(config) {
        return Ok(());
    }
    command.envs(config.find("DPkg::Path").map(|path| ("PATH", path)));
    command.envs(SYSTEM.lock().is_held().then_some(("DPKG_FRONTEND_LOCKED", "true")));
    let status = command.current_dir(config.find("DPkg::Run-Directory").unwrap_or("/")).status().in_file(program)?;
    let names: Vec<_> = packages.iter().take(5).map(|(name, _)| name.as_str()).collect();
    let failure =
        || Error(format!("{program} failed ({status}) while {} {}", action.doing().to_lowercase(), names.join(", ")));
    status.success().then_some(()).ok_or_else(failure)
}
