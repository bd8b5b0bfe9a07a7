//! Arithmetic in F_p\[X\], behind one trait with two implementations.
//!
//! A polynomial is a slice of words, lowest degree first: 64 coefficients a word on the packed
//! kernel, one on FLINT's. Leading zeros are allowed, and bits beyond a stated length are zero.

#![allow(unsafe_code)]

mod divider;
mod fixed;
mod flint;
mod gf2;
mod scratch;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use divider::Divider;
pub(crate) use fixed::{Fixed, FixedMatrix};
pub(crate) use flint::Flint;
pub(crate) use gf2::Gf2;
pub(crate) use scratch::Scratch;

use crate::thresholds::PerKernel;
use faast_sys::Nmod;
use std::ops::Deref;

/// The operations that the rest of the library is written on. Entry-wise operations act on the
/// shorter of their slices; other outputs are overwritten whole, cut or padded with zeros.
pub(crate) trait PolyKernel: Send + Sync {
    /// a += b.
    fn add(&self, a: &mut [u64], b: &[u64]);
    /// a -= b.
    fn sub(&self, a: &mut [u64], b: &[u64]);
    /// a += c·b.
    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64);
    /// a *= c.
    fn scale(&self, a: &mut [u64], c: u64);
    /// Σ a_i b_i.
    fn dot(&self, a: &[u64], b: &[u64]) -> u64;

    /// a += b·X^shift, cut to the words of a.
    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize);
    /// The `len` coefficients of a from degree `start` up.
    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize);
    /// The first `len` coefficients of a, reversed.
    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64>;
    /// Writes a = Σ X^r a_r(X^stride) as a_0, a_1, ..., `part_words` words each, as many as fit.
    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize);
    /// The inverse of `split`; missing parts are zero.
    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize);
    /// The derivative.
    fn derivative(&self, a: &[u64]) -> Vec<u64>;

    /// Rewrites a = Σ a_(j + pt) X^j (X^p - X)^t, with j < p, in place.
    fn taylor_expand(&self, a: &mut [u64]);
    /// The inverse of `taylor_expand`.
    fn taylor_collapse(&self, a: &mut [u64]);
    /// a(X) becomes a(X + c).
    fn translate(&self, a: &mut [u64], c: u64);

    /// The words of a·b from word `start` up.
    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize);
    /// Σ x_i y_i, for factors of `x_words` and `y_words` words laid end to end.
    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize);
    /// An FFT for products of this shape by the `fixed` factors, or by any if none is given,
    /// where it beats `mul_range`.
    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>>;
    /// The first `len` terms of 1/a, for a(0) = 1.
    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64>;

    /// The monic greatest common divisor, without leading zeros.
    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64>;
    /// 1/a modulo `modulus`, if they are coprime.
    fn inverse_mod(&self, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>>;
    /// The monic minimal polynomial of a recurrent sequence of order at most n, from 2n terms.
    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64>;

    /// The matrix with these columns, each of `rows` coefficients.
    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap>;
    /// The kernel's own f ↦ f(inner) mod `modulus`, if it has one.
    fn composer(&self, inner: &[u64], modulus: &[u64]) -> Option<Box<dyn LinearMap>>;
    /// The product by X^e modulo a monic polynomial of degree above e, for e at most 2p - 1.
    fn times_monomial(&self, modulus: &[u64], e: usize) -> Box<dyn Multiplication>;
    /// Dedicated arithmetic modulo a monic polynomial of small degree, if there is any.
    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>>;
}

/// A matrix of fixed factors applied to a vector of factors, with lengths in words.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub rows: usize,
    pub columns: usize,
    pub fixed_words: usize,
    pub input_words: usize,
    /// The low words of each result that are wanted; the caller can supply any others.
    pub wanted_words: usize,
}

/// An evaluation and interpolation scheme of one size.
pub(crate) trait Transform: Send + Sync {
    /// The most words of a factor, and the words of a product that `backward` recovers.
    fn capacity(&self) -> usize;
    /// The words of a spectrum.
    fn spectrum_words(&self) -> usize;
    /// The words of the aligned buffer that a transform works in; the spectrum is its start.
    fn buffer_words(&self) -> usize;
    /// Evaluates a.
    fn forward(&self, buffer: &mut [u64], a: &[u64]);
    /// Multiplies a spectrum by another, or by itself.
    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>);
    /// Σ x_i y_i pointwise, for buffers `xs` and spectra `ys` laid end to end.
    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]);
    /// The words of a product from `start` up, given as `overflow` its words beyond the capacity.
    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]);
}

/// A prepared F_p-linear map.
pub(crate) trait LinearMap: Send + Sync {
    /// The image of `input`.
    fn apply(&self, out: &mut [u64], input: &[u64]);
}

/// A prepared product by one residue.
pub(crate) trait Multiplication: Send + Sync {
    /// Multiplies the residue v in place.
    fn apply(&self, v: &mut [u64]);
}

/// Arithmetic modulo one polynomial of small degree n.
pub(crate) trait SmallRing: Send + Sync {
    /// Reduces a polynomial of fewer than 2n coefficients.
    fn reduce(&self, out: &mut [u64], a: &[u64]);
    /// a·b.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// sums_i += c·xs_i, for residues laid end to end. Returns false if the ring leaves it undone.
    fn add_scaled(&self, _sums: &mut [u64], _xs: &[u64], _c: &[u64]) -> bool {
        false
    }
}

