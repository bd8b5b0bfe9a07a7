//! Products of up to 32 words, unrolled in registers.
//!
//! The two lanes of a vector compute Karatsuba's outer products side by side (`lanes_*`); the
//! middle product recurses on whole vectors (`vectors_*`), so that no lane is idle.

use super::isa::{Isa, vectorized};

/// The longest factor of [`mul`].
pub(super) const MAX_WORDS: usize = 32;

/// The factor length that [`mul`] pads to.
pub(super) fn padded_words(words: usize) -> usize {
    words.next_multiple_of(if words <= 16 { 4 } else { 8 })
}

/// In each lane, the 256-bit product of two 128-bit factors: its low and high halves.
#[inline(always)]
pub(super) fn lanes_1<I: Isa>(isa: I, [a]: [I::Vector; 1], [b]: [I::Vector; 1]) -> [I::Vector; 2] {
    let (low, high) = (isa.clmul_low(a, b), isa.clmul_high(a, b));
    let middle = isa.clmul_low(isa.xor(a, isa.high_words(a, a)), isa.xor(b, isa.high_words(b, b)));
    join_lanes(isa, low, isa.xor(middle, isa.xor(low, high)), high)
}

/// In each lane, low + middle·X^64 + high·X^128.
#[inline(always)]
pub(super) fn join_lanes<I: Isa>(isa: I, low: I::Vector, middle: I::Vector, high: I::Vector) -> [I::Vector; 2] {
    [isa.xor(low, isa.low_words(isa.zero(), middle)), isa.xor(high, isa.high_words(middle, isa.zero()))]
}

/// `[0, 1, ...]` mapped through a body that is inlined for certain, as intrinsics need.
macro_rules! array {
    ($isa:expr, $len:expr, $i:ident => $body:expr) => {{
        let mut array = [$isa.zero(); $len];
        for ($i, entry) in array.iter_mut().enumerate() {
            *entry = $body;
        }
        array
    }};
}

pub(super) use array;

/// low + (middle + low + high)·Y + high·Y², where Y shifts by half a factor.
#[inline(always)]
fn recombine<I: Isa, const N: usize, const M: usize>(
    isa: I,
    [low, middle, high]: [[I::Vector; N]; 3],
) -> [I::Vector; M] {
    let (half, mut out) = (N / 2, [isa.zero(); M]);
    for i in 0..half {
        let shared = isa.xor(low[half + i], high[i]);
        out[i] = low[i];
        out[half + i] = isa.xor(isa.xor(shared, low[i]), middle[i]);
        out[N + i] = isa.xor(isa.xor(shared, high[half + i]), middle[half + i]);
        out[N + half + i] = high[half + i];
    }
    out
}

/// Defines a lane-wise product of `2·$half` units by Karatsuba's formula.
macro_rules! lanes_by_halves {
    ($name:ident, $half:expr, $inner:ident) => {
        #[inline(always)]
        fn $name<I: Isa>(isa: I, a: [I::Vector; 2 * $half], b: [I::Vector; 2 * $half]) -> [I::Vector; 4 * $half] {
            let low = $inner(isa, array!(isa, $half, i => a[i]), array!(isa, $half, i => b[i]));
            let high = $inner(isa, array!(isa, $half, i => a[$half + i]), array!(isa, $half, i => b[$half + i]));
            let a_sum = array!(isa, $half, i => isa.xor(a[i], a[$half + i]));
            let middle = $inner(isa, a_sum, array!(isa, $half, i => isa.xor(b[i], b[$half + i])));
            recombine(isa, [low, middle, high])
        }
    };
}

