//! Moving bits: shifts, reversal, and splitting by residue of the degree.
//! These loops are plain Rust that the compiler vectorises under the caller's instruction set.

use super::isa::Isa;
use crate::kernel::{copy_padded, tail};

#[inline(always)]
pub(super) fn xor(a: &mut [u64], b: &[u64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
}

/// a += b·X^shift, cut to the words of a.
#[inline(always)]
pub(super) fn add_shifted(a: &mut [u64], b: &[u64], shift: usize) {
    let (Some(a), bits) = (a.get_mut(shift / 64..), shift % 64) else { return };
    if bits == 0 {
        return xor(a, b);
    }
    let (Some((first, rest)), Some(last)) = (a.split_first_mut(), b.last()) else { return };
    *first ^= b[0] << bits;
    for (word, (low, high)) in rest.iter_mut().zip(b.iter().zip(&b[1..])) {
        *word ^= low >> (64 - bits) | high << bits;
    }
    if let Some(word) = a.get_mut(b.len()) {
        *word ^= last >> (64 - bits);
    }
}

/// The `len` bits of a from `start` up.
#[inline(always)]
pub(super) fn extract(out: &mut [u64], a: &[u64], start: usize, len: usize) {
    let (out, rest) = out.split_at_mut(len.div_ceil(64).min(out.len()));
    if !rest.is_empty() {
        rest.fill(0);
    }
    let (a, bits) = (tail(a, start / 64), start % 64);
    if bits == 0 || a.is_empty() {
        copy_padded(out, a);
    } else {
        for (word, (low, high)) in out.iter_mut().zip(a.iter().zip(&a[1..])) {
            *word = low >> bits | high << (64 - bits);
        }
        if let Some([word, rest @ ..]) = out.get_mut(a.len() - 1..) {
            *word = a[a.len() - 1] >> bits;
            rest.fill(0);
        }
    }
    if let Some(word) = out.get_mut(len / 64) {
        *word &= (1 << (len % 64)) - 1;
    }
}

/// The first `len` bits of a, reversed.
#[inline(always)]
pub(super) fn reversed(a: &[u64], len: usize) -> Vec<u64> {
    let words = len.div_ceil(64);
    let mut mirrored = vec![0; words];
    mirrored.iter_mut().rev().zip(a).for_each(|(out, word)| *out = word.reverse_bits());
    let mut out = vec![0; words];
    extract(&mut out, &mirrored, 64 * words - len, len);
    out
}

/// In word `word` of a group of STRIDE: the first bit of residue `residue`, and its place in its part.
#[inline(always)]
fn placement<const STRIDE: u32>(word: u32, residue: u32) -> (u32, u32) {
    let first = (residue + STRIDE - 64 * word % STRIDE) % STRIDE;
    (first, (64 * word + first) / STRIDE)
}

/// See [`PolyKernel::split`](crate::kernel::PolyKernel::split); N = STRIDE.
#[inline(always)]
pub(super) fn split<I: Isa, const STRIDE: u32, const N: usize>(
    isa: I,
    parts: &mut [u64],
    a: &[u64],
    part_words: usize,
) {
    let (groups, rest) = a.as_chunks::<N>();
    let mut last = [0; N];
    last.iter_mut().zip(rest).for_each(|(out, word)| *out = *word);
    let mut parts = parts.chunks_mut(part_words);
    // Unrolled by hand so that the shifts are constants.
    macro_rules! residue {
        ($($residue:literal)*) => {$(
            if let Some(part) = parts.next() {
                let (whole, beyond) = part.split_at_mut(groups.len().min(part.len()));
                for (out, group) in whole.iter_mut().zip(groups) {
                    *out = gather_group::<I, STRIDE, N>(isa, group, $residue);
                }
                if let [out, rest @ ..] = beyond {
                    *out = gather_group::<I, STRIDE, N>(isa, &last, $residue);
                    rest.fill(0);
                }
            }
        )*};
    }
    residue!(0 1 2);
}

#[inline(always)]
fn gather_group<I: Isa, const STRIDE: u32, const N: usize>(isa: I, group: &[u64; N], residue: u32) -> u64 {
    let mut out = 0;
    for word in 0..STRIDE {
        let (first, place) = placement::<STRIDE>(word, residue);
        out |= isa.gather::<STRIDE>(group[word as usize] >> first) << place;
    }
    out
}

/// See [`PolyKernel::merge`](crate::kernel::PolyKernel::merge); N = STRIDE.
#[inline(always)]
pub(super) fn merge<I: Isa, const STRIDE: u32, const N: usize>(
    isa: I,
    out: &mut [u64],
    parts: &[u64],
    part_words: usize,
) {
    let parts: [&[u64]; N] = std::array::from_fn(|r| {
        let part = tail(parts, r * part_words);
        &part[..part.len().min(part_words)]
    });
    let (groups, rest) = out.as_chunks_mut::<N>();
    for (i, group) in groups.iter_mut().enumerate() {
        *group = scatter_group::<I, STRIDE, N>(isa, &parts, i);
    }
    let last = scatter_group::<I, STRIDE, N>(isa, &parts, groups.len());
    rest.iter_mut().zip(last).for_each(|(out, word)| *out = word);
}

#[inline(always)]
fn scatter_group<I: Isa, const STRIDE: u32, const N: usize>(isa: I, parts: &[&[u64]; N], i: usize) -> [u64; N] {
    let mut group = [0; N];
    for residue in 0..STRIDE {
        let bits = parts[residue as usize].get(i).copied().unwrap_or(0);
        for word in 0..STRIDE {
            let (first, place) = placement::<STRIDE>(word, residue);
            group[word as usize] |= isa.scatter::<STRIDE>(bits >> place) << first;
        }
    }
    group
}
