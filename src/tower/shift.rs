//! The substitution x → x + β in a polynomial of degree below p over U_i.

use super::Tower;
use crate::kernel::{Fixed, Scratch};
use crate::tables::table;
use crate::thresholds::HORNER_SHIFT_PRIME;

/// j! and its inverse, for j < p.
pub(super) struct Factorials {
    pub values: Vec<u64>,
    pub inverses: Vec<u64>,
}

/// A prepared β.
pub(super) enum Shift {
    Zero,
    Horner(Fixed),
    /// Σ β^s/s!·T^s with T = X^stride, since j!·out_j = Σ_s (j + s)!·in_(j+s)·β^s/s!.
    Convolution(Fixed),
}

impl Tower {
    pub(super) fn factorials(&self) -> &Factorials {
        table(&self.factorials, || {
            let (nmod, p) = (self.kernel.nmod(), self.p());
            let mut values = vec![1; p];
            (1..p).for_each(|j| values[j] = nmod.mul(values[j - 1], j as u64));
            // Wilson's theorem: j!·(p - 1 - j)! = (-1)^(j+1).
            let inverses =
                (0..p).map(|j| if j % 2 == 0 { nmod.neg(values[p - 1 - j]) } else { values[p - 1 - j] }).collect();
            Factorials { values, inverses }
        })
    }

    /// C(h, j), for j <= h < p.
    pub(super) fn binomial(&self, h: usize, j: usize) -> u64 {
        let (nmod, Factorials { values, inverses }) = (self.kernel.nmod(), self.factorials());
        nmod.mul(values[h], nmod.mul(inverses[j], inverses[h - j]))
    }

    /// The words of an unreduced product in U_i.
    pub(super) fn stride(&self, i: usize) -> usize {
        self.kernel.words(2 * self.degree(i) - 1)
    }

    /// Σ_(s<len) β^s/s!·T^s over U_i, with T = X^stride. For odd p only.
    pub(super) fn exponential(&self, i: usize, beta: &[u64], len: usize) -> Vec<u64> {
        let (ring, stride) = (self.ring(i), self.stride(i));
        let mut series = vec![0; len * stride];
        let powers = ring.powers(beta, len);
        for ((term, power), &c) in
            series.chunks_mut(stride).zip(powers.chunks(ring.words)).zip(&self.factorials().inverses)
        {
            self.kernel.add_multiple(term, power, c);
        }
        series
    }

    /// Σ h!·part_h·T^(top-h), for the parts of index `first` up to top. For odd p only.
    pub(super) fn weighted_reversal(&self, i: usize, parts: &[u64], first: usize) -> Scratch {
        let (words, stride) = (self.words(i), self.stride(i));
        let mut packed = Scratch::zeroed(parts.len() / words * stride);
        for ((term, part), &c) in
            packed.chunks_mut(stride).rev().zip(parts.chunks(words)).zip(&self.factorials().values[first..])
        {
            self.kernel.add_multiple(term, part, c);
        }
        packed
    }

    /// Prepares β in U_i.
    pub(super) fn prepare_shift(&self, i: usize, beta: &[u64]) -> Shift {
        if crate::kernel::is_zero(beta) {
            Shift::Zero
        } else if self.p() <= HORNER_SHIFT_PRIME {
            Shift::Horner(self.ring(i).fix(beta))
        } else {
            let series = self.exponential(i, beta, self.p());
            Shift::Convolution(Fixed::new(self.kernel, &series, series.len()))
        }
    }

    /// Substitutes x + β for x in Σ part_j·x^j, whose parts lie in U_i.
    pub(super) fn shift(&self, i: usize, parts: &mut [u64], shift: &Shift) {
        let (p, ring) = (self.p(), self.ring(i));
        match shift {
            Shift::Zero => {}
            Shift::Horner(beta) => {
                let mut product = Scratch::dirty(ring.words);
                for j in (0..p - 1).rev().flat_map(|first| first..p - 1) {
                    let (low, high) = parts[j * ring.words..].split_at_mut(ring.words);
                    self.in_part_scope(i, || ring.mul_fixed(&mut product, &high[..ring.words], beta));
                    self.kernel.add(low, &product);
                }
            }
            Shift::Convolution(series) => {
                let stride = self.stride(i);
                let mut product = Scratch::dirty(p * stride);
                self.in_part_scope(i, || series.mul_range(&mut product, &self.weighted_reversal(i, parts, 0), 0));
                let inverses = &self.factorials().inverses;
                self.for_parts(i + 1, 1, parts, |j, out| {
                    ring.reduce(out, super::part(&product, p - 1 - j, stride));
                    self.kernel.scale(out, inverses[j]);
                });
            }
        }
    }

    /// Substitutes c·x for x.
    pub(super) fn dilate(&self, parts: &mut [u64], c: u64) {
        let mut power = 1;
        for part in parts.chunks_mut(parts.len() / self.p()).skip(1) {
            power = self.kernel.nmod().mul(power, c);
            self.kernel.scale(part, power);
        }
    }
}
