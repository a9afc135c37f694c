//! Ruby's method names and RBS signatures.

use super::{NOTICE, commented, indented};
use solv_api::spelling::ruby_method;
use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member, Param, Protocol, Type};

const PRELUDE: &str = "\
VERSION: String

interface _ToPath
  def to_path: () -> String
end

type path = String | _ToPath
type file = path | SolvFp | _Reader | _Writer

# A careless use of the library, or bad input.
class Error < StandardError
end

# The time limit of a solve has passed.
class Timeout < Error
end

class Base
end

module Iteration[Item]
  include Enumerable[Item]

  def each: () { (Item) -> void } -> self
          | () -> Enumerator[Item, self]
end

# The text of this file.
def self.signatures: () -> String
";

/// The text of `sig/solv.rbs`.
pub fn signatures() -> String {
    let class = |class: &Class| {
        format!("\n{}class {} < Base\n{}end\n", commented("#", class.doc), class.name, indented("  ", &body(class)))
    };
    let module = [PRELUDE.into(), body(&MODULE), CLASSES.iter().map(class).collect()].concat();
    format!("# {NOTICE}\n\n{}module Solv\n{}end\n", commented("#", MODULE.doc), indented("  ", &module))
}

fn body(class: &Class) -> String {
    let next = class.find(Kind::Protocol(Protocol::Next));
    let mixin = next.map(|next| format!("include Iteration[{}]\n", annotation(next.result.required(), false)));
    let constants = class.constants().map(|it| format!("{}{}: Integer\n", commented("#", it.doc), it.name));
    mixin.into_iter().chain(constants).chain(class.members(Language::Ruby).map(definition)).collect()
}

fn definition(member: &Member) -> String {
    let result = annotation(if member.kind == Kind::Constructor { Type::Void } else { member.result }, false);
    let list = |params: &[Param], spell: fn(&Param) -> String| params.iter().map(spell).collect::<Vec<_>>();
    let (required, optional) = member.params.split_at(member.params.partition_point(|it| it.default.is_none()));
    let mut forms = vec![format!("({})", list(member.params, positional).join(", "))];
    match member.params.split_last() {
        _ if member.kind == Kind::Protocol(Protocol::Eq) => forms = vec!["(untyped other)".into()],
        Some((last, rest)) if last.ty.required() == Type::Callback => {
            forms.push(format!("({}) {{ (XRepodata) -> bool }}", list(rest, positional).join(", ")));
        }
        _ if !optional.is_empty() => {
            forms.push(format!("({})", [list(required, positional), list(optional, keyword)].concat().join(", ")));
        }
        _ => {}
    }
    let with_block = (member.name == "xfopen").then(|| format!("[T] {} {{ (SolvFp) -> T }} -> T", forms[0]));
    let forms: Vec<_> = forms.iter().map(|form| format!("{form} -> {result}")).chain(with_block).collect();
    let receiver = if member.kind == Kind::Static { "self." } else { "" };
    format!("\n{}def {receiver}{}: {}\n", commented("#", member.doc), ruby_method(member), forms.join("\n  | "))
}

fn positional(param: &Param) -> String {
    format!("{}{} {}", if param.default.is_some() { "?" } else { "" }, annotation(param.ty, true), param.name)
}

fn keyword(param: &Param) -> String {
    format!("?{}: {}", param.name, annotation(param.ty, true))
}

fn annotation(ty: Type, is_parameter: bool) -> String {
    let inner = |ty: &Type| annotation(*ty, is_parameter);
    match ty {
        Type::Void => "void",
        Type::Bool if is_parameter => "(bool | Integer)",
        Type::Bool => "bool",
        Type::Int | Type::U32 | Type::I64 | Type::U64 => "Integer",
        Type::Float => "(Float | Integer)",
        Type::Str if is_parameter => "(String | Symbol)",
        Type::Str | Type::Bytes => "String",
        Type::Path => "path",
        Type::File => "file",
        Type::Dep => "(Dep | Integer)",
        Type::Any => "untyped",
        Type::Callback => "(^(XRepodata) -> bool)",
        Type::This => "self",
        Type::Class(class) => class.class().name,
        Type::Optional(value) => return format!("{}?", inner(value)),
        Type::List(item) => return format!("{}[{}]", if is_parameter { "Enumerable" } else { "Array" }, inner(item)),
        Type::Tuple(items) => return format!("[{}]", items.iter().map(inner).collect::<Vec<_>>().join(", ")),
    }
    .into()
}
