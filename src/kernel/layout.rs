//! Where a coefficient lies in a slice of words.

use super::trimmed;

/// The width of a coefficient; the discriminant is its logarithm, in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Bits = 0,
    Bytes = 3,
    Words = 6,
}

impl Layout {
    /// The logarithm of the coefficients in a word.
    #[inline]
    fn density(self) -> u32 {
        6 - self as u32
    }

    /// The word of coefficient i, and its lowest bit there.
    #[inline]
    fn place(self, i: usize) -> (usize, usize) {
        (i >> self.density(), (i << self as u32) % 64)
    }

    #[inline]
    fn mask(self) -> u64 {
        u64::MAX >> (64 - (1 << self as u32))
    }

    #[inline]
    pub fn words(self, len: usize) -> usize {
        let (word, bit) = self.place(len);
        word + usize::from(bit > 0)
    }

    #[inline]
    pub fn span(self, words: usize) -> usize {
        words << self.density()
    }

    #[inline]
    pub fn get(self, a: &[u64], i: usize) -> u64 {
        let (word, bit) = self.place(i);
        a.get(word).map_or(0, |word| word >> bit & self.mask())
    }

    #[inline]
    pub fn set(self, a: &mut [u64], i: usize, c: u64) {
        let (word, bit) = self.place(i);
        a[word] = a[word] & !(self.mask() << bit) | c << bit;
    }

    #[inline]
    pub fn len(self, a: &[u64]) -> usize {
        let a = trimmed(a);
        a.last().map_or(0, |top| self.span(a.len()) - (top.leading_zeros() >> self as u32) as usize)
    }

    #[inline]
    pub fn truncate(self, a: &mut [u64], len: usize) {
        let (word, bit) = self.place(len);
        if let Some((cut, rest)) = a.get_mut(word..).and_then(<[u64]>::split_first_mut) {
            *cut &= (1 << bit) - 1;
            if !rest.is_empty() {
                rest.fill(0);
            }
        }
    }

    #[inline(always)]
    pub fn fill(self, out: &mut [u64], len: usize, mut coefficient: impl FnMut(usize) -> u64) {
        for (i, word) in out.iter_mut().enumerate() {
            let indices = self.span(i)..len.min(self.span(i + 1));
            *word = indices.fold(0, |word, i| word | coefficient(i) << self.place(i).1);
        }
    }
}
