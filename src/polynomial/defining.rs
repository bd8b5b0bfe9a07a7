//! The polynomials that define a field.

use super::Polynomial;
use crate::Field;

impl Field {
    /// Q_k over the [`prime_field`](Self::prime_field): the minimal polynomial of the
    /// [`primitive_element`](Self::primitive_element). O(n) once the [`modulus`](Self::modulus) is built.
    pub fn primitive_polynomial(&self) -> Polynomial {
        Polynomial::from_words(&self.prime_field(), self.modulus())
    }

    /// The minimal polynomial of the [`generator`](Self::generator) over the
    /// [`ground_field`](Self::ground_field): X^p - X - α, or the modulus of a base field. O(n).
    pub fn defining_polynomial(&self) -> Polynomial {
        let Some(alpha) = self.alpha() else { return self.primitive_polynomial() };
        let (p, one) = (self.characteristic(), Polynomial::one(alpha.field()));
        let mut polynomial = Polynomial::from(-alpha);
        polynomial.add_multiple(&one, p - 1, 1);
        polynomial.add_multiple(&one, 1, p as usize);
        polynomial
    }
}
