//! Vectors against FLINT's fields, and against the same operation on each element.

use crate::support::*;
use faast::{Element, Embedding, Error, Field, Limits, Vector, num_bigint::BigUint};
use rand::rngs::StdRng;

/// Each width of an entry, at both of its ends.
fn shapes() -> Vec<(u64, usize, usize)> {
    let mut shapes = [1, 2, 8, 9, 16, 17, 32, 33, 64, 65, 128, 129, 571].map(|d| (2, d, 0)).to_vec();
    shapes.extend([
        (2, 1, 3),
        (2, 1, 7),
        (2, 1, 11),
        (3, 1, 0),
        (3, 5, 0),
        (3, 2, 1),
        (3, 80, 0),
        (3, 1, 4),
        (5, 1, 2),
    ]);
    shapes.extend([(13, 2, 0), (251, 1, 0), (257, 1, 0), (257, 2, 0), (WIDE_PRIMES[1], 2, 0), (WIDE_PRIMES[0], 3, 0)]);
    shapes
}

fn non_zero(field: &Field, len: usize, rng: &mut StdRng) -> Vec<Element> {
    (0..len).map(|_| random_such_that(field, rng, |a| !a.is_zero())).collect()
}

/// Equality of whole vectors also sees the entries that complete the last word.
#[track_caller]
fn assert_entries(vector: &Vector, expected: impl IntoIterator<Item = Element>) {
    let expected: Vec<Element> = expected.into_iter().collect();
    assert_eq!(vector.to_elements(), expected);
    assert_eq!(*vector, Vector::new(vector.field(), &expected).unwrap());
}

#[test]
fn products_inverses_and_dot_products_match_flint() {
    for_each(&shapes(), |field, rng| {
        let (context, xs, ys) = (native(field), samples(field, rng), non_zero(field, 8, rng));
        let [u, v] = [&xs, &ys].map(|elements| Vector::new(field, elements).unwrap());
        let (products, inverses, mut sum) = (&u * &v, v.inverse().unwrap(), context.element(&[]));
        for (i, (x, y)) in xs.iter().zip(&ys).enumerate() {
            let (x, y) = (to_native(&context, x), to_native(&context, y));
            assert_agrees(&products.get(i).unwrap(), &x.mul(&y));
            assert_agrees(&inverses.get(i).unwrap(), &y.inverse().unwrap());
            sum = sum.add(&x.mul(&y));
        }
        assert_agrees(&u.dot(&v).unwrap(), &sum);
    });
}

#[test]
fn operators_go_entry_by_entry() {
    for_each(&shapes(), |field, rng| {
        for len in [0, 1, 7, 37] {
            let (xs, ys) = ((0..len).map(|_| field.random(rng)).collect::<Vec<_>>(), non_zero(field, len, rng));
            let [u, v] = [&xs, &ys].map(|elements| Vector::new(field, elements).unwrap());
            let scalars = [non_zero(field, 1, rng).remove(0), -field.prime_field().one()];
            macro_rules! check {
                ($($operator:tt $assign:tt),*) => {$(
                    assert_entries(&(&u $operator &v), xs.iter().zip(&ys).map(|(x, y)| x $operator y));
                    let mut w = u.clone();
                    w $assign &v;
                    assert_eq!(w, &u $operator &v);
                    for c in &scalars {
                        assert_entries(&(&u $operator c), xs.iter().map(|x| x $operator c));
                        assert_entries(&(c $operator &v), ys.iter().map(|y| c $operator y));
                        let mut w = u.clone();
                        w $assign c;
                        assert_eq!(w, &u $operator c);
                    }
                )*};
            }
            check!(+ +=, - -=, * *=, / /=);
            for c in scalars.iter().chain([&field.zero()]) {
                let mut w = u.clone();
                w.add_multiple(c, &v).unwrap();
                assert_entries(&w, xs.iter().zip(&ys).map(|(x, y)| x + c * y));
            }
            assert_entries(&-&u, xs.iter().map(|x| -x));
            assert_entries(&u.square(), xs.iter().map(Element::square));
            for exponent in [0, 1, 255, 1020] {
                assert_entries(&u.pow(exponent).unwrap(), xs.iter().map(|x| x.pow(exponent).unwrap()));
            }
            assert_entries(&v.pow(-5).unwrap(), ys.iter().map(|y| y.pow(-5).unwrap()));
            assert_eq!(u.sum(), xs.iter().fold(field.zero(), |sum, x| sum + x));
            assert_eq!(u.dot(&v).unwrap(), (&u * &v).sum());
            assert_entries(&u.slice(len / 3..len).unwrap(), xs[len / 3..].to_vec());
        }
    });
}

