//! Where a coefficient lies in a slice of words.

use super::trimmed;

/// The width of a coefficient; the discriminant is its logarithm, in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    Bits = 0,
    Bytes = 3,
    Words = 6,
}

/// The scalars that a bit or a byte can hold.
static SCALARS: [u64; 256] = {
    let (mut scalars, mut c) = ([0; 256], 0);
    while c < 256 {
        scalars[c] = c as u64;
        c += 1;
    }
    scalars
};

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
    pub fn term(self, a: &[u64], i: usize) -> &[u64] {
        std::slice::from_ref(if self == Self::Words { &a[i] } else { &SCALARS[self.get(a, i) as usize] })
    }

    /// Whether every coefficient is below p.
    pub fn is_below(self, a: &[u64], p: u64) -> bool {
        match self {
            Self::Bits => true,
            Self::Bytes => u64::from(bytemuck::cast_slice(a).iter().fold(0_u8, |most, &c| most.max(c))) < p,
            Self::Words => a.iter().all(|&c| c < p),
        }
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
