//! Recognising the names of fields. A file has a million of them, but only a few dozen different ones.

/// A name of up to 15 bytes, as one number: those bytes, its colon, and zeros.
type Short = u128;

const SLOTS: usize = 1024;

pub(super) struct Names<K, F> {
    classify: F,
    known: Vec<(Short, Option<K>)>,
}

impl<K: Copy, F: Fn(&[u8]) -> Option<K>> Names<K, F> {
    pub(super) fn new(classify: F) -> Self {
        Self { classify, known: vec![(0, None); SLOTS] }
    }

    /// The length and the class of the name that a line starts with, if it does. `text` is the line and what follows.
    #[inline]
    pub(super) fn classify(&mut self, line: &[u8], text: &[u8]) -> Option<(usize, Option<K>)> {
        let Some((len, short)) = text.first_chunk().and_then(up_to_colon) else { return self.examine(line) };
        let mixed = (short as u64 ^ (short >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (mixed >> (64 - SLOTS.ilog2())) as usize;
        if self.known[slot].0 != short {
            self.known[slot] = (short, self.examine(line)?.1);
        }
        Some((len, self.known[slot].1))
    }

    #[cold]
    fn examine(&self, line: &[u8]) -> Option<(usize, Option<K>)> {
        let len = line.iter().position(|&byte| byte == b':' || !byte.is_ascii_graphic())?;
        (len > 0 && line[len] == b':').then(|| (len, (self.classify)(&line[..len])))
    }
}

/// The position of the first colon, and the bytes up to it.
#[inline]
fn up_to_colon(bytes: &[u8; 16]) -> Option<(usize, Short)> {
    let (all, each) = (Short::from_le_bytes(*bytes), |byte| Short::from_le_bytes([byte; 16]));
    // A colon becomes a zero byte, and the subtraction sets the top bit of the first such byte.
    let others = all ^ each(b':');
    let colons = others.wrapping_sub(each(1)) & !others & each(0x80);
    (colons != 0).then(|| (colons.trailing_zeros() as usize / 8, all & (colons ^ (colons - 1))))
}
