//! What kind of value an object is. Every constructor asks here, so all take the same objects.

use crate::arguments::{Integer, helper};
use crate::element::Element;
use crate::errors::{Result, wrong_type};
use crate::field::Handle;
use crate::polynomial::Polynomial;
use pyo3::{
    intern,
    prelude::*,
    types::{PyByteArray, PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString, PyTuple},
};

pub type Items<'py> = Vec<Bound<'py, PyAny>>;

pub enum Given<'py> {
    /// Ours, or a peer's that has been checked against the field.
    Element(Bound<'py, Element>),
    Integer(Integer),
    Text(Bound<'py, PyString>),
    /// Ours or a peer's, as something that yields its coefficients from the lowest degree.
    Polynomial(Bound<'py, PyAny>),
    /// Anything else that can be iterated over.
    Sequence,
    Unknown,
}

impl<'py> Given<'py> {
    pub fn of(field: &Handle<'py>, value: &Bound<'py, PyAny>) -> Result<Self> {
        if let Ok(element) = value.cast::<Element>() {
            return Ok(Self::Element(element.clone()));
        } else if let Ok(text) = value.cast::<PyString>() {
            return Ok(Self::Text(text.clone()));
        } else if value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() || is_bytes(value) {
            return Ok(Self::Sequence);
        } else if value.is_instance_of::<Polynomial>() {
            return Ok(Self::Polynomial(value.clone()));
        } else if let Ok(integer) = value.extract() {
            return Ok(Self::Integer(integer));
        }
        let read = helper(value.py(), "_peers", "read")?.call1((field, value))?;
        if read.is_instance_of::<PyList>() {
            Ok(Self::Polynomial(read))
        } else if !read.is_none() {
            Self::of(field, &read)
        } else {
            Ok(if value.try_iter().is_ok() { Self::Sequence } else { Self::Unknown })
        }
    }
}

pub fn is_bytes(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyBytes>() || value.is_instance_of::<PyByteArray>()
}

pub fn is_array(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    let is_plain = value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>();
    Ok(!is_plain && value.hasattr(intern!(value.py(), "__array_interface__"))?)
}

/// The items of a sequence, whose order matters.
pub fn items<'py>(field: &Handle<'py>, sequence: &Bound<'py, PyAny>) -> Result<Items<'py>> {
    if sequence.is_instance_of::<PyDict>()
        || sequence.is_instance_of::<PySet>()
        || sequence.is_instance_of::<PyFrozenSet>()
    {
        return Err(wrong_type("a sequence", sequence));
    }
    let entries = match is_array(sequence)? {
        true => &helper(field.py(), "_arrays", "entries")?.call1((field, sequence))?,
        false => sequence,
    };
    Ok(entries.try_iter()?.collect::<PyResult<_>>()?)
}
