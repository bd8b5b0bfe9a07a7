//! Polynomials over any field of a lattice (section 2.1).

mod composition;
mod defining;
mod division;
mod extension;
mod factor;
mod gcd;
mod minimal;
mod named;
mod product;
mod recurrence;
mod roots;
mod short;
mod terms;

pub(crate) use composition::Composition;
pub(crate) use division::Divisor;
pub use factor::Factorization;
pub(crate) use factor::Frobenius;
pub use minimal::MinimalPolynomials;
pub use named::NamedTower;
pub(crate) use product::FixedFactor;

use crate::field::{binary_operator, negation};
use crate::kernel::{trimmed, zero_words};
use crate::thresholds::{PerKernel, TINY_FIELD_DEGREE};
use crate::{Element, Field, Result};
use rand_core::Rng;
use std::{borrow::Cow, fmt};

/// A polynomial in one variable over a [`Field`]. Its coefficients lie end to end in one allocation. Over F_p they
/// are as dense as those of an element: a bit each for p = 2.
///
/// Costs use L for the number of coefficients and n for the degree of the field. A product is one
/// product in F_p\[X\] by Kronecker substitution, and costs O(M(L·n)).
///
/// # Operators
/// `+`, `-`, `*`, `/`, `%` and their assigning forms take values or references. The two fields must
/// be equal, or one must be the prime field of the other. Polynomials over different fields compare
/// unequal.
///
/// # Panics
/// An operator panics where its twin returns an error: [`checked_add`](Self::checked_add),
/// [`checked_sub`](Self::checked_sub), [`checked_mul`](Self::checked_mul) or [`div_rem`](Self::div_rem).
#[derive(PartialEq, Eq, Hash)]
pub struct Polynomial {
    field: Field,
    /// See `terms.rs`.
    words: Words,
}

/// The shortest polynomials need no allocation.
type Words = smallvec::SmallVec<[u64; 8]>;

/// `len` zero words.
#[inline]
fn zeros(len: usize) -> Words {
    if len <= 8 { Words::from_buf_and_len([0; 8], len) } else { zero_words(len).into() }
}

impl Clone for Polynomial {
    #[inline]
    fn clone(&self) -> Self {
        Self { field: self.field.clone(), words: Words::from_slice(&self.words) }
    }
}

impl Polynomial {
    /// One threshold over a tiny field, and another over the rest.
    fn threshold(&self, tiny: PerKernel, other: PerKernel) -> usize {
        let kernel = self.field.backend();
        kernel.pick(if self.field.degree() <= kernel.pick(TINY_FIELD_DEGREE) { tiny } else { other })
    }

    /// The polynomial with these coefficients, lowest degree first, coerced to `field`.
    ///
    /// # Errors
    /// Those of [`Element::coerce`].
    pub fn new(field: &Field, coefficients: &[Element]) -> Result<Self> {
        let mut words = vec![0; coefficients.len() * field.words()];
        for (out, coefficient) in words.chunks_mut(field.words()).zip(coefficients) {
            coefficient.field().check_related(field)?;
            coefficient.field().coerce_words(out, coefficient.words(), field)?;
        }
        Ok(Self::from_terms(field, words))
    }

    /// The polynomial with these integer coefficients modulo p, lowest degree first.
    pub fn from_scalars(field: &Field, coefficients: &[u64]) -> Self {
        if field.is_prime_field() {
            return Self::from_packed(field, field.backend().pack(coefficients));
        }
        let nmod = field.backend().nmod();
        Self::from_fn(field, coefficients.len(), |i, out| out[0] = nmod.reduce(coefficients[i]))
    }

    /// 0.
    pub fn zero(field: &Field) -> Self {
        Self::from_packed(field, Words::new())
    }

    /// 1.
    pub fn one(field: &Field) -> Self {
        field.one().into()
    }

    /// X.
    pub fn variable(field: &Field) -> Self {
        Self::from_scalars(field, &[0, 1])
    }

    /// A uniformly random polynomial of degree below `len`.
    pub fn random<R: Rng + ?Sized>(field: &Field, len: usize, rng: &mut R) -> Self {
        Self::from_fn(field, len, |_, out| out.copy_from_slice(field.random(rng).words()))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        trimmed(&self.words) == [1]
    }

    /// The coefficient of X^i. O(n).
    pub fn coefficient(&self, i: usize) -> Element {
        if i < self.len() { self.field.wrap(self.term(i)) } else { self.field.zero() }
    }

    /// The coefficients, lowest degree first, without trailing zeros. O(L·n).
    pub fn coefficients(&self) -> Vec<Element> {
        (0..self.len()).map(|i| self.coefficient(i)).collect()
    }

