//! The FLINT kernel: F_p\[X\] for any prime of one word, one coefficient a word.

mod matrix;
mod simd;
mod small_prime;
mod small_ring;
mod taylor;
mod transform;

use super::{
    Backend, LinearMap, Multiplication, PolyKernel, Scratch, Shape, SmallRing, Transform, add_products, copy_padded,
    divider::TimesMonomial, fork, mul_by_transform, strided, tail, trimmed,
};
use crate::thresholds::{
    FLINT_CLASSICAL_DIVISION_LEN, FLINT_FFT_MIN_MATRIX_ENTRY, FLINT_MATRIX_REDUCTION_DEGREE, FLINT_THIN_LEN,
    FLINT_TOEPLITZ_LEN,
};
use faast_sys::{Composer, Nmod, NmodPoly};
use simd::vectorized;
use small_prime::SmallPrime;
pub(super) use transform::IntegerFft;

#[derive(Clone, Copy)]
pub(crate) struct Flint {
    pub(super) nmod: Nmod,
    small: Option<SmallPrime>,
}

impl Flint {
    pub fn new(nmod: Nmod) -> Self {
        Self { nmod, small: SmallPrime::new(nmod.p()) }
    }

    /// FLINT's product, for len(a) >= len(b). It cannot fork, so two threads take a half of a each.
    fn mul_by_flint(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        if !fork::forks(fork::transform_bytes(b.len()) / 2) {
            return self.nmod.mul_range(out, a, b, start);
        }
        let (low, high) = a.split_at(a.len() / 2);
        let first = low.len().saturating_sub(start).min(out.len());
        let mut upper = Scratch::dirty(out.len() - first);
        fork::join(
            fork::transform_bytes(low.len()),
            || self.nmod.mul_range(out, low, b, start),
            || self.nmod.mul_range(&mut upper, high, b, start.saturating_sub(low.len())),
        );
        self.add(&mut out[first..], &upper);
    }

    fn poly(&self, a: &[u64]) -> NmodPoly {
        NmodPoly::new(self.nmod, a)
    }
}

impl LinearMap for Composer {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        copy_padded(out, self.compose(input).coefficients());
    }
}

