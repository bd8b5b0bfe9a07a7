//! Vélu's formulas from a kernel polynomial, in any characteristic.
//!
//! Over the abscissae x_Q of the kernel, write S_k\[F\] = Σ F(x_Q)/(x - x_Q)^k. The isogeny is
//!
//! ```text
//! X = x + S_1[v] + S_2[u]
//! 2Y + a1·X + a3 = (2y + a1·x + a3)·X'
//! ```
//!
//! with Vélu's u_Q and v_Q. For p = 2 the second line leaves Y open, and
//!
//! ```text
//! Y = X'·y + (a1·x + a3)·S_3[u] + a1·S_1[v] + S_2[w]
//! ```
//!
//! with w_Q = a1·u_Q + v_Q·y_Q + g^x_Q·g^y_Q, which depends on x_Q alone.

use super::{Curve, Isogeny, RationalMaps, curve::polynomial};
use crate::{Element, Error, Polynomial, Result};

/// The numerator of S_1\[f\], over the monic polynomial of the x_Q.
fn first_sum(f: &Polynomial, roots: &Polynomial) -> Polynomial {
    f * roots.derivative() % roots
}

/// The sum of the roots of a monic polynomial, and those of their squares and cubes.
fn power_sums(h: &Polynomial) -> [Element; 3] {
    let [c1, c2, c3] = [2, 3, 4].map(|i| h.len().checked_sub(i).map_or_else(|| h.field().zero(), |i| h.coefficient(i)));
    let squares = c1.square() - c2.times(2);
    let cubes = &c1 * (c2 - &squares) - c3.times(3);
    [-c1, squares, cubes]
}

/// A curve modulo a polynomial that may be a kernel. The codomain costs O(1); nothing is verified.
pub(super) struct Quotient {
    pub domain: Curve,
    pub codomain: Curve,
    pub kernel: Polynomial,
    /// The factor of the kernel polynomial for the points of order 2, and the rest of it.
    order_two: Polynomial,
    others: Polynomial,
    /// u, and the v of the other points, as polynomials in x_Q.
    u: Polynomial,
    v: Polynomial,
    /// S_1\[v\] over the points of order 2 is this over `order_two`.
    order_two_sum: Polynomial,
}

impl Quotient {
    /// For a monic polynomial over the curve's field.
    pub fn new(curve: &Curve, kernel: Polynomial) -> Result<Self> {
        let (field, [a1, a2, a3, a4, a6], [b2, b4, b6, _]) =
            (curve.field(), curve.coefficients(), curve.b_invariants());
        let (u, v) = (polynomial([b6, &b4.times(2), b2, &field.scalar(4)]), polynomial([b4, b2, &field.scalar(6)]));
        let order_two = kernel.gcd(&u)?;
        let others = if order_two.is_one() { kernel.clone() } else { &kernel / &order_two };

        // t = Σ v_Q and w = Σ u_Q + x_Q·v_Q.
        let ([s1, s2, s3], count) = (power_sums(&others), others.len() as u64 - 1);
        let mut t = s2.times(6) + b2 * &s1 + b4.times(count);
        let mut w = s3.times(10) + (b2 * s2).times(2) + (b4 * s1).times(3) + b6.times(count);
        let mut order_two_sum = Polynomial::zero(field);
        if !order_two.is_one() {
            let v_two = match field.characteristic() {
                2 => curve.cubic().derivative() + binary_ordinate(curve, &order_two).times(a1),
                _ => v.times(&field.one().over(2)),
            };
            order_two_sum = first_sum(&v_two, &order_two);
            let moments = order_two_sum.shift_left(2)? / &order_two;
            t += moments.coefficient(1);
            w += moments.coefficient(0);
        }
        let coefficients = [a1.clone(), a2.clone(), a3.clone(), a4 - t.times(5), a6 - b2 * t - w.times(7)];
        let codomain = Curve::from_coefficients(coefficients).map_err(|_| Error::NotAKernel)?;
        Ok(Self { domain: curve.clone(), codomain, kernel, order_two, others, u, v, order_two_sum })
    }

    /// The numerator and the denominator of X. By Kohel, the d other abscissae, the roots of h, add
    /// 2d·x - 2·Σ x_Q - v·h'/h - u·(h'/h)' to x.
    pub fn abscissa_map(&self) -> [Polynomial; 2] {
        let (h, count) = (&self.others, self.others.len() - 1);
        if count == 0 {
            return [Polynomial::variable(h.field()) * &self.order_two + &self.order_two_sum, self.order_two.clone()];
        }
        let (slope, square) = (h.derivative(), h * h);
        let constant = h.coefficient(count - 1).times(2);
        let numerator = polynomial([&constant, &h.field().scalar(2 * count as u64 + 1)]) * &square
            + &slope * &slope * &self.u
            - (&self.v * &slope + &self.u * slope.derivative()) * h;
        if self.order_two.is_one() {
            return [numerator, square];
        }
        [numerator * &self.order_two + &self.order_two_sum * &square, square * &self.order_two]
    }

