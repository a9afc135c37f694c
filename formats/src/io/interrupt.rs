//! Stopping a reader from outside.
//!
//! A reader opens files of its own accord and shares its work among threads, so the request to stop is not passed
//! around. It is attached to those threads, and each [`Input`](super::Input) looks at it.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read};
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::platform::is_readable_within;

/// How often the caller is asked whether to stop.
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How long a reader waits for the caller's last word. The caller may itself be waiting for the reader.
const PATIENCE: Duration = Duration::from_millis(200);
/// As much as a main thread has.
const STACK_SIZE: usize = 8 << 20;

/// What the threads of a reader know of its caller.
#[derive(Clone)]
pub(super) struct Caller {
    wants_stop: Arc<AtomicBool>,
    /// The caller drops what it is sent once it has brought `wants_stop` up to date.
    questions: Sender<Sender<()>>,
}

thread_local! {
    static CALLER: RefCell<Option<Caller>> = const { RefCell::new(None) };
}

impl Caller {
    pub(super) fn of_this_thread() -> Option<Self> {
        CALLER.with_borrow(Clone::clone)
    }

    /// Runs part of a reader on this thread.
    pub(super) fn serve<T>(caller: Option<Self>, work: impl FnOnce() -> T) -> T {
        let before = CALLER.replace(caller);
        let result = work();
        CALLER.set(before);
        result
    }
}

/// Runs `read` on another thread, while this one asks `should_stop` now and then. Once that says yes, any reader that
/// `read` calls fails, and so leaves its repository as it was.
///
/// # Errors
/// If no thread can be started.
pub fn interruptible<T: Send>(should_stop: &mut dyn FnMut() -> bool, read: impl FnOnce() -> T + Send) -> io::Result<T> {
    let (wants_stop, (questions, asked)) = (Arc::<AtomicBool>::default(), mpsc::channel());
    let caller = Caller { wants_stop: Arc::clone(&wants_stop), questions };
    thread::scope(|scope| {
        let reader =
            thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, || Caller::serve(Some(caller), read))?;
        while let _question @ (Ok(_) | Err(RecvTimeoutError::Timeout)) = asked.recv_timeout(POLL_INTERVAL) {
            wants_stop.fetch_or(should_stop(), Ordering::Relaxed);
        }
        Ok(reader.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

/// Tells any thread whether a reader is to stop. The default is that of the reader on this thread, if there is one.
pub struct StopSignal(Option<Arc<AtomicBool>>);

impl Default for StopSignal {
    fn default() -> Self {
        Self(CALLER.with_borrow(|caller| caller.as_ref().map(|it| Arc::clone(&it.wants_stop))))
    }
}

impl StopSignal {
    /// Whether the caller of [`interruptible`] has asked for that.
    pub fn is_raised(&self) -> bool {
        self.0.as_ref().is_some_and(|wants_stop| wants_stop.load(Ordering::Relaxed))
    }
}

/// Fails if the reader on this thread is to stop.
pub(crate) fn check() -> io::Result<()> {
    match StopSignal::default().is_raised() {
        true => Err(io::Error::other(solv_core::Error::Interrupted)),
        false => Ok(()),
    }
}

/// A file that may keep its reader waiting.
pub(super) struct Pipe(pub(super) Arc<File>);

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(caller) = Caller::of_this_thread() else { return self.0.read(buffer) };
        while !is_readable_within(&self.0, POLL_INTERVAL)? {
            check()?;
        }
        let len = self.0.read(buffer)?;
        if len == 0 {
            // Ctrl-C also ends the program that writes to the pipe, and what it has written must not pass for the whole.
            let (question, answered) = mpsc::channel();
            _ = caller.questions.send(question).map(|()| answered.recv_timeout(PATIENCE));
        }
        check().map(|()| len)
    }
}
