//! Division, and arithmetic modulo one polynomial.

use super::{Case, PRIMES, both_cases, cases};
use crate::kernel::{Divider, Layer, trimmed};
use crate::ring::Ring;
use rand::RngExt;
use std::sync::Arc;

#[test]
fn divisions() {
    for mut case in cases(PRIMES) {
        let kernel = case.kernel;
        let large = [512, 1023, 2047].map(|words| kernel.span(words).max(2 * words));
        for degree in [1, 2, 5, 63, 64, 65, 128, 200, 256, 300, 700].into_iter().chain(large) {
            for (block, sparse) in [(degree, false), (degree / 3 + 1, false), (3, false), (degree, true)] {
                let mut modulus = case.monic(degree);
                if sparse {
                    modulus[degree / 5..degree].fill(0);
                }
                let divider = Divider::new(kernel, &case.pack(&modulus), block);
                for len in [1, block / 3 + 1, block, 2 * block + 70] {
                    let a = case.draw(degree + len);
                    let (mut q, mut r) = (vec![1; kernel.words(len)], vec![1; kernel.words(degree)]);
                    divider.divide(Some(&mut q), &mut r, &case.pack(&a));
                    let [quotient, remainder] = case.div_rem(&a, &modulus);
                    case.assert(&q, &quotient, (degree, block, sparse, len));
                    case.assert(&r, &remainder, (degree, block, sparse, len));
                }
            }
        }
    }
}

/// On both sides of the bounds for Horner's rule at X^n = -T.
#[test]
fn long_reductions_by_sparse_moduli() {
    for mut case in both_cases([2, 3, 127, 131, u64::MAX - 58]) {
        let kernel = case.kernel;
        for (degree, low_len) in [(300, 1), (300, 9), (513, 64), (1000, 5), (1000, 70)] {
            let modulus = [case.draw(low_len), vec![0; degree - low_len], vec![1]].concat();
            let divider = Divider::new(kernel, &case.pack(&modulus), degree);
            for len in [2 * degree, 2 * degree + 1, 3 * degree, 7 * degree - 6, 17 * degree] {
                let (a, mut remainder) = (case.draw(len), vec![1; kernel.words(degree)]);
                divider.reduce(&mut remainder, &case.pack(&a));
                case.assert(&remainder, &case.remainder(&a, &modulus), (degree, low_len, len));
            }
        }
    }
}

/// By any leading coefficient; a = q·b + r is the definition.
#[test]
fn single_divisions() {
    for mut case in cases(PRIMES) {
        let kernel = case.kernel;
        for degree in [0, 1, 7, 64, 127, 200, 3000] {
            for len in [0, 1, 16, 17, 64, 65, 512, 513, 5000] {
                let b = [case.draw(degree), vec![case.rng.random_range(1..kernel.p())]].concat();
                let (quotient, remainder) = (case.draw(len), case.draw(degree));
                let mut a = case.product(&quotient, &b);
                case.reference.add(&mut a, &remainder);
                let (mut q, mut r) = (vec![1; kernel.words(len)], case.pack(&a));
                kernel.divide(&mut q, &mut r, &case.pack(&b));
                case.assert(&q, &quotient, (degree, len));
                case.assert(&r, &remainder, (degree, len));
            }
        }
    }
}

/// Dense, and on both sides of each bound for a short or a sparse T in X^degree + T.
fn moduli(case: &mut Case, degree: usize) -> Vec<Vec<u64>> {
    let (half, top) = (degree / 2, degree.saturating_sub(64));
    let is_packed = case.kernel.span(1) == 64;
    let lens = [degree, half + 1, 0, 8, 64, 65, 128, 129, half + 2, top, top + 1];
    let lens = lens.into_iter().take(if is_packed && degree <= 4000 { usize::MAX } else { 2 });
    let with_low =
        |len: usize| [case.draw(len.max(1) - 1), vec![1; len.min(1)], vec![0; degree - len], vec![1]].concat();
    let mut moduli: Vec<_> = lens.filter(|&len| len <= degree).map(with_low).collect();
    let sparse = [[1, 64, 256], [degree - 1; 3], [half; 3], [degree.div_ceil(2); 3], [63, 255, 257]];
    let polynomial =
        |middle: [usize; 3]| (0..=degree).map(|i| u64::from(i % degree == 0 || middle.contains(&i))).collect();
    moduli.extend(sparse.into_iter().take(if is_packed { 5 } else { 2 }).map(polynomial));
    moduli
}

