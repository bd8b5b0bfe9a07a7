//! Artin-Schreier equations δ^p - δ = α, with no pseudotrace.
//!
//! On parts, with γ = γ_(i-1), the equation is δ_j^p - δ_j = α_j - Σ_(h>j) C(h, j) γ^(h-j) δ_h^p.
//! It is solved from j = p - 1 down. The free constant of δ_(j+1) gives each right side trace 0.

mod halves;
mod parallel;

use super::{Tower, part};
use crate::kernel::{LinearMap, Scratch};
use crate::ring::right_inverse;
use crate::tables::table;
use crate::thresholds::{BASE_SOLVE_MATRIX_DEGREE, SOLVE_BLOCK_PARTS, SOLVE_MATRIX_DEGREE};
use std::ops::Range;

impl Tower {
    /// The c and δ with v = c·γ_i + δ^p - δ, given the trace of v.
    pub fn split_off_gamma(&self, i: usize, v: &[u64], trace: u64) -> (u64, Vec<u64>) {
        let (c, mut root) = (self.gamma_share(i, trace), v.to_vec());
        self.kernel.add_multiple(&mut root, self.gamma(i), self.kernel.nmod().neg(c));
        self.solve(i, &mut root);
        (c, root)
    }

    /// Fills the table that ends the recursion below U_i, and returns its level and its map.
    pub fn solver(&self, i: usize) -> (usize, &dyn LinearMap) {
        let leaf = self.leaf(i, self.kernel.pick(SOLVE_MATRIX_DEGREE));
        if self.degree(leaf) > self.kernel.pick(BASE_SOLVE_MATRIX_DEGREE) {
            return (leaf, self.base_chain());
        }
        let matrix = table(&self.levels[leaf].solver, || {
            let (kernel, ring) = (self.kernel, self.ring(leaf));
            let mut columns = ring.powers(&ring.pth_power(&ring.monomial(1)), ring.degree);
            for (j, column) in columns.chunks_mut(ring.words).enumerate() {
                kernel.add_term(column, j, kernel.p() - 1);
            }
            right_inverse(kernel, &columns, ring.degree).0
        });
        (leaf, matrix.as_ref())
    }

    /// Replaces α in U_i, of trace 0, by one of the roots of X^p - X - α.
    pub fn solve(&self, i: usize, alpha: &mut [u64]) {
        let kernel = self.kernel;
        if i == 0 || self.degree(i) <= kernel.pick(SOLVE_MATRIX_DEGREE) {
            return self.solver(i).1.apply(alpha, &Scratch::copy_of(alpha, alpha.len()));
        }
        if !self.solve_in_parallel(i, alpha) {
            self.solve_by_parts(i, alpha);
        }
    }

    fn solve_by_parts(&self, i: usize, alpha: &mut [u64]) {
        let mut parts = self.parts(i);
        self.push_down(i, &mut parts, alpha);
        solve_system(self, i - 1, &mut parts, Univariate { tower: self, level: i - 1 });
        self.lift_up(i, alpha, &parts);
    }
}

/// What the equations need of the field that their parts lie in.
trait Subfield {
    fn trace(&self, v: &[u64]) -> u64;
    /// v += c·γ.
    fn add_gamma(&self, v: &mut [u64], c: u64);
    /// v becomes γ·v.
    fn mul_by_gamma(&self, v: &mut [u64]);
    /// Replaces part j, of trace 0, by a root of its equation. The parts above it are final.
    fn solve(&mut self, parts: &mut [u64], j: usize);
}

/// A level on the powers of its generator.
struct Univariate<'a> {
    tower: &'a Tower,
    level: usize,
}

impl Subfield for Univariate<'_> {
    fn trace(&self, v: &[u64]) -> u64 {
        self.tower.ring(self.level).trace(v)
    }

    fn add_gamma(&self, v: &mut [u64], c: u64) {
        self.tower.kernel.add_multiple(v, self.tower.gamma(self.level), c);
    }

    fn mul_by_gamma(&self, v: &mut [u64]) {
        self.tower.times_gamma(self.level).apply(v);
    }

    fn solve(&mut self, parts: &mut [u64], j: usize) {
        let words = self.tower.words(self.level);
        self.tower.solve(self.level, &mut parts[j * words..][..words]);
    }
}

/// Replaces the parts of α, which lie in U_level, by those of δ.
fn solve_system(tower: &Tower, level: usize, parts: &mut [u64], subfield: impl Subfield) {
    let (words, powers) = (parts.len() / tower.p(), Scratch::dirty(parts.len()));
    System { tower, level, subfield, words, parts, powers }.solve(0..tower.p());
}

/// The p equations of one level.
struct System<'a, F> {
    tower: &'a Tower,
    /// The level of the parts.
    level: usize,
    subfield: F,
    words: usize,
    /// δ_j where it is known, and the right side so far elsewhere.
    parts: &'a mut [u64],
    /// δ_j^p where it is known.
    powers: Scratch,
}

impl<F: Subfield> System<'_, F> {
    /// Solves the equations in `range`, whose right sides lack only the terms from within it.
    fn solve(&mut self, range: Range<usize>) {
        if range.len() > SOLVE_BLOCK_PARTS {
            return self.solve_by_halves(range);
        }
        let (kernel, words) = (self.tower.kernel, self.words);
        let mut sum = Scratch::dirty(words);
        for j in range.clone().rev() {
            let this = j * words..(j + 1) * words;
            if j + 1 < range.end {
                // Σ_(h>j) C(h, j) γ^(h-j) δ_h^p, by Horner's rule.
                sum.fill(0);
                for h in (j + 1..range.end).rev() {
                    kernel.add_multiple(&mut sum, part(&self.powers, h, words), self.tower.binomial(h, j));
                    self.subfield.mul_by_gamma(&mut sum);
                }
                kernel.sub(&mut self.parts[this.clone()], &sum);
                let share = self.fix_constant(j);
                self.subfield.add_gamma(&mut self.parts[this.clone()], kernel.nmod().neg(share));
            }
            // δ_j^p is δ_j plus its right side.
            self.powers[this.clone()].copy_from_slice(&self.parts[this.clone()]);
            self.subfield.solve(self.parts, j);
            kernel.add(&mut self.powers[this.clone()], &self.parts[this]);
        }
    }

    /// Adds to δ_(j+1) the constant c that cancels the trace of right side j, and returns
    /// (j + 1)·c: the caller takes that multiple of γ away from it.
    fn fix_constant(&mut self, j: usize) -> u64 {
        let (tower, words) = (self.tower, self.words);
        let (nmod, factorials) = (tower.kernel.nmod(), tower.factorials());
        let share = tower.gamma_share(self.level, self.subfield.trace(part(self.parts, j, words)));
        let c = nmod.mul(share, nmod.mul(factorials.values[j], factorials.inverses[j + 1]));
        tower.kernel.add_term(&mut self.parts[(j + 1) * words..], 0, c);
        tower.kernel.add_term(&mut self.powers[(j + 1) * words..], 0, c);
        share
    }
}
