//! Euclid's algorithm on bytes, for the base case of the half-GCD. It cancels two terms in each pass.

use super::lanes::{Lanes, with_lanes};
use super::{Bytes, bytes_mut};
use crate::euclid::{Euclidean, Matrix};
use crate::kernel::simd::{LINE, Simd};
use crate::kernel::{Scratch, gcd::Remainder};

/// 1/a modulo each p below 128 at index (p/2, a).
static INVERSES: [[u8; 128]; 64] = {
    let (mut inverses, mut at) = ([[1; 128]; 64], 0);
    while at < 64 * 128 {
        let (p, a) = (at / 128 * 2 + 1, at % 128);
        if 1 < a && a < p {
            inverses[p / 2][a] = ((p - p / a) * inverses[p / 2][p % a] as usize % p) as u8;
        }
        at += 1;
    }
    inverses
};

/// 1/a for a residue.
#[inline(always)]
pub(super) fn inverse(p: u32, a: u8) -> u32 {
    INVERSES[p as usize / 2][usize::from(a)].into()
}

pub(super) fn base_case<'a>(
    kernel: &Bytes,
    pair: &mut [Remainder<'a>; 2],
    bound: usize,
    matrix: Option<&mut Matrix<Remainder<'a>>>,
) {
    let (backend, lens) = (pair[0].kernel, pair.each_ref().map(Remainder::len));
    // A row is a remainder and its two cofactors, each after a line of zeros.
    let words = 4 * (lens[0].max(lens[1]).div_ceil(LINE) + 2);
    let mut storage = Scratch::zeroed(6 * words);
    for (i, row) in storage.chunks_mut(3 * words).enumerate() {
        row[4..][..pair[i].words.len()].copy_from_slice(&pair[i].words);
        row[(i + 1) * words + 4] = 1;
    }
    let (first, second) = bytes_mut(&mut storage).split_at_mut(3 * 8 * words);
    let cofactor_len = usize::from(matrix.is_some());
    let rows = [Row { bytes: first, len: lens[0], cofactor_len }, Row { bytes: second, len: lens[1], cofactor_len }];
    let rows = with_lanes!(kernel, lanes => euclid(lanes, kernel, rows, bound));
    let entry = |row: usize, i: usize| {
        Remainder::new(backend, &bytemuck::cast_slice(rows[row].bytes)[i * words + 4..(i + 1) * words])
    };
    *pair = [entry(0, 0), entry(1, 0)];
    if let Some(matrix) = matrix {
        *matrix = [[entry(0, 1), entry(0, 2)], [entry(1, 1), entry(1, 2)]];
    }
}

struct Row<'a> {
    bytes: &'a mut [u8],
    len: usize,
    /// A bound on the coefficients of both cofactors; 0 if they are not wanted.
    cofactor_len: usize,
}

/// Euclid's algorithm, until the second remainder has at most `bound` coefficients.
#[inline(always)]
fn euclid<'a, S: Simd>(lanes: Lanes<S>, kernel: &Bytes, [mut a, mut b]: [Row<'a>; 2], bound: usize) -> [Row<'a>; 2] {
    let (p, segment) = (kernel.nmod.p() as u32, a.bytes.len() / 3);
    while b.len > bound {
        let minus_inverse = p - inverse(p, b.bytes[LINE + b.len - 1]);
        let next = u32::from(b.bytes[LINE + b.len - 2]);
        while let Some(shift) = a.len.checked_sub(b.len) {
            // a gains (high·X + low)·X^(shift-1)·b.
            let high = kernel.reduce(u32::from(a.bytes[LINE + a.len - 1]) * minus_inverse);
            let low = kernel.reduce((u32::from(a.bytes[LINE + a.len - 2]) + high * next) * minus_inverse);
            let factors = lanes.splat_pair([high as u8, if shift > 0 { low as u8 } else { 0 }]);
            let cofactor_len = if b.cofactor_len > 0 { b.cofactor_len + shift } else { 0 };
            for (i, len) in [a.len, cofactor_len, cofactor_len].into_iter().enumerate() {
                let first = shift.saturating_sub(1) / LINE * LINE;
                let Some(sums) = a.bytes[i * segment + LINE..].get_mut(first..len.next_multiple_of(LINE)) else {
                    continue;
                };
                let terms = &b.bytes[i * segment + LINE + first - shift..];
                for (j, sum) in sums.as_chunks_mut().0.iter_mut().enumerate() {
                    let term =
                        lanes.combine(lanes.load_at(terms, j * LINE), lanes.load_at(terms, j * LINE + 1), factors);
                    *sum = lanes.line(lanes.add(lanes.load(sum), term));
                }
            }
            a.cofactor_len = a.cofactor_len.max(cofactor_len);
            a.len = a.len.saturating_sub(if shift > 0 { 2 } else { 1 });
            while a.len > 0 && a.bytes[LINE + a.len - 1] == 0 {
                a.len -= 1;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    [a, b]
}
