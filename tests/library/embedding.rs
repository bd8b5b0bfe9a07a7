//! Push-down, lift-up, their transposes and coercion, against their definitions.

use crate::support::*;
use faast::{Element, Error, Field};
use rand::rngs::StdRng;

/// The value of a linear form, given by its values on the powers of the primitive element.
fn apply(form: &[u64], a: &Element) -> u64 {
    let p = u128::from(a.field().characteristic());
    form.iter().zip(a.coefficients()).fold(0, |sum, (&f, c)| (sum + u128::from(f) * u128::from(c)) % p) as u64
}

/// The field below embeds as a ring, and a = Σ v_j x^j in FLINT's arithmetic.
pub fn check_embedding(field: &Field, elements: &[Element], rng: &mut StdRng) {
    let Some(below) = field.sub_field() else { return };
    let context = native(field);
    let up = |v: &Element| to_native(&context, &v.coerce(field).unwrap());
    let (u, v, x) = (below.random(rng), below.random(rng), context.element(&[0, 1]));
    assert_eq!(up(&(&u * &v)).coefficients(), up(&u).mul(&up(&v)).coefficients());
    assert_eq!(up(&below.one()).coefficients(), [1]);
    for a in elements {
        let parts = a.push_down().unwrap();
        assert!(parts.len() * below.degree() == field.degree() && parts.iter().all(|v| *v.field() == below));
        assert_agrees(a, &parts.iter().rev().fold(context.element(&[]), |sum, v| sum.mul(&x).add(&up(v))));
        assert!(field.lift_up(&parts).unwrap() == *a);
    }
}

pub fn check_transposes(field: &Field, rng: &mut StdRng) {
    let (p, n, a, b) = (field.characteristic(), field.degree(), field.random(rng), field.random(rng));
    for len in [n, n / 2, 0] {
        let form = residues(p, len, rng);
        let transposed = a.transposed_mul(&form).unwrap();
        assert_eq!((transposed.len(), apply(&transposed, &b)), (n, apply(&form, &(&a * &b))));
    }
    let Some(below) = field.sub_field() else { return };
    let forms: Vec<Vec<u64>> = (0..n / below.degree()).map(|_| residues(p, below.degree(), rng)).collect();
    let transposed = field.transposed_push_down(&forms).unwrap();
    // One random element catches a wrong form only with probability 1 - 1/p.
    for a in (0..16u32.div_ceil(p.ilog2())).map(|_| field.random(rng)) {
        let terms = forms.iter().zip(a.push_down().unwrap()).map(|(form, v)| u128::from(apply(form, &v)));
        assert_eq!(u128::from(apply(&transposed, &a)), terms.sum::<u128>() % u128::from(p));
    }
}

#[test]
fn push_down_and_lift_up_follow_the_definition() {
    for_each(&small_shapes(), |field, rng| check_embedding(field, &samples(field, rng), rng));
}

#[test]
fn transposes_follow_the_definition() {
    for_each(&small_shapes(), check_transposes);
}

#[test]
fn each_level_is_cut_out_by_the_papers_polynomial() {
    for_each(&small_shapes(), |field, _| {
        if field.height() == 0 {
            return;
        }
        let (below, p, d) = (field.sub_field().unwrap(), field.characteristic(), field.base_field().degree());
        let x = below.primitive_element();
        let gamma = match below.height() {
            0 if x.trace() != 0 => x,
            0 if !(d as u64).is_multiple_of(p) => x + below.one(),
            0 => return,
            1 if p == 2 && d % 2 == 1 => x,
            _ => x.pow(2 * p as i64 - 1).unwrap(),
        };
        assert_eq!(artin_schreier_map(&field.primitive_element()), gamma.coerce(field).unwrap());
    });
}

#[test]
fn lift_up_pads_and_coerces_its_operands() {
    for_each(&[(2, 3, 3), (5, 2, 2), (3, 4, 0)], |field, rng| {
        let parts = [field.sub_field().unwrap().random(rng), field.prime_field().one()];
        for len in 0..=2 {
            assert_eq!(field.lift_up(&parts[..len]).unwrap(), horner(&parts[..len], &field.primitive_element()));
        }
    });
}

#[test]
fn coercion_goes_up_and_down_by_any_route() {
    for_each(&[(2, 1, 9), (2, 6, 4), (3, 1, 4), (3, 3, 3), (7, 2, 2), (WIDE_PRIMES[1], 3, 0)], |field, rng| {
        let chain = subfields(field);
        for (i, low) in chain.iter().enumerate() {
            let a = low.random(rng);
            let mut stepwise = a.clone();
            for high in &chain[i..] {
                stepwise = stepwise.coerce(high).unwrap();
                assert_eq!(a.coerce(high).unwrap(), stepwise);
                assert_eq!(stepwise.coerce(low).unwrap(), a);
            }
            if let Some(above) = chain.get(i + 1) {
                let outside = &stepwise + above.primitive_element().coerce(field).unwrap();
                assert_fails!(outside.coerce(low), Error::NotInSubfield);
            }
        }
    });
}
