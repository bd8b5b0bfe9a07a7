//! The roots of unity of a transform modulo X^N - i, for N = m·2^e with m = 1, 3 or 5.
//!
//! The factors of the modulus form a forest. Nodes m to 2m - 1 are its m factors of degree 2^e, and node h, which is
//! X^n - w², has the children 2h and 2h + 1, which are X^(n/2) - w and X^(n/2) + w. That w is the *twiddle* of h.

use crate::kernel::Scratch;
use crate::tables::table;
use crate::thresholds::words::COMPLEX_LONGEST;
use std::f64::consts::FRAC_PI_2;
use std::sync::OnceLock;

pub(super) struct Roots {
    /// m.
    pub odd: usize,
    /// exp(2πi·j/m) for j < m.
    pub of_odd: Vec<[f64; 2]>,
    /// The twiddle of each node of several vectors.
    pub of_nodes: Vec<[f64; 2]>,
    /// A *leaf* is a node of as many vectors as those have lanes. For each, the twiddles that [`descendant`] lists below
    /// its vectors, which lie in the lanes: the real parts, then the imaginary ones.
    pub of_leaves: Scratch,
}

/// The nodes from h down whose twiddles are stored: h, 2h, 4h and 4h + 2. That of an odd node is i times the one before.
#[inline(always)]
pub(super) const fn descendant(h: usize, index: usize) -> usize {
    [h, 2 * h, 4 * h, 4 * h + 2][index]
}

/// exp(iπ/2·angle/quarter). The sine and cosine are only taken up to π/4, so the error is below 3.5·2^-53.
fn unit(angle: usize, quarter: usize) -> [f64; 2] {
    let rest = angle % quarter;
    let (sin, cos) = (rest.min(quarter - rest) as f64 / quarter as f64 * FRAC_PI_2).sin_cos();
    let [re, im] = if 2 * rest <= quarter { [cos, sin] } else { [sin, cos] };
    [[re, im], [-im, re], [-re, -im], [im, -re]][angle / quarter % 4]
}

impl Roots {
    /// Those for N points and vectors of 4 or 8 lanes, which the process keeps.
    pub fn get(points: usize, lanes: usize) -> &'static Self {
        const DEPTHS: usize = COMPLEX_LONGEST.ilog2() as usize + 1;
        static TABLES: [OnceLock<Roots>; 6 * DEPTHS] = [const { OnceLock::new() }; 6 * DEPTHS];
        let depth = points.trailing_zeros() as usize;
        table(&TABLES[6 * depth + (points >> depth) - lanes / 8], || Self::new(points, points >> depth, lanes))
    }

    fn new(points: usize, odd: usize, lanes: usize) -> Self {
        // In units of 2π/4N. One m-th root of i is i or -i, which is i^m.
        let mut angles = vec![0; points];
        for h in odd..points {
            let of_square = match h {
                _ if h < 2 * odd => odd * points + 4 * points / odd * (h - odd),
                _ => angles[h / 2] + h % 2 * 2 * points,
            };
            angles[h] = of_square / 2;
        }
        let (twiddle, leaves) = (|h: usize| unit(angles[h], points), points / (lanes * lanes));
        let mut of_leaves = Scratch::lasting(points);
        for (i, parts) in of_leaves.chunks_mut(2 * lanes).enumerate() {
            let first = (leaves + i / (lanes / 2)) * lanes;
            for lane in 0..lanes {
                [parts[lane], parts[lanes + lane]] =
                    twiddle(descendant(first + lane, i % (lanes / 2))).map(f64::to_bits);
            }
        }
        let of_odd = (0..odd).map(|j| unit(4 * j, odd)).collect();
        Self { odd, of_odd, of_nodes: (0..points / lanes).map(twiddle).collect(), of_leaves }
    }
}
