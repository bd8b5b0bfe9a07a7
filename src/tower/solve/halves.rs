//! The equations of a level for large p, half by half.

use super::{Subfield, System};
use crate::kernel::Scratch;
use crate::tower::part;
use std::ops::Range;

impl<F: Subfield> System<'_, F> {
    /// The terms of the upper half reach the lower one in a single convolution.
    pub(super) fn solve_by_halves(&mut self, range: Range<usize>) {
        let (tower, words, level) = (self.tower, self.words, self.level);
        let (kernel, nmod, factorials) = (tower.kernel, tower.kernel.nmod(), tower.factorials());
        let (middle, stride) = (range.start.midpoint(range.end), tower.stride(level));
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
