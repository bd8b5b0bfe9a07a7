//! A growing list of residues modulo p: one bit each for p = 2, else one word.

use crate::integers::from_digits;
use crate::text::fault::Parsed;
use crate::{Element, Error, Field};
use faast_sys::Nmod;
use num_bigint::BigUint;

pub(crate) struct Coefficients {
    words: Vec<u64>,
    /// Every coefficient from here on is zero.
    len: usize,
    packed: bool,
}

impl Coefficients {
    pub fn new(p: u64) -> Self {
        Self { words: Vec::new(), len: 0, packed: p == 2 }
    }

    pub fn from_words(words: Vec<u64>) -> Self {
        Self { len: words.len(), words, packed: false }
    }

    /// The coefficients of `element` on the multivariate basis, or else on the powers of x_k.
    pub fn of(element: &Element, multivariate: bool) -> Self {
        if multivariate {
            return Self::from_words(element.to_multivariate());
        }
        element.bits().map_or_else(|| Self::from_words(element.coefficients()), Self::from_bits)
    }

    /// The coefficients of Q_k.
    pub fn modulus_of(field: &Field) -> Self {
        if field.characteristic() == 2 {
            Self::from_bits(field.backend().bits(&field.ring().modulus))
        } else {
            Self::from_words(field.modulus())
        }
    }

    fn from_bits(words: Vec<u64>) -> Self {
        let top = words.iter().rposition(|&word| word != 0);
        Self { len: top.map_or(0, |i| 64 * (i + 1) - words[i].leading_zeros() as usize), words, packed: true }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The coefficient of an index below `len()`.
    #[inline]
    pub fn get(&self, index: usize) -> u64 {
        if self.packed { (self.words[index / 64] >> (index % 64)) & 1 } else { self.words[index] }
    }

    /// The non-zero coefficients with their indices, lowest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, u64)> {
        (0..self.len).map(|index| (index, self.get(index))).filter(|&(_, value)| value != 0)
    }

    /// Adds a residue to a coefficient.
    #[inline]
    pub fn add(&mut self, index: usize, value: u64, nmod: Nmod) -> Parsed<()> {
        if value == 0 && !self.packed {
            return Ok(());
        }
        let word = if self.packed { index / 64 } else { index };
        if word >= self.words.len() {
            self.grow(word + 1)?;
        }
        let old = self.words[word];
        self.words[word] = if self.packed { old ^ (value << (index % 64)) } else { nmod.add(old, value) };
        // No branch on `value`: bits are unpredictable.
        self.len = self.len.max((index + 1) * usize::from(value != 0));
        Ok(())
    }

    fn grow(&mut self, words: usize) -> Parsed<()> {
        let held = self.words.len();
        if words > self.words.capacity() {
            let more = (words - held).max(held / 4);
            self.words.try_reserve_exact(more).map_err(|_| Error::LimitExceeded {
                what: "the memory asked of the system, in bytes",
                needed: 8 * (held as u128 + more as u128),
                limit: 8 * held as u128,
            })?;
        }
        self.words.resize(words, 0);
        Ok(())
    }

    /// One word a coefficient.
    pub fn into_words(self) -> Vec<u64> {
        if self.packed { (0..self.len).map(|index| self.get(index)).collect() } else { self.words }
    }

    /// Σ c_i·p^i.
    pub fn into_integer(self, p: u64) -> BigUint {
        match self.packed {
            true => BigUint::new(self.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()),
            false => from_digits(&self.words, p),
        }
    }

    /// The element with these coefficients on the multivariate basis, or else on the powers of x_k.
    pub fn into_element(self, field: &Field, multivariate: bool) -> Parsed<Element> {
        Ok(match (multivariate, self.packed) {
            (true, _) => field.from_multivariate(&self.into_words())?,
            (false, true) => field.element_from_bits(&self.words)?,
            (false, false) => field.element(&self.words),
        })
    }
}
