//! Arithmetic modulo a polynomial of degree at most 128: one residue in each lane of a vector.

use super::{
    basecase::{join_lanes, lanes_1},
    isa::{Isa, vectorized},
};
use crate::kernel::SmallRing;
use std::hint::select_unpredictable;

pub(super) const MAX_DEGREE: usize = 128;

/// The first two words as one integer.
#[inline(always)]
pub(super) fn to_u128(a: &[u64]) -> u128 {
    a.iter().take(2).rev().fold(0, |value, &word| value << 64 | u128::from(word))
}

#[inline(always)]
fn in_both_lanes(value: u128) -> [u64; 4] {
    [value as u64, (value >> 64) as u64, value as u64, (value >> 64) as u64]
}

/// Barrett's reduction modulo Q = X^n + T, with ⌊X^(n+128)/Q⌋ = X^128 + `reciprocal`.
pub(super) struct TwoWordRing<I> {
    isa: I,
    degree: u32,
    low: [u64; 4],
    reciprocal: [u64; 4],
    mask: [u64; 4],
}

impl<I: Isa> TwoWordRing<I> {
    pub fn new(isa: I, modulus: &[u64], degree: usize) -> Self {
        let mask = u128::MAX >> (128 - degree);
        let low = to_u128(modulus) & mask;
        let (mut remainder, mut reciprocal) = (low, 0);
        for _ in 0..128 {
            let bit = remainder >> (degree - 1);
            remainder = (remainder << 1 & mask) ^ (bit * low);
            reciprocal = reciprocal << 1 | bit;
        }
        let [low, reciprocal, mask] = [low, reciprocal, mask].map(in_both_lanes);
        Self { isa, degree: degree as u32, low, reciprocal, mask }
    }

    #[inline(always)]
    fn reduce_lanes(&self, [low, high]: [I::Vector; 2]) -> I::Vector {
        let isa = self.isa;
        // The three words from the one that holds bit n, shifted down to it.
        let straddling = isa.low_words(isa.high_words(low, low), high);
        let (below, above, bits) =
            if self.degree <= 64 { (low, straddling, self.degree) } else { (straddling, high, self.degree - 64) };
        let top = isa.xor(isa.shr(below, bits), isa.shl(above, 64 - bits));
        let quotient = isa.xor(top, lanes_1(isa, [top], [isa.load(&self.reciprocal)])[1]);
        isa.and(isa.xor(low, lanes_1(isa, [quotient], [isa.load(&self.low)])[0]), isa.load(&self.mask))
    }
}

impl<I: Isa> SmallRing for TwoWordRing<I> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let a = isa.load_padded(a, 0);
            isa.store_clipped(out, 0, self.reduce_lanes([a, isa.high_lanes(a, a)]));
        });
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let product = lanes_1(isa, [isa.load_padded(a, 0)], [isa.load_padded(b, 0)]);
            isa.store_clipped(out, 0, self.reduce_lanes(product));
        });
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let isa = self.isa;
        let len = sums.len().min(xs.len());
        vectorized!(isa, {
            let (c, zero) = (isa.load(&in_both_lanes(to_u128(c))), isa.zero());
            for i in 0..len.div_ceil(4) {
                let x = isa.load_padded(&xs[..len], i);
                let scaled = if self.degree > 64 {
                    self.reduce_lanes(lanes_1(isa, [x], [c]))
                } else {
                    let c = isa.low_words(c, c);
                    let (even, odd) = (isa.clmul_low(x, c), isa.clmul_high(x, c));
                    isa.low_words(self.reduce_lanes([even, zero]), self.reduce_lanes([odd, zero]))
                };
                let sum = isa.xor(isa.load_padded(sums, i), scaled);
                isa.store_clipped(sums, i, sum);
            }
        });
        true
    }
}

/// Σ x_i y_i into four words, for factors of `words` <= 2 words each.
pub(super) fn sum_of_products<I: Isa>(isa: I, xs: &[u64], ys: &[u64], words: usize) -> [u64; 4] {
    let len = xs.len().min(ys.len());
    let (xs, ys) = (&xs[..len], &ys[..len]);
    vectorized!(isa, {
        let [mut low, mut middle, mut high] = [isa.zero(); 3];
        for i in 0..len.div_ceil(4) {
            let (x, y) = (isa.load_padded(xs, i), isa.load_padded(ys, i));
            low = isa.xor(low, isa.clmul_low(x, y));
            high = isa.xor(high, isa.clmul_high(x, y));
            middle = isa.xor(middle, isa.clmul_low(isa.xor(x, isa.high_words(x, x)), isa.xor(y, isa.high_words(y, y))));
        }
        let both = isa.xor(low, high);
        let [low, high] =
            if words == 1 { [both, isa.zero()] } else { join_lanes(isa, low, isa.xor(middle, both), high) };
        isa.words(isa.xor(isa.low_lanes(low, high), isa.high_lanes(low, high)))
    })
}

/// 1/a modulo a polynomial of degree at most 128, for a of lower degree, by Euclid's algorithm.
#[inline(always)]
pub(super) fn inverse(a: u128, modulus: &[u64], degree: usize) -> Option<u128> {
    if a <= 1 {
        return (a == 1).then_some(1);
    }
    // The first step cancels the leading term, which may not fit.
    let shift = degree as u32 - a.ilog2();
    let (mut r, mut r_factor) = (to_u128(modulus) ^ a << shift, 1 << shift);
    let (mut s, mut s_factor) = (a, 1_u128);
    // Which remainder is the longer is a coin toss, so the swap must not be a branch.
    while r > 1 {
        let swap = r < s;
        (r, s) = (select_unpredictable(swap, s, r), select_unpredictable(swap, r, s));
        (r_factor, s_factor) =
            (select_unpredictable(swap, s_factor, r_factor), select_unpredictable(swap, r_factor, s_factor));
        let shift = s.leading_zeros() - r.leading_zeros();
        r ^= s << shift;
        r_factor ^= s_factor << shift;
    }
    (r == 1).then_some(r_factor)
}
