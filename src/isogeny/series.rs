//! Power series, held as polynomials and cut to a number of terms.

use crate::{Element, Polynomial};

impl Element {
    /// self divided by an integer prime to p.
    pub(super) fn over(&self, n: u64) -> Self {
        self.times(self.field().backend().nmod().inv(n))
    }
}

/// a·b.
pub(super) fn product(a: &Polynomial, b: &Polynomial, len: usize) -> Polynomial {
    if a.len().max(b.len()) <= len {
        return a.mul_range(b, 0..len);
    }
    a.slice(0, len).mul_range(&b.slice(0, len), 0..len)
}

/// 1/f, for f(0) ≠ 0.
pub(super) fn inverse(f: &Polynomial, len: usize) -> Polynomial {
    f.reversed(len).reciprocal_series(len)
}

/// 1/√f, for f(0) = 1 and odd p. By Newton's iteration, r gains the terms of -r·(f·r² - 1)/2.
pub(super) fn inverse_square_root(f: &Polynomial, len: usize) -> Polynomial {
    if len <= 1 {
        return Polynomial::one(f.field());
    }
    let half = len.div_ceil(2);
    let mut root = inverse_square_root(f, half);
    let error = f.slice(0, len).mul_range(&root.product(&root), half..len);
    root.add_multiple(&product(&root, &error, len - half), f.field().characteristic() / 2, half);
    root
}

/// Σ f_k·t^k/divisor(k), for divisors prime to p. They share one inverse.
pub(super) fn divide_terms(f: &Polynomial, divisor: impl Fn(u64) -> u64) -> Polynomial {
    let (kernel, nmod) = (f.field().backend(), f.field().backend().nmod());
    let (mut inverses, mut product) = (vec![0; f.len()], 1);
    for (k, before) in inverses.iter_mut().enumerate() {
        (*before, product) = (product, nmod.mul(product, divisor(k as u64)));
    }
    let mut inverse = nmod.inv(product);
    for (k, before) in inverses.iter_mut().enumerate().rev() {
        (*before, inverse) = (nmod.mul(*before, inverse), nmod.mul(inverse, divisor(k as u64)));
    }
    Polynomial::from_fn(f.field(), f.len(), |k, out| kernel.add_multiple(out, f.term(k), inverses[k]))
}

/// The monic polynomial of degree n < p whose roots have the power sums Σ s_(k+1)·t^k, by Newton's identities.
pub(super) fn from_power_sums(sums: &Polynomial, n: usize) -> Polynomial {
    let (field, ring) = (sums.field(), sums.field().ring());
    let (words, nmod) = (ring.words, ring.kernel.nmod());
    let (mut coefficients, sums) = (vec![0; (n + 1) * words], sums.terms());
    coefficients[n * words] = 1;
    for k in 1..=n {
        let (lower, higher) = coefficients.split_at_mut((n + 1 - k) * words);
        let next = &mut lower[(n - k) * words..];
        ring.dot(next, &sums, higher);
        ring.kernel.scale(next, nmod.neg(nmod.inv(k as u64)));
    }
    Polynomial::from_terms(field, coefficients)
}
