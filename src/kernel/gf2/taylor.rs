//! Taylor expansion at X² + X (Gao and Mateer), and the translation X → X + 1.
//!
//! (X² + X)^b = X^(2b) + X^b for b a power of two, so dividing a block of four quarters by it
//! is q2 += q3, then q1 += q2.

use super::{
    bits::xor,
    isa::{Isa, Width, vectorized},
};

/// Entry i selects the upper half of every block of 2^(i+1) bits.
const UPPER_HALVES: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

/// Blocks of this many words are expanded in registers, or two of them in wide ones.
const LEAF_WORDS: usize = 16;

/// Expands a in place, or with `EXPAND` false undoes that.
pub(super) fn taylor<I: Isa, const EXPAND: bool>(isa: I, a: &mut [u64]) {
    if a.len() <= LEAF_WORDS {
        return vectorized!(isa, leaf::<I, EXPAND>(isa, a));
    } else if I::IS_WIDE && a.len() <= 2 * LEAF_WORDS {
        return vectorized!(isa, leaf::<_, EXPAND>(isa.wide(), a));
    }
    let quarter = a.len().next_power_of_two() / 4;
    if EXPAND {
        vectorized!(isa, divide::<EXPAND>(a, quarter));
    }
    let (low, high) = a.split_at_mut(2 * quarter);
    taylor::<I, EXPAND>(isa, low);
    taylor::<I, EXPAND>(isa, high);
    if !EXPAND {
        vectorized!(isa, divide::<EXPAND>(a, quarter));
    }
}

/// One division step on a block of more than two and at most four quarters, or its inverse.
#[inline(always)]
fn divide<const EXPAND: bool>(block: &mut [u64], quarter: usize) {
    let (low, high) = block.split_at_mut(2 * quarter);
    let (q2, q3) = high.split_at_mut(quarter.min(high.len()));
    if !EXPAND {
        xor(&mut low[quarter..], q2);
    }
    xor(q2, q3);
    if EXPAND {
        xor(&mut low[quarter..], q2);
    }
}

/// The step on four quarters held apart.
#[inline(always)]
fn step<I: Width, const EXPAND: bool>(isa: I, [q0, q1, q2, q3]: [I::Vector; 4]) -> [I::Vector; 4] {
    let sum = isa.xor(q2, q3);
    [q0, isa.xor(q1, if EXPAND { sum } else { q2 }), sum, q3]
}

#[inline(always)]
fn leaf<I: Width, const EXPAND: bool>(isa: I, a: &mut [u64]) {
    let mut v = [isa.load_padded(a, 0), isa.load_padded(a, 1), isa.load_padded(a, 2), isa.load_padded(a, 3)];
    // In wide vectors, the two blocks of 16 words go side by side.
    if I::QUADS > 1 {
        let [a, b, c, d] = if EXPAND { step::<I, true>(isa, v) } else { v };
        v = [isa.low_quads(a, c), isa.high_quads(a, c), isa.low_quads(b, d), isa.high_quads(b, d)];
    }
    if EXPAND {
        v = step::<I, true>(isa, v);
        v = step_on_lanes::<I, true>(isa, v);
        v = super::fft::transpose_words(isa, v);
        v = step::<I, true>(isa, v);
        v = step_on_word_pairs::<I, true>(isa, v);
        v = within_words::<I, true>(isa, v);
        v = super::fft::transpose_words(isa, v);
    } else {
        v = super::fft::transpose_words(isa, v);
        v = within_words::<I, false>(isa, v);
        v = step_on_word_pairs::<I, false>(isa, v);
        v = step::<I, false>(isa, v);
        v = super::fft::transpose_words(isa, v);
        v = step_on_lanes::<I, false>(isa, v);
        v = step::<I, false>(isa, v);
    }
    if I::QUADS > 1 {
        let [a, b, c, d] = v;
        v = [isa.low_quads(a, b), isa.low_quads(c, d), isa.high_quads(a, b), isa.high_quads(c, d)];
        v = if EXPAND { v } else { step::<I, false>(isa, v) };
    }
    for (i, &vector) in v.iter().enumerate() {
        isa.store_clipped(a, i, vector);
    }
}

/// The step on blocks of two quads.
#[inline(always)]
fn step_on_lanes<I: Width, const EXPAND: bool>(isa: I, [a, b, c, d]: [I::Vector; 4]) -> [I::Vector; 4] {
    let quarters = [isa.low_lanes(a, c), isa.high_lanes(a, c), isa.low_lanes(b, d), isa.high_lanes(b, d)];
    let [q0, q1, q2, q3] = step::<I, EXPAND>(isa, quarters);
    [isa.low_lanes(q0, q1), isa.low_lanes(q2, q3), isa.high_lanes(q0, q1), isa.high_lanes(q2, q3)]
}

/// The step on blocks of two words, which lie in neighbouring vectors.
#[inline(always)]
fn step_on_word_pairs<I: Width, const EXPAND: bool>(isa: I, mut v: [I::Vector; 4]) -> [I::Vector; 4] {
    for i in [0, 2] {
        let sum = isa.xor(v[i + 1], isa.shr(v[i + 1], 32));
        v[i] = isa.xor(v[i], isa.shl(if EXPAND { sum } else { v[i + 1] }, 32));
        v[i + 1] = sum;
    }
    v
}

/// The steps on blocks of 64 bits down to 4.
#[inline(always)]
fn within_words<I: Width, const EXPAND: bool>(isa: I, mut v: [I::Vector; 4]) -> [I::Vector; 4] {
    for level in 0..5 {
        let i = if EXPAND { 4 - level } else { level };
        let (q3, q2) = (UPPER_HALVES[i + 1] & UPPER_HALVES[i], UPPER_HALVES[i + 1] & !UPPER_HALVES[i]);
        for mask in if EXPAND { [q3, q2] } else { [q2, q3] } {
            for vector in &mut v {
                *vector = isa.xor(*vector, isa.shr(isa.and(*vector, isa.splat(mask)), 1 << i));
            }
        }
    }
    v
}

/// a(X + 1): (X + 1)^b = X^b + 1 for b a power of two, so each upper half is added to its lower.
#[inline(always)]
pub(super) fn translate(a: &mut [u64]) {
    for word in a.iter_mut() {
        *word = UPPER_HALVES.iter().enumerate().fold(*word, |word, (i, mask)| word ^ (word & mask) >> (1 << i));
    }
    let mut half = 1;
    while half < a.len() {
        for block in a.chunks_mut(2 * half) {
            let (low, high) = block.split_at_mut(half.min(block.len()));
            xor(low, high);
        }
        half *= 2;
    }
}
