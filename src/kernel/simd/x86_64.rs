//! AVX2 with FMA, and AVX-512, each with or without GFNI.

#![allow(unsafe_code)]

use super::check::{gfni_results, results, samples};
use super::{Gfni, Portable, Simd, Vectors};
use crate::kernel::{Instructions, tail};
use crate::tables::table;
use bytemuck::cast;
use std::{arch::x86_64::*, sync::OnceLock};

#[derive(Clone, Copy)]
pub(crate) struct Avx2<const GFNI: bool>(());

#[derive(Clone, Copy)]
pub(crate) struct Avx512<const GFNI: bool>(());

/// Defines `_mm*_mulhi_epu16`, which the compiler widens to 32 bits when a factor comes from outside a loop.
macro_rules! mul_high {
    ($name:ident, $vector:ty, $register:ident, $feature:literal) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(a: $vector, b: $vector) -> $vector {
            let product;
            // SAFETY: one instruction of the enabled set, on registers alone.
            unsafe {
                std::arch::asm!(
                    "vpmulhuw {}, {}, {}",
                    lateout($register) product,
                    in($register) a,
                    in($register) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

mul_high!(mul_high_256, __m256i, ymm_reg, "avx2");
mul_high!(mul_high_512, __m512i, zmm_reg, "avx512bw");

macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` exists only if the CPU has its instructions, and no intrinsic here touches memory.
            unsafe { $body }
        }
    )*};
    ($($name:ident = $intrinsic:expr;)*) => {
        intrinsics!($($name(a: Self::Vector, b: Self::Vector) -> Self::Vector = $intrinsic(a, b);)*);
    };
}

/// Defines `run` for these features, and for the same with GFNI.
macro_rules! run {
    ($features:literal) => {
        #[inline(always)]
        fn run<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            #[target_feature(enable = $features, enable = "gfni")]
            fn with_gfni<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: `self` exists only if the CPU has them.
            unsafe { if GFNI { with_gfni(work) } else { enabled(work) } }
        }
    };
}

/// The proof, if the CPU has these instructions and each gives the model's results. That is checked once.
fn checked<S: Vectors, const N: usize>(
    verdict: &OnceLock<bool>,
    found: Option<S>,
    gfni: Option<impl Gfni>,
) -> Option<S> {
    found.filter(|&simd| {
        *table(verdict, || {
            samples(8).all(|sample| {
                results(simd, &sample) == results(Portable::<N>, &sample)
                    && gfni.is_none_or(|gfni| gfni_results(gfni, &sample) == gfni_results(Portable::<N>, &sample))
            })
        })
    })
}

impl<const GFNI: bool> Vectors for Avx2<GFNI> {
    type Vector = __m256i;
    type Bytes = [u8; 32];
    const NAME: &str = "AVX2";

    fn detect() -> Option<Self> {
        static VERDICT: OnceLock<bool> = OnceLock::new();
        let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        let found = (has_avx2 && Instructions::Avx2.are_allowed()).then_some(Self(()));
        if !GFNI {
            return found;
        }
        let found = found.filter(|_| is_x86_feature_detected!("gfni") && Instructions::Avx512.are_allowed());
        checked::<_, 32>(&VERDICT, found, found.map(|_| Avx2::<true>(())))
    }

    run!("avx2,fma");

    intrinsics! {
        splat_short(short: u16) -> __m256i = _mm256_set1_epi16(short.cast_signed());
        splat_int(int: u32) -> __m256i = _mm256_set1_epi32(int.cast_signed());
        splat_word(word: u64) -> __m256i = _mm256_set1_epi64x(word.cast_signed());
        splat_block(block: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(cast(*block));
        shl_ints(a: __m256i, bits: u32) -> __m256i = _mm256_sllv_epi32(a, _mm256_set1_epi32(bits.cast_signed()));
        shr_ints(a: __m256i, bits: u32) -> __m256i = _mm256_srlv_epi32(a, _mm256_set1_epi32(bits.cast_signed()));
        shift_in_int(a: __m256i, b: __m256i) -> __m256i =
            _mm256_alignr_epi8::<12>(b, _mm256_permute2x128_si256::<0x21>(a, b));
        interleave(a: __m256i, b: __m256i) -> [__m256i; 2] = [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)];
        add_doubles(a: __m256i, b: __m256i) -> __m256i = cast(_mm256_add_pd(cast(a), cast(b)));
        sub_doubles(a: __m256i, b: __m256i) -> __m256i = cast(_mm256_sub_pd(cast(a), cast(b)));
        mul_doubles(a: __m256i, b: __m256i) -> __m256i = cast(_mm256_mul_pd(cast(a), cast(b)));
        mul_add_doubles(a: __m256i, b: __m256i, c: __m256i) -> __m256i = cast(_mm256_fmadd_pd(cast(a), cast(b), cast(c)));
        exchange_words(a: __m256i, b: __m256i, run: usize) -> [__m256i; 2] = match run {
            1 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
            _ => [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)],
        };
    }

    intrinsics! {
        and = _mm256_and_si256;
        or = _mm256_or_si256;
        xor = _mm256_xor_si256;
        add_bytes = _mm256_add_epi8;
        sub_bytes = _mm256_sub_epi8;
        min_bytes = _mm256_min_epu8;
        add_shorts = _mm256_add_epi16;
        sub_shorts = _mm256_sub_epi16;
        mul_shorts_low = _mm256_mullo_epi16;
        mul_shorts_high = mul_high_256;
        mul_pairs = _mm256_maddubs_epi16;
        mul_short_pairs = _mm256_madd_epi16;
        add_ints = _mm256_add_epi32;
        narrow = _mm256_packus_epi16;
        shuffle = _mm256_shuffle_epi8;
    }
}

impl Simd for Avx2<false> {
    intrinsics! {
        load_halves(low: &[u8; 16], high: &[u8; 16]) -> __m256i = _mm256_set_m128i(cast(*high), cast(*low));
    }

    intrinsics! {
        sign_bytes = _mm256_sign_epi8;
        middle = _mm256_permute2x128_si256::<0x21>;
    }
}

impl Gfni for Avx2<true> {
    intrinsics! {
        affine = _mm256_gf2p8affine_epi64_epi8::<0>;
        mul_aes = _mm256_gf2p8mul_epi8;
    }
}

impl<const GFNI: bool> Vectors for Avx512<GFNI> {
    type Vector = __m512i;
    type Bytes = [u8; 64];
    const NAME: &str = "AVX-512";

    fn detect() -> Option<Self> {
        static VERDICTS: [OnceLock<bool>; 2] = [const { OnceLock::new() }; 2];
        let has_512 = is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vl");
        let is_usable = has_512 && (!GFNI || is_x86_feature_detected!("gfni")) && Instructions::Avx512.are_allowed();
        let gfni = (GFNI && is_usable).then_some(Avx512::<true>(()));
        checked::<_, 64>(&VERDICTS[usize::from(GFNI)], is_usable.then_some(Self(())), gfni)
    }

    run!("avx512bw,avx512vl");

    intrinsics! {
        splat_short(short: u16) -> __m512i = _mm512_set1_epi16(short.cast_signed());
        splat_int(int: u32) -> __m512i = _mm512_set1_epi32(int.cast_signed());
        splat_word(word: u64) -> __m512i = _mm512_set1_epi64(word.cast_signed());
        splat_block(block: &[u8; 16]) -> __m512i = _mm512_broadcast_i32x4(cast(*block));
        shl_ints(a: __m512i, bits: u32) -> __m512i = _mm512_sllv_epi32(a, _mm512_set1_epi32(bits.cast_signed()));
        shr_ints(a: __m512i, bits: u32) -> __m512i = _mm512_srlv_epi32(a, _mm512_set1_epi32(bits.cast_signed()));
        shift_in_int(a: __m512i, b: __m512i) -> __m512i = _mm512_alignr_epi32::<15>(b, a);
        interleave(a: __m512i, b: __m512i) -> [__m512i; 2] = [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)];
        add_doubles(a: __m512i, b: __m512i) -> __m512i = cast(_mm512_add_pd(cast(a), cast(b)));
        sub_doubles(a: __m512i, b: __m512i) -> __m512i = cast(_mm512_sub_pd(cast(a), cast(b)));
        mul_doubles(a: __m512i, b: __m512i) -> __m512i = cast(_mm512_mul_pd(cast(a), cast(b)));
        mul_add_doubles(a: __m512i, b: __m512i, c: __m512i) -> __m512i = cast(_mm512_fmadd_pd(cast(a), cast(b), cast(c)));
        exchange_words(a: __m512i, b: __m512i, run: usize) -> [__m512i; 2] = match run {
            1 => [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
            2 => [_mm512_mask_permutex_epi64::<0x4e>(a, 0xcc, b), _mm512_mask_permutex_epi64::<0x4e>(b, 0x33, a)],
            _ => [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)],
        };
    }

    intrinsics! {
        and = _mm512_and_si512;
        or = _mm512_or_si512;
        xor = _mm512_xor_si512;
        add_bytes = _mm512_add_epi8;
        sub_bytes = _mm512_sub_epi8;
        min_bytes = _mm512_min_epu8;
        add_shorts = _mm512_add_epi16;
        sub_shorts = _mm512_sub_epi16;
        mul_shorts_low = _mm512_mullo_epi16;
        mul_shorts_high = mul_high_512;
        mul_pairs = _mm512_maddubs_epi16;
        mul_short_pairs = _mm512_madd_epi16;
        add_ints = _mm512_add_epi32;
        narrow = _mm512_packus_epi16;
        shuffle = _mm512_shuffle_epi8;
    }

    #[inline(always)]
    fn exchange(self, a: __m512i, b: __m512i, run: usize) -> [__m512i; 2] {
        let (even, swaps) = (u64::MAX / ((1 << run) + 1), self.swaps(run));
        // SAFETY: `self` exists only if the CPU has AVX-512BW.
        unsafe { [_mm512_mask_shuffle_epi8(a, !even, b, swaps), _mm512_mask_shuffle_epi8(b, even, a, swaps)] }
    }

    #[inline(always)]
    fn load_padded(self, words: &[u64], i: usize) -> __m512i {
        let rest = tail(words, 8 * i);
        match rest.first_chunk::<8>() {
            Some(&whole) => cast(whole),
            // A masked load at a dangling address would be slow.
            None if rest.is_empty() => self.zero(),
            // SAFETY: the CPU has AVX-512F, and the mask selects just the words of `rest`.
            None => unsafe { _mm512_maskz_loadu_epi64((1 << rest.len()) - 1, rest.as_ptr().cast()) },
        }
    }

    #[inline(always)]
    fn store_clipped(self, out: &mut [u64], i: usize, vector: __m512i) {
        let rest = out.get_mut(8 * i..).unwrap_or_default();
        if let Some(whole) = rest.first_chunk_mut::<8>() {
            *whole = cast(vector);
        } else if !rest.is_empty() {
            // SAFETY: the CPU has AVX-512F, and the mask selects just the words of `rest`.
            unsafe { _mm512_mask_storeu_epi64(rest.as_mut_ptr().cast(), (1 << rest.len()) - 1, vector) }
        }
    }
}

impl Gfni for Avx512<true> {
    intrinsics! {
        affine = _mm512_gf2p8affine_epi64_epi8::<0>;
        mul_aes = _mm512_gf2p8mul_epi8;
    }
}
