//! Couveignes' algorithm, in the variant C2-AS-FI-MC of De Feo, "Fast algorithms for computing
//! isogenies between ordinary elliptic curves in small characteristic" (section 7 of the paper).
//!
//! It searches through the candidates A_i, where A_i sends x(P) to x(g^i·P') modulo T.
//!
//! A_(i+1) is A_i composed with multiplication by g on the domain, so one interpolation gives them
//! all. If A is the map of an isogeny, the terms of A/T at infinity satisfy a linear recurrence
//! whose polynomial is the denominator of that map; a wrong candidate satisfies none so short.
//! For p = 2 the map is x·u²/h², so A/x is a fraction in x² of half the degree: that halves the
//! terms, the torsion and the number of candidates.

mod descent;
mod extension;
mod interpolation;

use super::{Curve, Isogeny, Phase};
use crate::isogeny::Progress;
use crate::polynomial::{Composition, FixedFactor};
use crate::progress::Watch;
use crate::{Field, Polynomial, Result};
use interpolation::{Plan, interpolate, multiplier};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The terms beyond those that determine the recurrence. Each rejects all but 1/q of the wrong
/// candidates; the verification rejects the others.
const SPARE_TERMS: usize = 1;

/// A curve with the same line of abscissae as `curve` up to an affine map, in the form that the
/// descent takes; and that map, which sends the curve's abscissa to the model's.
fn model(curve: &Curve) -> Result<(Curve, Polynomial)> {
    let (field, [a1, _, a3, ..]) = (curve.field(), curve.coefficients());
    let zero = || field.zero();
    if field.characteristic() == 2 {
        let map = Polynomial::new(field, &[a3 * a1.pow(-3)?, a1.pow(-2)?])?;
        return Ok((Curve::new(field, &[field.one(), zero(), zero(), zero(), curve.j_invariant().inverse()?])?, map));
    }
    let f = curve.two_torsion().monic();
    Ok((
        Curve::new(field, &[zero(), f.coefficient(2), zero(), f.coefficient(1), f.coefficient(0)])?,
        Polynomial::variable(field),
    ))
}

/// The test that a candidate must pass: its first `terms` terms have a recurrence of this `order`.
struct Test {
    order: usize,
    terms: usize,
    /// 2 if the terms are those of the even powers of x.
    stride: usize,
    points: usize,
    /// The expansion of weight/T at infinity.
    series: FixedFactor,
}

impl Test {
    fn denominator(&self, candidate: &Polynomial) -> Option<Polynomial> {
        let first = self.points - 1;
        let mut terms = self.series.mul_range(candidate, first..first + self.stride * (self.terms - 1) + 1);
        if self.stride > 1 {
            terms = Polynomial::from_fn(terms.field(), self.terms, |j, out| {
                crate::kernel::copy_padded(out, terms.term(self.stride * j))
            });
        }
        terms.recurrence(self.terms, self.order)
    }
}

/// The stride, order and terms of the [`Test`], and the torsion that gives them.
fn dimensions(p: u64, degree: u64) -> ([usize; 3], Plan) {
    // The pole at infinity spoils the last term of the expansion, and the last two for odd p.
    let (stride, spoilt) = if p == 2 { (2, 1) } else { (1, 2) };
    let order = (degree as usize - 1) / stride;
    let terms = 2 * order + SPARE_TERMS;
    ([stride, order, terms], Plan::new(p as usize, terms + spoilt))
}

/// The nanoseconds that all the candidates take, unless the search would pass the limits.
pub(super) fn cost(field: &Field, degree: u64) -> Result<f64> {
    let p = field.characteristic();
    field.limits().check_polynomial(u128::from(p).saturating_mul(4 * u128::from(degree.max(p))), field.words())?;
    let (_, plan) = dimensions(p, degree);
    Ok(crate::isogeny::costs::couveignes_cost(field, plan.points(), plan.candidates()))
}

