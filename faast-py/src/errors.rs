//! The package's exceptions and its warning, and the library's errors as those.

use faast::Error;
use pyo3::{
    exceptions::{PyException, PyMemoryError, PyTypeError, PyUserWarning, PyValueError, PyZeroDivisionError},
    prelude::*,
    sync::PyOnceLock,
    types::{IntoPyDict, PyTuple, PyType},
};
use std::ffi::CString;

/// In the order of [`define_classes`].
#[derive(Clone, Copy)]
pub enum Class {
    Error,
    InvalidValue,
    Parse,
    FieldMismatch,
    NoSolution,
    DivisionByZero,
    Limit,
    ReadingWarning,
}

/// Like the other classes, these belong to the process. So every interpreter catches the same ones,
/// and raising one imports nothing, which an interpreter that is shutting down would refuse.
fn classes(py: Python<'_>) -> PyResult<&[Py<PyType>]> {
    static CLASSES: PyOnceLock<Vec<Py<PyType>>> = PyOnceLock::new();
    Ok(CLASSES.get_or_try_init(py, || define_classes(py))?)
}

fn define_classes(py: Python<'_>) -> PyResult<Vec<Py<PyType>>> {
    let (error, invalid) = (Some(Class::Error), Some(Class::InvalidValue));
    let definitions = [
        ("Error", None, Some(py.get_type::<PyException>()), "The base of every exception of this package."),
        (
            "InvalidValueError",
            error,
            Some(py.get_type::<PyValueError>()),
            "An argument is outside the domain of the operation.",
        ),
        ("ParseError", invalid, None, "Text is malformed or ambiguous."),
        ("FieldMismatchError", invalid, None, "The operands belong to fields that do not combine."),
        (
            "NoSolutionError",
            invalid,
            None,
            "The root, logarithm, preimage or polynomial that was asked for does not exist.",
        ),
        (
            "DivisionByZeroError",
            error,
            Some(py.get_type::<PyZeroDivisionError>()),
            "The divisor is zero, or has no inverse.",
        ),
        (
            "LimitError",
            error,
            Some(py.get_type::<PyMemoryError>()),
            "The work would pass one of the field's limits, and was not begun.",
        ),
        (
            "ReadingWarning",
            None,
            Some(py.get_type::<PyUserWarning>()),
            "A value was read as the manual says, but probably meant something else.",
        ),
    ];
    let mut classes: Vec<Py<PyType>> = Vec::new();
    for (name, ours, built_in, doc) in definitions {
        let bases =
            Vec::from_iter(ours.map(|base| classes[base as usize].bind(py).clone()).into_iter().chain(built_in));
        let namespace = [("__module__", "faast._errors"), ("__doc__", doc)].into_py_dict(py)?;
        classes.push(py.get_type::<PyType>().call1((name, PyTuple::new(py, bases)?, namespace))?.extract()?);
    }
    Ok(classes)
}

pub fn export_classes(module: &Bound<'_, PyModule>) -> PyResult<()> {
    classes(module.py())?.iter().try_for_each(|class| module.add(class.bind(module.py()).name()?, class))
}

/// Raises a `ReadingWarning` at the caller's line.
pub fn warn(py: Python<'_>, message: &str) -> Result<()> {
    let message = CString::new(message.replace('\0', " ")).map_err(invalid)?;
    Ok(PyErr::warn(py, classes(py)?[Class::ReadingWarning as usize].bind(py), &message, 1)?)
}

pub type Result<T> = std::result::Result<T, Failure>;

/// An exception, which `?` makes from an error of either language.
pub struct Failure(PyErr);

impl Class {
    #[cold]
    pub fn because(self, cause: impl ToString) -> Failure {
        Failure(Python::attach(|py| match classes(py) {
            Ok(classes) => PyErr::from_type(classes[self as usize].bind(py).clone(), cause.to_string()),
            Err(error) => error,
        }))
    }
}

pub fn invalid(cause: impl ToString) -> Failure {
    Class::InvalidValue.because(cause)
}

/// A `TypeError` for a value that is not what was expected.
pub fn wrong_type(expected: &str, value: &Bound<'_, PyAny>) -> Failure {
    let found = value.get_type().name();
    Failure(found.map_or_else(|error| error, |name| PyTypeError::new_err(format!("expected {expected}, not {name}"))))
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
        let class = match error {
            Error::DivisionByZero | Error::ZeroEntry { .. } => Class::DivisionByZero,
            Error::LimitExceeded { .. } => Class::Limit,
            Error::Parse(_) => Class::Parse,
            Error::FieldMismatch | Error::NotASubfield => Class::FieldMismatch,
            Error::NoRoot | Error::NotASquare | Error::NotInSubfield | Error::NoSuchPolynomial => Class::NoSolution,
            Error::NotAUnit | Error::NoLogarithm | Error::NoNthRoot => Class::NoSolution,
            _ => Class::InvalidValue,
        };
        class.because(error)
    }
}
