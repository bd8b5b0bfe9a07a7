//! The thresholds of the word kernel, and the costs of the transforms over the integers, in cycles.

// ---- The transform in complex doubles ----

/// The most points. Beyond, the data leave the cache, and the roots of unity are not worth keeping.
pub(crate) const COMPLEX_LONGEST: usize = 1 << 18;
/// The most words that the spectra of a fixed matrix take.
pub(crate) const COMPLEX_MATRIX_WORDS: usize = 1 << 26;

/// The cycles for some forward transforms, backward ones and pointwise products. On 4 lanes a point of one limb takes
/// 7 + 0.4·log N in a transform, and a pair of limbs 4 in a product. 8 lanes take 0.6 of that, each level of cache that is
/// outgrown a fifth more, and each call 130.
pub(crate) fn complex_transform_cost(points: usize, lanes: usize, limbs: usize, counts: [usize; 3]) -> f64 {
    let [forwards, backwards, products] = counts;
    let transforms = (limbs * forwards + (2 * limbs - 1) * backwards) as f64 * (7.0 + 0.4 * f64::from(points.ilog2()));
    let cache =
        [1 << 15, 1 << 18].map(|doubles| if limbs * points > doubles { 1.2 } else { 1.0 }).iter().product::<f64>();
    let weight = if lanes > 4 { 0.6 } else { 1.0 } * cache;
    weight * points as f64 * (transforms + (4 * limbs * limbs * products) as f64)
        + (130 * (forwards + backwards)) as f64
}

// ---- FLINT ----

/// That many transforms and pointwise products of FLINT's, on spectra of this many doubles: 13 and 1.5 for each double.
pub(crate) fn flint_transform_cost(doubles: usize, transforms: usize, products: usize) -> f64 {
    doubles as f64 * (13.0 * transforms as f64 + 1.5 * products as f64)
}

/// FLINT's whole product: the lesser of a classical one, with 20 cycles for each coefficient, and transforms modulo enough
/// primes of 49 bits, which cost a fifth more if there are several.
pub(crate) fn flint_product_cost(p: u64, a_len: usize, b_len: usize) -> f64 {
    let primes = (2 * (p.ilog2() + 1) + a_len.min(b_len).ilog2()).div_ceil(49) as usize;
    let (term, weight) = if primes > 1 { (2.2, 1.2) } else { (0.5, 1.0) };
    let classical = term * a_len as f64 * b_len as f64 + (20 * (a_len + b_len)) as f64;
    classical.min(weight * flint_transform_cost(primes * (a_len + b_len), 3, 1))
}

// ---- Word kernel, in coefficients ----

/// Up to this length of the shorter factor, a product for small p goes row by row.
pub(crate) const WORDS_THIN_LEN: usize = 5;
/// The same for any p, and the least length of the other factor.
pub(crate) const WORDS_ROWS_LENS: [usize; 2] = [3, 32];
/// Up to this length, it is a Toeplitz matrix in narrow lanes.
pub(crate) const WORDS_TOEPLITZ_LEN: usize = 100;
/// The same in doubles, with one limb and with two.
pub(crate) const WORDS_DOUBLES_LEN: [usize; 2] = [48, 80];
/// The fewest terms of such a product.
pub(crate) const WORDS_DOUBLES_MIN_TERMS: usize = 24;
/// Up to this degree, reduction is a matrix in doubles: for a dense modulus, and for a sparse one.
pub(crate) const WORDS_DOUBLES_DEGREE: [usize; 2] = [96, 64];
/// A matrix of more entries takes lanes of 32 bits if its sums fit, since they need half of the cache.
pub(crate) const WORDS_DOUBLES_ENTRIES: usize = 4096;
/// Up to this degree, a ring that has no such matrix goes by columns even for a sparse modulus.
pub(crate) const WORDS_COLUMNS_DEGREE: usize = 16;
/// Below this length, any other product is FLINT's with no look at the costs.
pub(crate) const WORDS_COMPLEX_MIN_LEN: usize = 16;
/// From this length of its entries, a matrix of fixed factors takes the FFT, whose transforms it shares.
pub(crate) const WORDS_FFT_MIN_MATRIX_ENTRY: usize = 4;
/// Up to this degree, reduction for small p is a matrix.
pub(crate) const WORDS_MATRIX_REDUCTION_DEGREE: usize = 256;
/// Below this degree or quotient length, a prepared division for large p is FLINT's classical one.
pub(crate) const WORDS_BARRETT_LEN: usize = 64;
/// The same where products are FLINT's.
pub(crate) const WORDS_CLASSICAL_DIVISION_LEN: usize = 160;
/// Below this, a single division is FLINT's.
pub(crate) const WORDS_FLINT_DIVISION_LEN: usize = 128;
/// Up to this length, so is the inverse of a series.
pub(crate) const WORDS_FLINT_SERIES_LEN: usize = 32;
/// Up to this fall in degree, the half-GCD is Euclid's algorithm on FLINT's divisions.
pub(crate) const STEPWISE_EUCLID_STEPS: usize = 32;
/// Up to this length of a quotient, Euclid's algorithm takes no inverse.
pub(crate) const WORDS_SCALED_QUOTIENT_LEN: usize = 5;
/// The same for the divisor.
pub(crate) const WORDS_SCALED_DIVISOR_LEN: usize = 160;

/// The same for our own, which takes odd p and is vectorised below 2^31.
pub(crate) fn words_euclid_steps(p: u64) -> usize {
    match p {
        2 => STEPWISE_EUCLID_STEPS,
        3..0x8000_0000 => 128,
        _ => 80,
    }
}

/// Up to this length, so is a GCD without cofactors.
pub(crate) const WORDS_EUCLID_GCD_LEN: usize = 900;
/// A longer first quotient of such a GCD is left to a division.
pub(crate) const WORDS_EUCLID_QUOTIENT_LEN: usize = 32;
/// Up to this length, a dot product is not worth a call to FLINT.
pub(crate) const WORDS_INLINE_DOT_LEN: usize = 12;
/// Up to this length, a value is taken by Horner's rule.
pub(crate) const WORDS_HORNER_LEN: usize = 400;
/// Beyond, up to this length and for p below 2^31, that rule runs in the lanes of vectors.
pub(crate) const WORDS_LANEWISE_VALUE_LEN: usize = 6000;
/// A modulus of up to this many terms is reduced term by term, as FLINT does.
pub(crate) const WORDS_SPARSE_TERMS: usize = 5;
/// For small p, that pays only above this degree.
pub(crate) const WORDS_SPARSE_DEGREE: usize = 128;
/// Up to this p, X → X + c goes by additions of blocks; beyond it, by FLINT's convolution.
pub(crate) const WORDS_TRANSLATE_BY_BLOCKS_PRIME: usize = 200;
