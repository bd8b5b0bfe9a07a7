//! Products over the integers by a transform in complex doubles, which takes a third of the arithmetic of one modulo a prime.
//! A real polynomial modulo X^2N + 1 is a complex one modulo X^N - i, a large residue is cut into [`Limbs`], and tiny
//! ones go in [`Pairs`].
//!
//! The results are exact for all inputs, by Percival's analysis (Math. Comp. 72, 2003). With ε = 2^-53 and twiddles within
//! 3.5ε, a layer adds a relative error below 7.5ε forwards and 6.5ε backwards, and the odd one below 27ε. So a coefficient of
//! a sum of T products x·y is off by less than (24·(log N + 3) + 3T)·ε·Σ ‖x‖·‖y‖. The limbs are so short that this is below 1/2.

mod butterflies;
mod limbs;
mod pairs;
mod roots;

use super::simd::{AnyVectors, Vectors, enabled, with_vectors};
use super::{Backend, Layout, Shape, Transform, tail};
use crate::thresholds::words::{COMPLEX_LONGEST, COMPLEX_MATRIX_WORDS, complex_transform_cost};
use butterflies::{Complex, Numbers};
use bytemuck::{cast_slice, cast_slice_mut};
use limbs::Limbs;
use pairs::Pairs;
use roots::Roots;

/// A buffer has a *slot* of 2N doubles for each limb of a product, and a spectrum for each limb of a factor.
#[derive(Clone, Copy)]
pub(super) struct ComplexFft {
    kernel: Backend,
    vectors: AnyVectors,
    /// N.
    points: usize,
    limbs: Limbs,
    pairs: Option<Pairs>,
}

impl ComplexFft {
    /// The transform for this shape on vectors up to the `widest`, unless it is too large.
    pub fn new(kernel: Backend, widest: AnyVectors, shape: Shape) -> Option<Self> {
        let paired = (kernel.layout() == Layout::Bytes).then(|| Self::with_density(kernel, widest, shape, 2));
        paired.flatten().or_else(|| Self::with_density(kernel, widest, shape, 1))
    }

    /// The same with one coefficient in a double, or with two.
    fn with_density(kernel: Backend, widest: AnyVectors, shape: Shape, density: usize) -> Option<Self> {
        let [fixed_len, input_len, wanted_len] =
            [shape.fixed_words, shape.input_words, shape.wanted_words].map(|words| kernel.span(words) >> (density - 1));
        let half = wanted_len.max(fixed_len).max(input_len).div_ceil(2);
        let least = |vectors: AnyVectors| {
            let points = |odd: usize| odd * half.div_ceil(odd).next_power_of_two().max(vectors.words().pow(2));
            (vectors, points(1).min(points(3)).min(points(5)))
        };
        let (wide, narrow) = (least(widest), least(widest.narrowed()));
        let (vectors, points) = if 2 * wide.1 < 3 * narrow.1 { wide } else { narrow };
        let roundings = 24 * (points.ilog2() as usize + 4) + 15 * shape.columns;
        let terms = (shape.columns * roundings) as f64 * (fixed_len as f64 * input_len as f64).sqrt();
        let pairs = match density {
            1 => None,
            _ => Some(Pairs::new(kernel.p(), 2 * shape.columns * fixed_len.min(input_len), terms)?),
        };
        let fft = Self { kernel, vectors, points, limbs: Limbs::fewest(kernel.nmod(), terms)?, pairs };
        let fits =
            points <= COMPLEX_LONGEST && shape.rows * shape.columns * fft.spectrum_words() <= COMPLEX_MATRIX_WORDS;
        fits.then_some(fft)
    }

    /// The cycles for that many forward and backward transforms, and pointwise products.
    pub fn cost(&self, forwards: usize, backwards: usize, products: usize) -> f64 {
        complex_transform_cost(self.points, self.vectors.words(), self.limbs.count, [forwards, backwards, products])
    }

    /// The coefficients in a double.
    pub fn density(&self) -> usize {
        1 + usize::from(self.pairs.is_some())
    }

