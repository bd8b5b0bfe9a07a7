//! Residues of 8, 16 or 32 bits, side by side in words.

use super::{Modulus, lanes::LaneRing};
use crate::kernel::Codes;
use crate::kernel::gf2::{
    bits::xor,
    isa::{Isa, vectorized},
};
use bytemuck::{cast_slice, cast_slice_mut};

/// The bytes of a code, and their product.
struct BinaryCodes<I, F>(I, usize, F);

impl<I: Isa, F: Fn(&mut [u64], &[u64]) + Send + Sync> Codes for BinaryCodes<I, F> {
    fn bytes(&self) -> usize {
        self.1
    }

    fn add(&self, xs: &mut [u64], ys: &[u64]) {
        vectorized!(self.0, xor(xs, ys));
    }

    fn sub(&self, xs: &mut [u64], ys: &[u64]) {
        self.add(xs, ys);
    }

    fn mul(&self, xs: &mut [u64], ys: &[u64]) {
        self.2(xs, ys);
    }
}

/// Codes of 8, 16 or 32 bits, the least that holds a residue.
pub(in crate::kernel::gf2) fn codes<I: Isa>(isa: I, modulus: &Modulus) -> Box<dyn Codes> {
    // Horner's rule on the bits of y, with x and T at the top of their integers, so that the sign
    // bit tells when to reduce. The compiler runs it on all the integers of a vector.
    macro_rules! by_shifts {
        ($signed:ty, $unsigned:ty) => {{
            const BITS: u32 = <$signed>::BITS;
            let shift = BITS - modulus.degree as u32;
            let low = (modulus.low.first().copied().unwrap_or(0) << shift) as $signed;
            Box::new(BinaryCodes(isa, size_of::<$signed>(), move |xs: &mut [u64], ys: &[u64]| {
                vectorized!(isa, {
                    // Copies, which the compiler knows that the loop does not overwrite.
                    let (shift, low) = (shift, low);
                    for (x, &y) in cast_slice_mut::<_, $signed>(xs).iter_mut().zip(cast_slice::<_, $signed>(ys)) {
                        let (raised, mut y, mut product) = (*x << shift, y, 0);
                        for _ in 0..BITS {
                            product = (product << 1) ^ (product >> (BITS - 1) & low) ^ (y >> (BITS - 1) & raised);
                            y <<= 1;
                        }
                        *x = (product as $unsigned >> shift) as $signed;
                    }
                })
            }))
        }};
    }
    match modulus.degree {
        ..=8 => by_shifts!(i8, u8),
        9..=16 => by_shifts!(i16, u16),
        _ => {
            let ring = LaneRing::<I, 1>::new(isa, modulus);
            Box::new(BinaryCodes(isa, 4, move |xs: &mut [u64], ys: &[u64]| {
                vectorized!(isa, {
                    let mask = isa.splat(u32::MAX.into());
                    for i in 0..xs.len().div_ceil(4) {
                        let (x, y) = (isa.load_padded(xs, i), isa.load_padded(ys, i));
                        // Raising drops the high half of each word.
                        let low = ring.mul_raised(ring.raise(x), isa.and(y, mask));
                        let high = ring.mul_raised(ring.raise(isa.shr(x, 32)), isa.shr(y, 32));
                        isa.store_clipped(xs, i, isa.xor(low, isa.shl(high, 32)));
                    }
                })
            }))
        }
    }
}
