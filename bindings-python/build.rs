//! Tells the crate whether its Python is free-threaded.

fn main() {
    pyo3_build_config::use_pyo3_cfgs();
}
