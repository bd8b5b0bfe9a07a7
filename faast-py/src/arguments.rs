//! Integers, random sources and named choices, as Python passes them.

use crate::errors::{Result, invalid, wrong_type};
use faast::RootChoice;
use faast::num_bigint::{BigInt, BigUint};
use pyo3::{
    intern,
    prelude::*,
    sync::PyOnceLock,
    types::{IntoPyDict, PyBytes, PyDict, PyInt},
};
use rand_pcg::Pcg64Mcg;
use std::hash::{DefaultHasher, Hash, Hasher};

/// What `__reduce__` returns: a callable and its arguments.
pub type Recipe<'py> = Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)>;

pub fn recipe<'py>(callable: Bound<'py, PyAny>, arguments: impl IntoPyObject<'py>) -> Recipe<'py> {
    let arguments = pyo3::IntoPyObjectExt::into_bound_py_any(arguments, callable.py())?;
    Ok((callable, arguments))
}

/// A function of the package's Python half.
pub fn helper<'py>(py: Python<'py>, module: &str, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import(format!("faast.{module}"))?.getattr(name)
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Whatever has `__index__`, but for the elements and polynomials of finite fields: theirs is an integer value,
/// and would be mistaken for a scalar.
pub struct Integer(pub BigInt);

/// Whether the `__index__` of an object that is no `int` makes it an integer.
fn is_integer(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    static VERDICTS: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
    let (py, kind) = (object.py(), object.get_type());
    if !kind.hasattr(intern!(py, "__index__"))? {
        return Ok(false);
    }
    let verdicts = VERDICTS.get_or_init(py, || PyDict::new(py).unbind()).bind(py);
    if let Some(verdict) = verdicts.get_item(&kind)? {
        return verdict.is_truthy();
    }
    let verdict = helper(py, "_peers", "is_integer_type")?.call1((&kind,))?;
    verdicts.set_item(kind, &verdict)?;
    verdict.is_truthy()
}

impl<'py> FromPyObject<'_, 'py> for Integer {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let py = object.py();
        if !object.is_instance_of::<PyInt>() && !is_integer(&object)? {
            return Err(wrong_type("an integer", &object).into());
        }
        if let Ok(small) = object.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let value = py.get_type::<PyInt>().call1((object.call_method0(intern!(py, "__index__"))?,))?;
        let len = value.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
        let bytes = value.call_method("to_bytes", (len, "little"), Some(&signed(py)?))?;
        Ok(Self(BigInt::from_signed_bytes_le(bytes.extract()?)))
    }
}

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [("signed", true)].into_py_dict(py)
}

impl Integer {
    /// The least non-negative residue.
    pub fn modulo(&self, modulus: u64) -> u64 {
        let residue = u64::try_from(self.0.magnitude() % modulus).unwrap_or(0);
        if self.0 < BigInt::ZERO && residue > 0 { modulus - residue } else { residue }
    }

    pub fn natural(self, what: &str) -> Result<BigUint> {
        self.0.try_into().map_err(|_| invalid(format!("{what} must not be negative")))
    }
}

pub fn to_int<'py>(py: Python<'py>, value: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    match u64::try_from(value) {
        Ok(small) => Ok(PyInt::new(py, small).into_any()),
        Err(_) => py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &value.to_bytes_le()), "little")),
    }
}

/// An integer from 0 to 2^64 - 1. Any other is a `ValueError`.
#[derive(Clone, Copy)]
pub struct Word(pub u64);

impl<'py> FromPyObject<'_, 'py> for Word {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let word = object.extract::<Integer>()?.0.try_into();
        Ok(Self(word.map_err(|_| invalid("expected an integer that is not negative, and below 2^64"))?))
    }
}

impl Word {
    pub fn size(self) -> usize {
        self.0 as usize
    }
}

/// A generator seeded from an integer, from a `random.Random`, or else from the module `random`.
pub fn generator(py: Python<'_>, source: Option<&Bound<'_, PyAny>>) -> Result<Pcg64Mcg> {
    let random = py.import("random")?;
    let seed = match source {
        None => random.call_method1("getrandbits", (128,))?,
        Some(source) if source.hasattr("getrandbits")? => source.call_method1("getrandbits", (128,))?,
        Some(seed) => {
            let seed = to_int(py, seed.extract::<Integer>()?.0.magnitude())?;
            random.call_method1("Random", (seed,))?.call_method1("getrandbits", (128,))?
        }
    };
    Ok(Pcg64Mcg::new(seed.extract()?))
}

/// The value that `name` has among the choices for the argument `what`.
pub fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        invalid(format!("{what} must be one of {}, not {name:?}", names.join(", ")))
    })
}

pub fn root_choice(name: &str) -> Result<RootChoice> {
    choose("root", name, &[("univariate", RootChoice::Univariate), ("multivariate", RootChoice::Multivariate)])
}
