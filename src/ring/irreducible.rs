//! The irreducibility test: Ben-Or's sieve for small factors, then Rabin's criterion.

use super::Ring;
use crate::integers::prime_factors;
use crate::kernel::{LinearMap, is_zero, trimmed};
use crate::thresholds::{SIEVE_DEGREE, SIEVE_ROOT_MULTIPLE, sieve_width};
use std::{collections::BTreeMap, iter::successors, sync::Arc};

/// The X^(p^n) mod Q that have been computed.
struct Images<'a> {
    ring: &'a Arc<Ring>,
    known: BTreeMap<usize, Vec<u64>>,
    /// How many p-th powers are expected, and the composition with X^p if that is the cheaper way to take them.
    steps: usize,
    by_composition: Option<Box<dyn LinearMap>>,
}

impl Images<'_> {
    /// The products of a composition that is prepared for this many uses, for each of them.
    fn composition_cost(&self, uses: usize) -> f64 {
        let degree = self.ring.degree as f64;
        2.0 * (degree / uses as f64).sqrt() + 1.0 + degree / 200.0
    }

    fn step_cost(&self) -> f64 {
        self.ring.pth_power_cost().min(self.composition_cost(self.steps))
    }

    fn pth_power(&mut self, a: &[u64]) -> Vec<u64> {
        let ring = self.ring;
        let Some(image) = self.known.get(&1).filter(|_| self.step_cost() < ring.pth_power_cost()) else {
            return ring.pth_power(a);
        };
        let mut power = ring.zero();
        self.by_composition
            .get_or_insert_with(|| ring.composition_for(ring.degree, image, self.steps))
            .apply(&mut power, a);
        power
    }

    /// By p-th powers from the nearest one below, or by doubling.
    fn get(&mut self, n: usize) -> Vec<u64> {
        let nearest = self.known.range(..=n).next_back().map_or(0, |(&known, _)| known);
        let image = if (n - nearest.max(n / 2)) as f64 * self.step_cost() <= self.composition_cost(1) || n == 1 {
            let start = if nearest >= n / 2 { nearest } else { n / 2 };
            let image = if start == nearest { self.known[&start].clone() } else { self.get(start) };
            (start..n).fold(image, |image, _| self.pth_power(&image))
        } else {
            let (half, mut image) = (self.get(n / 2), self.ring.zero());
            self.ring.composition_for(self.ring.degree, &half, 1).apply(&mut image, &half);
            if n % 2 == 1 { self.pth_power(&image) } else { image }
        };
        // A sieve passes many, and needs only the last.
        if n > SIEVE_DEGREE && nearest == n - 1 {
            self.known.remove(&nearest);
        }
        self.known.insert(n, image.clone());
        image
    }
}

/// Π (Z - X^(p^t)) over a few consecutive t. Its coefficients move on by p-th powers alone, and its value at Z = X stands for
/// all those t in one product (Brent and Zimmermann, 2008).
struct Block<'a> {
    ring: &'a Ring,
    /// All but the leading one.
    coefficients: Vec<Vec<u64>>,
    last: usize,
}

impl<'a> Block<'a> {
    /// For t from 1 to `width`.
    fn new(ring: &'a Ring, width: usize) -> Self {
        let (mut coefficients, mut image) = (vec![ring.one()], ring.monomial(1));
        for _ in 0..width {
            image = ring.pth_power(&image);
            coefficients.insert(0, ring.zero());
            for i in 1..coefficients.len() {
                let product = ring.product(&coefficients[i], &image);
                ring.kernel.sub(&mut coefficients[i - 1], &product);
            }
        }
        coefficients.pop();
        Self { ring, coefficients, last: width }
    }

    /// Moves on until t ends at `last`.
    fn value(&mut self, last: usize) -> Vec<u64> {
        let (ring, width) = (self.ring, self.coefficients.len());
        let mut value = ring.kernel.monomial(width, ring.degree + width);
        for (i, c) in self.coefficients.iter_mut().enumerate() {
            (self.last..last).for_each(|_| *c = ring.pth_power(c));
            ring.kernel.add_shifted(&mut value, c, i);
        }
        self.last = last;
        ring.residue(&value)
    }
}

