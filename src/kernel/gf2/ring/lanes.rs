//! Residues of one or two words: four or two of them in a vector.
//!
//! The modulus and one factor are multiplied by X^shift, so that the modulus ends on a word. The
//! high and low halves of a product are then whole words, and the result is shifted back.

use super::Modulus;
use crate::kernel::SmallRing;
use crate::kernel::gf2::{
    basecase::{Quad, join_lanes, lane_terms},
    bits::add_shifted,
    isa::{Isa, vectorized},
};

/// A constant c0 + c1·X^64 in each lane. For one word, c1 is a copy of c0.
#[derive(Clone, Copy)]
struct Constant<I: Isa> {
    straight: I::Vector,
    swapped: I::Vector,
}

impl<I: Isa> Constant<I> {
    fn new(isa: I, words: &[u64]) -> Self {
        let (first, last) = (words[0], words[words.len() - 1]);
        Self { straight: isa.load(&[first, last, first, last]), swapped: isa.load(&[last, first, last, first]) }
    }

    /// In each lane, a0·c1 + a1·c0.
    #[inline(always)]
    fn cross(&self, isa: I, a: I::Vector) -> I::Vector {
        isa.xor(isa.clmul_low(a, self.swapped), isa.clmul_high(a, self.swapped))
    }
}

#[derive(Clone, Copy)]
pub(super) struct LaneRing<I: Isa, const WORDS: usize> {
    isa: I,
    shift: u32,
    /// T·X^shift.
    low: Constant<I>,
    reciprocal: Constant<I>,
    /// Whether `low` is one word of two.
    sparse: bool,
}

impl<I: Isa, const WORDS: usize> LaneRing<I, WORDS> {
    pub fn new(isa: I, modulus: &Modulus) -> Self {
        let (shift, mut low, mut reciprocal) = (64 * WORDS - modulus.degree, [0; WORDS], [0; WORDS]);
        add_shifted(&mut low, &modulus.low, shift);
        modulus.reciprocal(&mut reciprocal);
        let sparse = low.get(1) == Some(&0);
        let (low, reciprocal) = (Constant::new(isa, &low), Constant::new(isa, &reciprocal));
        Self { isa, shift: shift as u32, low, reciprocal, sparse }
    }

    /// Each residue times X^shift.
    #[inline(always)]
    pub fn raise(&self, a: I::Vector) -> I::Vector {
        let isa = self.isa;
        match (WORDS, self.shift) {
            (1, shift) => isa.shl(a, shift),
            (_, 0) => a,
            (_, shift) => isa.xor(isa.shl(a, shift), isa.shr(isa.low_words(isa.zero(), a), 64 - shift)),
        }
    }

    /// Undoes [`raise`](Self::raise).
    #[inline(always)]
    fn lower(&self, a: I::Vector) -> I::Vector {
        let isa = self.isa;
        match (WORDS, self.shift) {
            (1, shift) => isa.shr(a, shift),
            (_, 0) => a,
            (_, shift) => isa.xor(isa.shr(a, shift), isa.shl(isa.high_words(a, isa.zero()), 64 - shift)),
        }
    }

    /// In the low word of each lane, the remainder of its raised product of one-word residues.
    #[inline(always)]
    fn reduce_word(&self, product: I::Vector) -> I::Vector {
        let isa = self.isa;
        let quotient = isa.xor(product, isa.clmul_high(product, self.reciprocal.straight));
        isa.xor(product, isa.clmul_high(quotient, self.low.straight))
    }

    /// In each lane, the remainder of a raised product low + middle·X^64 + high·X^128.
    #[inline(always)]
    fn reduce_lane(&self, [low, middle, high]: [I::Vector; 3]) -> I::Vector {
        let (isa, zero) = (self.isa, self.isa.zero());
        let (middle, multiple) = if self.sparse {
            // X^128 = T folds the top word into the middle term, and then the top word of that.
            let middle = isa.xor(isa.xor(middle, isa.low_words(zero, high)), isa.clmul_high(high, self.low.swapped));
            (middle, isa.clmul_high(middle, self.low.swapped))
        } else {
            let high = isa.xor(high, isa.high_words(middle, zero));
            let carry = isa.high_words(self.reciprocal.cross(isa, high), zero);
            let quotient = isa.xor(isa.xor(high, isa.clmul_high(high, self.reciprocal.straight)), carry);
            (isa.xor(middle, self.low.cross(isa, quotient)), isa.clmul_low(quotient, self.low.straight))
        };
        isa.xor(isa.xor(low, isa.low_words(zero, middle)), multiple)
    }

    /// The products of the residues in two vectors, the first of them raised.
    #[inline(always)]
    pub fn mul_raised(&self, a: I::Vector, b: I::Vector) -> I::Vector {
        let isa = self.isa;
        self.lower(if WORDS == 1 {
            isa.low_words(self.reduce_word(isa.clmul_low(a, b)), self.reduce_word(isa.clmul_high(a, b)))
        } else {
            self.reduce_lane(lane_terms(isa, a, b))
        })
    }

