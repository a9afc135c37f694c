//! Strings, end to end in one buffer.

use super::Arena;

#[derive(Clone)]
pub(crate) struct Strings {
    bytes: Vec<u8>,
    /// String `n` is `bytes[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { bytes: Vec::new(), bounds: vec![0] }
    }
}

impl Arena for Strings {
    type Value = [u8];

    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    fn get(&self, index: usize) -> &[u8] {
        &self.bytes[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    fn push(&mut self, value: &[u8]) {
        let end = u32::try_from(self.bytes.len() + value.len()).expect("a pool holds less than 4 GiB of strings");
        self.bytes.extend_from_slice(value);
        self.bounds.push(end);
    }
}