/// A kernel by value, with the operations that are too small for a virtual call.
#[derive(Clone, Copy)]
pub(crate) enum Backend {
    Packed(Gf2),
    Flint(Flint),
}

impl Deref for Backend {
    type Target = dyn PolyKernel;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Packed(kernel) => kernel,
            Self::Flint(kernel) => kernel,
        }
    }
}

impl Backend {
    #[inline]
    pub fn is_packed(&self) -> bool {
        matches!(self, Self::Packed(_))
    }

    /// The arithmetic of scalars.
    #[inline]
    pub fn nmod(&self) -> Nmod {
        match self {
            Self::Packed(_) => Nmod::TWO,
            Self::Flint(kernel) => kernel.nmod,
        }
    }

    #[inline]
    pub fn p(&self) -> u64 {
        self.nmod().p()
    }

    #[inline]
    pub fn pick(&self, threshold: PerKernel) -> usize {
        if self.is_packed() { threshold.packed } else { threshold.flint }
    }

    /// The words that hold `len` coefficients.
    #[inline]
    pub fn words(&self, len: usize) -> usize {
        if self.is_packed() { len.div_ceil(64) } else { len }
    }

    /// The coefficients that `words` words hold.
    #[inline]
    pub fn span(&self, words: usize) -> usize {
        if self.is_packed() { words * 64 } else { words }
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
        if self.is_packed() { a.get(i / 64).map_or(0, |w| (w >> (i % 64)) & 1) } else { a.get(i).copied().unwrap_or(0) }
    }

    /// Sets the coefficient of X^i to the residue c.
    #[inline]
    pub fn set(&self, a: &mut [u64], i: usize, c: u64) {
        if self.is_packed() {
            a[i / 64] = a[i / 64] & !(1 << (i % 64)) | c << (i % 64);
        } else {
            a[i] = c;
        }
    }

    /// a += c·X^i.
    #[inline]
    pub fn add_term(&self, a: &mut [u64], i: usize, c: u64) {
        self.set(a, i, self.nmod().add(self.get(a, i), c));
    }

    /// The degree plus one; 0 for zero.
    #[inline]
    pub fn len(&self, a: &[u64]) -> usize {
        let a = trimmed(a);
        match a.last() {
            Some(top) if self.is_packed() => a.len() * 64 - top.leading_zeros() as usize,
            _ => a.len(),
        }
    }

    /// Clears the coefficients from degree `len` up.
    #[inline]
    pub fn truncate(&self, a: &mut [u64], len: usize) {
        let words = self.words(len);
        if words < a.len() {
            a[words..].fill(0);
        }
        if self.is_packed() && !len.is_multiple_of(64) && words <= a.len() {
            a[words - 1] &= (1 << (len % 64)) - 1;
        }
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

    /// The polynomial with these coefficients, reduced modulo p.
    pub fn pack(&self, coefficients: &[u64]) -> Vec<u64> {
        if self.is_packed() {
            let word = |chunk: &[u64]| chunk.iter().enumerate().fold(0, |word, (i, c)| word | (c & 1) << i);
            coefficients.chunks(64).map(word).collect()
        } else {
            coefficients.iter().map(|&c| self.nmod().reduce(c)).collect()
        }
    }

    /// The first `len` coefficients, one a word.
    pub fn unpack(&self, a: &[u64], len: usize) -> Vec<u64> {
        (0..len).map(|i| self.get(a, i)).collect()
    }
}

/// The slice without its leading zero words.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// Copies as much of `a` as fits, and clears the rest of `out`.
#[inline]
pub(crate) fn copy_padded(out: &mut [u64], a: &[u64]) {
    let len = out.len().min(a.len());
    out[..len].copy_from_slice(&a[..len]);
    if len < out.len() {
        out[len..].fill(0);
    }
}

/// The words of `a` from `start` up, if any.
#[inline]
pub(crate) fn tail(a: &[u64], start: usize) -> &[u64] {
    a.get(start..).unwrap_or(&[])
}

/// Σ x_i y_i, one product at a time.
fn add_products(kernel: &dyn PolyKernel, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
    let mut terms = xs.chunks(x_words).zip(ys.chunks(y_words));
    let (x, y) = terms.next().unwrap_or((&[], &[]));
    kernel.mul_range(out, x, y, 0);
    let mut product = Scratch::dirty(out.len());
    for (x, y) in terms {
        kernel.mul_range(&mut product, x, y, 0);
        kernel.add(out, &product);
    }
}

/// The words of a·b from `start` up, by one transform.
fn mul_by_transform(transform: &dyn Transform, out: &mut [u64], a: &[u64], b: &[u64], start: usize, overflow: &[u64]) {
    let spectrum = |a: &[u64]| {
        let mut buffer = Scratch::dirty(transform.buffer_words());
        transform.forward(&mut buffer, a);
        buffer
    };
    let mut product = spectrum(a);
    transform.mul(&mut product, (!std::ptr::eq(a, b)).then(|| spectrum(b)).as_deref());
    transform.backward(out, &mut product, start, overflow);
}
