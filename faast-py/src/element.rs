//! `faast.Element` and `faast.Multiplier`.

use crate::arguments::{Integer, Recipe, Word, helper, recipe, root_choice, to_int};
use crate::bytes::ByteOrder;
use crate::errors::{Result, invalid};
use crate::field::{Field, Handle, larger};
use crate::group::Options;
use crate::levels::{DETACHED_BITS, briefly, hash_value, same_value, sized, within};
use crate::polynomial::{MinimalPolynomials, Polynomial};
use crate::reading::Reading;
use crate::text;
use pyo3::{IntoPyObjectExt, prelude::*, types::PyBytes};
use std::borrow::Cow;

/// An element of a `Field`, made by calling the field. It is immutable.
///
/// Operators take integers, which are scalars, and elements of any field that contains this one or
/// lies in it. A scalar equals every integer that has its residue, and hashes as the least of them.
#[pyclass(module = "faast", frozen)]
pub struct Element {
    pub inner: faast::Element,
    pub field: Py<Field>,
}

/// The other side of an operator. Anything else gives `NotImplemented`.
pub enum Operand<'a, 'py> {
    Element(Borrowed<'a, 'py, Element>),
    Integer(Integer),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Operand<'a, 'py> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        object.cast().map(Self::Element).or_else(|_| object.extract().map(Self::Integer))
    }
}

impl<'py> Operand<'_, 'py> {
    /// The field in which this combines with a value of `ours`.
    #[inline]
    pub fn field_with<'s>(&'s self, ours: &'s Handle<'py>) -> Result<&'s Handle<'py>> {
        match self {
            Self::Element(element) => larger(ours, element.get().field.bind(ours.py())),
            Self::Integer(_) => Ok(ours),
        }
    }

    /// The value in this field.
    #[inline]
    pub fn within(&self, field: &Handle<'_>) -> faast::Result<Cow<'_, faast::Element>> {
        let (py, field) = (field.py(), &field.get().inner);
        match self {
            Self::Element(element) => within(py, &element.get().inner, field),
            Self::Integer(integer) => Ok(Cow::Owned(field.scalar(integer.modulo(field.characteristic())))),
        }
    }
}

impl Element {
    #[inline]
    pub fn new(field: &Handle<'_>, inner: faast::Element) -> Self {
        Self { inner, field: field.clone().unbind() }
    }

    pub fn list(field: &Handle<'_>, elements: impl IntoIterator<Item = faast::Element>) -> Vec<Self> {
        elements.into_iter().map(|element| Self::new(field, element)).collect()
    }

    /// The element of `field` that `work` returns, without the GIL.
    pub fn compute(
        field: &Handle<'_>,
        work: impl FnOnce(&faast::Field) -> faast::Result<faast::Element> + Send,
    ) -> Result<Self> {
        let inner = &field.get().inner;
        Ok(Self::new(field, field.py().detach(|| work(inner))?))
    }

    /// The same for the work of a few products, which keeps the GIL in a small field.
    #[inline]
    fn quick(field: &Handle<'_>, work: impl FnOnce() -> faast::Result<faast::Element> + Send) -> Result<Self> {
        Ok(Self::new(field, if field.get().bits < DETACHED_BITS { work() } else { field.py().detach(work) }?))
    }

