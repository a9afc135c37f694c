//! Detached signatures.

use pgp::armor::BlockType;
use pgp::crypto::hash::HashAlgorithm;
use pgp::packet::{self, PacketHeader, PublicKey, SignatureType, SignatureVersionSpecific};
use pgp::types::{Fingerprint, Tag, VerifyingKey};
use sha2::digest::DynDigest;
use solv_core::store::{ChecksumKind, Value};
use solv_core::{Pool, RepoId, SolvableId, known};

use super::find_pubkeys;
use super::packets::{Document, split};
use crate::digest::hasher;
use crate::{Error, Input, Result};

pub(super) fn created(signature: &packet::Signature) -> u32 {
    signature.created().map_or(0, |time| time.as_secs())
}

pub(super) fn expires(signature: &packet::Signature) -> Option<u64> {
    Some(u64::from(created(signature)) + u64::from(signature.signature_expiration_time()?.as_secs()?))
}

/// The id of the key that it names as its maker.
pub(super) fn issuer(signature: &packet::Signature) -> Option<&[u8]> {
    signature.issuer_key_id().first().map(|&id| id.as_ref()).or_else(|| {
        match signature.issuer_fingerprint().first()? {
            Fingerprint::V4(bytes) => Some(&bytes[12..]),
            other => other.as_bytes().get(..8),
        }
    })
}

/// A detached OpenPGP signature of a file.
#[derive(Clone)]
pub struct Signature {
    packet: packet::Signature,
    /// What is hashed after the file.
    suffix: Vec<u8>,
}

impl Signature {
    /// Reads the first signature of a binary or armoured file.
    ///
    /// # Errors
    /// If the file cannot be read, or has no signature that is understood.
    pub fn read(input: &mut Input<'_>) -> Result<Self> {
        input.named(|input| {
            let document = Document::read(input, BlockType::Signature)?;
            let first = split(&document.blocks[0])?.into_iter().find(|packet| packet.tag() != Tag::Marker);
            let first = first.filter(|packet| packet.tag() == Tag::Signature);
            let first = first.ok_or_else(|| Error::invalid("this is not a detached signature"))?;
            let bad = |cause: &dyn std::fmt::Display| Error::invalid(format!("bad signature: {cause}"));
            let packet = packet::Signature::try_from_reader(first.header, first.body).map_err(|error| bad(&error))?;
            Ok(Self { packet, suffix: suffix(first.body).ok_or_else(|| bad(&"unknown version"))? })
        })
    }

    /// The id of the key that it names as its maker, in hexadecimal; empty if it names none.
    pub fn key_id(&self) -> String {
        hex::encode(issuer(&self.packet).unwrap_or_default())
    }

    /// When it was made, in seconds since 1970.
    pub fn created(&self) -> u32 {
        created(&self.packet)
    }

    /// When it expires, if it does.
    pub fn expires(&self) -> Option<u64> {
        expires(&self.packet)
    }

    /// The digest that was signed, unless it is of a kind that a pool does not know.
    pub fn checksum_kind(&self) -> Option<ChecksumKind> {
        Some(match self.packet.hash_alg()? {
            HashAlgorithm::Md5 => ChecksumKind::Md5,
            HashAlgorithm::Sha1 => ChecksumKind::Sha1,
            HashAlgorithm::Sha224 => ChecksumKind::Sha224,
            HashAlgorithm::Sha256 => ChecksumKind::Sha256,
            HashAlgorithm::Sha384 => ChecksumKind::Sha384,
            HashAlgorithm::Sha512 => ChecksumKind::Sha512,
            _ => return None,
        })
    }

    /// A digest to add the signed file to. For a signature of version 6, it starts with the salt.
    pub fn hasher(&self) -> Option<Box<dyn DynDigest + Send>> {
        let mut hasher = hasher(self.checksum_kind()?);
        if let SignatureVersionSpecific::V6 { salt } = &self.packet.config()?.version_specific {
            hasher.update(salt);
        }
        Some(hasher)
    }

    /// The key of this repository that has signed the data which `hasher` has seen, if one has.
    ///
    /// Neither the time nor revocations are looked at: the repository says which keys are trusted.
    ///
    /// # Errors
    /// If the attributes of the keys cannot be read.
    pub fn verify(&self, pool: &Pool, repo: RepoId, hasher: &dyn DynDigest) -> solv_core::Result<Option<SolvableId>> {
        let mut hasher = hasher.box_clone();
        hasher.update(&self.suffix);
        let digest = hasher.finalize();
        for id in find_pubkeys(pool, repo, self.key_id().as_bytes())? {
            if stored_key(pool, id)?.is_some_and(|key| self.is_by(&key, &digest).is_some()) {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    fn is_by(&self, key: &PublicKey, digest: &[u8]) -> Option<()> {
        let config = self.packet.config()?;
        // This refuses critical subpackets that are not understood.
        config.hash_signature_data(&mut config.hash_alg.new_hasher().ok()?).ok()?;
        let fits = matches!(config.typ, SignatureType::Binary | SignatureType::Text)
            && digest.len() == self.checksum_kind()?.digest_len()
            && digest.starts_with(&self.packet.signed_hash_value()?);
        key.verify(config.hash_alg, fits.then_some(digest)?, self.packet.signature()?).ok()
    }
}

/// The hashed part of a signature's packet, and its trailer.
fn suffix(body: &[u8]) -> Option<Vec<u8>> {
    let len = match *body {
        [2 | 3, ..] => return body.get(2..7).map(<[u8]>::to_vec),
        [4, _, _, _, a, b, ..] => 6 + u32::from(u16::from_be_bytes([a, b])),
        [6, _, _, _, a, b, c, d, ..] => u32::from_be_bytes([a, b, c, d]).checked_add(8)?,
        _ => return None,
    };
    Some([body.get(..len as usize)?, &[body[0], 0xff], &len.to_be_bytes()].concat())
}

/// A package keeps its key from the algorithm on, which is all that checking a signature takes.
fn stored_key(pool: &Pool, id: SolvableId) -> solv_core::Result<Option<PublicKey>> {
    let Some(Value::Binary(data)) = pool.lookup(id, known::PUBKEY_DATA)? else { return Ok(None) };
    let is_version_6 = pool.lookup_str(id, known::PUBKEY_FINGERPRINT)?.is_some_and(|hex| hex.len() == 64);
    let body = [&[if is_version_6 { 6 } else { 4 }, 0, 0, 0, 0], data].concat();
    Ok(PublicKey::try_from_reader(PacketHeader::new_fixed(Tag::PublicKey, body.len() as u32), &body[..]).ok())
}
