//! What the tags of a delta rpm mean.

use solv_core::store::Attributes;
use solv_core::{Pool, known};

use super::package::location;
use super::{Tagged, identity, parse_identity};
use crate::Result;
use crate::rpmmd::set_delta_location;
use crate::suse::spelling::{fields, words};
use crate::text::{checksum_kind, leading_number, set_hex_checksum};

/// An element of `repository:deltainfo`, and the default directory of its file.
pub(super) struct Delta {
    pub(super) attributes: Attributes,
    arch: Vec<u8>,
}

impl Delta {
    pub(super) fn new(pool: &mut Pool, text: &[u8]) -> Result<Self> {
        let (mut attributes, identity) = (Attributes::default(), parse_identity(pool, b"", text)?);
        let keys = [known::DELTA_PACKAGE_NAME, known::DELTA_PACKAGE_EVR, known::DELTA_PACKAGE_ARCH];
        keys.into_iter().zip(identity).for_each(|(key, id)| attributes.set_id(key, id));
        Ok(Self { attributes, arch: pool.str(identity[2]).to_vec() })
    }

    pub(super) fn take(&mut self, pool: &mut Pool, &Tagged { tag, value, .. }: &Tagged<'_>) -> Result<()> {
        let attributes = &mut self.attributes;
        match &tag {
            b"Loc" => set_delta_location(pool, attributes, &location(value, &self.arch)?.1),
            b"Siz" => attributes.set_num(known::DELTA_DOWNLOADSIZE, words(value).next().map_or(0, leading_number)),
            b"Cks" => {
                let [kind, hex] = fields(value, "a type and a checksum")?;
                set_hex_checksum(attributes, known::DELTA_CHECKSUM, checksum_kind(kind)?, hex)?;
            }
            b"Dsq" => {
                let [base @ .., number] = fields::<5>(value, "name, version, release, architecture and sequence")?;
                let [name, evr, _] = identity(pool, b"", base);
                attributes.set_id(known::DELTA_BASE_EVR, evr);
                attributes.set_id(known::DELTA_SEQ_NAME, name);
                attributes.set_id(known::DELTA_SEQ_EVR, evr);
                attributes.set_str(known::DELTA_SEQ_NUM, number);
            }
            _ => {}
        }
        Ok(())
    }
}
