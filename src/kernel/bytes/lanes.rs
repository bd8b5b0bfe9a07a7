//! Arithmetic modulo p on the bytes of a vector. With p ≤ 127, the lanes keep these ranges:
//!
//! | Lane | Range | Why it fits |
//! |---|---|---|
//! | a residue | 0 to p - 1 | below 128, as `mul_pairs` needs |
//! | a sum or difference of two | 0 to 2p - 2, or 1 - p to p - 1 | at most 252; or a signed byte |
//! | a `mul_pairs` | 0 to 2(p - 1)² | at most 31,752, so it does not saturate |
//! | a shrunk short | 0 to 2p - 1 | a byte |
//! | a shrunk short plus `batch` of `mul_pairs` | below 2^16 | that is how `batch` is chosen |

use super::Bytes;
use crate::kernel::simd::Vectors;
use crate::kernel::slices::{groups, groups_mut};
use bytemuck::{bytes_of, cast};
use std::ops::Range;

/// An instruction set with the constants of a prime.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Vectors> {
    pub simd: S,
    p_bytes: S::Vector,
    p_shorts: S::Vector,
    reciprocal: S::Vector,
    batch: usize,
}

/// Compiles `$body` with `$lanes` bound, on vectors of one line or on those of `$simd`.
macro_rules! with_lanes {
    ($kernel:expr, $lanes:ident => $body:expr) => {{
        let kernel: &$crate::kernel::bytes::Bytes = $kernel;
        $crate::kernel::bytes::lanes::with_lanes!(kernel, kernel.simd, $lanes => $body)
    }};
    ($kernel:expr, $simd:expr, $lanes:ident => $body:expr) => {
        $crate::kernel::simd::enabled!($simd, {
            let $lanes = $crate::kernel::bytes::lanes::Lanes::new($simd, $kernel);
            $body
        })
    };
}

/// The same on the kernel's widest vectors if `$suits`, and else on one line.
macro_rules! with_widest {
    ($kernel:expr, $suits:expr, $lanes:ident => $body:expr) => {
        $crate::kernel::simd::with_vectors!(
            if $suits { $kernel.widest } else { $crate::kernel::simd::AnyVectors::Native($kernel.simd) },
            simd => $crate::kernel::bytes::lanes::with_lanes!($kernel, simd, $lanes => $body)
        )
    };
}

pub(super) use {with_lanes, with_widest};

impl<S: Vectors> Lanes<S> {
    #[inline(always)]
    pub fn new(simd: S, kernel: &Bytes) -> Self {
        let p = kernel.nmod.p() as u16;
        Self {
            simd,
            p_bytes: simd.splat_short(p << 8 | p),
            p_shorts: simd.splat_short(p),
            reciprocal: simd.splat_short((kernel.reciprocal >> 16) as u16),
            batch: kernel.batch.into(),
        }
    }

    #[inline(always)]
    pub fn zero(self) -> S::Vector {
        self.simd.zero()
    }

    #[inline(always)]
    pub fn load(self, line: &S::Bytes) -> S::Vector {
        cast(*line)
    }

    /// The bytes from `start` up.
    #[inline(always)]
    pub fn load_at(self, bytes: &[u8], start: usize) -> S::Vector {
        bytemuck::pod_read_unaligned(&bytes[start..start + S::BYTES])
    }

    /// Vector i, zero beyond the slice.
    #[inline(always)]
    pub fn load_padded(self, words: &[u64], i: usize) -> S::Vector {
        self.simd.load_padded(words, i)
    }

    #[inline(always)]
    pub fn line(self, vector: S::Vector) -> S::Bytes {
        cast(vector)
    }

    /// Writes vector i, as far as the slice goes.
    #[inline(always)]
    pub fn store_clipped(self, out: &mut [u64], i: usize, vector: S::Vector) {
        self.simd.store_clipped(out, i, vector);
    }

    /// The two bytes in every short.
    #[inline(always)]
    pub fn splat_pair(self, pair: [u8; 2]) -> S::Vector {
        self.simd.splat_short(u16::from_le_bytes(pair))
    }

    /// The residues of bytes below 2p. For a < p, a - p wraps to 129 or more, so the minimum is a.
    #[inline(always)]
    fn lower(self, a: S::Vector) -> S::Vector {
        self.simd.min_bytes(a, self.simd.sub_bytes(a, self.p_bytes))
    }

    /// The residues of signed bytes between -p and p, exclusive. A negative one is 130 or more without its sign.
    #[inline(always)]
    pub fn raise(self, a: S::Vector) -> S::Vector {
        self.simd.min_bytes(a, self.simd.add_bytes(a, self.p_bytes))
    }

