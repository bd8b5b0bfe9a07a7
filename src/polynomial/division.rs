//! Euclidean division: classical for short quotients or divisors, else by Newton's iteration.

use super::short::{Short, ShortDivisor};
use super::{Multiplier, Polynomial};
use crate::kernel::Scratch;
use crate::thresholds::POLYNOMIAL_CLASSICAL_DIVISION_LEN;
use crate::thresholds::factoring::{SHORT_DIVISOR_DEGREE, SHORT_OPERATION_PRODUCTS};
use crate::{Element, Error, Result};
use num_bigint::BigUint;

impl Polynomial {
    /// The inverse of the leading coefficient. Only a reducible unchecked modulus leaves a non-zero
    /// one without inverse; 1 then stands in, and divisions still lower the degree.
    pub(super) fn leading_inverse(&self) -> Element {
        self.leading_coefficient().inverse().unwrap_or_else(|_| self.field.one())
    }

    /// The first `len` terms of 1/rev(self), for a non-zero polynomial.
    pub(crate) fn reciprocal_series(&self, len: usize) -> Self {
        if len <= 1 {
            return self.leading_inverse().into();
        }
        // Newton: g gains the terms of -g·(rev·g - 1).
        let (half, used) = (len.div_ceil(2), len.min(self.len()));
        let mut series = self.reciprocal_series(half);
        let error = self.shift_right(self.len() - used).reversed(used).mul_range(&series, half..len);
        let correction = series.mul_range(&error, 0..len - half);
        series.add_multiple(&correction, self.field.characteristic() - 1, half);
        series
    }

    /// Replaces self by its remainder by a non-zero divisor over the same field; returns the quotient.
    pub(crate) fn reduce_by(&mut self, divisor: &Self) -> Self {
        let (degree, len) = (divisor.len() - 1, (self.len() + 1).saturating_sub(divisor.len()));
        if len == 0 {
            return Self::zero(&self.field);
        }
        if len.saturating_mul(divisor.words.len()) <= SHORT_OPERATION_PRODUCTS
            && let Some(field) = Short::of(&self.field)
        {
            return ShortDivisor::new(field, divisor).reduce(self);
        }
        if len.min(degree) <= self.field.backend().pick(POLYNOMIAL_CLASSICAL_DIVISION_LEN) {
            return self.reduce_classically(divisor, len);
        }
        if len > 4 * degree {
            return Divisor::new(divisor).reduce(self);
        }
        let quotient =
            self.shift_right(degree).mul_range(&divisor.reciprocal_series(len).reversed(len), len - 1..2 * len - 1);
        *self = self.slice(0, degree) - quotient.mul_range(divisor, 0..degree);
        quotient
    }

    fn reduce_classically(&mut self, divisor: &Self, len: usize) -> Self {
        let (ring, degree) = (divisor.field.ring(), divisor.len() - 1);
        let (words, inverse) = (ring.words, divisor.leading_inverse());
        let (mut quotient, mut negated) = (vec![0; len * words], Scratch::dirty(words));
        for (i, term) in quotient.chunks_mut(words).enumerate().rev() {
            let (low, lead) = self.words[i * words..].split_at_mut(degree * words);
            ring.add_scaled(term, &lead[..words], inverse.words());
            negated.copy_from_slice(term);
            ring.kernel.negate(&mut negated);
            ring.add_scaled(low, &divisor.words[..degree * words], &negated);
        }
        self.words.truncate(degree * words);
        self.trim();
        Self::from_words(&self.field, quotient)
    }

    /// The quotient and the remainder, in O(M(L·n)).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::DivisionByZero`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let [remainder, divisor] = self.aligned(divisor)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut remainder = remainder.into_owned();
        Ok((remainder.reduce_by(&divisor), remainder))
    }

    pub(super) fn checked_quotient(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    pub(super) fn checked_remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }
}

/// A polynomial of positive degree prepared for many divisions, by Barrett's method unless it is short.
pub(crate) struct Divisor {
    pub degree: usize,
    prepared: Prepared,
}

enum Prepared {
    Short(ShortDivisor),
    /// The terms below the leading one, and ⌊X^(2·degree - 1)/divisor⌋.
    Barrett(Box<[Multiplier; 2]>),
}

impl Divisor {
    pub fn new(divisor: &Polynomial) -> Self {
        let degree = divisor.len() - 1;
        let prepared = match Short::of(&divisor.field).filter(|_| degree <= SHORT_DIVISOR_DEGREE) {
            Some(field) => Prepared::Short(ShortDivisor::new(field, divisor)),
            None => {
                let factors = [divisor.slice(0, degree), divisor.reciprocal_series(degree).reversed(degree)];
                Prepared::Barrett(factors.map(|factor| Multiplier::new(&factor, degree)).into())
            }
        };
        Self { degree, prepared }
    }

    /// Replaces a by its remainder, `degree` coefficients at a time, and returns the quotient.
    pub fn reduce(&self, a: &mut Polynomial) -> Polynomial {
        let (degree, minus_one) = (self.degree, a.field.characteristic() - 1);
        let [low, reciprocal] = match &self.prepared {
            Prepared::Short(divisor) => return divisor.reduce(a),
            Prepared::Barrett(factors) => &**factors,
        };
        let mut quotient = Polynomial::zero(&a.field);
        while a.len() > degree {
            let start = a.len().saturating_sub(2 * degree);
            let part = reciprocal.mul_range(&a.shift_right(start + degree), degree - 1..2 * degree - 1);
            a.words.truncate((start + degree) * a.field.words());
            a.trim();
            a.add_multiple(&low.mul_range(&part, 0..degree), minus_one, start);
            quotient.add_multiple(&part, 1, start);
        }
        quotient
    }

    pub fn remainder(&self, mut a: Polynomial) -> Polynomial {
        self.reduce(&mut a);
        a
    }

    pub fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.remainder(a.product(b))
    }

    pub fn pow(&self, base: &Polynomial, exponent: &BigUint) -> Polynomial {
        if let Prepared::Short(divisor) = &self.prepared
            && !base.is_zero()
        {
            return divisor.pow(base, exponent);
        }
        (0..exponent.bits()).rev().fold(Polynomial::one(&base.field), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }
}
