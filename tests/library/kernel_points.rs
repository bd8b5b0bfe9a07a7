//! Kernels that are given by points, against the group law.

use faast::isogeny::{Curve, Isogeny, Point};
use faast::{Error, Field};
use rand::{SeedableRng, rngs::StdRng};
use std::collections::HashSet;

fn points(curve: &Curve, field: &Field) -> Vec<Point> {
    let size = u32::try_from(field.cardinality()).unwrap();
    let elements = || (0..size).map(|value| field.from_integer(&value.into()).unwrap());
    let pairs = elements().flat_map(|x| elements().map(move |y| Point::Affine { x: x.clone(), y }));
    pairs.filter(|point| curve.contains(point)).chain([Point::Infinity]).collect()
}

fn curve(field: &Field, coefficients: [u64; 5]) -> Curve {
    Curve::new(field, &coefficients.map(|a| field.scalar(a))).unwrap()
}

#[test]
fn the_kernel_is_the_group_that_the_points_generate() {
    for (p, d, coefficients) in [(2, 3, [1, 1, 0, 0, 1]), (3, 2, [0, 1, 0, 0, 1]), (11, 1, [0, 0, 0, 10, 0])] {
        let field = Field::new(p, d).unwrap();
        let curve = curve(&field, coefficients);
        let all = points(&curve, &field);
        let multiples = |point| Vec::from_iter((0..all.len() as i64).map(|n| curve.multiply(point, n).unwrap()));
        for (first, second) in all.iter().flat_map(|first| all.iter().map(move |second| (first, second))) {
            let (left, right) = (multiples(first), multiples(second));
            let sums = left.iter().flat_map(|a| right.iter().map(|b| curve.add(a, b).unwrap()));
            let group: HashSet<Point> = sums.collect();
            let isogeny = Isogeny::from_kernel_points(&curve, &[first.clone(), second.clone()]).unwrap();
            assert_eq!(isogeny.degree(), group.len() as u64);
            assert!(group.iter().all(|point| isogeny.evaluate(point) == Ok(Point::Infinity)));
        }
    }
}

#[test]
fn points_may_lie_in_an_extension_if_their_group_does_not() {
    let (field, above) = (Field::new(7, 1).unwrap(), Field::new(7, 2).unwrap());
    // The points of order 2 have the abscissae 0 and ±√-1.
    let curve = curve(&field, [0, 0, 0, 1, 0]);
    let is_outside = |point: &Point| matches!(point, Point::Affine { x, y } if y.is_zero() && !x.is_zero());
    let pair: Vec<Point> = points(&curve, &above).into_iter().filter(is_outside).collect();
    assert_eq!(Isogeny::from_kernel_points(&curve, &pair).unwrap().degree(), 4);
    let error = Isogeny::from_kernel_points(&curve, &pair[..1]).unwrap_err();
    assert!(error.to_string().contains("define the curve over GF(7^2)"));
    let lifted = Curve::new(&above, curve.coefficients()).unwrap();
    assert_eq!(Isogeny::from_kernel_points(&lifted, &pair[..1]).unwrap().degree(), 2);
    let stray = Point::Affine { x: field.zero(), y: field.one() };
    assert_eq!(Isogeny::from_kernel_points(&curve, &[stray]), Err(Error::NotOnCurve));
}

#[test]
fn a_point_of_large_order_is_refused() {
    let curve = curve(&Field::new((1 << 61) - 1, 1).unwrap(), [0, 0, 0, 1, 2]);
    let point = curve.random_point(&mut StdRng::seed_from_u64(1));
    assert!(matches!(Isogeny::from_kernel_points(&curve, &[point]), Err(Error::LimitExceeded { .. })));
}
