//! What has changed from one lock to the next.

use std::collections::BTreeSet;

use crate::{Lock, Package};

/// A new lock, which has not been written yet.
pub struct Update {
    /// What answers the manifest.
    pub lock: Lock,
    /// A line for each package that differs from the old lock, such as `amd64: curl 8.4 -> 8.5`.
    pub changes: Vec<String>,
    has_same_arches: bool,
}

impl Update {
    /// Whether the old lock answers the manifest too.
    pub fn is_current(&self) -> bool {
        self.has_same_arches && self.changes.is_empty()
    }

    pub(crate) fn new(old: &Lock, lock: Lock) -> Self {
        let mut changes = Vec::new();
        for arch in old.arches.keys().chain(lock.arches.keys()).collect::<BTreeSet<_>>() {
            let [before, after] = [old, &lock].map(|it| it.arches.get(arch).map_or(&[][..], Vec::as_slice));
            let only_in = |own: &[Package], other: &[Package]| -> Vec<Package> {
                let is_same = |a: &Package, b: &Package| {
                    a.identity() == b.identity() && (&a.url, &a.checksum) == (&b.url, &b.checksum)
                };
                own.iter().filter(|it| !other.iter().any(|other| is_same(it, other))).cloned().collect()
            };
            let (mut gone, come) = (only_in(before, after), only_in(after, before));
            let version =
                |it: &Package| it.build.iter().fold(it.version.clone(), |version, build| format!("{version} {build}"));
            for new in &come {
                changes.push(match gone.iter().position(|old| old.name == new.name).map(|at| gone.remove(at)) {
                    Some(old) if old.identity() == new.identity() => {
                        format!("{arch}: {} {} is now {}", new.name, version(new), new.url)
                    }
                    Some(old) => format!("{arch}: {} {} -> {}", new.name, version(&old), version(new)),
                    None => format!("{arch}: + {} {}", new.name, version(new)),
                });
            }
            changes.extend(gone.iter().map(|old| format!("{arch}: - {} {}", old.name, version(old))));
        }
        Self {
            has_same_arches: old.arches.keys().eq(lock.arches.keys()),
            lock,
            changes: changes.into_iter().map(solv_core::one_line).collect(),
        }
    }
}
