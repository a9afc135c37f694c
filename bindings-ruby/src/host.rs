//! The interpreter as `solv-api` sees it during a call.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;
use std::{panic, thread};

use magnus::prelude::*;
use magnus::rb_sys::{AsRawValue, FromRawValue, protect};
use magnus::value::Qtrue;
use magnus::{Error, Ruby, Value};
use solv_api::{Foreign, Host, Object, Slot, Work};

use crate::classes::registry;
use crate::convert::{Origin, bytes_of};
use crate::instance::wrap;

/// How long an interrupt may have to wait.
const PATIENCE: Duration = Duration::from_millis(10);
/// As much as a main thread has.
const STACK_SIZE: usize = 8 << 20;

pub(crate) struct Interpreter<'a> {
    pub(crate) origin: &'a Origin<'a>,
    /// An exception, or a jump such as `throw`. This lies on the stack, where the collector finds it.
    pub(crate) raised: Option<Error>,
    /// Whether there was long work, which may have made a pool grow.
    pub(crate) has_worked: bool,
}

impl Interpreter<'_> {
    /// Runs Ruby code, and keeps what it raises.
    fn attempt<T>(&mut self, code: impl FnOnce(&Origin<'_>) -> Result<T, Error>) -> solv_api::Result<T> {
        code(self.origin).map_err(|error| {
            self.raised = Some(error);
            solv_api::Error::Raised
        })
    }
}

fn ruby_value(value: Foreign) -> Value {
    // SAFETY: `argument` made the number from an argument of the running call, which is pinned by Ruby's stack.
    unsafe { Value::from_raw(value.0 as rb_sys::VALUE) }
}

impl Host for Interpreter<'_> {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> solv_api::Result<()> {
        self.attempt(|origin| {
            origin.anchor.map_or(Ok(()), |anchor| anchor.store(slot.0 as isize, value.map(ruby_value)))
        })
    }

    fn call(&mut self, slot: Slot, argument: Object) -> solv_api::Result<bool> {
        self.attempt(|origin| {
            let function = origin.result(solv_api::Value::Kept(slot))?;
            if function.is_nil() {
                return Ok(false);
            }
            let answer = function.funcall("call", (wrap(origin.ruby, argument, origin.anchor),))?;
            Ok(Qtrue::from_value(answer).is_some())
        })
    }

    fn read(&mut self, file: Foreign) -> solv_api::Result<Vec<u8>> {
        self.attempt(|_| ruby_value(file).funcall("read", ()).map(bytes_of))
    }

    fn write(&mut self, file: Foreign, bytes: &[u8]) -> solv_api::Result<()> {
        self.attempt(|origin| {
            let file = ruby_value(file);
            let _: Value = file.funcall("write", (origin.ruby.str_from_slice(bytes),))?;
            file.check_funcall::<_, _, Value>("flush", ()).transpose().map(drop)
        })
    }

    /// The work gets a thread of its own. Ruby may raise whenever a thread takes or gives up its lock, and that jump
    /// must not pass through the solver.
    fn detached(&mut self, work: &mut Work<'_>) -> solv_api::Result<()> {
        self.has_worked = true;
        self.attempt(|&Origin { ruby, .. }| {
            let must_stop = &AtomicBool::new(false);
            let (running, ended) = channel::<()>();
            thread::scope(|scope| {
                let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, move || {
                    work(&mut || must_stop.load(Ordering::Relaxed));
                    drop(running);
                });
                let worker =
                    worker.map_err(|error| registry().error(ruby, format!("no thread to work on: {error}")))?;
                let waited = wait(ruby, &ended);
                must_stop.store(true, Ordering::Relaxed);
                worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
                waited
            })
        })
    }
}

/// Waits without Ruby's lock until the channel's sender is gone, or until an interrupt raises.
fn wait(ruby: &Ruby, ended: &Receiver<()>) -> Result<(), Error> {
    unsafe extern "C" fn wait_a_moment(ended: *mut c_void) -> *mut c_void {
        // SAFETY: this is the receiver that `wait` has borrowed.
        let received = unsafe { &*ended.cast::<Receiver<()>>() }.recv_timeout(PATIENCE);
        if received == Err(RecvTimeoutError::Timeout) { null_mut() } else { ended }
    }
    let waited = protect(|| {
        let ended = std::ptr::from_ref(ended).cast_mut().cast();
        // SAFETY: the function does not touch Ruby. Interrupts run after it, and `protect` catches what they raise.
        while unsafe { rb_sys::rb_thread_call_without_gvl(Some(wait_a_moment), ended, None, null_mut()) }.is_null() {}
        ruby.qnil().as_raw()
    });
    waited.map(drop)
}
