//! Finding delimiters that are only a few bytes away, sixteen bytes at a time.
//!
//! This is inlined into the tokenisers. `memchr` chooses wider instructions at run time, which pays for long stretches,
//! but its call costs more than a short search does.

pub(crate) use wide::u8x16 as Bytes;

const WIDTH: usize = size_of::<Bytes>();

/// Marks the bytes that are one of these. A mark is the top bit.
#[inline(always)]
pub(crate) fn any_of<const N: usize>(bytes: Bytes, wanted: &[u8; N]) -> Bytes {
    wanted.iter().fold(Bytes::splat(0), |marks, &byte| marks | bytes.simd_eq(Bytes::splat(byte)))
}

/// Marks the bytes that are at most `highest`.
#[inline(always)]
pub(crate) fn up_to(bytes: Bytes, highest: u8) -> Bytes {
    bytes.min(Bytes::splat(highest)).simd_eq(bytes)
}

/// How many bytes come before the first that gets a mark; all if none does.
#[inline(always)]
pub(crate) fn len_until(text: &[u8], mark: impl Fn(Bytes) -> Bytes) -> usize {
    let (chunks, rest) = text.as_chunks();
    for (nth, &chunk) in chunks.iter().enumerate() {
        let marks = mark(Bytes::from_array(chunk)).to_bitmask();
        if marks != 0 {
            return nth * WIDTH + marks.trailing_zeros() as usize;
        }
    }
    text.len().min(chunks.len() * WIDTH + mark(Bytes::from_array(padded(rest))).to_bitmask().trailing_zeros() as usize)
}

#[inline(never)]
fn padded<const N: usize>(rest: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    bytes[..rest.len()].copy_from_slice(rest);
    bytes
}

/// Each position of a byte other than NUL.
#[inline(always)]
pub(crate) fn positions(text: &[u8], wanted: u8) -> impl Iterator<Item = usize> {
    const STRIDE: usize = u64::BITS as usize;
    let (mut next, mut marks) = (0, 0u64);
    std::iter::from_fn(move || {
        while marks == 0 {
            let rest = text.get(next..)?;
            let stride: [u8; STRIDE] = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
            let parts =
                stride.as_chunks().0.iter().map(|&chunk| any_of(Bytes::from_array(chunk), &[wanted]).to_bitmask());
            (next, marks) = (next + STRIDE, parts.rev().fold(0, |marks, part| marks << WIDTH | u64::from(part)));
        }
        let position = next - STRIDE + marks.trailing_zeros() as usize;
        marks &= marks - 1;
        Some(position)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_plain_search() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let text: Vec<u8> = (0..len).map(|_| if random.u8(..40) == 0 { b',' } else { random.u8(8..) }).collect();
            let commas: Vec<_> = (0..len).filter(|&at| text[at] == b',').collect();
            assert_eq!(positions(&text, b',').collect::<Vec<_>>(), commas);
            let first = text.iter().position(|&byte| byte <= 9 || b",;".contains(&byte)).unwrap_or(len);
            assert_eq!(len_until(&text, |bytes| up_to(bytes, 9) | any_of(bytes, b",;")), first);
        }
    }
}
