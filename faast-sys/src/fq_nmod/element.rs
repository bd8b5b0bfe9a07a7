//! An element of F_p\[X\]/(modulus).

use super::Context;
use crate::{NmodPoly, cleanup::register_thread};
use flint_sys::{
    flint::fmpz,
    fmpz::{fmpz_clear, fmpz_get_ui},
    fq_nmod as ffi,
    fq_nmod_types::{fq_nmod_ctx_struct, fq_nmod_struct},
};

/// FLINT's `fq_nmod_t`, which is an `nmod_poly_t` of lower degree than the modulus.
pub struct Element<'a> {
    value: NmodPoly,
    context: &'a Context,
}

type Binary =
    unsafe extern "C" fn(*mut fq_nmod_struct, *const fq_nmod_struct, *const fq_nmod_struct, *const fq_nmod_ctx_struct);
type ToScalar = unsafe extern "C" fn(*mut fmpz, *const fq_nmod_struct, *const fq_nmod_ctx_struct);

impl<'a> Element<'a> {
    /// Zero. Every operation starts from one, and so registers its thread.
    pub(super) fn zero(context: &'a Context) -> Self {
        register_thread();
        Self { value: NmodPoly::new(context.modulus().nmod(), &[]), context }
    }

    pub(super) fn as_ptr(&self) -> *const fq_nmod_struct {
        self.value.as_ptr()
    }

    pub(super) fn as_mut_ptr(&mut self) -> *mut fq_nmod_struct {
        self.value.as_mut_ptr()
    }

    pub(super) fn context(&self) -> &'a Context {
        self.context
    }

    /// The coefficients, without trailing zeros.
    pub fn coefficients(&self) -> &[u64] {
        self.value.coefficients()
    }

    fn combine_into(&self, other: &Self, result: &mut Self, routine: Binary) {
        self.context.assert_same(other.context);
        self.context.assert_same(result.context);
        register_thread();
        // SAFETY: three elements of one context; the ring operations ask nothing more.
        unsafe { routine(result.as_mut_ptr(), self.as_ptr(), other.as_ptr(), self.context.as_ptr()) };
    }

    fn combine(&self, other: &Self, routine: Binary) -> Self {
        let mut result = Self::zero(self.context);
        self.combine_into(other, &mut result, routine);
        result
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Self {
        self.combine(other, ffi::fq_nmod_add)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Self {
        self.combine(other, ffi::fq_nmod_sub)
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Self {
        self.combine(other, ffi::fq_nmod_mul)
    }

    /// The product, written over `product` so that its memory is reused.
    pub fn mul_into(&self, other: &Self, product: &mut Self) {
        self.combine_into(other, product, ffi::fq_nmod_mul);
    }

    /// The inverse, if there is one.
    pub fn inverse(&self) -> Option<Self> {
        // `fq_nmod_inv` is this same call, but drops the flag that tells a zero divisor.
        Some(Self { value: self.value.inverse_mod(self.context.modulus())?, context: self.context })
    }

    /// The power. FLINT reduces the exponent modulo q - 1, which is right only in a field.
    pub fn pow(&self, exponent: u64) -> Self {
        let mut power = Self::zero(self.context);
        // SAFETY: two distinct elements of one context; zero is allowed as base and as exponent.
        unsafe { ffi::fq_nmod_pow_ui(power.as_mut_ptr(), self.as_ptr(), exponent, self.context.as_ptr()) };
        power
    }

    /// The p^n-th power, by powering, with n taken modulo the degree.
    pub fn frobenius(&self, n: i64) -> Self {
        let mut image = Self::zero(self.context);
        // SAFETY: two distinct elements of one context; FLINT reduces any n, negative ones too.
        unsafe { ffi::fq_nmod_frobenius(image.as_mut_ptr(), self.as_ptr(), n, self.context.as_ptr()) };
        image
    }

    fn scalar(&self, routine: ToScalar) -> u64 {
        register_thread();
        let mut integer: fmpz = 0;
        // SAFETY: 0 is an initialised `fmpz`. It receives a residue, which fits a word, and is
        // cleared since it lives on the heap from 2^62 on.
        unsafe {
            routine(&mut integer, self.as_ptr(), self.context.as_ptr());
            let scalar = fmpz_get_ui(&integer);
            fmpz_clear(&mut integer);
            scalar
        }
    }

    /// The trace to F_p.
    pub fn trace(&self) -> u64 {
        self.scalar(ffi::fq_nmod_trace)
    }

    /// The norm to F_p.
    pub fn norm(&self) -> u64 {
        self.scalar(ffi::fq_nmod_norm)
    }
}
