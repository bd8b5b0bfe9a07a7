//! Chooses between the classical product, Schönhage's transform, that in complex doubles, and FLINT's.
//!
//! Karatsuba's and Toom's products have no range of their own: their sums cost what they save, up to where the transform wins.

use super::negacyclic::Negacyclic;
use super::transform::{Pieces, powers};
use super::{Bytes, toeplitz};
use crate::kernel::words::IntegerFft;
use crate::kernel::{Backend, Shape, Transform, complex::ComplexFft, fixed, mul_by_transform, slices::reaching};
use crate::thresholds::words::flint_transform_cost;
use crate::thresholds::{
    BYTES_CLASSICAL_WORDS, BYTES_COMPLEX_WEIGHT, BYTES_COMPLEX_WORDS, BYTES_LEAST_PIECE, BYTES_PAIRED_WORDS,
    BYTES_UNPAIRED_CLASSICAL_WORDS, bytes_classical_cost, bytes_lane_product_cost, bytes_row_product_cost,
    bytes_transform_cost,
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

/// Up to this many words in the shorter factor, a product is classical with no look at the costs.
fn classical_words(kernel: &Bytes) -> usize {
    if kernel.paired_batch > 0 { BYTES_CLASSICAL_WORDS } else { BYTES_UNPAIRED_CLASSICAL_WORDS }
}

/// The transform in complex doubles, if with that many factors to evaluate it costs less than `rival`.
fn complex(kernel: &Bytes, shape: Shape, factors: usize, rival: f64) -> Option<ComplexFft> {
    let fft = ComplexFft::new(Backend::from(*kernel), kernel.widest, shape)?;
    let is_short = shape.wanted_words <= BYTES_COMPLEX_WORDS[usize::from(kernel.widest.words() > 4)];
    let cost = || fft.cost(factors, shape.rows, shape.rows * shape.columns) * BYTES_COMPLEX_WEIGHT;
    ((is_short || fft.density() > 1) && cost() < rival).then_some(fft)
}

/// A transform for fixed factors, if it beats classical products.
pub(super) fn transform(kernel: &Bytes, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
    let Shape { rows, columns, fixed_words, input_words, wanted_words } = shape;
    let (long, short) = (fixed_words.max(input_words), fixed_words.min(input_words));
    let (transforms, products) = (rows + columns, rows * columns);
    if short == 0 || products == 1 && short <= classical_words(kernel) {
        return None;
    }
    let classical = products as f64 * classical_cost(kernel, long, short, 0, wanted_words);
    let (len, ours) = plan(kernel, wanted_words.max(long), transforms, products);
    if let Some(fft) = complex(kernel, shape, columns, ours.min(classical)) {
        return Some(Box::new(fft));
    }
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
    if b.len() > classical_words(kernel) {
        let is_long = b.len() > BYTES_CLASSICAL_WORDS;
        if let Some(block) = fixed::block_for(a, b).filter(|_| is_long) {
            return fixed::mul_by_blocks(Backend::from(*kernel), out, a, b, start, block);
        }
        let (range, factors) = (start..start + out.len(), if std::ptr::eq(a, b) { 1 } else { 2 });
        let (len, ours) = if is_long { plan(kernel, a.len() + b.len(), factors + 1, 1) } else { (0, f64::INFINITY) };
        let classical = classical_cost(kernel, a.len(), b.len(), range.start, range.end);
        let shape = Shape::of_range(Backend::from(*kernel), a.len(), b.len(), range);
        if let Some(fft) = complex(kernel, shape, factors, ours.min(classical)) {
            return mul_by_transform(&fft, out, a, b, start, &[]);
        } else if ours < classical {
            return mul_by_transform(&Pieces::new(*kernel, len), out, a, b, start, &[]);
        }
    }
    toeplitz::mul_range(kernel, out, a, b, start);
}
