//! The Frobenius encoding: column i of the 64 rows of bits becomes Σ_j bit(j, i)·r_j, where
//! r_j = Π β_(32-t) over the bits t of j. It is a fixed 64 by 64 matrix, applied to 256 columns
//! at a time by tables of sums of four rows, and a transposition; or by [GFNI](super::affine).

use super::super::isa::{Isa, Quad, Width, vectorized};
use super::super::solver::Solver;
use super::affine::{self, Space};
use super::field::{cantor, mul_scalar};
use crate::kernel::fork;
use crate::kernel::simd::{Gfni, enabled, with_gfni};
use crate::tables::table;
use bytemuck::{cast, cast_slice, cast_slice_mut};
use std::{array::from_fn, sync::OnceLock};

struct Matrix {
    /// For each group of four input rows and each output row: the word offset, in the tables of four
    /// groups, of the sum of the inputs that the output adds.
    offsets: [[u8; 64]; 16],
    blocks: affine::Blocks,
}

struct Matrices {
    encode: Matrix,
    decode: Matrix,
    /// The product by β_26, the value of s_(l+6) on the points, in the basis r_j.
    overflow: Matrix,
}

fn matrix(columns: [u64; 64]) -> Matrix {
    let nibble = |group: usize, row: usize| (0..4).fold(0, |bits, i| bits | (columns[4 * group + i] >> row & 1) << i);
    let offsets = from_fn(|group| from_fn(|row| 4 * ((16 * (group % 4)) as u8 + nibble(group, row) as u8)));
    Matrix { offsets, blocks: affine::blocks(&columns) }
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

type Block<I> = [<I as Width>::Vector; 64];

/// The 16 sums of each of four groups of rows, and a vector that keeps every `u8` offset in bounds.
type Sums<I> = [<I as Width>::Vector; 65];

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
    let passes = matrix.offsets.as_chunks::<4>().0.iter().zip(input.as_chunks::<16>().0).take(rows.div_ceil(16));
    for (pass, (groups, inputs)) in passes.enumerate() {
        for (sums, &[a, b, c, d]) in sums.as_chunks_mut::<16>().0.iter_mut().zip(inputs.as_chunks().0) {
            let (ab, cd) = (isa.xor(a, b), isa.xor(c, d));
            [sums[1], sums[2], sums[3]] = [a, b, ab];
            for (i, high) in [(4, c), (8, d), (12, cd)] {
                sums[i..i + 4].copy_from_slice(&[high, isa.xor(high, a), isa.xor(high, b), isa.xor(high, ab)]);
            }
        }
        let words: &[u64] = cast_slice(sums);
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
        let column = move |at: usize| (at >> len.ilog2()) * quarter + start + (at & (len - 1));
        if let Some(gfni) = isa.gfni() {
            let (blocks, rows) = (cast_slice_mut(blocks), cast_slice(rows));
            return with_gfni!(gfni, simd => encode_by_affine(simd, blocks, 4 * start, rows, row_len, column));
        }
        vectorized!(isa, {
            let (mut tile, mut sums) = ([[isa.zero(); 64]; TILE], [isa.zero(); 65]);
            for first in (0..4 * len).step_by(TILE).map(column) {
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
        if let Some(gfni) = isa.gfni() {
            let (rows, inputs) = (rows.map(cast_slice_mut), (cast_slice(blocks), cast_slice(overflow_rows)));
            return with_gfni!(gfni, simd => decode_by_affine(simd, rows, unit * TILE, inputs));
        }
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

/// The vector of a row that starts at this quad, or zero beyond the rows.
#[inline(always)]
fn load_row<S: Gfni>(simd: S, rows: &[Quad], start: usize) -> S::Vector {
    rows.get(start..start + S::WORDS / 4).map_or(simd.zero(), |quads| bytemuck::pod_read_unaligned(cast_slice(quads)))
}

/// Fills the blocks of the spectrum from number `offset` up, from the columns `column(0)`, `column(1)`, ...
fn encode_by_affine<S: Gfni>(
    simd: S,
    blocks: &mut [[Quad; 64]],
    offset: usize,
    rows: &[Quad],
    row_len: usize,
    column: impl Fn(usize) -> usize,
) {
    let matrix = &matrices().encode.blocks;
    enabled!(simd, {
        let mut space = Space::new(simd);
        for first in (0..blocks.len()).step_by(S::WORDS / 4).map(column) {
            let targets = [first, first + S::WORDS / 4 - 1].map(|column| block_of(column, row_len) - offset);
            space.encode(
                matrix,
                rows.len() / row_len,
                #[inline(always)]
                |j| load_row(simd, rows, j * row_len + first),
                #[inline(always)]
                |i, vector| {
                    cast_slice(&[vector]).iter().zip(targets).for_each(|(&quad, block)| blocks[block][i] = quad)
                },
            );
        }
    });
}

/// Fills the columns of the rows from number `offset` up.
fn decode_by_affine<S: Gfni>(
    simd: S,
    mut rows: [&mut [Quad]; 64],
    offset: usize,
    (blocks, overflow): (&[[Quad; 64]], &[Quad]),
) {
    let (matrices, row_len, quads) = (matrices(), blocks.len(), S::WORDS / 4);
    enabled!(simd, {
        let mut space = Space::new(simd);
        for at in (0..rows[0].len()).step_by(quads) {
            let [low, high] = [at, at + quads - 1].map(|at| &blocks[block_of(offset + at, row_len)]);
            space.decode(
                [&matrices.decode.blocks, &matrices.overflow.blocks],
                #[inline(always)]
                |i| if quads == 1 { cast(low[i]) } else { cast([low[i], high[i]]) },
                (overflow.len() / row_len, |j| load_row(simd, overflow, j * row_len + offset + at)),
                #[inline(always)]
                |j, vector| rows[j][at..at + quads].copy_from_slice(cast_slice(&[vector])),
            );
        }
    });
}
