//! Binds `fft_small` only if FLINT has it, and passes on where FLINT is.

use std::{env, fs, path::Path};

fn main() {
    let directory = |name: &str| env::var(name).unwrap_or_default();
    let include = directory("DEP_FLINT_INCLUDE_DIR");
    println!("cargo::rustc-env=FAAST_FLINT_INCLUDE={include}");
    println!("cargo::rustc-env=FAAST_GMP_INCLUDE={}", directory("DEP_GMP_INCLUDE_DIR"));
    println!("cargo::metadata=include_dir={include}");
    println!("cargo::metadata=lib_dir={}", directory("DEP_FLINT_LIB_DIR"));

    let config = Path::new(&include).join("flint-config.h");
    println!("cargo::rerun-if-changed={}", config.display());
    println!("cargo::rustc-check-cfg=cfg(fft_small)");
    let defined = |line: &str| line.split_whitespace().eq(["#define", "FLINT_HAVE_FFT_SMALL", "1"]);
    if fs::read_to_string(config).is_ok_and(|text| text.lines().any(defined)) {
        println!("cargo::rustc-cfg=fft_small");
    }
}