/// Each degree up to 135, and the ends and the middle of each further word of bits.
#[test]
fn products_in_rings() {
    for mut case in cases([2, 3, 13, 127, 131, 32749, (1 << 27) - 39, (1 << 27) + 29, u64::MAX - 58]) {
        let kernel = case.kernel;
        let words = (2..21).flat_map(|words| [1, 35, 63, 64].map(|bits| 64 * words + bits));
        let degrees: Vec<usize> = match kernel.span(1) {
            64 => (1..=135).chain(words).chain([2047, 2048, 2049, 4096, 4423, 16384, 20001, 33000]).collect(),
            8 => (1..=135).chain([243, 625, 1000, 2187]).collect(),
            _ => (1..=8).chain([12, 16, 17, 31, 32, 33, 63, 64, 65, 101, 128, 129, 159, 160, 256, 257, 1000]).collect(),
        };
        for degree in degrees {
            for modulus in moduli(&mut case, degree) {
                let (ring, sizes) =
                    (Ring::new(kernel, case.pack(&modulus)), (degree, case.pack(&modulus[..degree.min(200)])));
                let factors = [case.draw(degree), case.draw(degree), vec![kernel.p() - 1; degree]];
                let product = |i: usize, j: usize| case.product(&factors[i], &factors[j]);
                let [ac, bc, cc, aa] =
                    [(0, 2), (1, 2), (2, 2), (0, 0)].map(|(i, j)| case.remainder(&product(i, j), &modulus));
                let [a, b, c] = factors.each_ref().map(|factor| case.pack(factor));
                let mut out = vec![u64::MAX; ring.words];
                for (x, y, expected) in [(&a, &c, &ac), (&c, &b, &bc), (&c, &c, &cc), (&a, &a, &aa)] {
                    ring.mul(&mut out, x, y);
                    case.assert(&out, expected, &sizes);
                }
                if let Some(small) = ring.small().filter(|_| ring.words <= 2) {
                    let [x, y] = [&a, &c].map(|words| [words[0], words.get(1).copied().unwrap_or(0)]);
                    case.assert(&<[u64; 2]>::from(small.mul_short(&x, &y, ring.words)), &ac, &sizes);
                }
                let (runs, mut remainders) =
                    ([&[1][..], &product(0, 2)[..2 * degree - 1], &product(1, 2)].concat(), vec![1; 2 * ring.words]);
                if ring.small().is_some_and(|small| small.reduce_runs(&mut remainders, &case.pack(&runs), 1)) {
                    case.assert(&remainders[..ring.words], &ac, &sizes);
                    case.assert(&remainders[ring.words..], &bc, &sizes);
                }
                let wide = product(2, 2);
                for dividend in [&wide[..], &wide[..degree + degree / 3], &wide.repeat(2)] {
                    ring.reduce(&mut out, &case.pack(dividend));
                    case.assert(&out, &case.remainder(dividend, &modulus), &sizes);
                }
                ring.mul_prepared(&mut out, &a, &ring.prepare(&c));
                case.assert(&out, &ac, &sizes);

                let xs = [&a[..], &b, &c, &a, &a].concat();
                let (mut sums, mut total) = (xs.clone(), vec![0; degree]);
                ring.add_scaled(&mut sums, &xs, &c);
                kernel.sub(&mut sums, &xs);
                for (sum, expected) in sums.chunks(ring.words).zip([&ac, &bc, &cc, &ac, &ac]) {
                    case.assert(sum, expected, &sizes);
                    case.reference.add(&mut total, expected);
                }
                ring.dot(&mut out, &xs, &c.repeat(5));
                case.assert(&out, &total, &sizes);

                if let Some(routines) = ring.small().and_then(|small| small.short_polynomials()) {
                    for terms in [Vec::new(), xs.clone(), xs.repeat(130)] {
                        let (mut values, mut expected) = (c.clone(), ring.zero());
                        routines.values(&mut values, &terms);
                        for term in terms.rchunks(ring.words) {
                            expected = ring.product(&expected, &c);
                            kernel.add(&mut expected, term);
                        }
                        assert_eq!(values, expected, "{kernel:?}, {sizes:?}");
                    }
                }

                if let Some(times_cube) = (degree > 3).then(|| kernel.times_monomial(&ring.modulus, 3)).flatten() {
                    out.copy_from_slice(&a);
                    times_cube.apply(&mut out);
                    case.assert(&out, &case.remainder(&[&[0; 3], &factors[0][..]].concat(), &modulus), &sizes);
                }
            }
        }
    }
}

