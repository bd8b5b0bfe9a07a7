//! Prepared products against FLINT's.

use crate::support::*;
use faast::{Error, Multiplier};

#[test]
fn prepared_products_match_flint() {
    let mut shapes =
        vec![(2, 1, 0), (2, 8, 0), (2, 163, 0), (2, 1, 10), (2, 1, 12), (2, 1, 16), (2, 3, 14), (2, 67, 10)];
    shapes.extend([
        (3, 1, 2),
        (3, 1, 5),
        (3, 1, 7),
        (3, 1, 9),
        (5, 1, 5),
        (7, 3, 3),
        (31, 1, 2),
        (131, 8, 1),
        (251, 2, 1),
    ]);
    shapes.extend([(32749, 256, 0), (WIDE_PRIMES[1], 20, 0)]);
    for_each(&shapes, |field, rng| {
        let (context, samples) = (native(field), samples(field, rng));
        for factor in &samples {
            let multiplier = Multiplier::new(factor);
            assert_eq!(multiplier.factor(), factor);
            for a in [&samples[1], &samples[4], &samples[5], &samples[7]] {
                assert_agrees(&(&multiplier * a), &to_native(&context, a).mul(&to_native(&context, factor)));
            }
        }
    });
}

#[test]
fn a_multiplier_takes_the_operands_that_its_factor_does() {
    let (field, rng) = (tower(3, 1, 5), &mut seeded(1));
    let (a, two) = (field.random(rng), field.prime_field().scalar(2));
    let mut product = two.clone();
    product *= &a.multiplier();
    assert_eq!(product, -&a);
    assert_eq!(&two.multiplier() * &a, -&a);
    assert_fails!(a.multiplier().checked_mul(&tower(3, 1, 6).random(rng)), Error::FieldMismatch);
}
