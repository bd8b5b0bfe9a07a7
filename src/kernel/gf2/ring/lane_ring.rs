//! The ring of residues of one or two words: single ones in a quad, and many at once in the widest vectors.

use super::{Modulus, lanes::Lanes};
use crate::kernel::gf2::{
    basecase::{join_lanes, lane_terms},
    fft::butterfly,
    isa::{Isa, Quad, Width, vectorized},
};
use crate::kernel::slices::{groups, groups_mut};
use crate::kernel::{Coefficients, Layer, ShortPolynomials, SmallRing, tail};
use bytemuck::cast_slice;

pub(super) struct LaneRing<I: Isa, const WORDS: usize> {
    one: Lanes<I, WORDS>,
    many: Lanes<I::Wide, WORDS>,
}

/// Runs `$body` on the widest vectors of a ring, with a loop of its own for the commonest moduli.
macro_rules! with_many {
    ($ring:expr, $lanes:ident => $body:expr) => {
        vectorized!(
            $ring.one.isa,
            match ($ring.many.shift, $ring.many.sparse) {
                (0, true) => {
                    let $lanes = $ring.many.unshifted(true);
                    $body
                }
                (0, false) => {
                    let $lanes = $ring.many.unshifted(false);
                    $body
                }
                _ => {
                    let $lanes = $ring.many;
                    $body
                }
            }
        )
    };
}

/// Each vector x of `xs` becomes `operation(x, y)`, where y is that of `ys`, which is no shorter, or else x again.
#[inline(always)]
pub(super) fn update<W: Width>(
    width: W,
    xs: &mut [u64],
    ys: Option<&[u64]>,
    operation: impl Fn(W::Vector, W::Vector) -> W::Vector,
) {
    let (ys, (xs, last_xs)) = (ys.map(|ys| groups::<W::Words, _>(&ys[..xs.len()])), groups_mut::<W::Words, _>(xs));
    for (i, x) in xs.iter_mut().enumerate() {
        let y = ys.map_or(&*x, |(ys, _)| &ys[i]);
        *x = width.words(operation(width.load(x), width.load(y)));
    }
    if !last_xs.is_empty() {
        let y = width.load_padded(ys.map_or(&*last_xs, |(_, last)| last), 0);
        let result = operation(width.load_padded(last_xs, 0), y);
        width.store_clipped(last_xs, 0, result);
    }
}

impl<I: Isa, const WORDS: usize> LaneRing<I, WORDS> {
    pub fn new(isa: I, modulus: &Modulus) -> Self {
        Self { one: Lanes::new(isa, modulus), many: Lanes::new(isa.wide(), modulus) }
    }

    /// One residue, with nothing else in the vector.
    #[inline(always)]
    fn load(&self, a: &[u64]) -> I::Vector {
        match *a {
            [low, high, ..] if WORDS == 2 => self.one.isa.load(&[low, high, 0, 0]),
            [low, ..] => self.one.isa.load(&[low, 0, 0, 0]),
            [] => self.one.isa.zero(),
        }
    }

    fn degree(&self) -> usize {
        64 * WORDS - self.one.shift as usize
    }

    /// The remainder of a product.
    #[inline(always)]
    fn remainder(&self, a: I::Vector) -> [u64; WORDS] {
        let (one, isa) = (&self.one, self.one.isa);
        let a = isa.xor(isa.shl(a, one.shift), isa.shr(isa.shift_in(isa.zero(), a), 64 - one.shift));
        let raised =
            if WORDS == 1 { one.reduce_word(a) } else { one.reduce_lane([a, isa.zero(), isa.high_lanes(a, a)]) };
        let words = isa.words(one.lower(raised));
        std::array::from_fn(|i| words[i])
    }

    /// The product, in the first words.
    #[inline(always)]
    fn product(&self, a: &[u64], b: &[u64]) -> Quad {
        let (one, isa) = (&self.one, self.one.isa);
        let (a, b) = (one.raise(self.load(a)), self.load(b));
        let raised =
            if WORDS == 1 { one.reduce_word(isa.clmul_low(a, b)) } else { one.reduce_lane(lane_terms(isa, a, b)) };
        isa.words(one.lower(raised))
    }
}

