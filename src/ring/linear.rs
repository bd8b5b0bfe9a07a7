//! Linear algebra over F_p.

use crate::kernel::{Backend, LinearMap};

/// The matrix of a linear map on `dimension` coefficients, given as `map(out, input)`.
pub(crate) fn matrix_of(kernel: Backend, dimension: usize, map: impl Fn(&mut [u64], &[u64])) -> Box<dyn LinearMap> {
    let words = kernel.words(dimension);
    let mut columns = vec![0; dimension * words];
    for (j, column) in columns.chunks_mut(words).enumerate() {
        map(column, &kernel.monomial(j, dimension));
    }
    kernel.matrix(&columns, dimension)
}

/// For the square matrix A with these columns: a map that sends each y in its image to an x with
/// A·x = y, and the rank of A. Gauss-Jordan elimination on the columns of A over those of I.
pub(crate) fn right_inverse(kernel: Backend, columns: &[u64], dimension: usize) -> (Box<dyn LinearMap>, usize) {
    let (nmod, words) = (kernel.nmod(), kernel.words(dimension));
    let mut pairs = vec![0; dimension * 2 * words];
    for (j, (pair, column)) in pairs.chunks_mut(2 * words).zip(columns.chunks(words)).enumerate() {
        pair[..words].copy_from_slice(column);
        kernel.set(&mut pair[words..], j, 1);
    }
    let mut pivots = Vec::new();
    for j in 0..dimension {
        let (before, rest) = pairs.split_at_mut(2 * words * j);
        let (pivot, after) = rest.split_at_mut(2 * words);
        let Some(row) = kernel.len(&pivot[..words]).checked_sub(1) else { continue };
        kernel.scale(pivot, nmod.inv(kernel.get(pivot, row)));
        let pivot = &pivot[..words + kernel.words(j + 1)];
        for other in before.chunks_exact_mut(2 * words).chain(after.chunks_exact_mut(2 * words)) {
            match kernel.get(other, row) {
                0 => {}
                entry => kernel.add_multiple(other, pivot, nmod.neg(entry)),
            }
        }
        pivots.push((row, j));
    }
    let mut inverse = vec![0; dimension * words];
    for &(row, j) in &pivots {
        inverse[row * words..][..words].copy_from_slice(&pairs[(2 * j + 1) * words..][..words]);
    }
    (kernel.matrix(&inverse, dimension), pivots.len())
}
