//! Polynomials over a field, by the library or by `fq_nmod_poly`.

use super::{
    method::Method,
    native,
    shape::Shape,
    workload::{Workload, repeatable, seeded, verified},
};
use faast::{Element, Polynomial};
use faast_sys::{Nmod, fq_nmod::Poly};
use rand::RngExt;
use serde::{Deserialize, Serialize};
use std::hint::black_box;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PolynomialOperation {
    Product,
    Gcd,
}

impl PolynomialOperation {
    pub const ALL: [Self; 2] = [Self::Product, Self::Gcd];

    pub fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Gcd => "GCD",
        }
    }
}

/// An operation on two random polynomials of `len` coefficients in the top level of a tower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PolynomialCase {
    pub shape: Shape,
    pub len: usize,
    pub operation: PolynomialOperation,
    pub method: Method,
}

impl PolynomialCase {
    pub(super) fn prepare(self) -> Workload {
        let (field, rng) = (self.shape.base(self.method, 1).at_height(self.shape.k).unwrap(), &mut seeded());
        let [f, g] = [(); 2].map(|()| Polynomial::random(&field, self.len, rng));
        let ours = move |f: &Polynomial, g: &Polynomial| match self.operation {
            PolynomialOperation::Product => f * g,
            PolynomialOperation::Gcd => f.gcd(g).unwrap(),
        };
        if self.method != Method::Native {
            return repeatable(move || ours(&f, &g));
        }
        let context = native::field_context(&field);
        let expected: Vec<Vec<u64>> = ours(&f, &g).coefficients().iter().map(Element::coefficients).collect();
        let [f, g] = [f, g].map(|f| {
            Poly::new(context, &f.coefficients().iter().map(|c| native::convert(context, c)).collect::<Vec<_>>())
        });
        let theirs = move || match self.operation {
            PolynomialOperation::Product => f.mul(&g),
            PolynomialOperation::Gcd => f.gcd(&g),
        };
        verified(theirs, move |result| result.coefficients().iter().map(|c| c.coefficients()).eq(&expected))
    }
}

/// A product in F_2[X] of two factors of this many words.
pub(super) fn binary_product(words: usize, method: Method) -> Workload {
    let rng = &mut seeded();
    if method != Method::Native {
        let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| rng.random_iter().take(words).collect());
        return repeatable(move || faast::bench_support::mul_gf2(&a, &b));
    }
    let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| (0..64 * words).map(|_| rng.random_range(0..2)).collect());
    let (nmod, mut product) = (Nmod::new(2).unwrap(), vec![0; a.len() + b.len() - 1]);
    repeatable(move || nmod.mul_range(black_box(&mut product), &a, &b, 0))
}
