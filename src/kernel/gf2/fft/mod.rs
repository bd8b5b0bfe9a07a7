//! The additive FFT over GF(2^64) with the Frobenius partition (Chen, Cheng, Kuo, Li, Yang, 2018).
//!
//! Let β_0, β_1, ... be a Cantor basis and s_i the polynomial that vanishes on the span of its
//! first i elements. A polynomial of 64·2^l bits over F_2 is determined by its 2^l values on
//! β_(l+32) + span(β_0, ..., β_(l-1)), since the conjugates of those points are all distinct: a
//! spectrum is no longer than its polynomial. The transform has three stages:
//!
//! 1. `basis`: from monomials to the products of the s_i;
//! 2. `encode`: the 64 rows of 2^l bits become 2^l field elements, as s_l, ..., s_(l+5) are constant;
//! 3. `butterflies`: l layers, with the four quarters of the spectrum in the four words of a quad.

mod affine;
mod basis;
mod butterflies;
mod encode;
mod field;

pub(super) use butterflies::{butterfly, transpose_words};
pub(super) use field::{LOW_TERMS, mul as mul_in_field};

use super::{
    bits::{add_shifted, extract, xor},
    isa::{Isa, vectorized},
};
use crate::kernel::{Scratch, Transform, fork, tail, trimmed};
use bytemuck::{cast_slice, cast_slice_mut};

/// The shortest transform: each quarter of a row is one quad.
const MIN_WORDS: usize = 1 << 10;

/// The shortest transform that holds `words` words.
pub(super) fn words_for(words: usize) -> usize {
    words.next_power_of_two().max(MIN_WORDS)
}

pub(super) struct Fft<I> {
    isa: I,
    words: usize,
}

impl<I: Isa> Fft<I> {
    pub fn new(isa: I, words: usize) -> Self {
        assert!(words == words_for(words) && words < 1 << 32, "no additive FFT of this length");
        Self { isa, words }
    }

    /// The rows that a reaches, at least one, after the first stage.
    fn rows(&self, a: &[u64]) -> Scratch {
        let used = a.len().max(1).next_multiple_of(self.words / 64);
        let mut rows = Scratch::dirty(used.next_power_of_two());
        fork::copy_padded(&mut rows, a);
        basis::convert_rows::<I, true>(self.isa, &mut rows, used / 4);
        rows.truncate(used);
        rows
    }

    /// The degrees of the terms of s_k below its leading one X^(2^k), for 2^k bits in all:
    /// s_k = Σ C(k, i) X^(2^i).
    fn lower_terms(&self) -> impl Iterator<Item = usize> {
        let k = self.words.ilog2() + 6;
        (0..k).filter(move |i| i & k == *i).map(|i| 1 << i)
    }

    /// The quotient by s_k of a polynomial whose quotient by X^(2^k) is `overflow`.
    fn quotient(&self, overflow: &[u64]) -> Scratch {
        let mut quotient = Scratch::copy_of(overflow, overflow.len());
        for degree in self.lower_terms() {
            let start = 64 * self.words - degree;
            let mut spill = Scratch::dirty(overflow.len().saturating_sub(start / 64));
            vectorized!(self.isa, {
                extract(&mut spill, overflow, start, degree);
                xor(&mut quotient, &spill);
            });
        }
        quotient
    }
}

impl<I: Isa> Transform for Fft<I> {
    fn capacity(&self) -> usize {
        self.words
    }

    fn spectrum_words(&self) -> usize {
        self.words
    }

    fn buffer_words(&self) -> usize {
        self.words
    }

    fn forward(&self, buffer: &mut [u64], a: &[u64]) {
        encode::encode(self.isa, cast_slice_mut(buffer), cast_slice(&self.rows(a)));
        butterflies::transform::<I, true>(self.isa, cast_slice_mut(buffer));
    }

    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>) {
        field::mul_all(self.isa, cast_slice_mut(buffer), other.map(cast_slice));
    }

    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]) {
        field::dot(self.isa, cast_slice_mut(buffer), cast_slice(xs), cast_slice(ys));
    }

    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]) {
        // The product is f + s_k·g, with g known from the overflow and s_k constant on the points.
        let overflow = trimmed(overflow);
        let quotient = (!overflow.is_empty()).then(|| self.quotient(overflow));
        let quotient_rows = quotient.as_deref().map(|quotient| self.rows(quotient));
        butterflies::transform::<I, false>(self.isa, cast_slice_mut(buffer));
        let mut rows = Scratch::dirty(self.words);
        encode::decode(
            self.isa,
            cast_slice_mut(&mut rows),
            cast_slice(buffer),
            quotient_rows.as_deref().map_or(&[], cast_slice),
        );
        basis::convert_rows::<I, false>(self.isa, &mut rows, self.words / 4);
        if let Some(quotient) = quotient {
            for degree in self.lower_terms() {
                vectorized!(self.isa, add_shifted(&mut rows, &quotient, degree));
            }
        }
        fork::copy_padded(out, tail(&rows, start));
    }
}
