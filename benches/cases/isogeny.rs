//! The isogenies over F_(2^101) among the known answers.

use faast::{
    Element, Field, Polynomial,
    isogeny::{Curve, Isogeny, Method, Progress},
};
use serde::Deserialize;
use std::ops::ControlFlow;

/// A line of `tests/vectors/isogenies.jsonl`.
#[derive(Deserialize)]
pub struct IsogenyCase {
    p: u64,
    pub degree: u64,
    pub base_modulus: Vec<u64>,
    pub domain: [Vec<u64>; 5],
    codomain: [Vec<u64>; 5],
    kernel_polynomial: Vec<Vec<u64>>,
}

impl IsogenyCase {
    /// The paper's degrees, 3 to 257.
    pub fn all() -> Vec<Self> {
        let lines = include_str!("../../tests/vectors/isogenies.jsonl").lines();
        let cases = lines.map(|line| serde_json::from_str::<Self>(line).unwrap());
        cases.filter(|case| case.p == 2 && case.base_modulus.len() == 102).collect()
    }

    /// Couveignes' search on one thread and a fresh field, with its answer checked.
    pub fn prepare<P>(&self) -> impl FnOnce(P) + use<P>
    where
        P: Fn(Progress) -> ControlFlow<()> + Sync,
    {
        let field = Field::builder(self.p).modulus(&self.base_modulus).threads(1).build().unwrap();
        let curve = |lists: &[Vec<u64>; 5]| Curve::new(&field, &lists.each_ref().map(|c| field.element(c))).unwrap();
        let kernel: Vec<Element> = self.kernel_polynomial.iter().map(|c| field.element(c)).collect();
        let (domain, codomain, degree) = (curve(&self.domain), curve(&self.codomain), self.degree);
        let kernel = Polynomial::new(&field, &kernel).unwrap();
        move |progress| {
            let search = Isogeny::search(&domain, degree).codomain(&codomain).method(Method::Couveignes);
            let isogeny = search.progress(&progress).first().unwrap().unwrap();
            assert!(*isogeny.kernel_polynomial() == kernel);
        }
    }
}
