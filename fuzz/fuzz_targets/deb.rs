#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        solv_formats::add_deb(pool, repo, input, "a.deb".as_ref(), flags, true)
    });
});
