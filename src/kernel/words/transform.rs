//! Products over the integers modulo FLINT's 50-bit FFT prime P, with factors kept transformed.
//!
//! Residues are centred, so a sum of L products is at most B = L·⌊p/2⌋² in absolute value. While
//! that is small enough, two coefficients share a double as a + M·b with M = 2B + 1, which halves
//! the transform: a product is then c0 + M·c1 + M²·c2, and c2 belongs to the next double.

use crate::kernel::floats::{Coefficient, FloatModulus};
use crate::kernel::simd::vectorized;
use crate::kernel::{Backend, Layout, Shape, Transform, fork, tail};
use bytemuck::{cast_slice, cast_slice_mut};
use faast_sys::SmallFft;

const PRIME: FloatModulus = FloatModulus::new(SmallFft::PRIME as f64);
/// Integers up to this come back from their centred residues, with room for rounding.
const EXACT_BOUND: f64 = 0.49 * PRIME.0;

pub(in crate::kernel) struct IntegerFft {
    kernel: Backend,
    fft: &'static SmallFft,
    depth: u32,
    /// The values that are computed: all 2^depth of them if the product wraps around.
    len: usize,
    /// M, if two coefficients share a double.
    radix: Option<f64>,
}

/// M, if two coefficients can share a double when sums are at most `bound`, and at most half of
/// it over the fixed coefficients of one parity.
fn radix_for(bound: f64) -> Option<f64> {
    Some(2.0 * bound + 1.0).filter(|m| bound * (0.5 * m * m + m + 0.5) < EXACT_BOUND)
}

/// Such a bound for these fixed factors and any inputs.
fn bound_for(kernel: Backend, shape: Shape, fixed: &[u64]) -> f64 {
    let p = kernel.p();
    let weight = |row: &[u64], parity: usize| -> u64 {
        let indices = (parity..kernel.span(shape.fixed_words)).step_by(2);
        let coefficients =
            row.chunks(shape.fixed_words).flat_map(|entry| indices.clone().map(|i| kernel.get(entry, i)));
        coefficients.map(|c| c.min(p - c)).sum()
    };
    let heaviest = fixed.chunks(shape.columns * shape.fixed_words).map(|row| weight(row, 0).max(weight(row, 1))).max();
    (2 * heaviest.unwrap_or(0).max(1) * (p / 2)) as f64
}

impl IntegerFft {
    /// The transform for this shape, if FLINT has `fft_small` and one prime is enough.
    pub fn new(kernel: Backend, shape: Shape, fixed: &[u64]) -> Option<Self> {
        let [fixed_len, input_len, wanted_len] =
            [shape.fixed_words, shape.input_words, shape.wanted_words].map(|words| kernel.span(words));
        let terms = shape.columns * fixed_len.min(input_len).next_multiple_of(2);
        let bound = terms as f64 * ((kernel.p() / 2) as f64).powi(2);
        if bound >= EXACT_BOUND {
            return None;
        }
        // The bound for the actual factors is about half of the worst case: look only if that may do.
        let radix = radix_for(bound).or_else(|| {
            radix_for(bound / 3.0)
                .filter(|_| !fixed.is_empty())
                .and_then(|_| radix_for(bound_for(kernel, shape, fixed)))
        });
        let doubles = |len: usize| if radix.is_some() { len.div_ceil(2) } else { len };
        let whole = doubles(fixed_len) + doubles(input_len);
        let whole =
            if whole > SmallFft::BLOCK { whole.next_multiple_of(SmallFft::BLOCK) } else { whole.next_power_of_two() };
        let cyclic = doubles(wanted_len.max(fixed_len).max(input_len)).next_power_of_two();
        let len = if wanted_len < fixed_len + input_len { whole.min(cyclic) } else { whole }.max(16);
        let depth = len.next_power_of_two().ilog2();
        (depth <= SmallFft::MAX_DEPTH).then_some(Self { kernel, fft: SmallFft::get()?, depth, len, radix })
    }

    fn p(&self) -> FloatModulus {
        FloatModulus::new(self.kernel.p() as f64)
    }

    /// Writes the coefficients as doubles, and returns how many those are.
    fn load<C: Coefficient>(&self, data: &mut [f64], a: &[C]) -> usize {
        let p = self.p();
        let Some(radix) = self.radix else {
            fork::spread((&mut data[..a.len()], a), a.len(), &|_, (data, a)| {
                vectorized!(data.iter_mut().zip(a).for_each(|(x, &c)| *x = p.lift(c.into())));
            });
            return a.len();
        };
        let (pairs, last) = a.as_chunks();
        vectorized!(for (x, &[low, high]) in data.iter_mut().zip(pairs) {
            *x = p.lift(high.into()).mul_add(radix, p.lift(low.into()));
        });
        if let &[last] = last {
            data[pairs.len()] = p.lift(last.into());
        }
        a.len().div_ceil(2)
    }

    /// The coefficients from `start` up, from the output of the inverse transform.
    fn store<C: Coefficient>(&self, out: &mut [C], data: &[f64], start: usize) {
        let (p, scale, len) = (self.p(), -(((SmallFft::PRIME - 1) >> self.depth) as f64), out.len());
        fork::spread(out, len, &|first, out| match self.radix {
            None => vectorized!(for (c, &x) in out.iter_mut().zip(&data[start + first..]) {
                *c = C::narrow(p.residue(integer(x, scale)));
            }),
            Some(radix) => {
                vectorized!(unpack(out, &data[..self.len], start + first, FloatModulus::new(radix), scale, p))
            }
        });
    }
}

