//! The routines that add, scale and move coefficients.

use super::{PRIMES, both_cases, cases};
use crate::kernel::trimmed;
use rand::RngExt;

#[test]
fn entrywise_routines_and_values() {
    for mut case in both_cases((2..128).chain(PRIMES)) {
        let (kernel, nmod, p) = (case.kernel, case.kernel.nmod(), case.kernel.p());
        for (c, len) in (0..p.min(127)).chain([p / 2, p - 1]).zip((0..90).step_by(7).chain([400, 401, 700]).cycle()) {
            let (a, b) = (case.draw(len), case.draw(len));
            let (mut x, y) = (case.pack(&a), case.pack(&b));
            assert_eq!(kernel.evaluate(&x, c), a.iter().rev().fold(0, |value, &a| nmod.add(nmod.mul(value, c), a)));
            kernel.add_multiple(&mut x, &y, c);
            kernel.scale(&mut x, c);
            kernel.sub(&mut x, &y);
            let entry = |(&a, &b)| nmod.sub(nmod.mul(nmod.add(a, nmod.mul(b, c)), c), b);
            case.assert(&x, &a.iter().zip(&b).map(entry).collect::<Vec<_>>(), (c, len));
        }
    }
}

/// On both sides of the bounds on p and on the length for Horner's rule in lanes.
#[test]
fn values_of_long_polynomials() {
    for mut case in both_cases([2, 3, 131, 65537, (1 << 31) - 1, (1 << 31) + 11]) {
        let (kernel, nmod) = (case.kernel, case.kernel.nmod());
        for len in [401, 415, 416, 417, 6000, 6001] {
            let a = case.draw(len);
            for x in case.draw(3).into_iter().chain([0, 1]) {
                let expected = a.iter().rev().fold(0, |value, &a| nmod.add(nmod.mul(value, x), a));
                assert_eq!(kernel.evaluate(&case.pack(&a), x), expected, "{kernel:?}, {len}, {x}");
            }
        }
    }
}

#[test]
fn searched_roots_and_weights() {
    for mut case in both_cases((2..=257).chain(PRIMES)) {
        let (kernel, nmod, p) = (case.kernel, case.kernel.nmod(), case.kernel.p());
        let period = p.min(300) as usize - 1;
        for len in [1, 2, 9, 2 * period, 2 * period + 1, 4 * period + 1, 1000] {
            let a = case.monic(len - 1);
            let roots = (p <= 256).then(|| (0..p).filter(|&x| case.reference.evaluate(&a, x) == 0).collect());
            assert_eq!(kernel.search_roots(&case.pack(&a)), roots, "{kernel:?}, {len}");
        }
        let (a, block) = (case.draw_words(2 * (period + 3)), kernel.span(2));
        let mut weighed = case.pack(&a);
        kernel.weigh(&mut weighed, 2);
        case.assert(&weighed, &Vec::from_iter((0..a.len()).map(|i| nmod.mul(a[i], (i / block + 1) as u64))), ());
    }
}

#[test]
fn taylor_expansion_and_translation_follow_horner() {
    for mut case in both_cases([2, 3, 5, 7, 11, 13, 23, 29, 127, 211, 32771]) {
        let (kernel, reference, p) = (case.kernel, case.reference, case.kernel.p() as usize);
        for len in
            [1, 2, 9, 64, 100, 243, 1024, 81 * 32, 125 * 32 + 1, p, p + 1, 2 * p + 3, (p * p + 1).min(40_000), 40_000]
        {
            let (a, c) = (case.draw(len), case.rng.random_range(1..kernel.p()));
            let (mut digits, mut expansion, mut translate) = (case.pack(&a), a.clone(), a.clone());
            reference.taylor_expand(&mut expansion);
            kernel.taylor_expand(&mut digits);
            case.assert(&digits, &expansion, len);
            kernel.taylor_collapse(&mut digits);
            case.assert(&digits, &a, len);
            kernel.translate(&mut digits, c);
            reference.translate(&mut translate, c);
            case.assert(&digits, &translate, len);

            // The reference against the definitions, which take quadratic time.
            if len <= 2000 * p.isqrt() && kernel.name() == reference.name() {
                let mut value = vec![0; len + p];
                for digit in expansion.chunks(p).rev() {
                    let previous = value.clone();
                    value.rotate_right(p);
                    reference.sub(&mut value[1..], &previous);
                    reference.add(&mut value, digit);
                }
                assert_eq!(trimmed(&value), trimmed(&a), "p = {p}, {len}");
                if len <= 5000 {
                    kernel.nmod().taylor_shift(&mut value[..len], c);
                    assert_eq!(value[..len], translate, "p = {p}, {len}");
                }
            }
        }
    }
}

#[test]
fn rearrangements() {
    for mut case in cases([2, 5, 65537]) {
        let kernel = case.kernel;
        for len in [0, 1, 63, 64, 65, 191, 192, 500, 1025] {
            let a = case.draw(len);
            let packed = kernel.pack(&a);
            case.assert(&kernel.reversed(&packed, len), &a.iter().rev().copied().collect::<Vec<_>>(), len);
            let derivative: Vec<_> = (1..len).map(|i| a[i] * i as u64).collect();
            case.assert(&kernel.derivative(&packed), &derivative, len);
            for (start, count) in [(0, 64), (1, 64), (64, 70), (70, 300), (130, 1)] {
                let mut out = vec![1; kernel.words(count) + 1];
                kernel.extract(&mut out, &packed, start, count);
                case.assert(&out, &a.iter().skip(start).take(count).copied().collect::<Vec<_>>(), (len, start));
                let mut shifted = kernel.zeros(start + len);
                kernel.add_shifted(&mut shifted, &packed, start);
                case.assert(&shifted, &[vec![0; start], a.clone()].concat(), (len, start));
            }
            for stride in (1..=8).filter(|&stride| kernel.takes_stride(stride)) {
                let part_words = kernel.words(len / stride + 1);
                let mut parts = vec![1; stride * part_words];
                kernel.split(&mut parts, &packed, stride, part_words);
                for (r, part) in parts.chunks(part_words).enumerate() {
                    case.assert(part, &a.iter().skip(r).step_by(stride).copied().collect::<Vec<_>>(), (len, stride));
                }
                let mut merged = vec![1; packed.len()];
                kernel.merge(&mut merged, &parts, stride, part_words);
                assert_eq!(merged, packed);
                kernel.merge(&mut merged, &parts[..part_words], stride, part_words);
                case.assert(
                    &merged,
                    &Vec::from_iter((0..len).map(|i| a[i] * u64::from(i % stride == 0))),
                    (len, stride),
                );
            }
        }
    }
}

#[test]
fn products_of_linear_factors() {
    for mut case in both_cases(PRIMES.into_iter().chain([(1 << 31) - 1])) {
        for len in (0..6).chain([48, 49, 100, 101, 333]) {
            let (roots, nmod) = (case.draw(len), case.kernel.nmod());
            let expected = roots.iter().fold(vec![1], |product, &x| case.product(&product, &[nmod.neg(x), 1]));
            case.assert(&case.kernel.with_roots(&roots), &expected, len);
        }
    }
}
