//! The sizes at which one algorithm gives way to another, and the cost models behind the choices. A size that follows
//! from a register's width or an overflow stands beside its code, and the isogenies' costs are in `isogeny/costs.rs`.
//!
//! They are tuned on an AMD EPYC (Zen 3) or an Intel Skylake, by timing the operation on either side of each value.
//! None changes a result. A cost model has the shape of its algorithm's operation count, and its constants are fitted to
//! such timings; only the ratio of two costs is ever used.

pub(crate) mod factoring;
pub(crate) mod small_fields;
pub(crate) mod words;

/// One value for each kernel. `FlintOnly` takes that of the word kernel.
#[derive(Clone, Copy)]
pub(crate) struct PerKernel<T = usize> {
    pub packed: T,
    pub bytes: T,
    pub words: T,
}

// ---- F_2[X], in words ----

/// Up to this length of the shorter factor, a product goes row by row.
pub(crate) const GF2_THIN_WORDS: usize = 6;
/// Up to this many words beyond a power of two go row by row, with no look at the costs.
pub(crate) const GF2_PEEL_WORDS: usize = 2;
/// The least power of two for that.
pub(crate) const GF2_PEEL_MIN_FACTOR: usize = 16;
/// Below this length of the shorter factor, the FFT is not considered.
pub(crate) const GF2_FFT_MIN_FACTOR: usize = 128;

/// Up to this many rows, at most 256, a matrix takes GFNI's blocks on 512 bits. Beyond, tables take fewer instructions.
pub(crate) const GF2_AFFINE_ROWS: usize = 256;
/// Quotients up to this many bits are found bit by bit.
pub(crate) const GF2_BITWISE_QUOTIENT_BITS: usize = 16;
/// While a quotient or its divisor has up to this many words, they are found word by word.
pub(crate) const GF2_WORDWISE_DIVISION_WORDS: usize = 120;

/// Nanoseconds for a Karatsuba product of `long` by `short` words. Row by row, each product of words takes 0.45.
/// Otherwise the cost triples at each doubling from 0.73 for one word, and is linear in between; padding adds up to a
/// fifth just past a power of two, and the sums 2 for each word.
pub(crate) fn gf2_karatsuba_cost(long: usize, short: usize) -> f64 {
    if short <= GF2_THIN_WORDS {
        return 0.45 * (long * short) as f64;
    }
    let doublings = short.next_multiple_of(4).ilog2();
    let excess = short.next_multiple_of(4) as f64 / (1_u64 << doublings) as f64 - 1.0;
    let padding = if excess > 0.0 { 0.2 * (1.0 - excess) } else { 0.0 };
    let square = 0.73 * 3_f64.powi(doublings as i32) * (1.0 + 2.0 * excess + padding) + 2.0 * short as f64;
    square * long as f64 / short as f64
}

/// Nanoseconds for one transform of `words` words, with its share of the pointwise products: for each word,
/// 0.42 in each layer of butterflies, and 2.6 for the rest.
pub(crate) fn gf2_transform_cost(words: usize) -> f64 {
    words as f64 * (2.6 + 0.42 * f64::from(words.ilog2()))
}

/// The cost of a product whose overflow is supplied, in transforms.
pub(crate) const GF2_WRAPPED_PRODUCT_TRANSFORMS: f64 = 3.15;

// ---- Byte kernel; costs are in cycles ----

