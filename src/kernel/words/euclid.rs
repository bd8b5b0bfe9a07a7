//! Euclid's algorithm for odd p. It cancels two terms in each pass, and scales a short row rather than
//! invert its leading coefficient.

use crate::euclid::Matrix;
use crate::kernel::montgomery::{Montgomery, with_montgomery};
use crate::kernel::{Scratch, copy_padded, gcd::Remainder, trimmed};
use crate::thresholds::words::{WORDS_SCALED_DIVISOR_LEN, WORDS_SCALED_QUOTIENT_LEN};
use faast_sys::Nmod;

/// A remainder and its cofactors, each in a segment between two zeros.
#[derive(Clone, Copy)]
struct Row {
    len: usize,
    /// A bound on the coefficients of both cofactors; 0 if they are not wanted.
    cofactor_len: usize,
    /// What is stored is the true row times this.
    scale: u64,
}

/// Two consecutive remainders.
pub(in crate::kernel) struct Euclid {
    nmod: Nmod,
    storage: Scratch,
    segment: usize,
    rows: [Row; 2],
    /// Whether the first row lies in the second half of the storage.
    swapped: bool,
    /// The resultant of the inputs over that of the remainders, as a fraction.
    factor: [u64; 2],
}

impl Euclid {
    /// The first remainders of which the second has at most `bound` coefficients.
    fn run(nmod: Nmod, pair: [&[u64]; 2], bound: usize, with_cofactors: bool) -> Self {
        let pair = pair.map(trimmed);
        let (segment, cofactor_len) = (pair[0].len().max(pair[1].len()) + 2, usize::from(with_cofactors));
        let mut storage = Scratch::zeroed(2 * (1 + 2 * cofactor_len) * segment);
        for (i, row) in storage.chunks_mut((1 + 2 * cofactor_len) * segment).enumerate() {
            row[1..][..pair[i].len()].copy_from_slice(pair[i]);
            if with_cofactors {
                row[(i + 1) * segment + 1] = 1;
            }
        }
        let rows = pair.map(|f| Row { len: f.len(), cofactor_len, scale: 1 });
        let mut euclid = Self { nmod, storage, segment, rows, swapped: false, factor: [1; 2] };
        with_montgomery!(nmod, m => while euclid.rows[1].len > bound {
            euclid.divide(m);
        });
        euclid
    }

    /// (a, b) becomes (b, a mod b).
    #[inline(always)]
    fn divide(&mut self, m: impl Montgomery) {
        let (nmod, segment, [mut row, other], half) = (self.nmod, self.segment, self.rows, self.storage.len() / 2);
        let (a, b) = self.storage.split_at_mut(half);
        let (a, b) = if self.swapped { (b, &*a) } else { (a, &*b) };
        let (len, lead, next) = (row.len, b[other.len], b[other.len - 1]);
        // A long quotient or divisor pays for an inverse, which spares the scaling.
        let is_scaled = len <= other.len + WORDS_SCALED_QUOTIENT_LEN && other.len <= WORDS_SCALED_DIVISOR_LEN;
        let [scale, weight, next] = if is_scaled {
            [m.mul(lead, lead), lead, next]
        } else {
            let weight = nmod.mul(nmod.inv(lead), nmod.mul(m.radix(), m.radix()));
            [m.radix(), weight, m.mul(m.mul(next, weight), weight)]
        };
        while let Some(shift) = row.len.checked_sub(other.len) {
            // scale·a gains (high·X + low)·X^(shift-1)·b.
            let high = m.mul(nmod.neg(a[row.len]), weight);
            let low = if shift > 0 { m.sum([weight, next], [nmod.neg(a[row.len - 1]), a[row.len]]) } else { 0 };
            let (first, reach) =
                (shift.saturating_sub(1), if other.cofactor_len > 0 { other.cofactor_len + shift } else { 0 });
            row.cofactor_len = row.cofactor_len.max(reach);
            let cofactor_end = if is_scaled { row.cofactor_len } else { reach };
            for (i, (a, b)) in a.chunks_mut(segment).zip(b.chunks(segment)).enumerate() {
                let end = if i == 0 { row.len } else { cofactor_end };
                let (below, above) = a[1..=end].split_at_mut(first);
                if is_scaled {
                    m.combine(above, &b[first + 1 - shift..], [scale, high, low]);
                    below.iter_mut().for_each(|c| *c = m.mul(*c, scale));
                } else {
                    m.add_combination(above, &b[first + 1 - shift..], [high, low]);
                }
            }
            (row.len, row.scale) = (trimmed(&a[1..row.len]).len(), m.mul(row.scale, scale));
        }
        // For r = a mod b, Res(a, b) = (-1)^(deg a·deg b)·lead(b)^(deg a - deg r)·Res(b, r).
        for _ in row.len..len {
            self.factor = [m.mul(self.factor[0], lead), m.mul(self.factor[1], other.scale)];
        }
        if (len | other.len) % 2 == 0 {
            self.factor[0] = nmod.neg(self.factor[0]);
        }
        (self.rows, self.swapped) = ([other, row], !self.swapped);
    }

