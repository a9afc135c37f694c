//! Writes `syspkg.h` beside the libraries.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src\ncargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libsyspkg.so.0");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let libraries = out.ancestors().nth(3).ok_or("the build folder has an unknown layout")?;
    let config = cbindgen::Config::from_file("cbindgen.toml")?;
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/lib.rs")
        .generate()?
        .write_to_file(libraries.join("syspkg.h"));
    Ok(())
}
