//! The packages that the packets of one key stand for.

use pgp::packet::{PublicKey, PublicSubkey, Signature, SignatureType, UserId};
use pgp::types::{KeyDetails, KeyVersion, Tag};
use solv_core::building::{Batch, Draft};
use solv_core::store::Attributes;
use solv_core::{Id, known};

use super::KeyOptions;
use super::packets::Packet;
use super::signature::{created, expires, issuer};
use crate::rpmdb::KEY_NAME;
use crate::text::utf8_or_latin1;
use crate::{Error, Result};

/// Each subkey repeats it. GnuPG refuses a longer user id.
const LONGEST_SUMMARY: usize = 2048;
const SECONDS_PER_DAY: u64 = 86_400;

/// What a key's owner has signed about it.
#[derive(Default)]
struct Validity {
    last_signed: u32,
    /// The longest lifetime, if any was given. No limit is the longest of all.
    lifetime: Option<u64>,
}

impl Validity {
    fn add(&mut self, signature: &Signature) {
        let lifetime = signature.key_expiration_time().and_then(|time| time.as_secs());
        self.last_signed = self.last_signed.max(created(signature));
        self.lifetime = self.lifetime.max(Some(lifetime.map_or(u64::MAX, u64::from)));
    }
}

/// A packet other than a signature, with the signatures that follow it.
pub(super) fn parts<'p, 'a>(packets: &'p [Packet<'a>]) -> impl Iterator<Item = (&'p Packet<'a>, &'p [Packet<'a>])> {
    packets.chunk_by(|_, next| matches!(next.tag(), Tag::Signature | Tag::Trust)).filter_map(<[_]>::split_first)
}

/// A signature that cannot be parsed proves nothing, and does no harm.
pub(super) fn signatures<'a>(packets: &[Packet<'a>]) -> impl Iterator<Item = (Signature, &'a [u8])> {
    let packets = packets.iter().filter(|packet| packet.tag() == Tag::Signature);
    packets.filter_map(|packet| Some((Signature::try_from_reader(packet.header, packet.body).ok()?, packet.body)))
}

fn bad_key(error: pgp::errors::Error) -> Error {
    Error::invalid(format!("bad public key: {error}"))
}

