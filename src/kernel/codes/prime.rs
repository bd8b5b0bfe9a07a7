//! F_p for p below 2^31, in loops that the compiler vectorises.

use super::{Codes, scale, update};
use crate::kernel::floats::FloatModulus;
use crate::kernel::simd::{Native, Vectors, enabled, vectorized};

pub(super) fn codes(p: u64) -> Option<Box<dyn Codes>> {
    match p {
        ..0x100 => Some(Box::new(Prime(p as u8))),
        0x100..0x1_0000 => Some(Box::new(Prime(p as u16))),
        0x1_0000..0x8000_0000 => Some(Box::new(Prime(p as u32))),
        _ => None,
    }
}

struct Prime<C>(C);

/// The entries that are raised to a power together.
const POWER_RUN: usize = 64;

#[inline(always)]
fn powers(p: FloatModulus, bases: &[f64; POWER_RUN], exponent: i64) -> [f64; POWER_RUN] {
    let mut powers = *bases;
    for bit in (0..exponent.ilog2()).rev() {
        powers.iter_mut().for_each(|x| *x = p.mul(*x, *x));
        if exponent >> bit & 1 == 1 {
            powers.iter_mut().zip(bases).for_each(|(x, &base)| *x = p.mul(*x, base));
        }
    }
    powers
}

macro_rules! widths {
    ($($code:ty: $float:ty, $rest:ty, $double:ty);*) => {$(
        impl Prime<$code> {
            #[inline(always)]
            fn sum(p: $code, x: $code, y: $code) -> $code {
                let (sum, is_small) = x.overflowing_sub(p.wrapping_sub(y));
                sum.wrapping_add(if is_small { p } else { 0 })
            }
        }

        impl Codes for Prime<$code> {
            fn bytes(&self) -> usize {
                size_of::<$code>()
            }

            fn add(&self, xs: &mut [u64], ys: &[u64]) {
                let p = self.0;
                vectorized!(update(xs, ys, move |x, y| Self::sum(p, x, y)));
            }

            /// Shoup's product: with ⌊c·2^s/p⌋ for c/p, the quotient is ⌊c·x/p⌋ or one less. The rest, below 2p, fits its type.
            fn scale(&self, out: &mut [u64], xs: Option<&[u64]>, c: u32) {
                const SHIFT: u32 = <$double>::BITS / 2;
                let (p, ratio) = (self.0, (((c as $double) << SHIFT) / self.0 as $double) as $rest);
                let times = move |x: $code| {
                    let quotient = ((x as $double).wrapping_mul(ratio as $double) >> SHIFT) as $rest;
                    let rest = (x as $rest).wrapping_mul(c as $rest).wrapping_sub(quotient.wrapping_mul(p as $rest));
                    rest.min(rest.wrapping_sub(p as $rest)) as $code
                };
                vectorized!(scale(out, xs, times, move |x, y| Self::sum(p, x, y)));
            }

            /// In doubles, where a product is half of the work that it is on codes.
            fn pow(&self, xs: &mut [u64], exponent: i64) -> bool {
                let Some(simd) = Native::detect().filter(|_| exponent > 3 && self.bytes() > 2) else { return false };
                let p = FloatModulus::new(self.0.into());
                enabled!(simd, for xs in bytemuck::cast_slice_mut::<_, $code>(xs).chunks_mut(POWER_RUN) {
                    let mut bases = [0.0; POWER_RUN];
                    bases.iter_mut().zip(&*xs).for_each(|(base, &x)| *base = p.lift(x.into()));
                    xs.iter_mut().zip(powers(p, &bases, exponent)).for_each(|(x, power)| *x = p.residue(power) as $code);
                });
                true
            }

            fn sub(&self, xs: &mut [u64], ys: &[u64]) {
                let p = self.0;
                vectorized!(update(xs, ys, move |x: $code, y| x.wrapping_sub(y).wrapping_add(if x < y { p } else { 0 })));
            }

            /// The float x·y/p is below p and off by less than 1/50, so its nearest integer q leaves |x·y - q·p| < 0.52·p,
            /// which fits 32 bits with its sign. Adding `WHOLE` puts q in the low bits of the float.
            fn mul(&self, xs: &mut [u64], ys: &[u64]) {
                const WHOLE: $float = (1_u64 << (<$float>::MANTISSA_DIGITS - 1)) as $float;
                let (p, inverse) = (self.0 as i32, 1.0 / self.0 as $float);
                vectorized!(update(xs, ys, move |x: $code, y| {
                    let (x, y) = (x as i32, y as i32);
                    let quotient = ((x as $float * y as $float * inverse + WHOLE).to_bits() ^ WHOLE.to_bits()) as i32;
                    let rest = x.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(p));
                    rest.wrapping_add(rest >> 31 & p) as $code
                }));
            }
        }
    )*};
}
widths!(u8: f32, u16, u32; u16: f32, u32, u32; u32: f64, u32, u64);
