//! Whether an index is signed by a key that is trusted.

use solv_formats::{Input, Keyring, Moment, Signature};

use crate::Error;

/// One good signature is enough. Its key must still be valid today. Gives the time at which it was made.
pub(crate) fn verify(keyring: &Keyring, text: &[u8], signatures: &[u8]) -> Result<u32, Error> {
    let mut reasons = Vec::new();
    for signature in Signature::read_all(&mut Input::plain("its signature", signatures)).map_err(Error::untrusted)? {
        let reason = match keyring.verify(&signature, text, Moment::Now) {
            _ if signature.is_weak() => "uses a weak digest".into(),
            Ok(_) => return Ok(signature.created()),
            Err(refusal) => refusal.to_string(),
        };
        let signer = Some(signature.signer().to_uppercase()).filter(|signer| !signer.is_empty());
        reasons.push(format!("the signature by {} {reason}", signer.as_deref().unwrap_or("an unnamed key")));
    }
    Err(Error::untrusted(if reasons.is_empty() {
        "it has no signature that can be read".into()
    } else {
        reasons.join("; ")
    }))
}
