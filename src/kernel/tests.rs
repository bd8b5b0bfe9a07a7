//! Every kernel operation, on every instruction set, against FLINT's plain routines or its definition.

use super::*;
use faast_sys::NmodPoly;
use rand::{RngExt, SeedableRng, rngs::StdRng};

/// The packed kernel on each instruction set, and for each prime the byte kernel and FLINT's.
pub(crate) fn kernels(primes: &[u64]) -> Vec<Backend> {
    let general = |nmod| Bytes::new(nmod).map(Backend::Bytes).into_iter().chain([Backend::Flint(Flint::new(nmod))]);
    Gf2::available().map(Backend::Packed).chain(primes.iter().flat_map(|&p| general(Nmod::new(p).unwrap()))).collect()
}

const PRIMES: [u64; 8] = [2, 3, 5, 101, 32749, 65537, (1 << 61) - 1, u64::MAX - 58];

fn random(rng: &mut StdRng, p: u64, len: usize) -> Vec<u64> {
    (0..len).map(|_| rng.random_range(0..p)).collect()
}

fn monic(rng: &mut StdRng, p: u64, degree: usize) -> Vec<u64> {
    let mut poly = random(rng, p, degree);
    poly.push(1);
    poly
}

fn flint_product(nmod: Nmod, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    nmod.mul_range(&mut product, a, b, 0);
    product
}

#[track_caller]
fn assert_same(kernel: Backend, actual: &[u64], expected: &[u64], case: impl std::fmt::Debug) {
    assert!(
        trimmed(actual) == trimmed(&kernel.pack(expected)),
        "p = {}, packed: {}, {case:?}",
        kernel.p(),
        kernel.is_packed()
    );
}

#[test]
fn products_match_flint_at_every_size() {
    let rng = &mut StdRng::seed_from_u64(1);
    let mut sizes: Vec<_> = (0..=70).flat_map(|a| [(a, a), (a, 1 + a / 2), (a, 3), (a, 5), (3 * a, a)]).collect();
    sizes.extend([
        (100, 100),
        (101, 101),
        (127, 129),
        (256, 256),
        (500, 500),
        (1024, 1024),
        (1025, 1025),
        (1100, 1090),
        (2048, 2048),
    ]);
    sizes.extend([
        (2300, 2200),
        (4100, 4097),
        (4140, 4096),
        (66, 64),
        (260, 257),
        (9000, 600),
        (3000, 1300),
        (5000, 130),
    ]);
    for kernel in kernels(&PRIMES) {
        for &(a, b) in &sizes {
            let [a, b] = [a, b].map(|words| random(rng, kernel.p(), kernel.span(words)));
            let (x, y) = (kernel.pack(&a), kernel.pack(&b));
            let expected = flint_product(kernel.nmod(), &a, &b);
            assert_same(kernel, &kernel.product(&x, &y), &expected, (x.len(), y.len()));
            assert_same(kernel, &kernel.product(&y, &y), &flint_product(kernel.nmod(), &b, &b), y.len());
            let (start, len) = (rng.random_range(0..=x.len() + y.len() + 1), rng.random_range(0..=x.len() + 2));
            let mut range = vec![1; len];
            kernel.mul_range(&mut range, &x, &y, start);
            let expected = tail(&expected, kernel.span(start));
            assert_same(
                kernel,
                &range,
                &expected[..kernel.span(len).min(expected.len())],
                (x.len(), y.len(), start, len),
            );
        }
    }
}

#[test]
fn long_packed_products_match_flint() {
    let rng = &mut StdRng::seed_from_u64(2);
    let kernel = Backend::Packed(Gf2::fastest());
    for words in [8192, 16400, 33000, 70000] {
        let [a, b] = [(); 2].map(|()| random(rng, 2, 64 * words));
        assert_same(
            kernel,
            &kernel.product(&kernel.pack(&a), &kernel.pack(&b)),
            &flint_product(Nmod::TWO, &a, &b),
            words,
        );
    }
}

/// Constant factors ±⌊p/2⌋ reach the bounds that the integer FFT relies on.
#[test]
fn extreme_coefficients_do_not_overflow_the_transform() {
    for (p, lens) in [(3, [64_700, 65_200]), (5, [16_100, 16_300]), (31, [286, 290]), (32749, [2_020_000, 2_030_000])] {
        let kernel = Backend::Flint(Flint::new(Nmod::new(p).unwrap()));
        for (len, other) in lens.into_iter().flat_map(|len| [(len, p / 2), (len, p / 2 + 1)]) {
            let expected: Vec<_> = (1..2 * len).map(|i| i.min(2 * len - i) % p * (p / 2) % p * other % p).collect();
            let product = kernel.product(&vec![p / 2; len as usize], &vec![other; len as usize]);
            assert_same(kernel, &product, &expected, len);
        }
    }
}

