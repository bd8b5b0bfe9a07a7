//! The thresholds of short residues, and of many residues at once.

use super::PerKernel;

/// Up to this many words, a GCD or an inverse in F_2\[X\] is Lehmer's; beyond, a half-GCD.
pub(crate) const GF2_LEHMER_WORDS: usize = 2048;
/// Lehmer's takes a long first quotient bit by bit, so the lengths may differ by only this many words.
pub(crate) const GF2_LEHMER_GAP_WORDS: usize = 16;
/// Up to this many words, a fixed factor gains nothing over the ring's own product.
pub(crate) const UNPREPARED_FACTOR_WORDS: usize = 16;
/// A vector is worked on in blocks of about this many words, which stay in the cache.
pub(crate) const VECTOR_BLOCK_WORDS: usize = 2048;
/// The fewest entries of a block, which share one inversion.
pub(crate) const VECTOR_BLOCK_ENTRIES: usize = 64;
/// The cost of a product per word grows with the words of an entry, up to this many.
pub(crate) const VECTOR_QUADRATIC_WORDS: PerKernel = PerKernel { packed: 128, flint: 2 };
