//! Each misuse gets the error that names it.

use crate::support::*;
use faast::{Error, Field, Kernel, Polynomial};

#[test]
fn composite_characteristics() {
    // 3215031751 and 3825123056546413051 are strong pseudoprimes to the first 4 and 9 prime bases.
    for p in [0, 1, 4, 561, 3_215_031_751, 3_825_123_056_546_413_051, u64::MAX] {
        assert!(matches!(Field::new(p, 1), Err(Error::NotPrime(reported)) if reported == p));
        assert_fails!(Field::builder(p).modulus(&[1, 1, 1]).unchecked().build(), Error::NotPrime(_));
    }
}

#[test]
fn bad_degrees_and_moduli() {
    assert_fails!(Field::new(5, 0), Error::InvalidArgument(_));
    assert_fails!(Field::builder(3).kernel(Kernel::Packed).build(), Error::InvalidArgument(_));
    for constant in [&[][..], &[0], &[3], &[1, 5, 10]] {
        assert_fails!(Field::with_modulus(5, constant), Error::InvalidArgument(_) | Error::NotIrreducible);
    }
}

/// Gauss's formula gives the counts.
#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (p, d, count) in [(2u64, 2, 1), (2, 6, 9), (2, 8, 30), (2, 9, 56), (2, 12, 335), (3, 4, 18), (5, 3, 40)] {
        for &kernel in kernels(p) {
            let accepted = (p.pow(d)..2 * p.pow(d)).filter(|digits| {
                let modulus: Vec<u64> = (0..=d).map(|i| digits / p.pow(i) % p).collect();
                let field = Field::builder(p).modulus(&modulus).kernel(kernel).build();
                assert!(matches!(field, Ok(_) | Err(Error::NotIrreducible)));
                field.is_ok()
            });
            assert_eq!(accepted.count(), count, "p = {p}, d = {d}");
        }
    }
}

#[test]
fn a_product_of_two_large_irreducibles_is_refused() {
    let prime = tower(2, 1, 0);
    let factor = |d, k| Polynomial::from_scalars(&prime, &tower(2, d, k).modulus());
    for (f, g) in [(factor(256, 0), factor(1, 8)), (factor(101, 0), factor(101, 0)), (factor(300, 0), factor(211, 0))] {
        assert_fails!(Field::with_modulus(2, &(f * g).to_scalars().unwrap()), Error::NotIrreducible);
    }
}

#[test]
fn division_by_zero() {
    for_each(&[(2, 1, 0), (2, 3, 7), (5, 2, 2)], |field, _| {
        assert_fails!(field.zero().inverse(), Error::DivisionByZero);
        assert_fails!(field.zero().pow(-1), Error::DivisionByZero);
        assert_fails!(field.zero().pow_big(&(-2).into()), Error::DivisionByZero);
        assert_fails!(field.one().checked_div(&field.prime_field().zero()), Error::DivisionByZero);
        assert_fails!(Polynomial::one(field).div_rem(&Polynomial::zero(field)), Error::DivisionByZero);
    });
}

#[test]
fn unrelated_fields_never_combine() {
    let field = Field::builder(2).modulus(&[1, 1, 0, 1]).height(1).build().unwrap();
    let other_basis = Field::builder(2).modulus(&[1, 0, 1, 1]).height(1).build().unwrap();
    let other_kernel = Field::builder(2).modulus(&[1, 1, 0, 1]).height(1).kernel(Kernel::Flint).build().unwrap();
    let (a, f) = (field.generator(), Polynomial::variable(&field));
    for other in [other_basis, other_kernel, tower(2, 6, 0), tower(3, 1, 0), tower(3, 2, 1)] {
        let (b, g) = (other.generator(), Polynomial::variable(&other));
        assert!(a != b && !other.is_subfield_of(&field) && !other.is_isomorphic_to(&field));
        for result in [a.checked_add(&b), a.checked_sub(&b), a.checked_mul(&b), a.checked_div(&b), a.coerce(&other)] {
            assert_fails!(result, Error::FieldMismatch);
        }
        for result in [f.checked_add(&g), f.checked_mul(&g), f.gcd(&g), f.scale(&b), f.coerce(&other)] {
            assert_fails!(result, Error::FieldMismatch);
        }
        assert_fails!(f.evaluate(&b), Error::FieldMismatch);
        assert_fails!(field.extend_by(&b), Error::FieldMismatch);
        assert_fails!(field.lift_up(&[b]), Error::FieldMismatch);
        assert_fails!(a.trace_to(&other), Error::NotASubfield | Error::FieldMismatch);
    }
}

