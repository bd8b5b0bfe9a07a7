//! Elements and polynomials as text.

use std::ffi::c_char;
use std::fmt::Display;
use std::mem::MaybeUninit;

use faast::{Element, Field, Polynomial};

use crate::boundary::{array, fill, give, need};
use crate::status::Status;

/// Reads an element, as a coefficient list or a polynomial in any of the forms that the `faast` command reads.
/// Malformed text is `FAAST_INVALID_ARGUMENT`, and the message gives the place.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_parse(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || Ok(need(field)?.parse_element(unsafe { array(text.cast::<u8>(), length) }?)?))
}

/// Reads a polynomial over `field`, as `faast_element_parse` reads an element.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_parse(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || Ok(need(field)?.parse_polynomial(unsafe { array(text.cast::<u8>(), length) }?)?))
}

/// Text that `faast_element_parse` reads back, and a terminating zero, which `length` counts.
///
/// # Safety
/// `buffer` has room for `capacity` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_string(
    a: Option<&Element>,
    buffer: *mut c_char,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the caller's promise.
    unsafe { fill(buffer.cast(), capacity, length, || need(a).map(terminated)) }
}

/// Text that `faast_polynomial_parse` reads back, and a terminating zero, which `length` counts.
///
/// # Safety
/// `buffer` has room for `capacity` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_to_string(
    a: Option<&Polynomial>,
    buffer: *mut c_char,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the caller's promise.
    unsafe { fill(buffer.cast(), capacity, length, || need(a).map(terminated)) }
}

fn terminated(value: impl Display) -> Vec<u8> {
    format!("{value}\0").into_bytes()
}
