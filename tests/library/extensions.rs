//! Extensions by any polynomial of degree p, named towers, and the choice of a root.

use crate::support::*;
use faast::{Element, Error, Field, NamedTower, Polynomial, RootChoice};

#[test]
fn the_generator_is_the_least_root() {
    let shapes =
        [(2, 1, 0), (2, 3, 1), (2, 1, 9), (3, 1, 0), (3, 2, 1), (3, 1, 4), (5, 1, 0), (5, 3, 1), (7, 2, 0), (31, 1, 0)];
    for_each(&shapes, |ground, rng| {
        let (p, mut ground) = (ground.characteristic() as usize, ground.clone());
        for _ in 0..2 {
            let f = irreducible(&ground, p, rng);
            let field = ground.extend_by_polynomial(&f.scale(&ground.scalar(p as u64 - 1)).unwrap()).unwrap();
            assert!(field.defining_polynomial() == f && field.ground_field().unwrap() == ground);
            assert_eq!(field, ground.extend_by_polynomial(&f).unwrap());

            let (s, stem) = (field.generator(), field.stem_field());
            assert!(horner(&f.coefficients(), &s).is_zero());
            let roots = (0..p).map(|j| s.frobenius((j * ground.degree()) as i64).coerce(&stem).unwrap());
            assert_eq!(roots.min_by_key(Element::to_integer).unwrap(), s.coerce(&stem).unwrap());

            let a = field.random(rng);
            assert_eq!(horner(&a.to_bivariate().unwrap(), &s), a);
            assert_eq!(field.from_bivariate(&a.to_bivariate().unwrap()).unwrap(), a);
            assert_eq!(field.from_multivariate(&a.to_multivariate()).unwrap(), a);
            ground = if p > 3 { break } else { field };
        }
    });
}

#[test]
fn exactly_the_irreducible_polynomials_extend() {
    for_each(&[(2, 2, 0), (3, 1, 0), (3, 2, 0), (5, 1, 0)], |field, rng| {
        for _ in 0..200 {
            let f = polynomial(field, field.characteristic() as usize + 1, rng);
            let expected = (!f.is_irreducible().unwrap()).then_some(Error::ReduciblePolynomial);
            assert_eq!(field.extend_by_polynomial(&f).err(), expected, "{f:?}");
        }
    });
    let field = tower(3, 2, 0);
    let error = field.extend_by_polynomial(&Polynomial::from_scalars(&field, &[1, 0, 1])).unwrap_err();
    assert!(error == Error::ExtensionDegree { p: 3, degree: 2 } && error.to_string().contains("embed"));
    assert_fails!(field.extend_by_polynomial(&Polynomial::zero(&field)), Error::ZeroPolynomial);
    let alpha = random_such_that(&field, &mut seeded(1), |alpha| alpha.trace() != 0 && alpha.to_scalar().is_none());
    let f = Polynomial::from_scalars(&field, &[0, 2, 0, 1]) - Polynomial::from(alpha.clone());
    assert_eq!(field.extend_by_polynomial(&f).unwrap(), field.extend_by(&alpha).unwrap());
}

/// The nimber product by its definition: the least value that no smaller pair excludes.
fn nimber_table(size: usize) -> Vec<Vec<usize>> {
    let mut table = vec![vec![0; size]; size];
    for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
        let excluded: Vec<usize> = (0..a)
            .flat_map(|i| (0..b).map(move |j| (i, j)))
            .map(|(i, j)| table[i][b] ^ table[a][j] ^ table[i][j])
            .collect();
        table[a][b] = (0..).find(|value| !excluded.contains(value)).unwrap();
    }
    table
}

#[test]
fn named_towers_have_their_published_products() {
    let product = |field: &Field, a: u128, b: u128| {
        u128::try_from((field.from_integer(&a.into()).unwrap() * field.from_integer(&b.into()).unwrap()).to_integer())
            .unwrap()
    };
    let table = nimber_table(16);
    for_each(&[(2, 1, 0)], |prime, _| {
        let nimbers = prime.named_tower(NamedTower::Nimber, 4).unwrap();
        assert_eq!(product(&nimbers, 3141, 5926), 14994);
        // The fields below it are nimbers too, although level 2 has the primitive tower's equation.
        let low = nimbers.ground_field().unwrap().ground_field().unwrap();
        assert_eq!(low, prime.named_tower(NamedTower::Standard, 2).unwrap());
        (0..256).for_each(|i| assert_eq!(product(&low, i as u128 / 16, i as u128 % 16), table[i / 16][i % 16] as u128));
        assert_eq!(product(&prime.named_tower(NamedTower::Wiedemann, 3).unwrap(), 0x1b, 0xa8), 0x09);
    });
    let standard = tower(3, 1, 0).named_tower(NamedTower::Standard, 3).unwrap();
    assert_eq!(product(&standard, 887_167_644_446, 3_819_745_448_327), 2_339_836_119_482);
    assert_fails!(tower(3, 1, 0).named_tower(NamedTower::Wiedemann, 1), Error::InvalidArgument(_));
    assert_fails!(tower(2, 2, 0).named_tower(NamedTower::Standard, 1), Error::InvalidArgument(_));
    assert_fails!(tower(2, 1, 0).named_tower(NamedTower::Nimber, 99), Error::LimitExceeded { .. });
}

#[test]
fn the_multivariate_root_has_no_constant_coordinate() {
    for_each(&[(2, 1, 0), (2, 1, 5), (2, 3, 15), (3, 2, 0), (3, 2, 3), (3, 1, 9), (5, 1, 2)], |field, rng| {
        let constant =
            |a: &Element| a.coerce(&a.field().stem_field()).unwrap().to_multivariate().first().copied().unwrap_or(0);
        for _ in 0..if field.degree() < 100 { 12 } else { 1 } {
            let alpha = artin_schreier_map(&field.random(rng));
            let root = alpha.artin_schreier_root_with(RootChoice::Multivariate).unwrap();
            assert!(artin_schreier_map(&root) == alpha && constant(&root) == 0);

            let alpha = random_such_that(field, rng, |alpha| alpha.trace() != 0);
            let (ours, theirs) =
                (field.extend_by(&alpha).unwrap(), field.extend_by_with(&alpha, RootChoice::Multivariate).unwrap());
            let s = theirs.generator();
            assert!(artin_schreier_map(&s) == alpha.coerce(&theirs).unwrap() && constant(&s) == 0);
            assert_eq!(
                s.to_bivariate().unwrap()[..2],
                [field.zero(), field.one()].map(|c| c.coerce(&theirs.ground_field().unwrap()).unwrap())
            );
            assert_eq!(ours == theirs, s.coefficient(0) == 0);
        }
    });
}
