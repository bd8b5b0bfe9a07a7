//! For p ≤ 13, two coefficients in each short: one instruction then takes twice as many terms of a product.
//!
//! With residues from -h to h, where h = ⌊p/2⌋, a *pair* is c_0 + c_1·2^11. A `mul_short_pairs` of those is an int of three
//! signed fields, for three neighbouring coefficients of the product. Each starts at a multiple of p near its middle:
//!
//! | Field | Bits | One step adds at most | It starts at |
//! |---|---|---|---|
//! | low | 0 to 10 | 2h² | 2t, for t = p·⌊511/p⌋ |
//! | middle | 11 to 21 | 4h² | 2t |
//! | top | 22 to 31 | 2h² | t |
//!
//! So no field borrows or overflows within t/(2h²) steps.

use super::Bytes;
use super::lanes::Lanes;
use crate::kernel::simd::Vectors;
use std::ops::Range;

/// A larger p would spend more on taking the fields apart than it gains.
const GREATEST_PRIME: usize = 13;

/// A batch adds less than 3·2^10 to a short, so this many leave it below 2^16, with its carry.
const BATCHES: usize = 15;

/// For each p/2, the residues plus h.
const RAISED: [[u8; 16]; GREATEST_PRIME / 2 + 1] = {
    let (mut raised, mut at) = ([[0; 16]; GREATEST_PRIME / 2 + 1], 0);
    while at < 16 * raised.len() {
        raised[at / 16][at % 16] = ((at % 16 + at / 16) % (at / 16 * 2 + 1)) as u8;
        at += 1;
    }
    raised
};

/// The steps that the fields can take.
pub(super) fn batch(p: u64) -> u8 {
    if p <= GREATEST_PRIME as u64 { (511 / p * p / (2 * (p / 2).pow(2))) as u8 } else { 0 }
}

#[derive(Clone, Copy)]
pub(super) struct Pairs<S: Vectors> {
    lanes: Lanes<S>,
    raised: S::Vector,
    /// The pair (h, h).
    excess: S::Vector,
    start: S::Vector,
    batch: usize,
}

impl<S: Vectors> Pairs<S> {
    /// Its methods are only for a kernel with a `paired_batch`.
    #[inline(always)]
    pub fn new(lanes: Lanes<S>, kernel: &Bytes) -> Self {
        let (simd, h, t) = (lanes.simd, (kernel.nmod.p() as usize).min(GREATEST_PRIME) / 2, 511 - kernel.reduce(511));
        Self {
            lanes,
            raised: simd.splat_block(&RAISED[h]),
            excess: simd.splat_short((h << 11 | h) as u16),
            start: simd.splat_int(t << 22 | t << 12 | t << 1),
            batch: kernel.paired_batch.into(),
        }
    }

    /// The pair for each two residues.
    #[inline(always)]
    pub fn pair(self, residues: S::Vector) -> S::Vector {
        let simd = self.lanes.simd;
        let raised = simd.shuffle(self.raised, residues);
        let high = simd.and(raised, simd.splat_short(0xff00));
        simd.sub_shorts(simd.or(simd.xor(raised, high), simd.shl_ints(high, 3)), self.excess)
    }

    /// The residues of the sums of [`Lanes::sums_over`]. A term is two `mul_short_pairs`, whose low fields
    /// are coefficients 0 and 2 of each int. The last top field goes to the next int, and from the last one to `carry`.
    #[inline(always)]
    pub fn sums_over<const N: usize, I: Iterator<Item: Copy>>(
        self,
        count: usize,
        items: impl Fn(Range<usize>) -> I,
        term: impl Fn(I::Item, usize) -> [S::Vector; 2],
        carry: &mut S::Vector,
    ) -> [S::Vector; N] {
        let (lanes, simd) = (self.lanes, self.lanes.simd);
        let (low_field, high_field) = (simd.splat_int(0x7ff), simd.splat_int(0x7ff << 16));
        // The even coefficients, the odd ones, and those for the next int.
        let (mut totals, mut done, mut batches) = ([[simd.zero(); 3]; N], 0, 0);
        while done < count {
            let (mut sums, end) = ([[self.start; 2]; N], count.min(done + self.batch));
            for j in items(done..end) {
                for (i, sum) in sums.iter_mut().enumerate() {
                    let [first, second] = term(j, i);
                    *sum = [simd.add_ints(sum[0], first), simd.add_ints(sum[1], second)];
                }
            }
            if batches == BATCHES {
                for total in totals.as_flattened_mut() {
                    *total = lanes.shrink(*total);
                }
                batches = 0;
            }
            for ([even, odd, next], &[first, second]) in totals.iter_mut().zip(&sums) {
                let third = simd.add_ints(simd.and(second, low_field), simd.shr_ints(first, 22));
                *even = simd.add_ints(*even, simd.or(simd.and(first, low_field), simd.shl_ints(third, 16)));
                let fourth = simd.and(simd.shl_ints(second, 5), high_field);
                *odd = simd.add_ints(*odd, simd.or(simd.and(simd.shr_ints(first, 11), low_field), fourth));
                *next = simd.add_ints(*next, simd.shr_ints(second, 22));
            }
            (done, batches) = (end, batches + 1);
        }
        let mut residues = [simd.zero(); N];
        for (residues, &[even, odd, next]) in residues.iter_mut().zip(&totals) {
            let even = simd.add_ints(even, simd.shift_in_int(std::mem::replace(carry, next), next));
            *residues = lanes.weave([lanes.shrink(even), lanes.shrink(odd)]);
        }
        residues
    }
}
