//! The paper's algorithms and the fast ones check each other.

use super::*;
use crate::Kernel;
use rand::{SeedableRng, rngs::StdRng};

fn towers() -> impl Iterator<Item = Field> {
    let defaults =
        [(2, 1, 11), (2, 2, 5), (2, 5, 4), (3, 1, 6), (3, 3, 3), (5, 1, 4), (5, 2, 2), (7, 3, 2), (19, 1, 2)];
    let zero_traces: [(u64, &[u64]); 3] = [(2, &[1, 1, 0, 1]), (2, &[1, 1, 0, 0, 1]), (3, &[2, 2, 0, 1])];
    let builders = (defaults.into_iter().map(|(p, d, k)| Field::builder(p).degree(d).height(k)))
        .chain(zero_traces.into_iter().map(|(p, modulus)| Field::builder(p).modulus(modulus).height(3)))
        .chain([Field::builder(2).kernel(Kernel::Flint).height(8)])
        .chain(
            [(2, 3, 6), (3, 2, 4), (7, 1, 2)]
                .map(|(p, d, k)| Field::builder(p).degree(d).height(k).kernel(Kernel::FlintOnly)),
        );
    builders.map(|builder| builder.build().unwrap())
}

fn levels() -> impl Iterator<Item = Field> {
    towers().flat_map(|top| (1..=top.height()).map(move |k| top.at_height(k).unwrap()))
}

#[test]
fn the_cyclotomic_construction_gives_the_same_moduli() {
    for field in levels() {
        assert_eq!(next_modulus(&field.at_height(field.height() - 1).unwrap()).unwrap(), field.modulus(), "{field:?}");
    }
    let phi = cyclotomic_polynomial(&Field::new(7, 2).unwrap(), 12).unwrap();
    assert_eq!(phi.to_scalars().unwrap(), [1, 0, 6, 0, 1]);
}

#[test]
fn level_embeddings_agree() {
    let rng = &mut StdRng::seed_from_u64(1);
    for field in levels() {
        let v = field.random(rng);
        let parts = v.push_down().unwrap();
        assert_eq!(push_down(&v).unwrap(), parts);
        assert_eq!(Tables::new(&field).lift_up(&field, &parts).unwrap(), v);
        let form: Vec<_> = parts.iter().map(Element::coefficients).collect();
        assert_eq!(transposed_push_down(&field, &form).unwrap(), field.transposed_push_down(&form).unwrap());
    }
}

#[test]
fn frobenius_pseudotraces_and_roots_agree() {
    let rng = &mut StdRng::seed_from_u64(2);
    for field in towers() {
        let (tables, v) = (Tables::new(&field), field.random(rng));
        let degrees = (0..=field.height()).map(|k| field.at_height(k).unwrap().degree());
        for n in (1..field.base_field().degree()).chain(degrees) {
            assert_eq!(tables.iter_frobenius(&v, n).unwrap(), v.frobenius(n as i64));
            assert_eq!(tables.pseudotrace(&v, n).unwrap(), v.pseudotrace(n as u64));
        }
        let alpha = v.frobenius(1) - &v;
        assert_eq!(tables.artin_schreier(&alpha), alpha.artin_schreier_root());
        let gamma = -field.extend().unwrap().defining_polynomial().coefficient(0);
        assert_eq!(tables.artin_schreier(&gamma), Err(Error::NoRoot));
        assert!(matches!(tables.pseudotrace(&v, field.degree() + 1), Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn isomorphisms_agree() {
    let rng = &mut StdRng::seed_from_u64(3);
    for top in towers() {
        let mut field = top.base_field();
        while field.height() < top.height() {
            field = field.extend_by(&field.random(rng)).unwrap_or(field);
        }
        let (tables, v) = (Tables::new(&field), field.random(rng));
        let coordinates = v.to_multivariate();
        assert_eq!(tables.apply_inverse(&v).unwrap(), coordinates);
        assert_eq!(tables.apply_isomorphism(&field, &coordinates).unwrap(), v.coerce(&top).unwrap());
        assert_eq!(field.from_multivariate(&coordinates).unwrap(), v);
        assert_eq!(tables.from_bivariate(&field, &v.to_bivariate().unwrap()), v.coerce(&top));
    }
}
