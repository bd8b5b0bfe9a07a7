//! GCDs, inverses and recurrences.

use super::{Case, both_cases, cases};
use crate::kernel::trimmed;
use rand::RngExt;

const PRIMES: [u64; 5] = [2, 3, 127, 131, u64::MAX - 58];

/// For deg a < deg b.
fn check(case: &Case, a: &[u64], b: &[u64]) {
    let (kernel, reference, sizes) = (case.kernel, case.reference, (a.len(), b.len()));
    let (x, y, gcd) = (case.pack(a), case.pack(b), reference.gcd(a, b));
    assert_eq!(kernel.gcd(&x, &y), case.pack(&gcd), "{kernel:?}, {sizes:?}");
    assert_eq!(kernel.resultant(&x, &y), reference.resultant(a, b), "{kernel:?}, {sizes:?}");
    assert_eq!(kernel.resultant(&y, &x), reference.resultant(b, a), "{kernel:?}, {sizes:?}");
    if reference.len(b) > 1 {
        let (mut inverse, mut expected) = (vec![1; y.len()], vec![1; b.len()]);
        assert_eq!(kernel.inverse_mod(&mut inverse, &x, &y), gcd == [1], "{kernel:?}, {sizes:?}");
        if reference.inverse_mod(&mut expected, a, b) {
            case.assert(&inverse, &expected, sizes);
        }
    }
    if gcd.len() < reference.len(a) {
        kernel
            .xgcd(&x, &y)
            .iter()
            .zip(reference.xgcd(a, b))
            .for_each(|(ours, expected)| case.assert(ours, &expected, sizes));
    }
}

#[test]
fn gcds_and_inverses() {
    for mut case in both_cases(PRIMES) {
        let words = (3..21).flat_map(|words| [0, 1, 35, 63].map(|bits| 64 * words + bits));
        let long: Vec<usize> =
            if case.kernel.span(1) == 64 { words.chain([5000]).collect() } else { vec![399, 400, 401, 3000] };
        for degree in (1..140).chain(long) {
            let (modulus, common) = (case.monic(degree), case.monic(degree % 7 * (degree / 9)));
            let short =
                [2, degree / 2 + 1, degree.saturating_sub(31), degree.saturating_sub(32)][degree % 4].min(degree);
            for a in [case.draw(degree), case.draw(short), case.reference.monomial(short.max(1) - 1, degree)] {
                check(&case, &a, &modulus);
            }
            let a = case.draw(degree);
            check(&case, &case.product(&a, &common), &case.product(&modulus, &common));
        }
    }
}

/// Random polynomials have quotients of a few terms only; these have all lengths. Each remainder is known.
#[test]
fn remainders_with_long_quotients() {
    for mut case in cases(PRIMES) {
        for round in 0..if case.kernel.p() == 2 { 150 } else { 20 } {
            let mut sequence = vec![Vec::new(), case.monic(round % 3)];
            for _ in 0..case.rng.random_range(1..if round % 10 == 0 { 120 } else { 12 }) {
                let most = [2, 3, 34, 70, 300][case.rng.random_range(0..5)];
                let degree = case.rng.random_range(1..most);
                let (quotient, [.., short, long]) = (case.monic(degree), &sequence[..]) else { unreachable!() };
                let mut next = trimmed(&case.product(&quotient, long)).to_vec();
                case.reference.add(&mut next, short);
                sequence.push(next);
            }
            let [.., short, long] = &sequence[..] else { unreachable!() };
            check(&case, short, long);

            let bound = case.rng.random_range(0..long.len() - 1);
            let last = sequence.iter().rposition(|remainder| remainder.len() <= bound).unwrap().min(sequence.len() - 2);
            let (pair, matrix) = case.kernel.remainders([&case.pack(long), &case.pack(short)], bound);
            for ((remainder, row), expected) in pair.iter().zip(matrix).zip([&sequence[last + 1], &sequence[last]]) {
                case.assert(remainder, expected, (round, bound));
                let [u, v] = row.map(|entry| case.kernel.unpack(&entry, long.len()));
                let mut sum = case.product(&u, long);
                case.reference.add(&mut sum, &case.product(&v, short));
                assert_eq!(trimmed(&sum), expected, "{:?}", case.kernel);
            }
        }
    }
}

/// Lehmer's algorithm gives way to the half-GCD at one of these lengths, by the instruction set.
#[test]
fn gcds_on_both_sides_of_the_half_gcd() {
    use crate::thresholds::small_fields::Tuning;
    let most = [Tuning::TWO_LANES, Tuning::ONE_LANE, Tuning::PORTABLE].map(|tuning| tuning.lehmer_words);
    for mut case in cases([2]).filter(|case| case.kernel.span(1) == 64) {
        let balanced = most.into_iter().flat_map(|most| [(most, most), (most + 1, most + 1)]);
        for (words, short_words) in balanced.chain([(99, 1), (99, 50), (99, 98), (16, 1)]) {
            let (a, modulus) = (case.draw(64 * short_words - 1), case.monic(64 * words - 1));
            check(&case, &a, &modulus);
        }
    }
}

/// The terms of 1/rev(Q), after deg Q - 1 zeros, have Q as their recurrence.
#[test]
fn series_and_recurrences() {
    for mut case in both_cases(PRIMES) {
        for degree in (1..70).chain([127, 399, 400, 401, 900, 5000]) {
            let (modulus, mut series) = (case.monic(degree), vec![0; degree - 1]);
            let reversed: Vec<u64> = modulus.iter().rev().copied().collect();
            series.extend(case.reference.inverse_series(&reversed, degree + 1));
            case.assert(&case.kernel.inverse_series(&case.pack(&reversed), degree + 1), &series[degree - 1..], degree);
            case.assert(&case.kernel.recurrence(&case.pack(&series), degree), &modulus, degree);
        }
    }
}

/// Where the word kernel's Euclid changes its arithmetic, and gives way to a half-GCD.
#[test]
fn gcds_on_both_sides_of_scaled_rows() {
    for mut case in both_cases([(1 << 31) - 1, (1 << 31) + 11, (1 << 63) + 29]) {
        for (len, degree) in [
            (1, 9),
            (5, 9),
            (4, 9),
            (3, 9),
            (9, 9),
            (9, 40),
            (9, 41),
            (81, 81),
            (129, 129),
            (165, 165),
            (900, 900),
            (901, 901),
            (2401, 2402),
        ] {
            let (a, modulus) = (case.draw(len), case.monic(degree));
            check(&case, &a, &modulus);
        }
        check(&case, &[], &[1]);
        check(&case, &[], &[2, 1]);
    }
}
