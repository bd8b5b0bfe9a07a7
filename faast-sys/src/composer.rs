//! Brent and Kung's modular composition with a fixed inner polynomial.

use crate::{Nmod, NmodPoly, cleanup::register_thread, slong};
use flint_sys::{nmod_mat, nmod_poly as ffi, nmod_types::nmod_mat_struct};
use std::mem::MaybeUninit;

/// The map f ↦ f(g) mod h, with the first powers of g stored.
pub struct Composer {
    powers: nmod_mat_struct,
    modulus: NmodPoly,
    reversed_inverse: NmodPoly,
}

// SAFETY: the matrix is a heap block that this value alone owns.
unsafe impl Send for Composer {}
// SAFETY: after `new`, FLINT only reads the matrix and the polynomials.
unsafe impl Sync for Composer {}

impl Composer {
    /// Prepares composition with `inner` modulo `modulus`.
    ///
    /// # Panics
    /// If the modulus has degree less than 2.
    pub fn new(nmod: Nmod, inner: &[u64], modulus: &[u64]) -> Self {
        let (inner, modulus) = (NmodPoly::new(nmod, inner), NmodPoly::new(nmod, modulus));
        let len = modulus.coefficients().len();
        assert!(len > 2, "the modulus must have degree 2 or more");
        let reversed: Vec<u64> = modulus.coefficients().iter().rev().copied().collect();
        let mut series = vec![0; len];
        nmod.inverse_series(&mut series, &reversed);
        let reversed_inverse = NmodPoly::new(nmod, &series);

        let degree = len - 1;
        let mut powers = MaybeUninit::<nmod_mat_struct>::uninit();
        // SAFETY: `nmod_mat_init` initialises the matrix, with the ⌊√deg⌋ + 1 by deg shape that
        // `nmod_poly_precompute_matrix` demands; the modulus is non-zero and comes with its inverse.
        let powers = unsafe {
            nmod_mat::nmod_mat_init(powers.as_mut_ptr(), slong(degree.isqrt() + 1), slong(degree), nmod.p());
            ffi::nmod_poly_precompute_matrix(
                powers.as_mut_ptr(),
                inner.as_ptr(),
                modulus.as_ptr(),
                reversed_inverse.as_ptr(),
            );
            powers.assume_init()
        };
        Self { powers, modulus, reversed_inverse }
    }

    /// outer(g) mod h.
    ///
    /// # Panics
    /// Unless `outer` has a lower degree than the modulus.
    pub fn compose(&self, outer: &[u64]) -> NmodPoly {
        let nmod = self.modulus.nmod();
        let (outer, mut result) = (NmodPoly::new(nmod, outer), NmodPoly::new(nmod, &[]));
        assert!(outer.coefficients().len() < self.modulus.coefficients().len(), "degree too high");
        register_thread();
        // SAFETY: the matrix and the inverse belong to this modulus, and the degree was checked.
        unsafe {
            ffi::nmod_poly_compose_mod_brent_kung_precomp_preinv(
                result.as_mut_ptr(),
                outer.as_ptr(),
                &self.powers,
                self.modulus.as_ptr(),
                self.reversed_inverse.as_ptr(),
            );
        }
        result
    }
}

impl Drop for Composer {
    fn drop(&mut self) {
        // SAFETY: the matrix was initialised by `new` and is cleared once.
        unsafe { nmod_mat::nmod_mat_clear(&mut self.powers) }
    }
}