/// The first result of `accept` on the monic polynomials that may be kernels of isogenies of this degree,
/// at least 2, between two ordinary curves. Every kernel is among them. [`cost`] has checked the limits.
pub(super) fn find(
    [domain, codomain]: [&Curve; 2],
    degree: u64,
    observer: Watch<Progress>,
    accept: impl Fn(Polynomial) -> Result<Option<Isogeny>> + Sync,
) -> Result<Option<Isogeny>> {
    let (field, p) = (domain.field(), domain.field().characteristic());
    let one = Polynomial::one(field);
    let ((first, to_model), (second, _)) = (model(domain)?, model(codomain)?);
    let ([stride, order, terms], plan) = dimensions(p, degree);
    let stem = |curve: &Curve| Curve::new(&field.stem_field(), curve.coefficients());
    let Some([modulus, numerator]) = interpolate([&stem(&first)?, &stem(&second)?], &plan, observer)? else {
        return Ok(None);
    };
    let (modulus, numerator, points) = (modulus.coerce(field)?, numerator.coerce(field)?, modulus.len() - 1);

    let shift = usize::from(p == 2);
    let inverse = modulus.derivative().shift_left(shift)?.inverse_mod(&modulus)?;
    let candidate = (numerator * &inverse).shift_left(shift)? % &modulus;
    let weight = if p == 2 { inverse } else { one.clone() };

    observer.report(Phase::Preconditioning, 0, points)?;
    let series = FixedFactor::new(&(weight.shift_left(points + stride * (terms - 1))? / &modulus), points);
    let test = Test { order, terms, stride, points, series };
    let multiplication = first.multiplication(multiplier(p))?;
    let step = multiplication.numerator * multiplication.denominator.inverse_mod(&modulus)? % &modulus;

    let accept = |candidate: &Polynomial| -> Result<Option<Isogeny>> {
        let Some(denominator) = test.denominator(candidate) else { return Ok(None) };
        accept(if p == 2 {
            denominator.frobenius(-1).compose_mod(&to_model, &one.shift_left(order + 1)?)?.monic()
        } else {
            &denominator / denominator.gcd(&denominator.derivative())?
        })
    };
    first_accepted(candidate, step, &modulus, plan.candidates(), observer, accept)
}

/// The first result of `accept` on start, start∘step, start∘step∘step, ... modulo `modulus`.
/// With w threads, each takes every w-th candidate.
fn first_accepted(
    start: Polynomial,
    mut step: Polynomial,
    modulus: &Polynomial,
    count: usize,
    observer: Watch<Progress>,
    accept: impl Fn(&Polynomial) -> Result<Option<Isogeny>> + Sync,
) -> Result<Option<Isogeny>> {
    let (field, points) = (modulus.field(), modulus.len() - 1);
    let job = 8 * points * field.degree();
    let workers = field.tower.threads.count(field.backend(), job).min(count.div_ceil(8));
    let proceed = |done: usize, total: usize| observer.report(Phase::Preconditioning, done, total);
    let mut starts = vec![start];
    if workers > 1 {
        let single = Composition::new(&step, modulus, points, 2 * (workers - 1), |_, _| proceed(0, points))?;
        for worker in 1..workers {
            starts.push(single.apply(&starts[worker - 1]));
            step = single.apply(&step);
        }
    }
    let step = Composition::new(&step, modulus, points, count.div_ceil(2), proceed)?;

    // Workers stop at the least index that has a result or an error, so the answer is the same
    // for any number of them.
    let (end, done) = (AtomicUsize::new(count), AtomicUsize::new(0));
    let work = |worker: usize| {
        let mut candidate = starts[worker].clone();
        for index in (worker..count).step_by(workers).take_while(|&index| index < end.load(Relaxed)) {
            if index >= workers {
                candidate = step.apply(&candidate);
            }
            let outcome =
                observer.report(Phase::Search, done.fetch_add(1, Relaxed), count).and_then(|()| accept(&candidate));
            if let Some(outcome) = outcome.transpose() {
                end.fetch_min(if outcome.is_ok() { index } else { 0 }, Relaxed);
                return Some((outcome.is_ok(), index, outcome));
            }
        }
        None
    };
    let outcomes = field.tower.threads.map(field.backend(), job, workers, work);
    outcomes
        .into_iter()
        .flatten()
        .min_by_key(|&(succeeded, index, _)| (succeeded, index))
        .map(|(.., outcome)| outcome)
        .transpose()
}
