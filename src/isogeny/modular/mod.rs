//! The kernels of odd prime degree ℓ < p - 1 from a modular equation, that of Charlap, Coley and Robbins.
//!
//! To a subgroup of order ℓ attach z = -12·Σ (x + b2/12), over its non-zero points. The ℓ + 1 values
//! are the roots of a polynomial U, and their k-th power sum is a modular form of weight 2k. On the
//! Tate curve they are -ℓ·Z(q) and Z(w) for each w with w^ℓ = q, where Z(w) = E2(w) - ℓ·E2(w^ℓ).
//! So U comes from series over F_p of ℓ²/6 terms, with no table.
//!
//! Differentiating U(z) = 0 gives δz and δ²z, and Ramanujan's equations then give the normalised codomain:
//!
//! ```text
//! E4' = z² + ℓ²·E4 - ℓ·δz,   E6' = z·E4' - ℓ·δE4'/4
//! ```
//!
//! That codomain and z determine the kernel. So a kernel is rational exactly when z, δz and δ²z lie in F_q, and no two
//! kernels share all three, though they may share z.

mod branches;
mod forms;

use super::{Curve, Phase, differential::kernel_with_sum, series};
use crate::isogeny::Progress;
use crate::kernel::Backend;
use crate::progress::Watch;
use crate::{Element, Field, Polynomial, Result};
use forms::{Expansions, Form, Series, Values, dimension, eisenstein, product};

/// The terms of Z that the power sums need, and how many of its powers are kept.
fn dimensions(degree: usize) -> (usize, usize) {
    (degree * ((degree + 1) / 6) + 1, (degree + 1).isqrt() + 1)
}

/// The nanoseconds that [`kernels`] takes, unless it would pass the limits.
pub(super) fn cost(field: &Field, degree: usize) -> Result<f64> {
    let (len, steps) = dimensions(degree);
    field.limits().check_polynomial(len as u128, 1)?;
    field.limits().check_memory(8 * len as u128 * (steps + field.words() + 24) as u128)?;
    Ok(crate::isogeny::costs::modular_equation_cost(field, degree))
}

/// The power sums of the roots of U, from the first to the (ℓ+1)-th.
///
/// The sum over w keeps every ℓ-th term of Z^k. Each is a dot product of a baby step Z^j and a giant
/// step Z^(k-j), so that only 2√ℓ powers are computed in full.
fn power_sums(kernel: Backend, degree: usize, observer: Watch<Progress>) -> Result<Vec<Form>> {
    let (nmod, (len, steps)) = (kernel.nmod(), dimensions(degree));
    let proceed = |done: usize| observer.report(Phase::ModularEquation, done, steps + degree + 1);
    proceed(0)?;
    let mut z = eisenstein(kernel, 1, -24, len);
    for n in (0..=len / degree).rev().filter(|n| n * degree < len) {
        z[n * degree] = nmod.sub(z[n * degree], nmod.mul(z[n], degree as u64));
    }
    let mut babies: Vec<Series> = vec![kernel.unpack(&[1], len), z];
    for j in 2..=steps {
        proceed(j)?;
        babies.push(product(kernel, &babies[j / 2], &babies[j.div_ceil(2)]));
    }
    let mut at_infinity = babies[1][..len / degree + 1].to_vec();
    nmod.scale(&mut at_infinity, nmod.neg(degree as u64));

    let (expansions, mut sums) = (Expansions::new(kernel, degree + 1), Vec::new());
    let (mut power, mut giant) = (babies[0][..at_infinity.len()].to_vec(), babies[0].clone());
    for first in (0..=degree).step_by(steps) {
        if first > 0 {
            giant = if first == steps { babies[steps].clone() } else { product(kernel, &giant, &babies[steps]) };
        }
        let reversed: Series = giant.iter().rev().copied().collect();
        for (k, baby) in (first + 1..=degree + 1).zip(&babies[1..]) {
            proceed(steps + k)?;
            power = product(kernel, &power, &at_infinity);
            let term = |n: usize| nmod.dot(baby, &reversed[len - 1 - n * degree..]);
            let sum: Series = (0..dimension(k)).map(|n| nmod.add(power[n], nmod.mul(term(n), degree as u64))).collect();
            sums.push(expansions.form(k, &sum));
        }
    }
    Ok(sums)
}

