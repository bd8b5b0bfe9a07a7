//! GF(2^64) = F_2\[x\]/(x^64 + x^4 + x^3 + x + 1) and its Cantor basis.

use super::super::isa::{Isa, Portable, WideVector, Width, vectorized};
use crate::kernel::{fork, gf2::solver::Solver};
use crate::tables::table;
use std::{array::from_fn, sync::OnceLock};

/// The terms of the modulus below x^64.
pub(in super::super) const LOW_TERMS: u64 = 0x1b;

/// Reduces the products of the even words and those of the odd ones.
#[inline(always)]
fn reduce<I: Width>(isa: I, even: I::Vector, odd: I::Vector) -> I::Vector {
    // x^64 = (1 + x)(1 + x³); the high word has its top bit clear, so only x³ overflows.
    let (low, high) = (isa.low_words(even, odd), isa.high_words(even, odd));
    let high = isa.xor(high, isa.shl(high, 1));
    isa.xor(isa.xor(low, high), isa.xor(isa.shl(high, 3), isa.fold_three_bits(isa.shr(high, 61))))
}

/// The products of the words in the field.
#[inline(always)]
pub(in super::super) fn mul<I: Width>(isa: I, a: I::Vector, b: I::Vector) -> I::Vector {
    reduce(isa, isa.clmul_low(a, b), isa.clmul_high(a, b))
}

/// xs times ys pointwise, or times itself.
pub(super) fn mul_all<I: Isa>(isa: I, xs: &mut [WideVector<I>], ys: Option<&[WideVector<I>]>) {
    let len = xs.len();
    fork::spread(xs, len, &|first, xs| {
        vectorized!(
            isa,
            for (i, x) in (first..).zip(xs) {
                *x = mul(isa.wide(), *x, ys.map_or(*x, |ys| ys[i]));
            }
        );
    });
}

/// Σ x_i y_i pointwise, with one reduction.
pub(super) fn dot<I: Isa>(isa: I, out: &mut [WideVector<I>], xs: &[WideVector<I>], ys: &[WideVector<I>]) {
    let len = out.len();
    let terms = xs.len().min(ys.len()) / len;
    fork::spread(out, len, &|first, out| {
        vectorized!(isa, {
            let isa = isa.wide();
            for (i, out) in (first..).zip(out) {
                let (mut even, mut odd) = (isa.zero(), isa.zero());
                for term in 0..terms {
                    let (x, y) = (xs[term * len + i], ys[term * len + i]);
                    even = isa.xor(even, isa.clmul_low(x, y));
                    odd = isa.xor(odd, isa.clmul_high(x, y));
                }
                *out = reduce(isa, even, odd);
            }
        });
    });
}

pub(super) fn mul_scalar(a: u64, b: u64) -> u64 {
    mul(Portable, [a; 4], [b; 4])[0]
}

pub(super) struct Cantor {
    /// β_0 = 1 and β_i² + β_i = β_(i-1).
    pub basis: [u64; 64],
    /// The sums of basis elements that each byte of an index selects.
    sums: [[u64; 256]; 4],
}

impl Cantor {
    /// ω(index) = Σ β_i over the bits i of an index below 2^32.
    #[inline(always)]
    pub fn point(&self, index: usize) -> u64 {
        (0..4).fold(0, |sum, byte| sum ^ self.sums[byte][index >> (8 * byte) & 255])
    }

    /// ω(index) for an index below 256.
    #[inline(always)]
    pub fn small_point(&self, index: usize) -> u64 {
        self.sums[0][index & 255]
    }
}

#[inline]
pub(super) fn cantor() -> &'static Cantor {
    static CANTOR: OnceLock<Cantor> = OnceLock::new();
    table(&CANTOR, compute_cantor)
}

fn compute_cantor() -> Cantor {
    let solver = Solver::new(from_fn(|i| mul_scalar(1 << i, 1 << i) ^ 1 << i));
    let mut basis = [1; 64];
    for i in 1..64 {
        basis[i] = solver.solve(basis[i - 1]);
    }
    let sum =
        |byte: usize, bits: usize| (0..8).filter(|i| bits >> i & 1 == 1).fold(0, |sum, i| sum ^ basis[8 * byte + i]);
    Cantor { basis, sums: from_fn(|byte| from_fn(|bits| sum(byte, bits))) }
}
