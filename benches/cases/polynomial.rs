//! Polynomials over a field, by the library or by `fq_nmod_poly`.

use super::{Method, Shape, Workload, native, repeatable, seeded, verified};
use faast::{Element, Polynomial};
use faast_sys::fq_nmod::Poly;
use serde::{Deserialize, Serialize};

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
