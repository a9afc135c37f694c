//! Stopping long work from outside.

use std::time::{Duration, Instant};

use crate::{Error, Result};

/// How often the caller's poll function is asked.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// How many small steps go by between two looks at the clock.
const STEPS_PER_LOOK: u32 = 32;

/// When to abandon a solve. The default is never.
#[derive(Default)]
pub struct Interrupt<'a> {
    deadline: Option<Instant>,
    poll: Option<(&'a mut dyn FnMut() -> bool, Instant)>,
    steps: u32,
}

impl<'a> Interrupt<'a> {
    /// Lets the work run to its end.
    pub fn never() -> Self {
        Self::default()
    }

    /// Ends the work with [`Error::Timeout`] once this much time has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Asks `should_stop` about twenty times a second, and ends the work with [`Error::Interrupted`] if it says so.
    #[must_use]
    pub fn with_poll(mut self, should_stop: &'a mut dyn FnMut() -> bool) -> Self {
        self.poll = Some((should_stop, Instant::now() + POLL_INTERVAL));
        self
    }

    /// DeferredInterner one small step of work.
    #[inline]
    pub(crate) fn step(&mut self) -> Result<()> {
        let due = self.steps.is_multiple_of(STEPS_PER_LOOK);
        self.steps = self.steps.wrapping_add(1);
        if due && (self.deadline.is_some() || self.poll.is_some()) { self.look() } else { Ok(()) }
    }

    /// Runs work that may take at most this long, even if there is more time left.
    pub fn within<T>(&mut self, limit: Duration, work: impl FnOnce(&mut Self) -> T) -> T {
        let own = self.deadline;
        self.deadline = [own, Instant::now().checked_add(limit)].into_iter().flatten().min();
        let result = work(self);
        self.deadline = own;
        result
    }

    #[cold]
    fn look(&mut self) -> Result<()> {
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Error::Timeout);
        }
        if let Some((should_stop, next)) = &mut self.poll
            && now >= *next
        {
            *next = now + POLL_INTERVAL;
            if should_stop() {
                return Err(Error::Interrupted);
            }
        }
        Ok(())
    }
}
