//! Elements: making them, reading them, and their arithmetic.

use super::{Field, storage::Storage};
use crate::kernel::{is_zero, tail};
use crate::thresholds::EUCLID_INVERSE_DEGREE;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint, Sign};
use rand_core::Rng;
use std::{borrow::Cow, fmt};

/// An element of a [`Field`], held as a polynomial in x_k of degree below n.
///
/// That holds in an arbitrary tower too, so all arithmetic runs at the speed of the primitive one.
///
/// # Operators
/// `+`, `-`, `*`, `/` and their assigning forms take values or references. The two fields must be
/// equal, or one must be the prime field of the other; use [`coerce`](Self::coerce) for any other
/// pair. Elements of different fields compare unequal.
///
/// # Panics
/// An operator panics if the fields do not combine, and `/` if the divisor is zero. Each has a
/// `checked_` twin that returns the error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) field: Field,
    pub(super) words: Storage,
}

impl Field {
    /// The element with these words, which are reduced.
    #[inline]
    pub(crate) fn wrap(&self, words: impl Into<Storage>) -> Element {
        let element = Element { field: self.clone(), words: words.into() };
        debug_assert_eq!(element.words.len(), self.words());
        element
    }

    /// The element that `write` leaves in words that start as zero.
    #[inline]
    pub(crate) fn build(&self, write: impl FnOnce(&mut [u64])) -> Element {
        let mut words = Storage::zeros(self.words());
        write(&mut words);
        Element { field: self.clone(), words }
    }

    /// 0.
    pub fn zero(&self) -> Element {
        self.scalar(0)
    }

    /// 1.
    pub fn one(&self) -> Element {
        self.scalar(1)
    }

    /// The integer `value` modulo p.
    #[inline]
    pub fn scalar(&self, value: u64) -> Element {
        let (residue, len) = (self.backend().nmod().reduce(value), self.words());
        if len <= 2 {
            self.wrap(Storage::from_short((residue, 0), len))
        } else {
            self.build(|words| words[0] = residue)
        }
    }

    /// A power of a residue, whose order divides p - 1.
    fn scalar_power(&self, scalar: u64, exponent: u64) -> Element {
        let nmod = self.backend().nmod();
        self.scalar(nmod.pow(scalar, if exponent < nmod.p() { exponent } else { (exponent - 1) % (nmod.p() - 1) + 1 }))
    }

    /// Σ c_j·x_k^j. Coefficients are reduced modulo p, and more than n of them modulo Q_k.
    /// Linear up to n coefficients; each further n cost about half a product.
    ///
    /// ```
    /// let field = faast::Field::new(5, 3)?;
    /// assert_eq!(field.element(&[7, 0, 1]).to_string(), "x^2 + 2");
    /// # Ok::<(), faast::Error>(())
    /// ```
    pub fn element(&self, coefficients: &[u64]) -> Element {
        self.reduced(self.backend().pack(coefficients))
    }

    /// [`element`](Self::element) for p = 2, with the coefficient of x_k^j in bit j % 64 of word j / 64.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless p = 2.
    pub fn element_from_bits(&self, bits: &[u64]) -> Result<Element> {
        if self.characteristic() != 2 {
            return Err(Error::invalid("packed bits are for p = 2 only"));
        }
        let (len, mut source) = (64 * bits.len(), bits.iter().copied());
        let mut words = self.backend().zeros(len);
        self.backend().fill_from_bits(&mut words, len, || source.next().unwrap_or(0));
        Ok(self.reduced(words))
    }

    fn reduced(&self, mut words: Vec<u64>) -> Element {
        if self.backend().len(&words) > self.degree() {
            return self.wrap(self.ring().residue(&words));
        }
        words.resize(self.words(), 0);
        self.wrap(words)
    }

    /// An exponent of at most about n digits that gives the same powers; zero only for zero.
    pub(crate) fn reduce_exponent<'a>(&self, exponent: &'a BigUint) -> Cow<'a, BigUint> {
        if exponent.bits() > self.degree() as u64 * u64::from(self.characteristic().ilog2()) {
            Cow::Owned((exponent - 1_u32) % (self.cardinality() - 1_u32) + 1_u32)
        } else {
            Cow::Borrowed(exponent)
        }
    }

    /// x_k, which generates the field over F_p; 1 in F_p itself.
    ///
    /// It need not generate the multiplicative group, which is what Sage and galois mean by this name.
    pub fn primitive_element(&self) -> Element {
        self.element(&[0, 1])
    }

    /// The root of the [`defining_polynomial`](Self::defining_polynomial) that generates this field
    /// over its [`ground_field`](Self::ground_field). O(p·n log n).
    pub fn generator(&self) -> Element {
        let Some(branch) = self.branch() else { return self.primitive_element() };
        self.build(|out| self.tower.generator(&branch.basis, out))
    }

    /// A uniformly random element, in O(n). The same generator gives the same element on every kernel.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Element {
        let (kernel, p) = (self.backend(), self.characteristic());
        self.build(|words| {
            if p == 2 {
                kernel.fill_from_bits(words, self.degree(), || rng.next_u64());
            } else {
                // Lemire's method: the high word of a product, unless its low word is biased.
                let biased = p.wrapping_neg() % p;
                kernel.fill(words, self.degree(), |_| {
                    loop {
                        let product = u128::from(rng.next_u64()) * u128::from(p);
                        if product as u64 >= biased {
                            break (product >> 64) as u64;
                        }
                    }
                });
            }
        })
    }
}

