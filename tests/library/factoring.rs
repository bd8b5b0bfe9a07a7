//! Roots and factors, against FLINT's roots and the definitions.

use crate::support::*;
use faast::{Element, Error, Field, Limits, Polynomial};
use faast_sys::fq_nmod::Poly;
use rand::rngs::StdRng;
use std::ops::ControlFlow;

/// Prime fields, fields whose Frobenius map goes by steps and by doubling, and towers.
const SHAPES: &[(u64, usize, usize)] = &[
    (2, 1, 0),
    (2, 2, 0),
    (2, 64, 0),
    (2, 163, 0),
    (2, 3, 4),
    (3, 1, 0),
    (3, 29, 0),
    (3, 1, 3),
    (5, 3, 0),
    (7, 1, 0),
    (7, 2, 1),
    (65_537, 1, 0),
    (WIDE_PRIMES[1], 1, 0),
    (WIDE_PRIMES[0], 3, 0),
];

fn product(field: &Field, factors: &[(Polynomial, usize)]) -> Polynomial {
    factors.iter().fold(Polynomial::one(field), |product, (f, e)| product * f.pow(*e as u64).unwrap())
}

/// Ben-Or's criterion, by plain powering.
fn has_no_factor(f: &Polynomial) -> bool {
    let (x, size) = (Polynomial::variable(f.field()), f.field().cardinality());
    let powers = std::iter::successors(Some(x.clone()), |power| power.pow_mod(&size, f).ok()).skip(1);
    powers.take(f.degree().unwrap() / 2).all(|power| f.gcd(&(power - &x)).unwrap().is_one())
}

fn key(f: &Polynomial) -> (Option<usize>, Vec<faast::num_bigint::BigUint>) {
    (f.degree(), f.coefficients().iter().rev().map(Element::to_integer).collect())
}

fn check_factors(f: &Polynomial) -> Vec<(Polynomial, usize)> {
    let found = f.factor().unwrap();
    assert_eq!(product(f.field(), &found.factors).scale(&found.unit).unwrap(), *f);
    assert!(found.factors.is_sorted_by(|a, b| key(&a.0) < key(&b.0)));
    for (factor, _) in &found.factors {
        assert!(factor.leading_coefficient().is_one() && factor.is_irreducible().unwrap());
    }
    assert_eq!(f.is_irreducible().unwrap(), matches!(found.factors[..], [(_, 1)]));
    found.factors
}

fn split(field: &Field, count: usize, rng: &mut StdRng) -> Polynomial {
    (0..count).fold(Polynomial::one(field), |f, _| f * polynomial(field, 2, rng))
}

#[test]
fn factors_multiply_back_and_are_irreducible() {
    for_each(SHAPES, |field, rng| {
        for len in [1, 2, 3, 4, 5, 9, 14] {
            assert!(check_factors(&polynomial(field, len, rng)).iter().all(|(factor, _)| has_no_factor(factor)));
        }
    });
}

/// The longest polynomials that take one GCD for each degree, and the next.
#[test]
fn factors_on_both_sides_of_the_giant_steps() {
    for (p, d, most) in [(2, 1, 128), (3, 1, 80), (251, 1, 36), (65537, 1, 36), (3, 2, 20), (65537, 2, 20)] {
        let (field, rng) = (tower(p, d, 0), &mut seeded(p));
        for len in most - 2..most + 4 {
            check_factors(&polynomial(&field, len, rng));
        }
    }
}

#[test]
fn long_polynomials_take_several_giant_steps() {
    for (p, d, len) in [(2, 1, 1200), (2, 8, 200), (2, 70, 120), (3, 1, 400), (3, 5, 90), (1_000_003, 1, 300)] {
        let (field, rng) = (tower(p, d, 0), &mut seeded(p));
        check_factors(&polynomial(&field, len, rng));
        check_factors(&(0..6).fold(split(&field, 9, rng), |f, _| f * polynomial(&field, len / 6, rng)));
    }
}

#[test]
fn equal_degrees_and_multiplicities_come_back() {
    for_each(&[(2, 1, 0), (2, 5, 0), (2, 33, 0), (3, 1, 0), (3, 4, 0), (5, 2, 0), (101, 2, 0)], |field, rng| {
        let multiplicities = [1, 2, 3, 1, 4, 5, 1, 6, 1, 9, 1, 1];
        let degrees = [1, 1, 2, 3, 3, 3, 5, 5, 5, 2, 19, 19];
        let mut factors: Vec<_> =
            degrees.map(|degree| irreducible(field, degree, rng)).into_iter().zip(multiplicities).collect();
        factors.sort_by_key(|(factor, _)| key(factor));
        factors.dedup_by(|a, b| a.0 == b.0);
        let f = product(field, &factors);
        assert_eq!(check_factors(&f), factors);

        let parts = f.squarefree_decomposition().unwrap().factors;
        assert!(parts.is_sorted_by(|a, b| a.1 < b.1) && product(field, &parts) == f);
        for (factor, multiplicity) in &factors {
            assert!(parts.iter().any(|(part, e)| e == multiplicity && (part % factor).is_zero()));
        }
    });
}

