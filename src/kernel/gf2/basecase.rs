//! Products of up to 32 words, unrolled in registers.
//!
//! The two lanes of a quad compute Karatsuba's outer products side by side (`lanes_*`); the middle product recurses on whole
//! quads (`quads_*`), so that no lane is idle. The two quads of a wide vector do the same one level up (`wide_*`). Where
//! each lane is a register of its own, that would spill: one lane then does up to 16 words at a time.

use super::isa::{Isa, Quad, WideVector, Width, vectorized};
use crate::kernel::slices::{groups, groups_mut};
use bytemuck::{cast, cast_slice, cast_slice_mut};

/// The longest factor of [`mul`].
pub(super) const MAX_WORDS: usize = 32;

/// The factor length that [`mul`] pads to.
pub(super) fn padded_words<I: Isa>(words: usize) -> usize {
    if I::IS_WIDE { words.next_power_of_two() } else { words.next_multiple_of(if words <= 16 { 4 } else { 8 }) }
}

/// In each lane, the 256-bit product of two 128-bit factors: its low and high halves.
#[inline(always)]
pub(super) fn lanes_1<I: Width>(isa: I, [a]: [I::Vector; 1], [b]: [I::Vector; 1]) -> [I::Vector; 2] {
    let [low, middle, high] = lane_terms(isa, a, b);
    join_lanes(isa, low, middle, high)
}

/// The same product as the three terms that [`join_lanes`] takes.
#[inline(always)]
pub(super) fn lane_terms<I: Width>(isa: I, a: I::Vector, b: I::Vector) -> [I::Vector; 3] {
    let (low, high) = (isa.clmul_low(a, b), isa.clmul_high(a, b));
    let middle = isa.clmul_low(isa.xor(a, isa.high_words(a, a)), isa.xor(b, isa.high_words(b, b)));
    [low, isa.xor(middle, isa.xor(low, high)), high]
}

