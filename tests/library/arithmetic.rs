//! Field operations against `fq_nmod` on the same modulus.

use crate::support::*;
use faast::{Element, Field, num_bigint::BigInt};
use rand::{RngExt, rngs::StdRng};
use std::collections::HashSet;

pub fn check_operations(field: &Field, rng: &mut StdRng) {
    let (context, b) = (native(field), field.random(rng));
    let y = to_native(&context, &b);
    for a in samples(field, rng) {
        let x = to_native(&context, &a);
        assert_agrees(&(&a + &b), &x.add(&y));
        assert_agrees(&(&a - &b), &x.sub(&y));
        assert_agrees(&-&a, &context.element(&[]).sub(&x));
        assert_agrees(&(&a * &b), &x.mul(&y));
        assert_agrees(&(&a * &a), &x.mul(&x));
        assert_agrees(&a.square(), &x.mul(&x));
        if let Some(inverse) = x.inverse() {
            assert_agrees(&a.inverse().unwrap(), &inverse);
            assert_agrees(&(&b / &a), &y.mul(&inverse));
        }
    }
}

#[test]
fn operations_agree_with_flint() {
    for_each(&small_shapes(), check_operations);
}

#[test]
fn every_degree_around_the_word_boundaries() {
    let degrees = (1..=70).chain(125..=131).chain(190..=194).chain([255, 256, 257, 320, 511, 513, 571, 1025]);
    for_each(&degrees.map(|d| (2, d, 0)).collect::<Vec<_>>(), check_operations);
}

#[test]
fn every_modulus_is_irreducible() {
    for_each(&small_shapes(), |field, _| {
        let context = native(field);
        assert!(context.is_field() && context.degree() == field.degree());
    });
}

#[test]
fn powers_agree_with_flint_and_fermat() {
    for_each(&small_shapes(), |field, rng| {
        let (context, a) = (native(field), random_such_that(field, rng, |a| !a.is_zero()));
        for exponent in [0, 1, 2, -1, i64::MIN, rng.random()] {
            let power = to_native(&context, &a).pow(exponent.unsigned_abs());
            assert_agrees(&a.pow(exponent).unwrap(), &if exponent < 0 { power.inverse().unwrap() } else { power });
        }
        let q = BigInt::from(field.cardinality());
        assert!(field.zero().pow(0).unwrap().is_one() && field.zero().pow_big(&(&q - 1)).unwrap().is_zero());
        if field.degree() <= 64 {
            assert_eq!(a.pow_big(&(&q * &q + 2)).unwrap(), a.pow(3).unwrap());
            assert_eq!(a.pow_big(&(&q - 2)).unwrap(), a.inverse().unwrap());
            assert_eq!(a.pow_big(&-q).unwrap(), a.inverse().unwrap());
        }
    });
}

#[test]
fn coefficients_go_in_reduced_and_come_out_trimmed() {
    for_each(&small_shapes(), |field, rng| {
        let (context, n, p) = (native(field), field.degree(), field.characteristic());
        for len in [0, 1, n, n + 1, 2 * n, 2 * n + 1, 5 * n + 3] {
            let words: Vec<u64> = (0..len).map(|_| rng.random()).collect();
            let a = field.element(&words);
            assert_agrees(&a, &context.element(&words));
            assert_eq!(trimmed((0..n + 70).map(|i| a.coefficient(i)).collect()), a.coefficients());
            assert_eq!(a.to_scalar(), (a.coefficients().len() < 2).then(|| a.coefficient(0)));
        }
        assert_eq!(field.scalar(u64::MAX).to_scalar(), Some(u64::MAX % p));
    });
}

#[test]
fn packed_words_hold_the_same_coefficients() {
    for_each(&[(2, 1, 0), (2, 1, 6), (2, 3, 5), (2, 101, 1)], |field, rng| {
        let words: [u64; 9] = rng.random();
        let bits: Vec<u64> = (0..64 * words.len()).map(|i| words[i / 64] >> (i % 64) & 1).collect();
        let a = field.element_from_bits(&words).unwrap();
        assert_eq!(a, field.element(&bits));
        assert_eq!(field.element_from_bits(&a.bits().unwrap()).unwrap(), a);
    });
    assert_eq!(tower(3, 2, 0).one().bits(), None);
}

#[test]
fn every_form_of_an_operator_gives_the_same_value() {
    macro_rules! check {
        ($a:ident, $b:ident, $op:tt, $assign:tt, $checked:ident) => {
            let (mut by_reference, mut by_value) = ($a.clone(), $a.clone());
            by_reference $assign &$b;
            by_value $assign $b.clone();
            let forms = [&$a $op &$b, $a.clone() $op &$b, &$a $op $b.clone(), $a.clone() $op $b.clone()];
            assert!(forms.into_iter().chain([by_reference, by_value]).all(|c| c == $a.$checked(&$b).unwrap()));
        };
    }
    for_each(&[(2, 3, 5), (7, 2, 1)], |field, rng| {
        let [x, scalar] = [field, &field.prime_field()].map(|f| random_such_that(f, rng, |a| !a.is_zero()));
        for (a, b) in [(x.clone(), field.random(rng)), (x.clone(), scalar.clone()), (scalar.clone(), x.clone())] {
            check!(a, b, +, +=, checked_add);
            check!(a, b, -, -=, checked_sub);
            check!(a, b, *, *=, checked_mul);
            check!(a, b, /, /=, checked_div);
        }
        let lifted = scalar.coerce(field).unwrap();
        assert_eq!([&scalar - &x, &scalar / &x, &x * &scalar], [&lifted - &x, &lifted / &x, &x * &lifted]);
    });
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a field's lazy tables take no part in its hash")]
fn random_elements_cover_the_field_and_hash_by_value() {
    for_each(&[(2, 1, 2), (3, 1, 1), (5, 2, 0), (7, 1, 0)], |field, rng| {
        let elements: HashSet<Element> = (0..600).map(|_| field.random(rng)).collect();
        assert_eq!(field.cardinality(), elements.len().into());
        assert!(elements.iter().all(|a| elements.contains(&(a * a - a))));
    });
}
