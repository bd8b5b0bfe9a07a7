//! Between the powers of X and the products of the iterates S^i of S = X^p - X, by sums alone.
//!
//! For h a power of p, S^h = X^(p^h) - X. So the change is a Taylor expansion at S^h, and then the same change on the low
//! h digits of the degree, and on the others.

use crate::Field;
use crate::thresholds::FFT_CACHED_WORDS;

/// One direction of the change, on residues laid end to end. `add` is a sum on the way forward, and a difference back.
struct Expansion<'a, F> {
    field: &'a Field,
    p: usize,
    is_forward: bool,
    add: F,
}

/// Changes the basis of a polynomial of p^digits coefficients.
pub(super) fn convert(field: &Field, terms: &mut [u64], digits: u32, is_forward: bool) {
    let (kernel, p, unit) = (field.backend(), field.characteristic() as usize, field.words());
    if p == 2 {
        // Most runs are too short to be worth a call.
        let add = |a: &mut [u64], b: &[u64]| a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
        Expansion { field, p, is_forward, add }.convert(terms, unit, digits);
    } else {
        let add = |a: &mut [u64], b: &[u64]| if is_forward { kernel.add(a, b) } else { kernel.sub(a, b) };
        Expansion { field, p, is_forward, add }.convert(terms, unit, digits);
    }
}

impl<F: Fn(&mut [u64], &[u64]) + Sync> Expansion<'_, F> {
    /// Calls `work` on runs of whole blocks that stay in the cache, or else on single blocks.
    fn in_pieces(&self, data: &mut [u64], block: usize, work: &(dyn Fn(&mut [u64]) + Sync)) {
        let (kernel, piece) = (self.field.backend(), block * (FFT_CACHED_WORDS / block).max(1));
        let job = if piece < data.len() { kernel.span(data.len()) / 32 } else { 0 };
        self.field.tower.threads.for_chunks(kernel, job, data, piece, |_, piece| work(piece));
    }

    /// Changes each block of p^digits coefficients of `unit` words.
    fn convert(&self, data: &mut [u64], unit: usize, digits: u32) {
        if digits <= 1 {
            return;
        }
        let h = (self.p as u32).pow((digits - 1).ilog(self.p as u32));
        let (q, block) = (self.p.pow(h), unit * self.p.pow(digits));
        self.in_pieces(data, block, &|data| {
            if self.is_forward {
                self.expand(data, block, q, unit);
            }
            self.convert(data, unit, h);
            self.convert(data, unit * q, digits - h);
            if !self.is_forward {
                self.expand(data, block, q, unit);
            }
        });
    }

    /// The Taylor expansion of each block at X^q - X. Its p parts are its digits at a p-th power of that, X^part - X^(part/q).
    fn expand(&self, data: &mut [u64], block: usize, q: usize, unit: usize) {
        let part = block / self.p;
        let parts = |data: &mut [u64]| {
            if part > q * unit {
                self.in_pieces(data, part, &|data| self.expand(data, part, q, unit));
            }
        };
        if !self.is_forward {
            parts(data);
        }
        let gap = part - part / q;
        for block in data.chunks_exact_mut(block) {
            for i in 1..self.p {
                self.divide(block, part * if self.is_forward { i } else { self.p - i }, gap);
            }
        }
        if self.is_forward {
            parts(data);
        }
    }

    /// Adds each word from `first` up to the one `gap` below it, from the top down; or undoes that.
    #[inline]
    fn divide(&self, block: &mut [u64], first: usize, gap: usize) {
        let mut rest = first..block.len();
        while !rest.is_empty() {
            let len = gap.min(rest.len());
            let start = if self.is_forward { rest.end - len } else { rest.start };
            let (low, high) = block.split_at_mut(start);
            (self.add)(&mut low[start - gap..][..len], &high[..len]);
            rest = if self.is_forward { rest.start..start } else { start + len..rest.end };
        }
    }
}