    /// The coefficient of highest degree; 0 for zero.
    pub fn leading_coefficient(&self) -> Element {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The coefficients as residues modulo p, if they all lie in F_p. O(L·n).
    pub fn to_scalars(&self) -> Option<Vec<u64>> {
        let kernel = self.field.backend();
        if self.field.is_prime_field() {
            return Some(kernel.unpack(&self.words, self.len()));
        }
        self.words.chunks(self.field.words()).map(|c| (kernel.len(c) <= 1).then(|| c[0])).collect()
    }

    /// Fails if a result of `len` coefficients over this field would pass the limits.
    #[inline]
    pub(crate) fn check_len(&self, len: u128) -> Result<()> {
        self.field.limits().check_polynomial_over(self.field.backend(), len, self.field.degree())
    }

    /// Sets the coefficient of X^i to `value`, coerced to the field. O(n) below the degree.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded), and those of [`Element::coerce`].
    pub fn set_coefficient(&mut self, i: usize, value: &Element) -> Result<()> {
        let value = value.coerce(&self.field)?;
        if i >= self.len() {
            if value.is_zero() {
                return Ok(());
            }
            self.check_len(i as u128 + 1)?;
        }
        self.set_term(i, value.words());
        Ok(())
    }

    /// The same polynomial over a field above, below or isomorphic to its own: L coercions.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded), and those of [`Element::coerce`].
    pub fn coerce(&self, field: &Field) -> Result<Self> {
        self.field.check_related(field)?;
        if field.degree() == self.field.degree() {
            return Ok(Self::from_packed(field, Words::from_slice(&self.words)));
        }
        if field.degree() > self.field.degree() {
            field.limits().check_polynomial(self.len() as u128, field.words())?;
        }
        let mut words = vec![0; self.len() * field.words()];
        for (i, out) in words.chunks_mut(field.words()).enumerate() {
            self.field.coerce_words(out, self.term(i), field)?;
        }
        Ok(Self::from_terms(field, words))
    }

    pub(crate) fn over(&self, field: &Field) -> Result<Cow<'_, Self>> {
        Ok(if self.field == *field { Cow::Borrowed(self) } else { Cow::Owned(self.coerce(field)?) })
    }

    /// Both operands over the field in which they combine.
    #[inline]
    fn aligned<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        if self.field.is_identical_to(&other.field) {
            return Ok([Cow::Borrowed(self), Cow::Borrowed(other)]);
        }
        let field = self.field.common(&other.field)?;
        Ok([self.over(field)?, other.over(field)?])
    }

    fn add_aligned(&mut self, other: &Self, c: u64) -> Result<()> {
        if self.field.is_identical_to(&other.field) {
            self.add_multiple(other, c, 0);
            return Ok(());
        }
        let field = self.field.common(&other.field)?.clone();
        let other = other.over(&field)?;
        if self.field != field {
            *self = self.coerce(&field)?;
        }
        self.add_multiple(&other, c, 0);
        Ok(())
    }

    fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_aligned(other, 1)
    }

    fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_aligned(other, self.field.characteristic() - 1)
    }

    fn negate(&mut self) {
        self.field.backend().negate(&mut self.words);
    }

    /// self + other, in O(L·n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](crate::Error::FieldMismatch).
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        let mut sum = self.clone();
        sum.add_in_place(other).map(|()| sum)
    }

    /// self - other, in O(L·n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](crate::Error::FieldMismatch).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        let mut difference = self.clone();
        difference.sub_in_place(other).map(|()| difference)
    }

    /// self·X^shift, in O(L·n).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded).
    pub fn shift_left(&self, shift: usize) -> Result<Self> {
        let mut shifted = Self::zero(&self.field);
        if !self.is_zero() {
            self.check_len(self.len() as u128 + shift as u128)?;
            shifted.add_multiple(self, 1, shift);
        }
        Ok(shifted)
    }

    /// The quotient by X^shift, in O(L·n).
    #[must_use]
    pub fn shift_right(&self, shift: usize) -> Self {
        self.slice(shift, usize::MAX)
    }

    /// The derivative, in O(L·n).
    #[must_use]
    pub fn derivative(&self) -> Self {
        if self.field.is_prime_field() && !self.field.backend().runs_on_flint() {
            return Self::from_packed(&self.field, self.field.backend().derivative(&self.words));
        }
        let mut derivative = self.shift_right(1);
        self.field.backend().weigh(&mut derivative.words, self.field.words());
        derivative.trim();
        derivative
    }

    /// Σ binomial(i)·c_i·X^(i-order).
    pub(crate) fn hasse_derivative(&self, order: usize, binomial: impl Fn(usize) -> u64) -> Self {
        let kernel = self.field.backend();
        Self::from_fn(&self.field, self.len().saturating_sub(order), |i, out| {
            kernel.add_multiple(out, self.term(i + order), kernel.nmod().reduce(binomial(i + order)));
        })
    }

    /// [`Element::frobenius`] on each coefficient.
    #[must_use]
    pub fn frobenius(&self, n: i64) -> Self {
        let (field, mut image) = (&self.field, self.clone());
        let n = field.frobenius_exponent(n);
        if n > 0 {
            image.words.chunks_mut(field.words()).for_each(|c| field.tower.frobenius(field.height(), c, n));
        }
        image
    }
}

/// The constant polynomial.
impl From<Element> for Polynomial {
    fn from(constant: Element) -> Self {
        Self::from_packed(constant.field(), Words::from_slice(constant.words()))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len()).map(|i| self.coefficient(i).coefficients())).finish()?;
        write!(f, " over {}", self.field)
    }
}

binary_operator!(Polynomial, Add, add, AddAssign, add_assign, checked_add, add_in_place);
binary_operator!(Polynomial, Sub, sub, SubAssign, sub_assign, checked_sub, sub_in_place);
binary_operator!(Polynomial, Mul, mul, MulAssign, mul_assign, checked_mul);
binary_operator!(Polynomial, Div, div, DivAssign, div_assign, checked_quotient);
binary_operator!(Polynomial, Rem, rem, RemAssign, rem_assign, checked_remainder);
negation!(Polynomial);
