//! Karatsuba's product in F_2\[X\], for factors of any two lengths.

use super::{
    basecase,
    bits::xor,
    isa::{Isa, Width, vectorized},
};
use crate::kernel::{Scratch, slices::groups, slices::groups_mut};
use crate::thresholds::GF2_THIN_WORDS;
use bytemuck::{cast_slice, cast_slice_mut};

/// a·b into len(a) + len(b) words, for 1 <= len(b) <= len(a).
pub(super) fn mul<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64]) {
    if fits_basecase(a, b) {
        basecase::mul(isa, out, a, b);
    } else {
        // A level takes about twice its factor, and hands half of that factor down.
        recurse(isa, out, a, b, &mut Scratch::dirty(4 * a.len().min(2 * b.len() + 16) + 512));
    }
}

#[inline(always)]
fn fits_basecase(a: &[u64], b: &[u64]) -> bool {
    a.len() <= 4 || a.len() <= basecase::MAX_WORDS && 2 * b.len() > a.len()
}

fn recurse<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = a.len().div_ceil(2).next_multiple_of(I::Wide::WORDS);
    if fits_basecase(a, b) {
        basecase::mul(isa, out, a, b);
    } else if b.len() <= GF2_THIN_WORDS {
        out.fill(0);
        add_rows(isa, out, a, b);
    } else if b.len() <= half {
        by_blocks(isa, out, a, b, scratch);
    } else if b.len() == 2 * half {
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (out, factors, middle) = (groups_mut(out).0, [groups(a).0, groups(b).0], groups_mut(middle).0);
        vectorized!(unrolled isa, basecase::by_exact_halves(isa.wide(), out, factors, middle, |out, a, b| {
            recurse(isa, cast_slice_mut(out), cast_slice(a), cast_slice(b), scratch);
        }));
    } else {
        by_halves(isa, out, a, b, half, scratch);
    }
}

/// out += a·b, a word of b at a time.
pub(super) fn add_rows<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64]) {
    vectorized!(isa, {
        for (i, &word) in b.iter().enumerate() {
            basecase::add_row(isa.wide(), &mut out[i..], a, word);
        }
    });
}

/// Cuts a into blocks as long as b.
fn by_blocks<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let block = if b.len() <= basecase::MAX_WORDS {
        basecase::padded_words::<I>(b.len())
    } else {
        b.len().next_multiple_of(I::Wide::WORDS)
    };
    let (carry, scratch) = scratch.split_at_mut(block);
    for (i, part) in a.chunks(block).enumerate() {
        let out = &mut out[i * block..][..part.len() + b.len()];
        if i == 0 {
            recurse(isa, out, part, b, scratch);
        } else {
            carry[..b.len()].copy_from_slice(&out[..b.len()]);
            recurse(isa, out, part, b, scratch);
            vectorized!(isa, xor(out, &carry[..b.len()]));
        }
    }
}

fn by_halves<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64], half: usize, scratch: &mut [u64]) {
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = out.split_at_mut(2 * half);
    // The sums borrow the place of the low product.
    let (a_sum, b_sum) = low.split_at_mut(half);
    vectorized!(isa, {
        add_halves(isa.wide(), a_sum, a);
        add_halves(isa.wide(), b_sum, b);
    });
    recurse(isa, middle, a_sum, b_sum, scratch);
    recurse(isa, low, &a[..half], &b[..half], scratch);
    recurse(isa, high, &a[half..], &b[half..], scratch);
    vectorized!(isa, {
        let (isa, half) = (isa.wide(), half / I::Wide::WORDS);
        let (low_0, low_1) = groups_mut(low).0.split_at_mut(half);
        let (middle_0, middle_1) = groups(middle).0.split_at(half);
        for (i, ((low_0, low_1), (middle_0, middle_1))) in
            low_0.iter().zip(low_1).zip(middle_0.iter().zip(middle_1)).enumerate()
        {
            let shared = isa.xor(isa.load(low_1), isa.load_padded(high, i));
            *low_1 = isa.words(isa.xor(isa.xor(shared, isa.load(low_0)), isa.load(middle_0)));
            let upper = isa.xor(isa.load_padded(high, half + i), isa.load(middle_1));
            isa.store_clipped(high, i, isa.xor(shared, upper));
        }
    });
}

#[inline(always)]
fn add_halves<I: Width>(isa: I, sum: &mut [u64], a: &[u64]) {
    let (low, high) = a.split_at(sum.len());
    for (i, (sum, low)) in groups_mut(sum).0.iter_mut().zip(groups(low).0).enumerate() {
        *sum = isa.words(isa.xor(isa.load(low), isa.load_padded(high, i)));
    }
}
