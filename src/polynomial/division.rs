//! Euclidean division: the kernel's over F_p; otherwise classical for short quotients or divisors, else by Newton's iteration.

use super::short::ShortDivisor;
use super::{FixedFactor, Polynomial, zeros};
use crate::kernel::Scratch;
use crate::ring::Ring;
use crate::thresholds::POLYNOMIAL_CLASSICAL_DIVISION_LEN;
use crate::thresholds::factoring::SHORT_DIVISOR_WORDS;
use crate::{Element, Error, Result};
use num_bigint::BigUint;
use std::{borrow::Cow, sync::Arc};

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
        if self.field.is_prime_field() {
            let (kernel, inverse, used) = (self.field.backend(), self.leading_inverse(), len.min(self.len()));
            let reversed = self.shift_right(self.len() - used).reversed(used).times(&inverse);
            return Self::from_packed(&self.field, kernel.inverse_series(&reversed.words, len)).times(&inverse);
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
        if divisor.is_short_beside(len)
            && let Some(divisor) = ShortDivisor::new(divisor)
        {
            return divisor.reduce(self);
        }
        if self.field.is_prime_field() {
            let mut quotient = zeros(self.field.backend().words(len));
            self.field.backend().divide(&mut quotient, &mut self.words, &divisor.words);
            self.trim();
            return Self::from_packed(&self.field, quotient);
        }
        if len.min(degree) <= self.field.backend().pick(POLYNOMIAL_CLASSICAL_DIVISION_LEN) {
            return self.reduce_classically(divisor, len);
        }
        if len > 4 * degree {
            return Barrett::new(divisor).reduce(self);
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
        Self::from_packed(&self.field, quotient)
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

/// A divisor of positive degree, prepared for Barrett's method.
struct Barrett {
    degree: usize,
    /// The terms below the leading one.
    low: FixedFactor,
    /// ⌊X^(2·degree - 1)/divisor⌋.
    reciprocal: FixedFactor,
}

impl Barrett {
    fn new(divisor: &Polynomial) -> Self {
        let degree = divisor.len() - 1;
        let factors = [divisor.slice(0, degree), divisor.reciprocal_series(degree).reversed(degree)];
        let [low, reciprocal] = factors.map(|factor| FixedFactor::new(&factor, degree));
        Self { degree, low, reciprocal }
    }

    /// Replaces a by its remainder, `degree` coefficients at a time, and returns the quotient.
    fn reduce(&self, a: &mut Polynomial) -> Polynomial {
        let (degree, minus_one) = (self.degree, a.field.characteristic() - 1);
        let mut quotient = Polynomial::zero(&a.field);
        while a.len() > degree {
            let start = a.len().saturating_sub(2 * degree);
            let part = self.reciprocal.mul_range(&a.shift_right(start + degree), degree - 1..2 * degree - 1);
            a.words.truncate((start + degree) * a.field.words());
            a.trim();
            a.add_multiple(&self.low.mul_range(&part, 0..degree), minus_one, start);
            quotient.add_multiple(&part, 1, start);
        }
        quotient
    }
}

/// A polynomial of positive degree, prepared for many remainders.
pub(crate) struct Divisor {
    pub degree: usize,
    method: Method,
}

enum Method {
    Short(ShortDivisor),
    /// Over F_p.
    Ring(Arc<Ring>),
    Barrett(Box<Barrett>),
}

impl Divisor {
    pub fn new(divisor: &Polynomial) -> Self {
        let field = &divisor.field;
        let method = if field.is_prime_field() {
            Method::Ring(Ring::new(field.backend(), divisor.monic().words.into_vec()).into())
        } else {
            let short = (divisor.short_size() <= SHORT_DIVISOR_WORDS).then(|| ShortDivisor::new(divisor)).flatten();
            short.map_or_else(|| Method::Barrett(Barrett::new(divisor).into()), Method::Short)
        };
        Self { degree: divisor.len() - 1, method }
    }

    /// The ring modulo the divisor, if that is how it works.
    pub(super) fn ring(&self) -> Option<&Arc<Ring>> {
        if let Method::Ring(ring) = &self.method { Some(ring) } else { None }
    }

    /// Replaces a by its remainder.
    pub fn reduce(&self, a: &mut Polynomial) {
        match &self.method {
            _ if a.len() <= self.degree => {}
            Method::Short(divisor) => _ = divisor.reduce(a),
            Method::Ring(ring) => *a = Polynomial::from_packed(&a.field, ring.residue(&a.words)),
            Method::Barrett(divisor) => _ = divisor.reduce(a),
        }
    }

    pub fn remainder(&self, mut a: Polynomial) -> Polynomial {
        self.reduce(&mut a);
        a
    }

    pub fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        match self.ring() {
            Some(ring) => Polynomial::from_packed(&a.field, ring.product(&a.residue(ring), &b.residue(ring))),
            None => self.remainder(a.product(b)),
        }
    }

    pub fn pow(&self, base: &Polynomial, exponent: &BigUint) -> Polynomial {
        match &self.method {
            Method::Short(divisor) if !base.is_zero() => divisor.pow(base, exponent),
            Method::Ring(ring) => Polynomial::from_packed(&base.field, ring.pow(&base.residue(ring), exponent)),
            _ => (0..exponent.bits()).rev().fold(Polynomial::one(&base.field), |power, bit| {
                let square = self.mul(&power, &power);
                if exponent.bit(bit) { self.mul(&square, base) } else { square }
            }),
        }
    }
}

impl Polynomial {
    /// A polynomial over F_p, as a residue of a ring.
    pub(super) fn residue(&self, ring: &Ring) -> Cow<'_, [u64]> {
        if self.words.len() == ring.words && self.len() <= ring.degree {
            self.words[..].into()
        } else {
            ring.residue(&self.words).into()
        }
    }
}
