//! What a kernel provides.

use super::divider::TimesMonomial;
use super::gcd::{self, Remainder};
use super::{Backend, Codes, Scratch, Shape, SmallRing, Transform, codes};
use crate::euclid::{self, Matrix};

/// The routines of a kernel. `contracts.rs` says what each one computes and expects; the few that are only called from
/// within this module are described here. A default is written on the other routines.
pub(super) trait PolyKernel: Send + Sync {
    fn backend(&self) -> Backend;

    fn add(&self, a: &mut [u64], b: &[u64]);
    fn sub(&self, a: &mut [u64], b: &[u64]);
    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64);
    fn scale(&self, a: &mut [u64], c: u64);
    fn dot(&self, a: &[u64], b: &[u64]) -> u64;
    fn evaluate(&self, a: &[u64], x: u64) -> u64;
    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize);
    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize);
    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64>;
    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize);
    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize);
    fn derivative(&self, a: &[u64]) -> Vec<u64>;

    fn taylor_expand(&self, a: &mut [u64]);
    fn taylor_collapse(&self, a: &mut [u64]);
    fn translate(&self, a: &mut [u64], c: u64);

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize);
    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize);
    fn transform(&self, _shape: Shape, _fixed: &[u64]) -> Option<Box<dyn Transform>> {
        None
    }
    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64>;

    /// [`Backend::divide`] for deg a ≥ deg b > 0 and a zero quotient, unless Barrett's method is the faster.
    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool;
    /// The kernel's own division by a monic polynomial without leading zeros, for quotients of up to `block`
    /// coefficients. `folds` tells that two short products would do.
    fn division(&self, _modulus: &[u64], _block: usize, _folds: bool) -> Option<Box<dyn Division>> {
        None
    }

    /// [`Euclidean::base_case_steps`](euclid::Euclidean::base_case_steps).
    fn euclid_steps(&self) -> usize;
    /// [`Euclidean::base_case`](euclid::Euclidean::base_case).
    fn euclid<'a>(&self, pair: &mut [Remainder<'a>; 2], bound: usize, matrix: Option<&mut Matrix<Remainder<'a>>>) {
        euclid::by_steps(pair, bound, matrix);
    }
    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        gcd::gcd(&self.backend(), a, b)
    }
    fn xgcd(&self, a: &[u64], b: &[u64]) -> [Vec<u64>; 3] {
        gcd::xgcd(&self.backend(), a, b)
    }
    fn inverse_mod(&self, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        gcd::inverse_mod(&self.backend(), out, a, modulus)
    }
    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64> {
        gcd::recurrence(&self.backend(), terms, n)
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap>;
    fn composer(&self, _inner: &[u64], _modulus: &[u64], _len: usize, _steps: usize) -> Option<Box<dyn LinearMap>> {
        None
    }
    fn times_monomial(&self, modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        Some(Box::new(TimesMonomial::new(self.backend(), modulus, e)))
    }
    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>>;
    fn codes(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn Codes>> {
        codes::for_any_layout(self.backend(), modulus, degree)
    }
}

/// A prepared division by a polynomial of degree n, in a kernel that has one coefficient a word.
pub(super) trait Division: Send + Sync {
    /// For a remainder of n words, and a of as many as both outputs.
    fn divide(&self, quotient: &mut [u64], remainder: &mut [u64], a: &[u64]);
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
    if kernel.backend().span(x_words.max(y_words)) == 1 {
        return super::copy_padded(out, &[kernel.dot(xs, ys)]);
    }
    let mut terms = xs.chunks(x_words).zip(ys.chunks(y_words));
    let (x, y) = terms.next().unwrap_or((&[], &[]));
    kernel.mul_range(out, x, y, 0);
    let mut product = Scratch::dirty(out.len());
    for (x, y) in terms {
        kernel.mul_range(&mut product, x, y, 0);
        kernel.add(out, &product);
    }
}
