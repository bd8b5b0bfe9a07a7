//! The moduli: q_i, the minimal polynomial of γ_i over F_p, and Q_(i+1) = q_i(X^p - X) (section 3.2).

use super::{
    Tower,
    gamma::{Form, minimal_polynomial},
    part,
};
use crate::ring::Ring;
use crate::tables::table;
use std::sync::Arc;

impl Tower {
    /// U_i on the powers of x_i.
    #[inline]
    pub fn ring(&self, i: usize) -> &Arc<Ring> {
        table(&self.levels[i].ring, || {
            let q = &self.gamma_ring(i - 1).modulus;
            let mut modulus = self.kernel.zeros(self.degree(i) + 1);
            self.kernel.merge(&mut modulus, q, self.p(), q.len());
            self.kernel.taylor_collapse(&mut modulus);
            Arc::new(Ring::new(self.kernel, modulus))
        })
    }

    /// U_i on the powers of γ_i.
    #[inline]
    pub fn gamma_ring(&self, i: usize) -> &Arc<Ring> {
        table(&self.levels[i].gamma_ring, || {
            let (kernel, ring) = (self.kernel, self.ring(i));
            let mut q = match self.gamma_form(i) {
                Form::Power(1) => return ring.clone(),
                Form::Power(3) => cube_roots(ring),
                Form::Power(_) => kernel.recurrence(&self.gamma_sequence(i, &ring.one(), 2 * ring.degree), ring.degree),
                Form::Searched => minimal_polynomial(ring, self.gamma(i)),
                Form::Translated => {
                    let mut q = ring.modulus.clone();
                    kernel.translate(&mut q, kernel.p() - 1);
                    q
                }
            };
            // Only a reducible unchecked modulus gives a lower degree; the ring keeps its size.
            q.resize(ring.modulus.len(), 0);
            kernel.set(&mut q, ring.degree, 1);
            Arc::new(Ring::new(kernel, q))
        })
    }

    /// The values on the first `len` powers of γ_i of the linear form with this numerator.
    pub fn gamma_sequence(&self, i: usize, numerator: &[u64], len: usize) -> Vec<u64> {
        let ring = self.ring(i);
        let Some(e) = self.gamma_exponent(i) else { return ring.power_projection(numerator, self.gamma(i), len) };
        let mut values = self.kernel.zeros(len);
        self.kernel.split(&mut values, &ring.sequence(numerator, e * len), e, self.kernel.words(len));
        values
    }
}

/// For p = 2 and Q = A(X³) + X·B(X³) + X²·C(X³), the polynomial whose roots are the cubes of
/// those of Q: A³ + Y·B³ + Y²·C³ + Y·ABC = A·(A² + Y·BC) + Y·B³ + Y²·C³.
fn cube_roots(ring: &Ring) -> Vec<u64> {
    let kernel = ring.kernel;
    let words = kernel.words(ring.degree / 3 + 1);
    let mut parts = vec![0; 3 * words];
    kernel.split(&mut parts, &ring.modulus, 3, words);
    let [a, b, c] = [0, 1, 2].map(|r| part(&parts, r, words));
    let mut cofactor = kernel.product(a, a);
    cofactor.push(0);
    kernel.add_shifted(&mut cofactor, &kernel.product(b, c), 1);
    let mut q = kernel.product(a, &cofactor);
    kernel.add_shifted(&mut q, &kernel.product(b, &kernel.product(b, b)), 1);
    kernel.add_shifted(&mut q, &kernel.product(c, &kernel.product(c, c)), 2);
    q
}
