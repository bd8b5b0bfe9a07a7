//! The irreducibility test: Ben-Or's sieve for small factors, then Rabin's criterion.

mod sparse;
#[cfg(test)]
mod tests;

use super::Ring;
use crate::integers::prime_factors;
use crate::kernel::{LinearMap, is_zero};
use crate::thresholds::{SIEVE_DEGREE, SIEVE_ROOT_MULTIPLE, sieve_width};
use sparse::Block;
use std::{collections::BTreeMap, sync::Arc};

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
}
