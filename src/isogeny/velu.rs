//! Vélu's formulas from a kernel polynomial, in any characteristic.
//!
//! Over the abscissae x_Q of the kernel, write S_k\[F\] = Σ F(x_Q)/(x - x_Q)^k. The isogeny is
//!
//! ```text
//! X = x + S_1[v] + S_2[u]
//! Y = y - (2y + a1·x + a3)·S_3[u] - y·S_2[v] - a1·S_1[v] - S_2[w]
//! ```
//!
//! with Vélu's u_Q and v_Q, and w_Q = a1·u_Q - v_Q·y_Q - g^x_Q·g^y_Q, which depends on x_Q alone.

use super::{Curve, Isogeny, RationalMaps, curve::polynomial};
use crate::{Error, Polynomial, Result};

/// S_1\[F\] = numerator/h for a kernel polynomial h; the other sums are its Hasse derivatives.
struct Sum<'a> {
    numerator: Polynomial,
    h: &'a Polynomial,
}

impl Sum<'_> {
    /// Σ F(x_Q)·x_Q^power, for a power of 0 or 1: the first terms of the expansion at infinity.
    fn moment(&self, power: usize) -> Result<crate::Element> {
        Ok((self.numerator.shift_left(power + 1)? / self.h).coefficient(0))
    }

    /// h²·S_2\[F\].
    fn second(&self) -> Polynomial {
        &self.numerator * self.h.derivative() - self.numerator.derivative() * self.h
    }

    /// h³·S_3\[F\].
    fn third(&self) -> Polynomial {
        let half_second = |f: &Polynomial| f.hasse_derivative(2, |i| (i as u64) * (i as u64 - 1) / 2);
        (half_second(&self.numerator) * self.h - &self.numerator * half_second(self.h)) * self.h
            + self.second() * self.h.derivative()
    }
}

impl Isogeny {
    /// The normalised isogeny whose kernel has the roots of this squarefree polynomial as the
    /// abscissae of its non-zero points (Vélu's formulas). Any curve and any degree ℓ will do.
    /// It costs one GCD and O(1) products of polynomials of degree ℓ.
    ///
    /// # Errors
    /// [`Error::NotAKernel`] unless those points form a group, and those of [`Polynomial::coerce`].
    pub fn from_kernel(curve: &Curve, kernel_polynomial: &Polynomial) -> Result<Self> {
        let h = kernel_polynomial.coerce(curve.field())?.monic();
        h.check_len(8 * h.len() as u128)?;
        if !h.gcd(&h.derivative())?.is_one() {
            return Err(Error::NotAKernel);
        }
        let (field, [a1, a2, a3, a4, a6]) = (curve.field(), curve.coefficients());
        let ([b2, b4, ..], linear, cubic, u) =
            (curve.b_invariants(), curve.linear(), curve.cubic(), curve.two_torsion());
        let (a1_constant, slope) = (polynomial([a1]), cubic.derivative());

        // The points of order 2 have their own v and w, in terms of their ordinate.
        let order_two = h.gcd(&u)?;
        let others = &h / &order_two;
        let ordinate = match field.characteristic() {
            2 => (&cubic % &order_two).frobenius(-1),
            _ => -linear.times(&field.scalar(2).inverse()?),
        };
        let v_two = &slope - &a1_constant * &ordinate;
        let sum = |on_others: &Polynomial, on_order_two: &Polynomial| {
            let part = |f: &Polynomial, factor: &Polynomial| f * factor.derivative() % factor;
            Sum { numerator: part(on_others, &others) * &order_two + part(on_order_two, &order_two) * &others, h: &h }
        };
        let v = sum(&polynomial([&b4, &b2, &field.scalar(6)]), &v_two);
        let w = sum(&(&a1_constant * (&u - &cubic - &cubic) + &slope * &linear), &-(v_two * ordinate));
        let u = sum(&u, &Polynomial::zero(field));

        let (square, third) = (&h * &h, u.third());
        let maps = RationalMaps {
            x_numerator: (square.shift_left(1)? + &v.numerator * &h + u.second()) / &order_two,
            x_denominator: &h * &others,
            y_factor: ((&square - v.second()) * &h - &third - &third) / &order_two,
            y_offset: -(linear * third + (a1_constant * &v.numerator * &h + w.second()) * &h) / &order_two,
            y_denominator: square * &others,
        };
        let (t, w) = (v.moment(0)?, u.moment(0)? + v.moment(1)?);
        let coefficients = [a1.clone(), a2.clone(), a3.clone(), a4 - t.times(5), a6 - b2 * t - w.times(7)];
        let codomain = Curve::new(field, &coefficients).map_err(|_| Error::NotAKernel)?;
        Self { domain: curve.clone(), codomain, kernel: h.clone(), maps }.verified().ok_or(Error::NotAKernel)
    }

    /// Self, if the maps satisfy the equation of the codomain. They fix infinity, so they are then
    /// an isogeny, whose kernel is their set of poles.
    pub(super) fn verified(self) -> Option<Self> {
        let RationalMaps { x_numerator: n, x_denominator: d, y_factor: a, y_offset: b, y_denominator } = &self.maps;
        let [a1, a2, a3, a4, a6] = self.codomain.coefficients();
        // Times y_denominator², the equation is (a·y + b)² + linear·(a·y + b) = cubic.
        let linear = (n.times(a1) + d.times(a3)) * &self.kernel;
        let cubic = (((n + d.times(a2)) * n + (d * d).times(a4)) * n + (d * d * d).times(a6))
            * (&self.kernel * &self.kernel / d);
        let holds = *y_denominator == d * &self.kernel
            && n.len() == d.len() + 1
            && b + b + &linear == a * self.domain.linear()
            && a * a * self.domain.cubic() + (b + linear) * b == cubic;
        holds.then_some(self)
    }
}
