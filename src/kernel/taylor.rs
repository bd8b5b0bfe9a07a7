//! The order of the additions in a Taylor expansion at X^p - X and in a translation, for
//! coefficients of any type. Both go digit by digit of the degree in base p.
//!
//! (X^p - X)^b = X^(pb) - X^b for b a power of p, the *unit*. Repeated division by it cuts a block of
//! p²·b coefficients into p digits, which are then expanded with b/p. `EXPAND` false undoes that.

use super::{PolyKernel, Scratch};
use crate::thresholds::words::WORDS_TRANSLATE_BY_BLOCKS_PRIME;
use std::ops::Range;

/// Runs of fewer words than this are not worth a vector loop.
pub(super) const SHORT_RUN: usize = 8;

/// Blocks up to this many bytes stay in cache, and are taken pass by pass.
const CACHED_BYTES: usize = 1 << 15;

/// Calls `divide(blocks, unit)` for each unit from `least` up, in the order of an expansion.
pub(super) fn by_digits<T, const EXPAND: bool>(a: &mut [T], p: usize, least: usize, divide: &impl Fn(&mut [T], usize)) {
    if a.len() <= p.saturating_mul(least) {
        return;
    }
    let levels = ((a.len() - 1) / least).ilog(p);
    if size_of_val(a) <= CACHED_BYTES {
        return (0..levels).for_each(|level| divide(a, least * p.pow(if EXPAND { levels - 1 - level } else { level })));
    }
    let unit = least * p.pow(levels - 1);
    if EXPAND {
        divide(a, unit);
    }
    a.chunks_mut(p * unit).for_each(|digit| by_digits::<T, EXPAND>(digit, p, least, divide));
    if !EXPAND {
        divide(a, unit);
    }
}

/// What each division covers, among `len` coefficients. It adds every one of them, from the top,
/// (p - 1)·b places lower.
#[inline(always)]
pub(super) fn divisions<const EXPAND: bool>(len: usize, p: usize, unit: usize) -> impl Iterator<Item = Range<usize>> {
    let (digit, block) = (p * unit, (p * unit).saturating_mul(p));
    (0..len).step_by(block).flat_map(move |start| {
        let end = len.min(start.saturating_add(block));
        let count = if end - start == block { p - 1 } else { (end - start - 1) / digit };
        (0..count).map(move |i| start + if EXPAND { i } else { count - 1 - i } * digit + unit..end)
    })
}

/// Where each run of a division starts; the next run is added to it.
#[inline(always)]
pub(super) fn runs<const EXPAND: bool>(len: usize, run: usize) -> impl Iterator<Item = usize> {
    let count = (len - 1) / run;
    (0..count).map(move |i| if EXPAND { count - 1 - i } else { i } * run)
}

/// Horner's Taylor shift with `unit` coefficients for each scalar, as (X + c)^b = X^b + c.
/// `add_multiple(low, high)` adds c·high to low.
#[inline(always)]
pub(super) fn shift_blocks<T>(block: &mut [T], unit: usize, add_multiple: impl Fn(&mut [T], &[T])) {
    let steps = (block.len() - 1) / unit;
    for first in (0..steps).rev() {
        for i in first..steps {
            let (low, high) = block[i * unit..].split_at_mut(unit);
            add_multiple(low, high);
        }
    }
}

/// The divisions for one unit, on one coefficient a word. `combine` is the sum, or the difference to undo them.
#[inline(always)]
pub(super) fn divide<const EXPAND: bool>(a: &mut [u64], p: usize, unit: usize, combine: impl Fn(u64, u64) -> u64) {
    let run = (p - 1) * unit;
    for span in divisions::<EXPAND>(a.len(), p, unit) {
        let span = &mut a[span];
        if run < SHORT_RUN {
            for step in run..span.len() {
                let i = if EXPAND { span.len() - 1 + run - step } else { step };
                span[i - run] = combine(span[i - run], span[i]);
            }
            continue;
        }
        for first in runs::<EXPAND>(span.len(), run) {
            let (low, high) = span[first..].split_at_mut(run);
            low.iter_mut().zip(high.iter()).for_each(|(low, &high)| *low = combine(*low, high));
        }
    }
}

/// a(X + c) on one coefficient a word: `shift(block, unit)` on each block of p units, for each unit.
#[inline(always)]
pub(super) fn translate(a: &mut [u64], p: u64, shift: impl Fn(&mut [u64], usize)) {
    let mut unit = 1;
    while unit < a.len() {
        let block = unit.saturating_mul(p as usize);
        a.chunks_mut(block).for_each(|block| shift(block, unit));
        unit = block;
    }
}

/// Such a shift: by whole units, or by FLINT's Taylor shift on each residue class of the degree.
pub(super) fn shift_words(kernel: &impl PolyKernel, block: &mut [u64], unit: usize, c: u64) {
    let nmod = kernel.backend().nmod();
    if unit >= SHORT_RUN && nmod.p() <= WORDS_TRANSLATE_BY_BLOCKS_PRIME as u64 {
        return shift_blocks(block, unit, |low, high| kernel.add_multiple(low, high, c));
    }
    let mut column = Scratch::dirty(block.len().div_ceil(unit));
    for first in 0..unit.min(block.len()) {
        let column = &mut column[..(block.len() - first).div_ceil(unit)];
        column.iter_mut().zip(block[first..].iter().step_by(unit)).for_each(|(out, &entry)| *out = entry);
        nmod.taylor_shift(column, c);
        block[first..].iter_mut().step_by(unit).zip(column).for_each(|(out, entry)| *out = *entry);
    }
}
