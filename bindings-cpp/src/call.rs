//! One call: C++ puts the arguments, runs it, and takes the result apart as the member's type prescribes.

use std::pin::Pin;
use std::sync::LazyLock;

use cxx::CxxString;
use solv_api::spelling::cpp_symbol;
use solv_api::{Arg, Args, CLASSES, Error, Foreign, Language, MODULE, Member, Object, Value};

use crate::bridge::{Host, Lineage, Role, Status};
use crate::host::Caller;

pub(crate) struct Handle(pub(crate) Object);

static MEMBERS: LazyLock<Vec<(String, &Member)>> = LazyLock::new(|| {
    let members = CLASSES.iter().chain([&MODULE]).flat_map(|class| class.members(Language::Cpp));
    members.map(|member| (cpp_symbol(member), member)).collect()
});

/// The number of a member. That of an unknown one makes a call fail.
pub(crate) fn find(symbol: &str) -> usize {
    MEMBERS.iter().position(|(known, _)| known == symbol).unwrap_or(usize::MAX)
}

#[derive(Default)]
pub(crate) struct Call {
    /// The receiver comes first.
    args: Args<'static>,
    /// The parts of the result that have not been taken, the next one last. After a failure, its message.
    parts: Vec<Value>,
    receiver: Option<Box<Object>>,
}

pub(crate) fn new_call() -> Box<Call> {
    Box::default()
}

impl Call {
    pub(crate) fn put_null(&mut self) {
        self.args.push(Arg::Null);
    }

    pub(crate) fn put_bool(&mut self, value: bool) {
        self.args.push(Arg::Bool(value));
    }

    pub(crate) fn put_int(&mut self, number: i64) {
        self.args.push(Arg::Int(number.into()));
    }

    pub(crate) fn put_unsigned(&mut self, number: u64) {
        self.args.push(Arg::Int(number.into()));
    }

    pub(crate) fn put_float(&mut self, number: f64) {
        self.args.push(Arg::Float(number));
    }

    pub(crate) fn put_bytes(&mut self, bytes: &[u8]) {
        self.args.push(Arg::Bytes(bytes.to_vec().into()));
    }

    pub(crate) fn put_object(&mut self, object: &Handle) {
        self.args.push(Arg::Held(object.0.clone().into()));
    }

    pub(crate) fn put_foreign(&mut self, role: Role, address: usize) {
        self.args.push(match role {
            Role::File => Arg::File(Foreign(address)),
            Role::Callable => Arg::Callable(Foreign(address)),
            _ => Arg::Foreign(Foreign(address)),
        });
    }

    /// Makes a list of the last arguments.
    pub(crate) fn gather(&mut self, count: usize) {
        let items = self.args.drain(self.args.len() - count..).collect();
        self.args.push(Arg::List(items));
    }

    pub(crate) fn run(&mut self, member: usize, has_receiver: bool, host: Pin<&mut Host>) -> Status {
        if has_receiver && let Arg::Held(receiver) = self.args.remove(0) {
            self.receiver = Some(receiver);
        }
        let mut result = Value::Null;
        let ended = match MEMBERS.get(member) {
            Some((_, member)) => member.call(&mut Caller(host), self.receiver.as_deref(), &mut self.args, &mut result),
            None => Err(Error::Failed("solv.hpp is newer than the library".into())),
        };
        self.parts.push(ended.as_ref().map_or_else(|error| Value::Bytes(error.to_string().into()), |()| result));
        match ended {
            Ok(()) => Status::Done,
            Err(Error::Failed(_)) => Status::Failed,
            Err(Error::Timeout) => Status::Timeout,
            Err(Error::Type(_)) => Status::Type,
            Err(Error::Range(_)) => Status::Range,
            Err(Error::Raised) => Status::Raised,
        }
    }

    /// Takes the next part if it is null.
    pub(crate) fn take_null(&mut self) -> bool {
        self.parts.pop_if(|part| matches!(part, Value::Null)).is_some()
    }

    /// A boolean, a slot, or an integer in two's complement.
    pub(crate) fn take_number(&mut self) -> u64 {
        match self.parts.pop() {
            Some(Value::Bool(value)) => value.into(),
            Some(Value::Int(number)) => number as u64,
            Some(Value::Unsigned(number)) => number,
            Some(Value::Kept(slot)) => slot.0.into(),
            _ => mismatch(),
        }
    }

    pub(crate) fn take_bytes(&mut self, bytes: Pin<&mut CxxString>) {
        match self.parts.pop() {
            Some(Value::Str(text)) => bytes.push_bytes(&text),
            Some(Value::Bytes(data)) => bytes.push_bytes(&data),
            _ => mismatch(),
        }
    }

    /// Opens a list or tuple, whose items are the next parts.
    pub(crate) fn take_length(&mut self) -> usize {
        let items = match self.parts.pop() {
            Some(Value::List(items) | Value::Tuple(items)) => items,
            Some(Value::Objects(objects)) => objects.iter().map(Value::Object).collect(),
            _ => mismatch(),
        };
        let length = items.len();
        self.parts.extend(items.into_iter().rev());
        length
    }

    pub(crate) fn lineage(&self) -> Lineage {
        match self.parts.last() {
            Some(Value::Fork(_)) => Lineage::Copied,
            Some(Value::Object(object)) if !object.has_pool() => Lineage::NoPool,
            _ => Lineage::Shared,
        }
    }

    pub(crate) fn take_object(&mut self) -> Box<Handle> {
        Box::new(Handle(match self.parts.pop() {
            Some(Value::Object(object) | Value::Fork(object)) => object,
            Some(Value::This) if let Some(receiver) = self.receiver.take() => *receiver,
            _ => mismatch(),
        }))
    }
}

fn mismatch() -> ! {
    unreachable!("a result has the type that the table, and so the header, gives it")
}
