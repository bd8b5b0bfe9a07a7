//! `faast.Vector`.

use crate::arguments::{Integer, Recipe, Word, generator, helper, recipe, to_int};
use crate::bytes::{ByteOrder, contents};
use crate::element::{Element, Operand};
use crate::errors::{Class, Result, invalid};
use crate::field::{Field, Handle, larger};
use crate::given::{Given, is_array, is_bytes};
use crate::levels::briefly;
use crate::reading::Reading;
use crate::selection::{Selection, stepped};
use crate::text;
use faast::{Unsigned, num_bigint::BigUint};
use pyo3::{
    IntoPyObjectExt,
    prelude::*,
    sync::PyOnceLock,
    types::{PyByteArray, PyBytes, PyInt, PyList, PyString},
};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The most entries in a `repr`.
const SHOWN: usize = 6;
/// Up to this many bytes of a vector times bits of an entry, work in place keeps the GIL.
const IN_PLACE_WORK: usize = 1 << 27;

/// Many elements of one `Field`, stored densely. Integers among `values` are integer values.
///
/// Operators go entry by entry, with a vector of the same length, an element or an integer, which
/// is then a scalar. `@` is the dot product. `==` compares whole vectors.
///
/// An index is an integer, a slice, a mask or a list of integers, as in NumPy; but the result is always a copy.
#[pyclass(module = "faast", frozen, sequence)]
pub struct Vector {
    /// Work without the GIL holds a handle on the entries, and an assignment meanwhile changes a copy.
    /// The lock is held only with the GIL, and never while Python runs.
    entries: Mutex<Arc<Plain>>,
    pub field: Py<Field>,
}

enum Other<'a, 'py> {
    Vector(Borrowed<'a, 'py, Vector>),
    Scalar(Operand<'a, 'py>),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Other<'a, 'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        object.cast().map(Self::Vector).or_else(|_| object.extract().map(Self::Scalar))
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

/// An entry: an integer is an integer value.
fn entry<'py>(reading: &Reading<'_, 'py>, value: &Bound<'py, PyAny>) -> Result<faast::Element> {
    match Given::of(reading.field, value)? {
        Given::Integer(integer) => reading.integer_value(integer),
        given => reading.member_from(given, value),
    }
}

/// The items of a list, if all are plain integers of one word.
fn listed_words(values: &Bound<'_, PyAny>) -> Option<Vec<u64>> {
    let items = values.cast_exact::<PyList>().ok()?.iter();
    items.map(|item| item.cast_exact::<PyInt>().ok()?.extract().ok()).collect()
}

/// The entries that the constructor makes of its argument.
pub fn read<'py>(reading: &Reading<'_, 'py>, values: &Bound<'py, PyAny>) -> Result<Arc<Plain>> {
    let (py, field, mut values) = (values.py(), &reading.field.get().inner, values.clone());
    if is_array(&values)? {
        values = helper(py, "_arrays", "integer_values")?.call1((reading.field, values))?;
        if let Ok((bytes, width)) = values.extract::<(Bound<'_, PyBytes>, usize)>() {
            return Ok(Vector::_from_packed(reading.field, bytes.as_bytes(), width)?.entries());
        }
    } else if is_bytes(&values) && field.characteristic() == 2 && field.degree() > 8 {
        reading.doubt(|| {
            let width = field.degree().div_ceil(8);
            format!("each byte is read as one entry; for entries of {width} bytes, use Vector.from_bytes")
        })?;
    }
    if let Ok(vector) = values.cast::<Vector>() {
        return Ok(vector.get().over(py, field)?);
    }
    // What fails here gets its message below.
    if let Some(Ok(vector)) = listed_words(&values).map(|words| py.detach(|| Plain::from_integers(field, &words))) {
        return Ok(vector.into());
    }
    let entries = match values.cast::<PyString>() {
        Ok(text) => reading.text(text, |reader, text| reader.elements(text))?,
        Err(_) => values.try_iter()?.map(|value| entry(reading, &value?)).collect::<Result<Vec<_>>>()?,
    };
    Ok(py.detach(|| Plain::new(field, &entries))?.into())
}

impl Vector {
    fn new(field: &Handle<'_>, entries: Arc<Plain>) -> Self {
        Self { entries: Mutex::new(entries), field: field.clone().unbind() }
    }

    /// The vector over `field` that `work` returns, without the GIL.
    pub fn compute(
        field: &Handle<'_>,
        work: impl FnOnce(&faast::Field) -> faast::Result<Plain> + Send,
    ) -> Result<Self> {
        let inner = &field.get().inner;
        Ok(Self::new(field, field.py().detach(|| work(inner))?.into()))
    }

    fn lock(&self) -> MutexGuard<'_, Arc<Plain>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The entries as they are now.
    pub fn entries(&self) -> Arc<Plain> {
        self.lock().clone()
    }

    /// The same, in a field above, below or isomorphic to theirs.
    pub fn over(&self, py: Python<'_>, field: &faast::Field) -> faast::Result<Arc<Plain>> {
        let entries = self.entries();
        if entries.field() == field {
            return Ok(entries);
        }
        Ok(py.detach(|| entries.coerce(field))?.into())
    }

