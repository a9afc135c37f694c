//! A pool's packages and attributes as the flat arrays that they are in memory, so that a cache can bring them back
//! without decoding anything.
//!
//! An image has no settings. It suits only the build and the machine that made it, and its content is trusted.

use bytemuck::Pod;

/// An array of plain values.
pub trait Column: Send {
    /// Its memory.
    fn bytes(&self) -> &[u8];
    /// Its memory, to be filled.
    fn bytes_mut(&mut self) -> &mut [u8];
}

impl<T: Pod + Send> Column for Vec<T> {
    fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(self)
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(self)
    }
}

/// Walks over the parts of a pool, always in the same order, either to save them or to put saved ones in their place.
pub trait Tour<'a> {
    /// A number.
    fn number(&mut self, number: &mut u64);
    /// An array that has its final length. Its content may be read or filled at any time until the tour is over.
    fn column(&mut self, column: &'a mut dyn Column);
}

impl<'a> dyn Tour<'a> + '_ {
    /// Gives the number as it is afterwards.
    pub(crate) fn pass(&mut self, number: usize) -> usize {
        let mut number = number as u64;
        self.number(&mut number);
        number as usize
    }

    pub(crate) fn index(&mut self, index: &mut usize) {
        *index = self.pass(*index);
    }

    pub(crate) fn small(&mut self, number: &mut u32) {
        *number = self.pass(*number as usize) as u32;
    }

    pub(crate) fn flag(&mut self, flag: &mut bool) {
        *flag = self.pass(usize::from(*flag)) != 0;
    }

    pub(crate) fn array<T: Pod + Send>(&mut self, array: &'a mut Vec<T>) {
        let len = self.pass(array.len());
        if len != array.len() {
            // What is added next would otherwise move the whole array. Room that is never touched costs nothing.
            *array = bytemuck::zeroed_vec(len + len / 8);
            array.truncate(len);
        }
        self.column(array);
    }
}
