//! A kernel by value, with the operations that are too small for a virtual call.

use super::{Bytes, Flint, Gf2, Layout, PolyKernel};
use crate::thresholds::PerLayout;
use faast_sys::Nmod;
use std::ops::Deref;

#[derive(Clone, Copy)]
pub(crate) enum Backend {
    Packed(Gf2),
    Bytes(Bytes),
    Flint(Flint),
}

impl Deref for Backend {
    type Target = dyn PolyKernel;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Packed(kernel) => kernel,
            Self::Bytes(kernel) => kernel,
            Self::Flint(kernel) => kernel,
        }
    }
}

impl Backend {
    /// The fastest kernel for p that users know as FLINT's.
    pub fn general(nmod: Nmod) -> Self {
        Bytes::new(nmod).map_or_else(|| Self::Flint(Flint::new(nmod)), Self::Bytes)
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        match self {
            Self::Packed(_) => Layout::Bits,
            Self::Bytes(_) => Layout::Bytes,
            Self::Flint(_) => Layout::Words,
        }
    }

    /// Whether this is the kernel that users call packed, whose words are the bits of F_2\[X\].
    #[inline]
    pub fn is_packed(&self) -> bool {
        self.layout() == Layout::Bits
    }

    /// Whether long products are FLINT's routines or transforms.
    pub fn runs_on_flint(&self) -> bool {
        self.layout() == Layout::Words
    }

    /// The arithmetic of scalars.
    #[inline]
    pub fn nmod(&self) -> Nmod {
        match self {
            Self::Packed(_) => Nmod::TWO,
            Self::Bytes(kernel) => kernel.nmod,
            Self::Flint(kernel) => kernel.nmod,
        }
    }

    #[inline]
    pub fn p(&self) -> u64 {
        self.nmod().p()
    }

    #[inline]
    pub fn pick(&self, threshold: impl Into<PerLayout>) -> usize {
        let threshold = threshold.into();
        match self.layout() {
            Layout::Bits => threshold.bits,
            Layout::Bytes => threshold.bytes,
            Layout::Words => threshold.words,
        }
    }

    /// The words that hold `len` coefficients.
    #[inline]
    pub fn words(&self, len: usize) -> usize {
        self.layout().words(len)
    }

    /// The coefficients that `words` words hold.
    #[inline]
    pub fn span(&self, words: usize) -> usize {
        self.layout().span(words)
    }

    /// Zero, with room for `len` coefficients.
    pub fn zeros(&self, len: usize) -> Vec<u64> {
        vec![0; self.words(len)]
    }

    /// X^exponent, with room for `len` coefficients.
    pub fn monomial(&self, exponent: usize, len: usize) -> Vec<u64> {
        let mut monomial = self.zeros(len);
        self.set(&mut monomial, exponent, 1);
        monomial
    }

    /// The coefficient of X^i, zero beyond the slice.
    #[inline]
    pub fn get(&self, a: &[u64], i: usize) -> u64 {
        self.layout().get(a, i)
    }

    /// Sets the coefficient of X^i to the residue c.
    #[inline]
    pub fn set(&self, a: &mut [u64], i: usize, c: u64) {
        self.layout().set(a, i, c);
    }

    /// a += c·X^i.
    #[inline]
    pub fn add_term(&self, a: &mut [u64], i: usize, c: u64) {
        self.set(a, i, self.nmod().add(self.get(a, i), c));
    }

    /// The degree plus one; 0 for zero.
    #[inline]
    pub fn len(&self, a: &[u64]) -> usize {
        self.layout().len(a)
    }

    /// Clears the coefficients from degree `len` up.
    #[inline]
    pub fn truncate(&self, a: &mut [u64], len: usize) {
        self.layout().truncate(a, len);
    }

    #[inline]
    pub fn negate(&self, a: &mut [u64]) {
        self.scale(a, self.p() - 1);
    }

    /// Divides a by its leading coefficient; zero stays zero.
    pub fn make_monic(&self, a: &mut [u64]) {
        let lead = self.get(a, self.len(a).saturating_sub(1));
        self.scale(a, self.nmod().inv(lead));
    }

    /// a·b.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        self.mul_range(&mut product, a, b, 0);
        product
    }

    /// Writes the residues `coefficient(i)` for i below `len`, in order, and clears the rest of `out`.
    #[inline]
    pub fn fill(&self, out: &mut [u64], len: usize, coefficient: impl FnMut(usize) -> u64) {
        // A loop for each layout, with its shifts as constants.
        match self.layout() {
            Layout::Bits => Layout::Bits.fill(out, len, coefficient),
            Layout::Bytes => Layout::Bytes.fill(out, len, coefficient),
            Layout::Words => Layout::Words.fill(out, len, coefficient),
        }
    }

    /// The polynomial that [`fill`](Self::fill) writes.
    #[inline]
    pub fn collect(&self, len: usize, coefficient: impl FnMut(usize) -> u64) -> Vec<u64> {
        let mut polynomial = self.zeros(len);
        self.fill(&mut polynomial, len, coefficient);
        polynomial
    }

    /// The polynomial with these coefficients, reduced modulo p.
    pub fn pack(&self, coefficients: &[u64]) -> Vec<u64> {
        let nmod = self.nmod();
        match self.layout() {
            Layout::Bits => self.collect(coefficients.len(), |i| coefficients[i] & 1),
            _ => self.collect(coefficients.len(), |i| nmod.reduce(coefficients[i])),
        }
    }

    /// The first `len` coefficients, one a word.
    pub fn unpack(&self, a: &[u64], len: usize) -> Vec<u64> {
        (0..len).map(|i| self.get(a, i)).collect()
    }
}
