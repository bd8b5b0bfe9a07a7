//! Residues of 8, 16 or 32 bits, side by side in words.

use super::byte_maps::{self, ByAffine, ByShuffles};
use super::{Modulus, lane_ring::update, lanes::Lanes};
use crate::kernel::codes::{self, Codes};
use crate::kernel::gf2::{
    bits::xor,
    isa::{Isa, Width, vectorized},
};
use crate::kernel::simd::{self, AnyVectors, enabled, with_gfni, with_vectors};

/// [`Codes::mul`].
pub(super) type Product = Box<dyn Fn(&mut [u64], &[u64]) + Send + Sync>;
/// [`Codes::scale`].
pub(super) type Scaling = Box<dyn Fn(&mut [u64], Option<&[u64]>, u32) + Send + Sync>;

struct BinaryCodes {
    bytes: usize,
    vectors: Option<AnyVectors>,
    product: Product,
    scaling: Scaling,
}

/// Compiles a plain loop for each kind of vectors, and runs it on these, if any.
macro_rules! on_vectors {
    ($vectors:expr, $body:expr) => {
        match $vectors {
            Some(vectors) => with_vectors!(vectors, simd => enabled!(simd, $body)),
            None => $body,
        }
    };
}

impl Codes for BinaryCodes {
    fn bytes(&self) -> usize {
        self.bytes
    }

    fn add(&self, xs: &mut [u64], ys: &[u64]) {
        on_vectors!(self.vectors, xor(xs, ys));
    }

    fn sub(&self, xs: &mut [u64], ys: &[u64]) {
        self.add(xs, ys);
    }

    fn mul(&self, xs: &mut [u64], ys: &[u64]) {
        (self.product)(xs, ys);
    }

    fn scale(&self, out: &mut [u64], xs: Option<&[u64]>, c: u32) {
        (self.scaling)(out, xs, c);
    }
}

/// Codes of 8, 16 or 32 bits, the least that holds a residue.
pub(in crate::kernel::gf2) fn codes<I: Isa>(isa: I, modulus: &Modulus) -> Box<dyn Codes> {
    let (bytes, vectors) = (modulus.degree.div_ceil(8).next_power_of_two(), isa.bytes());
    let (product, scaling) = if bytes == 4 { by_words(isa, modulus) } else { by_shifts(vectors, modulus) };
    Box::new(with_byte_maps(BinaryCodes { bytes, vectors, product, scaling }, isa.gfni(), modulus))
}

/// Replaces the routines that have a faster way.
fn with_byte_maps(mut codes: BinaryCodes, gfni: Option<simd::AnyGfni>, modulus: &Modulus) -> BinaryCodes {
    codes.scaling = match (gfni, codes.vectors, codes.bytes) {
        (Some(gfni), _, 1) => with_gfni!(gfni, simd => byte_maps::scaling::<_, ByAffine, 1>(simd, modulus)),
        (Some(gfni), _, 2) => with_gfni!(gfni, simd => byte_maps::scaling::<_, ByAffine, 2>(simd, modulus)),
        (Some(gfni), ..) => with_gfni!(gfni, simd => byte_maps::scaling::<_, ByAffine, 4>(simd, modulus)),
        (_, Some(vectors), 1) => with_vectors!(vectors, simd => byte_maps::scaling::<_, ByShuffles, 1>(simd, modulus)),
        (_, Some(vectors), 2) => with_vectors!(vectors, simd => byte_maps::scaling::<_, ByShuffles, 2>(simd, modulus)),
        _ => codes.scaling,
    };
    if let Some(gfni) = gfni.filter(|_| codes.bytes <= 2) {
        codes.product = with_gfni!(gfni, simd => byte_maps::product(simd, modulus));
    }
    codes
}

/// Horner's rule on the bits of y, with x and T at the top of their integers, so that the sign bit tells when to reduce.
/// The compiler runs it on all the integers of a vector.
fn by_shifts(vectors: Option<AnyVectors>, modulus: &Modulus) -> (Product, Scaling) {
    macro_rules! routines {
        ($signed:ty, $unsigned:ty) => {{
            const BITS: u32 = <$signed>::BITS;
            #[inline(always)]
            fn product(x: $signed, mut y: $signed, (shift, low): (u32, $signed)) -> $signed {
                let (raised, mut product) = (x << shift, 0);
                for _ in 0..BITS {
                    product = (product << 1) ^ (product >> (BITS - 1) & low) ^ (y >> (BITS - 1) & raised);
                    y <<= 1;
                }
                (product as $unsigned >> shift) as $signed
            }
            let shift = BITS - modulus.degree as u32;
            let modulus = (shift, (modulus.low.first().copied().unwrap_or(0) << shift) as $signed);
            (
                Box::new(move |xs, ys| on_vectors!(vectors, codes::update(xs, ys, move |x, y| product(x, y, modulus)))),
                Box::new(move |out, xs, c| {
                    codes::scale(out, xs, move |x| product(c as $signed, x, modulus), |x, y| x ^ y)
                }),
            )
        }};
    }
    if modulus.degree <= 8 { routines!(i8, u8) } else { routines!(i16, u16) }
}

/// Carry-less products of the low halves of the words, and of the high ones. Raising drops the high half.
fn by_words<I: Isa>(isa: I, modulus: &Modulus) -> (Product, Scaling) {
    #[inline(always)]
    fn products<W: Width>(lanes: &Lanes<W, 1>, raised: [W::Vector; 2], y: W::Vector) -> W::Vector {
        let isa = lanes.isa;
        let low = lanes.mul_raised(raised[0], isa.and(y, isa.splat(u32::MAX.into())));
        isa.xor(low, isa.shl(lanes.mul_raised(raised[1], isa.shr(y, 32)), 32))
    }
    let (wide, lanes) = (isa.wide(), Lanes::<_, 1>::new(isa.wide(), modulus));
    let product = move |xs: &mut [u64], ys: &[u64]| {
        vectorized!(
            isa,
            update(
                wide,
                xs,
                Some(ys),
                #[inline(always)]
                |x, y| { products(&lanes, [lanes.raise(x), lanes.raise(wide.shr(x, 32))], y) }
            )
        );
    };
    let scaling = move |out: &mut [u64], xs: Option<&[u64]>, c: u32| {
        vectorized!(isa, {
            let (c, kept) =
                ([lanes.raise(wide.splat(c.into())); 2], wide.splat(if xs.is_some() { u64::MAX } else { 0 }));
            update(
                wide,
                out,
                xs,
                #[inline(always)]
                |sum, x| wide.xor(wide.and(sum, kept), products(&lanes, c, x)),
            );
        });
    };
    (Box::new(product), Box::new(scaling))
}
