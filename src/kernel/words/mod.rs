//! The word kernel: [`FlintOnly`], with loops, transforms and a GCD of our own where they are faster.

mod columns;
mod doubles;
mod euclid;
mod matrix;
mod product;
mod small_prime;
mod small_ring;
mod transform;

use super::flint_only::FlintRing;
use super::gcd::{self, Remainder};
use super::montgomery::{OnWords, raise};
use super::simd::{AnyVectors, Native, Vectors, vectorized};
use super::taylor::{self, SHORT_RUN};
use super::{
    Backend, Division, FlintOnly, LinearMap, Multiplication, PolyKernel, Scratch, Shape, SmallRing, Transform,
    add_products, divider::TimesMonomial, series, trimmed, unrolled,
};
use crate::euclid::{Matrix, by_steps};
use crate::thresholds::words::{
    WORDS_BARRETT_LEN, WORDS_CLASSICAL_DIVISION_LEN, WORDS_COLUMNS_DEGREE, WORDS_DOUBLES_DEGREE, WORDS_EUCLID_GCD_LEN,
    WORDS_EUCLID_QUOTIENT_LEN, WORDS_FLINT_DIVISION_LEN, WORDS_FLINT_SERIES_LEN, WORDS_HORNER_LEN,
    WORDS_INLINE_DOT_LEN, WORDS_LANEWISE_VALUE_LEN, WORDS_MATRIX_REDUCTION_DEGREE, WORDS_SPARSE_DEGREE,
    WORDS_SPARSE_TERMS, words_euclid_steps,
};
use doubles::InDoubles;
pub(super) use euclid::Euclid;
use faast_sys::Nmod;
use small_prime::SmallPrime;
use std::iter::successors;
pub(super) use transform::IntegerFft;

#[derive(Clone, Copy)]
pub(super) struct Words {
    pub flint: FlintOnly,
    small: Option<SmallPrime>,
    /// For short products and matrices in doubles.
    simd: Option<Native>,
    /// For the transform in complex doubles.
    widest: Option<AnyVectors>,
}

impl Words {
    pub fn new(nmod: Nmod) -> Self {
        Self::on(nmod, Native::detect().and(AnyVectors::available().next()))
    }

    /// The kernel with vectors up to these, or with none.
    pub fn on(nmod: Nmod, widest: Option<AnyVectors>) -> Self {
        Self { flint: FlintOnly(nmod), small: SmallPrime::new(nmod.p()), simd: widest.and(Native::detect()), widest }
    }

    /// The arithmetic for sums of this many products, if they fit.
    #[inline]
    fn doubles(&self, terms: usize) -> Option<InDoubles> {
        InDoubles::new(self.simd?, self.flint.0.p(), terms)
    }

    /// Up to this degree, a reduction is a matrix in narrow lanes. Beyond the matrices in doubles, our transform is faster.
    fn matrix_degree(&self) -> usize {
        match (self.small, self.simd) {
            (None, _) => 0,
            (Some(prime), Some(_)) if !prime.fits::<u16>(WORDS_MATRIX_REDUCTION_DEGREE) => WORDS_DOUBLES_DEGREE[0],
            _ => WORDS_MATRIX_REDUCTION_DEGREE,
        }
    }

    /// Without vectors, FLINT's half-GCD is the faster.
    fn has_own_gcds(&self) -> bool {
        self.simd.is_some() && self.flint.0.p() > 2
    }