impl<I: Isa, const WORDS: usize> SmallRing for LaneRing<I, WORDS> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        vectorized!(self.one.isa, out.copy_from_slice(&self.remainder(self.one.isa.load_padded(a, 0))));
    }

    fn reduce_runs(&self, out: &mut [u64], a: &[u64], start: usize) -> bool {
        let (isa, stride) = (self.one.isa, 2 * self.degree() - 1);
        vectorized!(isa, {
            let mask =
                isa.load(&[0, 64, 128, 192].map(|low| !u64::MAX.unbounded_shl((stride as u32).saturating_sub(low))));
            for (first, out) in (start..).step_by(stride).zip(out.as_chunks_mut().0) {
                let (words, bits) = (tail(a, first / 64), first as u32 % 64);
                let run = isa.xor(
                    isa.shr(isa.load_padded(words, 0), bits),
                    isa.shl(isa.load_padded(tail(words, 1), 0), 64 - bits),
                );
                *out = self.remainder(isa.and(run, mask));
            }
        });
        true
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        vectorized!(self.one.isa, out.copy_from_slice(&self.product(a, b)[..WORDS]));
    }

    fn mul_short(&self, a: &[u64; 2], b: &[u64; 2], _words: usize) -> (u64, u64) {
        vectorized!(self.one.isa, {
            let [low, high, ..] = self.product(a, b);
            (low, if WORDS == 2 { high } else { 0 })
        })
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let (len, c) = (sums.len().min(xs.len()), [c[0], c.get(1).copied().unwrap_or(0)]);
        with_many!(self, lanes => {
            let c = lanes.fixed(&c);
            update(lanes.isa, &mut sums[..len], Some(xs), #[inline(always)] |sum, x| lanes.isa.xor(sum, lanes.mul_fixed(c, x)));
        });
        true
    }

    fn scale_each(&self, xs: &mut [u64], c: &[u64]) -> bool {
        with_many!(self, lanes => {
            let c = lanes.fixed(c);
            update(lanes.isa, xs, None, #[inline(always)] |x, _| lanes.mul_fixed(c, x));
        });
        true
    }

    fn mul_each(&self, xs: &mut [u64], ys: &[u64]) -> bool {
        with_many!(self, lanes => update(lanes.isa, xs, Some(ys), #[inline(always)] |x, y| lanes.mul_raised(lanes.raise(x), y)));
        true
    }

    fn butterflies(&self, data: &mut [u64], layer: Layer<'_>) -> bool {
        if data.len() < 2 * I::Wide::WORDS {
            return false;
        } else if layer.is_forward {
            with_many!(self, lanes => butterflies::<_, WORDS, true>(lanes, data, layer));
        } else {
            with_many!(self, lanes => butterflies::<_, WORDS, false>(lanes, data, layer));
        }
        true
    }

    /// Over F_2 the coefficients of a polynomial are bits, not residues.
    fn short_polynomials(&self) -> Option<&dyn ShortPolynomials> {
        (self.degree() > 1).then_some(self)
    }
}

impl<I: Isa, const WORDS: usize> Coefficients<WORDS> for LaneRing<I, WORDS> {
    #[inline(always)]
    fn sum<'a>(&self, pairs: impl Iterator<Item = (&'a [u64; WORDS], &'a [u64; WORDS])>) -> [u64; WORDS] {
        let isa = self.one.isa;
        let mut sums = [isa.zero(); 3];
        for (a, b) in pairs {
            for (sum, &term) in sums.iter_mut().zip(&lane_terms(isa, self.load(a), self.load(b))) {
                *sum = isa.xor(*sum, term);
            }
        }
        let [low, high] = if WORDS == 1 { [sums[0], isa.zero()] } else { join_lanes(isa, sums[0], sums[1], sums[2]) };
        self.remainder(isa.low_lanes(low, high))
    }

    #[inline(always)]
    fn difference(&self, a: &[u64; WORDS], b: &[u64; WORDS]) -> [u64; WORDS] {
        std::array::from_fn(|i| a[i] ^ b[i])
    }
}

impl<I: Isa, const WORDS: usize> ShortPolynomials for LaneRing<I, WORDS> {
    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        vectorized!(self.one.isa, self.classical_product(out, a, b, start));
    }

    fn divide(&self, a: &mut [u64], low: &[u64], inverse: &[u64]) {
        vectorized!(self.one.isa, self.classical_division(a, low, inverse));
    }

    fn values(&self, points: &mut [u64], a: &[u64]) {
        vectorized!(self.one.isa, self.classical_values(points, a));
    }
}

/// A layer on a power of two of vectors, at least two.
#[inline(always)]
fn butterflies<W: Width, const WORDS: usize, const FORWARD: bool>(
    lanes: Lanes<W, WORDS>,
    data: &mut [u64],
    layer: Layer<'_>,
) {
    let (isa, half, vectors) = (lanes.isa, layer.half_words, groups_mut::<W::Words, _>(data).0);
    let (offset, steps) = (lanes.spread(layer.offset), layer.steps.as_chunks::<WORDS>().0);
    macro_rules! butterfly {
        ($pair:expr, $w:expr) => {
            butterfly::<W, FORWARD>(
                isa,
                $pair,
                #[inline(always)]
                |x| lanes.mul_raised($w, x),
            )
        };
    }
    // Two vectors hold several blocks, whose low and high halves are regrouped. The steps are additive in the block's number.
    macro_rules! within_vectors {
        ($low:ident, $high:ident) => {{
            let own_steps: [u64; 16] = std::array::from_fn(|i| steps[i % (2 * W::WORDS) / (2 * half)][i % WORDS]);
            let own_steps = cast_slice::<_, W::Words>(&own_steps);
            let first = isa.xor(offset, isa.$low(isa.load(&own_steps[0]), isa.load(&own_steps[1])));
            for ([a, b], step) in vectors.as_chunks_mut().0.iter_mut().zip(steps.iter().step_by(W::WORDS / half)) {
                let (x, y, w) = (isa.load(a), isa.load(b), lanes.raise(isa.xor(first, lanes.spread(step))));
                let [low, high] = butterfly!([isa.$low(x, y), isa.$high(x, y)], w);
                (*a, *b) = (isa.words(isa.$low(low, high)), isa.words(isa.$high(low, high)));
            }
        }};
    }
    match half {
        1 if WORDS == 1 => within_vectors!(low_words, high_words),
        2 => within_vectors!(low_lanes, high_lanes),
        4 if W::QUADS > 1 => within_vectors!(low_quads, high_quads),
        _ => {
            for (block, step) in vectors.chunks_exact_mut(2 * half / W::WORDS).zip(steps) {
                let ((low, high), w) =
                    (block.split_at_mut(half / W::WORDS), lanes.raise(isa.xor(offset, lanes.spread(step))));
                for (low, high) in low.iter_mut().zip(high) {
                    let values = butterfly!([isa.load(low), isa.load(high)], w);
                    (*low, *high) = (isa.words(values[0]), isa.words(values[1]));
                }
            }
        }
    }
}

/// Σ x_i y_i into four words, for factors of `words` <= 2 words each.
pub(super) fn sum_of_products<I: Isa>(isa: I, xs: &[u64], ys: &[u64], words: usize) -> Quad {
    let (wide, len) = (isa.wide(), xs.len().min(ys.len()));
    vectorized!(isa, {
        let [mut low, mut middle, mut high] = [wide.zero(); 3];
        let ((xs, last_xs), (ys, last_ys)) = (groups(&xs[..len]), groups(&ys[..len]));
        let last = [wide.words(wide.load_padded(last_xs, 0)), wide.words(wide.load_padded(last_ys, 0))];
        for (xs, ys) in [(xs, ys), (&last[..1], &last[1..])] {
            for (x, y) in xs.iter().zip(ys) {
                let (x, y) = (wide.load(x), wide.load(y));
                low = wide.xor(low, wide.clmul_low(x, y));
                high = wide.xor(high, wide.clmul_high(x, y));
                if words == 2 {
                    let sums = [wide.xor(x, wide.high_words(x, x)), wide.xor(y, wide.high_words(y, y))];
                    middle = wide.xor(middle, wide.clmul_low(sums[0], sums[1]));
                }
            }
        }
        let both = wide.xor(low, high);
        let [low, high] =
            if words == 1 { [both, wide.zero()] } else { join_lanes(wide, low, wide.xor(middle, both), high) };
        let quads = [wide.xor(wide.low_lanes(low, high), wide.high_lanes(low, high))];
        cast_slice::<_, Quad>(&quads).iter().fold([0; 4], |sum, quad| std::array::from_fn(|i| sum[i] ^ quad[i]))
    })
}
