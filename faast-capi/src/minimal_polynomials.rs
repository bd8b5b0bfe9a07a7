//! Minimal polynomials, and the interpolation and evaluation that reuse them.

use std::mem::MaybeUninit;

use faast::{Element, Field, MinimalPolynomials, Polynomial};

use crate::boundary::{entry, give, need, release, store};
use crate::status::Status;

/// The minimal polynomial over a subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_minimal_polynomial(
    x: Option<&Element>,
    subfield: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(x)?.minimal_polynomial(need(subfield)?)?))
}

/// The characteristic polynomial over a subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_characteristic_polynomial(
    x: Option<&Element>,
    subfield: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(x)?.characteristic_polynomial(need(subfield)?)?))
}

/// The minimal polynomials of x over `subfield` and each level of the primitive tower above it, up to x's.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_new(
    x: Option<&Element>,
    subfield: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<MinimalPolynomials>>>,
) -> Status {
    give(out, || Ok(need(x)?.minimal_polynomials(need(subfield)?)?))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_free(table: Option<Box<MinimalPolynomials>>) {
    release(table);
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_count(
    table: Option<&MinimalPolynomials>,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(out, || Ok(need(table)?.polynomials().len()))
}

/// The minimal polynomial over the field `index` levels above the subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_get(
    table: Option<&MinimalPolynomials>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(entry(need(table)?.polynomials(), index)?.clone()))
}

/// The polynomial A of least degree over the subfield with A(x) = y, or `FAAST_NO_SUCH_POLYNOMIAL`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_interpolate(
    table: Option<&MinimalPolynomials>,
    y: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(table)?.interpolate(need(y)?)?))
}

/// a(x), for a polynomial over the subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_minimal_polynomials_evaluate(
    table: Option<&MinimalPolynomials>,
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(table)?.evaluate(need(a)?)?))
}