impl PolyKernel for Flint {
    fn add(&self, a: &mut [u64], b: &[u64]) {
        match self.small {
            Some(prime) => vectorized!(prime.add(a, b)),
            None => a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.nmod.add(*a, b)),
        }
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        match self.small {
            Some(prime) => vectorized!(prime.sub(a, b)),
            None => a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.nmod.sub(*a, b)),
        }
    }

    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64) {
        match self.small {
            _ if c == 0 => {}
            _ if c == 1 => self.add(a, b),
            _ if c == self.nmod.p() - 1 => self.sub(a, b),
            Some(prime) => vectorized!(prime.add_multiple(a, b, c)),
            None => self.nmod.add_multiple(a, b, c),
        }
    }

    fn scale(&self, a: &mut [u64], c: u64) {
        match self.small {
            _ if c == 1 => {}
            Some(prime) => vectorized!(prime.scale(a, c)),
            None => self.nmod.scale(a, c),
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.nmod.dot(a, b)
    }

    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize) {
        if let Some(a) = a.get_mut(shift..) {
            self.add(a, b);
        }
    }

    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize) {
        let a = tail(a, start);
        copy_padded(out, &a[..len.min(a.len())]);
    }

    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut out = vec![0; len];
        strided::reverse(&mut out, a);
        out
    }

    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize) {
        strided::split(parts, a, stride, part_words);
    }

    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize) {
        strided::merge(out, parts, stride, part_words);
    }

    fn derivative(&self, a: &[u64]) -> Vec<u64> {
        let mut exponent = 0;
        let mut term = |&c: &u64| {
            exponent = self.nmod.add(exponent, 1);
            self.small.map_or_else(|| self.nmod.mul(c, exponent), |prime| prime.reduce(c * exponent))
        };
        tail(a, 1).iter().map(&mut term).collect()
    }

    fn taylor_expand(&self, a: &mut [u64]) {
        taylor::taylor::<true>(self, a);
    }

    fn taylor_collapse(&self, a: &mut [u64]) {
        taylor::taylor::<false>(self, a);
    }

    fn translate(&self, a: &mut [u64], c: u64) {
        taylor::translate(self, a, c);
    }

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        let end = start + out.len();
        let (a, b) = (trimmed(&a[..a.len().min(end)]), trimmed(&b[..b.len().min(end)]));
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if let Some(prime) = self.small {
            match b.len() {
                len if len <= FLINT_THIN_LEN && prime.fits::<u32>(len) => {
                    return vectorized!(prime.mul_thin(out, a, b, start));
                }
                len if len <= FLINT_TOEPLITZ_LEN && prime.fits::<u16>(len) => {
                    return matrix::mul_toeplitz::<u16>(prime, out, a, b, start);
                }
                len if len <= FLINT_TOEPLITZ_LEN && prime.fits::<u32>(len) => {
                    return matrix::mul_toeplitz::<u32>(prime, out, a, b, start);
                }
                _ => {}
            }
            let shape = Shape {
                rows: 1,
                columns: 1,
                fixed_words: b.len(),
                input_words: a.len(),
                wanted_words: a.len() + b.len(),
            };
            if b.len() > FLINT_TOEPLITZ_LEN
                && let Some(fft) = IntegerFft::new(Backend::Flint(*self), shape, b)
            {
                return mul_by_transform(&fft, out, a, b, start, &[]);
            }
        }
        self.mul_by_flint(out, a, b, start);
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        if x_words == 1 && y_words == 1 {
            copy_padded(out, &[self.dot(xs, ys)]);
        } else {
            add_products(self, out, xs, x_words, ys, y_words);
        }
    }

    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
        let least = if shape.rows * shape.columns > 1 { FLINT_FFT_MIN_MATRIX_ENTRY } else { FLINT_TOEPLITZ_LEN + 1 };
        if shape.fixed_words.min(shape.input_words) < least {
            return None;
        }
        IntegerFft::new(Backend::Flint(*self), shape, fixed).map(|fft| Box::new(fft) as _)
    }

    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut inverse = vec![0; len];
        self.nmod.inverse_series(&mut inverse, a);
        inverse
    }

    fn divides_classically(&self, degree: usize, quotient_len: usize) -> bool {
        (self.small.is_none() || !faast_sys::HAS_FFT_SMALL) && degree.min(quotient_len) < FLINT_CLASSICAL_DIVISION_LEN
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.poly(a).gcd(&self.poly(b)).coefficients().to_vec()
    }

    fn inverse_mod(&self, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
        match trimmed(a) {
            &[scalar] => Some(vec![self.nmod.inv(scalar)]),
            a => Some(self.poly(a).inverse_mod(&self.poly(modulus))?.coefficients().to_vec()),
        }
    }

    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64> {
        let power = self.poly(&Backend::Flint(*self).monomial(2 * n, 2 * n + 1));
        let [denominator, ..] = power.half_gcd(&self.poly(&self.reversed(terms, 2 * n)));
        let mut denominator = denominator.coefficients().to_vec();
        Backend::Flint(*self).make_monic(&mut denominator);
        denominator
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        matrix::matrix(self, columns, rows)
    }

    fn composer(&self, inner: &[u64], modulus: &[u64]) -> Option<Box<dyn LinearMap>> {
        (trimmed(modulus).len() > 2).then(|| Box::new(Composer::new(self.nmod, inner, modulus)) as _)
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Box<dyn Multiplication> {
        Box::new(TimesMonomial::new(Backend::Flint(*self), modulus, e))
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        let prime = self.small.filter(|_| degree <= FLINT_MATRIX_REDUCTION_DEGREE)?;
        Some(small_ring::small_ring(*self, prime, modulus, degree))
    }
}
