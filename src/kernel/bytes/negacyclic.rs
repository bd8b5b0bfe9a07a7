//! Products modulo X^N + 1, for N a power of two, by Schönhage and Strassen's method over F_p itself.
//! Coefficients never grow, so a spectrum is bytes too.
//!
//! One level of [`butterflies`] leaves 2N/r products modulo Y^r + 1, with r about √(2N). Short ones are
//! classical, row by row. Long ones are transposed into the lanes 32 at a time. There a coefficient is a whole line, so further levels
//! are the same code, until the products are short enough to be classical.

use super::butterflies::{evaluate, interpolate};
use super::lanes::{Lanes, with_widest};
use super::transpose::{from_lanes, to_lanes};
use super::{Bytes, lines, lines_mut, toeplitz};
use crate::kernel::simd::{LINE, Line, Vectors};
use crate::kernel::{Scratch, fork};
use crate::thresholds::{BYTES_LANE_PRODUCT_LEN, BYTES_SCHONHAGE_LEN, bytes_longest_row};
use bytemuck::{cast, cast_slice, cast_slice_mut};

/// r, the least power of two with 2N/r <= r: then Z^(2N/r) + 1 splits over F_p\[Y\]/(Y^r + 1).
fn root(len: usize) -> usize {
    1 << (len.ilog2() / 2 + 1)
}

/// Two spectra, where `None` stands for the one that receives their product.
type Factors<'a> = [Option<&'a [Line]>; 2];

/// One size of product.
#[derive(Clone, Copy)]
pub(super) struct Negacyclic {
    /// N.
    pub len: usize,
    /// The bytes of a spectrum.
    pub size: usize,
    /// The length of the classical products.
    pub base: usize,
    /// Whether those are in the lanes, or else rows.
    pub in_lanes: bool,
    /// The layers of butterflies, each of which doubles the result.
    pub layers: u32,
}

impl Negacyclic {
    pub fn new(kernel: &Bytes, len: usize) -> Self {
        let mut plan = Self { len, size: len, base: len, in_lanes: false, layers: 0 };
        if len < BYTES_SCHONHAGE_LEN {
            return plan;
        }
        plan.in_lanes = root(len) > bytes_longest_row(kernel.paired_batch);
        while plan.layers == 0 || plan.in_lanes && plan.base > BYTES_LANE_PRODUCT_LEN {
            let r = root(plan.base);
            plan = Self { size: 2 * plan.size, base: r, layers: plan.layers + (2 * plan.base / r).ilog2(), ..plan };
        }
        plan
    }

    pub fn forward(&self, kernel: &Bytes, spectrum: &mut [Line], polynomial: &[Line]) {
        if self.layers == 0 {
            return spectrum.copy_from_slice(polynomial);
        } else if !self.in_lanes {
            return evaluate(kernel, spectrum, polynomial, self.base / LINE);
        }
        let (r, mut storage) = (root(self.len), Scratch::dirty(self.len / 4));
        let values = lines_mut(&mut storage);
        evaluate(kernel, values, polynomial, r / LINE);
        let groups = values.len() / r;
        fork::spread((spectrum, &*values), groups, &|_, (spectra, values)| {
            let (size, mut group) = (self.size / LINE / groups, Scratch::dirty(4 * r));
            for (spectrum, rows) in spectra.chunks_mut(size).zip(values.chunks(r)) {
                if size == r {
                    to_lanes(kernel, spectrum, rows.as_flattened());
                } else {
                    to_lanes(kernel, lines_mut(&mut group), rows.as_flattened());
                    forward_in_lanes(kernel, spectrum, lines(&group));
                }
            }
        });
    }

    /// The inverse of `forward` times 2^layers; the spectrum is overwritten.
    pub fn backward(&self, kernel: &Bytes, polynomial: &mut [Line], spectrum: &mut [Line]) {
        if self.layers == 0 {
            return polynomial.copy_from_slice(spectrum);
        } else if !self.in_lanes {
            return interpolate(kernel, polynomial, spectrum, self.base / LINE);
        }
        let (r, mut storage) = (root(self.len), Scratch::dirty(self.len / 4));
        let values = lines_mut(&mut storage);
        let groups = values.len() / r;
        fork::spread((spectrum, &mut *values), groups, &|_, (spectra, values)| {
            let (size, mut group) = (self.size / LINE / groups, Scratch::dirty(4 * r));
            for (spectrum, rows) in spectra.chunks_mut(size).zip(values.chunks_mut(r)) {
                if size == r {
                    from_lanes(kernel, rows.as_flattened_mut(), spectrum);
                } else {
                    backward_in_lanes(kernel, lines_mut(&mut group), spectrum);
                    from_lanes(kernel, rows.as_flattened_mut(), lines(&group));
                }
            }
        });
        interpolate(kernel, polynomial, values, r / LINE);
    }

    /// The sum of the products.
    pub fn dot<'a>(&self, kernel: &Bytes, out: &mut [Line], terms: impl Iterator<Item = Factors<'a>> + Clone + Sync) {
        let block = if self.in_lanes { self.base } else { self.base / LINE };
        let count = out.len() / block;
        fork::spread(out, count, &|first, out| {
            let terms = terms.clone().map(|factors| factors.map(|factor| factor.map(|lines| &lines[first * block..])));
            let is_even = out.len().is_multiple_of(2 * block);
            match self.base {
                _ if !self.in_lanes => {
                    let terms = terms.map(|factors| factors.map(|factor| factor.map(cast_slice)));
                    toeplitz::dot_negacyclic(kernel, cast_slice_mut(out), self.base / 8, terms);
                }
                16 => with_widest!(kernel, is_even, lanes => dot_in_lanes::<_, 16>(lanes, out, terms)),
                32 => with_widest!(kernel, is_even, lanes => dot_in_lanes::<_, 32>(lanes, out, terms)),
                _ => with_widest!(kernel, is_even, lanes => dot_in_lanes::<_, 64>(lanes, out, terms)),
            }
        });
    }
}

