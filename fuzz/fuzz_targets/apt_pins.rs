#![no_main]

use solv_system::apt::pins::Preference;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::with_apt_file("preferences", data, |config| match Preference::read_all(&config.unwrap()) {
        Ok(all) => all.iter().for_each(|it| {
            let is_named = it.names.as_ref().is_some_and(|names| names.matches([b"libc6", b"glibc"], "amd64", "amd64"));
            std::hint::black_box((is_named, it.pin.selects(b"2.36-9", std::iter::empty())));
        }),
        Err(error) => assert!(error.to_string().contains("preferences"), "{error}"),
    });
});
