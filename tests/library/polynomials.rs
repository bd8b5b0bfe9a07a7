//! Polynomials over tower fields, against `fq_nmod_poly` and the definitions.

use crate::support::*;
use faast::{Error, Field, Polynomial};
use faast_sys::fq_nmod::{Context, Poly};
use rand::rngs::StdRng;

/// Coefficients of one bit, of less and more than a word, and in upper levels.
const SHAPES: [(u64, usize, usize); 15] = [
    (2, 1, 0),
    (2, 1, 3),
    (2, 31, 0),
    (2, 33, 0),
    (2, 1, 6),
    (2, 101, 0),
    (2, 129, 0),
    (2, 3, 6),
    (3, 1, 0),
    (3, 2, 2),
    (5, 17, 0),
    (101, 2, 0),
    (65_537, 3, 0),
    (WIDE_PRIMES[0], 1, 0),
    (WIDE_PRIMES[1], 3, 0),
];

fn poly_to_native<'a>(context: &'a Context, f: &Polynomial) -> Poly<'a> {
    Poly::new(context, &f.coefficients().iter().map(|c| to_native(context, c)).collect::<Vec<_>>())
}

#[track_caller]
fn assert_poly_agrees(ours: &Polynomial, theirs: &Poly<'_>) {
    let (ours, theirs) = (ours.coefficients(), theirs.coefficients());
    assert_eq!(ours.len(), theirs.len());
    ours.iter().zip(&theirs).for_each(|(a, x)| assert_agrees(a, x));
}

/// The length that FLINT's GCD handles in some tens of milliseconds.
fn long(field: &Field) -> usize {
    (4000 / field.degree()).clamp(40, 700)
}

/// Runs a check on random pairs: zero, constant, unbalanced and long ones.
fn for_each_pair(check: impl Fn(&Context, &Polynomial, &Polynomial, &mut StdRng)) {
    for_each(&SHAPES, |field, rng| {
        let (context, n) = (native(field), long(field));
        for (m, n) in [(0, 0), (0, 3), (3, 0), (1, 1), (5, 1), (2, 7), (9, 8), (17, 17), (n, 3), (n, n / 2), (n, n - 1)]
        {
            check(&context, &polynomial(field, m, rng), &polynomial(field, n, rng), rng);
        }
    });
}

#[test]
fn products_and_divisions_agree_with_flint() {
    for_each_pair(|context, f, g, _| {
        let (u, v) = (poly_to_native(context, f), poly_to_native(context, g));
        assert_poly_agrees(&(f * g), &u.mul(&v));
        assert_poly_agrees(&(f * f), &u.mul(&u));
        if let Some((quotient, remainder)) = u.div_rem(&v) {
            assert_poly_agrees(&(f / g), &quotient);
            assert_poly_agrees(&(f % g), &remainder);
            assert_eq!((f * g).div_rem(g).unwrap(), (f.clone(), Polynomial::zero(f.field())));
        }
    });
}

#[test]
fn gcds_agree_with_flint_and_bezout() {
    for_each_pair(|context, f, g, rng| {
        let common = polynomial(f.field(), 1 + g.degree().unwrap_or(0) / 3, rng);
        let (f, g) = (f * &common, g * &common);
        let (gcd, u, v) = f.xgcd(&g).unwrap();
        assert_poly_agrees(&gcd, &poly_to_native(context, &f).gcd(&poly_to_native(context, &g)));
        assert!(f.gcd(&g).unwrap() == gcd && &u * &f + &v * &g == gcd);
        if f.degree() > gcd.degree() && g.degree() > gcd.degree() {
            assert!(u.degree() < (&g / &gcd).degree() && v.degree() < (&f / &gcd).degree());
        }
    });
}

#[test]
fn long_polynomials_agree_with_flint() {
    for_each(&[(2, 1, 0), (2, 101, 0), (2, 1, 12), (3, 5, 0), (5, 1, 4)], |field, rng| {
        let (context, len) = (native(field), (50_000 / field.degree()).min(9000));
        let (f, g) = (polynomial(field, len, rng), polynomial(field, len / 2 + 1, rng));
        assert_poly_agrees(&(&f * &g), &poly_to_native(&context, &f).mul(&poly_to_native(&context, &g)));
        let (gcd, u, v) = f.xgcd(&g).unwrap();
        assert!(u * &f + v * &g == gcd && (f % &gcd).is_zero() && (g % &gcd).is_zero());
    });
}

/// Euclid's algorithm is run backwards from chosen quotients, some of high degree.
#[test]
fn half_gcds_stop_at_the_first_remainder_below_the_bound() {
    for_each(&SHAPES, |field, rng| {
        let mut remainders = vec![Polynomial::zero(field), polynomial(field, 3, rng)];
        for i in 0..long(field) / 3 {
            let quotient = polynomial(field, [2, 2, 3, 2, 2, 2, 9][i % 7], rng);
            remainders.push(quotient * &remainders[i + 1] + &remainders[i]);
        }
        remainders.reverse();
        let (f, g) = (&remainders[0], &remainders[1]);
        let n = f.degree().unwrap();
        for bound in [0, 2, 3, n / 5, n / 2, n / 2 + 1, n - 3, n, n + 5] {
            let expected = remainders.windows(2).find(|pair| pair[1].degree() < Some(bound)).unwrap();
            assert!(f.half_gcd(g, bound).unwrap().map(|[u, v]| u * f + v * g) == expected, "bound {bound}");
        }
    });
}

