//! The costs by which a search for isogenies picks its method, in nanoseconds and within a factor
//! of about three. Any method finds the same kernels.

use crate::{Field, thresholds::PerKernel};

/// Up to this p, the Hasse invariant tells a supersingular curve; beyond it, a walk of isogenies.
pub(super) const HASSE_INVARIANT_PRIME: u64 = 1 << 10;
/// A search that costs more first asks whether just one of the two curves is supersingular.
pub(super) const SUPERSINGULARITY_TEST_NANOSECONDS: f64 = 2e7;
/// Up to this degree, finding every kernel costs little more than a trial for the normalised one.
pub(super) const SMALL_ISOGENY_DEGREE: u64 = 5;
/// What may be spent on the normalised isogeny before a search that passes the limits is refused.
pub(super) const PRELIMINARY_NANOSECONDS: f64 = 1e9;
/// A tie that costs more is announced.
pub(super) const LONG_TIE_NANOSECONDS: f64 = 2e9;

fn field_bits(field: &Field) -> f64 {
    field.degree() as f64 * (field.characteristic() as f64).log2()
}

/// A product of two polynomials of `len` coefficients over a field of degree n over F_p: a call, 10 for each
/// coefficient, and the layers of a transform on the 2n - 1 digits that it is packed in.
fn product_cost(field: &Field, n: usize, len: f64) -> f64 {
    let bits = (field.characteristic() as f64).log2();
    let digit = 0.08 * bits + field.backend().pick(PerKernel { packed: 0.0, bytes: 1.0, words: 1.0 });
    let call = if n == 1 { 200.0 } else { 1500.0 };
    call + len * (10.0 + (2 * n - 1) as f64 * digit * (2.0 + len).log2())
}

/// The modular products that X^q takes, by powers or by modular compositions.
fn frobenius_products(field: &Field, len: f64) -> f64 {
    let (n, bits) = (field.degree() as f64, field_bits(field));
    bits.min(bits / n + 3.0 * len.sqrt() * n.log2())
}

pub(super) fn differential_equation_cost(field: &Field, degree: usize) -> f64 {
    8.0 * (degree as f64).log2().max(1.0) * product_cost(field, field.degree(), degree as f64)
}

/// The series over F_p, their dot products, and the roots over F_q.
pub(super) fn modular_equation_cost(field: &Field, degree: usize) -> f64 {
    let ell = degree as f64;
    let series = 2.0 * ell.sqrt() * product_cost(field, 1, ell * ell / 6.0) + ell.powi(4) / 300.0;
    let products = 3.0 * frobenius_products(field, ell) + 8.0 * ell.log2() + 60.0;
    series + products * product_cost(field, field.degree(), ell)
}

/// X^q, ℓ/4 eigenvalues and two GCDs, in degree ℓ²/2.
pub(super) fn division_polynomial_cost(field: &Field, degree: usize) -> f64 {
    let (ell, len) = (degree as f64, (degree as f64).powi(2) / 2.0);
    (3.0 * frobenius_products(field, len) + 2.0 * ell + 10.0 * len.log2()) * product_cost(field, field.degree(), len)
}

/// The descents, in an extension of degree up to p/2, and each candidate's composition and recurrence.
pub(super) fn couveignes_cost(field: &Field, points: usize, candidates: usize) -> f64 {
    let (p, n, points) = (field.characteristic() as f64, field.degree(), points as f64);
    let extended = n * (field.characteristic() / 2) as usize;
    let roots = if p > 2.0 { 30.0 * field_bits(field) * p * product_cost(field, extended, p) } else { 0.0 };
    let torsion = 5e4 + roots + 40.0 * product_cost(field, extended, points);
    let products = (8.0 + points / 20.0) * if p > 2.0 { 3.0 } else { 1.0 };
    torsion + candidates as f64 * products * product_cost(field, n, points)
}
