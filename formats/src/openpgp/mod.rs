//! OpenPGP public keys as packages named `gpg-pubkey`, and checking signatures with them.
//!
//! The `pgp` crate parses the packets and does all cryptography.

mod key;
mod keyring;
mod packets;
mod signature;

use std::path::Path;

use bstr::ByteSlice;
pub use keyring::{Keyring, Moment, Refusal};
use packets::Document;
use pgp::armor::BlockType;
use pgp::types::Tag;
pub use signature::Signature;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{Pool, RepoId, SolvableId, known};

use crate::io::Block;
use crate::rpm::header::tag;
use crate::rpmdb::KEY_NAME;
use crate::{Error, Input, Result, RpmDatabase, folder_entries};

bitflags::bitflags! {
    /// What to keep of public keys. The bits are those of libsolv's flags.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct KeyOptions: u32 {
        /// Add a package `gpg-subkey` for each subkey.
        const SUBKEYS = 1 << 9;
        /// Read all keys, where only the first would be.
        const ALL_KEYS = 1 << 10;
        /// Keep the signatures of others, unchecked, in `pubkey:signatures`.
        const SIGNATURES = 1 << 11;
    }
}

/// Whether this is the start of a binary keyring, or of a text with an armoured key.
pub(crate) fn recognises(start: &[u8]) -> bool {
    // A key's packet in the old framing or the new one, and then its version.
    matches!(
        start,
        [0x98, _, 2..=6, ..]
            | [0x99, _, _, 2..=6, ..]
            | [0xc6, ..192, 2..=6, ..]
            | [0xc6, 192..224, _, 2..=6, ..]
            | [0xc6, 255, 0, 0, _, _, 2..=6, ..]
    ) || start.lines().any(|line| line.trim_ascii() == b"-----BEGIN PGP PUBLIC KEY BLOCK-----")
}

/// The packages of a document. `own_text` describes the first key; any other is armoured anew.
fn read_keys(
    batch: &mut Batch<'_>,
    document: &Document,
    own_text: Option<&[u8]>,
    options: KeyOptions,
) -> Result<Vec<Draft>> {
    let mut drafts = Vec::new();
    for block in &document.blocks {
        let mut packets = packets::split(block)?;
        packets.retain(|packet| !matches!(packet.tag(), Tag::Marker | Tag::Padding));
        if packets.first().is_none_or(|packet| packet.tag() != Tag::PublicKey) {
            return Err(Error::invalid("this is not a public key"));
        }
        for key in packets.chunk_by(|_, next| !matches!(next.tag(), Tag::PublicKey | Tag::SecretKey)) {
            if key[0].tag() == Tag::SecretKey {
                return Err(Error::invalid("there is a secret key among the public ones"));
            }
            if drafts.is_empty() || options.contains(KeyOptions::ALL_KEYS) {
                let own_text = own_text.filter(|_| drafts.is_empty());
                let text = own_text.map_or_else(|| packets::armoured(key), |text| Ok(text.into()))?;
                drafts.extend(key::read(batch, key, &text, options)?);
            }
        }
    }
    Ok(drafts)
}

/// Reads the first key of a file, whose location is to be `location`, and gives its package.
///
/// # Errors
/// If the file cannot be read, is malformed or has no key. The repository is then as it was.
pub fn add_pubkey(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    location: &Path,
    flags: LoadFlags,
    options: KeyOptions,
) -> Result<SolvableId> {
    input.named(|input| {
        let document = Document::read(input, BlockType::PublicKey)?;
        let mut batch = pool.batch_with(repo, flags)?;
        let first = SolvableId::from_index(batch.solvable_limit());
        for mut draft in read_keys(&mut batch, &document, document.text.as_deref(), options)? {
            if !flags.contains(LoadFlags::NO_LOCATION) {
                draft.attributes.set_location(&batch, &draft.solvable, 0, location.as_os_str().as_encoded_bytes());
            }
            batch.add(&mut draft);
        }
        batch.commit();
        Ok(first)
    })
}

fn read_keyring(batch: &mut Batch<'_>, input: &mut Input<'_>, options: KeyOptions) -> Result<()> {
    input.named(|input| {
        // That is how GnuPG leaves a keyring without keys.
        if input.peek(1)?.is_empty() {
            return Ok(());
        }
        let document = Document::read(input, BlockType::PublicKey)?;
        for mut draft in read_keys(batch, &document, None, options | KeyOptions::ALL_KEYS)? {
            batch.add(&mut draft);
        }
        Ok(())
    })
}

/// Reads all keys of a binary keyring, or of any number of armoured blocks.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_keyring(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    flags: LoadFlags,
    options: KeyOptions,
) -> Result<()> {
    let mut batch = pool.batch_with(repo, flags)?;
    read_keyring(&mut batch, input, options)?;
    batch.commit();
    Ok(())
}

/// Reads as keyrings the files of a folder whose names end in `suffix`, except hidden ones.
///
/// # Errors
/// If one cannot be read or is malformed. The repository is then as it was.
pub fn add_keydir(
    pool: &mut Pool,
    repo: RepoId,
    folder: &Path,
    suffix: &[u8],
    flags: LoadFlags,
    options: KeyOptions,
) -> Result<()> {
    let mut batch = pool.batch_with(repo, flags)?;
    for path in folder_entries(folder)? {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        if !name.starts_with(b".") && name.ends_with(suffix) && path.is_file() {
            read_keyring(&mut batch, &mut Input::open(&path)?, options)?;
        }
    }
    batch.commit();
    Ok(())
}

/// Reads the keys that have been imported into an rpm database.
///
/// # Errors
/// If it or one of the keys is damaged. The repository is then as it was.
pub fn add_rpmdb_pubkeys(
    pool: &mut Pool,
    repo: RepoId,
    database: &RpmDatabase,
    flags: LoadFlags,
    options: KeyOptions,
) -> Result<()> {
    let mut batch = pool.batch_with(repo, flags)?;
    let is_key = |name: &[u8]| name == KEY_NAME;
    database.for_each(is_key, |number, header| {
        let text = header.string(tag::DESCRIPTION)?.unwrap_or_default();
        let document = Document::from_text(Block::new(text.into(), 1), BlockType::PublicKey)?;
        for mut draft in read_keys(&mut batch, &document, Some(text), options)? {
            if let Some(time) = header.number(tag::INSTALL_TIME)? {
                draft.attributes.set_num(known::SOLVABLE_INSTALLTIME, time);
            }
            draft.solvable.rpmdb_id = number;
            batch.add(&mut draft);
        }
        Ok(())
    })?;
    batch.commit();
    Ok(())
}

/// The keys of a repository whose ids end in these hex digits, of which there must be 8 to 16.
///
/// # Errors
/// If their attributes cannot be read.
pub fn find_pubkeys(pool: &Pool, repo: RepoId, key_id: &[u8]) -> solv_core::Result<Vec<SolvableId>> {
    let (key_id, mut found) = (key_id.to_ascii_lowercase(), Vec::new());
    for id in pool.repo_solvables(repo).filter(|_| key_id.len() >= 8) {
        if pool.lookup_str(id, known::PUBKEY_KEYID)?.is_some_and(|own| own.ends_with(&key_id)) {
            found.push(id);
        }
    }
    Ok(found)
}
