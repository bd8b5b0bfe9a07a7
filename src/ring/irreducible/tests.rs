use super::{Block, Ring};
use crate::kernel::{Backend, tests::kernels};
use faast_sys::{Nmod, NmodPoly, fq_nmod::Context};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use std::sync::Arc;

fn is_field_for_flint(nmod: Nmod, modulus: &[u64]) -> bool {
    Context::new(NmodPoly::new(nmod, modulus)).unwrap().is_field()
}

/// X^d + g, for a random g of up to eight terms with g(0) ≠ 0.
fn sparse_ring(kernel: Backend, d: usize, rng: &mut StdRng) -> Arc<Ring> {
    let mut modulus = vec![0; d + 1];
    modulus[..rng.random_range(1..=8)].fill_with(|| rng.random_range(0..kernel.p()));
    (modulus[0], modulus[d]) = (modulus[0].max(1), 1);
    Arc::new(Ring::new(kernel, kernel.pack(&modulus)))
}

#[test]
fn the_filters_keep_just_the_irreducible_moduli() {
    for (p, d) in [3, 5, 7, 131].into_iter().flat_map(|p| [2, 3, 4, 5, 6, 7, 9, 20, 27, 50].map(|d| (p, d))) {
        let (nmod, mut dropped) = (Nmod::new(p).unwrap(), 0);
        for (kernel, seed) in Backend::available(nmod).flat_map(|kernel| (1..60).map(move |seed| (kernel, seed))) {
            let mut modulus = vec![0; d + 1];
            (0..d.min(5)).for_each(|i| modulus[i] = seed * 7919 / 3_u64.pow(i as u32) % p);
            (modulus[0], modulus[d]) = (modulus[0].max(1), 1);
            let ring = Arc::new(Ring::new(kernel, kernel.pack(&modulus)));
            let is_field = is_field_for_flint(nmod, &modulus);
            assert_eq!([ring.is_field(), ring.candidate_is_field()], [is_field; 2], "{modulus:?} modulo {p}");
            assert!(ring.has_discriminant_of_field() || !is_field, "{modulus:?} modulo {p}");
            dropped += usize::from(!ring.has_discriminant_of_field());
        }
        assert!(dropped > 0, "degree {d} modulo {p}");
    }
}

/// From degree 1,000 the sieve works in blocks. Most candidates fail it, so this goes on to the first that does not.
#[test]
fn long_sparse_moduli_agree_with_flint() {
    for (p, d) in [(2, 1001), (3, 1000), (5, 1002), (7, 1003)] {
        let (kernels, mut rng) = (kernels([p]), StdRng::seed_from_u64(p));
        let nmod = kernels[0].nmod();
        let coefficients = |ring: &Ring| ring.kernel.unpack(&ring.modulus, d + 1);
        let rings: Vec<_> = (0..3).map(|_| coefficients(&sparse_ring(kernels[0], d, &mut rng))).collect();
        let field = crate::Field::new(p, d).unwrap().modulus();
        let field: Vec<_> = field.iter().rev().map(|&c| nmod.mul(c, nmod.inv(field[0]))).collect();
        assert!(is_field_for_flint(nmod, &field));
        for modulus in rings.into_iter().chain([field]) {
            let is_field = is_field_for_flint(nmod, &modulus);
            for &kernel in &kernels {
                let ring = Arc::new(Ring::new(kernel, kernel.pack(&modulus)));
                assert_eq!(
                    [ring.is_field(), ring.candidate_is_field()],
                    [is_field; 2],
                    "{kernel:?}, {:?}",
                    &modulus[..9]
                );
            }
        }
    }
}

#[test]
fn a_block_is_the_product_over_its_degrees() {
    let mut rng = StdRng::seed_from_u64(1);
    for (kernel, width) in kernels([2, 3, 7]).into_iter().flat_map(|kernel| [2, 3].map(|width| (kernel, width))) {
        let ring = sparse_ring(kernel, 300, &mut rng);
        let (mut block, x) = (Block::new(&ring, width), ring.monomial(1));
        for last in [width, 7, 12] {
            let expected = (last + 1 - width..=last).fold(ring.one(), |product, t| {
                let mut factor = x.clone();
                kernel.sub(&mut factor, &ring.pow(&x, &kernel.p().pow(t as u32).into()));
                ring.product(&product, &factor)
            });
            assert_eq!(block.value(last), expected, "{kernel:?}, {width}, {last}");
        }
    }
}

#[test]
fn relations_between_exponents_miss_no_root_of_unity() {
    let (mut rng, mut answers) = (StdRng::seed_from_u64(2), [0; 2]);
    for kernel in [2, 3, 5, 7].map(|p| kernels([p])[0]) {
        for _ in 0..60 {
            let ring = sparse_ring(kernel, rng.random_range(300..900), &mut rng);
            for order in (1..=12).map(|t| kernel.p().pow(t) - 1).filter(|&order| order < 40_000) {
                let Some(answer) = ring.has_factor_of_units(order) else { continue };
                let mut power = ring.pow(&ring.monomial(1), &order.into());
                kernel.sub(&mut power, &ring.one());
                let has_root = kernel.len(&kernel.gcd(&ring.modulus, &power)) > 1;
                assert!(answer == has_root || answer && !ring.is_field(), "{kernel:?}, {}, {order}", ring.degree);
                answers[usize::from(answer)] += usize::from(order > ring.degree as u64);
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}
