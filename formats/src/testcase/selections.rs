//! Job lines that select their packages, such as `job install selection k* name,glob`.

use solv_core::building::Part;
use solv_core::selection::{DepList, Element, Query};
use solv_core::{Job, JobFlags, Pool, SelectFlags, Selection};

use super::notation::{parse_flags, split_job};
use super::{parse_dep, parse_package};
use crate::error::excerpt;
use crate::{Error, Result};

/// Appends the jobs of such a line. If it adds, subtracts or filters, it takes over all earlier jobs.
pub(super) fn add_jobs(pool: &mut Pool, words: &[&[u8]], jobs: &mut Vec<Job>) -> Result<()> {
    let malformed = || Error::invalid(format!("bad selection {}", excerpt(&words.join(&b' '))));
    let (action, [method, arguments @ .., flag_list], job_flags) = split_job(words)? else {
        return Err(malformed());
    };
    let mut is_valid = true;
    let flags = parse_flags(flag_list, |word| {
        is_valid &= word == b"depstr";
        Some(SelectFlags::MATCH_DEPSTR)
    });
    let (key, text) = match arguments {
        _ if !is_valid => return Err(malformed()),
        [key, text @ ..] if *method != b"selection" => (pool.intern(key), text.join(&b' ')),
        text => (Default::default(), text.join(&b' ')),
    };
    let list = DepList { key, part: Part::All };
    let query = match *method {
        b"selection" => Query::Text(&text),
        b"selection_matchdeps" => Query::DepText(&text, list),
        b"selection_matchdepid" => Query::Dep(parse_dep(pool, &text)?, list),
        b"selection_matchsolvable" => Query::Provider(parse_package(pool, &text)?, list),
        _ => return Err(malformed()),
    };
    let mut selection = Selection::default();
    if flags.intersects(SelectFlags::FILTER) {
        jobs.drain(..).for_each(|job| selection.push(Element::new(job.target).with(job.flags & JobFlags::SET_MASK)));
    }
    selection.combine(pool, query, flags)?;
    jobs.extend(selection.jobs(action, job_flags));
    Ok(())
}
