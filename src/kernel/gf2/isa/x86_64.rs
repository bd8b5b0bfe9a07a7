//! PCLMULQDQ on pairs of 128-bit registers, and VPCLMULQDQ on 256 and 512 bits.

use super::macros::{intrinsics, proof_type};
use super::model::{TwoQuads, results};
use super::{Isa, Portable, Quad, Tuning, Width, group_masks, vectorized};
use crate::kernel::simd::{self, AnyGfni, Vectors};
use crate::tables::table;
use std::{arch::x86_64::*, sync::OnceLock};

proof_type!(Pclmul, Pclmul, is_x86_feature_detected, "pclmulqdq", "sse4.1");
proof_type!(PclmulAvx, Avx2, is_x86_feature_detected, "pclmulqdq", "avx");
proof_type!(
    Vpclmul,
    Avx2,
    is_x86_feature_detected,
    "vpclmulqdq",
    "pclmulqdq",
    "avx2",
    "bmi1",
    "bmi2",
    "lzcnt",
    "popcnt"
);
proof_type!(
    Vpclmul512,
    Avx512,
    is_x86_feature_detected,
    "avx512bw",
    "avx512vl",
    "vpclmulqdq",
    "bmi1",
    "bmi2",
    "lzcnt",
    "popcnt"
);

type Pair = [__m128i; 2];

impl Isa for Pclmul {
    type Wide = Self;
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

    #[inline(always)]
    fn wide(self) -> Self {
        self
    }
}

impl Width for Pclmul {
    type Vector = Pair;
    type Words = Quad;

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

macro_rules! bit_moves {
    () => {
        intrinsics! {
            fn gather<const STRIDE: u32>(word: u64) -> u64 { _pext_u64(word, const { group_masks(STRIDE)[0] }) }
            fn scatter<const STRIDE: u32>(word: u64) -> u64 { _pdep_u64(word, const { group_masks(STRIDE)[0] }) }
        }
    };
}

impl Isa for Vpclmul {
    type Wide = Self;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.enable(work)
    }

    #[inline(always)]
    fn wide(self) -> Self {
        self
    }

    fn gfni(self) -> Option<AnyGfni> {
        simd::Avx2::detect().map(AnyGfni::Avx2)
    }

    bit_moves!();
}

/// VPCLMULQDQ and GFNI on 512 bits. Short work stays on 256, where it gains from 32 registers and three-way sums.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(Vpclmul512, simd::Avx512<true>);

#[derive(Clone, Copy)]
pub(crate) struct Registers512(Avx512);

impl Avx512 {
    /// The proof, if the CPU has these instructions and each gives the model's results. That is checked once.
    pub fn detect() -> Option<Self> {
        static VERDICT: OnceLock<bool> = OnceLock::new();
        let isa = Self(Vpclmul512::detect()?, simd::Avx512::detect()?);
        let agrees = |sample| {
            let models = [results(Portable, &sample), results(TwoQuads, &sample)];
            models == vectorized!(isa, [results(isa, &sample), results(isa.wide(), &sample)])
        };
        table(&VERDICT, || simd::samples(8).all(agrees)).then_some(isa)
    }
}

impl Isa for Avx512 {
    type Wide = Registers512;
    const TUNING: Tuning = Tuning::FOUR_LANES;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.enable(work)
    }

    #[inline(always)]
    fn wide(self) -> Registers512 {
        Registers512(self)
    }

    fn gfni(self) -> Option<AnyGfni> {
        Some(AnyGfni::Avx512(self.1))
    }

    bit_moves!();
}

/// The products of the words below 8 by x^4 + x^3 + x + 1, a byte each.
const FOLDS: i64 = 0x415a_776c_2d36_1b00;

macro_rules! registers_256 {
    ($($type:ty),*) => {$(
        impl Width for $type {
            type Vector = __m256i;
            type Words = Quad;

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
                    _mm256_shuffle_epi8(_mm256_set1_epi64x(FOLDS), a)
                }
            }
        }
    )*};
}

registers_256!(Vpclmul, Avx512);

impl Width for Registers512 {
    type Vector = __m512i;
    type Words = [u64; 8];

    intrinsics! {
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn shl(a: __m512i, bits: u32) -> __m512i { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn shr(a: __m512i, bits: u32) -> __m512i { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn clmul_low(a: __m512i, b: __m512i) -> __m512i { _mm512_clmulepi64_epi128::<0x00>(a, b) }
        fn clmul_high(a: __m512i, b: __m512i) -> __m512i { _mm512_clmulepi64_epi128::<0x11>(a, b) }
        fn low_words(a: __m512i, b: __m512i) -> __m512i { _mm512_unpacklo_epi64(a, b) }
        fn high_words(a: __m512i, b: __m512i) -> __m512i { _mm512_unpackhi_epi64(a, b) }
        fn low_lanes(a: __m512i, b: __m512i) -> __m512i {
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), b)
        }
        fn high_lanes(a: __m512i, b: __m512i) -> __m512i {
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), b)
        }
        fn low_quads(a: __m512i, b: __m512i) -> __m512i { _mm512_shuffle_i64x2::<0x44>(a, b) }
        fn high_quads(a: __m512i, b: __m512i) -> __m512i { _mm512_shuffle_i64x2::<0xee>(a, b) }
        fn shift_in(a: __m512i, b: __m512i) -> __m512i { _mm512_alignr_epi64::<7>(b, a) }
        fn fold_three_bits(a: __m512i) -> __m512i { _mm512_shuffle_epi8(_mm512_set1_epi64(FOLDS), a) }
    }

    #[inline(always)]
    fn load_padded(self, a: &[u64], i: usize) -> __m512i {
        self.0.1.load_padded(a, i)
    }

    #[inline(always)]
    fn store_clipped(self, out: &mut [u64], i: usize, vector: __m512i) {
        self.0.1.store_clipped(out, i, vector);
    }
}
