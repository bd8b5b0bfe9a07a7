//! Taylor expansion at X^p - X, and the translation X → X + c, both digit by digit in base p.

use super::{Flint, simd::vectorized};
use crate::kernel::taylor::{by_digits, divisions, runs, shift_blocks};
use crate::kernel::{PolyKernel, Scratch};
use crate::thresholds::FLINT_TRANSLATE_BY_BLOCKS_PRIME;

/// Runs shorter than this are not worth a vector loop.
const SHORT_RUN: usize = 8;

/// Expands a in place, or with `EXPAND` false undoes that.
pub(super) fn taylor<const EXPAND: bool>(kernel: &Flint, a: &mut [u64]) {
    by_digits::<_, EXPAND>(a, kernel.nmod.p() as usize, 1, &|a, unit| divide::<EXPAND>(kernel, a, unit));
}

fn divide<const EXPAND: bool>(kernel: &Flint, a: &mut [u64], unit: usize) {
    let (nmod, p) = (kernel.nmod, kernel.nmod.p() as usize);
    match kernel.small {
        Some(small) => vectorized!(divide_with::<EXPAND>(a, p, unit, |a, b| {
            small.correct(if EXPAND { a.wrapping_add(b) } else { a.wrapping_add(small.p.into()).wrapping_sub(b) })
        })),
        None => divide_with::<EXPAND>(a, p, unit, |a, b| if EXPAND { nmod.add(a, b) } else { nmod.sub(a, b) }),
    }
}

#[inline(always)]
fn divide_with<const EXPAND: bool>(a: &mut [u64], p: usize, unit: usize, combine: impl Fn(u64, u64) -> u64) {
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

/// a(X + c). As (X + c)^b = X^b + c for b a power of p, each digit of the degree shifts apart.
pub(super) fn translate(kernel: &Flint, a: &mut [u64], c: u64) {
    let p = usize::try_from(kernel.nmod.p()).unwrap_or(usize::MAX);
    let mut unit = 1;
    while unit < a.len() {
        for block in a.chunks_mut(unit.saturating_mul(p)) {
            if unit >= SHORT_RUN && p <= FLINT_TRANSLATE_BY_BLOCKS_PRIME {
                shift_blocks(block, unit, |low, high| kernel.add_multiple(low, high, c));
            } else if let Some(small) = kernel.small.filter(|_| p < SHORT_RUN) {
                for first in (0..block.len() / unit).rev() {
                    for i in first * unit..block.len() - unit {
                        block[i] = small.reduce(block[i] + c * block[i + unit]);
                    }
                }
            } else {
                shift_columns(kernel, block, unit, c);
            }
        }
        unit = unit.saturating_mul(p);
    }
}

/// FLINT's Taylor shift on each residue class of the degree.
fn shift_columns(kernel: &Flint, block: &mut [u64], unit: usize, c: u64) {
    let mut column = Scratch::dirty(block.len().div_ceil(unit));
    for first in 0..unit.min(block.len()) {
        let column = &mut column[..(block.len() - first).div_ceil(unit)];
        column.iter_mut().zip(block[first..].iter().step_by(unit)).for_each(|(out, &entry)| *out = entry);
        kernel.nmod.taylor_shift(column, c);
        block[first..].iter_mut().step_by(unit).zip(column).for_each(|(out, entry)| *out = *entry);
    }
}
