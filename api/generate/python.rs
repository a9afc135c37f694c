//! Python's signatures and type stubs.

use super::{NOTICE, indented};
use solv_api::spelling::python_default;
use solv_api::{CLASSES, Class, ClassId, Kind, Language, MODULE, Member, Param, Protocol, Type};

const PRELUDE: &str = r#"import builtins
import os
from collections.abc import Callable, Iterable
from typing import IO, Any, ClassVar, Final, TypeAlias

from typing_extensions import Self, disjoint_base

__version__: Final[str]

_Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
_File: TypeAlias = _Path | SolvFp | IO[bytes] | IO[str]

def _run_command(args: list[str]) -> int: ...

class Error(Exception):
    """A careless use of the library, or bad input."""

class Timeout(Error):
    """The time limit of a solve has passed."""

@disjoint_base
class _Object: ...
"#;

/// The text of `solv/__init__.pyi`.
pub fn stubs() -> String {
    let mut text = format!("# {NOTICE}\n\"\"\"{}\"\"\"\n\n{PRELUDE}\n", MODULE.doc);
    text += "# Methods such as `Pool.Dep` and `Dep.str` hide these names within their classes.\n";
    text.extend(CLASSES.iter().map(|class| format!("_{0}: TypeAlias = {0}\n", class.name)));
    text += "\n";
    text.extend(MODULE.constants().map(|constant| format!("{}: Final = {}\n", constant.name, constant.value)));
    text.extend(MODULE.members(Language::Python).map(|function| format!("\n{}", definition(function.name, function))));
    text.extend(CLASSES.iter().map(class_stub));
    text
}

fn class_stub(class: &Class) -> String {
    let mut body = docstring(class.doc);
    for constant in class.constants() {
        body += &format!("{}: Final = {}\n{}", constant.name, constant.value, docstring(constant.doc));
    }
    if class.find(Kind::Protocol(Protocol::Eq)).is_some() && class.find(Kind::Protocol(Protocol::Hash)).is_none() {
        body += "__hash__: ClassVar[None]  # type: ignore[assignment]\n";
    }
    if class.name == ClassId::Pool.class().name {
        body += "def __copy__(self, /) -> Self: ...\ndef __deepcopy__(self, memo: dict[int, Any], /) -> Self: ...\n";
    }
    for member in class.members(Language::Python) {
        body += &match member.kind {
            Kind::Constructor => definition("__init__", member),
            Kind::Static => format!("@staticmethod\n{}", definition(member.name, member)),
            Kind::Method => definition(member.name, member),
            Kind::Get => format!("@property\n{}", definition(member.name, member)),
            Kind::Set => format!("@{}.setter\n{}", member.name, definition(member.name, member)),
            Kind::Protocol(protocol) => protocol_stub(protocol, member),
        };
    }
    format!("\nclass {}(_Object):\n{}", class.name, indented("    ", &body))
}

fn protocol_stub(protocol: Protocol, member: &Member) -> String {
    let result = |ty| annotation(ty, false);
    match protocol {
        Protocol::Str | Protocol::Repr => String::new(),
        Protocol::Eq => "def __eq__(self, value: object, /) -> bool: ...\n".into(),
        Protocol::Hash => definition("__hash__", member),
        Protocol::Len => definition("__len__", member),
        Protocol::Index => format!("def __getitem__(self, key: int, /) -> {}: ...\n", result(member.result)),
        Protocol::Next => {
            format!(
                "def __iter__(self) -> Self: ...\ndef __next__(self) -> {}: ...\n",
                result(member.result.required())
            )
        }
    }
}

fn definition(name: &str, member: &Member) -> String {
    let receiver = (member.kind != Kind::Static).then(|| "self".to_owned());
    let param =
        |param: &Param| format!("{}: {}{}", param.name, annotation(param.ty, true), python_default(param, " = "));
    let params: Vec<_> = receiver.into_iter().chain(member.params.iter().map(param)).collect();
    let result = annotation(if member.kind == Kind::Constructor { Type::Void } else { member.result }, false);
    let body =
        if member.doc.is_empty() { " ...\n".into() } else { format!("\n{}", indented("    ", &docstring(member.doc))) };
    format!("def {name}({}) -> {result}:{body}", params.join(", "))
}
fn annotation(ty: Type, is_parameter: bool) -> String {
    let inner = |ty: &Type| annotation(*ty, is_parameter);
    match ty {
        Type::Void => "None",
        Type::Bool => "bool",
        Type::Int | Type::U32 | Type::I64 | Type::U64 => "int",
        Type::Float => "float",
        Type::Str => "builtins.str",
        Type::Bytes if is_parameter => "bytes | bytearray | memoryview | builtins.str",
        Type::Bytes => "bytes",
        Type::Path => "_Path",
        Type::File => "_File",
        Type::Dep => "_Dep | int",
        Type::Any => "Any",
        Type::Callback => "Callable[[_XRepodata], object]",
        Type::This => "Self",
        Type::Class(class) => return format!("_{}", class.class().name),
        Type::Optional(value) => return format!("{} | None", inner(value)),
        Type::List(Type::Tuple(items)) => {
            return format!("list[tuple[{}]]", items.iter().map(inner).collect::<Vec<_>>().join(", "));
        }
        Type::List(item) => return format!("{}[{}]", if is_parameter { "Iterable" } else { "list" }, inner(item)),
        Type::Tuple(_) => "list[Any]",
    }
    .into()
}

fn docstring(doc: &str) -> String {
    format!("\"\"\"{doc}\"\"\"\n")
}
