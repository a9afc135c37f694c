//! Bringing the records of format 1 up to date. They have their answers readable for all, and no fingerprints.

use std::collections::BTreeMap;

use super::{FORMAT, Installed, Record};
use crate::keys::unsigned_part;
use crate::meta::Meta;
use crate::{Result, Root, files};

/// Written last, so that a migration that is interrupted is taken up again.
const MARK: &str = "format";

pub(crate) fn is_due(root: &Root) -> bool {
    root.state("installed").exists() && !root.state(MARK).exists()
}

/// The caller has the lock.
pub(crate) fn migrate(root: &Root) -> Result<()> {
    if root.state(MARK).exists() {
        return Ok(());
    }
    for old in Installed::read(root)?.0.into_values().filter(|record| record.format < FORMAT) {
        let record = Record { format: FORMAT, fingerprints: fingerprints(root, &old), ..old };
        record.store_answers(root).and_then(|()| record.store(root))?;
    }
    files::replace(&root.state(MARK), format!("{FORMAT}\n"), files::PUBLIC)
}

/// Of the files that seem untouched. The others will count as edited.
///
/// A file that is newer than its record has been edited. If there is none, the files must add up to the signed size.
fn fingerprints(root: &Root, record: &Record) -> BTreeMap<String, String> {
    let about = |path: &str| root.path.join(path).symlink_metadata().ok();
    let written = about(&Record::path(&record.offer.summary.id)).and_then(|about| about.modified().ok());
    let old: Vec<_> = record.files.iter().filter_map(|path| Some((path, about(path)?))).collect();
    let old: Vec<_> = old.into_iter().filter(|(_, about)| about.modified().ok() <= written).collect();
    let size: u64 = old.iter().map(|(_, about)| about.len()).sum();
    let meta = Meta::parse(unsigned_part(&record.metajson));
    let adds_up = meta.is_ok_and(|meta| meta.payloads.iter().any(|payload| payload.isize == size));
    let untouched = old.iter().filter(|_| adds_up || old.len() < record.files.len());
    untouched.filter_map(|&(path, _)| Some((path.clone(), files::fingerprint(&root.path.join(path)).ok()?))).collect()
}
