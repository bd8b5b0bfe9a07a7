//! Base moduli whose root has trace zero, on which the paper's construction needs help.

use crate::{arbitrary, arithmetic, embedding, frobenius, support::*};
use faast::Field;
use faast_sys::{Nmod, NmodPoly};
use rand::rngs::StdRng;

/// A random irreducible g(X^stride) of degree d, with no term in X^(d-1).
fn modulus(p: u64, d: usize, stride: usize, rng: &mut StdRng) -> Vec<u64> {
    let candidate = || {
        let keep = |(i, c): (usize, u64)| if i % stride == 0 && i != d - 1 { c } else { 0 };
        residues(p, d, rng).into_iter().enumerate().map(keep).chain([1]).collect::<Vec<u64>>()
    };
    let irreducible = |c: &Vec<u64>| NmodPoly::new(Nmod::new(p).unwrap(), c).is_irreducible();
    std::iter::repeat_with(candidate).take(100 * d).find(irreducible).expect("such moduli exist")
}

fn check_tower(p: u64, modulus: &[u64], height: usize, rng: &mut StdRng) {
    let moduli = kernels(p).iter().map(|&kernel| {
        println!("p = {p}, {kernel:?}, modulus {modulus:?}");
        let top = Field::builder(p).modulus(modulus).height(height).kernel(kernel).build().unwrap();
        let base = top.base_field();
        assert_eq!((base.modulus(), base.primitive_element().trace()), (modulus.to_vec(), 0));
        for field in (0..=height).map(|k| top.at_height(k).unwrap()) {
            let elements = samples(&field, rng);
            assert!(native(&field).is_field());
            arithmetic::check_operations(&field, rng);
            embedding::check_embedding(&field, &elements, rng);
            embedding::check_transposes(&field, rng);
            frobenius::check_roots(&field, &elements, rng);
            if field.degree() <= 600 {
                frobenius::check_conjugates(&field, rng);
            }
        }
        arbitrary::check_random_tower(&top, rng);
        top.modulus()
    });
    let moduli: Vec<Vec<u64>> = moduli.collect();
    assert!(moduli.iter().all(|modulus| *modulus == moduli[0]), "the kernels build different towers");
}

fn check_random_moduli(cases: &[(u64, usize, usize, usize)]) {
    let mut rng = seeded(0);
    for &(p, d, stride, height) in cases {
        check_tower(p, &modulus(p, d, stride, &mut rng), height, &mut rng);
    }
}

#[test]
fn when_p_does_not_divide_the_degree() {
    check_random_moduli(&[(2, 3, 1, 4), (2, 9, 1, 3), (2, 67, 1, 2), (3, 2, 1, 3), (5, 4, 4, 2), (13, 3, 3, 1)]);
}

#[test]
fn when_p_divides_the_degree() {
    check_random_moduli(&[(2, 4, 1, 5), (2, 6, 1, 4), (2, 8, 1, 4), (2, 64, 1, 3), (3, 3, 1, 3), (3, 9, 1, 2)]);
    check_random_moduli(&[(5, 5, 1, 2), (5, 10, 1, 2), (7, 7, 1, 2), (11, 11, 1, 1), (23, 23, 1, 1)]);
}

/// The low powers of such a root have trace zero too, and those that do not lie in a subfield.
#[test]
fn polynomials_in_a_power_of_x() {
    check_random_moduli(&[(2, 6, 3, 4), (2, 12, 3, 3), (2, 18, 9, 3), (2, 20, 5, 3), (2, 42, 7, 2), (2, 96, 3, 2)]);
    check_random_moduli(&[(3, 6, 2, 3), (3, 24, 4, 2), (5, 20, 4, 2), (5, 30, 3, 1), (7, 21, 3, 1), (7, 42, 6, 1)]);
}

#[test]
fn sparse_moduli_of_large_degree() {
    let sparse = |terms: &[(usize, u64)]| {
        let coefficient = |i| terms.iter().find(|term| term.0 == i).map_or(0, |term| term.1);
        (0..=terms[0].0).map(coefficient).collect::<Vec<u64>>()
    };
    let rng = &mut seeded(1);
    check_tower(2, &sparse(&[(128, 1), (7, 1), (2, 1), (1, 1), (0, 1)]), 3, rng);
    check_tower(2, &sparse(&[(486, 1), (243, 1), (0, 1)]), 2, rng);
    check_tower(2, &sparse(&[(1024, 1), (19, 1), (6, 1), (1, 1), (0, 1)]), 1, rng);
    check_tower(31, &sparse(&[(31, 1), (1, 30), (0, 30)]), 1, rng);
    check_random_moduli(&[(3, 243, 1, 1)]);
}
