//! The C++ library. It names no class or member: it bridges one untyped call, and `solv.hpp`, which is generated
//! from the table of `solv-api`, puts typed classes over that.
//!
//! No exception crosses the bridge. `include/solv-cpp/runtime.hpp` throws after Rust has returned.

mod call;
mod host;

use call::{Call, Handle, find, new_call};

#[cxx::bridge(namespace = "solv::detail")]
mod bridge {
    /// How a call has ended. The failures are those of `solv_api::Error`.
    enum Status {
        Done,
        Failed,
        Timeout,
        Type,
        Range,
        Raised,
    }

    /// What a value of the host's is passed as.
    enum Role {
        Any,
        File,
        Callable,
    }

    /// Which anchor an object among the results needs.
    enum Lineage {
        NoPool,
        Shared,
        Copied,
    }

    extern "Rust" {
        type Handle;
        type Call;

        fn find(symbol: &str) -> usize;
        fn new_call() -> Box<Call>;

        fn put_null(self: &mut Call);
        fn put_bool(self: &mut Call, value: bool);
        fn put_int(self: &mut Call, number: i64);
        fn put_unsigned(self: &mut Call, number: u64);
        fn put_float(self: &mut Call, number: f64);
        fn put_bytes(self: &mut Call, bytes: &[u8]);
        fn put_object(self: &mut Call, object: &Handle);
        fn put_foreign(self: &mut Call, role: Role, address: usize);
        fn gather(self: &mut Call, count: usize);

        fn run(self: &mut Call, member: usize, has_receiver: bool, host: Pin<&mut Host>) -> Status;

        fn take_null(self: &mut Call) -> bool;
        fn take_number(self: &mut Call) -> u64;
        fn take_bytes(self: &mut Call, bytes: Pin<&mut CxxString>);
        fn take_length(self: &mut Call) -> usize;
        fn lineage(self: &Call) -> Lineage;
        fn take_object(self: &mut Call) -> Box<Handle>;
    }

    // SAFETY: the methods are declared there with these signatures, and none throws.
    unsafe extern "C++" {
        include!("solv-cpp/host.hpp");

        type Host;

        fn keep(self: Pin<&mut Host>, slot: u32, address: usize) -> bool;
        fn call(self: Pin<&mut Host>, slot: u32, argument: Box<Handle>, answer: &mut bool) -> bool;
        fn read(self: Pin<&mut Host>, address: usize, bytes: Pin<&mut CxxString>) -> bool;
        fn write(self: Pin<&mut Host>, address: usize, bytes: &[u8]) -> bool;
        fn poll(self: Pin<&mut Host>) -> bool;
    }
}
