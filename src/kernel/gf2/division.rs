//! Classical division, a word of the quotient at a time.

use super::isa::{Isa, vectorized};
use super::{basecase, bits};
use crate::kernel::{Layout, Scratch};

/// Replaces a by its remainder by b, whose degree is positive and no greater, and writes the quotient.
pub(super) fn by_words<I: Isa>(isa: I, quotient: &mut [u64], a: &mut [u64], b: &[u64]) {
    // A power of X scales b to X^(64·words) + low.
    let (degree, len) = (Layout::Bits.len(b) - 1, Layout::Bits.len(a));
    let (words, steps) = (degree.div_ceil(64), (len - degree).div_ceil(64));
    let (shift, mut storage) = (64 * words - degree, Scratch::zeroed(2 * words + steps));
    let (low, rest) = storage.split_at_mut(words);
    vectorized!(isa, {
        bits::add_shifted(low, b, shift);
        bits::add_shifted(rest, a, shift);
        let reciprocal = Reciprocal::new(isa, low[words - 1]);
        for (i, word) in quotient[..steps].iter_mut().enumerate().rev() {
            *word = reciprocal.quotient(rest[i + words]);
            basecase::add_row(isa.wide(), &mut rest[i..=i + words], low, *word);
        }
        bits::extract(a, rest, shift, degree);
    });
}

/// 1/(1 + e) - 1 to 64 bits, where e is a word over X^64.
pub(super) struct Reciprocal<I>(I, u64);

impl<I: Isa> Reciprocal<I> {
    /// e holds the bits of a divisor below its leading one. 1/(1 + e) = (1 + e)(1 + e²)(1 + e⁴)...
    #[inline(always)]
    pub fn new(isa: I, e: u64) -> Self {
        let (mut power, mut reciprocal) = (e, e);
        for _ in 0..6 {
            power = high_word(isa, power, power);
            reciprocal ^= power ^ high_word(isa, reciprocal, power);
        }
        Self(isa, reciprocal)
    }

    /// The word of a quotient that cancels these leading bits of a dividend.
    #[inline(always)]
    pub fn quotient(&self, leading: u64) -> u64 {
        leading ^ high_word(self.0, leading, self.1)
    }
}

/// a·b div X^64.
#[inline(always)]
fn high_word<I: Isa>(isa: I, a: u64, b: u64) -> u64 {
    isa.words(isa.clmul_low(isa.splat(a), isa.splat(b)))[1]
}
