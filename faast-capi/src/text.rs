//! Elements, polynomials and curves as text.

use std::ffi::{CString, c_char, c_void};
use std::fmt::Display;
use std::mem::MaybeUninit;

use faast::isogeny::Curve;
use faast::text::{Reader, Warnings};
use faast::{Element, Field, Polynomial};

use crate::boundary::{array, fill, give, need};
use crate::choices::{InputForm, input_form};
use crate::status::with_remedy;
use crate::status::{Outcome, Status};

/// Told, on the caller's thread, that the text has a value but probably meant another. `message` gives the place, the
/// cause and any remedy, and is valid for the call only. It must not throw or jump out.
pub type WarningCallback = Option<unsafe extern "C" fn(context: *mut c_void, message: *const c_char)>;

/// Reads an element, as a coefficient list or a polynomial in any of the forms that the `faast` command reads.
/// Malformed text is `FAAST_INVALID_ARGUMENT`, and the message gives the place. Warnings are dropped.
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

/// As `faast_element_parse`, in a chosen form, and with the warnings.
///
/// # Safety
/// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_read(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    form: InputForm,
    warn: WarningCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || unsafe { read(field, text, length, form, warn, context, |reader, text| reader.element(text)) })
}

/// As `faast_polynomial_parse`, in a chosen form, and with the warnings.
///
/// # Safety
/// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_read(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    form: InputForm,
    warn: WarningCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || unsafe { read(field, text, length, form, warn, context, |reader, text| reader.polynomial(text)) })
}

/// Reads a curve, as `faast_element_read` reads an element: [a1, a2, a3, a4, a6], [a4, a6] or an equation.
///
/// # Safety
/// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_curve_read(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    form: InputForm,
    warn: WarningCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Curve>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || unsafe { read(field, text, length, form, warn, context, |reader, text| reader.curve(text)) })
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

/// Runs `parse` with a reader in this form, and passes its warnings on.
///
/// # Safety
/// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
unsafe fn read<T>(
    field: Option<&Field>,
    text: *const c_char,
    length: usize,
    form: InputForm,
    warn: WarningCallback,
    context: *mut c_void,
    parse: impl FnOnce(Reader, &[u8]) -> faast::Result<T>,
) -> Outcome<T> {
    // SAFETY: the caller's promise.
    let text = unsafe { array(text.cast::<u8>(), length) }?;
    let reader = Reader::new(need(field)?).input(input_form(form)?);
    let Some(warn) = warn else { return Ok(parse(reader, text)?) };
    let warnings = Warnings::new();
    let value = parse(reader.warnings(&warnings), text)?;
    for warning in warnings.take() {
        let message = CString::new(with_remedy(&warning, warning.remedy()).replace('\0', " ")).unwrap_or_default();
        // SAFETY: the caller's promise; `message` outlives the call.
        unsafe { warn(context, message.as_ptr()) };
    }
    Ok(value)
}

fn terminated(value: impl Display) -> Vec<u8> {
    format!("{value}\0").into_bytes()
}
