//! The transform and its inverse, depth first. The data are the real parts of N numbers, and then their imaginary parts.
//! The values come in an order that only the inverse needs to know.

use super::roots::{Roots, descendant};
use crate::kernel::simd::Vectors;
use bytemuck::{cast_slice, cast_slice_mut};

/// A vector of real parts, and one of imaginary parts.
pub(super) type Complex<S> = [<S as Vectors>::Vector; 2];

/// Arithmetic on those.
#[derive(Clone, Copy)]
pub(super) struct Numbers<S>(pub S);

impl<S: Vectors> Numbers<S> {
    #[inline(always)]
    fn real(self, x: f64) -> S::Vector {
        self.0.splat_word(x.to_bits())
    }

    #[inline(always)]
    fn neg(self, x: S::Vector) -> S::Vector {
        self.0.xor(x, self.real(-0.0))
    }

    #[inline(always)]
    fn add(self, a: Complex<S>, b: Complex<S>) -> Complex<S> {
        [self.0.add_doubles(a[0], b[0]), self.0.add_doubles(a[1], b[1])]
    }

    #[inline(always)]
    fn sub(self, a: Complex<S>, b: Complex<S>) -> Complex<S> {
        [self.0.sub_doubles(a[0], b[0]), self.0.sub_doubles(a[1], b[1])]
    }

    /// a·i^power.
    #[inline(always)]
    fn turned(self, [re, im]: Complex<S>, power: usize) -> Complex<S> {
        match power % 4 {
            0 => [re, im],
            1 => [self.neg(im), re],
            2 => [self.neg(re), self.neg(im)],
            _ => [im, self.neg(re)],
        }
    }

    /// a·c, for a real c.
    #[inline(always)]
    fn scaled(self, a: Complex<S>, c: S::Vector) -> Complex<S> {
        [self.0.mul_doubles(a[0], c), self.0.mul_doubles(a[1], c)]
    }

    /// sum + a·c, for a real c.
    #[inline(always)]
    fn add_scaled(self, sum: Complex<S>, a: Complex<S>, c: S::Vector) -> Complex<S> {
        [self.0.mul_add_doubles(a[0], c, sum[0]), self.0.mul_add_doubles(a[1], c, sum[1])]
    }

    /// sum + a·b.
    #[inline(always)]
    pub fn add_product(self, sum: Complex<S>, a: Complex<S>, b: Complex<S>) -> Complex<S> {
        self.add_scaled(self.add_scaled(sum, a, b[0]), self.turned(a, 1), b[1])
    }

