//! Codes of B bytes through F_2-linear maps on bytes. The bytes of B vectors are first sorted into *planes*: all the lowest
//! ones, then all the next, and so on.

use super::Modulus;
use super::codes::{Product, Scaling};
use crate::kernel::gf2::solver::Solver;
use crate::kernel::simd::{Gfni, Vectors, aes_product, affine_matrix, enabled};
use crate::kernel::slices::{groups, groups_mut};
use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use std::{array::from_fn, iter::successors};

/// A way to apply linear maps to the bytes of a vector.
pub(super) trait ByteMaps<S: Vectors>: 'static {
    /// A map, in words that are linear in it.
    type Map: Pod + Send + Sync;
    /// The map that takes bit i to `images[i]`.
    fn map(images: [u8; 8]) -> Self::Map;
    fn apply(simd: S, map: &Self::Map, bytes: S::Vector) -> S::Vector;
}

/// One instruction of GFNI.
pub(super) struct ByAffine;

impl<S: Gfni> ByteMaps<S> for ByAffine {
    type Map = u64;

    fn map(images: [u8; 8]) -> u64 {
        affine_matrix(images)
    }

    #[inline(always)]
    fn apply(simd: S, map: &u64, bytes: S::Vector) -> S::Vector {
        simd.affine(bytes, simd.splat_word(*map))
    }
}

/// A table of 16 images for each nibble.
pub(super) struct ByShuffles;

impl<S: Vectors> ByteMaps<S> for ByShuffles {
    type Map = [u64; 4];

    fn map(images: [u8; 8]) -> [u64; 4] {
        let image =
            |at: usize| (0..4).filter(|bit| at >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[at / 16 * 4 + bit]);
        bytemuck::cast::<[u8; 32], _>(from_fn(image))
    }

    #[inline(always)]
    fn apply(simd: S, map: &[u64; 4], bytes: S::Vector) -> S::Vector {
        let ([low, high], nibble) = (bytemuck::cast_ref::<_, [[u8; 16]; 2]>(map), simd.splat_short(0x0f0f));
        let low = simd.shuffle(simd.splat_block(low), simd.and(bytes, nibble));
        simd.xor(low, simd.shuffle(simd.splat_block(high), simd.and(simd.shr_ints(bytes, 4), nibble)))
    }
}

/// The maps from each of N bytes to each of M, for the linear map with these images of the bits.
fn matrix<S: Vectors, L: ByteMaps<S>, const M: usize, const N: usize>(
    image: impl Fn(usize) -> u64,
) -> [[L::Map; N]; M] {
    let images: [[u64; 8]; N] = from_fn(|from| from_fn(|bit| image(8 * from + bit)));
    from_fn(|to| from_fn(|from| L::map(images[from].map(|image| (image >> (8 * to)) as u8))))
}

#[inline(always)]
fn apply<S: Vectors, L: ByteMaps<S>, const M: usize, const N: usize>(
    simd: S,
    matrix: &[[L::Map; N]; M],
    planes: [S::Vector; N],
) -> [S::Vector; M] {
    let mut sums = [simd.zero(); M];
    for (sum, row) in sums.iter_mut().zip(matrix) {
        for (map, &plane) in row.iter().zip(&planes) {
            *sum = simd.xor(*sum, L::apply(simd, map, plane));
        }
    }
    sums
}

/// Each B vectors x of `xs` become `operation(x, y)`, where y are those of `ys`, or else x again.
#[inline(always)]
fn update<S: Vectors, const B: usize>(
    simd: S,
    xs: &mut [u64],
    ys: Option<&[u64]>,
    operation: impl Fn([S::Vector; B], [S::Vector; B]) -> [S::Vector; B],
) {
    let ys = ys.map(|ys| groups::<[S::Bytes; B], _>(&ys[..xs.len()]));
    let (xs, last_xs) = groups_mut::<[S::Bytes; B], _>(xs);
    for (i, x) in xs.iter_mut().enumerate() {
        *x = bytemuck::cast(operation(bytemuck::cast(*x), bytemuck::cast(ys.map_or(*x, |(ys, _)| ys[i]))));
    }
    if !last_xs.is_empty() {
        let [mut x, mut y] = [[simd.zero(); B]; 2];
        for i in 0..B {
            (x[i], y[i]) = (simd.load_padded(last_xs, i), simd.load_padded(ys.map_or(&*last_xs, |(_, last)| last), i));
        }
        for (i, &vector) in operation(x, y).iter().enumerate() {
            simd.store_clipped(last_xs, i, vector);
        }
    }
}

