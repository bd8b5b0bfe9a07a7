//! Products by Kronecker substitution: X becomes x^(2n-1), so that no two coefficients overlap.

use super::{Polynomial, short::routines, zeros};
use crate::euclid::Matrix;
use crate::kernel::{Fixed, FixedMatrix, Scratch, copy_padded};
use crate::thresholds::factoring::SHORT_PRIME_PRODUCT_TERMS;
use crate::thresholds::{POLYNOMIAL_CLASSICAL_PRODUCT_LEN, TINY_CLASSICAL_PRODUCT_LEN};
use crate::{Element, Field, Result};
use std::ops::Range;

/// The substitution for one field.
#[derive(Clone, Copy)]
struct Kronecker<'a>(&'a Field);

impl Kronecker<'_> {
    fn stride(self) -> usize {
        2 * self.0.degree() - 1
    }

    /// The words that `len` coefficients are packed in.
    fn words(self, len: usize) -> usize {
        self.0.backend().words((len * self.stride()).saturating_sub(self.0.degree() - 1))
    }

    /// Packs into words that are zero.
    fn pack_into(self, out: &mut [u64], polynomial: &Polynomial) {
        let kernel = self.0.backend();
        if self.0.is_prime_field() {
            return copy_padded(out, &polynomial.words);
        }
        kernel.spread(out, &polynomial.words, self.0.words(), self.stride());
    }

    fn pack(self, polynomial: &Polynomial) -> Scratch {
        let mut packed = Scratch::zeroed(self.words(polynomial.len()));
        self.pack_into(&mut packed, polynomial);
        packed
    }

    /// The `len` coefficients of a packed product, the first of which starts at degree `offset`.
    fn unpack(self, packed: &[u64], offset: usize, len: usize) -> Polynomial {
        let (kernel, ring, stride) = (self.0.backend(), self.0.ring(), self.stride());
        if self.0.is_prime_field() {
            let mut words = kernel.zeros(len);
            kernel.extract(&mut words, packed, offset, len);
            return Polynomial::from_packed(self.0, words);
        }
        let mut terms = zeros(len * ring.words);
        if !ring.small().is_some_and(|small| small.reduce_runs(&mut terms, packed, offset)) {
            let mut unreduced = Scratch::dirty(kernel.words(stride));
            for (i, out) in terms.chunks_mut(ring.words).enumerate() {
                ring.reduce(out, kernel.window(&mut unreduced, packed, offset + i * stride, stride));
            }
        }
        Polynomial::from_packed(self.0, terms)
    }

    /// The coefficients in `range` of the product whose words `mul_range(out, start)` gives.
    fn product_range(self, range: Range<usize>, mul_range: impl FnOnce(&mut [u64], usize)) -> Polynomial {
        if range.is_empty() {
            return Polynomial::zero(self.0);
        }
        let kernel = self.0.backend();
        if self.0.is_prime_field() && range.start == 0 {
            let mut words = kernel.zeros(range.end);
            mul_range(&mut words, 0);
            kernel.truncate(&mut words, range.end);
            return Polynomial::from_packed(self.0, words);
        }
        let start = range.start * self.stride() / kernel.span(1);
        let mut packed = Scratch::dirty(kernel.words(range.end * self.stride()) - start);
        mul_range(&mut packed, start);
        self.unpack(&packed, range.start * self.stride() - kernel.span(start), range.len())
    }
}

/// The part of `range` that a product of these lengths reaches.
fn clip(range: Range<usize>, a_len: usize, b_len: usize) -> Range<usize> {
    range.start..if a_len == 0 || b_len == 0 { 0 } else { range.end.min(a_len + b_len - 1) }
}

impl Polynomial {
    fn is_short(&self) -> bool {
        self.len() <= self.threshold(TINY_CLASSICAL_PRODUCT_LEN, POLYNOMIAL_CLASSICAL_PRODUCT_LEN)
    }

    /// The coefficients in `range` of self·other, over one field.
    pub(crate) fn mul_range(&self, other: &Self, range: Range<usize>) -> Self {
        let range = clip(range, self.len(), other.len());
        if range.is_empty() {
            return Self::zero(&self.field);
        }
        if self.is_short_beside(other.len())
            && let Some(routines) = routines(&self.field)
        {
            let mut product = zeros(range.len() * self.field.words());
            routines.mul_range(&mut product, &self.words, &other.words, range.start);
            return Self::from_packed(&self.field, product);
        }
        let (kronecker, kernel) = (Kronecker(&self.field), self.field.backend());
        if self.field.is_prime_field() {
            return kronecker
                .product_range(range, |out, start| kernel.mul_range(out, &self.words, &other.words, start));
        }
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_short() {
            let (ring, mut product) = (self.field.ring(), vec![0; self.words.len() + other.words.len()]);
            for i in 0..short.len() {
                ring.add_scaled(&mut product[i * ring.words..], &long.words, short.term(i));
            }
            product.truncate(range.end * ring.words);
            product.drain(..product.len().min(range.start * ring.words));
            return Self::from_packed(&self.field, product);
        }
        let packed = kronecker.pack(self);
        let other = (!std::ptr::eq(self, other)).then(|| kronecker.pack(other));
        kronecker.product_range(range, |out, start| {
            kernel.mul_range(out, &packed, other.as_deref().unwrap_or(&packed), start)
        })
    }

