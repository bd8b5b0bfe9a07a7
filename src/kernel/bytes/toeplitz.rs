//! Classical products. A *unit* is a byte with one coefficient, or with `PAIRED` a short with [two](super::pairs).
//!
//! With each two units of a swapped, one load meets (b_(2j-1), b_2j) for the even units of a·b and (b_2j, b_(2j+1)) for
//! the odd ones.

use super::lanes::{Lanes, with_widest};
use super::pairs::Pairs;
use super::{Bytes, bytes_mut};
use crate::kernel::simd::Vectors;
use crate::kernel::{PolyKernel, Scratch};
use crate::thresholds::{BYTES_PAIRED_WORDS, BYTES_WIDE_WORDS};
use bytemuck::{bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned};
use std::{convert::identity, ops::Range};

/// The bytes of a product whose sums are held in registers together.
const STRIP: usize = 128;

/// The words of working space for factors of these words, on vectors of these words.
pub(super) const fn space(a_words: usize, b_words: usize, vector: usize) -> usize {
    a_words.next_multiple_of(vector) + 2 * STRIP / 8 + b_words.next_multiple_of(vector) + 2 * vector
}

/// The words of a·b from `start` up, where b is the shorter.
pub(super) fn mul_range(kernel: &Bytes, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut storage = Scratch::dirty(space(a.len(), b.len(), 8) + out.len() + 1);
    let (space, longer) = storage.split_at_mut(space(a.len(), b.len(), 8));
    if kernel.paired_batch == 0 || b.len() < BYTES_PAIRED_WORDS {
        let is_long = out.len() >= BYTES_WIDE_WORDS;
        return with_widest!(kernel, is_long, lanes => Product::<_, false>::new(lanes, kernel).range(out, a, b, start, space));
    }
    let mut paired = |out: &mut [u64], start: usize| {
        with_widest!(kernel, true, lanes => Product::<_, true>::new(lanes, kernel).range(out, a, b, start, space));
    };
    // The first coefficient takes a carry from the word before it.
    match start.checked_sub(1) {
        None => paired(out, 0),
        Some(before) => {
            paired(longer, before);
            out.copy_from_slice(&longer[1..]);
        }
    }
}

