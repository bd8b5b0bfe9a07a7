//! PMULL on pairs of NEON registers.

use super::macros::{intrinsics, proof_type};
use super::{Isa, Quad, Width};
use std::arch::aarch64::*;

proof_type!(Pmull, Pclmul, is_aarch64_feature_detected, "neon", "aes");

type Pair = [uint64x2_t; 2];

#[inline]
#[target_feature(enable = "neon,aes")]
fn pmull_low(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn pmull_high(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
}

impl Isa for Pmull {
    type Wide = Self;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.enable(work)
    }

    #[inline(always)]
    fn wide(self) -> Self {
        self
    }
}

impl Width for Pmull {
    type Vector = Pair;
    type Words = Quad;

    intrinsics! {
        fn xor(a: Pair, b: Pair) -> Pair { [veorq_u64(a[0], b[0]), veorq_u64(a[1], b[1])] }
        fn and(a: Pair, b: Pair) -> Pair { [vandq_u64(a[0], b[0]), vandq_u64(a[1], b[1])] }
        fn shl(a: Pair, bits: u32) -> Pair {
            let count = vdupq_n_s64(bits.into());
            [vshlq_u64(a[0], count), vshlq_u64(a[1], count)]
        }
        fn shr(a: Pair, bits: u32) -> Pair {
            let count = vdupq_n_s64(-i64::from(bits));
            [vshlq_u64(a[0], count), vshlq_u64(a[1], count)]
        }
        fn clmul_low(a: Pair, b: Pair) -> Pair { [pmull_low(a[0], b[0]), pmull_low(a[1], b[1])] }
        fn clmul_high(a: Pair, b: Pair) -> Pair { [pmull_high(a[0], b[0]), pmull_high(a[1], b[1])] }
        fn low_words(a: Pair, b: Pair) -> Pair { [vzip1q_u64(a[0], b[0]), vzip1q_u64(a[1], b[1])] }
        fn high_words(a: Pair, b: Pair) -> Pair { [vzip2q_u64(a[0], b[0]), vzip2q_u64(a[1], b[1])] }
        fn low_lanes(a: Pair, b: Pair) -> Pair { [a[0], b[0]] }
        fn high_lanes(a: Pair, b: Pair) -> Pair { [a[1], b[1]] }
        fn shift_in(a: Pair, b: Pair) -> Pair { [vextq_u64::<1>(a[1], b[0]), vextq_u64::<1>(b[0], b[1])] }
    }
}
