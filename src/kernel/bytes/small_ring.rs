//! Arithmetic modulo a polynomial of small degree n, without leaving the stack. The reduction is
//! the matrix of the powers of X from the word of X^n up.

use super::lanes::{Lanes, with_lanes};
use super::matrix::Matrix;
use super::{Bytes, toeplitz};
use crate::kernel::simd::{LINE, Line, Simd, Vectors};
use crate::kernel::{Backend, PolyKernel, ShortPolynomials, SmallRing, unrolled};
use crate::thresholds::BYTES_SCALAR_ROW_LEN;
use bytemuck::cast;

pub(super) const MAX_DEGREE: usize = 128;

/// For factors of up to 16 coefficients: the shuffles that set (a_(k-2j), a_(k-2j-1)) in short k,
/// for each j and for k below and from 16.
const WINDOWS: [[Line; 2]; 8] = {
    let (mut windows, mut at) = ([[[128; LINE]; 2]; 8], 0);
    while at < 8 * 2 * LINE {
        let (j, byte) = (at / (2 * LINE), at % (2 * LINE));
        let index = (byte / 2).wrapping_sub(2 * j + byte % 2);
        if index < 16 {
            // In the order of `interleave`: shorts 0 to 7 and 16 to 23 come first.
            windows[j][byte / 16 % 2][byte / LINE * 16 + byte % 16] = index as u8;
        }
        at += 1;
    }
    windows
};

/// Σ x_i y_i, for factors of W <= 2 words laid end to end.
#[inline(always)]
pub(super) fn sum_of_products<S: Simd, const W: usize>(lanes: Lanes<S>, xs: &[u64], ys: &[u64]) -> [u64; 4] {
    let mut sum = lanes.zero();
    for (x, y) in xs.chunks(W).zip(ys.chunks(W)) {
        let half: [u8; 16] = cast([x[0], if W > 1 && x.len() > 1 { x[1] } else { 0 }]);
        let y: [[u8; 2]; 8] = cast([y[0], if W > 1 && y.len() > 1 { y[1] } else { 0 }]);
        let x = lanes.simd.load_halves(&half, &half);
        let [product] = lanes.sums(
            4 * W,
            #[inline(always)]
            |j, _| {
                let ([low, high], pair) = (&WINDOWS[j], lanes.splat_pair(y[j]));
                [
                    lanes.simd.mul_pairs(lanes.simd.shuffle(x, lanes.load(low)), pair),
                    lanes.simd.mul_pairs(lanes.simd.shuffle(x, lanes.load(high)), pair),
                ]
            },
        );
        sum = lanes.add(sum, lanes.narrow(product));
    }
    cast(sum)
}

struct MatrixRing {
    kernel: Bytes,
    degree: usize,
    high_powers: Matrix,
    /// For the least degrees, where only long rows gain from vectors.
    scalar: Option<Box<dyn SmallRing>>,
}

pub(super) fn small_ring(kernel: Bytes, modulus: &[u64], degree: usize) -> Box<dyn SmallRing> {
    let (backend, first) = (Backend::from(kernel), degree / 8 * 8);
    let (mut power, mut columns) = (backend.monomial(first, degree + 1), Vec::new());
    for _ in first..2 * degree {
        let lead = backend.get(&power, degree);
        backend.add_multiple(&mut power, modulus, kernel.nmod.neg(lead));
        columns.extend_from_slice(&power[..backend.words(degree)]);
        super::bytes_mut(&mut power).rotate_right(1);
    }
    let scalar =
        (degree <= unrolled::MAX_BYTES_DEGREE).then(|| unrolled::on_bytes(kernel.nmod, &columns[degree..])).flatten();
    Box::new(MatrixRing { kernel, degree, scalar, high_powers: Matrix::new(kernel, &columns, degree) })
}

impl MatrixRing {
    #[inline(always)]
    fn reduce_in<S: Simd>(&self, lanes: Lanes<S>, out: &mut [u64], a: &[u64]) {
        let (low, high) = a.split_at(a.len().min(self.degree / 8));
        self.high_powers.apply_short(lanes, out, high, low);
    }

    /// a·b, for W words of product and L of working space.
    #[inline(always)]
    fn mul_in<S: Simd, const W: usize, const L: usize>(&self, lanes: Lanes<S>, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (mut product, mut space) = ([0; W], [0; L]);
        let product = &mut product[..(2 * self.degree - 1).div_ceil(8)];
        toeplitz::Product::<_, false>::new(lanes, &self.kernel).range(product, a, b, 0, &mut space);
        self.reduce_in(lanes, out, product);
    }