/// A factor of half the greatest weight still shares doubles at twice the length. Its non-zero
/// terms come in pairs, or all have one parity.
#[test]
fn light_factors_do_not_overflow_the_transform() {
    let kernel = Backend::Flint(Flint::new(Nmod::new(13).unwrap()));
    for len in [3580, 3600, 3640, 5000] {
        for pattern in [[6, 6, 0, 0], [0, 6, 0, 6], [7, 0, 7, 0], [0, 0, 0, 7]] {
            let (a, b) = (vec![6; len + 1], pattern.repeat(len / 4));
            assert_same(kernel, &kernel.product(&a, &b), &flint_product(kernel.nmod(), &a, &b), (len, pattern));
        }
    }
}

#[test]
fn fixed_matrices_match_single_products() {
    let rng = &mut StdRng::seed_from_u64(3);
    for kernel in kernels(&PRIMES) {
        for (rows, columns, entry, input) in
            [(2, 5, 1, 1), (3, 9, 2, 2), (2, 20, 7, 5), (3, 2, 40, 33), (3, 2, 683, 341)]
        {
            let entries = random(rng, kernel.p(), kernel.span(rows * columns * entry));
            let inputs = random(rng, kernel.p(), kernel.span(columns * input));
            let outputs =
                FixedMatrix::new(kernel, kernel.pack(&entries), columns, entry, input).apply(&kernel.pack(&inputs));
            for (out, row) in outputs.chunks(entry + input).zip(entries.chunks(kernel.span(columns * entry))) {
                let mut sum = vec![0; kernel.span(entry + input)];
                for (a, b) in row.chunks(kernel.span(entry)).zip(inputs.chunks(kernel.span(input))) {
                    kernel.nmod().add_multiple(&mut sum, &flint_product(kernel.nmod(), a, b), 1);
                }
                assert_same(kernel, out, &sum, (rows, columns, entry, input));
            }
        }
    }
}

#[test]
fn division_matches_flint() {
    let rng = &mut StdRng::seed_from_u64(4);
    for kernel in kernels(&PRIMES) {
        let large = if kernel.is_packed() { [32768, 65536, 131_000] } else { [1024, 2047, 3000] };
        for degree in [1, 2, 5, 63, 64, 65, 128, 200, 256, 300, 700].into_iter().chain(large) {
            for (block, sparse) in [(degree, false), (degree / 3 + 1, false), (3, false), (degree, true)] {
                let mut modulus = monic(rng, kernel.p(), degree);
                if sparse {
                    modulus[degree / 5..degree].fill(0);
                }
                let divider = Divider::new(kernel, &kernel.pack(&modulus), block);
                for len in [1, block / 3 + 1, block, 2 * block + 70] {
                    let a = random(rng, kernel.p(), degree + len);
                    let (mut quotient, mut remainder) = (vec![0; len], vec![0; degree]);
                    kernel.nmod().div_rem(&mut quotient, &mut remainder, &a, &modulus);
                    let (mut q, mut r) = (vec![1; kernel.words(len)], vec![1; kernel.words(degree)]);
                    divider.divide(Some(&mut q), &mut r, &kernel.pack(&a));
                    assert_same(kernel, &q, &quotient, (degree, block, sparse, len));
                    assert_same(kernel, &r, &remainder, (degree, block, sparse, len));
                }
            }
        }
    }
}

#[test]
fn small_rings_match_flint() {
    let rng = &mut StdRng::seed_from_u64(5);
    for kernel in kernels(&[2, 3, 101, 32749]) {
        for degree in [1, 2, 3, 4, 5, 6, 7, 31, 33, 63, 64, 65, 101, 127, 128] {
            let (nmod, words) = (kernel.nmod(), kernel.words(degree));
            let modulus = monic(rng, kernel.p(), degree);
            let ring = kernel.small_ring(&kernel.pack(&modulus), degree).unwrap();
            let [a, b] = [(); 2].map(|()| random(rng, kernel.p(), degree));
            let (product, mut expected) = (flint_product(nmod, &a, &b), vec![0; degree]);
            nmod.div_rem(&mut vec![0; degree], &mut expected, &product, &modulus);
            let mut out = vec![1; words];
            ring.mul(&mut out, &kernel.pack(&a), &kernel.pack(&b));
            assert_same(kernel, &out, &expected, degree);
            ring.reduce(&mut out, &kernel.pack(&product));
            assert_same(kernel, &out, &expected, degree);
            let mut sums = vec![0; 7 * words];
            if ring.add_scaled(&mut sums, &kernel.pack(&a).repeat(7), &kernel.pack(&b)) {
                assert_eq!(sums, out.repeat(7));
            }
        }
    }
}

