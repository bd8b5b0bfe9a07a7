//! The polynomials that define a field.

use super::Polynomial;
use crate::field::Equation;
use crate::{Element, Field};

impl Field {
    /// Q_k over the [`prime_field`](Self::prime_field): the minimal polynomial of the
    /// [`primitive_element`](Self::primitive_element). O(n) once the [`modulus`](Self::modulus) is built.
    pub fn primitive_polynomial(&self) -> Polynomial {
        Polynomial::from_packed(&self.prime_field(), self.ring().modulus.clone())
    }

    /// The minimal polynomial of the [`generator`](Self::generator) over the
    /// [`ground_field`](Self::ground_field): X^p - X - α, the polynomial that it was extended by, or
    /// the modulus of a base field. O(n).
    pub fn defining_polynomial(&self) -> Polynomial {
        match self.equation() {
            None => self.primitive_polynomial(),
            Some(Equation::ArtinSchreier(alpha, _)) => Polynomial::artin_schreier(&alpha),
            Some(Equation::General(all)) => {
                Polynomial::from_fn(all[0].field(), all.len(), |i, out| out.copy_from_slice(all[i].words()))
            }
        }
    }
}

impl Polynomial {
    /// X^p - X - α.
    pub(super) fn artin_schreier(alpha: &Element) -> Self {
        let (p, one) = (alpha.field().characteristic(), Self::one(alpha.field()));
        let mut polynomial = Self::from(-alpha);
        polynomial.add_multiple(&one, p - 1, 1);
        polynomial.add_multiple(&one, 1, p as usize);
        polynomial
    }
}
