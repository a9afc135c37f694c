//! Sharing work among threads. They end with the call, because hosts fork, and no result depends on their number.

use std::ops::Range;
use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Each of our jobs has a serial part that leaves nothing to gain from more.
const MOST_THREADS: usize = 4;

/// Light tests of this many items take about as long as starting a thread.
const CHUNK_LEN: usize = 4096;

/// Runs `work` on the caller's thread and on up to `helpers` others, as far as the machine has cores for them.
/// The caller's result is first.
pub fn on_each_core<T: Send>(helpers: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    with_helpers(helpers, &work, &work)
}

/// As [`on_each_core`], with other work for the caller's thread.
pub fn with_helpers<T: Send>(helpers: usize, help: impl Fn() -> T + Sync, own: impl FnOnce() -> T) -> Vec<T> {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS));
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, &help).ok();
        let started: Vec<_> = (1..=helpers).take_while(|&nth| nth < cores()).map_while(start).collect();
        let helped = started.into_iter().map(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        [own()].into_iter().chain(helped).collect()
    })
}

/// The indexes that pass a test, ascending. Each thread makes a test of its own.
pub(crate) fn filter<F: FnMut(usize) -> bool>(range: Range<usize>, make_test: impl Fn() -> F + Sync) -> Vec<usize> {
    let next = AtomicUsize::new(range.start);
    let mut found = on_each_core(range.len() / CHUNK_LEN / 2, || {
        let starts = std::iter::repeat_with(|| next.fetch_add(CHUNK_LEN, Ordering::Relaxed));
        let (mut test, mut passed) = (make_test(), Vec::new());
        for start in starts.take_while(|&start| start < range.end) {
            passed.extend((start..range.end.min(start + CHUNK_LEN)).filter(|&index| test(index)));
        }
        passed
    })
    .concat();
    // This only has to merge runs.
    found.sort();
    found
}
