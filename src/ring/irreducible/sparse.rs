//! Short cuts of the test for a modulus X^d - T with a short T.

use crate::{kernel::trimmed, ring::Ring};
use std::iter::successors;

/// Π (Z - X^(p^t)) over a few consecutive t. Its coefficients move on by p-th powers alone, and its value at Z = X
/// stands for all those t in one product (Brent and Zimmermann, 2008).
pub(super) struct Block<'a> {
    ring: &'a Ring,
    /// All but the leading one.
    coefficients: Vec<Vec<u64>>,
    last: usize,
}

impl<'a> Block<'a> {
    /// For t from 1 to `width`.
    pub fn new(ring: &'a Ring, width: usize) -> Self {
        let (mut coefficients, mut image) = (vec![ring.one()], ring.monomial(1));
        for _ in 0..width {
            image = ring.pth_power(&image);
            coefficients.insert(0, ring.zero());
            for i in 1..coefficients.len() {
                let product = ring.product(&coefficients[i], &image);
                ring.kernel.sub(&mut coefficients[i - 1], &product);
            }
        }
        coefficients.pop();
        Self { ring, coefficients, last: width }
    }

    /// The value at Z = X, for the t that end at `last`. It cannot go back.
    pub fn value(&mut self, last: usize) -> Vec<u64> {
        let (ring, width) = (self.ring, self.coefficients.len());
        let mut value = ring.kernel.monomial(width, ring.degree + width);
        for (i, c) in self.coefficients.iter_mut().enumerate() {
            (self.last..last).for_each(|_| *c = ring.pth_power(c));
            ring.kernel.add_shifted(&mut value, c, i);
        }
        self.last = last;
        ring.residue(&value)
    }
}

impl Ring {
    /// Whether Q has a root with X^order = 1, if polynomials far shorter than Q can tell.
    /// A yes may also be for some other proper factor.
    pub(super) fn has_factor_of_units(&self, order: u64) -> Option<bool> {
        let (kernel, longest) = (self.kernel, self.degree as u64 / 3);
        let difference = |exponent: u64, a: &[u64], b: &[u64]| {
            let mut difference = kernel.zeros((exponent as usize + kernel.len(a)).max(kernel.len(b)));
            kernel.add_shifted(&mut difference, trimmed(a), exponent as usize);
            kernel.sub(&mut difference, trimmed(b));
            difference
        };
        let have_factor = |a: &[u64], b: &[u64]| kernel.len(&kernel.gcd(a, b)) > 1;
        if kernel.get(&self.modulus, 0) == 0 {
            return None;
        } else if order < longest {
            return Some(have_factor(&difference(order, &[1], &[1]), &kernel.wrapped(&self.modulus, order as usize)));
        }
        // Euclid's algorithm on the exponents of X^order = 1 and X^d = T gives X^r·T^a = 1 and X^r = T^a by turns.
        let tail = self.sparse.then(|| self.monomial(self.degree))?;
        let tail_degree = kernel.len(&tail).checked_sub(1).filter(|&degree| degree > 0)? as u64;
        let next = |&[(r, a), (s, b)]: &[(u64, u64); 2]| Some([(s, b), (r.checked_rem(s)?, a + r / s * b)]);
        let relations =
            successors(Some([(order, 0), (self.degree as u64, 1)]), next).zip([false, true].into_iter().cycle());
        let (len, r, a, is_product) = relations
            .map(|([_, (r, a)], is_product)| {
                let weight = a.saturating_mul(tail_degree);
                (if is_product { r.saturating_add(weight) } else { r.max(weight) }, r, a, is_product)
            })
            .min()?;
        let power = (len < longest).then(|| self.pow(&tail, &a.into()))?;
        Some(have_factor(
            &self.modulus,
            &if is_product { difference(r, &power, &[1]) } else { difference(r, &[1], &power) },
        ))
    }

    /// Whether Stickelberger's theorem, for odd p, leaves a modulus Q = X^d + g with g(0) ≠ 0 a chance to be irreducible:
    /// its discriminant must be a square for odd d, and none for even d. This is quick for a short g.
    pub(in crate::ring) fn has_discriminant_of_field(&self) -> bool {
        let (kernel, nmod, d) = (self.kernel, self.kernel.nmod(), self.degree);
        // The discriminant is (-1)^(d(d-1)/2)·N(Q'(x)), and s(x) = x·Q'(x) = x·g'(x) - d·g(x) is short. Its norm is
        // (-1)^d·g(0)·N(Q'(x)). For s of degree m and leading coefficient c, it is also (-1)^(dm)·c^d·Res(s/c, Q mod s).
        let mut g = self.modulus.clone();
        kernel.truncate(&mut g, d);
        let weight = |i: usize| nmod.neg(nmod.reduce((d - i) as u64));
        let mut short = kernel.collect(kernel.len(&g), |i| nmod.mul(kernel.get(&g, i), weight(i)));
        let Some(m) = kernel.len(&short).checked_sub(1) else { return false };
        let mut unsigned = nmod.mul(nmod.pow(kernel.get(&short, m), d as u64), kernel.get(&g, 0));
        if m > 0 {
            kernel.make_monic(&mut short);
            let ring = Self::new(kernel, short);
            let mut rest = ring.pow(&ring.monomial(1), &d.into());
            kernel.add(&mut rest, &ring.residue(&g));
            unsigned = nmod.mul(unsigned, kernel.resultant(&ring.modulus, &rest));
        }
        let discriminant = if (d / 2 + d + d * m) % 2 == 1 { nmod.neg(unsigned) } else { unsigned };
        discriminant != 0 && nmod.is_square(discriminant) == (d % 2 == 1)
    }
}
