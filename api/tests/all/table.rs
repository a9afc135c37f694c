use std::collections::HashSet;

use solv_api::{Arg, Args, CLASSES, ClassId, Error, Foreign, Host, Kind, MODULE, Object, Result, Slot, Value, Work};

#[test]
fn names_are_unique_within_a_class() {
    for class in CLASSES.iter().chain([&MODULE]) {
        let named = class.all_members().filter(|member| matches!(member.kind, Kind::Static | Kind::Method | Kind::Get));
        let mut seen = HashSet::new();
        for name in named.map(|member| member.name).chain(class.constants().map(|constant| constant.name)) {
            assert!(seen.insert(name), "{}.{name} is declared twice", class.name);
        }
    }
}

#[test]
fn members_have_a_shape_that_every_host_can_offer() {
    for class in CLASSES.iter().chain([&MODULE]) {
        for member in class.all_members() {
            assert!(member.params.is_sorted_by_key(|param| param.default.is_some()), "{member}: defaults come last");
            assert!(member.params.len() <= 16, "{member}: Ruby keeps the arguments in an array");
            if member.kind == Kind::Set {
                assert_eq!(member.params.len(), 1, "{member}");
                assert!(class.all_members().any(|it| it.kind == Kind::Get && it.name == member.name), "{member}");
            }
        }
    }
}

/// A host without values of its own.
struct Bare;

impl Host for Bare {
    fn keep(&mut self, _: Slot, _: Option<Foreign>) -> Result<()> {
        Ok(())
    }

    fn call(&mut self, _: Slot, _: Object) -> Result<bool> {
        Ok(false)
    }

    fn read(&mut self, _: Foreign) -> Result<Vec<u8>> {
        Err(Error::Raised)
    }

    fn write(&mut self, _: Foreign, _: &[u8]) -> Result<()> {
        Err(Error::Raised)
    }

    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        work(&mut || false);
        Ok(())
    }
}

#[test]
fn a_call_checks_its_arguments_and_fills_in_defaults() {
    let class = ClassId::Pool.class();
    let mut made = Value::Null;
    class.find(Kind::Constructor).unwrap().call(&mut Bare, None, &mut Args::new(), &mut made).unwrap();
    let Value::Object(pool) = made else { panic!("no pool") };
    let call = |name: &str, args: &[Arg<'_>]| {
        let member = class.all_members().find(|member| member.name == name).unwrap();
        let mut result = Value::Null;
        member.call(&mut Bare, Some(&pool), &mut args.into(), &mut result).map(|()| result).map_err(|it| it.to_string())
    };
    let text = || Arg::Bytes(b"new"[..].into());
    assert!(matches!(call("str2id", &[text(), Arg::Bool(false)]), Ok(Value::Int(0))));
    assert!(matches!(call("str2id", &[text()]), Ok(Value::Int(205))));
    for (args, message) in [
        (&[][..], "Pool.id2str() needs the argument 'id'"),
        (&[text()], "argument 'id' of Pool.id2str() must be of type int"),
        (&[Arg::Int(1 << 40)], "argument 'id' of Pool.id2str() is out of range"),
        (&[Arg::Int(206)], "the pool has no string or dependency with the id 206"),
    ] {
        assert_eq!(call("id2str", args).err().as_deref(), Some(message));
    }
}
