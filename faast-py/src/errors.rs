//! The library's errors as the exceptions of `faast._errors`.

use faast::Error;
use pyo3::{import_exception, prelude::*};

import_exception!(faast._errors, InvalidValueError);
import_exception!(faast._errors, ParseError);
import_exception!(faast._errors, FieldMismatchError);
import_exception!(faast._errors, NoSolutionError);
import_exception!(faast._errors, DivisionByZeroError);
import_exception!(faast._errors, LimitError);

pub type Result<T> = std::result::Result<T, Failure>;

/// An exception, which `?` makes from an error of either language.
pub struct Failure(PyErr);

pub fn invalid(cause: impl ToString) -> Failure {
    Failure(InvalidValueError::new_err(cause.to_string()))
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let cause = error.to_string();
        Self(match error {
            Error::DivisionByZero | Error::ZeroEntry { .. } => DivisionByZeroError::new_err(cause),
            Error::LimitExceeded { .. } => LimitError::new_err(cause),
            Error::Parse(error) => ParseError::new_err(cause + &crate::text::advice(error.remedy())),
            Error::FieldMismatch | Error::NotASubfield => FieldMismatchError::new_err(cause),
            Error::NoRoot | Error::NotASquare | Error::NotInSubfield | Error::NoSuchPolynomial => {
                NoSolutionError::new_err(cause)
            }
            _ => InvalidValueError::new_err(cause),
        })
    }
}
