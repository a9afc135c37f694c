//! Tcl's C interface, made safe. Every call goes through the stub table, so one build loads into any Tcl of its major version.
//!
//! Tcl reports errors by codes and never jumps. An interpreter and its values stay on one thread, and neither type
//! here is `Send`.

use std::borrow::Cow;
use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;
use std::ptr::{NonNull, null_mut};
use std::rc::Rc;

use tcl_sys::{ClientData, Tcl_CmdInfo, Tcl_Command, Tcl_DString, Tcl_Interp, Tcl_Obj};

pub(crate) const OK: c_int = tcl_sys::TCL_OK as c_int;
pub(crate) const ERROR: c_int = tcl_sys::TCL_ERROR as c_int;

/// `TCL_STUB_MAGIC`, a macro that bindgen cannot read.
#[cfg(feature = "tcl9")]
const STUB_MAGIC: c_int = 0xfca3_bacb_u32 as c_int + size_of::<usize>() as c_int;

/// Calls a function of the stub table, which `Interp::start` has set up.
macro_rules! stub {
    ($function:ident($($argument:expr),*)) => {
        (*tcl_sys::tclStubsPtr).$function.expect("Tcl has this function")($($argument),*)
    };
}

/// A counted reference to a Tcl value.
#[repr(transparent)]
pub(crate) struct Obj(NonNull<Tcl_Obj>);

impl Clone for Obj {
    fn clone(&self) -> Self {
        // SAFETY: `self` keeps the value alive.
        unsafe { Self::share(self.raw()) }
    }
}

impl Drop for Obj {
    fn drop(&mut self) {
        // SAFETY: this is the macro `Tcl_DecrRefCount`, on a reference that we own.
        unsafe {
            (*self.raw()).refCount -= 1;
            if (*self.raw()).refCount <= 0 {
                stub!(tclFreeObj(self.raw()));
            }
        }
    }
}

#[cfg(not(feature = "tcl9"))]
type Size = c_int;
#[cfg(feature = "tcl9")]
type Size = tcl_sys::Tcl_Size;

fn length_of<T>(items: &[T]) -> Size {
    items.len().try_into().unwrap_or(Size::MAX)
}

/// Tcl has its own bytes for NUL and for characters beyond 16 bits, but plain ASCII needs no conversion.
fn is_plain(text: &[u8]) -> bool {
    text.iter().all(|byte| (1..0x80).contains(byte))
}

/// Which way to convert text, and from or to which encoding.
enum Recode {
    FromUtf8,
    ToUtf8,
    ToSystem,
}

fn recode(text: &[u8], how: Recode) -> Vec<u8> {
    let (start, length, mut buffer) = (text.as_ptr().cast(), length_of(text), MaybeUninit::<Tcl_DString>::uninit());
    let buffer = buffer.as_mut_ptr();
    // SAFETY: each conversion initialises the buffer, which does not move. The encoding is built into Tcl.
    unsafe {
        let utf8 = stub!(tcl_GetEncoding(null_mut(), c"utf-8".as_ptr()));
        let converted = match how {
            Recode::FromUtf8 => stub!(tcl_ExternalToUtfDString(utf8, start, length, buffer)),
            Recode::ToUtf8 => stub!(tcl_UtfToExternalDString(utf8, start, length, buffer)),
            Recode::ToSystem => stub!(tcl_UtfToExternalDString(null_mut(), start, length, buffer)),
        };
        let bytes = std::slice::from_raw_parts(converted.cast::<u8>(), (*buffer).length as usize).to_vec();
        stub!(tcl_DStringFree(buffer));
        stub!(tcl_FreeEncoding(utf8));
        bytes
    }
}

impl Obj {
    /// # Safety
    /// `raw` must be a live value.
    unsafe fn share(raw: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller promises it.
        unsafe {
            (*raw).refCount += 1;
            Self(NonNull::new_unchecked(raw))
        }
    }

    fn raw(&self) -> *mut Tcl_Obj {
        self.0.as_ptr()
    }

