//! The thread schedule of a solve.
//!
//! Its p steps depend on each other. So α is first pushed down through several levels, in parallel,
//! to a list of *leaves*; the steps then work on such lists, while the other threads push down the
//! part that comes next and lift up the one before.

use super::{Subfield, solve_system};
use crate::kernel::{Multiplication, Scratch};
use crate::thresholds::{PARALLEL_SOLVE_LEAF_DEGREE, PARALLEL_SOLVE_LEVELS, SOLVE_BLOCK_PARTS};
use crate::tower::{RECURSION_WEIGHT, Tower, part};

impl Tower {
    /// [`solve`](Self::solve) on several threads; false if it is not worth them, and left undone.
    pub(super) fn solve_in_parallel(&self, i: usize, alpha: &mut [u64]) -> bool {
        let kernel = self.kernel;
        if !self.threads.forks(kernel, RECURSION_WEIGHT * self.degree(i - 1)) {
            return false;
        }
        // A product by γ on leaves costs about twice as much for each level that is unfolded.
        let levels = if self.p() <= SOLVE_BLOCK_PARTS { kernel.pick(PARALLEL_SOLVE_LEVELS) } else { 1 };
        let leaf = self.leaf(i, kernel.pick(PARALLEL_SOLVE_LEAF_DEGREE)).max(1).max(i.saturating_sub(levels));
        self.threads
            .enter(|| if leaf + 1 < i { self.solve_on_leaves(i, leaf, alpha) } else { self.solve_by_parts(i, alpha) });
        true
    }

    fn solve_on_leaves(&self, i: usize, leaf: usize, alpha: &mut [u64]) {
        let (p, part_words) = (self.p(), self.words(i - 1));
        let words = self.degree(i - 1) / self.degree(leaf) * self.words(leaf);
        let (mut parts, mut unfolded) = (self.parts(i), Scratch::dirty(p * words));
        self.push_down(i, &mut parts, alpha);
        self.unfold(i - 1, leaf, &mut unfolded[(p - 1) * words..], part(&parts, p - 1, part_words));
        let leaves = Leaves { tower: self, level: i - 1, leaf, times_gamma: self.times_gamma(leaf) };
        solve_system(self, i - 1, &mut unfolded, Schedule { leaves, folded: Some(&mut parts) });
        self.fold(i - 1, leaf, &mut parts[..part_words], &unfolded[..words]);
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

/// Elements of U_level held as their leaves in U_leaf. Above the leaf, γ_i = x_i^(2p-1).
#[derive(Clone, Copy)]
struct Leaves<'a> {
    tower: &'a Tower,
    level: usize,
    leaf: usize,
    times_gamma: &'a dyn Multiplication,
}

impl Leaves<'_> {
    fn below(self) -> Self {
        Self { level: self.level - 1, ..self }
    }

    /// v += c·γ_i, where γ_i = γ_(i-1) + x_i + γ_(i-1)·x_i^(p-1).
    fn add_gamma(self, v: &mut [u64], c: u64) {
        let kernel = self.tower.kernel;
        if self.level == self.leaf {
            return kernel.add_multiple(v, self.tower.gamma(self.leaf), c);
        }
        let (len, words) = (v.len(), v.len() / self.tower.p());
        self.below().add_gamma(&mut v[..words], c);
        kernel.add_term(&mut v[words..], 0, c);
        self.below().add_gamma(&mut v[len - words..], c);
    }

    /// v becomes γ_i·v, by 2p - 1 products by x_i. Each makes the top part the lowest, where it lies.
    fn mul_by_gamma(self, v: &mut [u64]) {
        if self.level == self.leaf {
            return self.times_gamma.apply(v);
        }
        let (p, kernel) = (self.tower.p(), self.tower.kernel);
        let words = v.len() / p;
        for top in (0..p).rev().chain((1..p).rev()) {
            let (below, rest) = v.split_at_mut(top * words);
            let (part, above) = rest.split_at_mut(words);
            kernel.add(if top == p - 1 { below } else { above }, part);
            self.below().mul_by_gamma(part);
        }
        v.rotate_left(words);
    }

    fn solve(self, alpha: &mut [u64]) {
        if self.level == self.leaf {
            return self.tower.solve(self.leaf, alpha);
        }
        solve_system(self.tower, self.level - 1, alpha, Schedule { leaves: self.below(), folded: None });
    }
}

struct Schedule<'a> {
    leaves: Leaves<'a>,
    /// At the top: the parts on their own level, which are unfolded and folded as the solve goes.
    /// Only the last is unfolded at the start, and all but the first are folded at the end.
    folded: Option<&'a mut [u64]>,
}

impl Subfield for Schedule<'_> {
    fn trace(&self, v: &[u64]) -> u64 {
        let ring = self.leaves.tower.ring(self.leaves.leaf);
        let trace = ring.trace(&v[v.len() - ring.words..]);
        if (self.leaves.level - self.leaves.leaf) % 2 == 1 { ring.kernel.nmod().neg(trace) } else { trace }
    }

    fn add_gamma(&self, v: &mut [u64], c: u64) {
        self.leaves.add_gamma(v, c);
    }

    fn mul_by_gamma(&self, v: &mut [u64]) {
        self.leaves.mul_by_gamma(v);
    }

    fn solve(&mut self, parts: &mut [u64], j: usize) {
        let leaves @ Leaves { tower, level, leaf, .. } = self.leaves;
        let (words, part_words) = (parts.len() / tower.p(), tower.words(level));
        let (below, rest) = parts.split_at_mut(j * words);
        let (side, above) = rest.split_at_mut(words);
        let Some(folded) = &mut self.folded else { return leaves.solve(side) };
        let neighbours = || {
            if j > 0 {
                tower.unfold(level, leaf, &mut below[(j - 1) * words..], part(folded, j - 1, part_words));
            }
            if j + 1 < tower.p() {
                tower.fold(level, leaf, &mut folded[(j + 1) * part_words..][..part_words], &above[..words]);
            }
        };
        rayon::join(|| leaves.solve(side), neighbours);
    }
}
