//! What the header declares, besides the functions.

use std::ffi::{c_char, c_int};

/// Making keys.
pub const SYSPKG_MSG_GENKEYS: c_int = 0;
/// Making a certificate.
pub const SYSPKG_MSG_GENCERT: c_int = 1;
/// Making payloads.
pub const SYSPKG_MSG_GENPAYLOAD: c_int = 2;
/// Checking payloads.
pub const SYSPKG_MSG_CHKPAYLOAD: c_int = 3;
/// Downloading payloads.
pub const SYSPKG_MSG_DLDPAYLOAD: c_int = 4;
/// Fetching a repository's list.
pub const SYSPKG_MSG_GETREPO: c_int = 5;
/// Fetching metajsons.
pub const SYSPKG_MSG_GETMETA: c_int = 6;
/// Replacing the database of available packages.
pub const SYSPKG_MSG_CLNMETA: c_int = 7;
/// Making the catalogue.
pub const SYSPKG_MSG_GENHTML: c_int = 8;
/// Removing packages.
pub const SYSPKG_MSG_DELPKG: c_int = 9;
/// Unpacking packages.
pub const SYSPKG_MSG_UNPPKG: c_int = 10;
/// Running packages' commands.
pub const SYSPKG_MSG_CFGPKG: c_int = 11;

/// Any text.
pub const SYSPKG_FORM_STR: c_int = 0;
/// A whole number.
pub const SYSPKG_FORM_NUM: c_int = 1;
/// A check box.
pub const SYSPKG_FORM_CHK: c_int = 2;
/// One of several options.
pub const SYSPKG_FORM_SEL: c_int = 3;

/// The limits of a number.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct syspkg_num_t {
    /// The default.
    pub def: i64,
    /// The lowest.
    pub min: i64,
    /// The highest.
    pub max: i64,
}

/// The two answers of a check box.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct syspkg_chk_t {
    /// If it is checked.
    pub enabled: *mut c_char,
    /// If it is not.
    pub disabled: *mut c_char,
}

/// The options of a selection.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct syspkg_sel_t {
    /// How many there are.
    pub len: c_int,
    /// They also end with NULL.
    pub opts: *mut *mut c_char,
}

/// What an input can take, by its type.
#[repr(C)]
pub union syspkg_spec_t {
    /// The default text.
    pub str: *mut c_char,
    /// For a number.
    pub num: syspkg_num_t,
    /// For a check box.
    pub chk: syspkg_chk_t,
    /// For a selection.
    pub sel: syspkg_sel_t,
}

/// One question of a form.
#[repr(C)]
pub struct syspkg_input_t {
    /// Its label, in the user's language.
    pub name: *mut c_char,
    /// Its help, in the user's language.
    pub desc: *mut c_char,
    /// For STR and NUM, set it to a text from malloc, which the library frees, or leave it NULL for the default.
    /// For CHK and SEL it points to the default option: point it to another.
    pub value: *mut c_char,
    /// One of SYSPKG_FORM_*.
    pub r#type: c_int,
    /// What it can take.
    pub spec: syspkg_spec_t,
}

/// A package. Only irelease can be NULL, and each list ends with NULL.
#[repr(C)]
pub struct syspkg_package_t {
    /// Its id.
    pub id: *mut c_char,
    /// In the user's language.
    pub name: *mut c_char,
    /// In the user's language.
    pub desc: *mut c_char,
    /// One of VALIDCATS.
    pub category: *mut c_char,
    /// Such as MIT.
    pub license: *mut c_char,
    /// Where its payload is.
    pub url: *mut c_char,
    /// Its web page.
    pub homepage: *mut c_char,
    /// Where faults are reported.
    pub bugtracker: *mut c_char,
    /// What it needs, each as "id" or "id 1.2.3".
    pub depends: *mut *mut c_char,
    /// What goes well with it.
    pub suggests: *mut *mut c_char,
    /// What it cannot be installed with.
    pub conflicts: *mut *mut c_char,
    /// The common name of its signer.
    pub maintainer: *mut c_char,
    /// The available version, for people.
    pub release: *mut c_char,
    /// The installed version, for people.
    pub irelease: *mut c_char,
    /// The available version: a << 20 | b << 10 | c.
    pub version: u32,
    /// The installed version, or 0.
    pub iversion: u32,
    /// The number of its first attachment, which is its logo, or -1.
    pub afirst: c_int,
    /// That of its last, or -1.
    pub alast: c_int,
    /// 0, or what failed: -1 the download, -2 a format or a hash, -3 a permission, -4 its commands.
    pub err: c_int,
    /// Its number for syspkg_search, until the next update or commit.
    pub idx: c_int,
}

/// A repository.
#[repr(C)]
pub struct syspkg_repo_t {
    /// Where its list is. NULL ends the array.
    pub url: *mut c_char,
    /// Its name, or NULL if its list cannot be had or is bad.
    pub cn: *mut c_char,
    /// How many packages it lists.
    pub num: c_int,
}

/// An instance of the package manager. Each array of packages ends with NULL.
#[repr(C)]
pub struct syspkg_ctx_t {
    /// The certificate, signature or report that the last call has made, or NULL.
    pub cert: *mut c_char,
    /// How many packages are available, after an update or a commit.
    pub numpackages: c_int,
    /// How many are installed, after an update or a commit.
    pub numinst: c_int,
    /// What the last search has found, or the package that a commit has failed with.
    pub packages: *mut *mut syspkg_package_t,
    /// What the next commit will remove.
    pub removes: *mut *mut syspkg_package_t,
    /// What it will install.
    pub installs: *mut *mut syspkg_package_t,
    /// What syspkg_listrepo has found.
    pub repos: *mut syspkg_repo_t,
    /// Why the last call has failed and what it has passed over, in lines of English. It may be empty.
    pub message: *mut c_char,
}

/// Hears of progress. A step is done when curr equals total, and has failed when total is negative.
pub type syspkg_progressbar_t =
    Option<unsafe extern "C" fn(step: c_int, numstep: c_int, curr: i64, total: i64, msg: c_int)>;

/// Shows the terms unless they are NULL, and asks "Accept terms of use?". Fills in len inputs. Returns 0 to decline.
pub type syspkg_conf_t = Option<
    unsafe extern "C" fn(
        id: *mut c_char,
        name: *mut c_char,
        terms: *mut c_char,
        len: c_int,
        input: *mut syspkg_input_t,
    ) -> c_int,
>;

/// A repository's certificate, for syspkg_chksig.
pub struct syspkg_crt_t(pub(crate) solv_syspkg::Certificate);

/// A list of revoked keys, for syspkg_chksig.
pub struct syspkg_crl_t(pub(crate) Vec<solv_syspkg::KeyHash>);