/// The key and, if they are wanted, its subkeys. `packets` start with the key's own.
pub(super) fn read(
    batch: &mut Batch<'_>,
    packets: &[Packet<'_>],
    text: &[u8],
    options: KeyOptions,
) -> Result<Vec<Draft>> {
    batch.check_room()?;
    let key = PublicKey::try_from_reader(packets[0].header, packets[0].body).map_err(bad_key)?;
    let (mut validity, mut draft, mut subkeys) = (Validity::default(), Draft::default(), Vec::new());
    draft.attributes.set_str(known::SOLVABLE_DESCRIPTION, text);
    for (subject, rest) in parts(packets) {
        let user = match subject.tag() {
            Tag::PublicKey => None,
            Tag::UserId => Some(UserId::try_from_reader(subject.header, subject.body).map_err(bad_key)?),
            Tag::PublicSubkey if options.contains(KeyOptions::SUBKEYS) => {
                subkeys.extend(read_subkey(batch, &key, subject, rest)?);
                continue;
            }
            _ => continue,
        };
        for (signature, body) in signatures(rest).filter(|(signature, _)| vouches(signature)) {
            if issuer(&signature).is_some_and(|issuer| issuer != key.legacy_key_id().as_ref()) {
                if options.contains(KeyOptions::SIGNATURES) {
                    batch.add_structure(&mut draft.attributes, known::PUBKEY_SIGNATURES, &foreign(&signature, body));
                }
            } else if is_own(&signature, &key, user.as_ref()) {
                validity.add(&signature);
            }
        }
    }
    describe(batch, &mut draft, KEY_NAME, (&key, packets[0].body), &validity);
    let mut drafts: Vec<_> = [draft].into_iter().chain(subkeys).collect();
    if let Some(user) = packets.iter().rfind(|packet| packet.tag() == Tag::UserId) {
        let name = utf8_or_latin1(&user.body[..user.body.len().min(LONGEST_SUMMARY)]);
        drafts.iter_mut().for_each(|draft| draft.attributes.set_str(known::SOLVABLE_SUMMARY, &name));
    }
    Ok(drafts)
}

/// Whether it is of a kind that speaks for a key or a user id, as a revocation does not.
pub(super) fn vouches(signature: &Signature) -> bool {
    use SignatureType::{CertCasual, CertGeneric, CertPersona, CertPositive, Key};
    matches!(signature.typ(), Some(CertGeneric | CertPersona | CertCasual | CertPositive | Key))
}

pub(super) fn is_own(signature: &Signature, key: &PublicKey, user: Option<&UserId>) -> bool {
    match user.filter(|_| signature.typ() != Some(SignatureType::Key)) {
        Some(user) => signature.verify_certification(key, Tag::UserId, user).is_ok(),
        None => signature.verify_key(key).is_ok(),
    }
}

fn foreign(signature: &Signature, body: &[u8]) -> Attributes {
    let mut entry = Attributes::default();
    entry.set_str(known::SIGNATURE_ISSUER, hex::encode(issuer(signature).unwrap_or_default()));
    entry.set_num(known::SIGNATURE_TIME, created(signature).into());
    expires(signature).into_iter().for_each(|time| entry.set_num(known::SIGNATURE_EXPIRES, time));
    entry.set_binary(known::SIGNATURE_DATA, body);
    entry
}

/// Anyone can append a subkey to a file, so it counts only if the key has signed it.
fn read_subkey(
    batch: &mut Batch<'_>,
    key: &PublicKey,
    packet: &Packet<'_>,
    rest: &[Packet<'_>],
) -> Result<Option<Draft>> {
    let subkey = PublicSubkey::try_from_reader(packet.header, packet.body).map_err(bad_key)?;
    let (mut validity, mut draft) = (Validity::default(), Draft::default());
    for (signature, _) in
        signatures(rest).filter(|(signature, _)| signature.typ() == Some(SignatureType::SubkeyBinding))
    {
        if signature.verify_subkey_binding(key, &subkey).is_ok() {
            validity.add(&signature);
        }
    }
    if validity.lifetime.is_none() {
        return Ok(None);
    }
    describe(batch, &mut draft, b"gpg-subkey", (&subkey, packet.body), &validity);
    draft.attributes.set_str(known::PUBKEY_SUBKEYOF, hex::encode(key.legacy_key_id()));
    Ok(Some(draft))
}

fn describe(
    batch: &mut Batch<'_>,
    draft: &mut Draft,
    name: &[u8],
    (key, body): (&dyn KeyDetails, &[u8]),
    validity: &Validity,
) {
    let Draft { solvable, attributes, .. } = draft;
    let (id, created) = (hex::encode(key.legacy_key_id()), key.created_at().as_secs());
    solvable.name = batch.intern(name);
    solvable.evr = batch.intern(format!("{}-{:08x}", &id[8..], created.max(validity.last_signed)));
    solvable.arch = Id::EMPTY;
    attributes.set_num(known::SOLVABLE_BUILDTIME, created.into());
    attributes.set_str(known::PUBKEY_FINGERPRINT, hex::encode(key.fingerprint().as_bytes()));
    attributes.set_str(known::PUBKEY_KEYID, id);
    let days = key.legacy_v3_expiration_days().filter(|&days| days != 0);
    let lifetime = days.map(|days| u64::from(days) * SECONDS_PER_DAY).or(validity.lifetime);
    if let Some(lifetime) = lifetime.filter(|&lifetime| lifetime != u64::MAX) {
        attributes.set_num(known::PUBKEY_EXPIRES, u64::from(created) + lifetime);
    }
    // The version, the time and, in the oldest keys, the lifetime come before the algorithm.
    let algorithm_at = if matches!(key.version(), KeyVersion::V2 | KeyVersion::V3) { 7 } else { 5 };
    attributes.set_binary(known::PUBKEY_DATA, body.get(algorithm_at..).unwrap_or_default());
}
