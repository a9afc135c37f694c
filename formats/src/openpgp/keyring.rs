//! Judging a signature: whether it matches, and whether its key could be trusted to make it.

use std::time::SystemTime;

use pgp::armor::BlockType;
use pgp::packet::{self, PacketHeader, PublicKey, PublicSubkey, SignatureType, UserId};
use pgp::types::{KeyDetails, Tag};

use super::key::{is_own, parts, signatures, vouches};
use super::packets::{Document, Packet, split};
use super::signature::{Signature, created};
use crate::{Input, Result};

/// Why a signature does not count. It prints as the rest of a sentence about the signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// Its key is not in the keyring.
    #[error("is from a key that is not trusted (NO_PUBKEY)")]
    UnknownKey,
    /// The data has changed.
    #[error("does not match the file (BADSIG)")]
    Mismatch,
    /// Its own time has run out.
    #[error("has expired")]
    Expired,
    /// Its key's time has.
    #[error("is from a key that has expired (EXPKEYSIG)")]
    KeyExpired,
    /// The owner has withdrawn its key.
    #[error("is from a key that was revoked")]
    Revoked,
    /// Its key is a subkey that was not made for signing.
    #[error("is from a subkey that may not sign")]
    NotForSigning,
}

/// When a key must not have expired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// When it signed.
    Signing,
    /// Then, and now too.
    Now,
}

/// A key or subkey, with what its owner has signed about it.
struct Signer {
    key: PublicKey,
    /// The fingerprint of the primary key, in hexadecimal.
    owner: String,
    is_revoked: bool,
    may_sign: bool,
    /// In seconds since 1970.
    expires: Option<u64>,
}

/// The keys that are trusted. One may be there several times, in different states.
#[derive(Default)]
pub struct Keyring(Vec<Signer>);

impl Keyring {
    /// Adds all keys of a binary or armoured file. Those of unknown kinds are left out.
    ///
    /// # Errors
    /// If the file cannot be read, or is no keyring.
    pub fn read(&mut self, input: &mut Input<'_>) -> Result<()> {
        input.named(|input| {
            // That is how GnuPG leaves a keyring without keys.
            if input.peek(1)?.is_empty() {
                return Ok(());
            }
            for block in Document::read(input, BlockType::PublicKey)?.blocks {
                let packets = split(&block)?;
                let keys = packets.chunk_by(|_, next| !matches!(next.tag(), Tag::PublicKey | Tag::SecretKey));
                self.0.extend(keys.filter_map(signers).flatten());
            }
            Ok(())
        })
    }

    /// Keeps the keys that pass a test of their own fingerprint and their primary key's, in lower-case hexadecimal.
    pub fn retain(&mut self, is_kept: impl Fn(&str, &str) -> bool) {
        self.0.retain(|signer| is_kept(&fingerprint(&signer.key), &signer.owner));
    }

    /// Judges the signature of a text, and gives the fingerprint of the key that has made it.
    ///
    /// # Errors
    /// If it does not count.
    pub fn verify(&self, signature: &Signature, text: &[u8], moment: Moment) -> Result<String, Refusal> {
        self.judge(signature, moment, |key| signature.packet.verify(key, text).is_ok())
    }

    /// `matches` tells whether a key has made the signature over the data.
    pub(super) fn judge(
        &self,
        signature: &Signature,
        moment: Moment,
        matches: impl Fn(&PublicKey) -> bool,
    ) -> Result<String, Refusal> {
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs());
        let signed = u64::from(signature.created());
        let is_of_document = matches!(signature.packet.typ(), Some(SignatureType::Binary | SignatureType::Text));
        let verdict = |signer: &Signer| match signer.expires {
            _ if !is_of_document || !matches(&signer.key) => Err(Refusal::Mismatch),
            _ if signer.is_revoked => Err(Refusal::Revoked),
            _ if !signer.may_sign => Err(Refusal::NotForSigning),
            _ if signature.expires().is_some_and(|end| end < now) => Err(Refusal::Expired),
            Some(end) if end < signed || moment == Moment::Now && end < now => Err(Refusal::KeyExpired),
            _ => Ok(fingerprint(&signer.key)),
        };
        let verdicts = self.0.iter().filter(|signer| names(&signature.packet, &signer.key)).map(verdict);
        // One copy of a key may have its revocation, or its renewal.
        let decisive = verdicts.max_by_key(|verdict| (*verdict == Err(Refusal::Revoked), verdict.is_ok()));
        decisive.unwrap_or(Err(Refusal::UnknownKey))
    }
}

