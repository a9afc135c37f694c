//! Annotations for the Lua language server.

use super::{NOTICE, commented, one_line};
use solv_api::spelling::lua_function;
use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member, Param, Protocol, Type};

const PRELUDE: &str = "\
---@field _VERSION string
---@field Error string Marks the message of a careless use of the library, or of bad input.
---@field Timeout string Marks the message when the time limit of a solve has passed.
---@field annotations fun(): string The text of this file.
";

const KEYWORDS: &str =
    "and break do else elseif end false for function goto if in local nil not or repeat return then true until while";

/// The text of `types/solv.lua`.
pub fn annotations() -> String {
    let (about, constants) = (commented("---", MODULE.doc), constants(&MODULE));
    let functions = functions(&MODULE, MODULE.name);
    let classes: String = CLASSES.iter().map(class).collect();
    format!(
        "---@meta solv\n-- {NOTICE}\n\n{about}---@class solv\n{PRELUDE}{constants}solv = {{}}\n\
         {functions}{classes}\nreturn solv\n"
    )
}

/// One table stands for the class and for its objects, as an object finds what its class has.
fn class(class: &Class) -> String {
    let path = format!("solv.{}", class.name);
    let line = |member: &Member| {
        let result = annotation(member.result);
        let params: Vec<_> = member.params.iter().map(|it| format!("{}: {}", mark(it), annotation(it.ty))).collect();
        Some(match member.kind {
            Kind::Get => format!("---@field {} {result} # {}\n", member.name, one_line(member.doc)),
            Kind::Protocol(Protocol::Index) => format!("---@field [integer] {result}\n"),
            Kind::Constructor | Kind::Protocol(Protocol::Next) => {
                format!("---@overload fun({}): {result}\n", params.join(", "))
            }
            _ => return None,
        })
    };
    let (about, fields) =
        (commented("---", class.doc), String::from_iter(class.members(Language::Lua).filter_map(line)));
    format!("\n{about}---@class {path}\n{}{fields}{path} = {{}}\n{}", constants(class), functions(class, &path))
}

fn constants(class: &Class) -> String {
    class.constants().map(|constant| format!("---@field {} integer # {}\n", constant.name, constant.doc)).collect()
}

fn functions(class: &Class, path: &str) -> String {
    class.members(Language::Lua).filter_map(|member| Some(function(member, path, lua_function(member)?))).collect()
}

fn function(member: &Member, path: &str, name: &str) -> String {
    let mut text = format!("\n{}", commented("---", member.doc));
    text.extend(member.params.iter().map(|param| format!("---@param {} {}\n", mark(param), annotation(param.ty))));
    let results = match member.result {
        Type::Void => &[],
        Type::Tuple(results) => results,
        _ => std::slice::from_ref(&member.result),
    };
    text.extend(results.iter().map(|&result| format!("---@return {}\n", annotation(result))));
    let separator = if member.kind == Kind::Static { '.' } else { ':' };
    let params: Vec<_> = member.params.iter().map(variable).collect();
    text + &format!("function {path}{separator}{name}({}) end\n", params.join(", "))
}

fn variable(param: &Param) -> String {
    format!("{}{}", param.name, if KEYWORDS.split(' ').any(|word| word == param.name) { "_" } else { "" })
}

/// The name, with a question mark if the argument may be left out.
fn mark(param: &Param) -> String {
    variable(param) + if param.default.is_some() { "?" } else { "" }
}

fn annotation(ty: Type) -> String {
    match ty {
        Type::Void => "nil",
        Type::Bool => "boolean",
        Type::Int | Type::U32 | Type::I64 | Type::U64 => "integer",
        Type::Float => "number",
        Type::Str | Type::Bytes | Type::Path => "string",
        Type::File => "(string|solv.SolvFp|file*)",
        Type::Dep => "(solv.Dep|integer)",
        Type::Any => "any",
        Type::Callback => "(fun(stub: solv.XRepodata): boolean?)",
        Type::This => "self",
        Type::Class(class) => return format!("solv.{}", class.class().name),
        Type::Optional(value) => return format!("({}|nil)", annotation(*value)),
        Type::List(item) => return format!("{}[]", annotation(*item)),
        Type::Tuple(items) => {
            return format!("[{}]", items.iter().map(|&item| annotation(item)).collect::<Vec<_>>().join(", "));
        }
    }
    .into()
}
