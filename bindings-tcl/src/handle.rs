//! Objects. Each is a command, and Tcl cannot tell when a script has forgotten its name.
//!
//! So fetching a pool, repository, package or dependency again gives the same command, and walks do not add up.
//! `$pool free` deletes the commands of all that was made from the pool.

use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::rc::{Rc, Weak};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use hashbrown::HashMap;
use solv_api::counted::{Anchor, Directory};
use solv_api::{ClassId, Error, Language, Member, Object, Result};

use crate::call::{Call, finish};
use crate::tcl::{Command, Interp, Obj, Token};

/// By `ClassId`.
static DIRECTORIES: LazyLock<Vec<Directory>> = LazyLock::new(|| Directory::all(Language::Tcl));

/// No name is used twice, so a stale one never means another object.
static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);

/// A class, and an object's identity or else its serial number.
type Key = (usize, u64);

/// What the objects of one pool share.
#[derive(Default)]
pub(crate) struct Family {
    pub(crate) anchor: Anchor<Obj>,
    handles: RefCell<HashMap<Key, Weak<Handle>>>,
}

pub(crate) struct Handle {
    pub(crate) object: Object,
    pub(crate) family: Rc<Family>,
    key: Key,
    name: RefCell<Obj>,
    /// Present while the command exists.
    token: Cell<Option<Token>>,
    /// How many times it has been given out and not deleted. One holder's `-delete` must not affect another.
    holders: Cell<usize>,
}

impl Family {
    pub(crate) fn fork(&self) -> Rc<Self> {
        Rc::new(Self { anchor: self.anchor.fork(), handles: RefCell::default() })
    }

    /// The name of the object's command, which is made if there is none.
    pub(crate) fn wrap(self: &Rc<Self>, interp: Interp, object: Object) -> Obj {
        let (class, identity) = (object.class(), object.identity());
        let known = identity.and_then(|identity| self.handles.borrow().get(&(class as usize, identity))?.upgrade());
        if let Some(handle) = known {
            // As in libsolv, a pool or repository has one handle, however often it is fetched.
            if !matches!(class, ClassId::Pool | ClassId::Repo) {
                handle.holders.update(|holders| holders + 1);
            }
            return handle.name(interp);
        }
        let serial = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        let name = Obj::from_text(format!("{}{}{serial}", Handle::PREFIX, class.class().name));
        let key = (class as usize, identity.unwrap_or(serial));
        let (family, token, holders) = (self.clone(), Cell::new(None), Cell::new(1));
        let handle = Rc::new(Handle { object, family, key, name: name.clone().into(), token, holders });
        self.handles.borrow_mut().insert(key, Rc::downgrade(&handle));
        handle.token.set(interp.create(&name, handle.clone()));
        name
    }

    fn delete_all_but(&self, interp: Interp, spared: Key) {
        let handles: Vec<_> = self.handles.borrow().values().filter_map(Weak::upgrade).collect();
        handles.iter().filter(|handle| handle.key != spared).for_each(|handle| handle.delete(interp));
        self.handles.borrow_mut().shrink_to_fit();
    }
}

impl Handle {
    pub(crate) const PREFIX: &str = "::solv::objects::";

    /// The command's name now: a script may have renamed it.
    pub(crate) fn name(&self, interp: Interp) -> Obj {
        let name = self.name.borrow().clone();
        match self.token.get() {
            Some(token) if interp.token(&name) != Some(token) => {
                // SAFETY: `deleted` would have taken the token.
                let name = unsafe { interp.name_of(token) };
                self.name.replace(name.clone());
                name
            }
            _ => name,
        }
    }

    fn delete(&self, interp: Interp) {
        if let Some(token) = self.token.get() {
            // SAFETY: `deleted` would have taken the token.
            unsafe { interp.delete(token) }
        }
    }

