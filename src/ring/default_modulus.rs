//! The default modulus for F_(p^d). Stored data depends on this rule: it never changes.
//!
//! For d = 1 it is X - 1. Otherwise take the irreducible h = X^d + g with deg g < d and non-zero
//! coefficients g_0 and g_1 whose g has the least greatest coefficient, and among those the least
//! value at X = p. The modulus is the reciprocal X^d·h(1/X)/g_0. The search is quick because h is
//! sparse, and g_1 ≠ 0 gives x_0 the non-zero trace that the paper's tower needs.

use super::Ring;
use crate::{Result, kernel::Backend, progress::Watch, threads::Threads};
use std::sync::Arc;

/// Every g with coefficients up to `height` and one equal to it, by increasing value.
fn candidates(degree: usize, height: u64) -> impl Iterator<Item = Vec<u64>> {
    let next = move |g: &Vec<u64>| {
        let mut g = g.clone();
        let place = g.iter().position(|&c| c < height).unwrap_or(g.len());
        g.resize(g.len().max(place + 1), 0);
        g[place] += 1;
        g[..place].iter_mut().enumerate().for_each(|(i, c)| *c = u64::from(i < 2));
        (g.len() <= degree).then_some(g)
    };
    std::iter::successors(Some(vec![1, 1]), next).filter(move |g| g.contains(&height))
}

/// X - 1.
pub(crate) fn prime_modulus(kernel: Backend) -> Vec<u64> {
    kernel.pack(&[kernel.p() - 1, 1])
}

pub(crate) fn default_modulus(kernel: Backend, degree: usize, threads: &Threads, watch: Watch<'_>) -> Result<Vec<u64>> {
    if degree == 1 {
        return Ok(prime_modulus(kernel));
    }
    let irreducible = |g: &Vec<u64>| {
        let mut h = kernel.monomial(degree, degree + 1);
        kernel.add(&mut h, &kernel.pack(g));
        let ring = Arc::new(Ring::new(kernel, h));
        let is_field = (kernel.p() == 2 || ring.has_discriminant_of_field()) && ring.candidate_is_field();
        is_field.then(|| kernel.reversed(&ring.modulus, degree + 1))
    };
    let (mut candidates, mut tried) = ((1..kernel.p()).flat_map(|height| candidates(degree, height)), 0);
    loop {
        let batch: Vec<Vec<u64>> = candidates.by_ref().take(degree.min(64)).collect();
        assert!(!batch.is_empty(), "every finite field has a generator of non-zero trace");
        // One candidate in d serves, so about d remain however many have failed.
        let test = |i: usize| match watch.report("search for a modulus", tried + i, tried + i + degree) {
            Ok(()) => irreducible(&batch[i]).map(Ok),
            Err(error) => Some(Err(error)),
        };
        if let Some(modulus) = threads.find_first(kernel, 16 * degree, batch.len(), test) {
            let mut modulus = modulus?;
            kernel.make_monic(&mut modulus);
            return Ok(modulus);
        }
        tried += batch.len();
    }
}
