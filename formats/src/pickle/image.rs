//! A pool as a file that is read straight into its arrays. This is for caches: only the build that wrote it can read it.
//!
//! The file has the length of a head, the head and its CRC-32, and then the arrays end to end. The head has the numbers of
//! the [tour](solv_core::image::Tour), a CRC-32 for each piece of the arrays, and the pickled settings.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::Mutex;

use solv_core::image::{Column, Tour};
use solv_core::parallel::on_each_core;
use solv_core::{Id, Pool, known};

use super::codec::{Decoder, Encoder, damaged};
use super::{pool_from_bytes, pool_to_bytes, settings};
use crate::Result;
use crate::digest::crc32;
use crate::platform::read_exact_at;

/// Rises with each change to what a tour shows.
const LAYOUT: u64 = 1;

/// A piece is still in the processor's cache when it is checked, and threads share the pieces.
const PIECE_LEN: usize = 256 << 10;

#[derive(Default)]
struct Parts<'a> {
    numbers: Vec<u64>,
    /// For reading: how many of the numbers are used.
    used: Option<usize>,
    columns: Vec<&'a mut dyn Column>,
}

impl<'a> Tour<'a> for Parts<'a> {
    fn number(&mut self, number: &mut u64) {
        match &mut self.used {
            Some(used) => (*number, *used) = (self.numbers.get(*used).copied().unwrap_or_default(), *used + 1),
            None => self.numbers.push(*number),
        }
    }

    fn column(&mut self, column: &'a mut dyn Column) {
        self.columns.push(column);
    }
}

/// What must be the same in the build that reads an image.
fn build() -> [u64; 3] {
    [LAYOUT, known::ALL.len() as u64, u64::from_ne_bytes([usize::BITS as u8, 0, 0, 0, 0, 0, 0, 0])]
}

/// Writes the file for [`read_image`]. The pool stays as it is, except that values on disk are read in.
///
/// # Errors
/// If such a value cannot be read, or writing fails.
pub fn write_image(pool: &mut Pool, out: &mut impl Write) -> Result<()> {
    if !pool.is_all_in_memory() {
        *pool = pool_from_bytes(&pool_to_bytes(pool)?)?;
    }
    let (mut settings, mut head, mut parts) = (Encoder(Vec::new()), Encoder(Vec::new()), Parts::default());
    settings::write(&mut settings, pool);
    pool.tour(&mut parts);
    head.list(build().into_iter(), Encoder::number);
    head.list(parts.numbers.iter().copied(), Encoder::number);
    let sums = parts.columns.iter().flat_map(|column| column.bytes().chunks(PIECE_LEN)).map(crc32);
    head.list(Vec::from_iter(sums.map(u64::from)).into_iter(), Encoder::number);
    head.0.extend(settings.0);
    head.0.extend(crc32(&head.0).to_be_bytes());
    out.write_all(&(head.0.len() as u32).to_be_bytes())?;
    out.write_all(&head.0)?;
    Ok(parts.columns.iter().try_for_each(|column| out.write_all(column.bytes()))?)
}

/// The pool that [`write_image`] was given.
///
/// # Errors
/// If the file is damaged, or another build wrote it.
pub fn read_image(mut file: &File) -> Result<Pool> {
    let (mut head_len, mut head) = ([0; 4], Vec::new());
    file.read_exact(&mut head_len)?;
    let mut offset = (head_len.len() + file.take(u32::from_be_bytes(head_len).into()).read_to_end(&mut head)?) as u64;
    let (head, _) =
        head.split_last_chunk().filter(|(head, sum)| crc32(head).to_be_bytes() == **sum).ok_or_else(damaged)?;
    let mut head = Decoder(head);
    if head.list::<u64, Vec<_>>(Decoder::number)? != build() {
        return Err(damaged());
    }
    let (numbers, sums): (_, Vec<u32>) = (head.list(Decoder::number)?, head.list(Decoder::number)?);
    let (mut pool, mut parts) = (Pool::new(), Parts { numbers, used: Some(0), columns: Vec::new() });
    pool.tour(&mut parts);
    let pieces = parts.columns.iter_mut().flat_map(|column| column.bytes_mut().chunks_mut(PIECE_LEN));
    let pieces = Vec::from_iter(pieces.map(|piece| {
        offset += piece.len() as u64;
        (offset - piece.len() as u64, piece)
    }));
    let (is_complete, helpers) = (pieces.len() == sums.len(), offset as usize / (8 * PIECE_LEN));
    let waiting = Mutex::new(pieces.into_iter().zip(sums));
    let are_sound = on_each_core(helpers, || {
        let mut pieces = std::iter::from_fn(|| waiting.lock().ok()?.next());
        pieces.all(|((offset, piece), sum)| read_exact_at(file, piece, offset).is_ok() && crc32(piece) == sum)
    });
    drop(waiting);
    if !is_complete || are_sound.contains(&false) || !finds_its_strings(&pool) {
        return Err(damaged());
    }
    settings::read(&mut head, &mut pool)?;
    Ok(pool)
}

/// Another build may hash otherwise.
fn finds_its_strings(pool: &Pool) -> bool {
    let mut sample = (1..pool.string_limit() as u32).step_by(1 + pool.string_limit() / 256).map(Id::from_raw);
    sample.all(|id| pool.find_str(pool.str(id)) == Some(id))
}
