//! Why each package was installed: dnf 5 keeps that in a TOML file, and dnf 4 in its history.

use hashbrown::HashMap;
use rusqlite::{Connection, OpenFlags};
use solv_core::{Pool, SolvableSet};
use solv_formats::{Error, Result};

use crate::ini::{Root, text_of};
use crate::source::file_url;

/// The packages that came as dependencies. One that dnf knows nothing of counts as the user's.
pub(super) fn automatic(root: &Root, pool: &Pool) -> Result<SolvableSet> {
    let [state, history] =
        ["usr/lib/sysimage/libdnf5/packages.toml", "var/lib/dnf/history.sqlite"].map(|path| root.join(path));
    let marks = if state.is_file() || !history.is_file() {
        of_dnf5(&text_of(&state)?).map_err(|error| Error::invalid(error.to_string()).in_file(state.display()))?
    } else {
        of_history(&file_url(&history)).map_err(|error| Error::invalid(error.to_string()).in_file(history.display()))?
    };
    let key = |id| format!("{}.{}", pool.str(pool.solvable(id).name), pool.str(pool.solvable(id).arch));
    Ok(pool.installed_solvables().filter(|&id| marks.get(&key(id)) == Some(&true)).collect())
}

fn of_dnf5(text: &str) -> Result<HashMap<String, bool>, toml::de::Error> {
    let table: toml::Table = text.parse()?;
    let is_automatic = |entry: &toml::Value| {
        entry.get("reason").and_then(toml::Value::as_str).is_some_and(|it| it.contains("Dependency"))
    };
    let packages = table.get("packages").and_then(toml::Value::as_table).into_iter().flatten();
    Ok(packages.map(|(key, entry)| (key.clone(), is_automatic(entry))).collect())
}

/// The latest item for a package counts. The reasons 1 and 4 are a dependency and a weak one.
fn of_history(url: &str) -> rusqlite::Result<HashMap<String, bool>> {
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let database = Connection::open_with_flags(format!("{url}?immutable=1"), flags)?;
    let query =
        "SELECT name || '.' || arch, reason IN (1, 4) FROM trans_item JOIN rpm USING (item_id) ORDER BY trans_item.id";
    database.prepare(query)?.query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?.collect()
}
