//! The integer value of an element.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use faast::num_bigint::BigUint;
use faast::{Element, Field};

use crate::boundary::{array, fill, give, invalid, need, same_field, store};
use crate::status::Status;

/// The bytes from the lowest, without trailing zeros.
pub(crate) fn significant_bytes(integer: &BigUint) -> Vec<u8> {
    let mut bytes = integer.to_bytes_le();
    bytes.pop_if(|top| *top == 0);
    bytes
}

/// The element whose integer value has these bytes, the lowest first. That value is the sum of c_i p^i over its
/// coefficients: on the powers of the primitive element in the primitive tower, and else on the multivariate basis.
/// It must be below the number of elements, or the status is `FAAST_INVALID_ARGUMENT`.
///
/// # Safety
/// `bytes` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_from_integer(
    field: Option<&Field>,
    bytes: *const u8,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let bytes = unsafe { array(bytes, length) }?;
        Ok(need(field)?.from_integer(&BigUint::from_bytes_le(bytes))?)
    })
}

/// The bytes of the integer value, the lowest first, without trailing zeros.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_integer(
    a: Option<&Element>,
    buffer: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(significant_bytes(&need(a)?.to_integer()));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// As `faast_element_to_integer`, for p = 2, padded with zeros to one bit for each degree of the field.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_to_bytes(
    a: Option<&Element>,
    buffer: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || need(a)?.to_bytes().ok_or_else(|| invalid("only elements of characteristic 2 have bytes".into()));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// -1, 0 or 1, as the integer value of a is below, equal to or above that of b. The fields must be equal.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_cmp_integer(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<c_int>>,
) -> Status {
    store(out, || {
        let (a, b) = (need(a)?, need(b)?);
        same_field(a.field(), b.field())?;
        Ok(a.cmp_integer(b) as c_int)
    })
}