/// Up to this many words in the shorter factor, a product is classical with no look at the costs.
pub(crate) const BYTES_CLASSICAL_WORDS: usize = 96;
/// For p above 13, whose classical products are slower, the transform in complex doubles is considered beyond this.
pub(crate) const BYTES_UNPAIRED_CLASSICAL_WORDS: usize = 32;
/// Up to this many words of a product, the transform in complex doubles is considered: on 256 bits, and on 512.
/// Beyond, bytes gain too much from the cache, unless a double takes two of them.
pub(crate) const BYTES_COMPLEX_WORDS: [usize; 2] = [1 << 10, 1 << 14];
/// What its cost counts for, beside those below.
pub(crate) const BYTES_COMPLEX_WEIGHT: f64 = 0.55;
/// From this many words in the shorter factor, a classical product for p ≤ 13 has two coefficients in each short.
pub(crate) const BYTES_PAIRED_WORDS: usize = 8;
/// From this many words of a classical product, it takes vectors of 512 bits.
pub(crate) const BYTES_WIDE_WORDS: usize = 8;
/// The least N of a product modulo X^N + 1.
pub(crate) const BYTES_LEAST_PIECE: usize = 128;
/// From this N, at least 512, such a product is an FFT.
pub(crate) const BYTES_SCHONHAGE_LEN: usize = 512;
/// Up to this length, 32 or 64, the products that the FFT leaves in the lanes are classical.
pub(crate) const BYTES_LANE_PRODUCT_LEN: usize = 64;
/// Up to this many parts are merged by shuffles.
pub(crate) const BYTES_SHUFFLED_STRIDE: usize = 7;
/// Up to this many residues of the least degrees are multiplied by a constant one by one.
pub(crate) const BYTES_SCALAR_ROW_LEN: usize = 16;
/// Up to this fall in degree, the half-GCD is Euclid's algorithm.
pub(crate) const BYTES_EUCLID_STEPS: usize = 400;
/// Quotients up to this length are found term by term.
pub(crate) const BYTES_TERMWISE_QUOTIENT_LEN: usize = 16;
/// So are those that take up to this many terms, with 256 for each pass.
pub(crate) const BYTES_TERMWISE_DIVISION_TERMS: usize = 24_000;

/// One term of a classical product: 54 a cycle in 32 bytes, 1.6 times as many in 64, and twice as many in pairs. After each
/// batch of steps, a reduction costs as much as two more, or four in pairs.
pub(crate) fn bytes_term_cost(batch: u16, paired_batch: u8, vector_bytes: usize) -> f64 {
    let steps = if paired_batch > 0 { 0.5 + 2.0 / f64::from(paired_batch) } else { 1.0 + 2.0 / f64::from(batch) };
    steps / if vector_bytes > 32 { 86.0 } else { 54.0 }
}

/// Up to this length, the products that the FFT leaves are taken row by row; longer ones go to the lanes.
pub(crate) fn bytes_longest_row(paired_batch: u8) -> usize {
    if paired_batch > 0 { 256 } else { 128 }
}

/// A classical product with this many terms and coefficients: 48 terms of overhead for each coefficient, and 60 cycles for
/// the call.
pub(crate) fn bytes_classical_cost(terms: usize, outputs: usize, term: f64) -> f64 {
    (terms + 48 * outputs) as f64 * term + 60.0
}

/// The pointwise product of spectra of `size` bytes, made of classical products of length `base` in the lanes: for each byte,
/// `base` terms, an eighth slower than elsewhere, and 0.3 to interleave them.
pub(crate) fn bytes_lane_product_cost(size: usize, base: usize, term: f64) -> f64 {
    size as f64 * (1.125 * base as f64 * term + 0.3)
}

/// The same row by row, with 30 cycles for each.
pub(crate) fn bytes_row_product_cost(size: usize, base: usize, term: f64) -> f64 {
    size as f64 * (base as f64 * term + 0.4 + 30.0 / base as f64)
}

/// The transform of `len` coefficients modulo X^N + 1 to a spectrum of `size` bytes: 0.05 to fold each coefficient, 1.4 in
/// the first level of butterflies, 0.3 for each byte in the lanes, and 200 for the call.
pub(crate) fn bytes_transform_cost(len: usize, n: usize, size: usize, in_lanes: bool) -> f64 {
    let butterflies = if size > n { 1.4 * n as f64 } else { 0.0 } + if in_lanes { 0.3 * size as f64 } else { 0.0 };
    0.05 * len as f64 + butterflies + 200.0
}

// ---- Every kernel ----

