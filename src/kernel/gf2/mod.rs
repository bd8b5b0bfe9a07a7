//! The packed kernel: F_2\[X\] with 64 coefficients a word, on carry-less multiplication.

mod basecase;
mod bits;
mod division;
mod fft;
mod isa;
mod karatsuba;
mod lehmer;
mod matrix;
mod monomial;
mod product;
mod ring;
mod solver;
mod taylor;

use super::gcd::{self, Remainder};
use super::{
    Backend, Codes, Layout, LinearMap, Multiplication, PolyKernel, Shape, SmallRing, Transform, add_products,
    copy_padded, trimmed,
};
use crate::euclid::Matrix;
use crate::thresholds::{GF2_BITWISE_QUOTIENT_BITS, GF2_WORDWISE_DIVISION_WORDS};
use isa::{AnyIsa, Isa, vectorized, with_isa};

#[derive(Clone, Copy)]
pub(super) struct Gf2 {
    isa: AnyIsa,
}

impl Gf2 {
    /// The kernel on each instruction set of this CPU, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        AnyIsa::available().map(|isa| Self { isa })
    }

    pub fn instruction_set(self) -> &'static str {
        self.isa.name()
    }

    #[inline]
    fn suits_lehmer(&self, a: &[u64], b: &[u64]) -> bool {
        a.len().max(b.len()) <= with_isa!(self.isa, isa => isa.tuning().lehmer_words)
    }
}

/// Compiles `$body` for each instruction set, and runs it on the kernel's.
macro_rules! dispatch {
    ($kernel:expr, $isa:ident => $body:expr) => {
        with_isa!($kernel.isa, $isa => vectorized!($isa, $body))
    };
}

impl PolyKernel for Gf2 {
    fn backend(&self) -> Backend {
        (*self).into()
    }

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

    fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        if x == 0 { Layout::Bits.get(a, 0) } else { (a.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2).into() }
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

    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut inverse = vec![0; len.div_ceil(64)];
        with_isa!(self.isa, isa => product::inverse_series(isa, &mut inverse, a));
        Layout::Bits.truncate(&mut inverse, len);
        inverse
    }

    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
        let (a_len, b_len) = (Layout::Bits.len(a), Layout::Bits.len(b));
        if a_len <= 64 {
            while let Some(shift) = b[0].leading_zeros().checked_sub(a[0].leading_zeros()) {
                (quotient[0], a[0]) = (quotient[0] | 1 << shift, a[0] ^ b[0] << shift);
            }
            return true;
        }
        if a_len - b_len >= GF2_BITWISE_QUOTIENT_BITS {
            let is_short = b_len.min(a_len - b_len) <= 64 * GF2_WORDWISE_DIVISION_WORDS;
            if is_short {
                with_isa!(self.isa, isa => division::by_words(isa, quotient, a, b));
            }
            return is_short;
        }
        while let Some(shift) = Layout::Bits.len(a).checked_sub(b_len) {
            quotient[0] |= 1 << shift;
            self.add_shifted(a, b, shift);
        }
        true
    }

    fn euclid_steps(&self) -> usize {
        with_isa!(self.isa, isa => isa.tuning().euclid_steps)
    }

    fn euclid<'a>(&self, pair: &mut [Remainder<'a>; 2], bound: usize, matrix: Option<&mut Matrix<Remainder<'a>>>) {
        with_isa!(self.isa, isa => lehmer::base_case(isa, pair, bound, matrix));
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (a, b) = (trimmed(a), trimmed(b));
        if self.suits_lehmer(a, b) {
            return with_isa!(self.isa, isa => lehmer::gcd(isa, a, b));
        }
        gcd::gcd(&self.backend(), a, b)
    }

    fn inverse_mod(&self, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        let (a, modulus) = (trimmed(a), trimmed(modulus));
        if self.suits_lehmer(a, modulus) {
            return with_isa!(self.isa, isa => lehmer::inverse(isa, out, a, modulus));
        }
        gcd::inverse_mod(&self.backend(), out, a, modulus)
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        with_isa!(self.isa, isa => matrix::matrix(isa, columns, rows))
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        let fits_a_lane = Layout::Bits.len(modulus) <= 129;
        (!fits_a_lane).then(|| with_isa!(self.isa, isa => Box::new(monomial::ShiftAndSelect::new(isa, self.backend(), modulus, e)) as _))
    }

    fn codes(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn Codes>> {
        (degree <= 32)
            .then(|| with_isa!(self.isa, isa => ring::codes(isa, &ring::Modulus::new(*self, modulus, degree))))
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        with_isa!(self.isa, isa => ring::small_ring(isa, &ring::Modulus::new(*self, modulus, degree)))
    }
}
