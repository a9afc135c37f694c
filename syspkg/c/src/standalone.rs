//! The functions that take no context. They work on the root that `$SYSPKG_ROOT` names.

use std::ffi::{c_char, c_int, c_uchar, c_uint};
use std::ptr::null_mut;

use solv_syspkg::{Certificate, Code, Image, KeyHash, Result, Root, check_signature, read_all};

use crate::context::{guarded, status, text};
use crate::{syspkg_crl_t, syspkg_crt_t};

/// A copy that the caller frees with `free`.
fn malloced<T: Copy>(items: &[T]) -> Result<*mut T> {
    // SAFETY: malloc aligns for any of our types, and the items fit into what it has given.
    unsafe {
        let copy = libc::malloc(size_of_val(items)).cast::<T>();
        if copy.is_null() {
            return Err(Code::TooLarge.because("there is not enough memory"));
        }
        copy.copy_from_nonoverlapping(items.as_ptr(), items.len());
        Ok(copy)
    }
}

fn boxed<T>(make: impl FnOnce() -> Result<T>) -> *mut T {
    guarded(make).map_or(null_mut(), |made| Box::into_raw(Box::new(made)))
}

/// Trusts a certificate, or the signer of a metajson, from a file or an https address.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_trust(crtfile: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointer.
    status(guarded(|| Root::from_environment().trust(&unsafe { text(crtfile) }?).map(drop)))
}

/// Stops trusting the certificates with this common name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_untrust(cn: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointer.
    status(guarded(|| Root::from_environment().untrust(&unsafe { text(cn) }?)))
}

/// Gives the width, the height and the ARGB pixels of an attachment, or NULL. Free the array with free().
/// An aidx of -1 gives a stand-in. A size other than 0 scales to fit that, up to 255. A negative one gives ABGR.
#[unsafe(no_mangle)]
pub extern "C" fn syspkg_loadattachment(aidx: c_uint, size: c_int) -> *mut c_uint {
    let load = || {
        let image = if aidx == c_uint::MAX {
            Image::placeholder()
        } else {
            Image::attachment(&Root::from_environment(), aidx)?
        };
        let image = if size == 0 { image } else { image.fitted(size.unsigned_abs().try_into().unwrap_or(u8::MAX))? };
        let channels =
            image.pixels.iter().map(|it| if size < 0 { [it.a, it.b, it.g, it.r] } else { [it.a, it.r, it.g, it.b] });
        malloced(&Vec::from_iter(
            [image.width as c_uint, image.height as c_uint].into_iter().chain(channels.map(c_uint::from_be_bytes)),
        ))
    };
    guarded(load).unwrap_or(null_mut())
}

/// Checks that no other instance is running. With acquire, none can until syspkg_unlock or the end of this process.
#[unsafe(no_mangle)]
pub extern "C" fn syspkg_lock(acquire: c_int) -> c_int {
    status(guarded(|| Root::from_environment().lock(acquire != 0)))
}

/// Gives that lock up. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn syspkg_unlock() -> c_int {
    Root::unlock();
    0
}

/// Returns 1 if the caller may change the database, or else 0.
#[unsafe(no_mangle)]
pub extern "C" fn syspkg_isadmin() -> c_int {
    Root::from_environment().is_admin().into()
}

/// Reads a file of up to 64 MiB, from an https address or the disk. A NUL follows its len bytes. Free *buf with free().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_readfileall(url: *const c_char, buf: *mut *mut c_uchar, len: *mut usize) -> c_int {
    if buf.is_null() || len.is_null() {
        return libc::EINVAL;
    }
    // SAFETY: the caller vouches for the pointers, and neither result is null.
    status(guarded(|| unsafe {
        (*buf, *len) = (null_mut(), 0);
        let bytes = read_all(&text(url)?)?;
        (*buf, *len) = (malloced(&[&bytes[..], b"\0"].concat())?, bytes.len());
        Ok(())
    }))
}

/// Checks that a metajson is as it was signed, by someone who is trusted or whom the repository vouches for.
/// repocrt and repocrl may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_chksig(
    repocrt: *const syspkg_crt_t,
    repocrl: *const syspkg_crl_t,
    buffer: *const c_char,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    let (certificate, revoked, document) = unsafe { (repocrt.as_ref(), repocrl.as_ref(), text(buffer)) };
    status(guarded(|| {
        check_signature(
            &Root::from_environment(),
            &document?,
            certificate.map(|it| &it.0),
            revoked.map_or(&[], |it| &it.0),
        )
    }))
}

/// Reads the last certificate of a text, which may be a signed list. Gives NULL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_crt_new(pem: *const c_char) -> *mut syspkg_crt_t {
    // SAFETY: the caller vouches for the pointer.
    boxed(|| Certificate::from_pem(&unsafe { text(pem) }?).map(syspkg_crt_t))
}

/// Frees a certificate, unless it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_crt_free(crt: *mut syspkg_crt_t) {
    // SAFETY: it was made from a box, and the caller gives it up.
    drop((!crt.is_null()).then(|| unsafe { Box::from_raw(crt) }));
}

/// Reads len bytes of key hashes, which have 32 each. Gives NULL if the last is cut short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_crl_new(hashes: *const c_uchar, len: usize) -> *mut syspkg_crl_t {
    // SAFETY: the caller vouches that there are that many bytes.
    let bytes = if hashes.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(hashes, len) } };
    boxed(|| KeyHash::split(bytes).map(syspkg_crl_t))
}

/// Frees a list of revoked keys, unless it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_crl_free(crl: *mut syspkg_crl_t) {
    // SAFETY: it was made from a box, and the caller gives it up.
    drop((!crl.is_null()).then(|| unsafe { Box::from_raw(crl) }));
}
