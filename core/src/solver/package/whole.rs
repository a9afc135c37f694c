//! Making the rules of a whole pool. Where they are millions, that is done in instalments, so that no solve takes long.

use std::sync::OnceLock;

use super::builder::{Builder, Sorted};
use super::parallel::for_each_package;
use super::{Compiled, Generator};
use crate::{Interrupt, Result, SolvableId};

/// About how many rules one instalment makes. Sorting more than these is one of its own, and so is indexing them.
const INSTALMENT: usize = 500_000;
/// The pool is gone through in so many slices.
const SLICES: usize = 16;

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
        let (pool, mut work) = (generator.pool, 0);
        let count = |builders: &[Builder]| builders.iter().map(Builder::len).sum::<usize>();
        while work < INSTALMENT {
            self = match self {
                Self::Making(builders, left, _) if left.is_empty() => {
                    work = count(&builders);
                    Self::Sorted(Box::new(Sorted::new(pool, builders)))
                }
                Self::Making(mut builders, mut left, limit) => {
                    let slice = left.split_off(left.len().saturating_sub(1 + pool.solvable_limit() / SLICES));
                    let (before, gave_up) = (count(&builders), OnceLock::new());
                    for_each_package(pool, &slice, &mut builders, interrupt, |builder, id| {
                        if gave_up.get().is_none()
                            && (builder.add_package(generator, id).is_err() || builder.len() > limit)
                        {
                            _ = gave_up.set(());
                        }
                        Ok(())
                    })?;
                    work += count(&builders) - before;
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
