//! Linear algebra over F_p.

use crate::kernel::{Backend, LinearMap};
use crate::thresholds::small_fields::MASKED_ELIMINATION_WORDS;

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
        for others in [before, after].map(|others| others.chunks_exact_mut(2 * words)) {
            if nmod.p() == 2 && words <= MASKED_ELIMINATION_WORDS {
                for other in others {
                    let mask = kernel.get(other, row).wrapping_neg();
                    other.iter_mut().zip(pivot).for_each(|(word, pivot)| *word ^= pivot & mask);
                }
                continue;
            }
            for other in others {
                match kernel.get(other, row) {
                    0 => {}
                    entry => kernel.add_multiple(other, pivot, nmod.neg(entry)),
                }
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

#[test]
fn a_right_inverse_finds_a_preimage_of_each_column() {
    use crate::kernel::tests::kernels;
    use rand::{RngExt, SeedableRng, rngs::StdRng};
    let mut rng = StdRng::seed_from_u64(1);
    for kernel in kernels([2, 7]) {
        let most = kernel.span(MASKED_ELIMINATION_WORDS);
        for dimension in [3, most, most + 1] {
            let words = kernel.words(dimension);
            let mut column = || kernel.pack(&Vec::from_iter((0..dimension).map(|_| rng.random_range(0..kernel.p()))));
            let mut columns = Vec::from_iter((1..dimension).flat_map(|_| column()));
            columns.extend_from_within(..words);
            let ((inverse, rank), matrix) =
                (right_inverse(kernel, &columns, dimension), kernel.matrix(&columns, dimension));
            assert!(rank < dimension);
            for column in columns.chunks(words) {
                let (mut preimage, mut image) = (vec![0; words], vec![0; words]);
                inverse.apply(&mut preimage, column);
                matrix.apply(&mut image, &preimage);
                assert_eq!(image, column, "{kernel:?}, {dimension}");
            }
        }
    }
}
