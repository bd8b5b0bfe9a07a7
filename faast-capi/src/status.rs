//! Status codes, and the message of each thread's last failure.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::fmt::Display;

use faast::{Error, text::Remedy};

/// The outcome of a call. Later versions may add codes.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Success.
    FaastOk = 0,
    /// A required pointer is null.
    FaastNullPointer = 1,
    /// The result does not fit in the buffer; its length has been stored.
    FaastBufferTooSmall = 2,
    /// An argument is out of range.
    FaastInvalidArgument = 3,
    /// The result would exceed a limit of `faast_options` or `faast_group_options`.
    FaastLimitExceeded = 4,
    /// A bug in this library, or the result of a reducible modulus that was not checked.
    FaastInternalError = 5,
    /// The characteristic is not prime.
    FaastNotPrime = 6,
    /// The modulus, or the polynomial of an extension, is not irreducible.
    FaastNotIrreducible = 7,
    /// The divisor is zero, or has no inverse.
    FaastDivisionByZero = 8,
    /// The operands belong to fields that cannot be combined.
    FaastFieldMismatch = 9,
    /// The field is not a subfield of the operand's.
    FaastNotASubfield = 10,
    /// The value does not lie in the subfield.
    FaastNotInSubfield = 11,
    /// A prime field has no subfield.
    FaastNoSubfield = 12,
    /// X^p - X - alpha has no root: the trace of alpha is not zero.
    FaastNoRoot = 13,
    /// X^p - X - alpha defines no extension: the trace of alpha is zero.
    FaastSplitPolynomial = 14,
    /// No polynomial has the required property.
    FaastNoSuchPolynomial = 15,
    /// The curve is singular.
    FaastSingularCurve = 16,
    /// No function returns this: supersingular curves are accepted.
    FaastSupersingularCurve = 17,
    /// The characteristic divides the isogeny's degree.
    FaastDegreeDivisibleByCharacteristic = 18,
    /// The polynomial is not the kernel polynomial of an isogeny.
    FaastNotAKernel = 19,
    /// The point is not on the curve.
    FaastNotOnCurve = 20,
    /// No isogeny of that degree joins the curves.
    FaastNoIsogeny = 21,
    /// The progress callback stopped the work.
    FaastCancelled = 22,
    /// The element has no square root in its field.
    FaastNotASquare = 23,
    /// The zero polynomial has no roots or factors to list, and defines no extension.
    FaastZeroPolynomial = 24,
    /// The characteristics differ, or the one degree does not divide the other.
    FaastNoEmbedding = 25,
    /// The image given for an embedding is not a root of the source's primitive polynomial.
    FaastNotARoot = 26,
    /// No Conway polynomial of that characteristic and degree is on record.
    FaastNoConwayPolynomial = 27,
    /// Zero has no multiplicative order and no logarithm, and is the base of none.
    FaastNotAUnit = 28,
    /// The element is not a power of the base.
    FaastNoLogarithm = 29,
    /// The element is not an n-th power in its field.
    FaastNoNthRoot = 30,
    /// Two points of an interpolation are equal.
    FaastRepeatedPoint = 31,
    /// The field has no Cantor basis that long; the message says which degree would.
    FaastNoCantorBasis = 32,
}

/// A status other than success, with its cause.
pub(crate) struct Failure {
    status: Status,
    message: String,
}

pub(crate) type Outcome<T> = Result<T, Failure>;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    /// Keeps the message for [`faast_last_error`].
    pub(crate) fn report(self) -> Status {
        let message = CString::new(self.message.replace('\0', " ")).unwrap_or_default();
        // A C++ destructor may call in after this thread's storage is gone; the status is then all it gets.
        let _ = LAST_ERROR.try_with(|last| last.replace(message));
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::LimitExceeded { .. } => Status::FaastLimitExceeded,
            Error::NotPrime(_) => Status::FaastNotPrime,
            Error::NotIrreducible | Error::ReduciblePolynomial => Status::FaastNotIrreducible,
            Error::DivisionByZero | Error::ZeroEntry { .. } => Status::FaastDivisionByZero,
            Error::FieldMismatch => Status::FaastFieldMismatch,
            Error::NotASubfield => Status::FaastNotASubfield,
            Error::NotInSubfield => Status::FaastNotInSubfield,
            Error::NoSubfield => Status::FaastNoSubfield,
            Error::NoRoot => Status::FaastNoRoot,
            Error::SplitPolynomial => Status::FaastSplitPolynomial,
            Error::NoSuchPolynomial => Status::FaastNoSuchPolynomial,
            Error::SingularCurve => Status::FaastSingularCurve,
            Error::SupersingularCurve => Status::FaastSupersingularCurve,
            Error::DegreeDivisibleByCharacteristic => Status::FaastDegreeDivisibleByCharacteristic,
            Error::NotAKernel => Status::FaastNotAKernel,
            Error::NotOnCurve => Status::FaastNotOnCurve,
            Error::Cancelled => Status::FaastCancelled,
            Error::NotASquare => Status::FaastNotASquare,
            Error::ZeroPolynomial => Status::FaastZeroPolynomial,
            Error::CharacteristicMismatch { .. } | Error::DegreeDoesNotDivide { .. } => Status::FaastNoEmbedding,
            Error::NotARoot => Status::FaastNotARoot,
            Error::NoConwayPolynomial { .. } => Status::FaastNoConwayPolynomial,
            Error::NotAUnit => Status::FaastNotAUnit,
            Error::NoLogarithm => Status::FaastNoLogarithm,
            Error::NoNthRoot => Status::FaastNoNthRoot,
            Error::RepeatedPoint { .. } => Status::FaastRepeatedPoint,
            Error::NoCantorBasis { .. } => Status::FaastNoCantorBasis,
            _ => Status::FaastInvalidArgument,
        };
        let remedy = if let Error::Parse(error) = &error { error.remedy() } else { None };
        Self::new(status, with_remedy(error, remedy))
    }
}

/// An error or a warning, followed by the C name of its remedy.
pub(crate) fn with_remedy(message: impl Display, remedy: Option<Remedy>) -> String {
    let name = remedy.and_then(|remedy| match remedy {
        Remedy::Input(form) => Some(format!("FAAST_INPUT_{}", form.to_string().to_uppercase().replace('-', "_"))),
        Remedy::Conway => Some("faast_field_conway".into()),
        _ => None,
    });
    match name.zip(remedy) {
        Some((name, remedy)) => format!("{message}; {name} {}", remedy.effect()),
        None => message.to_string(),
    }
}

/// The cause of this thread's last failure, in UTF-8, or "". It is valid until this thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn faast_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn faast_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
