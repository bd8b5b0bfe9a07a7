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
        // SAFETY: an initialised list, and a non-zero polynomial over a field.
        let search = |list| unsafe { ffi::fq_nmod_poly_roots(list, &self.raw, 0, self.context.as_ptr()) };
        let zero = Element::zero(self.context);
        self.listed(search).iter().map(|factor| zero.sub(&factor.coefficients()[0])).collect()
    }

    /// The distinct monic irreducible factors, in no fixed order. Panics for the zero polynomial.
    pub fn factors(&self) -> Vec<Self> {
        let mut lead = Element::zero(self.context);
        // SAFETY: an initialised list, an element, and a non-zero polynomial over the same field.
        self.listed(|list| unsafe {
            ffi::fq_nmod_poly_factor(list, lead.as_mut_ptr(), &self.raw, self.context.as_ptr())
        })
    }

    /// The polynomials that `search` leaves in a list of factors.
    fn listed(&self, search: impl FnOnce(*mut fq_nmod_poly_factor_struct)) -> Vec<Self> {
        self.context.assert_field();
        assert!(self.raw.length > 0, "the zero polynomial has every root");
        let mut list = MaybeUninit::<fq_nmod_poly_factor_struct>::uninit();
        // SAFETY: the list is initialised before the search, which leaves `num` polynomials in it.
        // Each is swapped for an initialised zero, so clearing the list frees none of them.
        unsafe {
            ffi::fq_nmod_poly_factor_init(list.as_mut_ptr(), self.context.as_ptr());
            let list = list.assume_init_mut();
            search(list);
            let take = |i| {
                let mut factor = Self::new(self.context, &[]);
                std::ptr::swap(&mut factor.raw, list.poly.add(i));
                factor
            };
            let factors = (0..list.num as usize).map(take).collect();
            ffi::fq_nmod_poly_factor_clear(list, self.context.as_ptr());
            factors
        }
    }
}

impl Drop for Poly<'_> {
    fn drop(&mut self) {
        // SAFETY: the polynomial was initialised by `new` in this context, and is cleared once.
        unsafe { ffi::fq_nmod_poly_clear(&mut self.raw, self.context.as_ptr()) }
    }
}
