//! What the command says of how it was built.

use faast::{flint_build, instruction_set, odd_instruction_set};

/// Why FLINT is slow, and the remedy.
pub fn slowness() -> String {
    let flint = flint_build();
    format!(
        "FLINT was built without {}, which makes large work in this field several times slower; \
         build faast again with CC=\"{}\" in the environment",
        if flint.optimised { "fft_small" } else { "optimisation" },
        flint.advised_compiler()
    )
}

pub fn version() -> String {
    let flint = flint_build();
    let with = |has: bool| if has { "with" } else { "without" };
    format!(
        "{}\npacked kernel: {}\nodd p below 128: {}\nFAAST_INSTRUCTIONS: {}\nFLINT: {} fft_small, {} optimisation{}",
        env!("CARGO_PKG_VERSION"),
        instruction_set(),
        odd_instruction_set(),
        std::env::var("FAAST_INSTRUCTIONS").unwrap_or_else(|_| "not set".into()),
        with(flint.fft_small),
        with(flint.optimised),
        if flint.needs_adx { ", with assembly that needs ADX" } else { "" },
    )
}