impl Ring {
    pub fn is_field(self: &Arc<Self>) -> bool {
        self.is_field_after_sieve(SIEVE_DEGREE.min(2 * self.degree.isqrt()))
    }

    /// The same, for a modulus that is probably reducible: a longer sieve then pays, if its p-th powers are cheap.
    pub(super) fn candidate_is_field(self: &Arc<Self>) -> bool {
        let depth = (SIEVE_ROOT_MULTIPLE / (0.5 + self.pth_power_cost())).max(2.0);
        self.is_field_after_sieve(depth as usize * self.degree.isqrt())
    }

    /// Looks for factors up to degree `depth` first.
    fn is_field_after_sieve(self: &Arc<Self>, depth: usize) -> bool {
        let (kernel, degree, depth) = (self.kernel, self.degree, depth.min(self.degree / 2));
        let mut sieved = match kernel.search_roots(&self.modulus) {
            Some(roots) if degree > 1 && !roots.is_empty() => return false,
            Some(_) if degree <= 3 => return true,
            searched => usize::from(searched.is_some()),
        };
        let x = self.monomial(1);
        let known = BTreeMap::from([(0, x.clone())]);
        let mut images = Images { ring: self, known, steps: depth.max(1), by_composition: None };
        let mut less_x = |n: usize| {
            let mut image = images.get(n);
            kernel.sub(&mut image, &x);
            image
        };
        let coprime = |a: &[u64]| kernel.len(&kernel.gcd(&self.modulus, a)) == 1;

        // X^(p^t) - X is the product of the irreducibles of degree dividing t. While it is short, each GCD is cheap.
        // From then on one GCD serves a batch, which needs only the t above half of its end.
        let width = sieve_width(degree, self.pth_power_cost());
        let mut block = None;
        while sieved < depth {
            let short = kernel.p().checked_pow(sieved as u32 + 1).and_then(|size| self.has_factor_of_units(size - 1));
            let end = if short.is_some() { sieved + 1 } else { depth.min(5 * sieved / 2 + 1) };
            let (start, product) = (sieved.max(end / 2), |a: Vec<u64>, b: Vec<u64>| self.product(&a, &b));
            let passes = if let Some(has_factor) = short {
                !has_factor
            } else if width > 1 {
                let lasts = (start + width..end + width).step_by(width);
                let block = block.get_or_insert_with(|| Block::new(self, width));
                lasts.map(|last| block.value(last)).reduce(product).is_some_and(|batch| coprime(&batch))
            } else {
                (start + 1..=end).map(&mut less_x).reduce(product).is_some_and(|batch| coprime(&batch))
            };
            if !passes {
                return false;
            }
            sieved = end;
        }
        let mut divisors = prime_factors(degree as u64).map(|prime| degree / prime as usize).filter(|&n| n > depth);
        depth == degree / 2 || is_zero(&less_x(degree)) && divisors.all(|n| coprime(&less_x(n)))
    }

    /// Whether Q(0) ≠ 0 has a root with X^order = 1, if polynomials far shorter than Q tell. A yes may be for another proper factor.
    fn has_factor_of_units(&self, order: u64) -> Option<bool> {
        let (kernel, longest) = (self.kernel, self.degree as u64 / 3);
        let difference = |exponent: u64, a: &[u64], b: &[u64]| {
            let mut difference = kernel.zeros((exponent as usize + kernel.len(a)).max(kernel.len(b)));
            kernel.add_shifted(&mut difference, trimmed(a), exponent as usize);
            kernel.sub(&mut difference, trimmed(b));
            difference
        };
        let have_factor = |a: &[u64], b: &[u64]| kernel.len(&kernel.gcd(a, b)) > 1;
        if kernel.get(&self.modulus, 0) == 0 {
            return None;
        } else if order < longest {
            return Some(have_factor(&difference(order, &[1], &[1]), &kernel.wrapped(&self.modulus, order as usize)));
        }
        // Euclid's algorithm on the exponents of X^order = 1 and X^d = T gives X^r·T^a = 1 and X^r = T^a by turns.
        let tail = self.sparse.then(|| self.monomial(self.degree))?;
        let tail_degree = kernel.len(&tail).checked_sub(1).filter(|&degree| degree > 0)? as u64;
        let next = |&[(r, a), (s, b)]: &[(u64, u64); 2]| Some([(s, b), (r.checked_rem(s)?, a + r / s * b)]);
        let relations =
            successors(Some([(order, 0), (self.degree as u64, 1)]), next).zip([false, true].into_iter().cycle());
        let (len, r, a, is_product) = relations
            .map(|([_, (r, a)], is_product)| {
                let weight = a.saturating_mul(tail_degree);
                (if is_product { r.saturating_add(weight) } else { r.max(weight) }, r, a, is_product)
            })
            .min()?;
        let power = (len < longest).then(|| self.pow(&tail, &a.into()))?;
        Some(have_factor(
            &self.modulus,
            &if is_product { difference(r, &power, &[1]) } else { difference(r, &[1], &power) },
        ))
    }

