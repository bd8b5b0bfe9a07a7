//! Embeddings between fields with different moduli, against the definitions.

use crate::support::*;
use faast::{Element, Embedding, Error, Field, Kernel, Limits, NamedTower, Polynomial};
use rand::rngs::StdRng;
use std::ops::ControlFlow;

/// A base field on a dense random modulus.
fn dense(p: u64, degree: usize, rng: &mut StdRng) -> Field {
    let field = tower(p, degree, 0);
    let minimal = std::iter::repeat_with(|| field.random(rng).minimal_polynomial(&field.prime_field()).unwrap());
    let modulus = minimal.take(100).find(|f| f.degree() == Some(degree)).unwrap();
    Field::with_modulus(p, &modulus.to_scalars().unwrap()).unwrap()
}

fn conjugates(a: &Element, step: usize, count: usize) -> impl Iterator<Item = Element> {
    std::iter::successors(Some(a.clone()), move |a| Some(a.frobenius(step as i64))).take(count)
}

fn check_rule(embedding: &Embedding) {
    let (source, target, root) = (embedding.source(), embedding.target(), embedding.root());
    let modulus = Polynomial::from_scalars(target, &source.modulus());
    assert!(modulus.evaluate(root).unwrap().is_zero());
    let norm =
        conjugates(&target.primitive_element(), source.degree(), embedding.degree()).reduce(|a, b| a * b).unwrap();
    if modulus.evaluate(&norm).unwrap().is_zero() {
        assert_eq!(*root, norm);
    } else {
        assert_eq!(conjugates(root, 1, source.degree()).min_by_key(Element::to_integer).unwrap(), *root);
    }
}

fn check_maps(embedding: &Embedding, rng: &mut StdRng) {
    let (source, target, degree) = (embedding.source(), embedding.target(), embedding.degree());
    let up = |a: &Element| embedding.image(a).unwrap();
    let (a, other) = (source.random(rng), source.random(rng));
    assert_eq!([up(&(&a + &other)), up(&(&a * &other))], [up(&a) + up(&other), up(&a) * up(&other)]);
    assert!(up(&source.one()).is_one() && embedding.contains(&up(&a)).unwrap());
    assert_eq!(embedding.preimage(&up(&a)).unwrap(), a);

    let y = target.primitive_element();
    assert_eq!(embedding.contains(&y).unwrap(), degree == 1);
    assert_eq!(embedding.preimage(&y).err(), (degree > 1).then_some(Error::NotInSubfield));
    for b in [target.random(rng), up(&a), target.zero()] {
        let orbit: Vec<Element> = conjugates(&b, source.degree(), degree).collect();
        assert_eq!(up(&embedding.trace(&b).unwrap()), orbit.iter().fold(target.zero(), |sum, c| sum + c));
        assert_eq!(up(&embedding.norm(&b).unwrap()), orbit.iter().fold(target.one(), |product, c| product * c));

        let (minimal, coordinates) = (embedding.minimal_polynomial(&b).unwrap(), embedding.coordinates(&b).unwrap());
        let period = 1 + orbit[1..].iter().take_while(|&c| *c != b).count();
        assert!(minimal.degree() == Some(period) && minimal.leading_coefficient().is_one());
        assert!(horner(&minimal.coefficients().iter().map(up).collect::<Vec<_>>(), &b).is_zero());
        assert_eq!(embedding.characteristic_polynomial(&b).unwrap(), minimal.pow((degree / period) as u64).unwrap());
        assert!(coordinates.len() <= degree && coordinates.last().is_none_or(|c| !c.is_zero()));
        assert_eq!(horner(&coordinates.iter().map(up).collect::<Vec<_>>(), &y), b);
        assert_eq!(embedding.from_coordinates(&coordinates).unwrap(), b);
    }
}

fn check(source: &Field, target: &Field, rng: &mut StdRng) {
    println!("{source:?} in {target:?}");
    let embedding = Embedding::new(source, target).unwrap();
    check_rule(&embedding);
    check_maps(&embedding, rng);
}

#[test]
fn every_small_pair_of_degrees() {
    for (p, top) in [(2, 36), (3, 27), (5, 20), (7, 14), (17, 17), (257, 9), (WIDE_PRIMES[0], 9), (WIDE_PRIMES[1], 8)] {
        let rng = &mut seeded(p);
        for n in 1..=top {
            let target = dense(p, n, rng);
            (1..=n).filter(|m| n % m == 0).for_each(|m| check(&dense(p, m, rng), &target, rng));
        }
    }
}

#[test]
fn beyond_the_matrices() {
    let binary =
        [(2, 163, 163), (2, 127, 254), (2, 243, 243), (2, 408, 408), (2, 1024, 1024), (2, 1100, 3300), (2, 24, 1200)];
    for (p, m, n) in binary.into_iter().chain([(3, 64, 128), (3, 243, 729), (3, 202, 202), (5, 125, 250), (3, 2, 600)])
    {
        let rng = &mut seeded(n as u64);
        check(&dense(p, m, rng), &dense(p, n, rng), rng);
    }
    let (rng, large) = (&mut seeded(1), tower(2, 1, 13));
    check_maps(&Embedding::new(&dense(2, 2048, rng), &large).unwrap(), rng);
    check_maps(&Embedding::inclusion(&large.at_height(8).unwrap(), &tower(2, 1, 14)).unwrap(), rng);
}

