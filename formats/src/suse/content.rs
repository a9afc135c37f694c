//! The `content` file of a susetags repository: lines of `KEY value` about the repository and its product.

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::store::Attributes;
use solv_core::{Id, Pool, RepoId, known};

use super::spelling::{add_product_url, evr, operator, prefixed, versioned, words};
use super::{List, add_package};
use crate::error::excerpt;
use crate::io::read_lines;
use crate::text::{checksum_kind, leading_number, set_hex_checksum};
use crate::{Error, Input, Result};

/// From this style on, `NAME` names the product, and it has no dependencies.
const NEW_STYLE: u64 = 11;
/// Each gets a copy of the product's attributes.
const MOST_ARCHS: usize = 256;

/// Reads a `content` file into the repository's own attributes, and adds the product that it describes.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_content(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (meta, product, version, release, archs) = Default::default();
    let batch = pool.batch_with(repo, flags)?;
    let mut reader = Reader { batch, is_new_style: false, meta, product, version, release, archs };
    read_lines(input, |line| reader.line(line.trim_ascii()))?;
    input.named(|_| reader.add_products())?;
    reader.batch.write_meta(&reader.meta);
    reader.batch.commit();
    Ok(())
}

struct Reader<'p> {
    batch: Batch<'p>,
    is_new_style: bool,
    meta: Attributes,
    product: Draft,
    version: Vec<u8>,
    release: Vec<u8>,
    archs: Vec<Id>,
}

