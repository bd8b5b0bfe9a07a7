//! The ring F_p\[X\]/(modulus).

use super::Element;
use crate::{Nmod, NmodPoly, cleanup::register_thread};
use flint_sys::{fq_nmod as ffi, fq_nmod_types::fq_nmod_ctx_struct, nmod_poly};
use std::{mem::MaybeUninit, ptr, sync::OnceLock};

/// FLINT's `fq_nmod_ctx_t`.
///
/// The modulus is tested for irreducibility only by the operations on which FLINT would
/// otherwise abort or loop, since that test is out of reach at the largest degrees.
pub struct Context {
    raw: fq_nmod_ctx_struct,
    modulus: NmodPoly,
    is_field: OnceLock<bool>,
}

// SAFETY: the context's arrays are heap blocks that this value alone owns.
unsafe impl Send for Context {}
// SAFETY: after `new`, FLINT only reads the context.
unsafe impl Sync for Context {}

impl Context {
    /// The quotient by `modulus`, or `None` unless that is monic and of positive degree.
    pub fn new(modulus: NmodPoly) -> Option<Self> {
        let [_, .., 1] = modulus.coefficients() else { return None };
        register_thread();
        let mut raw = MaybeUninit::<fq_nmod_ctx_struct>::uninit();
        // SAFETY: the call sets every field, from copies of the name and of a monic modulus.
        let raw = unsafe {
            ffi::fq_nmod_ctx_init_modulus(raw.as_mut_ptr(), modulus.as_ptr(), c"x".as_ptr());
            raw.assume_init()
        };
        Some(Self { raw, modulus, is_field: OnceLock::new() })
    }

    /// The field of this degree on FLINT's sparsest irreducible polynomial. Panics for degree 0.
    pub fn with_degree(nmod: Nmod, degree: u32) -> Self {
        assert!(degree > 0, "the degree must be positive");
        register_thread();
        let mut modulus = NmodPoly::new(nmod, &[]);
        // SAFETY: a valid polynomial over a prime field, and a positive degree.
        unsafe { nmod_poly::nmod_poly_minimal_irreducible(modulus.as_mut_ptr(), degree.into()) };
        let mut context = Self::new(modulus).expect("FLINT's polynomial is monic");
        context.is_field = OnceLock::from(true);
        context
    }

    /// The modulus.
    pub fn modulus(&self) -> &NmodPoly {
        &self.modulus
    }

    /// The degree over F_p.
    pub fn degree(&self) -> usize {
        self.modulus.coefficients().len() - 1
    }

    /// Whether the modulus is irreducible. The first call runs the test.
    pub fn is_field(&self) -> bool {
        *self.is_field.get_or_init(|| self.modulus.is_irreducible())
    }

    /// The class of the polynomial with these coefficients.
    pub fn element(&self, coefficients: &[u64]) -> Element<'_> {
        let (poly, mut element) = (NmodPoly::new(self.modulus.nmod(), coefficients), Element::zero(self));
        // SAFETY: two distinct valid polynomials over the context's F_p; any length is reduced.
        unsafe { ffi::fq_nmod_set_nmod_poly(element.as_mut_ptr(), poly.as_ptr(), self.as_ptr()) };
        element
    }

    /// Leaves the remainder of a polynomial in its low coefficients, as `fq_nmod_mul` does after its product.
    ///
    /// # Panics
    /// If it has more coefficients than twice the degree.
    #[inline]
    pub fn reduce(&self, a: &mut [u64]) {
        assert!(a.len() <= 2 * self.degree(), "degree too high");
        register_thread();
        // SAFETY: FLINT works in place on these words, and the context's inverse is long enough for their quotient.
        unsafe { ffi::_fq_nmod_reduce(a.as_mut_ptr(), crate::slong(a.len()), self.as_ptr()) }
    }

    pub(super) fn as_ptr(&self) -> *const fq_nmod_ctx_struct {
        &self.raw
    }

    pub(super) fn assert_same(&self, other: &Self) {
        assert!(ptr::eq(self, other), "values of different contexts");
    }

    pub(super) fn assert_field(&self) {
        assert!(self.is_field(), "the modulus is reducible");
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the context was initialised by `new` and is cleared once.
        unsafe { ffi::fq_nmod_ctx_clear(&mut self.raw) }
    }
}
