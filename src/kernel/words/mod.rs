//! The word kernel: [`FlintOnly`], with loops and transforms of our own where they are faster.

mod columns;
mod matrix;
mod small_prime;
mod small_ring;
mod transform;

use super::flint_only::FlintRing;
use super::simd::vectorized;
use super::taylor::{self, SHORT_RUN};
use super::{
    Backend, Division, FlintOnly, LinearMap, Multiplication, PolyKernel, Scratch, Shape, SmallRing, Transform,
    add_products, divider::TimesMonomial, fork, mul_by_transform, slices::reaching, trimmed, unrolled,
};
use crate::thresholds::{
    WORDS_CLASSICAL_DIVISION_LEN, WORDS_FFT_MIN_MATRIX_ENTRY, WORDS_HORNER_LEN, WORDS_INLINE_DOT_LEN,
    WORDS_MATRIX_REDUCTION_DEGREE, WORDS_SPARSE_DEGREE, WORDS_SPARSE_TERMS, WORDS_THIN_LEN, WORDS_TOEPLITZ_LEN,
};
use faast_sys::Nmod;
use small_prime::SmallPrime;
use std::iter::successors;
pub(super) use transform::IntegerFft;

#[derive(Clone, Copy)]
pub(super) struct Words {
    pub flint: FlintOnly,
    small: Option<SmallPrime>,
}

impl Words {
    pub fn new(nmod: Nmod) -> Self {
        Self { flint: FlintOnly(nmod), small: SmallPrime::new(nmod.p()) }
    }

    /// FLINT's product, for len(a) >= len(b). It cannot fork, so two threads take a half of a each.
    fn mul_by_flint(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        if !fork::forks(fork::transform_bytes(b.len()) / 2) {
            return self.flint.mul_range(out, a, b, start);
        }
        let (low, high) = a.split_at(a.len() / 2);
        let first = low.len().saturating_sub(start).min(out.len());
        let mut upper = Scratch::dirty(out.len() - first);
        fork::join(
            fork::transform_bytes(low.len()),
            || self.flint.mul_range(out, low, b, start),
            || self.flint.mul_range(&mut upper, high, b, start.saturating_sub(low.len())),
        );
        self.add(&mut out[first..], &upper);
    }

    /// Whether short and long products are both our own.
    fn has_fast_products(&self) -> bool {
        self.small.is_some() && faast_sys::HAS_FFT_SMALL
    }

    fn taylor<const EXPAND: bool>(&self, a: &mut [u64], prime: SmallPrime) {
        let p = prime.p as usize;
        // Both are below 2p.
        let combine =
            |a: u64, b: u64| if EXPAND { a.wrapping_add(b) } else { a.wrapping_add(p as u64).wrapping_sub(b) };
        taylor::by_digits::<_, EXPAND>(a, p, 1, &|a, unit| {
            vectorized!(taylor::divide::<EXPAND>(a, p, unit, |a, b| prime.correct(combine(a, b))));
        });
    }
}

const SIGN: u64 = 1 << 63;

/// The residue of a signed word from -p up to p.
#[inline(always)]
fn raise(a: u64, p: u64) -> u64 {
    if a >= SIGN { a.wrapping_add(p) } else { a }
}

/// Routines that are those of [`FlintOnly`].
macro_rules! as_flint {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            self.flint.$name($($argument),*)
        }
    )*};
}

impl PolyKernel for Words {
    as_flint! {
        fn extract(out: &mut [u64], a: &[u64], start: usize, len: usize);
        fn reversed(a: &[u64], len: usize) -> Vec<u64>;
        fn split(parts: &mut [u64], a: &[u64], stride: usize, part_words: usize);
        fn merge(out: &mut [u64], parts: &[u64], stride: usize, part_words: usize);
        fn derivative(a: &[u64]) -> Vec<u64>;
        fn inverse_series(a: &[u64], len: usize) -> Vec<u64>;
        fn euclid_steps() -> usize;
        fn gcd(a: &[u64], b: &[u64]) -> Vec<u64>;
        fn xgcd(a: &[u64], b: &[u64]) -> [Vec<u64>; 3];
        fn inverse_mod(out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool;
        fn recurrence(terms: &[u64], n: usize) -> Vec<u64>;
    }

    fn backend(&self) -> Backend {
        (*self).into()
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        match self.flint.0.p() {
            p @ ..SIGN => vectorized!(
                a.iter_mut().zip(b).for_each(move |(a, &b)| *a = raise(a.wrapping_add(b).wrapping_sub(p), p))
            ),
            _ => vectorized!(self.flint.add(a, b)),
        }
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        match self.flint.0.p() {
            p @ ..SIGN => vectorized!(a.iter_mut().zip(b).for_each(move |(a, &b)| *a = raise(a.wrapping_sub(b), p))),
            _ => vectorized!(self.flint.sub(a, b)),
        }
    }

    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64) {
        match self.small {
            _ if c == 0 => {}
            _ if c == 1 => self.add(a, b),
            _ if c == self.flint.0.p() - 1 => self.sub(a, b),
            Some(prime) => vectorized!(prime.add_multiple(a, b, c)),
            None => self.flint.add_multiple(a, b, c),
        }
    }

