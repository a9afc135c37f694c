//! Tests of the table and of what is generated from it. The members themselves are tested through the bindings.

mod generated;
mod table;
