//! What each language calls a member. A binding and its generated description must agree on this.

use crate::{Kind, Literal, Member, Param, Protocol};

const CPP_KEYWORDS: &str = "and auto bool case catch char class concept const default delete do double else explicit \
    export false float for friend if inline int long namespace new not operator or private protected public register \
    requires return short signed static switch template this throw true try union unsigned using virtual void while xor";

/// The name of a member that is called as a function, as opposed to an attribute or an operator.
pub fn lua_function(member: &Member) -> Option<&'static str> {
    match member.kind {
        Kind::Static | Kind::Method => Some(member.name),
        Kind::Protocol(Protocol::Repr) => Some("repr"),
        _ => None,
    }
}

/// The name of a member's method.
pub fn ruby_method(member: &Member) -> String {
    match member.kind {
        Kind::Constructor => "initialize",
        Kind::Set => return format!("{}=", member.name),
        Kind::Protocol(Protocol::Str) => "to_s",
        Kind::Protocol(Protocol::Repr) => "inspect",
        Kind::Protocol(Protocol::Eq) => "==",
        Kind::Protocol(Protocol::Hash) => "hash",
        Kind::Protocol(Protocol::Next) => "__next__",
        Kind::Protocol(Protocol::Index) => "[]",
        Kind::Protocol(Protocol::Len) => "length",
        _ if member.predicate => return format!("{}?", member.name),
        _ => member.name,
    }
    .into()
}

/// The parameters of a member as `inspect.signature` reads them from a docstring: `($self, /, name, flags=0)`.
pub fn python_signature(member: &Member) -> String {
    let receiver = (member.kind == Kind::Method).then(|| "$self, /".to_owned());
    let param = |param: &Param| format!("{}{}", param.name, python_default(param, "="));
    format!("({})", receiver.into_iter().chain(member.params.iter().map(param)).collect::<Vec<_>>().join(", "))
}

/// A parameter's default behind an equals sign, or nothing.
pub fn python_default(param: &Param, equals: &str) -> String {
    match param.default {
        None => String::new(),
        Some(Literal::Null) => format!("{equals}None"),
        Some(Literal::Bool(value)) => format!("{equals}{}", if value { "True" } else { "False" }),
        Some(Literal::Int(value)) => format!("{equals}{value}"),
    }
}

/// What the header calls a member when it asks the library for it. Unlike a position, it stays the same in a later one.
pub fn cpp_symbol(member: &Member) -> String {
    format!("{}.{}", member.owner, cpp_function(member))
}

/// The name of a member's function in C++.
pub fn cpp_function(member: &Member) -> String {
    match member.kind {
        Kind::Constructor => member.owner,
        Kind::Set => return format!("set_{}", member.name),
        Kind::Protocol(Protocol::Str) => "to_string",
        Kind::Protocol(Protocol::Repr) => "repr",
        Kind::Protocol(Protocol::Eq) => "operator==",
        Kind::Protocol(Protocol::Hash) => "hash",
        Kind::Protocol(Protocol::Next) => "next",
        Kind::Protocol(Protocol::Index) => "operator[]",
        Kind::Protocol(Protocol::Len) => "id_limit",
        Kind::Static | Kind::Method | Kind::Get => return cpp_identifier(member.name),
    }
    .into()
}

/// A name that is no keyword of C++.
pub fn cpp_identifier(name: &str) -> String {
    format!("{name}{}", if CPP_KEYWORDS.split(' ').any(|word| word == name) { "_" } else { "" })
}
