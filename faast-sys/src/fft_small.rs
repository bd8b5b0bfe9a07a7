//! The truncated FFT of `fft_small`, which lets a fixed operand stay transformed.
//! `flint-sys` does not bind that module; the declarations follow FLINT 3.5.0's `fft_small.h`.

use crate::without_fork;
use std::{
    cell::UnsafeCell,
    sync::OnceLock,
    sync::atomic::{AtomicU32, Ordering},
};

/// Room for an `sd_fft_ctx_struct`; `tests/layout.rs` checks that it is enough.
#[repr(C, align(16))]
struct Context([u8; SmallFft::CONTEXT_BYTES]);

#[cfg(fft_small)]
unsafe extern "C" {
    fn sd_fft_ctx_init_prime(context: *mut Context, prime: u64);
    fn sd_fft_ctx_fit_depth_with_lock(context: *mut Context, depth: u64);
    fn sd_fft_trunc(context: *mut Context, data: *mut f64, depth: u64, inputs: u64, outputs: u64);
    fn sd_ifft_trunc(context: *mut Context, data: *mut f64, depth: u64, len: u64);
}

/// Without `fft_small` no `SmallFft` exists, so nothing calls these.
#[cfg(not(fft_small))]
mod absent {
    use super::Context;
    pub(super) unsafe fn sd_fft_ctx_init_prime(_: *mut Context, _: u64) {}
    pub(super) unsafe fn sd_fft_ctx_fit_depth_with_lock(_: *mut Context, _: u64) {}
    pub(super) unsafe fn sd_fft_trunc(_: *mut Context, _: *mut f64, _: u64, _: u64, _: u64) {}
    pub(super) unsafe fn sd_ifft_trunc(_: *mut Context, _: *mut f64, _: u64, _: u64) {}
}
#[cfg(not(fft_small))]
use absent::{sd_fft_ctx_fit_depth_with_lock, sd_fft_ctx_init_prime, sd_fft_trunc, sd_ifft_trunc};

/// Transforms of length 2^depth modulo [`SmallFft::PRIME`], on integers held in doubles.
///
/// Inputs are at most the prime in absolute value; outputs are not fully reduced. One table of
/// roots of unity serves the whole process, and grows to half the longest transform.
pub struct SmallFft {
    context: Box<UnsafeCell<Context>>,
    depth: AtomicU32,
}

// SAFETY: FLINT grows the tables under the context's own mutex and never moves a filled one;
// `checked_context` orders that growth before any transform that reads it.
unsafe impl Sync for SmallFft {}

impl SmallFft {
    /// The 50-bit prime 63·2^44 + 1.
    pub const PRIME: u64 = 0x0003_f000_0000_0001;
    /// Truncated lengths are rounded up to a multiple of this, or to the whole transform.
    pub const BLOCK: usize = 256;
    /// The greatest depth.
    pub const MAX_DEPTH: u32 = 36;
    #[doc(hidden)]
    pub const CONTEXT_BYTES: usize = 512;

    /// The shared context, if FLINT has `fft_small`.
    pub fn get() -> Option<&'static Self> {
        static SHARED: OnceLock<SmallFft> = OnceLock::new();
        let start = || {
            let context = Box::new(UnsafeCell::new(Context([0; Self::CONTEXT_BYTES])));
            crate::cleanup::register_thread();
            // SAFETY: the box is large enough and never moves; the prime is FLINT's default one.
            unsafe { sd_fft_ctx_init_prime(context.get(), Self::PRIME) };
            Self { context, depth: AtomicU32::new(0) }
        };
        crate::HAS_FFT_SMALL.then(|| SHARED.get().unwrap_or_else(|| without_fork(|| SHARED.get_or_init(start))))
    }

    /// Checks a transform's buffer and lengths, and fills the tables for its depth.
    fn checked_context(&self, data: &[f64], depth: u32, lens: [usize; 2]) -> *mut Context {
        assert!((4..=Self::MAX_DEPTH).contains(&depth) && data.len() == 1 << depth, "bad transform length");
        assert!(lens.iter().all(|len| (1..=data.len()).contains(len)), "bad truncation");
        assert!(data.as_ptr().addr().is_multiple_of(32), "the buffer must be aligned to 32 bytes");
        if self.depth.load(Ordering::Acquire) < depth {
            // SAFETY: the context is initialised, and the depth is within its 40 tables.
            without_fork(|| unsafe { sd_fft_ctx_fit_depth_with_lock(self.context.get(), depth.into()) });
            self.depth.fetch_max(depth, Ordering::Release);
        }
        self.context.get()
    }

    /// Replaces the first `inputs` coefficients by the first `outputs` values of their polynomial.
    ///
    /// # Panics
    /// Unless `data` has 2^depth entries and 32-byte alignment, 4 <= depth <= `MAX_DEPTH`, and
    /// both counts are positive and fit.
    pub fn forward(&self, data: &mut [f64], depth: u32, inputs: usize, outputs: usize) {
        let context = self.checked_context(data, depth, [inputs, outputs]);
        // SAFETY: the buffer, its alignment, the counts and the tables were checked just above.
        unsafe { sd_fft_trunc(context, data.as_mut_ptr(), depth.into(), inputs as u64, outputs as u64) }
    }

    /// The inverse of [`forward`](Self::forward) on `len` values, times 2^depth. Same panics.
    pub fn backward(&self, data: &mut [f64], depth: u32, len: usize) {
        let context = self.checked_context(data, depth, [len, len]);
        // SAFETY: the buffer, its alignment, the count and the tables were checked just above.
        unsafe { sd_ifft_trunc(context, data.as_mut_ptr(), depth.into(), len as u64) }
    }
}