    fn map(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&faast::Element) -> faast::Result<faast::Element> + Send,
    ) -> Result<Self> {
        Ok(Self::new(self.field.bind(py), sized(py, self.field.get().bits, || work(&self.inner))?))
    }

    /// An operation on two elements, in the field where they combine.
    #[inline(never)]
    fn combine<'py>(
        &self,
        py: Python<'py>,
        other: &Operand<'_, 'py>,
        operation: impl FnOnce(&faast::Element, &faast::Element) -> faast::Result<faast::Element> + Send,
    ) -> Result<Self> {
        let field = other.field_with(self.field.bind(py))?;
        let (a, b) = (within(py, &self.inner, &field.get().inner)?, other.within(field)?);
        Self::quick(field, || operation(&a, &b))
    }

    /// The same for an operation that cannot fail in one field. In a small one, the result is built in place.
    #[inline(always)]
    fn operate<'py>(
        &self,
        py: Python<'py>,
        other: &Operand<'_, 'py>,
        operation: impl FnOnce(&faast::Element, &faast::Element) -> faast::Element + Send,
    ) -> PyResult<Bound<'py, Self>> {
        match other {
            Operand::Element(other) if other.get().field.is(&self.field) && self.field.get().bits < DETACHED_BITS => {
                Bound::new(py, Self { inner: operation(&self.inner, &other.get().inner), field: self.field(py) })
            }
            _ => Bound::new(py, self.combine(py, other, |a, b| Ok(operation(a, b)))?),
        }
    }

    fn parts(
        py: Python<'_>,
        below: Option<Field>,
        split: impl FnOnce() -> faast::Result<Vec<faast::Element>> + Send,
    ) -> Result<Vec<Self>> {
        let parts = py.detach(split)?;
        Ok(Self::list(&Bound::new(py, below.ok_or(faast::Error::NoSubfield)?)?, parts))
    }

    fn subfield<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> PyResult<Handle<'py>> {
        over.map_or_else(|| Bound::new(py, Field::from(self.inner.field().prime_field())), Ok)
    }

    /// A trace or a norm: an integer, or an element of the subfield.
    fn onto<'py>(
        &self,
        py: Python<'py>,
        over: Option<Handle<'py>>,
        absolute: fn(&faast::Element) -> u64,
        relative: fn(&faast::Element, &faast::Field) -> faast::Result<faast::Element>,
    ) -> Result<Bound<'py, PyAny>> {
        Ok(match over {
            None => sized(py, self.field.get().bits, || absolute(&self.inner)).into_bound_py_any(py)?,
            Some(over) => Self::compute(&over, |over| relative(&self.inner, over))?.into_bound_py_any(py)?,
        })
    }

    fn to_peer<'py>(&self, name: &str, peer: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(peer.py(), "_peers", name)?.call1((&self.field, self.inner.to_univariate(), peer))
    }
}

#[pymethods]
impl Element {
    /// The field that this element belongs to.
    fn field(&self, py: Python<'_>) -> Py<Field> {
        self.field.clone_ref(py)
    }

    /// The coefficients on the basis that it prints on, lowest first, without trailing zeros: the powers
    /// of x_k in a primitive tower, and the multivariate basis in any other.
    fn coefficients(&self, py: Python<'_>) -> Vec<u64> {
        if self.inner.field().is_primitive() { self.inner.coefficients() } else { self.to_multivariate(py) }
    }

    /// The coordinates on the powers of x_k, in any tower, without trailing zeros.
    fn to_univariate(&self) -> Vec<u64> {
        self.inner.to_univariate()
    }

    /// The coordinates on the multivariate basis, without trailing zeros.
    fn to_multivariate(&self, py: Python<'_>) -> Vec<u64> {
        py.detach(|| self.inner.to_multivariate())
    }

