//! Chooses between Karatsuba and the FFT, and keeps the cost smooth between powers of two.

use super::{
    basecase,
    bits::xor,
    fft::{Fft, words_for},
    isa::{Isa, vectorized},
    karatsuba,
};
use crate::kernel::{Scratch, Shape, Transform, copy_padded, mul_by_transform, slices::reaching, tail};
use crate::thresholds::{
    GF2_FFT_MIN_FACTOR, GF2_PEEL_MIN_FACTOR, GF2_PEEL_WORDS, GF2_THIN_WORDS, GF2_WRAPPED_PRODUCT_TRANSFORMS,
    gf2_karatsuba_cost, gf2_transform_cost,
};

enum Plan {
    Karatsuba,
    /// One transform of this many words. If the product is longer, its top comes from a
    /// short product of the factors' tops: that is the truncation.
    Transform(usize),
    /// The longer factor is cut into blocks for transforms of this many words.
    Blocks(usize),
    /// The factors are cut at this power of two, and their few further words go row by row.
    Peel(usize),
}

/// The cost of a transform, in the units of Karatsuba's on the same instruction set.
fn transform_cost<I: Isa>(words: usize) -> f64 {
    I::TUNING.transform_weight * gf2_transform_cost(words)
}

/// The cheapest plan and its cost, for `long >= short` words.
fn plan<I: Isa>(long: usize, short: usize) -> (Plan, f64) {
    let mut best = (Plan::Karatsuba, gf2_karatsuba_cost(long, short));
    let mut consider = |plan: Plan, cost: f64| {
        if cost < best.1 {
            best = (plan, cost);
        }
    };
    let cut = 1 << short.ilog2();
    if long > cut && long - cut <= cut / 8 {
        let strips = gf2_karatsuba_cost(short, long - cut) + gf2_karatsuba_cost(cut, short - cut);
        consider(Plan::Peel(cut), plan::<I>(cut, cut).1 + strips);
    }
    if short < GF2_FFT_MIN_FACTOR {
        return best;
    }
    let whole = words_for(long + short);
    consider(Plan::Transform(whole), 3.0 * transform_cost::<I>(whole));
    let mut words = words_for(short + 1);
    while words < whole {
        let blocks = long.div_ceil(words - short) as f64;
        consider(Plan::Blocks(words), (1.0 + 2.0 * blocks) * transform_cost::<I>(words));
        if words >= long && long + short - words < short {
            let excess = long + short - words;
            consider(
                Plan::Transform(words),
                GF2_WRAPPED_PRODUCT_TRANSFORMS * transform_cost::<I>(words) + plan::<I>(excess, excess).1,
            );
        }
        words *= 2;
    }
    best
}

/// A transform for fixed factors, if it beats products one by one.
pub(super) fn transform<I: Isa>(isa: I, shape: Shape) -> Option<Box<dyn Transform>> {
    let Shape { rows, columns, fixed_words, input_words, wanted_words } = shape;
    let (long, short) = (fixed_words.max(input_words), fixed_words.min(input_words));
    if short < GF2_FFT_MIN_FACTOR {
        return None;
    }
    let words = words_for(wanted_words.max(long));
    let overflow = (long + short).saturating_sub(words) as f64 / words as f64;
    let cost = ((rows + columns) as f64 + 0.4 * overflow) * transform_cost::<I>(words);
    (cost < (rows * columns) as f64 * plan::<I>(long, short).1).then(|| Box::new(Fft::new(isa, words)) as _)
}

/// The words of a·b from `start` up.
pub(super) fn mul_range<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let Some(([a, b], start)) = reaching(a, b, start, out.len()) else { return out.fill(0) };
    let len = a.len() + b.len();
    if start == 0 && out.len() >= len {
        let (product, rest) = out.split_at_mut(len);
        mul(isa, product, a, b);
        if !rest.is_empty() {
            rest.fill(0);
        }
    } else {
        let mut product = Scratch::dirty(len);
        mul(isa, &mut product, a, b);
        copy_padded(out, tail(&product, start));
    }
}

/// a·b into len(a) + len(b) words; neither factor is empty.
fn mul<I: Isa>(isa: I, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if std::ptr::eq(a, b) {
        return basecase::square(isa, out, a);
    }
    let cut = 1 << b.len().ilog2();
    let plan = if cut >= GF2_PEEL_MIN_FACTOR && (1..=GF2_PEEL_WORDS).contains(&(a.len() - cut)) {
        Plan::Peel(cut)
    } else if b.len() < GF2_FFT_MIN_FACTOR {
        Plan::Karatsuba
    } else {
        plan::<I>(a.len(), b.len()).0
    };
    match plan {
        Plan::Karatsuba => karatsuba::mul(isa, out, a, b),
        Plan::Transform(words) => {
            let (low, high) = out.split_at_mut(words.min(out.len()));
            mul_range(isa, high, a, b, words);
            mul_by_transform(&Fft::new(isa, words), low, a, b, 0, high);
        }
        Plan::Peel(cut) => {
            let (square, rest) = out.split_at_mut(2 * cut);
            mul(isa, square, &a[..cut], &b[..cut]);
            rest.fill(0);
            for (long, short) in [(b, &a[cut..]), (&a[..cut], &b[cut..])] {
                if short.len() <= GF2_THIN_WORDS {
                    karatsuba::add_rows(isa, &mut out[cut..], long, short);
                } else {
                    let mut strip = Scratch::dirty(long.len() + short.len());
                    mul(isa, &mut strip, long, short);
                    vectorized!(isa, xor(&mut out[cut..], &strip));
                }
            }
        }
        Plan::Blocks(words) => {
            let fft = Fft::new(isa, words);
            let [mut fixed, mut block, mut product] = [(); 3].map(|()| Scratch::dirty(words));
            fft.forward(&mut fixed, b);
            out.fill(0);
            for (i, part) in a.chunks(words - b.len()).enumerate() {
                fft.forward(&mut product, part);
                fft.mul(&mut product, Some(&fixed));
                fft.backward(&mut block, &mut product, 0, &[]);
                xor(&mut out[i * (words - b.len())..], &block);
            }
        }
    }
}

/// Fills `out` with 1/a, for a(0) = 1, by Newton's iteration, which in characteristic 2 is g → a·g².
pub(super) fn inverse_series<I: Isa>(isa: I, out: &mut [u64], a: &[u64]) {
    if let [only] = out {
        return vectorized!(isa, {
            let (a, mut inverse) = (isa.splat(a[0]), isa.splat(1));
            for _ in 0..6 {
                inverse = isa.clmul_low(a, isa.clmul_low(inverse, inverse));
            }
            *only = isa.words(inverse)[0];
        });
    }
    if !out.is_empty() {
        let half = out.len().div_ceil(2);
        let mut square = Scratch::dirty(2 * half);
        inverse_series(isa, &mut out[..half], a);
        basecase::square(isa, &mut square, &out[..half]);
        mul_range(isa, out, a, &square, 0);
    }
}
