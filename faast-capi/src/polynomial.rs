//! Polynomials: values in and out, and ring operations.

use std::mem::MaybeUninit;

use faast::{Element, Error, Field, Polynomial, paper};

use crate::boundary::{array, fill, give, guard, handles, need, release, same_field, store};
use crate::status::Status;

/// The polynomial with these coefficients, which are coerced to `field`.
///
/// # Safety
/// `coefficients` points to `length` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_new(
    field: Option<&Field>,
    coefficients: *const Option<&Element>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { handles(coefficients, length) }?;
        Ok(Polynomial::new(need(field)?, &coefficients)?)
    })
}

/// The polynomial over `field` whose coefficients are these integers modulo p.
///
/// # Safety
/// `coefficients` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_from_scalars(
    field: Option<&Field>,
    coefficients: *const u64,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coefficients = unsafe { array(coefficients, length) }?;
        Ok(Polynomial::from_scalars(need(field)?, coefficients))
    })
}

/// The n-th cyclotomic polynomial, over the prime field of `field`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_cyclotomic(
    field: Option<&Field>,
    n: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(paper::cyclotomic_polynomial(need(field)?, n)?))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_clone(
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_free(a: Option<Box<Polynomial>>) {
    release(a);
}

/// The field of the coefficients.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_field(a: Option<&Polynomial>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(a)?.field().clone()))
}

/// The degree, or -1 for zero.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_degree(a: Option<&Polynomial>, out: Option<&mut MaybeUninit<i64>>) -> Status {
    store(out, || Ok(need(a)?.degree().map_or(-1, |degree| degree as i64)))
}

/// The coefficient of X^index.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_coefficient(
    a: Option<&Polynomial>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.coefficient(index)))
}

/// Sets the coefficient of X^index, in place.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_set_coefficient(
    a: Option<&mut Polynomial>,
    index: usize,
    value: Option<&Element>,
) -> Status {
    guard(|| Ok(need(a)?.set_coefficient(index, need(value)?)?))
}

/// The degree + 1 coefficients as integers below p; `FAAST_NOT_IN_SUBFIELD` unless all are in F_p.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_to_scalars(
    a: Option<&Polynomial>,
    buffer: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(need(a)?.to_scalars().ok_or(Error::NotInSubfield)?);
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// Whether a = b; `FAAST_FIELD_MISMATCH` unless their fields are equal.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_equal(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || {
        let (a, b) = (need(a)?, need(b)?);
        same_field(a.field(), b.field())?;
        Ok(a == b)
    })
}

/// a + b.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_add(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_add(need(b)?)?))
}

/// a - b.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_sub(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_sub(need(b)?)?))
}

/// a * b.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_mul(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.checked_mul(need(b)?)?))
}

/// -a.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_negate(
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || need(a).map(|a| -a))
}

/// The product by an element.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_scale(
    a: Option<&Polynomial>,
    factor: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.scale(need(factor)?)?))
}

/// The product by X^n.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_shift_left(
    a: Option<&Polynomial>,
    n: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.shift_left(n)?))
}

/// The quotient by X^n.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_shift_right(
    a: Option<&Polynomial>,
    n: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.shift_right(n)))
}

/// a^exponent, with 0^0 = 1.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_pow(
    a: Option<&Polynomial>,
    exponent: u64,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.pow(exponent)?))
}

/// The derivative.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_derivative(
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.derivative()))
}

/// The quotient by the leading coefficient; zero for zero.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_monic(
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.monic()))
}

/// Every coefficient raised to the power p^n.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_frobenius(
    a: Option<&Polynomial>,
    n: i64,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.frobenius(n)))
}

/// Every coefficient coerced as by `faast_element_coerce`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_coerce(
    a: Option<&Polynomial>,
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.coerce(need(field)?)?))
}

/// a(x), in the larger of the two fields, one of which must contain the other.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_evaluate(
    a: Option<&Polynomial>,
    x: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(a)?.evaluate(need(x)?)?))
}
