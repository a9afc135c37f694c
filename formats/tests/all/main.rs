//! Tests of the public interface.

mod debian;
mod dependencies;
mod input;
mod pickle;
mod rpmmd;
mod solv;
mod support;
