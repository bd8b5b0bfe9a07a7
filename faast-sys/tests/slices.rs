//! The vector and polynomial routines at every size of prime, since FLINT picks its code by that size.

use faast_sys::Nmod;

/// The largest prime of each bit length.
fn primes() -> impl Iterator<Item = Nmod> {
    (2..=64).map(|bits| (2..=u64::MAX >> (64 - bits)).rev().find_map(Nmod::new).unwrap())
}

/// Irregular residues in the upper half, whose sums overflow soonest.
fn residues(p: u64, len: usize, seed: u64) -> Vec<u64> {
    (seed..).take(len).map(|i| p - 1 - (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) % (p / 2)).collect()
}

fn dot<'a>(p: u64, a: &[u64], b: impl IntoIterator<Item = &'a u64>) -> u64 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| (sum + u128::from(a) * u128::from(b)) % u128::from(p)) as u64
}

#[test]
fn dot_and_short_products_follow_the_definition() {
    for nmod in primes() {
        for len in (1..=13).chain([24, 63, 255, 300]) {
            let p = nmod.p();
            let (a, b) = (residues(p, len, 1), residues(p, len, 1000));
            assert_eq!(nmod.dot(&a, &b), dot(p, &a, &b), "p = {p}, length {len}");
            let mut product = vec![0; len];
            nmod.mul_range(&mut product, &a, &b, 0);
            let expected: Vec<u64> = (0..len).map(|i| dot(p, &a, b[..=i].iter().rev())).collect();
            assert_eq!(product, expected, "p = {p}, length {len}");
        }
    }
}

#[test]
fn long_dot_products_do_not_overflow() {
    let (p, len) = (4_000_000_007, (1 << 26) + 5);
    let minus_ones = vec![p - 1; len];
    assert_eq!(Nmod::new(p).unwrap().dot(&minus_ones, &minus_ones), len as u64);
}
