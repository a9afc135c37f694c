//! Sharing work among threads, which end with the call.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;

/// More than most machines' cores can serve, because the threads often wait for servers.
const THREADS: usize = 8;

/// The results are in the order of the items.
pub(super) fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let (next, results) = (AtomicUsize::new(0), Mutex::new(BTreeMap::new()));
    let serve = || {
        while let at = next.fetch_add(1, Ordering::Relaxed)
            && let Some(result) = items.get(at).map(&work)
        {
            results.lock().insert(at, result);
        }
    };
    std::thread::scope(|scope| {
        // The caller's thread alone will do if no other can be had.
        (1..THREADS.min(items.len())).for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, serve));
        serve();
    });
    results.into_inner().into_values().collect()
}
