//! What is computed in doubles, at the bounds that keep it exact.

use super::{Case, both_cases, cases};
use crate::kernel::complex::ComplexFft;
use crate::kernel::simd::AnyVectors;
use crate::kernel::{Backend, FixedMatrix, Kernel, Shape, Transform, mul_by_transform, tail};

/// The fastest kernel for each prime.
fn first_cases(primes: &[u64]) -> impl Iterator<Item = Case> {
    primes.iter().filter_map(|&p| cases([p]).next())
}

/// Residues whose limbs of this many bits are all the least, or all the greatest.
fn extremes(p: u64, bits: u32) -> [u64; 2] {
    let shifts = (0..p.ilog2() + 1).step_by(bits as usize);
    let centre = |shift: u32| if shift + bits > p.ilog2() { (p >> shift) / 2 } else { 1 << (bits - 1) };
    let offset: u64 = shifts.map(|shift| centre(shift) << shift).sum();
    [(p - offset % p) % p, p - 1 - offset % p]
}

/// Each odd factor and each height, with the model of 512 bits too.
#[test]
fn complex_transforms_of_each_length() {
    for mut case in first_cases(&[3, 127, 65537, (1 << 31) - 1, (1 << 50) - 27, (1 << 50) + 55, u64::MAX - 58]) {
        let kernel = case.kernel;
        for (vectors, len) in
            AnyVectors::available().flat_map(|v| (4..9).flat_map(move |e| [2, 6, 10].map(|m| (v, m << e))))
        {
            let words = kernel.words(len);
            let shape = Shape { wanted_words: words, ..Shape::of_product(words, words) };
            let fft = ComplexFft::new(kernel, vectors, shape).unwrap();
            for (a, b, start) in [(words / 2, words / 2, 0), (words, words - 1, 1)] {
                let (a, b, mut out) = (case.draw_words(a), case.draw_words(b), vec![1; words - start]);
                let expected = case.product(&a, &b);
                let overflow = case.pack(tail(&expected, kernel.span(fft.capacity())));
                mul_by_transform(&fft, &mut out, &case.pack(&a), &case.pack(&b), start, &overflow);
                case.assert(&out, &expected[kernel.span(start)..len], (len, vectors.describe()));
            }
        }
    }
}

/// The longest factors that each number of limbs takes, with the greatest norm. Debug builds also check the rounding errors.
#[test]
fn complex_transforms_at_the_most_terms() {
    let (vectors, mut tested) = (AnyVectors::available().next().unwrap(), 0);
    for case in first_cases(&[65537, 1_048_573, (1 << 32) - 5, (1 << 48) - 59, (1 << 50) - 27, u64::MAX - 58]) {
        let (kernel, p): (Backend, u64) = (case.kernel, case.kernel.p());
        let fft = |len: usize| ComplexFft::new(kernel, vectors, Shape::of_product(len, len));
        let limbs = |len: usize| fft(len).map(|fft| (fft.spectrum_words() / fft.capacity()) as u32);
        for len in (8..100_000).filter(|&len| limbs(len).is_some() && limbs(len) != limbs(len + 1)) {
            let [low, high] = extremes(p, (p.ilog2() + 1).div_ceil(limbs(len).unwrap()));
            let scattered = (0..len).map(|i| if (i * i / 7).count_ones() % 2 == 0 { low } else { high }).collect();
            for a in [vec![low; len], scattered, (0..len).map(|i| [low, high][i % 2]).collect()] {
                let mut square = vec![1; 2 * len];
                mul_by_transform(&fft(len).unwrap(), &mut square, &a, &a, 0, &[]);
                case.assert(&square, &case.product(&a, &a), len);
                tested += 1;
            }
        }
    }
    assert!(tested >= 15);
}

