//! Elements across the levels of a tower: changes of basis, Frobenius, traces and roots.

use std::mem::MaybeUninit;

use faast::{Element, Field};

use crate::boundary::{array, boxed, fill, give, handles, need};
use crate::choices::{RootChoice, root_choice};
use crate::status::Status;

/// The same value in a field above, below or isomorphic to its own.
/// `FAAST_FIELD_MISMATCH` if the fields are unrelated, `FAAST_NOT_IN_SUBFIELD` if it does not lie there.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_coerce(
    a: Option<&Element>,
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.coerce(need(field)?)?))
}

/// The coefficients over the subfield on the powers of the primitive element: p new handles, or the degree at height 0.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_push_down(
    a: Option<&Element>,
    buffer: *mut Box<Element>,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(boxed(need(a)?.push_down()?));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The inverse of `faast_element_push_down`. `field` is the upper field; missing coefficients are zero.
///
/// # Safety
/// `coefficients` points to `length` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_lift_up(
    field: Option<&Field>,
    coefficients: *const Option<&Element>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { handles(coefficients, length) }?;
        Ok(need(field)?.lift_up(&coefficients)?)
    })
}

/// As `faast_element_push_down`, but over the ground field and on the powers of the field's generator.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_bivariate(
    a: Option<&Element>,
    buffer: *mut Box<Element>,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(boxed(need(a)?.to_bivariate()?));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The inverse of `faast_element_to_bivariate`. `field` is the upper field; missing coefficients are zero.
///
/// # Safety
/// `coefficients` points to `length` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_from_bivariate(
    field: Option<&Field>,
    coefficients: *const Option<&Element>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { handles(coefficients, length) }?;
        Ok(need(field)?.from_bivariate(&coefficients)?)
    })
}

/// The coefficients on the products of the generators of all levels, without trailing zeros.
/// That of x0^e0 x1^e1 x2^e2 ... has index e0 + d(e1 + p(e2 + ...)), where d is the degree of the base field.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_multivariate(
    a: Option<&Element>,
    buffer: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(need(a)?.to_multivariate());
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The inverse of `faast_element_to_multivariate`.
///
/// # Safety
/// `coefficients` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_from_multivariate(
    field: Option<&Field>,
    coefficients: *const u64,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { array(coefficients, length) }?;
        Ok(need(field)?.from_multivariate(coefficients)?)
    })
}

/// The coefficients on the powers of the primitive element, in any tower: the same as `faast_element_coefficients`.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_univariate(
    a: Option<&Element>,
    buffer: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the caller's promise.
    unsafe { crate::element::faast_element_coefficients(a, buffer, capacity, length) }
}

/// The inverse of `faast_element_to_univariate`. Unlike `faast_element_new`, it refuses more coefficients than the degree.
///
/// # Safety
/// `coefficients` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_from_univariate(
    field: Option<&Field>,
    coefficients: *const u64,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { array(coefficients, length) }?;
        Ok(need(field)?.from_univariate(coefficients)?)
    })
}

/// a^(p^n), for any sign of n.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_frobenius(
    a: Option<&Element>,
    n: i64,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.frobenius(n)))
}

/// a + a^p + ... + a^(p^(n-1)).
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_pseudotrace(
    a: Option<&Element>,
    n: u64,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.pseudotrace(n)))
}

/// The trace to a subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_trace_to(
    a: Option<&Element>,
    subfield: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.trace_to(need(subfield)?)?))
}

/// The norm to a subfield.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_norm_to(
    a: Option<&Element>,
    subfield: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.norm_to(need(subfield)?)?))
}

/// The root of X^p - X - a with constant coefficient 0; `FAAST_NO_ROOT` if a's trace is not 0.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_artin_schreier_root(
    a: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.artin_schreier_root()?))
}

/// As `faast_element_artin_schreier_root`, with a choice of the root.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_artin_schreier_root_with(
    a: Option<&Element>,
    choice: RootChoice,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.artin_schreier_root_with(root_choice(choice)?)?))
}
