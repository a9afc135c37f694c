//! Certificates and signatures: X.509, and ECDSA on P-256 with SHA-256. `ring` does all cryptography.

mod certificate;
mod home;
mod signature;
mod trust;

pub use certificate::{Certificate, KeyHash};
pub use home::{Home, Role};
pub use signature::{Signed, pem_block, unsigned_part};
pub use trust::{Authority, Trust, check_signature};