/// For odd p, a factor far longer than the other is cut for transforms about this many times the shorter.
pub(crate) const UNBALANCED_RATIO: usize = 6;
/// Up to this many roots in F_p are multiplied in two at a time.
pub(crate) const TERMWISE_ROOTS: PerKernel = PerKernel { packed: 0, bytes: 48, words: 100 };
/// Up to this p, a multiple of 8, roots in F_p are found by trying every residue.
pub(crate) const ROOT_SEARCH_PRIME: u64 = 256;
/// Up to this length and for odd p, a resultant is the word kernel's Euclid.
pub(crate) const SCALED_RESULTANT_LEN: PerKernel = PerKernel { packed: 0, bytes: 64, words: 2400 };
/// Up to this length, a resultant of packed coefficients is Euclid's algorithm.
pub(crate) const TERMWISE_RESULTANT_LEN: usize = 1 << 17;

// ---- Towers ----

/// Up to this degree, compositions, changes of basis and the leaves of a recursion are matrices.
pub(crate) const MATRIX_DEGREE: PerKernel = PerKernel { packed: 512, bytes: 256, words: 256 };
/// From this degree, a composition becomes that matrix only once it has been applied this many times.
pub(crate) const LAZY_MATRIX_DEGREE: PerKernel = PerKernel { packed: 128, bytes: 32, words: 12 };
pub(crate) const LAZY_MATRIX_USES: usize = 3;
/// While its parts hold up to this many coefficients, a push-down or lift-up is a single matrix.
pub(crate) const EMBEDDING_MATRIX_LEN: PerKernel = PerKernel { packed: 0, bytes: 272, words: 0 };
/// Up to this degree, X^p - X = α is solved by a matrix at any level.
pub(crate) const SOLVE_MATRIX_DEGREE: PerKernel = PerKernel { packed: 256, bytes: 128, words: 81 };
/// The same for the base field, where the alternative is modular composition.
pub(crate) const BASE_SOLVE_MATRIX_DEGREE: PerKernel = PerKernel { packed: 2048, bytes: 512, words: 512 };
/// Up to this degree, an inverse is an extended GCD; beyond it, a norm.
pub(crate) const EUCLID_INVERSE_DEGREE: PerKernel = PerKernel { packed: 256, bytes: 1500, words: 32 };
/// Up to this p, the substitution x → x + β is Horner's rule; beyond it, one long product.
pub(crate) const HORNER_SHIFT_PRIME: usize = 3;
/// A solve takes up to this many of the p equations of a level one by one; more go by halves.
pub(crate) const SOLVE_BLOCK_PARTS: usize = 16;
/// From this degree of a branch, the p branches of a level run in parallel.
pub(crate) const PARALLEL_DEGREE: PerKernel = PerKernel { packed: 1 << 14, bytes: 1 << 12, words: 1 << 10 };
/// The same from outside the pool, which has to be woken first.
pub(crate) const PARALLEL_ENTRY_DEGREE: PerKernel = PerKernel { packed: 1 << 18, bytes: 1 << 16, words: 1 << 15 };
/// From this degree, one product may use several threads.
pub(crate) const PARALLEL_PRODUCT_DEGREE: PerKernel = PerKernel { packed: 1 << 21, bytes: 1 << 17, words: 1 << 15 };
/// Within it, a pass over at least this many bytes may go to another thread.
pub(crate) const FORK_BYTES: usize = 1 << 18;
/// For that, a whole transform counts as this many passes.
pub(crate) const TRANSFORM_PASSES: usize = 4;
/// A parallel solve unfolds up to this many levels to the multivariate basis.
pub(crate) const PARALLEL_SOLVE_LEVELS: PerKernel = PerKernel { packed: 9, bytes: 3, words: 3 };
/// It unfolds no further than to this degree.
pub(crate) const PARALLEL_SOLVE_LEAF_DEGREE: PerKernel = PerKernel { packed: 1 << 10, bytes: 256, words: 256 };
/// The cost of a recursive Frobenius map, in products per level of the tower.
pub(crate) const FROBENIUS_PRODUCTS_PER_LEVEL: f64 = 1.0;
/// From this degree, the tables of σ^n come from those of σ^(n/p) and a solve, not by doubling.
pub(crate) const FROBENIUS_LIFT_DEGREE: PerKernel = PerKernel { packed: 1 << 12, bytes: 1 << 9, words: 1 << 9 };
/// The least n/p for that.
pub(crate) const FROBENIUS_LIFT_EXPONENT: usize = 16;
/// The number of Frobenius exponents whose tables a tower keeps.
pub(crate) const FROBENIUS_CACHE_ENTRIES: usize = 4;
/// Up to this p, a p-th power spreads the coefficients and reduces; beyond it, it squares.
pub(crate) const RESIDUE_SPREAD_PRIME: u64 = 7;
/// The same for a sparse modulus.
pub(crate) const SPARSE_SPREAD_PRIME: u64 = 64;
/// The cost of a reduction by such a modulus, in products.
pub(crate) const SPARSE_REDUCTION_COST: PerKernel<f64> = PerKernel { packed: 0.1, bytes: 0.05, words: 0.1 };
/// Ben-Or's sieve looks for factors up to this degree before Rabin's test takes over.
pub(crate) const SIEVE_DEGREE: usize = 128;
/// In a search, it goes on to this multiple of √d, over its products for each degree: Rabin's test costs about as much.
pub(crate) const SIEVE_ROOT_MULTIPLE: f64 = 5.0;

