//! The Frobenius encoding with GFNI, on the 64 by 64 bit matrix that each word of 64 vectors holds.
//!
//! Between rows and elements stand the *planes*. Plane (b, g) has rows 8g to 8g + 7 as the bits of each byte, and columns
//! 8b + 7 down to 8b as its bytes. On those, one instruction applies a block of 8 by 8 bits to eight columns.

use crate::kernel::simd::{Gfni, affine_matrix};
use std::array::from_fn;

/// For each byte of the input, its block for each byte of the output.
pub(super) type Blocks = [[u64; 8]; 8];

type Eight<S> = [<S as crate::kernel::simd::Vectors>::Vector; 8];

pub(super) fn blocks(columns: &[u64; 64]) -> Blocks {
    from_fn(|from| from_fn(|to| affine_matrix(from_fn(|bit| (columns[8 * from + bit] >> (8 * to)) as u8))))
}

/// The bytes of `vector(last)` down to `vector(last - 7)`, transposed.
#[inline(always)]
fn transposed_down<S: Gfni>(simd: S, last: usize, vector: &impl Fn(usize) -> S::Vector) -> Eight<S> {
    let mut eight = [simd.zero(); 8];
    for (i, entry) in eight.iter_mut().enumerate() {
        *entry = vector(last - i);
    }
    simd.transpose(eight)
}

/// The planes of the first `groups` groups of eight rows. Applied to single bits, a word transposes itself.
#[inline(always)]
fn planes<S: Gfni>(simd: S, planes: &mut [Eight<S>; 8], groups: usize, row: impl Fn(usize) -> S::Vector) {
    for g in 0..groups {
        for (planes, &bytes) in planes.iter_mut().zip(&transposed_down(simd, 8 * g + 7, &row)) {
            planes[g] = simd.affine(simd.splat_word(0x0102_0408_1020_4080), bytes);
        }
    }
}

#[inline(always)]
fn add_image<S: Gfni>(simd: S, sums: &mut Eight<S>, matrix: &Blocks, inputs: &[S::Vector]) {
    for (blocks, &input) in matrix.iter().zip(inputs) {
        for (sum, &block) in sums.iter_mut().zip(blocks) {
            *sum = simd.xor(*sum, simd.affine(input, simd.splat_word(block)));
        }
    }
}

/// Room for the planes.
pub(super) struct Space<S: Gfni> {
    simd: S,
    planes: [Eight<S>; 8],
}

impl<S: Gfni> Space<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self { simd, planes: [[simd.zero(); 8]; 8] }
    }

    /// Gives `store` the element for each column of the first `rows` rows; `row` is zero beyond those.
    #[inline(always)]
    pub fn encode(
        &mut self,
        matrix: &Blocks,
        rows: usize,
        row: impl Fn(usize) -> S::Vector,
        mut store: impl FnMut(usize, S::Vector),
    ) {
        let (simd, groups) = (self.simd, rows.div_ceil(8).min(8));
        planes(simd, &mut self.planes, groups, row);
        for (b, planes) in self.planes.iter().enumerate() {
            let mut sums = [simd.zero(); 8];
            add_image(simd, &mut sums, matrix, &planes[..groups]);
            for (i, &element) in simd.transpose(sums).iter().enumerate() {
                store(8 * b + 7 - i, element);
            }
        }
    }

    /// Gives `store` each row of the first matrix times the elements, plus the second times some `rows` rows.
    #[inline(always)]
    pub fn decode(
        &mut self,
        matrices: [&Blocks; 2],
        element: impl Fn(usize) -> S::Vector,
        (rows, row): (usize, impl Fn(usize) -> S::Vector),
        mut store: impl FnMut(usize, S::Vector),
    ) {
        let (simd, groups) = (self.simd, rows.div_ceil(8).min(8));
        planes(simd, &mut self.planes, groups, row);
        for (b, planes) in self.planes.iter_mut().enumerate() {
            let mut sums = [simd.zero(); 8];
            add_image(simd, &mut sums, matrices[0], &transposed_down(simd, 8 * b + 7, &element));
            add_image(simd, &mut sums, matrices[1], &planes[..groups]);
            *planes = sums;
        }
        for g in 0..8 {
            let mut bytes = [simd.zero(); 8];
            for (bytes, planes) in bytes.iter_mut().zip(&self.planes) {
                *bytes = simd.affine(simd.splat_word(0x8040_2010_0804_0201), planes[g]);
            }
            for (j, &row) in simd.transpose(bytes).iter().enumerate() {
                store(8 * g + j, row);
            }
        }
    }
}
