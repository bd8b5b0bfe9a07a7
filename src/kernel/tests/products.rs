//! Products, transforms and matrices.

use super::{PRIMES, both_cases, cases};
use crate::kernel::{FixedMatrix, Kernel, Shape, mul_by_transform, tail};
use rand::RngExt;

#[test]
fn products_at_every_size() {
    let mut sizes: Vec<_> =
        (0..=70).flat_map(|a| [(a, a), (a, 1 + a / 2), (a, 2), (a, 3), (a, 5), (3 * a, a)]).collect();
    sizes.extend([100, 101, 256, 500, 1024, 1025, 2048].map(|words| (words, words)));
    sizes.extend([(127, 129), (66, 64), (260, 257), (1100, 1090), (2300, 2200), (4100, 4097), (4140, 4096)]);
    sizes.extend([(2500, 19), (2500, 38), (6250, 188), (1125, 125), (9000, 600), (3000, 1300), (5000, 130)]);
    for mut case in cases(PRIMES) {
        let kernel = case.kernel;
        for &(a, b) in &sizes {
            let [a, b] = [a, b].map(|words| case.draw_words(words));
            let (x, y, expected) = (case.pack(&a), case.pack(&b), case.product(&a, &b));
            case.assert(&kernel.product(&x, &y), &expected, (x.len(), y.len()));
            case.assert(&kernel.product(&y, &y), &case.product(&b, &b), y.len());
            let random = (case.rng.random_range(0..=x.len() + y.len() + 1), case.rng.random_range(0..=x.len() + 2));
            for (start, len) in [random, (5, x.len()), (x.len(), 7)] {
                let (mut range, expected) = (vec![1; len], tail(&expected, kernel.span(start)));
                kernel.mul_range(&mut range, &x, &y, start);
                case.assert(&range, &expected[..kernel.span(len).min(expected.len())], (x.len(), y.len(), start, len));
            }
        }
    }
}

/// From 2^22 coefficients, the products in the lanes of bytes take two levels.
#[test]
fn the_longest_products() {
    for (p, lens) in [(2, &[8192 << 6, 16400 << 6, 33000 << 6, 70000 << 6][..]), (5, &[1 << 21])] {
        let mut case = cases([p]).next().unwrap();
        for &len in lens {
            let [a, b] = [len; 2].map(|len| case.draw(len));
            case.assert(&case.kernel.product(&case.pack(&a), &case.pack(&b)), &case.product(&a, &b), len);
        }
    }
}

/// Each prime has its own number of terms between reductions.
#[test]
fn sums_do_not_overflow_for_any_small_prime() {
    for mut case in both_cases(3..132).filter(|case| case.kernel.kernel() != Kernel::FlintOnly) {
        let (kernel, terms) = (case.kernel, (140_000 / (case.kernel.p() - 1).pow(2)) as usize + 70);
        for len in [7, 16, 33, 190, 700, 5000] {
            let (a, b) = (case.draw(len), case.draw(len));
            case.assert(&kernel.product(&case.pack(&a), &case.pack(&b)), &case.product(&a, &b), len);
        }
        let (a, b) = (case.draw(32 * terms), case.draw(32 * terms));
        let (x, y) = (case.pack(&a), case.pack(&b));
        assert_eq!(kernel.dot(&x, &y), case.reference.dot(&a, &b));

        let (mut out, len) = (kernel.zeros(8), terms / 8 * 8);
        kernel.mul_range(&mut out, &x[..kernel.words(len)], &y[..kernel.words(len)], kernel.words(len - 8));
        case.assert(&out, &case.product(&a[..len], &b[..len])[len - 8..len], len);

        kernel.matrix(&x[..kernel.words(8 * terms)], 8).apply(&mut out, &y);
        let row = |i: usize| case.reference.dot(&a[i..8 * terms].iter().step_by(8).copied().collect::<Vec<_>>(), &b);
        case.assert(&out, &(0..8).map(row).collect::<Vec<_>>(), terms);
    }
}

/// Constant factors ±⌊p/2⌋ reach the bounds of the fields of a pair. The longest take more than 15 batches.
#[test]
fn extreme_coefficients_do_not_overflow_a_pair() {
    for case in cases([3, 5, 7, 11, 13]).filter(|case| !case.kernel.runs_on_flint()) {
        let (kernel, p) = (case.kernel, case.kernel.p());
        for (len, other) in [64, 700, 2100, 16_000].into_iter().flat_map(|len| [(len, p / 2), (len, p / 2 + 1)]) {
            let expected: Vec<_> = (1..2 * len).map(|i| i.min(2 * len - i) % p * (p / 2) % p * other % p).collect();
            let ([a, b], mut middle) = ([p / 2, other].map(|c| case.pack(&vec![c; len as usize])), [0; 3]);
            case.assert(&kernel.product(&a, &b), &expected, len);
            kernel.mul_range(&mut middle, &a, &b, a.len() - 1);
            case.assert(&middle, &expected[kernel.span(a.len() - 1)..][..24], len);
        }
    }
}

