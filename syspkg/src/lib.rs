//! A small package manager: certificates, building and publishing, repositories, searches, installs.
//!
//! [`Home`] holds a publisher's keys, and [`publish`] makes packages and lists with them. A [`Root`] is a system that
//! packages are installed into, and a [`Manager`] selects and commits changes to one.
//!
//! Two things always hold. A package is checked against the keys that are trusted at the moment of its installation.
//! And a commit changes the files and the database together or not at all, wherever it is interrupted.

#![forbid(unsafe_code)]

mod address;
mod commit;
mod error;
mod files;
mod form;
mod images;
mod keys;
mod list;
mod manage;
mod meta;
mod observer;
mod payload;
pub mod publish;
mod root;

pub use address::read_all;
pub use error::{Code, Error, Fault, Result};
pub use form::{Form, Input, InputKind};
pub use images::Image;
pub use keys::{Certificate, Home, KeyHash, Role, check_signature};
pub use manage::{Filter, Manager, Package, Repository, Selection};
pub use meta::{CATEGORIES, Requirement, Summary, Version};
pub use observer::{Activity, Observer, Progress};
pub use root::Root;
