//! PCLMULQDQ on pairs of 128-bit registers, and VPCLMULQDQ on 256-bit ones.

use super::macros::{intrinsics, proof_type};
use super::{Isa, group_masks};
use crate::thresholds::small_fields::Tuning;
use std::arch::x86_64::*;

proof_type!(Pclmul, is_x86_feature_detected, "pclmulqdq", "sse4.1");
proof_type!(PclmulAvx, is_x86_feature_detected, "pclmulqdq", "avx");
proof_type!(Vpclmul, is_x86_feature_detected, "vpclmulqdq", "pclmulqdq", "avx2", "bmi1", "bmi2", "lzcnt", "popcnt");

type Pair = [__m128i; 2];

impl Isa for Pclmul {
    type Vector = Pair;
    const TUNING: Tuning = Tuning::ONE_LANE;
    const ONE_LANE_PRODUCTS: bool = true;

    /// AVX's three operands save most of the moves between registers.
    #[inline(always)]
    fn run_unrolled<R>(self, work: impl FnOnce() -> R) -> R {
        match PclmulAvx::detect() {
            Some(avx) => avx.enable(work),
            None => self.enable(work),
        }
    }

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.enable(work)
    }

    intrinsics! {
        fn xor(a: Pair, b: Pair) -> Pair { [_mm_xor_si128(a[0], b[0]), _mm_xor_si128(a[1], b[1])] }
        fn and(a: Pair, b: Pair) -> Pair { [_mm_and_si128(a[0], b[0]), _mm_and_si128(a[1], b[1])] }
        fn shl(a: Pair, bits: u32) -> Pair {
            let count = _mm_cvtsi32_si128(bits.cast_signed());
            [_mm_sll_epi64(a[0], count), _mm_sll_epi64(a[1], count)]
        }
        fn shr(a: Pair, bits: u32) -> Pair {
            let count = _mm_cvtsi32_si128(bits.cast_signed());
            [_mm_srl_epi64(a[0], count), _mm_srl_epi64(a[1], count)]
        }
        fn clmul_low(a: Pair, b: Pair) -> Pair {
            [_mm_clmulepi64_si128::<0x00>(a[0], b[0]), _mm_clmulepi64_si128::<0x00>(a[1], b[1])]
        }
        fn clmul_high(a: Pair, b: Pair) -> Pair {
            [_mm_clmulepi64_si128::<0x11>(a[0], b[0]), _mm_clmulepi64_si128::<0x11>(a[1], b[1])]
        }
        fn low_words(a: Pair, b: Pair) -> Pair { [_mm_unpacklo_epi64(a[0], b[0]), _mm_unpacklo_epi64(a[1], b[1])] }
        fn high_words(a: Pair, b: Pair) -> Pair { [_mm_unpackhi_epi64(a[0], b[0]), _mm_unpackhi_epi64(a[1], b[1])] }
        fn low_lanes(a: Pair, b: Pair) -> Pair { [a[0], b[0]] }
        fn high_lanes(a: Pair, b: Pair) -> Pair { [a[1], b[1]] }
        fn shift_in(a: Pair, b: Pair) -> Pair { [_mm_alignr_epi8::<8>(b[0], a[1]), _mm_alignr_epi8::<8>(b[1], b[0])] }
    }
}

impl Isa for Vpclmul {
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.enable(work)
    }

    intrinsics! {
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn shl(a: __m256i, bits: u32) -> __m256i { _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn shr(a: __m256i, bits: u32) -> __m256i { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn clmul_low(a: __m256i, b: __m256i) -> __m256i { _mm256_clmulepi64_epi128::<0x00>(a, b) }
        fn clmul_high(a: __m256i, b: __m256i) -> __m256i { _mm256_clmulepi64_epi128::<0x11>(a, b) }
        fn low_words(a: __m256i, b: __m256i) -> __m256i { _mm256_unpacklo_epi64(a, b) }
        fn high_words(a: __m256i, b: __m256i) -> __m256i { _mm256_unpackhi_epi64(a, b) }
        fn low_lanes(a: __m256i, b: __m256i) -> __m256i { _mm256_permute2x128_si256::<0x20>(a, b) }
        fn high_lanes(a: __m256i, b: __m256i) -> __m256i { _mm256_permute2x128_si256::<0x31>(a, b) }
        fn shift_in(a: __m256i, b: __m256i) -> __m256i {
            _mm256_alignr_epi8::<8>(b, _mm256_permute2x128_si256::<0x21>(a, b))
        }
        fn fold_three_bits(a: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_set1_epi64x(0x415a_776c_2d36_1b00), a)
        }
        fn gather<const STRIDE: u32>(word: u64) -> u64 { _pext_u64(word, const { group_masks(STRIDE)[0] }) }
        fn scatter<const STRIDE: u32>(word: u64) -> u64 { _pdep_u64(word, const { group_masks(STRIDE)[0] }) }
    }
}