    /// Whether Stickelberger's theorem, for odd p, leaves a modulus Q = X^d + g with g(0) ≠ 0 a chance to be irreducible:
    /// its discriminant must be a square for odd d, and none for even d. This is quick for a short g.
    pub(super) fn has_discriminant_of_field(&self) -> bool {
        let (kernel, nmod, d) = (self.kernel, self.kernel.nmod(), self.degree);
        // The discriminant is (-1)^(d(d-1)/2)·N(Q'(x)), and s(x) = x·Q'(x) = x·g'(x) - d·g(x) is short. Its norm is
        // (-1)^d·g(0)·N(Q'(x)). For s of degree m and leading coefficient c, it is also (-1)^(dm)·c^d·Res(s/c, Q mod s).
        let mut g = self.modulus.clone();
        kernel.truncate(&mut g, d);
        let weight = |i: usize| nmod.neg(nmod.reduce((d - i) as u64));
        let mut short = kernel.collect(kernel.len(&g), |i| nmod.mul(kernel.get(&g, i), weight(i)));
        let Some(m) = kernel.len(&short).checked_sub(1) else { return false };
        let mut unsigned = nmod.mul(nmod.pow(kernel.get(&short, m), d as u64), kernel.get(&g, 0));
        if m > 0 {
            kernel.make_monic(&mut short);
            let ring = Self::new(kernel, short);
            let mut rest = ring.pow(&ring.monomial(1), &d.into());
            kernel.add(&mut rest, &ring.residue(&g));
            unsigned = nmod.mul(unsigned, kernel.resultant(&ring.modulus, &rest));
        }
        let discriminant = if (d / 2 + d + d * m) % 2 == 1 { nmod.neg(unsigned) } else { unsigned };
        nmod.pow(discriminant, nmod.p() / 2) == if d % 2 == 1 { 1 } else { nmod.p() - 1 }
    }
}

#[test]
fn the_filters_keep_just_the_irreducible_moduli() {
    use crate::kernel::Backend;
    use faast_sys::{Nmod, NmodPoly, fq_nmod::Context};
    for (p, d) in [3, 5, 7, 131].into_iter().flat_map(|p| [2, 3, 4, 5, 6, 7, 9, 20, 27, 50].map(|d| (p, d))) {
        let (nmod, mut dropped) = (Nmod::new(p).unwrap(), 0);
        for (kernel, seed) in Backend::available(nmod).flat_map(|kernel| (1..60).map(move |seed| (kernel, seed))) {
            let mut modulus = vec![0; d + 1];
            (0..d.min(5)).for_each(|i| modulus[i] = seed * 7919 / 3_u64.pow(i as u32) % p);
            (modulus[0], modulus[d]) = (modulus[0].max(1), 1);
            let ring = Arc::new(Ring::new(kernel, kernel.pack(&modulus)));
            let is_field = Context::new(NmodPoly::new(nmod, &modulus)).unwrap().is_field();
            assert_eq!([ring.is_field(), ring.candidate_is_field()], [is_field; 2], "{modulus:?} modulo {p}");
            assert!(ring.has_discriminant_of_field() || !is_field, "{modulus:?} modulo {p}");
            dropped += usize::from(!ring.has_discriminant_of_field());
        }
        assert!(dropped > 0, "degree {d} modulo {p}");
    }
}