#[test]
fn related_fields_combine_only_after_coercion() {
    let field = tower(3, 2, 2);
    let branch = random_extension(&field.sub_field().unwrap(), &mut seeded(0));
    for other in [field.base_field(), field.extend().unwrap(), branch] {
        assert_fails!(field.generator().checked_add(&other.generator()), Error::FieldMismatch);
    }
}

#[test]
#[should_panic(expected = "field")]
fn an_operator_panics_on_unrelated_fields() {
    let _ = tower(3, 2, 0).one() + tower(3, 3, 0).one();
}

#[test]
#[should_panic(expected = "zero")]
fn an_operator_panics_on_division_by_zero() {
    let _ = tower(3, 2, 0).one() / tower(3, 2, 0).zero();
}

#[test]
fn misplaced_tower_operations() {
    for_each(&[(2, 3, 2), (5, 2, 1)], |field, rng| {
        let (a, above, n) = (field.generator(), field.extend().unwrap(), field.degree());
        let p = field.characteristic() as usize;
        assert_fails!(field.prime_field().one().push_down(), Error::NoSubfield);
        assert_fails!(field.prime_field().lift_up(&[]), Error::NoSubfield);
        assert_fails!(a.trace_to(&above), Error::NotASubfield);
        assert_fails!(a.norm_to(&above), Error::NotASubfield);
        assert_fails!(a.minimal_polynomial(&above), Error::NotASubfield);
        assert_fails!(field.extend_by(&artin_schreier_map(&field.random(rng))), Error::SplitPolynomial);
        assert_fails!(field.extend_by(&field.base_field().generator()), Error::SplitPolynomial);
        assert_fails!(field.extend_by(&above.generator()), Error::NotInSubfield);
        assert_fails!(field.lift_up(std::slice::from_ref(&a)), Error::NotInSubfield);

        let too_many = vec![field.prime_field().one(); p + 1];
        assert_fails!(field.lift_up(&too_many), Error::InvalidArgument(_));
        assert_fails!(field.from_bivariate(&too_many), Error::InvalidArgument(_));
        assert_fails!(field.from_multivariate(&vec![1; n + 1]), Error::InvalidArgument(_));
        assert_fails!(a.transposed_mul(&vec![1; n + 1]), Error::InvalidArgument(_));
        assert_fails!(field.transposed_push_down(&vec![vec![1]; p + 1]), Error::InvalidArgument(_));
        assert_fails!(field.transposed_push_down(&[vec![1; n / p + 1]]), Error::InvalidArgument(_));
    });
    assert_fails!(tower(3, 2, 0).element_from_bits(&[1]), Error::InvalidArgument(_));
}

#[test]
fn unreduced_words_are_taken_modulo_p() {
    for_each(&[(2, 3, 3), (5, 2, 2)], |field, rng| {
        let (p, a) = (field.characteristic(), field.random(rng));
        let words = residues(u64::MAX, field.degree(), rng);
        let answers = |words: &[u64]| {
            let forms: Vec<Vec<u64>> = words.chunks(words.len() / p as usize).map(<[u64]>::to_vec).collect();
            let transposes = (a.transposed_mul(words).unwrap(), field.transposed_push_down(&forms).unwrap());
            (transposes, field.from_multivariate(words).unwrap(), Polynomial::from_scalars(field, words))
        };
        assert_eq!(answers(&words), answers(&words.iter().map(|w| w % p).collect::<Vec<_>>()));
    });
}