    /// The integer value: the coefficients as digits in base p.
    pub fn to_int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &py.detach(|| self.inner.to_integer()))
    }

    /// For p = 2, the bytes of the integer value: as many as the field needs, in the orders of `Field.from_bytes`.
    #[pyo3(signature = (byteorder="little", *, bitorder="little"))]
    fn to_bytes<'py>(&self, py: Python<'py>, byteorder: &str, bitorder: &str) -> Result<Bound<'py, PyBytes>> {
        let order = ByteOrder::new(self.inner.field(), byteorder, bitorder)?;
        Ok(PyBytes::new(py, &py.detach(|| order.write_element(&self.inner))))
    }

    /// This element in a python-flint `fq_default_ctx` on the same modulus.
    fn to_flint<'py>(&self, ctx: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.to_peer("element_to_flint", ctx)
    }

    /// This element in a field of galois on the same modulus.
    fn to_galois<'py>(&self, field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.to_peer("element_to_galois", field)
    }

    /// This element in a field of Sage on the same modulus.
    fn to_sage<'py>(&self, field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.to_peer("element_to_sage", field)
    }

    /// The same value in a field above, below or isomorphic to this one.
    fn coerce(&self, field: &Handle<'_>) -> Result<Self> {
        Self::compute(field, |field| self.inner.coerce(field))
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool {
        self.inner.is_zero()
    }

    /// Whether this is 1.
    fn is_one(&self) -> bool {
        self.inner.is_one()
    }

    /// The square, for less than a product.
    fn square(&self, py: Python<'_>) -> Result<Self> {
        Self::quick(self.field.bind(py), || Ok(self.inner.square()))
    }

    /// The inverse.
    fn inverse(&self, py: Python<'_>) -> Result<Self> {
        Self::quick(self.field.bind(py), || self.inner.inverse())
    }

    /// Whether this is a square in its field.
    fn is_square(&self, py: Python<'_>) -> bool {
        sized(py, self.field.get().bits, || self.inner.is_square())
    }

    /// The square root with the smaller integer value.
    fn sqrt(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, faast::Element::sqrt)
    }

    /// The least e > 0 with self**e == 1.
    ///
    /// The field factors q - 1 once. `factors` are divisors of it that you know; they are checked. A composite of up to
    /// `max_factor_bits` (200) is always split. `progress(task, done, total)` is called during long work.
    #[pyo3(signature = (*, factors=None, max_factor_bits=None, progress=None))]
    fn multiplicative_order<'py>(
        &self,
        py: Python<'py>,
        factors: Option<&Bound<'py, PyAny>>,
        max_factor_bits: Option<Word>,
        progress: Option<&Bound<'py, PyAny>>,
    ) -> Result<Bound<'py, PyAny>> {
        let options = Options { factors, max_factor_bits, max_log_bits: None, progress };
        Ok(to_int(py, &options.run(self.field.bind(py), |group| group.order(&self.inner))?)?)
    }

    /// The least e >= 0 with base**e == self. The base need not be a generator.
    ///
    /// A prime of more than `max_log_bits` (64) in the order is refused. The rest is as in `multiplicative_order`.
    #[pyo3(signature = (base, *, factors=None, max_factor_bits=None, max_log_bits=None, progress=None))]
    fn log<'py>(
        &self,
        base: &Bound<'py, PyAny>,
        factors: Option<&Bound<'py, PyAny>>,
        max_factor_bits: Option<Word>,
        max_log_bits: Option<Word>,
        progress: Option<&Bound<'py, PyAny>>,
    ) -> Result<Bound<'py, PyAny>> {
        let (py, ours) = (base.py(), self.field.bind(base.py()));
        let field = base.cast::<Self>().map_or(Ok(ours), |base| larger(ours, base.get().field.bind(py)))?;
        let (base, options) =
            (Reading::plain(field).member(base)?, Options { factors, max_factor_bits, max_log_bits, progress });
        Ok(to_int(py, &options.run(field, |group| group.log(&self.inner, &base))?)?)
    }

    /// The n-th root with the least integer value; of more than 2**16, the manual says which. The rest is as in `log`.
    #[pyo3(signature = (n, *, factors=None, max_factor_bits=None, max_log_bits=None, progress=None))]
    fn nth_root<'py>(
        &self,
        py: Python<'py>,
        n: Integer,
        factors: Option<&Bound<'py, PyAny>>,
        max_factor_bits: Option<Word>,
        max_log_bits: Option<Word>,
        progress: Option<&Bound<'py, PyAny>>,
    ) -> Result<Self> {
        let (field, options) = (self.field.bind(py), Options { factors, max_factor_bits, max_log_bits, progress });
        let a = if n.0 < 0.into() { &self.map(py, faast::Element::inverse)?.inner } else { &self.inner };
        Ok(Self::new(field, options.run(field, |group| group.nth_root(a, n.0.magnitude()))?))
    }

    /// The power to the p^n; a negative n takes p-th roots.
    #[pyo3(signature = (n=Integer(1.into())), text_signature = "($self, n=1)")]
    fn frobenius(&self, py: Python<'_>, n: Integer) -> Result<Self> {
        self.map(py, |a| Ok(a.frobenius(n.modulo(a.field().degree() as u64) as i64)))
    }

    /// The sum of the powers to the p^j, for j < n.
    fn pseudotrace(&self, py: Python<'_>, n: Word) -> Result<Self> {
        self.map(py, |a| Ok(a.pseudotrace(n.0)))
    }

    /// A root of X^p - X - self: the one whose constant coefficient is 0 on the powers of x_k
    /// ("univariate"), or on the multivariate basis of the primitive tower ("multivariate").
    #[pyo3(signature = (root="univariate"))]
    fn artin_schreier_root(&self, py: Python<'_>, root: &str) -> Result<Self> {
        let choice = root_choice(root)?;
        self.map(py, |a| a.artin_schreier_root_with(choice))
    }

    /// The trace: to F_p as an integer, or to a subfield as its element.
    #[pyo3(signature = (over=None))]
    fn trace<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> Result<Bound<'py, PyAny>> {
        self.onto(py, over, faast::Element::trace, faast::Element::trace_to)
    }

    /// The norm: to F_p as an integer, or to a subfield as its element.
    #[pyo3(signature = (over=None))]
    fn norm<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> Result<Bound<'py, PyAny>> {
        self.onto(py, over, faast::Element::norm, faast::Element::norm_to)
    }

    /// The minimal polynomial over a subfield, by default F_p.
    #[pyo3(signature = (over=None))]
    fn minimal_polynomial<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> Result<Polynomial> {
        Polynomial::compute(&self.subfield(py, over)?, |over| self.inner.minimal_polynomial(over))
    }

    /// The characteristic polynomial over a subfield, by default F_p.
    #[pyo3(signature = (over=None))]
    fn characteristic_polynomial<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> Result<Polynomial> {
        Polynomial::compute(&self.subfield(py, over)?, |over| self.inner.characteristic_polynomial(over))
    }

    /// The minimal polynomials over a subfield and every level above it, for fast evaluation and interpolation.
    #[pyo3(signature = (over=None))]
    fn minimal_polynomials<'py>(&self, py: Python<'py>, over: Option<Handle<'py>>) -> Result<MinimalPolynomials> {
        let over = self.subfield(py, over)?.unbind();
        let inner = py.detach(|| self.inner.minimal_polynomials(&over.get().inner))?;
        Ok(MinimalPolynomials { inner, field: self.field(py), over })
    }

    /// The coefficients on the powers of x_k, over the level below.
    fn push_down(&self, py: Python<'_>) -> Result<Vec<Self>> {
        Self::parts(py, self.field.get().sub_field(), || self.inner.push_down())
    }

    /// The coefficients on the powers of the generator, over the ground field.
    fn to_bivariate(&self, py: Python<'_>) -> Result<Vec<Self>> {
        Self::parts(py, self.field.get().ground_field(), || self.inner.to_bivariate())
    }

    /// From the values of a linear form L on the powers of x_k, those of v -> L(self * v).
    fn transposed_mul(&self, form: &Bound<'_, PyAny>) -> Result<Vec<u64>> {
        let values = Reading::plain(self.field.bind(form.py())).residues(form)?;
        Ok(form.py().detach(|| self.inner.transposed_mul(&values))?)
    }

    /// This element, prepared for many products.
    fn multiplier(&self, py: Python<'_>) -> Multiplier {
        Multiplier { inner: py.detach(|| self.inner.multiplier()), field: self.field(py) }
    }

    fn __add__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.operate(py, &other, |a, b| a + b)
    }

    fn __radd__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.__add__(py, other)
    }

    fn __sub__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.operate(py, &other, |a, b| a - b)
    }

    fn __rsub__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.operate(py, &other, |a, b| b - a)
    }

    fn __mul__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.operate(py, &other, |a, b| a * b)
    }

    fn __rmul__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> PyResult<Bound<'py, Self>> {
        self.__mul__(py, other)
    }

    fn __truediv__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, faast::Element::checked_div)
    }

    fn __rtruediv__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> Result<Self> {
        self.combine(py, &other, |a, b| b.checked_div(a))
    }

    fn __pow__(&self, py: Python<'_>, exponent: Integer, modulus: Option<&Bound<'_, PyAny>>) -> Result<Self> {
        if modulus.is_some() {
            return Err(invalid("the power of an element takes no modulus"));
        }
        self.map(py, |a| a.pow_big(&exponent.0))
    }

    fn __neg__(&self, py: Python<'_>) -> Self {
        Self::new(self.field.bind(py), -&self.inner)
    }

    fn __pos__(slf: Py<Self>) -> Py<Self> {
        slf
    }

    fn __invert__(&self, py: Python<'_>) -> Result<Self> {
        self.inverse(py)
    }

    fn __bool__(&self) -> bool {
        !self.is_zero()
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.to_int(py)
    }

    /// For `hex` and `bin`, and to index a table.
    fn __index__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.to_int(py)
    }

    /// `bytes` would otherwise take the integer value for a length.
    fn __bytes__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyBytes>> {
        self.to_bytes(py, "little", "little")
    }

    /// Keeps SymPy from taking the integer value for a number, so that its operators give way to ours.
    fn _sympy_(slf: &Bound<'_, Self>) -> PyResult<()> {
        Err(PyErr::from_value(slf.py().import("sympy")?.call_method1("SympifyError", (slf,))?))
    }

    fn __eq__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> bool {
        match other {
            Operand::Element(other) => same_value(py, &self.inner, &other.get().inner),
            Operand::Integer(n) => self.inner.to_scalar() == Some(n.modulo(self.inner.field().characteristic())),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        hash_value(py, &self.inner)
    }

    fn __str__(&self, py: Python<'_>) -> String {
        py.detach(|| self.inner.to_string())
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        briefly(py, &[self.inner.field()], || text::short(&self.inner))
    }

    fn __format__(&self, py: Python<'_>, specification: &str) -> Result<String> {
        let printer = text::printer(specification)?;
        Ok(py.detach(|| printer.element(&self.inner).to_string()))
    }

    fn _repr_latex_(&self, py: Python<'_>) -> String {
        text::latex(&self.__repr__(py))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        let field = self.field.bind(py);
        if self.inner.field().characteristic() == 2 {
            recipe(field.getattr("from_bytes")?, (self.__bytes__(py)?,))
        } else {
            recipe(field.clone().into_any(), (self.coefficients(py),))
        }
    }
}

/// One factor, prepared by `Element.multiplier` for many products.
#[pyclass(module = "faast", frozen)]
pub struct Multiplier {
    inner: faast::Multiplier,
    field: Py<Field>,
}

#[pymethods]
impl Multiplier {
    /// The factor.
    fn factor(&self, py: Python<'_>) -> Element {
        Element::new(self.field.bind(py), self.inner.factor().clone())
    }

    fn __mul__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> Result<Element> {
        let field = self.field.bind(py);
        if !other.field_with(field)?.is(field) {
            return self.factor(py).combine(py, &other, |a, b| Ok(a * b));
        }
        let other = other.within(field)?;
        Element::quick(field, || self.inner.checked_mul(&other))
    }

    fn __rmul__<'py>(&self, py: Python<'py>, other: Operand<'_, 'py>) -> Result<Element> {
        self.__mul__(py, other)
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        format!("Multiplier({})", self.factor(py).__repr__(py))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(Bound::new(py, self.factor(py))?.getattr("multiplier")?, ())
    }
}