impl Element {
    /// The field that this element belongs to.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.field
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    /// The coefficients on the powers of x_k, lowest first, without trailing zeros. O(n).
    pub fn coefficients(&self) -> Vec<u64> {
        let kernel = self.field.backend();
        kernel.unpack(&self.words, kernel.len(&self.words))
    }

    /// The coefficient of x_k^j. O(1).
    pub fn coefficient(&self, j: usize) -> u64 {
        self.field.backend().get(&self.words, j)
    }

    /// For p = 2, the coefficients as [`Field::element_from_bits`] takes them, in ⌈n/64⌉ words. O(n).
    pub fn bits(&self) -> Option<Vec<u64>> {
        (self.field.characteristic() == 2).then(|| self.field.backend().bits(&self.words))
    }

    /// Whether this is 0. O(n).
    pub fn is_zero(&self) -> bool {
        is_zero(&self.words)
    }

    /// Whether this is 1. O(n).
    pub fn is_one(&self) -> bool {
        self.to_scalar() == Some(1)
    }

    /// The residue modulo p, if this element lies in F_p. O(n).
    #[inline(always)]
    pub fn to_scalar(&self) -> Option<u64> {
        (self.words[0] < self.field.characteristic() && is_zero(tail(&self.words, 1))).then(|| self.words[0])
    }

    /// self += c·other. A scalar is the first word of an element of any field.
    pub(super) fn add_multiple(&mut self, other: &Self, c: u64) -> Result<()> {
        let field = self.field.common(&other.field)?;
        if field.degree() > self.field.degree() {
            *self = field.scalar(self.words[0]);
        }
        self.field.backend().add_multiple(&mut self.words, &other.words, c);
        Ok(())
    }

    /// self ± other. Two short elements of one binary or prime field take no call.
    #[inline(always)]
    fn add_signed(&mut self, other: &Self, negative: bool) -> Result<()> {
        let (same_field, kernel) = (self.has_field_of(other), &self.field.tower.kernel);
        match (same_field, negative) {
            (true, _) if kernel.p() == 2 && self.words.xor_if_inline(&other.words) => {}
            (true, _) if self.field.degree() == 1 => {
                let (nmod, a, b) = (kernel.nmod(), self.words[0], other.words[0]);
                self.words[0] = if negative { nmod.sub(a, b) } else { nmod.add(a, b) };
            }
            (true, false) => kernel.add(&mut self.words, &other.words),
            (true, true) => kernel.sub(&mut self.words, &other.words),
            (false, _) => return self.add_multiple(other, if negative { kernel.p() - 1 } else { 1 }),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_signed(other, false)
    }

    #[inline(always)]
    pub(super) fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_signed(other, true)
    }

    pub(crate) fn negate(&mut self) {
        self.field.backend().negate(&mut self.words);
    }

    /// self times the integer c.
    pub(crate) fn times(&self, c: u64) -> Self {
        let (kernel, mut product) = (self.field.backend(), self.clone());
        kernel.scale(&mut product.words, kernel.nmod().reduce(c));
        product
    }

