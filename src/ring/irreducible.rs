//! The irreducibility test: Ben-Or's sieve for small factors, then Rabin's criterion.

use super::Ring;
use crate::kernel::is_zero;
use crate::thresholds::SIEVE_DEGREE;
use std::sync::Arc;

impl Ring {
    pub fn is_field(self: &Arc<Self>) -> bool {
        let (kernel, degree, x) = (self.kernel, self.degree, self.monomial(1));
        let less_x = |mut a: Vec<u64>| {
            kernel.sub(&mut a, &x);
            a
        };
        let coprime = |a: &[u64]| kernel.len(&kernel.gcd(&self.modulus, a)) == 1;

        // X^(p^t) - X is the product of the irreducibles of degree dividing t. While it is short
        // each GCD is cheap; from then on, one GCD serves a batch.
        let sieved = (degree / 2).min(SIEVE_DEGREE).min(2 * degree.isqrt());
        let (mut image, mut batch, mut batch_end) = (x.clone(), self.one(), 1);
        for t in 1..=sieved {
            image = self.pth_power(&image);
            batch = self.product(&batch, &less_x(image.clone()));
            let short = kernel.len(&batch) <= degree / 2;
            if short || t >= batch_end || t == sieved {
                if !coprime(&batch) {
                    return false;
                }
                (batch, batch_end) = (self.one(), if short { 2 * t } else { 3 * t });
            }
        }
        sieved == degree / 2
            || is_zero(&less_x(self.frobenius_image(degree)))
                && crate::integers::prime_factors(degree as u64)
                    .all(|prime| coprime(&less_x(self.frobenius_image(degree / prime as usize))))
    }
}
