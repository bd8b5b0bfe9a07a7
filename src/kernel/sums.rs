//! Sums of products of residues, reduced once.

use faast_sys::Nmod;

/// How sums of up to 1,024 products of residues are held and reduced.
pub(super) trait Sums: Copy + Send + Sync + 'static {
    type Sum: Copy + Default;
    fn add_product(sum: Self::Sum, a: u64, b: u64) -> Self::Sum;
    fn residue(self, sum: Self::Sum) -> u64;
}

/// A prime below 2^27, whose sums fit a word, with ⌊(2^64 - 1)/p⌋.
#[derive(Clone, Copy)]
pub(super) struct InWord(u64, u64);

impl InWord {
    pub fn new(p: u64) -> Option<Self> {
        (p < 1 << 27).then(|| Self(p, u64::MAX / p))
    }
}

impl Sums for InWord {
    type Sum = u64;

    #[inline(always)]
    fn add_product(sum: u64, a: u64, b: u64) -> u64 {
        sum + a * b
    }

    /// The quotient by the reciprocal is ⌊sum/p⌋ or one less.
    #[inline(always)]
    fn residue(self, sum: u64) -> u64 {
        let rest = sum - ((u128::from(sum) * u128::from(self.1)) >> 64) as u64 * self.0;
        rest.min(rest.wrapping_sub(self.0))
    }
}

impl Sums for Nmod {
    /// Two words, and the carries out of them.
    type Sum = (u128, u64);

    #[inline(always)]
    fn add_product((sum, carries): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
        (sum, carries + u64::from(carry))
    }

    #[inline(always)]
    fn residue(self, (sum, carries): Self::Sum) -> u64 {
        self.reduce_sum(sum, carries)
    }
}
