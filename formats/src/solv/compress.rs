//! The byte-oriented LZ77 scheme of pages. The first byte of a token gives its form:
//!
//! | Bits | Then | Meaning |
//! |---|---|---|
//! | `0xxxxxxx` | | this byte |
//! | `100nnnnn` | n + 1 bytes | these bytes |
//! | `101ddnnn` | A | repeat n + 2 bytes from distance 256d + A + 1 |
//! | `110nnnnn` | A | n + 10 from A + 1 |
//! | `1110nnnn` | A B | n + 3 from A + 256B + 1 |
//! | `11110nnn` | A B C | 256n + A + 19 from B + 256C + 1 |
//! | `11111nnn` | A B C D | 256n + A + 5 from B + 256C + 65536D + 1 |

const SHORTEST_MATCH: usize = 4;
const LONGEST_MATCH: usize = 0x7ff + 19;
const TABLE_BITS: u32 = 13;

/// `None` if the data is damaged or expands to more than `limit` bytes.
pub(super) fn expand(mut data: &[u8], limit: usize) -> Option<Vec<u8>> {
    let mut out = Vec::with_capacity(limit);
    while let Some(&first) = data.split_off_first() {
        let mut next = || data.split_off_first().map(|&byte| usize::from(byte));
        let bits = usize::from(first);
        let (len, distance) = match first {
            0x00..0x80 => {
                out.push(first);
                continue;
            }
            0x80..0xa0 => {
                out.extend_from_slice(data.split_off(..(bits & 31) + 1)?);
                continue;
            }
            0xa0..0xc0 => ((bits & 7) + 2, (bits >> 3 & 3) << 8 | next()?),
            0xc0..0xe0 => ((bits & 31) + 10, next()?),
            0xe0..0xf0 => ((bits & 15) + 3, next()? | next()? << 8),
            0xf0..0xf8 => (((bits & 7) << 8 | next()?) + 19, next()? | next()? << 8),
            0xf8..=0xff => (((bits & 7) << 8 | next()?) + 5, next()? | next()? << 8 | next()? << 16),
        };
        let (start, end) = (out.len().checked_sub(distance + 1)?, Some(out.len() + len).filter(|&end| end <= limit)?);
        while out.len() < end {
            out.extend_from_within(start..out.len().min(start + end - out.len()));
        }
    }
    (out.len() <= limit).then_some(out)
}

/// Compresses at most 64 KiB, taking the latest earlier occurrence of each four bytes.
pub(super) fn compress(page: &[u8]) -> Vec<u8> {
    let (mut out, mut latest) = (Vec::new(), [0u16; 1 << TABLE_BITS]);
    let (mut at, mut literal_start) = (0, 0);
    while let Some(&four) = page[at..].first_chunk::<SHORTEST_MATCH>() {
        let slot = (u32::from_le_bytes(four).wrapping_mul(0x9e37_79b1) >> (32 - TABLE_BITS)) as usize;
        let earlier = usize::from(std::mem::replace(&mut latest[slot], at as u16));
        let len = page[at..].iter().zip(&page[earlier..]).take(LONGEST_MATCH).take_while(|(a, b)| a == b).count();
        if earlier == at || len < SHORTEST_MATCH {
            at += 1;
            continue;
        }
        write_literals(&mut out, &page[literal_start..at]);
        write_match(&mut out, len, at - earlier - 1);
        (at, literal_start) = (at + len, at + len);
    }
    write_literals(&mut out, &page[literal_start..]);
    out
}

fn write_literals(out: &mut Vec<u8>, bytes: &[u8]) {
    for run in bytes.chunks(32) {
        if !run.is_ascii() {
            out.push(0x80 | (run.len() - 1) as u8);
        }
        out.extend_from_slice(run);
    }
}

fn write_match(out: &mut Vec<u8>, len: usize, offset: usize) {
    let [low, high] = (offset as u16).to_le_bytes();
    match (len, offset) {
        (..10, ..1024) => out.extend([0xa0 | high << 3 | (len - 2) as u8, low]),
        (..42, ..256) => out.extend([0xc0 | (len - 10) as u8, low]),
        (..19, _) => out.extend([0xe0 | (len - 3) as u8, low, high]),
        _ => out.extend([0xf0 | ((len - 19) >> 8) as u8, (len - 19) as u8, low, high]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_survive() {
        let noise = |n: usize| (n * n / 7 + n / 13) as u8;
        for period in [1, 3, 9, 200, 900, 5000, 40000] {
            for run in [5, 12, 30, 3000] {
                let page: Vec<u8> = (0..32768).map(|n| noise(if n % run == 0 { n } else { n % period })).collect();
                assert_eq!(expand(&compress(&page), page.len()), Some(page), "period {period}, run {run}");
            }
        }
        assert!(compress(&[b'z'; 32768]).len() < 100);
    }

    #[test]
    fn damage_is_noticed() {
        assert_eq!(expand(b"z\xa5\x00", 8), Some(b"zzzzzzzz".to_vec()));
        assert_eq!(expand(b"z\xa5\x00", 7), None);
        assert_eq!(expand(b"z\xa5\x01", 8), None);
        assert_eq!(expand(b"z\xa5", 8), None);
    }
}
