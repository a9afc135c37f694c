//! Compiles the C shim for the Perl that `$PERL` names, or else the one on the path. `$PERL_CFLAGS` adds to its flags.

use std::env;
use std::path::Path;
use std::process::Command;

fn config(key: &str) -> String {
    let perl = env::var_os("PERL").unwrap_or_else(|| "perl".into());
    let answer = Command::new(perl).args(["-MConfig", "-e", "print $Config{+shift}", key]).output();
    String::from_utf8(answer.expect("perl must be installed").stdout).expect("Perl's configuration is UTF-8")
}

fn main() {
    let headers = format!("{}/CORE", config("archlibexp"));
    println!("cargo::rerun-if-env-changed=PERL");
    for input in ["src/shim.c", "src/shim.h", "src/magic.c", &format!("{headers}/config.h")] {
        println!("cargo::rerun-if-changed={input}");
    }
    let mut build = cc::Build::new();
    // A relocated Perl may name the system root of the compiler that built it.
    let is_gone = |flag: &str| flag.strip_prefix("--sysroot=").is_some_and(|root| !Path::new(root).is_dir());
    let flags = format!("{} {}", config("ccflags"), env::var("PERL_CFLAGS").unwrap_or_default());
    for flag in flags.split_whitespace().filter(|flag| !is_gone(flag)) {
        build.flag(flag);
    }
    build.flag("-isystem").flag(headers).files(["src/shim.c", "src/magic.c"]).compile("shim");
}
