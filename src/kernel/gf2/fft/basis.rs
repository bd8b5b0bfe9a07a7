//! Between monomials and the basis of products of the s_i, by additions alone.
//!
//! For h a power of two, s_h = X^(2^h) + X and s_(h+i) = s_i(s_h). So a conversion is a Taylor
//! expansion at s_h, then a conversion on the top bits of the index and one on its low h bits.
//! `FORWARD` false undoes each function. Only the first `used` vectors of `data` are not zero, and
//! no step raises a degree. Lengths count quads; a pass takes wide vectors where its runs allow.

use super::super::{
    bits::xor,
    isa::{Isa, WideVector, Width, vectorized},
};
use crate::kernel::{fork, slices::groups, slices::groups_mut};
use bytemuck::{cast_slice, cast_slice_mut};

/// Blocks up to this many vectors stay in the first-level cache, and are taken pass by pass.
const CACHED_VECTORS: usize = 512;

/// Converts a power of two of words, but for the 8 low bits of the index. Those are left to
/// [`convert`], for when the encoding has turned bits into whole vectors.
pub(super) fn convert_rows<I: Isa, const FORWARD: bool>(isa: I, words: &mut [u64], used: usize) {
    let vectors: &mut [I::Vector] = cast_slice_mut(words);
    let bits = vectors.len().ilog2();
    if !FORWARD {
        convert::<I, FORWARD>(isa, vectors, used, 1, bits);
    }
    expand::<I, FORWARD>(isa, vectors, used, 1, 8);
    if FORWARD {
        convert::<I, FORWARD>(isa, vectors, used, 1, bits);
    }
}

/// Converts each block of 2^bits coefficients, where a coefficient is `unit` vectors.
pub(super) fn convert<I: Isa, const FORWARD: bool>(
    isa: I,
    data: &mut [I::Vector],
    used: usize,
    unit: usize,
    bits: u32,
) {
    let data = &mut data[..used.next_multiple_of(unit << bits)];
    macro_rules! in_registers {
        ($len:literal) => {
            if I::IS_WIDE && unit > 1 {
                in_registers::<I, _, FORWARD, $len>(isa, isa.wide(), cast_slice_mut(data), unit / 2)
            } else {
                in_registers::<I, _, FORWARD, $len>(isa, isa, data, unit)
            }
        };
    }
    match bits {
        0 | 1 => {}
        2 => in_registers!(4),
        3 => in_registers!(8),
        4 => in_registers!(16),
        _ => {
            let low_bits = 1 << (bits - 1).ilog2();
            let count = (data.len() / unit) >> bits;
            fork::spread(data, count, &|first, data| {
                for (i, block) in (first..).zip(data.chunks_exact_mut(unit << bits)) {
                    let (used, digit) = (block.len().min(used - i * block.len()), unit << low_bits);
                    if FORWARD {
                        expand::<I, FORWARD>(isa, block, used, digit, low_bits);
                    }
                    convert::<I, FORWARD>(isa, block, used, unit, low_bits);
                    convert::<I, FORWARD>(isa, block, used, digit, bits - low_bits);
                    if !FORWARD {
                        expand::<I, FORWARD>(isa, block, used, digit, low_bits);
                    }
                }
            });
        }
    }
}

/// The Taylor expansion at s_h, whose digits have `digit` vectors.
fn expand<I: Isa, const FORWARD: bool>(isa: I, data: &mut [I::Vector], used: usize, digit: usize, h: u32) {
    let data = &mut data[..used.next_power_of_two().max(digit)];
    if data.len() > CACHED_VECTORS.max(2 * digit) {
        let half = data.len() / 2;
        if FORWARD {
            divide_block::<I, FORWARD>(isa, data, h);
        }
        let (low, high) = data.split_at_mut(half);
        fork::join(
            size_of_val(low),
            || expand::<I, FORWARD>(isa, low, half, digit, h),
            || expand::<I, FORWARD>(isa, high, used - half, digit, h),
        );
        if !FORWARD {
            divide_block::<I, FORWARD>(isa, data, h);
        }
    } else {
        let passes = (data.len() / digit).ilog2();
        for pass in 0..passes {
            let half = digit << if FORWARD { passes - 1 - pass } else { pass };
            divide::<I, FORWARD>(isa, &mut data[..used.next_multiple_of(2 * half)], half, h);
        }
    }
}

/// [`divide`] for one block, which may be long enough for several threads.
fn divide_block<I: Isa, const FORWARD: bool>(isa: I, block: &mut [I::Vector], h: u32) {
    let half = block.len() / 2;
    let shift = half >> h;
    if shift == 0 || !fork::forks(size_of_val(block) / 2) {
        return divide::<I, FORWARD>(isa, block, half, h);
    }
    let (low, high) = block.split_at_mut(half);
    let (bottom, top) = high.split_at_mut(half - shift);
    if FORWARD {
        vectorized!(isa, add(isa, bottom, top));
    }
    fork::spread((&mut low[shift..], &*bottom), half - shift, &|_, (low, bottom)| {
        vectorized!(isa, add(isa, low, bottom))
    });
    if !FORWARD {
        vectorized!(isa, add(isa, bottom, top));
    }
}