    fn scale(&self, a: &mut [u64], c: u64) {
        let nmod = self.flint.0;
        match self.small {
            _ if c == 1 => {}
            _ if c == nmod.p() - 1 => vectorized!(a.iter_mut().for_each(move |a| *a = nmod.neg(*a))),
            Some(prime) => vectorized!(prime.scale(a, c)),
            None => self.flint.scale(a, c),
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if a.len().min(b.len()) <= WORDS_INLINE_DOT_LEN {
            self.flint.0.sum_of_products(a.iter().zip(b))
        } else {
            self.flint.dot(a, b)
        }
    }

    /// Horner's rule on blocks, each a dot product with the powers of x.
    fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        if a.len() <= WORDS_HORNER_LEN {
            return self.flint.evaluate(a, x);
        }
        let (nmod, block) = (self.flint.0, 2 * a.len().isqrt());
        let powers: Vec<u64> = successors(Some(1), |&power| Some(nmod.mul(power, x))).take(block + 1).collect();
        a.chunks(block).rev().fold(0, |value, terms| nmod.add(nmod.mul(value, powers[block]), self.dot(terms, &powers)))
    }

    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize) {
        self.add(a.get_mut(shift..).unwrap_or_default(), b);
    }

    fn taylor_expand(&self, a: &mut [u64]) {
        match self.small {
            Some(prime) => self.taylor::<true>(a, prime),
            None => self.flint.taylor_expand(a),
        }
    }

    fn taylor_collapse(&self, a: &mut [u64]) {
        match self.small {
            Some(prime) => self.taylor::<false>(a, prime),
            None => self.flint.taylor_collapse(a),
        }
    }

    fn translate(&self, a: &mut [u64], c: u64) {
        taylor::translate(a, self.flint.0.p(), |block, unit| match self.small {
            Some(prime) if unit.max(prime.p as usize) < SHORT_RUN => {
                for first in (0..block.len() / unit).rev() {
                    (first * unit..block.len() - unit)
                        .for_each(|i| block[i] = prime.reduce(block[i] + c * block[i + unit]));
                }
            }
            _ => taylor::shift_words(self, block, unit, c),
        });
    }

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        let Some(([a, b], start)) = reaching(a, b, start, out.len()) else { return out.fill(0) };
        let Some(prime) = self.small else { return self.mul_by_flint(out, a, b, start) };
        let shape =
            Shape { rows: 1, columns: 1, fixed_words: b.len(), input_words: a.len(), wanted_words: a.len() + b.len() };
        match b.len() {
            len @ ..=WORDS_THIN_LEN if prime.fits::<u32>(len) => vectorized!(prime.mul_thin(out, a, b, start)),
            len @ ..=WORDS_TOEPLITZ_LEN if prime.fits::<u16>(len) => {
                matrix::mul_toeplitz::<u16>(prime, out, a, b, start)
            }
            len @ ..=WORDS_TOEPLITZ_LEN if prime.fits::<u32>(len) => {
                matrix::mul_toeplitz::<u32>(prime, out, a, b, start)
            }
            ..=WORDS_TOEPLITZ_LEN => self.mul_by_flint(out, a, b, start),
            _ => match IntegerFft::new(self.backend(), shape, b) {
                Some(fft) => mul_by_transform(&fft, out, a, b, start, &[]),
                None => self.mul_by_flint(out, a, b, start),
            },
        }
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        add_products(self, out, xs, x_words, ys, y_words);
    }

    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
        let least = if shape.rows * shape.columns > 1 { WORDS_FFT_MIN_MATRIX_ENTRY } else { WORDS_TOEPLITZ_LEN + 1 };
        if shape.fixed_words.min(shape.input_words) < least {
            return None;
        }
        IntegerFft::new(self.backend(), shape, fixed).map(|fft| Box::new(fft) as _)
    }

    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
        self.flint.divide_directly(quotient, a, b)
    }

    fn division(&self, modulus: &[u64], block: usize, folds: bool) -> Option<Box<dyn Division>> {
        let is_short = (modulus.len() - 1).min(block) < WORDS_CLASSICAL_DIVISION_LEN;
        (is_short && !folds && !self.has_fast_products())
            .then(|| Box::new(Classical(self.flint.0, modulus.to_vec())) as _)
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        matrix::matrix(self, columns, rows)
    }

    /// FLINT's stores √n powers, and multiplies whole matrices.
    fn composer(&self, inner: &[u64], modulus: &[u64], len: usize, steps: usize) -> Option<Box<dyn LinearMap>> {
        let suits = !self.has_fast_products() && 2 * len > modulus.len() && steps <= 2 * len.isqrt();
        (suits && len > WORDS_MATRIX_REDUCTION_DEGREE).then(|| self.flint.composer(inner, modulus, len, steps))?
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        let has_small_ring = self.small.is_some() && trimmed(modulus).len() <= WORDS_MATRIX_REDUCTION_DEGREE + 1;
        (!has_small_ring).then(|| Box::new(TimesMonomial::new(self.backend(), modulus, e)) as _)
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        let is_sparse = || modulus.iter().filter(|&&c| c != 0).nth(WORDS_SPARSE_TERMS).is_none();
        match self.small {
            _ if degree <= unrolled::MAX_DEGREE => {
                unrolled::on_words(self.flint.0, &small_ring::high_powers(self, modulus, degree))
            }
            _ if degree <= columns::MAX_DEGREE => Some(columns::ring(self.flint.0, modulus, degree)),
            small if (small.is_none() || degree > WORDS_SPARSE_DEGREE) && is_sparse() => FlintRing::on(*self, modulus),
            Some(_) if degree <= WORDS_MATRIX_REDUCTION_DEGREE => Some(small_ring::by_matrix(*self, modulus, degree)),
            _ => None,
        }
    }
}

/// FLINT's division, with nothing precomputed.
struct Classical(Nmod, Vec<u64>);

impl Division for Classical {
    fn divide(&self, quotient: &mut [u64], remainder: &mut [u64], a: &[u64]) {
        self.0.div_rem(quotient, remainder, a, &self.1);
    }
}
