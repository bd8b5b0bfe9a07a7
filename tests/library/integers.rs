//! Integer values and bytes.

use crate::support::*;
use faast::{Error, num_bigint::BigUint};

#[test]
fn integer_values_are_the_printed_coordinates_at_p() {
    let shapes =
        [(2, 1, 0), (2, 13, 0), (2, 64, 0), (2, 3, 6), (3, 1, 0), (3, 40, 0), (3, 41, 2), (7, 2, 1), (65_537, 9, 0)];
    for_each(&[&shapes[..], &[(WIDE_PRIMES[1], 1, 0), (WIDE_PRIMES[1], 5, 0)]].concat(), |stem, rng| {
        let p = stem.characteristic();
        for field in [Some(stem.clone()), (p < 10).then(|| random_extension(stem, rng))].into_iter().flatten() {
            let samples = samples(&field, rng);
            for a in &samples {
                let coordinates = if field.is_primitive() { a.coefficients() } else { a.to_multivariate() };
                let value = coordinates.iter().rev().fold(BigUint::ZERO, |value, &c| value * p + c);
                assert!(a.to_integer() == value && field.from_integer(&value).unwrap() == *a);
                assert_eq!(a.cmp_integer(&samples[0]), value.cmp(&samples[0].to_integer()));
                match a.to_bytes() {
                    Some(bytes) => {
                        assert!(bytes.len() == field.degree().div_ceil(8) && BigUint::from_bytes_le(&bytes) == value);
                        assert_eq!(field.from_bytes(&[&bytes[..], &[0]].concat()).unwrap(), *a);
                    }
                    None => assert!(p != 2 && field.from_bytes(&[1]).is_err()),
                }
            }
            let size = field.cardinality();
            assert_eq!(field.from_integer(&(&size - 1_u32)).unwrap().to_integer() + 1_u32, size);
            assert_fails!(field.from_integer(&size), Error::InvalidArgument(_));
            assert_fails!(field.from_integer(&size.pow(3)), Error::InvalidArgument(_));
        }
    });
}
