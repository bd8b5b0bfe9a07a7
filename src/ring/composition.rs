//! Modular composition with a fixed inner polynomial.

use super::Ring;
use crate::kernel::{Fixed, LinearMap, Scratch};
use crate::thresholds::MATRIX_DEGREE;
use std::sync::Arc;

impl Ring {
    /// a^0, ..., a^(count-1), laid end to end.
    pub fn powers(&self, a: &[u64], count: usize) -> Vec<u64> {
        let (mut powers, factor) = (vec![0; count * self.words], self.fix(a));
        powers[0] = 1;
        for i in 1..count {
            let (previous, power) = powers[(i - 1) * self.words..][..2 * self.words].split_at_mut(self.words);
            self.mul_fixed(power, previous, &factor);
        }
        powers
    }

    /// The matrix of f ↦ f(inner) mod Q, for deg f < deg Q.
    pub fn composition_matrix(&self, inner: &[u64]) -> Box<dyn LinearMap> {
        self.kernel.matrix(&self.powers(inner, self.degree), self.degree)
    }

    /// The map f ↦ f(inner) mod Q, for deg f < deg Q: a matrix, or Brent and Kung's algorithm.
    pub fn composition(self: &Arc<Self>, inner: &[u64]) -> Box<dyn LinearMap> {
        if self.degree <= self.kernel.pick(MATRIX_DEGREE) {
            return self.composition_matrix(inner);
        }
        self.kernel.composer(inner, &self.modulus).unwrap_or_else(|| self.composition_of(self.degree, inner, 0))
    }

    /// The same for f of `len` coefficients, with at least `steps` powers of `inner` stored.
    pub fn composition_of(self: &Arc<Self>, len: usize, inner: &[u64], steps: usize) -> Box<dyn LinearMap> {
        let block_words = self.kernel.words(len.isqrt().max(steps));
        if self.kernel.span(block_words) >= len {
            return self.kernel.matrix(&self.powers(inner, len), self.degree);
        }
        let powers = self.powers(inner, self.kernel.span(block_words) + 1);
        let (baby_steps, giant_step) = powers.split_at(powers.len() - self.words);
        let baby_steps = self.kernel.matrix(baby_steps, self.degree);
        Box::new(BrentKung { ring: self.clone(), block_words, baby_steps, giant_step: self.fix(giant_step) })
    }

    /// The cost of applying a composition, in products.
    pub fn composition_cost(&self) -> f64 {
        if self.degree <= self.kernel.pick(MATRIX_DEGREE) { 2.0 } else { 1.5 * (self.degree as f64).sqrt() }
    }
}

struct BrentKung {
    ring: Arc<Ring>,
    block_words: usize,
    baby_steps: Box<dyn LinearMap>,
    giant_step: Fixed,
}

impl LinearMap for BrentKung {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let mut carried = Scratch::dirty(self.ring.words);
        out.fill(0);
        for block in input.chunks(self.block_words).rev() {
            self.ring.mul_fixed(&mut carried, out, &self.giant_step);
            self.baby_steps.apply(out, block);
            self.ring.kernel.add(out, &carried);
        }
    }
}
