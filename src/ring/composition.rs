//! Modular composition with a fixed inner polynomial.

use super::Ring;
use crate::kernel::{Fixed, LinearMap, Scratch};
use crate::tables::table;
use crate::thresholds::{COMPOSITION_TABLE_WORDS, LAZY_MATRIX_DEGREE, LAZY_MATRIX_USES, MATRIX_DEGREE};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

impl Ring {
    /// a^0, ..., a^(count-1), laid end to end.
    pub fn powers(&self, a: &[u64], count: usize) -> Vec<u64> {
        let (mut powers, factor) = (vec![0; count * self.words], self.fix(a));
        powers[0] = 1;
        for i in 1..count {
            let (known, rest) = powers.split_at_mut(i * self.words);
            let (power, half) = (&mut rest[..self.words], &known[i / 2 * self.words..][..self.words]);
            // For p = 2 a square costs only its reduction.
            if self.kernel.p() == 2 && i % 2 == 0 && 2 * self.kernel.len(a) > self.degree {
                self.mul(power, half, half);
            } else {
                self.mul_fixed(power, &known[(i - 1) * self.words..], &factor);
            }
        }
        powers
    }

    /// The matrix of f ↦ f(inner) mod Q, for deg f < deg Q.
    pub fn composition_matrix(&self, inner: &[u64]) -> Box<dyn LinearMap> {
        self.kernel.matrix(&self.powers(inner, self.degree), self.degree)
    }

    /// The map f ↦ f(inner) mod Q for deg f < deg Q, where it is not known how often it will be applied.
    pub fn composition(self: &Arc<Self>, inner: &[u64]) -> Box<dyn LinearMap> {
        match self.degree {
            n if n > self.kernel.pick(MATRIX_DEGREE) => self.composition_of(n, inner, 0),
            n if n < self.kernel.pick(LAZY_MATRIX_DEGREE) => self.composition_of(n, inner, n),
            _ => {
                let (uses, maps) = Default::default();
                Box::new(LazyMatrix { ring: self.clone(), inner: inner.to_vec(), uses, maps })
            }
        }
    }

    /// The same for `uses` polynomials of `len` coefficients. Each stored power and each giant step costs a product.
    pub fn composition_for(self: &Arc<Self>, len: usize, inner: &[u64], uses: usize) -> Box<dyn LinearMap> {
        let steps = len.saturating_mul(uses).isqrt().min(COMPOSITION_TABLE_WORDS / self.words);
        self.composition_in_units(len, inner, steps, self.kernel.span(1).min(8))
    }

    /// The same with at least `steps` powers of `inner` stored: Brent and Kung's algorithm, or a matrix if those are all.
    pub fn composition_of(self: &Arc<Self>, len: usize, inner: &[u64], steps: usize) -> Box<dyn LinearMap> {
        self.composition_in_units(len, inner, steps, self.kernel.span(1))
    }

    /// The number of stored powers is a multiple of `unit`.
    fn composition_in_units(
        self: &Arc<Self>,
        len: usize,
        inner: &[u64],
        steps: usize,
        unit: usize,
    ) -> Box<dyn LinearMap> {
        let by_blocks = |block: usize, baby_steps: Box<dyn LinearMap>, giant_step: &[u64]| {
            Box::new(BrentKung { ring: self.clone(), block, baby_steps, giant_step: self.fix(giant_step) })
        };
        match self.kernel.composer(inner, &self.modulus, len.min(self.degree), steps) {
            Some(own) if len <= self.degree => return own,
            Some(own) => return by_blocks(self.degree, own, &self.pow(inner, &self.degree.into())),
            None => {}
        }
        let block = len.isqrt().max(steps).next_multiple_of(unit);
        if block + unit > len {
            return self.kernel.matrix(&self.powers(inner, len), self.degree);
        }
        let powers = self.powers(inner, block + 1);
        let (baby_steps, giant_step) = powers.split_at(powers.len() - self.words);
        by_blocks(block, self.kernel.matrix(baby_steps, self.degree), giant_step)
    }

    /// The cost of applying a composition, in products.
    pub fn composition_cost(&self) -> f64 {
        if self.degree <= self.kernel.pick(MATRIX_DEGREE) { 2.0 } else { 1.5 * (self.degree as f64).sqrt() }
    }
}

/// Brent and Kung's algorithm at first, and the matrix once it has been applied often enough to pay for one.
struct LazyMatrix {
    ring: Arc<Ring>,
    inner: Vec<u64>,
    uses: AtomicUsize,
    maps: [OnceLock<Box<dyn LinearMap>>; 2],
}

impl LinearMap for LazyMatrix {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let is_matrix =
            self.uses.load(Relaxed) >= LAZY_MATRIX_USES || self.uses.fetch_add(1, Relaxed) >= LAZY_MATRIX_USES;
        let (ring, steps) = (&self.ring, if is_matrix { self.ring.degree } else { 0 });
        table(&self.maps[usize::from(is_matrix)], || ring.composition_of(ring.degree, &self.inner, steps))
            .apply(out, input);
    }
}

struct BrentKung {
    ring: Arc<Ring>,
    /// The number of baby steps.
    block: usize,
    baby_steps: Box<dyn LinearMap>,
    giant_step: Fixed,
}

impl LinearMap for BrentKung {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let (kernel, mut storage) =
            (self.ring.kernel, Scratch::dirty(self.ring.words + self.ring.kernel.words(self.block)));
        let (carried, room) = storage.split_at_mut(self.ring.words);
        let last = kernel.len(input).saturating_sub(1) / self.block;
        self.baby_steps.apply(out, kernel.window(room, input, last * self.block, self.block));
        for i in (0..last).rev() {
            self.ring.mul_fixed(carried, out, &self.giant_step);
            self.baby_steps.apply(out, kernel.window(room, input, i * self.block, self.block));
            kernel.add(out, carried);
        }
    }
}
