//! The inverse of a power series.

use super::{Backend, Scratch};

/// The first `words` words of 1/a, by Newton's iteration: g gains the terms of -g·(a·g - 1). `short` gives up to `least` words.
pub(super) fn by_newton(
    kernel: Backend,
    a: &[u64],
    words: usize,
    least: usize,
    short: &dyn Fn(usize) -> Vec<u64>,
) -> Vec<u64> {
    if words <= least {
        return short(words);
    }
    let mut inverse = by_newton(kernel, a, words.div_ceil(2), least, short);
    let (half, mut error) = (inverse.len(), Scratch::dirty(words / 2));
    kernel.mul_range(&mut error, a, &inverse, half);
    kernel.negate(&mut error);
    inverse.resize(words, 0);
    let (low, high) = inverse.split_at_mut(half);
    kernel.mul_range(high, low, &error, 0);
    inverse
}
