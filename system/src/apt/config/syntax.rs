//! The syntax of apt.conf(5), and ISC's variant of it, in which `zone "a" {` opens `zone::a`.

use std::path::Path;

use super::{Config, NodeId, parts};
use solv_formats::{Error, InFile, Result};

const DEEPEST_INCLUDE: usize = 10;

pub fn read_file(config: &mut Config, base: NodeId, path: &Path, is_isc: bool) -> Result<()> {
    Parser { config, base, is_isc, depth: 0 }.file(path)
}

pub fn read_folder(config: &mut Config, base: NodeId, folder: &Path) -> Result<()> {
    Parser { config, base, is_isc: false, depth: 0 }.folder(folder)
}

enum Token<'a> {
    Word(&'a str),
    Quoted(&'a str),
    Mark(char),
}

fn next_token<'a>(rest: &mut &'a str) -> Result<Option<Token<'a>>> {
    let ends_word = |c: char| c.is_whitespace() || "\"{};".contains(c);
    loop {
        *rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let (word, behind) = rest.split_at(rest.find(ends_word).unwrap_or(rest.len()));
        let is_comment = word.starts_with("//") || word.starts_with('#') && !["#clear", "#include"].contains(&word);
        let token;
        (token, *rest) = match rest.chars().next() {
            None => return Ok(None),
            _ if is_comment => (None, rest.split_once('\n').map_or("", |(_, behind)| behind)),
            _ if word.starts_with("/*") => {
                (None, rest[2..].split_once("*/").ok_or_else(|| Error::invalid("the comment has no end"))?.1)
            }
            Some('"') => {
                let quoted = rest[1..].split_once('"').filter(|(text, _)| !text.contains('\n'));
                quoted
                    .map(|(text, behind)| (Some(Token::Quoted(text)), behind))
                    .ok_or_else(|| Error::invalid("the quotation has no end"))?
            }
            Some(mark @ ('{' | '}' | ';')) => (Some(Token::Mark(mark)), &rest[1..]),
            _ => (Some(Token::Word(word)), behind),
        };
        if token.is_some() {
            return Ok(token);
        }
    }
}

struct Parser<'a> {
    config: &'a mut Config,
    base: NodeId,
    is_isc: bool,
    depth: usize,
}

impl Parser<'_> {
    fn folder(&mut self, folder: &Path) -> Result<()> {
        parts(folder, &["", "conf"])?.iter().try_for_each(|path| self.file(path))
    }

    fn file(&mut self, path: &Path) -> Result<()> {
        let bytes = std::fs::read(path).in_file(path)?;
        let text = String::from_utf8_lossy(&bytes);
        let mut rest = &*text;
        let outcome = self.statements(&mut rest);
        let line = 1 + text[..text.len() - rest.len()].trim_end().matches('\n').count();
        outcome.map_err(|error| error.at_line(line as u64)).in_file(path)
    }

    fn statements(&mut self, rest: &mut &str) -> Result<()> {
        let (mut scopes, mut words) = (Vec::new(), Vec::new());
        while let Some(token) = next_token(rest)? {
            let Token::Mark(mark) = token else {
                words.push(token);
                continue;
            };
            let (scope, statement) = (scopes.last().copied(), std::mem::take(&mut words));
            if mark == '{' {
                scopes.push(self.open(scope.unwrap_or(self.base), &statement)?);
            } else {
                self.statement(scope, &statement)?;
            }
            if mark == '}' && scopes.pop().is_none() {
                return Err(Error::invalid("there is no '{' for this '}'"));
            }
        }
        if words.is_empty() { Ok(()) } else { Err(Error::invalid("a ';' is missing at the end")) }
    }

    fn open(&mut self, scope: NodeId, head: &[Token<'_>]) -> Result<NodeId> {
        use Token::{Quoted, Word};
        match *head {
            [Word(key) | Quoted(key)] => Ok(self.config.create(scope, key)),
            [Word(key) | Quoted(key), Word(name) | Quoted(name)] if self.is_isc => {
                Ok(self.config.create(scope, &format!("{key}::{name}")))
            }
            [Word(key) | Quoted(key), Word(value) | Quoted(value)] => {
                self.config.set(scope, key, value);
                Ok(self.config.create(scope, key))
            }
            _ => Err(Error::invalid("a name, and at most one value, must come before '{'")),
        }
    }

    fn statement(&mut self, scope: Option<NodeId>, words: &[Token<'_>]) -> Result<()> {
        use Token::{Quoted, Word};
        let base = scope.unwrap_or(self.base);
        match *words {
            [] => {}
            [Word("#clear"), Word(key) | Quoted(key)] => self.config.clear(base, key),
            [Word("#include"), Word(path) | Quoted(path)] => return self.include(path),
            [Word(item) | Quoted(item)] if scope.is_some() => self.config.set(base, "", item),
            [Word(key) | Quoted(key), Word(value)] => self.config.set(base, key, value),
            [Word(key) | Quoted(key), ref values @ ..] if !values.is_empty() => {
                let texts = values.iter().map(|value| if let Quoted(text) = value { Some(*text) } else { None });
                let texts = texts
                    .collect::<Option<Vec<_>>>()
                    .ok_or_else(|| Error::invalid(format!("a ';' is missing after {key}")))?;
                self.config.set(base, key, &texts.join(" "));
            }
            _ => return Err(Error::invalid("a value is missing")),
        }
        Ok(())
    }

    fn include(&mut self, path: &str) -> Result<()> {
        if self.depth == DEEPEST_INCLUDE {
            return Err(Error::invalid("the includes are nested too deeply"));
        }
        let path =
            format!("{}{path}", self.config.find("RootDir").filter(|_| path.starts_with('/')).unwrap_or_default());
        let mut inner = Parser { config: self.config, depth: self.depth + 1, ..*self };
        if path.ends_with('/') { inner.folder(path.as_ref()) } else { inner.file(path.as_ref()) }
    }
}
