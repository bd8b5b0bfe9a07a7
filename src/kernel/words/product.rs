//! Chooses between the classical products, our transform in complex doubles, and FLINT's transform or whole product.

use super::{InDoubles, IntegerFft, SmallPrime, Words, matrix};
use crate::kernel::complex::ComplexFft;
use crate::kernel::simd::vectorized;
use crate::kernel::{PolyKernel, Scratch, Shape, Transform, fixed, fork, mul_by_transform, slices::reaching, tail};
use crate::thresholds::words::{
    WORDS_COMPLEX_MIN_LEN, WORDS_DOUBLES_LEN, WORDS_DOUBLES_MIN_TERMS, WORDS_FFT_MIN_MATRIX_ENTRY, WORDS_ROWS_LENS,
    WORDS_THIN_LEN, WORDS_TOEPLITZ_LEN, flint_product_cost, flint_transform_cost,
};

/// Our transform, if it is the cheapest for this shape with that many factors to evaluate. `rival` is FLINT's.
fn complex(kernel: &Words, shape: Shape, factors: usize, rival: Option<&IntegerFft>) -> Option<ComplexFft> {
    let (fft, products) = (ComplexFft::new(kernel.backend(), kernel.widest?, shape)?, shape.rows * shape.columns);
    let other = match rival {
        Some(rival) => flint_transform_cost(rival.spectrum_words(), factors + shape.rows, products),
        None => products as f64 * flint_product_cost(kernel.flint.0.p(), shape.fixed_words, shape.input_words),
    };
    (fft.cost(factors, shape.rows, products) < other).then_some(fft)
}

/// The arithmetic in doubles, if that is the best for a factor of this length.
#[inline]
fn doubles(kernel: &Words, len: usize) -> Option<InDoubles> {
    kernel.doubles(len).filter(|doubles| len <= WORDS_DOUBLES_LEN[usize::from(doubles.has_limbs())])
}

/// Whether such a factor is multiplied in narrow lanes.
fn is_narrow(kernel: &Words, len: usize) -> bool {
    let fits = |prime: SmallPrime| if kernel.simd.is_some() { prime.fits::<u16>(len) } else { prime.fits::<u32>(len) };
    len <= WORDS_TOEPLITZ_LEN && kernel.small.is_some_and(fits)
}

/// A transform for fixed factors, if it beats products one by one.
pub(super) fn transform(kernel: &Words, shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> {
    let (len, is_single) = (shape.fixed_words.min(shape.input_words), shape.rows * shape.columns == 1);
    if len < WORDS_FFT_MIN_MATRIX_ENTRY || is_single && (is_narrow(kernel, len) || doubles(kernel, len).is_some()) {
        return None;
    }
    let rival =
        (!is_single || len > WORDS_TOEPLITZ_LEN).then(|| IntegerFft::new(kernel.backend(), shape, fixed)).flatten();
    match complex(kernel, shape, shape.columns, rival.as_ref()) {
        Some(fft) => Some(Box::new(fft)),
        None => rival.map(|fft| Box::new(fft) as _),
    }
}

/// The coefficients of a·b from `start` up.
pub(super) fn mul_range(kernel: &Words, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let Some(([a, b], start)) = reaching(a, b, start, out.len()) else { return out.fill(0) };
    match (kernel.small, doubles(kernel, b.len())) {
        (Some(prime), _) if b.len() <= WORDS_THIN_LEN && prime.fits::<u32>(b.len()) => {
            return vectorized!(prime.mul_thin(out, a, b, start));
        }
        (Some(prime), _) if is_narrow(kernel, b.len()) => return matrix::mul_toeplitz(prime, out, a, b, start),
        (_, Some(doubles)) if a.len() * b.len() >= WORDS_DOUBLES_MIN_TERMS => {
            return doubles.mul_toeplitz(out, a, b, start);
        }
        _ if b.len() <= WORDS_ROWS_LENS[0] && a.len() >= WORDS_ROWS_LENS[1] => {
            out.fill(0);
            for (shift, &c) in b.iter().enumerate() {
                let first = shift.saturating_sub(start).min(out.len());
                kernel.add_multiple(&mut out[first..], tail(a, start.saturating_sub(shift)), c);
            }
            return;
        }
        _ if b.len() < WORDS_COMPLEX_MIN_LEN => return kernel.flint.mul_range(out, a, b, start),
        _ => {}
    }
    if let Some(block) = fixed::block_for(a, b)
        && complex(kernel, Shape::of_product(block, b.len()), 1, None).is_some()
    {
        return fixed::mul_by_blocks(kernel.backend(), out, a, b, start, block);
    }
    let rival = kernel.small.filter(|_| b.len() > WORDS_TOEPLITZ_LEN);
    let rival = rival.and_then(|_| IntegerFft::new(kernel.backend(), Shape::of_product(a.len(), b.len()), b));
    let shape = Shape::of_range(kernel.backend(), a.len(), b.len(), start..start + out.len());
    match (complex(kernel, shape, 2, rival.as_ref()), rival) {
        (Some(fft), _) => mul_by_transform(&fft, out, a, b, start, &[]),
        (None, Some(fft)) => mul_by_transform(&fft, out, a, b, start, &[]),
        (None, None) => mul_by_flint(kernel, out, a, b, start),
    }
}

/// FLINT's product, for len(a) >= len(b). It cannot fork, so two threads take a half of a each.
fn mul_by_flint(kernel: &Words, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    if !fork::forks(fork::transform_bytes(b.len()) / 2) {
        return kernel.flint.mul_range(out, a, b, start);
    }
    let (low, high) = a.split_at(a.len() / 2);
    let first = low.len().saturating_sub(start).min(out.len());
    let mut upper = Scratch::dirty(out.len() - first);
    fork::join(
        fork::transform_bytes(low.len()),
        || kernel.flint.mul_range(out, low, b, start),
        || kernel.flint.mul_range(&mut upper, high, b, start.saturating_sub(low.len())),
    );
    kernel.add(&mut out[first..], &upper);
}
