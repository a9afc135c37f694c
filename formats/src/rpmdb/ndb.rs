//! ndb, rpm's own format: pages of slots, each of which points to a blob with a checksum. Numbers are little-endian.

use std::collections::BTreeMap;

use super::{Pages, Store, damaged};
use crate::Result;

const HEAD_LEN: usize = 32;
const PAGE_LEN: u64 = 4096;
const BLOCK_LEN: u64 = 16;

pub(super) fn recognises(start: &[u8]) -> bool {
    start.starts_with(b"RpmP")
}

fn words<const N: usize>(bytes: &[u8]) -> [u32; N] {
    std::array::from_fn(|at| u32::from_le_bytes(bytes.as_chunks().0[at]))
}

pub(super) struct Ndb {
    file: Pages,
    /// Offset and length, by number.
    places: BTreeMap<u32, (u64, u64)>,
}

impl Ndb {
    pub(super) fn open(file: Pages) -> Result<Self> {
        let [_, version, _, pages] = words(&file.read(0, HEAD_LEN as u64)?);
        if version != 0 || pages == 0 {
            return Err(damaged(format_args!("it claims version {version} and {pages} pages of slots")));
        }
        let mut places = BTreeMap::new();
        for slot in file.read(0, u64::from(pages) * PAGE_LEN)?[HEAD_LEN..].chunks_exact(16) {
            let [_, number, first, count] = words(slot);
            let place = (u64::from(first) * BLOCK_LEN, u64::from(count) * BLOCK_LEN);
            if !slot.starts_with(b"Slot") || (first != 0 && (number == 0 || places.insert(number, place).is_some())) {
                return Err(damaged("bad slot"));
            }
        }
        file.check_holds(places.values().map(|&(_, len)| len))?;
        Ok(Self { file, places })
    }
}

impl Store for Ndb {
    fn numbers(&self) -> Result<Vec<u32>> {
        Ok(self.places.keys().copied().collect())
    }

    fn blob(&self, number: u32) -> Result<Vec<u8>> {
        let (offset, len) = self.places[&number];
        let blocks = self.file.read(offset, len)?;
        let bad = || damaged("bad blob");
        let (checked, tail) = blocks.split_last_chunk::<12>().ok_or_else(bad)?;
        let (head, content) = checked.split_first_chunk::<16>().ok_or_else(bad)?;
        let ([_, own_number, _, len], [checksum, len_again]) = (words(head), words(tail));
        if !head.starts_with(b"BlbS") || !tail.ends_with(b"BlbE") || own_number != number || len != len_again {
            return Err(bad());
        }
        if adler2::adler32_slice(checked) != checksum {
            return Err(damaged("wrong checksum"));
        }
        content.get(..len as usize).map(<[u8]>::to_vec).ok_or_else(bad)
    }
}
