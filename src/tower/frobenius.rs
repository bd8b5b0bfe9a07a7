//! Frobenius powers and pseudotraces (section 5).
//!
//! σ^n(x_(i+1)) = x_(i+1) + β_i with β_i = T_n(γ_i), so σ^n is a push-down, σ^n on each part, a
//! shift by β_i and a lift-up. The β_i are cached.
//!
//! They come by doubling n, or with far fewer steps from those of σ^q one level lower, for q = ⌊n/p⌋.
//! Any root β of X^p - X = σ^q(γ_i) - γ_i extends σ^q to some τ on U_(i+1). It is σ^q times an
//! automorphism of order p, so τ^p = σ^(pq).

use super::{RECURSION_WEIGHT, Tower, shift::Shift};
use crate::kernel::{LinearMap, Scratch};
use crate::tables::table;
use crate::thresholds::{
    FROBENIUS_CACHE_ENTRIES, FROBENIUS_LIFT_DEGREE, FROBENIUS_LIFT_EXPONENT, FROBENIUS_PRODUCTS_PER_LEVEL,
    MATRIX_DEGREE,
};
use faast_sys::without_fork;
use std::sync::{Arc, OnceLock, PoisonError};

/// The tables of σ^n.
pub(super) struct Automorphism {
    n: usize,
    /// The level at which the recursion ends in a composition.
    leaf: usize,
    /// σ^n(x_leaf).
    image: Vec<u64>,
    composition: OnceLock<Box<dyn LinearMap>>,
    /// β_leaf, β_(leaf+1), ...
    betas: Vec<(Vec<u64>, OnceLock<Shift>)>,
}

impl Automorphism {
    fn new(n: usize, leaf: usize, image: Vec<u64>, betas: impl Iterator<Item = Vec<u64>>) -> Arc<Self> {
        let betas = betas.map(|beta| (beta, OnceLock::new())).collect();
        Arc::new(Self { n, leaf, image, composition: OnceLock::new(), betas })
    }
}

impl Tower {
    fn frobenius_leaf(&self, i: usize) -> usize {
        self.leaf(i, self.kernel.pick(MATRIX_DEGREE))
    }

    /// Whether n p-th powers in U_i are cheaper than the recursion.
    fn prefers_powers(&self, i: usize, n: usize) -> bool {
        let leaf = self.frobenius_leaf(i);
        let recursion = FROBENIUS_PRODUCTS_PER_LEVEL * (i - leaf) as f64 + self.ring(leaf).composition_cost();
        n as f64 * self.ring(i).pth_power_cost() <= recursion
    }

    /// v becomes σ^n(v) in U_i.
    pub fn frobenius(&self, i: usize, v: &mut [u64], n: usize) {
        let n = if n < self.degree(i) { n } else { n % self.degree(i) };
        // The two roots of a quadratic modulus sum to its trace.
        if self.degree(i) == 2 && n == 1 {
            let (kernel, nmod, high) = (self.kernel, self.kernel.nmod(), self.kernel.get(v, 1));
            kernel.add_term(v, 0, nmod.neg(nmod.mul(high, kernel.get(&self.ring(i).modulus, 1))));
            return kernel.set(v, 1, nmod.neg(high));
        }
        self.conjugate(i, v, n, |n| self.automorphism(n, i, i));
    }

    /// The same, with tables from `tables(n)` if any are needed.
    fn conjugate(&self, i: usize, v: &mut [u64], n: usize, tables: impl FnOnce(usize) -> Arc<Automorphism>) {
        if self.kernel.len(v) <= 1 || self.translates(i, v, n) {
            return;
        }
        if self.prefers_powers(i, n) {
            self.in_scope(i, || (0..n).for_each(|_| v.copy_from_slice(&self.ring(i).pth_power(v))));
        } else {
            self.recurse(i, v, &tables(n));
        }
    }

    /// Applies σ^n if it fixes U_(i-1): each multiple of deg U_(i-1) adds Tr(γ_(i-1)) to x_i.
    fn translates(&self, i: usize, v: &mut [u64], n: usize) -> bool {
        let n = n % self.degree(i);
        let fixes_below = i > 0 && n.is_multiple_of(self.degree(i - 1));
        if fixes_below && n > 0 {
            self.kernel.translate(v, self.kernel.nmod().mul((n / self.degree(i - 1)) as u64, self.gamma_trace(i - 1)));
        }
        fixes_below || n == 0
    }

    fn recurse(&self, i: usize, v: &mut [u64], tables: &Automorphism) {
        if self.translates(i, v, tables.n) {
            return;
        }
        if i == tables.leaf {
            let composition = table(&tables.composition, || self.ring(i).composition(&tables.image));
            return composition.apply(v, &Scratch::copy_of(v, v.len()));
        }
        let mut parts = self.parts(i);
        self.push_down(i, &mut parts, v);
        self.for_parts(i, RECURSION_WEIGHT, &mut parts, |_, part| self.recurse(i - 1, part, tables));
        let (beta, shift) = &tables.betas[i - 1 - tables.leaf];
        self.shift(i - 1, &mut parts, table(shift, || self.prepare_shift(i - 1, beta)));
        self.lift_up(i, v, &parts);
    }

