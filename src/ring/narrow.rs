//! Rings so small that several residues share a word, each as its *code*: its value at X = p.

use super::Ring;
use crate::kernel::{Backend, EntrywiseProduct};
use bytemuck::{cast_slice, cast_slice_mut};

/// The results of an operation on all pairs of codes.
pub(super) struct Table(Vec<[u8; 256]>);

impl Table {
    fn new(ring: &Ring, residues: &[Vec<u64>], operation: impl Fn(&mut [u64], &[u64], &[u64])) -> Self {
        let (mut rows, mut result) = (vec![[0; 256]; residues.len()], ring.zero());
        for (row, a) in rows.iter_mut().zip(residues) {
            for (entry, b) in row.iter_mut().zip(residues) {
                operation(&mut result, a, b);
                *entry = ring.value(&result) as u8;
            }
        }
        Self(rows)
    }

    /// xs_i becomes the result for xs_i and ys_i.
    pub fn apply(&self, xs: &mut [u64], ys: &[u64]) {
        for (x, &y) in cast_slice_mut::<_, u8>(xs).iter_mut().zip(cast_slice::<_, u8>(ys)) {
            *x = self.0[usize::from(*x)][usize::from(y)];
        }
    }
}

pub(super) enum Narrow {
    /// p = 2, with this many bytes for a residue.
    Binary { bytes: usize, product: EntrywiseProduct },
    /// At most 256 residues, a byte each.
    Tabulated { sum: Table, difference: Table, product: Table },
}

impl Narrow {
    pub fn new(ring: &Ring) -> Option<Self> {
        let Ring { kernel, degree, .. } = *ring;
        if let (Backend::Packed(packed), ..=32) = (kernel, degree) {
            let product = packed.entrywise_product(&ring.modulus, degree);
            return Some(Self::Binary { bytes: degree.div_ceil(8).next_power_of_two(), product });
        }
        let count = ring.greatest_value().filter(|&greatest| greatest < 256)? + 1;
        let mut residues = vec![ring.zero(); count as usize];
        residues.iter_mut().zip(0..).for_each(|(residue, code)| ring.write_value(residue, code));
        let linear = |c: u64| {
            Table::new(ring, &residues, |out, a, b| {
                out.copy_from_slice(a);
                kernel.add_multiple(out, b, c);
            })
        };
        let product = Table::new(ring, &residues, |out, a, b| ring.mul(out, a, b));
        Some(Self::Tabulated { sum: linear(1), difference: linear(kernel.p() - 1), product })
    }

    pub fn bytes(&self) -> usize {
        if let Self::Binary { bytes, .. } = *self { bytes } else { 1 }
    }
}

impl Ring {
    /// p^n - 1, if it fits.
    pub fn greatest_value(&self) -> Option<u128> {
        match (self.kernel.p(), u32::try_from(self.degree).ok()?) {
            (2, 128) => Some(u128::MAX),
            (p, degree) => Some(u128::from(p).checked_pow(degree)? - 1),
        }
    }

    /// a(p), where the greatest value fits.
    #[inline]
    pub fn value(&self, a: &[u64]) -> u128 {
        let kernel = self.kernel;
        if kernel.is_packed() {
            return a.iter().rev().fold(0, |value, &word| value << 64 | u128::from(word));
        }
        (0..self.degree).rev().fold(0, |value, i| value * u128::from(kernel.p()) + u128::from(kernel.get(a, i)))
    }

    /// The residue a with this a(p), which is below p^n.
    #[inline]
    pub fn write_value(&self, out: &mut [u64], mut value: u128) {
        let (kernel, p) = (self.kernel, self.kernel.p());
        if kernel.is_packed() {
            return out.iter_mut().enumerate().for_each(|(i, word)| *word = value.unbounded_shr(64 * i as u32) as u64);
        }
        out.fill(0);
        for i in 0..self.degree {
            if value == 0 {
                break;
            }
            let quotient = u64::try_from(value).map_or_else(|_| value / u128::from(p), |word| (word / p).into());
            kernel.set(out, i, (value - quotient * u128::from(p)) as u64);
            value = quotient;
        }
    }
}
