//! The SQLite database, with the changes that are still in its write-ahead log.
//!
//! Even a read-only connection normally makes the log and its shared index, so the way of opening depends on which of
//! them exist.

use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags};

use super::{Pages, Store};
use crate::{Error, Result};

pub(super) struct Sqlite(Connection);

fn unreadable(error: rusqlite::Error) -> Error {
    Error::invalid(format!("cannot read the rpm database: {error}"))
}

impl Sqlite {
    pub(super) fn open(path: &Path, file: Pages) -> Result<Self> {
        let uses_log = file.read(18, 1)? == [2];
        // Closing a descriptor later would release SQLite's locks.
        drop(file);
        let path = path.canonicalize()?;
        let has = |suffix| Path::new(&[path.as_os_str(), suffix].into_iter().collect::<std::ffi::OsString>()).exists();
        let (parameter, setup) = match (has("-wal".as_ref()), has("-shm".as_ref())) {
            // rpm may be at work, so take part in its locking.
            (true, true) => ("readonly_shm=1", "BEGIN"),
            // Nobody has it open. In exclusive mode, the index is made in memory.
            (true, false) => ("vfs=unix-none", "PRAGMA locking_mode=EXCLUSIVE; BEGIN"),
            (false, _) if uses_log => ("immutable=1", "BEGIN"),
            (false, _) => ("mode=ro", "BEGIN"),
        };
        let escaped: String = path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02x}")).collect();
        Self::connect(&format!("file:{escaped}?{parameter}"), setup).map_err(unreadable)
    }

    fn connect(uri: &str, setup: &str) -> rusqlite::Result<Self> {
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(uri, flags)?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
        // A view could compute for ever.
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
        connection.execute_batch(setup).map(|()| Self(connection))
    }
}

impl Store for Sqlite {
    fn numbers(&self) -> Result<Vec<u32>> {
        let mut query = self.0.prepare("SELECT hnum FROM Packages").map_err(unreadable)?;
        query.query_map([], |row| row.get(0)).and_then(Iterator::collect).map_err(unreadable)
    }

    fn blob(&self, number: u32) -> Result<Vec<u8>> {
        self.0.query_row("SELECT blob FROM Packages WHERE hnum = ?", [number], |row| row.get(0)).map_err(unreadable)
    }
}
