//! What a kernel provides.

use super::{Scratch, Shape, SmallRing, Transform};

/// The operations that the rest of the library is written on. Entry-wise operations act on the
/// shorter of their slices; other outputs are overwritten whole, cut or padded with zeros.
pub(crate) trait PolyKernel: Send + Sync {
    /// a += b.
    fn add(&self, a: &mut [u64], b: &[u64]);
    /// a -= b.
    fn sub(&self, a: &mut [u64], b: &[u64]);
    /// a += c·b.
    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64);
    /// a *= c.
    fn scale(&self, a: &mut [u64], c: u64);
    /// Σ a_i b_i.
    fn dot(&self, a: &[u64], b: &[u64]) -> u64;

    /// a += b·X^shift, cut to the words of a.
    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize);
    /// The `len` coefficients of a from degree `start` up.
    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize);
    /// The first `len` coefficients of a, reversed.
    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64>;
    /// Writes a = Σ X^r a_r(X^stride) as a_0, a_1, ..., `part_words` words each, as many as fit.
    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize);
    /// The inverse of `split`; missing parts are zero.
    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize);
    /// The derivative.
    fn derivative(&self, a: &[u64]) -> Vec<u64>;

    /// Rewrites a = Σ a_(j + pt) X^j (X^p - X)^t, with j < p, in place.
    fn taylor_expand(&self, a: &mut [u64]);
    /// The inverse of `taylor_expand`.
    fn taylor_collapse(&self, a: &mut [u64]);
    /// a(X) becomes a(X + c).
    fn translate(&self, a: &mut [u64], c: u64);

    /// The words of a·b from word `start` up.
    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize);
    /// Σ x_i y_i, for factors of `x_words` and `y_words` words laid end to end.
    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize);
    /// An FFT for products of this shape by the `fixed` factors, or by any if none is given,
    /// where it beats `mul_range`.
    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>>;
    /// The first `len` terms of 1/a, for a(0) = 1.
    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64>;
    /// Whether FLINT's classical division beats Barrett's for these lengths; it needs one coefficient a word.
    fn divides_classically(&self, _degree: usize, _quotient_len: usize) -> bool {
        false
    }

    /// The monic greatest common divisor, without leading zeros.
    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64>;
    /// 1/a modulo `modulus`, if they are coprime.
    fn inverse_mod(&self, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>>;
    /// The monic minimal polynomial of a recurrent sequence of order at most n, from 2n terms.
    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64>;

    /// The matrix with these columns, each of `rows` coefficients.
    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap>;
    /// The kernel's own f ↦ f(inner) mod `modulus`, if it has one.
    fn composer(&self, inner: &[u64], modulus: &[u64]) -> Option<Box<dyn LinearMap>>;
    /// The product by X^e modulo a monic polynomial of degree above e, for e at most 2p - 1.
    fn times_monomial(&self, modulus: &[u64], e: usize) -> Box<dyn Multiplication>;
    /// Dedicated arithmetic modulo a monic polynomial of small degree, if there is any.
    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>>;
}

/// A prepared F_p-linear map.
pub(crate) trait LinearMap: Send + Sync {
    /// The image of `input`.
    fn apply(&self, out: &mut [u64], input: &[u64]);
}

/// A prepared product by one residue.
pub(crate) trait Multiplication: Send + Sync {
    /// Multiplies the residue v in place.
    fn apply(&self, v: &mut [u64]);
}

/// Σ x_i y_i, one product at a time.
pub(super) fn add_products(
    kernel: &dyn PolyKernel,
    out: &mut [u64],
    xs: &[u64],
    x_words: usize,
    ys: &[u64],
    y_words: usize,
) {
    let mut terms = xs.chunks(x_words).zip(ys.chunks(y_words));
    let (x, y) = terms.next().unwrap_or((&[], &[]));
    kernel.mul_range(out, x, y, 0);
    let mut product = Scratch::dirty(out.len());
    for (x, y) in terms {
        kernel.mul_range(&mut product, x, y, 0);
        kernel.add(out, &product);
    }
}
