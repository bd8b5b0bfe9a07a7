//! The element γ_i of U_i that defines the next level (theorem 2).

use super::Tower;
use crate::kernel::{Multiplication, Scratch};
use crate::ring::Ring;
use crate::tables::table;
use std::sync::Arc;

/// Failing this often in the search for γ_0 shows that an unchecked modulus is reducible:
/// in a field, most elements are generators.
const GENERATOR_ATTEMPTS: u64 = 256;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// γ_i = x_i^e.
    Power(usize),
    /// γ_0 = x_0 + 1, when x_0 has trace 0 and p does not divide d.
    Translated,
    /// When x_0 has trace 0 and p divides d: the generator of non-zero trace whose polynomial in
    /// x_0 has the least value at p. Stored data depends on this choice.
    Searched,
}

pub(super) struct Gamma {
    value: Vec<u64>,
    trace: u64,
}

impl Tower {
    pub(super) fn gamma_form(&self, i: usize) -> Form {
        let (p, d) = (self.kernel.p(), self.degree(0));
        match i {
            0 if self.kernel.get(&self.ring(0).modulus, d - 1) != 0 => Form::Power(1),
            0 if !(d as u64).is_multiple_of(p) => Form::Translated,
            0 => Form::Searched,
            1 if p == 2 && d % 2 == 1 => Form::Power(1),
            _ => Form::Power(2 * self.p() - 1),
        }
    }

    /// e, if γ_i = x_i^e.
    pub fn gamma_exponent(&self, i: usize) -> Option<usize> {
        if let Form::Power(e) = self.gamma_form(i) { Some(e) } else { None }
    }

    fn gamma_table(&self, i: usize) -> &Gamma {
        table(&self.levels[i].gamma, || {
            let ring = self.ring(i);
            let value = match self.gamma_form(i) {
                Form::Power(e) => ring.monomial(e),
                Form::Translated => ring.residue(&self.kernel.pack(&[1, 1])),
                Form::Searched => search_generator(ring),
            };
            // The trace of γ_i to U_(i-1) is -γ_(i-1), up to a constant of trace 0 for p = 2.
            let trace = if i == 0 { ring.trace(&value) } else { self.kernel.nmod().neg(self.gamma_trace(i - 1)) };
            Gamma { value, trace }
        })
    }

    pub fn gamma(&self, i: usize) -> &[u64] {
        &self.gamma_table(i).value
    }

    /// The trace of γ_i to F_p, which is not zero.
    pub fn gamma_trace(&self, i: usize) -> u64 {
        self.gamma_table(i).trace
    }

    /// The c for which v - c·γ_i has trace 0, given the trace of v.
    pub fn gamma_share(&self, i: usize, trace: u64) -> u64 {
        let nmod = self.kernel.nmod();
        nmod.mul(trace, nmod.inv(self.gamma_trace(i)))
    }

    /// The product by γ_i: a shift and a short reduction, where γ_i is a short power.
    pub(super) fn times_gamma(&self, i: usize) -> &dyn Multiplication {
        table(&self.levels[i].times_gamma, || {
            let (ring, exponent) = (self.ring(i), self.gamma_exponent(i).filter(|&e| e < self.degree(i)));
            let shift = exponent.and_then(|e| self.kernel.times_monomial(&ring.modulus, e));
            shift.unwrap_or_else(|| Box::new(Product(ring.clone(), self.gamma(i).to_vec())))
        })
        .as_ref()
    }
}

/// The product by any residue.
struct Product(Arc<Ring>, Vec<u64>);

impl Multiplication for Product {
    fn apply(&self, v: &mut [u64]) {
        self.0.mul(v, &Scratch::copy_of(v, v.len()), &self.1);
    }
}

/// The minimal polynomial of the sequence Tr(a^j): that of a, if a has non-zero trace.
pub(super) fn minimal_polynomial(ring: &Ring, a: &[u64]) -> Vec<u64> {
    ring.kernel.recurrence(&ring.power_projection(&ring.trace_numerator(), a, 2 * ring.degree), ring.degree)
}

/// With X^j the first power of non-zero trace, the candidates are X^j + g by increasing g(p).
/// The constant term changes neither the trace nor the field that is generated.
fn search_generator(ring: &Ring) -> Vec<u64> {
    let (kernel, p) = (ring.kernel, ring.kernel.p());
    let Some(first) = ring.first_power_with_trace() else { return ring.zero() };
    let mut candidate = ring.monomial(first);
    for _ in 0..GENERATOR_ATTEMPTS {
        if ring.trace(&candidate) != 0 && kernel.len(&minimal_polynomial(ring, &candidate)) > ring.degree {
            break;
        }
        for digit in 1..ring.degree {
            let next = (kernel.get(&candidate, digit) + 1) % p;
            kernel.set(&mut candidate, digit, next);
            if next != 0 {
                break;
            }
        }
    }
    candidate
}