#[test]
fn long_vectors_give_the_same_on_any_threads() {
    for (p, d, k, len) in
        [(2, 8, 0, 4_300_003), (2, 1, 7, 140_001), (2, 1, 12, 201), (3, 5, 0, 600_001), (257, 2, 0, 20_001)]
    {
        let results = [1, 3].map(|threads| {
            let (field, rng) =
                (Field::builder(p).degree(d).height(k).threads(threads).build().unwrap(), &mut seeded(3));
            let [u, v] = [0, 1].map(|offset| {
                let values: Vec<u8> = (0..len).map(|i| (1 + (i * i / 7 + offset) % 240) as u8).collect();
                Vector::from_integers(&field, &values).unwrap() * &non_zero(&field, 1, rng)[0]
            });
            let (products, inverses) = (&u * &v, u.inverse().unwrap());
            for i in (0..len).step_by(len / 50).chain([len - 1]) {
                assert_eq!(products.get(i).unwrap(), u.get(i).unwrap() * v.get(i).unwrap());
            }
            assert!(&products * &inverses == v);
            assert_eq!(u.dot(&inverses).unwrap(), field.scalar(len as u64));
            (products.sum(), u.dot(&v).unwrap(), products)
        });
        assert!(results[0] == results[1] && results[0].0 == results[0].1);
    }
}

#[test]
fn integer_values_are_those_of_the_elements() {
    for_each(&shapes(), |field, rng| {
        let branch = field.sub_field().filter(|_| field.height() > 0).map(|below| random_extension(&below, rng));
        for field in branch.iter().chain([field]) {
            let vector = Vector::new(field, &[samples(field, rng), non_zero(field, 3, rng)].concat()).unwrap();
            let values: Vec<BigUint> = vector.iter().map(|entry| entry.to_integer()).collect();
            assert_eq!(vector.to_integers::<BigUint>().unwrap(), values);
            assert_eq!(Vector::from_integers(field, &values).unwrap(), vector);
            macro_rules! check {
                ($($type:ty)*) => {$(
                    if field.cardinality() - 1_u8 <= <$type>::MAX.into() {
                        let narrow = vector.to_integers::<$type>().unwrap();
                        assert!(narrow.iter().map(|&value| BigUint::from(value)).eq(values.clone()));
                        assert_eq!(Vector::from_integers(field, &narrow).unwrap(), vector);
                    } else {
                        assert_fails!(vector.to_integers::<$type>(), Error::InvalidArgument(_));
                        let greatest = field.from_integer(&<$type>::MAX.into()).unwrap();
                        assert_entries(&Vector::from_integers(field, &[<$type>::MAX]).unwrap(), [greatest]);
                    }
                )*};
            }
            check!(u8 u16 u32 u64 u128);
            let error = Vector::from_integers(field, &[BigUint::ZERO, field.cardinality()]).unwrap_err();
            assert!(error.to_string().starts_with("at index 1, the integer value"), "{error}");
        }
    });
    assert_fails!(Vector::from_integers(&tower(3, 5, 0), &[243_u8]), Error::InvalidArgument(_));
    assert_fails!(Vector::from_integers(&tower(2, 8, 0), &[256_u16]), Error::InvalidArgument(_));
}

#[test]
fn an_embedding_applies_to_each_entry() {
    let rng = &mut seeded(5);
    for (p, from, into) in [(2, 4, 8), (2, 8, 32), (2, 8, 128), (2, 65, 130), (3, 2, 4), (3, 2, 10), (257, 1, 2)] {
        let (source, target) = (tower(p, from, 0), tower(p, into, 0));
        let (embedding, vector) =
            (Embedding::new(&source, &target).unwrap(), Vector::random(&source, 2101, rng).unwrap());
        let image = vector.embed(&embedding).unwrap();
        assert_entries(&image, vector.iter().map(|entry| embedding.image(&entry).unwrap()));
        assert_eq!(vector.square().embed(&embedding).unwrap(), image.square());
        assert_fails!(image.embed(&embedding), Error::FieldMismatch);
    }
}

