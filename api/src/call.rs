//! What happens around every call of a member.

use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::Stop;
use crate::{Arg, Args, Error, Host, Kind, Member, Object, Result, Value, stubs};

impl Member {
    /// Runs the member. `this` is the receiver, if its kind has one. Arguments that have a default may be missing.
    ///
    /// The result is written in place, because passing it back by value costs as much as a small member's work.
    ///
    /// # Errors
    /// Every failure, a panic included, comes back as an [`Error`].
    #[inline]
    pub fn call(
        &self,
        host: &mut dyn Host,
        this: Option<&Object>,
        args: &mut Args<'_>,
        result: &mut Value,
    ) -> Result<()> {
        if !(args.is_empty() && self.params.is_empty()) {
            self.fill_in_defaults(args)?;
        }
        let attempts = || {
            while let Err(stop) = (self.body)(host, this, args, result) {
                self.recover(host, this, stop)?;
            }
            Ok(())
        };
        catch_unwind(AssertUnwindSafe(attempts)).unwrap_or_else(|panic| Err(self.internal_error(&*panic)))
    }

    /// The position of an argument that is given by keyword. `args` is made long enough to take it.
    ///
    /// # Errors
    /// [`Error::Type`] if there is no such parameter, or if it has a value already.
    pub fn keyword_position(&self, name: &str, args: &mut Args<'_>) -> Result<usize> {
        let Some(at) = self.params.iter().position(|param| param.name == name) else {
            return Err(Error::Type(format!("{self} has no parameter '{name}'")));
        };
        args.resize(args.len().max(at + 1), Arg::Absent);
        match args[at] {
            Arg::Absent => Ok(at),
            _ => Err(Error::Type(format!("{self} got two values for '{name}'"))),
        }
    }

    /// Supplies the arguments that were left out. [`call`](Self::call) does this too, so it is only for a host that
    /// has an error of its own for a wrong number of arguments.
    ///
    /// # Errors
    /// [`Error::Type`] if there are too many or too few.
    pub fn fill_in_defaults(&self, args: &mut Args<'_>) -> Result<()> {
        if args.len() > self.params.len() {
            return Err(Error::Type(format!(
                "{self} takes at most {} arguments, not {}",
                self.params.len(),
                args.len()
            )));
        }
        for (at, param) in self.params.iter().enumerate() {
            let missing = || Error::Type(format!("{self} needs the argument '{}'", param.name));
            match args.get_mut(at) {
                None => args.push(param.default.ok_or_else(missing)?.into()),
                Some(gap @ Arg::Absent) => *gap = param.default.ok_or_else(missing)?.into(),
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Succeeds if the member should be run again.
    #[cold]
    fn recover(&self, host: &mut dyn Host, this: Option<&Object>, stop: Stop) -> Result<()> {
        let subject = |at: usize| match self.kind {
            Kind::Set => self.to_string(),
            _ => format!("argument '{}' of {self}", self.params[at].name),
        };
        let served = match (stop, this.and_then(Object::pool)) {
            (Stop::NeedsLoad(stub), Some(pool)) => stubs::load(host, pool, stub),
            (Stop::Busy, _) => stubs::pause(host),
            (other, _) => Err(other),
        };
        served.map_err(|stop| match stop {
            Stop::NeedsLoad(_) | Stop::Busy => Error::Failed(format!("{self} needs data that is not loaded")),
            Stop::Error(error) => error,
            Stop::WrongType(at) => Error::Type(format!("{} must be of type {}", subject(at), self.params[at].ty)),
            Stop::OutOfRange(at) => Error::Range(format!("{} is out of range", subject(at))),
        })
    }

    #[cold]
    fn internal_error(&self, panic: &(dyn Any + Send)) -> Error {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
        Error::Failed(format!("internal error in {self}: {}", cause.unwrap_or("unknown cause")))
    }
}

/// The name by which error messages know a member, such as `Pool.select()`.
impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Constructor => write!(f, "{}()", self.owner),
            Kind::Get | Kind::Set => write!(f, "{}.{}", self.owner, self.name),
            _ => write!(f, "{}.{}()", self.owner, self.name),
        }
    }
}