#[test]
fn batches_at_each_width() {
    let primes = [2, 3, 13, 127, 251, 257, 65521, 65537, (1 << 31) - 1, (1 << 31) + 11, u64::MAX - 58];
    for mut case in both_cases(primes) {
        let kernel = case.kernel;
        let degrees = (1..=130)
            .chain([256, 300])
            .filter(|&degree| degree <= 7 || degree <= 17 * kernel.span(1) && kernel.p() <= 3);
        for degree in degrees {
            // Logarithms need a field.
            let dense = crate::Field::new(kernel.p(), degree).unwrap().modulus();
            let sparse = dense.iter().rev().map(|&c| kernel.nmod().mul(c, kernel.nmod().inv(dense[0]))).collect();
            // The packed kernel has a loop of its own for the field of its FFT.
            let usual = (kernel.p() == 2 && degree == 64)
                .then(|| (0..=64).map(|i| u64::from([0, 1, 3, 4, 64].contains(&i))).collect());
            for modulus in [dense, sparse].into_iter().chain(usual) {
                let pairs: Vec<_> =
                    (0..if degree <= 32 { 150 } else { 21 }).map(|_| [case.draw(degree), case.draw(degree)]).collect();
                let ring = Ring::new(kernel, case.pack(&modulus));
                let (batch, mut out) = (ring.batch(), ring.zero());
                let [mut xs, ys] = [0, 1].map(|side| {
                    let mut words = vec![0; batch.words(pairs.len())];
                    pairs
                        .iter()
                        .zip(0..)
                        .for_each(|(pair, i)| batch.fill(&mut words, i..i + 1, &case.pack(&pair[side])));
                    words
                });
                batch.add(&mut xs, &ys);
                batch.mul(&mut xs, &ys);
                batch.pow(&mut xs, &3_u32.into());
                let [mut powers, mut expected] = [ys.clone(), ys.clone()];
                let exponent = if degree <= 2 { 237 } else { 4_u32 };
                batch.pow(&mut powers, &exponent.into());
                (1..exponent).for_each(|_| batch.mul(&mut expected, &ys));
                assert_eq!(powers, expected, "{kernel:?}, degree {degree}");
                batch.sub(&mut xs, &ys);
                let c = case.draw(degree);
                let [mut scaled, mut sums] = [ys.clone(), xs.clone()];
                batch.scaling(&case.pack(&c))(&mut scaled, None);
                batch.scaling(&case.pack(&c))(&mut sums, Some(&ys));
                batch.sub(&mut sums, &xs);
                assert_eq!(sums, scaled, "{kernel:?}, degree {degree}");
                for (i, [mut x, y]) in pairs.into_iter().enumerate() {
                    batch.read(&mut out, &scaled, i);
                    case.assert(&out, &case.remainder(&case.product(&y, &c), &modulus), (degree, i));
                    case.reference.add(&mut x, &y);
                    let x = case.remainder(&case.product(&x, &y), &modulus);
                    let mut expected = case.remainder(&case.product(&case.product(&x, &x), &x), &modulus);
                    expected.resize(degree, 0);
                    case.reference.sub(&mut expected, &y);
                    batch.read(&mut out, &xs, i);
                    case.assert(&out, &expected, (degree, i));
                }
            }
        }
    }
}

