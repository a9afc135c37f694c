//! One call of a member, and the interpreter as `solv-api` sees it during that call.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt};
use solv_api::{Arg, Args, Foreign, Host, Member, Object, Slot, Value, Work};

use crate::convert::{Origin, Pins, argument, bytes_of};
use crate::errors::exception;
use crate::instance::{Contents, wrap};

pub(crate) struct Call<'a, 'py> {
    pub(crate) origin: Origin<'a, 'py>,
    pub(crate) receiver: Option<&'a Object>,
}

/// A keyword and its argument.
pub(crate) type Keyword<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

impl<'py> Call<'_, 'py> {
    /// Runs a member on Python's values, and lets `finish` make what it needs of the result.
    #[inline(always)]
    pub(crate) fn run<T>(
        &self,
        member: &Member,
        (positional, keywords): (&[Bound<'py, PyAny>], &[Keyword<'py>]),
        finish: impl FnOnce(&mut Value) -> PyResult<T>,
    ) -> PyResult<T> {
        let pins = Pins::default();
        let mut args = Args::new();
        for (at, value) in positional.iter().enumerate() {
            args.push(member.params.get(at).map_or(Ok(Arg::Null), |param| argument(value, param.ty, &pins))?);
        }
        for (name, value) in keywords {
            let at = member.keyword_position(name.extract()?, &mut args).map_err(|error| exception(error, None))?;
            args[at] = argument(value, member.params[at].ty, &pins)?;
        }
        self.run_with(member, &mut args, finish)
    }

    #[inline(always)]
    pub(crate) fn run_with<T>(
        &self,
        member: &Member,
        args: &mut Args<'_>,
        finish: impl FnOnce(&mut Value) -> PyResult<T>,
    ) -> PyResult<T> {
        let (mut host, mut result) = (Interpreter { origin: &self.origin, raised: None }, Value::Null);
        match member.call(&mut host, self.receiver, args, &mut result) {
            Ok(()) => finish(&mut result),
            Err(error) => Err(exception(error, host.raised)),
        }
    }
}

/// The anchor of the first argument that has one.
pub(crate) fn anchor_among<'py>(
    positional: &[Bound<'py, PyAny>],
    keywords: &[Keyword<'py>],
) -> Option<Bound<'py, PyDict>> {
    let mut values = positional.iter().chain(keywords.iter().map(|(_, value)| value));
    values.find_map(|value| Some(Contents::of(value)?.anchor(value.py())?.to_owned()))
}

struct Interpreter<'o, 'a, 'py> {
    origin: &'o Origin<'a, 'py>,
    raised: Option<PyErr>,
}

impl<'py> Interpreter<'_, '_, 'py> {
    /// Runs Python code, and keeps what it raises.
    fn attempt<T>(&mut self, code: impl FnOnce(&Origin<'_, 'py>) -> PyResult<T>) -> solv_api::Result<T> {
        code(self.origin).map_err(|error| {
            self.raised = Some(error);
            solv_api::Error::Raised
        })
    }
}

fn python_value(py: Python<'_>, value: Foreign) -> Bound<'_, PyAny> {
    // SAFETY: `argument` made the number from an argument of the running call, which the caller keeps alive.
    unsafe { Bound::from_borrowed_ptr(py, std::ptr::with_exposed_provenance_mut(value.0)) }
}

impl Host for Interpreter<'_, '_, '_> {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> solv_api::Result<()> {
        self.attempt(|&Origin { py, anchor, .. }| match (anchor, value) {
            (Some(anchor), Some(value)) => anchor.set_item(slot.0, python_value(py, value)),
            (Some(anchor), None) if anchor.contains(slot.0)? => anchor.del_item(slot.0),
            _ => Ok(()),
        })
    }

    fn call(&mut self, slot: Slot, argument: Object) -> solv_api::Result<bool> {
        self.attempt(|origin| {
            let function = origin.result(&mut Value::Kept(slot))?;
            if function.is_none() {
                return Ok(false);
            }
            let answer = function.call1((wrap(origin.py, argument, origin.anchor)?,))?;
            Ok(answer.is_instance_of::<PyInt>() && answer.is_truthy()?)
        })
    }

    fn read(&mut self, file: Foreign) -> solv_api::Result<Vec<u8>> {
        self.attempt(|origin| bytes_of(&python_value(origin.py, file).call_method0("read")?))
    }

    fn write(&mut self, file: Foreign, mut bytes: &[u8]) -> solv_api::Result<()> {
        self.attempt(|&Origin { py, .. }| {
            let file = python_value(py, file);
            // An unbuffered file may take only a part, and says how much.
            while !bytes.is_empty() {
                let taken = file.call_method1("write", (PyBytes::new(py, bytes),))?.extract::<usize>().ok();
                bytes = taken.filter(|&taken| taken > 0).and_then(|taken| bytes.get(taken..)).unwrap_or_default();
            }
            file.getattr_opt("flush")?.map_or(Ok(()), |flush| flush.call0().map(drop))
        })
    }

    fn detached(&mut self, work: &mut Work<'_>) -> solv_api::Result<()> {
        self.attempt(|origin| {
            let mut raised = None;
            let mut must_stop = || {
                // No handler runs while the interpreter is shutting down.
                raised = raised.take().or_else(|| Python::try_attach(|py| py.check_signals().err()).flatten());
                raised.is_some()
            };
            origin.py.detach(|| work(&mut must_stop));
            raised.map_or(Ok(()), Err)
        })
    }
}
