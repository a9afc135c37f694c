//! Two steps on two threads.

use std::sync::mpsc;
use std::thread;

use crate::Result;

/// How many pieces may wait for the second step. They even out the pace of the two.
const WAITING: usize = 3;

/// Has `produce` fill pieces until it returns false with the last one, and hands each to `consume` in order.
///
/// If there is more than one piece, `produce` runs ahead on a thread that ends with the call. The outcome is the same
/// without it: the first error in the order of the pieces. Pieces are used again, so `produce` must reset them.
///
/// # Errors
/// Those of the two steps.
pub fn pipeline<T: Default + Send>(
    mut produce: impl FnMut(&mut T) -> Result<bool> + Send,
    mut consume: impl FnMut(&mut T) -> Result<()>,
) -> Result<()> {
    let mut piece = T::default();
    let mut more = produce(&mut piece)?;
    if more && let Some(result) = in_parallel(&mut piece, &mut produce, &mut consume) {
        return result;
    }
    consume(&mut piece)?;
    while more {
        more = produce(&mut piece)?;
        consume(&mut piece)?;
    }
    Ok(())
}

/// `None`, with nothing done, if no thread can be had.
fn in_parallel<T: Default + Send>(
    first: &mut T,
    produce: &mut (impl FnMut(&mut T) -> Result<bool> + Send),
    consume: &mut impl FnMut(&mut T) -> Result<()>,
) -> Option<Result<()>> {
    thread::scope(|scope| {
        let ((filled, to_consume), (spent, to_fill)) = (mpsc::sync_channel(WAITING), mpsc::channel::<T>());
        let run_ahead = move || {
            loop {
                let mut piece = to_fill.try_recv().unwrap_or_default();
                let result = produce(&mut piece);
                let more = matches!(result, Ok(true));
                if filled.send(result.map(|_| piece)).is_err() || !more {
                    break;
                }
            }
        };
        thread::Builder::new().spawn_scoped(scope, run_ahead).ok()?;
        Some(consume(first).and_then(|()| {
            to_consume.into_iter().try_for_each(|piece| {
                let mut piece = piece?;
                consume(&mut piece).map(|()| _ = spent.send(piece))
            })
        }))
    })
}
