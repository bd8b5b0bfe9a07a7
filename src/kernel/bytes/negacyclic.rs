//! Products modulo X^N + 1, for N a power of two, by Schönhage and Strassen's method over F_p itself.
//! Coefficients never grow, so a spectrum is bytes too.
//!
//! One level of [`butterflies`] leaves 2N/r products modulo Y^r + 1, with r about √(2N). They are
//! transposed into the lanes 32 at a time. There a coefficient is a whole line, so further levels
//! are the same code, until the products are short enough to be classical.

use super::butterflies::{evaluate, interpolate};
use super::lanes::{Lanes, with_lanes};
use super::simd::{LINE, Line, Simd};
use super::transpose::{from_lanes, to_lanes};
use super::{Bytes, lines, lines_mut, toeplitz};
use crate::kernel::{PolyKernel, Scratch, fork};
use crate::thresholds::{BYTES_LANE_PRODUCT_LEN, BYTES_SCHONHAGE_LEN};
use bytemuck::{cast_slice, cast_slice_mut};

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
    /// The length of the classical products in the lanes; 0 if the whole product is classical.
    pub base: usize,
    /// The layers of butterflies, each of which doubles the result.
    pub layers: u32,
}

impl Negacyclic {
    pub fn new(len: usize) -> Self {
        let mut plan = Self { len, size: len, base: len, layers: 0 };
        if len < BYTES_SCHONHAGE_LEN {
            return Self { base: 0, ..plan };
        }
        while plan.base > BYTES_LANE_PRODUCT_LEN {
            let r = root(plan.base);
            plan = Self { len, size: 2 * plan.size, base: r, layers: plan.layers + (2 * plan.base / r).ilog2() };
        }
        plan
    }

    pub fn forward(&self, kernel: &Bytes, spectrum: &mut [Line], polynomial: &[Line]) {
        if self.base == 0 {
            return spectrum.copy_from_slice(polynomial);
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
        if self.base == 0 {
            return polynomial.copy_from_slice(spectrum);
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
        let block = if self.base == 0 { out.len() } else { self.base };
        let count = out.len() / block;
        fork::spread(out, count, &|first, out| match self.base {
            0 => self.classical_dot(kernel, out, terms.clone()),
            16 => with_lanes!(kernel, lanes => dot_in_lanes::<_, 16>(lanes, out, first, terms.clone())),
            32 => with_lanes!(kernel, lanes => dot_in_lanes::<_, 32>(lanes, out, first, terms.clone())),
            _ => with_lanes!(kernel, lanes => dot_in_lanes::<_, 64>(lanes, out, first, terms.clone())),
        });
    }

    fn classical_dot<'a>(&self, kernel: &Bytes, out: &mut [Line], terms: impl Iterator<Item = Factors<'a>>) {
        let (mut product, out) = (Scratch::dirty(self.len / 8), cast_slice_mut(out));
        for (i, factors) in terms.enumerate() {
            let [x, y] = factors.map(|factor| factor.map_or(&*out, cast_slice));
            toeplitz::mul_negacyclic(kernel, &mut product, x, y);
            if i > 0 { kernel.add(out, &product) } else { out.copy_from_slice(&product) }
        }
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

/// The sums of classical products modulo Y^N + 1 in each lane, for the blocks of N lines from `first` up.
/// As in [`toeplitz`], (a_(2i+1), a_2i) meets (b_(k-1), b_k) in coefficient 2i + k.
#[inline(always)]
fn dot_in_lanes<'a, S: Simd, const N: usize>(
    lanes: Lanes<S>,
    out: &mut [Line],
    first: usize,
    terms: impl Iterator<Item = Factors<'a>> + Clone,
) {
    let (simd, mut storage) = (lanes.simd, Scratch::dirty(16 * N));
    // For each half of the lanes. The first N/2 pairs of a are those of negative index.
    let [a_low, a_high, b_low, b_high] = lines_mut(&mut storage).as_chunks_mut::<N>().0 else { unreachable!() };
    for (block, out) in (first..).zip(out.as_chunks_mut::<N>().0) {
        for (term, [a, b]) in terms.clone().enumerate() {
            let [a, b] = [a, b].map(|factor| factor.map_or(&*out, |spectrum| &spectrum.as_chunks().0[block]));
            macro_rules! store {
                ($low:ident, $high:ident, $i:expr, $first:expr, $second:expr) => {
                    let [low, high] = simd.interleave($first, $second);
                    ($low[$i], $high[$i]) = (lanes.line(low), lanes.line(high));
                };
            }
            let mut previous = lanes.neg(lanes.load(&b[N - 1]));
            for i in 0..N / 2 {
                let (even, odd) = (lanes.load(&a[2 * i]), lanes.load(&a[2 * i + 1]));
                store!(a_low, a_high, i, lanes.neg(odd), lanes.neg(even));
                store!(a_low, a_high, N / 2 + i, odd, even);
                let (even, odd) = (lanes.load(&b[2 * i]), lanes.load(&b[2 * i + 1]));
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
                    let out = &mut out[2 * (strip + i / 2 * N / 8) + i % 2];
                    *out = lanes.line(if term > 0 { lanes.add(lanes.load(out), product) } else { product });
                }
            }
        }
    }
}