    /// What `work` makes of the entries, without the GIL.
    fn inspect<T: Send>(&self, py: Python<'_>, work: impl FnOnce(&Plain) -> T + Send) -> T {
        let entries = self.entries();
        py.detach(|| work(&entries))
    }

    fn map(&self, py: Python<'_>, work: impl FnOnce(&Plain) -> faast::Result<Plain> + Send) -> Result<Self> {
        Ok(Self::new(self.field.bind(py), self.inspect(py, work)?.into()))
    }

    /// The field in which two vectors combine, and their entries there.
    pub fn aligned<'a, 'py>(&'a self, py: Python<'py>, other: &'a Self) -> Result<(&'a Handle<'py>, [Arc<Plain>; 2])> {
        let field = larger(self.field.bind(py), other.field.bind(py))?;
        Ok((field, [self.over(py, &field.get().inner)?, other.over(py, &field.get().inner)?]))
    }

    fn combine<'py>(
        &self,
        py: Python<'py>,
        other: &Other<'_, 'py>,
        vector: Operation<Plain>,
        scalar: Operation<faast::Element>,
    ) -> Result<Self> {
        match other {
            Other::Vector(other) => {
                let (field, [u, v]) = self.aligned(py, other.get())?;
                Self::compute(field, |_| vector(&u, &v))
            }
            Other::Scalar(other) => {
                let field = other.field_with(self.field.bind(py))?;
                let (u, c) = (self.over(py, &field.get().inner)?, other.within(field)?);
                Self::compute(field, |_| scalar(&u, &c))
            }
        }
    }

    /// The bytes of the narrowest unsigned type that holds every integer value, if one word does.
    fn width(&self) -> Option<usize> {
        let field = self.field.get();
        let bits = (field.bits <= 128).then(|| (field.inner.cardinality() - 1_u32).bits())?;
        [1, 2, 4, 8].into_iter().find(|&width| bits <= 8 * width as u64)
    }

    fn pack<'py, T: Unsigned + bytemuck::Pod + Send>(&self, py: Python<'py>) -> Result<Bound<'py, PyByteArray>> {
        Ok(PyByteArray::new(py, bytemuck::cast_slice(&self.inspect(py, Plain::to_integers::<T>)?)))
    }
}

#[pymethods]
impl Vector {
    #[new]
    #[pyo3(signature = (field, values, *, input="auto"))]
    pub fn convert(field: &Handle<'_>, values: &Bound<'_, PyAny>, input: &str) -> Result<Self> {
        Ok(Self::new(field, read(&Reading::new(field, input)?, values)?))
    }

    /// For p = 2, the vector whose entries follow each other in `data`, each as `Element.to_bytes` writes it.
    #[staticmethod]
    #[pyo3(signature = (field, data, byteorder="little", *, bitorder="little"))]
    fn from_bytes(field: &Handle<'_>, data: &Bound<'_, PyAny>, byteorder: &str, bitorder: &str) -> Result<Self> {
        let (order, data) = (ByteOrder::new(&field.get().inner, byteorder, bitorder)?, contents(data)?);
        Self::compute(field, |field| order.read_vector(field, data))
    }

