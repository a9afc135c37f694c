//! Our objects as userdata. The only user value of one is its pool's anchor.
//!
//! A finaliser costs Lua more than all the rest of an object's life. So packages and dependencies have none: they hold
//! only a [`Name`], and the anchor's *keeper* holds their pool. Any other userdata is an [`Owner`].

use std::cell::Cell;
use std::ffi::c_int;

use mlua_sys::*;
use solv_api::{Class, ClassId, Name, Object};

use crate::stack::{Stack, key};

/// Empty once it is collected.
type Owner = Option<Object>;
const _: () = assert!(align_of::<Owner>() <= align_of::<f64>(), "Lua does not align a userdata further");

/// Its address is a key in each of our metatables, and no script can make that key. The value is true for owners.
static MARK: u8 = 0;
/// The keeper's index in the anchor, which is that of no slot.
const KEEPER: i64 = -1;

impl Stack {
    /// Pops a table, and makes it the metatable of the class's objects.
    pub(crate) fn register(self, class: &'static Class) {
        let owns = Name::CLASSES.iter().all(|named| named.class().name != class.name);
        if owns {
            self.push_closure(collect, 0);
            self.set_field("__gc");
        }
        self.push_boolean(owns.into());
        // SAFETY: both are tables, and Lua only keeps the addresses.
        unsafe {
            lua_rawsetp(self.0, -2, key(&MARK));
            lua_rawsetp(self.0, LUA_REGISTRYINDEX, key(class));
        }
    }

    /// Pushes an object. Without the anchor at that index from the bottom, it is the first of its pool.
    pub(crate) fn push_object(self, object: Object, anchor: Option<c_int>) {
        let (class, has_pool) = (object.class(), object.has_pool());
        if has_pool && anchor.is_none() {
            self.push_table(0, 0);
            self.set_keeper(&object);
            self.push_object(object, Some(self.top()));
            return self.remove(-2);
        }
        match Name::of(&object) {
            Some(name) => self.push_userdata(name, class),
            None => self.push_owner(object, class),
        }
        if let Some(anchor) = anchor.filter(|_| has_pool) {
            self.push_copy(anchor);
            // SAFETY: the userdata has one user value.
            unsafe { lua_setiuservalue(self.0, -2, 1) };
        }
    }

    /// Makes the anchor on top hold the pool of this object.
    pub(crate) fn set_keeper(self, object: &Object) {
        self.push_owner(object.clone(), ClassId::Pool);
        self.set_item(-2, KEEPER);
    }

    /// Lua counts garbage that awaits its finaliser as live, so each cycle would start later than the one before, and
    /// memory would grow without end. To keep it flat, an owner is charged at several times its size.
    fn push_owner(self, object: Object, class: ClassId) {
        const BATCH: u32 = 32;
        const KILOBYTES: c_int = 16;
        thread_local!(static MADE: Cell<u32> = const { Cell::new(0) });

        self.push_userdata::<Owner>(Some(object), class);
        // SAFETY: a step is what any allocation may cause.
        unsafe {
            if MADE.replace((MADE.get() + 1) % BATCH) == 0 && lua_gc(self.0, LUA_GCISRUNNING) == 1 {
                lua_gc(self.0, LUA_GCSTEP, KILOBYTES);
            }
        }
    }

    /// `T` is what the mark of the class says.
    fn push_userdata<T>(self, content: T, class: ClassId) {
        // SAFETY: the memory has the size and alignment, and is filled before it gets the metatable that marks it.
        unsafe {
            lua_newuserdatauv(self.0, size_of::<T>(), 1).cast::<T>().write(content);
            lua_rawgetp(self.0, LUA_REGISTRYINDEX, key(class.class()));
        }
        self.set_metatable(-2);
    }

    /// A copy, because a finaliser can hand a script an object whose own finaliser may then run in mid-call.
    pub(crate) fn to_object(self, at: c_int) -> Option<Object> {
        // SAFETY: the mark tells what the memory holds, a name has an anchor with a keeper, and no Lua code runs here.
        unsafe {
            let memory = lua_touserdata(self.0, at);
            if self.owns(at)? {
                return (*memory.cast::<Owner>()).clone();
            }
            self.push_anchor(at);
            self.get_item(-1, KEEPER);
            let keeper = lua_touserdata(self.0, -1).cast::<Owner>();
            self.pop(2);
            (*memory.cast::<Name>()).beside((*keeper).as_ref()?)
        }
    }

    /// Whether one of our objects is an owner.
    fn owns(self, at: c_int) -> Option<bool> {
        // SAFETY: a metatable is a table.
        unsafe {
            if self.type_of(at) != LUA_TUSERDATA || lua_getmetatable(self.0, at) == 0 {
                return None;
            }
            let mark = (lua_rawgetp(self.0, -1, key(&MARK)) != LUA_TNIL).then(|| self.to_boolean(-1) != 0);
            self.pop(2);
            mark
        }
    }
}

/// `__gc`
unsafe extern "C-unwind" fn collect(state: *mut lua_State) -> c_int {
    if Stack(state).owns(1) == Some(true) {
        // SAFETY: it is an owner, and nothing borrows it.
        unsafe { *lua_touserdata(state, 1).cast::<Owner>() = None };
    }
    0
}
