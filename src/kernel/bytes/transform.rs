//! Products of any length C = N_1 + N_2 + ..., a sum of decreasing powers of two, from their
//! residues modulo each X^N + 1. Modulo a later one X^N + 1 is 2, so the remainders combine by additions.

use super::lanes::with_lanes;
use super::negacyclic::Negacyclic;
use super::{Bytes, bytes, bytes_mut, lines, lines_mut};
use crate::kernel::simd::LINE;
use crate::kernel::{PolyKernel, Scratch, Transform, fork, tail, trimmed};
use std::ops::Range;

pub(super) struct Pieces {
    kernel: Bytes,
    /// C, a multiple of a line.
    len: usize,
}

/// The powers of two in `len`, from the greatest.
pub(super) fn powers(len: usize) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(len), |&rest| Some(rest ^ 1 << rest.checked_ilog2()?));
    rests.map_while(|rest| Some(1 << rest.checked_ilog2()?))
}

impl Pieces {
    pub fn new(kernel: Bytes, len: usize) -> Self {
        Self { kernel, len }
    }

    /// Each product, with the lines of its spectrum.
    fn pieces(&self) -> impl Iterator<Item = (Negacyclic, Range<usize>)> {
        powers(self.len).map(|len| Negacyclic::new(&self.kernel, len)).scan(0, |end, piece| {
            *end += piece.size / LINE;
            Some((piece, *end - piece.size / LINE..*end))
        })
    }

    /// residue -= a·X^(8·shift) modulo X^N + 1.
    fn sub_folded(&self, residue: &mut [u64], a: &[u64], shift: usize) {
        let (words, mut a, mut shift) = (residue.len(), a, shift);
        with_lanes!(&self.kernel, lanes => {
            while !a.is_empty() {
                let run = bytes_mut(&mut residue[shift & (words - 1)..]);
                if shift & words == 0 { lanes.sub_run(run, bytes(a)) } else { lanes.add_run(run, bytes(a)) }
                (a, shift) = (tail(a, run.len() / 8), shift + run.len() / 8);
            }
        });
    }
}

impl Transform for Pieces {
    fn capacity(&self) -> usize {
        self.len / 8
    }

    fn spectrum_words(&self) -> usize {
        self.pieces().map(|(piece, _)| piece.size / 8).sum()
    }

    fn buffer_words(&self) -> usize {
        self.spectrum_words()
    }

    fn forward(&self, buffer: &mut [u64], a: &[u64]) {
        for (piece, range) in self.pieces() {
            let mut residue = Scratch::dirty(piece.len / 8);
            fork::copy_padded(&mut residue, a);
            self.sub_folded(&mut residue, tail(a, piece.len / 8), 0);
            piece.forward(&self.kernel, &mut lines_mut(buffer)[range], lines(&residue));
        }
    }

    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>) {
        for (piece, range) in self.pieces() {
            let factors = [None, other.map(|other| &lines(other)[range.clone()])];
            piece.dot(&self.kernel, &mut lines_mut(buffer)[range], std::iter::once(factors));
        }
    }

    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]) {
        let words = self.spectrum_words();
        if xs.is_empty() {
            buffer.fill(0);
        }
        for (piece, range) in self.pieces() {
            let terms = xs.chunks(words).zip(ys.chunks(words));
            let terms = terms.map(|(x, y)| [x, y].map(|spectrum| Some(&lines(spectrum)[range.clone()])));
            piece.dot(&self.kernel, &mut lines_mut(buffer)[range.clone()], terms);
        }
    }

    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]) {
        let (kernel, nmod) = (&self.kernel, self.kernel.nmod);
        let (half, mut product) = (nmod.p().div_ceil(2), Scratch::dirty(self.capacity()));
        // The product is r_1 + (X^N_1 + 1)·(r_2 + (X^N_2 + 1)·(r_3 + ...)).
        let mut done = 0;
        for (piece, range) in self.pieces() {
            let (mut earlier, rest) = product.split_at_mut(done);
            let residue = &mut rest[..piece.len / 8];
            piece.backward(kernel, lines_mut(residue), &mut lines_mut(buffer)[range]);
            let factor = nmod.pow(half, piece.layers.into());
            fork::spread(&mut *residue, piece.len / 8, &|_, words| kernel.scale(words, factor));
            self.sub_folded(residue, trimmed(overflow), self.capacity());
            for len in powers(8 * done) {
                let known;
                (known, earlier) = earlier.split_at_mut(len / 8);
                self.sub_folded(residue, known, 0);
                kernel.scale(residue, half);
            }
            done += piece.len / 8;
        }
        while !done.is_power_of_two() {
            // The pieces from `done` up hold their cofactor g; the one before becomes r + g.
            done &= done - 1;
            let (low, cofactor) = product.split_at_mut(done);
            kernel.add(&mut low[done & (done - 1)..], cofactor);
        }
        fork::copy_padded(out, tail(&product, start));
    }
}
