//! The definition of each operation, as a plain loop that the compiler may vectorise.

use super::{Gfni, LINE, Line, Simd, Vectors};
use crate::kernel::Instructions;
use bytemuck::{Pod, bytes_of, cast, pod_read_unaligned};
use std::array::from_fn;

/// Vectors of N bytes.
#[derive(Clone, Copy)]
pub(crate) struct Portable<const N: usize>;

/// The product modulo x^8 + x^4 + x^3 + x + 1.
#[inline]
pub(in crate::kernel) fn aes_product(a: u8, b: u8) -> u8 {
    (0..8).rev().fold(0, |product, bit| product << 1 ^ ((product >> 7) * 0x1b) ^ ((b >> bit & 1) * a))
}

#[inline(always)]
fn lane_by_lane<T: Pod, const N: usize>(mut a: [u8; N], b: [u8; N], operation: impl Fn(T, T) -> T) -> [u8; N] {
    for (a, b) in a.chunks_exact_mut(size_of::<T>()).zip(b.chunks_exact(size_of::<T>())) {
        let result = operation(pod_read_unaligned(a), pod_read_unaligned(b));
        a.copy_from_slice(bytes_of(&result));
    }
    a
}

macro_rules! lane_by_lane {
    ($lane:ty: $($name:ident = $operation:expr;)*) => {$(
        #[inline]
        fn $name(self, a: [u8; N], b: [u8; N]) -> [u8; N] {
            lane_by_lane::<$lane, N>(a, b, $operation)
        }
    )*};
}

macro_rules! splats {
    ($($name:ident: $lane:ty),*) => {$(
        #[inline]
        fn $name(self, lane: $lane) -> [u8; N] {
            lane_by_lane([0; N], [0; N], |_, _| lane)
        }
    )*};
}

impl<const N: usize> Vectors for Portable<N> {
    type Vector = [u8; N];
    type Bytes = [u8; N];
    const NAME: &str = if N == LINE { "portable" } else { "model of 512 bits" };

    /// The wide model is slow, so only tests find it.
    fn detect() -> Option<Self> {
        (if N == LINE { Instructions::Pclmul.are_allowed() } else { cfg!(test) }).then_some(Self)
    }

    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    splats!(splat_short: u16, splat_int: u32, splat_word: u64);

    #[inline]
    fn splat_block(self, block: &[u8; 16]) -> [u8; N] {
        lane_by_lane([0; N], [0; N], |_, _| *block)
    }

    lane_by_lane! { u8:
        and = std::ops::BitAnd::bitand;
        or = std::ops::BitOr::bitor;
        xor = std::ops::BitXor::bitxor;
        add_bytes = u8::wrapping_add;
        sub_bytes = u8::wrapping_sub;
        min_bytes = u8::min;
    }

    lane_by_lane! { u16:
        add_shorts = u16::wrapping_add;
        sub_shorts = u16::wrapping_sub;
        mul_shorts_low = u16::wrapping_mul;
        mul_shorts_high = |a, b| (u32::from(a).wrapping_mul(u32::from(b)) >> 16) as u16;
        mul_pairs = |a, b| (a & 255).wrapping_mul(b & 255).wrapping_add((a >> 8).wrapping_mul(b >> 8));
    }

    lane_by_lane! { i32:
        add_ints = i32::wrapping_add;
        mul_short_pairs = |a, b| (a << 16 >> 16).wrapping_mul(b << 16 >> 16).wrapping_add((a >> 16).wrapping_mul(b >> 16));
    }

    lane_by_lane! { [u8; 16]:
        narrow = |a, b| from_fn(|i| [&a, &b][i / 8][i % 8 * 2]);
        shuffle = |table, indices| indices.map(|i| if i > 127 { 0 } else { table[usize::from(i % 16)] });
    }

    lane_by_lane! { f64:
        add_doubles = std::ops::Add::add;
        sub_doubles = std::ops::Sub::sub;
        mul_doubles = std::ops::Mul::mul;
    }

    #[inline]
    fn mul_add_doubles(self, a: [u8; N], b: [u8; N], mut c: [u8; N]) -> [u8; N] {
        for ((a, b), c) in a.as_chunks().0.iter().zip(b.as_chunks().0).zip(c.as_chunks_mut().0) {
            *c = f64::from_ne_bytes(*a).mul_add(f64::from_ne_bytes(*b), f64::from_ne_bytes(*c)).to_ne_bytes();
        }
        c
    }

    #[inline]
    fn exchange_words(self, mut a: [u8; N], mut b: [u8; N], run: usize) -> [[u8; N]; 2] {
        for (a, b) in a.chunks_exact_mut(16 * run).zip(b.chunks_exact_mut(16 * run)) {
            a[8 * run..].swap_with_slice(&mut b[..8 * run]);
        }
        [a, b]
    }

    #[inline]
    fn shl_ints(self, a: [u8; N], bits: u32) -> [u8; N] {
        lane_by_lane(a, a, |a: u32, _| a << bits)
    }

    #[inline]
    fn shr_ints(self, a: [u8; N], bits: u32) -> [u8; N] {
        lane_by_lane(a, a, |a: u32, _| a >> bits)
    }

    #[inline]
    fn shift_in_int(self, a: [u8; N], b: [u8; N]) -> [u8; N] {
        from_fn(|i| if i < 4 { a[N - 4 + i] } else { b[i - 4] })
    }

    #[inline]
    fn interleave(self, a: [u8; N], b: [u8; N]) -> [[u8; N]; 2] {
        [0, 8].map(|first| lane_by_lane(a, b, |a: [u8; 16], b| from_fn(|i| [&a, &b][i % 2][first + i / 2])))
    }
}

impl Simd for Portable<LINE> {
    #[inline]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Line {
        cast([*low, *high])
    }

    #[inline]
    fn sign_bytes(self, a: Line, signs: Line) -> Line {
        lane_by_lane(a, signs, u8::wrapping_mul)
    }

    #[inline]
    fn middle(self, a: Line, b: Line) -> Line {
        from_fn(|i| if i < 16 { a[i + 16] } else { b[i - 16] })
    }
}

impl<const N: usize> Gfni for Portable<N> {
    #[inline(never)]
    fn affine(self, bytes: [u8; N], matrices: [u8; N]) -> [u8; N] {
        const ONES: u64 = u64::MAX / 255;
        let parities = |bits: u64| [4, 2, 1].into_iter().fold(bits, |bits, shift| bits ^ bits >> shift) & ONES;
        lane_by_lane(bytes, matrices, |bytes: u64, rows| {
            (0..8).fold(0, |image, k| image | parities(bytes & (rows >> (56 - 8 * k) & 255).wrapping_mul(ONES)) << k)
        })
    }

    #[inline(never)]
    fn mul_aes(self, a: [u8; N], b: [u8; N]) -> [u8; N] {
        lane_by_lane(a, b, aes_product)
    }
}
