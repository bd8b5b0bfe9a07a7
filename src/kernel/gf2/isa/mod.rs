//! The instruction sets of the packed kernel, behind one vector interface.

#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod aarch64;
#[cfg(any(target_arch = "aarch64", target_arch = "x86_64"))]
mod macros;
mod model;
mod portable;
mod width;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86_64;

#[cfg(target_arch = "aarch64")]
pub(crate) use aarch64::Pmull;
#[cfg(test)]
pub(crate) use model::Model;
pub(crate) use portable::Portable;
pub(crate) use width::{Quad, Width};
#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::{Avx512, Pclmul, Vpclmul};

use crate::kernel::simd::{AnyGfni, AnyVectors};
use crate::thresholds::small_fields::Tuning;

/// A proof that the CPU has an instruction set. Its own vectors are one quad.
pub(crate) trait Isa: Width<Words = Quad> {
    /// Its widest vectors, for long work.
    type Wide: Width;
    const IS_WIDE: bool = Self::Wide::QUADS > 1;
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

    fn wide(self) -> Self::Wide;

    /// The vectors of bytes that go with it, if any.
    fn bytes(self) -> Option<AnyVectors> {
        AnyVectors::available().next()
    }

    /// The same with GFNI.
    fn gfni(self) -> Option<AnyGfni> {
        None
    }

    /// `[a2, a3, b0, b1]`.
    #[inline(always)]
    fn middle_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.low_lanes(self.high_lanes(a, a), b)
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

/// The widest vector of an instruction set.
pub(super) type WideVector<I> = <<I as Isa>::Wide as Width>::Vector;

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
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(test)]
    Model(Model),
}

impl AnyIsa {
    /// Every instruction set that this CPU has and the user allows, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Vpclmul::detect().map(Self::Vpclmul),
            #[cfg(target_arch = "x86_64")]
            Pclmul::detect().map(Self::Pclmul),
            #[cfg(target_arch = "aarch64")]
            Pmull::detect().map(Self::Pmull),
            Some(Self::Portable(Portable)),
            #[cfg(test)]
            Some(Self::Model(Model)),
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
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "AVX-512",
            #[cfg(test)]
            Self::Model(_) => "model of 512 bits",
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
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::gf2::isa::AnyIsa::Avx512($isa) => $body,
            #[cfg(test)]
            $crate::kernel::gf2::isa::AnyIsa::Model($isa) => $body,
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
