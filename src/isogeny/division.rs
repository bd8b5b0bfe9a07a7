//! Division polynomials, and multiplication by n on abscissae.

use super::{Curve, curve::polynomial};
use crate::{Polynomial, Result};
use std::collections::HashMap;

/// f_n = ψ_n for odd n, and ψ_n/ψ_2 for even n.
pub(super) struct DivisionPolynomials {
    /// ψ_2².
    two_torsion: Polynomial,
    /// ψ_2⁴.
    square: Polynomial,
    known: HashMap<usize, Polynomial>,
}

impl DivisionPolynomials {
    pub fn new(curve: &Curve) -> Self {
        let ([b2, b4, b6, b8], field) = (curve.b_invariants(), curve.field());
        let third = curve.three_torsion();
        let (constant, linear) = (b4 * b8 - b6.square(), b2 * b8 - b4 * b6);
        let fourth = polynomial([&constant, &linear, &b8.times(10), &b6.times(10), &b4.times(5), b2, &field.scalar(2)]);
        let first = [Polynomial::zero(field), Polynomial::one(field), Polynomial::one(field), third, fourth];
        let two_torsion = curve.two_torsion();
        Self { square: &two_torsion * &two_torsion, two_torsion, known: first.into_iter().enumerate().collect() }
    }

    pub fn get(&mut self, n: usize) -> Polynomial {
        if let Some(known) = self.known.get(&n) {
            return known.clone();
        }
        let m = n / 2;
        let [before, middle, after, last] = [m - 1, m, m + 1, m + 2].map(|i| self.get(i));
        let f = if n % 2 == 1 {
            let (left, right) = (&middle * &middle * (last * middle), &after * &after * (before * after));
            if m.is_multiple_of(2) { left * &self.square - right } else { left - right * &self.square }
        } else {
            middle * (&before * &before * last - &after * &after * self.get(m - 2))
        };
        self.known.insert(n, f.clone());
        f
    }

    /// The numerator and the denominator of x - x(n·P) = ψ_(n-1)·ψ_(n+1)/ψ_n², for n ≥ 1.
    pub fn offset(&mut self, n: usize) -> [Polynomial; 2] {
        let (f, neighbours) = (self.get(n), self.get(n - 1) * self.get(n + 1));
        if n % 2 == 1 { [neighbours * &self.two_torsion, &f * &f] } else { [neighbours, &f * &f * &self.two_torsion] }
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
    /// ψ_3.
    fn three_torsion(&self) -> Polynomial {
        let [b2, b4, b6, b8] = self.b_invariants();
        polynomial([b8, &b6.times(3), &b4.times(3), b2, &self.field().scalar(3)])
    }

    pub(super) fn multiplication(&self, n: usize) -> Result<Multiplication> {
        let x = Polynomial::variable(self.field());
        x.check_len((n as u128 + 2).pow(2))?;
        let mut polynomials = DivisionPolynomials::new(self);
        let [offset, denominator] = polynomials.offset(n);
        let division_polynomial = polynomials.get(n);
        Ok(Multiplication { numerator: x * &denominator - offset, denominator, division_polynomial })
    }

    /// The kernel polynomial of multiplication by n, for n prime to p.
    pub(super) fn torsion_polynomial(&self, n: usize) -> Polynomial {
        match n {
            2 => self.two_torsion(),
            3 => self.three_torsion(),
            _ if n % 2 == 1 => DivisionPolynomials::new(self).get(n),
            _ => DivisionPolynomials::new(self).get(n) * self.two_torsion(),
        }
        .monic()
    }
}