fn fingerprint(key: &PublicKey) -> String {
    hex::encode(key.fingerprint().as_bytes())
}

fn names(signature: &packet::Signature, key: &PublicKey) -> bool {
    signature.issuer_fingerprint().contains(&&key.fingerprint())
        || signature.issuer_key_id().contains(&&key.legacy_key_id())
}

/// A subkey's packet has the same body as a primary key's.
fn public_key(body: &[u8]) -> Option<PublicKey> {
    PublicKey::try_from_reader(PacketHeader::new_fixed(Tag::PublicKey, body.len() as u32), body).ok()
}

/// When a key ends, by the latest of these signatures of its owner.
fn expiry(key: &PublicKey, own: Option<&packet::Signature>) -> Option<u64> {
    const SECONDS_PER_DAY: u32 = 86_400;
    let of_old_key = key.legacy_v3_expiration_days().map(|days| u32::from(days).saturating_mul(SECONDS_PER_DAY));
    let lifetime = of_old_key.or_else(|| own?.key_expiration_time()?.as_secs()).filter(|&seconds| seconds > 0)?;
    Some(u64::from(key.created_at().as_secs()) + u64::from(lifetime))
}

/// The primary key that `packets` start with, and its subkeys.
fn signers(packets: &[Packet<'_>]) -> Option<Vec<Signer>> {
    let key = public_key(packets.first().filter(|first| first.tag() == Tag::PublicKey)?.body)?;
    // A revocation certificate is often just appended to the key's file.
    let is_revoked = signatures(packets)
        .any(|(it, _)| it.typ() == Some(SignatureType::KeyRevocation) && it.verify_key(&key).is_ok());
    let mut own = Vec::new();
    for (subject, rest) in parts(packets).filter(|(it, _)| matches!(it.tag(), Tag::PublicKey | Tag::UserId)) {
        let user = UserId::try_from_reader(subject.header, subject.body).ok().filter(|_| subject.tag() == Tag::UserId);
        // A signature on the key alone often has another purpose, and then says nothing of its lifetime.
        let counts = |it: &packet::Signature| user.is_some() || it.key_expiration_time().is_some();
        let all = signatures(rest).map(|(signature, _)| signature);
        own.extend(all.filter(|it| vouches(it) && counts(it) && is_own(it, &key, user.as_ref())));
    }
    let expires = expiry(&key, own.iter().max_by_key(|it| created(it)));
    let primary = Signer { owner: fingerprint(&key), key, is_revoked, may_sign: true, expires };
    let subkeys = parts(packets).filter(|(it, _)| it.tag() == Tag::PublicSubkey);
    let mut all: Vec<_> = subkeys.filter_map(|(packet, rest)| subkey_signer(&primary, packet, rest)).collect();
    all.push(primary);
    Some(all)
}

fn subkey_signer(primary: &Signer, packet: &Packet<'_>, rest: &[Packet<'_>]) -> Option<Signer> {
    let (subkey, key) = (PublicSubkey::try_from_reader(packet.header, packet.body).ok()?, public_key(packet.body)?);
    let genuine = signatures(rest).map(|it| it.0).filter(|it| it.verify_subkey_binding(&primary.key, &subkey).is_ok());
    let (revocations, bindings): (Vec<_>, Vec<_>) =
        genuine.partition(|it| it.typ() == Some(SignatureType::SubkeyRevocation));
    let binding = bindings.iter().max_by_key(|it| created(it));
    // Without its own consent, anyone could claim the subkey, and so its signatures.
    let consents = |back: &packet::Signature| back.verify_primary_key_binding(&subkey, &primary.key).is_ok();
    Some(Signer {
        owner: primary.owner.clone(),
        is_revoked: primary.is_revoked || !revocations.is_empty(),
        may_sign: binding.is_some_and(|it| it.key_flags().sign() && it.embedded_signature().is_some_and(consents)),
        expires: [primary.expires, expiry(&key, binding)].into_iter().flatten().min(),
        key,
    })
}
