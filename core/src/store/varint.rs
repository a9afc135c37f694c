//! Numbers in base 128, most significant group first. All bytes but the last have the top bit set.

/// Takes a number from the front. `None` if the bytes end first, or if it has more than 64 bits.
#[inline(always)]
pub fn read(bytes: &mut &[u8]) -> Option<u64> {
    let low = |byte: &u8| u64::from(byte & 0x7f);
    let (number, rest) = match *bytes {
        [a @ ..0x80, rest @ ..] => (low(a), rest),
        [a, b @ ..0x80, rest @ ..] => (low(a) << 7 | low(b), rest),
        [a, b, c @ ..0x80, rest @ ..] => (low(a) << 14 | low(b) << 7 | low(c), rest),
        long => read_long(long)?,
    };
    *bytes = rest;
    Some(number)
}

fn read_long(mut bytes: &[u8]) -> Option<(u64, &[u8])> {
    let mut number = 0u64;
    loop {
        let byte = *bytes.split_off_first()?;
        number = number << 7 | u64::from(byte & 0x7f);
        if byte < 0x80 {
            return Some((number, bytes));
        }
        if number >> 57 != 0 {
            return None;
        }
    }
}

/// Appends a number.
#[inline]
pub fn write(bytes: &mut Vec<u8>, number: u64) {
    if number >= 0x80 {
        write_high_groups(bytes, number);
    }
    bytes.push(number as u8 & 0x7f);
}

#[inline(never)]
fn write_high_groups(bytes: &mut Vec<u8>, number: u64) {
    for group in (1..number.ilog2() / 7 + 1).rev() {
        bytes.push((number >> (7 * group)) as u8 | 0x80);
    }
}

/// Takes an *item* from the front: a 32-bit number whose last byte gives up its bit 6 for a flag.
#[inline(always)]
pub fn read_item(bytes: &mut &[u8]) -> Option<(u32, bool)> {
    let raw = read(bytes)?;
    Some((u32::try_from(raw >> 7 << 6 | raw & 0x3f).ok()?, raw & 0x40 != 0))
}

/// Appends an [item](read_item).
#[inline]
pub fn write_item(bytes: &mut Vec<u8>, number: u32, flag: bool) {
    write(bytes, u64::from(number) >> 6 << 7 | u64::from(flag) << 6 | u64::from(number & 0x3f));
}

/// Takes a length from the front, and then that many bytes.
#[inline(always)]
pub fn read_bytes<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let len = usize::try_from(read(bytes)?).ok()?;
    bytes.split_off(..len)
}

/// Appends the length of `value`, and then `value`.
#[inline]
pub fn write_bytes(bytes: &mut Vec<u8>, value: &[u8]) {
    write(bytes, value.len() as u64);
    bytes.extend_from_slice(value);
}

/// Takes the bytes before the first NUL from the front, and drops the NUL.
#[inline]
pub fn read_terminated<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (text, rest) = bytes.split_at(memchr::memchr(0, bytes)?);
    *bytes = &rest[1..];
    Some(text)
}