#[test]
fn butterflies_follow_their_definition() {
    let mut tested = 0;
    for (mut case, degree) in
        [16, 64, 96, 128].into_iter().flat_map(|degree| cases([2]).map(move |case| (case, degree)))
    {
        let usual = (0..=degree).map(|i| u64::from([0, 1, 3, 4, degree].contains(&i))).collect();
        for (modulus, half) in
            [case.monic(degree), usual].iter().flat_map(|modulus| [1, 2, 4, 8, 32].map(|half| (modulus, half)))
        {
            let (kernel, ring) = (case.kernel, Ring::new(case.kernel, case.pack(modulus)));
            let mut draw = |count: usize| (0..count).flat_map(|_| kernel.pack(&case.draw(degree))).collect::<Vec<_>>();
            let (data, offset, mut steps) = (draw(64), draw(1), ring.zero());
            while steps.len() < 32 * ring.words {
                let mut upper = draw(1).repeat(steps.len() / ring.words);
                kernel.add(&mut upper, &steps);
                steps.extend(upper);
            }
            let (mut values, mut expected) = (data.clone(), data.clone());
            let layer = Layer { is_forward: true, half_words: half * ring.words, offset: &offset, steps: &steps };
            let Some(small) = ring.small().filter(|small| small.butterflies(&mut values, layer)) else { continue };
            for (block, step) in expected.chunks_mut(2 * layer.half_words).zip(steps.chunks(ring.words)) {
                let (low, high) = block.split_at_mut(layer.half_words);
                [step, &offset].iter().for_each(|w| ring.add_scaled(low, high, w));
                kernel.add(high, low);
            }
            assert_eq!(values, expected, "{kernel:?}, degree {degree}, half {half}");
            assert!(small.butterflies(&mut values, Layer { is_forward: false, ..layer }) && values == data);
            tested += 1;
        }
    }
    assert!(tested > 0);
}

#[test]
fn compositions_follow_horner() {
    for mut case in cases([2, 7, 131, u64::MAX - 58]) {
        for degree in [1, 2, 11, 12, 40, 130, 257, 520] {
            let (modulus, inner) = (case.monic(degree), case.draw(degree));
            let ring = Arc::new(Ring::new(case.kernel, case.pack(&modulus)));
            for len in [1, degree.isqrt(), degree, degree + 1].into_iter().chain((degree < 200).then_some(3 * degree)) {
                let outer = case.draw(len);
                let expected = outer.iter().rev().fold(Vec::new(), |value, &c| {
                    let mut value = case.product(&value, &inner);
                    case.reference.add(&mut value, &[c]);
                    trimmed(&case.remainder(&value, &modulus)).to_vec()
                });
                let (inner, mut out) = (case.pack(&inner), vec![1; ring.words]);
                let lazy = (len == degree).then(|| ring.composition(&inner));
                for map in [1, 50].map(|uses| ring.composition_for(len, &inner, uses)).into_iter().chain(lazy) {
                    for _ in 0..5 {
                        map.apply(&mut out, &case.pack(&outer));
                        case.assert(&out, &expected, (degree, len));
                    }
                }
            }
        }
    }
}

/// Beyond this many words on both sides, a packed division is Barrett's.
#[test]
fn divisions_on_both_sides_of_words() {
    let most = 64 * crate::thresholds::GF2_WORDWISE_DIVISION_WORDS;
    for mut case in cases([2]).filter(|case| case.kernel.span(1) == 64) {
        for (degree, len) in
            [(most - 1, most + 70), (most, most + 1), (most, most + 2), (1, 1000), (128, 128), (129, 191)]
        {
            let (a, b) = (case.monic(degree + len - 1), case.monic(degree));
            let (mut q, mut r, [quotient, remainder]) =
                (vec![1; len.div_ceil(64)], case.pack(&a), case.div_rem(&a, &b));
            case.kernel.divide(&mut q, &mut r, &case.pack(&b));
            case.assert(&q, &quotient, (degree, len));
            case.assert(&r, &remainder, (degree, len));
        }
    }
}
