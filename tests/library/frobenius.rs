//! Frobenius, pseudotraces, traces, norms and Artin-Schreier roots, against sums of conjugates in `fq_nmod`.

use crate::support::*;
use faast::{Element, Error, Field};
use faast_sys::fq_nmod;
use rand::{RngExt, rngs::StdRng};
use std::iter::successors;

/// Everything that can be read off the list of an element's conjugates.
pub fn check_conjugates(field: &Field, rng: &mut StdRng) {
    let (context, a, p, n) = (native(field), field.random(rng), field.characteristic(), field.degree());
    let conjugates: Vec<_> = successors(Some(to_native(&context, &a)), |x| Some(x.frobenius(1))).take(n).collect();
    let sum = |count: usize, step: usize| {
        conjugates[..count].iter().step_by(step).fold(context.element(&[]), |sum, x| fq_nmod::Element::add(&sum, x))
    };

    let degrees = subfields(field).into_iter().map(|low| low.degree() as i64);
    let special = [0, 1, 2, -1, n as i64 - 1, n as i64 + 1, i64::MIN, i64::MAX];
    let exponents: Vec<i64> = degrees.chain(special).chain([rng.random_range(0..n as i64), rng.random()]).collect();
    // The second round meets the cache of exponents.
    for &e in exponents.iter().chain(exponents.iter().rev().take(3)) {
        assert_agrees(&a.frobenius(e), &conjugates[e.rem_euclid(n as i64) as usize]);
        let (turns, rest) = (e as u64 / n as u64, e as u64 % n as u64);
        let whole_turns = context.element(&[turns % p]).mul(&sum(n, 1));
        assert_agrees(&a.pseudotrace(e as u64), &whole_turns.add(&sum(rest as usize, 1)));
    }

    assert_eq!((a.trace(), a.norm()), (conjugates[0].trace(), conjugates[0].norm()));
    for low in subfields(field) {
        let product = conjugates.iter().step_by(low.degree()).fold(context.element(&[1]), |product, x| product.mul(x));
        let (trace, norm) = (a.trace_to(&low).unwrap(), a.norm_to(&low).unwrap());
        assert!(*trace.field() == low && *norm.field() == low);
        assert_agrees(&trace.coerce(field).unwrap(), &sum(n, low.degree()));
        assert_agrees(&norm.coerce(field).unwrap(), &product);
    }
}

/// The root of X^p - X - (a^p - a) is a less its constant coefficient.
pub fn check_roots(field: &Field, elements: &[Element], rng: &mut StdRng) {
    let context = native(field);
    for a in elements {
        let x = to_native(&context, a);
        let alpha = field.element(x.frobenius(1).sub(&x).coefficients());
        assert_agrees(&alpha.artin_schreier_root().unwrap(), &x.sub(&context.element(&[a.coefficient(0)])));
    }
    assert_fails!(random_such_that(field, rng, |a| a.trace() != 0).artin_schreier_root(), Error::NoRoot);
}

#[test]
fn conjugates_agree_with_flint() {
    for_each(&small_shapes(), check_conjugates);
}

#[test]
fn roots_solve_their_equation() {
    for_each(&small_shapes(), |field, rng| check_roots(field, &samples(field, rng), rng));
}

#[test]
fn roots_are_among_flints() {
    for_each(&[(2, 1, 6), (2, 6, 2), (3, 3, 2), (5, 1, 2), (7, 2, 1)], |field, rng| {
        let (context, alpha) = (native(field), random_such_that(field, rng, |a| a.trace() == 0));
        let p = field.characteristic();
        let mut coefficients = vec![to_native(&context, &-&alpha), context.element(&[p - 1])];
        coefficients.extend((2..=p).map(|i| context.element(&[u64::from(i == p)])));
        let (roots, ours) = (fq_nmod::Poly::new(&context, &coefficients).roots(), alpha.artin_schreier_root().unwrap());
        assert!(roots.len() as u64 == p && roots.iter().any(|root| root.coefficients() == ours.coefficients()));
    });
}

#[test]
fn traces_and_norms_of_special_elements() {
    for_each(&small_shapes(), |field, rng| {
        let context = native(field);
        for a in samples(field, rng) {
            let x = to_native(&context, &a);
            assert_eq!((a.trace(), a.norm()), (x.trace(), x.norm()));
        }
    });
}

#[test]
fn every_exponent_in_turn_overflows_the_cache_harmlessly() {
    for_each(&[(2, 1, 8), (2, 5, 5), (3, 2, 4)], |field, rng| {
        let (context, a) = (native(field), field.random(rng));
        let (mut conjugate, mut sum) = (to_native(&context, &a), context.element(&[]));
        for n in 0..=2 * field.degree() {
            assert_agrees(&a.frobenius(n as i64), &conjugate);
            assert_agrees(&a.pseudotrace(n as u64), &sum);
            (sum, conjugate) = (sum.add(&conjugate), conjugate.frobenius(1));
        }
    });
}
