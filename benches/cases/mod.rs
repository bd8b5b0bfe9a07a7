//! What is timed: shared by the criterion benchmarks and the report.

mod isogeny;
mod library;
mod native;
mod paper;
mod polynomial;
mod tower;

pub use isogeny::IsogenyCase;
pub use polynomial::{PolynomialCase, PolynomialOperation};
pub use tower::{Exponent, Operation, Shape, TowerCase};

use faast_sys::Nmod;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use serde::{Deserialize, Serialize};
use std::hint::black_box;

/// The timed call, with its operands already in place.
pub type Workload = Box<dyn FnMut()>;

/// Whose code computes the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    /// The library with its defaults.
    Library,
    /// The library with FLINT's kernel forced, for p = 2.
    FlintKernel,
    /// The paper's algorithm on the default kernel.
    Paper,
    /// FLINT's own way to the same result.
    Native,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Library, Self::Native, Self::Paper, Self::FlintKernel];

    pub fn name(self) -> &'static str {
        match self {
            Self::Library => "faast",
            Self::FlintKernel => "faast, FLINT kernel",
            Self::Paper => "paper",
            Self::Native => "FLINT",
        }
    }
}

/// One measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Case {
    Tower(TowerCase),
    Polynomial(PolynomialCase),
    /// A product in F_2[X] of two factors of this many words, by the library or by FLINT.
    BinaryProduct {
        words: usize,
        method: Method,
    },
}

impl Case {
    /// Whether only the first call counts, so that each timing needs its own [`prepare`](Self::prepare).
    pub fn is_cold(&self) -> bool {
        matches!(self, Self::Tower(case) if case.is_cold())
    }

    pub fn method(&self) -> Method {
        match *self {
            Self::Tower(TowerCase { method, .. })
            | Self::Polynomial(PolynomialCase { method, .. })
            | Self::BinaryProduct { method, .. } => method,
        }
    }

    /// The untimed set-up.
    pub fn prepare(&self) -> Workload {
        match *self {
            Self::Tower(case) => case.prepare(),
            Self::Polynomial(case) => case.prepare(),
            Self::BinaryProduct { words, method } => binary_product(words, method),
        }
    }
}

/// The generator of all operands, so that every method gets the same ones.
pub fn seeded() -> StdRng {
    StdRng::seed_from_u64(2009)
}

/// Runs `work` and drops its result.
fn repeatable<T>(mut work: impl FnMut() -> T + 'static) -> Workload {
    Box::new(move || drop(black_box(work())))
}

/// Runs `work`, and passes its first result to `check`: a rival must compute what the library does.
fn verified<T>(mut work: impl FnMut() -> T + 'static, check: impl FnOnce(&T) -> bool + 'static) -> Workload {
    let mut check = Some(check);
    repeatable(move || {
        let result = work();
        assert!(check.take().is_none_or(|check| check(&result)), "the methods disagree");
        result
    })
}

fn binary_product(words: usize, method: Method) -> Workload {
    let rng = &mut seeded();
    if method != Method::Native {
        let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| rng.random_iter().take(words).collect());
        return repeatable(move || faast::bench_support::mul_gf2(&a, &b));
    }
    let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| (0..64 * words).map(|_| rng.random_range(0..2)).collect());
    let (nmod, mut product) = (Nmod::new(2).unwrap(), vec![0; a.len() + b.len() - 1]);
    repeatable(move || nmod.mul_range(black_box(&mut product), &a, &b, 0))
}