    /// What is stored of a remainder, for i = 0, or of one of its cofactors.
    fn entry(&self, row: usize, i: usize) -> &[u64] {
        let start = (row ^ usize::from(self.swapped)) * self.storage.len() / 2 + i * self.segment + 1;
        &self.storage[start..][..if i == 0 { self.rows[row].len } else { self.rows[row].cofactor_len }]
    }

    /// The monic greatest common divisor.
    pub fn gcd(nmod: Nmod, a: &[u64], b: &[u64]) -> Vec<u64> {
        let euclid = Self::run(nmod, [a, b], 1, false);
        let mut gcd = if euclid.rows[1].len == 1 { return vec![1] } else { euclid.entry(0, 0).to_vec() };
        let inverse = nmod.inv(gcd.last().copied().unwrap_or(0));
        nmod.scale(&mut gcd, inverse);
        gcd
    }

    /// The same, and its two cofactors.
    pub(super) fn xgcd(nmod: Nmod, a: &[u64], b: &[u64]) -> [Vec<u64>; 3] {
        let euclid = Self::run(nmod, [a, b], 1, true);
        let row = euclid.rows[1].len;
        let inverse = nmod.inv(euclid.entry(row, 0).last().copied().unwrap_or(0));
        [0, 1, 2].map(|i| euclid.entry(row, i).iter().map(|&c| nmod.mul(c, inverse)).collect())
    }

    /// Writes 1/a modulo a longer polynomial, and tells whether they are coprime.
    pub(super) fn inverse_mod(nmod: Nmod, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        let euclid = Self::run(nmod, [modulus, a], 1, true);
        let &[constant] = euclid.entry(1, 0) else { return false };
        copy_padded(out, euclid.entry(1, 2));
        nmod.scale(out, nmod.inv(constant));
        true
    }

    pub fn resultant(nmod: Nmod, a: &[u64], b: &[u64]) -> u64 {
        let euclid = Self::run(nmod, [a, b], 1, false);
        let (Some(degree), &[constant]) = (euclid.rows[0].len.checked_sub(1), euclid.entry(1, 0)) else { return 0 };
        let times_power = |factor: u64, c: u64| (0..degree).fold(factor, |product, _| nmod.mul(product, c));
        nmod.mul(times_power(euclid.factor[0], constant), nmod.inv(times_power(euclid.factor[1], euclid.rows[1].scale)))
    }

    /// The base case of the half-GCD.
    pub(super) fn reduce<'a>(pair: &mut [Remainder<'a>; 2], bound: usize, matrix: Option<&mut Matrix<Remainder<'a>>>) {
        let (kernel, nmod) = (pair[0].kernel, pair[0].kernel.nmod());
        let euclid = Self::run(nmod, [&pair[0].words, &pair[1].words], bound, matrix.is_some());
        let inverse = nmod.inv(nmod.mul(euclid.rows[0].scale, euclid.rows[1].scale));
        let entry = |row: usize, i: usize| {
            let mut entry = Remainder::new(kernel, euclid.entry(row, i));
            kernel.scale(&mut entry.words, nmod.mul(inverse, euclid.rows[1 - row].scale));
            entry
        };
        *pair = [entry(0, 0), entry(1, 0)];
        if let Some(matrix) = matrix {
            *matrix = [[entry(0, 1), entry(0, 2)], [entry(1, 1), entry(1, 2)]];
        }
    }
}
