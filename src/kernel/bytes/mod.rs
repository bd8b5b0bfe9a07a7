//! The byte kernel: F_p\[X\] for odd p below 128, with eight coefficients a word. The sum of two
//! residues fits a byte, and that of two products a short.

mod butterflies;
mod gcd;
mod lanes;
mod matrix;
mod negacyclic;
mod pairs;
mod product;
mod small_ring;
mod taylor;
mod toeplitz;
mod transform;
mod transpose;

use super::simd::{AnyVectors, Line, Native, Vectors};
use super::{
    Backend, Layout, LinearMap, Multiplication, PolyKernel, Scratch, Shape, SmallRing, Transform, add_products,
    copy_padded, series, strided,
};
use super::{divider::TimesMonomial, gcd::Remainder, words::Euclid};
use crate::euclid::Matrix;
use crate::thresholds::{
    BYTES_EUCLID_STEPS, BYTES_SHUFFLED_STRIDE, BYTES_TERMWISE_DIVISION_TERMS, BYTES_TERMWISE_QUOTIENT_LEN,
    bytes_term_cost,
};
use bytemuck::pod_read_unaligned;
use faast_sys::Nmod;
use lanes::with_lanes;

#[derive(Clone, Copy)]
pub(super) struct Bytes {
    pub nmod: Nmod,
    /// ⌈2^32/p⌉.
    reciprocal: u32,
    /// How many sums of two products a short below 2p can take.
    batch: u16,
    /// The same for [`pairs`]; 0 if p is too large for them.
    paired_batch: u8,
    simd: Native,
    /// For the classical products, which take most of the time.
    widest: AnyVectors,
}

impl Bytes {
    /// The kernel on each instruction set of this CPU, the fastest first, if p suits it.
    pub fn available(nmod: Nmod) -> impl Iterator<Item = Self> {
        let p = nmod.p();
        let simd = Native::detect().filter(|_| (3..128).contains(&p) && cfg!(target_endian = "little"));
        simd.into_iter().flat_map(move |simd| {
            let (reciprocal, batch) = ((1_u64 << 32).div_ceil(p) as u32, ((1 << 16) - 2 * p) / (2 * (p - 1).pow(2)));
            let paired_batch = pairs::batch(p);
            AnyVectors::available().map(move |widest| Self {
                nmod,
                reciprocal,
                batch: batch as u16,
                paired_batch,
                simd,
                widest,
            })
        })
    }

    pub fn instruction_set(self) -> &'static str {
        self.widest.describe().0
    }

    /// The cycles for one term of a classical product, with [`pairs`] if they may be used.
    fn term_cost(&self, may_pair: bool) -> f64 {
        bytes_term_cost(self.batch, if may_pair { self.paired_batch } else { 0 }, self.widest.describe().1)
    }

    /// a mod p, for a < 2^25.
    #[inline(always)]
    fn reduce(&self, a: u32) -> u32 {
        a - ((u64::from(a) * u64::from(self.reciprocal)) >> 32) as u32 * self.nmod.p() as u32
    }

    /// The sum of eight bytes in a word: adding 128 - p sets the top bit of those that reach p.
    #[inline(always)]
    fn add_word(&self, a: &mut [u8], b: &[u8]) {
        const ONES: u64 = u64::MAX / 255;
        let (p, sum) = (self.nmod.p(), pod_read_unaligned::<u64>(&a[..8]) + pod_read_unaligned::<u64>(b));
        a[..8].copy_from_slice(&(sum - ((sum + (128 - p) * ONES) >> 7 & ONES) * p).to_ne_bytes());
    }

    #[inline]
    fn add_multiple_of_bytes(&self, a: &mut [u8], b: &[u8], c: u64) {
        match c {
            0 => {}
            1 if b.len() == 8 && a.len() >= 8 => self.add_word(a, b),
            1 => with_lanes!(self, lanes => lanes.add_run(a, b)),
            _ if c == self.nmod.p() - 1 => with_lanes!(self, lanes => lanes.sub_run(a, b)),
            _ => with_lanes!(self, lanes => lanes.combine_run(a, b, [1, c as u8])),
        }
    }
}

#[inline(always)]
fn bytes(words: &[u64]) -> &[u8] {
    bytemuck::cast_slice(words)
}

