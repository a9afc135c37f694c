//! The tables of a file, for people who look into one.

use solv_core::known::is_own_key;
use solv_core::store::ValueType;
use solv_core::{Id, Pool};

use super::Storage;
use super::ids::FileIds;
use super::stream::Stream;
use super::tables::{Header, Tables};
use crate::{Input, Result};

/// What a `.solv` file declares.
pub struct Layout {
    /// Its keys.
    pub keys: Vec<LayoutKey>,
    /// How many combinations of keys its records have.
    pub schemata: usize,
    /// The size of its table of directories.
    pub dirs: u32,
}

/// A key of a `.solv` file.
pub struct LayoutKey {
    /// Its name.
    pub name: Id,
    /// The type of its values.
    pub value_type: ValueType,
    /// The value of a constant, or else how much room its values need, if the file says so.
    pub size: u32,
    /// 1 for a package's own field, 3 for values that are read on demand, and 2 for the others.
    pub storage: u8,
}

/// Reads the tables at the start of a `.solv` file. The pool gets their strings.
///
/// # Errors
/// If the file cannot be read, or its tables are damaged.
pub fn solv_layout(pool: &mut Pool, input: &mut Input<'_>) -> Result<Layout> {
    input.named(|input| {
        let stream = &mut Stream::new(input);
        let header = Header::read(stream)?;
        let ids = FileIds::read(stream, &header, pool, false)?;
        let tables = Tables::read(stream, &header, &ids, pool)?;
        let keys = tables.keys.iter().map(|key| {
            let size = if key.value_type == ValueType::ConstantId { ids.get(pool, key.size)?.raw() } else { key.size };
            let storage = match key.storage {
                _ if is_own_key(key.name) => Storage::Solvable,
                Storage::Vertical => Storage::Vertical,
                _ => Storage::InCore,
            };
            Ok(LayoutKey { name: key.name, value_type: key.value_type, size, storage: storage as u8 })
        });
        Ok(Layout { keys: keys.collect::<Result<_>>()?, schemata: tables.schemata.len() - 1, dirs: header.dirs })
    })
}
