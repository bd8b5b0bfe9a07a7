//! The layers of the additive FFT. Layer j evaluates f0 + s_j·f1 on the two halves of a block of
//! points, where s_j is w and w + 1: for the block that starts at index i, w = β_(l+32-j) + ω(i/2^j).
//! `FORWARD` false undoes each function.

use super::super::isa::{Isa, vectorized};
use super::{
    basis,
    field::{Cantor, cantor, mul},
};
use crate::kernel::fork;

/// The recursion ends on blocks of 2^8 vectors, which stay in the first-level cache.
const LEAF_LAYERS: usize = 8;

/// Transposes four vectors as a matrix of words.
#[inline(always)]
pub(in super::super) fn transpose_words<I: Isa>(isa: I, [a, b, c, d]: [I::Vector; 4]) -> [I::Vector; 4] {
    let (ab_even, ab_odd) = (isa.low_words(a, b), isa.high_words(a, b));
    let (cd_even, cd_odd) = (isa.low_words(c, d), isa.high_words(c, d));
    [
        isa.low_lanes(ab_even, cd_even),
        isa.low_lanes(ab_odd, cd_odd),
        isa.high_lanes(ab_even, cd_even),
        isa.high_lanes(ab_odd, cd_odd),
    ]
}

#[inline(always)]
fn butterfly<I: Isa, const FORWARD: bool>(
    isa: I,
    low: I::Vector,
    high: I::Vector,
    w: I::Vector,
) -> (I::Vector, I::Vector) {
    if FORWARD {
        let low = isa.xor(low, mul(isa, high, w));
        (low, isa.xor(low, high))
    } else {
        let high = isa.xor(low, high);
        (isa.xor(low, mul(isa, high, w)), high)
    }
}

/// One layer on a block.
#[inline(always)]
fn layer<I: Isa, const FORWARD: bool>(isa: I, block: &mut [I::Vector], w: I::Vector) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    butterflies::<I, FORWARD>(isa, low, high, w);
}

#[inline(always)]
fn butterflies<I: Isa, const FORWARD: bool>(isa: I, low: &mut [I::Vector], high: &mut [I::Vector], w: I::Vector) {
    for (low, high) in low.iter_mut().zip(high) {
        (*low, *high) = butterfly::<I, FORWARD>(isa, *low, *high, w);
    }
}

/// Evaluates an encoded polynomial in place.
pub(super) fn transform<I: Isa, const FORWARD: bool>(isa: I, spectrum: &mut [I::Vector]) {
    let (layers, cantor) = (spectrum.len().ilog2() as usize, cantor());
    let mut twiddles = Twiddles { cantor, quarters: [[0; 4]; 32] };
    for (j, twiddle) in twiddles.quarters[..layers].iter_mut().enumerate() {
        *twiddle = [0, 1, 2, 3].map(|quarter| cantor.basis[layers + 34 - j] ^ cantor.point(quarter << (layers - j)));
    }
    if !FORWARD {
        recurse::<I, FORWARD>(isa, spectrum, 0, &twiddles);
    }
    let count = spectrum.len() / 256;
    fork::spread(spectrum.as_chunks_mut::<256>().0, count, &|_, blocks| {
        for block in blocks {
            if !FORWARD {
                basis::convert::<I, FORWARD>(isa, block, 256, 1, 8);
            }
            vectorized!(isa, top_layers::<I, FORWARD>(isa, block, cantor));
            if FORWARD {
                basis::convert::<I, FORWARD>(isa, block, 256, 1, 8);
            }
        }
    });
    if FORWARD {
        recurse::<I, FORWARD>(isa, spectrum, 0, &twiddles);
    }
}

/// The two layers across the quarters, which then move into the words of each vector.
#[inline(always)]
fn top_layers<I: Isa, const FORWARD: bool>(isa: I, block: &mut [I::Vector; 256], cantor: &Cantor) {
    let beta = &cantor.basis;
    if !FORWARD {
        transpose_quarters(isa, block);
    }
    if FORWARD {
        layer::<I, FORWARD>(isa, block, isa.splat(beta[33]));
    }
    layer::<I, FORWARD>(isa, &mut block[..128], isa.splat(beta[34]));
    layer::<I, FORWARD>(isa, &mut block[128..], isa.splat(beta[34] ^ beta[1]));
    if FORWARD {
        transpose_quarters(isa, block);
    } else {
        layer::<I, FORWARD>(isa, block, isa.splat(beta[33]));
    }
}

#[inline(always)]
fn transpose_quarters<I: Isa>(isa: I, block: &mut [I::Vector; 256]) {
    for i in 0..64 {
        [block[i], block[64 + i], block[128 + i], block[192 + i]] =
            transpose_words(isa, [block[i], block[64 + i], block[128 + i], block[192 + i]]);
    }
}

struct Twiddles<'a> {
    cantor: &'a Cantor,
    /// For each layer, w at the start of each quarter.
    quarters: [[u64; 4]; 32],
}

impl Twiddles<'_> {
    /// w in layer j for the block that starts at vector `start`.
    #[inline(always)]
    fn at<I: Isa>(&self, isa: I, j: usize, start: usize) -> I::Vector {
        isa.xor(isa.load(&self.quarters[j]), isa.splat(self.cantor.point(start >> j)))
    }
}

/// All layers of the block that starts at vector `start`, depth first.
fn recurse<I: Isa, const FORWARD: bool>(isa: I, block: &mut [I::Vector], start: usize, twiddles: &Twiddles) {
    if let Ok(leaf) = <&mut [_; 1 << LEAF_LAYERS]>::try_from(&mut *block) {
        return vectorized!(isa, {
            macro_rules! layers {
                ($($j:literal)*) => {{ $(leaf_layer::<I, FORWARD, $j>(isa, leaf, start, twiddles);)* }};
            }
            if FORWARD { layers!(7 6 5 4 3 2 1 0) } else { layers!(0 1 2 3 4 5 6 7) }
        });
    }
    let half = block.len() / 2;
    let j = half.ilog2() as usize;
    let (low, high) = block.split_at_mut(half);
    let layer = |low: &mut [I::Vector], high: &mut [I::Vector]| {
        fork::spread((low, high), half, &|_, (low, high)| {
            vectorized!(isa, butterflies::<I, FORWARD>(isa, low, high, twiddles.at(isa, j, start)));
        });
    };
    if FORWARD {
        layer(low, high);
    }
    fork::join(
        size_of_val(low),
        || recurse::<I, FORWARD>(isa, low, start, twiddles),
        || recurse::<I, FORWARD>(isa, high, start + half, twiddles),
    );
    if !FORWARD {
        layer(low, high);
    }
}

#[inline(always)]
fn leaf_layer<I: Isa, const FORWARD: bool, const J: usize>(
    isa: I,
    leaf: &mut [I::Vector; 1 << LEAF_LAYERS],
    start: usize,
    twiddles: &Twiddles,
) {
    let first = twiddles.at(isa, J, start);
    for (i, block) in leaf.chunks_exact_mut(2 << J).enumerate() {
        layer::<I, FORWARD>(isa, block, isa.xor(first, isa.splat(twiddles.cantor.small_point(2 * i))));
    }
}
