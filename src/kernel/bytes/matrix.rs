//! Matrices over F_p, with their columns interleaved two by two.

use super::lanes::{Lanes, with_lanes};
use super::{Bytes, bytes, lines, lines_mut};
use crate::kernel::simd::{Line, Simd, Vectors};
use crate::kernel::{LinearMap, Scratch, trimmed};

/// The vectors of an image whose sums are held in registers together.
const STRIP: usize = 4;

pub(super) struct Matrix {
    kernel: Bytes,
    /// The vectors of a column.
    height: usize,
    pairs: usize,
    /// Strip by strip, each pair of columns.
    entries: Scratch,
}

impl Matrix {
    pub fn new(kernel: Bytes, columns: &[u64], rows: usize) -> Self {
        let words = rows.div_ceil(8);
        let (height, pairs) = (words.div_ceil(4), (columns.len() / words).div_ceil(2));
        let mut entries = Scratch::lasting(8 * height * pairs);
        with_lanes!(&kernel, lanes => {
            let mut entries = lines_mut(&mut entries).as_chunks_mut().0.iter_mut();
            for first in (0..height).step_by(STRIP) {
                for pair in columns.chunks(2 * words) {
                    let (left, right) = pair.split_at(words);
                    for (i, entry) in (first..height.min(first + STRIP)).zip(&mut entries) {
                        let [low, high] = lanes.simd.interleave(lanes.load_padded(left, i), lanes.load_padded(right, i));
                        *entry = [lanes.line(low), lanes.line(high)];
                    }
                }
            }
        });
        Self { kernel, height, pairs, entries }
    }

    /// The image of `input` plus `offset`, for a matrix of at most 128 rows that fills `out`.
    #[inline(always)]
    pub fn apply_short<S: Simd>(&self, lanes: Lanes<S>, out: &mut [u64], input: &[u64], offset: &[u64]) {
        self.strip(lanes, out, lines(&self.entries), self.height, input, offset);
    }

    #[inline(always)]
    fn strip<S: Simd>(
        &self,
        lanes: Lanes<S>,
        out: &mut [u64],
        entries: &[Line],
        height: usize,
        input: &[u64],
        offset: &[u64],
    ) {
        let input = &bytes(input).as_chunks().0[..self.pairs.min(4 * input.len())];
        match height {
            1 => strip::<S, 1>(lanes, out, entries, input, offset),
            2 => strip::<S, 2>(lanes, out, entries, input, offset),
            3 => strip::<S, 3>(lanes, out, entries, input, offset),
            _ => strip::<S, STRIP>(lanes, out, entries, input, offset),
        }
    }
}

#[inline(always)]
fn strip<S: Simd, const N: usize>(
    lanes: Lanes<S>,
    out: &mut [u64],
    entries: &[Line],
    input: &[[u8; 2]],
    offset: &[u64],
) {
    let entries = &entries.as_chunks::<2>().0.as_chunks::<N>().0[..input.len()];
    let sums = lanes.sums::<N>(
        input.len(),
        #[inline(always)]
        |j, i| {
            let ([low, high], pair) = (&entries[j][i], lanes.splat_pair(input[j]));
            [lanes.simd.mul_pairs(pair, lanes.load(low)), lanes.simd.mul_pairs(pair, lanes.load(high))]
        },
    );
    for (i, &sum) in sums.iter().enumerate() {
        lanes.store_clipped(out, i, lanes.add(lanes.narrow(sum), lanes.load_padded(offset, i)));
    }
}

impl LinearMap for Matrix {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let (input, entries) = (trimmed(input), lines(&self.entries));
        let (out, beyond) = out.split_at_mut(out.len().min(4 * self.height));
        if !beyond.is_empty() {
            beyond.fill(0);
        }
        with_lanes!(&self.kernel, lanes => {
            for (first, out) in (0..).step_by(STRIP).zip(out.chunks_mut(4 * STRIP)) {
                self.strip(lanes, out, &entries[2 * first * self.pairs..], self.height - first, input, &[]);
            }
        });
    }
}