/// Defines a product of three units in six products of one.
macro_rules! by_thirds {
    ($name:ident, $inner:ident) => {
        #[inline(always)]
        fn $name<I: Isa>(isa: I, a: [I::Vector; 3], b: [I::Vector; 3]) -> [I::Vector; 6] {
            let diagonal = [$inner(isa, [a[0]], [b[0]]), $inner(isa, [a[1]], [b[1]]), $inner(isa, [a[2]], [b[2]])];
            let cross = [
                $inner(isa, [isa.xor(a[0], a[1])], [isa.xor(b[0], b[1])]),
                $inner(isa, [isa.xor(a[0], a[2])], [isa.xor(b[0], b[2])]),
                $inner(isa, [isa.xor(a[1], a[2])], [isa.xor(b[1], b[2])]),
            ];
            // (1 + Y + Y²)(d0 + d1 Y + d2 Y²) + c01 Y + c02 Y² + c12 Y³
            let d = [
                diagonal[0][0],
                isa.xor(diagonal[0][1], diagonal[1][0]),
                isa.xor(diagonal[1][1], diagonal[2][0]),
                diagonal[2][1],
            ];
            let (d01, d23) = (isa.xor(d[0], d[1]), isa.xor(d[2], d[3]));
            [
                d[0],
                isa.xor(d01, cross[0][0]),
                isa.xor(isa.xor(d01, d[2]), isa.xor(cross[0][1], cross[1][0])),
                isa.xor(isa.xor(d23, d[1]), isa.xor(cross[1][1], cross[2][0])),
                isa.xor(d23, cross[2][1]),
                d[3],
            ]
        }
    };
}

/// Defines a product of `2·$half` vectors: the outer products in the lanes, then the middle one.
macro_rules! vectors_by_halves {
    ($name:ident, $half:expr, $lanes:ident, $inner:ident) => {
        #[inline(always)]
        fn $name<I: Isa>(isa: I, a: [I::Vector; 2 * $half], b: [I::Vector; 2 * $half]) -> [I::Vector; 4 * $half] {
            let a_lanes = array!(isa, 2 * $half, i => pick_lanes(isa, i % 2, a[i / 2], a[$half + i / 2]));
            let b_lanes = array!(isa, 2 * $half, i => pick_lanes(isa, i % 2, b[i / 2], b[$half + i / 2]));
            let outer = $lanes(isa, a_lanes, b_lanes);
            let low = array!(isa, 2 * $half, i => isa.low_lanes(outer[2 * i], outer[2 * i + 1]));
            let high = array!(isa, 2 * $half, i => isa.high_lanes(outer[2 * i], outer[2 * i + 1]));
            let a_sum = array!(isa, $half, i => isa.xor(a[i], a[$half + i]));
            let middle = $inner(isa, a_sum, array!(isa, $half, i => isa.xor(b[i], b[$half + i])));
            recombine(isa, [low, middle, high])
        }
    };
}

#[inline(always)]
fn pick_lanes<I: Isa>(isa: I, lane: usize, a: I::Vector, b: I::Vector) -> I::Vector {
    if lane == 0 { isa.low_lanes(a, b) } else { isa.high_lanes(a, b) }
}

#[inline(always)]
fn vectors_1<I: Isa>(isa: I, a: [I::Vector; 1], [b]: [I::Vector; 1]) -> [I::Vector; 2] {
    // The lanes hold a0·b0 | a1·b0, then a0·b1 | a1·b1.
    let [first_low, first_high] = lanes_1(isa, a, [isa.low_lanes(b, b)]);
    let [second_low, second_high] = lanes_1(isa, a, [isa.high_lanes(b, b)]);
    let middle = isa.xor(first_high, second_low);
    [isa.xor(first_low, isa.low_lanes(isa.zero(), middle)), isa.xor(second_high, isa.high_lanes(middle, isa.zero()))]
}

lanes_by_halves!(lanes_2, 1, lanes_1);
lanes_by_halves!(lanes_4, 2, lanes_2);
lanes_by_halves!(lanes_8, 4, lanes_4);
by_thirds!(lanes_3, lanes_1);
lanes_by_halves!(lanes_6, 3, lanes_3);
by_thirds!(vectors_3, vectors_1);
vectors_by_halves!(vectors_2, 1, lanes_2, vectors_1);
vectors_by_halves!(vectors_4, 2, lanes_4, vectors_2);
vectors_by_halves!(vectors_6, 3, lanes_6, vectors_3);
vectors_by_halves!(vectors_8, 4, lanes_8, vectors_4);

