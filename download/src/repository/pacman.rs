//! pacman's repositories.

use super::{Index, Visit};
use crate::Error;
use crate::archive::LARGEST_LIST;

pub(super) fn indexes(visit: &Visit, url: &str, name: &str) -> Result<Vec<Index>, Error> {
    let address = format!("{url}/{name}.db");
    let database = visit.fetch(&address, LARGEST_LIST)?.ok_or_else(|| visit.missing(&format!("{name}.db")))?;
    visit.check_time(visit.check_signature(&database, &format!("{address}.sig"))?)?;
    Ok(vec![Index::new("", visit.accept(&database, "sync.db")?, url)])
}
