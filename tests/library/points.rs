//! Polynomials at many points, against known answers and their values one by one.

use crate::support::*;
use faast::{AdditiveFft, Element, Error, Field, NamedTower, Polynomial, Vector};
use serde_json::Value;
use std::collections::HashSet;

fn one_by_one(f: &Polynomial, points: &Vector) -> Vector {
    Vector::new(points.field(), &points.iter().map(|x| f.evaluate(&x).unwrap()).collect::<Vec<_>>()).unwrap()
}

#[test]
fn known_answers() {
    for_each_quoted(include_str!("../vectors/evaluations.jsonl"), |case, field| {
        let list =
            |list: &Value| list.as_array().unwrap().iter().map(number).collect::<Vec<faast::num_bigint::BigUint>>();
        let [basis, points, f, values] =
            ["basis", "points", "f", "values"].map(|key| Vector::from_integers(field, &list(&case[key])).unwrap());
        let (fft, f) =
            (AdditiveFft::new(field, basis.len()).unwrap(), Polynomial::new(field, &f.to_elements()).unwrap());
        assert_eq!((fft.basis(), fft.points().unwrap()), (&basis.to_elements()[..], points.clone()));
        assert_eq!([fft.evaluate(&f), f.evaluate_many(&points)], [Ok(values.clone()), Ok(values.clone())]);
        assert_eq!([fft.interpolate(&values), Polynomial::interpolate(&points, &values)], [Ok(f.clone()), Ok(f)]);
    });
}

#[test]
fn any_points_on_both_sides_of_each_threshold() {
    let shapes = [
        (2, 1, 0),
        (2, 1, 3),
        (2, 20, 0),
        (2, 64, 0),
        (2, 1, 7),
        (2, 163, 0),
        (3, 1, 0),
        (3, 4, 0),
        (3, 1, 3),
        (127, 3, 0),
    ];
    for_each(
        &[&shapes[..], &[(65537, 1, 0), (WIDE_PRIMES[1], 1, 0), (WIDE_PRIMES[0], 2, 0)]].concat(),
        |field, rng| {
            let most = if field.kernel() == faast::Kernel::FlintOnly || field.degree() > 2 && field.characteristic() > 2
            {
                130
            } else {
                600
            };
            for (count, len) in [
                (0, 0),
                (0, 5),
                (1, 1),
                (3, 600),
                (9, 9),
                (50, 49),
                (97, 100),
                (129, 130),
                (385, 400),
                (600, 130),
                (120, 3001),
                (400, 1000),
                (1200, 390),
            ] {
                if count > most && most < 600 || field.degree() > 64 && count > 400 {
                    continue;
                }
                let (points, f) = (Vector::random(field, count, rng).unwrap(), Polynomial::random(field, len, rng));
                assert_eq!(f.evaluate_many(&points).unwrap(), one_by_one(&f, &points), "{count} points, {len} terms");
                let linear = |x: Element| Polynomial::variable(field) - Polynomial::from(x);
                assert_eq!(
                    Polynomial::from_roots(&points).unwrap(),
                    points.iter().fold(Polynomial::one(field), |f, x| f * linear(x))
                );

                let mut seen = HashSet::new();
                let distinct =
                    Vector::new(field, &points.iter().filter(|x| seen.insert(x.clone())).collect::<Vec<_>>()).unwrap();
                let f = Polynomial::random(field, distinct.len(), rng);
                assert_eq!(Polynomial::interpolate(&distinct, &one_by_one(&f, &distinct)), Ok(f), "{count} points");
            }
        },
    );
}

/// Beyond 2^13 roots in a prime field, their product is a tree.
#[test]
fn many_roots_are_the_product_of_their_halves() {
    for_each(&[(2, 1, 0), (7, 1, 0), (65537, 1, 0), (WIDE_PRIMES[1], 1, 0)], |field, rng| {
        let points = Vector::random(field, 8193, rng).unwrap();
        let [all, most, last] =
            [0..8193, 0..8192, 8192..8193].map(|run| Polynomial::from_roots(&points.slice(run).unwrap()).unwrap());
        assert_eq!(all, most * last);
    });
}

