#![no_main]

use solv_core::building::LoadFlags;
use solv_formats::{Input, SusetagsOptions, add_automatic_patterns, add_automatic_products, add_susetags};

// The file is read as packages and as their extension, and then what they announce is added.
libfuzzer_sys::fuzz_target!(|data: &[u8]| solv_fuzz::read(data, |pool, repo, input, flags| {
    let options =
        SusetagsOptions { records_shares: true, extends_or_adds: data.len().is_multiple_of(2), ..Default::default() };
    add_susetags(pool, repo, input, options, flags)?;
    let translated = SusetagsOptions { language: Some(b"de"), ..options };
    _ = add_susetags(pool, repo, &mut Input::new("extension", data), translated, LoadFlags::EXTEND_SOLVABLES);
    _ = (add_automatic_patterns(pool, repo), add_automatic_products(pool, repo));
    Ok(())
}));