    fn roots(&self) -> &'static Roots {
        Roots::get(self.points, self.vectors.words())
    }

    /// Writes Σ x·y to the slots of `out`, where `None` stands for what those hold. Each slot only needs the factors' slots
    /// up to its own, so they go from the top.
    #[inline(always)]
    fn products<'a, S: Vectors>(
        &self,
        simd: S,
        out: &mut [u64],
        terms: impl Iterator<Item = [Option<&'a [u64]>; 2]> + Clone,
    ) {
        // One limb gets a loop of its own.
        match self.limbs.count {
            1 => self.products_of_limbs(simd, 1, out, terms),
            count => self.products_of_limbs(simd, count, out, terms),
        }
    }

    #[inline(always)]
    fn products_of_limbs<'a, S: Vectors>(
        &self,
        simd: S,
        count: usize,
        out: &mut [u64],
        terms: impl Iterator<Item = [Option<&'a [u64]>; 2]> + Clone,
    ) {
        /// The vectors whose sums are held in registers together.
        const STRIP: usize = 4;
        let strips = self.points / (STRIP * S::WORDS);
        let out: &mut [[S::Vector; STRIP]] = cast_slice_mut(out);
        for strip in 0..strips {
            for slot in (0..2 * count - 1).rev() {
                let mut sums: [Complex<S>; STRIP] = [[simd.zero(); 2]; STRIP];
                for [x, y] in terms.clone() {
                    let (x, y) = (x.map_or(&*out, cast_slice), y.map_or(&*out, cast_slice));
                    for j in (slot + 1).saturating_sub(count)..count.min(slot + 1) {
                        let (at, other) = (2 * j * strips + strip, 2 * (slot - j) * strips + strip);
                        let (x, y) = ([&x[at], &x[at + strips]], [&y[other], &y[other + strips]]);
                        for (i, sum) in sums.iter_mut().enumerate() {
                            *sum = Numbers(simd).add_product(*sum, [x[0][i], x[1][i]], [y[0][i], y[1][i]]);
                        }
                    }
                }
                for (i, sum) in sums.into_iter().enumerate() {
                    [out[2 * slot * strips + strip][i], out[(2 * slot + 1) * strips + strip][i]] = sum;
                }
            }
        }
    }
}

impl Transform for ComplexFft {
    fn capacity(&self) -> usize {
        self.kernel.words(2 * self.points * self.density())
    }

    fn spectrum_words(&self) -> usize {
        self.limbs.count * 2 * self.points
    }

    fn buffer_words(&self) -> usize {
        (2 * self.limbs.count - 1) * 2 * self.points
    }

    fn forward(&self, buffer: &mut [u64], a: &[u64]) {
        let roots = self.roots();
        with_vectors!(self.vectors, simd => enabled!(simd, {
            for (j, slot) in buffer.chunks_mut(2 * self.points).take(self.limbs.count).enumerate() {
                match (self.pairs, self.kernel.layout()) {
                    (Some(pairs), _) => pairs.split(cast_slice_mut(slot), cast_slice(a)),
                    (_, Layout::Bytes) => self.limbs.split::<u8>(cast_slice_mut(slot), cast_slice(a), j),
                    _ => self.limbs.split(cast_slice_mut(slot), a, j),
                }
                slot[self.kernel.span(a.len()) / self.density()..].fill(0);
                Numbers(simd).transform::<true>(slot, roots);
            }
        }));
    }

    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>) {
        with_vectors!(self.vectors, simd => enabled!(simd, self.products(simd, buffer, std::iter::once([None, other]))));
    }

    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]) {
        let terms =
            xs.chunks(self.buffer_words()).zip(ys.chunks(self.spectrum_words())).map(|(x, y)| [Some(x), Some(y)]);
        with_vectors!(self.vectors, simd => enabled!(simd, self.products(simd, buffer, terms)));
    }

    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]) {
        let (out, beyond) = out.split_at_mut(out.len().min(self.capacity().saturating_sub(start)));
        beyond.fill(0);
        if out.is_empty() {
            return;
        }
        let (roots, stride, scale) = (self.roots(), 2 * self.points, (self.points as f64).recip());
        with_vectors!(self.vectors, simd => enabled!(simd, {
            let buffer = &mut buffer[..self.buffer_words()];
            for slot in buffer.chunks_mut(stride) {
                Numbers(simd).transform::<false>(slot, roots);
            }
            let (sums, first) = (cast_slice_mut(buffer), self.kernel.span(start) / self.density());
            match (self.pairs, self.kernel.layout()) {
                (Some(pairs), _) => pairs.join(cast_slice_mut(out), sums, first, scale),
                (_, Layout::Bytes) => self.limbs.join::<u8>(cast_slice_mut(out), &mut sums[first..], stride, scale),
                _ => self.limbs.join(out, &mut sums[first..], stride, scale),
            }
        }));
        // The overflow wrapped around, since X^capacity = -1.
        self.kernel.add(out, tail(overflow, start));
    }
}
