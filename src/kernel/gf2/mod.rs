//! The packed kernel: F_2\[X\] with 64 coefficients a word, on carry-less multiplication.

mod basecase;
mod bits;
mod fft;
mod gcd;
mod isa;
mod karatsuba;
mod lehmer;
mod matrix;
mod monomial;
mod product;
mod ring;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use ring::EntrywiseProduct;

use super::{
    Backend, LinearMap, Multiplication, PolyKernel, Scratch, Shape, SmallRing, Transform, add_products, copy_padded,
    trimmed,
};
use crate::thresholds::small_fields::GF2_LEHMER_GAP_WORDS;
use isa::{AnyIsa, Isa, Portable, vectorized, with_isa};

#[derive(Clone, Copy)]
pub(crate) struct Gf2 {
    isa: AnyIsa,
}

impl Gf2 {
    /// The kernel on the fastest instruction set of this CPU.
    pub fn fastest() -> Self {
        Self::available().next().unwrap_or(Self { isa: AnyIsa::Portable(Portable) })
    }

    /// The kernel on each instruction set of this CPU, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        AnyIsa::available().map(|isa| Self { isa })
    }

    pub fn instruction_set(self) -> &'static str {
        self.isa.name()
    }

    #[inline]
    fn suits_lehmer(&self, a: &[u64], b: &[u64]) -> bool {
        let most = with_isa!(self.isa, isa => isa.tuning().lehmer_words);
        a.len().max(b.len()) <= most && a.len().abs_diff(b.len()) <= GF2_LEHMER_GAP_WORDS
    }

    /// [`inverse_mod`](PolyKernel::inverse_mod) into `out`, with no allocation for a short modulus.
    pub fn invert(&self, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        let (a, modulus) = (trimmed(a), trimmed(modulus));
        if self.suits_lehmer(a, modulus) {
            return with_isa!(self.isa, isa => lehmer::inverse(isa, out, a, modulus));
        }
        let ([gcd, _], [[_, inverse], _]) = gcd::remainders(*self, modulus, a, 0, true);
        copy_padded(out, &inverse.words);
        gcd.words[..] == [1]
    }

    /// The product of many residues modulo a polynomial of degree at most 32, in 1, 2 or 4 bytes each.
    pub fn entrywise_product(self, modulus: &[u64], degree: usize) -> EntrywiseProduct {
        with_isa!(self.isa, isa => ring::entrywise_product(isa, &ring::Modulus::new(self, modulus, degree)))
    }
}

/// Compiles `$body` for each instruction set, and runs it on the kernel's.
macro_rules! dispatch {
    ($kernel:expr, $isa:ident => $body:expr) => {
        with_isa!($kernel.isa, $isa => vectorized!($isa, $body))
    };
}

impl PolyKernel for Gf2 {
    fn add(&self, a: &mut [u64], b: &[u64]) {
        dispatch!(self, isa => bits::xor(a, b));
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.add(a, b);
    }

    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64) {
        if c == 1 {
            self.add(a, b);
        }
    }

    fn scale(&self, a: &mut [u64], c: u64) {
        if c == 0 {
            a.fill(0);
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        dispatch!(self, isa => u64::from(a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2))
    }

    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize) {
        dispatch!(self, isa => bits::add_shifted(a, b, shift));
    }

    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize) {
        dispatch!(self, isa => bits::extract(out, a, start, len));
    }

    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64> {
        dispatch!(self, isa => bits::reversed(a, len))
    }

    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize) {
        match stride {
            1 => copy_padded(parts, a),
            2 => dispatch!(self, isa => bits::split::<_, 2, 2>(isa, parts, a, part_words)),
            3 => dispatch!(self, isa => bits::split::<_, 3, 3>(isa, parts, a, part_words)),
            _ => unreachable!("for p = 2 the strides are 1, p and 2p - 1"),
        }
    }

    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize) {
        match stride {
            1 => copy_padded(out, parts),
            2 => dispatch!(self, isa => bits::merge::<_, 2, 2>(isa, out, parts, part_words)),
            3 => dispatch!(self, isa => bits::merge::<_, 3, 3>(isa, out, parts, part_words)),
            _ => unreachable!("for p = 2 the strides are 1, p and 2p - 1"),
        }
    }

    fn derivative(&self, a: &[u64]) -> Vec<u64> {
        a.iter().map(|word| word >> 1 & 0x5555_5555_5555_5555).collect()
    }

    fn taylor_expand(&self, a: &mut [u64]) {
        with_isa!(self.isa, isa => taylor::taylor::<_, true>(isa, a));
    }

    fn taylor_collapse(&self, a: &mut [u64]) {
        with_isa!(self.isa, isa => taylor::taylor::<_, false>(isa, a));
    }

    fn translate(&self, a: &mut [u64], c: u64) {
        if c == 1 {
            dispatch!(self, isa => taylor::translate(a));
        }
    }

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        with_isa!(self.isa, isa => product::mul_range(isa, out, a, b, start));
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        if !with_isa!(self.isa, isa => ring::sum_of_products(isa, out, (xs, x_words), (ys, y_words))) {
            add_products(self, out, xs, x_words, ys, y_words);
        }
    }

    fn transform(&self, shape: Shape, _fixed: &[u64]) -> Option<Box<dyn Transform>> {
        with_isa!(self.isa, isa => product::transform(isa, shape))
    }

    /// Newton's iteration, which in characteristic 2 is g → a·g².
    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut inverse = vec![0; len.div_ceil(64)];
        if len <= 1 {
            inverse.fill(1);
            return inverse;
        }
        let half = self.inverse_series(a, len.div_ceil(2));
        let mut square = Scratch::dirty(2 * half.len());
        self.mul_range(&mut square, &half, &half, 0);
        self.mul_range(&mut inverse, a, &square, 0);
        Backend::Packed(*self).truncate(&mut inverse, len);
        inverse
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (a, b) = (trimmed(a), trimmed(b));
        if self.suits_lehmer(a, b) {
            return with_isa!(self.isa, isa => lehmer::gcd(isa, a, b));
        }
        gcd::remainders(*self, a, b, 0, false).0[0].words.to_vec()
    }

    fn inverse_mod(&self, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
        let mut inverse = vec![0; modulus.len()];
        self.invert(&mut inverse, a, modulus).then_some(inverse)
    }

    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64> {
        let power = Backend::Packed(*self).monomial(2 * n, 2 * n + 1);
        let (_, [_, [_, denominator]]) = gcd::remainders(*self, &power, &self.reversed(terms, 2 * n), n, true);
        denominator.words.to_vec()
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        with_isa!(self.isa, isa => Box::new(matrix::BitMatrix::new(isa, columns, rows)))
    }

    fn composer(&self, _inner: &[u64], _modulus: &[u64]) -> Option<Box<dyn LinearMap>> {
        None
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Box<dyn Multiplication> {
        with_isa!(self.isa, isa => Box::new(monomial::TimesMonomial::new(isa, Backend::Packed(*self), modulus, e)))
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        with_isa!(self.isa, isa => ring::small_ring(isa, &ring::Modulus::new(*self, modulus, degree)))
    }
}
