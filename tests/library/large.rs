//! Levels on both sides of the thresholds where an algorithm gives way to another.

use crate::{embedding, frobenius, support::*};
use faast::{Field, Kernel};
use rand::{RngExt, rngs::StdRng};

/// Frobenius and pseudotrace for a random n, by induction on its bits from FLINT's p-th power.
fn check_general_exponent(field: &Field, rng: &mut StdRng) {
    let (context, a, target) = (native(field), field.random(rng), rng.random_range(2..field.degree() as i64));
    let (mut n, mut conjugate, mut sum) = (1, a.frobenius(1), a.clone());
    assert_agrees(&conjugate, &to_native(&context, &a).frobenius(1));
    for bit in (0..target.ilog2()).rev() {
        (conjugate, sum, n) = (conjugate.frobenius(n), sum.frobenius(n) + sum, 2 * n);
        if target >> bit & 1 == 1 {
            (sum, n) = (sum + &conjugate, n + 1);
            conjugate = conjugate.frobenius(1);
        }
    }
    assert!(a.frobenius(target) == conjugate && a.pseudotrace(target as u64) == sum);
    assert_eq!(a.pseudotrace(field.degree() as u64).to_scalar(), Some(a.trace()));
}

/// Checks that cost FLINT only a few products each.
fn check_level(field: &Field, rng: &mut StdRng) {
    let (context, a, b) = (native(field), field.random(rng), field.random(rng));
    let (x, below) = (to_native(&context, &a), field.sub_field().unwrap());
    let short = field.element(&b.coefficients()[..field.degree() / 7]);
    // The largest coefficients give the largest sums inside a product.
    let full = field.element(&vec![field.characteristic() - 1; field.degree()]);
    for (u, v) in [(&a, &b), (&a, &short), (&full, &full)] {
        assert_agrees(&(u * v), &to_native(&context, u).mul(&to_native(&context, v)));
    }
    assert_agrees(&a.square(), &x.mul(&x));
    assert_eq!(to_native(&context, &a.inverse().unwrap()).mul(&x).coefficients(), [1]);
    assert!((&a * &b).norm_to(&below).unwrap() == a.norm_to(&below).unwrap() * b.norm_to(&below).unwrap());
    embedding::check_embedding(field, &[a], rng);
    embedding::check_transposes(field, rng);
    frobenius::check_roots(field, &[b], rng);
}

/// Checks every level from `first` up to the top of each tower.
fn check_towers(kernel: Kernel, towers: &[(u64, usize, usize, usize)]) {
    for &(p, d, first, top) in towers {
        let (top, mut rng) = (Field::builder(p).degree(d).height(top).kernel(kernel).build().unwrap(), seeded(p));
        for k in first..=top.height() {
            println!("p = {p}, d = {d}, k = {k}");
            check_level(&top.at_height(k).unwrap(), &mut rng);
        }
        check_general_exponent(&top.at_height((first + top.height()) / 2).unwrap(), &mut rng);
    }
}

#[test]
fn packed_towers_over_the_prime_field() {
    check_towers(Kernel::Packed, &[(2, 1, 10, 19)]);
}

#[test]
fn packed_towers_whose_degrees_are_no_powers_of_two() {
    check_towers(Kernel::Packed, &[(2, 3, 7, 15), (2, 10, 6, 12), (2, 101, 3, 11), (2, 129, 2, 9), (2, 2049, 1, 3)]);
}

#[test]
fn binary_towers_on_flint() {
    check_towers(Kernel::Flint, &[(2, 1, 10, 15), (2, 6, 7, 11)]);
}

#[test]
fn towers_of_small_odd_characteristic() {
    check_towers(Kernel::Flint, &[(3, 1, 6, 10), (3, 6, 4, 7), (5, 1, 4, 6), (5, 64, 1, 3), (7, 2, 3, 4)]);
}

#[test]
fn towers_of_larger_characteristic() {
    check_towers(Kernel::Flint, &[(13, 1, 3, 3), (31, 3, 2, 2), (101, 1, 2, 2), (53, 53, 1, 1), (257, 2, 1, 1)]);
}

#[test]
fn large_base_fields_of_wide_characteristic() {
    for_each(&[(65_537, 300, 0), ((1 << 20) + 7, 260, 0), (WIDE_PRIMES[1], 100, 0)], check_level);
}
