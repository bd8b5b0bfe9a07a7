//! The portable twin: plain integer instructions.

use super::{AnyVectors, Isa, Tuning};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// The carry-less product, by integer products of words that keep every fifth bit:
/// a column then sums at most 13 ones, so its carries stay clear of the next column.
fn clmul(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let class = |word: u64, i: usize| u128::from(word & (FIFTHS << i) as u64);
    (0..5).fold(0, |product, k| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (class(a, i) * class(b, (k + 5 - i) % 5)));
        product | sum & FIFTHS << k
    })
}

#[inline(never)]
pub(super) fn clmul_pair(a: [u64; 2], b: [u64; 2]) -> [u64; 4] {
    let (first, second) = (clmul(a[0], b[0]), clmul(a[1], b[1]));
    [first as u64, (first >> 64) as u64, second as u64, (second >> 64) as u64]
}

impl Isa for Portable {
    type Wide = Self;
    const TUNING: Tuning = Tuning::PORTABLE;

    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn wide(self) -> Self {
        self
    }

    fn bytes(self) -> Option<AnyVectors> {
        None
    }
}

macro_rules! portable_width {
    ($type:ty) => {
        impl super::Width for $type {
            type Vector = [u64; 4];
            type Words = [u64; 4];

            #[inline]
            fn xor(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                std::array::from_fn(|i| a[i] ^ b[i])
            }

            #[inline]
            fn and(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                std::array::from_fn(|i| a[i] & b[i])
            }

            #[inline]
            fn shl(self, a: [u64; 4], bits: u32) -> [u64; 4] {
                a.map(|word| word.unbounded_shl(bits))
            }

            #[inline]
            fn shr(self, a: [u64; 4], bits: u32) -> [u64; 4] {
                a.map(|word| word.unbounded_shr(bits))
            }

            #[inline]
            fn clmul_low(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                super::portable::clmul_pair([a[0], a[2]], [b[0], b[2]])
            }

            #[inline]
            fn clmul_high(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                super::portable::clmul_pair([a[1], a[3]], [b[1], b[3]])
            }

            #[inline]
            fn low_words(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                [a[0], b[0], a[2], b[2]]
            }

            #[inline]
            fn high_words(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                [a[1], b[1], a[3], b[3]]
            }

            #[inline]
            fn low_lanes(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                [a[0], a[1], b[0], b[1]]
            }

            #[inline]
            fn high_lanes(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                [a[2], a[3], b[2], b[3]]
            }

            #[inline]
            fn shift_in(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
                [a[3], b[0], b[1], b[2]]
            }
        }
    };
}

portable_width!(Portable);
#[cfg(test)]
pub(super) use portable_width;
