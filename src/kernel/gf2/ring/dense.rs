//! Residues beyond the unrolled sizes and below the FFT, for a dense T.
//!
//! The quotient q is Barrett's. The remainder c - q·Q has four blocks of powers of Y, so it is known
//! from its residues modulo Y and Y³ + 1. Those take five products of blocks, where q·T takes nine.

use super::Modulus;
use crate::kernel::gf2::{
    bits::{extract, xor},
    isa::{Isa, vectorized},
    karatsuba,
    product::{mul_range, transform},
};
use crate::kernel::{Scratch, Shape, SmallRing, copy_padded, trimmed};

/// Writes the five factors that a polynomial of any length gives: its block 0, and for its residue
/// a0 + a1·Y + a2·Y² modulo Y³ + 1 the sums a0 + a1, a1 + a2, a2 + a0 and a0 + a1 + a2.
#[inline(always)]
fn evaluate(factors: &mut [u64], a: &[u64], block: usize) {
    let (first, rest) = factors.split_at_mut(block);
    let (sums, total) = rest.split_at_mut(3 * block);
    copy_padded(first, a);
    fold(sums, a);
    let (a0, rest) = sums.split_at_mut(block);
    let (a1, a2) = rest.split_at_mut(block);
    for (((a0, a1), a2), total) in a0.iter_mut().zip(a1).zip(a2).zip(total) {
        (*a0, *a1, *a2, *total) = (*a0 ^ *a1, *a1 ^ *a2, *a2 ^ *a0, *a0 ^ *a1 ^ *a2);
    }
}

/// a modulo X^m + 1, where `out` has m bits.
#[inline(always)]
fn fold(out: &mut [u64], a: &[u64]) {
    copy_padded(out, a);
    a.chunks(out.len()).skip(1).for_each(|part| xor(out, part));
}

pub(super) struct DenseRing<I> {
    isa: I,
    degree: usize,
    words: usize,
    /// The words of Y.
    block: usize,
    reciprocal: Vec<u64>,
    /// The five factors of Q.
    factors: Vec<u64>,
}

impl<I: Isa> DenseRing<I> {
    pub fn new(isa: I, modulus: &Modulus) -> Option<Self> {
        let (degree, words) = (modulus.degree, modulus.degree.div_ceil(64));
        let shape = Shape { rows: 1, columns: 1, fixed_words: words, input_words: words, wanted_words: 2 * words };
        if 2 * modulus.low.len() <= words || transform(isa, shape).is_some() {
            return None;
        }
        let block = words.div_ceil(4);
        let (mut reciprocal, mut factors) = (vec![0; words], vec![0; 5 * block]);
        modulus.reciprocal(&mut reciprocal);
        evaluate(&mut factors, modulus.words, block);
        Some(Self { isa, degree, words, block, reciprocal, factors })
    }
}

impl<I: Isa> SmallRing for DenseRing<I> {
    fn reduce(&self, out: &mut [u64], c: &[u64]) {
        let Self { isa, words, block, .. } = *self;
        let mut buffer = Scratch::dirty(19 * block);
        let (products, rest) = buffer.split_at_mut(10 * block);
        let (quotient, factors) = rest.split_at_mut(4 * block);
        let quotient = &mut quotient[..words];
        vectorized!(isa, extract(quotient, c, self.degree, self.degree));
        // A short quotient needs only as many words of the reciprocal, from the top.
        let used = trimmed(quotient).len();
        mul_range(isa, &mut products[..2 * used], &quotient[..used], &self.reciprocal[words - used..], 0);
        vectorized!(isa, {
            xor(quotient, &products[used..2 * used]);
            evaluate(factors, quotient, block);
        });
        for (product, (a, b)) in
            products.chunks_mut(2 * block).zip(factors.chunks(block).zip(self.factors.chunks(block)))
        {
            karatsuba::mul(isa, product, a, b);
        }
        vectorized!(isa, {
            let remainder = &mut factors[..4 * block];
            fold(&mut remainder[..3 * block], c);
            let [low, _, l01, h01, l12, h12, l20, h20, low_total, high_total] =
                std::array::from_fn(|i| &products[i * block..][..block]);
            let mut blocks = remainder.chunks_exact_mut(block);
            let [r0, r1, r2, r3] = std::array::from_fn(|_| &mut blocks.next().expect("four blocks")[..block]);
            copy_padded(r3, c);
            // The cyclic product is (t + p01 + p20) + (t + p12 + p20)·Y + (t + p01 + p12)·Y².
            for i in 0..block {
                let (total, first) = (low_total[i] ^ high_total[i], r3[i] ^ low[i]);
                r3[i] = first ^ r0[i] ^ total ^ l01[i] ^ l20[i] ^ h01[i] ^ h12[i];
                r0[i] = first;
                r1[i] ^= total ^ l12[i] ^ l20[i] ^ h01[i] ^ h20[i];
                r2[i] ^= total ^ l01[i] ^ l12[i] ^ h12[i] ^ h20[i];
            }
            out.copy_from_slice(&remainder[..words]);
        });
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let mut product = Scratch::dirty(2 * self.words);
        mul_range(self.isa, &mut product, a, b, 0);
        self.reduce(out, &product);
    }
}
