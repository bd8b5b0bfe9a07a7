//! Residues of V vectors, so of 129 to 1,024 bits, held in registers.

use super::Modulus;
use crate::kernel::gf2::{
    basecase::{Double, array, lanes_1, product, square_vector, store},
    isa::{Isa, vectorized},
};
use crate::kernel::{SmallRing, copy_padded};
use bytemuck::cast_slice_mut;

#[inline(always)]
fn load<I: Isa, const V: usize>(isa: I, a: &[u64]) -> [I::Vector; V] {
    array!(isa, V, i => isa.load_padded(a, i))
}

#[inline(always)]
fn xor<I: Isa, const V: usize>(isa: I, a: &[I::Vector; V], b: &[I::Vector; V]) -> [I::Vector; V] {
    array!(isa, V, i => isa.xor(a[i], b[i]))
}

enum Reduction<I: Isa, const V: usize> {
    /// T fits a lane, and is in both.
    Fold(I::Vector),
    Barrett {
        low: [I::Vector; V],
        reciprocal: [I::Vector; V],
    },
}

pub(super) struct VectorRing<I: Isa, const V: usize> {
    isa: I,
    words: usize,
    /// The bits of a residue in its last word, 1 to 64.
    top_bits: u32,
    /// The bits of a residue in its last vector.
    mask: I::Vector,
    reduction: Reduction<I, V>,
}

impl<I: Isa, const V: usize> VectorRing<I, V> {
    pub fn new(isa: I, modulus: &Modulus) -> Self {
        let reduction = if modulus.folds() && modulus.low.len() <= 2 {
            let low = isa.load_padded(&modulus.low, 0);
            Reduction::Fold(isa.low_lanes(low, low))
        } else {
            let [mut low, mut reciprocal] = [[isa.zero(); V]; 2];
            copy_padded(cast_slice_mut(&mut low), &modulus.low);
            modulus.reciprocal(cast_slice_mut(&mut reciprocal));
            Reduction::Barrett { low, reciprocal }
        };
        let (words, top_bits) = (modulus.degree.div_ceil(64), (modulus.degree as u32 - 1) % 64 + 1);
        Self { isa, words, top_bits, mask: isa.load(&modulus.last_vector_mask()), reduction }
    }

    /// ⌊c/X^n⌋.
    #[inline(always)]
    fn high(&self, c: &Double<I, V>) -> [I::Vector; V] {
        let (isa, c) = (self.isa, &c.as_flattened()[V - 1..]);
        // Words k to k + 3 of two vectors.
        macro_rules! window {
            ($k:literal, $a:expr, $b:expr) => {
                match $k {
                    0 => $a,
                    1 => isa.shift_in(isa.low_lanes($a, $a), isa.middle_lanes($a, $b)),
                    2 => isa.middle_lanes($a, $b),
                    3 => isa.shift_in($a, $b),
                    _ => $b,
                }
            };
        }
        macro_rules! shifted {
            ($below:literal, $above:literal) => {
                array!(isa, V, i => isa.xor(
                    isa.shr(window!($below, c[i], c[i + 1]), self.top_bits),
                    isa.shl(window!($above, c[i], c[i + 1]), 64 - self.top_bits),
                ))
            };
        }
        match self.words % 4 {
            1 => shifted!(0, 1),
            2 => shifted!(1, 2),
            3 => shifted!(2, 3),
            _ => shifted!(3, 4),
        }
    }

    #[inline(always)]
    fn remainder(&self, c: &Double<I, V>) -> [I::Vector; V] {
        let (isa, high) = (self.isa, self.high(c));
        let multiple = match &self.reduction {
            &Reduction::Fold(low) => {
                let (mut folded, mut carry) = ([[isa.zero(); V]; 2], isa.zero());
                for (out, &high) in folded[0].iter_mut().zip(&high) {
                    let [below, above] = lanes_1(isa, [high], [low]);
                    *out = isa.xor(below, isa.middle_lanes(carry, above));
                    carry = above;
                }
                folded[1][0] = isa.high_lanes(carry, isa.zero());
                let [below, above] = lanes_1(isa, [self.high(&folded)[0]], [low]);
                folded[0][0] = isa.xor(folded[0][0], isa.low_lanes(below, above));
                folded[0]
            }
            Reduction::Barrett { low, reciprocal } => {
                let quotient = xor(isa, &high, &product(isa, &high, reciprocal)[1]);
                product(isa, &quotient, low)[0]
            }
        };
        let mut remainder = xor(isa, &c[0], &multiple);
        remainder[V - 1] = isa.and(remainder[V - 1], self.mask);
        remainder
    }
}

impl<I: Isa, const V: usize> SmallRing for VectorRing<I, V> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let c = [load(isa, a), array!(isa, V, i => isa.load_padded(a, V + i))];
            store(isa, &mut out[..self.words], &self.remainder(&c));
        });
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let (x, mut c) = (load::<I, V>(isa, a), [[isa.zero(); V]; 2]);
            if std::ptr::eq(a, b) {
                for (pair, &x) in c.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(&x) {
                    *pair = square_vector(isa, x);
                }
            } else {
                c = product(isa, &x, &load(isa, b));
            }
            store(isa, &mut out[..self.words], &self.remainder(&c));
        });
    }
}

/// Σ x_i y_i, for factors of the given numbers of words, at most V vectors.
pub(super) fn sum_of_products<I: Isa, const V: usize>(
    isa: I,
    out: &mut [u64],
    (xs, x_words): (&[u64], usize),
    (ys, y_words): (&[u64], usize),
) {
    vectorized!(isa, {
        let mut sum = [[isa.zero(); V]; 2];
        for (x, y) in xs.chunks(x_words).zip(ys.chunks(y_words)) {
            let [low, high] = product(isa, &load(isa, x), &load(isa, y));
            sum = [xor(isa, &sum[0], &low), xor(isa, &sum[1], &high)];
        }
        store(isa, out, sum.as_flattened());
    });
    if let Some(rest) = out.get_mut(8 * V..) {
        rest.fill(0);
    }
}