/// In each lane, low + middle·X^64 + high·X^128.
#[inline(always)]
pub(super) fn join_lanes<I: Width>(isa: I, low: I::Vector, middle: I::Vector, high: I::Vector) -> [I::Vector; 2] {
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
fn recombine<I: Width, const N: usize, const M: usize>(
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
        fn $name<I: Width>(isa: I, a: [I::Vector; 2 * $half], b: [I::Vector; 2 * $half]) -> [I::Vector; 4 * $half] {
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
        fn $name<I: Width>(isa: I, a: [I::Vector; 3], b: [I::Vector; 3]) -> [I::Vector; 6] {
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

/// Defines a product of `2·$half` units: the outer products in the halves that `$low` and `$high` pick, then the middle one.
macro_rules! side_by_side {
    ($name:ident, $half:expr, $outer:ident, $inner:ident, $low:ident, $high:ident) => {
        #[inline(always)]
        fn $name<I: Width>(isa: I, a: [I::Vector; 2 * $half], b: [I::Vector; 2 * $half]) -> [I::Vector; 4 * $half] {
            let (mut a_halves, mut b_halves) = (a, b);
            for i in 0..$half {
                (a_halves[2 * i], a_halves[2 * i + 1]) = (isa.$low(a[i], a[$half + i]), isa.$high(a[i], a[$half + i]));
                (b_halves[2 * i], b_halves[2 * i + 1]) = (isa.$low(b[i], b[$half + i]), isa.$high(b[i], b[$half + i]));
            }
            let outer = $outer(isa, a_halves, b_halves);
            let low = array!(isa, 2 * $half, i => isa.$low(outer[2 * i], outer[2 * i + 1]));
            let high = array!(isa, 2 * $half, i => isa.$high(outer[2 * i], outer[2 * i + 1]));
            let a_sum = array!(isa, $half, i => isa.xor(a[i], a[$half + i]));
            let middle = $inner(isa, a_sum, array!(isa, $half, i => isa.xor(b[i], b[$half + i])));
            recombine(isa, [low, middle, high])
        }
    };
}

/// Defines the classical product of one unit, from that of its halves.
macro_rules! by_rows {
    ($name:ident, $inner:ident, $low:ident, $high:ident) => {
        #[inline(always)]
        fn $name<I: Width>(isa: I, a: [I::Vector; 1], [b]: [I::Vector; 1]) -> [I::Vector; 2] {
            // The halves hold a0·b0 | a1·b0, then a0·b1 | a1·b1.
            let [first_low, first_high] = $inner(isa, a, [isa.$low(b, b)]);
            let [second_low, second_high] = $inner(isa, a, [isa.$high(b, b)]);
            let middle = isa.xor(first_high, second_low);
            [isa.xor(first_low, isa.$low(isa.zero(), middle)), isa.xor(second_high, isa.$high(middle, isa.zero()))]
        }
    };
}

#[inline(always)]
fn pick_lanes<I: Width>(isa: I, lane: usize, a: I::Vector, b: I::Vector) -> I::Vector {
    if lane == 0 { isa.low_lanes(a, b) } else { isa.high_lanes(a, b) }
}

lanes_by_halves!(lanes_2, 1, lanes_1);
lanes_by_halves!(lanes_4, 2, lanes_2);
lanes_by_halves!(lanes_8, 4, lanes_4);
by_thirds!(lanes_3, lanes_1);
lanes_by_halves!(lanes_6, 3, lanes_3);
by_rows!(quads_1, lanes_1, low_lanes, high_lanes);
by_thirds!(quads_3, quads_1);
side_by_side!(quads_2, 1, lanes_2, quads_1, low_lanes, high_lanes);
side_by_side!(quads_4, 2, lanes_4, quads_2, low_lanes, high_lanes);
side_by_side!(quads_6, 3, lanes_6, quads_3, low_lanes, high_lanes);
side_by_side!(quads_8, 4, lanes_8, quads_4, low_lanes, high_lanes);
by_rows!(wide_1, quads_1, low_quads, high_quads);
side_by_side!(wide_2, 1, quads_2, wide_1, low_quads, high_quads);
side_by_side!(wide_4, 2, quads_4, wide_2, low_quads, high_quads);

/// The low and high halves of a product.
pub(super) type Double<I, const V: usize> = [[<I as Width>::Vector; V]; 2];

#[inline(always)]
fn unrolled<I: Isa, const V: usize>(isa: I, a: &[I::Vector], b: &[I::Vector]) -> Double<I, V> {
    macro_rules! halves {
        ($len:expr, $quads:ident, $lanes:ident) => {{
            let product = if I::ONE_LANE_PRODUCTS {
                // Only the low lanes of the result are used, so the others are never computed.
                let a = array!(isa, 2 * $len, i => pick_lanes(isa, i % 2, a[i / 2], a[i / 2]));
                let product = $lanes(isa, a, array!(isa, 2 * $len, i => pick_lanes(isa, i % 2, b[i / 2], b[i / 2])));
                array!(isa, 2 * $len, i => isa.low_lanes(product[2 * i], product[2 * i + 1]))
            } else {
                $quads(isa, array!(isa, $len, i => a[i]), array!(isa, $len, i => b[i]))
            };
            [array!(isa, V, i => product[i]), array!(isa, V, i => product[V + i])]
        }};
    }
    match V {
        1 => halves!(1, quads_1, lanes_2),
        2 => halves!(2, quads_2, lanes_4),
        3 => halves!(3, quads_3, lanes_6),
        _ => halves!(4, quads_4, lanes_8),
    }
}

/// a·b for V <= 4 vectors in memory, compiled once for all its callers.
#[inline(never)]
fn mul_quads<I: Isa, const V: usize>(isa: I, out: &mut [Quad], a: &[Quad], b: &[Quad]) {
    let (out, a, b) = (&mut out[..2 * V], &a[..V], &b[..V]);
    vectorized!(unrolled isa, {
        let [low, high] = unrolled::<I, V>(isa, &array!(isa, V, i => isa.load(&a[i])), &array!(isa, V, i => isa.load(&b[i])));
        for i in 0..V {
            (out[i], out[V + i]) = (isa.words(low[i]), isa.words(high[i]));
        }
    });
}

/// A product of V <= 4 quads. One quad is in line, and so are wide vectors.
#[inline(always)]
pub(super) fn product<I: Isa, const V: usize>(isa: I, a: &[I::Vector; V], b: &[I::Vector; V]) -> Double<I, V> {
    if V == 1 {
        return unrolled(isa, a, b);
    }
    if I::IS_WIDE {
        let a: [WideVector<I>; 2] = cast(array!(isa, 4, i => if i < V { a[i % V] } else { isa.zero() }));
        let b: [WideVector<I>; 2] = cast(array!(isa, 4, i => if i < V { b[i % V] } else { isa.zero() }));
        let product: [I::Vector; 8] =
            if V == 2 { cast([wide_1(isa.wide(), [a[0]], [b[0]]); 2]) } else { cast(wide_2(isa.wide(), a, b)) };
        return [array!(isa, V, i => product[i]), array!(isa, V, i => product[V + i])];
    }
    let mut product = [[isa.zero(); V]; 2];
    mul_quads::<I, V>(isa, cast_slice_mut(product.as_flattened_mut()), cast_slice(a), cast_slice(b));
    product
}

/// Karatsuba's step on an even number of whole vectors. `middle` has as many as a factor.
#[inline(always)]
pub(super) fn by_exact_halves<I: Width>(
    isa: I,
    out: &mut [I::Words],
    [a, b]: [&[I::Words]; 2],
    middle: &mut [I::Words],
    mut mul: impl FnMut(&mut [I::Words], &[I::Words], &[I::Words]),
) {
    let half = middle.len() / 2;
    let ((a0, a1), (b0, b1)) = (a[..2 * half].split_at(half), b[..2 * half].split_at(half));
    let (low, high) = out[..4 * half].split_at_mut(2 * half);
    // The sums borrow the place of the low product.
    let (a_sum, b_sum) = low.split_at_mut(half);
    for i in 0..half {
        a_sum[i] = isa.words(isa.xor(isa.load(&a0[i]), isa.load(&a1[i])));
        b_sum[i] = isa.words(isa.xor(isa.load(&b0[i]), isa.load(&b1[i])));
    }
    mul(middle, a_sum, b_sum);
    mul(low, a0, b0);
    mul(high, a1, b1);
    for i in 0..half {
        let shared = isa.xor(isa.load(&low[half + i]), isa.load(&high[i]));
        low[half + i] = isa.words(isa.xor(isa.xor(shared, isa.load(&low[i])), isa.load(&middle[i])));
        high[i] = isa.words(isa.xor(isa.xor(shared, isa.load(&high[half + i])), isa.load(&middle[half + i])));
    }
}

/// a·b for 2·V vectors in memory.
#[inline(never)]
fn mul_doubled<I: Isa, const V: usize>(isa: I, out: &mut [Quad], a: &[Quad], b: &[Quad]) {
    vectorized!(unrolled isa, {
        let mut middle = [[isa.zero(); V]; 2];
        by_exact_halves(isa, out, [a, b], cast_slice_mut(middle.as_flattened_mut()), |out, a, b| mul_quads::<I, V>(isa, out, a, b));
    });
}

/// a·b into len(a) + len(b) words, for len(b) <= len(a) <= [`MAX_WORDS`].
pub(super) fn mul<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64]) {
    macro_rules! padded {
        ($width:expr, $len:literal, |$a:ident, $b:ident| $product:expr) => {
            vectorized!(isa, {
                let $a = array!($width, $len, i => $width.load_padded(a, i));
                let $b = array!($width, $len, i => $width.load_padded(b, i));
                store($width, out, &$product);
            })
        };
    }
    macro_rules! in_memory {
        ($len:literal, $mul:expr) => {
            if b.len() == 4 * $len {
                $mul(isa, out.as_chunks_mut().0, a.as_chunks().0, b.as_chunks().0);
            } else {
                padded!(isa, $len, |a, b| {
                    let mut product = [isa.zero(); 2 * $len];
                    $mul(isa, cast_slice_mut(&mut product), cast_slice(&a), cast_slice(&b));
                    product
                });
            }
        };
    }
    if a.len() <= 4 {
        return padded!(isa, 1, |a, b| product(isa, &a, &b).as_flattened());
    }
    if I::IS_WIDE {
        let wide = isa.wide();
        return match a.len() {
            ..=8 => padded!(wide, 1, |a, b| wide_1(wide, a, b)),
            9..=16 => padded!(wide, 2, |a, b| wide_2(wide, a, b)),
            // The commonest size, with no test of a length left.
            32 if b.len() == 32 => vectorized!(isa, {
                let (a, b) = (
                    array!(wide, 4, i => wide.load_padded(&a[..32], i)),
                    array!(wide, 4, i => wide.load_padded(&b[..32], i)),
                );
                store(wide, &mut out[..64], &wide_4(wide, a, b));
            }),
            _ => padded!(wide, 4, |a, b| wide_4(wide, a, b)),
        };
    }
    match a.len().div_ceil(4) {
        2 => in_memory!(2, mul_quads::<I, 2>),
        3 => in_memory!(3, mul_quads::<I, 3>),
        4 => in_memory!(4, mul_quads::<I, 4>),
        5 | 6 if I::ONE_LANE_PRODUCTS => in_memory!(6, mul_doubled::<I, 3>),
        _ if I::ONE_LANE_PRODUCTS => in_memory!(8, mul_doubled::<I, 4>),
        5 | 6 => padded!(isa, 6, |a, b| quads_6(isa, a, b)),
        _ => padded!(isa, 8, |a, b| quads_8(isa, a, b)),
    }
}

/// Writes the words of some vectors, as far as `out` goes.
#[inline(always)]
pub(super) fn store<I: Width>(isa: I, out: &mut [u64], a: &[I::Vector]) {
    for (i, &vector) in a.iter().enumerate() {
        isa.store_clipped(out, i, vector);
    }
}

/// out += a·word, cut to the length of `out`.
#[inline(always)]
pub(super) fn add_row<I: Width>(isa: I, out: &mut [u64], a: &[u64], word: u64) {
    let (word, mut carry) = (isa.splat(word), isa.zero());
    let whole = a.len().min(out.len()) / I::WORDS;
    for (out, factor) in groups_mut(out).0.iter_mut().zip(groups(a).0) {
        *out = isa.words(isa.xor(isa.load(out), row_step(isa, isa.load(factor), word, &mut carry)));
    }
    let sum = isa.xor(isa.load_padded(out, whole), row_step(isa, isa.load_padded(a, whole), word, &mut carry));
    isa.store_clipped(out, whole, sum);
}

/// The low vector of factor·word, with the word carried in from the previous step and out.
#[inline(always)]
fn row_step<I: Width>(isa: I, factor: I::Vector, word: I::Vector, carry: &mut I::Vector) -> I::Vector {
    let odd = isa.clmul_high(factor, word);
    isa.xor(isa.clmul_low(factor, word), isa.shift_in(std::mem::replace(carry, odd), odd))
}

/// a², by spreading its bits.
pub(super) fn square<I: Isa>(isa: I, out: &mut [u64], a: &[u64]) {
    vectorized!(isa, {
        let wide = isa.wide();
        for i in 0..a.len().div_ceil(I::Wide::WORDS) {
            let [low, high] = square_vector(wide, wide.load_padded(a, i));
            wide.store_clipped(out, 2 * i, low);
            wide.store_clipped(out, 2 * i + 1, high);
        }
    });
}

#[inline(always)]
pub(super) fn square_vector<I: Width>(isa: I, a: I::Vector) -> [I::Vector; 2] {
    let (even, odd) = (isa.clmul_low(a, a), isa.clmul_high(a, a));
    let (low, high) = (isa.low_lanes(even, odd), isa.high_lanes(even, odd));
    [isa.low_quads(low, high), isa.high_quads(low, high)]
}