/// The integer behind an output of the inverse transform, given 2^-depth modulo P.
#[inline(always)]
fn integer(x: f64, scale: f64) -> f64 {
    PRIME.centre(PRIME.mul(PRIME.centre(x), scale))
}

impl Transform for IntegerFft {
    fn capacity(&self) -> usize {
        self.kernel.words(if self.radix.is_some() { 2 * self.len } else { self.len })
    }

    fn spectrum_words(&self) -> usize {
        self.len
    }

    fn buffer_words(&self) -> usize {
        1 << self.depth
    }

    fn forward(&self, buffer: &mut [u64], a: &[u64]) {
        let (data, a) = (cast_slice_mut(buffer), if a.is_empty() { &[0] } else { a });
        let inputs = match self.kernel.layout() {
            Layout::Bytes => self.load::<u8>(data, cast_slice(a)),
            _ => self.load(data, a),
        };
        self.fft.forward(data, self.depth, inputs, self.len);
        fork::spread(&mut data[..self.len], self.len, &|_, data| {
            vectorized!(data.iter_mut().for_each(|x| *x = PRIME.centre(*x)));
        });
    }

    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>) {
        fork::spread(cast_slice_mut::<_, f64>(&mut buffer[..self.len]), self.len, &|first, data| {
            vectorized!(match other.map(cast_slice::<_, f64>) {
                Some(other) => data.iter_mut().zip(&other[first..]).for_each(|(x, &y)| *x = PRIME.mul(*x, y)),
                None => data.iter_mut().for_each(|x| *x = PRIME.mul(*x, *x)),
            });
        });
    }

    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]) {
        // Sums of this many products stay below 2^53, where doubles are exact.
        const EXACT_TERMS: usize = 8;
        const CACHED_DOUBLES: usize = 1024;
        let (xs, ys): (&[f64], &[f64]) = (cast_slice(xs), cast_slice(ys));
        let data: &mut [f64] = cast_slice_mut(&mut buffer[..self.len]);
        vectorized!({
            for (i, sums) in data.chunks_mut(CACHED_DOUBLES).enumerate() {
                sums.fill(0.0);
                for (term, (x, y)) in xs.chunks(self.buffer_words()).zip(ys.chunks(self.len)).enumerate() {
                    let terms = sums.iter_mut().zip(x[i * CACHED_DOUBLES..].iter().zip(&y[i * CACHED_DOUBLES..]));
                    terms.for_each(|(sum, (&x, &y))| *sum += PRIME.mul(x, y));
                    if (term + 1) % EXACT_TERMS == 0 {
                        sums.iter_mut().for_each(|sum| *sum = PRIME.centre(*sum));
                    }
                }
                sums.iter_mut().for_each(|sum| *sum = PRIME.centre(*sum));
            }
        });
    }

    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]) {
        let data = cast_slice_mut(buffer);
        self.fft.backward(data, self.depth, self.len);
        let (out, beyond) = out.split_at_mut(out.len().min(self.capacity().saturating_sub(start)));
        beyond.fill(0);
        if out.is_empty() {
            return;
        }
        match self.kernel.layout() {
            Layout::Bytes => self.store::<u8>(cast_slice_mut(out), data, 8 * start),
            _ => self.store(out, data, start),
        }
        // The overflow wrapped around, since X^capacity = 1 on the roots of unity.
        self.kernel.sub(out, tail(overflow, start));
    }
}

/// The coefficients from `start` up of a product with two to a double.
#[inline(always)]
fn unpack<C: Coefficient>(out: &mut [C], data: &[f64], start: usize, radix: FloatModulus, scale: f64, p: FloatModulus) {
    const BATCH: usize = 128;
    let square = FloatModulus::new(radix.0 * radix.0);
    let (first, end) = (start / 2, (start + out.len()).div_ceil(2));
    let (mut carries, mut rests, mut pairs) = ([0.0; BATCH + 1], [0.0; BATCH], [[C::narrow(0); 2]; BATCH]);
    carries[BATCH] = square.divide(integer(data[(first + data.len() - 1) % data.len()], scale)).0;
    let (mut skip, mut out) = (start % 2, out);
    for batch in data[first..end].chunks(BATCH) {
        carries[0] = carries[BATCH];
        for ((carry, rest), &x) in carries[1..].iter_mut().zip(&mut rests).zip(batch) {
            (*carry, *rest) = square.divide(integer(x, scale));
        }
        for (pair, (&carry, &rest)) in pairs[..batch.len()].iter_mut().zip(carries.iter().zip(&rests)) {
            let (odd, even) = radix.divide(rest);
            *pair = [C::narrow(p.residue(even + carry)), C::narrow(p.residue(odd))];
        }
        let filled;
        (filled, out) = out.split_at_mut(out.len().min(2 * BATCH - skip));
        filled.copy_from_slice(&pairs.as_flattened()[skip..][..filled.len()]);
        skip = 0;
    }
}
