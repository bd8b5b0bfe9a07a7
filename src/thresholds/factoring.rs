//! Factoring, embeddings and the choice of a root.

use super::PerKernel;

/// Up to this degree, the constant coordinate on the multivariate basis is a stored linear form.
pub(crate) const CONSTANT_FORM_DEGREE: PerKernel = PerKernel { packed: 1 << 16, flint: 1 << 13 };

/// Up to this p, a p-th power modulo a polynomial spreads the coefficients and reduces; beyond it, it squares.
pub(crate) const SPREAD_PRIME: u64 = 5;
/// Distinct-degree factoring takes one GCD for at least this many degrees.
pub(crate) const DEGREES_PER_GCD: usize = 16;

/// The cost of `uses` compositions with one inner polynomial, in products modulo this degree:
/// the baby and giant steps, and a matrix for each use.
pub(crate) fn composition_cost(degree: usize, uses: usize) -> f64 {
    let (degree, uses) = (degree as f64, uses as f64);
    (2.0 * (degree * uses).sqrt()).min(degree) + uses * degree / 64.0
}

/// An embedding stores powers of its root up to this many words, even if fewer would serve one use best.
/// With all of them stored, it is a matrix.
pub(crate) const EMBEDDING_MATRIX_WORDS: usize = 1 << 17;
/// Up to this many entries, a relative trace is a matrix.
pub(crate) const TRACE_MATRIX_ENTRIES: PerKernel = PerKernel { packed: 1 << 21, flint: 1 << 17 };

/// Whether a resolvent of degree d is powered modulo z^d - 1, rather than modulo a factor of degree s.
/// A product is longer there, but needs no division, and a small p spares the squarings.
pub(crate) fn resolvent_wraps(d: usize, s: usize, p: u64) -> bool {
    d <= s * if p.saturating_mul(p) <= d as u64 { 8 } else { 3 }
}

/// Over F_p and F_(p²), a product or a division of up to this many products of residues takes no kernel.
pub(crate) const SHORT_OPERATION_PRODUCTS: usize = 256;
/// The same for a divisor that is used many times, by its degree.
pub(crate) const SHORT_DIVISOR_DEGREE: usize = 24;
