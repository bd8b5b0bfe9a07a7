//! At most 256 residues: the result of each operation on each pair of codes.

use super::{Codes, code_of, scale, update};
use crate::kernel::Backend;

pub(super) struct Tables {
    sum: Vec<[u8; 256]>,
    difference: Vec<[u8; 256]>,
    product: Vec<[u8; 256]>,
}

type Operation<'a> = &'a dyn Fn(&mut [u64], &[u64], &[u64]);

impl Tables {
    pub fn new(kernel: Backend, modulus: &[u64], degree: usize) -> Option<Self> {
        let (ring, count) = (kernel.small_ring(modulus, degree)?, kernel.p().pow(degree as u32) as usize);
        let mut residues = vec![kernel.zeros(degree); count];
        residues.iter_mut().zip(0..).for_each(|(residue, code)| kernel.write_value(residue, code));
        let table = |operation: Operation| {
            let entry = |a: &[u64], b: &[u64]| code_of(kernel, degree, |out| operation(out, a, b)) as u8;
            residues.iter().map(|a| std::array::from_fn(|j| residues.get(j).map_or(0, |b| entry(a, b)))).collect()
        };
        let linear = |c: u64| {
            table(&|out, a, b| {
                out.copy_from_slice(a);
                kernel.add_multiple(out, b, c);
            })
        };
        Some(Self {
            sum: linear(1),
            difference: linear(kernel.p() - 1),
            product: table(&|out, a, b| ring.mul(out, a, b)),
        })
    }
}

fn look_up(table: &[[u8; 256]], xs: &mut [u64], ys: &[u64]) {
    update(xs, ys, |x: u8, y| table[usize::from(x)][usize::from(y)]);
}

impl Codes for Tables {
    fn bytes(&self) -> usize {
        1
    }

    fn add(&self, xs: &mut [u64], ys: &[u64]) {
        look_up(&self.sum, xs, ys);
    }

    fn sub(&self, xs: &mut [u64], ys: &[u64]) {
        look_up(&self.difference, xs, ys);
    }

    fn mul(&self, xs: &mut [u64], ys: &[u64]) {
        look_up(&self.product, xs, ys);
    }

    fn scale(&self, out: &mut [u64], xs: Option<&[u64]>, c: u32) {
        let (products, sums) = (&self.product[c as usize], &self.sum[..]);
        scale(out, xs, |x: u8| products[usize::from(x)], |x, y| sums[usize::from(x)][usize::from(y)]);
    }
}
