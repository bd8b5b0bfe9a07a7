//! The Frobenius map σ of a ring with no tower below it, by modular composition
//! (von zur Gathen and Shoup).

use super::{Ring, orbit_product};
use crate::kernel::LinearMap;
use std::sync::Arc;

impl Ring {
    /// X^(p^n) mod Q.
    pub fn frobenius_image(self: &Arc<Self>, n: usize) -> Vec<u64> {
        if n <= 1 || n as f64 * self.pth_power_cost() <= 4.0 * self.composition_cost() {
            return (0..n).fold(self.monomial(1), |image, _| self.pth_power(&image));
        }
        let (half, mut image) = (self.frobenius_image(n / 2), self.zero());
        self.composition(&half).apply(&mut image, &half);
        if n % 2 == 1 { self.pth_power(&image) } else { image }
    }
}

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

    /// The norm to F_p.
    pub fn norm(&self, a: &[u64]) -> u64 {
        let ring = &self.ring;
        let norm =
            orbit_product(&a.to_vec(), ring.degree as u64, |a, t| self.conjugate(a, t), |a, b| ring.product(a, b));
        ring.kernel.get(&norm, 0)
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