    /// self·other, over one field and unchecked.
    pub(crate) fn product(&self, other: &Self) -> Self {
        if !self.field.is_prime_field() || self.is_zero() || other.is_zero() {
            return self.mul_range(other, 0..usize::MAX);
        }
        let (a, b, kernel) = (&self.words[..], &other.words[..], self.field.backend());
        let mut product = zeros(a.len() + b.len() - usize::from(kernel.span(1) == 1));
        match (a.len().saturating_mul(b.len()) <= SHORT_PRIME_PRODUCT_TERMS).then(|| routines(&self.field)).flatten() {
            Some(routines) => routines.mul_range(&mut product, a, b, 0),
            None => kernel.mul_range(&mut product, a, b, 0),
        }
        Self::from_packed(&self.field, product)
    }

    /// matrix·column for each column, transforming each polynomial once.
    pub(super) fn transform_columns<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N] {
        let (entries, field) = (matrix.as_flattened(), &matrix[0][0].field);
        let entry_len = entries.iter().map(Self::len).max().unwrap_or(0);
        let input_len = columns.as_flattened().iter().map(|input| input.len()).max().unwrap_or(0);
        if entries.iter().all(Self::is_short) || input_len == 0 {
            return columns.map(|[a, b]| matrix.each_ref().map(|[left, right]| left.product(a) + right.product(b)));
        }
        let kronecker = Kronecker(field);
        let pack_all = |polynomials: &[&Self], words: usize| {
            let mut packed = vec![0; polynomials.len() * words];
            packed
                .chunks_mut(words)
                .zip(polynomials)
                .for_each(|(out, polynomial)| kronecker.pack_into(out, polynomial));
            packed
        };
        let (entry_words, input_words) = (kronecker.words(entry_len), kronecker.words(input_len));
        let entries = pack_all(&entries.iter().collect::<Vec<_>>(), entry_words);
        let matrix = FixedMatrix::new(field.backend(), entries, 2, entry_words, input_words);
        columns.map(|column| {
            let outputs = matrix.apply(&pack_all(&column, input_words));
            let (top, bottom) = outputs.split_at(matrix.output_words());
            [top, bottom].map(|packed| kronecker.unpack(packed, 0, entry_len + input_len - 1))
        })
    }

    /// self·other, in O(M(L·n)).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](crate::Error::FieldMismatch) and [`Error::LimitExceeded`](crate::Error::LimitExceeded).
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        if !self.field.is_identical_to(&other.field) {
            let [a, b] = self.aligned(other)?;
            return a.product_within_limits(&b);
        }
        self.product_within_limits(other)
    }

    #[inline]
    fn product_within_limits(&self, other: &Self) -> Result<Self> {
        // The words bound the lengths, and are quicker to count.
        if self.check_len(self.field.backend().span(self.words.len() + other.words.len()) as u128).is_err() {
            self.check_len((self.len() + other.len()).saturating_sub(1) as u128)?;
        }
        Ok(self.product(other))
    }

    /// The product by a constant of this field or of F_p: L products in the field.
    ///
    /// # Errors
    /// As [`checked_mul`](Self::checked_mul).
    pub fn scale(&self, factor: &Element) -> Result<Self> {
        self.checked_mul(&factor.clone().into())
    }

    /// The product by a constant of this very field.
    pub(crate) fn times(&self, factor: &Element) -> Self {
        match factor.to_scalar() {
            Some(0) => Self::zero(&self.field),
            Some(scalar) => {
                let mut product = self.clone();
                self.field.backend().scale(&mut product.words, scalar);
                product
            }
            None => self.product(&factor.clone().into()),
        }
    }

    /// self divided by its leading coefficient; 0 for zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        if crate::kernel::trimmed(self.term(self.len().saturating_sub(1))) == [1] {
            return self.clone();
        }
        self.leading_coefficient().inverse().map_or_else(|_| self.clone(), |inverse| self.times(&inverse))
    }

    /// self^exponent, for about two products of the size of the result; 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded).
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.check_len(self.degree().unwrap_or(0) as u128 * u128::from(exponent) + 1)?;
        Ok((0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::one(&self.field), |power, bit| {
            let square = power.product(&power);
            if exponent >> bit & 1 == 1 { square.product(self) } else { square }
        }))
    }
}

/// A polynomial prepared for many products.
pub(crate) struct FixedFactor {
    len: usize,
    packed: Fixed,
}

impl FixedFactor {
    /// Prepares for other factors of up to `input_len` coefficients.
    pub fn new(factor: &Polynomial, input_len: usize) -> Self {
        let kronecker = Kronecker(&factor.field);
        Self {
            len: factor.len(),
            packed: Fixed::new(factor.field.backend(), &kronecker.pack(factor), kronecker.words(input_len)),
        }
    }

    /// The coefficients in `range` of the product by `input`.
    pub fn mul_range(&self, input: &Polynomial, range: Range<usize>) -> Polynomial {
        let kronecker = Kronecker(&input.field);
        let range = clip(range, self.len, input.len());
        kronecker.product_range(range, |out, start| self.packed.mul_range(out, &kronecker.pack(input), start))
    }
}
