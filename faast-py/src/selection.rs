//! The entries of a vector that an index picks, by NumPy's rules.

use crate::arguments::{Integer, helper};
use crate::errors::{Result, wrong_type};
use crate::given::{is_array, is_bytes};
use pyo3::{
    exceptions::{PyIndexError, PyTypeError},
    prelude::*,
    types::{PyBool, PyDict, PyEllipsis, PySet, PySlice, PyString, PyTuple},
};
use std::ops::Range;

pub enum Selection {
    One(usize),
    Run(Range<usize>),
    Stepped { start: usize, step: isize, count: usize },
    Listed(Vec<usize>),
}

pub fn stepped(start: usize, step: isize, count: usize) -> impl ExactSizeIterator<Item = usize> {
    (0..count).map(move |i| start.wrapping_add_signed(i as isize * step))
}

fn index_error<T>(cause: impl Into<String>) -> Result<T> {
    Err(PyIndexError::new_err(cause.into()).into())
}

fn position(index: &Integer, len: usize) -> Result<usize> {
    let len = len as i64;
    match i64::try_from(&index.0) {
        Ok(index) if (-len..len).contains(&index) => Ok(index.rem_euclid(len) as usize),
        _ => index_error("vector index out of range"),
    }
}

/// Python's `bool`, or NumPy's.
fn truth(value: &Bound<'_, PyAny>) -> Option<bool> {
    value.extract().ok()
}

impl Selection {
    pub fn new(index: &Bound<'_, PyAny>, len: usize) -> Result<Self> {
        let refuse_truth = || {
            let cause = "a single truth value is no index: `==` and `!=` compare whole vectors. \
                         For a mask, compare the integer values, as in v[v.to_numpy() != 0]";
            Err(PyTypeError::new_err(cause).into())
        };
        if index.is_instance_of::<PyBool>() {
            refuse_truth()
        } else if let Ok(slice) = index.cast::<PySlice>() {
            let range = slice.indices(len as isize)?;
            let (start, count) = (range.start as usize, range.slicelength);
            Ok(match range.step {
                1 => Self::Run(start..start + count),
                step => Self::Stepped { start, step, count },
            })
        } else if let Ok(integer) = index.extract() {
            position(&integer, len).map(Self::One)
        } else if truth(index).is_some() {
            refuse_truth()
        } else if index.is_instance_of::<PyEllipsis>() {
            Ok(Self::Run(0..len))
        } else if let Ok(axes) = index.cast::<PyTuple>() {
            // `numpy.nonzero` gives a tuple with one array for each axis.
            match axes.len() {
                0 => Ok(Self::Run(0..len)),
                1 => Self::listed_or_single(&axes.get_item(0)?, len),
                _ => index_error("a vector has one dimension: for several entries, index it with a list"),
            }
        } else {
            Self::listed(index, len)
        }
    }

    /// Inside the tuple of axes, a tuple is a list.
    fn listed_or_single(index: &Bound<'_, PyAny>, len: usize) -> Result<Self> {
        if index.is_instance_of::<PyTuple>() { Self::listed(index, len) } else { Self::new(index, len) }
    }

    /// A mask, or a sequence of positions.
    fn listed(index: &Bound<'_, PyAny>, len: usize) -> Result<Self> {
        let list = if is_array(index)? { &helper(index.py(), "_arrays", "indices")?.call1((index,))? } else { index };
        let is_other = list.is_instance_of::<PyString>()
            || list.is_instance_of::<PyDict>()
            || list.is_instance_of::<PySet>()
            || is_bytes(list);
        let Some(items) = list.try_iter().ok().filter(|_| !is_other) else {
            return Err(wrong_type("an integer, a slice, a mask or a list of integers as an index", index));
        };
        let items = items.collect::<PyResult<Vec<_>>>()?;
        match items.iter().map(truth).collect::<Option<Vec<bool>>>().filter(|mask| !mask.is_empty()) {
            Some(mask) if mask.len() == len => Ok(Self::Listed((0..len).filter(|&i| mask[i]).collect())),
            Some(mask) => index_error(format!("the mask has length {}, and the vector {len}", mask.len())),
            None => items.iter().map(|item| position(&item.extract()?, len)).collect::<Result<_>>().map(Self::Listed),
        }
    }

    pub fn into_positions(self) -> Vec<usize> {
        match self {
            Self::One(position) => vec![position],
            Self::Run(range) => range.collect(),
            Self::Stepped { start, step, count } => stepped(start, step, count).collect(),
            Self::Listed(positions) => positions,
        }
    }
}
