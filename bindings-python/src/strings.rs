//! Makes Python's strings. Neighbouring packages mostly share their architecture and often their version, so recent
//! short strings are handed out again, which saves both time and memory.

use std::cell::Cell;
use std::hash::BuildHasher;

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::UnderGil;

const LONGEST_SHARED: usize = 32;

/// Each string is ASCII, and has its hash beside it, so that one which differs is seldom looked at.
type Recent = Cell<Option<(u64, Py<PyString>)>>;

/// By hash.
static RECENT: UnderGil<[Recent; 128]> = UnderGil([const { Cell::new(None) }; _]);

/// Bytes that are not UTF-8 become lone surrogates.
#[inline]
pub(crate) fn string<'py>(py: Python<'py>, text: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    let Some(places) = RECENT.get(py).filter(|_| text.len() <= LONGEST_SHARED && text.is_ascii()) else {
        return decoded(py, text).map(Bound::into_any);
    };
    let hash = foldhash::fast::FixedState::default().hash_one(text);
    let place = &places[hash as usize % places.len()];
    let string = match place.take().map(|(known, recent)| (known, recent.into_bound(py))) {
        Some((known, recent)) if known == hash && recent.to_str()?.as_bytes() == text => recent,
        _ => decoded(py, text)?,
    };
    place.set(Some((hash, string.clone().unbind())));
    Ok(string.into_any())
}

fn decoded<'py>(py: Python<'py>, text: &[u8]) -> PyResult<Bound<'py, PyString>> {
    // SAFETY: the pointer and length are those of a slice, and the call gives an owned reference to a `str`, or null.
    unsafe {
        let string = ffi::PyUnicode_DecodeUTF8(text.as_ptr().cast(), text.len() as isize, c"surrogateescape".as_ptr());
        Ok(Bound::from_owned_ptr_or_err(py, string)?.cast_into_unchecked())
    }
}
