//! Work for each of many packages, shared among the cores.

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

use crate::parallel::{Turns, with_helpers};
use crate::{DepKind, Error, Interrupt, Pool, Result, SolvableId};

/// How many packages' data fits the processor's nearest caches.
const CHUNK_LEN: usize = 32;

/// Making the rules of fewer packages is done before another thread has started.
const WORTH_A_THREAD: usize = 160;

/// Runs `work` for each package, from the last to the first, as far as one thread can tell. Each thread has one of
/// `workers` to itself, and more are added as needed. The error is the one that a single thread would have met.
pub(super) fn for_each_package<W: Default + Send>(
    pool: &Pool,
    ids: &[SolvableId],
    workers: &mut Vec<W>,
    interrupt: &mut Interrupt,
    work: impl Fn(&mut W, SolvableId) -> Result<()> + Sync,
) -> Result<()> {
    let turns = Turns::new(ids.len().div_ceil(CHUNK_LEN));
    let (is_interrupted, idle) = (AtomicBool::new(false), Mutex::new(workers));
    let take_chunks = |interrupt: &mut Interrupt| -> Option<(usize, Error)> {
        let (mut worker, mut failure) = (idle.lock().pop().unwrap_or_default(), None);
        for number in turns.take() {
            let chunk = ids.rchunks(CHUNK_LEN).nth(number).unwrap_or_default();
            prefetch(pool, chunk);
            let mut rest = chunk.iter().rev().take_while(|_| !is_interrupted.load(Ordering::Relaxed));
            if let Err(error) = rest.try_for_each(|&id| {
                interrupt.step().inspect_err(|_| is_interrupted.store(true, Ordering::Relaxed))?;
                work(&mut worker, id)
            }) {
                turns.close();
                failure = Some((number, error));
            }
        }
        idle.lock().push(worker);
        failure
    };
    let failures = match ids.len() / WORTH_A_THREAD {
        0 => return take_chunks(interrupt).map_or(Ok(()), |(_, error)| Err(error)),
        helpers => with_helpers(helpers, || take_chunks(&mut Interrupt::never()), || take_chunks(interrupt)),
    };
    failures.into_iter().flatten().min_by_key(|&(number, _)| number).map_or(Ok(()), |(_, error)| Err(error))
}

/// Reads what the rules of these packages will need. A first solve mostly waits for memory, and in loops as tight as
/// these the waits overlap.
fn prefetch(pool: &Pool, ids: &[SolvableId]) {
    black_box(ids.iter().map(|&id| pool.solvable(id).name).max());
    let mut deps = Vec::with_capacity(16 * ids.len());
    for &id in ids {
        deps.push(pool.solvable(id).name);
        deps.extend_from_slice(pool.all_deps_from(id, DepKind::Conflicts));
    }
    pool.prefetch_providers(deps);
}