/// Divides each block of 2·half vectors by X^H + X^(H/2^h), where H is the degree of a half.
fn divide<I: Isa, const FORWARD: bool>(isa: I, data: &mut [I::Vector], half: usize, h: u32) {
    let shift_bits = (256 * half) >> h;
    vectorized!(isa, {
        macro_rules! by_bits {
            ($half:expr) => {{
                let data = cast_slice_mut::<_, WideVector<I>>(data);
                divide_by_bits::<_, FORWARD>(isa.wide(), data, $half / I::Wide::QUADS, shift_bits as u32)
            }};
        }
        match (half, shift_bits) {
            (1, ..=64) => divide_by_bits::<I, FORWARD>(isa, data, 1, shift_bits as u32),
            (2, ..64) => by_bits!(2),
            (4, ..64) => by_bits!(4),
            (_, ..=64) => by_bits!(half),
            (16, 256) => divide_by_vectors::<I, FORWARD>(isa, data, 16, 1),
            (32, 512) => divide_by_vectors::<I, FORWARD>(isa, data, 32, 2),
            (_, 256..) => divide_by_vectors::<I, FORWARD>(isa, data, half, shift_bits / 256),
            _ => {
                for block in data.chunks_exact_mut(2 * half) {
                    let (low, high) = cast_slice_mut::<_, u64>(block).split_at_mut(4 * half);
                    let shift = shift_bits / 64;
                    if !FORWARD {
                        xor(&mut low[shift..], high);
                    }
                    let (bottom, top) = high.split_at_mut(4 * half - shift);
                    xor(bottom, top);
                    if FORWARD {
                        xor(&mut low[shift..], high);
                    }
                }
            }
        }
    });
}

/// The division for a shift of whole vectors: the top of the high half spills into its bottom,
/// and the high half, shifted, is added to the low one.
#[inline(always)]
fn divide_by_vectors<I: Isa, const FORWARD: bool>(isa: I, data: &mut [I::Vector], half: usize, shift: usize) {
    for block in data.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        let (bottom, top) = high.split_at_mut(half - shift);
        if !FORWARD {
            add(isa, &mut low[shift..], bottom);
        }
        add(isa, bottom, top);
        if FORWARD {
            add(isa, &mut low[shift..], bottom);
        }
    }
}

#[inline(always)]
fn add<I: Isa>(isa: I, a: &mut [I::Vector], b: &[I::Vector]) {
    let (wide, len) = (isa.wide(), a.len().min(b.len()));
    let ((a, a_rest), (b, b_rest)) =
        (groups_mut(cast_slice_mut::<_, u64>(&mut a[..len])), groups(cast_slice::<_, u64>(&b[..len])));
    for (a, b) in a.iter_mut().zip(b) {
        *a = wide.words(wide.xor(wide.load(a), wide.load(b)));
    }
    if let (Some(a), Some(b)) = (a_rest.first_chunk_mut(), b_rest.first_chunk()) {
        *a = isa.words(isa.xor(isa.load(a), isa.load(b)));
    }
}

/// The same for a shift of at most a word.
#[inline(always)]
fn divide_by_bits<I: Width, const FORWARD: bool>(isa: I, data: &mut [I::Vector], half: usize, shift: u32) {
    for block in data.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        let spilled = isa.xor(high[0], isa.shr(isa.shift_in(high[half - 1], isa.zero()), 64 - shift));
        if FORWARD {
            high[0] = spilled;
        }
        let mut previous = isa.zero();
        for (low, &high) in low.iter_mut().zip(high.iter()) {
            let carried = isa.shr(isa.shift_in(previous, high), 64 - shift);
            *low = isa.xor(isa.xor(*low, isa.shl(high, shift)), carried);
            previous = high;
        }
        high[0] = spilled;
    }
}

/// [`convert`] for blocks of N <= 16 coefficients, each `unit` vectors of this width.
fn in_registers<I: Isa, W: Width, const FORWARD: bool, const N: usize>(
    isa: I,
    width: W,
    data: &mut [W::Vector],
    unit: usize,
) {
    macro_rules! convert_column {
        ($i:ident => $entry:expr) => {
            let mut x = [width.zero(); 16];
            for $i in 1..N {
                x[$i] = $entry;
            }
            convert_registers::<W, FORWARD, N>(width, &mut x);
            for $i in 1..N - 1 {
                $entry = x[$i];
            }
        };
    }
    let count = data.len() / (N * unit);
    fork::spread(data, count, &|_, data| {
        if fork::forks(size_of_val(data) / 2) {
            // One long block is left, whose columns the threads share.
            return fork::spread(fork::rows::<_, N>(data), unit, &|_, rows| {
                vectorized!(
                    isa,
                    for column in 0..rows[0].len() {
                        convert_column!(i => rows[i][column]);
                    }
                );
            });
        }
        vectorized!(
            isa,
            for block in data.chunks_exact_mut(N * unit) {
                for column in 0..unit {
                    convert_column!(i => block[i * unit + column]);
                }
            }
        );
    });
}

#[inline(always)]
fn convert_registers<I: Width, const FORWARD: bool, const N: usize>(isa: I, x: &mut [I::Vector; 16]) {
    // Pairs `target source` for x[target] += x[source]: two divisions by powers of s_2,
    // then the conversions on the two top and the two low bits.
    macro_rules! passes {
        ($([$($target:literal $source:literal)*])*) => {$($(
            if $source < N { x[$target] = isa.xor(x[$target], x[$source]); }
        )*)*};
    }
    if FORWARD {
        passes! {
            [8 14  9 15] [2 8  3 9  4 10  5 11  6 12  7 13]
            [4 7  12 15] [1 4  2 5  3 6  9 12  10 13  11 14]
            [8 12  9 13  10 14  11 15] [4 8  5 9  6 10  7 11] [2 3  6 7  10 11  14 15] [1 2  5 6  9 10  13 14]
        }
    } else {
        passes! {
            [1 2  5 6  9 10  13 14] [2 3  6 7  10 11  14 15] [4 8  5 9  6 10  7 11] [8 12  9 13  10 14  11 15]
            [1 4  2 5  3 6  9 12  10 13  11 14] [4 7  12 15]
            [2 8  3 9  4 10  5 11  6 12  7 13] [8 14  9 15]
        }
    }
}
