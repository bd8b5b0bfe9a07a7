//! The towers under test, and FLINT's view of them.

#[path = "../vectors/quoted.rs"]
mod quoted;

use faast::{Element, Field, Kernel, Polynomial};
use faast_sys::{
    Nmod, NmodPoly,
    fq_nmod::{self, Context},
};
use rand::{RngExt, SeedableRng, rngs::StdRng};

/// The largest primes of 63 and 64 bits.
pub const WIDE_PRIMES: [u64; 2] = [(1 << 63) - 25, u64::MAX - 58];

/// Asserts that a call fails with an error that matches the pattern.
macro_rules! assert_fails {
    ($call:expr, $error:pat) => {
        let result = $call.map(drop);
        assert!(matches!(result, Err($error)), "{} gave {result:?}", stringify!($call));
    };
}
pub(crate) use assert_fails;

pub fn seeded(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

pub fn kernels(p: u64) -> &'static [Kernel] {
    &[Kernel::Packed, Kernel::Flint, Kernel::FlintOnly][usize::from(p != 2)..]
}

pub fn tower(p: u64, d: usize, k: usize) -> Field {
    Field::builder(p).degree(d).height(k).build().unwrap()
}

/// Runs a check on the top level of each tower (p, d, k), on each kernel.
/// The line it prints names the tower in the output of a failed test.
pub fn for_each(shapes: &[(u64, usize, usize)], check: impl Fn(&Field, &mut StdRng)) {
    for &(p, d, k) in shapes {
        for &kernel in kernels(p) {
            println!("p = {p}, d = {d}, k = {k}, {kernel:?}");
            let field = Field::builder(p).degree(d).height(k).kernel(kernel).build().unwrap();
            check(&field, &mut seeded(p ^ (d << 8 | k << 24) as u64));
        }
    }
}

/// Runs a check on the field of each line of known answers with long integers, on each kernel.
pub fn for_each_quoted(lines: &str, check: impl Fn(&serde_json::Value, &Field)) {
    for case in quoted::quoted_cases(lines) {
        let (p, modulus) =
            (number(&case["p"]), case["modulus"].as_array().unwrap().iter().map(number).collect::<Vec<u64>>());
        for &kernel in kernels(p) {
            println!("p = {p}, d = {}, {kernel:?}", modulus.len() - 1);
            check(&case, &Field::builder(p).modulus(&modulus).kernel(kernel).build().unwrap());
        }
    }
}

pub fn number<T: std::str::FromStr>(quoted: &serde_json::Value) -> T {
    quoted.as_str().and_then(|digits| digits.parse().ok()).unwrap()
}

/// Every level of small towers: every p up to 101, and d = 1, odd, even and divisible by p.
pub fn small_shapes() -> Vec<(u64, usize, usize)> {
    let mut tops = vec![(2, 1, 9), (2, 2, 7), (2, 3, 6), (2, 4, 5), (2, 7, 5), (2, 31, 3), (2, 63, 2), (2, 64, 2)];
    tops.extend([(2, 65, 2), (2, 101, 2), (2, 130, 1), (3, 1, 5), (3, 2, 4), (3, 3, 4), (3, 5, 3), (3, 6, 3)]);
    tops.extend([(5, 1, 3), (5, 2, 3), (5, 3, 2), (5, 5, 2), (5, 10, 2), (7, 1, 3), (7, 7, 2), (11, 11, 1)]);
    for p in (7..=101).filter(|&p| (2..p).all(|q| p % q != 0)) {
        tops.extend([(p, 1, if p < 20 { 2 } else { 1 }), (p, 2 + p as usize % 4 / 2, 1)]);
    }
    for p in WIDE_PRIMES.into_iter().chain([65_537, (1 << 32) - 5, (1 << 32) + 15]) {
        tops.extend([1, 2, 5, 24].map(|d| (p, d, 0)));
    }
    tops.into_iter().flat_map(|(p, d, top)| (0..=top).map(move |k| (p, d, k))).collect()
}

/// FLINT's field on the same modulus.
pub fn native(field: &Field) -> Context {
    Context::new(NmodPoly::new(Nmod::new(field.characteristic()).unwrap(), &field.modulus())).unwrap()
}

pub fn to_native<'a>(context: &'a Context, element: &Element) -> fq_nmod::Element<'a> {
    context.element(&element.coefficients())
}

#[track_caller]
pub fn assert_agrees(ours: &Element, theirs: &fq_nmod::Element<'_>) {
    let (ours, theirs) = (ours.coefficients(), theirs.coefficients());
    assert!(
        ours == theirs,
        "{:?}… against FLINT's {:?}…",
        &ours[..ours.len().min(32)],
        &theirs[..theirs.len().min(32)]
    );
}

/// Random elements, then those on which carries, trimming and shortcuts go wrong.
pub fn samples(field: &Field, rng: &mut StdRng) -> Vec<Element> {
    let (p, n) = (field.characteristic(), field.degree());
    let top_monomial: Vec<u64> = (1..=n).map(|i| u64::from(i == n)).collect();
    let mut samples = vec![field.random(rng), field.random(rng), field.zero(), field.one(), field.scalar(p - 1)];
    samples.extend([vec![p - 1; n], top_monomial, residues(p, n / 3 + 1, rng)].map(|c| field.element(&c)));
    samples
}

pub fn residues(p: u64, len: usize, rng: &mut StdRng) -> Vec<u64> {
    (0..len).map(|_| rng.random_range(0..p)).collect()
}

pub fn trimmed(mut list: Vec<u64>) -> Vec<u64> {
    list.truncate(list.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    list
}

pub fn random_such_that(field: &Field, rng: &mut StdRng, wanted: impl Fn(&Element) -> bool) -> Element {
    std::iter::repeat_with(|| field.random(rng)).take(1000).find(wanted).expect("such elements are common")
}

/// An extension of degree p by a random element.
pub fn random_extension(field: &Field, rng: &mut StdRng) -> Field {
    field.extend_by(&random_such_that(field, rng, |alpha| alpha.trace() != 0)).unwrap()
}

/// A random monic irreducible polynomial.
pub fn irreducible(field: &Field, degree: usize, rng: &mut StdRng) -> Polynomial {
    let mut candidates = std::iter::repeat_with(|| polynomial(field, degree + 1, rng).monic()).take(100 * degree);
    candidates.find(|f| f.is_irreducible().unwrap()).expect("one in `degree` is irreducible")
}

/// The prime field, then every level of the stem up to this field.
pub fn subfields(field: &Field) -> Vec<Field> {
    let mut chain: Vec<Field> = std::iter::successors(Some(field.stem_field()), Field::sub_field).collect();
    chain.reverse();
    chain
}

/// a^p - a.
pub fn artin_schreier_map(a: &Element) -> Element {
    a.pow_big(&a.field().characteristic().into()).unwrap() - a
}

/// Σ c_j x^j, by Horner's rule in the field of x.
pub fn horner(coefficients: &[Element], x: &Element) -> Element {
    coefficients.iter().rev().fold(x.field().zero(), |sum, c| sum * x + c.coerce(x.field()).unwrap())
}

/// A random polynomial with exactly `len` coefficients.
pub fn polynomial(field: &Field, len: usize, rng: &mut StdRng) -> Polynomial {
    let coefficient = |i| random_such_that(field, rng, |c| i < len || !c.is_zero());
    Polynomial::new(field, &(1..=len).map(coefficient).collect::<Vec<_>>()).unwrap()
}
