//! Towers on generators of the user's choice, and moving between them.

use crate::support::*;
use faast::{Element, Field};
use rand::{RngExt, rngs::StdRng};

/// The levels of a random tower isomorphic to this field's, from the base up.
fn random_tower(field: &Field, rng: &mut StdRng) -> Vec<Field> {
    let mut levels = vec![field.base_field()];
    for k in 0..field.height() {
        levels.push(random_extension(&levels[k], rng));
    }
    levels
}

/// σ by its definition: the sum of the coefficients times the products of powers of the generators.
fn sigma(field: &Field, coefficients: &[u64]) -> Element {
    if field.height() == 0 {
        return field.element(coefficients);
    }
    let ground = field.ground_field().unwrap();
    let parts: Vec<Element> = coefficients.chunks(ground.degree()).map(|part| sigma(&ground, part)).collect();
    horner(&parts, &field.generator())
}

pub fn check_random_tower(stem: &Field, rng: &mut StdRng) {
    let mut ground = stem.base_field();
    for _ in 0..stem.height() {
        let alpha = random_such_that(&ground, rng, |alpha| alpha.trace() != 0);
        let field = ground.extend_by(&alpha).unwrap();
        assert!(artin_schreier_map(&field.generator()) == alpha.coerce(&field).unwrap());
        assert!(field.defining_polynomial().evaluate(&field.generator()).unwrap().is_zero());
        assert_eq!(field.ground_field().as_ref(), Some(&ground));

        let a = field.random(rng);
        let parts = a.to_bivariate().unwrap();
        assert!(parts.len() as u64 == stem.characteristic() && parts.iter().all(|v| *v.field() == ground));
        assert!(horner(&parts, &field.generator()) == a && field.from_bivariate(&parts).unwrap() == a);
        ground = field;
    }
    assert!(ground.is_isomorphic_to(stem) && ground.stem_field() == *stem);
    for len in [stem.degree(), stem.degree() / 2 + 1, 0] {
        let coefficients = residues(stem.characteristic(), len, rng);
        let a = ground.from_multivariate(&coefficients).unwrap();
        assert!(a == sigma(&ground, &coefficients) && a.to_multivariate() == trimmed(coefficients));
    }
}

#[test]
fn isomorphisms_follow_the_definition() {
    for_each(&small_shapes(), check_random_tower);
    for_each(&[(2, 1, 13), (2, 101, 6), (3, 1, 7), (5, 4, 4), (31, 1, 2)], check_random_tower);
}

#[test]
fn the_primitive_tower_has_a_multivariate_basis_too() {
    for_each(&[(2, 1, 8), (2, 6, 4), (3, 2, 3), (11, 1, 2)], |field, rng| {
        let a = field.random(rng);
        assert_eq!(sigma(field, &a.to_multivariate()), a);
        assert_eq!(a.to_bivariate().unwrap(), a.push_down().unwrap());
    });
}

#[test]
fn every_operation_commutes_with_the_isomorphism() {
    for_each(&[(2, 1, 7), (2, 4, 3), (3, 2, 3), (7, 1, 2)], |stem, rng| {
        let levels = random_tower(stem, rng);
        let (field, low) = (levels.last().unwrap(), &levels[1]);
        let (a, b) = (field.random(rng), field.random(rng));
        let results = |a: &Element, b: &Element| {
            let root = artin_schreier_map(a).artin_schreier_root().unwrap();
            let lifted = a.field().lift_up(&a.push_down().unwrap()).unwrap();
            let own = [a * b, a / b, a.frobenius(5), a.pseudotrace(7), root, lifted];
            assert!(own.iter().all(|c| c.field() == a.field()));
            let relative = [a.trace_to(low).unwrap(), a.norm_to(low).unwrap()];
            own.iter().chain(&relative).map(|c| c.coerce(stem).unwrap()).collect::<Vec<_>>()
        };
        assert_eq!(results(&a, &b), results(&a.coerce(stem).unwrap(), &b.coerce(stem).unwrap()));
    });
}

/// The paper's figure 1: down through a different tower at each level, and up again.
#[test]
fn zig_zag_between_towers() {
    fn down_and_up(a: &Element, route: &[Field]) -> Element {
        let Some((field, rest)) = route.split_first() else { return a.clone() };
        let parts = a.coerce(field).unwrap().to_bivariate().unwrap();
        assert_eq!(horner(&parts, &field.generator()), a.coerce(field).unwrap());
        field.from_bivariate(&parts.iter().map(|v| down_and_up(v, rest)).collect::<Vec<_>>()).unwrap()
    }
    for_each(&[(2, 1, 7), (2, 2, 5), (3, 1, 4), (5, 3, 2)], |stem, rng| {
        let primitive = (0..=stem.height()).map(|k| stem.at_height(k).unwrap()).collect();
        let towers = [random_tower(stem, rng), random_tower(stem, rng), primitive];
        for _ in 0..4 {
            let route: Vec<Field> =
                (1..=stem.height()).rev().map(|k| towers[rng.random_range(0..3)][k].clone()).collect();
            let a = stem.random(rng);
            assert_eq!(down_and_up(&a, &route).coerce(stem).unwrap(), a);
        }
    });
}

#[test]
fn primitive_and_arbitrary_steps_mix() {
    for_each(&[(2, 3, 1), (3, 1, 1)], |field, rng| {
        let above_a_branch = random_extension(field, rng).extend().unwrap();
        assert_eq!(above_a_branch, field.at_height(3).unwrap());
        let top = random_extension(&above_a_branch, rng);
        let a = top.random(rng);
        assert_eq!(sigma(&top, &a.to_multivariate()), a);
    });
}

#[test]
fn univariate_coordinates_are_those_of_the_stem() {
    let field = faast::Field::new(2, 1).unwrap().named_tower(faast::NamedTower::Wiedemann, 3).unwrap();
    let a = field.generator();
    assert_eq!(a.to_univariate(), a.coerce(&field.stem_field()).unwrap().coefficients());
    assert_ne!(a.to_univariate(), a.to_multivariate());
    assert_eq!(field.from_univariate(&a.to_univariate()), Ok(a));
    assert!(field.from_univariate(&[1; 9]).is_err());
}