/// Constant factors ±⌊p/2⌋ reach the bounds that the integer FFT relies on.
#[test]
fn extreme_coefficients_do_not_overflow_a_transform() {
    for (p, lens) in [(3, [64_700, 65_200]), (5, [16_100, 16_300]), (31, [286, 290]), (32749, [2_020_000, 2_030_000])] {
        for case in cases([p]).filter(|case| case.kernel.kernel() != Kernel::FlintOnly) {
            for (len, other) in lens.into_iter().flat_map(|len| [(len, p / 2), (len, p / 2 + 1)]) {
                let expected: Vec<_> = (1..2 * len).map(|i| i.min(2 * len - i) % p * (p / 2) % p * other % p).collect();
                let [a, b] = [p / 2, other].map(|c| case.pack(&vec![c; len as usize]));
                case.assert(&case.kernel.product(&a, &b), &expected, len);
            }
        }
    }
}

/// A factor of half the greatest weight still shares doubles at twice the length. Its non-zero
/// terms come in pairs, or all have one parity.
#[test]
fn light_factors_do_not_overflow_a_transform() {
    for case in cases([13]) {
        for len in [3580, 3600, 3640, 5000] {
            for pattern in [[6, 6, 0, 0], [0, 6, 0, 6], [7, 0, 7, 0], [0, 0, 0, 7]] {
                let (a, b) = (vec![6; len + 1], pattern.repeat(len / 4));
                case.assert(
                    &case.kernel.product(&case.pack(&a), &case.pack(&b)),
                    &case.product(&a, &b),
                    (len, pattern),
                );
            }
        }
    }
}

/// Each power of two alone, and some sums of them.
#[test]
fn transforms_with_and_without_overflow() {
    let mut tested = 0;
    for mut case in both_cases([2, 3, 127]) {
        let kernel = case.kernel;
        for words in (4..=13).map(|bits| 1 << bits).chain([48, 80, 112, 240, 5 << 7, 45 << 7]) {
            // A few columns make a transform pay even at the shortest lengths.
            let shape = Shape { rows: 3, columns: 3, fixed_words: words, input_words: words, wanted_words: words };
            let Some(transform) = kernel.transform(shape, &[]) else { continue };
            for (a, b) in [(words / 2, words / 2), (words - 1, 1), (words, words), (words - 3, words / 2)] {
                let (a, b, mut out) = (case.draw_words(a), case.draw_words(b), vec![1; words]);
                let expected = case.product(&a, &b);
                let overflow = case.pack(tail(&expected, kernel.span(transform.capacity())));
                mul_by_transform(&*transform, &mut out, &case.pack(&a), &case.pack(&b), 0, &overflow);
                case.assert(&out, &expected[..kernel.span(words)], (words, a.len(), b.len()));
                tested += 1;
            }
        }
    }
    assert!(tested > 0);
}

#[test]
fn fixed_matrices() {
    let shapes = [(2, 5, 1, 1), (3, 9, 2, 2), (2, 20, 7, 5), (3, 2, 40, 33), (2, 2, 300, 300), (3, 2, 683, 341)];
    for mut case in both_cases(PRIMES) {
        let kernel = case.kernel;
        for (rows, columns, entry, input) in shapes.into_iter().chain([(5, 4, 100, 100), (25, 24, 12, 12)]) {
            let (entries, inputs) = (case.draw_words(rows * columns * entry), case.draw_words(columns * input));
            let outputs =
                FixedMatrix::new(kernel, case.pack(&entries), columns, entry, input).apply(&case.pack(&inputs));
            for (out, row) in outputs.chunks(entry + input).zip(entries.chunks(kernel.span(columns * entry))) {
                let mut sum = vec![0; kernel.span(entry + input)];
                for (a, b) in row.chunks(kernel.span(entry)).zip(inputs.chunks(kernel.span(input))) {
                    case.reference.add(&mut sum, &case.product(a, b));
                }
                case.assert(out, &sum, (rows, columns, entry, input));
            }
        }
    }
}

#[test]
fn matrices_are_sums_of_columns() {
    for mut case in both_cases(PRIMES) {
        for (rows, count) in [(1, 1), (33, 6), (70, 130), (300, 7)] {
            let columns: Vec<_> = (0..count).map(|_| case.draw(rows)).collect();
            let (input, mut expected) = (case.draw(count), vec![0; rows]);
            columns.iter().zip(&input).for_each(|(column, &c)| case.reference.add_multiple(&mut expected, column, c));
            let packed: Vec<_> = columns.iter().flat_map(|column| case.pack(column)).collect();
            let mut out = vec![1; case.kernel.words(rows)];
            case.kernel.matrix(&packed, rows).apply(&mut out, &case.pack(&input));
            case.assert(&out, &expected, (rows, count));
        }
    }
}