#[inline(always)]
fn bytes_mut(words: &mut [u64]) -> &mut [u8] {
    bytemuck::cast_slice_mut(words)
}

#[inline(always)]
fn lines(words: &[u64]) -> &[Line] {
    bytes(words).as_chunks().0
}

#[inline(always)]
fn lines_mut(words: &mut [u64]) -> &mut [Line] {
    bytes_mut(words).as_chunks_mut().0
}

impl PolyKernel for Bytes {
    fn backend(&self) -> Backend {
        (*self).into()
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        self.add_multiple(a, b, 1);
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.add_multiple(a, b, self.nmod.p() - 1);
    }

    #[inline]
    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64) {
        self.add_multiple_of_bytes(bytes_mut(a), bytes(b), c);
    }

    fn scale(&self, a: &mut [u64], c: u64) {
        if c != 1 {
            with_lanes!(self, lanes => {
                let (factors, negates) = (lanes.splat_pair([c as u8, 0]), c == self.nmod.p() - 1);
                for words in a.chunks_mut(4) {
                    let x = lanes.load_padded(words, 0);
                    lanes.store_clipped(words, 0, if negates { lanes.neg(x) } else { lanes.combine(x, x, factors) });
                }
            });
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if let ([a], [b, ..]) | ([a, ..], [b]) = (a, b) {
            let terms = a.to_le_bytes().into_iter().zip(b.to_le_bytes());
            return self.reduce(terms.map(|(a, b)| u32::from(a) * u32::from(b)).sum()).into();
        }
        with_lanes!(self, lanes => {
            let [[even, odd]] = lanes.sums(
                a.len().min(b.len()).div_ceil(8),
                #[inline(always)]
                |j, _| {
                    [
                        lanes.simd.mul_pairs(lanes.load_padded(a, 2 * j), lanes.load_padded(b, 2 * j)),
                        lanes.simd.mul_pairs(lanes.load_padded(a, 2 * j + 1), lanes.load_padded(b, 2 * j + 1)),
                    ]
                },
            );
            self.reduce(lanes.line(lanes.weave([even, odd])).iter().map(|&c| u32::from(c)).sum()).into()
        })
    }

    /// By halves: the upper half times a power of x is added to the lower, down to a line.
    fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        let x = x as u32;
        let horner = |a: &[u64]| {
            bytes(a)[..Layout::Bytes.len(a)].iter().rev().fold(0, |value, &c| self.reduce(value * x + u32::from(c)))
        };
        if a.len() <= 4 {
            return horner(a).into();
        }
        // The power for 2^level words.
        let (mut powers, levels) = ([0; usize::BITS as usize], a.len().next_power_of_two().ilog2() as usize);
        let squares = std::iter::successors(Some(x), |power| Some(self.reduce(power * power))).skip(3);
        powers[..levels].iter_mut().zip(squares).for_each(|(power, square)| *power = square);
        let mut copy = Scratch::copy_of(a, a.len());
        let rest = (2..levels).rev().fold(&mut *copy, |rest, level| {
            let (low, high) = rest.split_at_mut(1 << level);
            self.add_multiple(low, high, powers[level].into());
            low
        });
        horner(rest).into()
    }

    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize) {
        self.add_multiple_of_bytes(bytes_mut(a).get_mut(shift..).unwrap_or_default(), bytes(b), 1);
    }

    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize) {
        let a = bytes(a).get(start..).unwrap_or_default();
        let len = len.min(a.len()).min(8 * out.len());
        match &mut out[len / 8..] {
            [last] => *last = 0,
            rest => rest.fill(0),
        }
        bytes_mut(out)[..len].copy_from_slice(&a[..len]);
    }

    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut out = vec![0; len.div_ceil(8)];
        strided::reverse(&mut bytes_mut(&mut out)[..len], bytes(a));
        out
    }

    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize) {
        strided::split(bytes_mut(parts), bytes(a), stride, 8 * part_words);
    }

    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize) {
        let (out, parts) = (bytes_mut(out), bytes(parts).chunks(8 * part_words));
        let done = if stride <= BYTES_SHUFFLED_STRIDE { transpose::merge(self, out, parts.clone(), stride) } else { 0 };
        strided::merge(&mut out[done * stride..], parts.map(|part| &part[done..]), stride);
    }

    fn derivative(&self, a: &[u64]) -> Vec<u64> {
        let (p, mut derivative) = (self.nmod.p() as u32, vec![0; a.len()]);
        let terms = bytes(a).iter().zip((0..p).cycle()).skip(1);
        bytes_mut(&mut derivative)
            .iter_mut()
            .zip(terms)
            .for_each(|(out, (&c, i))| *out = self.reduce(u32::from(c) * i) as u8);
        derivative
    }

    fn taylor_expand(&self, a: &mut [u64]) {
        taylor::taylor::<true>(self, significant(a));
    }

    fn taylor_collapse(&self, a: &mut [u64]) {
        taylor::taylor::<false>(self, significant(a));
    }

    fn translate(&self, a: &mut [u64], c: u64) {
        taylor::translate(self, significant(a), c as u8);
    }

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        product::mul_range(self, out, a, b, start);
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        match (x_words, y_words) {
            (1, 1) => copy_padded(out, &with_lanes!(self, lanes => small_ring::sum_of_products::<_, 1>(lanes, xs, ys))),
            (2, 2) => copy_padded(out, &with_lanes!(self, lanes => small_ring::sum_of_products::<_, 2>(lanes, xs, ys))),
            _ => add_products(self, out, xs, x_words, ys, y_words),
        }
    }

    fn transform(&self, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
        product::transform(self, shape, fixed)
    }

    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let (backend, mut first) = (self.backend(), [0; 8]);
        self.nmod.inverse_series(&mut first, &backend.unpack(a, 8));
        let mut inverse = series::by_newton(backend, a, len.div_ceil(8), 1, &|words| backend.pack(&first[..8 * words]));
        backend.truncate(&mut inverse, len);
        inverse
    }

    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
        let (p, a, b) = (self.nmod.p() as u32, significant(a), &bytes(b)[..Layout::Bytes.len(b)]);
        let (degree, len) = (b.len() - 1, a.len() + 1 - b.len());
        if degree > 1 && len > BYTES_TERMWISE_QUOTIENT_LEN && len * (degree + 256) > BYTES_TERMWISE_DIVISION_TERMS {
            return false;
        }
        let inverse = gcd::inverse(p, b[degree]);
        if degree == 1 {
            // Horner's rule at the root of b passes through the terms of the quotient.
            let (root, mut value) = (self.reduce((p - u32::from(b[0])) * inverse), u32::from(a[len]));
            for (term, &c) in bytes_mut(quotient).iter_mut().zip(&a[..len]).rev() {
                (*term, value) = (self.reduce(value * inverse) as u8, self.reduce(value * root + u32::from(c)));
            }
            a.fill(0);
            a[0] = value as u8;
            return true;
        }
        for (shift, term) in bytes_mut(quotient)[..len].iter_mut().enumerate().rev() {
            *term = self.reduce(u32::from(a[degree + shift]) * inverse) as u8;
            self.add_multiple_of_bytes(&mut a[shift..], b, self.nmod.neg((*term).into()));
        }
        true
    }

    fn euclid_steps(&self) -> usize {
        BYTES_EUCLID_STEPS
    }

    fn euclid<'a>(&self, pair: &mut [Remainder<'a>; 2], bound: usize, matrix: Option<&mut Matrix<Remainder<'a>>>) {
        gcd::base_case(self, pair, bound, matrix);
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (&[a], &[b]) = (a, b) else { return super::gcd::gcd(&self.backend(), a, b) };
        let [a, b] = [a, b].map(|word| word.to_le_bytes().map(u64::from));
        self.backend().pack(&Euclid::gcd(self.nmod, &a, &b))
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        Box::new(matrix::Matrix::new(*self, columns, rows))
    }

    fn times_monomial(&self, modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        let has_small_ring = Layout::Bytes.len(modulus) <= small_ring::MAX_DEGREE + 1;
        (!has_small_ring).then(|| Box::new(TimesMonomial::new(self.backend(), modulus, e)) as _)
    }

    fn small_ring(&self, modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        (degree <= small_ring::MAX_DEGREE).then(|| small_ring::small_ring(*self, modulus, degree))
    }
}

/// The coefficients up to the degree.
fn significant(a: &mut [u64]) -> &mut [u8] {
    let len = Layout::Bytes.len(a);
    &mut bytes_mut(a)[..len]
}