/// The longest factors whose residues go in pairs, and the next length, with the greatest sums of each sign.
#[test]
fn pairs_in_doubles_at_the_most_terms() {
    for mut case in first_cases(&[3, 5, 7, 11, 13]).filter(|case| case.kernel.span(1) == 8) {
        let (kernel, p) = (case.kernel, case.kernel.p());
        for (vectors, ratio) in AnyVectors::available().flat_map(|vectors| [(vectors, 1), (vectors, 3)]) {
            let fft = |words: usize| ComplexFft::new(kernel, vectors, Shape::of_product(words, ratio * words)).unwrap();
            let most = (1..).find(|&words| fft(words + 1).density() == 1).unwrap();
            assert_eq!(fft(most).density(), 2);
            for (words, signs) in [most, most + 1].into_iter().flat_map(|words| (0..5).map(move |i| (words, i))) {
                let periodic =
                    |len, signs: usize| Vec::from_iter((0..len).map(|i| p / 2 + (signs >> (i % 2) & 1) as u64));
                let a = if signs == 4 { case.draw_words(words) } else { periodic(8 * words, signs) };
                for b in (0..3).map(|signs| periodic(8 * ratio * words, signs)) {
                    let mut product = vec![1; (ratio + 1) * words];
                    mul_by_transform(&fft(words), &mut product, &case.pack(&a), &case.pack(&b), 0, &[]);
                    case.assert(&product, &case.product(&a, &b), (words, ratio, signs));
                }
            }
        }
    }
}

/// Each column of a matrix adds to the sums of a pair.
#[test]
fn matrices_of_pairs_in_doubles() {
    for case in first_cases(&[3, 5, 7]) {
        let (kernel, p) = (case.kernel, case.kernel.p());
        for (columns, len) in [2, 3, 8].into_iter().flat_map(|columns| (8..13).map(move |e| (columns, 1 << e))) {
            let (entries, inputs) = (vec![p / 2; columns * len], vec![p / 2 + 1; columns * len]);
            let mut expected = vec![0; 2 * len];
            case.reference.sum_of_products(&mut expected, &inputs, len, &entries, len);
            let matrix = FixedMatrix::new(kernel, case.pack(&entries), columns, kernel.words(len), kernel.words(len));
            case.assert(&matrix.apply(&case.pack(&inputs)), &expected, (columns, len));
        }
    }
}

/// Constant operands ±⌊p/2⌋, and those with the greatest low limb, on both sides of the most terms for one limb and for two.
#[test]
fn short_sums_in_doubles_do_not_overflow() {
    let primes = [(1 << 24) - 3, (1 << 26) - 5, (1 << 31) - 1, (1 << 32) - 5, (1 << 33) - 9, (1 << 34) - 41];
    for case in cases(primes).filter(|case| case.kernel.kernel() != Kernel::FlintOnly) {
        let (kernel, p) = (case.kernel, case.kernel.p());
        let half_radix = 1 << (p.ilog2() / 2);
        for (len, c) in
            (1..140).flat_map(|len| [p / 2, p / 2 + 1, p / 2 - half_radix + 2, half_radix - 1].map(|c| (len, c)))
        {
            let (a, b, mut image) = (vec![p / 2; len + 3], vec![c; len], vec![1; 19]);
            case.assert(&kernel.product(&a, &b), &case.product(&a, &b), (len, c));
            kernel.matrix(&vec![p / 2; 19 * len], 19).apply(&mut image, &b);
            case.assert(&image, &[case.reference.dot(&a, &b); 19], (len, c));
        }
    }
}

/// Many columns add their rounding errors.
#[test]
fn wide_matrices_of_transforms() {
    for mut case in both_cases([65537, u64::MAX - 58]) {
        let (columns, len) = (300, 70);
        let (entries, inputs) = (case.draw(columns * len), case.draw(columns * len));
        let mut expected = vec![0; 2 * len];
        case.reference.sum_of_products(&mut expected, &inputs, len, &entries, len);
        case.assert(&FixedMatrix::new(case.kernel, entries, columns, len, len).apply(&inputs), &expected, len);
    }
}
