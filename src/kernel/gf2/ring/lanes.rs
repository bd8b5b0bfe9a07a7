//! Residues of one or two words: four or two of them in a quad.
//!
//! The modulus and one factor are multiplied by X^shift, so that the modulus ends on a word. The
//! high and low halves of a product are then whole words, and the result is shifted back.

use super::Modulus;
use crate::kernel::gf2::{
    basecase::lane_terms,
    bits::add_shifted,
    fft::{LOW_TERMS, mul_in_field},
    isa::Width,
};

/// A constant c0 + c1·X^64 in each lane. For one word, c1 is a copy of c0.
#[derive(Clone, Copy)]
struct Constant<I: Width> {
    straight: I::Vector,
    swapped: I::Vector,
}

impl<I: Width> Constant<I> {
    fn new(isa: I, words: &[u64]) -> Self {
        let (first, last) = (words[0], words[words.len() - 1]);
        Self { straight: isa.repeat([first, last, first, last]), swapped: isa.repeat([last, first, last, first]) }
    }

    /// In each lane, a0·c1 + a1·c0.
    #[inline(always)]
    fn cross(&self, isa: I, a: I::Vector) -> I::Vector {
        isa.xor(isa.clmul_low(a, self.swapped), isa.clmul_high(a, self.swapped))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lanes<I: Width, const WORDS: usize> {
    pub isa: I,
    pub shift: u32,
    /// T·X^shift.
    low: Constant<I>,
    reciprocal: Constant<I>,
    /// Whether `low` is one word of two; or, for one word, whether the modulus is that of the FFT's field.
    pub sparse: bool,
}

impl<I: Width, const WORDS: usize> Lanes<I, WORDS> {
    pub fn new(isa: I, modulus: &Modulus) -> Self {
        let (shift, mut low, mut reciprocal) = (64 * WORDS - modulus.degree, [0; WORDS], [0; WORDS]);
        add_shifted(&mut low, &modulus.low, shift);
        modulus.reciprocal(&mut reciprocal);
        let sparse = if WORDS == 1 { shift == 0 && low[0] == LOW_TERMS } else { low[WORDS - 1] == 0 };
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
    pub fn lower(&self, a: I::Vector) -> I::Vector {
        let isa = self.isa;
        match (WORDS, self.shift) {
            (1, shift) => isa.shr(a, shift),
            (_, 0) => a,
            (_, shift) => isa.xor(isa.shr(a, shift), isa.shl(isa.high_words(a, isa.zero()), 64 - shift)),
        }
    }

    /// In the low word of each lane, the remainder of its raised product of one-word residues.
    #[inline(always)]
    pub fn reduce_word(&self, product: I::Vector) -> I::Vector {
        let isa = self.isa;
        let quotient = isa.xor(product, isa.clmul_high(product, self.reciprocal.straight));
        isa.xor(product, isa.clmul_high(quotient, self.low.straight))
    }

    /// In each lane, the remainder of a raised product low + middle·X^64 + high·X^128.
    #[inline(always)]
    pub fn reduce_lane(&self, [low, middle, high]: [I::Vector; 3]) -> I::Vector {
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
        self.lower(if WORDS == 1 && self.sparse {
            mul_in_field(isa, a, b)
        } else if WORDS == 1 {
            isa.low_words(self.reduce_word(isa.clmul_low(a, b)), self.reduce_word(isa.clmul_high(a, b)))
        } else {
            self.reduce_lane(lane_terms(isa, a, b))
        })
    }

    /// What [`mul_fixed`](Self::mul_fixed) needs of a residue c. For two words, the low words of c and of c·X^64 mod T, both
    /// raised, and their high words.
    #[inline(always)]
    pub fn fixed(&self, c: &[u64]) -> [I::Vector; 2] {
        let (isa, c) = (self.isa, self.raise(self.spread(c)));
        if WORDS == 1 {
            return [c; 2];
        }
        let shifted = self.reduce_lane([isa.zero(), c, isa.zero()]);
        [isa.low_words(c, shifted), isa.high_words(c, shifted)]
    }

    /// The products by c. For two words, x_0·c + x_1·(c·X^64) leaves one word to reduce.
    #[inline(always)]
    pub fn mul_fixed(&self, c: [I::Vector; 2], x: I::Vector) -> I::Vector {
        if WORDS == 1 {
            return self.mul_raised(c[0], x);
        }
        let isa = self.isa;
        let low = isa.xor(isa.clmul_low(x, c[0]), isa.clmul_high(x, c[0]));
        let mut middle = isa.xor(isa.clmul_low(x, c[1]), isa.clmul_high(x, c[1]));
        let mut quotient = middle;
        if !self.sparse {
            quotient = isa.xor(middle, isa.clmul_high(middle, self.reciprocal.straight));
            middle = isa.xor(middle, isa.clmul_high(quotient, self.low.straight));
        }
        self.lower(isa.xor(isa.xor(low, isa.low_words(isa.zero(), middle)), isa.clmul_high(quotient, self.low.swapped)))
    }

    /// One residue in every place.
    #[inline(always)]
    pub fn spread(&self, residue: &[u64]) -> I::Vector {
        let (first, last) = (residue[0], residue[WORDS - 1]);
        self.isa.repeat([first, last, first, last])
    }

    /// The same with constants for two of its fields, which leave no test in a loop.
    #[inline(always)]
    pub fn unshifted(self, sparse: bool) -> Self {
        Self { sparse, shift: 0, ..self }
    }
}
