//! The context, and the conversions between C and Rust.

use std::any::Any;
use std::ffi::{CStr, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

use solv_syspkg::{Code, Error, Manager, Package, Repository, Requirement, Result};

use crate::callbacks::Callbacks;
use crate::{syspkg_ctx_t, syspkg_package_t, syspkg_repo_t};

/// Owns what C is given pointers to.
#[derive(Default)]
pub(crate) struct Arena(Vec<Box<dyn Any>>);

impl Arena {
    pub(crate) fn array<T: 'static>(&mut self, mut items: Vec<T>) -> *mut T {
        let first = items.as_mut_ptr();
        self.0.push(Box::new(items));
        first
    }

    pub(crate) fn text(&mut self, text: &str) -> *mut c_char {
        self.array([text.as_bytes(), b"\0"].concat()).cast()
    }

    pub(crate) fn texts(&mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> *mut *mut c_char {
        let pointers = texts.into_iter().map(|text| self.text(text.as_ref())).chain([null_mut()]).collect();
        self.array(pointers)
    }

    fn package(&mut self, package: &Package) -> syspkg_package_t {
        let (summary, attachments) = (&package.summary, &package.attachments);
        let mut list = |list: &[Requirement]| self.texts(list.iter().cloned().map(String::from));
        syspkg_package_t {
            depends: list(&summary.depends),
            suggests: list(&summary.suggests),
            conflicts: list(&summary.conflicts),
            id: self.text(&summary.id),
            name: self.text(&package.name),
            desc: self.text(&package.description),
            category: self.text(&summary.category),
            license: self.text(&summary.license),
            url: self.text(&package.download),
            homepage: self.text(&summary.homepage),
            bugtracker: self.text(&summary.bugtracker),
            maintainer: self.text(&package.maintainer),
            release: self.text(&summary.release),
            irelease: package.installed.as_ref().map_or(null_mut(), |(_, release)| self.text(release)),
            version: summary.version.number(),
            iversion: package.installed.as_ref().map_or(0, |(version, _)| version.number()),
            afirst: attachments.clone().next().map_or(-1, |number| number as c_int),
            alast: attachments.clone().next_back().map_or(-1, |number| number as c_int),
            err: package.fault.map_or(0, |fault| fault as c_int),
            idx: package.number.map_or(-1, |number| number as c_int),
        }
    }

    pub(crate) fn packages(&mut self, packages: &[Package]) -> *mut *mut syspkg_package_t {
        let structs = packages.iter().map(|package| self.package(package)).collect();
        let first = self.array(structs);
        self.array((0..packages.len()).map(|at| first.wrapping_add(at)).chain([null_mut()]).collect())
    }
}

/// C sees only the first member.
#[repr(C)]
pub(crate) struct Context {
    pub(crate) public: syspkg_ctx_t,
    pub(crate) manager: Manager,
    pub(crate) callbacks: Callbacks,
    /// What the last call has made.
    pub(crate) arena: Arena,
    /// These outlast other calls, so that a caller can act on each item of a listing.
    pub(crate) listed_packages: Arena,
    pub(crate) listed_repositories: Arena,
}

impl Context {
    pub(crate) fn list(&mut self, packages: &[Package]) {
        self.listed_packages = Arena::default();
        self.public.packages = self.listed_packages.packages(packages);
    }

    pub(crate) fn list_repositories(&mut self, repositories: Vec<Repository>) {
        let (mut arena, mut repos) = (Arena::default(), Vec::new());
        for Repository { address, state } in repositories {
            let state = state.map_err(|error| self.callbacks.warnings.push(error));
            let (cn, num) = state.map_or((null_mut(), 0), |(name, count)| (arena.text(&name), count as c_int));
            repos.push(syspkg_repo_t { url: arena.text(&address), cn, num });
        }
        repos.push(syspkg_repo_t { url: null_mut(), cn: null_mut(), num: 0 });
        self.public.repos = arena.array(repos);
        self.listed_repositories = arena;
    }

    pub(crate) fn report(&mut self, error: Option<&Error>) {
        let (public, arena, selection) = (&mut self.public, &mut self.arena, self.manager.selection());
        let warnings = std::mem::take(&mut self.callbacks.warnings);
        public.message =
            arena.text(&String::from_iter(error.into_iter().chain(&warnings).map(|error| format!("{error}\n"))));
        (public.installs, public.removes) = (arena.packages(&selection.installs), arena.packages(&selection.removals));
    }
}

/// Runs a call. A panic would be a fault of ours, and must not reach C.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    thread_local! {
        /// std keeps its handle for a thread by an inner pointer, which leak checkers take for lost.
        static CALLER: std::thread::Thread = std::thread::current();
    }
    _ = CALLER.try_with(|_| {});
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Code::Io.because("syspkg has met a fault of its own")))
}

pub(crate) fn status(outcome: Result<()>) -> c_int {
    let Err(Error { code, index, .. }) = outcome else { return 0 };
    let errno = match code {
        Code::Invalid => libc::EINVAL,
        Code::NotFound => libc::ENOENT,
        Code::Malformed => libc::EBADF,
        Code::Denied => libc::EACCES,
        Code::Refused => libc::EPERM,
        Code::Exists => libc::EEXIST,
        Code::Crypto => libc::EFAULT,
        Code::Io => libc::EIO,
        Code::NoSpace => libc::ENOSPC,
        Code::TooLarge => libc::ENOMEM,
    };
    let has_index = matches!(code, Code::Malformed | Code::Invalid | Code::Denied);
    errno + if has_index { c_int::from(index) << 16 } else { 0 }
}

/// Runs a call on a context. Its arguments may point into the results of the last one.
pub(crate) unsafe fn call(ctx: *mut syspkg_ctx_t, work: impl FnOnce(&mut Context) -> Result<()>) -> c_int {
    // SAFETY: a context that is not null was made by `syspkg_new`, as the first member of a `Context`.
    let Some(context) = (unsafe { ctx.cast::<Context>().as_mut() }) else { return libc::EINVAL };
    let _last_results = std::mem::take(&mut context.arena);
    context.public.cert = null_mut();
    let outcome = guarded(|| work(context));
    context.report(outcome.as_ref().err());
    status(outcome)
}

pub(crate) unsafe fn optional(text: *const c_char) -> Result<Option<String>> {
    // SAFETY: a text that is not null ends in a NUL.
    let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str());
    Ok(text.transpose().map_err(|_| Code::Invalid.because("an argument is not in UTF-8"))?.map(String::from))
}

pub(crate) unsafe fn text(text: *const c_char) -> Result<String> {
    // SAFETY: the caller's promise is the same.
    unsafe { optional(text) }?
        .filter(|text| !text.is_empty())
        .ok_or_else(|| Code::Invalid.because("an argument is missing"))
}

/// The items before the first that `is_end`.
pub(crate) unsafe fn terminated<T: Copy>(first: *const T, is_end: impl Fn(T) -> bool) -> Option<Vec<T>> {
    // SAFETY: a list that is not null is readable up to and including its end.
    (!first.is_null()).then(|| (0..).map(|at| unsafe { *first.add(at) }).take_while(|&item| !is_end(item)).collect())
}

pub(crate) unsafe fn texts(list: *mut *mut c_char) -> Result<Vec<String>> {
    // SAFETY: the list ends in a null, and each item before it is a text.
    unsafe {
        let items =
            terminated(list, <*mut c_char>::is_null).ok_or_else(|| Code::Invalid.because("the list is missing"))?;
        items.into_iter().map(|item| text(item)).collect()
    }
}
