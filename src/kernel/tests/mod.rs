//! The conformance suite. Every kernel, on every instruction set of this processor, runs the same tests. What they expect
//! comes from [`FlintOnly`]'s plain product, division and GCD, or from a definition.

mod coefficients;
mod doubles;
mod euclid;
mod products;
mod rings;

use super::simd::{AnyVectors, Native, Vectors};
use super::{Backend, FlintOnly, Words, trimmed};
use faast_sys::Nmod;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use std::fmt::Debug;

/// One on each side of each bound on p.
const PRIMES: [u64; 11] =
    [2, 3, 5, 127, 131, 32749, 65537, (1 << 32) - 5, (1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58];

/// Every kernel for each of the primes among these numbers.
pub(crate) fn kernels(numbers: impl IntoIterator<Item = u64>) -> Vec<Backend> {
    numbers.into_iter().filter_map(Nmod::new).flat_map(Backend::available).collect()
}

/// A kernel; if it is the word kernel for a p that has no other, also on vectors of one line and on none.
fn with_other_vectors(kernel: Backend) -> Vec<Backend> {
    let narrower = Native::detect().map(AnyVectors::Native).filter(|_| AnyVectors::available().count() > 2);
    let others = narrower.into_iter().map(Some).chain([None]).filter(|_| kernel.name() == "words" && kernel.p() > 128);
    [kernel].into_iter().chain(others.map(|widest| Words::on(kernel.nmod(), widest).into())).collect()
}

/// A kernel under test, with its operands. Lists have one coefficient a word.
struct Case {
    kernel: Backend,
    reference: Backend,
    rng: StdRng,
    /// Whether every coefficient is p - 1, which gives the greatest sums.
    extreme: bool,
}

/// Every kernel for these primes, on random coefficients.
fn cases(primes: impl IntoIterator<Item = u64>) -> impl Iterator<Item = Case> {
    kernels(primes).into_iter().flat_map(with_other_vectors).map(|kernel| {
        let (reference, rng) = (FlintOnly(kernel.nmod()).into(), StdRng::seed_from_u64(kernel.p()));
        Case { kernel, reference, rng, extreme: false }
    })
}

/// The same, and then on the greatest coefficients.
fn both_cases(primes: impl IntoIterator<Item = u64> + Clone) -> impl Iterator<Item = Case> {
    cases(primes.clone()).chain(cases(primes).map(|case| Case { extreme: true, ..case }))
}

impl Case {
    fn draw(&mut self, len: usize) -> Vec<u64> {
        let p = self.kernel.p();
        (0..len).map(|_| if self.extreme { p - 1 } else { self.rng.random_range(0..p) }).collect()
    }

    fn draw_words(&mut self, words: usize) -> Vec<u64> {
        self.draw(self.kernel.span(words))
    }

    fn monic(&mut self, degree: usize) -> Vec<u64> {
        [self.draw(degree), vec![1]].concat()
    }

    fn pack(&self, a: &[u64]) -> Vec<u64> {
        self.kernel.pack(a)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.reference.product(a, b)
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
        let (mut quotient, mut remainder) = (vec![0; a.len()], a.to_vec());
        self.reference.divide(&mut quotient, &mut remainder, b);
        [quotient, remainder]
    }

    fn remainder(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let [_, remainder] = self.div_rem(a, b);
        trimmed(&remainder).to_vec()
    }

    /// The kernel's words hold this list.
    #[track_caller]
    fn assert(&self, actual: &[u64], expected: &[u64], sizes: impl Debug) {
        assert!(trimmed(actual) == trimmed(&self.pack(expected)), "{:?}, {sizes:?}", self.kernel);
    }
}

#[test]
fn each_prime_has_the_kernels_of_this_processor() {
    #[cfg(target_arch = "x86_64")]
    let has_bytes = is_x86_feature_detected!("avx2") && super::Instructions::Avx2.are_allowed();
    #[cfg(not(target_arch = "x86_64"))]
    let has_bytes = super::Instructions::Pclmul.are_allowed();
    let names = |p| kernels([p]).iter().map(Backend::name).collect::<Vec<_>>();
    assert!(names(2).contains(&"portable"));
    for (p, is_packed) in [(2, true), (3, has_bytes), (127, has_bytes), (131, false)] {
        assert!(names(p).ends_with(&["model of 512 bits", "words", "FLINT only"][usize::from(!is_packed)..]));
        assert_eq!(names(p).len() > 3, is_packed);
    }
}
