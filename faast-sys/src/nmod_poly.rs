//! An owned polynomial over F_p.

use crate::{Nmod, cleanup::register_thread, slong};
use flint_sys::{nmod_poly as ffi, nmod_poly_factor, nmod_types::nmod_poly_struct};
use std::{mem::MaybeUninit, slice};

/// FLINT's `nmod_poly_t`, always normalised, with reduced coefficients.
pub struct NmodPoly {
    raw: nmod_poly_struct,
    nmod: Nmod,
}

// SAFETY: the coefficients are a heap block that this value alone owns.
unsafe impl Send for NmodPoly {}
// SAFETY: FLINT only reads through the `const` pointers that shared references give it.
unsafe impl Sync for NmodPoly {}

impl NmodPoly {
    /// The polynomial with these coefficients, reduced modulo p.
    pub fn new(nmod: Nmod, coefficients: &[u64]) -> Self {
        let len = coefficients.iter().rposition(|&c| nmod.reduce(c) != 0).map_or(0, |top| top + 1);
        let mut raw = MaybeUninit::<nmod_poly_struct>::uninit();
        // SAFETY: `nmod_poly_init2` initialises every field and allocates `len` words, all of
        // which are written before the length is set.
        let raw = unsafe {
            ffi::nmod_poly_init2(raw.as_mut_ptr(), nmod.p(), slong(len));
            let mut raw = raw.assume_init();
            for (i, &c) in coefficients[..len].iter().enumerate() {
                raw.coeffs.add(i).write(nmod.reduce(c));
            }
            raw.length = slong(len);
            raw
        };
        Self { raw, nmod }
    }

    /// The coefficient field.
    pub fn nmod(&self) -> Nmod {
        self.nmod
    }

    /// The coefficients, without trailing zeros.
    pub fn coefficients(&self) -> &[u64] {
        if self.raw.length == 0 {
            return &[];
        }
        // SAFETY: FLINT keeps `length` initialised words at `coeffs`, which live as long as `self`.
        unsafe { slice::from_raw_parts(self.raw.coeffs, self.raw.length as usize) }
    }

    pub(crate) fn as_ptr(&self) -> *const nmod_poly_struct {
        &self.raw
    }

    pub(crate) fn as_mut_ptr(&mut self) -> *mut nmod_poly_struct {
        &mut self.raw
    }

    /// A zero to receive the result of an operation on `self` and `other`.
    fn output_with(&self, other: &Self) -> Self {
        assert_eq!(self.nmod, other.nmod, "polynomials over different fields");
        register_thread();
        Self::new(self.nmod, &[])
    }

    /// The monic greatest common divisor. Panics if the fields differ.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut gcd = self.output_with(other);
        // SAFETY: three valid polynomials over one field; zero operands are allowed.
        unsafe { ffi::nmod_poly_gcd(gcd.as_mut_ptr(), self.as_ptr(), other.as_ptr()) };
        gcd
    }

    /// The monic greatest common divisor g, then u and v with u·self + v·other = g. Panics if the fields differ.
    pub fn xgcd(&self, other: &Self) -> [Self; 3] {
        let mut out = [(); 3].map(|()| self.output_with(other));
        let [g, u, v] = out.each_mut().map(Self::as_mut_ptr);
        // SAFETY: five distinct valid polynomials over one field; zero operands are allowed.
        unsafe { ffi::nmod_poly_xgcd(g, u, v, self.as_ptr(), other.as_ptr()) };
        out
    }

    /// The resultant. Panics if the fields differ.
    pub fn resultant(&self, other: &Self) -> u64 {
        assert_eq!(self.nmod, other.nmod, "polynomials over different fields");
        register_thread();
        // SAFETY: two valid polynomials over one prime field; zero operands are allowed.
        unsafe { ffi::nmod_poly_resultant(self.as_ptr(), other.as_ptr()) }
    }

    /// self(inner) modulo a polynomial, by Horner's rule. Panics if the fields differ, or if the modulus is zero.
    pub fn compose_by_horner(&self, inner: &Self, modulus: &Self) -> Self {
        let mut value = self.output_with(inner);
        assert!(self.nmod == modulus.nmod && modulus.raw.length > 0, "bad modulus");
        // SAFETY: valid polynomials over one field, a distinct result, and a modulus that is not zero.
        unsafe {
            ffi::nmod_poly_compose_mod_horner(value.as_mut_ptr(), self.as_ptr(), inner.as_ptr(), modulus.as_ptr())
        };
        value
    }

    /// The inverse modulo a polynomial of positive degree, if any. Panics if the fields differ.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let mut inverse = self.output_with(modulus);
        if self.raw.length == 0 || modulus.raw.length < 2 {
            return None;
        }
        // SAFETY: three valid polynomials over one field, and the modulus is not constant.
        let found = unsafe { ffi::nmod_poly_invmod(inverse.as_mut_ptr(), self.as_ptr(), modulus.as_ptr()) };
        (found != 0).then_some(inverse)
    }

    /// The half-GCD: `[m11, m12, m21, m22, a, b]` with (self, other) = M·(a, b), where a and b are
    /// consecutive remainders and 2 deg a >= deg self > 2 deg b.
    ///
    /// # Panics
    /// Unless the fields are equal and deg self > deg other.
    pub fn half_gcd(&self, other: &Self) -> [Self; 6] {
        assert!(self.raw.length > other.raw.length, "half-GCD needs decreasing degrees");
        let mut out = [(); 6].map(|()| self.output_with(other));
        let [m11, m12, m21, m22, a, b] = out.each_mut().map(Self::as_mut_ptr);
        // SAFETY: eight distinct valid polynomials over one field, with the degrees checked above.
        unsafe { ffi::nmod_poly_hgcd(m11, m12, m21, m22, a, b, self.as_ptr(), other.as_ptr()) };
        out
    }

    /// Whether the polynomial is irreducible; constants are not.
    pub fn is_irreducible(&self) -> bool {
        register_thread();
        // SAFETY: a valid polynomial of positive degree over a prime field.
        self.raw.length > 1 && unsafe { nmod_poly_factor::nmod_poly_is_irreducible(self.as_ptr()) } != 0
    }
}

impl Drop for NmodPoly {
    fn drop(&mut self) {
        // SAFETY: the polynomial was initialised by `new` and is cleared once.
        unsafe { ffi::nmod_poly_clear(&mut self.raw) }
    }
}
