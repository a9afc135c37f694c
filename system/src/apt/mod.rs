//! apt: its configuration, sources and pins, and the protocol of its external solvers.

pub mod arch;
pub mod config;
pub mod edsp;
pub mod files;
pub mod kernels;
mod manager;
pub mod phasing;
pub mod pins;
pub mod sources;
pub mod uri;

pub(crate) use manager::{Apt, find};
