//! Linear forms (section 2.3). A form ℓ is the sequence ℓ(X^j), or the numerator N in
//! Σ ℓ(X^j) X^(-j-1) = N/Q; multiplying the form by w multiplies N by w.

use super::Ring;

impl Ring {
    /// The first `len` values of the form with this numerator.
    pub fn sequence(&self, numerator: &[u64], len: usize) -> Vec<u64> {
        let kernel = self.kernel;
        let (mut shifted, mut quotient) = (kernel.zeros(self.degree + len), kernel.zeros(len));
        kernel.add_shifted(&mut shifted, numerator, len);
        self.divider().divide(Some(&mut quotient), &mut self.zero(), &shifted);
        kernel.reversed(&quotient, len)
    }

    /// The numerator of the form with these first deg Q values.
    pub fn numerator(&self, sequence: &[u64]) -> Vec<u64> {
        let product = self.kernel.product(&self.modulus, &self.kernel.reversed(sequence, self.degree));
        let mut numerator = self.zero();
        self.kernel.extract(&mut numerator, &product, self.degree, self.degree);
        numerator
    }

    /// Q', the numerator of the trace.
    pub fn trace_numerator(&self) -> Vec<u64> {
        self.residue(&self.kernel.derivative(&self.modulus))
    }

    /// The traces of 1, X, X², ...
    pub fn power_sums(&self) -> &[u64] {
        crate::threads::table(&self.power_sums, || self.sequence(&self.trace_numerator(), self.degree)).as_slice()
    }

    /// The least j for which X^j has a non-zero trace; a field has one.
    pub fn first_power_with_trace(&self) -> Option<usize> {
        (0..self.degree).find(|&j| self.kernel.get(self.power_sums(), j) != 0)
    }

    /// The trace to F_p.
    pub fn trace(&self, a: &[u64]) -> u64 {
        self.kernel.dot(self.power_sums(), a)
    }

    /// The minimal polynomial of a, whose degree is at most `bound`: the recurrence of a form with ℓ(1) = 1.
    pub fn minimal_polynomial(&self, a: &[u64], bound: usize) -> Vec<u64> {
        self.kernel.recurrence(&self.power_projection(&self.monomial(self.degree - 1), a, 2 * bound), bound)
    }

    /// The values ℓ(a^j) for j < `len`, by baby steps on a and giant steps on the form (Shoup).
    pub fn power_projection(&self, numerator: &[u64], a: &[u64], len: usize) -> Vec<u64> {
        let powers = self.powers(a, len.isqrt() + 2);
        let (baby_steps, giant_step) = powers.split_at(powers.len() - self.words);
        let (count, giant_step) = (baby_steps.len() / self.words, self.fix(giant_step));
        let (mut values, mut numerator) = (self.kernel.zeros(len), numerator.to_vec());
        for first in (0..len).step_by(count) {
            let form = self.sequence(&numerator, self.degree);
            for (j, power) in (first..len).zip(baby_steps.chunks(self.words)) {
                self.kernel.set(&mut values, j, self.kernel.dot(&form, power));
            }
            let previous = numerator.clone();
            self.mul_fixed(&mut numerator, &previous, &giant_step);
        }
        values
    }
}