#[test]
fn towers_on_either_side_and_either_kernel() {
    for (p, d, k) in [(2, 1, 4), (2, 3, 3), (2, 2, 2), (3, 1, 2), (3, 2, 2), (5, 3, 1)] {
        let rng = &mut seeded(p);
        let stem = tower(p, d, k);
        let ground = random_extension(&stem.at_height(k.saturating_sub(2)).unwrap(), rng);
        let general = ground.extend_by_polynomial(&irreducible(&ground, p as usize, rng)).unwrap();
        let flint = Field::builder(p).degree(stem.degree()).kernel(Kernel::Flint).build().unwrap();
        let fields = [ground, general, dense(p, stem.degree(), rng), flint, stem.extend().unwrap(), stem];
        for (source, target) in fields.iter().flat_map(|source| fields.iter().map(move |target| (source, target))) {
            if target.degree() % source.degree() == 0 {
                check(source, target, rng);
            }
        }
    }
}

#[test]
fn conway_fields_embed_transitively() {
    for (p, degrees) in [(2, [4, 12, 60]), (3, [2, 6, 18]), (101, [1, 2, 6])] {
        let [low, middle, high] = degrees.map(|d| Field::conway(p, d).unwrap());
        let composite = Embedding::new(&low, &middle).unwrap().then(&Embedding::new(&middle, &high).unwrap()).unwrap();
        assert_eq!(composite, Embedding::new(&low, &high).unwrap());
        let cofactor = (high.cardinality() - 1_u32) / (middle.cardinality() - 1_u32);
        assert_eq!(
            *Embedding::new(&middle, &high).unwrap().root(),
            high.generator().pow_big(&cofactor.into()).unwrap()
        );
    }
    assert_eq!(Field::conway(2, 8).unwrap().modulus(), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
    assert!(Field::conway(2, 409).unwrap().is_conway() && !tower(2, 9, 0).is_conway() && !tower(2, 1, 2).is_conway());
    for (p, d) in [(2, 93), (2, 4096), (2, usize::MAX), (1_000_003, 2)] {
        assert_fails!(Field::conway(p, d), Error::NoConwayPolynomial { .. });
    }
}

#[test]
fn given_images_inclusions_and_inverses() {
    let rng = &mut seeded(3);
    let (source, target) = (dense(3, 12, rng), dense(3, 12, rng));
    let other = Embedding::with_image(&source, &Embedding::new(&source, &target).unwrap().root().frobenius(5)).unwrap();
    check_maps(&other, rng);
    assert_eq!(other.then(&other.inverse().unwrap()).unwrap(), Embedding::new(&source, &source).unwrap());

    let [byte, word] = [3, 6].map(|k| tower(2, 1, 0).named_tower(NamedTower::Wiedemann, k).unwrap());
    let (inclusion, a) = (Embedding::inclusion(&byte, &word).unwrap(), byte.random(rng));
    assert_eq!(inclusion.image(&a).unwrap().to_integer(), a.to_integer());
    let b = word.random(rng);
    assert_eq!(inclusion.characteristic_polynomial(&b).unwrap(), b.characteristic_polynomial(&byte).unwrap());
    assert_eq!(inclusion.norm(&b).unwrap(), b.norm_to(&byte).unwrap());
}

#[test]
fn refusals() {
    let (small, large) = (tower(2, 6, 0), tower(2, 12, 0));
    let embedding = Embedding::new(&small, &large).unwrap();
    assert_fails!(Embedding::new(&small, &tower(3, 6, 0)), Error::CharacteristicMismatch { from: 2, into: 3 });
    assert_fails!(Embedding::new(&small, &tower(2, 8, 0)), Error::DegreeDoesNotDivide { from: 6, into: 8 });
    assert_fails!(Embedding::with_image(&small, &large.generator()), Error::NotARoot);
    assert_fails!(Embedding::inclusion(&small, &large), Error::NotASubfield);
    assert_fails!(embedding.inverse(), Error::DegreeDoesNotDivide { .. });
    assert_fails!(embedding.then(&embedding), Error::FieldMismatch);
    assert_fails!(embedding.image(&large.generator()), Error::FieldMismatch);
    assert_fails!(embedding.trace(&small.generator()), Error::FieldMismatch);
    assert_fails!(embedding.from_coordinates(&vec![small.one(); 3]), Error::InvalidArgument(_));
    assert_fails!(Embedding::new_with(&small, &large, |_| ControlFlow::Break(())), Error::Cancelled);

    let never = |_| panic!("the work began");
    assert_fails!(Embedding::new_with(&tower(2, 1, 24), &tower(2, 3, 24), never), Error::LimitExceeded { .. });
    let mut limits = Limits::default();
    limits.max_memory = 1 << 20;
    let cramped = Field::builder(2).degree(1031).limits(limits).height(1).build().unwrap();
    assert_fails!(Embedding::new_with(&cramped.base_field(), &cramped, never), Error::LimitExceeded { .. });
}
