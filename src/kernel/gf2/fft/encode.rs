//! The Frobenius encoding: column i of the 64 rows of bits becomes Σ_j bit(j, i)·r_j, where
//! r_j = Π β_(32-t) over the bits t of j. It is a fixed 64 by 64 matrix, applied to 256 columns
//! at a time by tables of sums of four rows, and a transposition.

use super::super::isa::{Isa, vectorized};
use super::field::{Solver, cantor, mul_scalar};
use crate::kernel::fork;
use crate::tables::table;
use std::{array::from_fn, sync::OnceLock};

/// For each group of four input rows and each output row: the word offset, in the tables of four
/// groups, of the sum of the inputs that the output adds.
type Matrix = [[u8; 64]; 16];

struct Matrices {
    encode: Matrix,
    decode: Matrix,
    /// The product by β_26, the value of s_(l+6) on the points, in the basis r_j.
    overflow: Matrix,
}

fn matrix(columns: [u64; 64]) -> Matrix {
    let nibble = |group: usize, row: usize| (0..4).fold(0, |bits, i| bits | (columns[4 * group + i] >> row & 1) << i);
    from_fn(|group| from_fn(|row| 4 * ((16 * (group % 4)) as u8 + nibble(group, row) as u8)))
}

#[inline]
fn matrices() -> &'static Matrices {
    static MATRICES: OnceLock<Matrices> = OnceLock::new();
    table(&MATRICES, compute_matrices)
}

fn compute_matrices() -> Matrices {
    let beta = &cantor().basis;
    let mut basis = [1; 64];
    for j in 1..64_usize {
        basis[j] = mul_scalar(basis[j & (j - 1)], beta[32 - j.trailing_zeros() as usize]);
    }
    let solver = Solver::new(basis);
    Matrices {
        encode: matrix(basis),
        decode: matrix(from_fn(|i| solver.solve(1 << i))),
        overflow: matrix(basis.map(|r| solver.solve(mul_scalar(r, beta[26])))),
    }
}

/// Columns of vectors that move together, so that whole cache lines are used.
const TILE: usize = 4;

type Block<I> = [<I as Isa>::Vector; 64];

/// The 16 sums of each of four groups of rows, and a vector that keeps every `u8` offset in bounds.
type Sums<I> = [<I as Isa>::Vector; 65];

/// Applies the matrix to the first `rows` inputs; the others are zero. With `ADD`, adds to `out`.
#[inline(always)]
fn apply<I: Isa, const ADD: bool>(
    isa: I,
    out: &mut Block<I>,
    input: &Block<I>,
    rows: usize,
    matrix: &Matrix,
    sums: &mut Sums<I>,
) {
    let passes = matrix.as_chunks::<4>().0.iter().zip(input.as_chunks::<16>().0).take(rows.div_ceil(16));
    for (pass, (groups, inputs)) in passes.enumerate() {
        for (sums, &[a, b, c, d]) in sums.as_chunks_mut::<16>().0.iter_mut().zip(inputs.as_chunks().0) {
            let (ab, cd) = (isa.xor(a, b), isa.xor(c, d));
            [sums[1], sums[2], sums[3]] = [a, b, ab];
            for (i, high) in [(4, c), (8, d), (12, cd)] {
                sums[i..i + 4].copy_from_slice(&[high, isa.xor(high, a), isa.xor(high, b), isa.xor(high, ab)]);
            }
        }
        let words: &[u64] = bytemuck::cast_slice(sums);
        for (row, out) in out.iter_mut().enumerate() {
            let mut total = if ADD || pass > 0 { *out } else { isa.zero() };
            for group in groups {
                total = isa.xor(total, isa.load_padded(&words[usize::from(group[row])..][..4], 0));
            }
            *out = total;
        }
    }
}

/// Transposes the four 64 by 64 bit matrices that the words of a block hold, or those of `source`.
#[inline(always)]
fn transpose_bits<I: Isa>(isa: I, block: &mut Block<I>, source: Option<&Block<I>>) {
    for i in 0..8 {
        transpose_eight::<I, 8>(isa, block, source, i);
    }
    for i in 0..8 {
        transpose_eight::<I, 1>(isa, block, None, 8 * i);
    }
}

