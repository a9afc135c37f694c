//! `.rpm` files of formats 4 and 6: a lead, a signature header, the main header and the payload.
//!
//! The payload is not unpacked, and no signature is checked.

mod dependencies;
mod files;
pub(crate) mod header;
pub(crate) mod package;

use std::io::Read;
use std::path::Path;

use header::{Header, tag};
use solv_core::building::LoadFlags;
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{Pool, RepoId, SolvableId, known};

use crate::digest::digest_of;
use crate::{Error, Input, Result};

const LEAD_LEN: usize = 96;
const HEADER_MAGIC: [u8; 4] = [0x8e, 0xad, 0xe8, 0x01];

bitflags::bitflags! {
    /// What to keep of an rpm package. The bits are those of libsolv's `RPM_ADD_` flags.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct RpmOptions: u32 {
        /// Keep `solvable:pkgid`.
        const PACKAGE_ID = 1 << 9;
        /// Keep neither files nor disk usage.
        const NO_FILE_LIST = 1 << 10;
        /// Leave out the requirements `rpmlib(...)`.
        const NO_RPMLIB_REQUIRES = 1 << 11;
        /// Compute the SHA-1 checksum of a file.
        const SHA1 = 1 << 12;
        /// Compute the SHA-256 checksum of a file, in preference to SHA-1.
        const SHA256 = 1 << 13;
        /// Keep `solvable:triggers`, as is always done for a database.
        const TRIGGERS = 1 << 14;
        /// Keep `solvable:hdrid`.
        const HEADER_ID = 1 << 15;
        /// Compute `solvable:leadsigid`, the MD5 of what comes before a file's main header.
        const LEAD_SIGNATURE_ID = 1 << 16;
        /// Keep the changelog.
        const CHANGELOG = 1 << 17;
        /// Keep only the files that rpm-md's primary document would list.
        const FILTERED_FILE_LIST = 1 << 18;
        /// Read a database's `gpg-pubkey` entries as packages too.
        const KEEP_KEYS = 1 << 19;
    }
}

pub(crate) fn recognises(start: &[u8]) -> bool {
    start.starts_with(&[0xed, 0xab, 0xee, 0xdb])
}

/// Reads an `.rpm` file, whose location is to be `location`. A file that ends right after its headers will do.
///
/// # Errors
/// If the file cannot be read, is malformed or cut, or is a patch or delta. The repository is then as it was.
pub fn add_rpm(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    location: &Path,
    flags: LoadFlags,
    options: RpmOptions,
) -> Result<SolvableId> {
    input.named(|input| {
        let start = Start::read(input)?;
        let (signature, header) = start.headers()?;
        let (size, checksum) = start.read_payload(input, &signature, options)?;
        let mut batch = pool.batch_with(repo, flags)?;
        let mut draft = package::read(&mut batch, &header, input.name(), options)?;
        if !flags.contains(LoadFlags::NO_LOCATION) {
            draft.attributes.set_location(&batch, &draft.solvable, 0, location.as_os_str().as_encoded_bytes());
        }
        draft.attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, size);
        draft.attributes.set_num(known::SOLVABLE_HEADEREND, start.bytes.len() as u64);
        package::read_ids(&signature, tag::SIGNATURE_MD5, &mut draft, options)?;
        if options.contains(RpmOptions::LEAD_SIGNATURE_ID) {
            let digest = digest_of(ChecksumKind::Md5, &start.bytes[..start.header_at])?;
            draft.attributes.set_checksum(known::SOLVABLE_LEADSIGID, ChecksumKind::Md5, &digest);
        }
        if let Some((kind, digest)) = checksum {
            draft.attributes.set_checksum(known::SOLVABLE_CHECKSUM, kind, &digest);
        }
        let id = package::add(&mut batch, &draft);
        if options.contains(RpmOptions::FILTERED_FILE_LIST) {
            let mut meta = Attributes::default();
            meta.set_void(known::REPOSITORY_FILTEREDFILELIST);
            batch.write_meta(&meta);
        }
        batch.commit();
        Ok(id)
    })
}

type Checksum = (ChecksumKind, Vec<u8>);

/// All that comes before the payload.
struct Start {
    bytes: Vec<u8>,
    header_at: usize,
}

impl Start {
    fn read(input: &mut Input<'_>) -> Result<Self> {
        if !recognises(input.peek(4)?) {
            return Err(Error::invalid("not a rpm"));
        }
        let mut bytes = Vec::new();
        if input.append_to(&mut bytes, LEAD_LEN)?[78..80] != [0, 5] {
            return Err(Error::invalid("not a rpm v5 header"));
        }
        append_header(input, &mut bytes, "bad signature header")?;
        let (signature_end, header_at) = (bytes.len(), bytes.len().next_multiple_of(8));
        input.append_to(&mut bytes, header_at - signature_end)?;
        append_header(input, &mut bytes, "bad header")?;
        Ok(Self { bytes, header_at })
    }

    /// The signature and the main header.
    fn headers(&self) -> Result<(Header<'_>, Header<'_>)> {
        let header = Header::parse(&self.bytes[self.header_at + 8..])?;
        if header.has(tag::PATCHES_NAME) {
            return Err(Error::invalid("is patch rpm"));
        }
        if header.string(tag::PAYLOAD_FORMAT)? == Some(b"drpm") {
            return Err(Error::invalid("is delta rpm"));
        }
        Ok((Header::parse(&self.bytes[LEAD_LEN + 8..])?, header))
    }

    /// The size of the whole file, and its checksum if one is wanted.
    fn read_payload(
        &self,
        input: &mut Input<'_>,
        signature: &Header<'_>,
        options: RpmOptions,
    ) -> Result<(u64, Option<Checksum>)> {
        let kinds = [(RpmOptions::SHA256, ChecksumKind::Sha256), (RpmOptions::SHA1, ChecksumKind::Sha1)];
        let (checksum, payload) = match kinds.into_iter().find(|&(option, _)| options.contains(option)) {
            Some((_, kind)) => {
                let mut counted = input.take(u64::MAX);
                (Some((kind, digest_of(kind, self.bytes.chain(&mut counted))?)), u64::MAX - counted.limit())
            }
            None => (None, input.skip(u64::MAX)?),
        };
        let size = self.bytes.len() as u64 + payload;
        let signed = signature.number(tag::SIGNATURE_LONG_SIZE)?.or(signature.number(tag::SIGNATURE_SIZE)?);
        let claimed = signed.unwrap_or(0).saturating_add(self.header_at as u64);
        if payload > 0 && size < claimed {
            return Err(Error::invalid(format!("unexpected EOF: the file has {size} of its {claimed} bytes")));
        }
        Ok((size, checksum))
    }
}

fn append_header(input: &mut Input<'_>, bytes: &mut Vec<u8>, complaint: &str) -> Result<()> {
    let intro = input.append_to(bytes, 16)?;
    let counts = intro.last_chunk().filter(|_| intro.starts_with(&HEADER_MAGIC));
    let (table_len, data_len) = Header::lengths(counts.ok_or_else(|| Error::invalid(complaint))?)?;
    input.append_to(bytes, table_len + data_len).map(drop)
}
