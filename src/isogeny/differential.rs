//! The normalised isogeny from its differential equation, after Bostan, Morain, Salvy and Schost,
//! "Fast algorithms for computing isogenies between elliptic curves".
//!
//! Let I be the map of abscissae onto y² = x³ + A·x + B, the short model of the codomain, and
//! 4x³·g(1/x) the two-torsion polynomial of the domain. Then T(t) = 1/I(1/t) satisfies
//!
//! ```text
//! t·g·T'² = T + A·T³ + B·T⁴,   T = t + O(t²)
//! ```

use super::series::{self, product};
use super::{Curve, Phase, curve::polynomial};
use crate::isogeny::Progress;
use crate::progress::Watch;
use crate::{Element, Polynomial, Result};

/// The equation from one curve to the curve with given invariants c4 and c6, for p ≥ 5.
struct Equation {
    g: Polynomial,
    a: Element,
    b: Element,
}

impl Equation {
    fn new(domain: &Curve, [c4, c6]: &[Element; 2]) -> Self {
        Self { g: domain.two_torsion().monic().reversed(4), a: -c4.over(48), b: -c6.over(864) }
    }

    /// T to `len` terms, for p ≥ 2·len - 1. `root` is 1/√g to half as many.
    ///
    /// Newton's step: if the right side exceeds the left by e, and e·root/(g·T'²) = Σ u_k·t^k, then
    /// T gains √g·T'·Σ u_k·t^k/(2k - 1). That takes m terms to 2m - 1.
    fn solve(&self, root: &Polynomial, len: usize, proceed: &dyn Fn(usize) -> Result<()>) -> Result<Polynomial> {
        if len <= 2 {
            return Ok(Polynomial::variable(root.field()));
        }
        let known = len / 2 + 1;
        let (mut t, new) = (self.solve(root, known, proceed)?, len - known);
        proceed(known)?;
        let (slope, square) = (t.derivative(), t.mul_range(&t, 0..len));
        let left = product(&self.g, &slope.product(&slope), len - 1);
        let error =
            square.mul_range(&(t.times(&self.a) + square.times(&self.b)), known..len) - left.shift_right(known - 1);
        let quotient = product(&error, &product(root, &series::inverse(&left, new), new), new);
        let integral = series::divide_terms(&quotient, |k| 2 * (known as u64 + k) - 1);
        t.add_multiple(&product(&product(&product(&self.g, root, new), &slope, new), &integral, new), 1, known);
        Ok(t)
    }

    /// Σ h_(k+1)·t^k to `len` terms, where I = x + h_0 + Σ h_k/x^k.
    fn expansion(&self, len: usize, proceed: &dyn Fn(usize) -> Result<()>) -> Result<Polynomial> {
        let t = self.solve(&series::inverse_square_root(&self.g, len / 2 + 1), len + 3, proceed)?;
        Ok(series::inverse(&t.shift_right(1), len + 2).shift_right(2))
    }
}

/// The only polynomial that can be the kernel of a normalised isogeny of this degree ℓ, for p > 4ℓ.
/// The h_k satisfy a recurrence whose polynomial is the denominator of I.
pub(super) fn kernel(
    [domain, codomain]: [&Curve; 2],
    degree: usize,
    observer: Watch<Progress>,
) -> Result<Option<Polynomial>> {
    let (order, terms) = (degree - 1, 2 * (degree - 1));
    let proceed = |done: usize| observer.report(Phase::DifferentialEquation, done, 2 * degree);
    proceed(0)?;
    let expansion = Equation::new(domain, codomain.c_invariants()).expansion(terms, &proceed)?;
    proceed(terms)?;
    let Some(mut square) = expansion.reversed(terms).recurrence(terms, order) else { return Ok(None) };
    // Only the points of order 2 are simple roots.
    if degree.is_multiple_of(2) {
        square *= square.gcd(&domain.two_torsion())?;
    }
    let (len, reversed) = (square.len().div_ceil(2), square.reversed(square.len()));
    let kernel = product(&reversed, &series::inverse_square_root(&reversed, len), len).reversed(len);
    Ok((&kernel * &kernel == square).then_some(kernel))
}

/// The kernel of a normalised isogeny of odd degree ℓ < p - 1 that is known to exist, from the
/// invariants c4 and c6 of its codomain and the sum of the roots (Elkies). Their power sums satisfy
///
/// ```text
/// h_k = (4k + 2)·s_(k+1) + k·b2·s_k + (2k - 1)·b4·s_(k-1) + (k - 1)·b6·s_(k-2)
/// ```
pub(super) fn kernel_with_sum(
    domain: &Curve,
    invariants: &[Element; 2],
    degree: usize,
    sum: Element,
) -> Result<Polynomial> {
    let (field, [b2, b4, b6, _], roots) = (domain.field(), domain.b_invariants(), degree / 2);
    if roots == 1 {
        return Ok(polynomial([&-sum, &field.one()]));
    }
    let expansion = Equation::new(domain, invariants).expansion(roots - 1, &|_| Ok(()))?;
    let mut sums = vec![field.scalar(roots as u64), sum];
    for k in 1..roots {
        let n = k as u64;
        let lower = (b2 * &sums[k]).times(n)
            + (b4 * &sums[k - 1]).times(2 * n - 1)
            + (b6 * &sums[k.saturating_sub(2)]).times(n - 1);
        sums.push((expansion.coefficient(k - 1) - lower).over(4 * n + 2));
    }
    Ok(series::from_power_sums(&Polynomial::new(field, &sums[1..])?, roots))
}
