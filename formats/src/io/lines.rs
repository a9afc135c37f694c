//! Text, line by line.

use bstr::ByteSlice;

use super::{Block, Blocks, Input, after_last_line};
use crate::Result;
use crate::unreadable::Place;

/// Hands each line to `each`, without its end.
///
/// # Errors
/// Those of [`Blocks::next`], and those of `each`, which get the file and line.
pub fn read_lines(input: &mut Input<'_>, mut each: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    read_placed_lines(input, |line, _| each(line))
}

/// As [`read_lines`], with the place of each line.
pub(crate) fn read_placed_lines(
    input: &mut Input<'_>,
    mut each: impl FnMut(&[u8], Place<'_>) -> Result<()>,
) -> Result<()> {
    let file = &input.name().to_owned();
    input.named(|input| {
        let (mut blocks, mut block, mut more) = (Blocks::new(input), Block::default(), true);
        while more {
            more = blocks.next(&mut block, after_last_line)?;
            for (line, number) in block.text.lines().zip(block.first_line..) {
                each(line, Place { file, line: Some(number) }).map_err(|error| error.at_line(number))?;
            }
        }
        Ok(())
    })
}