    pub(crate) fn from_text(text: impl AsRef<[u8]>) -> Self {
        let text = text.as_ref();
        let text = if is_plain(text) { Cow::from(text) } else { recode(text, Recode::FromUtf8).into() };
        // SAFETY: Tcl copies the slice into a new value.
        unsafe { Self::share(stub!(tcl_NewStringObj(text.as_ptr().cast(), length_of(&text)))) }
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        // SAFETY: Tcl copies the slice into a new value.
        unsafe { Self::share(stub!(tcl_NewByteArrayObj(bytes.as_ptr(), length_of(bytes)))) }
    }

    pub(crate) fn from_integer(number: i64) -> Self {
        // SAFETY: it gives a new value.
        unsafe { Self::share(stub!(tcl_NewWideIntObj(number))) }
    }

    pub(crate) fn from_items(items: &[Self]) -> Self {
        // SAFETY: an `Obj` is a pointer to a live value, and the new list takes references of its own.
        unsafe { Self::share(stub!(tcl_NewListObj(length_of(items), items.as_ptr().cast()))) }
    }

    /// The text in Tcl's own encoding, which is good for comparing with ASCII.
    pub(crate) fn word(&self) -> &[u8] {
        let mut length = 0;
        // SAFETY: a value's text stays as it is while we hold a reference, since only a sole owner may change it.
        unsafe {
            let start = stub!(tcl_GetStringFromObj(self.raw(), &raw mut length));
            std::slice::from_raw_parts(start.cast(), length as usize)
        }
    }

    fn c_string(&self) -> *const c_char {
        // Tcl ends each text with NUL.
        self.word().as_ptr().cast()
    }

    pub(crate) fn utf8(&self) -> Vec<u8> {
        if is_plain(self.word()) { self.word().to_vec() } else { recode(self.word(), Recode::ToUtf8) }
    }

    /// The bytes that Tcl's own `open` would use for this name.
    pub(crate) fn file_name(&self) -> Vec<u8> {
        recode(self.word(), Recode::ToSystem)
    }

    /// One byte for each character. Text with a character that does not fit gives its UTF-8.
    pub(crate) fn bytes(&self) -> Vec<u8> {
        const FIRST_LEAD_BEYOND_LATIN_1: u8 = 0xc4;
        let mut length = 0;
        // SAFETY: the value is live, a type's name is a static C string, and the bytes are copied at once.
        unsafe {
            let is_binary = (*self.raw()).typePtr.as_ref().is_some_and(|ty| CStr::from_ptr(ty.name) == c"bytearray");
            let is_only_binary = is_binary && (*self.raw()).bytes.is_null();
            if !is_only_binary && self.word().iter().any(|&byte| byte >= FIRST_LEAD_BEYOND_LATIN_1) {
                return self.utf8();
            }
            #[cfg(not(feature = "tcl9"))]
            let start = stub!(tcl_GetByteArrayFromObj(self.raw(), &raw mut length));
            #[cfg(feature = "tcl9")]
            let start = stub!(tcl_GetBytesFromObj(null_mut(), self.raw(), &raw mut length));
            std::slice::from_raw_parts(start, length as usize).to_vec()
        }
    }

    pub(crate) fn boolean(&self) -> Option<bool> {
        let mut value = 0;
        // SAFETY: the value is live.
        (unsafe { stub!(tcl_GetBooleanFromObj(null_mut(), self.raw(), &raw mut value)) } == OK).then_some(value != 0)
    }

    pub(crate) fn float(&self) -> Option<f64> {
        let mut number = 0.0;
        // SAFETY: the value is live.
        (unsafe { stub!(tcl_GetDoubleFromObj(null_mut(), self.raw(), &raw mut number)) } == OK).then_some(number)
    }

