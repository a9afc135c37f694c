//! Tests of the public interface.

mod attributes;
mod conda;
mod dataiterator;
mod selection;
