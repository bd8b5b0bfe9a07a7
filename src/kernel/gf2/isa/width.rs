//! What the packed kernel does on vectors of any width.

use crate::kernel::slices;
use bytemuck::Pod;

/// Four words in memory, with no more alignment than one.
pub(crate) type Quad = [u64; 4];

/// A proof that the CPU has some operations on vectors of one or two *quads*. A quad is two *lanes* of two words each.
/// The lists below show one quad; an operation treats each alike, unless it says otherwise.
pub(crate) trait Width: Copy + Send + Sync + 'static {
    type Vector: Pod + Send + Sync;
    /// A vector in memory, with no more alignment than a word.
    type Words: Pod + Send + Sync;
    const WORDS: usize = size_of::<Self::Words>() / 8;
    const QUADS: usize = Self::WORDS / 4;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each word left; by 64 or more gives zero.
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// Shifts each word right; by 64 or more gives zero.
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// In each lane, the carry-less product of the low words.
    fn clmul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the carry-less product of the high words.
    fn clmul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a0, b0, a2, b2]`.
    fn low_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a1, b1, a3, b3]`.
    fn high_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a0, a1, b0, b1]`.
    fn low_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `[a2, a3, b2, b3]`.
    fn high_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The last word of a, then all of the vector b but its last.
    fn shift_in(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Of the quads of a and then b, the first and the third, if any.
    #[inline(always)]
    fn low_quads(self, a: Self::Vector, _b: Self::Vector) -> Self::Vector {
        a
    }

    /// The second and the fourth.
    #[inline(always)]
    fn high_quads(self, _a: Self::Vector, b: Self::Vector) -> Self::Vector {
        b
    }

    #[inline(always)]
    fn load(self, words: &Self::Words) -> Self::Vector {
        bytemuck::cast(*words)
    }

    #[inline(always)]
    fn words(self, a: Self::Vector) -> Self::Words {
        bytemuck::cast(a)
    }

    /// These words in each quad.
    #[inline(always)]
    fn repeat(self, quad: Quad) -> Self::Vector {
        if Self::QUADS == 1 { bytemuck::cast(quad) } else { bytemuck::cast([quad; 2]) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.repeat([word; 4])
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    /// Vector i of a, zero beyond its end.
    #[inline(always)]
    fn load_padded(self, a: &[u64], i: usize) -> Self::Vector {
        slices::load_padded(a, i)
    }

    /// Writes vector i of `out`, as far as it goes.
    #[inline(always)]
    fn store_clipped(self, out: &mut [u64], i: usize, vector: Self::Vector) {
        slices::store_clipped(out, i, vector);
    }

    /// Each word, below 8, times x^4 + x^3 + x + 1.
    #[inline(always)]
    fn fold_three_bits(self, a: Self::Vector) -> Self::Vector {
        let a = self.xor(a, self.shl(a, 1));
        self.xor(a, self.shl(a, 3))
    }
}
