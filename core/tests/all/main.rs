//! Tests of the public interface.

mod attribute_search;
mod attributes;
mod conda;
mod selection;
