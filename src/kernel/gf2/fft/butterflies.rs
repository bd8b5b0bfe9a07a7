//! The layers of the additive FFT. Layer j evaluates f0 + s_j·f1 on the two halves of a block of
//! points, where s_j is w and w + 1: for the block that starts at index i, w = β_(l+32-j) + ω(i/2^j).
//! `FORWARD` false undoes each function.

use super::super::isa::{Isa, WideVector, Width, vectorized};
use super::{
    basis,
    field::{Cantor, cantor, mul},
};
use crate::kernel::fork;
use bytemuck::cast_slice_mut;

/// The recursion ends on blocks of 2^8 quads, which stay in the first-level cache.
const LEAF_LAYERS: usize = 8;

/// Transposes the matrices of words that the quads of four vectors hold.
#[inline(always)]
pub(in super::super) fn transpose_words<I: Width>(isa: I, [a, b, c, d]: [I::Vector; 4]) -> [I::Vector; 4] {
    let (ab_even, ab_odd) = (isa.low_words(a, b), isa.high_words(a, b));
    let (cd_even, cd_odd) = (isa.low_words(c, d), isa.high_words(c, d));
    [
        isa.low_lanes(ab_even, cd_even),
        isa.low_lanes(ab_odd, cd_odd),
        isa.high_lanes(ab_even, cd_even),
        isa.high_lanes(ab_odd, cd_odd),
    ]
}

/// The values of low + high·Y at Y = w and w + 1, where `times_w` multiplies by w in any field of characteristic 2.
#[inline(always)]
pub(in super::super) fn butterfly<I: Width, const FORWARD: bool>(
    isa: I,
    [low, high]: [I::Vector; 2],
    times_w: impl FnOnce(I::Vector) -> I::Vector,
) -> [I::Vector; 2] {
    let factor = if FORWARD { high } else { isa.xor(low, high) };
    let low = isa.xor(low, times_w(factor));
    [low, if FORWARD { isa.xor(low, high) } else { factor }]
}

#[inline(always)]
fn butterfly_at<I: Width, const FORWARD: bool>(isa: I, pair: [I::Vector; 2], w: I::Vector) -> [I::Vector; 2] {
    butterfly::<I, FORWARD>(
        isa,
        pair,
        #[inline(always)]
        |x| mul(isa, x, w),
    )
}

/// One layer on a block.
#[inline(always)]
fn layer<I: Width, const FORWARD: bool>(isa: I, block: &mut [I::Vector], w: I::Vector) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    butterflies::<I, FORWARD>(isa, low, high, w);
}

#[inline(always)]
fn butterflies<I: Width, const FORWARD: bool>(isa: I, low: &mut [I::Vector], high: &mut [I::Vector], w: I::Vector) {
    for (low, high) in low.iter_mut().zip(high) {
        [*low, *high] = butterfly_at::<I, FORWARD>(isa, [*low, *high], w);
    }
}

/// Evaluates an encoded polynomial in place.
pub(super) fn transform<I: Isa, const FORWARD: bool>(isa: I, spectrum: &mut [WideVector<I>]) {
    let (layers, cantor) = ((spectrum.len() * I::Wide::QUADS).ilog2() as usize, cantor());
    let mut twiddles = Twiddles { cantor, quarters: [[0; 4]; 32] };
    for (j, twiddle) in twiddles.quarters[..layers].iter_mut().enumerate() {
        *twiddle = [0, 1, 2, 3].map(|quarter| cantor.basis[layers + 34 - j] ^ cantor.point(quarter << (layers - j)));
    }
    if !FORWARD {
        recurse::<I, FORWARD>(isa, spectrum, 0, &twiddles);
    }
    let count = spectrum.len() * I::Wide::QUADS / 256;
    fork::spread(&mut *spectrum, count, &|_, blocks| {
        for block in blocks.chunks_exact_mut(256 / I::Wide::QUADS) {
            if !FORWARD {
                basis::convert::<I, FORWARD>(isa, cast_slice_mut(block), 256, 1, 8);
            }
            vectorized!(isa, top_layers::<_, FORWARD>(isa.wide(), block, cantor));
            if FORWARD {
                basis::convert::<I, FORWARD>(isa, cast_slice_mut(block), 256, 1, 8);
            }
        }
    });
    if FORWARD {
        recurse::<I, FORWARD>(isa, spectrum, 0, &twiddles);
    }
}

