//! The C++ header: a typed class for each of ours, over the untyped call of `bindings-cpp`.

use super::{NOTICE, commented, indented};
use solv_api::spelling::{cpp_function, cpp_identifier, cpp_symbol};
use solv_api::{CLASSES, Class, Kind, Language, Literal, MODULE, Member, Param, Protocol, Type};

/// Those that could be the name of a member or parameter.
/// The text of `solv.hpp`. Classes refer to each other, so all are declared before any member is defined.
pub fn header() -> String {
    let all = |write: fn(&Class) -> String| CLASSES.iter().map(write).collect::<String>();
    let functions = MODULE.members(Language::Cpp).map(|function| format!("\n{}", declaration(function, "inline ")));
    [
        format!("// {NOTICE}\n#pragma once\n\n#include <solv-cpp/runtime.hpp>\n\n"),
        format!("{}namespace solv {{\n\n", commented("///", MODULE.doc)),
        all(|class| format!("class {};\n", class.name)),
        format!("\n{}", constants(&MODULE, "inline")),
        all(class),
        functions.collect(),
        definitions(&MODULE),
        all(definitions),
        "\n}  // namespace solv\n".into(),
        all(hash),
    ]
    .concat()
}

fn constants(class: &Class, storage: &str) -> String {
    let line =
        |it: &solv_api::Constant| format!("{storage} constexpr int {} = {};  ///< {}\n", it.name, it.value, it.doc);
    class.constants().map(line).collect()
}

fn class(class: &Class) -> String {
    let (about, name) = (commented("///", class.doc), class.name);
    let mut body = format!("explicit {name}(detail::Reference reference) : Object(std::move(reference)) {{}}\n\n");
    body += &constants(class, "static");
    for member in class.members(Language::Cpp) {
        let prefix = match member.kind {
            Kind::Constructor if !member.params.is_empty() => "explicit ",
            Kind::Static => "static ",
            _ => "",
        };
        body += &format!("\n{}{}", declaration(member, prefix), companions(member));
    }
    format!("\n{about}class {name} : public Object {{\npublic:\n{}}};\n", indented("    ", &body))
}

/// What C++ expects beside a protocol.
fn companions(member: &Member) -> String {
    let owner = format!("::solv::{}", member.owner);
    match member.kind {
        Kind::Protocol(Protocol::Eq) => {
            format!("bool operator!=(const {owner}& it) const {{ return !(*this == it); }}\n")
        }
        Kind::Protocol(Protocol::Str) => format!(
            "friend std::ostream& operator<<(std::ostream& out, const {owner}& it) {{ return out << it.to_string(); }}\n"
        ),
        Kind::Protocol(Protocol::Next) => {
            let cursor = format!("Cursor<{owner}, {}>", result(member.result.required(), member));
            format!("using iterator = {cursor};\niterator begin() const;\niterator end() const;\n")
        }
        _ => String::new(),
    }
}

fn declaration(member: &Member, prefix: &str) -> String {
    format!("{}{prefix}{};\n", commented("///", member.doc), signature(member, "", true))
}

fn definitions(class: &Class) -> String {
    let scope = if class.name == MODULE.name { String::new() } else { format!("{}::", class.name) };
    let definition = |member: &Member| {
        let head = format!("inline {}", signature(member, &scope, false));
        let receiver = if matches!(member.kind, Kind::Constructor | Kind::Static) { "nullptr" } else { "this" };
        let args: String = member.params.iter().map(|param| format!(", {}", cpp_identifier(param.name))).collect();
        let find = format!("    static const std::size_t member_ = detail::find(\"{}\");", cpp_symbol(member));
        let call = format!("detail::call<{}>(member_, {receiver}{args})", result(member.result, member));
        match member.kind {
            Kind::Constructor => format!("\n{head} : Object([&] {{\n{find}\n    return {call};\n}}()) {{}}\n"),
            Kind::Protocol(Protocol::Next) => format!(
                "\n{head} {{\n{find}\n    return {call};\n}}\n\
                 inline {scope}iterator {scope}begin() const {{ return iterator(*this); }}\n\
                 inline {scope}iterator {scope}end() const {{ return {{}}; }}\n"
            ),
            _ => format!("\n{head} {{\n{find}\n    return {call};\n}}\n"),
        }
    };
    class.members(Language::Cpp).map(definition).collect()
}

fn hash(class: &Class) -> String {
    let name = class.name;
    class.find(Kind::Protocol(Protocol::Hash)).map_or(String::new(), |_| {
        format!(
            "\ntemplate <>\nstruct std::hash<solv::{name}> {{\n    \
             std::size_t operator()(const solv::{name}& it) const {{ return std::size_t(it.hash()); }}\n}};\n"
        )
    })
}

fn signature(member: &Member, scope: &str, with_defaults: bool) -> String {
    let param = |param: &Param| {
        let default = param.default.filter(|_| with_defaults).map_or(String::new(), |literal| match literal {
            Literal::Null => " = {}".into(),
            Literal::Bool(value) => format!(" = {value}"),
            Literal::Int(value) => format!(" = {value}"),
        });
        format!("{} {}{default}", parameter(param.ty, member), cpp_identifier(param.name))
    };
    let head =
        format!("{scope}{}({})", cpp_function(member), member.params.iter().map(param).collect::<Vec<_>>().join(", "));
    match member.kind {
        Kind::Constructor => head,
        Kind::Static => format!("{} {head}", result(member.result, member)),
        _ => format!("{} {head} const", result(member.result, member)),
    }
}
fn parameter(ty: Type, member: &Member) -> String {
    let by_value = |ty| match ty {
        Type::Str | Type::Bytes => "Text".into(),
        _ => result(ty, member),
    };
    match ty {
        Type::Bool | Type::Int | Type::U32 | Type::I64 | Type::U64 | Type::Float => result(ty, member),
        Type::Optional(&class @ Type::Class(_)) => format!("Nullable<{}>", result(class, member)),
        Type::Optional(&value) => format!("const std::optional<{}>&", by_value(value)),
        _ => format!("const {}&", by_value(ty)),
    }
}

/// Class names are qualified, because methods such as `Pool::Dep` hide them.
fn result(ty: Type, member: &Member) -> String {
    let inner = |ty: &Type| result(*ty, member);
    match ty {
        Type::Void => "void",
        Type::Bool => "bool",
        Type::Int => "int",
        Type::U32 => "std::uint32_t",
        Type::I64 => "std::int64_t",
        Type::U64 => "std::uint64_t",
        Type::Float => "double",
        Type::Str | Type::Bytes => "std::string",
        Type::Path => "std::filesystem::path",
        Type::File => "File",
        Type::Dep => "DepOrId",
        Type::Any => "std::any",
        Type::Callback => "std::function<bool(const ::solv::XRepodata&)>",
        Type::This => return format!("::solv::{}", member.owner),
        Type::Class(class) => return format!("::solv::{}", class.class().name),
        Type::Optional(value) => return format!("std::optional<{}>", inner(value)),
        Type::List(item) => return format!("std::vector<{}>", inner(item)),
        Type::Tuple(items) => return format!("std::tuple<{}>", items.iter().map(inner).collect::<Vec<_>>().join(", ")),
    }
    .into()
}
