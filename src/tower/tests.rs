//! The tower algorithms against their definitions, on every instruction set and across the thresholds.

use crate::kernel::tests::kernels;
use crate::threads::Threads;
use crate::{Element, Field, Kernel};
use rand::{RngExt, SeedableRng, rngs::StdRng};

fn check_against_definitions(field: &Field, rng: &mut StdRng) {
    let (p, n) = (field.characteristic(), field.degree());
    let pth_power = |a: &Element| a.pow(p as i64).unwrap();
    let (a, b, x) = (field.random(rng), field.random(rng), field.primitive_element());
    if !a.is_zero() {
        assert!((a.inverse().unwrap() * &a).is_one(), "{field:?}");
    }

    let below = field.sub_field().unwrap();
    let (u, v) = (below.random(rng), below.random(rng));
    let up = |u: &Element| u.coerce(field).unwrap();
    assert!(up(&(&u * &v)) == up(&u) * up(&v), "{field:?}");
    assert!(up(&-field.defining_polynomial().coefficient(0)) == pth_power(&x) - &x, "{field:?}");
    let parts = a.push_down().unwrap();
    assert!(parts.iter().rev().fold(field.zero(), |sum, part| sum * &x + up(part)) == a, "{field:?}");
    assert!(field.lift_up(&parts).unwrap() == a, "{field:?}");

    let root = (pth_power(&b) - &b).artin_schreier_root().unwrap();
    assert!(root == &b - field.scalar(b.coefficient(0)), "{field:?}");

    // σ^e for a small e by powering, then for a large one by σ^f∘σ^e = σ^(e+f) with e + f = n + small.
    let small = rng.random_range(20..40);
    let conjugates: Vec<_> = std::iter::successors(Some(a.clone()), |a| Some(pth_power(a))).take(small + 1).collect();
    assert!(a.frobenius(small as i64) == conjugates[small], "{field:?}");
    let e = rng.random_range(0..n);
    assert!(a.frobenius(e as i64).frobenius((n - e + small) as i64) == conjugates[small], "{field:?}");
    let sum = conjugates[..small].iter().fold(field.scalar(a.trace()), |sum, a| sum + a);
    assert!(a.pseudotrace(e as u64) + a.frobenius(e as i64).pseudotrace((n - e + small) as u64) == sum, "{field:?}");
}

#[test]
fn binary_towers_follow_their_definitions() {
    let rng = &mut StdRng::seed_from_u64(1);
    for (i, kernel) in kernels([2]).into_iter().enumerate() {
        let bits = if i == 0 { 19 } else { 13 };
        for d in [1, 2, 3, 101, 600, 2100] {
            let base = Field::builder(2).degree(d).threads(2).build_on(kernel).unwrap();
            for height in (1..).take_while(|height| d << height <= 1 << if d < 600 { bits } else { 13 }) {
                if kernel.kernel() == Kernel::Packed || d < 2100 {
                    check_against_definitions(&base.at_height(height).unwrap(), rng);
                }
            }
        }
    }
}

#[test]
fn odd_towers_follow_their_definitions() {
    let rng = &mut StdRng::seed_from_u64(2);
    for (p, d, top) in [
        (3, 1, 9),
        (3, 3, 6),
        (3, 140, 2),
        (3, 270, 2),
        (3, 520, 1),
        (5, 1, 6),
        (5, 4, 4),
        (7, 2, 4),
        (17, 1, 3),
        (37, 5, 2),
        (101, 1, 2),
        (1009, 2, 1),
    ] {
        let modulus = Field::new(p, d).unwrap().modulus();
        for (i, kernel) in kernels([p]).into_iter().enumerate() {
            let base = Field::builder(p).modulus(&modulus).unchecked().threads(2).build_on(kernel).unwrap();
            let levels = (1..=top).map(|height| base.at_height(height).unwrap());
            levels
                .filter(|level| i == 0 || level.degree() < 5000)
                .for_each(|level| check_against_definitions(&level, rng));
        }
    }
}

/// Products that fork at every stage, on each kernel and transform, against the same on one thread.
#[test]
fn threads_inside_a_product_do_not_change_it() {
    let rng = &mut StdRng::seed_from_u64(3);
    for (p, d, height) in [(2, 1, 22), (2, 5, 19), (3, 4, 10), (3, 1, 11), (11, 1, 5), (263, 1, 2)] {
        let [one, several] =
            [1, 8].map(|count| Field::builder(p).degree(d).height(height).threads(count).build().unwrap());
        let [a, b] = [(); 2].map(|()| one.random(rng));
        let [x, y] = [&a, &b].map(|a| several.element(&a.coefficients()));
        assert!(&a * &b == &x * &y && a.square() == x.square(), "{one:?}");
        assert!(a.push_down() == x.push_down() && (x.inverse().unwrap() * &x).is_one(), "{one:?}");
    }
}

/// A prime too large for one transform leaves the product to FLINT, in two halves.
#[test]
fn threads_do_not_change_a_range_of_flints_product() {
    let (kernel, rng) = (kernels([u64::MAX - 58])[0], &mut StdRng::seed_from_u64(4));
    let [a, b] = [40_001, 17_000].map(|len| kernel.collect(len, |_| rng.random_range(0..kernel.p())));
    let (threads, expected) = (Threads::new(Some(2)).unwrap(), kernel.product(&a, &b));
    for range in [0..57_001, 100..30_000, 25_000..57_000, 17_000..19_000] {
        let mut out = vec![1; range.len()];
        threads.scope(kernel, usize::MAX, 1, || kernel.mul_range(&mut out, &a, &b, range.start));
        assert!(out == expected[range]);
    }
}

#[test]
fn default_moduli_are_pinned() {
    let modulus = |p, d| Field::new(p, d).unwrap().modulus();
    let exponents =
        |p, d| modulus(p, d).iter().enumerate().filter(|term| *term.1 != 0).map(|term| term.0).collect::<Vec<_>>();
    assert_eq!(modulus(7, 1), [6, 1]);
    assert_eq!(modulus(2, 2), [1, 1, 1]);
    assert_eq!(modulus(3, 2), [2, 2, 1]);
    assert_eq!(exponents(2, 8), [0, 4, 5, 7, 8]);
    assert_eq!(exponents(2, 101), [0, 94, 95, 100, 101]);
}

/// The rule itself, by enumeration with FLINT's irreducibility test.
#[test]
fn default_moduli_follow_their_rule() {
    for (p, d) in [(2_u64, 13), (2, 16), (3, 3), (3, 6), (3, 8), (5, 2), (5, 5), (7, 4), (11, 3), (101, 2)] {
        let nmod = faast_sys::Nmod::new(p).unwrap();
        let digits = |value: u64| (0..=d).map(|i| value / p.pow(i) % p).collect::<Vec<_>>();
        let h = (p.pow(d)..2 * p.pow(d))
            .map(digits)
            .filter(|h| h[0] * h[1] != 0 && faast_sys::NmodPoly::new(nmod, h).is_irreducible())
            .min_by_key(|h| *h[..d as usize].iter().max().unwrap())
            .unwrap();
        let expected: Vec<_> = h.iter().rev().map(|&c| nmod.mul(c, nmod.inv(h[0]))).collect();
        assert_eq!(Field::new(p, d as usize).unwrap().modulus(), expected);
    }
}
