//! Moving around the lattice of fields, and what each field says of itself.

use crate::support::*;
use faast::{Field, Kernel, Precomputation, num_bigint::BigUint};
use std::hash::{BuildHasher, RandomState};

#[test]
fn each_level_knows_its_place() {
    for_each(&small_shapes(), |field, _| {
        let (p, k, base, prime) = (field.characteristic(), field.height(), field.base_field(), field.prime_field());
        assert_eq!(field.degree(), base.degree() * (p as usize).pow(k as u32));
        assert_eq!(field.cardinality(), BigUint::from(p).pow(field.degree() as u32));
        assert_eq!((field.is_prime_field(), field.is_primitive()), (field.degree() == 1, true));
        assert_eq!((base.height(), prime.degree(), prime.modulus()), (0, 1, vec![p - 1, 1]));
        assert!(field.stem_field() == *field && field.at_height(0).unwrap() == base);
        assert_eq!(field.ground_field(), field.sub_field());

        let (x, defining) = (field.generator(), field.defining_polynomial());
        assert_eq!([&x, &x], [&field.primitive_element(), &field.element(&[0, 1])]);
        assert!(defining.leading_coefficient().is_one() && defining.evaluate(&x).unwrap().is_zero());
        assert_eq!(field.primitive_polynomial().to_scalars().unwrap(), field.modulus());
        let Some(below) = field.sub_field() else { return assert!(field.is_prime_field()) };
        assert_eq!((defining.field(), defining.degree()), (&below, Some(field.degree() / below.degree())));
        assert_eq!(below.over_field().as_ref(), Some(field));
        assert!(below.is_subfield_of(field) && field.is_subfield_of(field) && !field.is_subfield_of(&below));
    });
}

#[test]
fn a_tower_grows_level_by_level() {
    let base = Field::new(3, 2).unwrap();
    assert_eq!(base.over_field(), None);
    let first = base.extend().unwrap();
    assert_eq!((base.over_field(), first.over_field()), (Some(first.clone()), None));
    assert_eq!(first.extend().unwrap().extend().unwrap(), base.at_height(3).unwrap());
    assert_eq!(base.at_height(3).unwrap(), tower(3, 2, 3));
}

#[test]
fn a_branch_knows_its_stem() {
    for_each(&[(2, 5, 2), (5, 2, 1)], |field, rng| {
        let (branch, stem) = (random_extension(field, rng), field.extend().unwrap());
        let twig = random_extension(&branch, rng);
        assert!(!branch.is_primitive() && branch != stem && branch.stem_field() == stem);
        assert!(branch.is_isomorphic_to(&stem) && branch.is_subfield_of(&stem) && stem.is_subfield_of(&branch));
        assert!(branch.is_subfield_of(&twig) && !branch.is_isomorphic_to(&twig));
        assert_eq!((twig.ground_field(), twig.sub_field()), (Some(branch.clone()), Some(stem.clone())));
        assert_eq!((branch.modulus(), branch.height()), (stem.modulus(), stem.height()));
        assert_eq!(branch.primitive_element().coerce(&stem).unwrap(), stem.generator());
    });
}

#[test]
fn fields_built_alike_are_equal_and_their_elements_combine() {
    let hasher = RandomState::new();
    let [first, second] = [(); 2].map(|()| random_extension(&tower(5, 3, 1), &mut seeded(4)));
    assert!(first == second && hasher.hash_one(&first) == hasher.hash_one(&second));
    let [a, b] = [&first, &second].map(|field| field.random(&mut seeded(5)));
    assert!(a == b && hasher.hash_one(&a) == hasher.hash_one(&b) && (&a - &b).is_zero());
    assert_eq!(a.trace_to(&tower(5, 3, 0)).unwrap(), b.trace_to(&first.base_field()).unwrap());

    assert_ne!(first, random_extension(&tower(5, 3, 1), &mut seeded(6)));
    assert_ne!(tower(2, 2, 0), tower(2, 1, 1));
    assert_ne!(tower(2, 3, 0), Field::builder(2).degree(3).kernel(Kernel::Flint).build().unwrap());
}

#[test]
fn a_modulus_is_reduced_and_made_monic() {
    assert_eq!(Field::with_modulus(7, &[10, 14, 3, 7, 0]).unwrap().modulus(), [1, 0, 1]);
    for linear in [[0, 1], [3, 2]] {
        let field = Field::with_modulus(7, &linear).unwrap();
        assert!(field == Field::new(7, 1).unwrap() && field.generator().is_one());
    }
}

#[test]
fn the_prime_field_of_a_base_field_carries_its_own_tower() {
    let own = tower(3, 4, 1).prime_field().extend().unwrap();
    assert_eq!(own, tower(3, 1, 1));
}

#[test]
fn an_element_outlives_every_handle_on_its_tower() {
    let a = random_extension(&tower(3, 2, 2), &mut seeded(7)).generator();
    assert_eq!(artin_schreier_map(&a).coerce(&tower(3, 2, 2)).unwrap().field().degree(), 18);
}

#[test]
fn preparing_tables_changes_no_answer() {
    for (p, d, k) in [(2, 1, 0), (2, 3, 9), (3, 2, 4), (7, 3, 0)] {
        let [lazy, prepared] = [(); 2].map(|()| tower(p, d, k));
        use Precomputation::{Embedding, Modulus, Product, Solver};
        [Solver, Embedding, Product, Modulus].into_iter().for_each(|table| prepared.prepare(table));
        let answer = |field: &Field| artin_schreier_map(&field.random(&mut seeded(8))).artin_schreier_root().unwrap();
        assert_eq!(answer(&lazy), answer(&prepared));
    }
}
