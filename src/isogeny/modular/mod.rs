//! The kernels of odd prime degree ℓ < p - 1 from a modular equation, that of Charlap, Coley and Robbins.
//!
//! To a subgroup of order ℓ attach z = -12·Σ (x + b2/12), over its non-zero points. The ℓ + 1 values
//! are the roots of a polynomial U, and their k-th power sum is a modular form of weight 2k. On the
//! Tate curve they are -ℓ·Z(q) and Z(w) for each w with w^ℓ = q, where Z(w) = E2(w) - ℓ·E2(w^ℓ).
//! So U comes from series over F_p of ℓ²/6 terms, with no table.
//!
//! A simple root in F_q is a rational kernel. Differentiating U(z) = 0 gives δz and δ²z, and
//! Ramanujan's equations then give the normalised codomain:
//!
//! ```text
//! E4' = z² + ℓ²·E4 - ℓ·δz,   E6' = z·E4' - ℓ·δE4'/4
//! ```

mod forms;

use super::{Curve, Phase, curve::polynomial, differential::kernel_with_sum, progress::Observer, series};
use crate::kernel::Backend;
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
    Ok(crate::thresholds::isogeny::modular_equation_cost(field, degree))
}

/// The power sums of the roots of U, from the first to the (ℓ+1)-th.
///
/// The sum over w keeps every ℓ-th term of Z^k. Each is a dot product of a baby step Z^j and a giant
/// step Z^(k-j), so that only 2√ℓ powers are computed in full.
fn power_sums(kernel: Backend, degree: usize, observer: Observer) -> Result<Vec<Form>> {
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

/// U, δU and δ²U on a curve with these invariants. Reversed, U is exp L for L = -Σ P_k·t^k/k.
fn equation(invariants: &[Element; 2], degree: usize, observer: Observer) -> Result<[Polynomial; 3]> {
    let (field, len) = (invariants[0].field(), degree + 2);
    let (mut forms, values) = (power_sums(field.backend(), degree, observer)?, Values::new(invariants, degree + 3));
    let [sums, first, second] = [0, 1, 2].map(|order| {
        if order > 0 {
            forms.iter_mut().for_each(|form| *form = form.derivative(field.backend()));
        }
        Polynomial::from_fn(field, forms.len(), |k, out| out.copy_from_slice(values.of(&forms[k]).words()))
    });
    let logarithm = |sums: &Polynomial| (-series::divide_terms(sums, |k| k + 1)).shift_left(1);
    let (u, first, second) = (series::from_power_sums(&sums, degree + 1), logarithm(&first)?, logarithm(&second)?);
    let times_u = |f: &Polynomial| series::product(&u.reversed(len), f, len).reversed(len);
    let [first, second] = [times_u(&first), times_u(&(first.mul_range(&first, 0..len) + second))];
    Ok([u, first, second])
}

/// For j = 0 or 1728, the invariants of the normalised codomains of the two endomorphisms α of
/// degree ℓ, up to automorphisms, if they are rational. Both have z = 0.
fn complex_multiplications([c4, c6]: &[Element; 2], degree: u64) -> Result<Vec<[Element; 2]>> {
    let (field, discriminant) = (c4.field(), if c4.is_zero() { 3 } else { 4 });
    let mut squares = (1..).map_while(|v| (4 * degree).checked_sub(discriminant * v * v));
    let Some(trace) = squares.find(|square| square.isqrt().pow(2) == *square).map(u64::isqrt) else {
        return Ok(Vec::new());
    };
    let minimal = polynomial([&field.scalar(degree), &field.scalar(trace), &field.one()]);
    minimal.roots()?.iter().map(|alpha| Ok([c4 * alpha.pow(4)?, c6 * alpha.pow(6)?])).collect()
}

/// The kernel polynomials, or `None` if U has a multiple root that hides some. That has a chance
/// of about ℓ/q for each root.
pub(super) fn kernels(curve: &Curve, degree: usize, observer: Observer) -> Result<Option<Vec<Polynomial>>> {
    let (invariants, [b2, ..], ell) = (curve.c_invariants(), curve.b_invariants(), degree as u64);
    let ([u, first, second], [c4, c6]) = (equation(invariants, degree, observer)?, invariants);
    let roots = observer.watch(Phase::Kernels, |watch| u.roots_with(watch.0))?;
    let (slope, first_slope) = (u.derivative(), first.derivative());
    let (curvature, mut codomains) = (slope.derivative(), Vec::new());
    for z in &roots {
        let at = |f: &Polynomial| f.evaluate(z);
        let Ok(minus_inverse) = (-at(&slope)?).inverse() else {
            if !z.is_zero() || !(c4 * c6).is_zero() || at(&curvature)?.is_zero() {
                return Ok(None);
            }
            codomains.extend(complex_multiplications(invariants, ell)?.into_iter().map(|codomain| (z, codomain)));
            continue;
        };
        let z1 = at(&first)? * &minus_inverse;
        let z2 = ((at(&curvature)? * &z1 + at(&first_slope)?.times(2)) * &z1 + at(&second)?) * minus_inverse;
        let e4 = z.square() + c4.times(ell * ell) - z1.times(ell);
        let e4_derivative = (z * z1).times(2) + c6.times(4 * ell * ell) - z2.times(ell);
        let minus_e6 = e4_derivative.times(ell).over(4) - z * &e4;
        codomains.push((z, [e4, minus_e6]));
    }
    let kernel = |(done, (z, codomain)): (usize, &(&Element, [Element; 2]))| {
        observer.report(Phase::Kernels, done, codomains.len())?;
        kernel_with_sum(curve, codomain, degree, -(*z + b2.times(ell - 1)).over(24))
    };
    codomains.iter().enumerate().map(kernel).collect::<Result<_>>().map(Some)
}
