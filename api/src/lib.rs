//! The object model that scripts see, declared once for all host languages.
//!
//! This crate holds the only list of classes and members. A binding walks [`CLASSES`] and [`MODULE`] when it is
//! loaded, and the type stubs and the reference page are generated from the same table.
//!
//! # A call
//!
//! The binding converts the host's values to [`Arg`]s, guided by each [`Param::ty`], and runs [`Member::call`]. That
//! fills in defaults, checks types and ranges, runs the member, serves the load callback and catches panics. The
//! result is an owned [`Value`], which the binding converts back. An object of any class is an [`Object`].
//!
//! # Invariants
//!
//! - **An object keeps its pool alive**, and checks at each use that what it names is still there. The core panics
//!   on an id that it never made, so every number from outside is checked here first.
//! - **A thread that has locked a pool runs no host code**, and does not wait for the interpreter's own lock.
//!   Allocation in the host counts as host code, because it can run finalisers. That is why values are owned.
//! - **Long work goes through [`Host::detached`].** A solve runs on a snapshot, and holds no lock on the pool. A
//!   reader holds it, on a thread of its own.
//! - **A member has no effect before it reports an unloaded stub**, because it is then run again.
//! - **This crate owns no host value.** Application data and the load callback live in the pool's *anchor*, a
//!   container of the host's, under [`Slot`] numbers. Each wrapper holds the anchor where the host's collector sees
//!   it, so cycles through them are collected.
//!
//! # Adding a member
//!
//! Write a function with a doc comment in a `#[members]` block of its class, under `src/classes`:
//!
//! ```text
//! /// The dependency that is just this name; null if the name is new and `create` is false.
//! #[name("Dep")]
//! fn new_dep(&self, str: &BStr, #[default(true)] create: bool) -> Attempt<Option<Dep>> { ... }
//! ```
//!
//! | In the declaration | Meaning |
//! |---|---|
//! | `fn new`, no `self` | The constructor; any other function without `self` is a static method |
//! | `#[get]`, `#[set]` | An attribute. The setter is called `set_NAME`. |
//! | `#[protocol(Str)]` | Printing, equality, iteration and so on: see [`Protocol`] |
//! | `#[name("X")]`, `#[alias("y")]` | The name in the hosts, and a second one |
//! | `#[predicate]` | The name ends in `?` in Ruby |
//! | `#[only(Perl, Tcl)]` | Other languages do not get it |
//! | `#[default(-1)]` on a parameter | An integer, `true`, `false` or `None` |
//! | `host: &mut dyn Host` | The caller's [`Host`]; not a parameter in the table |
//!
//! The Rust types that a member may take and return are those that `src/convert.rs` gives a [`Type`]. A new class is
//! a `#[class]` struct and a line in `src/classes/mod.rs`. Afterwards, `make generated`
//! brings the generated files up to date.
//!
//! # Adding a host
//!
//! 1. Wrap an [`Object`] and an anchor in the host's kind of object. A result shares the anchor of the receiver, or
//!    else that of the first argument, or else gets a new one. [`Value::Fork`] gets a copy.
//! 2. For each [`Class`], define its constants and its [members](Class::members), each as its [`Kind`] says.
//! 3. Convert values in both directions. What does not fit its parameter becomes [`Arg::Foreign`], and this crate
//!    words the type error, the same in all languages.
//! 4. Implement [`Host`], and map each [`Error`] to an exception.

#![forbid(unsafe_code)]

mod call;
mod classes;
mod convert;
pub mod counted;
mod descriptor;
mod error;
mod host;
pub mod spelling;
mod state;
mod stubs;
mod table;
mod value;

pub use classes::{CLASSES, ClassId, MODULE, Object};
pub use error::{Error, Result};
pub use host::{Foreign, Host, Slot, Work};
pub use table::{Class, Constant, Kind, Language, Literal, Member, Param, Protocol, Type};
pub use value::{Arg, Args, Objects, Text, Value};
