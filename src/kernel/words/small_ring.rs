//! Reduction modulo a polynomial of small degree n, by the matrix of X^n, ..., X^(2n-1).

use super::Words;
use crate::kernel::{LinearMap, PolyKernel, Scratch, SmallRing, copy_padded, tail, trimmed};

/// The columns of that matrix.
pub(super) fn high_powers(kernel: &Words, modulus: &[u64], degree: usize) -> Vec<u64> {
    let (mut power, mut columns) = (kernel.backend().monomial(degree - 1, degree), Vec::with_capacity(degree * degree));
    for _ in 0..degree {
        power.rotate_right(1);
        let lead = std::mem::take(&mut power[0]);
        kernel.add_multiple(&mut power, modulus, kernel.flint.0.neg(lead));
        columns.extend_from_slice(&power);
    }
    columns
}

pub(super) fn by_matrix(kernel: Words, modulus: &[u64], degree: usize) -> Box<dyn SmallRing> {
    Box::new(Vectorized { kernel, degree, high_powers: kernel.matrix(&high_powers(&kernel, modulus, degree), degree) })
}

struct Vectorized {
    kernel: Words,
    degree: usize,
    high_powers: Box<dyn LinearMap>,
}

impl SmallRing for Vectorized {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        match trimmed(tail(a, self.degree)) {
            [] => copy_padded(out, a),
            high => {
                self.high_powers.apply(out, high);
                self.kernel.add(out, &a[..self.degree]);
            }
        }
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        Scratch::with(2 * self.degree - 1, |product| {
            self.kernel.mul_range(product, a, b, 0);
            self.reduce(out, product);
        });
    }
}
