//! Chooses between the classical product, our transform and FLINT's.
//!
//! Karatsuba's and Toom's products have no range of their own: their sums cost what they save, up to where the transform wins.

use super::negacyclic::Negacyclic;
use super::transform::{Pieces, powers};
use super::{Bytes, toeplitz};
use crate::kernel::words::IntegerFft;
use crate::kernel::{Backend, Fixed, PolyKernel, Scratch, Shape, Transform, mul_by_transform, slices::reaching, tail};
use crate::thresholds::{
    BYTES_CLASSICAL_WORDS, BYTES_LEAST_PIECE, BYTES_PAIRED_WORDS, BYTES_UNBALANCED_RATIO, bytes_classical_cost,
    bytes_lane_product_cost, bytes_row_product_cost, bytes_transform_cost, flint_transform_cost,
};

/// The length of our cheapest transform that holds `words` words, and the cost of that many
/// transforms and pointwise products.
fn plan(kernel: &Bytes, words: usize, transforms: usize, products: usize) -> (usize, f64) {
    let piece_cost = |len: usize| {
        let Negacyclic { size, base, in_lanes, .. } = Negacyclic::new(kernel, len);
        let product = match in_lanes {
            true => bytes_lane_product_cost(size, base, kernel.term_cost(false)),
            false => bytes_row_product_cost(size, base, kernel.term_cost(base >= 8 * BYTES_PAIRED_WORDS)),
        };
        transforms as f64 * bytes_transform_cost(8 * words, len, size, in_lanes) + products as f64 * product
    };
    let top = (8 * words).next_power_of_two();
    let lens = (0..6).map(|finer| (8 * words).next_multiple_of((top >> finer).max(BYTES_LEAST_PIECE)));
    let costs = lens.map(|len| (len, powers(len).map(piece_cost).sum::<f64>()));
    costs.fold((0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}

/// The cost of the words below `end` of a classical product, from `start` up.
fn classical_cost(kernel: &Bytes, a_words: usize, b_words: usize, start: usize, end: usize) -> f64 {
    let triangle = |side: usize| (side as f64).powi(2) / 2.0;
    let below = |k: usize| {
        let k = k.min(a_words + b_words);
        triangle(k) - triangle(k.saturating_sub(a_words)) - triangle(k.saturating_sub(b_words))
    };
    let outputs = end.min(a_words + b_words).saturating_sub(start);
    bytes_classical_cost(
        (64.0 * (below(end) - below(start))) as usize,
        8 * outputs,
        kernel.term_cost(b_words >= BYTES_PAIRED_WORDS),
    )
}

/// A transform for fixed factors, if it beats classical products.
pub(super) fn transform(kernel: &Bytes, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
    let Shape { rows, columns, fixed_words, input_words, wanted_words } = shape;
    let (long, short) = (fixed_words.max(input_words), fixed_words.min(input_words));
    let (transforms, products) = (rows + columns, rows * columns);
    if short == 0 || products == 1 && short <= BYTES_CLASSICAL_WORDS {
        return None;
    }
    let classical = products as f64 * classical_cost(kernel, long, short, 0, wanted_words);
    let (len, ours) = plan(kernel, wanted_words.max(long), transforms, products);
    // FLINT's spectra take longer to reach and less to multiply, which pays in a large matrix.
    if products > 1
        && let Some(fft) = IntegerFft::new(Backend::from(*kernel), shape, fixed)
        && flint_transform_cost(fft.spectrum_words(), transforms, products) < ours.min(classical)
    {
        return Some(Box::new(fft));
    }
    (ours < classical).then(|| Box::new(Pieces::new(*kernel, len)) as _)
}

/// The words of a·b from `start` up.
pub(super) fn mul_range(kernel: &Bytes, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let Some(([a, b], start)) = reaching(a, b, start, out.len()) else { return out.fill(0) };
    if b.len() > BYTES_CLASSICAL_WORDS {
        let block = (BYTES_UNBALANCED_RATIO * b.len()).next_power_of_two() - b.len();
        if a.len() > 2 * block {
            return mul_by_blocks(kernel, out, a, b, start, block);
        }
        let (len, cost) = plan(kernel, a.len() + b.len(), if std::ptr::eq(a, b) { 2 } else { 3 }, 1);
        if cost < classical_cost(kernel, a.len(), b.len(), start, start + out.len()) {
            return mul_by_transform(&Pieces::new(*kernel, len), out, a, b, start, &[]);
        }
    }
    toeplitz::mul_range(kernel, out, a, b, start);
}

/// The same with a cut into blocks of that many words, and b transformed once.
fn mul_by_blocks(kernel: &Bytes, out: &mut [u64], a: &[u64], b: &[u64], start: usize, block: usize) {
    let (factor, mut product) = (Fixed::new(Backend::from(*kernel), b, block), Scratch::dirty(block + b.len()));
    out.fill(0);
    for (first, part) in (0_usize..).step_by(block).zip(a.chunks(block)) {
        factor.mul_range(&mut product, part, 0);
        let out = out.get_mut(first.saturating_sub(start)..).unwrap_or_default();
        kernel.add(out, tail(&product, start.saturating_sub(first)));
    }
}

/// The first `words` words of 1/a, by Newton's iteration: g gains the terms of -g·(a·g - 1).
pub(super) fn inverse_series(kernel: &Bytes, a: &[u64], words: usize) -> Vec<u64> {
    let backend = Backend::from(*kernel);
    if words <= 1 {
        let mut inverse = [0; 8];
        kernel.nmod.inverse_series(&mut inverse, &backend.unpack(a, 8));
        return backend.pack(&inverse[..8 * words]);
    }
    let mut inverse = inverse_series(kernel, a, words.div_ceil(2));
    let (half, mut error) = (inverse.len(), Scratch::dirty(words / 2));
    mul_range(kernel, &mut error, a, &inverse, half);
    backend.negate(&mut error);
    inverse.resize(words, 0);
    let (low, high) = inverse.split_at_mut(half);
    mul_range(kernel, high, low, &error, 0);
    inverse
}