    /// Exact as far as 64 bits reach, with or without a sign.
    pub(crate) fn integer(&self) -> Option<i128> {
        const WRAP: i128 = 1 << 64;
        let (roughly, mut wrapped) = (self.float()? as i128, 0);
        // SAFETY: the value is live.
        if unsafe { stub!(tcl_GetWideIntFromObj(null_mut(), self.raw(), &raw mut wrapped)) } != OK {
            // Tcl 9 does not wrap what only fits without a sign.
            let unsigned = str::from_utf8(self.word()).ok().and_then(|text| text.parse::<u64>().ok());
            return unsigned.map(i128::from).or((roughly.unsigned_abs() >= WRAP as u128).then_some(roughly));
        }
        let has_wrapped = (wrapped < 0) != (roughly < 0);
        Some(i128::from(wrapped) + if has_wrapped { roughly.signum() * WRAP } else { 0 })
    }

    pub(crate) fn items(&self) -> Option<Vec<Self>> {
        let (mut count, mut start) = (0, null_mut());
        // SAFETY: the list holds that many live values, and is not touched until each has been shared.
        unsafe {
            let is_list = stub!(tcl_ListObjGetElements(null_mut(), self.raw(), &raw mut count, &raw mut start)) == OK;
            is_list.then(|| (0..count as usize).map(|at| Self::share(*start.add(at))).collect())
        }
    }
}

/// What stands behind a command that we have made.
pub(crate) trait Command: 'static {
    /// Runs it, and gives Tcl's return code. `words` starts with its name.
    fn invoke(self: &Rc<Self>, interp: Interp, words: &[Obj]) -> c_int;

    /// The command is gone.
    fn deleted(&self) {}
}

/// The client data of all our commands. Its type is the same for all, so that any can be asked what it is.
struct Client(Rc<dyn std::any::Any>, fn(&dyn std::any::Any));

unsafe extern "C" fn invoke<C: Command>(
    data: ClientData,
    interp: *mut Tcl_Interp,
    count: c_int,
    words: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: `create` made the data. The clone outlives a deletion of the command, and the caller keeps the words.
    let (command, words) = unsafe {
        ((*data.cast::<Client>()).0.clone(), std::slice::from_raw_parts(words.cast::<Obj>(), count as usize))
    };
    command.downcast::<C>().map_or(ERROR, |command| command.invoke(Interp(interp), words))
}

unsafe extern "C" fn delete(data: ClientData) {
    // SAFETY: `create` made the box, and Tcl calls this once.
    let Client(command, deleted) = *unsafe { Box::from_raw(data.cast::<Client>()) };
    deleted(&*command);
}

/// Names a command until that is deleted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Token(Tcl_Command);

/// The interpreter that is calling us. It is never kept beyond the call.
#[derive(Clone, Copy)]
pub(crate) struct Interp(*mut Tcl_Interp);

impl Interp {
    /// # Safety
    /// `raw` must be the interpreter that is loading this library.
    pub(crate) unsafe fn start(raw: *mut Tcl_Interp) -> Option<Self> {
        // SAFETY: the caller promises it.
        #[cfg(not(feature = "tcl9"))]
        let version = unsafe { tcl_sys::Tcl_InitStubs(raw, c"8.6".as_ptr(), 0) };
        // SAFETY: as above. The third argument is what Tcl's own macro makes of the major version.
        #[cfg(feature = "tcl9")]
        let version = unsafe { tcl_sys::Tcl_InitStubs(raw, c"9.0".as_ptr(), 9 << 8, STUB_MAGIC) };
        (!version.is_null()).then_some(Self(raw))
    }

    /// Runs a command in the global namespace. On failure, the interpreter holds the error.
    pub(crate) fn run(self, words: &[Obj]) -> Option<Obj> {
        let (count, global) = (length_of(words), tcl_sys::TCL_EVAL_GLOBAL as c_int);
        // SAFETY: an `Obj` is a pointer to a live value, and an interpreter always has a result.
        unsafe {
            let code = stub!(tcl_EvalObjv(self.0, count, words.as_ptr().cast(), global));
            (code == OK).then(|| Obj::share(stub!(tcl_GetObjResult(self.0))))
        }
    }

