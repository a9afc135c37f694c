//! Compiles the C++ half of the bridge.

fn main() {
    cxx_build::bridge("src/lib.rs").include("include").std("c++17").compile("solv-bridge");
    println!("cargo::rerun-if-changed=src/lib.rs");
    println!("cargo::rerun-if-changed=include/solv-cpp/host.hpp");
}