    /// self + other, in O(n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    #[inline]
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        let mut sum = self.clone();
        sum.add_in_place(other).map(|()| sum)
    }

    /// self - other, in O(n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        let mut difference = self.clone();
        difference.sub_in_place(other).map(|()| difference)
    }

    /// self·other, in M(n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        if self.has_field_of(other) { Ok(self.product(other)) } else { self.mixed_product(other) }
    }

    /// Whether the two fields are copies of one handle.
    #[inline(always)]
    pub(super) fn has_field_of(&self, other: &Self) -> bool {
        self.field.is_identical_to(&other.field)
    }

    /// self·other in one field. Short words go straight to their ring.
    #[inline]
    pub(super) fn product(&self, other: &Self) -> Self {
        match self.short_product(other) {
            Some((words, len)) => Self { field: self.field.clone(), words: Storage::from_short(words, len) },
            None => self.longer_product(other),
        }
    }

    /// The words of self·other in one field, if they are one or two.
    #[inline(always)]
    fn short_product(&self, other: &Self) -> Option<((u64, u64), usize)> {
        let ((a, len), (b, _)) = self.words.short().zip(other.words.short())?;
        Some((self.field.ring().small()?.mul_short(a, b, len), len))
    }

    fn longer_product(&self, other: &Self) -> Self {
        let (Storage::Inline { .. }, Storage::Inline { .. }) = (&self.words, &other.words) else {
            return self.general_product(other);
        };
        let (field, ring) = (self.field.clone(), self.field.ring());
        Self {
            field,
            words: self.words.like(
                #[inline(always)]
                |out| ring.mul(out, &self.words, &other.words),
            ),
        }
    }

    fn mixed_product(&self, other: &Self) -> Result<Self> {
        let swap = self.field.common(&other.field)?.degree() > self.field.degree();
        Ok(if swap { other.general_product(self) } else { self.general_product(other) })
    }

    /// self·other, where the other factor lies in the same field or in F_p.
    #[inline(never)]
    fn general_product(&self, other: &Self) -> Self {
        Self { field: self.field.clone(), words: self.words.like(|out| self.write_product(out, other)) }
    }

    fn write_product(&self, out: &mut [u64], other: &Self) {
        let ring = || self.field.ring();
        let (scalar, factor) = match (self.to_scalar(), other.to_scalar()) {
            (_, Some(c)) => (c, self),
            (Some(c), _) => (c, other),
            _ if !ring().prepares() => return ring().mul(out, &self.words, &other.words),
            _ => return self.field.tower.in_scope(self.field.height, || ring().mul(out, &self.words, &other.words)),
        };
        out.copy_from_slice(&factor.words);
        self.field.backend().scale(out, scalar);
    }

    pub(super) fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        if !self.has_field_of(other) {
            *self = self.checked_mul(other)?;
        } else if let Some((words, len)) = self.short_product(other) {
            self.words = Storage::from_short(words, len);
        } else {
            self.words = self.words.like(|out| self.write_product(out, other));
        }
        Ok(())
    }

    /// self/other: an inverse and a product.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::DivisionByZero`].
    pub fn checked_div(&self, other: &Self) -> Result<Self> {
        self.field.common(&other.field)?;
        self.checked_mul(&other.inverse()?)
    }

    /// self², for less than a product.
    #[must_use]
    #[inline]
    pub fn square(&self) -> Self {
        self.product(self)
    }

    /// 1/self: O(M(n) log p) through the norms, and an extended GCD in the base field.
    ///
    /// ```
    /// let aes = faast::Field::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
    /// let a = aes.parse_element("x^6 + x^4 + x + 1")?;
    /// assert_eq!(a.inverse()?.to_string(), "x^7 + x^6 + x^3 + x");
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn inverse(&self) -> Result<Self> {
        let field = &self.field;
        match self.to_scalar() {
            Some(0) => return Err(Error::DivisionByZero),
            Some(scalar) => return Ok(field.scalar(field.backend().nmod().inv(scalar))),
            None => {}
        }
        if field.height == 0 || field.degree() <= field.backend().pick(EUCLID_INVERSE_DEGREE) {
            let (field, ring, mut found) = (field.clone(), field.ring(), false);
            let words = self.words.like(|out| found = ring.invert(out, &self.words));
            return if found { Ok(Self { field, words }) } else { Err(Error::NotIrreducible) };
        }
        field.tower.inverse(field.height, &self.words).map(|inverse| field.wrap(inverse)).ok_or(Error::NotIrreducible)
    }

    /// self^exponent, in about log |exponent| products; 0^0 is 1.
    ///
    /// ```
    /// let x = faast::Field::new(2, 8)?.generator();
    /// assert!(x.pow(255)?.is_one());
    /// assert_eq!(x.pow(-1)?, x.pow(254)?);
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of zero.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        match (self.to_scalar(), u64::try_from(exponent)) {
            (Some(scalar), Ok(exponent)) => Ok(self.field.scalar_power(scalar, exponent)),
            _ => self.pow_big(&exponent.into()),
        }
    }

    /// [`pow`](Self::pow) with an exponent of any size, which is reduced modulo p^n - 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of zero.
    pub fn pow_big(&self, exponent: &BigInt) -> Result<Self> {
        let base = if exponent.sign() == Sign::Minus { &self.inverse()? } else { self };
        Ok(base.pow_unsigned(exponent.magnitude()))
    }

    pub(crate) fn pow_unsigned(&self, exponent: &BigUint) -> Self {
        let field = &self.field;
        if let Some(scalar) = self.to_scalar() {
            let order = field.characteristic() - 1;
            let small = u64::try_from(exponent).or_else(|_| u64::try_from((exponent - 1_u32) % order + 1_u32));
            return field.scalar_power(scalar, small.unwrap_or(order));
        }
        field.wrap(
            field.tower.in_scope(field.height, || field.ring().pow(&self.words, &field.reduce_exponent(exponent))),
        )
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {}", self.coefficients(), self.field)
    }
}
