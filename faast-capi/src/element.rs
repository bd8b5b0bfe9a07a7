//! Elements: values in and out, and arithmetic.

use std::borrow::Cow;
use std::mem::MaybeUninit;

use faast::num_bigint::{BigInt, Sign};
use faast::{Element, Error, Field};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use crate::boundary::{array, fill, give, guard, invalid, need, release, same_field, store};
use crate::status::Status;

/// The integer `value` modulo p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_from_scalar(
    field: Option<&Field>,
    value: u64,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(field)?.scalar(value)))
}

/// The element with these coefficients on the powers of the primitive element. Any length and values are reduced.
///
/// # Safety
/// `coefficients` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_new(
    field: Option<&Field>,
    coefficients: *const u64,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { array(coefficients, length) }?;
        Ok(need(field)?.element(coefficients))
    })
}

/// As `faast_element_new`, for p = 2, with 64 coefficients a word, the lowest bit first.
///
/// # Safety
/// `words` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_from_bits(
    field: Option<&Field>,
    words: *const u64,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let words = unsafe { array(words, length) }?;
        Ok(need(field)?.element_from_bits(words)?)
    })
}

/// A pseudo-random element, determined by `seed`. Not for cryptography.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_random(
    field: Option<&Field>,
    seed: u64,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(field)?.random(&mut Xoshiro256PlusPlus::seed_from_u64(seed))))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_clone(a: Option<&Element>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || Ok(need(a)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_free(a: Option<Box<Element>>) {
    release(a);
}

/// The element's field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_field(a: Option<&Element>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(a)?.field().clone()))
}

/// The coefficients on the powers of the primitive element, without trailing zeros: at most the field's degree.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_coefficients(
    a: Option<&Element>,
    buffer: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(need(a)?.coefficients());
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// As `faast_element_coefficients`, for p = 2, with 64 coefficients a word, the lowest bit first.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_bits(
    a: Option<&Element>,
    buffer: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || need(a)?.bits().ok_or_else(|| invalid("only elements of characteristic 2 have bits".into()));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The element as an integer below p; `FAAST_NOT_IN_SUBFIELD` if it is not in F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_to_scalar(a: Option<&Element>, out: Option<&mut MaybeUninit<u64>>) -> Status {
    store(out, || Ok(need(a)?.to_scalar().ok_or(Error::NotInSubfield)?))
}

/// Whether the element lies in F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_is_scalar(a: Option<&Element>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(a)?.to_scalar().is_some()))
}

/// Whether a = 0.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_is_zero(a: Option<&Element>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(a)?.is_zero()))
}

/// Whether a = b; `FAAST_FIELD_MISMATCH` unless their fields are equal.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_equal(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || {
        let (a, b) = (need(a)?, need(b)?);
        same_field(a.field(), b.field())?;
        Ok(a == b)
    })
}

/// a + b. The fields must be equal, or one the prime field of the other.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_add(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_add(need(b)?)?))
}

/// a - b. The fields must be equal, or one the prime field of the other.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_sub(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_sub(need(b)?)?))
}

/// a * b. The fields must be equal, or one the prime field of the other.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_mul(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_mul(need(b)?)?))
}

/// a / b. The fields must be equal, or one the prime field of the other.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_div(
    a: Option<&Element>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_div(need(b)?)?))
}

/// Replaces a by a + b, in place. The fields must be equal.
///
/// # Safety
/// `a` and `b` are live handles, possibly the same, and no other thread uses `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_add_assign(a: *mut Element, b: *const Element) -> Status {
    // SAFETY: the caller's promise.
    unsafe { assign(a, b, |a, b| *a += b) }
}

/// Replaces a by a - b, in place. The fields must be equal.
///
/// # Safety
/// `a` and `b` are live handles, possibly the same, and no other thread uses `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_sub_assign(a: *mut Element, b: *const Element) -> Status {
    // SAFETY: the caller's promise.
    unsafe { assign(a, b, |a, b| *a -= b) }
}

/// # Safety
/// `a` and `b` are null or live handles, possibly the same, and no other thread uses `a`.
unsafe fn assign(a: *mut Element, b: *const Element, operation: impl FnOnce(&mut Element, &Element)) -> Status {
    guard(|| {
        // SAFETY: the caller's promise; the borrow ends here if it is of `a`.
        let operand = need(unsafe { b.as_ref() })?;
        let operand = if std::ptr::eq(a, b) { Cow::Owned(operand.clone()) } else { Cow::Borrowed(operand) };
        // SAFETY: the caller's promise, and `operand` does not borrow `a`.
        let target = need(unsafe { a.as_mut() })?;
        same_field(target.field(), operand.field())?;
        operation(target, &operand);
        Ok(())
    })
}

/// -a.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_negate(a: Option<&Element>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || need(a).map(|a| -a))
}

/// 1/a.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_inverse(a: Option<&Element>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || Ok(need(a)?.inverse()?))
}

/// a^exponent, with 0^0 = 1.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_pow(
    a: Option<&Element>,
    exponent: i64,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.pow(exponent)?))
}

/// a^exponent, for an exponent given by its sign and the bytes of its magnitude, the lowest first.
///
/// # Safety
/// `magnitude` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_pow_big(
    a: Option<&Element>,
    negative: bool,
    magnitude: *const u8,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let magnitude = unsafe { array(magnitude, length) }?;
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        Ok(need(a)?.pow_big(&BigInt::from_bytes_le(sign, magnitude))?)
    })
}

/// Whether a is a square in its field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_is_square(a: Option<&Element>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(a)?.is_square()))
}

/// The square root with the smaller integer value, or `FAAST_NOT_A_SQUARE`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_element_sqrt(a: Option<&Element>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || Ok(need(a)?.sqrt()?))
}
