//! The portable model of 512 bits. The real instructions are checked against it, and the tests run every algorithm on it.

#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]

use super::{Portable, Quad, Width};
use bytemuck::{cast_slice, pod_read_unaligned};

#[derive(Clone, Copy)]
pub(crate) struct TwoQuads;

type Quads = [Quad; 2];

macro_rules! quad_by_quad {
    ($($name:ident)*) => {$(
        #[inline]
        fn $name(self, a: Quads, b: Quads) -> Quads {
            [Portable.$name(a[0], b[0]), Portable.$name(a[1], b[1])]
        }
    )*};
}

impl Width for TwoQuads {
    type Vector = Quads;
    type Words = [u64; 8];

    quad_by_quad!(xor and clmul_low clmul_high low_words high_words low_lanes high_lanes);

    #[inline]
    fn shl(self, a: Quads, bits: u32) -> Quads {
        a.map(|quad| Portable.shl(quad, bits))
    }

    #[inline]
    fn shr(self, a: Quads, bits: u32) -> Quads {
        a.map(|quad| Portable.shr(quad, bits))
    }

    #[inline]
    fn shift_in(self, a: Quads, b: Quads) -> Quads {
        [Portable.shift_in(a[1], b[0]), Portable.shift_in(b[0], b[1])]
    }

    #[inline]
    fn low_quads(self, a: Quads, b: Quads) -> Quads {
        [a[0], b[0]]
    }

    #[inline]
    fn high_quads(self, a: Quads, b: Quads) -> Quads {
        [a[1], b[1]]
    }
}

/// The result of every operation on two operands of 512 bits, or on their first quads.
#[inline(always)]
pub(super) fn results<W: Width>(width: W, [x, y]: &[[u64; 8]; 2]) -> Vec<u64> {
    let (a, b) = (pod_read_unaligned(cast_slice(&x[..W::WORDS])), pod_read_unaligned(cast_slice(&y[..W::WORDS])));
    let (mut words, len, bits) = (*y, x[0] as usize % 9, y[0] as u32 % 64);
    width.store_clipped(&mut words[..len], 0, a);
    let results = [
        [width.xor(a, b), width.and(a, b)],
        [width.shl(a, bits), width.shr(a, bits)],
        [width.shl(a, 64), width.shr(a, 64)],
        [width.clmul_low(a, b), width.clmul_high(a, b)],
        [width.low_words(a, b), width.high_words(a, b)],
        [width.low_lanes(a, b), width.high_lanes(a, b)],
        [width.low_quads(a, b), width.high_quads(a, b)],
        [width.shift_in(a, b), width.fold_three_bits(width.shr(a, 61))],
        [width.load_padded(&x[..len], 0), width.load_padded(&words, 0)],
    ];
    cast_slice(&results).to_vec()
}

/// [`Portable`] with the model as its wide vectors.
#[cfg(test)]
#[derive(Clone, Copy)]
pub(crate) struct Model;

#[cfg(test)]
impl super::Isa for Model {
    type Wide = TwoQuads;
    const TUNING: super::Tuning = super::Tuning::PORTABLE;

    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn wide(self) -> TwoQuads {
        TwoQuads
    }

    fn gfni(self) -> Option<super::AnyGfni> {
        Some(super::AnyGfni::Model(crate::kernel::simd::Portable))
    }
}

#[cfg(test)]
super::portable::portable_width!(Model);

#[test]
fn each_instruction_set_matches_its_model() {
    use super::{AnyIsa, Isa, vectorized, with_isa};
    for (isa, sample) in AnyIsa::available().flat_map(|isa| crate::kernel::simd::samples(300).map(move |s| (isa, s))) {
        let models = [results(Portable, &sample), results(TwoQuads, &sample)];
        let both = with_isa!(isa, isa => vectorized!(isa, [results(isa, &sample), results(isa.wide(), &sample)]));
        assert!(both.iter().all(|results| models.contains(results)), "{}", isa.name());
    }
}

/// A processor that has the instructions must not have failed their check.
#[test]
#[cfg(target_arch = "x86_64")]
fn the_widest_instructions_are_used() {
    use crate::kernel::{Instructions, simd::AnyVectors};
    let has_512 = is_x86_feature_detected!("avx512bw") && Instructions::Avx512.are_allowed();
    let has_all = has_512 && is_x86_feature_detected!("vpclmulqdq") && is_x86_feature_detected!("gfni");
    assert_eq!(crate::instruction_set() == "AVX-512", has_all);
    assert_eq!(AnyVectors::available().any(|vectors| vectors.describe().0 == "AVX-512"), has_512);
}
