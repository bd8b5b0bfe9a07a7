//! The Taylor expansion and the translation on bytes. The digits of the degree whose runs are short
//! are taken in the lanes, where each run is 32 times as long.

use super::lanes::with_lanes;
use super::transpose::{from_lanes, to_lanes};
use super::{Bytes, lines_mut};
use crate::kernel::Scratch;
use crate::kernel::simd::LINE;
use crate::kernel::taylor::{by_digits, divisions, runs, shift_blocks};

/// Runs up to this length go to the lanes.
const SHORT_RUN: usize = 24;

/// Calls `work` on the blocks of `len` bytes, 32 at a time and transposed.
fn in_lanes(kernel: &Bytes, a: &mut [u8], len: usize, work: impl Fn(&mut [u8])) {
    let len = len.min(a.len());
    let mut storage = Scratch::dirty(4 * len);
    let lines = lines_mut(&mut storage);
    for first in (0..a.len()).step_by(LINE * len) {
        let rows = &mut a[first..];
        to_lanes(kernel, lines, rows);
        work(lines.as_flattened_mut());
        let end = rows.len().min(LINE * len);
        from_lanes(kernel, &mut rows[..end], lines);
    }
}

/// The powers of p below `len` whose multiples by `factor` are short runs.
fn short_units(p: usize, factor: usize, len: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
    (0..3).map(move |level| p.pow(level)).filter(move |unit| unit * factor <= SHORT_RUN && *unit < len)
}

/// Expands a in place, or with `EXPAND` false undoes that.
pub(super) fn taylor<const EXPAND: bool>(kernel: &Bytes, a: &mut [u8]) {
    let p = kernel.nmod.p() as usize;
    let divide = |a: &mut [u8], unit: usize| {
        with_lanes!(kernel, lanes => {
            for span in divisions::<EXPAND>(a.len(), p, unit) {
                let span = &mut a[span];
                for first in runs::<EXPAND>(span.len(), (p - 1) * unit) {
                    let (low, high) = span[first..].split_at_mut((p - 1) * unit);
                    if EXPAND { lanes.add_run(low, high) } else { lanes.sub_run(low, high) }
                }
            }
        });
    };
    let units = short_units(p, p - 1, a.len().div_ceil(p));
    let least = units.clone().next_back().map_or(1, |unit| p * unit);
    let short = |a: &mut [u8]| {
        in_lanes(kernel, a, p * least, |lanes| {
            let divide = |unit: usize| divide(lanes, LINE * unit);
            if EXPAND { units.clone().rev().for_each(divide) } else { units.clone().for_each(divide) }
        });
    };
    if !EXPAND && least > 1 {
        short(a);
    }
    by_digits::<_, EXPAND>(a, p, least, &divide);
    if EXPAND && least > 1 {
        short(a);
    }
}

/// a(X + c).
pub(super) fn translate(kernel: &Bytes, a: &mut [u8], c: u8) {
    let p = kernel.nmod.p() as usize;
    let shift = |a: &mut [u8], unit: usize| {
        with_lanes!(kernel, lanes => {
            for block in a.chunks_mut(unit * p) {
                shift_blocks(
                    block,
                    unit,
                    #[inline(always)]
                    |low, high| match c {
                        1 => lanes.add_run(low, high),
                        _ => lanes.combine_run(low, high, [1, c]),
                    },
                );
            }
        });
    };
    let units = short_units(p, 1, a.len());
    let Some(mut unit) = units.clone().next_back().map(|unit| p * unit) else { return };
    in_lanes(kernel, a, unit, |lanes| units.clone().for_each(|unit| shift(lanes, LINE * unit)));
    while unit < a.len() {
        shift(a, unit);
        unit *= p;
    }
}