/// The low and high halves of a product of V <= 4 vectors.
#[inline(always)]
pub(super) fn vectors<I: Isa, const V: usize>(isa: I, a: &[I::Vector; V], b: &[I::Vector; V]) -> [[I::Vector; V]; 2] {
    let (a, b) = (a.as_slice(), b.as_slice());
    macro_rules! halves {
        ($product:ident, $len:expr) => {{
            let product = $product(isa, array!(isa, $len, i => a[i]), array!(isa, $len, i => b[i]));
            [array!(isa, V, i => product[i]), array!(isa, V, i => product[V + i])]
        }};
    }
    match V {
        1 => halves!(vectors_1, 1),
        2 => halves!(vectors_2, 2),
        3 => halves!(vectors_3, 3),
        _ => halves!(vectors_4, 4),
    }
}

/// a·b into len(a) + len(b) words, for len(b) <= len(a) <= [`MAX_WORDS`].
pub(super) fn mul<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64]) {
    macro_rules! padded {
        ($product:ident, $len:expr) => {
            vectorized!(isa, {
                let product = $product(isa, array!(isa, $len, i => isa.load_padded(a, i)), array!(isa, $len, i => isa.load_padded(b, i)));
                for i in 0..2 * $len {
                    isa.store_clipped(out, i, product[i]);
                }
            })
        };
    }
    match a.len().div_ceil(4) {
        0 | 1 => padded!(vectors_1, 1),
        2 => padded!(vectors_2, 2),
        3 => padded!(vectors_3, 3),
        4 => padded!(vectors_4, 4),
        5 | 6 => padded!(vectors_6, 6),
        _ => padded!(vectors_8, 8),
    }
}

/// out += a·word, cut to the length of `out`.
#[inline(always)]
pub(super) fn add_row<I: Isa>(isa: I, out: &mut [u64], a: &[u64], word: u64) {
    let (word, mut carry) = (isa.splat(word), isa.zero());
    let whole = a.len().min(out.len()) / 4;
    for (out, factor) in out.as_chunks_mut().0.iter_mut().zip(a.as_chunks().0) {
        *out = isa.words(isa.xor(isa.load(out), row_step(isa, isa.load(factor), word, &mut carry)));
    }
    let sum = isa.xor(isa.load_padded(out, whole), row_step(isa, isa.load_padded(a, whole), word, &mut carry));
    isa.store_clipped(out, whole, sum);
}

/// The low four words of factor·word, with the word carried in from the previous step and out.
#[inline(always)]
fn row_step<I: Isa>(isa: I, factor: I::Vector, word: I::Vector, carry: &mut I::Vector) -> I::Vector {
    let odd = isa.clmul_high(factor, word);
    isa.xor(isa.clmul_low(factor, word), isa.shift_in(std::mem::replace(carry, odd), odd))
}

/// a², by spreading its bits.
pub(super) fn square<I: Isa>(isa: I, out: &mut [u64], a: &[u64]) {
    vectorized!(isa, {
        for i in 0..a.len().div_ceil(4) {
            let [low, high] = square_vector(isa, isa.load_padded(a, i));
            isa.store_clipped(out, 2 * i, low);
            isa.store_clipped(out, 2 * i + 1, high);
        }
    });
}

#[inline(always)]
pub(super) fn square_vector<I: Isa>(isa: I, a: I::Vector) -> [I::Vector; 2] {
    let (even, odd) = (isa.clmul_low(a, a), isa.clmul_high(a, a));
    [isa.low_lanes(even, odd), isa.high_lanes(even, odd)]
}
