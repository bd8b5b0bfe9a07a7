//! The byte kernel against FLINT's plain routines. Coefficients are random
//! or all p - 1, which gives the greatest sums.

use super::{Bytes, Simd, transform::Pieces};
use crate::kernel::{Backend, Divider, FixedMatrix, Transform, mul_by_transform, tail, trimmed};
use faast_sys::{Nmod, NmodPoly};
use rand::{RngExt, SeedableRng, rngs::StdRng};

/// Calls `check(kernel, coefficients)`, where `coefficients(len)` draws a polynomial.
fn for_each_case(primes: impl IntoIterator<Item = u64>, check: impl Fn(Backend, &mut dyn FnMut(usize) -> Vec<u64>)) {
    let rng = &mut StdRng::seed_from_u64(1);
    for kernel in primes.into_iter().filter_map(Nmod::new).filter_map(Bytes::new).map(Backend::Bytes) {
        check(kernel, &mut |len| (0..len).map(|_| rng.random_range(0..kernel.p())).collect());
        check(kernel, &mut |len| vec![kernel.p() - 1; len]);
    }
}

fn product(kernel: Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    kernel.nmod().mul_range(&mut product, a, b, 0);
    product
}

fn remainder(kernel: Backend, a: &[u64], modulus: &[u64]) -> Vec<u64> {
    let mut remainder = vec![0; modulus.len() - 1];
    kernel.nmod().div_rem(&mut vec![0; a.len() - remainder.len()], &mut remainder, a, modulus);
    remainder
}

#[track_caller]
fn assert_same(kernel: Backend, actual: &[u64], expected: &[u64], case: impl std::fmt::Debug) {
    assert!(trimmed(actual) == trimmed(&kernel.pack(expected)), "p = {}, {case:?}", kernel.p());
}

#[test]
fn bytes_serve_the_odd_primes_below_128() {
    let serves = |p| Bytes::new(Nmod::new(p).unwrap()).is_some();
    let runs = super::Native::detect().is_some();
    assert_eq!([2, 3, 127, 131].map(serves), [false, runs, runs, false]);
}

/// Each prime has its own number of terms between reductions.
#[test]
fn sums_do_not_overflow_for_any_prime() {
    for_each_case(3..128, |kernel, draw| {
        let (nmod, terms) = (kernel.nmod(), (140_000 / (kernel.p() - 1).pow(2)) as usize + 70);
        for len in [7, 16, 33, 190, 700, 5000] {
            let (a, b) = (draw(len), draw(len));
            assert_same(kernel, &kernel.product(&kernel.pack(&a), &kernel.pack(&b)), &product(kernel, &a, &b), len);
        }
        let (a, b) = (draw(32 * terms), draw(32 * terms));
        let (x, y) = (kernel.pack(&a), kernel.pack(&b));
        assert_eq!(kernel.dot(&x, &y), nmod.dot(&a, &b));

        let (mut word, words) = ([0], terms / 8);
        let Backend::Bytes(bytes) = kernel else { unreachable!() };
        super::toeplitz::mul_range(&bytes, &mut word, &x[..words], &y[..words], words - 1);
        assert_same(kernel, &word, &product(kernel, &a[..8 * words], &b[..8 * words])[8 * words - 8..][..8], words);

        kernel.matrix(&x[..terms], 8).apply(&mut word, &y);
        let row = |i: usize| nmod.dot(&a[i..8 * terms].iter().step_by(8).copied().collect::<Vec<_>>(), &b);
        assert_same(kernel, &word, &(0..8).map(row).collect::<Vec<_>>(), terms);
    });
}

#[test]
fn entrywise_operations_match_flint() {
    for_each_case(3..128, |kernel, draw| {
        for (c, len) in (0..kernel.p()).zip((1..90).step_by(7).cycle()) {
            let (mut a, b) = (draw(len), draw(len));
            let mut x = kernel.pack(&a);
            kernel.add_multiple(&mut x, &kernel.pack(&b), c);
            kernel.nmod().add_multiple(&mut a, &b, c);
            assert_same(kernel, &x, &a, c);
            kernel.scale(&mut x, c);
            kernel.nmod().scale(&mut a, c);
            assert_same(kernel, &x, &a, c);
        }
    });
}

/// Each size of piece alone, and some sums of them.
#[test]
fn transforms_match_flint_with_and_without_overflow() {
    for_each_case([3, 127], |kernel, draw| {
        let Backend::Bytes(bytes) = kernel else { unreachable!() };
        for len in (7..=18).map(|bits| 1 << bits).chain([384, 640, 896, 1920, 5 << 10, 45 << 10]) {
            let pieces = Pieces::new(bytes, len);
            for (a, b) in [(len / 2, len / 2), (len - 8, 8), (len, len), (len - 24, len / 2)] {
                let (a, b, mut out) = (draw(a), draw(b), vec![1; pieces.capacity()]);
                let expected = product(kernel, &a, &b);
                let overflow = kernel.pack(tail(&expected, len));
                mul_by_transform(&pieces, &mut out, &kernel.pack(&a), &kernel.pack(&b), 0, &overflow);
                assert_same(kernel, &out, &expected[..len], (len, a.len(), b.len()));
            }
        }
    });
}

/// From 2^22 the products in the lanes take two levels.
#[test]
fn the_deepest_transform_matches_flint() {
    let (kernel, rng) = (Backend::general(Nmod::new(5).unwrap()), &mut StdRng::seed_from_u64(2));
    let [a, b] = [(); 2].map(|()| (0..1 << 21).map(|_| rng.random_range(0..5)).collect::<Vec<_>>());
    assert_same(kernel, &kernel.product(&kernel.pack(&a), &kernel.pack(&b)), &product(kernel, &a, &b), ());
}

