//! Taylor expansion at X^p - X, and the translation X → X + c, both digit by digit in base p.

use super::{Flint, simd::vectorized};
use crate::kernel::{PolyKernel, Scratch};
use crate::thresholds::FLINT_TRANSLATE_BY_BLOCKS_PRIME;

/// Blocks up to this length stay in cache, and are taken pass by pass.
const CACHED_WORDS: usize = 4096;
/// Runs shorter than this are not worth a vector loop.
const SHORT_RUN: usize = 8;

/// Expands a in place, or with `EXPAND` false undoes that.
///
/// (X^p - X)^b = X^(pb) - X^b for b a power of p. Repeated division by it cuts a block of p²·b
/// coefficients into p digits, which are then expanded with b/p.
pub(super) fn taylor<const EXPAND: bool>(kernel: &Flint, a: &mut [u64]) {
    let p = kernel.nmod.p() as usize;
    if a.len() <= p {
        return;
    }
    let levels = (a.len() - 1).ilog(p);
    if a.len() <= CACHED_WORDS {
        for level in 0..levels {
            divide::<EXPAND>(kernel, a, p.pow(if EXPAND { levels - 1 - level } else { level }));
        }
        return;
    }
    let unit = p.pow(levels - 1);
    if EXPAND {
        divide::<EXPAND>(kernel, a, unit);
    }
    a.chunks_mut(p * unit).for_each(|digit| taylor::<EXPAND>(kernel, digit));
    if !EXPAND {
        divide::<EXPAND>(kernel, a, unit);
    }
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

/// Each division by X^(pb) - X^b adds every coefficient of the quotient (p - 1)·b places lower.
#[inline(always)]
fn divide_with<const EXPAND: bool>(a: &mut [u64], p: usize, unit: usize, combine: impl Fn(u64, u64) -> u64) {
    let (digit, run) = (p * unit, (p - 1) * unit);
    for block in a.chunks_mut(digit.saturating_mul(p)) {
        let divisions = (block.len() - 1) / digit;
        for division in 0..divisions {
            let first = if EXPAND { division + 1 } else { divisions - division } * digit;
            let span = &mut block[first - run..];
            if run < SHORT_RUN {
                for step in run..span.len() {
                    let i = if EXPAND { span.len() - 1 + run - step } else { step };
                    span[i - run] = combine(span[i - run], span[i]);
                }
                continue;
            }
            let runs = (span.len() - 1) / run;
            for step in 0..runs {
                let (low, high) = span[if EXPAND { runs - 1 - step } else { step } * run..].split_at_mut(run);
                low.iter_mut().zip(high.iter()).for_each(|(low, &high)| *low = combine(*low, high));
            }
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
                shift_blocks(kernel, block, unit, c);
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

/// Horner's Taylor shift, with `unit` coefficients for each of its scalars.
fn shift_blocks(kernel: &Flint, block: &mut [u64], unit: usize, c: u64) {
    let steps = (block.len() - 1) / unit;
    for first in (0..steps).rev() {
        for i in first..steps {
            let (low, high) = block[i * unit..].split_at_mut(unit);
            kernel.add_multiple(low, high, c);
        }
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
