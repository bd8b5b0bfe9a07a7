//! Residues laid end to end, as the coefficients of a polynomial over a field are.

use super::montgomery::{Montgomery, with_montgomery};
use super::{Backend, Layout};
use bytemuck::{cast_slice, cast_slice_mut};
use std::iter::successors;

impl Backend {
    /// Writes the i-th block of `words` words from degree i·`stride` on, into zeros. No block is longer than the stride.
    pub fn spread(&self, out: &mut [u64], blocks: &[u64], words: usize, stride: usize) {
        fn copy<T: Copy>(out: &mut [T], blocks: &[T], len: usize, stride: usize) {
            for (out, block) in out.chunks_mut(stride).zip(blocks.chunks(len)) {
                out.iter_mut().zip(block).for_each(|(out, &c)| *out = c);
            }
        }
        match self.layout() {
            Layout::Bits if words <= 2 => {
                for (block, first) in blocks.chunks(words).zip((0..).step_by(stride)) {
                    let (low, high, bits) = (u128::from(block[0]), u128::from(*block.get(1).unwrap_or(&0)), first % 64);
                    let shifted = [
                        (low << bits) as u64,
                        ((low << bits) >> 64 | high << bits) as u64,
                        ((high << bits) >> 64) as u64,
                    ];
                    out[first / 64..].iter_mut().zip(shifted).for_each(|(out, word)| *out |= word);
                }
            }
            Layout::Bits => {
                blocks.chunks(words).zip(0..).for_each(|(block, i)| self.add_shifted(out, block, i * stride))
            }
            Layout::Bytes => copy::<u8>(cast_slice_mut(out), cast_slice(blocks), 8 * words, stride),
            Layout::Words => copy(out, blocks, words, stride),
        }
    }

    /// The `len` coefficients of a from degree `start` up, in `room` unless they can be borrowed.
    #[inline]
    pub fn window<'a>(&self, room: &'a mut [u64], a: &'a [u64], start: usize, len: usize) -> &'a [u64] {
        if let (Layout::Words, Some(window)) = (self.layout(), a.get(start..start + len)) {
            return window;
        }
        self.extract(room, a, start, len);
        room
    }

    /// Multiplies the i-th block of `words` words by i, counted from 1.
    pub fn weigh(&self, a: &mut [u64], words: usize) {
        let (nmod, p) = (self.nmod(), self.p());
        let blocks = a.chunks_exact_mut(words).zip(successors(Some(1), |&i| Some(if i + 1 == p { 0 } else { i + 1 })));
        match self.layout() {
            _ if p == 2 => blocks.for_each(|(block, i)| block.iter_mut().for_each(|word| *word &= i.wrapping_neg())),
            Layout::Bits | Layout::Words => with_montgomery!(nmod, m => {
                let (radix, mut weight) = (m.radix(), 0);
                let mut next = || {
                    weight = m.add(weight, radix);
                    weight
                };
                if words == 1 {
                    // Each lane of a vector has a weight of its own.
                    let mut weights = [0; 8];
                    weights[..a.len().min(8)].fill_with(&mut next);
                    let (step, (runs, rest)) = (weights[7], a.as_chunks_mut::<8>());
                    for run in runs {
                        for (c, weight) in run.iter_mut().zip(&mut weights) {
                            (*c, *weight) = (m.mul(*c, *weight), m.add(*weight, step));
                        }
                    }
                    return rest.iter_mut().zip(weights).for_each(|(c, weight)| *c = m.mul(*c, weight));
                }
                for (block, weight) in a.chunks_exact_mut(words).map(|block| (block, next())) {
                    block.iter_mut().for_each(|c| *c = m.mul(*c, weight));
                }
            }),
            Layout::Bytes => {
                // Shoup's product in 16-bit lanes: c·⌊256·i/p⌋/256 is the quotient of c·i by p, or one less.
                const LOW: u64 = 0x00ff_00ff_00ff_00ff;
                let (ones, reciprocal) = (LOW / 255, (1_u64 << 32).div_ceil(p));
                for (block, i) in blocks {
                    let scaled = (i * reciprocal) >> 24;
                    let times = |c: u64| {
                        let rest = c * i - ((c * scaled) >> 8 & LOW) * p;
                        rest - ((rest + (256 - p) * ones) >> 8 & ones) * p
                    };
                    block.iter_mut().for_each(|word| *word = times(*word & LOW) | times(*word >> 8 & LOW) << 8);
                }
            }
        }
    }
}
