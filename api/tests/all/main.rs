//! Tests of the table. The members themselves are tested through the bindings.

mod table;