#[test]
fn fractions_are_inverted_and_reconstructed() {
    for_each(&SHAPES, |field, rng| {
        for (m, n) in [(0, 0), (0, 4), (4, 0), (3, 5), (long(field) / 2, long(field) / 3)] {
            let (numerator, modulus) = (polynomial(field, m + 1, rng), polynomial(field, m + n + 2, rng));
            let candidates = std::iter::repeat_with(|| polynomial(field, n + 1, rng));
            let denominator = candidates.take(200).find(|d| d.gcd(&modulus).unwrap().is_one()).unwrap();
            let inverse = denominator.inverse_mod(&modulus).unwrap();
            assert!((&inverse * &denominator % &modulus).is_one() && inverse.degree() < modulus.degree());
            let (a, b) = (&numerator * inverse % &modulus).rational_reconstruction(&modulus, m, n).unwrap();
            assert!(a.degree() <= Some(m) && b.degree() <= Some(n) && !b.is_zero());
            assert_eq!(a * denominator, b * numerator);
        }
        let x = Polynomial::variable(field);
        assert_fails!(x.inverse_mod(&(&x * &x)), Error::DivisionByZero);
        // No fraction of degrees 0 and 1 is X^2 modulo X^4.
        assert_fails!((&x * &x).rational_reconstruction(&x.pow(4).unwrap(), 0, 1), Error::NoSuchPolynomial);
    });
}

#[test]
fn modular_composition_follows_horners_rule() {
    for_each(&SHAPES, |field, rng| {
        for lens in [[0, 3, 4], [4, 0, 4], [3, 3, 1], [1, 5, 2], [30, 4, 2], [30, 9, 5], [5, 30, 12], [26, 25, 27]] {
            let [f, inner, modulus] = lens.map(|len| polynomial(field, len, rng));
            let step = |sum: Polynomial, c| (sum * &inner + Polynomial::from(c)) % &modulus;
            let expected = f.coefficients().into_iter().rev().fold(Polynomial::zero(field), step);
            assert_eq!(f.compose_mod(&inner, &modulus).unwrap(), expected, "lengths {lens:?}");
        }
    });
}

#[test]
fn coefficientwise_operations_follow_their_definitions() {
    for_each_pair(|_, f, g, rng| {
        let (field, c, len) = (f.field(), f.field().random(rng), f.coefficients().len() + g.coefficients().len() + 3);
        let build = |coefficient: &dyn Fn(usize) -> _| {
            Polynomial::new(field, &(0..len).map(coefficient).collect::<Vec<_>>()).unwrap()
        };
        assert_eq!(f + g, build(&|i| f.coefficient(i) + g.coefficient(i)));
        assert_eq!(f - g, build(&|i| f.coefficient(i) - g.coefficient(i)));
        assert_eq!(-f, build(&|i| -f.coefficient(i)));
        assert_eq!(f.scale(&c).unwrap(), build(&|i| f.coefficient(i) * &c));
        assert_eq!(f.frobenius(-2), build(&|i| f.coefficient(i).frobenius(-2)));
        assert_eq!(f.derivative(), build(&|i| f.coefficient(i + 1) * field.scalar(i as u64 + 1)));
        assert_eq!(f.shift_right(2), build(&|i| f.coefficient(i + 2)));
        assert_eq!(f.shift_left(3).unwrap(), build(&|i| if i < 3 { field.zero() } else { f.coefficient(i - 3) }));
        assert_eq!(f.monic().scale(&f.leading_coefficient()).unwrap(), *f);
        assert_eq!(f.evaluate(&c).unwrap(), horner(&f.coefficients(), &c));
        assert!(g.pow(3).unwrap() == g * g * g && g.pow(0).unwrap().is_one());
        assert_eq!((f + g - f).degree(), g.degree());
    });
}

#[test]
fn setting_a_coefficient_keeps_the_degree_true() {
    for_each(&SHAPES, |field, _| {
        let mut f = Polynomial::variable(field);
        f.set_coefficient(70, &field.prime_field().one()).unwrap();
        f.set_coefficient(90, &field.zero()).unwrap();
        assert_eq!((f.degree(), f.to_scalars().unwrap().iter().sum::<u64>()), (Some(70), 2));
        f.set_coefficient(70, &field.zero()).unwrap();
        assert_eq!(f, Polynomial::from_scalars(field, &[0, 1, 0]));
        f.set_coefficient(0, &field.generator()).unwrap();
        assert_eq!(f.to_scalars().is_some(), field.is_prime_field());
    });
}

#[test]
fn coercion_and_evaluation_across_levels() {
    for_each(&[(2, 1, 6), (2, 5, 3), (3, 2, 3)], |stem, rng| {
        let field = random_extension(stem, rng);
        for low in subfields(stem) {
            let (f, g) = (polynomial(&low, 40, rng), polynomial(&field, 9, rng));
            let (lifted, a, c) = (f.coerce(&field).unwrap(), field.random(rng), low.random(rng));
            assert!(lifted.coerce(&low).unwrap() == f && (&f * &f).coerce(&field).unwrap() == &lifted * &lifted);
            assert_fails!(g.coerce(&low), Error::NotInSubfield);
            assert_eq!(f.evaluate(&a).unwrap(), horner(&f.coefficients(), &a));
            assert_eq!(g.evaluate(&c).unwrap(), horner(&g.coefficients(), &c.coerce(&field).unwrap()));
        }
    });
}