#[test]
fn selections_stay_within_the_vector() {
    for_each(&[(2, 1, 0), (3, 8, 0), (65537, 1, 0), (WIDE_PRIMES[1], 1, 0), (2, 163, 0)], |field, rng| {
        let (points, empty) = (Vector::random(field, 21, rng).unwrap(), Vector::zeros(field, 0).unwrap());
        let expected: Vec<Element> = points.iter().step_by(2).collect();
        assert_eq!(points.select((0..21).step_by(2)), Vector::new(field, &expected).ok());
        assert_eq!([points.select([21, 0]), points.select([0, usize::MAX]), empty.select([0])], [None, None, None]);
        assert_eq!([points.select([]), empty.select([])], [Some(empty.clone()), Some(empty)]);
    });
}

#[test]
fn compositions_follow_horner() {
    let primes = [2, 3, 127, 131, 211, WIDE_PRIMES[1]].map(|p| (p, 1, 0));
    for_each(&[&primes[..], &[(2, 1, 4), (7, 2, 0)]].concat(), |field, rng| {
        for (outer, inner) in [(0, 3), (1, 3), (5, 0), (5, 1), (2, 2), (16, 5), (17, 2), (37, 12), (300, 2), (257, 4)] {
            let [f, g] = [outer, inner].map(|len| Polynomial::random(field, len, rng));
            let power = Polynomial::variable(field).pow(inner as u64 / 2 + 1).unwrap();
            let monomial = power.scale(&field.random(rng)).unwrap();
            let binomials = [&power, &monomial].map(|term| term + Polynomial::from(field.one()));
            for g in [g, power, monomial].into_iter().chain(binomials) {
                let step = |value: Polynomial, c| value * &g + Polynomial::from(c);
                let horner = f.coefficients().into_iter().rev().fold(Polynomial::zero(field), step);
                assert_eq!(f.compose(&g), Ok(horner));
            }
        }
    });
}

#[test]
fn points_and_coefficients_may_lie_on_different_levels() {
    let (low, high, rng) = (tower(3, 1, 1), tower(3, 1, 2), &mut seeded(1));
    for (of_points, of_terms) in [(&low, &high), (&high, &low), (&high, &low.prime_field())] {
        let (points, f) = (Vector::random(of_points, 70, rng).unwrap(), Polynomial::random(of_terms, 60, rng));
        assert_eq!(f.evaluate_many(&points).unwrap(), one_by_one(&f, &points.coerce(&high).unwrap()));
    }
    let (points, f) = (AdditiveFft::new(&low, 2).unwrap().points().unwrap(), Polynomial::random(&high, 9, rng));
    assert_eq!(Polynomial::interpolate(&points, &f.evaluate_many(&points).unwrap()), Ok(f));
}

fn check_transform(field: &Field, m: usize) {
    let (fft, rng) = (AdditiveFft::new(field, m).unwrap(), &mut seeded(m as u64));
    let points = fft.points().unwrap();
    let sample = || (0..points.len()).rev().step_by(1 + points.len() / 13 * 2);
    for len in [points.len(), points.len() / 7 + 1, 0] {
        let f = Polynomial::random(field, len, rng);
        let values = fft.evaluate(&f).unwrap();
        assert_eq!(
            values.select(sample()).unwrap(),
            one_by_one(&f, &points.select(sample()).unwrap()),
            "m = {m}, {len} terms"
        );
        assert_eq!(fft.interpolate(&values).unwrap(), f);
    }
    for low in [0, m / 2, m.saturating_sub(1), m] {
        let small = AdditiveFft::new(field, low).unwrap();
        let f = Polynomial::random(field, small.points().unwrap().len(), rng);
        let (few, many) = (small.evaluate(&f).unwrap(), fft.evaluate(&f).unwrap());
        assert_eq!((small.extend(&few, m).unwrap(), fft.extend(&many, low).unwrap()), (many, few), "from {low} to {m}");
    }
}