#[test]
fn unbalanced_ranges_match_flint() {
    for_each_case([7], |kernel, draw| {
        for (a, b) in [(20_000, 150), (20_000, 300), (50_000, 1500), (9000, 1000)] {
            let (a, b) = (draw(a), draw(b));
            let (x, y, expected) = (kernel.pack(&a), kernel.pack(&b), product(kernel, &a, &b));
            for (start, len) in [(0, x.len() + y.len() + 3), (5, x.len()), (y.len() + 9, x.len() - 20), (x.len(), 7)] {
                let mut out = vec![1; len];
                kernel.mul_range(&mut out, &x, &y, start);
                assert_same(kernel, &out, &expected[8 * start..expected.len().min(8 * (start + len))], (start, len));
            }
        }
    });
}

/// These shapes take the classical product, our transform and FLINT's.
#[test]
fn fixed_matrices_match_flint() {
    for_each_case([3, 13, 127], |kernel, draw| {
        for (rows, columns, words) in [(3, 4, 1), (3, 4, 2), (2, 2, 9), (2, 2, 300), (5, 4, 100), (25, 24, 12)] {
            let (entries, inputs) = (draw(8 * rows * columns * words), draw(8 * columns * words));
            let outputs =
                FixedMatrix::new(kernel, kernel.pack(&entries), columns, words, words).apply(&kernel.pack(&inputs));
            for (out, row) in outputs.chunks(2 * words).zip(entries.chunks(inputs.len())) {
                let mut sum = vec![0; 16 * words];
                for (a, b) in row.chunks(8 * words).zip(inputs.chunks(8 * words)) {
                    kernel.nmod().add_multiple(&mut sum, &product(kernel, a, b), 1);
                }
                assert_same(kernel, out, &sum, (rows, columns, words));
            }
        }
    });
}

#[test]
fn modular_products_match_flint_at_every_small_degree() {
    for_each_case([3, 7, 31, 127], |kernel, draw| {
        for degree in (1..=135).chain([243, 625, 1000, 2187]) {
            let (a, b, modulus) = (draw(degree), draw(degree), [draw(degree), vec![1]].concat());
            let (expected, mut out) =
                (remainder(kernel, &product(kernel, &a, &b), &modulus), vec![1; kernel.words(degree)]);
            let (x, y, modulus) = (kernel.pack(&a), kernel.pack(&b), kernel.pack(&modulus));
            Divider::new(kernel, &modulus, degree).reduce(&mut out, &kernel.product(&x, &y));
            assert_same(kernel, &out, &expected, degree);
            let Some(ring) = kernel.small_ring(&modulus, degree) else { continue };
            ring.mul(&mut out, &x, &y);
            assert_same(kernel, &out, &expected, degree);
            let mut sums = out.repeat(5);
            assert!(ring.add_scaled(&mut sums, &x.repeat(5), &y));
            kernel.scale(&mut out, 2);
            assert_eq!(sums, out.repeat(5));
        }
    });
}

#[test]
fn gcds_inverses_and_recurrences_match_flint() {
    for_each_case([3, 5, 127], |kernel, draw| {
        let poly = |a: &[u64]| NmodPoly::new(kernel.nmod(), a);
        for degree in (1..70).chain([127, 399, 400, 401, 900, 3000]) {
            let modulus = [draw(degree), vec![1]].concat();
            let (a, common) = (draw(degree / (1 + degree % 3)), draw(1 + degree % 7 * (degree / 9)));
            let [x, y] = [&a, &modulus].map(|a| product(kernel, a, &common));
            assert_same(
                kernel,
                &kernel.gcd(&kernel.pack(&x), &kernel.pack(&y)),
                poly(&x).gcd(&poly(&y)).coefficients(),
                degree,
            );

            let inverse = kernel.inverse_mod(&kernel.pack(&a), &kernel.pack(&modulus));
            let expected = poly(&a).inverse_mod(&poly(&modulus));
            assert_eq!(inverse.is_some(), expected.is_some(), "{degree}");
            if let (Some(inverse), Some(expected)) = (inverse, expected) {
                assert_same(kernel, &inverse, expected.coefficients(), degree);
            }

            // The terms of 1/rev(Q), after deg Q - 1 zeros, have Q as their recurrence.
            let (reversed, mut series) = (modulus.iter().rev().copied().collect::<Vec<_>>(), vec![0; 2 * degree]);
            kernel.nmod().inverse_series(&mut series[degree - 1..], &reversed);
            assert_same(
                kernel,
                &kernel.inverse_series(&kernel.pack(&reversed), degree + 1),
                &series[degree - 1..],
                degree,
            );
            assert_same(kernel, &kernel.recurrence(&kernel.pack(&series), degree), &modulus, degree);
        }
    });
}

#[test]
fn expansions_and_translations_match_the_word_kernel() {
    for_each_case([3, 5, 7, 13, 23, 29, 127], |kernel, draw| {
        let (words, p) = (Backend::Flint(crate::kernel::Flint::new(kernel.nmod())), kernel.p() as usize);
        for len in [1, p, p + 1, p * p, p * p + 1, 81 * 32, 125 * 32 + 1, 40_000] {
            let mut a = draw(len);
            let mut x = kernel.pack(&a);
            for step in 0..4 {
                for (kernel, a) in [(kernel, &mut x), (words, &mut a)] {
                    match step {
                        0 => kernel.taylor_expand(a),
                        1 => kernel.translate(a, 1),
                        2 => kernel.translate(a, 2),
                        _ => kernel.taylor_collapse(a),
                    }
                }
                assert_same(kernel, &x, &a, (len, step));
            }
        }
    });
}
