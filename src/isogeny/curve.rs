//! Elliptic curves in general Weierstrass form, and their invariants.

use crate::{Element, Error, Field, Polynomial, Result};

/// The elliptic curve y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Curve {
    coefficients: [Element; 5],
}

/// The polynomial with these coefficients, which lie in one field.
pub(super) fn polynomial<const N: usize>(coefficients: [&Element; N]) -> Polynomial {
    Polynomial::from_fn(coefficients[0].field(), N, |i, out| out.copy_from_slice(coefficients[i].words()))
}

impl Curve {
    /// The curve with the coefficients \[a1, a2, a3, a4, a6\], coerced to `field`.
    ///
    /// # Errors
    /// [`Error::SingularCurve`], and those of [`Element::coerce`].
    pub fn new(field: &Field, coefficients: &[Element; 5]) -> Result<Self> {
        let mut curve = Self { coefficients: coefficients.clone() };
        for coefficient in &mut curve.coefficients {
            *coefficient = coefficient.coerce(field)?;
        }
        if curve.discriminant().is_zero() { Err(Error::SingularCurve) } else { Ok(curve) }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.coefficients[0].field()
    }

    /// \[a1, a2, a3, a4, a6\].
    pub fn coefficients(&self) -> &[Element; 5] {
        &self.coefficients
    }

    /// \[b2, b4, b6, b8\].
    pub(super) fn b_invariants(&self) -> [Element; 4] {
        let [a1, a2, a3, a4, a6] = &self.coefficients;
        let b2 = a1.square() + a2.times(4);
        let b8 = &b2 * a6 - a1 * a3 * a4 + a2 * a3.square() - a4.square();
        [b2, a1 * a3 + a4.times(2), a3.square() + a6.times(4), b8]
    }

    /// \[c4, c6\].
    pub(super) fn c_invariants(&self) -> [Element; 2] {
        let [b2, b4, b6, _] = self.b_invariants();
        [b2.square() - b4.times(24), &b2 * (b4.times(36) - b2.square()) - b6.times(216)]
    }

    fn discriminant(&self) -> Element {
        let [b2, b4, b6, b8] = self.b_invariants();
        (&b2 * &b4 * &b6).times(9) - b2.square() * b8 - (b4.square() * &b4).times(8) - b6.square().times(27)
    }

    /// The j-invariant, for one inverse.
    pub fn j_invariant(&self) -> Element {
        let [c4, _] = self.c_invariants();
        // The discriminant is a unit unless an unchecked modulus is reducible.
        (c4.square() * &c4).checked_div(&self.discriminant()).unwrap_or(c4)
    }

    /// a1·X + a3, so that the equation is y² + linear·y = cubic.
    pub(super) fn linear(&self) -> Polynomial {
        polynomial([&self.coefficients[2], &self.coefficients[0]])
    }

    /// X³ + a2·X² + a4·X + a6.
    pub(super) fn cubic(&self) -> Polynomial {
        let [_, a2, _, a4, a6] = &self.coefficients;
        polynomial([a6, a4, a2, &self.field().one()])
    }

    /// (2y + a1·x + a3)² as a polynomial in x, which vanishes on the 2-torsion.
    pub(super) fn two_torsion(&self) -> Polynomial {
        let [b2, b4, b6, _] = self.b_invariants();
        polynomial([&b6, &b4.times(2), &b2, &self.field().scalar(4)])
    }
}