    /// (a + w·b, a - w·b); or back, times 2.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(self, a: Complex<S>, b: Complex<S>, w: Complex<S>) -> [Complex<S>; 2] {
        if FORWARD {
            let sum = self.add_product(a, b, w);
            [sum, self.add_scaled(self.turned(sum, 2), a, self.real(2.0))]
        } else {
            let difference = self.sub(a, b);
            [self.add(a, b), self.add_scaled(self.scaled(difference, w[0]), self.turned(difference, 3), w[1])]
        }
    }

    /// The layers that split a node into K = 2, 4 or 8, with the twiddles that [`descendant`] lists.
    #[inline(always)]
    fn layers<const FORWARD: bool, const K: usize>(self, x: &mut [Complex<S>; K], twiddles: &[Complex<S>; 4]) {
        // Unrolled by hand, so that the indices are constants.
        macro_rules! rounds {
            ($($run:literal: $($i:literal)*;)*) => {{$($(
                if const { $i + $run < K } {
                    let node = (K + $i) / (2 * $run);
                    let w = self.turned(twiddles[node / 2 % 4], usize::from(node > 1 && node % 2 == 1));
                    [x[$i % K], x[($i + $run) % K]] = self.butterfly::<FORWARD>(x[$i % K], x[($i + $run) % K], w);
                }
            )*)*}};
        }
        if FORWARD {
            rounds!(4: 0 1 2 3; 2: 0 1 4 5; 1: 0 2 4 6;)
        } else {
            rounds!(1: 0 2 4 6; 2: 0 1 4 5; 4: 0 1 2 3;)
        }
    }

    /// The values of Σ x_t·Y^t at the M-th roots of unity, for M = 3 or 5. Conjugate roots share their products.
    #[inline(always)]
    fn values<const M: usize>(self, x: &[Complex<S>; M], roots: &[[f64; 2]; M]) -> [Complex<S>; M] {
        let mut values = [x[0]; M];
        for j in 1..M / 2 + 1 {
            values[0] = self.add(values[0], self.add(x[j], x[M - j]));
            let (mut even, mut odd) = (x[0], [self.0.zero(); 2]);
            for t in 1..M / 2 + 1 {
                even = self.add_scaled(even, self.add(x[t], x[M - t]), self.real(roots[j * t % M][0]));
                odd = self.add_scaled(odd, self.sub(x[t], x[M - t]), self.real(roots[j * t % M][1]));
            }
            (values[j], values[M - j]) = (self.add(even, self.turned(odd, 1)), self.sub(even, self.turned(odd, 1)));
        }
        values
    }

    /// Changes each column of the K rows of a block.
    #[inline(always)]
    fn columns<const K: usize>(self, [re, im]: [&mut [S::Vector]; 2], change: impl Fn(&mut [Complex<S>; K])) {
        let width = re.len() / K;
        let (re, im) = (rows::<_, K>(re, width), rows::<_, K>(im, width));
        for i in 0..width {
            let mut x = [[self.0.zero(); 2]; K];
            for k in 0..K {
                x[k] = [re[k][i], im[k][i]];
            }
            change(&mut x);
            for k in 0..K {
                [re[k][i], im[k][i]] = x[k];
            }
        }
    }

    /// From X^N - i to its M factors, whose constants are i^M times the M-th roots of unity; or back, times M.
    #[inline(always)]
    fn odd_layer<const FORWARD: bool, const M: usize>(self, block: [&mut [S::Vector]; 2], roots: &Roots) {
        let roots = *roots.of_odd.first_chunk().expect("M is the odd factor");
        self.columns::<M>(
            block,
            #[inline(always)]
            |x| {
                if FORWARD {
                    for (t, x) in x.iter_mut().enumerate() {
                        *x = self.turned(*x, M * t);
                    }
                    *x = self.values(x, &roots);
                } else {
                    let values = self.values(x, &roots);
                    for t in 0..M {
                        x[t] = self.turned(values[(M - t) % M], 3 * M * t);
                    }
                }
            },
        );
    }

    /// The twiddles that split a node into K, in every lane.
    #[inline(always)]
    fn twiddles<const K: usize>(self, roots: &Roots, node: usize) -> [Complex<S>; 4] {
        let mut twiddles = [[self.0.zero(); 2]; 4];
        for (index, twiddle) in twiddles[..K / 2].iter_mut().enumerate() {
            let [re, im] = roots.of_nodes[descendant(node, index)];
            *twiddle = [self.real(re), self.real(im)];
        }
        twiddles
    }

    #[inline(always)]
    fn split<const FORWARD: bool, const K: usize>(self, block: [&mut [S::Vector]; 2], roots: &Roots, node: usize) {
        let twiddles = self.twiddles::<K>(roots, node);
        self.columns(
            block,
            #[inline(always)]
            |x| self.layers::<FORWARD, K>(x, &twiddles),
        );
    }

    /// All the layers of a leaf of L vectors. Those within a vector follow a transposition.
    #[inline(always)]
    fn leaf<const FORWARD: bool, const L: usize>(self, block: [&mut [S::Vector]; 2], roots: &Roots, node: usize) {
        let stored: &[Complex<S>] = cast_slice(&roots.of_leaves[node * L * L - roots.of_leaves.len()..][..L * L]);
        let (across, within) =
            (self.twiddles::<L>(roots, node), [stored[0], stored[1], stored[4 % L / 2], stored[L / 2 - 1]]);
        self.columns::<L>(
            block,
            #[inline(always)]
            |x| {
                self.layers::<FORWARD, L>(x, if FORWARD { &across } else { &within });
                let [mut re, mut im] = [[self.0.zero(); L]; 2];
                for k in 0..L {
                    [re[k], im[k]] = x[k];
                }
                let (re, im) = (self.0.transpose_words(re), self.0.transpose_words(im));
                for k in 0..L {
                    x[k] = [re[k], im[k]];
                }
                self.layers::<FORWARD, L>(x, if FORWARD { &within } else { &across });
            },
        );
    }

    /// The values of a polynomial at the roots of X^N - i; or back, times N.
    #[inline(always)]
    pub fn transform<const FORWARD: bool>(self, data: &mut [u64], roots: &Roots) {
        let (re, im) = data.split_at_mut(data.len() / 2);
        let (re, im): (&mut [S::Vector], &mut [S::Vector]) = (cast_slice_mut(re), cast_slice_mut(im));
        let leaves = re.len() / S::WORDS;
        let height = leaves.trailing_zeros();
        for stage in 0..2 {
            if (stage == 0) == FORWARD {
                match roots.odd {
                    3 => self.odd_layer::<FORWARD, 3>([re, im], roots),
                    5 => self.odd_layer::<FORWARD, 5>([re, im], roots),
                    _ => {}
                }
                continue;
            }
            for i in 0..leaves {
                // The nodes that start at this leaf, two layers at a time; an odd height leaves one layer at the top.
                let leaf = if FORWARD { i } else { leaves - 1 - i };
                let passes =
                    if leaf.trailing_zeros() < height { leaf.trailing_zeros() / 2 } else { height.div_ceil(2) };
                for pass in 0..passes + 1 {
                    let level = height.min(2 * if FORWARD { passes - pass } else { pass });
                    let (node, first, len) = ((leaves + leaf) >> level, leaf * S::WORDS, S::WORDS << level);
                    let (re, im) = (&mut re[first..], &mut im[first..]);
                    match level {
                        0 if const { S::WORDS == 4 } => {
                            self.leaf::<FORWARD, 4>([&mut re[..4], &mut im[..4]], roots, node)
                        }
                        0 => self.leaf::<FORWARD, 8>([&mut re[..8], &mut im[..8]], roots, node),
                        _ if level % 2 == 1 => self.split::<FORWARD, 2>([&mut re[..len], &mut im[..len]], roots, node),
                        _ => self.split::<FORWARD, 4>([&mut re[..len], &mut im[..len]], roots, node),
                    }
                }
            }
        }
    }
}

/// K rows that the compiler knows to have this width.
#[inline(always)]
fn rows<T, const K: usize>(mut data: &mut [T], width: usize) -> [&mut [T]; K] {
    std::array::from_fn(|_| {
        let row;
        (row, data) = std::mem::take(&mut data).split_at_mut(width);
        row
    })
}
