//! Where the coefficients of a polynomial lie.
//!
//! Over F_p the words are the kernel's own polynomial, so that its routines apply with no copy. Over any other field they
//! are the *terms*: the words of each coefficient, end to end. Either way they end with the last coefficient that is not zero.

use super::{Polynomial, Words, zeros};
use crate::Field;
use crate::kernel::{Scratch, copy_padded, tail, trimmed};
use std::borrow::Cow;

impl Polynomial {
    /// The polynomial that is stored in these words, and perhaps leading zeros.
    #[inline]
    pub(crate) fn from_packed(field: &Field, words: impl Into<Words>) -> Self {
        let mut polynomial = Self { field: field.clone(), words: words.into() };
        polynomial.trim();
        polynomial
    }

    #[inline]
    pub(crate) fn from_terms(field: &Field, terms: Vec<u64>) -> Self {
        Self::from_packed(field, if field.is_prime_field() { field.backend().pack_residues(terms) } else { terms })
    }

    /// The polynomial of `len` coefficients that `write(i, coefficient)` fills in, from zero.
    pub(crate) fn from_fn(field: &Field, len: usize, mut write: impl FnMut(usize, &mut [u64])) -> Self {
        let mut terms = zeros(len * field.words());
        terms.chunks_mut(field.words()).enumerate().for_each(|(i, coefficient)| write(i, coefficient));
        if field.is_prime_field() { Self::from_terms(field, terms.into_vec()) } else { Self::from_packed(field, terms) }
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        if self.words.last() == Some(&0) {
            let (len, words) = (trimmed(&self.words).len(), self.field.words());
            self.words.truncate(if words == 1 { len } else { len.next_multiple_of(words) });
        }
    }

    /// The degree plus one; 0 for zero.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        if self.field.is_prime_field() {
            self.field.backend().len(&self.words)
        } else {
            // A division would cost a short polynomial more than its arithmetic.
            match self.field.words() {
                words if words.is_power_of_two() => self.words.len() >> words.trailing_zeros(),
                words => self.words.len() / words,
            }
        }
    }

    /// The words that [`from_packed`](Self::from_packed) takes.
    #[inline]
    pub(crate) fn packed(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn terms(&self) -> Cow<'_, [u64]> {
        if self.field.is_prime_field() {
            self.field.backend().unpacked(&self.words, self.len())
        } else {
            self.words[..].into()
        }
    }

    /// The words of the coefficient of X^i; none beyond the degree.
    #[inline]
    pub(crate) fn term(&self, i: usize) -> &[u64] {
        if self.field.is_prime_field() {
            return if i < self.len() { self.field.backend().term(&self.words, i) } else { &[] };
        }
        let words = self.field.words();
        tail(&self.words, i.saturating_mul(words)).get(..words).unwrap_or(&[])
    }

    pub(super) fn set_term(&mut self, i: usize, term: &[u64]) {
        let kernel = self.field.backend();
        if self.field.is_prime_field() {
            self.grow(kernel.words(i + 1));
            kernel.set(&mut self.words, i, term[0]);
        } else {
            self.grow((i + 1) * term.len());
            self.words[i * term.len()..][..term.len()].copy_from_slice(term);
        }
        self.trim();
    }

    #[inline]
    fn grow(&mut self, words: usize) {
        if words > self.words.len() {
            self.words.resize(words, 0);
        }
    }

    /// self += c·other·X^shift, over one field.
    pub(crate) fn add_multiple(&mut self, other: &Self, c: u64, shift: usize) {
        let kernel = self.field.backend();
        if other.is_zero() {
            return;
        }
        let start = if self.field.is_prime_field() { kernel.words(shift) } else { shift * self.field.words() };
        self.grow(start + other.words.len());
        if self.field.is_prime_field() && kernel.span(start) != shift {
            let mut multiple = Scratch::copy_of(&other.words, other.words.len());
            kernel.scale(&mut multiple, c);
            kernel.add_shifted(&mut self.words, &multiple, shift);
        } else {
            kernel.add_multiple(&mut self.words[start..], &other.words, c);
        }
        self.trim();
    }

    /// The `len` coefficients from degree `start` up.
    pub(crate) fn slice(&self, start: usize, len: usize) -> Self {
        let (field, len) = (&self.field, len.min(self.len().saturating_sub(start)));
        if field.is_prime_field() {
            let mut words = zeros(field.backend().words(len));
            field.backend().extract(&mut words, &self.words, start.min(self.len()), len);
            return Self::from_packed(field, words);
        }
        Self::from_packed(
            field,
            Words::from_slice(&tail(&self.words, start.saturating_mul(field.words()))[..len * field.words()]),
        )
    }

    /// The first `len` coefficients, reversed.
    pub(crate) fn reversed(&self, len: usize) -> Self {
        if self.field.is_prime_field() {
            return Self::from_packed(&self.field, self.field.backend().reversed(&self.words, len));
        }
        Self::from_fn(&self.field, len, |i, out| copy_padded(out, self.term(len - 1 - i)))
    }
}
