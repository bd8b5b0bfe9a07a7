//! Residues of any length, for a T of few terms X^e.
//!
//! The two folds of c add up to the quotient q = ⌊c/X^n⌋ + Σ ⌊c/X^(2n-e)⌋. The remainder is then
//! c + Σ q·X^e, cut to n bits: two passes of shifts.

use super::Modulus;
use crate::kernel::gf2::{
    basecase::square,
    isa::{Isa, vectorized},
    product::mul_range,
};
use crate::kernel::{Scratch, SmallRing, copy_padded};
use crate::thresholds::small_fields::GF2_SPARSE_TERMS;

/// The zero words after c, which its last shifts read.
const MARGIN: usize = 8;

/// The 256 bits of a from `start` up; a has five words there.
#[inline(always)]
fn bits_at<I: Isa>(isa: I, a: &[u64], start: usize) -> I::Vector {
    let (words, shift) = (&a[start / 64..start / 64 + 5], (start % 64) as u32);
    isa.xor(isa.shr(isa.load_padded(words, 0), shift), isa.shl(isa.load_padded(&words[1..], 0), 64 - shift))
}

pub(super) struct SparseRing<I: Isa> {
    isa: I,
    degree: usize,
    exponents: Vec<usize>,
    /// The bits of a residue in its last vector.
    mask: I::Vector,
}

impl<I: Isa> SparseRing<I> {
    pub fn new(isa: I, modulus: &Modulus) -> Option<Self> {
        let words = modulus.low.iter().enumerate().filter(|(_, word)| **word != 0);
        let terms =
            words.flat_map(|(i, word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * i + bit));
        let exponents: Vec<usize> = terms.take(GF2_SPARSE_TERMS + 1).collect();
        let sparse = modulus.folds() && exponents.len() <= GF2_SPARSE_TERMS;
        sparse.then(|| Self { isa, degree: modulus.degree, exponents, mask: isa.load(&modulus.last_vector_mask()) })
    }

    /// The remainder of what `write` leaves in twice the words of a residue.
    #[inline(always)]
    fn remainder(&self, out: &mut [u64], write: impl FnOnce(&mut [u64])) {
        let Self { isa, degree, mask, .. } = *self;
        let (words, vectors, exponents) = (degree.div_ceil(64), degree.div_ceil(256), &self.exponents[..]);
        // The quotient comes after this many zero vectors, from which its shifts start.
        let lead = exponents.last().map_or(0, |e| e.div_ceil(256));
        let mut buffer = Scratch::dirty(4 * (lead + vectors + 1) + 2 * words + MARGIN);
        let (padded, c) = buffer.split_at_mut(4 * (lead + vectors + 1));
        let (product, margin) = c.split_at_mut(2 * words);
        margin[..MARGIN].fill(0);
        write(product);
        vectorized!(isa, {
            for (i, vector) in padded.as_chunks_mut().0[..lead + vectors].iter_mut().enumerate() {
                let mut sum = isa.zero();
                if let Some(start) = i.checked_sub(lead).map(|i| 256 * i) {
                    sum = bits_at(isa, c, degree + start);
                    for &e in exponents.iter().rev().take_while(|&&e| e > start) {
                        sum = isa.xor(sum, bits_at(isa, c, 2 * degree - e + start));
                    }
                }
                *vector = isa.words(sum);
            }
            for (i, low) in c.as_chunks().0[..vectors].iter().enumerate() {
                let mut sum = isa.load(low);
                for e in exponents {
                    sum = isa.xor(sum, bits_at(isa, padded, 256 * (lead + i) - e));
                }
                isa.store_clipped(out, i, if i + 1 == vectors { isa.and(sum, mask) } else { sum });
            }
        });
    }
}

impl<I: Isa> SmallRing for SparseRing<I> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        self.remainder(out, |c| copy_padded(c, a));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.remainder(out, |c| {
            if std::ptr::eq(a, b) && 2 * a.len() == c.len() {
                square(self.isa, c, a)
            } else {
                mul_range(self.isa, c, a, b, 0)
            }
        });
    }
}
