//! Making the rules of a whole pool. Where that takes long, it is done in instalments, so that no one solve pays for it.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::builder::{Builder, Sorted};
use super::parallel::for_each_package;
use super::{Compiled, Generator};
use crate::{Interrupt, Result, SolvableId};

/// An instalment ends with the first step after this time.
const INSTALMENT: Duration = Duration::from_millis(40);
/// The pool is gone through in so many slices.
const SLICES: usize = 16;
/// Few pools have more.
pub(super) const USUAL_RULES_PER_PACKAGE: usize = 16;

/// How far the work has come.
pub(super) enum Whole {
    /// With the packages that are left, and the number of rules at which to give up.
    Making(Vec<Builder>, Vec<SolvableId>, usize),
    Sorted(Box<Sorted>),
    Done(Box<Compiled>),
    /// There are too many, or one package's cannot be made.
    GivenUp,
}

impl Whole {
    pub(super) fn new(generator: Generator, limit: usize) -> Self {
        Self::Making(Vec::new(), generator.pool.solvables().collect(), limit)
    }

    /// Does one instalment.
    pub(super) fn advance(mut self, generator: Generator, interrupt: &mut Interrupt) -> Result<Self> {
        let (pool, start) = (generator.pool, Instant::now());
        while start.elapsed() < INSTALMENT {
            self = match self {
                Self::Making(builders, left, _) if left.is_empty() => {
                    Self::Sorted(Box::new(Sorted::new(pool, builders)))
                }
                Self::Making(mut builders, mut left, limit) => {
                    let slice = left.split_off(left.len().saturating_sub(1 + pool.solvable_limit() / SLICES));
                    let gave_up = OnceLock::new();
                    for_each_package(pool, &slice, &mut builders, interrupt, |builder, id| {
                        builder.reserve(USUAL_RULES_PER_PACKAGE * pool.solvable_limit());
                        if gave_up.get().is_none()
                            && (builder.add_package(generator, id).is_err() || builder.len() > limit)
                        {
                            _ = gave_up.set(());
                        }
                        Ok(())
                    })?;
                    if gave_up.get().is_some() { Self::GivenUp } else { Self::Making(builders, left, limit) }
                }
                Self::Sorted(sorted) => Self::Done(Box::new(Compiled::indexed(
                    pool.solvables().chain([SolvableId::SYSTEM]).collect(),
                    *sorted,
                ))),
                Self::Done(_) | Self::GivenUp => break,
            };
        }
        Ok(self)
    }
}
