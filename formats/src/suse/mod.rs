//! SUSE's own formats: susetags, helix, installed products, and the patterns and products that packages announce.

mod automatic;
mod content;
mod folder;
mod helix;
mod products;
mod rewrite;
mod spelling;
mod susetags;

pub use automatic::{add_automatic_patterns, add_automatic_products};
pub use content::add_content;
pub(crate) use folder::extension_language;
pub use folder::{add_susetags_folder, find_descriptions};
pub use helix::add_helix;
pub use products::{add_product, add_products};
pub use rewrite::{rewrite_dep, rewrite_package};
use solv_core::building::{Batch, Draft};
use solv_core::{Id, SolvableId, known};
pub use susetags::{SusetagsOptions, add_susetags};

use crate::{Error, Result};

/// Gives a package of the rpm family its defaults, its self-provide and its rewritten dependencies.
pub(crate) fn complete_package(batch: &mut Batch<'_>, draft: &mut Draft, freshens: &[Id]) -> Result<()> {
    batch.check_room()?;
    let solvable = &mut draft.solvable;
    if solvable.name.is_null() {
        return Err(Error::invalid("the package that ends here has no name"));
    }
    solvable.arch = if solvable.arch.is_null() { known::ARCH_NOARCH } else { solvable.arch };
    solvable.evr = solvable.evr.or_empty();
    if !solvable.is_source() {
        draft.provide_self(batch)?;
    }
    Ok(rewrite_package(batch, draft, freshens)?)
}

/// Completes a package that has no freshens, and adds it.
pub(crate) fn add_package(batch: &mut Batch<'_>, draft: &mut Draft) -> Result<SolvableId> {
    complete_package(batch, draft, &[]).map(|()| batch.add(draft))
}

/// A list that a dependency can go to.
#[derive(Clone, Copy)]
enum List {
    Own(solv_core::DepKind),
    Prerequires,
    Freshens,
}

impl List {
    /// The list with this name, in lower case.
    fn named(name: &[u8]) -> Option<Self> {
        use solv_core::DepKind::*;
        Some(Self::Own(match name {
            b"prerequires" => return Some(Self::Prerequires),
            b"freshens" => return Some(Self::Freshens),
            b"provides" => Provides,
            b"obsoletes" => Obsoletes,
            b"conflicts" => Conflicts,
            b"requires" => Requires,
            b"recommends" => Recommends,
            b"suggests" => Suggests,
            b"supplements" => Supplements,
            b"enhances" => Enhances,
            _ => return None,
        }))
    }

    fn of<'a>(self, draft: &'a mut Draft, freshens: &'a mut Vec<Id>) -> &'a mut Vec<Id> {
        match self {
            Self::Own(kind) => draft.deps_mut(kind),
            Self::Prerequires => &mut draft.prerequires,
            Self::Freshens => freshens,
        }
    }
}
