//! Minimal polynomials, interpolation and evaluation, against their definitions.

use crate::support::*;
use faast::{Element, Error, Field, Polynomial};
use rand::rngs::StdRng;

/// The product of X - c over the distinct conjugates c of `a` over `low`.
fn product_of_conjugates(a: &Element, low: &Field) -> Polynomial {
    let next = |c: &Element| Some(c.frobenius(low.degree() as i64)).filter(|c| c != a);
    let factor = |c| Polynomial::variable(a.field()) - Polynomial::from(c);
    let conjugates = std::iter::successors(Some(a.clone()), next);
    conjugates.map(factor).reduce(|f, g| f * g).unwrap().coerce(low).unwrap()
}

/// Elements of each subfield, those off the stem included, and an element of another tower.
fn elements(field: &Field, rng: &mut StdRng) -> Vec<Element> {
    let (a, n) = (field.random(rng), field.degree());
    let trace_to_degree = |m: usize| (0..n / m).fold(field.zero(), |sum, i| sum + a.frobenius((i * m) as i64));
    let mut elements: Vec<Element> = (1..=n).filter(|m| n % m == 0).map(trace_to_degree).collect();
    elements.extend([field.zero(), field.generator()]);
    if field.height() > 0 {
        elements.push(random_extension(&field.sub_field().unwrap(), rng).random(rng));
    }
    elements
}

fn for_each_element(check: impl Fn(&Element, &Field, &mut StdRng)) {
    let shapes = [(2, 1, 0), (2, 1, 5), (2, 3, 3), (2, 6, 2), (2, 15, 1), (2, 70, 0), (3, 1, 3), (3, 2, 2), (3, 6, 1)];
    for_each(&[&shapes[..], &[(5, 1, 2), (5, 4, 1), (13, 2, 1), (WIDE_PRIMES[1], 6, 0)]].concat(), |field, rng| {
        for a in elements(field, rng) {
            subfields(field).iter().for_each(|low| check(&a, low, rng));
        }
    });
}

#[test]
fn minimal_polynomials_are_products_of_conjugates() {
    for_each_element(|a, low, _| {
        assert_eq!(a.minimal_polynomial(low).unwrap(), product_of_conjugates(a, low));
        let all = a.minimal_polynomials(low).unwrap();
        let fields = subfields(a.field()).into_iter().filter(|field| low.is_subfield_of(field));
        let degrees: Vec<usize> = all.polynomials().iter().map(|f| f.field().degree()).collect();
        assert_eq!((all.element(), degrees), (a, fields.map(|field| field.degree()).collect()));
        assert!(all.polynomials().iter().all(|f| *f == a.minimal_polynomial(f.field()).unwrap()));
    });
}

#[test]
fn interpolation_undoes_evaluation() {
    for_each_element(|a, low, rng| {
        let all = a.minimal_polynomials(low).unwrap();
        let minimal = &all.polynomials()[0];
        let n = minimal.degree().unwrap();
        for f in [0, 1, n, 2 * n + 3].map(|len| polynomial(low, len, rng)) {
            let value = horner(&f.coefficients(), a);
            assert_eq!(all.evaluate(&f).unwrap(), value);
            assert_eq!(all.interpolate(&value).unwrap(), f % minimal);
        }
        if n * low.degree() < a.field().degree() {
            assert_fails!(all.interpolate(&a.field().primitive_element()), Error::NoSuchPolynomial);
        }
    });
}

#[test]
fn at_large_degrees() {
    for_each(&[(2, 1, 11), (2, 101, 4), (3, 2, 6), (7, 3, 3)], |field, rng| {
        assert_eq!(field.generator().minimal_polynomial(&field.prime_field()).unwrap(), field.primitive_polynomial());
        let (a, y) = (field.random(rng), field.random(rng));
        for low in [field.prime_field(), field.base_field(), field.at_height(2).unwrap()] {
            let all = a.minimal_polynomials(&low).unwrap();
            let (f, minimal) = (all.interpolate(&y).unwrap(), &all.polynomials()[0]);
            assert!(minimal.degree() == Some(field.degree() / low.degree()) && f.degree() < minimal.degree());
            assert!(all.evaluate(&f).unwrap() == y && minimal.evaluate(&a).unwrap().is_zero());
            assert!(horner(&f.coefficients(), &a) == y);
        }
    });
}
