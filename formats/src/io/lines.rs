//! Text, line by line.

use bstr::ByteSlice;

use super::{Block, Blocks, Input, after_last_line};
use crate::Result;

/// Hands each line to `each`, without its end.
///
/// # Errors
/// Those of [`Blocks::next`], and those of `each`, which get the file and line.
pub fn read_lines(input: &mut Input<'_>, mut each: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    input.named(|input| {
        let (mut blocks, mut block, mut more) = (Blocks::new(input), Block::default(), true);
        while more {
            more = blocks.next(&mut block, after_last_line)?;
            for (line, number) in block.text.lines().zip(block.first_line..) {
                each(line).map_err(|error| error.at_line(number))?;
            }
        }
        Ok(())
    })
}
