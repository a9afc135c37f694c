//! The functions that take a context.

use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

use solv_syspkg::{Certificate, Code, Filter, Home, Manager, Package, Result, Role, Root, publish};

use crate::callbacks::Callbacks;
use crate::context::{Arena, Context, call, optional, terminated, text, texts};
use crate::types::*;

impl Context {
    fn show(&mut self, certificate: Certificate) {
        self.public.cert = self.arena.text(&certificate.pem());
    }

    fn found(&mut self, outcome: Result<Vec<Package>>) -> Result<()> {
        self.list(outcome.as_deref().unwrap_or_default());
        outcome.map(drop)
    }

    fn count(&mut self) -> Result<()> {
        let (available, installed) = self.manager.counts()?;
        (self.public.numpackages, self.public.numinst) = (available as c_int, installed as c_int);
        Ok(())
    }

    /// Lists the package that a failure is about.
    fn blame(&mut self, outcome: Result<()>, selected: Vec<Package>) -> Result<()> {
        self.list(&[]);
        if let Some((id, fault)) = outcome.as_ref().err().and_then(|error| error.package.clone()) {
            let installed =
                self.manager.search(&Filter { only_installed: true, ..Filter::default() }).unwrap_or_default();
            let found = selected.into_iter().chain(installed).find(|package| package.summary.id == id);
            self.list(&Vec::from_iter(found.map(|package| Package { fault: Some(fault), ..package })));
        }
        outcome
    }
}

/// Makes a context for the root that $SYSPKG_ROOT names, or else for /. Either callback may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn syspkg_new(progressbar: syspkg_progressbar_t, conf: syspkg_conf_t) -> *mut syspkg_ctx_t {
    let public = syspkg_ctx_t {
        cert: null_mut(),
        numpackages: 0,
        numinst: 0,
        packages: null_mut(),
        removes: null_mut(),
        installs: null_mut(),
        repos: null_mut(),
        message: null_mut(),
    };
    let callbacks = Callbacks { progressbar, conf, warnings: Vec::new() };
    let mut context = Box::new(Context {
        public,
        manager: Manager::new(Root::from_environment()),
        callbacks,
        arena: Arena::default(),
        listed_packages: Arena::default(),
        listed_repositories: Arena::default(),
    });
    context.list(&[]);
    context.list_repositories(Vec::new());
    context.report(None);
    Box::into_raw(context).cast()
}

/// Frees a context, and all that it points to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_free(ctx: *mut syspkg_ctx_t) -> c_int {
    if ctx.is_null() {
        return libc::EINVAL;
    }
    // SAFETY: `syspkg_new` has made it from a box, and the caller gives it up.
    drop(unsafe { Box::from_raw(ctx.cast::<Context>()) });
    0
}

/// Makes a certificate, for a repository or a maintainer, and a key unless there is one. Without a country code, name is
/// the file of a maintainer's certificate that a repository has signed, which is imported. Either is in ctx->cert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_cert(
    ctx: *mut syspkg_ctx_t,
    name: *const c_char,
    countrycode: *const c_char,
    isrepo: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let (home, name, role) =
                (Home::from_environment(), text(name)?, if isrepo == 0 { Role::Maintainer } else { Role::Repository });
            let made = match optional(countrycode)? {
                None if role == Role::Maintainer => home.import(&name),
                country => home.certify(role, &name, &country.unwrap_or_default(), &mut it.callbacks),
            };
            made.map(|certificate| it.show(certificate))
        })
    }
}

/// Signs a maintainer's certificate with your repository's. The result is in ctx->cert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_sign(ctx: *mut syspkg_ctx_t, crtfile: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| Home::from_environment().sign(&text(crtfile)?).map(|certificate| it.show(certificate))) }
}

/// Revokes a certificate that you have signed. The next build of a list publishes that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_revoke(ctx: *mut syspkg_ctx_t, crtfile: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| Home::from_environment().revoke(&text(crtfile)?).map(|certificate| it.show(certificate))) }
}

/// Makes payloads from "arch=folder", "arch=zip" or "arch=url", and signs the metajson. For a list, plspec may name an
/// HTML file for its catalogue, and give "key=text" for that. The upper 16 bits of an error number its field or word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_build(
    ctx: *mut syspkg_ctx_t,
    jsonfile: *const c_char,
    numpl: c_int,
    plspec: *mut *mut c_char,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let count = usize::try_from(numpl).ok().filter(|&count| count == 0 || !plspec.is_null());
            let words = (0..count.ok_or_else(|| Code::Invalid.because("plspec does not have numpl items"))?)
                .map(|at| text(*plspec.add(at)));
            publish::build(
                &Home::from_environment(),
                &text(jsonfile)?,
                &words.collect::<Result<Vec<_>>>()?,
                &mut it.callbacks,
            )
        })
    }
}

