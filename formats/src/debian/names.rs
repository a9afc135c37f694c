//! Recognising the names of fields. A file has a million of them, but only a few dozen different ones.

/// A name of up to 15 bytes, as one number: those bytes, its colon, and zeros.
type Short = u128;

const SLOTS: usize = 1024;

pub(super) struct Names<K>(Vec<(Short, Option<K>)>);

impl<K: Copy> Default for Names<K> {
    fn default() -> Self {
        Self(vec![(0, None); SLOTS])
    }
}

impl<K: Copy> Names<K> {
    /// The length and the class of the name that a line starts with, if it does. `text` is the line and what follows.
    /// `classify` must be the same function each time.
    #[inline]
    pub(super) fn get(
        &mut self,
        line: &[u8],
        text: &[u8],
        classify: impl Fn(&[u8]) -> Option<K>,
    ) -> Option<(usize, Option<K>)> {
        let Some((len, short)) = text.first_chunk().and_then(up_to_colon) else { return examine(line, classify) };
        let mixed = (short as u64 ^ (short >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = &mut self.0[(mixed >> (64 - SLOTS.ilog2())) as usize];
        if slot.0 != short {
            *slot = (short, examine(line, classify)?.1);
        }
        Some((len, slot.1))
    }
}

#[cold]
fn examine<K>(line: &[u8], classify: impl Fn(&[u8]) -> Option<K>) -> Option<(usize, Option<K>)> {
    let len = line.iter().position(|&byte| byte == b':' || !byte.is_ascii_graphic() && !b" \t".contains(&byte))?;
    (len > 0 && line[len] == b':').then(|| (len, classify(line[..len].trim_ascii_end())))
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
