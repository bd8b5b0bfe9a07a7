//! No list of isogenies misses one: their number follows from a count of the points.
//!
//! The rational kernels of prime degree ℓ are the eigenlines of the Frobenius map π on E\[ℓ\]. More generally, those of a
//! degree prime to the conductor of Z\[π\] match its ideals of that norm.

use crate::every_kernel::{all_by_every_method, by_every_method, curve, kernels};
use faast::isogeny::{Curve, Isogeny};
use faast::{Element, Field};
use rand::{SeedableRng, rngs::StdRng, seq::IndexedRandom};
use serde_json::Value;
use std::collections::{HashMap, HashSet};

fn primes(range: std::ops::RangeInclusive<u64>) -> impl Iterator<Item = u64> {
    range.filter(|&n| n > 1 && (2..n).all(|d| n % d != 0))
}

/// A field small enough to list.
struct Small {
    field: Field,
    elements: Vec<Element>,
    /// How many y have each value of y² for odd p, and of y² + y for p = 2.
    preimages: HashMap<Element, i64>,
}

impl Small {
    fn new(p: u64, d: u32) -> Self {
        let field = Field::new(p, d as usize).unwrap();
        let elements: Vec<_> = (0..p.pow(d)).map(|n| field.from_integer(&n.into()).unwrap()).collect();
        let mut preimages = HashMap::new();
        elements.iter().for_each(|y| *preimages.entry(if p == 2 { y * y + y } else { y * y }).or_insert(0) += 1);
        Self { field, elements, preimages }
    }

    /// The trace of π, and the number of rational points of order 2.
    fn count(&self, curve: &Curve) -> (i64, u64) {
        let ([a1, a2, a3, a4, a6], four) = (curve.coefficients(), self.field.scalar(4));
        let ordinates = self.elements.iter().map(|x| {
            let (linear, cubic) = (a1 * x + a3, ((x + a2) * x + a4) * x + a6);
            let value = match self.field.characteristic() {
                2 if linear.is_zero() => return 1,
                2 => cubic / linear.square(),
                _ => linear.square() + cubic * &four,
            };
            self.preimages.get(&value).copied().unwrap_or(0)
        });
        ordinates.fold((0, 0), |(trace, halves), count| (trace + 1 - count, halves + u64::from(count == 1)))
    }

    /// At least one model of every curve.
    fn curves(&self) -> Vec<Curve> {
        let (all, o, one) = (&self.elements, &self.elements[0], &self.elements[1]);
        let pairs = || all.iter().flat_map(|a| all.iter().map(move |b| (a, b)));
        let models: Vec<[&Element; 5]> = match self.field.characteristic() {
            2 => {
                pairs().flat_map(|(a, b)| all.iter().map(move |c| [o, o, c, a, b]).chain([[one, a, o, o, b]])).collect()
            }
            3 => pairs().flat_map(|(a, b)| [[o, a, o, o, b], [o, o, o, a, b]]).collect(),
            _ => self.up_to_scaling(pairs()),
        };
        models.into_iter().filter_map(|a| Curve::new(&self.field, &a.map(Element::clone)).ok()).collect()
    }

    /// Every twist at j = 0 and j = 1728, for p ≥ 5.
    fn twists(&self) -> Vec<Curve> {
        let zero = &self.elements[0];
        let models = self.up_to_scaling(self.elements[1..].iter().flat_map(|a| [(a, zero), (zero, a)]));
        models.into_iter().map(|a| Curve::new(&self.field, &a.map(Element::clone)).unwrap()).collect()
    }

