//! A polynomial over one of FLINT's fields.

use super::{Context, Element, templates as ffi};
use crate::{cleanup::register_thread, slong};
use flint_sys::fq_nmod_types::{fq_nmod_poly_factor_struct, fq_nmod_poly_struct};
use std::mem::MaybeUninit;

/// FLINT's `fq_nmod_poly_t`. Division, GCD and roots panic if the context is no field.
pub struct Poly<'a> {
    raw: fq_nmod_poly_struct,
    context: &'a Context,
}

impl<'a> Poly<'a> {
    /// The polynomial with these coefficients, lowest degree first.
    pub fn new(context: &'a Context, coefficients: &[Element<'a>]) -> Self {
        register_thread();
        let mut raw = MaybeUninit::<fq_nmod_poly_struct>::uninit();
        // SAFETY: `fq_nmod_poly_init` sets every field.
        let raw = unsafe {
            ffi::fq_nmod_poly_init(raw.as_mut_ptr(), context.as_ptr());
            raw.assume_init()
        };
        let mut poly = Self { raw, context };
        for (i, coefficient) in coefficients.iter().enumerate().rev() {
            context.assert_same(coefficient.context());
            // SAFETY: a polynomial and an element of one context; FLINT grows the polynomial.
            unsafe { ffi::fq_nmod_poly_set_coeff(&mut poly.raw, slong(i), coefficient.as_ptr(), context.as_ptr()) };
        }
        poly
    }

    /// The coefficients, without trailing zeros.
    pub fn coefficients(&self) -> Vec<Element<'a>> {
        let coefficient = |i| {
            let mut element = Element::zero(self.context);
            // SAFETY: a polynomial and an element of one context, and an index below the length.
            unsafe { ffi::fq_nmod_poly_get_coeff(element.as_mut_ptr(), &self.raw, i, self.context.as_ptr()) };
            element
        };
        (0..self.raw.length).map(coefficient).collect()
    }

    /// A zero to receive the result of an operation on `self` and `other`.
    fn output_with(&self, other: &Self) -> Self {
        self.context.assert_same(other.context);
        Self::new(self.context, &[])
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = self.output_with(other);
        // SAFETY: three polynomials of one context; zero operands are allowed.
        unsafe { ffi::fq_nmod_poly_mul(&mut product.raw, &self.raw, &other.raw, self.context.as_ptr()) };
        product
    }

    /// The quotient and the remainder, or `None` for a zero divisor.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        self.context.assert_field();
        let (mut quotient, mut remainder) = (self.output_with(divisor), self.output_with(divisor));
        if divisor.raw.length == 0 {
            return None;
        }
        let context = self.context.as_ptr();
        // SAFETY: polynomials over one field, with distinct outputs and a non-zero divisor.
        unsafe { ffi::fq_nmod_poly_divrem(&mut quotient.raw, &mut remainder.raw, &self.raw, &divisor.raw, context) };
        Some((quotient, remainder))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        self.context.assert_field();
        let mut gcd = self.output_with(other);
        // SAFETY: three polynomials over one field; zero operands are allowed.
        unsafe { ffi::fq_nmod_poly_gcd(&mut gcd.raw, &self.raw, &other.raw, self.context.as_ptr()) };
        gcd
    }

    /// The distinct roots, in no fixed order. Panics for the zero polynomial.
    pub fn roots(&self) -> Vec<Element<'a>> {
        self.context.assert_field();
        assert!(self.raw.length > 0, "the zero polynomial has every root");
        let (context, zero) = (self.context.as_ptr(), Element::zero(self.context));
        let mut factors = MaybeUninit::<fq_nmod_poly_factor_struct>::uninit();
        // SAFETY: a non-zero polynomial over a field. FLINT leaves `num` factors X - root in the
        // list, which is initialised before the search and cleared once they are copied.
        unsafe {
            ffi::fq_nmod_poly_factor_init(factors.as_mut_ptr(), context);
            let factors = factors.assume_init_mut();
            ffi::fq_nmod_poly_roots(factors, &self.raw, 0, context);
            let root = |i| {
                let mut constant = Element::zero(self.context);
                ffi::fq_nmod_poly_get_coeff(constant.as_mut_ptr(), factors.poly.add(i), 0, context);
                zero.sub(&constant)
            };
            let roots = (0..factors.num as usize).map(root).collect();
            ffi::fq_nmod_poly_factor_clear(factors, context);
            roots
        }
    }
}

impl Drop for Poly<'_> {
    fn drop(&mut self) {
        // SAFETY: the polynomial was initialised by `new` in this context, and is cleared once.
        unsafe { ffi::fq_nmod_poly_clear(&mut self.raw, self.context.as_ptr()) }
    }
}