    /// For p = 2, the bytes that `from_bytes` takes.
    #[pyo3(signature = (byteorder="little", *, bitorder="little"))]
    fn to_bytes<'py>(&self, py: Python<'py>, byteorder: &str, bitorder: &str) -> Result<Bound<'py, PyBytes>> {
        let order = ByteOrder::new(&self.field.get().inner, byteorder, bitorder)?;
        Ok(PyBytes::new(py, &self.inspect(py, |u| order.write_vector(u))?))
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
        let values = self.inspect(py, Plain::to_integers::<BigUint>)?;
        Ok(values.iter().map(|value| to_int(py, value)).collect::<PyResult<_>>()?)
    }

    /// The integer values as an array of the narrowest unsigned type; of Python integers beyond 64 bits.
    fn to_numpy<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, PyAny>> {
        static FROM_BUFFER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = slf.py();
        Ok(match slf.get()._packed(py)? {
            Some((bytes, width)) => {
                let dtype = ["B", "H", "u4", "u8"][width.ilog2() as usize];
                FROM_BUFFER.import(py, "numpy", "frombuffer")?.call1((bytes, dtype))?
            }
            None => py.import("numpy")?.call_method1("array", (slf.get().to_ints(py)?, "O"))?,
        })
    }

    /// The entries as an array over a field of galois on the same modulus.
    fn to_galois<'py>(slf: &Bound<'py, Self>, field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_arrays", "to_galois")?.call1((slf, field))
    }

    /// Adds c * v to this vector, in place. An integer c is a scalar, as in `c * v`.
    fn add_multiple<'py>(&self, py: Python<'py>, c: Operand<'_, 'py>, v: &Self) -> Result<()> {
        let field = self.field.bind(py);
        if let Operand::Integer(integer) = &c {
            Reading::plain(field).review_integer(integer)?;
        }
        let (c, v) = (c.within(field)?, v.over(py, &field.get().inner)?);
        if v.size_in_bytes().saturating_mul(field.get().bits) <= IN_PLACE_WORK {
            return Ok(Arc::make_mut(&mut self.lock()).add_multiple(&c, &v)?);
        }
        let sum = self.inspect(py, |u| {
            let mut sum = u.clone();
            sum.add_multiple(&c, &v).map(|()| sum)
        })?;
        *self.lock() = sum.into();
        Ok(())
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
    fn sum(&self, py: Python<'_>) -> Element {
        Element::new(self.field.bind(py), self.inspect(py, Plain::sum))
    }

    /// The sum of the products of the entries.
    fn dot(&self, py: Python<'_>, other: &Self) -> Result<Element> {
        let (field, [u, v]) = self.aligned(py, other)?;
        Element::compute(field, |_| u.dot(&v))
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> Result<Element> {
        self.dot(py, other)
    }

    fn __add__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_add, Plain::checked_add_scalar)
    }

    fn __radd__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_sub, Plain::checked_sub_scalar)
    }

    fn __rsub__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, |u, v| v.checked_sub(u), |u, c| (-u).checked_add_scalar(c))
    }

    fn __mul__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_mul, Plain::checked_mul_scalar)
    }

    fn __rmul__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.__mul__(py, other)
    }

    fn __truediv__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_div, Plain::checked_div_scalar)
    }

    fn __rtruediv__<'py>(&self, py: Python<'py>, other: Other<'_, 'py>) -> Result<Self> {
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
        self.lock().len()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, field) = (index.py(), self.field.bind(index.py()));
        let part = match Selection::new(index, self.__len__())? {
            Selection::One(position) => {
                return Ok(self
                    .entries()
                    .get(position)
                    .map(|entry| Element::new(field, entry))
                    .into_bound_py_any(py)?);
            }
            Selection::Run(range) => self.inspect(py, |u| u.slice(range)),
            Selection::Stepped { start, step, count } => self.inspect(py, |u| u.select(stepped(start, step, count))),
            Selection::Listed(positions) => self.inspect(py, |u| u.select(positions)),
        };
        let part = part.ok_or_else(|| Class::Limit.because("the selection would pass the memory limit"))?;
        Ok(Self::new(field, part.into()).into_bound_py_any(py)?)
    }

    fn __setitem__<'py>(&self, index: &Bound<'py, PyAny>, value: &Bound<'py, PyAny>) -> Result<()> {
        let reading = Reading::plain(self.field.bind(value.py()));
        let positions = match Selection::new(index, self.__len__())? {
            Selection::One(position) => {
                let entry = entry(&reading, value)?;
                return Ok(Arc::make_mut(&mut self.lock()).set(position, &entry)?);
            }
            several => several.into_positions(),
        };
        let values = match Given::of(reading.field, value)? {
            Given::Sequence => read(&reading, value)?,
            _ => Plain::new(&reading.field.get().inner, &[entry(&reading, value)?])?.into(),
        };
        if values.len() != 1 && values.len() != positions.len() {
            return Err(invalid(format!("cannot assign {} values to {} entries", values.len(), positions.len())));
        }
        let mut entries = self.lock();
        let entries = Arc::make_mut(&mut entries);
        Ok(positions.into_iter().zip(values.iter().cycle()).try_for_each(|(i, value)| entries.set(i, &value))?)
    }

    /// An integer is an integer value, as in the constructor. What is no element of the field is in no vector.
    fn __contains__(&self, value: &Bound<'_, PyAny>) -> bool {
        let reading = Reading::plain(self.field.bind(value.py()));
        let is_single = matches!(Given::of(reading.field, value), Ok(Given::Element(_) | Given::Integer(_)));
        is_single && entry(&reading, value).is_ok_and(|a| self.inspect(value.py(), |u| u.iter().any(|b| b == a)))
    }

    fn __iter__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let builtins = slf.py().import("builtins")?;
        builtins.call_method1("map", (slf.getattr("__getitem__")?, builtins.call_method1("range", (slf.len()?,))?))
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> bool {
        other.over(py, &self.field.get().inner).is_ok_and(|theirs| theirs == self.entries())
    }

    /// NumPy then leaves its operators to ours, and never mixes integer values with scalars.
    #[classattr]
    fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
        py.None()
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        let u = self.entries();
        let shown: Vec<String> = briefly(py, &[u.field()], || u.iter().take(SHOWN).map(text::short).collect());
        let rest = if u.len() > SHOWN { format!(", ... {} entries", u.len()) } else { String::new() };
        format!("Vector([{}{rest}]) over {}", shown.join(", "), u.field())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        let class = py.get_type::<Self>().into_any();
        match self._packed(py)? {
            Some((data, width)) => {
                recipe(helper(py, "_pickling", "load_vector")?, (&self.field, PyBytes::new(py, &data.to_vec()), width))
            }
            None => recipe(class, (&self.field, Element::list(self.field.bind(py), self.entries().iter()))),
        }
    }
}
