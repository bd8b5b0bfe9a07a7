//! Products by evaluation and interpolation.

use super::{Backend, Scratch, fork};
use std::ops::Range;

/// A matrix of fixed factors applied to a vector of factors, with lengths in words.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub rows: usize,
    pub columns: usize,
    pub fixed_words: usize,
    pub input_words: usize,
    /// The low words of each result that are wanted; the caller can supply any others.
    pub wanted_words: usize,
}

impl Shape {
    /// That of one whole product.
    pub(super) fn of_product(input_words: usize, fixed_words: usize) -> Self {
        Self { rows: 1, columns: 1, fixed_words, input_words, wanted_words: fixed_words + input_words }
    }

    /// That of some words of it, for a transform whose overflow wraps around to the words below them.
    pub(super) fn of_range(kernel: Backend, input_words: usize, fixed_words: usize, range: Range<usize>) -> Self {
        let whole = kernel.words(kernel.span(input_words + fixed_words) - 1);
        let wanted_words = range.end.min(whole).max(whole.saturating_sub(range.start));
        Self { wanted_words, ..Self::of_product(input_words, fixed_words) }
    }
}

/// An evaluation and interpolation scheme of one size.
pub(crate) trait Transform: Send + Sync {
    /// The most words of a factor, and the words of a product that `backward` recovers.
    fn capacity(&self) -> usize;
    /// The words of a spectrum.
    fn spectrum_words(&self) -> usize;
    /// The words of the aligned buffer that a transform works in; the spectrum is its start.
    fn buffer_words(&self) -> usize;
    /// Evaluates a.
    fn forward(&self, buffer: &mut [u64], a: &[u64]);
    /// Multiplies a spectrum by another, or by itself.
    fn mul(&self, buffer: &mut [u64], other: Option<&[u64]>);
    /// Σ x_i y_i pointwise, for buffers `xs` and spectra `ys` laid end to end.
    fn dot(&self, buffer: &mut [u64], xs: &[u64], ys: &[u64]);
    /// The words of a product from `start` up, given as `overflow` its words beyond the capacity.
    fn backward(&self, out: &mut [u64], buffer: &mut [u64], start: usize, overflow: &[u64]);
}

/// The words of a·b from `start` up, by one transform.
pub(super) fn mul_by_transform(
    transform: &dyn Transform,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
    overflow: &[u64],
) {
    let words = transform.buffer_words();
    let mut product = Scratch::dirty(words);
    if std::ptr::eq(a, b) {
        transform.forward(&mut product, a);
        transform.mul(&mut product, None);
    } else {
        let mut other = Scratch::dirty(words);
        fork::join(
            fork::transform_bytes(words),
            || transform.forward(&mut product, a),
            || transform.forward(&mut other, b),
        );
        transform.mul(&mut product, Some(&other));
    }
    transform.backward(out, &mut product, start, overflow);
}