    pub(crate) fn succeed(self, result: &Obj) -> c_int {
        // SAFETY: both are live.
        unsafe { stub!(tcl_SetObjResult(self.0, result.raw())) };
        OK
    }

    pub(crate) fn fail(self, message: &str, error_code: &str) -> c_int {
        self.succeed(&Obj::from_text(message));
        // SAFETY: both are live.
        unsafe { stub!(tcl_SetObjErrorCode(self.0, Obj::from_text(error_code).raw())) };
        ERROR
    }

    /// Serves signal handlers, `interp cancel` and `interp limit`. If it says yes, the interpreter holds an error.
    pub(crate) fn is_interrupted(self) -> bool {
        // SAFETY: the interpreter is live, and this is its thread.
        unsafe {
            stub!(tcl_AsyncReady()) != 0 && stub!(tcl_AsyncInvoke(self.0, OK)) != OK
                || stub!(tcl_Canceled(self.0, tcl_sys::TCL_LEAVE_ERR_MSG as c_int)) != OK
                || stub!(tcl_LimitReady(self.0)) != 0 && stub!(tcl_LimitCheck(self.0)) != OK
        }
    }

    pub(crate) fn has_channel(self, name: &Obj) -> bool {
        // SAFETY: both are live. A failure leaves a message, which the call's own result replaces.
        !unsafe { stub!(tcl_GetChannel(self.0, name.c_string(), null_mut())) }.is_null()
    }

    /// Gives nothing while the interpreter is being deleted.
    pub(crate) fn create<C: Command>(self, name: &Obj, command: Rc<C>) -> Option<Token> {
        let deleted = |command: &dyn std::any::Any| command.downcast_ref().map_or((), C::deleted);
        let data = Box::into_raw(Box::new(Client(command, deleted))).cast();
        // SAFETY: the command owns the data until it calls `delete`. If there is no command, we still own it.
        unsafe {
            let token = stub!(tcl_CreateObjCommand(self.0, name.c_string(), Some(invoke::<C>), data, Some(delete)));
            if token.is_null() {
                delete(data);
            }
            (!token.is_null()).then_some(Token(token))
        }
    }

    pub(crate) fn token(self, name: &Obj) -> Option<Token> {
        // SAFETY: both are live.
        let token = unsafe { stub!(tcl_GetCommandFromObj(self.0, name.raw())) };
        (!token.is_null()).then_some(Token(token))
    }

    /// What stands behind the command of this name, if it is one of ours and of that type.
    pub(crate) fn find<C: Command>(self, name: &Obj) -> Option<Rc<C>> {
        let (Token(token), mut info) = (self.token(name)?, MaybeUninit::<Tcl_CmdInfo>::uninit());
        // SAFETY: the token is fresh, so the call fills `info`. Only a command with a `Client` has our `delete`.
        unsafe {
            stub!(tcl_GetCommandInfoFromToken(token, info.as_mut_ptr()));
            let info = info.assume_init();
            let is_ours = std::ptr::fn_addr_eq(info.deleteProc?, delete as unsafe extern "C" fn(ClientData));
            is_ours.then(|| (*info.deleteData.cast::<Client>()).0.clone())?.downcast().ok()
        }
    }

    /// # Safety
    /// The command must not have been deleted.
    pub(crate) unsafe fn name_of(self, Token(token): Token) -> Obj {
        // SAFETY: the caller promises it, and the value that Tcl appends to is ours alone.
        unsafe {
            let name = Obj::share(stub!(tcl_NewObj()));
            stub!(tcl_GetCommandFullName(self.0, token, name.raw()));
            name
        }
    }

    /// # Safety
    /// The command must not have been deleted.
    pub(crate) unsafe fn delete(self, Token(token): Token) {
        // SAFETY: the caller promises it.
        unsafe { stub!(tcl_DeleteCommandFromToken(self.0, token)) };
    }
}
