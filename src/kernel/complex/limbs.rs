//! A residue as a few small signed integers, Σ limb_j·2^(j·bits), and back from the sums of their products.

use crate::kernel::floats::{Coefficient, FloatModulus, ROUNDER, TWO_TO_52, nearest};
use crate::kernel::montgomery::{Montgomery, OnWords};
use faast_sys::Nmod;

/// Below this p, the residue of a product is found in doubles.
const FLOAT_BOUND: u64 = 1 << 50;

#[derive(Clone, Copy)]
pub(super) struct Limbs {
    nmod: Nmod,
    pub count: usize,
    bits: u32,
}

impl Limbs {
    /// The fewest limbs for which `terms` products of limbs, times their number, stay below 2^52.
    pub fn fewest(nmod: Nmod, terms: f64) -> Option<Self> {
        let (length, least) = (nmod.p().ilog2() + 1, if nmod.p() < FLOAT_BOUND { 1 } else { 4 });
        let mut all = (least..=5).map(|count| Self { nmod, count: count as usize, bits: length.div_ceil(count) });
        all.find(|limbs| terms * limbs.count as f64 * (limbs.centre(0) as f64).powi(2) < TWO_TO_52)
    }

    /// What limb j is lowered by. No limb's absolute value passes that of the first.
    #[inline(always)]
    fn centre(&self, j: usize) -> u64 {
        if j + 1 < self.count { 1 << (self.bits - 1) } else { (self.nmod.p() >> (j as u32 * self.bits)) / 2 }
    }

    /// Writes limb j of each coefficient.
    #[inline(always)]
    pub fn split<C: Coefficient>(&self, limbs: &mut [f64], a: &[C], j: usize) {
        let offset: u64 = (0..self.count).map(|j| self.centre(j) << (j as u32 * self.bits)).sum();
        let (nmod, shift, mask) = (self.nmod, j as u32 * self.bits, (1 << self.bits) - 1);
        let (offset, centre) = (nmod.reduce(offset), TWO_TO_52 + self.centre(j) as f64);
        let room = nmod.p() - offset;
        for (limb, &c) in limbs.iter_mut().zip(a) {
            let c: u64 = c.into();
            let raised = if c >= room { c.wrapping_sub(room) } else { c.wrapping_add(offset) };
            *limb = f64::from_bits(raised >> shift & mask | TWO_TO_52.to_bits()) - centre;
        }
    }

    /// Writes Σ s_j·2^(j·bits), where the integers s_j are below 2^45. They are nearest to `scale` times the doubles at
    /// multiples of `stride`, which are overwritten.
    #[inline(always)]
    pub fn join<C: Coefficient>(&self, out: &mut [C], sums: &mut [f64], stride: usize, scale: f64) {
        let (len, top) = (out.len(), 2 * self.count - 2);
        debug_assert!(
            sums.chunks(stride).flat_map(|s| &s[..len]).all(|&x| (x * scale - nearest(x, scale)).abs() < 0.25)
        );
        if self.nmod.p() >= FLOAT_BOUND {
            return match self.count {
                4 => self.join_in_words::<C, 4>(out, sums, stride, scale),
                _ => self.join_in_words::<C, 5>(out, sums, stride, scale),
            };
        }
        let (p, radix) = (FloatModulus::new(self.nmod.p() as f64), (1_u64 << self.bits) as f64);
        for j in (0..top).rev() {
            let ((low, high), factor) =
                (sums[j * stride..].split_at_mut(stride), if j + 1 == top { scale } else { 1.0 });
            for (low, &high) in low[..len].iter_mut().zip(&*high) {
                *low = p.centre(nearest(high, factor) * radix) + nearest(*low, scale);
            }
        }
        let factor = if top == 0 { scale } else { 1.0 };
        for (c, &x) in out.iter_mut().zip(&*sums) {
            *c = C::narrow(p.residue(nearest(x, factor)));
        }
    }

    /// The same for K limbs of at most 16 bits. Two sums share a signed word, so the total is below 2^63·p in absolute value.
    #[inline(always)]
    fn join_in_words<C: Coefficient, const K: usize>(
        &self,
        out: &mut [C],
        sums: &mut [f64],
        stride: usize,
        scale: f64,
    ) {
        let integer = |x: f64| x.mul_add(scale, ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        let (nmod, montgomery, len) = (self.nmod, OnWords::new(self.nmod), out.len());
        let (mut weights, mut words, mut power) = ([0; K], [&[][..]; K], montgomery.radix());
        for (j, pair) in sums.chunks_mut(2 * stride).take(K).enumerate() {
            let (low, high) = pair.split_at_mut(stride.min(pair.len()));
            if j + 1 < K {
                for (low, &high) in low[..len].iter_mut().zip(&*high) {
                    *low = f64::from_bits(integer(*low).wrapping_add(integer(high) << self.bits));
                }
            } else {
                low[..len].iter_mut().for_each(|low| *low = f64::from_bits(integer(*low)));
            }
            words[j] = bytemuck::cast_slice::<_, i64>(&low[..len]);
            weights[j] = if power > nmod.p() / 2 { power.wrapping_sub(nmod.p()) } else { power }.cast_signed();
            power = nmod.mul(power, 1 << (2 * self.bits));
        }
        for (i, c) in out.iter_mut().enumerate() {
            let sum: i128 = (0..K).map(|j| i128::from(words[j][i]) * i128::from(weights[j])).sum();
            let raised = (u128::from(nmod.p()) << 63).wrapping_add_signed(sum);
            *c = C::narrow(montgomery.reduce((raised >> 64) as u64, raised as u64));
        }
    }
}
