//! Classical products, 64 terms an instruction pair.
//!
//! With the bytes of each short of a swapped, one load meets (b_(2j-1), b_2j) for the even
//! coefficients of a·b and (b_2j, b_(2j+1)) for the odd ones.

use super::lanes::{Lanes, with_lanes};
use super::simd::{LINE, Line, Simd};
use super::{Bytes, bytes, lines_mut};
use crate::kernel::Scratch;
use bytemuck::cast_slice_mut;

/// The vectors of a product whose sums are held in registers together.
const STRIP: usize = 4;

/// The lines of working space for factors of these words.
pub(super) const fn space(a_words: usize, b_words: usize) -> usize {
    a_words.div_ceil(4) + 2 * STRIP + b_words.div_ceil(4) + 2
}

const SWAP_PAIRS: Line = {
    let (mut indices, mut i) = ([0; LINE], 0);
    while i < LINE {
        indices[i] = i as u8 ^ 1;
        i += 1;
    }
    indices
};

/// The words of a·b from `start` up.
pub(super) fn mul_range(kernel: &Bytes, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut storage = Scratch::dirty(4 * space(a.len(), b.len()));
    with_lanes!(kernel, lanes => mul_range_in(lanes, out, a, b, start, lines_mut(&mut storage)));
}

/// The same in the caller's [`space`].
#[inline(always)]
pub(super) fn mul_range_in<S: Simd>(
    lanes: Lanes<S>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
    space: &mut [Line],
) {
    let (a_lines, b_lines) = (a.len().div_ceil(4), b.len().div_ceil(4));
    let (swapped, padded) = space.split_at_mut(a_lines + 2 * STRIP);
    swapped[..STRIP].fill([0; LINE]);
    for (i, line) in swapped[STRIP..][..a_lines].iter_mut().enumerate() {
        *line = lanes.line(lanes.simd.shuffle(lanes.load_padded(a, i), lanes.load(&SWAP_PAIRS)));
    }
    swapped[STRIP + a_lines..][..STRIP].fill([0; LINE]);
    padded[0] = [0; LINE];
    for (i, line) in padded[1..b_lines + 2].iter_mut().enumerate() {
        *line = lanes.line(lanes.load_padded(b, i));
    }
    let (swapped, padded) = (swapped.as_flattened(), &padded.as_flattened()[LINE - 1..]);
    let (a_len, b_len) = (len(a), len(b));
    for (i, out) in out.chunks_mut(4 * STRIP).enumerate() {
        // Step j reads a from `first` - 2j up.
        let (first, vectors) = (8 * start + i * STRIP * LINE, out.len().div_ceil(4));
        let steps = (first + 2).saturating_sub(a_len) / 2..(b_len / 2 + 1).min((first + vectors * LINE) / 2);
        if steps.is_empty() {
            out.fill(0);
            continue;
        }
        let a = &swapped[STRIP * LINE + first + 2 - 2 * steps.end..];
        let b = &padded[2 * steps.start..];
        match vectors {
            1 => strip::<S, 1>(lanes, out, a, b, steps.len()),
            2 => strip::<S, 2>(lanes, out, a, b, steps.len()),
            3 => strip::<S, 3>(lanes, out, a, b, steps.len()),
            _ => strip::<S, STRIP>(lanes, out, a, b, steps.len()),
        }
    }
}

/// An upper bound on the coefficients that leaves out the zeros of the last word.
#[inline(always)]
fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 8 * a.len() - top.leading_zeros() as usize / 8)
}

/// N vectors of a product. The last step reads a from its start, and the first one reads b from its start.
#[inline(always)]
fn strip<S: Simd, const N: usize>(lanes: Lanes<S>, out: &mut [u64], a: &[u8], b: &[u8], steps: usize) {
    let (even, odd) = (&b.as_chunks().0[..steps], &b[1..].as_chunks().0[..steps]);
    let sums = lanes.sums::<N>(
        steps,
        #[inline(always)]
        |j, i| {
            let a = lanes.load_at(&a[2 * (steps - 1 - j)..2 * (steps - 1 - j) + N * LINE], i * LINE);
            [lanes.simd.mul_pairs(a, lanes.splat_pair(even[j])), lanes.simd.mul_pairs(a, lanes.splat_pair(odd[j]))]
        },
    );
    for (i, &sum) in sums.iter().enumerate() {
        lanes.store_clipped(out, i, lanes.weave(sum));
    }
}

/// a·b modulo X^n + 1, for n a whole number of words: the middle of the product of b by (X^n - 1)·a.
pub(super) fn mul_negacyclic(kernel: &Bytes, out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut doubled = Scratch::zeroed(2 * a.len());
    let (low, high) = doubled.split_at_mut(a.len());
    with_lanes!(kernel, lanes => lanes.sub_run(cast_slice_mut(low), bytes(a)));
    high.copy_from_slice(a);
    mul_range(kernel, out, &doubled, b, a.len());
}
