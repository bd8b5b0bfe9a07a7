//! The first candidate: the map of abscissae that sends a generator P of E\[p^k\] to one of E'\[p^k\].

use super::{descent, extension::Extension};
use crate::isogeny::Progress;
use crate::isogeny::{Curve, Phase};
use crate::progress::Watch;
use crate::{Element, Error, Polynomial, Precomputation, Result};

/// Which orders of torsion points are used.
pub(super) struct Plan {
    /// The points have orders up to p^k.
    k: usize,
    /// For each order from the least up (4 or p): its number of abscissae, or 0 if it is left out.
    counts: Vec<usize>,
}

impl Plan {
    /// The least k, and then the fewest abscissae, that give at least `needed` of them.
    pub fn new(p: usize, needed: usize) -> Self {
        let mut counts = vec![p / 2];
        while counts.iter().sum::<usize>() < needed {
            counts.push(counts[counts.len() - 1] * p);
        }
        let mut spare = counts.iter().sum::<usize>() - needed;
        for count in counts.iter_mut().rev() {
            if *count <= spare {
                spare -= std::mem::take(count);
            }
        }
        Self { k: counts.len() + usize::from(p == 2), counts }
    }

    /// The number of generators of E'\[p^k\], up to sign.
    pub fn candidates(&self) -> usize {
        self.counts[self.counts.len() - 1]
    }

    /// The number of abscissae.
    pub fn points(&self) -> usize {
        self.counts.iter().sum()
    }
}

/// The least generator of the units modulo every power of p, up to sign. For odd p, p² decides.
pub(super) fn multiplier(p: u64) -> usize {
    if p == 2 {
        return 3;
    }
    let (square, order) = (num_bigint::BigUint::from(p * p), p * (p - 1));
    let is_one = |g: u64, exponent: u64| num_bigint::BigUint::from(g).modpow(&exponent.into(), &square).bits() <= 1;
    (2..).find(|&g| crate::integers::prime_factors(order).all(|r| !is_one(g, order / r))).unwrap_or(2) as usize
}

/// T and N over F_q with N/T = Σ x(n·P')/(X - x(n·P)) over the plan's abscissae, or `None` if the
/// torsion of the two curves already shows that they are not isogenous.
///
/// For p = 2 the curves are y² + xy = x³ + b, and otherwise y² = f(x).
pub(super) fn interpolate(
    curves: [&Curve; 2],
    plan: &Plan,
    observer: Watch<Progress>,
) -> Result<Option<[Polynomial; 2]>> {
    observer.report(Phase::Tower, 0, plan.counts.len())?;
    let Some((extension, scales)) = torsion_field(curves)? else { return Ok(None) };
    let base = &extension.field;
    base.at_height(base.height() + plan.counts.len() - 1)?;
    for level in 1..plan.counts.len() {
        observer.report(Phase::Tower, level, plan.counts.len())?;
        base.at_height(base.height() + level)?.prepare(Precomputation::Embedding);
    }

    let torsion = |side: usize, phase: Phase| -> Result<Vec<Element>> {
        let proceed = |step: usize| observer.report(phase, step, plan.counts.len());
        let [_, a2, _, a4, a6] = curves[side].coefficients().each_ref().map(|a| extension.embed(a));
        if base.characteristic() == 2 {
            return descent::binary(&a6, plan.k, proceed);
        }
        let (z, zero) = (&scales[side], base.zero());
        let twist = Curve::new(base, &[zero.clone(), a2 * z.pow(-1)?, zero, a4 * z.pow(-2)?, a6 * z.pow(-3)?])?;
        descent::odd(&twist, plan.k, proceed)?.into_iter().map(|x| Ok(z.coerce(x.field())? * x)).collect()
    };
    let (xs, ys) = (torsion(0, Phase::DomainTorsion)?, torsion(1, Phase::CodomainTorsion)?);
    if xs.iter().zip(&ys).any(|(x, y)| x.field() != y.field()) {
        return Ok(None);
    }

    let (mut done, total) = (0, plan.points());
    observer.report(Phase::Interpolation, done, total)?;
    let multiplier = multiplier(base.characteristic());
    let multiplication = |curve: &Curve| {
        Curve::new(base, &curve.coefficients().each_ref().map(|a| extension.embed(a)))?.multiplication(multiplier)
    };
    let steps = [multiplication(curves[0])?, multiplication(curves[1])?];
    let mut fractions = Vec::new();
    for ((x, y), &count) in xs.into_iter().zip(ys).zip(&plan.counts) {
        // The Galois orbits of one order are those of P, g·P, g²·P, ... for the multiplier g.
        let (mut pair, end) = ([x, y], done + count);
        while done < end {
            let minimal = pair[0].minimal_polynomials(base)?;
            let orbit = minimal.polynomials()[0].clone();
            done += orbit.len() - 1;
            match minimal.numerator(&pair[1]) {
                Err(Error::NoSuchPolynomial) => return Ok(None),
                numerator => fractions.push([orbit, numerator?]),
            }
            observer.report(Phase::Interpolation, done, total)?;
            for (x, step) in pair.iter_mut().zip(&steps).filter(|_| done < end) {
                *x = step.numerator.evaluate(x)?.checked_div(&step.denominator.evaluate(x)?)?;
            }
        }
    }
    let [denominator, numerator] = sum(&fractions).map(|polynomial| extension.project(polynomial));
    Ok(denominator.zip(numerator).map(Into::into))
}

/// The field of the abscissae of the p-torsion, and for each curve the z whose twist by z has Hasse
/// invariant 1. An isogeny over F_q multiplies that invariant by a (p-1)-th power.
fn torsion_field([domain, codomain]: [&Curve; 2]) -> Result<Option<(Extension, [Element; 2])>> {
    let (p, hasse) = (domain.field().characteristic(), domain.hasse_invariant()?);
    let Some(ratio) = codomain.hasse_invariant()?.checked_div(&hasse)?.some_root(p as usize - 1) else {
        return Ok(None);
    };
    let extension = if p == 2 { Extension::trivial(hasse) } else { Extension::new(&hasse)? };
    let scales = [extension.z.clone(), extension.embed(&ratio.square()) * &extension.z];
    Ok(Some((extension, scales)))
}

/// The sum of fractions, each a denominator and a numerator, by a product tree.
fn sum(fractions: &[[Polynomial; 2]]) -> [Polynomial; 2] {
    if let [only] = fractions {
        return only.clone();
    }
    let (left, right) = fractions.split_at(fractions.len() / 2);
    let ([t, n], [other_t, other_n]) = (sum(left), sum(right));
    [&t * &other_t, n * other_t + other_n * t]
}
