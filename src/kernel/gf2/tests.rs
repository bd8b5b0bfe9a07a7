//! Short residues against FLINT, at each word count and on each instruction set.

use super::{
    Gf2,
    isa::{Isa, with_isa},
};
use crate::kernel::{Backend, trimmed};
use crate::ring::Ring;
use crate::thresholds::small_fields::GF2_LEHMER_GAP_WORDS;
use faast_sys::{Nmod, NmodPoly};
use rand::{RngExt, SeedableRng, rngs::StdRng};

fn kernels() -> impl Iterator<Item = Backend> {
    Gf2::available().map(Backend::Packed)
}

fn random(rng: &mut StdRng, len: usize) -> Vec<u64> {
    (0..len).map(|_| rng.random_range(0..2)).collect()
}

/// X^degree + T, for a random T of exactly `low_len` coefficients.
fn modulus(rng: &mut StdRng, degree: usize, low_len: usize) -> Vec<u64> {
    let mut modulus = random(rng, low_len.saturating_sub(1));
    modulus.extend((low_len > 0).then_some(1));
    modulus.resize(degree, 0);
    modulus.push(1);
    modulus
}

fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    Nmod::TWO.mul_range(&mut product, a, b, 0);
    product
}

fn remainder(a: &[u64], modulus: &[u64]) -> Vec<u64> {
    let degree = modulus.len() - 1;
    let mut remainder = vec![0; degree];
    Nmod::TWO.div_rem(&mut vec![0; a.len() - degree], &mut remainder, a, modulus);
    remainder
}

/// Each degree up to 130, and the ends and the middle of each further word.
fn degrees() -> impl Iterator<Item = usize> {
    let words = (2..21).flat_map(|words| [1, 35, 63, 64].map(|bits| 64 * words + bits));
    (1..=130).chain(words).chain([2047, 2048, 2049, 4096, 4423, 16384, 20001, 33000])
}

/// Dense, and on both sides of each bound for a sparse one.
fn moduli(rng: &mut StdRng, degree: usize) -> Vec<Vec<u64>> {
    let (half, top) = (degree / 2, degree.saturating_sub(64));
    let lens = [degree, half + 1, 0, 8, 64, 65, 128, 129, half + 2, top, top + 1];
    let lens = lens.into_iter().take(if degree > 4000 { 2 } else { usize::MAX }).filter(|&len| len <= degree);
    let mut moduli: Vec<_> = lens.map(|len| modulus(rng, degree, len)).collect();
    let sparse = [[half; 3], [degree.div_ceil(2); 3], [degree - 1; 3], [1, 64, 256], [63, 255, 257]];
    let polynomial =
        |middle: [usize; 3]| (0..=degree).map(|i| u64::from(i % degree == 0 || middle.contains(&i))).collect();
    moduli.extend(sparse.into_iter().map(polynomial));
    moduli
}

#[test]
fn products_match_flint_at_each_word_count() {
    let rng = &mut StdRng::seed_from_u64(20);
    for degree in degrees() {
        for modulus in moduli(rng, degree) {
            let factors = [random(rng, degree), random(rng, degree), vec![1; degree]];
            let wide = [0, 1, 2].map(|i| product(&factors[i], &factors[2]));
            let [ac, bc, cc] = wide.each_ref().map(|wide| remainder(wide, &modulus));
            let aa = remainder(&product(&factors[0], &factors[0]), &modulus);
            let partial_remainder = remainder(&[&wide[2][..degree + degree / 3], &[0]].concat(), &modulus);
            for kernel in kernels() {
                let (ring, case) = (Ring::new(kernel, kernel.pack(&modulus)), (degree, kernel.pack(&modulus)));
                let [a, b, c] = factors.each_ref().map(|factor| kernel.pack(factor));
                let [ac, bc, cc, aa] = [&ac, &bc, &cc, &aa].map(|expected| kernel.pack(expected));
                let mut out = vec![u64::MAX; ring.words];
                for (x, y, expected) in [(&a, &c, &ac), (&c, &b, &bc), (&c, &c, &cc), (&a, &a, &aa)] {
                    ring.mul(&mut out, x, y);
                    assert_eq!(&out, expected, "{case:x?}");
                }
                ring.reduce(&mut out, &kernel.pack(&wide[2]));
                assert_eq!(out, cc, "{case:x?}");
                let partial = kernel.pack(&wide[2][..degree + degree / 3]);
                ring.reduce(&mut out, &partial);
                assert_eq!(out, kernel.pack(&partial_remainder), "{case:x?}");
                ring.mul_prepared(&mut out, &a, &ring.prepare(&c));
                assert_eq!(out, ac, "{case:x?}");

                let xs = [&a[..], &b, &c, &a, &a].concat();
                let mut sums = xs.clone();
                ring.add_scaled(&mut sums, &xs, &c);
                kernel.sub(&mut sums, &xs);
                assert_eq!(sums, [&ac[..], &bc, &cc, &ac, &ac].concat(), "{case:x?}");
                ring.dot(&mut out, &xs, &c.repeat(5));
                [&ac, &bc].into_iter().for_each(|term| kernel.sub(&mut out, term));
                assert_eq!(out, cc, "{case:x?}");
            }
        }
    }
}

