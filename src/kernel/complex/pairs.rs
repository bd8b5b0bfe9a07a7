//! Two residues of a tiny p in one double, as c_0 + c_1·M, which halves the transform. With B a bound on the sums of products
//! and M = 2B + 1, a product is s_0 + s_1·M + s_2·M², where s_0 and s_2 are at most B/2 and s_2 belongs to the next double.

use crate::kernel::floats::{FloatModulus, TWO_TO_52, centred, nearest};

#[derive(Clone, Copy)]
pub(super) struct Pairs {
    p: i32,
    /// M.
    radix: i32,
}

impl Pairs {
    /// The pairs for sums of an even `len` of products, if `terms` products of pairs stay below 2^52.
    pub fn new(p: u64, len: usize, terms: f64) -> Option<Self> {
        let half = (p / 2) as f64;
        let radix = 2.0 * len as f64 * half * half + 1.0;
        (terms * (half * (radix + 1.0)).powi(2) < TWO_TO_52).then_some(Self { p: p as i32, radix: radix as i32 })
    }

    /// Writes the double of each short.
    #[inline(always)]
    pub fn split(self, doubles: &mut [f64], a: &[u16]) {
        for (double, &pair) in doubles.iter_mut().zip(a) {
            *double = (centred((pair & 0xff).into(), self.p) + centred((pair >> 8).into(), self.p) * self.radix).into();
        }
    }

    /// Writes the residues of the products from `start` up, which are nearest to `scale` times the `sums`.
    /// The last one carries into the first, with its sign changed.
    #[inline(always)]
    pub fn join(self, out: &mut [u16], sums: &[f64], start: usize, scale: f64) {
        debug_assert!(sums.iter().all(|&x| (x * scale - nearest(x, scale)).abs() < 0.25));
        let [p, radix, square] =
            [self.p.into(), self.radix.into(), f64::from(self.radix).powi(2)].map(FloatModulus::new);
        let residues = std::convert::identity(
            #[inline(always)]
            |before: f64, x: f64| {
                let (odd, even) = radix.divide(square.centre(nearest(x, scale)));
                (p.residue(even + nearest(before, scale * square.1)) | p.residue(odd) << 8) as u16
            },
        );
        out[0] = residues(if start == 0 { -sums[sums.len() - 1] } else { sums[start - 1] }, sums[start]);
        for ((out, &before), &x) in out[1..].iter_mut().zip(&sums[start..]).zip(&sums[start + 1..]) {
            *out = residues(before, x);
        }
    }
}
