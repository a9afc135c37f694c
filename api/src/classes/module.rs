//! The module's own functions and constants.

use solv_api_macros::class;
use solv_core::{RelKind, known};

use crate::table::constants;
use crate::{Class, Constant};

/// The module itself. It has functions, as static members, and constants.
pub static MODULE: Class = Class {
    name: Module::NAME,
    doc: Module::DOC,
    constants: &[CONSTANTS, &PREDEFINED_IDS],
    members: &[Module::MEMBERS],
};

/// Loads package metadata, queries it and plans installs. Start with a `Pool`.
#[class("solv")]
pub(super) struct Module;

pub(crate) const SOLVID_META: i32 = -1;
pub(crate) const SOLVID_POS: i32 = -2;

const CONSTANTS: &[Constant] = constants! {
    ID_NUM_INTERNAL = known::ALL.len(), "The number of predefined ids, and so the id of the first new string.";
    SOLVID_META = SOLVID_META, "In place of a solvable's id: the repository's own attributes.";
    SOLVID_POS = SOLVID_POS, "Stands for a position in libsolv's C interface. Use a `Datapos`.";
    REL_GT = RelKind::GT.0, "Higher versions. The three comparisons can be or-ed.";
    REL_EQ = RelKind::EQ.0, "That version.";
    REL_LT = RelKind::LT.0, "Lower versions.";
    REL_AND = RelKind::AND.0, "Both sides hold.";
    REL_OR = RelKind::OR.0, "Either side holds.";
    REL_WITH = RelKind::WITH.0, "One package provides both sides.";
    REL_WITHOUT = RelKind::WITHOUT.0, "One package provides the left side but not the right.";
    REL_COND = RelKind::COND.0, "The left side holds if the right side does.";
    REL_UNLESS = RelKind::UNLESS.0, "The left side holds and the right side does not.";
    REL_ELSE = RelKind::ELSE.0, "The condition and the other branch of `REL_COND` or `REL_UNLESS`.";
    REL_NAMESPACE = RelKind::NAMESPACE.0, "A question that `Pool.set_namespaceproviders` answers.";
    REL_ARCH = RelKind::ARCH.0, "The left side, from a package of the architecture on the right.";
    REL_MULTIARCH = RelKind::MULTIARCH.0, "Debian's `name:any` and `name:arch`.";
    REL_KIND = RelKind::KIND.0, "The left side, from a package whose name has the right side as its prefix.";
    REL_FILECONFLICT = RelKind::FILECONFLICT.0, "A path with a digest of its content.";
    REL_COMPAT = RelKind::COMPAT.0, "An offered version that is compatible back to the one on the right.";
    REL_CONDA = RelKind::CONDA.0, "A conda match spec.";
    REL_ERROR = RelKind::ERROR.0, "A dependency that could not be parsed.";
};

const PREDEFINED_IDS: [Constant; known::ALL.len()] = {
    let mut ids = [Constant { name: "", value: 0, doc: "" }; known::ALL.len()];
    let mut at = 0;
    while at < ids.len() {
        ids[at] = Constant { name: known::ALL[at].0, value: at as i32, doc: known::ALL[at].1 };
        at += 1;
    }
    ids
};