    /// sums_i += c·xs_i for residues of one word, four to a vector.
    fn add_scaled_words(&self, sums: &mut [u64], xs: &[u64], c: u64) {
        let mut columns = [0; 8];
        with_lanes!(&self.kernel, lanes => {
            for (j, column) in columns[..self.degree].chunks_mut(1).enumerate() {
                self.reduce_in(lanes, column, &cast::<_, [u64; 2]>(u128::from(c) << (8 * j)));
            }
            let mut pairs = [[lanes.zero(); 2]; 4];
            for (j, pair) in pairs.iter_mut().enumerate() {
                let [left, right] = [columns[2 * j], columns[2 * j + 1]];
                let entries = lanes.simd.interleave(lanes.simd.splat_word(left), lanes.simd.splat_word(right))[0];
                *pair = [entries, lanes.splat_pair([2 * j as u8, 2 * j as u8 + 1])];
            }
            let (second, len) = (lanes.splat_pair([8, 8]), sums.len().min(xs.len()));
            for (sums, xs) in sums[..len].chunks_mut(4).zip(xs.chunks(4)) {
                let xs = lanes.load_padded(xs, 0);
                let [product] = lanes.sums(
                    self.degree.div_ceil(2),
                    #[inline(always)]
                    |j, _| {
                        let [entries, first] = pairs[j];
                        [
                            lanes.simd.mul_pairs(entries, lanes.simd.shuffle(xs, first)),
                            lanes.simd.mul_pairs(entries, lanes.simd.shuffle(xs, lanes.simd.add_bytes(first, second))),
                        ]
                    },
                );
                let sum = lanes.add(lanes.load_padded(sums, 0), lanes.narrow(product));
                lanes.store_clipped(sums, 0, sum);
            }
        });
    }
}

impl SmallRing for MatrixRing {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        match &self.scalar {
            Some(scalar) => scalar.reduce(out, a),
            None => with_lanes!(&self.kernel, lanes => self.reduce_in(lanes, out, a)),
        }
    }

    fn reduce_runs(&self, out: &mut [u64], a: &[u64], start: usize) -> bool {
        self.scalar.as_ref().is_some_and(|scalar| scalar.reduce_runs(out, a, start))
    }

    fn mul_short(&self, a: &[u64; 2], b: &[u64; 2], words: usize) -> (u64, u64) {
        let mut product = [0; 2];
        match &self.scalar {
            Some(scalar) => return scalar.mul_short(a, b, words),
            None if self.degree == 1 => product[0] = self.kernel.reduce((a[0] * b[0]) as u32).into(),
            None => self.mul(&mut product[..words], &a[..words], &b[..words]),
        }
        product.into()
    }

    fn mul_each(&self, xs: &mut [u64], ys: &[u64]) -> bool {
        self.scalar.as_ref().is_some_and(|scalar| scalar.mul_each(xs, ys))
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> Option<bool> {
        self.scalar.as_ref()?.invert(out, a)
    }

    fn short_polynomials(&self) -> Option<&dyn ShortPolynomials> {
        self.scalar.as_ref()?.short_polynomials()
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let kernel = &self.kernel;
        if let Some(scalar) = &self.scalar {
            return scalar.mul(out, a, b);
        }
        match self.degree {
            1 => out[0] = kernel.reduce(a.iter().zip(b).map(|(a, b)| (a * b) as u32).sum()).into(),
            2..=8 => with_lanes!(kernel, lanes => self.reduce_in(lanes, out, &sum_of_products::<_, 1>(lanes, a, b))),
            9..=16 => with_lanes!(kernel, lanes => self.reduce_in(lanes, out, &sum_of_products::<_, 2>(lanes, a, b))),
            17..=32 => {
                with_lanes!(kernel, lanes => self.mul_in::<_, 8, { toeplitz::space(4, 4, 4) }>(lanes, out, a, b))
            }
            _ => with_lanes!(kernel, lanes => self.mul_in::<_, 32, { toeplitz::space(16, 16, 4) }>(lanes, out, a, b)),
        }
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let words = self.degree.div_ceil(8);
        if let Some(scalar) = self.scalar.as_ref().filter(|_| xs.len() <= BYTES_SCALAR_ROW_LEN) {
            return scalar.add_scaled(sums, xs, c);
        } else if words == 1 && xs.len() > 2 {
            self.add_scaled_words(sums, xs, c[0]);
            return true;
        }
        let product = &mut [0; MAX_DEGREE / 8][..words];
        for (sum, x) in sums.chunks_mut(words).zip(xs.chunks(words)) {
            self.mul(product, x, c);
            self.kernel.add(sum, product);
        }
        true
    }
}