/// The first word, and what follows the blanks behind it.
fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = text.split_at(text.find_byteset(" \t").unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

impl Reader<'_> {
    fn line(&mut self, line: &[u8]) -> Result<()> {
        self.batch.check_room()?;
        let ((key, value), Self { batch, meta, product, .. }) = (split_word(line), &mut *self);
        match key {
            [] | [b'#', ..] => {}
            _ if !key.iter().all(|byte| byte.is_ascii_alphanumeric() || b"._-@".contains(byte)) => {
                return Err(Error::invalid(format!("bad line {}", excerpt(line))));
            }
            _ if value.is_empty() => {}
            b"CONTENTSTYLE" => self.is_new_style = leading_number(value) >= NEW_STYLE,
            b"REPOID" => meta.add_id(known::REPOSITORY_REPOID, batch.intern(value)),
            b"REPOKEYWORDS" => {
                words(value).for_each(|word| meta.add_id(known::REPOSITORY_KEYWORDS, batch.intern(word)))
            }
            b"DISTRO" => self.add_distro(value),
            b"META" | b"HASH" | b"KEY" => self.add_file(key, value)?,
            b"DESCRDIR" | b"DATADIR" => {
                let key = if key == b"DATADIR" { known::SUSETAGS_DATADIR } else { known::SUSETAGS_DESCRDIR };
                product.attributes.set_str(key, value);
                if !meta.has(key) {
                    meta.set_str(key, value);
                }
            }
            b"VENDOR" => {
                product.solvable.vendor = batch.intern(value);
                if !meta.has(known::SUSETAGS_DEFAULTVENDOR) {
                    meta.set_id(known::SUSETAGS_DEFAULTVENDOR, product.solvable.vendor);
                }
            }
            _ => self.describe_product(key, value)?,
        }
        Ok(())
    }

    fn add_distro(&mut self, value: &[u8]) {
        let (mut distro, (cpeid, label)) = (Attributes::default(), value.split_once_str(",").unwrap_or((b"", value)));
        if !cpeid.is_empty() {
            distro.set_id(known::REPOSITORY_PRODUCT_CPEID, self.batch.intern(cpeid));
        }
        if !label.is_empty() {
            distro.set_str(known::REPOSITORY_PRODUCT_LABEL, label);
        }
        self.batch.add_structure(&mut self.meta, known::REPOSITORY_DISTROS, &distro);
    }

    fn add_file(&mut self, purpose: &[u8], value: &[u8]) -> Result<()> {
        let (mut file, (kind, rest)) = (Attributes::default(), split_word(value));
        let (hex, name @ [_, ..]) = split_word(rest) else {
            return Err(Error::invalid(format!("expected a type, a checksum and a file, found {}", excerpt(value))));
        };
        file.set_id(known::SUSETAGS_FILE_TYPE, self.batch.intern(purpose));
        file.set_str(known::SUSETAGS_FILE_NAME, name);
        set_hex_checksum(&mut file, known::SUSETAGS_FILE_CHECKSUM, checksum_kind(kind)?, hex)?;
        self.batch.add_structure(&mut self.meta, known::SUSETAGS_FILE, &file);
        Ok(())
    }

    fn describe_product(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        let (batch, Draft { solvable, attributes, .. }) = (&mut self.batch, &mut self.product);
        let mut add_urls = |purpose| words(value).for_each(|url| add_product_url(batch, attributes, purpose, url));
        match (key, self.is_new_style) {
            (b"UPDATEURLS", _) => add_urls(b"update"),
            (b"EXTRAURLS", _) => add_urls(b"extra"),
            (b"OPTIONALURLS", _) => add_urls(b"optional"),
            (b"RELNOTESURL", _) => add_urls(b"releasenotes"),
            (b"PRODUCT", false) | (b"NAME", true) => solvable.name = prefixed(batch, b"product:", value),
            (b"VERSION", _) => self.version = value.into(),
            (b"RELEASE", _) => self.release = value.into(),
            (b"LABEL", _) => attributes.set_str(known::SOLVABLE_SUMMARY, value),
            _ if let Some(language) = key.strip_prefix(b"LABEL.") => {
                attributes.set_str(batch.language_key(known::SOLVABLE_SUMMARY, language), value);
            }
            (b"SHORTLABEL", _) => attributes.set_str(known::PRODUCT_SHORTLABEL, value),
            (b"FLAGS", _) => words(value).for_each(|flag| attributes.add_id(known::PRODUCT_FLAGS, batch.intern(flag))),
            (b"DISTRIBUTION", true) => attributes.set_id(known::SOLVABLE_DISTRIBUTION, batch.intern(value)),
            (b"TYPE", false) => attributes.set_str(known::PRODUCT_TYPE, value),
            (b"BASEARCHS", _) if words(value).count() > MOST_ARCHS => {
                return Err(Error::invalid(format!("a product has more than {MOST_ARCHS} architectures")));
            }
            (b"BASEARCHS", _) => self.archs = words(value).map(|arch| batch.intern(arch)).collect(),
            (_, false) if let Some(list) = List::named(&key.to_ascii_lowercase()) => {
                self.add_dependencies(list, value)?
            }
            _ => {}
        }
        Ok(())
    }

    /// A run of `NAME [OP EVR]`.
    fn add_dependencies(&mut self, list: List, value: &[u8]) -> Result<()> {
        let mut words = words(value).peekable();
        while let Some(name) = words.next() {
            let mut dep = self.batch.intern(name.strip_prefix(b"package:").unwrap_or(name));
            if let Some(symbol) = words.next_if(|word| b"<=>!".contains(&word[0])) {
                let bad = || Error::invalid(format!("bad dependency: {}", excerpt(value)));
                let (kind, evr) = operator(symbol).zip(words.next()).ok_or_else(bad)?;
                dep = versioned(&mut self.batch, dep, kind, evr)?;
            }
            list.of(&mut self.product, &mut Vec::new()).push(dep);
        }
        Ok(())
    }

    /// One for each architecture, of which only the first has dependencies.
    fn add_products(&mut self) -> Result<()> {
        let Self { batch, product, archs, .. } = self;
        if product.solvable.name.is_null() {
            return Ok(());
        }
        product.solvable.evr = evr(batch, &self.version, &self.release);
        let (solvable, attributes) = (product.solvable, product.attributes.clone());
        for &arch in archs.iter().chain(archs.is_empty().then_some(&known::ARCH_NOARCH)) {
            (product.solvable, product.attributes) = (solvable, attributes.clone());
            product.solvable.arch = arch;
            add_package(batch, product)?;
        }
        Ok(())
    }
}