#[test]
fn taylor_expansion_and_translation_match_horner() {
    let rng = &mut StdRng::seed_from_u64(6);
    for kernel in kernels(&[2, 3, 5, 7, 11, 101, 211, 32771]) {
        let (nmod, p) = (kernel.nmod(), kernel.p() as usize);
        for len in [1, 2, 9, 64, 100, 243, 1000, 1024, 5000, 2 * p + 3] {
            let a = random(rng, kernel.p(), len);
            let mut digits = kernel.pack(&a);
            kernel.taylor_expand(&mut digits);
            let mut value = vec![0; len + p];
            for digit in kernel.unpack(&digits, len).chunks(p).rev() {
                let previous = value.clone();
                value.rotate_right(p);
                nmod.add_multiple(&mut value[1..], &previous, nmod.neg(1));
                nmod.add_multiple(&mut value, digit, 1);
            }
            assert_eq!(trimmed(&value), trimmed(&a), "p = {p}, {len}");
            kernel.taylor_collapse(&mut digits);
            assert_same(kernel, &digits, &a, len);

            if len <= 5000 {
                let (c, mut expected) = (rng.random_range(1..kernel.p()), a);
                kernel.translate(&mut digits, c);
                nmod.taylor_shift(&mut expected, c);
                assert_same(kernel, &digits, &expected, len);
            }
        }
    }
}

#[test]
fn rearrangements_match_their_definitions() {
    let rng = &mut StdRng::seed_from_u64(7);
    for kernel in kernels(&[5]) {
        for len in [0, 1, 63, 64, 65, 191, 192, 500, 1025] {
            let a = random(rng, kernel.p(), len);
            let packed = kernel.pack(&a);
            assert_same(kernel, &kernel.reversed(&packed, len), &a.iter().rev().copied().collect::<Vec<_>>(), len);
            let derivative: Vec<_> = (1..len).map(|i| a[i] * i as u64).collect();
            assert_same(kernel, &kernel.derivative(&packed), &derivative, len);
            for (start, count) in [(0, 64), (1, 64), (64, 70), (70, 300), (130, 1)] {
                let mut out = vec![1; kernel.words(count) + 1];
                kernel.extract(&mut out, &packed, start, count);
                assert_same(kernel, &out, &a.iter().skip(start).take(count).copied().collect::<Vec<_>>(), (len, start));
                let mut shifted = kernel.zeros(start + len);
                kernel.add_shifted(&mut shifted, &packed, start);
                assert_same(kernel, &shifted, &[vec![0; start], a.clone()].concat(), (len, start));
            }
            for stride in 1..=3 {
                let part_words = kernel.words(len / stride + 1);
                let mut parts = vec![1; stride * part_words];
                kernel.split(&mut parts, &packed, stride, part_words);
                for (r, part) in parts.chunks(part_words).enumerate() {
                    assert_same(
                        kernel,
                        part,
                        &a.iter().skip(r).step_by(stride).copied().collect::<Vec<_>>(),
                        (len, stride),
                    );
                }
                let mut merged = vec![1; packed.len()];
                kernel.merge(&mut merged, &parts, stride, part_words);
                assert_eq!(merged, packed);
            }
        }
    }
}

#[test]
fn matrices_match_sums_of_columns() {
    let rng = &mut StdRng::seed_from_u64(8);
    for kernel in kernels(&PRIMES) {
        for (rows, count) in [(1, 1), (33, 6), (70, 130), (300, 7)] {
            let columns: Vec<_> = (0..count).map(|_| random(rng, kernel.p(), rows)).collect();
            let (input, mut expected) = (random(rng, kernel.p(), count), vec![0; rows]);
            columns.iter().zip(&input).for_each(|(column, &c)| kernel.nmod().add_multiple(&mut expected, column, c));
            let packed: Vec<_> = columns.iter().flat_map(|column| kernel.pack(column)).collect();
            let mut out = vec![1; kernel.words(rows)];
            kernel.matrix(&packed, rows).apply(&mut out, &kernel.pack(&input));
            assert_same(kernel, &out, &expected, (rows, count));
        }
    }
}

#[test]
fn gcds_and_inverses_match_flint() {
    let rng = &mut StdRng::seed_from_u64(9);
    for kernel in kernels(&[]) {
        for degree in (1..140).chain([255, 256, 257, 1000, 5000]) {
            let common = monic(rng, 2, degree % 7 * (degree / 9));
            let short = rng.random_range(0..=degree);
            let (modulus, a) = (monic(rng, 2, degree), random(rng, 2, if degree % 3 == 0 { short } else { degree }));
            let poly = |a: &[u64]| NmodPoly::new(Nmod::TWO, a);
            let [x, y] = [&a, &modulus].map(|a| flint_product(Nmod::TWO, a, &common));
            assert_same(
                kernel,
                &kernel.gcd(&kernel.pack(&x), &kernel.pack(&y)),
                poly(&x).gcd(&poly(&y)).coefficients(),
                degree,
            );
            match (kernel.inverse_mod(&kernel.pack(&a), &kernel.pack(&modulus)), poly(&a).inverse_mod(&poly(&modulus)))
            {
                (Some(inverse), Some(expected)) => assert_same(kernel, &inverse, expected.coefficients(), degree),
                (inverse, expected) => assert_eq!(inverse.is_some(), expected.is_some(), "{degree}"),
            }
        }
    }
}
