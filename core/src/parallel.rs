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

/// Hands out the numbers below a limit, each to the first thread that asks for one.
pub struct Turns {
    next: AtomicUsize,
    limit: usize,
}

impl Turns {
    /// For the numbers `0..limit`.
    pub fn new(limit: usize) -> Self {
        Self { next: AtomicUsize::new(0), limit }
    }

    /// The numbers that this thread gets, ascending.
    pub fn take(&self) -> impl Iterator<Item = usize> {
        std::iter::repeat_with(|| self.next.fetch_add(1, Ordering::Relaxed)).take_while(|&number| number < self.limit)
    }

    /// Hands out no more.
    pub fn close(&self) {
        self.next.store(self.limit, Ordering::Relaxed);
    }
}

/// Runs `work` on the caller's thread and on up to `helpers` others, as far as the machine has cores for them.
/// The caller's result is first.
pub fn on_each_core<T: Send>(helpers: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    with_helpers(helpers, &work, &work)
}

/// As [`on_each_core`], with other work for the caller's thread.
pub fn with_helpers<T: Send>(helpers: usize, help: impl Fn() -> T + Sync, own: impl FnOnce() -> T) -> Vec<T> {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS));
    on_threads(if helpers == 0 { 0 } else { helpers.min(cores() - 1) }, help, own)
}

/// The caller's thread alone will do if no other can be had.
fn on_threads<T: Send>(helpers: usize, help: impl Fn() -> T + Sync, own: impl FnOnce() -> T) -> Vec<T> {
    thread::scope(|scope| {
        let started: Vec<_> =
            (0..helpers).map_while(|_| thread::Builder::new().spawn_scoped(scope, &help).ok()).collect();
        let helped = started.into_iter().map(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        [own()].into_iter().chain(helped).collect()
    })
}

/// Maps items whose work mostly waits, as for a server, and so is worth more threads than there are cores.
pub fn map_waiting<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    const THREADS: usize = 8;
    let turns = Turns::new(items.len());
    let serve = || turns.take().map(|at| (at, work(&items[at]))).collect::<Vec<_>>();
    let mut results: Vec<_> =
        on_threads(items.len().clamp(1, THREADS) - 1, serve, serve).into_iter().flatten().collect();
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// The indexes that pass a test, ascending. Each thread makes a test of its own.
pub(crate) fn filter<F: FnMut(usize) -> bool>(range: Range<usize>, make_test: impl Fn() -> F + Sync) -> Vec<usize> {
    let turns = Turns::new(range.len().div_ceil(CHUNK_LEN));
    let mut found = on_each_core(range.len() / CHUNK_LEN / 2, || {
        let (mut test, mut passed) = (make_test(), Vec::new());
        for start in turns.take().map(|chunk| range.start + chunk * CHUNK_LEN) {
            passed.extend((start..range.end.min(start + CHUNK_LEN)).filter(|&index| test(index)));
        }
        passed
    })
    .concat();
    // This only has to merge runs.
    found.sort();
    found
}