/// Checks a metajson with its payloads, a payload, or a list. What it has found is in ctx->cert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_check(ctx: *mut syspkg_ctx_t, url: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let outcome = publish::check(&text(url)?, &mut it.callbacks);
            it.public.cert = it.arena.text(&outcome.clone().unwrap_or_else(|error| format!("{error}\n")));
            outcome.map(drop)
        })
    }
}

/// Signs a text as the maintainer. What must be appended to it is in ctx->cert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_gensig(ctx: *mut syspkg_ctx_t, buffer: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            Home::from_environment()
                .trailer(Role::Maintainer, &text(buffer)?)
                .map(|trailer| it.public.cert = it.arena.text(&trailer))
        })
    }
}

/// Adds a repository, and pins its key. Its certificate is in ctx->cert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_addrepo(ctx: *mut syspkg_ctx_t, url: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            it.manager.add_repository(&text(url)?, &mut it.callbacks).map(|certificate| it.show(certificate))
        })
    }
}

/// Drops a repository, by its address or its common name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_delrepo(ctx: *mut syspkg_ctx_t, name: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| it.manager.delete_repository(&text(name)?)) }
}

/// Fills ctx->repos, and checks each list on the way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_listrepo(ctx: *mut syspkg_ctx_t) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            it.list_repositories(Vec::new());
            it.manager.repositories(&mut it.callbacks).map(|repositories| it.list_repositories(repositories))
        })
    }
}

/// Fetches what the repositories offer. What cannot be had is passed over, and is named in ctx->message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_update(ctx: *mut syspkg_ctx_t) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| it.manager.update(&mut it.callbacks).and_then(|()| it.count())) }
}

/// Fills ctx->packages with those that meet each filter that is not 0 or NULL. The array ids ends with -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_search(
    ctx: *mut syspkg_ctx_t,
    installed: c_int,
    search: *const c_char,
    depends: *const c_char,
    ids: *const c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let (text, depends) = (optional(search)?, optional(depends)?);
            let numbers =
                terminated(ids, |id| id == -1).map(|ids| Vec::from_iter(ids.into_iter().map(|id| id as usize)));
            let filter = Filter {
                only_installed: installed != 0,
                text: text.as_deref(),
                depends: depends.as_deref(),
                numbers: numbers.as_deref(),
            };
            it.found(it.manager.search(&filter))
        })
    }
}

/// Fills ctx->packages with those that have a file with this text in its path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_which(ctx: *mut syspkg_ctx_t, search: *const c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| it.found(it.manager.which(&text(search)?))) }
}

/// Selects packages to install, by id or by the address of a metajson. If that is impossible, ctx->message explains why.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_install(ctx: *mut syspkg_ctx_t, name: *mut *mut c_char, nodeps: c_int) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| it.manager.install(&texts(name)?, nodeps != 0)) }
}

/// Selects packages to remove, and at once drops repositories and trusted certificates, by name or address.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_remove(ctx: *mut syspkg_ctx_t, name: *mut *mut c_char, nodeps: c_int) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { call(ctx, |it| it.manager.remove(&texts(name)?, nodeps != 0)) }
}

/// Selects the later versions of the installed packages.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_upgrade(ctx: *mut syspkg_ctx_t) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            it.manager.upgrade()?;
            let kept_back = it.manager.selection().kept_back.iter();
            it.callbacks.warnings.extend(kept_back.map(|id| Code::NotFound.because(format!("{id} is kept back"))));
            Ok(())
        })
    }
}

/// Does what is selected, wholly or not at all. After a failure, ctx->packages has the package at fault, with its err.
/// EIO with an err of -4 means that all is installed, and that a command has failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_commit(ctx: *mut syspkg_ctx_t) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let selected = it.manager.selection().installs.clone();
            let outcome = it.manager.commit(&mut it.callbacks);
            let counted = it.count();
            it.blame(outcome, selected).and(counted)
        })
    }
}

/// Asks packages' questions and runs their commands again. An empty list takes those whose commands have failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syspkg_reconf(ctx: *mut syspkg_ctx_t, name: *mut *mut c_char) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        call(ctx, |it| {
            let outcome = it.manager.reconfigure(&texts(name)?, &mut it.callbacks);
            it.blame(outcome, Vec::new())
        })
    }
}
