//! The words of one element.

use crate::kernel::zero_words;
use std::{
    hash::{Hash, Hasher},
    ops::{Deref, DerefMut, Range},
};

/// Enough for the largest standard binary curves, over F_(2^571), while an element stays within
/// two cache lines and is moved without a call.
const INLINE_WORDS: usize = 9;

/// A slice of words that needs no allocation while it is short.
#[derive(Clone)]
pub(crate) enum Storage {
    /// The words from `len` on are zero.
    Inline {
        len: u32,
        words: [u64; INLINE_WORDS],
    },
    Heap(Box<[u64]>),
}

impl Storage {
    #[inline(always)]
    pub fn zeros(len: usize) -> Self {
        if len <= INLINE_WORDS {
            Self::Inline { len: len as u32, words: [0; INLINE_WORDS] }
        } else {
            Self::Heap(zero_words(len).into())
        }
    }

    /// As many words, as `write` overwrites them.
    #[inline(always)]
    pub fn like(&self, write: impl FnOnce(&mut [u64])) -> Self {
        match *self {
            Self::Inline { len, .. } => {
                let mut words = [0; INLINE_WORDS];
                write(&mut words[..len as usize]);
                Self::Inline { len, words }
            }
            Self::Heap(ref words) => {
                // A copy is cheaper than zeros, whose allocation takes a slow path.
                let mut words = words.clone();
                write(&mut words);
                Self::Heap(words)
            }
        }
    }

    /// One or two words with a zero after them, and their number.
    #[inline(always)]
    pub fn short(&self) -> Option<(&[u64; 2], usize)> {
        match self {
            &Self::Inline { len: len @ ..=2, ref words } => Some((words.first_chunk()?, len as usize)),
            _ => None,
        }
    }

    /// The inverse of [`short`](Self::short).
    #[inline(always)]
    pub fn from_short((low, high): (u64, u64), len: usize) -> Self {
        let mut words = [0; INLINE_WORDS];
        (words[0], words[1]) = (low, high);
        Self::Inline { len: len as u32, words }
    }

    /// The sum over F_2 with as many words, if they are short; tells whether they were.
    #[inline(always)]
    pub fn xor_if_inline(&mut self, other: &Self) -> bool {
        let (Self::Inline { len, words }, Self::Inline { words: others, .. }) = (self, other) else { return false };
        // Two fixed lengths, since a loop of any length costs more than the zero words.
        let mut xor = |range: Range<usize>| range.for_each(|i| words[i] ^= others[i]);
        xor(0..2);
        if *len > 2 {
            xor(2..INLINE_WORDS);
        }
        true
    }
}

impl From<&[u64]> for Storage {
    #[inline]
    fn from(slice: &[u64]) -> Self {
        if slice.len() > INLINE_WORDS {
            return Self::Heap(slice.into());
        }
        let mut words = Self::zeros(slice.len());
        words.copy_from_slice(slice);
        words
    }
}

impl From<Vec<u64>> for Storage {
    #[inline]
    fn from(words: Vec<u64>) -> Self {
        if words.len() > INLINE_WORDS { Self::Heap(words.into()) } else { words[..].into() }
    }
}

impl Deref for Storage {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Inline { len, words } => &words[..*len as usize],
            Self::Heap(words) => words,
        }
    }
}

impl DerefMut for Storage {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Inline { len, words } => &mut words[..*len as usize],
            Self::Heap(words) => words,
        }
    }
}

impl PartialEq for Storage {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Storage {}

impl Hash for Storage {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
