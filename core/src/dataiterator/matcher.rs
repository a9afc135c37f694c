//! Testing texts against a search pattern.

use memchr::memmem::Finder;
use regex::bytes::{Regex, RegexBuilder};

use super::posix;
use crate::{Error, Glob, Result};

/// How a pattern is compared with a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchMode {
    /// The text is the pattern.
    Exact,
    /// The text starts with it.
    Start,
    /// The text ends with it.
    End,
    /// The text contains it.
    Substring,
    /// The whole text fits a shell pattern.
    Glob,
    /// A POSIX extended regular expression matches within some line. Back-references are not supported.
    Regex,
}

impl MatchMode {
    /// All modes, in the order of their numbers in libsolv, which start at 1.
    pub const ALL: [Self; 6] = [Self::Exact, Self::Start, Self::End, Self::Substring, Self::Glob, Self::Regex];
}

/// A compiled search pattern. It works on bytes, and ignores the case of ASCII letters only.
#[derive(Clone, Debug)]
pub struct Matcher {
    pattern: Vec<u8>,
    mode: MatchMode,
    ignore_case: bool,
    engine: Engine,
}

#[derive(Clone, Debug)]
enum Engine {
    Compare,
    Substring(Box<Finder<'static>>),
    Glob(Glob),
    Regex(Regex),
}

impl Matcher {
    /// Compiles a pattern.
    ///
    /// # Errors
    /// [`Error::BadPattern`] for a regular expression that is malformed or far too large.
    pub fn new(pattern: &[u8], mode: MatchMode, ignore_case: bool) -> Result<Self> {
        let regex = |syntax: Result<String, String>| {
            let regex = syntax.and_then(|syntax| compile(&syntax, ignore_case));
            regex.map_err(|cause| Error::BadPattern { pattern: String::from_utf8_lossy(pattern).into(), cause })
        };
        let engine = match mode {
            MatchMode::Exact | MatchMode::Start | MatchMode::End => Engine::Compare,
            MatchMode::Substring if ignore_case => Engine::Regex(regex(Ok(posix::literal(pattern)))?),
            MatchMode::Substring => Engine::Substring(Box::new(Finder::new(pattern).into_owned())),
            MatchMode::Glob => Engine::Glob(Glob::new(pattern, ignore_case)),
            MatchMode::Regex => Engine::Regex(regex(posix::translate(pattern))?),
        };
        Ok(Self { pattern: pattern.to_vec(), mode, ignore_case, engine })
    }

    /// Whether a text matches.
    #[inline]
    pub fn matches(&self, text: &[u8]) -> bool {
        match &self.engine {
            Engine::Compare => self.compared_part(text).is_some_and(|part| {
                if self.ignore_case { part.eq_ignore_ascii_case(&self.pattern) } else { part == self.pattern }
            }),
            Engine::Substring(finder) => finder.find(text).is_some(),
            Engine::Glob(glob) => glob.matches(text),
            Engine::Regex(regex) => regex.is_match(text),
        }
    }

    fn compared_part<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        match self.mode {
            MatchMode::Start => text.get(..self.pattern.len()),
            MatchMode::End => text.get(text.len().checked_sub(self.pattern.len())?..),
            _ => Some(text),
        }
    }

    /// The pattern, if it is of a sort that a filtered file list may be enough for.
    pub(super) fn plain_path(&self) -> Option<&[u8]> {
        (!self.ignore_case && matches!(self.mode, MatchMode::Exact | MatchMode::Glob)).then_some(&self.pattern)
    }

    /// Some bytes without a slash that every matching text contains. They may be none.
    pub(super) fn clue(&self) -> &[u8] {
        let (certain, breaks): (&[u8], &[u8]) = match self.mode {
            _ if self.ignore_case => return &[],
            MatchMode::Regex => return &[],
            MatchMode::Glob => (self.pattern.split(|byte| b"[\\".contains(byte)).next().unwrap_or_default(), b"/*?"),
            _ => (&self.pattern, b"/"),
        };
        certain.split(|byte| breaks.contains(byte)).max_by_key(|part| part.len()).unwrap_or_default()
    }
}

fn compile(syntax: &str, ignore_case: bool) -> Result<Regex, String> {
    let regex = RegexBuilder::new(syntax).unicode(false).multi_line(true).case_insensitive(ignore_case).build();
    // Only the last line of the message makes sense without the translated pattern.
    regex.map_err(|error| error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").into())
}
