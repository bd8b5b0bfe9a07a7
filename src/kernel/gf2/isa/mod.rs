//! The instruction sets of the packed kernel, behind one vector interface.

#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod aarch64;
#[cfg(any(target_arch = "aarch64", target_arch = "x86_64"))]
mod macros;
mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86_64;

#[cfg(target_arch = "aarch64")]
pub(crate) use aarch64::Pmull;
pub(crate) use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::{Pclmul, Vpclmul};

use crate::kernel::slices;
use crate::thresholds::small_fields::Tuning;
use bytemuck::Pod;

/// A proof that the CPU has an instruction set, with operations on vectors of four words.
/// A vector is two lanes of two words each.
pub(crate) trait Isa: Copy + Send + Sync + 'static {
    type Vector: Pod + Send + Sync;
    const TUNING: Tuning = Tuning::TWO_LANES;
    /// Whether the lanes are so few registers that a long product had better use one at a time.
    const ONE_LANE_PRODUCTS: bool = false;

    /// Runs `work` with the instruction set enabled. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    #[inline(always)]
    fn tuning(self) -> Tuning {
        Self::TUNING
    }

    /// [`run`](Self::run) for an unrolled product, which may be worth a second compilation.
    #[inline(always)]
    fn run_unrolled<R>(self, work: impl FnOnce() -> R) -> R {
        self.run(work)
    }

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each word left; by 64 or more gives zero.
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// Shifts each word right; by 64 or more gives zero.
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// In each lane, the carry-less product of the low words.
    fn clmul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the carry-less product of the high words.
    fn clmul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a0, b0, a2, b2]`.
    fn low_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a1, b1, a3, b3]`.
    fn high_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a0, a1, b0, b1]`.
    fn low_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a2, a3, b2, b3]`.
    fn high_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a3, b0, b1, b2]`.
    fn shift_in(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `[a2, a3, b0, b1]`.
    #[inline(always)]
    fn middle_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.low_lanes(self.high_lanes(a, a), b)
    }

    #[inline(always)]
    fn load(self, words: &[u64; 4]) -> Self::Vector {
        bytemuck::cast(*words)
    }

    #[inline(always)]
    fn words(self, a: Self::Vector) -> [u64; 4] {
        bytemuck::cast(a)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.load(&[word; 4])
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    /// Words 4i to 4i + 3 of a, zero beyond its end.
    #[inline(always)]
    fn load_padded(self, a: &[u64], i: usize) -> Self::Vector {
        slices::load_padded(a, i)
    }

    /// Writes words 4i to 4i + 3 of `out`, as far as it goes.
    #[inline(always)]
    fn store_clipped(self, out: &mut [u64], i: usize, vector: Self::Vector) {
        slices::store_clipped(out, i, vector);
    }

    /// Each word, below 8, times x^4 + x^3 + x + 1.
    #[inline(always)]
    fn fold_three_bits(self, a: Self::Vector) -> Self::Vector {
        let a = self.xor(a, self.shl(a, 1));
        self.xor(a, self.shl(a, 3))
    }

    /// Bits 0, STRIDE, 2·STRIDE, ... of a word, side by side.
    #[inline(always)]
    fn gather<const STRIDE: u32>(self, word: u64) -> u64 {
        let masks = const { group_masks(STRIDE) };
        (0..5).fold(word & masks[0], |word, i| (word | word >> ((STRIDE - 1) << i)) & masks[i + 1])
    }

    /// The inverse of `gather`; bits that do not fit are dropped.
    #[inline(always)]
    fn scatter<const STRIDE: u32>(self, word: u64) -> u64 {
        let masks = const { group_masks(STRIDE) };
        (0..5).rev().fold(word & masks[5], |word, i| (word | word << ((STRIDE - 1) << i)) & masks[i])
    }
}

/// Mask i has runs of 2^i ones, one every stride·2^i bits.
const fn group_masks(stride: u32) -> [u64; 6] {
    let mut masks = [0; 6];
    let mut at = 0;
    while at < 6 * 64 {
        let (i, bit) = (at / 64, at % 64);
        if bit % (stride << i) < 1 << i {
            masks[i as usize] |= 1 << bit;
        }
        at += 1;
    }
    masks
}

/// An instruction set that this CPU has.
#[derive(Clone, Copy)]
pub(crate) enum AnyIsa {
    Portable(Portable),
    #[cfg(target_arch = "aarch64")]
    Pmull(Pmull),
    #[cfg(target_arch = "x86_64")]
    Pclmul(Pclmul),
    #[cfg(target_arch = "x86_64")]
    Vpclmul(Vpclmul),
}

impl AnyIsa {
    /// Every instruction set of this CPU, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(target_arch = "x86_64")]
            Vpclmul::detect().map(Self::Vpclmul),
            #[cfg(target_arch = "x86_64")]
            Pclmul::detect().map(Self::Pclmul),
            #[cfg(target_arch = "aarch64")]
            Pmull::detect().map(Self::Pmull),
            Some(Self::Portable(Portable)),
        ]
        .into_iter()
        .flatten()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            #[cfg(target_arch = "aarch64")]
            Self::Pmull(_) => "PMULL",
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul(_) => "PCLMULQDQ",
            #[cfg(target_arch = "x86_64")]
            Self::Vpclmul(_) => "VPCLMULQDQ",
        }
    }
}

/// Evaluates `$body` with `$isa` bound to the concrete instruction set inside an [`AnyIsa`].
macro_rules! with_isa {
    ($any:expr, $isa:ident => $body:expr) => {
        match $any {
            $crate::kernel::gf2::isa::AnyIsa::Portable($isa) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::kernel::gf2::isa::AnyIsa::Pmull($isa) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::gf2::isa::AnyIsa::Pclmul($isa) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::gf2::isa::AnyIsa::Vpclmul($isa) => $body,
        }
    };
}

/// Compiles `$body` with the instructions of `$isa` enabled.
macro_rules! vectorized {
    (unrolled $isa:expr, $body:expr) => {
        $isa.run_unrolled(
            #[inline(always)]
            || $body,
        )
    };
    ($isa:expr, $body:expr) => {
        $isa.run(
            #[inline(always)]
            || $body,
        )
    };
}

pub(super) use {vectorized, with_isa};
