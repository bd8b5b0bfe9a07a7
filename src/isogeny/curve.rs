//! Elliptic curves in general Weierstrass form, and their invariants.

use crate::{Element, Error, Field, Polynomial, Result};
use std::{fmt, sync::Arc};

/// The elliptic curve y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Curve(Arc<Invariants>);

#[derive(PartialEq, Eq, Hash)]
struct Invariants {
    a: [Element; 5],
    b: [Element; 4],
    c: [Element; 2],
    discriminant: Element,
}

/// The polynomial with these coefficients, which lie in one field.
pub(super) fn polynomial<const N: usize>(coefficients: [&Element; N]) -> Polynomial {
    Polynomial::from_terms(coefficients[0].field(), coefficients.map(Element::words).concat())
}

impl Curve {
    /// The curve with the coefficients \[a1, a2, a3, a4, a6\], coerced to `field`.
    ///
    /// # Errors
    /// [`Error::SingularCurve`], and those of [`Element::coerce`].
    pub fn new(field: &Field, coefficients: &[Element; 5]) -> Result<Self> {
        let mut a = coefficients.clone();
        for coefficient in &mut a {
            *coefficient = coefficient.coerce(field)?;
        }
        Self::from_coefficients(a)
    }

    /// For coefficients that lie in one field.
    pub(super) fn from_coefficients(a: [Element; 5]) -> Result<Self> {
        let [a1, a2, a3, a4, a6] = &a;
        let (a1_a3, a3_squared) = (a1 * a3, a3.square());
        let b2 = a1.square() + a2.times(4);
        let b8 = &b2 * a6 - (&a1_a3 + a4) * a4 + a2 * &a3_squared;
        let (b4, b6, b2_squared) = (a1_a3 + a4.times(2), a3_squared + a6.times(4), b2.square());
        let discriminant =
            ((&b2 * &b4).times(9) - b6.times(27)) * &b6 - &b2_squared * &b8 - (b4.square() * &b4).times(8);
        if discriminant.is_zero() {
            return Err(Error::SingularCurve);
        }
        let c = [&b2_squared - b4.times(24), (b4.times(36) - b2_squared) * &b2 - b6.times(216)];
        Ok(Self(Arc::new(Invariants { a, b: [b2, b4, b6, b8], c, discriminant })))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.0.a[0].field()
    }

    /// \[a1, a2, a3, a4, a6\].
    pub fn coefficients(&self) -> &[Element; 5] {
        &self.0.a
    }

    /// \[b2, b4, b6, b8\].
    pub(super) fn b_invariants(&self) -> &[Element; 4] {
        &self.0.b
    }

    /// \[c4, c6\].
    pub(super) fn c_invariants(&self) -> &[Element; 2] {
        &self.0.c
    }

    fn c4_cubed(&self) -> Element {
        self.0.c[0].square() * &self.0.c[0]
    }

    /// The j-invariant, for one inverse.
    pub fn j_invariant(&self) -> Element {
        // The discriminant is a unit unless an unchecked modulus is reducible.
        self.c4_cubed().checked_div(&self.0.discriminant).unwrap_or_else(|_| self.0.c[0].clone())
    }

    /// Whether the two j-invariants are equal, with no inverse.
    pub(super) fn shares_j_invariant(&self, other: &Self) -> bool {
        self.c4_cubed() * &other.0.discriminant == other.c4_cubed() * &self.0.discriminant
    }

    /// a1·X + a3, so that the equation is y² + linear·y = cubic.
    pub(super) fn linear(&self) -> Polynomial {
        polynomial([&self.0.a[2], &self.0.a[0]])
    }

    /// X³ + a2·X² + a4·X + a6.
    pub(super) fn cubic(&self) -> Polynomial {
        let [_, a2, _, a4, a6] = &self.0.a;
        polynomial([a6, a4, a2, &self.field().one()])
    }

    /// (2y + a1·x + a3)² as a polynomial in x, which vanishes on the 2-torsion.
    pub(super) fn two_torsion(&self) -> Polynomial {
        let [b2, b4, b6, _] = self.b_invariants();
        polynomial([b6, &b4.times(2), b2, &self.field().scalar(4)])
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve").field("coefficients", &self.0.a).finish()
    }
}
