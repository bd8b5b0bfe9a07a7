//! A dense matrix over F_p.

use crate::{Nmod, slong};
use flint_sys::{nmod_mat as ffi, nmod_types::nmod_mat_struct};
use std::mem::MaybeUninit;

/// FLINT's `nmod_mat_t`.
pub(super) struct Matrix(nmod_mat_struct);

impl Matrix {
    pub(super) fn zero(nmod: Nmod, rows: usize, columns: usize) -> Self {
        let mut raw = MaybeUninit::<nmod_mat_struct>::uninit();
        // SAFETY: `nmod_mat_init` sets every field and every entry.
        Self(unsafe {
            ffi::nmod_mat_init(raw.as_mut_ptr(), slong(rows), slong(columns), nmod.p());
            raw.assume_init()
        })
    }

    pub(super) fn as_mut_ptr(&mut self) -> *mut nmod_mat_struct {
        &mut self.0
    }

    /// The product by a column of residues, padded with zeros.
    pub(super) fn apply(&self, column: &[u64]) -> Vec<u64> {
        let mut image = vec![0; self.0.r as usize];
        // SAFETY: FLINT writes one word per row, and reads no more of the column than its length.
        unsafe { ffi::nmod_mat_mul_nmod_vec(image.as_mut_ptr(), &self.0, column.as_ptr(), slong(column.len())) };
        image
    }
}

impl Drop for Matrix {
    fn drop(&mut self) {
        // SAFETY: the matrix was initialised by `zero` and is cleared once.
        unsafe { ffi::nmod_mat_clear(&mut self.0) }
    }
}
