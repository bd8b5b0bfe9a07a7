//! The kernels of prime degree ℓ ≠ p on one curve, by the cheaper of two methods.

use super::{Curve, Method, Phase, eigenspaces, modular};
use crate::isogeny::Progress;
use crate::progress::Watch;
use crate::{Field, Polynomial, Result};

/// Whether there is a modular equation for this prime.
pub(super) fn has_modular_equation(field: &Field, degree: usize) -> bool {
    degree > 2 && degree as u64 + 1 < field.characteristic()
}

/// The method for this prime, and its nanoseconds: the cheaper within the limits. A `forced` one applies.
pub(super) fn plan(field: &Field, degree: usize, forced: Option<Method>) -> Result<(Method, f64)> {
    let modular = (forced != Some(Method::DivisionPolynomial) && has_modular_equation(field, degree))
        .then(|| (Method::ModularEquation, modular::cost(field, degree)));
    let division = (forced != Some(Method::ModularEquation))
        .then(|| (Method::DivisionPolynomial, eigenspaces::cost(field, degree)));
    let rank = |(_, cost): &(Method, Result<f64>)| *cost.as_ref().unwrap_or(&f64::INFINITY);
    let cheaper = modular.into_iter().chain(division).min_by(|a, b| rank(a).total_cmp(&rank(b)));
    let (method, cost) = cheaper.expect("a method applies");
    Ok((method, cost?))
}

/// The kernel polynomials, in their fixed order.
pub(super) fn kernels(
    curve: &Curve,
    degree: usize,
    forced: Option<Method>,
    observer: Watch<Progress>,
) -> Result<Vec<Polynomial>> {
    let (field, (method, _)) = (curve.field(), plan(curve.field(), degree, forced)?);
    let mut kernels = if method == Method::ModularEquation
        && let Some(kernels) = modular::kernels(curve, degree, observer)?
    {
        kernels
    } else if degree <= 3 {
        // One abscissa is a whole kernel.
        let roots = observer.during(Phase::Kernels, |watch| curve.torsion_polynomial(degree).roots_with(watch.0))?;
        roots.into_iter().map(|x| super::curve::polynomial([&-x, &field.one()])).collect()
    } else {
        eigenspaces::cost(field, degree)?;
        eigenspaces::kernels(curve, degree, observer)?
    };
    kernels.sort_by(Polynomial::cmp_integer);
    Ok(kernels)
}
