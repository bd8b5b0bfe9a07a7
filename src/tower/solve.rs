//! Artin-Schreier equations δ^p - δ = α, with no pseudotrace.
//!
//! On parts, with γ = γ_(i-1), the equation is δ_j^p - δ_j = α_j - Σ_(h>j) C(h, j) γ^(h-j) δ_h^p.
//! It is solved from j = p - 1 down. The free constant of δ_(j+1) gives each right side trace 0.
//!
//! Those p steps depend on each other. To use several threads, α is first pushed down through
//! several levels, in parallel, to a list of *leaves*; the steps then work on such lists, while
//! the other threads push down the part that comes next and lift up the one before.

use super::{RECURSION_WEIGHT, Tower, part};
use crate::kernel::{LinearMap, Multiplication, Scratch};
use crate::ring::right_inverse;
use crate::threads::table;
use crate::thresholds::{
    BASE_SOLVE_MATRIX_DEGREE, PARALLEL_SOLVE_LEAF_DEGREE, PARALLEL_SOLVE_LEVELS, SOLVE_BLOCK_PARTS, SOLVE_MATRIX_DEGREE,
};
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
        if !self.threads.forks(kernel, RECURSION_WEIGHT * self.degree(i - 1)) {
            return self.solve_on_leaves(i, i - 1, alpha);
        }
        // A product by γ on leaves costs about twice as much for each level that is unfolded.
        let levels = if self.p() <= SOLVE_BLOCK_PARTS { kernel.pick(PARALLEL_SOLVE_LEVELS) } else { 1 };
        let smallest = self.leaf(i, kernel.pick(PARALLEL_SOLVE_LEAF_DEGREE)).max(1);
        self.threads.enter(|| self.solve_on_leaves(i, smallest.max(i.saturating_sub(levels)).min(i - 1), alpha));
    }

    fn solve_on_leaves(&self, i: usize, leaf: usize, alpha: &mut [u64]) {
        let (p, leaves) = (self.p(), Leaves { tower: self, leaf, times_gamma: self.times_gamma(leaf) });
        let mut parts = self.parts(i);
        self.push_down(i, &mut parts, alpha);
        if leaf == i - 1 {
            leaves.solve(i, &mut parts, None);
        } else {
            let (words, part_words) = (self.degree(i - 1) / self.degree(leaf) * self.words(leaf), self.words(i - 1));
            let mut unfolded = Scratch::dirty(p * words);
            self.unfold(i - 1, leaf, &mut unfolded[(p - 1) * words..], part(&parts, p - 1, part_words));
            leaves.solve(i, &mut unfolded, Some(&mut parts));
            self.fold(i - 1, leaf, &mut parts[..part_words], &unfolded[..words]);
        }
        self.lift_up(i, alpha, &parts);
    }

    /// Pushes v down from U_i to leaves in U_leaf.
    fn unfold(&self, i: usize, leaf: usize, leaves: &mut [u64], v: &[u64]) {
        if i == leaf + 1 {
            return self.push_down(i, leaves, v);
        }
        let mut parts = self.parts(i);
        self.push_down(i, &mut parts, v);
        self.for_parts(i, 2, leaves, |j, leaves| self.unfold(i - 1, leaf, leaves, part(&parts, j, self.words(i - 1))));
    }

    /// The inverse of `unfold`.
    fn fold(&self, i: usize, leaf: usize, out: &mut [u64], leaves: &[u64]) {
        if i == leaf + 1 {
            return self.lift_up(i, out, leaves);
        }
        let mut parts = self.parts(i);
        self.for_parts(i, 2, &mut parts, |j, out| {
            self.fold(i - 1, leaf, out, part(leaves, j, leaves.len() / self.p()))
        });
        self.lift_up(i, out, &parts);
    }
}

/// Elements of U_i held as their leaves in U_leaf. Above the leaf, γ_i = x_i^(2p-1).
struct Leaves<'a> {
    tower: &'a Tower,
    leaf: usize,
    times_gamma: &'a dyn Multiplication,
}

impl Leaves<'_> {
    fn trace(&self, i: usize, v: &[u64]) -> u64 {
        let ring = self.tower.ring(self.leaf);
        let trace = ring.trace(&v[v.len() - ring.words..]);
        if (i - self.leaf) % 2 == 1 { ring.kernel.nmod().neg(trace) } else { trace }
    }

    /// v += c·γ_i, where γ_i = γ_(i-1) + x_i + γ_(i-1)·x_i^(p-1).
    fn add_gamma(&self, i: usize, v: &mut [u64], c: u64) {
        let kernel = self.tower.kernel;
        if i == self.leaf {
            return kernel.add_multiple(v, self.tower.gamma(i), c);
        }
        let (len, words) = (v.len(), v.len() / self.tower.p());
        self.add_gamma(i - 1, &mut v[..words], c);
        kernel.add_term(&mut v[words..], 0, c);
        self.add_gamma(i - 1, &mut v[len - words..], c);
    }

    /// v becomes γ_i·v, by 2p - 1 products by x_i. Each makes the top part the lowest, where it lies.
    fn mul_by_gamma(&self, i: usize, v: &mut [u64]) {
        if i == self.leaf {
            return self.times_gamma.apply(v);
        }
        let (p, kernel) = (self.tower.p(), self.tower.kernel);
        let words = v.len() / p;
        for top in (0..p).rev().chain((1..p).rev()) {
            let (below, rest) = v.split_at_mut(top * words);
            let (part, above) = rest.split_at_mut(words);
            kernel.add(if top == p - 1 { below } else { above }, part);
            self.mul_by_gamma(i - 1, part);
        }
        v.rotate_left(words);
    }

    /// With `folded`, only the last part of α is unfolded yet, and all parts of the root but the
    /// first are left folded there.
    fn solve(&self, i: usize, alpha: &mut [u64], folded: Option<&mut [u64]>) {
        if i == self.leaf {
            return self.tower.solve(i, alpha);
        }
        let (words, powers) = (alpha.len() / self.tower.p(), Scratch::dirty(alpha.len()));
        System { leaves: self, level: i - 1, words, powers, parts: alpha, folded }.solve(0..self.tower.p());
    }
}