    /// The products of the residues in whole vectors.
    #[inline(always)]
    fn mul_quads(self, xs: &mut [Quad], ys: &[Quad]) {
        for (x, y) in xs.iter_mut().zip(ys) {
            *x = self.isa.words(self.mul_raised(self.raise(self.isa.load(x)), self.isa.load(y)));
        }
    }

    /// One residue, with nothing else in the vector.
    #[inline(always)]
    fn load(&self, a: &[u64]) -> I::Vector {
        match *a {
            [low, high, ..] if WORDS == 2 => self.isa.load(&[low, high, 0, 0]),
            [low, ..] => self.isa.load(&[low, 0, 0, 0]),
            [] => self.isa.zero(),
        }
    }

    #[inline(always)]
    fn store(&self, out: &mut [u64], a: I::Vector) {
        out.copy_from_slice(&self.isa.words(self.lower(a))[..WORDS]);
    }
}

impl<I: Isa, const WORDS: usize> SmallRing for LaneRing<I, WORDS> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let a = isa.load_padded(a, 0);
            let a = isa.xor(isa.shl(a, self.shift), isa.shr(isa.shift_in(isa.zero(), a), 64 - self.shift));
            self.store(
                out,
                if WORDS == 1 { self.reduce_word(a) } else { self.reduce_lane([a, isa.zero(), isa.high_lanes(a, a)]) },
            );
        });
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let (a, b) = (self.raise(self.load(a)), self.load(b));
            let product = if WORDS == 1 {
                self.reduce_word(isa.clmul_low(a, b))
            } else {
                self.reduce_lane(lane_terms(isa, a, b))
            };
            self.store(out, product);
        });
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let isa = self.isa;
        let len = sums.len().min(xs.len());
        vectorized!(isa, {
            let c = self.raise(self.load(c));
            let c = if WORDS == 1 { isa.low_words(c, c) } else { c };
            let c = isa.low_lanes(c, c);
            let ((sums, last_sums), (xs, last_xs)) = (sums[..len].as_chunks_mut(), xs[..len].as_chunks());
            for (sum, x) in sums.iter_mut().zip(xs) {
                *sum = isa.words(isa.xor(isa.load(sum), self.mul_raised(c, isa.load(x))));
            }
            if !last_xs.is_empty() {
                let sum = isa.xor(isa.load_padded(last_sums, 0), self.mul_raised(c, isa.load_padded(last_xs, 0)));
                isa.store_clipped(last_sums, 0, sum);
            }
        });
        true
    }

    fn mul_each(&self, xs: &mut [u64], ys: &[u64]) -> bool {
        let isa = self.isa;
        vectorized!(isa, {
            let ((xs, last_xs), (ys, last_ys)) = (xs.as_chunks_mut(), ys.as_chunks());
            // As constants, the fields of the commonest moduli leave no test in their loops.
            match (self.sparse, self.shift) {
                (true, 0) => Self { sparse: true, shift: 0, ..*self }.mul_quads(xs, ys),
                (false, 0) => Self { sparse: false, shift: 0, ..*self }.mul_quads(xs, ys),
                _ => self.mul_quads(xs, ys),
            }
            let product = self.mul_raised(self.raise(isa.load_padded(last_xs, 0)), isa.load_padded(last_ys, 0));
            isa.store_clipped(last_xs, 0, product);
        });
        true
    }
}

/// Σ x_i y_i into four words, for factors of `words` <= 2 words each.
pub(super) fn sum_of_products<I: Isa>(isa: I, xs: &[u64], ys: &[u64], words: usize) -> [u64; 4] {
    let len = xs.len().min(ys.len());
    let (xs, ys) = (&xs[..len], &ys[..len]);
    vectorized!(isa, {
        let [mut low, mut middle, mut high] = [isa.zero(); 3];
        let ((xs, last_xs), (ys, last_ys)) = (xs.as_chunks(), ys.as_chunks());
        let last = [last_xs, last_ys].map(|last| isa.words(isa.load_padded(last, 0)));
        for (xs, ys) in [(xs, ys), (&last[..1], &last[1..])] {
            for (x, y) in xs.iter().zip(ys) {
                let (x, y) = (isa.load(x), isa.load(y));
                low = isa.xor(low, isa.clmul_low(x, y));
                high = isa.xor(high, isa.clmul_high(x, y));
                if words == 2 {
                    middle = isa
                        .xor(middle, isa.clmul_low(isa.xor(x, isa.high_words(x, x)), isa.xor(y, isa.high_words(y, y))));
                }
            }
        }
        let both = isa.xor(low, high);
        let [low, high] =
            if words == 1 { [both, isa.zero()] } else { join_lanes(isa, low, isa.xor(middle, both), high) };
        isa.words(isa.xor(isa.low_lanes(low, high), isa.high_lanes(low, high)))
    })
}
