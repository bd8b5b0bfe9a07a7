//! A reducible modulus passed as irreducible may give wrong values or errors, but every call returns.

use crate::{support::*, threads::with_watchdog};
use faast::{Element, Embedding, Field, Polynomial};
use rand::rngs::StdRng;

fn exercise_element(a: &Element, b: &Element) {
    let field = a.field();
    let _ = (a.inverse(), b.checked_div(a), a.pow(-3), a.trace(), a.norm(), a.artin_schreier_root());
    let _ = (a.frobenius(-1), a.frobenius(3), a.pseudotrace(field.degree() as u64 - 1), a.transposed_mul(&[1]));
    let _ = (a.push_down().map(|parts| field.lift_up(&parts)), field.from_multivariate(&a.to_multivariate()));
    let _ = field.extend_by(a).map(|above| above.generator().to_multivariate());
    let _ = (a.sqrt(), a.is_square(), field.from_integer(&a.to_integer()));
    for low in subfields(field) {
        let _ = (a.trace_to(&low), a.norm_to(&low), a.coerce(&low), a.minimal_polynomial(&low));
        let _ = a.minimal_polynomials(&low).map(|minimal| minimal.interpolate(b).map(|f| minimal.evaluate(&f)));
    }
}

/// Each polynomial has the suspect element as its leading coefficient.
fn exercise_polynomials(lead: &Element, len: usize, rng: &mut StdRng) {
    let [f, g] = [len, len / 2].map(|len| {
        let mut f = Polynomial::random(lead.field(), len, rng);
        f.set_coefficient(len, lead).unwrap();
        f
    });
    let _ = (f.checked_mul(&g), f.div_rem(&g), f.monic(), f.gcd(&g), f.xgcd(&g), g.inverse_mod(&f));
    let _ = (f.half_gcd(&g, len / 4), f.compose_mod(&f, &g), g.rational_reconstruction(&f, len / 2, len / 2 - 1));
}

/// `suspect` is an element to try besides random ones, ideally a zero divisor.
fn exercise(p: u64, modulus: &[u64], suspect: &[u64], height: usize, len: usize) {
    for &kernel in kernels(p) {
        println!("p = {p}, {kernel:?}, modulus {modulus:?}");
        let rng = &mut seeded(p);
        let base = Field::builder(p).modulus(modulus).kernel(kernel).unchecked().build().unwrap();
        let suspect = base.element(suspect);
        exercise_polynomials(&suspect, len, rng);
        for field in (0..=height).map_while(|k| base.at_height(k).ok()) {
            let _ = (field.modulus(), field.defining_polynomial(), field.transposed_push_down(&[vec![1]]));
            let (lifted, b) = (suspect.coerce(&field).unwrap_or_else(|_| field.one()), field.random(rng));
            for a in [&lifted * &b, field.generator(), field.random(rng)] {
                exercise_element(&a, &b);
            }
            exercise_polynomials(&lifted, 4, rng);
        }
    }
}

#[test]
fn every_small_modulus() {
    with_watchdog(|| {
        for (p, d, height) in [(2u64, 2, 4), (2, 3, 3), (2, 4, 3), (2, 6, 2), (3, 2, 2), (3, 3, 2), (5, 2, 2)] {
            for digits in p.pow(d)..2 * p.pow(d) {
                exercise(p, &(0..=d).map(|i| digits / p.pow(i) % p).collect::<Vec<_>>(), &[1, 1], height, 6);
            }
        }
    });
}

#[test]
fn products_squares_and_powers_of_x() {
    with_watchdog(|| {
        let cases = [(2, 3, 7, 300), (2, 50, 2, 40), (2, 333, 1, 6), (3, 3, 4, 300), (3, 150, 1, 6), (7, 7, 1, 20)];
        for (p, d, height, len) in cases.into_iter().chain([(WIDE_PRIMES[1], 4, 0, 20)]) {
            let [f, g] = [d, d + 1].map(|d| tower(p, d, 0).primitive_polynomial());
            let x = Polynomial::variable(f.field());
            for (factor, cofactor) in [(&f, &g), (&f, &f), (&x, &x.pow(2 * d as u64 - 1).unwrap())] {
                exercise(p, &(factor * cofactor).to_scalars().unwrap(), &factor.to_scalars().unwrap(), height, len);
            }
        }
    });
}

#[test]
fn an_irreducible_modulus_gives_the_checked_field() {
    let checked = tower(3, 5, 2);
    let unchecked = Field::builder(3).modulus(&checked.base_field().modulus()).height(2).unchecked().build().unwrap();
    assert!(unchecked == checked && unchecked.modulus() == checked.modulus());
}

#[test]
fn factors_and_embeddings() {
    with_watchdog(|| {
        for (p, d) in [(2u64, 3), (2, 4), (2, 6), (3, 2), (3, 3), (5, 2)] {
            let (rng, good) = (&mut seeded(p), tower(p, 2 * d as usize, 0));
            for digits in p.pow(d)..2 * p.pow(d) {
                let modulus: Vec<u64> = (0..=d).map(|i| digits / p.pow(i) % p).collect();
                let ring = Field::builder(p).modulus(&modulus).unchecked().build().unwrap();
                for len in [p as usize + 1, 12] {
                    let f = Polynomial::random(&ring, len, rng);
                    let _ = (f.roots(), f.factor(), f.pow(2).unwrap().factor(), f.is_irreducible());
                    let _ = ring.extend_by_polynomial(&f);
                }
                let embeddings = [Embedding::new(&ring, &good), Embedding::new(&tower(p, d as usize, 0), &ring)];
                for embedding in embeddings.into_iter().flatten() {
                    let b = embedding.target().random(rng);
                    let _ = (embedding.preimage(&b), embedding.norm(&b), embedding.coordinates(&b));
                }
            }
        }
    });
}