#[test]
fn entries_are_stored_densely() {
    for (p, d, bytes) in
        [(2, 8, 1), (3, 5, 1), (251, 1, 1), (2, 16, 2), (2, 32, 4), (2, 64, 8), (2, 128, 16), (2, 163, 24)]
    {
        assert_eq!(Vector::zeros(&tower(p, d, 0), 1000).unwrap().size_in_bytes(), 1000 * bytes);
    }
}

#[test]
fn a_zero_is_reported_with_its_index() {
    for_each(&shapes(), |field, rng| {
        let mut vector = Vector::new(field, &non_zero(field, 301, rng)).unwrap();
        for index in [300, 257, 0] {
            vector.set(index, &field.zero()).unwrap();
            for result in [vector.inverse(), vector.checked_div(&vector), vector.pow(-1)] {
                assert_eq!(result, Err(Error::ZeroEntry { index }));
            }
        }
        assert_fails!(vector.checked_div_scalar(&field.zero()), Error::DivisionByZero);
    });
}

#[test]
fn operands_must_match() {
    let (field, other, rng) = (tower(2, 8, 0), tower(2, 1, 3), &mut seeded(4));
    let [mut u, longer, foreign, bits] = [(&field, 3), (&field, 4), (&other, 3), (&field.prime_field(), 3)]
        .map(|(field, len)| Vector::random(field, len, rng).unwrap());
    for operation in [Vector::checked_add, Vector::checked_sub, Vector::checked_mul, Vector::checked_div] {
        assert_eq!(operation(&u, &longer), Err(Error::LengthMismatch { left: 3, right: 4 }));
        assert_eq!(operation(&u, &foreign), Err(Error::FieldMismatch));
    }
    assert_fails!(u.dot(&longer), Error::LengthMismatch { .. });
    assert_fails!(u.dot(&foreign), Error::FieldMismatch);
    assert_fails!(u.checked_mul_scalar(&other.one()), Error::FieldMismatch);
    assert_fails!(u.checked_add_scalar(&tower(3, 1, 0).one()), Error::FieldMismatch);
    assert_fails!(bits.checked_mul_scalar(&field.one()), Error::FieldMismatch);
    assert_fails!(Vector::new(&field, &[field.one(), other.one()]), Error::FieldMismatch);
    assert_fails!(u.set(3, &field.one()), Error::InvalidArgument(_));
    assert_eq!((u.get(3), u.slice(2..4)), (None, None));
}

#[test]
fn a_vector_obeys_the_memory_limit() {
    let mut limits = Limits::default();
    limits.max_memory = 1 << 20;
    let field = Field::builder(2).degree(128).limits(limits).build().unwrap();
    assert_eq!(Vector::zeros(&field, 1 << 16).unwrap().len(), 1 << 16);
    assert_fails!(Vector::zeros(&field, (1 << 16) + 1), Error::LimitExceeded { .. });
    assert_fails!(Vector::zeros(&field, usize::MAX), Error::LimitExceeded { .. });
}

#[test]
fn a_zero_divisor_shows_a_reducible_modulus() {
    let ring = Field::builder(2).modulus(&[1, 0, 1]).unchecked().build().unwrap();
    assert_fails!(Vector::from_integers(&ring, &[1_u8, 3, 2]).unwrap().inverse(), Error::NotIrreducible);
}

#[test]
fn a_vector_iterates_and_prints() {
    let field = Field::new(2, 8).unwrap();
    let vector = Vector::from_integers(&field, &[3_u8, 0, 4]).unwrap();
    assert_entries(&vector, &vector);
    let mut entries: faast::Entries = vector.iter();
    assert_eq!((entries.next_back(), entries.len(), entries.nth(1)), (vector.get(2), 2, vector.get(1)));
    assert_eq!(vector.to_string(), "[x + 1, 0, x^2]");
    assert_entries(&vector, faast::text::Reader::new(&field).elements(vector.to_string()).unwrap());
}
