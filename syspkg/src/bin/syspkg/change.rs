//! The verbs that change packages: selecting, showing the plan, and committing it.

use solv_syspkg::{Code, Manager, Package, Result};

use crate::terminal::{Terminal, print, say};

fn ids(packages: &[Package]) -> Vec<String> {
    packages.iter().map(|package| package.summary.id.clone()).collect()
}

/// With nobody to ask, what only the named packages needed stays.
pub fn remove(manager: &mut Manager, names: &[String], mut alone: bool, terminal: &mut Terminal) -> Result<()> {
    manager.preview_removal(names, true)?;
    let named = ids(&manager.selection().removals);
    let dropped = manager.preview_removal(names, alone)?;
    let others = || manager.selection().removals.iter().filter(|package| !named.contains(&package.summary.id));
    let has_dependants = others().flat_map(|package| &package.summary.depends).any(|needed| named.contains(&needed.id));
    if terminal.is_unattended() && !has_dependants {
        others().for_each(|package| say(&format!("{} is no longer needed, and stays\n", package.summary.id)));
        alone = true;
        manager.preview_removal(names, alone)?;
    }
    dropped.iter().for_each(|what| print(&format!("drop     {what}\n")));
    if confirm(manager, &named, terminal)? {
        manager.remove(names, alone)?;
        manager.commit(terminal)?;
    }
    Ok(())
}

/// Commits an installation or an upgrade, which name no package to remove.
pub fn commit(manager: &mut Manager, terminal: &mut Terminal) -> Result<()> {
    if confirm(manager, &[], terminal)? { manager.commit(terminal) } else { Ok(()) }
}

/// Shows the plan. False for a dry run.
fn confirm(manager: &Manager, named: &[String], terminal: &Terminal) -> Result<bool> {
    let mut others = ids(&manager.selection().removals);
    others.retain(|id| !named.contains(id));
    if !terminal.confirm(manager.selection()) {
        Err(Code::Refused.because("no package was changed"))
    } else if terminal.is_unattended() && !others.is_empty() {
        Err(Code::Refused.because(format!("this would also remove {}; give -y to allow that", others.join(", "))))
    } else {
        Ok(!terminal.dry_run)
    }
}