/// The p equations of one level.
struct System<'a, 'b> {
    leaves: &'a Leaves<'a>,
    /// The level of the parts.
    level: usize,
    words: usize,
    /// δ_j where it is known, and the right side so far elsewhere.
    parts: &'a mut [u64],
    /// δ_j^p where it is known.
    powers: Scratch,
    /// The parts on their own level, if they are unfolded and folded as the solve goes.
    folded: Option<&'b mut [u64]>,
}

impl System<'_, '_> {
    /// Solves the equations in `range`, whose right sides lack only the terms from within it.
    fn solve(&mut self, range: Range<usize>) {
        if range.len() > SOLVE_BLOCK_PARTS {
            return self.solve_by_halves(range);
        }
        let (tower, words, level) = (self.leaves.tower, self.words, self.level);
        let (kernel, nmod, factorials) = (tower.kernel, tower.kernel.nmod(), tower.factorials());
        let mut sum = Scratch::dirty(words);
        for j in range.clone().rev() {
            if j + 1 < range.end {
                sum.fill(0);
                for h in (j + 1..range.end).rev() {
                    let binomial =
                        nmod.mul(factorials.values[h], nmod.mul(factorials.inverses[j], factorials.inverses[h - j]));
                    kernel.add_multiple(&mut sum, part(&self.powers, h, words), binomial);
                    self.leaves.mul_by_gamma(level, &mut sum);
                }
                kernel.sub(&mut self.parts[j * words..], &sum);
                let share = self.fix_constant(j);
                self.leaves.add_gamma(level, &mut self.parts[j * words..][..words], nmod.neg(share));
            }
            self.solve_part(j);
        }
    }

    /// Solves equation j. Meanwhile other threads unfold the next part and fold the previous one.
    fn solve_part(&mut self, j: usize) {
        let (leaves, words, level) = (self.leaves, self.words, self.level);
        let (tower, power) = (leaves.tower, &mut self.powers[j * words..][..words]);
        let (below, rest) = self.parts.split_at_mut(j * words);
        let (side, above) = rest.split_at_mut(words);
        let mut solve = || {
            power.copy_from_slice(side);
            leaves.solve(level, side, None);
            tower.kernel.add(power, side);
        };
        let Some(folded) = &mut self.folded else { return solve() };
        let part_words = tower.words(level);
        rayon::join(solve, || {
            if j > 0 {
                tower.unfold(level, leaves.leaf, &mut below[(j - 1) * words..], part(folded, j - 1, part_words));
            }
            if j + 1 < tower.p() {
                tower.fold(level, leaves.leaf, &mut folded[(j + 1) * part_words..][..part_words], &above[..words]);
            }
        });
    }

    /// Adds to δ_(j+1) the constant c that cancels the trace of right side j, and returns
    /// (j + 1)·c: the caller takes that multiple of γ away from it.
    fn fix_constant(&mut self, j: usize) -> u64 {
        let (tower, words) = (self.leaves.tower, self.words);
        let (nmod, factorials) = (tower.kernel.nmod(), tower.factorials());
        let share = tower.gamma_share(self.level, self.leaves.trace(self.level, part(self.parts, j, words)));
        let c = nmod.mul(share, nmod.mul(factorials.values[j], factorials.inverses[j + 1]));
        tower.kernel.add_term(&mut self.parts[(j + 1) * words..], 0, c);
        tower.kernel.add_term(&mut self.powers[(j + 1) * words..], 0, c);
        share
    }

    /// For large p: the terms of the upper half reach the lower one in a single convolution.
    fn solve_by_halves(&mut self, range: Range<usize>) {
        let (tower, words, level) = (self.leaves.tower, self.words, self.level);
        let (kernel, nmod, factorials) = (tower.kernel, tower.kernel.nmod(), tower.factorials());
        let (middle, stride) = (range.start.midpoint(range.end), 2 * words - 1);
        self.solve(middle..range.end);

        let series = tower.exponential(level, tower.gamma(level), range.len());
        let upper = tower.weighted_reversal(level, &self.powers[middle * words..range.end * words], middle);
        let (mut sums, mut sum) = (Scratch::dirty((middle - range.start) * stride), Scratch::dirty(words));
        kernel.mul_range(&mut sums, &upper, &series, upper.len());
        let mut weighted_constant = 0;
        for (j, unreduced) in (range.start..middle).rev().zip(sums.chunks(stride)) {
            tower.ring(level).reduce(&mut sum, unreduced);
            kernel.add_multiple(&mut self.parts[j * words..], &sum, nmod.neg(factorials.inverses[j]));
            if j + 1 == middle {
                weighted_constant = nmod.mul(self.fix_constant(j), factorials.values[j]);
            }
            // The constant that δ_middle has just gained was not in the convolution.
            let term = &part(&series, middle - j, stride)[..words];
            kernel.add_multiple(
                &mut self.parts[j * words..],
                term,
                nmod.neg(nmod.mul(weighted_constant, factorials.inverses[j])),
            );
        }
        self.solve(range.start..middle);
    }
}