#[test]
fn x_to_the_q_less_x_has_every_irreducible() {
    // Gauss's counts of the irreducibles of each degree.
    for (p, d, k, counts) in [(2, 1, 10, [(1, 2), (2, 1), (5, 6), (10, 99)].as_slice()), (3, 2, 3, &[(1, 9), (3, 240)])]
    {
        let field = tower(p, d, 0);
        let x = Polynomial::variable(&field);
        let factors = check_factors(&(x.pow(p.pow(d as u32 * k)).unwrap() - &x));
        for &(degree, count) in counts {
            assert_eq!(factors.iter().filter(|(factor, _)| factor.degree() == Some(degree)).count(), count);
        }
        assert_eq!(x.pow(50_001).unwrap().factor().unwrap().factors, [(x, 50_001)]);
    }
}

#[test]
fn roots_agree_with_flint() {
    for_each(SHAPES, |field, rng| {
        let context = native(field);
        for count in [0, 1, 2, 7] {
            let f = split(field, count, rng).pow(2).unwrap() * polynomial(field, 4, rng);
            let theirs: Vec<_> = f.coefficients().iter().map(|c| to_native(&context, c)).collect();
            let mut expected: Vec<_> =
                Poly::new(&context, &theirs).roots().iter().map(|root| field.element(root.coefficients())).collect();
            expected.sort_by_key(Element::to_integer);
            assert_eq!(f.roots().unwrap(), expected);
        }
    });
}

#[test]
fn many_roots_in_large_and_arbitrary_fields() {
    let rng = &mut seeded(5);
    let arbitrary = random_extension(&tower(2, 5, 2), rng);
    for (field, count) in
        [(tower(2, 64, 0), 300), (tower(2, 1031, 0), 9), (tower(2, 1, 11), 5), (tower(3, 97, 0), 12), (arbitrary, 40)]
    {
        let mut roots: Vec<Element> = (0..count).map(|_| field.random(rng)).chain([field.zero()]).collect();
        let x = Polynomial::variable(&field);
        let f = roots.iter().fold(Polynomial::one(&field), |f, root| f * (&x - Polynomial::from(root.clone())));
        roots.sort_by_key(Element::to_integer);
        assert_eq!(f.roots().unwrap(), roots);
    }
}

#[test]
fn modular_powers_are_remainders_of_powers() {
    for_each(&[(2, 9, 0), (5, 1, 1)], |field, rng| {
        let f = polynomial(field, 9, rng);
        for (len, exponent) in [(1, 0), (1, 3), (2, 5), (6, 0), (6, 1), (6, 37), (40, 11)] {
            let modulus = polynomial(field, len, rng);
            assert_eq!(f.pow_mod(&exponent.into(), &modulus).unwrap(), f.pow(exponent).unwrap() % &modulus);
        }
        assert_fails!(f.pow_mod(&2_u32.into(), &Polynomial::zero(field)), Error::DivisionByZero);
    });
}

#[test]
fn square_roots() {
    let mut shapes = SHAPES.to_vec();
    shapes.extend([(3, 2, 0), (3, 64, 0), (3, 2, 4), (17, 1, 0), (17, 4, 0), (3, 301, 0)]);
    for_each(&shapes, |field, rng| {
        let half = field.cardinality() >> 1_u32;
        for a in samples(field, rng) {
            let least = [-&a, a.clone()].into_iter().min_by_key(Element::to_integer).unwrap();
            assert_eq!(a.square().sqrt().unwrap(), least);
            let square =
                field.characteristic() == 2 || a.is_zero() || a.pow_big(&half.clone().into()).unwrap().is_one();
            assert_eq!(a.is_square(), square);
            assert_eq!(a.sqrt().map(|root| root.square()), if square { Ok(a) } else { Err(Error::NotASquare) });
        }
    });
}

#[test]
fn refusals_and_cancelling() {
    let (field, rng) = (tower(3, 5, 0), &mut seeded(1));
    let zero = Polynomial::zero(&field);
    assert_fails!(zero.roots(), Error::ZeroPolynomial);
    assert_fails!(zero.factor(), Error::ZeroPolynomial);
    assert_fails!(zero.squarefree_decomposition(), Error::ZeroPolynomial);
    assert_fails!(zero.is_irreducible(), Error::ZeroPolynomial);

    let f = polynomial(&field, 30, rng);
    assert_fails!(f.roots_with(|_| ControlFlow::Break(())), Error::Cancelled);
    assert_fails!(f.factor_with(|_| ControlFlow::Break(())), Error::Cancelled);
    assert_fails!(f.is_irreducible_with(|_| ControlFlow::Break(())), Error::Cancelled);
    let watched =
        f.factor_with(|step| if step.done <= step.total { ControlFlow::Continue(()) } else { ControlFlow::Break(()) });
    assert_eq!(watched, f.factor());

    let mut limits = Limits::default();
    limits.max_memory = 1 << 22;
    let long = polynomial(&Field::builder(3).degree(5).limits(limits).build().unwrap(), 2000, rng);
    assert_fails!(long.factor_with(|_| panic!("the work began")), Error::LimitExceeded { .. });
}