    #[inline(always)]
    pub fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.lower(self.simd.add_bytes(a, b))
    }

    #[inline(always)]
    pub fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.raise(self.simd.sub_bytes(a, b))
    }

    #[inline(always)]
    pub fn neg(self, a: S::Vector) -> S::Vector {
        self.sub(self.zero(), a)
    }

    /// Takes shorts to congruent ones below 2p: with r = ⌊2^16/p⌋, ⌊a·r/2^16⌋ is ⌊a/p⌋ or one less.
    #[inline(always)]
    pub fn shrink(self, a: S::Vector) -> S::Vector {
        let quotient = self.simd.mul_shorts_high(a, self.reciprocal);
        self.simd.sub_shorts(a, self.simd.mul_shorts_low(quotient, self.p_shorts))
    }

    /// The residues of shrunk shorts, in the order that undoes `interleave`.
    #[inline(always)]
    pub fn narrow(self, [low, high]: [S::Vector; 2]) -> S::Vector {
        self.lower(self.simd.narrow(low, high))
    }

    /// The residues of shrunk shorts, by turns.
    #[inline(always)]
    pub fn weave(self, [even, odd]: [S::Vector; 2]) -> S::Vector {
        self.lower(self.simd.or(even, self.simd.shl_ints(odd, 8)))
    }

    /// s·a + t·b, for the `splat_pair` of s and t.
    #[inline(always)]
    pub fn combine(self, a: S::Vector, b: S::Vector, factors: S::Vector) -> S::Vector {
        let [low, high] = self.simd.interleave(a, b);
        self.narrow([self.shrink(self.simd.mul_pairs(low, factors)), self.shrink(self.simd.mul_pairs(high, factors))])
    }

    /// Σ `term(j, i)` over j < `count`, shrunk, for each i < N. A term is two `mul_pairs`.
    #[inline(always)]
    pub fn sums<const N: usize>(
        self,
        count: usize,
        term: impl Fn(usize, usize) -> [S::Vector; 2],
    ) -> [[S::Vector; 2]; N] {
        self.sums_over(count, |range| range, term)
    }

    /// The same over `items(range)` for ranges of j, which can spare the loop its checks of indices.
    #[inline(always)]
    pub fn sums_over<const N: usize, I: Iterator<Item: Copy>>(
        self,
        count: usize,
        items: impl Fn(Range<usize>) -> I,
        term: impl Fn(I::Item, usize) -> [S::Vector; 2],
    ) -> [[S::Vector; 2]; N] {
        let (mut totals, mut done) = ([[self.zero(); 2]; N], 0);
        while done < count {
            // Apart from the totals, these sums stay in registers.
            let (mut sums, end) = ([[self.zero(); 2]; N], count.min(done + self.batch));
            for j in items(done..end) {
                for (i, sum) in sums.iter_mut().enumerate() {
                    let [first, second] = term(j, i);
                    *sum = [self.simd.add_shorts(sum[0], first), self.simd.add_shorts(sum[1], second)];
                }
            }
            for (total, &sum) in totals.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
                *total = self.shrink(self.simd.add_shorts(*total, sum));
            }
            done = end;
        }
        totals
    }

    /// a = `operation(a, b)` entry by entry, on the shorter of the slices.
    #[inline(always)]
    pub fn update(self, a: &mut [u8], b: &[u8], operation: impl Fn(S::Vector, S::Vector) -> S::Vector) {
        let len = a.len().min(b.len());
        let ((a_lines, a), (b_lines, b)) = (groups_mut(&mut a[..len]), groups(&b[..len]));
        for (a, b) in a_lines.iter_mut().zip(b_lines) {
            *a = self.line(operation(self.load(a), self.load(b)));
        }
        let (a, b) = self.update_pieces::<8>(a, b, &operation);
        if !a.is_empty() {
            let (a, b) = self.update_pieces::<4>(a, b, &operation);
            let (a, b) = self.update_pieces::<2>(a, b, &operation);
            self.update_pieces::<1>(a, b, &operation);
        }
    }

    /// The same on pieces of N <= 8 bytes; returns what is left.
    #[inline(always)]
    fn update_pieces<'a, 'b, const N: usize>(
        self,
        a: &'a mut [u8],
        b: &'b [u8],
        operation: &impl Fn(S::Vector, S::Vector) -> S::Vector,
    ) -> (&'a mut [u8], &'b [u8]) {
        let ((a_pieces, a), (b_pieces, b)) = (a.as_chunks_mut::<N>(), b.as_chunks::<N>());
        for (a, b) in a_pieces.iter_mut().zip(b_pieces) {
            let mut words = [[0; 8]; 2];
            words[0][..N].copy_from_slice(a);
            words[1][..N].copy_from_slice(b);
            let (x, y) = (u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1]));
            a.copy_from_slice(&bytes_of(&(*operation)(self.simd.splat_word(x), self.simd.splat_word(y)))[..N]);
        }
        (a, b)
    }

    /// a += b.
    #[inline(always)]
    pub fn add_run(self, a: &mut [u8], b: &[u8]) {
        self.update(
            a,
            b,
            #[inline(always)]
            |a, b| self.add(a, b),
        );
    }

    /// a -= b.
    #[inline(always)]
    pub fn sub_run(self, a: &mut [u8], b: &[u8]) {
        self.update(
            a,
            b,
            #[inline(always)]
            |a, b| self.sub(a, b),
        );
    }

    /// a = s·a + t·b.
    #[inline(always)]
    pub fn combine_run(self, a: &mut [u8], b: &[u8], factors: [u8; 2]) {
        let factors = self.splat_pair(factors);
        self.update(
            a,
            b,
            #[inline(always)]
            |a, b| self.combine(a, b, factors),
        );
    }
}
