//! The Ruby module. It names no class or member: all are made from the table of `solv-api` when it is loaded.
//!
//! `lib/solv.rb` loads it, and holds what is better said in Ruby. Ruby raises by a long jump, so Ruby code runs only
//! through magnus, which catches the jump. It is resumed in `classes::entry`, whose frame owns nothing.

#![expect(missing_docs, reason = "magnus makes the public entry point")]

mod call;
mod classes;
mod convert;
mod host;
mod instance;

use magnus::prelude::*;
use magnus::{Error, Ruby, function};

#[magnus::init(name = "solv")]
fn init(ruby: &Ruby) -> Result<(), Error> {
    let module = ruby.define_module("Solv")?;
    module.const_set("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.define_singleton_method("signatures", function!(|| include_str!("../sig/solv.rbs"), 0))?;
    classes::add_to(ruby, module)
}
