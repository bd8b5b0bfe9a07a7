//! The kernels of odd prime degree ℓ as factors of the division polynomial, in any characteristic.
//!
//! A rational kernel is an eigenspace of the Frobenius map on E\[ℓ\]. For the eigenvalues ±λ its
//! abscissae satisfy x^q = x(λ·P), so a GCD finds it without factoring. The other eigenvalue is
//! q/λ, which leaves ℓ/4 values to try, and they share one GCD.

use super::{Curve, Phase, division::DivisionPolynomials};
use crate::isogeny::Progress;
use crate::polynomial::{Divisor, Frobenius};
use crate::progress::Watch;
use crate::{Error, Field, Polynomial, Result};
use faast_sys::Nmod;
use std::collections::HashSet;

/// The nanoseconds that [`kernels`] takes, unless it would pass the limits.
pub(super) fn cost(field: &Field, degree: usize) -> Result<f64> {
    let square = (degree as u128).pow(2);
    field.limits().check_polynomial(square, field.words())?;
    // The division polynomials up to ℓ/2 are kept.
    field.limits().check_memory(8 * square * (degree as u128 / 48 + 24) * field.words() as u128)?;
    Ok(crate::isogeny::costs::division_polynomial_cost(field, degree))
}

/// The pairs λ ≤ μ of eigenvalues up to sign, each below ℓ/2, with λ·μ = ±q. Those with λ = μ come first.
fn eigenvalues(field: &Field, ell: Nmod) -> Vec<(u64, u64)> {
    let q = ell.pow(field.characteristic(), field.degree() as u64);
    let pair = |eigenvalue: u64| {
        let other = ell.mul(q, ell.inv(eigenvalue));
        (eigenvalue, other.min(ell.neg(other)))
    };
    let mut pairs: Vec<_> = (1..=ell.p() / 2).map(pair).filter(|(least, other)| least <= other).collect();
    pairs.sort_by_key(|&(least, other)| least != other);
    pairs
}

/// The kernel polynomials.
pub(super) fn kernels(curve: &Curve, degree: usize, observer: Watch<Progress>) -> Result<Vec<Polynomial>> {
    observer.report(Phase::DivisionPolynomial, 0, 1)?;
    let (field, mut polynomials) = (curve.field(), DivisionPolynomials::new(curve));
    let torsion = polynomials.get(degree).monic();
    let modulus = Divisor::new(&torsion);
    let frobenius = observer.during(Phase::Frobenius, |watch| Frobenius::new(&torsion, watch).field_power())?;
    let difference = &frobenius - Polynomial::variable(field);
    // It vanishes where x^q = x(λ·P), given x^q - x modulo a factor of the division polynomial.
    let mut condition = |eigenvalue: u64, difference: &Polynomial, modulus: &Divisor| {
        let [numerator, denominator] = polynomials.offset(eigenvalue as usize);
        modulus.remainder(modulus.remainder(denominator) * difference + numerator)
    };

    let ell = Nmod::new(degree as u64).ok_or(Error::NotPrime(degree as u64))?;
    let pairs = eigenvalues(field, ell);
    let mut product = Polynomial::one(field);
    for (done, &(eigenvalue, _)) in pairs.iter().enumerate() {
        observer.report(Phase::Kernels, done, pairs.len())?;
        if !product.is_zero() {
            product = modulus.mul(&product, &condition(eigenvalue, &difference, &modulus));
        }
    }
    let space = torsion.gcd(&product)?;
    if space.is_one() {
        return Ok(Vec::new());
    }
    let (factor, reduced) = (Divisor::new(&space), &difference % &space);
    let found = pairs.iter().find(|pair| condition(pair.0, &reduced, &factor).is_zero());
    let &(eigenvalue, other) = found.ok_or(Error::NotIrreducible)?;
    if eigenvalue != other {
        return Ok(vec![space, torsion.gcd(&condition(other, &difference, &modulus))?]);
    }
    if space.len() == degree.div_ceil(2) {
        return Ok(vec![space]);
    }
    // Two kernels with opposite eigenvalues, or all ℓ + 1. The order of ±λ is the degree of each abscissa.
    let order = (1..degree).find(|&k| ell.pow(eigenvalue, 2 * k as u64) == 1).unwrap_or(degree);
    let factors = observer.during(Phase::Kernels, |watch| space.equal_degree_factors(order, &frobenius, watch))?;
    gather(curve, ell, factors, observer)
}

/// The kernels that these irreducible factors of one degree make up: their orbits under
/// multiplication by a generator of the units.
fn gather(curve: &Curve, ell: Nmod, factors: Vec<Polynomial>, observer: Watch<Progress>) -> Result<Vec<Polynomial>> {
    let (field, step) = (curve.field(), curve.multiplication(ell.primitive_root() as usize)?);
    let image = |factor: &Polynomial| {
        let (modulus, order) = (Divisor::new(factor), factor.len() - 1);
        let abscissa = modulus.mul(&(&step.numerator % factor), &step.denominator.inverse_mod(factor)?);
        // Its minimal polynomial is that of the constant terms of its powers.
        let mut power = Polynomial::one(field);
        let terms = Polynomial::from_fn(field, 2 * order, |_, out| {
            crate::kernel::copy_padded(out, power.term(0));
            power = modulus.mul(&power, &abscissa);
        });
        terms.reversed(2 * order).recurrence(2 * order, order).ok_or(Error::NotIrreducible)
    };
    let (total, mut used, mut kernels) = (factors.len(), HashSet::new(), Vec::new());
    for mut factor in factors {
        if used.contains(&factor) {
            continue;
        }
        observer.report(Phase::Kernels, used.len() + kernels.len(), total)?;
        let mut kernel = factor.clone();
        while kernel.len() as u64 <= ell.p() / 2 {
            factor = image(&factor)?;
            kernel *= &factor;
            used.insert(factor.clone());
        }
        kernels.push(kernel);
    }
    Ok(kernels)
}
