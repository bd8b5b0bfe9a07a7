//! Vector arithmetic without division for p below 2^15, on the low halves of the words.

use crate::kernel::montgomery::half_product;

/// A prime below 2^15 with ⌊2^32/p⌋.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub p: u32,
    reciprocal: u32,
}

impl SmallPrime {
    pub fn new(p: u64) -> Option<Self> {
        (p < 1 << 15).then(|| Self { p: p as u32, reciprocal: ((1 << 32) / p) as u32 })
    }

    /// Whether a sum of `terms` products of residues fits the lane type L.
    #[inline]
    pub fn fits<L>(self, terms: usize) -> bool {
        (terms as u64).saturating_mul(u64::from(self.p - 1).pow(2)) >> (8 * size_of::<L>()) == 0
    }

    /// a mod p, for a < 2p.
    #[inline(always)]
    pub fn correct(self, a: u64) -> u64 {
        let less = a.wrapping_sub(self.p.into());
        if less.cast_signed() < 0 { a } else { less }
    }

    /// a mod p, for a < 2^32: the quotient by the reciprocal is ⌊a/p⌋ or one less, which leaves less than 2p.
    #[inline(always)]
    pub fn reduce(self, a: u64) -> u64 {
        let quotient = half_product(a, self.reciprocal.into()) >> 32;
        self.correct(a.wrapping_sub(half_product(quotient, self.p.into())))
    }

    /// A lane stays below p² < 2^30.
    #[inline(always)]
    pub fn add_multiple(self, a: &mut [u64], b: &[u64], c: u64) {
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.reduce(a.wrapping_add(half_product(b, c))));
    }

    #[inline(always)]
    pub fn scale(self, a: &mut [u64], c: u64) {
        a.iter_mut().for_each(|a| *a = self.reduce(half_product(*a, c)));
    }

    /// The coefficients of a·b from `start` up, row by row; the sums must stay below 2^32.
    #[inline(always)]
    pub fn mul_thin(self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        const CACHED_WORDS: usize = 1024;
        for (i, out) in out.chunks_mut(CACHED_WORDS).enumerate() {
            let start = start + i * CACHED_WORDS;
            out.fill(0);
            for (j, &c) in b.iter().enumerate().filter(|term| *term.1 != 0) {
                if let (Some(out), Some(a)) = (out.get_mut(j.saturating_sub(start)..), a.get(start.saturating_sub(j)..))
                {
                    out.iter_mut().zip(a).for_each(|(sum, &a)| *sum = sum.wrapping_add(half_product(a, c)));
                }
            }
            out.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
        }
    }
}
