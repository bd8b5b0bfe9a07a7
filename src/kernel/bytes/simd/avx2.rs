//! AVX2.

#![allow(unsafe_code)]

use super::Simd;
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(in super::super) struct Avx2(());

/// `_mm256_mulhi_epu16`, which the compiler widens to 32 bits when a factor comes from outside a loop.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_high(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: one AVX2 instruction, on registers alone.
    unsafe {
        std::arch::asm!(
            "vpmulhuw {}, {}, {}",
            lateout(ymm_reg) product,
            in(ymm_reg) a,
            in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: an `Avx2` exists only if the CPU has it, and no intrinsic here touches memory.
            unsafe { $body }
        }
    )*};
    ($($name:ident = $intrinsic:expr;)*) => {
        intrinsics!($($name(a: __m256i, b: __m256i) -> __m256i = $intrinsic(a, b);)*);
    };
}

impl Simd for Avx2 {
    type Vector = __m256i;

    fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: an `Avx2` exists only if the CPU has it.
        unsafe { enabled(work) }
    }

    intrinsics! {
        splat_short(short: u16) -> __m256i = _mm256_set1_epi16(short.cast_signed());
        splat_word(word: u64) -> __m256i = _mm256_set1_epi64x(word.cast_signed());
        load_halves(low: &[u8; 16], high: &[u8; 16]) -> __m256i =
            _mm256_set_m128i(bytemuck::cast(*high), bytemuck::cast(*low));
        raise_shorts(a: __m256i) -> __m256i = _mm256_slli_epi16::<8>(a);
        interleave(a: __m256i, b: __m256i) -> [__m256i; 2] = [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)];
    }

    intrinsics! {
        or = _mm256_or_si256;
        add_bytes = _mm256_add_epi8;
        sub_bytes = _mm256_sub_epi8;
        min_bytes = _mm256_min_epu8;
        sign_bytes = _mm256_sign_epi8;
        add_shorts = _mm256_add_epi16;
        sub_shorts = _mm256_sub_epi16;
        mul_shorts_low = _mm256_mullo_epi16;
        mul_shorts_high = mul_high;
        mul_pairs = _mm256_maddubs_epi16;
        narrow = _mm256_packus_epi16;
        shuffle = _mm256_shuffle_epi8;
        middle = _mm256_permute2x128_si256::<0x21>;
    }
}
