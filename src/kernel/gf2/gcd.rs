//! F_2\[X\] for the half-GCD, with its base case on machine words.

use super::Gf2;
use crate::euclid::{self, Euclidean, Matrix};
use crate::kernel::{Backend, Divider, PolyKernel, Scratch, trimmed};
use crate::thresholds::GF2_BITWISE_QUOTIENT_BITS;
use smallvec::{SmallVec, smallvec};

/// The first two words as one integer.
fn to_u128(a: &[u64]) -> u128 {
    a.iter().take(2).rev().fold(0, |value, &word| value << 64 | u128::from(word))
}

/// A polynomial without leading zero words.
#[derive(Clone)]
pub(super) struct BitPoly {
    kernel: Gf2,
    pub words: SmallVec<[u64; 4]>,
}

impl BitPoly {
    pub fn new(kernel: Gf2, words: &[u64]) -> Self {
        Self { kernel, words: SmallVec::from_slice(trimmed(words)) }
    }

    /// Applies `write` to `words` zero words.
    fn build(kernel: Gf2, words: usize, write: impl FnOnce(&mut [u64])) -> Self {
        let mut poly = Self { kernel, words: smallvec![0; words] };
        write(&mut poly.words);
        poly.trim();
        poly
    }

    fn from_u128(kernel: Gf2, value: u128) -> Self {
        Self::new(kernel, &[value as u64, (value >> 64) as u64])
    }

    fn trim(&mut self) {
        self.words.truncate(trimmed(&self.words).len());
    }

    fn add_words(&mut self, other: &[u64], shift: usize) {
        let words = other.len() + shift.div_ceil(64);
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
        self.kernel.add_shifted(&mut self.words, other, shift);
        self.trim();
    }
}

impl Euclidean for BitPoly {
    fn len(&self) -> usize {
        Backend::Packed(self.kernel).len(&self.words)
    }

    fn identity(&self) -> Matrix<Self> {
        [[1, 0], [0, 1]].map(|row| row.map(|entry| Self::new(self.kernel, &[entry])))
    }

    fn cut(&self, at: usize) -> (Self, Self) {
        let part = |start: usize, len: usize| {
            Self::build(self.kernel, len.div_ceil(64), |out| self.kernel.extract(out, &self.words, start, len))
        };
        (part(0, at), part(at, self.len().saturating_sub(at)))
    }

    fn add_shifted(&mut self, other: &Self, shift: usize) {
        self.add_words(&other.words, shift);
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        let mut product = Scratch::dirty(a.words.len() + b.words.len());
        self.kernel.mul_range(&mut product, &a.words, &b.words, 0);
        self.add_words(&product, 0);
    }

    fn divide(&mut self, divisor: &Self) -> Self {
        let (kernel, len) = (self.kernel, (self.len() + 1).saturating_sub(divisor.len()));
        Self::build(kernel, len.div_ceil(64), |quotient| {
            if divisor.len() == 1 {
                quotient.copy_from_slice(&std::mem::take(&mut self.words));
            } else if len <= GF2_BITWISE_QUOTIENT_BITS {
                while let Some(shift) = self.len().checked_sub(divisor.len()) {
                    quotient[0] |= 1 << shift;
                    self.add_shifted(divisor, shift);
                }
            } else {
                let divider = Divider::new(Backend::Packed(kernel), &divisor.words, len.min(divisor.len().max(1024)));
                *self = Self::build(kernel, divisor.words.len(), |remainder| {
                    divider.divide(Some(quotient), remainder, &self.words)
                });
            }
        })
    }

    fn transform<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N] {
        columns.map(|[a, b]| {
            matrix.each_ref().map(|[left, right]| {
                let mut sum = Self::build(a.kernel, left.words.len() + a.words.len(), |out| {
                    a.kernel.mul_range(out, &left.words, &a.words, 0);
                });
                sum.sub_product(right, b);
                sum
            })
        })
    }

    /// With this fall, [`euclid::reduce`] hands over at most 128 coefficients.
    fn base_case_steps(&self) -> usize {
        63
    }

    fn base_case(pair: &mut [Self; 2], bound: usize, matrix: Option<&mut Matrix<Self>>) {
        let kernel = pair[0].kernel;
        let [mut a, mut b] = pair.each_ref().map(|poly| to_u128(&poly.words));
        // A row holds its two entries, of degree at most 63, in the halves of an integer.
        let (mut top, mut bottom) = (1_u128, 1_u128 << 64);
        while b >> bound != 0 {
            while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
                a ^= b << shift;
                top ^= bottom << shift;
            }
            (a, b, top, bottom) = (b, a, bottom, top);
        }
        *pair = [a, b].map(|value| Self::from_u128(kernel, value));
        if let Some(matrix) = matrix {
            *matrix =
                [top, bottom].map(|row| [row as u64, (row >> 64) as u64].map(|entry| Self::new(kernel, &[entry])));
        }
    }
}

/// The first consecutive remainders of a and b that end below degree `bound`, and their matrix.
pub(super) fn remainders(
    kernel: Gf2,
    a: &[u64],
    b: &[u64],
    bound: usize,
    with_matrix: bool,
) -> ([BitPoly; 2], Matrix<BitPoly>) {
    let mut pair = [BitPoly::new(kernel, a), BitPoly::new(kernel, b)];
    let matrix = euclid::reduce(&mut pair, bound, with_matrix);
    (pair, matrix)
}