    fn directory(&self) -> &'static Directory {
        &DIRECTORIES[self.object.class() as usize]
    }

    fn call(self: &Rc<Self>, interp: Interp, member: &Member, args: &[Obj]) -> Result<Obj> {
        Call::run(interp, member, Some(self), args)
    }

    fn attribute(self: &Rc<Self>, interp: Interp, option: &Obj, new_value: &[Obj]) -> Result<Obj> {
        let name = option.word().strip_prefix(b"-").unwrap_or(option.word());
        let Directory { getters, setters, .. } = self.directory();
        if !getters.contains_key(name) {
            let known = if new_value.is_empty() { getters } else { setters };
            return Err(self.unknown(
                "option",
                option.word(),
                known.keys().map(|name| format!("-{}", name.escape_ascii())),
            ));
        }
        let member = self.directory().attribute(self.object.class(), name, !new_value.is_empty())?;
        self.call(interp, member, new_value)
    }

    /// The error for a word that is none of the choices, in Tcl's usual form.
    fn unknown(&self, kind: &str, word: &[u8], choices: impl Iterator<Item = String>) -> Error {
        let mut choices = Vec::from_iter(choices);
        choices.sort();
        let hint = match choices.split_last() {
            None => "there is none".into(),
            Some((only, [])) => format!("must be {only}"),
            Some((last, others)) => format!("must be {}, or {last}", others.join(", ")),
        };
        Error::Type(format!("{} has no {kind} \"{}\": {hint}", self.object.class().class().name, word.escape_ascii()))
    }

    fn equals(self: &Rc<Self>, interp: Interp, other: &Obj) -> Result<bool> {
        let Some(peer) = interp.find::<Self>(other) else { return Ok(false) };
        match self.directory().methods.get(b"__eq__".as_slice()) {
            Some(member) if peer.object.class() == self.object.class() => {
                Ok(self.call(interp, member, std::slice::from_ref(other))?.boolean() == Some(true))
            }
            _ => Ok(Rc::ptr_eq(self, &peer)),
        }
    }

    fn dispatch(self: &Rc<Self>, interp: Interp, words: &[Obj]) -> Result<Obj> {
        let usage = |rest: &str| {
            Err(Error::Type(format!("wrong # args: should be \"{} {rest}\"", words[0].word().escape_ascii())))
        };
        let [_, method, args @ ..] = words else { return usage("method ?arg ...?") };
        match (method.word(), args) {
            (b"cget", [option]) => self.attribute(interp, option, &[]),
            (b"cget", _) => usage("cget -attribute"),
            (b"configure", [_, ..]) if args.len() % 2 == 0 => {
                args.chunks(2).try_fold(Obj::from_text(""), |_, pair| self.attribute(interp, &pair[0], &pair[1..]))
            }
            (b"configure", _) => usage("configure -attribute value ?-attribute value ...?"),
            (operator @ (b"==" | b"!="), [other]) => {
                Ok(Obj::from_integer((self.equals(interp, other)? == (operator == b"==")).into()))
            }
            (b"==" | b"!=", _) => usage("==|!= object"),
            (b"-delete", []) => {
                self.holders.update(|holders| holders.saturating_sub(1));
                if self.holders.get() == 0 {
                    self.delete(interp);
                }
                Ok(Obj::from_text(""))
            }
            // SWIG's ways to say who frees an object, which is of no concern here.
            (b"-acquire" | b"-disown", []) => Ok(Obj::from_text("")),
            (name, _) => match self.directory().methods.get(name) {
                Some(member) => self.call(interp, member, args),
                None => {
                    let own = self.directory().methods.keys().map(|name| name.escape_ascii().to_string());
                    Err(self.unknown("method", name, own.chain(["cget", "configure", "-delete"].map(String::from))))
                }
            },
        }
    }
}

impl Command for Handle {
    fn invoke(self: &Rc<Self>, interp: Interp, words: &[Obj]) -> c_int {
        let result = self.dispatch(interp, words);
        if result.is_ok() && self.object.is_freed_pool() {
            self.family.delete_all_but(interp, self.key);
        }
        finish(interp, result)
    }

    fn deleted(&self) {
        self.token.set(None);
        self.family.handles.borrow_mut().remove(&self.key);
    }
}
