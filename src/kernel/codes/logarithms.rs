//! At most 2^16 residues: products by logarithms, and sums digit by digit in base p.

use super::{Codes, code_of, scale, update};
use crate::kernel::{Backend, Scratch, simd::vectorized};
use crate::tables::table;
use bytemuck::{cast_slice, cast_slice_mut};
use std::sync::OnceLock;

/// A field has a generator among its first few codes, so only a ring that is no field runs out.
const GENERATOR_ATTEMPTS: usize = 256;

pub(super) struct Logarithms {
    kernel: Backend,
    modulus: Vec<u64>,
    degree: usize,
    /// q - 1.
    order: usize,
    tables: OnceLock<Powers>,
}

struct Powers {
    /// The logarithm of each code. That of 0 is 2(q - 1), beyond any sum of two others.
    logarithms: Vec<u32>,
    /// The codes of the powers of the generator, twice round, and then 0.
    powers: Vec<u16>,
}

impl Logarithms {
    pub fn new(kernel: Backend, modulus: &[u64], degree: usize) -> Self {
        let order = kernel.p().pow(degree as u32) as usize - 1;
        Self { kernel, modulus: modulus.to_vec(), degree, order, tables: OnceLock::new() }
    }

    fn tables(&self) -> &Powers {
        let Self { kernel, degree, order, .. } = *self;
        table(&self.tables, || {
            let ring = kernel.small_ring(&self.modulus, degree).expect("so small a ring has its own arithmetic");
            let ([mut generator, mut power], mut powers) = ([(); 2].map(|()| kernel.zeros(degree)), Vec::new());
            for candidate in (kernel.p().into()..=order as u128).take(GENERATOR_ATTEMPTS) {
                kernel.write_value(&mut generator, candidate);
                kernel.write_value(&mut power, 1);
                let next = |_: &u16| {
                    let code = code_of(kernel, degree, |out| {
                        ring.mul(out, &power, &generator);
                        power.copy_from_slice(out);
                    });
                    (code > 1).then_some(code as u16)
                };
                powers = std::iter::successors(Some(1), next).take(order).collect();
                if powers.len() == order {
                    break;
                }
            }
            powers.resize(order, 1);
            let mut logarithms = vec![2 * order as u32; order + 1];
            powers.iter().zip(0..).for_each(|(&code, logarithm)| logarithms[usize::from(code)] = logarithm);
            Powers { logarithms, powers: [&powers[..], &powers, &[0]].concat() }
        })
    }

    /// The sum or the difference, one digit of a block of codes at a time.
    fn combine<const SUBTRACT: bool>(&self, xs: &mut [u64], ys: &[u64]) {
        const BLOCK: usize = 64;
        let (p, reciprocal) = (self.kernel.p() as u16, (1 << 16) / self.kernel.p() as u32);
        vectorized!({
            // The quotient by the reciprocal is ⌊x/p⌋ or one less, which leaves less than 2p < 2^9.
            let take_digit = |x: &mut u16| {
                let quotient = ((u32::from(*x) * u32::from(reciprocal as u16)) >> 16) as u16;
                let rest = x.wrapping_sub(quotient.wrapping_mul(p));
                *x = quotient.wrapping_add((rest >= p).into());
                rest.min(rest.wrapping_sub(p))
            };
            for (xs, ys) in cast_slice_mut::<_, u16>(xs).chunks_mut(BLOCK).zip(cast_slice::<_, u16>(ys).chunks(BLOCK)) {
                let ([mut left, mut right, mut total], mut weight) = ([[0; BLOCK]; 3], 1_u16);
                left[..xs.len()].copy_from_slice(xs);
                right[..ys.len()].copy_from_slice(ys);
                for _ in 0..self.degree {
                    for ((total, x), y) in total.iter_mut().zip(&mut left).zip(&mut right) {
                        let (x, y) = (take_digit(x), take_digit(y));
                        let digit = x.wrapping_add(if SUBTRACT { p.wrapping_sub(y) } else { y });
                        *total = digit.min(digit.wrapping_sub(p)).wrapping_mul(weight).wrapping_add(*total);
                    }
                    weight = weight.wrapping_mul(p);
                }
                xs.copy_from_slice(&total[..xs.len()]);
            }
        });
    }
}

impl Codes for Logarithms {
    fn bytes(&self) -> usize {
        2
    }

    fn add(&self, xs: &mut [u64], ys: &[u64]) {
        self.combine::<false>(xs, ys);
    }

    fn sub(&self, xs: &mut [u64], ys: &[u64]) {
        self.combine::<true>(xs, ys);
    }

    fn mul(&self, xs: &mut [u64], ys: &[u64]) {
        let Powers { logarithms, powers } = self.tables();
        let (logarithms, powers) = (&logarithms[..], &powers[..]);
        let Some(zero) = powers.len().checked_sub(1) else { return };
        update(xs, ys, |x: u16, y| {
            powers[zero.min((logarithms[usize::from(x)] + logarithms[usize::from(y)]) as usize)]
        });
    }

    fn scale(&self, out: &mut [u64], xs: Option<&[u64]>, c: u32) {
        if let Some(xs) = xs {
            let mut products = Scratch::copy_of(xs, out.len());
            self.scale(&mut products, None, c);
            return self.add(out, &products);
        }
        let Powers { logarithms, powers } = self.tables();
        let (logarithms, powers) = (&logarithms[..], &powers[logarithms[c as usize] as usize..]);
        let Some(zero) = powers.len().checked_sub(1) else { return };
        scale(out, None, |x: u16| powers[zero.min(logarithms[usize::from(x)] as usize)], |x, _| x);
    }

    fn pow(&self, xs: &mut [u64], exponent: i64) -> bool {
        let (Powers { logarithms, powers }, order) = (self.tables(), self.order as u64);
        // Shoup's product leaves a logarithm below 2(q - 1).
        let exponent = exponent.rem_euclid(order as i64) as u64;
        let scaled = (exponent << 32) / order;
        for x in cast_slice_mut::<_, u16>(xs).iter_mut().filter(|x| **x != 0) {
            let logarithm = u64::from(logarithms[usize::from(*x)]);
            *x = powers[(logarithm * exponent - ((logarithm * scaled) >> 32) * order) as usize];
        }
        true
    }
}
