//! Matrices over F_2, applied by tables of the sums of four columns.

use super::isa::{Isa, vectorized};
use crate::kernel::{LinearMap, Scratch, tail};
use bytemuck::{cast_slice, cast_slice_mut};

pub(super) struct BitMatrix<I> {
    isa: I,
    input_words: usize,
    /// For each vector of the output and each nibble of the input, its 16 sums.
    sums: Scratch,
}

impl<I: Isa> BitMatrix<I> {
    pub fn new(isa: I, columns: &[u64], rows: usize) -> Self {
        let column_words = rows.div_ceil(64);
        let input_words = (columns.len() / column_words).div_ceil(64);
        let mut sums = Scratch::lasting(column_words.div_ceil(4) * input_words * 16 * 16 * 4);
        vectorized!(isa, {
            let tables: &mut [[I::Vector; 16]] = cast_slice_mut(&mut sums);
            for (part, tables) in tables.chunks_mut(16 * input_words).enumerate() {
                for (nibble, table) in tables.iter_mut().enumerate() {
                    for bit in 0..4 {
                        let column = tail(columns, (4 * nibble + bit) * column_words);
                        let column = isa.load_padded(&column[..column_words.min(column.len())], part);
                        for i in 0..1 << bit {
                            table[(1 << bit) + i] = isa.xor(table[i], column);
                        }
                    }
                }
            }
        });
        Self { isa, input_words, sums }
    }
}

impl<I: Isa> LinearMap for BitMatrix<I> {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let isa = self.isa;
        vectorized!(isa, {
            let tables: &[[[I::Vector; 16]; 16]] = cast_slice(&self.sums);
            let mut parts = tables.chunks_exact(self.input_words);
            for part in 0..out.len().div_ceil(4) {
                let mut sum = isa.zero();
                for (tables, &word) in parts.next().unwrap_or(&[]).iter().zip(input) {
                    for (nibble, table) in tables.iter().enumerate() {
                        sum = isa.xor(sum, table[(word >> (4 * nibble) & 15) as usize]);
                    }
                }
                isa.store_clipped(out, part, sum);
            }
        });
    }
}
