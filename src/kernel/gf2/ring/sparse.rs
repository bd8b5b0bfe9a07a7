//! Residues of any length, for a T with few non-zero words.

use super::Modulus;
use crate::kernel::gf2::{
    basecase::add_row,
    bits::{extract, xor},
    isa::{Isa, vectorized},
    product::mul_range,
};
use crate::kernel::{Scratch, SmallRing, copy_padded};
use crate::thresholds::GF2_THIN_WORDS;

pub(super) struct SparseRing<I> {
    isa: I,
    degree: usize,
    words: usize,
    low_words: usize,
    /// The non-zero words of T, with their places.
    terms: Vec<(usize, u64)>,
}

impl<I: Isa> SparseRing<I> {
    pub fn new(isa: I, modulus: &Modulus) -> Option<Self> {
        let (degree, low_words) = (modulus.degree, modulus.low.len());
        let terms = modulus.low.iter().copied().enumerate().filter(|term| term.1 != 0);
        let terms: Vec<(usize, u64)> = terms.take(GF2_THIN_WORDS + 1).collect();
        let sparse = modulus.folds() && terms.len() <= GF2_THIN_WORDS;
        sparse.then_some(Self { isa, degree, words: degree.div_ceil(64), low_words, terms })
    }

    /// Replaces the part of c from X^n up, of at most `len` words, by its product with T.
    #[inline(always)]
    fn fold(&self, c: &mut [u64], high: &mut [u64], len: usize) {
        let high = &mut high[..len];
        extract(high, c, self.degree, 64 * len);
        c[self.words - 1] &= u64::MAX >> (64 * self.words - self.degree);
        c[self.words..][..self.low_words].fill(0);
        for &(place, word) in &self.terms {
            if word == 1 { xor(&mut c[place..], high) } else { add_row(self.isa, &mut c[place..], high, word) }
        }
    }

    /// The remainder of what `write` leaves in twice the words of a residue.
    #[inline(always)]
    fn remainder(&self, out: &mut [u64], write: impl FnOnce(&mut [u64])) {
        let mut buffer = Scratch::dirty(3 * self.words);
        let (c, high) = buffer.split_at_mut(2 * self.words);
        write(c);
        vectorized!(self.isa, {
            self.fold(c, high, self.words);
            self.fold(&mut c[..self.words + self.low_words], high, self.low_words);
        });
        out.copy_from_slice(&c[..self.words]);
    }
}

impl<I: Isa> SmallRing for SparseRing<I> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        self.remainder(out, |c| copy_padded(c, a));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.remainder(out, |c| mul_range(self.isa, c, a, b, 0));
    }
}