    /// The normalised isogeny, if the polynomial is a kernel.
    pub fn unverified(self) -> Isogeny {
        let ([n, d], h, [a1, _, a3, ..]) = (self.abscissa_map(), &self.kernel, self.domain.coefficients());
        // d'/d = (h' + order_two·others')/h.
        let y_factor = n.derivative() * h - &n * (h.derivative() + &self.order_two * self.others.derivative());
        let y_offset = match h.field().characteristic() {
            2 => self.binary_offset(),
            _ => (&y_factor * self.domain.linear() - (n.times(a1) + d.times(a3)) * h).times(&h.field().one().over(2)),
        };
        let maps = RationalMaps { y_denominator: &d * h, x_numerator: n, x_denominator: d, y_factor, y_offset };
        Isogeny { domain: self.domain, codomain: self.codomain, kernel: self.kernel, maps }
    }

    /// The `y_offset` for p = 2. The sums S_2 and S_3 are Hasse derivatives of S_1.
    fn binary_offset(&self) -> Polynomial {
        let (h, a1, linear) = (&self.kernel, &self.domain.coefficients()[0], self.domain.linear());
        let on_others = |f: &Polynomial| first_sum(f, &self.others) * &self.order_two;
        let on_order_two = &self.order_two_sum * &self.others;
        let (u, v) = (on_others(&self.u), on_others(&self.v) + &on_order_two);
        let w = on_others(&(self.u.times(a1) + self.domain.cubic().derivative() * &linear))
            + on_order_two * binary_ordinate(&self.domain, &self.order_two);
        let (slope, half_second) =
            (h.derivative(), |f: &Polynomial| f.hasse_derivative(2, |i| (i as u64) * (i as u64 - 1) / 2));
        let second = |f: &Polynomial| f * &slope + f.derivative() * h;
        let third = (half_second(&u) * h + &u * half_second(h)) * h + second(&u) * &slope;
        (linear * third + (v.times(a1) * h + second(&w)) * h) / &self.order_two
    }
}

/// For p = 2, the ordinate of the point of order 2 if this is its polynomial, and 0 if this is 1.
fn binary_ordinate(curve: &Curve, order_two: &Polynomial) -> Polynomial {
    (curve.cubic() % order_two).frobenius(-1)
}

impl Isogeny {
    /// The normalised isogeny whose kernel has the roots of this squarefree polynomial as the
    /// abscissae of its non-zero points (Vélu's formulas). Any curve and any degree ℓ will do.
    /// It costs O(1) products of polynomials of degree ℓ, and one GCD if p < ℓ.
    ///
    /// # Errors
    /// [`Error::NotAKernel`] unless those points form a group, and those of [`Polynomial::coerce`].
    pub fn from_kernel(curve: &Curve, kernel_polynomial: &Polynomial) -> Result<Self> {
        let h = kernel_polynomial.coerce(curve.field())?.monic();
        h.check_len(8 * h.len() as u128)?;
        if h.is_zero() {
            return Err(Error::NotAKernel);
        }
        Quotient::new(curve, h)?.unverified().verified().ok_or(Error::NotAKernel)
    }

    /// Self, if the maps satisfy the equation of the codomain and the kernel polynomial is
    /// squarefree. They fix infinity, so they are then an isogeny, whose kernel is their set of poles.
    pub(super) fn verified(self) -> Option<Self> {
        let RationalMaps { x_numerator: n, x_denominator: d, y_factor: a, y_offset: b, y_denominator } = &self.maps;
        let ([a1, a2, a3, a4, a6], h) = (self.codomain.coefficients(), &self.kernel);
        // Times y_denominator², the equation is (a·y + b)² + linear·(a·y + b) = cubic.
        let linear = (n.times(a1) + d.times(a3)) * h;
        let cubic = ((n + d.times(a2)) * (n * n) + (n.times(a4) + d.times(a6)) * (d * d)) * (h * h / d);
        // Vélu's formulas weigh each pole by its multiplicity in d, which is below ℓ. An isogeny has
        // the weights of a squarefree h, so for p ≥ ℓ the equation leaves no other possibility.
        let squarefree =
            || h.field().characteristic() >= self.degree() || h.gcd(&h.derivative()).is_ok_and(|g| g.is_one());
        let holds = *y_denominator == d * h
            && n.len() == d.len() + 1
            && b + b + &linear == a * self.domain.linear()
            && a * a * self.domain.cubic() + (b + linear) * b == cubic
            && squarefree();
        holds.then_some(self)
    }
}
