//! The functions on versions, dependencies and texts.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use bstr::ByteSlice;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use solv_core::Comparison;

use super::config::{Flag, global, require_system};
use crate::relations::{self, Build, symbols};
use crate::{arch, strings};

#[pyfunction]
pub(super) fn version_compare(a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<i8> {
    fn bytes_of<'a>(version: &'a Bound<'_, PyAny>) -> PyResult<&'a [u8]> {
        version.extract::<&str>().map(str::as_bytes).or_else(|error| version.extract::<&[u8]>().map_err(|_| error))
    }
    let (a, b) = (bytes_of(a)?, bytes_of(b)?);
    require_system().map(|()| strings::compare_versions(a, b) as i8)
}

#[pyfunction]
pub(super) fn upstream_version(version: &str) -> &str {
    strings::upstream_version(version)
}

#[pyfunction]
pub(super) fn check_dep(pkg_ver: &str, dep_op: &str, dep_ver: &str) -> PyResult<bool> {
    require_system()?;
    let comparison = match dep_op {
        "" | "=" => Comparison::EQUAL,
        "<" | "<<" | "<=" | ">" | ">>" | ">=" => Comparison::from_symbols(dep_op.as_bytes()),
        _ => return Err(PyValueError::new_err(format!("'{dep_op}' is no comparison"))),
    };
    Ok(dep_ver.is_empty()
        || !pkg_ver.is_empty() && strings::satisfies(pkg_ver.as_bytes(), comparison, dep_ver.as_bytes()))
}

/// Each choice is a name, a version and a comparison.
pub(super) type Groups<'a> = Vec<Vec<(Cow<'a, str>, Cow<'a, str>, &'static str)>>;

pub(super) fn parse<'a>(
    text: &'a [u8],
    strips: bool,
    architecture: Option<&str>,
    is_source: bool,
) -> PyResult<Groups<'a>> {
    let config = global();
    let arch = architecture.unwrap_or_else(|| arch::native(&config));
    let build = is_source.then(|| {
        let of_environment =
            || std::env::var("DEB_BUILD_PROFILES").unwrap_or_default().split_whitespace().map(String::from).collect();
        Build {
            arch,
            profiles: Some(config.words("APT::Build-Profiles"))
                .filter(|own| !own.is_empty())
                .unwrap_or_else(of_environment),
        }
    });
    let mut groups = Groups::new();
    let outcome = relations::for_each_choice(text, build.as_ref(), |choice, is_first| {
        let name = match choice.qualifier.map(<[u8]>::to_str_lossy) {
            Some(qualifier) if !(strips && ["any", "native", arch].contains(&&*qualifier)) => {
                format!("{}:{qualifier}", choice.name.as_bstr()).into()
            }
            _ => choice.name.to_str_lossy(),
        };
        let (version, symbol) =
            choice.bound.map_or(("".into(), ""), |(kind, version)| (version.to_str_lossy(), symbols(kind).0));
        match groups.last_mut().filter(|_| !is_first) {
            Some(group) => group.push((name, version, symbol)),
            None => groups.push(vec![(name, version, symbol)]),
        }
    });
    outcome.map(|()| groups).map_err(|error| PyValueError::new_err(error.to_string()))
}

#[pyfunction]
#[pyo3(signature = (s, strip_multi_arch = Flag(true), architecture = None))]
pub(super) fn parse_depends<'a>(
    s: &'a str,
    strip_multi_arch: Flag,
    architecture: Option<&str>,
) -> PyResult<Groups<'a>> {
    parse(s.as_bytes(), strip_multi_arch.0, architecture, false)
}

#[pyfunction]
#[pyo3(signature = (s, strip_multi_arch = Flag(true), architecture = None))]
pub(super) fn parse_src_depends<'a>(
    s: &'a str,
    strip_multi_arch: Flag,
    architecture: Option<&str>,
) -> PyResult<Groups<'a>> {
    parse(s.as_bytes(), strip_multi_arch.0, architecture, true)
}

#[pyfunction]
pub(super) fn get_architectures() -> Vec<String> {
    arch::configured(&global())
}

#[pyfunction]
pub(super) fn size_to_str(size: f64) -> String {
    strings::size(size)
}

#[pyfunction]
pub(super) fn time_to_str(seconds: i64) -> String {
    strings::duration(seconds.try_into().unwrap_or(0))
}

#[pyfunction]
pub(super) fn time_rfc1123(seconds: i64) -> PyResult<String> {
    strings::rfc1123(seconds).ok_or_else(|| PyValueError::new_err("the year is out of range"))
}

#[pyfunction]
pub(super) fn str_to_time(rfc_time: &str) -> Option<i64> {
    strings::parse_time(rfc_time)
}

#[pyfunction]
pub(super) fn string_to_bool(string: &str) -> i8 {
    strings::truth(string).map_or(-1, i8::from)
}

#[pyfunction]
pub(super) fn quote_string(string: &str, repl: &str) -> String {
    strings::quote(string, repl)
}

#[pyfunction]
pub(super) fn dequote_string(string: &str) -> String {
    strings::dequote(string)
}

#[derive(FromPyObject)]
pub(super) enum TextOrBytes {
    Text(String),
    Bytes(Vec<u8>),
}

impl From<TextOrBytes> for Vec<u8> {
    fn from(either: TextOrBytes) -> Self {
        match either {
            TextOrBytes::Text(text) => text.into(),
            TextOrBytes::Bytes(bytes) => bytes,
        }
    }
}

#[pyfunction]
pub(super) fn base64_encode(value: TextOrBytes) -> String {
    BASE64_STANDARD.encode(Vec::from(value))
}

#[pyfunction]
pub(super) fn check_domain_list(host: &str, domains: &str) -> bool {
    strings::is_in_domains(host, domains)
}

#[pyfunction]
pub(super) fn uri_to_filename(uri: &str) -> String {
    strings::uri_to_filename(uri)
}
