//! Factoring, embeddings and the choice of a root.

use super::PerKernel;

/// Up to this degree, the constant coordinate on the multivariate basis is a stored linear form.
pub(crate) const CONSTANT_FORM_DEGREE: PerKernel = PerKernel { packed: 1 << 16, bytes: 1 << 13, words: 1 << 13 };

/// Up to this p, a p-th power modulo a polynomial spreads the coefficients and reduces; beyond it, it squares.
pub(crate) const POLYNOMIAL_SPREAD_PRIME: u64 = 5;
/// Up to this length, distinct-degree factoring takes one GCD for each degree.
pub(crate) const STEPWISE_FACTORING_LEN: PerKernel = PerKernel { packed: 0, bytes: 20, words: 20 };
/// The same over F_p.
pub(crate) const PRIME_STEPWISE_FACTORING_LEN: PerKernel = PerKernel { packed: 128, bytes: 80, words: 36 };
/// Beyond, it takes one GCD for at least this many degrees.
pub(crate) const DEGREES_PER_GCD: usize = 16;

/// The cost of `uses` compositions with one inner polynomial, in products modulo this degree:
/// the baby and giant steps, and a matrix for each use.
pub(crate) fn composition_cost(degree: usize, uses: usize) -> f64 {
    let (degree, uses) = (degree as f64, uses as f64);
    (2.0 * (degree * uses).sqrt()).min(degree) + uses * degree / 64.0
}

/// Up to this degree of a binary field, a quadratic is an Artin-Schreier equation; beyond it, the solver's table is too dear.
pub(crate) const BINARY_QUADRATIC_DEGREE: usize = 256;
/// From this degree of a field, the roots of a polynomial over a small subfield come from embeddings.
pub(crate) const ROOTS_BY_EMBEDDING_DEGREE: PerKernel = PerKernel { packed: 128, bytes: 24, words: 8 };
/// They do too if that degree times the polynomial's reaches this.
pub(crate) const ROOTS_BY_EMBEDDING_SIZE: PerKernel = PerKernel { packed: 512, bytes: 48, words: 48 };
/// The greatest degree of such a subfield.
pub(crate) const ROOTS_SUBFIELD_DEGREE: usize = 16;

/// An embedding stores powers of its root up to this many words, even if fewer would serve one use best.
/// With all of them stored, it is a matrix.
pub(crate) const EMBEDDING_MATRIX_WORDS: usize = 1 << 17;
/// Up to this many entries, a relative trace is a matrix.
pub(crate) const TRACE_MATRIX_ENTRIES: PerKernel = PerKernel { packed: 1 << 21, bytes: 1 << 17, words: 1 << 17 };

/// Whether a resolvent of degree d is powered modulo z^d - 1, rather than modulo a factor of degree s.
/// A product is longer there, but needs no division, and a small p spares the squarings.
pub(crate) fn resolvent_wraps(d: usize, s: usize, p: u64) -> bool {
    d <= s * if p.saturating_mul(p) <= d as u64 { 8 } else { 3 }
}

/// Up to this degree of a field, short polynomials over it may take its ring's classical routines.
pub(crate) const SHORT_FIELD_DEGREE: PerKernel = PerKernel { packed: 128, bytes: 4, words: 6 };
/// A product or a division is short up to this many products of words, where a byte counts as one.
pub(crate) const SHORT_OPERATION_PRODUCTS: usize = 256;
/// A whole product over F_p is short up to this many.
pub(crate) const SHORT_PRIME_PRODUCT_TERMS: usize = 30;
/// With up to three terms on one side and more than this on the other, vector loops on whole rows are the faster.
pub(crate) const SHORT_ROW_LEN: PerKernel = PerKernel { packed: 16, bytes: 12, words: usize::MAX };
/// Up to this length, a GCD is short.
pub(crate) const SHORT_GCD_LEN: PerKernel = PerKernel { packed: 64, bytes: 36, words: 48 };
/// Over a field above F_p, a divisor that is used many times is short up to this many words.
pub(crate) const SHORT_DIVISOR_WORDS: usize = 50;
