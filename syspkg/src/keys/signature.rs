//! The trailer of a signed document: the signer's certificate, then a signature of every byte before that signature.

use pem::{EncodeConfig, LineEnding, Pem};
use rcgen::{KeyPair, SigningKey};

use super::Certificate;
use crate::{Code, Result};

const SIGNATURE: &str = "SYSPKG SIGNATURE";

pub fn pem_block(label: &str, content: &[u8]) -> String {
    pem::encode_config(&Pem::new(label, content), EncodeConfig::new().set_line_ending(LineEnding::LF))
}

/// Where the last block with this label starts. JSON cannot have that at the start of a line.
fn block_start(text: &str, label: &str) -> Option<usize> {
    text.rfind(&format!("-----BEGIN {label}-----")).filter(|&start| start == 0 || text[..start].ends_with('\n'))
}

/// A document without its trailer.
pub fn unsigned_part(document: &str) -> &str {
    &document[..block_start(document, "CERTIFICATE").unwrap_or(document.len())]
}

/// What must follow `body` to make it a signed document.
pub(super) fn trailer(body: &str, certificate: &Certificate, key: &KeyPair) -> Result<String> {
    let start = format!("{}{}", if body.is_empty() || body.ends_with('\n') { "" } else { "\n" }, certificate.pem());
    let signature = key.sign(format!("{body}{start}").as_bytes()).map_err(Code::Crypto.about("signing fails"))?;
    Ok(start + &pem_block(SIGNATURE, &signature))
}

/// A document that its signer has really signed. Whether to trust the signer is another matter.
pub struct Signed<'a> {
    pub body: &'a str,
    pub signer: Certificate,
}

impl<'a> Signed<'a> {
    pub fn open(document: &'a str) -> Result<Self> {
        let start = block_start(document, SIGNATURE).ok_or_else(|| Code::Invalid.because("it is not signed"))?;
        let (message, block) = document.split_at(start);
        let ends_there =
            block.split_once(&format!("-----END {SIGNATURE}-----")).is_some_and(|(_, rest)| rest.trim().is_empty());
        let signature = pem::parse(block).ok().filter(|_| ends_there);
        let signature =
            signature.ok_or_else(|| Code::Invalid.because("its signature is malformed, or something follows it"))?;
        let body = unsigned_part(message);
        let signer = Certificate::from_pem(&message[body.len()..])?;
        if !signer.has_signed(message.as_bytes(), signature.contents()) {
            return Err(Code::Refused.because("it has been changed since it was signed"));
        }
        Ok(Self { body, signer })
    }
}