/// Products by constants. The maps of a constant are the sums of those of its nibbles, which are kept.
pub(super) fn scaling<S: Vectors, L: ByteMaps<S>, const B: usize>(simd: S, modulus: &Modulus) -> Scaling {
    let times = |c: u64| matrix::<S, L, B, B>(|bit| modulus.remainder(c << bit));
    let by_nibbles: Vec<[_; 16]> =
        (0..2 * B).map(|place| from_fn(|nibble| times((nibble as u64) << (4 * place)))).collect();
    Box::new(move |out, xs, c| {
        enabled!(simd, {
            let mut maps = [[L::Map::zeroed(); B]; B];
            for (place, by_nibble) in by_nibbles[..2 * B].iter().enumerate() {
                let terms = cast_slice::<_, u64>(&by_nibble[c as usize >> (4 * place) & 15]);
                cast_slice_mut::<_, u64>(&mut maps).iter_mut().zip(terms).for_each(|(sum, term)| *sum ^= term);
            }
            macro_rules! scaled {
                ($x:expr) => {
                    simd.transpose(apply::<S, L, B, B>(simd, &maps, simd.transpose($x)))
                };
            }
            match xs {
                None => update::<S, B>(
                    simd,
                    out,
                    None,
                    #[inline(always)]
                    |x, _| scaled!(x),
                ),
                Some(xs) => update::<S, B>(
                    simd,
                    out,
                    Some(xs),
                    #[inline(always)]
                    |mut sums, x| {
                        for (sum, &term) in sums.iter_mut().zip(&scaled!(x)) {
                            *sum = simd.xor(*sum, term);
                        }
                        sums
                    },
                ),
            }
        });
    })
}

/// Products up to degree 16, from their values at points of AES's field, where GFNI multiplies. One root of the modulus
/// is enough; otherwise k points that are not conjugate determine a product of 8k bits.
pub(super) fn product<S: Gfni>(simd: S, modulus: &Modulus) -> Product {
    let conjugates = |x: u8| successors(Some(x), |&x| Some(aes_product(x, x))).skip(1).take(7);
    let points = (2..=255).filter(|&x| conjugates(x).all(|conjugate| conjugate > x));
    let value = |x: u8| (0..=8).rev().fold(0, |value, bit| aes_product(value, x) ^ (modulus.words[0] >> bit & 1) as u8);
    match points.clone().find(|&x| modulus.degree == 8 && value(x) == 0) {
        Some(root) => by_values::<S, 1, 1>(simd, modulus, [root].into_iter()),
        None if modulus.degree <= 4 => by_values::<S, 1, 1>(simd, modulus, points),
        None if modulus.degree <= 8 => by_values::<S, 1, 2>(simd, modulus, points),
        None => by_values::<S, 2, 4>(simd, modulus, points),
    }
}

fn by_values<S: Gfni, const B: usize, const K: usize>(
    simd: S,
    modulus: &Modulus,
    points: impl Iterator<Item = u8>,
) -> Product {
    // The values of each power of X, a byte for each point.
    let mut powers = [0; 64];
    for (k, x) in points.take(K).enumerate() {
        let values = successors(Some(1), |&value| Some(aes_product(value, x)));
        powers[..8 * K].iter_mut().zip(values).for_each(|(power, value)| *power |= u64::from(value) << (8 * k));
    }
    let (solver, evaluate) = (Solver::new(powers), matrix::<S, ByAffine, K, B>(|bit| powers[bit]));
    let interpolate = matrix::<S, ByAffine, B, K>(|bit| modulus.remainder(solver.solve(1 << bit)));
    Box::new(move |xs, ys| {
        enabled!(simd, {
            // Copies, which the compiler knows that the loop does not overwrite.
            let (evaluate, interpolate) = (evaluate, interpolate);
            update::<S, B>(
                simd,
                xs,
                Some(ys),
                #[inline(always)]
                |x, y| {
                    let mut values = apply::<S, ByAffine, K, B>(simd, &evaluate, simd.transpose(x));
                    for (value, &other) in
                        values.iter_mut().zip(&apply::<S, ByAffine, K, B>(simd, &evaluate, simd.transpose(y)))
                    {
                        *value = simd.mul_aes(*value, other);
                    }
                    simd.transpose(apply::<S, ByAffine, B, K>(simd, &interpolate, values))
                },
            );
        });
    })
}
