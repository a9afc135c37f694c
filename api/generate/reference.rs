//! The reference page.

use super::{NOTICE, one_line};
use solv_api::{CLASSES, Class, Constant, Kind, Literal, MODULE, Member, Param, Protocol, Type};
use solv_core::known;

const INTRODUCTION: &str = "\
Every class, member and constant. The names are the same in all languages.

| Notation | Meaning |
|---|---|
| `T?` | A `T`, or null |
| `[T]`, `(A, B)` | A list; several results |
| `int` | Also an id of a string, dependency, key, package or repository. The id of a relation is negative. |
| `path` | A file name, or the language's object for one |
| `file` | A `path`, a `SolvFp`, or the language's own file object |
| `self` | The receiver, so that calls can be chained |

A wrong type or number of arguments raises the language's own type error. Any other misuse, such as an id that does \
not exist or an object of another pool, raises `solv.Error`. `solv.Timeout` is a kind of `solv.Error`.
";

/// The text of `docs/reference.md`.
pub fn reference() -> String {
    let links: Vec<_> =
        CLASSES.iter().map(|class| format!("[{}](#{})", class.name, class.name.to_lowercase())).collect();
    let (own, ids): (Vec<_>, Vec<&Constant>) =
        MODULE.constants().partition(|constant| known::ALL.iter().all(|&(name, _)| name != constant.name));
    let id_rows = ids.iter().map(|id| format!("`{}` | {} | `\"{}\"`", id.name, id.value, id.doc));
    [
        format!("<!-- {NOTICE} -->\n# Reference\n\n{INTRODUCTION}\nClasses: {}.\n", links.join(", ")),
        format!("\n## The module\n{}{}", member_table(&MODULE), constant_table(own.into_iter())),
        CLASSES.iter().map(class_section).collect(),
        "\n## Predefined ids\n\nEvery pool starts with these strings. Most are the keys of attributes.\n".into(),
        table("Constant | Id | String", id_rows),
    ]
    .concat()
}

fn class_section(class: &Class) -> String {
    format!("\n## {}\n\n{}\n{}{}", class.name, class.doc, member_table(class), constant_table(class.constants()))
}

fn member_table(class: &Class) -> String {
    let row = |member: &Member| {
        let is_plain = member.result == Type::Void || member.kind == Kind::Constructor;
        let result = if is_plain { String::new() } else { format!("`{}`", member.result) };
        format!("{} | {result} | {}{}", heading(class, member), one_line(member.doc), remark(class, member))
    };
    table("Member | Result | Meaning", class.all_members().filter(|member| member.kind != Kind::Set).map(row))
}

fn heading(class: &Class, member: &Member) -> String {
    let params = member.params.iter().map(parameter).collect::<Vec<_>>().join(", ");
    match member.kind {
        Kind::Constructor => format!("`{}({params})`", class.name),
        Kind::Static => format!("`{}.{}({params})`", class.name, member.name),
        Kind::Method => format!("`{}({params})`", member.name),
        Kind::Get | Kind::Set => format!("`{}`", member.name),
        Kind::Protocol(Protocol::Str) => "*as text*".into(),
        Kind::Protocol(Protocol::Repr) => "*inspected*".into(),
        Kind::Protocol(Protocol::Eq) => "*equality*".into(),
        Kind::Protocol(Protocol::Hash) => "*hash*".into(),
        Kind::Protocol(Protocol::Next) => "*iteration*".into(),
        Kind::Protocol(Protocol::Index) => "*indexing*".into(),
        Kind::Protocol(Protocol::Len) => "*length*".into(),
    }
}

fn parameter(param: &Param) -> String {
    let default = param.default.map_or(String::new(), |literal| match literal {
        Literal::Null => " = null".into(),
        Literal::Bool(value) => format!(" = {value}"),
        Literal::Int(value) => format!(" = {value}"),
    });
    format!("{}: {}{default}", param.name, param.ty)
}

fn remark(class: &Class, member: &Member) -> String {
    match member.only {
        _ if member.kind == Kind::Get && class.setter(member.name).is_some() => " Writable.".into(),
        [] => String::new(),
        only => format!(" Only in {}.", only.iter().map(|it| format!("{it:?}")).collect::<Vec<_>>().join(" and ")),
    }
}

fn constant_table(constants: impl Iterator<Item = &'static Constant>) -> String {
    table("Constant | Value | Meaning", constants.map(|it| format!("`{}` | {} | {}", it.name, it.value, it.doc)))
}

/// Nothing, if there is no row.
fn table(header: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.map(|row| format!("| {row} |\n")).collect();
    if rows.is_empty() { rows } else { format!("\n| {header} |\n|---|---|---|\n{rows}") }
}
