//! Division polynomials, and multiplication by n on abscissae.

use super::{Curve, curve::polynomial};
use crate::{Polynomial, Result};
use std::collections::HashMap;

/// f_n = ψ_n for odd n, and ψ_n/ψ_2 for even n.
struct DivisionPolynomials {
    /// ψ_2⁴.
    square: Polynomial,
    known: HashMap<usize, Polynomial>,
}

impl DivisionPolynomials {
    fn new(curve: &Curve) -> Self {
        let ([b2, b4, b6, b8], field) = (curve.b_invariants(), curve.field());
        let third = polynomial([&b8, &b6.times(3), &b4.times(3), &b2, &field.scalar(3)]);
        let (constant, linear) = (&b4 * &b8 - b6.square(), &b2 * &b8 - &b4 * &b6);
        let fourth =
            polynomial([&constant, &linear, &b8.times(10), &b6.times(10), &b4.times(5), &b2, &field.scalar(2)]);
        let first = [Polynomial::zero(field), Polynomial::one(field), Polynomial::one(field), third, fourth];
        Self { square: curve.two_torsion() * curve.two_torsion(), known: first.into_iter().enumerate().collect() }
    }

    fn get(&mut self, n: usize) -> Polynomial {
        if let Some(known) = self.known.get(&n) {
            return known.clone();
        }
        let m = n / 2;
        let [before, middle, after, last] = [m - 1, m, m + 1, m + 2].map(|i| self.get(i));
        let f = if n % 2 == 1 {
            let (left, right) = (last * &middle * &middle * middle, before * &after * &after * after);
            if m.is_multiple_of(2) { left * &self.square - right } else { left - right * &self.square }
        } else {
            middle * (last * &before * before - self.get(m - 2) * &after * after)
        };
        self.known.insert(n, f.clone());
        f
    }
}

/// x(n·P) = numerator/denominator = x - ψ_(n-1)·ψ_(n+1)/ψ_n².
pub(super) struct Multiplication {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
    /// f_n, whose roots are the abscissae of the points of order dividing n but not 2.
    pub division_polynomial: Polynomial,
}

impl Curve {
    pub(super) fn multiplication(&self, n: usize) -> Result<Multiplication> {
        let (x, two_torsion) = (Polynomial::variable(self.field()), self.two_torsion());
        x.check_len((n as u128 + 2).pow(2))?;
        let mut polynomials = DivisionPolynomials::new(self);
        let (f, neighbours) = (polynomials.get(n), polynomials.get(n - 1) * polynomials.get(n + 1));
        let (denominator, offset) =
            if n % 2 == 1 { (&f * &f, neighbours * two_torsion) } else { (&f * &f * two_torsion, neighbours) };
        Ok(Multiplication { numerator: x * &denominator - offset, denominator, division_polynomial: f })
    }
}