/// The two layers across the quarters, which then move into the words of each quad. A block is 256 quads.
#[inline(always)]
fn top_layers<I: Width, const FORWARD: bool>(isa: I, block: &mut [I::Vector], cantor: &Cantor) {
    let (beta, block, half) = (&cantor.basis, &mut block[..256 / I::QUADS], 128 / I::QUADS);
    if !FORWARD {
        transpose_quarters(isa, block);
    }
    if FORWARD {
        layer::<I, FORWARD>(isa, block, isa.splat(beta[33]));
    }
    layer::<I, FORWARD>(isa, &mut block[..half], isa.splat(beta[34]));
    layer::<I, FORWARD>(isa, &mut block[half..], isa.splat(beta[34] ^ beta[1]));
    if FORWARD {
        transpose_quarters(isa, block);
    } else {
        layer::<I, FORWARD>(isa, block, isa.splat(beta[33]));
    }
}

#[inline(always)]
fn transpose_quarters<I: Width>(isa: I, block: &mut [I::Vector]) {
    let n = 64 / I::QUADS;
    for i in 0..n {
        [block[i], block[n + i], block[2 * n + i], block[3 * n + i]] =
            transpose_words(isa, [block[i], block[n + i], block[2 * n + i], block[3 * n + i]]);
    }
}

struct Twiddles<'a> {
    cantor: &'a Cantor,
    /// For each layer, w at the start of each quarter.
    quarters: [[u64; 4]; 32],
}

impl Twiddles<'_> {
    /// w in layer j for the block that starts at quad `start`.
    #[inline(always)]
    fn at<I: Width>(&self, isa: I, j: usize, start: usize) -> I::Vector {
        isa.xor(isa.repeat(self.quarters[j]), isa.splat(self.cantor.point(start >> j)))
    }
}

/// All layers of the block that starts at quad `start`, depth first.
fn recurse<I: Isa, const FORWARD: bool>(isa: I, block: &mut [WideVector<I>], start: usize, twiddles: &Twiddles) {
    let (wide, quads) = (isa.wide(), block.len() * I::Wide::QUADS);
    if quads == 1 << LEAF_LAYERS {
        return vectorized!(isa, {
            macro_rules! layers {
                ($($j:literal)*) => {{ $(leaf_layer::<_, FORWARD, $j>(wide, block, start, twiddles);)* }};
            }
            if FORWARD { layers!(7 6 5 4 3 2 1 0) } else { layers!(0 1 2 3 4 5 6 7) }
        });
    }
    let (half, j) = (block.len() / 2, quads.ilog2() as usize - 1);
    let (low, high) = block.split_at_mut(half);
    let layer = |low: &mut [WideVector<I>], high: &mut [WideVector<I>]| {
        fork::spread((low, high), half, &|_, (low, high)| {
            vectorized!(isa, butterflies::<_, FORWARD>(wide, low, high, twiddles.at(wide, j, start)));
        });
    };
    if FORWARD {
        layer(low, high);
    }
    fork::join(
        size_of_val(low),
        || recurse::<I, FORWARD>(isa, low, start, twiddles),
        || recurse::<I, FORWARD>(isa, high, start + quads / 2, twiddles),
    );
    if !FORWARD {
        layer(low, high);
    }
}

#[inline(always)]
fn leaf_layer<I: Width, const FORWARD: bool, const J: usize>(
    isa: I,
    leaf: &mut [I::Vector],
    start: usize,
    twiddles: &Twiddles,
) {
    let (first, leaf) = (twiddles.at(isa, J, start), &mut leaf[..(1 << LEAF_LAYERS) / I::QUADS]);
    if J == 0 && I::QUADS > 1 {
        // Two blocks at a time. The order of a spectrum is free, so the quads stay regrouped until the way back.
        let first = isa.xor(first, isa.low_quads(isa.zero(), isa.splat(twiddles.cantor.basis[1])));
        for (i, pair) in leaf.as_chunks_mut().0.iter_mut().enumerate() {
            let w = isa.xor(first, isa.splat(twiddles.cantor.small_point(4 * i)));
            let [a, b] = if FORWARD { *pair } else { butterfly_at::<I, false>(isa, *pair, w) };
            let regrouped = [isa.low_quads(a, b), isa.high_quads(a, b)];
            *pair = if FORWARD { butterfly_at::<I, true>(isa, regrouped, w) } else { regrouped };
        }
        return;
    }
    for (i, block) in leaf.chunks_exact_mut((2 << J) / I::QUADS).enumerate() {
        layer::<I, FORWARD>(isa, block, isa.xor(first, isa.splat(twiddles.cantor.small_point(2 * i))));
    }
}
