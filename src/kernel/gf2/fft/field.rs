//! GF(2^64) = F_2\[x\]/(x^64 + x^4 + x^3 + x + 1) and its Cantor basis.

use super::super::isa::{Isa, Portable, vectorized};
use crate::kernel::fork;
use crate::tables::table;
use std::{array::from_fn, sync::OnceLock};

/// Reduces four products, held as those of words 0 and 2 and those of words 1 and 3.
#[inline(always)]
fn reduce<I: Isa>(isa: I, even: I::Vector, odd: I::Vector) -> I::Vector {
    // x^64 = (1 + x)(1 + x³); the high word has its top bit clear, so only x³ overflows.
    let (low, high) = (isa.low_words(even, odd), isa.high_words(even, odd));
    let high = isa.xor(high, isa.shl(high, 1));
    isa.xor(isa.xor(low, high), isa.xor(isa.shl(high, 3), isa.fold_three_bits(isa.shr(high, 61))))
}

/// Four products in the field.
#[inline(always)]
pub(super) fn mul<I: Isa>(isa: I, a: I::Vector, b: I::Vector) -> I::Vector {
    reduce(isa, isa.clmul_low(a, b), isa.clmul_high(a, b))
}

/// xs times ys pointwise, or times itself.
pub(super) fn mul_all<I: Isa>(isa: I, xs: &mut [I::Vector], ys: Option<&[I::Vector]>) {
    let len = xs.len();
    fork::spread(xs, len, &|first, xs| {
        vectorized!(
            isa,
            for (i, x) in (first..).zip(xs) {
                *x = mul(isa, *x, ys.map_or(*x, |ys| ys[i]));
            }
        );
    });
}

/// Σ x_i y_i pointwise, with one reduction.
pub(super) fn dot<I: Isa>(isa: I, out: &mut [I::Vector], xs: &[I::Vector], ys: &[I::Vector]) {
    let len = out.len();
    let terms = xs.len().min(ys.len()) / len;
    fork::spread(out, len, &|first, out| {
        vectorized!(isa, {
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

/// Solves linear systems over F_2 in 64 unknowns.
pub(super) struct Solver {
    /// By leading bit: a combination of the columns, and which columns it combines.
    pivots: [(u64, u64); 64],
}

impl Solver {
    pub fn new(columns: [u64; 64]) -> Self {
        let mut solver = Self { pivots: [(0, 0); 64] };
        for (j, column) in columns.into_iter().enumerate() {
            let (rest, combination) = solver.eliminate(column);
            if rest != 0 {
                solver.pivots[rest.ilog2() as usize] = (rest, combination ^ 1 << j);
            }
        }
        solver
    }

    fn eliminate(&self, target: u64) -> (u64, u64) {
        self.pivots.iter().enumerate().rev().fold((target, 0), |(rest, combination), (bit, pivot)| {
            if rest >> bit & 1 == 1 { (rest ^ pivot.0, combination ^ pivot.1) } else { (rest, combination) }
        })
    }

    /// The columns that sum to `target`, which lies in their span.
    pub fn solve(&self, target: u64) -> u64 {
        self.eliminate(target).1
    }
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
