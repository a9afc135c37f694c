//! One call of a member, and the interpreter as `solv-api` sees it during that call.

use std::ffi::c_int;
use std::rc::Rc;

use solv_api::{Arg, Args, Error, Foreign, Host, Member, Object, Result, Slot, Value, Work};

use crate::handle::{Family, Handle};
use crate::tcl::{ERROR, Interp, Obj};

pub(crate) struct Call<'a> {
    pub(crate) interp: Interp,
    pub(crate) this: Option<&'a Handle>,
    /// That of the receiver, or else of the first argument that has a pool.
    pub(crate) family: Option<Rc<Family>>,
    /// A `Foreign` is a position among these.
    args: &'a [Obj],
}

/// Leaves a command's result or error in the interpreter, and gives the return code.
pub(crate) fn finish(interp: Interp, result: Result<Obj>) -> c_int {
    let error = match result {
        Ok(value) => return interp.succeed(&value),
        Err(error) => error,
    };
    let error_code = match error {
        Error::Raised => return ERROR,
        Error::Failed(_) => "SOLV ERROR",
        Error::Timeout => "SOLV TIMEOUT",
        Error::Type(_) => "TCL VALUE",
        Error::Range(_) => "ARITH IOVERFLOW",
    };
    interp.fail(&error.to_string(), error_code)
}

impl<'a> Call<'a> {
    pub(crate) fn run(interp: Interp, member: &Member, this: Option<&'a Handle>, args: &'a [Obj]) -> Result<Obj> {
        let mut call = Self { interp, this, family: None, args };
        this.inspect(|this| call.adopt(this));
        let mut converted = Args::from_iter(args.iter().enumerate().map(|(at, value)| match member.params.get(at) {
            Some(param) => call.argument(value, param.ty, Foreign(at)),
            None => Arg::Null,
        }));
        let mut value = Value::Null;
        member.call(&mut call, this.map(|this| &this.object), &mut converted, &mut value)?;
        Ok(call.result(value, member.result))
    }

    /// Takes the family of a handle, if the call has none yet.
    pub(crate) fn adopt(&mut self, handle: &Handle) {
        if self.family.is_none() && handle.object.has_pool() {
            self.family = Some(handle.family.clone());
        }
    }

    pub(crate) fn kept(&self, slot: Slot) -> Option<Obj> {
        self.family.as_ref()?.anchor.get(slot)
    }

    /// Calls one of the helpers in `prelude.tcl`. Its error stays in the interpreter.
    fn ask(&self, helper: &str, args: &[Obj]) -> Result<Obj> {
        self.interp.run(&[&[Obj::from_text(helper)], args].concat()).ok_or(Error::Raised)
    }
}

impl Host for Call<'_> {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()> {
        if let Some(family) = &self.family {
            family.anchor.set(slot, value.map(|Foreign(at)| self.args[at].clone()));
        }
        Ok(())
    }

    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool> {
        let Some(prefix) = self.kept(slot) else { return Ok(false) };
        let args = [prefix, self.wrap(argument)];
        Ok(self.ask("::solv::Call", &args)?.boolean() == Some(true))
    }

    fn read(&mut self, Foreign(at): Foreign) -> Result<Vec<u8>> {
        Ok(self.ask("::solv::Read", &self.args[at..=at])?.bytes())
    }

    fn write(&mut self, Foreign(at): Foreign, bytes: &[u8]) -> Result<()> {
        self.ask("::solv::Write", &[self.args[at].clone(), Obj::from_bytes(bytes)]).map(drop)
    }

    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        let mut is_interrupted = false;
        work(&mut || {
            is_interrupted = is_interrupted || self.interp.is_interrupted();
            is_interrupted
        });
        if is_interrupted { Err(Error::Raised) } else { Ok(()) }
    }
}