    /// The first y² = x³ + a·x + b of each class (u⁴·a, u⁶·b).
    fn up_to_scaling<'a>(&'a self, pairs: impl Iterator<Item = (&'a Element, &'a Element)>) -> Vec<[&'a Element; 5]> {
        let (o, mut seen, mut models) = (&self.elements[0], HashSet::new(), Vec::new());
        for (a, b) in pairs {
            if !seen.contains(&(a.clone(), b.clone())) {
                seen.extend(self.elements[1..].iter().map(Element::square).map(|s| (a * &s * &s, b * &s * &s * &s)));
                models.push([o, o, o, a, b]);
            }
        }
        models
    }

    /// Checks every method on a random model of the curve, and returns how many kernels they found.
    fn check(&self, curve: &Curve, degrees: &[u64], rng: &mut StdRng) -> usize {
        let (p, curve) = (self.field.characteristic(), crate::random_model(curve, rng));
        let ((trace, halves), mut total) = (self.count(&curve), 0);
        let discriminant = trace * trace - 4 * self.elements.len() as i64;
        for &degree in degrees.iter().filter(|&&degree| degree % p != 0) {
            let search = Isogeny::search(&curve, degree);
            let all = by_every_method(search, p, &mut HashSet::new());
            let is_right = match number_of_kernels(discriminant, degree) {
                _ if degree == 2 => all.len() as u64 == halves,
                Some(number) => all.len() as u64 == number,
                // π is a scalar or has one eigenline.
                None => primes(degree..=degree).all(|ell| [1, ell + 1].contains(&(all.len() as u64))),
            };
            assert!(is_right, "{} kernels of degree {degree} on {curve:?}, of trace {trace}", all.len());
            total += all.len();

            // The searches between two curves find just those of the list that arrive.
            let Some(chosen) = all.choose(rng) else { continue };
            let arrives =
                |isogeny: &&Isogeny| Isogeny::find(isogeny.codomain(), chosen.codomain(), 1).unwrap().is_some();
            let expected = kernels(&all.iter().filter(arrives).cloned().collect::<Vec<_>>());
            // Couveignes' search joins in where it is quick.
            let found = |search| match p * degree {
                ..=80 => by_every_method(search, p, &mut HashSet::new()),
                _ => all_by_every_method(search, u64::MAX, &mut HashSet::new()),
            };
            let between = search.codomain(chosen.codomain());
            assert_eq!(kernels(&found(between)), expected, "{between:?}");
            assert!(found(between.normalized(true)).contains(chosen), "{between:?}");
        }
        total
    }
}

/// The number of rational subgroups of this order, if the discriminant of π decides it.
fn number_of_kernels(discriminant: i64, degree: u64) -> Option<u64> {
    let at_prime = |ell: u64| {
        let (exponent, n) = ((1..).take_while(|&k| degree.is_multiple_of(ell.pow(k))).count() as u64, ell as i64);
        // The roots modulo ℓ of a polynomial of that discriminant.
        let roots = (0..2 * n).filter(|b| (b * b - discriminant) % (4 * n) == 0).count();
        match roots {
            _ if discriminant == 0 => Some((ell.pow(exponent as u32 + 1) - 1) / (ell - 1)),
            _ if discriminant % (n * n) == 0 && (discriminant / (n * n)).rem_euclid(4) < 2 => None,
            0 => Some(1 - exponent % 2),
            1 => Some(1),
            _ => Some(exponent + 1),
        }
    };
    primes(2..=degree).filter(|ell| degree.is_multiple_of(*ell)).map(at_prime).product()
}

/// Checks `sample` curves over each field, of all its curves or of its special twists.
fn sweep(greatest_prime: u64, larger: &[(u64, u32)], sample: usize) {
    let rng = &mut StdRng::seed_from_u64(19);
    let degrees: Vec<u64> = primes(2..=23).chain([4, 6, 9, 15]).collect();
    let extensions = [(2, 2), (2, 3), (3, 2), (3, 3), (5, 2), (7, 2)];
    for (p, d) in primes(2..=greatest_prime).map(|p| (p, 1)).chain(extensions) {
        println!("p = {p}, d = {d}");
        let small = Small::new(p, d);
        assert!(small.curves().sample(rng, sample).map(|curve| small.check(curve, &degrees, rng)).sum::<usize>() > 0);
    }
    let degrees: Vec<u64> = primes(3..=31).collect();
    for &(p, d) in larger {
        println!("twists for p = {p}, d = {d}");
        let small = Small::new(p, d);
        assert!(small.twists().sample(rng, sample).map(|curve| small.check(curve, &degrees, rng)).sum::<usize>() > 0);
    }
}

#[test]
fn a_sample_of_the_curves_has_all_its_kernels() {
    sweep(23, &[(19, 1), (19, 2), (37, 1), (47, 2), (983, 1)], 4);
}

#[test]
#[ignore = "takes about five minutes"]
fn every_small_curve_has_all_its_kernels() {
    let larger: Vec<_> = primes(5..=1000).map(|p| (p, 1)).chain(primes(5..=101).map(|p| (p, 2))).collect();
    sweep(61, &larger, usize::MAX);
}

#[test]
fn the_known_kernels_at_multiple_roots_are_found() {
    for line in include_str!("../vectors/kernels.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (p, a) = (case["p"].as_u64().unwrap(), crate::numbers(&case["domain"]));
        let domain = curve(&Field::new(p, 1).unwrap(), [0, 0, 0, a[0], a[1]]);
        let all = by_every_method(Isogeny::search(&domain, case["degree"].as_u64().unwrap()), p, &mut HashSet::new());
        let found: HashSet<_> = kernels(&all).iter().map(|kernel| kernel.to_scalars().unwrap()).collect();
        assert_eq!(found, case["kernels"].as_array().unwrap().iter().map(crate::numbers).collect(), "{case}");
    }
    let domain = curve(&Field::new(19, 2).unwrap(), [0, 0, 0, 1, 0]);
    assert_eq!(Isogeny::search(&domain, 11).all().unwrap().len(), 12);
}
