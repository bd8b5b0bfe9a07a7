//! The FLINT routines that `faast` uses, with owning types that make them safe.
//!
//! Every function checks FLINT's preconditions and panics on a broken one, where FLINT would
//! abort or overrun a buffer. Coefficients are residues below p, lowest degree first; the slice
//! functions do not check that, and give wrong values for larger ones.

#[cfg(not(all(unix, target_pointer_width = "64")))]
compile_error!("faast needs 64-bit words and POSIX; it has been tried only on Linux");

mod cleanup;
mod composer;
mod divisor;
mod factoring;
mod fft_small;
mod fork;
pub mod fq_nmod;
mod memory;
mod nmod;
mod nmod_poly;
mod number_theory;
mod slices;

pub use composer::Composer;
pub use divisor::NewtonDivisor;
pub use factoring::{curve_factor, is_probable_prime, sieve_factors, trial_factors, word_factors};
pub use fft_small::SmallFft;
pub use fork::{fork_depth, without_fork};
pub use memory::ExitWhenExhausted;
pub use nmod::Nmod;
pub use nmod_poly::NmodPoly;

/// Whether FLINT was built with its vectorised FFT, `fft_small`.
pub const HAS_FFT_SMALL: bool = cfg!(fft_small);

/// A slice length as FLINT's `slong`; no slice is longer than `isize::MAX`.
fn slong(len: usize) -> libc::c_long {
    len as libc::c_long
}
