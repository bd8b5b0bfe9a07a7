//! Between 32 rows of bytes laid end to end and one row in each lane. There, whatever is done to
//! one row is done to all 32, on whole vectors.

use super::lanes::with_lanes;
use super::{Bytes, bytes_mut};
use crate::kernel::Scratch;
use crate::kernel::simd::{LINE, Line, Simd};
use bytemuck::cast;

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
