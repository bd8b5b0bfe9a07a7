//! Arithmetic on vectors. An operation in place checks everything before it changes anything.

use super::{Cost, Vector};
use crate::kernel::Scratch;
use crate::ring::Batch;
use crate::{Element, Error, Polynomial, Result};
use num_bigint::{BigInt, Sign};
use std::{
    ops::Range,
    sync::atomic::{AtomicBool, Ordering},
};

/// An operation of [`Batch`] on two slices.
type Entrywise = fn(Batch<'_>, &mut [u64], &[u64]);

const ADD: Entrywise = |batch, xs, ys| batch.add(xs, ys);
const SUB: Entrywise = |batch, xs, ys| batch.sub(xs, ys);
const MUL: Entrywise = |batch, xs, ys| batch.mul(xs, ys);

/// Defines checked methods, each from its twin in place.
macro_rules! checked {
    ($($(#[$doc:meta])* $name:ident($other:ty) = $in_place:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self, other: &$other) -> Result<Self> {
            let mut result = self.clone();
            result.$in_place(other).map(|()| result)
        }
    )*};
}

impl Vector {
    checked! {
        /// The sums, entry by entry.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`] and [`Error::LengthMismatch`].
        checked_add(Self) = add_in_place;
        /// The differences, entry by entry.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`] and [`Error::LengthMismatch`].
        checked_sub(Self) = sub_in_place;
        /// The products, entry by entry.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`] and [`Error::LengthMismatch`].
        checked_mul(Self) = mul_in_place;
        /// The quotients, entry by entry, for four products each.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`], [`Error::LengthMismatch`] and [`Error::ZeroEntry`].
        checked_div(Self) = div_in_place;
        /// Each entry plus an element.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`].
        checked_add_scalar(Element) = add_scalar_in_place;
        /// Each entry minus an element.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`].
        checked_sub_scalar(Element) = sub_scalar_in_place;
        /// Each entry times an element.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`].
        checked_mul_scalar(Element) = mul_scalar_in_place;
        /// Each entry over an element.
        ///
        /// # Errors
        /// [`Error::FieldMismatch`] and [`Error::DivisionByZero`].
        checked_div_scalar(Element) = div_scalar_in_place;
    }

    /// Adds c·v to this vector in one pass, with no copy: the step of an erasure code or an elimination.
    ///
    /// ```
    /// use faast::{Field, Vector};
    ///
    /// let field = Field::new(7, 1)?;
    /// let mut u = Vector::from_integers(&field, &[1_u8, 2])?;
    /// u.add_multiple(&field.scalar(3), &Vector::from_integers(&field, &[1_u8, 4])?)?;
    /// assert_eq!(u.to_string(), "[4, 0]");
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::LengthMismatch`], which leave this vector as it was.
    pub fn add_multiple(&mut self, c: &Element, v: &Self) -> Result<()> {
        self.check_matches(v)?;
        let c = self.scalar(c)?;
        let scale = v.batch().scaling(c.words());
        self.update(Cost::PRODUCT, |block, range| scale(block, Some(&v.words[range])));
        Ok(())
    }

    /// The values at the entries of a polynomial over their field, by Horner's rule.
    pub(crate) fn values_of(&self, f: &Polynomial) -> Self {
        let (batch, mut values) = (self.batch(), self.clone());
        let is_scalar = self.field.characteristic() > 2 && batch.entry_bytes() >= 8;
        values.update(Cost(f.len()), |block, range| {
            if is_scalar && f.short_values(block) {
                return;
            }
            let mut terms = Scratch::dirty(block.len());
            block.fill(0);
            for term in (0..f.len()).rev().map(|i| f.term(i)) {
                batch.mul(block, &self.words[range.clone()]);
                batch.fill(&mut terms, 0..batch.entries(block.len()), term);
                batch.add(block, &terms);
            }
        });
        values
    }

    /// The squares of the entries.
    #[must_use]
    pub fn square(&self) -> Self {
        let (batch, mut squares) = (self.batch(), self.clone());
        squares.update(Cost::PRODUCT, |block, _| batch.square(block));
        squares
    }

    /// The inverses of the entries, for three products each.
    ///
    /// # Errors
    /// [`Error::ZeroEntry`], with the index of the first zero.
    pub fn inverse(&self) -> Result<Self> {
        let (batch, field) = (self.batch(), &self.field);
        if let Some(index) = batch.first_zero(&self.words).filter(|&index| index < self.len) {
            return Err(Error::ZeroEntry { index });
        }
        let (mut inverses, failed) = (self.clone(), AtomicBool::new(false));
        inverses.pad(1);
        inverses.update(Cost(3), |block, _| {
            if batch.invert(block, &|entry| field.tower.inverse(field.height(), entry)).is_none() {
                failed.store(true, Ordering::Relaxed);
            }
        });
        if failed.into_inner() { Err(Error::NotIrreducible) } else { Ok(inverses) }
    }

    /// Each entry to a power; 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::ZeroEntry`] for a negative power of zero.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        self.pow_big(&exponent.into())
    }

    /// [`pow`](Self::pow) with an exponent of any size.
    ///
    /// # Errors
    /// [`Error::ZeroEntry`] for a negative power of zero.
    pub fn pow_big(&self, exponent: &BigInt) -> Result<Self> {
        let mut powers = match exponent.sign() {
            Sign::NoSign => return Self::zeros(&self.field, self.len)?.checked_add_scalar(&self.field.one()),
            Sign::Minus => self.inverse()?,
            Sign::Plus => self.clone(),
        };
        let (batch, exponent) = (self.batch(), self.field.reduce_exponent(exponent.magnitude()));
        powers.update(Cost(exponent.bits() as usize), |block, _| batch.pow(block, &exponent));
        Ok(powers)
    }

    /// The sum of the entries.
    pub fn sum(&self) -> Element {
        let batch = self.batch();
        self.total(Cost::SUM, |range| {
            let mut sum = batch.ring.zero();
            batch.add_total(&mut sum, &mut Scratch::copy_of(&self.words[range.clone()], range.len()));
            sum
        })
    }

    /// Σ u_i·v_i, with one reduction for all the products.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::LengthMismatch`].
    pub fn dot(&self, other: &Self) -> Result<Element> {
        self.check_matches(other)?;
        let batch = self.batch();
        Ok(self.total(Cost::PRODUCT, |range| batch.sum_of_products(&self.words[range.clone()], &other.words[range])))
    }

    /// The sum of what `part` makes of each block, reduced.
    fn total(&self, cost: Cost, part: impl Fn(Range<usize>) -> Vec<u64> + Sync) -> Element {
        let (field, len, block) = (&self.field, self.words.len(), self.block_words(cost));
        let parts = field
            .tower
            .threads
            .map(field.backend(), self.job(cost), len.div_ceil(block), |i| part(i * block..len.min((i + 1) * block)));
        let mut sum = vec![0; 2 * field.words()];
        parts.iter().for_each(|part| field.backend().add(&mut sum, part));
        field.build(|out| field.ring().reduce(out, &sum))
    }

    #[inline]
    pub(crate) fn check_matches(&self, other: &Self) -> Result<()> {
        if !self.field.is_identical_to(&other.field) && self.field != other.field {
            Err(Error::FieldMismatch)
        } else if self.len != other.len {
            Err(Error::LengthMismatch { left: self.len, right: other.len })
        } else {
            Ok(())
        }
    }

    fn combine(&mut self, other: &Self, cost: Cost, operation: Entrywise) -> Result<()> {
        self.check_matches(other)?;
        let batch = other.batch();
        self.update(cost, |block, range| operation(batch, block, &other.words[range]));
        Ok(())
    }

    fn translate(&mut self, c: &Element, operation: Entrywise) -> Result<()> {
        let c = self.scalar(c)?;
        let batch = c.field().ring().batch();
        let repeated = batch.repeat(c.words(), self.block_words(Cost::SUM));
        self.update(Cost::SUM, |block, _| operation(batch, block, &repeated));
        Ok(())
    }

    pub(super) fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.combine(other, Cost::SUM, ADD)
    }

    pub(super) fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.combine(other, Cost::SUM, SUB)
    }

    pub(super) fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        self.combine(other, Cost::PRODUCT, MUL)
    }

    pub(super) fn div_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_matches(other)?;
        self.mul_in_place(&other.inverse()?)
    }

    pub(super) fn add_scalar_in_place(&mut self, c: &Element) -> Result<()> {
        self.translate(c, ADD)
    }

    pub(super) fn sub_scalar_in_place(&mut self, c: &Element) -> Result<()> {
        self.translate(c, SUB)
    }

    pub(super) fn mul_scalar_in_place(&mut self, c: &Element) -> Result<()> {
        let c = self.scalar(c)?;
        let scale = c.field().ring().batch().scaling(c.words());
        self.update(Cost::PRODUCT, |block, _| scale(block, None));
        Ok(())
    }

    pub(super) fn div_scalar_in_place(&mut self, c: &Element) -> Result<()> {
        self.mul_scalar_in_place(&self.scalar(c)?.inverse()?)
    }

    pub(super) fn negate(&mut self) {
        if self.field.characteristic() != 2 {
            let field = self.field.clone();
            self.update(Cost::SUM, |block, _| {
                let entries = Scratch::copy_of(block, block.len());
                block.fill(0);
                field.ring().batch().sub(block, &entries);
            });
        }
    }
}
