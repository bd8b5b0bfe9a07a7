//! NEON, with a register for each half of a vector.

#![allow(unsafe_code)]

use super::{Line, Simd, Vectors};
use crate::kernel::Instructions;
use bytemuck::cast;
use std::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(crate) struct Neon(());

type Vector = [uint8x16_t; 2];

/// Operations on each half, seen as `$half`.
macro_rules! by_halves {
    ($half:ty: $($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Vector, b: Vector) -> Vector {
            // SAFETY: a `Neon` exists only if the CPU has it, and no intrinsic here touches memory.
            let half = |$a: $half, $b: $half| unsafe { $body };
            cast([half(cast(a[0]), cast(b[0])), half(cast(a[1]), cast(b[1]))])
        }
    )*};
}

impl Neon {
    by_halves! { uint8x16_t:
        interleave_low(a, b) = vzip1q_u8(a, b);
        interleave_high(a, b) = vzip2q_u8(a, b);
        shift_in_ints(a, b) = vextq_u8::<12>(a, b);
    }

    by_halves! { uint64x2_t:
        low_words(a, b) = vzip1q_u64(a, b);
        high_words(a, b) = vzip2q_u64(a, b);
    }

    by_halves! { uint32x4_t:
        shift_ints(a, bits) = vshlq_u32(a, cast(bits));
    }
}

impl Vectors for Neon {
    type Vector = Vector;
    type Bytes = Line;
    const NAME: &str = "NEON";

    fn detect() -> Option<Self> {
        (cfg!(target_feature = "neon") && Instructions::Pclmul.are_allowed()).then_some(Self(()))
    }

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat_short(self, short: u16) -> Vector {
        cast([short; 16])
    }

    #[inline(always)]
    fn splat_word(self, word: u64) -> Vector {
        cast([word; 4])
    }

    #[inline(always)]
    fn splat_int(self, int: u32) -> Vector {
        cast([int; 8])
    }

    #[inline(always)]
    fn splat_block(self, block: &[u8; 16]) -> Vector {
        cast([*block; 2])
    }

    by_halves! { uint8x16_t:
        and(a, b) = vandq_u8(a, b);
        or(a, b) = vorrq_u8(a, b);
        xor(a, b) = veorq_u8(a, b);
        add_bytes(a, b) = vaddq_u8(a, b);
        sub_bytes(a, b) = vsubq_u8(a, b);
        min_bytes(a, b) = vminq_u8(a, b);
        mul_pairs(a, b) = vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b));
        narrow(a, b) = vuzp1q_u8(a, b);
        shuffle(table, indices) = vqtbl1q_u8(table, vandq_u8(indices, vdupq_n_u8(0x8f)));
    }

    by_halves! { uint16x8_t:
        add_shorts(a, b) = vaddq_u16(a, b);
        sub_shorts(a, b) = vsubq_u16(a, b);
        mul_shorts_low(a, b) = vmulq_u16(a, b);
        mul_shorts_high(a, b) = vuzp2q_u16(cast(vmull_u16(vget_low_u16(a), vget_low_u16(b))), cast(vmull_high_u16(a, b)));
    }

    by_halves! { int16x8_t:
        mul_short_pairs(a, b) = vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
    }

    by_halves! { uint32x4_t:
        add_ints(a, b) = vaddq_u32(a, b);
    }

    by_halves! { float64x2_t:
        add_doubles(a, b) = vaddq_f64(a, b);
        sub_doubles(a, b) = vsubq_f64(a, b);
        mul_doubles(a, b) = vmulq_f64(a, b);
    }

    #[inline(always)]
    fn mul_add_doubles(self, a: Vector, b: Vector, c: Vector) -> Vector {
        // SAFETY: a `Neon` exists only if the CPU has it, and the intrinsic does not touch memory.
        let half = |i: usize| unsafe { vfmaq_f64(cast(c[i]), cast(a[i]), cast(b[i])) };
        cast([half(0), half(1)])
    }

    #[inline(always)]
    fn exchange_words(self, a: Vector, b: Vector, run: usize) -> [Vector; 2] {
        if run == 1 { [self.low_words(a, b), self.high_words(a, b)] } else { [[a[0], b[0]], [a[1], b[1]]] }
    }

    #[inline(always)]
    fn shl_ints(self, a: Vector, bits: u32) -> Vector {
        self.shift_ints(a, self.splat_int(bits))
    }

    #[inline(always)]
    fn shr_ints(self, a: Vector, bits: u32) -> Vector {
        self.shift_ints(a, self.splat_int(bits.wrapping_neg()))
    }

    #[inline(always)]
    fn shift_in_int(self, a: Vector, b: Vector) -> Vector {
        self.shift_in_ints(self.middle(a, b), b)
    }

    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        [self.interleave_low(a, b), self.interleave_high(a, b)]
    }
}

impl Simd for Neon {
    #[inline(always)]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Vector {
        [cast(*low), cast(*high)]
    }

    by_halves! { uint8x16_t:
        sign_bytes(a, signs) = vmulq_u8(a, signs);
    }

    #[inline(always)]
    fn middle(self, a: Vector, b: Vector) -> Vector {
        [a[1], b[0]]
    }
}