#[test]
fn transforms_of_each_size_and_characteristic() {
    let tops = [
        ((2, 1, 0), 1),
        ((2, 1, 3), 8),
        ((2, 3, 4), 9),
        ((2, 64, 0), 6),
        ((2, 1, 7), 6),
        ((2, 3, 6), 5),
        ((3, 1, 2), 6),
    ];
    for (shape, most) in
        tops.into_iter().chain([((5, 2, 1), 4), ((7, 7, 0), 3), ((31, 1, 1), 2), ((37, 1, 1), 2), ((257, 2, 0), 1)])
    {
        for_each(&[shape], |field, _| (0..=most).for_each(|m| check_transform(field, m)));
    }
    check_transform(&tower(2, 1, 0).named_tower(NamedTower::Wiedemann, 4).unwrap(), 7);
}

#[test]
fn long_transforms_on_threads() {
    for (p, d, m) in [(2, 32, 17), (2, 128, 15), (2, 96, 12), (3, 27, 8)] {
        check_transform(&Field::builder(p).degree(d).threads(2).build().unwrap(), m);
    }
}

#[test]
fn each_default_element_of_the_basis_is_the_least_root() {
    let field = random_extension(&random_extension(&tower(3, 1, 0), &mut seeded(1)), &mut seeded(2));
    let basis = AdditiveFft::new(&field, 9).unwrap().basis().to_vec();
    for pair in basis.windows(2) {
        assert_eq!(artin_schreier_map(&pair[1]), pair[0]);
        assert!((1..3).all(|c| pair[1].cmp_integer(&(&pair[1] + field.scalar(c))).is_lt()));
    }
}

#[test]
fn another_cantor_basis_serves_too() {
    let (field, mut basis) = (tower(2, 16, 0), vec![tower(2, 1, 0).one()]);
    for i in 0..5 {
        basis.push(basis[i].coerce(&field).unwrap().artin_schreier_root().unwrap() + field.one());
    }
    let [small, large] = [4, 7].map(|m| AdditiveFft::with_basis(&field, m, &basis).unwrap());
    let (f, points) = (Polynomial::random(&field, 16, &mut seeded(1)), large.points().unwrap());
    assert_eq!(points.get(32).unwrap(), basis[5]);
    assert_eq!(small.extend(&small.evaluate(&f).unwrap(), 7).unwrap(), one_by_one(&f, &points));
}

#[test]
fn bad_input_names_its_cause() {
    let field = tower(2, 12, 0);
    let (fft, vector) =
        (AdditiveFft::new(&field, 2).unwrap(), |values: &[u8]| Vector::from_integers(&field, values).unwrap());
    let (repeated, short) = (vector(&[5, 0, 7, 0, 7]), vector(&[1, 2, 3]));
    assert_fails!(Polynomial::interpolate(&repeated, &repeated), Error::RepeatedPoint { first: 1, second: 3 });
    assert_fails!(Polynomial::interpolate(&repeated, &short), Error::LengthMismatch { left: 5, right: 3 });
    assert_fails!(fft.interpolate(&short), Error::LengthMismatch { left: 4, right: 3 });
    assert_fails!(AdditiveFft::new(&field, 5), Error::NoCantorBasis { m: 5, degree: 12, needed: 24 });
    assert_fails!(fft.extend(&vector(&[0; 4]), 9), Error::NoCantorBasis { needed: 48, .. });
    assert_fails!(AdditiveFft::new(&tower(3, 2, 0), usize::MAX), Error::NoCantorBasis { .. });
    assert_fails!(AdditiveFft::new(&tower(2, 128, 0), 100), Error::LimitExceeded { .. });
    assert_fails!(Polynomial::one(&tower(3, 1, 0)).evaluate_many(&short), Error::FieldMismatch);
    let message = |error: Option<Error>, cause: &str| assert!(error.unwrap().to_string().contains(cause), "{cause}");
    message(fft.evaluate(&Polynomial::from_scalars(&field, &[1; 5])).err(), "too long for the 4 points");
    message(
        AdditiveFft::with_basis(&field, 2, &vector(&[1, 2]).to_elements()).err(),
        "not a Cantor basis: the element at index 1",
    );
    message(AdditiveFft::with_basis(&field, 2, &[field.zero()]).err(), "must be 1");
}
