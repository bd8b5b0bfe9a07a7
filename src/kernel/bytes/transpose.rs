//! Transpositions of bytes. With one of 32 rows in each lane, whatever is done to one row is done to all, on whole vectors.

use super::lanes::with_lanes;
use super::{Bytes, bytes_mut};
use crate::kernel::Scratch;
use crate::kernel::simd::{LINE, Line, Simd, Vectors};
use crate::thresholds::BYTES_SHUFFLED_STRIDE;
use bytemuck::cast;
use std::slice::Chunks;

/// Transposes the two 16 by 16 matrices in the halves of the vectors.
#[inline(always)]
fn transpose<S: Simd>(simd: S, mut vectors: [S::Vector; 16]) -> [S::Vector; 16] {
    for _ in 0..4 {
        let previous = vectors;
        for i in 0..8 {
            [vectors[2 * i], vectors[2 * i + 1]] = simd.interleave(previous[i], previous[i + 8]);
        }
    }
    vectors
}

/// The bytes that the tiles of 16 columns reach.
fn reach(row_len: usize) -> usize {
    (LINE - 1) * row_len + row_len.next_multiple_of(16)
}

/// Column j of the rows becomes line j; what `rows` lacks is zero.
pub(super) fn to_lanes(kernel: &Bytes, lines: &mut [Line], rows: &[u8]) {
    let len = lines.len();
    if rows.len() < reach(len) {
        let mut padded = Scratch::zeroed(reach(len).div_ceil(8));
        bytes_mut(&mut padded)[..rows.len()].copy_from_slice(rows);
        return to_lanes(kernel, lines, bytes_mut(&mut padded));
    }
    with_lanes!(kernel, lanes => {
        for (tile, lines) in lines.chunks_mut(16).enumerate() {
            let half = |row: usize| &rows[row * len + 16 * tile..row * len + 16 * tile + 16].as_chunks().0[0];
            let mut vectors = [lanes.zero(); 16];
            for (row, vector) in vectors.iter_mut().enumerate() {
                *vector = lanes.simd.load_halves(half(row), half(row + 16));
            }
            let columns = transpose(lanes.simd, vectors);
            for (j, &column) in columns.iter().enumerate() {
                if let Some(line) = lines.get_mut(j) {
                    *line = lanes.line(column);
                }
            }
        }
    });
}

/// The inverse of [`to_lanes`], for at most 32 rows.
pub(super) fn from_lanes(kernel: &Bytes, rows: &mut [u8], lines: &[Line]) {
    let len = lines.len();
    if rows.len() < reach(len) {
        let mut padded = Scratch::dirty(reach(len).div_ceil(8));
        from_lanes(kernel, bytes_mut(&mut padded), lines);
        return rows.copy_from_slice(&bytes_mut(&mut padded)[..rows.len()]);
    }
    with_lanes!(kernel, lanes => {
        // The last tile of a row runs into the next row, so it goes first.
        for (tile, lines) in lines.chunks(16).enumerate().rev() {
            let mut columns = [lanes.zero(); 16];
            for (j, column) in columns.iter_mut().enumerate() {
                *column = lanes.load(lines.get(j).unwrap_or(&[0; LINE]));
            }
            let halves: [[[u8; 16]; 2]; 16] = cast(transpose(lanes.simd, columns));
            for half in 0..2 {
                for (row, halves) in halves.iter().enumerate() {
                    rows[(row + 16 * half) * len + 16 * tile..][..16].copy_from_slice(&halves[half]);
                }
            }
        }
    });
}

/// [`PolyKernel::merge`](crate::kernel::PolyKernel::merge) for a small stride, as far as all parts have whole lines.
/// Returns how many coefficients of each that is.
pub(super) fn merge(kernel: &Bytes, out: &mut [u8], parts: Chunks<u8>, stride: usize) -> usize {
    let count = parts.clone().last().map_or(0, <[u8]>::len).min(out.len() / stride) / LINE;
    if count == 0 {
        return 0;
    }
    // A line of each part gives `stride` lines. Their byte k is in a half of that of part r, at entry `stride` + k - r of this.
    let mut indices = [0x80; (LINE + 1) * BYTES_SHUFFLED_STRIDE];
    (0..LINE).for_each(|i| indices[(i + 1) * stride] = i as u8 % 16);
    let out: &mut [Line] = &mut out.as_chunks_mut().0[..count * stride];
    with_lanes!(kernel, lanes => {
        for (r, part) in parts.enumerate() {
            for j in 0..stride {
                let (picks, low, high) = (lanes.load_at(&indices, stride + j * LINE - r), 2 * j >= stride, 2 * j + 1 >= stride);
                for (lines, halves) in out.chunks_exact_mut(stride).zip(part.as_chunks().0.as_chunks::<2>().0) {
                    let picked = lanes.simd.shuffle(lanes.simd.load_halves(&halves[usize::from(low)], &halves[usize::from(high)]), picks);
                    lines[j] = lanes.line(if r == 0 { picked } else { lanes.simd.or(lanes.load(&lines[j]), picked) });
                }
            }
        }
    });
    count * LINE
}
