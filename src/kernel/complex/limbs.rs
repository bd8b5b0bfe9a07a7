//! A residue as a few small signed integers, Σ limb_j·2^(j·bits), and back from the sums of their products.

use crate::kernel::floats::{Coefficient, FloatModulus, ROUNDER, TWO_TO_52, centred, nearest};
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
        if size_of::<C>() == 1 && self.count == 1 {
            let p = self.nmod.p() as i32;
            return limbs.iter_mut().zip(a).for_each(|(limb, &c)| *limb = centred(c.into() as i32, p).into());
        }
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
    /// multiples of `stride`, which may be overwritten.
    #[inline(always)]
    pub fn join<C: Coefficient>(&self, out: &mut [C], sums: &mut [f64], stride: usize, scale: f64) {
        let (len, top) = (out.len(), 2 * self.count - 2);
        debug_assert!(
            sums.chunks(stride).flat_map(|s| &s[..len]).all(|&x| (x * scale - nearest(x, scale)).abs() < 0.25)
        );
        if size_of::<C>() > 1 && self.nmod.p() >= FLOAT_BOUND {
            return match self.count {
                4 => self.join_in_words::<C, 7>(out, sums, stride, scale),
                _ => self.join_in_words::<C, 9>(out, sums, stride, scale),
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

    /// The same for S sums and a larger p. The quotient by p is found in doubles, to within 1/16, and the remainder
    /// modulo 2^64. Its sign is that of the word, unless the quotient's fraction shows that it is far from zero.
    #[inline(always)]
    fn join_in_words<C: Coefficient, const S: usize>(&self, out: &mut [C], sums: &[f64], stride: usize, scale: f64) {
        let (p, bits, mut power) = (self.nmod.p(), self.bits, 1);
        let (mut rows, mut weights, mut ratios) = ([sums; S], [0; S], [0.0; S]);
        for j in 0..S {
            (rows[j], weights[j], ratios[j]) = (&sums[j * stride..][..out.len()], power, power as f64 / p as f64);
            power = self.nmod.mul(power, 1 << bits);
        }
        let integer = |rounded: f64| rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
        for (i, c) in out.iter_mut().enumerate() {
            let (mut quotient, mut word) = (0.0, 0_u64);
            for j in 0..S {
                let rounded = rows[j][i].mul_add(scale, ROUNDER);
                quotient = (rounded - ROUNDER).mul_add(ratios[j], quotient);
                let term = if j <= S / 2 {
                    integer(rounded) << (j as u32 * bits)
                } else {
                    integer(rounded).wrapping_mul(weights[j])
                };
                word = word.wrapping_add(term);
            }
            let rounded = quotient + ROUNDER;
            let (rest, fraction) =
                (word.wrapping_sub(integer(rounded).wrapping_mul(p)), quotient - (rounded - ROUNDER));
            let is_negative = (fraction < -0.25) | (fraction < 0.25) & (rest.cast_signed() < 0);
            *c = C::narrow(if is_negative { rest.wrapping_add(p) } else { rest });
        }
    }
}
