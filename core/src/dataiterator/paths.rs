//! Matching the full paths of file lists, without putting most of them together.
//!
//! A pattern's *clue* has no slash, so a matching path has it in the file's name or in that of a directory above.

use memchr::memmem::Finder;

use super::Matcher;
use crate::store::{DirId, Dirs, Files, Repodata};

#[derive(Clone)]
pub(super) struct PathSearch {
    clue: Finder<'static>,
    /// For each repodata met so far, by its layout: whether each directory's path has the clue.
    suspects: Vec<(u64, Suspects)>,
    /// Starts with the path of the last directory.
    path: Vec<u8>,
}

#[derive(Clone)]
struct Suspects {
    dirs: Vec<bool>,
    any: bool,
}

impl Suspects {
    fn new(dirs: &Dirs, clue: &Finder<'_>) -> Self {
        let mut found = vec![false; dirs.limit()];
        for index in 0..dirs.limit() {
            if let Some((parent, name)) = dirs.split(DirId(index as u32)) {
                found[index] = found[parent.0 as usize] || clue.find(name).is_some();
            }
        }
        Self { any: found.contains(&true), dirs: found }
    }
}

impl PathSearch {
    pub(super) fn new(matcher: &Matcher) -> Self {
        Self { clue: Finder::new(matcher.clue()).into_owned(), suspects: Vec::new(), path: Vec::new() }
    }

    /// Calls `found` with the directory and name of each file whose path matches.
    pub(super) fn run(
        &mut self,
        matcher: &Matcher,
        repodata: &Repodata,
        files: Files,
        mut found: impl FnMut(DirId, &[u8]),
    ) {
        let Self { clue, suspects, path } = self;
        let is_current =
            |(layout, known): &(u64, Suspects)| (*layout, known.dirs.len()) == (repodata.layout, files.dirs.limit());
        let at = suspects.iter().rposition(is_current).unwrap_or_else(|| {
            suspects.push((repodata.layout, Suspects::new(files.dirs, clue)));
            suspects.len() - 1
        });
        let (suspects, in_some_name) = (&suspects[at].1, clue.find(files.bytes).is_some());
        if !suspects.any && !in_some_name {
            return;
        }
        let (mut last_dir, mut prefix_len) = (None, 0);
        for (dir, name) in files {
            if suspects.dirs.get(dir.0 as usize) != Some(&true) && !(in_some_name && clue.find(name).is_some()) {
                continue;
            }
            if last_dir.replace(dir) != Some(dir) {
                path.clear();
                files.dirs.write_prefix(dir, path);
                prefix_len = path.len();
            }
            path.truncate(prefix_len);
            path.extend_from_slice(name);
            if matcher.matches(path) {
                found(dir, name);
            }
        }
    }
}
