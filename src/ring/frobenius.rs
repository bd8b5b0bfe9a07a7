//! The Frobenius map σ of a ring with no tower below it, by modular composition
//! (von zur Gathen and Shoup).

use super::{Ring, orbit_product};
use crate::kernel::LinearMap;
use std::sync::Arc;

/// The maps σ^t, for t a proper prefix of the binary expansion of d = deg Q: enough for any sum or
/// product over all d conjugates.
pub(crate) struct FrobeniusChain {
    ring: Arc<Ring>,
    /// The map for the prefix of i + 1 bits.
    maps: Vec<Box<dyn LinearMap>>,
}

impl FrobeniusChain {
    pub fn new(ring: &Arc<Ring>) -> Self {
        let mut chain = Self { ring: ring.clone(), maps: Vec::new() };
        let mut image = ring.pth_power(&ring.monomial(1));
        for bit in (0..ring.degree.ilog2()).rev() {
            chain.maps.push(ring.composition(&image));
            image = chain.conjugate(&image, (ring.degree >> (bit + 1)) as u64);
            if ring.degree >> bit & 1 == 1 {
                image = ring.pth_power(&image);
            }
        }
        chain
    }

    /// σ^prefix(a).
    pub fn conjugate(&self, a: &[u64], prefix: u64) -> Vec<u64> {
        if prefix as f64 * self.ring.pth_power_cost() <= self.ring.composition_cost() {
            return (0..prefix).fold(a.to_vec(), |a, _| self.ring.pth_power(&a));
        }
        let mut out = self.ring.zero();
        self.maps[prefix.ilog2() as usize].apply(&mut out, a);
        out
    }
}

impl Ring {
    /// Joins the τ^j(a) for j < `count`, where τ takes X to `image`. Each doubling has a composition of its own, and none is kept.
    pub fn fold_conjugates_once(
        self: &Arc<Self>,
        a: &[u64],
        image: Vec<u64>,
        count: usize,
        join: impl Fn(&[u64], &[u64]) -> Vec<u64>,
    ) -> Vec<u64> {
        let apply = |map: &dyn LinearMap, v: &[u64]| {
            let mut conjugate = self.zero();
            map.apply(&mut conjugate, v);
            conjugate
        };
        let single = self.composition_for(self.degree, &image, 2 * count.count_ones() as usize);
        // The first t terms, and τ^t(X) while a doubling is to come.
        type Prefix = (usize, Vec<u64>, Vec<u64>);
        let conjugate = |(t, total, image): &Prefix, j: u64| {
            let own = (j > 1).then(|| self.composition_for(self.degree, image, 2));
            let map = own.as_deref().unwrap_or(&*single);
            (*t, apply(map, total), if 2 * (t + j as usize) <= count { apply(map, image) } else { Vec::new() })
        };
        let join = |first: &Prefix, rest: &Prefix| (first.0 + rest.0, join(&first.1, &rest.1), rest.2.clone());
        orbit_product(&(1, a.to_vec(), image), count as u64, conjugate, join).1
    }
}

/// Solves X^p - X = α by Hilbert's theorem 90: δ = -Σ_(j<d) T_j(α) σ^j(θ), for θ of trace 1.
impl LinearMap for FrobeniusChain {
    fn apply(&self, out: &mut [u64], alpha: &[u64]) {
        let (ring, kernel) = (&self.ring, self.ring.kernel);
        let (j, mut theta) = (ring.first_power_with_trace().unwrap_or(0), ring.zero());
        kernel.set(&mut theta, j, kernel.nmod().inv(kernel.get(ring.power_sums(), j)));

        // The first t terms of T(α), of T(θ) and of the sum, joined to those that follow them.
        type Sums = [Vec<u64>; 3];
        let join = |first: &Sums, rest: &Sums| {
            let mut joined = rest.clone();
            kernel.add(&mut joined[2], &ring.product(&first[0], &rest[1]));
            joined.iter_mut().zip(first).for_each(|(sum, first)| kernel.add(sum, first));
            joined
        };
        let conjugate = |sums: &Sums, t: u64| sums.each_ref().map(|sum| self.conjugate(sum, t));
        let [_, _, sum] = orbit_product(&[alpha.to_vec(), theta, ring.zero()], ring.degree as u64, conjugate, join);
        out.copy_from_slice(&sum);
        kernel.negate(out);
    }
}