    /// Whether short and long products are both our own.
    fn has_fast_products(&self) -> bool {
        self.small.is_some() && (self.widest.is_some() || faast_sys::HAS_FFT_SMALL)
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

    /// Horner's rule: term by term, in the lanes of vectors, or on blocks that are each a dot product with the powers of x.
    fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        if a.len() <= WORDS_HORNER_LEN {
            return self.flint.evaluate(a, x);
        }
        if a.len() <= WORDS_LANEWISE_VALUE_LEN
            && self.flint.0.p() > 2
            && let Some(m) = OnWords::new(self.flint.0).halved()
        {
            return vectorized!(m.evaluate(a, x));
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
        product::mul_range(self, out, a, b, start);
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        add_products(self, out, xs, x_words, ys, y_words);
    }

    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
        product::transform(self, shape, fixed)
    }

    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let least = if self.widest.is_some() { WORDS_FLINT_SERIES_LEN } else { usize::MAX };
        series::by_newton(self.backend(), a, len, least, &|len| self.flint.inverse_series(a, len))
    }

    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
        let len = trimmed(b).len().min(trimmed(a).len() - trimmed(b).len());
        (len < WORDS_FLINT_DIVISION_LEN || self.widest.is_none()) && self.flint.divide_directly(quotient, a, b)
    }

    fn division(&self, modulus: &[u64], block: usize, folds: bool) -> Option<Box<dyn Division>> {
        let least = if self.widest.is_some() { WORDS_BARRETT_LEN } else { WORDS_CLASSICAL_DIVISION_LEN };
        ((modulus.len() - 1).min(block) < least && !folds && !self.has_fast_products())
            .then(|| Box::new(Classical(self.flint.0, modulus.to_vec())) as _)
    }

    fn euclid_steps(&self) -> usize {
        words_euclid_steps(self.flint.0.p())
    }

    fn euclid<'a>(&self, pair: &mut [Remainder<'a>; 2], bound: usize, matrix: Option<&mut Matrix<Remainder<'a>>>) {
        if self.flint.0.p() == 2 { by_steps(pair, bound, matrix) } else { Euclid::reduce(pair, bound, matrix) }
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (a, b) = (trimmed(a), trimmed(b));
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        match b.len() {
            _ if !self.has_own_gcds() => self.flint.gcd(a, b),
            len @ 1.. if a.len() > len + WORDS_EUCLID_QUOTIENT_LEN => {
                let mut rest = Scratch::copy_of(a, a.len());
                self.backend().divide(&mut Scratch::dirty(a.len() + 1 - len), &mut rest, b);
                self.gcd(b, &rest[..len - 1])
            }
            ..=WORDS_EUCLID_GCD_LEN => Euclid::gcd(self.flint.0, a, b),
            _ => gcd::gcd(&self.backend(), a, b),
        }
    }

    fn xgcd(&self, a: &[u64], b: &[u64]) -> [Vec<u64>; 3] {
        match a.len().max(b.len()) {
            _ if !self.has_own_gcds() => self.flint.xgcd(a, b),
            len if len <= self.euclid_steps() => Euclid::xgcd(self.flint.0, a, b),
            _ => gcd::xgcd(&self.backend(), a, b),
        }
    }

    fn inverse_mod(&self, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        match modulus.len() {
            _ if !self.has_own_gcds() || trimmed(a).len() <= 1 => self.flint.inverse_mod(out, a, modulus),
            len if len <= self.euclid_steps() => Euclid::inverse_mod(self.flint.0, out, a, modulus),
            _ => gcd::inverse_mod(&self.backend(), out, a, modulus),
        }
    }

    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64> {
        if self.has_own_gcds() { gcd::recurrence(&self.backend(), terms, n) } else { self.flint.recurrence(terms, n) }
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        matrix::matrix(self, columns, rows)
    }

    /// FLINT's stores √n powers and multiplies whole matrices, which pays where products are FLINT's too.
    fn composer(&self, inner: &[u64], modulus: &[u64], len: usize, steps: usize) -> Option<Box<dyn LinearMap>> {
        let suits =
            !self.has_fast_products() && self.simd.is_none() && 2 * len > modulus.len() && steps <= 2 * len.isqrt();
        (suits && len > WORDS_MATRIX_REDUCTION_DEGREE).then(|| self.flint.composer(inner, modulus, len, steps))?
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        let has_small_ring = trimmed(modulus).len() <= self.matrix_degree() + 1;
        (!has_small_ring).then(|| Box::new(TimesMonomial::new(self.backend(), modulus, e)) as _)
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        let is_sparse = || modulus.iter().filter(|&&c| c != 0).nth(WORDS_SPARSE_TERMS).is_none();
        let [doubles, sparse_doubles] =
            WORDS_DOUBLES_DEGREE.map(|most| degree <= most && self.doubles(degree).is_some());
        let by_matrix = || Some(small_ring::by_matrix(*self, modulus, degree));
        match self.small {
            _ if degree <= unrolled::MAX_DEGREE => {
                unrolled::on_words(self.flint.0, &small_ring::high_powers(self, modulus, degree))
            }
            _ if sparse_doubles || doubles && !is_sparse() => by_matrix(),
            small
                if degree <= WORDS_COLUMNS_DEGREE
                    || small.is_none() && degree <= columns::MAX_DEGREE && !is_sparse() =>
            {
                Some(columns::ring(self.flint.0, modulus, degree))
            }
            _ if degree > self.matrix_degree().min(WORDS_SPARSE_DEGREE) && is_sparse() => FlintRing::on(*self, modulus),
            _ if degree <= self.matrix_degree() => by_matrix(),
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