/// The degrees that share one of its products. For w of them, each takes w p-th powers, whose cost is given in products.
pub(crate) fn sieve_width(degree: usize, power_cost: f64) -> usize {
    if degree < 1000 { 1 } else { power_cost.recip().sqrt().round() as usize }
}

// ---- Polynomials over a field, in coefficients ----

/// Up to this degree a field is tiny: a row of products by one constant is a single tight loop.
pub(crate) const TINY_FIELD_DEGREE: PerKernel = PerKernel { packed: 128, bytes: 6, words: 6 };
/// Up to this length of the shorter factor, a product goes row by row.
pub(crate) const POLYNOMIAL_CLASSICAL_PRODUCT_LEN: PerKernel = PerKernel { packed: 2, bytes: 1, words: 1 };
/// The same over a tiny field.
pub(crate) const TINY_CLASSICAL_PRODUCT_LEN: PerKernel = PerKernel { packed: 12, bytes: 4, words: 4 };
/// Up to this length of the quotient or the divisor, division is classical.
pub(crate) const POLYNOMIAL_CLASSICAL_DIVISION_LEN: PerKernel = PerKernel { packed: 24, bytes: 4, words: 4 };
/// Up to this fall in degree, the half-GCD is Euclid's algorithm.
pub(crate) const POLYNOMIAL_EUCLID_STEPS: PerKernel = PerKernel { packed: 16, bytes: 4, words: 4 };
/// The same over a tiny field.
pub(crate) const TINY_EUCLID_STEPS: PerKernel = PerKernel { packed: 64, bytes: 32, words: 32 };
/// Up to this many terms, a recurrence is found by Berlekamp-Massey; beyond, by a half-GCD.
pub(crate) const BERLEKAMP_MASSEY_TERMS: PerKernel = PerKernel { packed: 3000, bytes: 200, words: 200 };
/// The same over F_p.
pub(crate) const PRIME_BERLEKAMP_MASSEY_TERMS: PerKernel = PerKernel { packed: 0, bytes: 0, words: 200 };
/// From this length, a polynomial is evaluated in its own field by halves.
pub(crate) const HALVING_EVALUATION_LEN: usize = 12;
/// Over a field of small degree, that takes more than this length.
pub(crate) const SHORT_EVALUATION_LEN: PerKernel = PerKernel { packed: 64, bytes: 2000, words: 2000 };
/// Up to this length there, Horner's rule takes one term at a time.
pub(crate) const SHORT_HORNER_LEN: usize = 6;
/// Up to this length, a subfield's polynomial is evaluated by Horner's rule.
pub(crate) const HORNER_EVALUATION_LEN: usize = 64;
/// While d² is at most this many times n, a minimal polynomial over F_p is a norm from the base field.
pub(crate) const NORM_TO_PRIME_FIELD_RATIO: usize = 1;
/// While √n is at most this many times p, a minimal polynomial over F_p is a recurrence at any height.
pub(crate) const PROJECTION_ROOT_PER_PRIME: PerKernel<u64> = PerKernel { packed: 16, bytes: 6, words: 3 };
/// Up to this degree, that recurrence is read from all the powers, with no giant steps.
pub(crate) const STEPWISE_PROJECTION_DEGREE: PerKernel = PerKernel { packed: 256, bytes: 30, words: 8 };
/// Up to this length of the outer polynomial, a modular composition is Horner's rule.
pub(crate) const HORNER_COMPOSITION_LEN: usize = 4;
/// A composition without a modulus takes up to this many coefficients at once, as a combination of stored powers.
pub(crate) const COMPOSITION_LEAF_LEN: usize = 16;
/// The fewest baby steps of a modular composition that one thread takes.
pub(crate) const COMPOSITION_PARALLEL_STEPS: usize = 32;
/// The most words that a modular composition spends on its stored powers.
pub(crate) const COMPOSITION_TABLE_WORDS: usize = 1 << 24;

