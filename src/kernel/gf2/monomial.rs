//! The product by X^e modulo Q for a tiny e: a shift, and the multiple of Q that its top bits select.

use super::bits::extract;
use super::isa::{Isa, vectorized};
use crate::kernel::{Backend, Multiplication};

pub(super) struct ShiftAndSelect<I> {
    isa: I,
    degree: usize,
    e: usize,
    /// The multiples of Q of degree below deg Q + e, by their e top bits.
    multiples: Vec<Vec<u64>>,
}

impl<I: Isa> ShiftAndSelect<I> {
    pub fn new(isa: I, kernel: Backend, modulus: &[u64], e: usize) -> Self {
        let degree = kernel.len(modulus) - 1;
        let mut multiples = vec![Vec::new(); 1 << e];
        for quotient in 0..1 << e {
            let (multiple, mut top) = (kernel.product(modulus, &[quotient]), [0]);
            extract(&mut top, &multiple, degree, e);
            multiples[top[0] as usize] = multiple;
        }
        Self { isa, degree, e, multiples }
    }
}

impl<I: Isa> Multiplication for ShiftAndSelect<I> {
    fn apply(&self, v: &mut [u64]) {
        let (isa, e) = (self.isa, self.e as u32);
        vectorized!(isa, {
            let top =
                (self.degree - self.e..self.degree).rev().fold(0, |top, bit| top << 1 | v[bit / 64] >> (bit % 64) & 1);
            let (multiple, mut previous) = (&self.multiples[top as usize], isa.zero());
            for i in 0..v.len().div_ceil(4) {
                let words = isa.load_padded(v, i);
                let shifted = isa.xor(isa.shl(words, e), isa.shr(isa.shift_in(previous, words), 64 - e));
                isa.store_clipped(v, i, isa.xor(shifted, isa.load_padded(multiple, i)));
                previous = words;
            }
        });
    }
}