#[test]
fn batches_match_flint_at_each_width() {
    let rng = &mut StdRng::seed_from_u64(21);
    for degree in (1..=130).chain([256, 300]) {
        for modulus in [modulus(rng, degree, degree), modulus(rng, degree, degree.min(8))] {
            let pairs: Vec<_> = (0..43).map(|_| [random(rng, degree), random(rng, degree)]).collect();
            for kernel in kernels() {
                let ring = Ring::new(kernel, kernel.pack(&modulus));
                let (batch, mut out) = (ring.batch(), ring.zero());
                let [mut xs, ys] = [0, 1].map(|side| {
                    let mut words = vec![0; batch.words(pairs.len())];
                    pairs
                        .iter()
                        .zip(0..)
                        .for_each(|(pair, i)| batch.fill(&mut words, i..i + 1, &kernel.pack(&pair[side])));
                    words
                });
                batch.mul(&mut xs, &ys);
                for (i, [x, y]) in pairs.iter().enumerate() {
                    batch.read(&mut out, &xs, i);
                    assert_eq!(out, kernel.pack(&remainder(&product(x, y), &modulus)), "degree {degree}, entry {i}");
                }
            }
        }
    }
}

fn check_euclid(a: &[u64], modulus: &[u64]) {
    let [x, y] = [a, modulus].map(|a| NmodPoly::new(Nmod::TWO, a));
    let (gcd, inverse) = (x.gcd(&y), x.inverse_mod(&y));
    for kernel in kernels() {
        let (a, modulus) = (kernel.pack(a), kernel.pack(modulus));
        assert_eq!(kernel.gcd(&a, &modulus), kernel.pack(gcd.coefficients()), "{a:x?}, {modulus:x?}");
        let ours = kernel.inverse_mod(&a, &modulus).map(|inverse| trimmed(&inverse).to_vec());
        assert_eq!(ours, inverse.as_ref().map(|inverse| kernel.pack(inverse.coefficients())), "{a:x?}, {modulus:x?}");
    }
}

#[test]
fn inverses_match_flint_at_each_word_count() {
    let rng = &mut StdRng::seed_from_u64(22);
    for degree in degrees().filter(|&degree| degree < 2200) {
        for low_len in [degree, degree.min(8)] {
            let mut modulus = modulus(rng, degree, low_len);
            modulus[0] = 1;
            for len in
                [degree, degree, degree / 2 + 1, degree.min(2), degree.saturating_sub(31), degree.saturating_sub(32)]
            {
                check_euclid(&random(rng, len), &modulus);
                check_euclid(&(1..=len).map(|i| u64::from(i == len)).collect::<Vec<_>>(), &modulus);
            }
        }
    }
}

/// Random polynomials have quotients of a few bits only; these have all lengths.
#[test]
fn inverses_match_flint_with_long_quotients() {
    let rng = &mut StdRng::seed_from_u64(23);
    for _ in 0..300 {
        let (mut short, mut long) = (Vec::new(), vec![1]);
        for _ in 0..rng.random_range(1..12) {
            let most = [3, 34, 70, 300][rng.random_range(0..4)];
            let degree = rng.random_range(1..most);
            let mut next = trimmed(&product(&modulus(rng, degree, degree), &long)).to_vec();
            Nmod::TWO.add_multiple(&mut next, &short, 1);
            (short, long) = (long, next);
        }
        check_euclid(&short, &long);
    }
}

#[test]
fn inverses_hold_on_both_sides_of_the_half_gcd() {
    let rng = &mut StdRng::seed_from_u64(24);
    let cases = |kernel: Gf2| {
        let (most, gap) = (with_isa!(kernel.isa, isa => isa.tuning().lehmer_words), GF2_LEHMER_GAP_WORDS);
        [(most, 0), (most + 1, 0), (99, gap), (99, gap + 1)].map(|case| (Backend::Packed(kernel), case))
    };
    for (kernel, (words, gap)) in Gf2::available().flat_map(cases) {
        let ring = Ring::new(kernel, kernel.pack(&modulus(rng, 64 * words - 1, 64 * words - 1)));
        let mut candidates = (0..100).map(|_| kernel.pack(&random(rng, 64 * (words - gap) - 1)));
        let (inverse, a) = candidates.find_map(|a| Some((ring.inverse(&a)?, a))).unwrap();
        assert_eq!(ring.product(&a, &inverse), ring.one());
    }
}
