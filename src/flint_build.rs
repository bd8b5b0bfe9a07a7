//! How FLINT was built, as `build.rs` found out.

/// What decides the speed of arithmetic for odd p, and the processors that it runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlintBuild {
    /// Whether the C compiler optimised it.
    pub optimised: bool,
    /// Whether it has its vectorised FFT. On aarch64 it always does, optimised or not.
    pub fft_small: bool,
    /// Whether it has x86-64 assembly that needs ADX, whatever the compiler's `-march` said.
    pub needs_adx: bool,
}

impl FlintBuild {
    /// Whether arithmetic for odd p is several times slower than it could be. `docs/installing.md` has the remedy.
    pub fn is_slow(self) -> bool {
        !(self.optimised && self.fft_small)
    }
}

/// How the FLINT in this program was built.
pub fn flint_build() -> FlintBuild {
    FlintBuild {
        optimised: cfg!(flint_optimised),
        fft_small: faast_sys::HAS_FFT_SMALL,
        needs_adx: cfg!(flint_needs_adx),
    }
}
