//! `faast.Vector`.

use crate::arguments::{Integer, Recipe, Word, generator, helper, recipe, to_int};
use crate::element::{Element, Operand};
use crate::errors::{Result, invalid};
use crate::field::{Field, Handle, convert};
use crate::text;
use faast::{Unsigned, num_bigint::BigUint};
use pyo3::{
    IntoPyObjectExt,
    exceptions::PyIndexError,
    prelude::*,
    types::{PyByteArray, PyBytes, PySlice, PyString},
};

/// The most entries in a `repr`.
const SHOWN: usize = 6;

/// Many elements of one `Field`, stored densely. Integers among `values` are integer values.
///
/// Operators go entry by entry, with a vector of the same length, an element or an integer, which
/// is then a scalar. `@` is the dot product.
#[pyclass(module = "faast", sequence)]
pub struct Vector {
    pub inner: faast::Vector,
    field: Py<Field>,
}

enum Other<'a, 'py> {
    Vector(PyRef<'py, Vector>),
    Scalar(Operand<'a, 'py>),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Other<'a, 'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        object.extract().map(Self::Vector).or_else(|_| object.extract().map(Self::Scalar))
    }
}

type Plain = faast::Vector;
type Operation<T> = fn(&Plain, &T) -> faast::Result<Plain>;

fn unpack<T: Unsigned + bytemuck::Pod>(field: &faast::Field, bytes: &[u8]) -> faast::Result<Plain> {
    match bytemuck::try_cast_slice::<u8, T>(bytes) {
        Ok(values) => Plain::from_integers(field, values),
        Err(_) => Plain::from_integers(field, &bytemuck::pod_collect_to_vec::<u8, T>(bytes)),
    }
}

impl Vector {
    /// The vector over `field` that `work` returns, without the GIL.
    pub fn compute(
        field: &Handle<'_>,
        work: impl FnOnce(&faast::Field) -> faast::Result<Plain> + Send,
    ) -> Result<Self> {
        let inner = &field.get().inner;
        Ok(Self { inner: field.py().detach(|| work(inner))?, field: field.clone().unbind() })
    }

    fn map(&self, py: Python<'_>, work: impl FnOnce(&Plain) -> faast::Result<Plain> + Send) -> Result<Self> {
        Self::compute(self.field.bind(py), |_| work(&self.inner))
    }

    fn combine(
        &self,
        py: Python<'_>,
        other: &Other<'_, '_>,
        vector: Operation<Plain>,
        scalar: Operation<faast::Element>,
    ) -> Result<Self> {
        match other {
            Other::Vector(other) => {
                let other = &other.inner;
                self.map(py, |u| vector(u, other))
            }
            Other::Scalar(other) => {
                let other = other.within(self.inner.field())?;
                self.map(py, |u| scalar(u, &other))
            }
        }
    }

    fn entry(field: &Handle<'_>, value: &Bound<'_, PyAny>) -> Result<faast::Element> {
        match value.extract::<Integer>() {
            Ok(integer) => Ok(field.get().inner.from_integer(&integer.natural("an integer value")?)?),
            Err(_) => convert(field, value),
        }
    }

    fn position(&self, index: &Integer) -> PyResult<usize> {
        let len = self.inner.len() as i64;
        let index = i64::try_from(&index.0).ok().filter(|index| (-len..len).contains(index));
        index
            .map(|index| index.rem_euclid(len) as usize)
            .ok_or_else(|| PyIndexError::new_err("vector index out of range"))
    }

    /// The bytes of the narrowest unsigned type that holds every integer value, if one word does.
    fn width(&self) -> Option<usize> {
        let field = self.field.get();
        let bits = (field.bits <= 128).then(|| (field.inner.cardinality() - 1_u32).bits())?;
        [1, 2, 4, 8].into_iter().find(|&width| bits <= 8 * width as u64)
    }

    fn pack<'py, T: Unsigned + bytemuck::Pod + Send>(&self, py: Python<'py>) -> Result<Bound<'py, PyByteArray>> {
        Ok(PyByteArray::new(py, bytemuck::cast_slice(&py.detach(|| self.inner.to_integers::<T>())?)))
    }
}

#[pymethods]
impl Vector {
    #[new]
    pub fn convert(field: &Handle<'_>, values: &Bound<'_, PyAny>) -> Result<Self> {
        if values.is_instance_of::<PyString>() {
            let text: &str = values.extract()?;
            let entries = text::read(field.py(), &field.get().inner, "auto", |reader| reader.elements(text))?;
            return Self::compute(field, |field| Plain::new(field, &entries));
        }
        let mut values = values.clone();
        if values.hasattr("__array_interface__")? {
            values = helper(field.py(), "_arrays", "integer_values")?.call1((field, values))?;
            if let Ok((bytes, width)) = values.extract::<(Bound<'_, PyBytes>, usize)>() {
                return Self::_from_packed(field, bytes.as_bytes(), width);
            }
        }
        let entries = values.try_iter()?.map(|value| Self::entry(field, &value?)).collect::<Result<Vec<_>>>()?;
        Self::compute(field, |field| Plain::new(field, &entries))
    }

    /// The vector whose integer values are these unsigned integers of `width` bytes.
    #[staticmethod]
    fn _from_packed(field: &Handle<'_>, data: &[u8], width: usize) -> Result<Self> {
        let unpack = match width {
            1 => unpack::<u8>,
            2 => unpack::<u16>,
            4 => unpack::<u32>,
            8 => unpack::<u64>,
            _ => return Err(invalid("an integer has 1, 2, 4 or 8 bytes")),
        };
        Self::compute(field, |field| unpack(field, data))
    }