/// Three of the six rounds of swaps, on the eight rows `first + STEP·i`.
#[inline(always)]
fn transpose_eight<I: Isa, const STEP: usize>(isa: I, block: &mut Block<I>, source: Option<&Block<I>>, first: usize) {
    let mut x = [isa.zero(); 8];
    for (i, x) in x.iter_mut().enumerate() {
        *x = source.unwrap_or(block)[first + STEP * i];
    }
    // Unrolled by hand, so that the rows stay in registers and the shifts are constants.
    macro_rules! swaps {
        ($($distance:literal: $($i:literal)*;)*) => {$($(
            let shift = $distance * STEP as u32;
            let mask = isa.splat(u64::MAX / ((1 << shift) + 1));
            let swapped = isa.and(isa.xor(isa.shr(x[$i], shift), x[$i + $distance]), mask);
            x[$i] = isa.xor(x[$i], isa.shl(swapped, shift));
            x[$i + $distance] = isa.xor(x[$i + $distance], swapped);
        )*)*};
    }
    swaps!(4: 0 1 2 3; 2: 0 1 4 5; 1: 0 2 4 6;);
    for i in 0..8 {
        block[first + STEP * i] = x[i];
    }
}

/// The block of the spectrum for a column of vectors: the four quarters of a row take turns.
#[inline(always)]
fn block_of(column: usize, row_len: usize) -> usize {
    let quarter = row_len / 4;
    4 * (column & (quarter - 1)) + (column >> quarter.trailing_zeros())
}

#[inline(always)]
fn gather<I: Isa>(tile: &mut [Block<I>; TILE], rows: &[I::Vector], row_len: usize, first: usize) {
    for (j, row) in rows.chunks_exact(row_len).take(64).enumerate() {
        for (block, &vector) in tile.iter_mut().zip(&row[first..first + TILE]) {
            block[j] = vector;
        }
    }
}

/// Encodes `rows`, which holds the first rows only if the others are zero.
pub(super) fn encode<I: Isa>(isa: I, spectrum: &mut [I::Vector], rows: &[I::Vector]) {
    let (row_len, matrix) = (spectrum.len() / 64, &matrices().encode);
    // A unit is a tile from each quarter.
    let (quarter, units) = (row_len / 4, (row_len / (4 * TILE)).max(1));
    fork::spread(spectrum.as_chunks_mut::<64>().0, units, &|unit, blocks| {
        let (start, len) = (unit * TILE, blocks.len() / 4);
        vectorized!(isa, {
            let (mut tile, mut sums) = ([[isa.zero(); 64]; TILE], [isa.zero(); 65]);
            for at in (0..4 * len).step_by(TILE) {
                let first = (at >> len.ilog2()) * quarter + start + (at & (len - 1));
                gather::<I>(&mut tile, rows, row_len, first);
                for (i, input) in tile.iter().enumerate() {
                    let block = &mut blocks[block_of(first + i, row_len) - 4 * start];
                    apply::<I, false>(isa, block, input, rows.len() / row_len, matrix, &mut sums);
                    transpose_bits(isa, block, None);
                }
            }
        });
    });
}

/// The inverse of [`encode`], less the share of s_(l+6) times the polynomial in `overflow_rows`.
pub(super) fn decode<I: Isa>(isa: I, rows: &mut [I::Vector], spectrum: &[I::Vector], overflow_rows: &[I::Vector]) {
    let (row_len, matrices, blocks) = (spectrum.len() / 64, matrices(), spectrum.as_chunks::<64>().0);
    fork::spread(fork::rows::<_, 64>(rows), row_len / TILE, &|unit, mut rows| {
        vectorized!(isa, {
            let (mut tile, mut sums) = ([[isa.zero(); 64]; TILE], [isa.zero(); 65]);
            let (mut overflow, mut block) = (tile, tile[0]);
            for at in (0..rows[0].len()).step_by(TILE) {
                let first = unit * TILE + at;
                gather::<I>(&mut overflow, overflow_rows, row_len, first);
                for (i, (out, overflow)) in tile.iter_mut().zip(&overflow).enumerate() {
                    transpose_bits(isa, &mut block, Some(&blocks[block_of(first + i, row_len)]));
                    apply::<I, false>(isa, out, &block, 64, &matrices.decode, &mut sums);
                    apply::<I, true>(isa, out, overflow, overflow_rows.len() / row_len, &matrices.overflow, &mut sums);
                }
                for (j, row) in rows.iter_mut().enumerate() {
                    for (vector, block) in row[at..at + TILE].iter_mut().zip(&tile) {
                        *vector = block[j];
                    }
                }
            }
        });
    });
}
