//! One factor, prepared for many products.

use super::Element;
use crate::{Result, ring::PreparedResidue};
use std::{
    fmt,
    ops::{Mul, MulAssign},
};

/// An element prepared to multiply many others.
///
/// Where products take an FFT, it keeps the transforms of the factor and of its quotient by the
/// modulus, which takes about two products to compute. In smaller fields it is as fast as `*`.
///
/// ```
/// let field = faast::Field::new(2, 1)?.at_height(16)?;
/// let (a, b) = (field.parse_element("x^40000 + x")?, field.parse_element("x^65000 + 1")?);
/// let by_b = b.multiplier();
/// assert_eq!(&by_b * &a, &a * &b);
/// # Ok::<(), faast::Error>(())
/// ```
///
/// # Panics
/// An operator panics if the fields do not combine; [`checked_mul`](Self::checked_mul) returns the error.
pub struct Multiplier {
    factor: Element,
    prepared: PreparedResidue,
}

impl Multiplier {
    /// Prepares a factor.
    pub fn new(factor: &Element) -> Self {
        Self { factor: factor.clone(), prepared: factor.field.ring().prepare(&factor.words) }
    }

    /// The factor.
    pub fn factor(&self) -> &Element {
        &self.factor
    }

    /// The factor times `other`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](crate::Error::FieldMismatch).
    pub fn checked_mul(&self, other: &Element) -> Result<Element> {
        let field = &other.field;
        if field.ring().prepares() && *field == self.factor.field && other.to_scalar().is_none() {
            let product = |out: &mut [u64]| field.ring().mul_prepared(out, &other.words, &self.prepared);
            Ok(field.build(|out| field.tower.in_scope(field.height, || product(out))))
        } else {
            other.checked_mul(&self.factor)
        }
    }
}

impl Element {
    /// This element, prepared for many products.
    pub fn multiplier(&self) -> Multiplier {
        Multiplier::new(self)
    }
}

impl Mul<&Element> for &Multiplier {
    type Output = Element;

    #[inline]
    #[track_caller]
    fn mul(self, other: &Element) -> Element {
        if !self.factor.field.ring().prepares() {
            return other * &self.factor;
        }
        match self.checked_mul(other) {
            Ok(product) => product,
            Err(error) => panic!("{error}"),
        }
    }
}

impl MulAssign<&Multiplier> for Element {
    #[inline]
    #[track_caller]
    fn mul_assign(&mut self, multiplier: &Multiplier) {
        *self = multiplier * &*self;
    }
}

impl fmt::Debug for Multiplier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Multiplier").field(&self.factor).finish()
    }
}