    /// The arguments of `_from_packed`, if the integer values fit one word.
    fn _packed<'py>(&self, py: Python<'py>) -> Result<Option<(Bound<'py, PyByteArray>, usize)>> {
        let Some(width) = self.width() else { return Ok(None) };
        let pack = [Self::pack::<u8>, Self::pack::<u16>, Self::pack::<u32>, Self::pack::<u64>][width.ilog2() as usize];
        Ok(Some((pack(self, py)?, width)))
    }

    /// `length` zeros.
    #[staticmethod]
    fn zeros(field: &Handle<'_>, length: Word) -> Result<Self> {
        Self::compute(field, |field| Plain::zeros(field, length.size()))
    }

    /// `length` uniformly random entries. `rng` is as in `Field.random`.
    #[staticmethod]
    #[pyo3(signature = (field, length, rng=None))]
    fn random(field: &Handle<'_>, length: Word, rng: Option<&Bound<'_, PyAny>>) -> Result<Self> {
        let mut rng = generator(field.py(), rng)?;
        Self::compute(field, |field| Plain::random(field, length.size(), &mut rng))
    }

    /// The field of the entries.
    fn field(&self, py: Python<'_>) -> Py<Field> {
        self.field.clone_ref(py)
    }

    /// The integer values.
    fn to_ints<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        let values = py.detach(|| self.inner.to_integers::<BigUint>())?;
        Ok(values.iter().map(|value| to_int(py, value)).collect::<PyResult<_>>()?)
    }

    /// The integer values as an array of the narrowest unsigned type; of Python integers beyond 64 bits.
    fn to_numpy<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_arrays", "to_numpy")?.call1((slf,))
    }

    /// The entries as an array over a field of galois on the same modulus.
    fn to_galois<'py>(slf: &Bound<'py, Self>, field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_arrays", "to_galois")?.call1((slf, field))
    }

    /// The squares of the entries.
    fn square(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, |u| Ok(u.square()))
    }

    /// The inverses of the entries, for about three products each.
    fn inverse(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, Plain::inverse)
    }

    /// The sum of the entries.
    fn sum(&self, py: Python<'_>) -> Result<Element> {
        Element::compute(self.field.bind(py), |_| Ok(self.inner.sum()))
    }

    /// The sum of the products of the entries.
    fn dot(&self, py: Python<'_>, other: &Self) -> Result<Element> {
        Element::compute(self.field.bind(py), |_| self.inner.dot(&other.inner))
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> Result<Element> {
        self.dot(py, other)
    }

    fn __add__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_add, Plain::checked_add_scalar)
    }

    fn __radd__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_sub, Plain::checked_sub_scalar)
    }

    fn __rsub__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, |u, v| v.checked_sub(u), |u, c| (-u).checked_add_scalar(c))
    }

    fn __mul__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_mul, Plain::checked_mul_scalar)
    }

    fn __rmul__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.__mul__(py, other)
    }

    fn __truediv__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_div, Plain::checked_div_scalar)
    }

    fn __rtruediv__(&self, py: Python<'_>, other: Other<'_, '_>) -> Result<Self> {
        self.combine(py, &other, |u, v| v.checked_div(u), |u, c| u.inverse()?.checked_mul_scalar(c))
    }

    fn __pow__(&self, py: Python<'_>, exponent: Integer, modulus: Option<&Bound<'_, PyAny>>) -> Result<Self> {
        if modulus.is_some() {
            return Err(invalid("the power of a vector takes no modulus"));
        }
        self.map(py, |u| u.pow_big(&exponent.0))
    }

    fn __neg__(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, |u| Ok(-u))
    }

    fn __len__(&self) -> usize {
        self.inner.len()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, field) = (index.py(), self.field.bind(index.py()));
        let Ok(slice) = index.cast::<PySlice>() else {
            let entry = self.inner.get(self.position(&index.extract()?)?);
            return Ok(entry.map(|entry| Element::new(field, entry)).into_bound_py_any(py)?);
        };
        let range = slice.indices(self.inner.len() as isize)?;
        let (start, len) = (range.start as usize, range.slicelength);
        let part = self.map(py, |u| match (range.step == 1).then(|| u.slice(start..start + len)).flatten() {
            Some(part) => Ok(part),
            None => {
                let entries = (0..len).filter_map(|i| u.get(start.wrapping_add_signed(i as isize * range.step)));
                Plain::new(u.field(), &entries.collect::<Vec<_>>())
            }
        });
        Ok(part?.into_bound_py_any(py)?)
    }

    fn __setitem__(&mut self, index: Integer, value: &Bound<'_, PyAny>) -> Result<()> {
        let (index, entry) = (self.position(&index)?, Self::entry(self.field.bind(value.py()), value)?);
        Ok(self.inner.set(index, &entry)?)
    }

    fn __iter__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let builtins = slf.py().import("builtins")?;
        builtins.call_method1("map", (slf.getattr("__getitem__")?, builtins.call_method1("range", (slf.len()?,))?))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    /// NumPy then leaves its operators to ours, and never mixes integer values with scalars.
    #[classattr]
    fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
        py.None()
    }

    fn __repr__(&self) -> String {
        let shown: Vec<String> = self.inner.iter().take(SHOWN).map(text::short).collect();
        let rest = if self.inner.len() > SHOWN { format!(", ... {} entries", self.inner.len()) } else { String::new() };
        format!("Vector([{}{rest}]) over {}", shown.join(", "), self.inner.field())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        let class = py.get_type::<Self>().into_any();
        match self._packed(py)? {
            Some((data, width)) => {
                recipe(helper(py, "_pickling", "load_vector")?, (&self.field, PyBytes::new(py, &data.to_vec()), width))
            }
            None => recipe(class, (&self.field, Element::list(self.field.bind(py), self.inner.iter()))),
        }
    }
}