// ---- Many points ----

/// The points of a leaf of a tree of products, which vector loops take by Horner's rule.
pub(crate) const LEAF_POINTS: usize = 8;
/// The same in a field of one or two words. One of several elements a word takes the packed kernel's value.
pub(crate) const SHORT_LEAF_POINTS: PerKernel = PerKernel { packed: 64, bytes: 8, words: 16 };
/// Up to this many leaves' worth of terms or of points, an evaluation needs no tree.
pub(crate) const HORNER_LEAVES: usize = 6;
/// Up to this length, FLINT's tree is the faster over a prime field.
pub(crate) const FLINT_VALUES_LEN: PerKernel = PerKernel { packed: 0, bytes: 0, words: 700 };
/// Up to this many terms in all, values in a prime field are taken one by one.
pub(crate) const SCALAR_VALUES_TERMS: PerKernel = PerKernel { packed: 4000, bytes: 500, words: 400 };
/// Up to this many roots in a prime field, their product is the kernel's, on one thread.
pub(crate) const UNSHARED_ROOTS: usize = 1 << 13;
/// Up to this p, the additive FFT has butterflies of p points; beyond, a tree of products is the faster.
pub(crate) const FFT_BUTTERFLY_PRIME: u64 = 31;
/// Its blocks of up to this many words stay in the first-level cache, and are taken layer by layer.
pub(crate) const FFT_CACHED_WORDS: usize = 2048;

// ---- Logarithms, by the bits of the order ----

/// Up to here, an order is not split further.
pub(crate) const LOG_UNSPLIT_BITS: u64 = 11;
/// Up to here, a logarithm takes baby steps and giant steps; beyond, Pollard's rho.
pub(crate) const LOG_BABY_STEPS_BITS: u32 = 30;
/// From here, rho runs on all threads.
pub(crate) const LOG_PARALLEL_BITS: u64 = 38;
/// The walks of one thread.
pub(crate) const LOG_WALKS: usize = 64;
/// The products of words that a thread takes between two reports.
pub(crate) const LOG_ROUND_WORDS: usize = 1 << 20;

// ---- Memory ----

/// While its elements have up to this many words, a tower may outlive its last handle on an idle thread.
pub(crate) const LIGHT_TOWER_WORDS: usize = 16;
/// The most words of scratch space that a thread keeps between operations.
pub(crate) const SCRATCH_KEPT_WORDS: usize = 1 << 25;