/// The sums of products modulo X^n + 1, row by row. A row is a power of two of at least four words.
/// `terms` gives the factors of all rows, with `None` for `out`, which only a single term may use.
pub(super) fn dot_negacyclic<'a>(
    kernel: &Bytes,
    out: &mut [u64],
    words: usize,
    terms: impl Iterator<Item = [Option<&'a [u64]>; 2]>,
) {
    let mut storage = Scratch::dirty(3 * words + 8 + out.len());
    let (space, products) = storage.split_at_mut(3 * words + 8);
    for (i, factors) in terms.enumerate() {
        let target = if i == 0 { &mut *out } else { &mut *products };
        if kernel.paired_batch > 0 && words >= BYTES_PAIRED_WORDS {
            with_widest!(kernel, true, lanes => Product::<_, true>::new(lanes, kernel).rows(target, words, factors, space));
        } else {
            with_widest!(kernel, words >= 8, lanes => Product::<_, false>::new(lanes, kernel).rows(target, words, factors, space));
        }
        if i > 0 {
            kernel.add(out, products);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Product<'a, S: Vectors, const PAIRED: bool> {
    kernel: &'a Bytes,
    lanes: Lanes<S>,
    pairs: Pairs<S>,
}

impl<'a, S: Vectors, const PAIRED: bool> Product<'a, S, PAIRED> {
    /// The bytes of a unit.
    const UNIT: usize = 1 + PAIRED as usize;
    /// The bytes of b that one step takes.
    const STEP: usize = 2 * Self::UNIT;

    #[inline(always)]
    pub fn new(lanes: Lanes<S>, kernel: &'a Bytes) -> Self {
        Self { kernel, lanes, pairs: Pairs::new(lanes, kernel) }
    }

    #[inline(always)]
    fn units(self, residues: S::Vector) -> S::Bytes {
        self.lanes.line(if PAIRED { self.pairs.pair(residues) } else { residues })
    }

    #[inline(always)]
    fn swapped_units(self, residues: S::Vector) -> S::Bytes {
        let (lanes, simd) = (self.lanes, self.lanes.simd);
        lanes.line(simd.shuffle(lanes.load(&self.units(residues)), simd.swaps(Self::UNIT)))
    }

    /// The words of a·b from `start` up, in the caller's [`space`]. With `PAIRED`, the first is right only for `start` = 0.
    #[inline(always)]
    pub fn range(self, out: &mut [u64], a: &[u64], b: &[u64], start: usize, space: &mut [u64]) {
        let (lanes, margin, zero) = (self.lanes, STRIP / S::BYTES, self.lanes.line(self.lanes.zero()));
        let (a_vectors, b_vectors) = (a.len().div_ceil(S::WORDS), b.len().div_ceil(S::WORDS));
        let (swapped, padded) = cast_slice_mut::<_, S::Bytes>(space).split_at_mut(a_vectors + 2 * margin);
        swapped[..margin].fill(zero);
        for (i, vector) in swapped[margin..][..a_vectors].iter_mut().enumerate() {
            *vector = self.swapped_units(lanes.load_padded(a, i));
        }
        swapped[margin + a_vectors..][..margin].fill(zero);
        padded[0] = zero;
        for (i, vector) in padded[1..b_vectors + 2].iter_mut().enumerate() {
            *vector = self.units(lanes.load_padded(b, i));
        }
        let (swapped, padded) = (cast_slice::<_, u8>(swapped), &cast_slice::<_, u8>(padded)[S::BYTES - Self::UNIT..]);
        let (a_len, b_steps, mut carry) = (len(a), len(b).div_ceil(Self::UNIT) / 2 + 1, lanes.zero());
        for (i, out) in out.chunks_mut(STRIP / 8).enumerate() {
            // Step j reads a from byte `first` - j·STEP up.
            let (first, width) = (8 * start + i * STRIP, 8 * out.len().next_multiple_of(S::WORDS));
            let steps =
                (first + Self::STEP).saturating_sub(a_len) / Self::STEP..b_steps.min((first + width) / Self::STEP);
            let [a, b] = match steps.len() {
                0 => [swapped, padded],
                _ => [
                    &swapped[STRIP + first + Self::STEP - Self::STEP * steps.end..],
                    &padded[Self::STEP * steps.start..],
                ],
            };
            self.strip(out, a, b, steps.len(), &mut carry);
        }
    }

    /// The products of rows modulo X^n + 1: the middle of the product of b by (X^n - 1)·a, with b_(-1) = -b_(n-1).
    #[inline(always)]
    fn rows(self, out: &mut [u64], words: usize, factors: [Option<&[u64]>; 2], space: &mut [u64]) {
        let (lanes, vectors) = (self.lanes, words / S::WORDS);
        let (doubled, wrapped) = cast_slice_mut::<_, S::Bytes>(space).split_at_mut(2 * vectors);
        for (row, out) in out.chunks_mut(words).enumerate() {
            let [a, b]: [&[S::Bytes]; 2] =
                factors.map(|rows| cast_slice(rows.map_or(&*out, |rows| &rows[row * words..][..words])));
            let (negated, straight) = doubled.split_at_mut(vectors);
            for ((negated, straight), a) in negated.iter_mut().zip(straight).zip(a) {
                (*negated, *straight) =
                    (self.swapped_units(lanes.neg(lanes.load(a))), self.swapped_units(lanes.load(a)));
            }
            wrapped[0] = self.units(lanes.neg(lanes.load(&b[vectors - 1])));
            for (units, b) in wrapped[1..].iter_mut().zip(b) {
                *units = self.units(lanes.load(b));
            }
            let (a, b) = (cast_slice::<_, u8>(doubled), &cast_slice::<_, u8>(wrapped)[S::BYTES - Self::UNIT..]);
            let mut carry = lanes.zero();
            for (i, out) in out.chunks_mut(STRIP / 8).enumerate() {
                self.strip(out, &a[i * STRIP + Self::STEP..], b, 8 * words / Self::STEP, &mut carry);
            }
            if PAIRED {
                let (carry, first) =
                    (pod_read_unaligned::<u32>(&bytes_of(&carry)[S::BYTES - 4..]), &mut bytes_mut(out)[0]);
                *first = self.kernel.reduce(u32::from(*first) + (self.kernel.nmod.p() as u32 - 1) * carry) as u8;
            }
        }
    }

    /// Up to [`STRIP`] bytes of a product. The last step reads a from its start, and the first one reads b from its start.
    #[inline(always)]
    fn strip(self, out: &mut [u64], a: &[u8], b: &[u8], steps: usize, carry: &mut S::Vector) {
        match out.len().div_ceil(S::WORDS).min(STRIP / S::BYTES) {
            1 => self.vectors::<1>(out, a, b, steps, carry),
            2 => self.vectors::<2>(out, a, b, steps, carry),
            3 => self.vectors::<3>(out, a, b, steps, carry),
            _ => self.vectors::<4>(out, a, b, steps, carry),
        }
    }

    #[inline(always)]
    fn vectors<const N: usize>(self, out: &mut [u64], a: &[u8], b: &[u8], steps: usize, carry: &mut S::Vector) {
        let (lanes, simd) = (self.lanes, self.lanes.simd);
        if PAIRED {
            let term = identity(
                #[inline(always)]
                |(a, even, odd): Step<4>, i: usize| {
                    let [even, odd] = [u32::from_le_bytes(*even), u32::from_le_bytes(*odd)];
                    let a = lanes.load_at(a, i * S::BYTES);
                    [simd.mul_short_pairs(a, simd.splat_int(even)), simd.mul_short_pairs(a, simd.splat_int(odd))]
                },
            );
            let sums = self.pairs.sums_over::<N, _>(steps, |range| walk(a, b, steps, range, N * S::BYTES), term, carry);
            for (i, &residues) in sums.iter().enumerate() {
                lanes.store_clipped(out, i, residues);
            }
        } else {
            let term = identity(
                #[inline(always)]
                |(a, even, odd): Step<2>, i: usize| {
                    let a = lanes.load_at(a, i * S::BYTES);
                    [simd.mul_pairs(a, lanes.splat_pair(*even)), simd.mul_pairs(a, lanes.splat_pair(*odd))]
                },
            );
            let sums = lanes.sums_over::<N, _>(steps, |range| walk(a, b, steps, range, N * S::BYTES), term);
            for (i, &sum) in sums.iter().enumerate() {
                lanes.store_clipped(out, i, lanes.weave(sum));
            }
        }
    }
}

/// A window of a, and the two units of b for the even coefficients and for the odd ones.
type Step<'a, const STEP: usize> = (&'a [u8], &'a [u8; STEP], &'a [u8; STEP]);

/// A range of the steps, counted from the last.
#[inline(always)]
fn walk<'a, const STEP: usize>(
    a: &'a [u8],
    b: &'a [u8],
    steps: usize,
    range: Range<usize>,
    width: usize,
) -> impl Iterator<Item = Step<'a, STEP>> {
    let (mut a, b) = (&a[STEP * range.start..], &b[STEP * (steps - range.end)..]);
    let (even, odd) = (&b.as_chunks().0[..range.len()], &b[STEP / 2..].as_chunks().0[..range.len()]);
    even.iter().zip(odd).rev().map(move |(even, odd)| {
        let window = &a[..width];
        a = &a[STEP..];
        (window, even, odd)
    })
}

/// An upper bound on the coefficients that leaves out the zeros of the last word.
#[inline(always)]
fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 8 * a.len() - top.leading_zeros() as usize / 8)
}
