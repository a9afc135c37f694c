//! The description of the interface, as bindings and generators read it.

use std::fmt;

use crate::error::Attempt;
use crate::{Arg, ClassId, Host, Object, Value};

/// A class, or the module itself.
pub struct Class {
    /// The name in all hosts.
    pub name: &'static str,
    /// What it is for, in Markdown.
    pub doc: &'static str,
    pub(crate) constants: &'static [&'static [Constant]],
    pub(crate) members: &'static [&'static [Member]],
}

impl Class {
    /// The named integers.
    pub fn constants(&self) -> impl Iterator<Item = &'static Constant> + use<> {
        self.constants.iter().copied().flatten()
    }

    /// The members of all languages, in the order of their declaration.
    pub fn all_members(&self) -> impl Iterator<Item = &'static Member> + use<> {
        self.members.iter().copied().flatten()
    }

    /// The members that one language has.
    pub fn members(&self, language: Language) -> impl Iterator<Item = &'static Member> + use<> {
        self.all_members().filter(move |member| member.only.is_empty() || member.only.contains(&language))
    }

    /// The first member of a kind: the constructor, or the one for a protocol.
    pub fn find(&self, kind: Kind) -> Option<&'static Member> {
        self.all_members().find(|member| member.kind == kind)
    }

    /// The setter of an attribute, if it can be written.
    pub fn setter(&self, name: &str) -> Option<&'static Member> {
        self.all_members().find(|member| member.kind == Kind::Set && member.name == name)
    }
}

/// A named integer.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// The name.
    pub name: &'static str,
    /// The value.
    pub value: i32,
    /// What it means. For a predefined id, its string.
    pub doc: &'static str,
}

/// Something that can be called: a function, a method, one side of an attribute, or a protocol.
pub struct Member {
    /// The name of its class.
    pub owner: &'static str,
    /// The name in all hosts. That of a constructor or protocol is for the host to choose.
    pub name: &'static str,
    /// How it is called.
    pub kind: Kind,
    /// What it does, in Markdown. A setter has none.
    pub doc: &'static str,
    /// The parameters, without the receiver.
    pub params: &'static [Param],
    /// The type of the result.
    pub result: Type,
    /// Whether the name ends in `?` in Ruby.
    pub predicate: bool,
    /// The languages that have it; all if this is empty.
    pub only: &'static [Language],
    pub(crate) body: Body,
}

type Body = fn(&mut dyn Host, Option<&Object>, &[Arg<'_>], &mut Value) -> Attempt<()>;

/// How a member is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Makes an object of the class.
    Constructor,
    /// Has no receiver.
    Static,
    /// Has a receiver.
    Method,
    /// Reads an attribute.
    Get,
    /// Writes an attribute. The value is its only parameter.
    Set,
    /// Is spelled in each language's own way.
    Protocol(Protocol),
}

/// An operation for which most languages have syntax or a conventional name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// Text for people.
    Str,
    /// Text for programmers.
    Repr,
    /// Compares with an object of the same class. Anything else is unequal without asking.
    Eq,
    /// A number that equal objects share.
    Hash,
    /// Advances an iterator. Null is the end.
    Next,
    /// The item with an id, or null.
    Index,
    /// One more than the highest id.
    Len,
}

impl Protocol {
    /// All protocols, each at the position of its discriminant.
    pub const ALL: [Self; 7] = [Self::Str, Self::Repr, Self::Eq, Self::Hash, Self::Next, Self::Index, Self::Len];
}

/// A host language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Language {
    Python,
    Ruby,
    Perl,
    Tcl,
    Lua,
    Cpp,
}

/// A parameter.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    /// The name, which is also its keyword.
    pub name: &'static str,
    /// What it accepts.
    pub ty: Type,
    /// Its value if it is left out.
    pub default: Option<Literal>,
}

/// The default of a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literal {
    /// The host's null.
    Null,
    /// True or false.
    Bool(bool),
    /// An integer.
    Int(i32),
}

/// The type of a parameter or result, with the [`Arg`] that a binding makes for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// No result.
    Void,
    /// [`Arg::Bool`], or an integer that is true unless it is 0.
    Bool,
    /// [`Arg::Int`] that fits in 32 bits with a sign. Ids are of this type.
    Int,
    /// [`Arg::Int`] that fits in 32 bits without a sign.
    U32,
    /// [`Arg::Int`] that fits in 64 bits with a sign.
    I64,
    /// [`Arg::Int`] that fits in 64 bits without a sign.
    U64,
    /// [`Arg::Float`], or an integer.
    Float,
    /// Text as [`Arg::Bytes`]. It is UTF-8, except where a file held something else.
    Str,
    /// Binary data as [`Arg::Bytes`]. Text is accepted too.
    Bytes,
    /// A file name, or the host's object for one, as [`Arg::Bytes`].
    Path,
    /// A `SolvFp`, a [`Path`](Self::Path), or the host's own file object as [`Arg::File`].
    File,
    /// A `Dep`, or its id.
    Dep,
    /// Any value of the host's, as [`Arg::Foreign`].
    Any,
    /// A function of the host's that takes a `XRepodata` and gives a boolean, as [`Arg::Callable`].
    Callback,
    /// The receiver, as a result.
    This,
    /// [`Arg::Object`] of this class.
    Class(ClassId),
    /// That type, or [`Arg::Null`].
    Optional(&'static Type),
    /// [`Arg::List`] of that type.
    List(&'static Type),
    /// Several results.
    Tuple(&'static [Type]),
}

impl Type {
    /// The type without its [`Optional`](Self::Optional).
    pub fn required(self) -> Self {
        if let Self::Optional(inner) = self { *inner } else { self }
    }
}

/// The notation of the reference page and of type errors, such as `[XSolvable]` or `str?`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Void => "void",
            Self::Bool => "bool",
            Self::Int | Self::U32 | Self::I64 | Self::U64 => "int",
            Self::Float => "float",
            Self::Str => "str",
            Self::Bytes => "bytes",
            Self::Path => "path",
            Self::File => "file",
            Self::Dep => "Dep or id",
            Self::Any => "any",
            Self::Callback => "callable",
            Self::This => "self",
            Self::Class(class) => class.class().name,
            Self::Optional(inner) => return write!(f, "{inner}?"),
            Self::List(item) => return write!(f, "[{item}]"),
            Self::Tuple(items) => {
                return write!(f, "({})", items.iter().map(Self::to_string).collect::<Vec<_>>().join(", "));
            }
        })
    }
}

/// Lists constants as `NAME = value, "doc";`.
macro_rules! constants {
    ($($name:ident = $value:expr, $doc:literal;)*) => {
        &[$(crate::Constant { name: stringify!($name), value: $value as i32, doc: $doc }),*]
    };
}
pub(crate) use constants;