/// The first `order` ≤ p terms δ^n U/n! of exp(t·δ)·U, on a curve with these invariants.
///
/// Reversed, that is exp L for L = -Σ exp(t·δ)·P_k·X^k/k, so its terms satisfy n·U_n = Σ j·L_j·U_(n-j).
fn equation(invariants: &[Element; 2], power_sums: &[Form], order: usize) -> Result<Vec<Polynomial>> {
    let (field, degree) = (invariants[0].field(), power_sums.len());
    let (values, len) = (Values::new(invariants, degree + order - 1), degree + 1);
    let at_curve =
        |forms: &[Form]| Polynomial::from_fn(field, degree, |k, out| out.copy_from_slice(values.of(&forms[k]).words()));
    let mut terms = vec![series::from_power_sums(&at_curve(power_sums), degree).reversed(len)];
    let (mut forms, mut weighted, mut factor) = (power_sums.to_vec(), Vec::new(), -field.one());
    for n in 1..order as u64 {
        forms.iter_mut().for_each(|form| *form = form.derivative(field.backend()));
        weighted.push(series::divide_terms(&at_curve(&forms), |k| k + 1).times(&factor).shift_left(1)?);
        factor = factor.over(n);
        let products = weighted.iter().zip(terms.iter().rev()).map(|(l, u)| series::product(l, u, len));
        terms.push(products.fold(Polynomial::zero(field), |sum, term| sum + term).times(&field.one().over(n)));
    }
    Ok(terms.iter().map(|term| term.reversed(len)).collect())
}

/// z, δz and δ²z for each rational kernel; `None` if a root of U has a multiplicity above p/2.
fn rational_jets(
    invariants: &[Element; 2],
    degree: usize,
    observer: Watch<Progress>,
) -> Result<Option<Vec<[Element; 3]>>> {
    let field = invariants[0].field();
    let sums = power_sums(field.backend(), degree, observer)?;
    let u = equation(invariants, &sums, 3)?;
    let roots = observer.during(Phase::Kernels, |watch| u[0].roots_with(watch.0))?;
    let (slope, first_slope) = (u[0].derivative(), u[1].derivative());
    let (curvature, mut jets, mut multiple_roots) = (slope.derivative(), Vec::new(), Vec::new());
    for z in roots {
        let at = |f: &Polynomial| f.evaluate(&z);
        let Ok(minus_inverse) = (-at(&slope)?).inverse() else {
            multiple_roots.push(z);
            continue;
        };
        let z1 = at(&u[1])? * &minus_inverse;
        let z2 = ((at(&curvature)? * &z1 + at(&first_slope)?.times(2)) * &z1 + at(&u[2])?.times(2)) * minus_inverse;
        jets.push([z, z1, z2]);
    }
    if let Some(most) = multiple_roots.iter().map(|z| branches::multiplicity(&u[0], z)).max() {
        if 2 * most as u64 >= field.characteristic() {
            return Ok(None);
        }
        let u = equation(invariants, &sums, 2 * most + 1)?;
        for (done, z) in multiple_roots.iter().enumerate() {
            observer.report(Phase::Kernels, done, multiple_roots.len())?;
            jets.extend(branches::through(&u, z)?.into_iter().map(|[z1, half]| [z.clone(), z1, half.times(2)]));
        }
    }
    Ok(Some(jets))
}

/// The kernel polynomials, or `None` if p is too small to tell those of a multiple root apart.
pub(super) fn kernels(curve: &Curve, degree: usize, observer: Watch<Progress>) -> Result<Option<Vec<Polynomial>>> {
    let (invariants @ [c4, c6], [b2, ..], ell) = (curve.c_invariants(), curve.b_invariants(), degree as u64);
    let Some(jets) = rational_jets(invariants, degree, observer)? else { return Ok(None) };
    let kernel = |(done, [z, z1, z2]): (usize, &[Element; 3])| {
        observer.report(Phase::Kernels, done, jets.len())?;
        let e4 = z.square() + c4.times(ell * ell) - z1.times(ell);
        let e4_derivative = (z * z1).times(2) + c6.times(4 * ell * ell) - z2.times(ell);
        let minus_e6 = e4_derivative.times(ell).over(4) - z * &e4;
        kernel_with_sum(curve, &[e4, minus_e6], degree, -(z + b2.times(ell - 1)).over(24))
    };
    jets.iter().enumerate().map(kernel).collect::<Result<_>>().map(Some)
}
