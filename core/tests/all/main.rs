//! Tests of the public interface.

mod attribute_search;
mod attributes;
mod selection;