    /// The tables of σ^n on U_i, with every β below level `end`. They are computed outside the
    /// lock, so two threads may both compute them; neither waits.
    fn automorphism(&self, n: usize, i: usize, end: usize) -> Arc<Automorphism> {
        let leaf = self.frobenius_leaf(i);
        let cache = || self.automorphisms.lock().unwrap_or_else(PoisonError::into_inner);
        let same_map = |tables: &Automorphism| tables.n == n && tables.leaf == leaf;
        let cached = without_fork(|| {
            let mut cache = cache();
            let at = cache.iter().position(|tables| same_map(tables) && leaf + tables.betas.len() >= end)?;
            cache[..=at].rotate_right(1);
            Some(cache[0].clone())
        });
        if let Some(tables) = cached {
            return tables;
        }
        let tables = self.tables(n, leaf, end);
        without_fork(|| {
            let mut cache = cache();
            cache.retain(|tables| !same_map(tables));
            cache.insert(0, tables.clone());
            cache.truncate(FROBENIUS_CACHE_ENTRIES);
        });
        tables
    }

    /// The tables of σ^n for n > 0, with the β from level `leaf` and below level `end`.
    fn tables(&self, n: usize, leaf: usize, end: usize) -> Arc<Automorphism> {
        let (kernel, p, ring) = (self.kernel, self.p(), self.ring(leaf));
        let frobenius_power = |n: usize| {
            let gammas = (leaf..end).map(|i| self.gamma(i).to_vec());
            self.power(&Automorphism::new(1, leaf, ring.pth_power(&ring.monomial(1)), gammas), n)
        };
        // Over a large base field, a solve costs as much as all the doublings.
        let lifts = end > leaf + 1
            && ring.degree <= kernel.pick(MATRIX_DEGREE)
            && self.degree(end - 1) >= kernel.pick(FROBENIUS_LIFT_DEGREE)
            && n / p >= FROBENIUS_LIFT_EXPONENT;
        if !lifts {
            return frobenius_power(n);
        }
        let multiple = self.power(&self.extended(&self.tables(n / p, leaf, end - 1)), p);
        if n.is_multiple_of(p) { multiple } else { self.compose(&frobenius_power(n % p), &multiple) }
    }

    /// Some extension to the level above, of tables that have a β.
    fn extended(&self, tables: &Automorphism) -> Arc<Automorphism> {
        let i = tables.leaf + tables.betas.len();
        let (ring, mut image) = (self.ring(i), self.ring(i).zero());
        self.embed(i, &mut image, &tables.betas[i - 1 - tables.leaf].0);
        self.kernel.add_term(&mut image, 1, 1);
        let exponent = self.gamma_exponent(i).expect("above the base field, γ is a power of x");
        let mut beta = self.in_scope(i, || ring.pow(&image, &exponent.into()));
        self.kernel.sub(&mut beta, self.gamma(i));
        self.solve(i, &mut beta);
        let betas = tables.betas.iter().map(|(beta, _)| beta.clone()).chain([beta]);
        Automorphism::new(tables.n, tables.leaf, tables.image.clone(), betas)
    }

    /// For a positive exponent.
    fn power(&self, base: &Arc<Automorphism>, exponent: usize) -> Arc<Automorphism> {
        (0..exponent.ilog2()).rev().fold(base.clone(), |half, bit| {
            let square = self.compose(&half, &half);
            if exponent >> bit & 1 == 1 { self.compose(base, &square) } else { square }
        })
    }

    /// By T_(s+t) = T_s + σ^s(T_t).
    fn compose(&self, outer: &Arc<Automorphism>, inner: &Automorphism) -> Arc<Automorphism> {
        let conjugate = |i: usize, v: &[u64]| {
            let mut v = v.to_vec();
            self.conjugate(i, &mut v, outer.n, |_| outer.clone());
            v
        };
        let betas = (outer.leaf..).zip(outer.betas.iter().zip(&inner.betas)).map(|(i, ((first, _), (rest, _)))| {
            let mut beta = conjugate(i, rest);
            self.kernel.add(&mut beta, first);
            beta
        });
        Automorphism::new(outer.n + inner.n, outer.leaf, conjugate(outer.leaf, &inner.image), betas)
    }

    /// T_n(v) = v + v^p + ... + v^(p^(n-1)) in U_i.
    pub fn pseudotrace(&self, i: usize, v: &[u64], n: u64) -> Vec<u64> {
        let (kernel, ring) = (self.kernel, self.ring(i));
        let (rounds, n) = (n / ring.degree as u64, (n % ring.degree as u64) as usize);
        let trace = ring.trace(v);
        let mut sum = if self.prefers_powers(i, n / 2) {
            (0..n).fold(ring.zero(), |sum, _| {
                let mut sum = self.in_scope(i, || ring.pth_power(&sum));
                kernel.add(&mut sum, v);
                sum
            })
        } else {
            // With v = c·γ_i + δ^p - δ, T_n(v) = c·β_i + σ^n(δ) - δ.
            let (c, root) = self.split_off_gamma(i, v, trace);
            let (tables, mut sum) = ((c != 0).then(|| self.automorphism(n, i, i + 1)), root.clone());
            self.frobenius(i, &mut sum, n);
            kernel.sub(&mut sum, &root);
            if let Some(tables) = tables {
                kernel.add_multiple(&mut sum, &tables.betas[i - tables.leaf].0, c);
            }
            sum
        };
        kernel.add_term(&mut sum, 0, kernel.nmod().mul(rounds, trace));
        sum
    }
}
