//! Detached signatures.

use bstr::ByteSlice;
use pgp::armor::BlockType;
use pgp::crypto::hash::HashAlgorithm;
use pgp::packet::{self, PublicKey, SignatureVersionSpecific};
use pgp::types::{Fingerprint, Tag, VerifyingKey};
use sha2::digest::DynDigest;
use solv_core::store::ChecksumKind;
use solv_core::{Pool, RepoId, SolvableId, known};

use super::packets::{Document, Packet, split};
use super::{Keyring, Moment, find_pubkeys};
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
    pub(super) packet: packet::Signature,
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
            Self::parse(&first)
        })
    }

    /// Reads all signatures of a binary or armoured file. Those of unknown kinds are left out.
    ///
    /// # Errors
    /// If the file cannot be read or is malformed.
    pub fn read_all(input: &mut Input<'_>) -> Result<Vec<Self>> {
        input.named(|input| {
            let mut all = Vec::new();
            for block in Document::read(input, BlockType::Signature)?.blocks {
                all.extend(split(&block)?.iter().filter(|it| it.tag() == Tag::Signature).flat_map(Self::parse));
            }
            Ok(all)
        })
    }

    fn parse(&Packet { header, body, .. }: &Packet<'_>) -> Result<Self> {
        let bad = |cause: &dyn std::fmt::Display| Error::invalid(format!("bad signature: {cause}"));
        let packet = packet::Signature::try_from_reader(header, body).map_err(|error| bad(&error))?;
        Ok(Self { packet, suffix: suffix(body).ok_or_else(|| bad(&"unknown version"))? })
    }

    /// Whether collisions can be made for its digest, as for MD5 and SHA-1.
    pub fn is_weak(&self) -> bool {
        use HashAlgorithm::{Sha3_256, Sha3_512, Sha224, Sha256, Sha384, Sha512};
        !matches!(self.packet.hash_alg(), Some(Sha224 | Sha256 | Sha384 | Sha512 | Sha3_256 | Sha3_512))
    }

    /// The fingerprint of the key that it names as its maker, in hexadecimal, or else the [id](Self::key_id).
    pub fn signer(&self) -> String {
        self.packet.issuer_fingerprint().first().map_or_else(|| self.key_id(), |it| hex::encode(it.as_bytes()))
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
    /// It does not count if it has expired, or if the key was revoked or had expired when it signed.
    ///
    /// # Errors
    /// If the attributes of the keys cannot be read.
    pub fn verify(&self, pool: &Pool, repo: RepoId, hasher: &dyn DynDigest) -> solv_core::Result<Option<SolvableId>> {
        let mut hasher = hasher.box_clone();
        hasher.update(&self.suffix);
        let digest = hasher.finalize();
        let named = find_pubkeys(pool, repo, self.key_id().as_bytes())?;
        let mut keyring = Keyring::default();
        for &id in &named {
            let owner = pool.lookup_str(id, known::PUBKEY_SUBKEYOF)?.map(|owner| find_pubkeys(pool, repo, &owner));
            for id in owner.transpose()?.unwrap_or(vec![id]) {
                // A key's description is its armoured text. Without one that can be read, it verifies nothing.
                let text = pool.lookup_str(id, known::SOLVABLE_DESCRIPTION)?.unwrap_or_default();
                _ = keyring.read(&mut Input::plain("", text.as_bytes()));
            }
        }
        let verdict = keyring.judge(self, Moment::Signing, |key| self.is_by(key, &digest).is_some());
        let Ok(fingerprint) = verdict else { return Ok(None) };
        let is_signer = |&id: &SolvableId| {
            pool.lookup_str(id, known::PUBKEY_FINGERPRINT).is_ok_and(|own| own.is_some_and(|own| *own == fingerprint))
        };
        Ok(named.into_iter().find(is_signer))
    }

    fn is_by(&self, key: &PublicKey, digest: &[u8]) -> Option<()> {
        let config = self.packet.config()?;
        // This refuses critical subpackets that are not understood.
        config.hash_signature_data(&mut config.hash_alg.new_hasher().ok()?).ok()?;
        let fits =
            digest.len() == self.checksum_kind()?.digest_len() && digest.starts_with(&self.packet.signed_hash_value()?);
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
