//! Arithmetic modulo one polynomial Q = X^n + T, chosen once by its size, its shape and the instruction set.
//!
//! A dense Q takes Barrett's reduction: with ⌊X^(n+K)/Q⌋ = X^K + μ and h = ⌊c/X^n⌋ of at most K
//! bits, the quotient of c is h + ⌊h·μ/X^K⌋. Where 2·deg T ≤ n, X^n = T folds c down twice instead.

mod byte_maps;
mod codes;
mod dense;
mod lane_ring;
mod lanes;
mod sparse;
mod vectors;

pub(super) use codes::codes;

use super::{Gf2, bits, isa::Isa};
use crate::kernel::{Backend, PolyKernel, SmallRing, copy_padded, trimmed};
use dense::DenseRing;
use lane_ring::LaneRing;
use sparse::SparseRing;
use vectors::VectorRing;

/// Q = X^n + T.
pub(super) struct Modulus<'a> {
    kernel: Gf2,
    words: &'a [u64],
    degree: usize,
    /// T, without leading zero words.
    low: Vec<u64>,
}

impl<'a> Modulus<'a> {
    pub fn new(kernel: Gf2, words: &'a [u64], degree: usize) -> Self {
        let mut low = vec![0; degree.div_ceil(64)];
        bits::extract(&mut low, words, 0, degree);
        low.truncate(trimmed(&low).len());
        Self { kernel, words, degree, low }
    }

    /// The degree of T plus one.
    fn low_len(&self) -> usize {
        Backend::from(self.kernel).len(&self.low)
    }

    /// Whether two folds reduce a product.
    fn folds(&self) -> bool {
        2 * self.low_len() <= self.degree + 2
    }

    /// The bits of a residue in its last four words.
    fn last_vector_mask(&self) -> [u64; 4] {
        let bits = ((self.degree - 1) % 256 + 1) as u32;
        [0, 64, 128, 192].map(|start| !u64::MAX.unbounded_shl(bits.saturating_sub(start)))
    }

    /// For a degree up to 32, the remainder of a word.
    fn remainder(&self, word: u64) -> u64 {
        (self.degree..64)
            .rev()
            .fold(word, |word, bit| word ^ ((word >> bit & 1) * (self.words[0] << (bit - self.degree))))
    }

    /// Writes μ, with K the bits of `out`.
    fn reciprocal(&self, out: &mut [u64]) {
        let (kernel, len) = (self.kernel, 64 * out.len() + 1);
        let series = kernel.inverse_series(&kernel.reversed(self.words, self.degree + 1), len);
        copy_padded(out, &kernel.reversed(&series, len));
    }
}

/// The dedicated arithmetic for a modulus, if there is any.
pub(super) fn small_ring<I: Isa>(isa: I, modulus: &Modulus) -> Option<Box<dyn SmallRing>> {
    // Up to there, or for a T of one lane, the unrolled products beat the shifts.
    let long = modulus.degree > 1024 || modulus.degree > 512 && modulus.low.len() > 2;
    if let Some(ring) = long.then(|| SparseRing::new(isa, modulus)).flatten() {
        return Some(Box::new(ring));
    }
    Some(match modulus.degree {
        ..=64 => Box::new(LaneRing::<I, 1>::new(isa, modulus)),
        65..=128 => Box::new(LaneRing::<I, 2>::new(isa, modulus)),
        129..=256 => Box::new(VectorRing::<I, 1>::new(isa, modulus)),
        257..=512 => Box::new(VectorRing::<I, 2>::new(isa, modulus)),
        513..=768 => Box::new(VectorRing::<I, 3>::new(isa, modulus)),
        769..=1024 => Box::new(VectorRing::<I, 4>::new(isa, modulus)),
        _ => Box::new(DenseRing::new(isa, modulus)?),
    })
}

/// Σ x_i y_i into `out`, unless a factor is longer than the unrolled products.
pub(super) fn sum_of_products<I: Isa>(isa: I, out: &mut [u64], xs: (&[u64], usize), ys: (&[u64], usize)) -> bool {
    match xs.1.max(ys.1) {
        words @ ..=2 if xs.1 == ys.1 => copy_padded(out, &lane_ring::sum_of_products(isa, xs.0, ys.0, words)),
        ..=4 => vectors::sum_of_products::<I, 1>(isa, out, xs, ys),
        5..=8 => vectors::sum_of_products::<I, 2>(isa, out, xs, ys),
        9..=12 => vectors::sum_of_products::<I, 3>(isa, out, xs, ys),
        13..=16 => vectors::sum_of_products::<I, 4>(isa, out, xs, ys),
        _ => return false,
    }
    true
}