fn forward_in_lanes(kernel: &Bytes, spectrum: &mut [Line], polynomial: &[Line]) {
    let r = root(polynomial.len());
    if r <= BYTES_LANE_PRODUCT_LEN {
        return evaluate(kernel, spectrum, polynomial, r);
    }
    let mut values = Scratch::dirty(8 * polynomial.len());
    evaluate(kernel, lines_mut(&mut values), polynomial, r);
    for (spectrum, value) in
        spectrum.chunks_mut(spectrum.len() * r / (2 * polynomial.len())).zip(lines(&values).chunks(r))
    {
        forward_in_lanes(kernel, spectrum, value);
    }
}

fn backward_in_lanes(kernel: &Bytes, polynomial: &mut [Line], spectrum: &mut [Line]) {
    let r = root(polynomial.len());
    if r <= BYTES_LANE_PRODUCT_LEN {
        return interpolate(kernel, polynomial, spectrum, r);
    }
    let mut storage = Scratch::dirty(8 * polynomial.len());
    let values = lines_mut(&mut storage);
    for (spectrum, value) in spectrum.chunks_mut(spectrum.len() * r / values.len()).zip(values.chunks_mut(r)) {
        backward_in_lanes(kernel, value, spectrum);
    }
    interpolate(kernel, polynomial, values, r);
}

/// The sums of classical products modulo Y^N + 1 in each lane, for blocks of N lines; a wide vector takes two blocks.
/// As in [`toeplitz`], (a_(2i+1), a_2i) meets (b_(k-1), b_k) in coefficient 2i + k.
#[inline(always)]
fn dot_in_lanes<'a, S: Vectors, const N: usize>(
    lanes: Lanes<S>,
    out: &mut [Line],
    terms: impl Iterator<Item = Factors<'a>> + Clone,
) {
    let (simd, blocks, mut storage) = (lanes.simd, S::BYTES / LINE, Scratch::dirty(4 * N * S::WORDS));
    // For each half of the lanes. The first N/2 pairs of a are those of negative index.
    let [a_low, a_high, b_low, b_high] = cast_slice_mut::<_, [S::Bytes; N]>(&mut storage) else { unreachable!() };
    for (at, out) in out.chunks_exact_mut(blocks * N).enumerate() {
        for (term, [a, b]) in terms.clone().enumerate() {
            let [a, b] =
                [a, b].map(|factor| &factor.map_or(&*out, |spectrum| &spectrum[at * blocks * N..])[..blocks * N]);
            macro_rules! store {
                ($low:ident, $high:ident, $i:expr, $first:expr, $second:expr) => {
                    let [low, high] = simd.interleave($first, $second);
                    ($low[$i], $high[$i]) = (lanes.line(low), lanes.line(high));
                };
            }
            let mut previous = lanes.neg(line_of_blocks::<S, N>(b, N - 1));
            for i in 0..N / 2 {
                let (even, odd) = (line_of_blocks::<S, N>(a, 2 * i), line_of_blocks::<S, N>(a, 2 * i + 1));
                store!(a_low, a_high, i, lanes.neg(odd), lanes.neg(even));
                store!(a_low, a_high, N / 2 + i, odd, even);
                let (even, odd) = (line_of_blocks::<S, N>(b, 2 * i), line_of_blocks::<S, N>(b, 2 * i + 1));
                store!(b_low, b_high, 2 * i, previous, even);
                store!(b_low, b_high, 2 * i + 1, even, odd);
                previous = odd;
            }
            // A strip takes pairs far apart: neighbours make the compiler carry loads in too many registers.
            for strip in 0..N / 8 {
                let mut halves = [[[lanes.zero(); 2]; 4]; 2];
                for (sums, (a, b)) in halves.iter_mut().zip([(&*a_low, &*b_low), (&*a_high, &*b_high)]) {
                    *sums = lanes.sums(
                        N / 2,
                        #[inline(always)]
                        |j, i| {
                            let a = lanes.load(&a[N / 2 + strip + i * N / 8 - j]);
                            [simd.mul_pairs(a, lanes.load(&b[2 * j])), simd.mul_pairs(a, lanes.load(&b[2 * j + 1]))]
                        },
                    );
                }
                for i in 0..8 {
                    let product = lanes.narrow([halves[0][i / 2][i % 2], halves[1][i / 2][i % 2]]);
                    let line = 2 * (strip + i / 2 * N / 8) + i % 2;
                    let sum = [if term > 0 { lanes.add(line_of_blocks::<S, N>(out, line), product) } else { product }];
                    for (block, &part) in cast_slice(&sum).iter().enumerate() {
                        out[block * N + line] = part;
                    }
                }
            }
        }
    }
}

/// Line i of as many blocks of N lines as a vector holds.
#[inline(always)]
fn line_of_blocks<S: Vectors, const N: usize>(lines: &[Line], i: usize) -> S::Vector {
    if S::BYTES == LINE { cast(lines[i]) } else { cast([lines[i], lines[N + i]]) }
}
