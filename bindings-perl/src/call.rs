//! One call of a member, and the interpreter as `solv-api` sees it during that call.

use std::ffi::CStr;

use solv_api::counted::Anchor;
use solv_api::{Arg, Args, Error, Foreign, Host, Kind, MODULE, Member, Object, Result, Slot, Type, Value, Work};

use crate::Handle;
use crate::convert::sv_of;
use crate::perl::{self, Outcome, Owned, Status, Sv};

pub(crate) struct Call {
    pub(crate) this: Option<Sv>,
    /// That of the receiver, or else of the first argument that has a pool.
    pub(crate) anchor: Option<Anchor<Owned>>,
    pub(crate) reads_attribute: bool,
    /// The `die` or `exit` of Perl code. After one, the arguments may be gone.
    raised: Option<Outcome>,
}

pub(crate) fn call(member: &Member, receiver: Option<(Sv, Handle)>, args: &[Sv]) -> Outcome {
    let mut call = Call { this: None, anchor: None, reads_attribute: member.kind == Kind::Get, raised: None };
    let object = receiver.map(|(this, handle)| {
        call.this = Some(this);
        call.adopt(handle)
    });
    let (status, value) = match call.run(member, object.as_ref(), args) {
        Err(error) => return call.raised.unwrap_or_else(|| failure(&error)),
        Ok(_) if member.result == Type::Void => (Status::GaveNothing, None),
        // As in libsolv, a class that cannot make an object answers false, not undef.
        Ok(Value::Null) if matches!(member.kind, Kind::Constructor | Kind::Static) && member.owner != MODULE.name => {
            (Status::GaveScalar, Some(Value::Bool(false)))
        }
        Ok(list @ (Value::List(_) | Value::Tuple(_) | Value::Objects(_))) => (Status::GaveList, Some(list)),
        Ok(other) => (Status::GaveScalar, Some(other)),
    };
    Outcome { status, value: value.map(|value| call.result(value).mortal()) }
}

#[cold]
pub(crate) fn failure(error: &Error) -> Outcome {
    let status = match error {
        Error::Timeout => Status::TimedOut,
        Error::Type(_) | Error::Range(_) => Status::Misused,
        _ => Status::Failed,
    };
    Outcome { status, value: Some(perl::string(error.to_string().as_bytes()).mortal()) }
}

impl Call {
    fn run(&mut self, member: &Member, this: Option<&Object>, args: &[Sv]) -> Result<Value> {
        let (mut converted, mut result) = (Args::new(), Value::Null);
        for (at, &value) in args.iter().enumerate() {
            converted.push(member.params.get(at).map_or(Ok(Arg::Null), |param| self.argument(value, param.ty))?);
        }
        member.call(self, this, &mut converted, &mut result).map(|()| result)
    }

    /// Takes the object out of a handle, and its anchor if the call has none yet.
    pub(crate) fn adopt(&mut self, Handle { object, anchor }: Handle) -> Object {
        if self.anchor.is_none() && object.has_pool() {
            self.anchor = Some(anchor);
        }
        object
    }

    /// Keeps a `die` or `exit` until no Rust frame is left.
    pub(crate) fn park(&mut self, raised: Outcome) -> Error {
        self.raised = Some(raised);
        Error::Raised
    }

    /// Calls one of the helpers in `solv.pm`.
    pub(crate) fn ask(&mut self, helper: &CStr, args: &[Sv]) -> Result<Sv> {
        perl::run(helper, args).map_err(|raised| self.park(raised))
    }

    pub(crate) fn kept(&self, slot: Slot) -> Option<Owned> {
        self.anchor.as_ref()?.get(slot)
    }
}

impl Host for Call {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()> {
        if let Some(anchor) = &self.anchor {
            anchor.set(slot, value.map(|value| sv_of(value).copy()));
        }
        Ok(())
    }

    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool> {
        let Some(function) = self.kept(slot) else { return Ok(false) };
        let args = [function.mortal(), self.wrap(argument).mortal()];
        self.ask(c"solv::_call", &args).map(Sv::is_true)
    }

    fn read(&mut self, file: Foreign) -> Result<Vec<u8>> {
        Ok(self.ask(c"solv::_read", &[sv_of(file)])?.bytes().unwrap_or_default())
    }

    fn write(&mut self, file: Foreign, bytes: &[u8]) -> Result<()> {
        self.ask(c"solv::_write", &[sv_of(file), perl::string(bytes).mortal()]).map(drop)
    }

    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        work(&mut || {
            self.raised.is_some() || perl::signal_is_pending() && self.ask(c"solv::_handle_signals", &[]).is_err()
        });
        self.raised.map_or(Ok(()), |_| Err(Error::Raised))
    }
}
