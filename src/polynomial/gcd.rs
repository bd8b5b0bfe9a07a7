//! Greatest common divisors and rational reconstruction, all by the half-GCD.

use super::Polynomial;
use crate::euclid::{self, Euclidean, Matrix};
use crate::thresholds::{POLYNOMIAL_EUCLID_STEPS, TINY_EUCLID_STEPS};
use crate::{Error, Result};

impl Euclidean for Polynomial {
    fn len(&self) -> usize {
        Self::len(self)
    }

    fn identity(&self) -> Matrix<Self> {
        [[1, 0], [0, 1]].map(|row| row.map(|entry| self.field.scalar(entry).into()))
    }

    fn cut(&self, at: usize) -> (Self, Self) {
        (self.slice(0, at), self.shift_right(at))
    }

    fn add_shifted(&mut self, other: &Self, shift: usize) {
        self.add_multiple(other, 1, shift);
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        self.add_multiple(&a.product(b), self.field.characteristic() - 1, 0);
    }

    fn divide(&mut self, divisor: &Self) -> Self {
        self.reduce_by(divisor)
    }

    fn transform<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N] {
        Self::transform_columns(matrix, columns)
    }

    fn base_case_steps(&self) -> usize {
        self.threshold(TINY_EUCLID_STEPS, POLYNOMIAL_EUCLID_STEPS)
    }
}

impl Polynomial {
    /// [`euclid::reduce`].
    pub(super) fn remainders(
        &self,
        other: &Self,
        bound: usize,
        with_matrix: bool,
    ) -> Result<([Self; 2], Matrix<Self>)> {
        let [a, b] = self.aligned(other)?;
        if a.field.is_prime_field() {
            let (pair, matrix) = a.field.backend().remainders([&a.words, &b.words], bound);
            let wrap = |pair: [Vec<u64>; 2]| pair.map(|words| Self::from_packed(&a.field, words));
            return Ok((wrap(pair), matrix.map(wrap)));
        }
        let mut pair = [a.into_owned(), b.into_owned()];
        let matrix = euclid::reduce(&mut pair, bound, with_matrix);
        Ok((pair, matrix))
    }

    /// The monic greatest common divisor, or 0 if both are zero. O(M(L·n) log L).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let (field, kernel) = (self.field.common(&other.field)?, self.field.backend());
        if field.is_prime_field() {
            return Ok(Self::from_packed(field, kernel.gcd(&self.words, &other.words)));
        } else if let Some(gcd) = (self.field == other.field).then(|| self.short_gcd(other)).flatten() {
            return Ok(gcd);
        }
        Ok(self.remainders(other, 0, false)?.0[0].monic())
    }

    /// (g, u, v) with g the [`gcd`](Self::gcd) and u·self + v·other = g, for the u and v of least
    /// degree that Euclid's algorithm gives. O(M(L·n) log L).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let (field, shorter) = (self.field.common(&other.field)?, self.len().min(other.len()));
        if field.is_prime_field() && shorter > 1 {
            let [gcd, u, v] =
                field.backend().xgcd(&self.words, &other.words).map(|words| Self::from_packed(field, words));
            // If one divides the other, the degrees leave a choice, which is Euclid's.
            if gcd.len() < shorter {
                return Ok((gcd, u, v));
            }
        }
        let ([gcd, _], [[u, v], _]) = self.remainders(other, 0, true)?;
        Ok(match gcd.leading_coefficient().inverse() {
            Ok(inverse) => (gcd.times(&inverse), u.times(&inverse), v.times(&inverse)),
            Err(_) => (gcd, u, v),
        })
    }

    /// The inverse modulo `modulus`, by the extended GCD.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], and [`Error::DivisionByZero`] unless the modulus is non-zero and
    /// coprime to self.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self> {
        let residue = self.checked_remainder(modulus)?;
        if residue.field.is_prime_field() && modulus.len() > 1 {
            let mut inverse = vec![0; modulus.words.len()];
            let coprime = residue.field.backend().inverse_mod(&mut inverse, &residue.words, &modulus.words);
            return if coprime { Ok(Self::from_packed(&residue.field, inverse)) } else { Err(Error::DivisionByZero) };
        }
        let (gcd, _, inverse) = modulus.xgcd(&residue)?;
        if gcd.is_one() { inverse.checked_remainder(modulus) } else { Err(Error::DivisionByZero) }
    }

    /// The half-GCD: the matrix M, by rows, with M·(self, other) = (r, s) for the first two
    /// consecutive remainders of Euclid's algorithm with deg s < `bound`. They are not made monic.
    /// O(M(L·n) log L).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn half_gcd(&self, other: &Self, bound: usize) -> Result<[[Self; 2]; 2]> {
        Ok(self.remainders(other, bound, true)?.1)
    }

    /// The fraction (a, b) in lowest terms with a ≡ b·self modulo `modulus`, b monic and prime to
    /// the modulus, and degrees at most the two given. O(M(L·n) log L).
    ///
    /// # Errors
    /// [`Error::NoSuchPolynomial`] if there is none, [`Error::FieldMismatch`], and
    /// [`Error::InvalidArgument`] unless the two degrees sum to less than that of the modulus.
    pub fn rational_reconstruction(
        &self,
        modulus: &Self,
        numerator_degree: usize,
        denominator_degree: usize,
    ) -> Result<(Self, Self)> {
        if modulus.degree().is_none_or(|degree| numerator_degree.saturating_add(denominator_degree) >= degree) {
            return Err(Error::invalid("the two degrees must sum to less than the degree of the modulus"));
        }
        let residue = self.checked_remainder(modulus)?;
        let ([_, numerator], [_, [_, denominator]]) = modulus.remainders(&residue, numerator_degree + 1, true)?;
        if denominator.len() > denominator_degree + 1 || !numerator.gcd(&denominator)?.is_one() {
            return Err(Error::NoSuchPolynomial);
        }
        let inverse = denominator.leading_coefficient().inverse()?;
        Ok((numerator.times(&inverse), denominator.times(&inverse)))
    }
}
