//! What the command says of how it was built.

use faast::{flint_build, instruction_set};

/// Why FLINT is slow, if it is, and the remedy.
pub fn slowness() -> Option<String> {
    let flint = flint_build();
    flint.is_slow().then(|| {
        let missing = if flint.optimised { "fft_small" } else { "optimisation" };
        format!(
            "FLINT was built without {missing}, which makes large work several times slower; \
             build faast again with CC=\"cc -O3 -march=native\" in the environment"
        )
    })
}

pub fn version() -> String {
    let flint = flint_build();
    let with = |has: bool| if has { "with" } else { "without" };
    format!(
        "{}\npacked kernel: {}\nFLINT: {} fft_small, {} optimisation{}{}",
        env!("CARGO_PKG_VERSION"),
        instruction_set(),
        with(flint.fft_small),
        with(flint.optimised),
        if flint.needs_adx { ", with assembly that needs ADX" } else { "" },
        slowness().map(|slowness| format!("\n{slowness}")).unwrap_or_default()
    )
}
