//! The thresholds of short residues, and of many residues at once.

use super::PerKernel;

/// What depends on the packed kernel's instruction set.
pub(crate) struct Tuning {
    /// The factor on the cost of a transform, against that of Karatsuba's product.
    pub transform_weight: f64,
    /// Up to this many words, a GCD or an inverse is Lehmer's; beyond, a half-GCD.
    pub lehmer_words: usize,
    /// Up to this fall in degree, the half-GCD is Lehmer's too.
    pub euclid_steps: usize,
}

impl Tuning {
    /// AVX-512, from counts of instructions: GFNI makes a transform gain a little more than Karatsuba's product.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub const FOUR_LANES: Self = Self { transform_weight: 0.9, lehmer_words: 320, euclid_steps: 4096 };
    /// VPCLMULQDQ; PMULL too, for want of timings.
    pub const TWO_LANES: Self = Self { transform_weight: 1.0, lehmer_words: 512, euclid_steps: 4096 };
    /// PCLMULQDQ.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub const ONE_LANE: Self = Self { transform_weight: 1.05, lehmer_words: 256, euclid_steps: 2048 };
    pub const PORTABLE: Self = Self { transform_weight: 1.0, lehmer_words: 16, euclid_steps: 128 };
}

/// Up to this many terms below the leading one, a long modulus over F_2 reduces by shifts.
pub(crate) const GF2_SPARSE_TERMS: usize = 8;
/// Up to this many words of a column, elimination over F_2 masks the pivot, since a branch on an entry is a coin toss.
pub(crate) const MASKED_ELIMINATION_WORDS: usize = 8;
/// Up to this many words, a fixed factor gains nothing over the ring's own product.
pub(crate) const UNPREPARED_FACTOR_WORDS: PerKernel = PerKernel { packed: 16, bytes: 16, words: 100 };
/// A vector is worked on in blocks of about this many words, which stay in the cache.
pub(crate) const VECTOR_BLOCK_WORDS: usize = 2048;
/// The fewest entries of a block, which share one inversion.
pub(crate) const VECTOR_BLOCK_ENTRIES: usize = 64;
/// The cost of a product per word grows with the words of an entry, up to this many.
pub(crate) const VECTOR_QUADRATIC_WORDS: PerKernel = PerKernel { packed: 128, bytes: 2, words: 2 };
