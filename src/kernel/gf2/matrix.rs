//! Matrices over F_2: by GFNI's blocks of 8 by 8 bits if they are small, and else by tables of the sums of four columns.

use super::isa::{Isa, WideVector, Width, vectorized};
use crate::kernel::simd::{Gfni, affine_matrix, enabled, with_gfni};
use crate::kernel::{LinearMap, Scratch, copy_padded, tail};
use crate::thresholds::GF2_AFFINE_ROWS;
use bytemuck::{cast_slice, cast_slice_mut};
use std::array::from_fn;

pub(super) fn matrix<I: Isa>(isa: I, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
    match isa.gfni().filter(|_| I::IS_WIDE && rows <= GF2_AFFINE_ROWS) {
        Some(gfni) if rows <= 128 => with_gfni!(gfni, simd => Box::new(Blocks::<_, 2>::new(simd, columns, rows))),
        Some(gfni) => with_gfni!(gfni, simd => Box::new(Blocks::<_, 4>::new(simd, columns, rows))),
        None => Box::new(Sums::new(isa, columns, rows)),
    }
}

/// A matrix of at most N words of rows, on vectors of eight words. It takes a quarter of the memory of the sums, or less.
struct Blocks<S, const N: usize> {
    simd: S,
    /// For each byte of the input, its block for each byte of the output.
    blocks: Scratch,
}

impl<S: Gfni, const N: usize> Blocks<S, N> {
    fn new(simd: S, columns: &[u64], rows: usize) -> Self {
        let column_words = rows.div_ceil(64);
        let mut blocks = Scratch::lasting((columns.len() / column_words).next_multiple_of(32) * N);
        for (blocks, columns) in blocks.chunks_mut(8 * N).zip(columns.chunks(8 * column_words)) {
            for (byte, block) in blocks[..8 * column_words].iter_mut().enumerate() {
                let image =
                    |bit: usize| columns.get(bit * column_words + byte / 8).map_or(0, |word| word >> (byte % 8 * 8));
                *block = affine_matrix(from_fn(|bit| image(bit) as u8));
            }
        }
        Self { simd, blocks }
    }
}

impl<S: Gfni, const N: usize> LinearMap for Blocks<S, N> {
    /// Only the low byte of each word counts.
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let (simd, blocks) = (self.simd, cast_slice::<_, [[S::Bytes; N]; 4]>(&self.blocks));
        enabled!(simd, {
            let (mut sums, mut image) = ([simd.zero(); N], [0; N]);
            for (blocks, &int) in blocks.iter().zip(cast_slice::<_, u32>(input)) {
                for (byte, blocks) in (0..).zip(blocks) {
                    let x = simd.shr_ints(simd.splat_int(int), 8 * byte);
                    for (sum, blocks) in sums.iter_mut().zip(blocks) {
                        *sum = simd.xor(*sum, simd.affine(x, simd.load(blocks)));
                    }
                }
            }
            for (word, &sum) in image.iter_mut().zip(&sums) {
                let words: [u64; 8] = bytemuck::cast(sum);
                *word = u64::from_le_bytes(from_fn(|i| words[i] as u8));
            }
            copy_padded(out, &image);
        });
    }
}

struct Sums<I> {
    isa: I,
    input_words: usize,
    /// For each vector of the output and each nibble of the input, its 16 sums.
    sums: Scratch,
}

impl<I: Isa> Sums<I> {
    fn new(isa: I, columns: &[u64], rows: usize) -> Self {
        let (wide, column_words) = (isa.wide(), rows.div_ceil(64));
        let input_words = (columns.len() / column_words).div_ceil(64);
        let mut sums = Scratch::lasting(column_words.next_multiple_of(I::Wide::WORDS) * input_words * 16 * 16);
        vectorized!(isa, {
            let tables: &mut [[WideVector<I>; 16]] = cast_slice_mut(&mut sums);
            for (part, tables) in tables.chunks_mut(16 * input_words).enumerate() {
                for (nibble, table) in tables.iter_mut().enumerate() {
                    for bit in 0..4 {
                        let column = tail(columns, (4 * nibble + bit) * column_words);
                        let column = wide.load_padded(&column[..column_words.min(column.len())], part);
                        for i in 0..1 << bit {
                            table[(1 << bit) + i] = wide.xor(table[i], column);
                        }
                    }
                }
            }
        });
        Self { isa, input_words, sums }
    }
}

impl<I: Isa> LinearMap for Sums<I> {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let wide = self.isa.wide();
        vectorized!(self.isa, {
            let tables: &[[[WideVector<I>; 16]; 16]] = cast_slice(&self.sums);
            let mut parts = tables.chunks_exact(self.input_words);
            for part in 0..out.len().div_ceil(I::Wide::WORDS) {
                let mut sum = wide.zero();
                for (tables, &word) in parts.next().unwrap_or(&[]).iter().zip(input) {
                    for (nibble, table) in tables.iter().enumerate() {
                        sum = wide.xor(sum, table[(word >> (4 * nibble) & 15) as usize]);
                    }
                }
                wide.store_clipped(out, part, sum);
            }
        });
    }
}
