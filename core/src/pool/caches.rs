//! What is derived from a pool's content: filled on first use, and shared with clones until one of them changes.

use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::Pool;
use super::names::NameIndex;
use super::providers::Resolved;

#[derive(Clone, Default)]
pub(super) struct Caches {
    pub(super) names: Arc<OnceLock<NameIndex>>,
    pub(super) resolved: Arc<OnceLock<Resolved>>,
    /// How many relations were asked for while there was no such cache.
    pub(super) asked: Arc<AtomicUsize>,
    /// The solver's own, of a type that the pool does not know.
    rules: Arc<OnceLock<Box<dyn Any + Send + Sync>>>,
}

/// How far a change reaches. Each kind also drops what the kinds before it drop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    /// Only the solver's rules are affected.
    Rules,
    /// A relation may have other providers now, or there are new relations worth caching.
    Relations,
    /// Packages came or went, or provide other names.
    Providers,
}

impl Pool {
    /// A cache that lasts until the next change. All callers must ask for the same type.
    #[inline]
    pub(crate) fn attached_cache<T: Any + Default + Send + Sync>(&self) -> &T {
        self.caches.rules.get_or_init(|| Box::<T>::default()).downcast_ref().expect("a pool has one attached cache")
    }

    /// Whether the two are clones, and neither has changed in a way that touches package rules.
    pub fn shares_rules_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.caches.rules, &other.caches.rules)
    }

    pub(super) fn changed(&mut self, change: Change) {
        reset(&mut self.caches.rules);
        if change >= Change::Relations {
            reset(&mut self.caches.resolved);
            self.caches.asked.store(0, Ordering::Relaxed);
        }
        // An index that is still to be made follows the settings of whichever clone makes it.
        if change >= Change::Providers || self.caches.names.get().is_none() {
            reset(&mut self.caches.names);
        }
    }
}

/// Even an empty cell must be left if it is shared: the other side may still fill it.
fn reset<T>(cell: &mut Arc<OnceLock<T>>) {
    if cell.get().is_some() || Arc::strong_count(cell) > 1 {
        *cell = Arc::default();
    }
}
