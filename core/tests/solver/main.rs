//! Seeded property tests of the solver, judged by a model that shares no code with it.

mod crowds;
mod explanations;
mod flags;
mod limits;
mod model;
mod properties;
