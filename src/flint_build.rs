//! How FLINT was built, as `build.rs` found out.

use crate::Field;

/// What decides the speed of FLINT's arithmetic, and the processors that it runs on.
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
    /// Whether FLINT lacks optimisation or `fft_small`. [`slows`](Self::slows) tells whether that matters to a field.
    pub fn is_slow(self) -> bool {
        !(self.optimised && self.fft_small)
    }

    /// Whether another build of FLINT would make large work in this field several times faster on this processor.
    /// It would not for p below 128 by default, where the kernels are our own. `docs/installing.md` has the remedy.
    pub fn slows(self, field: &Field) -> bool {
        field.backend().runs_on_flint() && (!self.optimised || !self.fft_small && has_avx2())
    }

    /// The value of `CC` that gives a fast FLINT on this processor.
    pub fn advised_compiler(self) -> &'static str {
        if has_avx2() { "cc -O3 -march=x86-64-v3" } else { "cc -O3" }
    }
}

/// On x86-64, `fft_small` needs it.
fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// How the FLINT in this program was built.
pub fn flint_build() -> FlintBuild {
    FlintBuild {
        optimised: cfg!(flint_optimised),
        fft_small: faast_sys::HAS_FFT_SMALL,
        needs_adx: cfg!(flint_needs_adx),
    }
}
