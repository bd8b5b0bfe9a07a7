//! `faast.Polynomial` and `faast.MinimalPolynomials`.

use crate::arguments::{Integer, Recipe, Word, generator, hash, helper, recipe};
use crate::element::{Element, Operand};
use crate::errors::{Result, invalid, wrong_type};
use crate::field::{Field, Handle, larger};
use crate::interrupt::{Monitor, interruptible};
use crate::levels::{briefly, sized, within};
use crate::reading::Reading;
use crate::text;
use crate::vector::Vector;
use pyo3::{
    IntoPyObjectExt,
    exceptions::PyIndexError,
    prelude::*,
    types::{PyIterator, PyList, PySlice},
};
use std::borrow::Cow;

/// Below this, the squared length of a polynomial times the bits of a coefficient, factoring takes milliseconds.
const SHORT_FACTORING: usize = 1 << 16;

/// A polynomial over a `Field`, from what `Field.polynomial` takes. It is immutable.
///
/// `//`, `%` and `divmod` are Euclidean division, `pow` takes a modulus, and calling it evaluates it: at an element, at
/// each entry of a `Vector`, or at a polynomial.
/// `f[i]` is the coefficient of X^i, and `f[:n]` is f modulo X^n.
#[pyclass(module = "faast", frozen, mapping)]
pub struct Polynomial {
    pub inner: faast::Polynomial,
    field: Py<Field>,
}

/// A polynomial or a constant.
#[derive(FromPyObject)]
pub enum Term<'py> {
    Polynomial(Bound<'py, Polynomial>),
    Element(Bound<'py, Element>),
    Integer(Integer),
}

type Factors = (Element, Vec<(Polynomial, usize)>);
type Outcome<T> = faast::Result<T>;
type Plain = faast::Polynomial;

impl Term<'_> {
    fn field(&self) -> Option<&Py<Field>> {
        match self {
            Self::Polynomial(polynomial) => Some(&polynomial.get().field),
            Self::Element(element) => Some(&element.get().field),
            Self::Integer(_) => None,
        }
    }

    fn over(&self, field: &Handle<'_>) -> Outcome<Cow<'_, Plain>> {
        let (py, field) = (field.py(), &field.get().inner);
        Ok(Cow::Owned(match self {
            Self::Polynomial(polynomial) => return polynomial.get().over(py, field),
            Self::Element(element) => within(py, &element.get().inner, field)?.into_owned().into(),
            Self::Integer(integer) => Plain::from_scalars(field, &[integer.modulo(field.characteristic())]),
        }))
    }
}

/// The bits of a polynomial over this field.
fn size(f: &Plain, field: &Handle<'_>) -> usize {
    f.degree().map_or(0, |degree| (degree + 1).saturating_mul(field.get().bits))
}

fn exact((quotient, remainder): (Polynomial, Polynomial)) -> Result<Polynomial> {
    if remainder.inner.is_zero() {
        Ok(quotient)
    } else {
        Err(invalid("the division leaves a remainder; use // or divmod"))
    }
}

impl Polynomial {
    pub fn new(field: &Handle<'_>, inner: Plain) -> Self {
        Self { inner, field: field.clone().unbind() }
    }

    pub fn over_its_field(py: Python<'_>, inner: Plain) -> Result<Self> {
        Ok(Self::new(&Bound::new(py, Field::from(inner.field().clone()))?, inner))
    }

    /// The polynomial over `field` that `work` returns, without the GIL.
    pub fn compute(field: &Handle<'_>, work: impl FnOnce(&faast::Field) -> Outcome<Plain> + Send) -> Result<Self> {
        let inner = &field.get().inner;
        Ok(Self::new(field, field.py().detach(|| work(inner))?))
    }

    fn over(&self, py: Python<'_>, field: &faast::Field) -> Outcome<Cow<'_, Plain>> {
        if self.inner.field() == field {
            return Ok(Cow::Borrowed(&self.inner));
        }
        py.detach(|| self.inner.coerce(field)).map(Cow::Owned)
    }

    fn to_peer<'py>(
        slf: &Bound<'py, Self>,
        name: &str,
        peer: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_peers", name)?.call1((slf, peer))
    }

    fn map(&self, py: Python<'_>, work: impl FnOnce(&Plain) -> Outcome<Plain> + Send) -> Result<Self> {
        Self::compute(self.field.bind(py), |_| work(&self.inner))
    }

    /// The same for work that costs no more than a product.
    fn map_briefly(&self, py: Python<'_>, work: impl FnOnce(&Plain) -> Plain + Send) -> Self {
        let field = self.field.bind(py);
        Self::new(field, sized(py, size(&self.inner, field), || work(&self.inner)))
    }

    /// The polynomials that `work` makes of these two, over the field in which they combine.
    fn several<const N: usize>(
        &self,
        py: Python<'_>,
        other: &Term<'_>,
        work: impl FnOnce(&Plain, &Plain) -> Outcome<[Plain; N]> + Send,
    ) -> Result<[Self; N]> {
        let field = larger(self.field.bind(py), other.field().unwrap_or(&self.field).bind(py))?;
        let (a, b) = (self.over(py, &field.get().inner)?, other.over(field)?);
        Ok(sized(py, size(&a, field).max(size(&b, field)), || work(&a, &b))?.map(|result| Self::new(field, result)))
    }

    fn combine(
        &self,
        py: Python<'_>,
        other: &Term<'_>,
        work: impl FnOnce(&Plain, &Plain) -> Outcome<Plain> + Send,
    ) -> Result<Self> {
        self.several(py, other, |a, b| Ok([work(a, b)?])).map(|[result]| result)
    }

    fn search<T: Send>(
        &self,
        py: Python<'_>,
        progress: Option<&Bound<'_, PyAny>>,
        work: impl Fn(&Plain, &Monitor) -> Outcome<T> + Sync,
    ) -> Result<T> {
        let len = self.inner.degree().unwrap_or(0) + 1;
        let short = len.saturating_pow(2).saturating_mul(self.field.get().bits) < SHORT_FACTORING;
        interruptible(py, short, progress, |monitor| work(&self.inner, monitor))
    }

    fn factors(&self, py: Python<'_>, found: faast::Factorization) -> Factors {
        let field = self.field.bind(py);
        (Element::new(field, found.unit), found.factors.into_iter().map(|(f, e)| (Self::new(field, f), e)).collect())
    }
}

#[pymethods]
impl Polynomial {
    #[new]
    #[pyo3(signature = (field, value, *, input="auto"))]
    pub fn convert(field: &Handle<'_>, value: &Bound<'_, PyAny>, input: &str) -> Result<Self> {
        Ok(Self::new(field, Reading::new(field, input)?.polynomial(value)?))
    }

    /// X.
    #[staticmethod]
    fn variable(field: &Handle<'_>) -> Self {
        Self::new(field, Plain::variable(&field.get().inner))
    }

    /// A uniformly random polynomial of degree below `length`. `rng` is as in `Field.random`.
    #[staticmethod]
    #[pyo3(signature = (field, length, rng=None))]
    fn random(field: &Handle<'_>, length: Word, rng: Option<&Bound<'_, PyAny>>) -> Result<Self> {
        let mut rng = generator(field.py(), rng)?;
        // The shift refuses a length beyond the limits.
        Self::compute(field, |field| {
            Plain::one(field).shift_left(length.size()).map(|_| Plain::random(field, length.size(), &mut rng))
        })
    }

    /// The field of the coefficients.
    fn field(&self, py: Python<'_>) -> Py<Field> {
        self.field.clone_ref(py)
    }

    /// The degree; -1 for zero.
    fn degree(&self) -> isize {
        self.inner.degree().map_or(-1, |degree| degree as isize)
    }

    /// The coefficients, lowest degree first, without trailing zeros.
    fn coefficients(&self, py: Python<'_>) -> Vec<Element> {
        Element::list(self.field.bind(py), self.inner.coefficients())
    }

    /// The coefficient of X^i.
    fn coefficient(&self, py: Python<'_>, i: Word) -> Element {
        Element::new(self.field.bind(py), self.inner.coefficient(i.size()))
    }

    /// The coefficient of highest degree; 0 for zero.
    fn leading_coefficient(&self, py: Python<'_>) -> Element {
        Element::new(self.field.bind(py), self.inner.leading_coefficient())
    }

    /// This polynomial in python-flint, over a context of coefficients or of polynomials on the same modulus.
    /// By default, an `nmod_poly` over F_p and an `fq_default_poly` over any other field.
    #[pyo3(signature = (ctx=None))]
    fn to_flint<'py>(slf: &Bound<'py, Self>, ctx: Option<&Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
        Self::to_peer(slf, "polynomial_to_flint", ctx)
    }

    /// This polynomial over a field of galois on the same modulus, by default `Field.to_galois`.
    #[pyo3(signature = (field=None))]
    fn to_galois<'py>(slf: &Bound<'py, Self>, field: Option<&Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
        Self::to_peer(slf, "polynomial_to_galois", field)
    }

    /// This polynomial in Sage: in a polynomial ring, or over a field, on the same modulus; by default `Field.to_sage`.
    #[pyo3(signature = (ring=None))]
    fn to_sage<'py>(slf: &Bound<'py, Self>, ring: Option<&Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
        Self::to_peer(slf, "polynomial_to_sage", ring)
    }

    /// This polynomial over F_p as SymPy's `Poly` in a symbol, by default x.
    #[pyo3(signature = (symbol=None))]
    fn to_sympy<'py>(slf: &Bound<'py, Self>, symbol: Option<&Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
        Self::to_peer(slf, "polynomial_to_sympy", symbol)
    }

    /// The same polynomial over a field above, below or isomorphic to this one.
    fn coerce(&self, field: &Handle<'_>) -> Result<Self> {
        Self::compute(field, |field| self.inner.coerce(field))
    }

    /// The polynomial divided by its leading coefficient.
    fn monic(&self, py: Python<'_>) -> Self {
        self.map_briefly(py, Plain::monic)
    }

    /// The derivative.
    fn derivative(&self, py: Python<'_>) -> Self {
        self.map_briefly(py, Plain::derivative)
    }

    /// Each coefficient to the power p^n.
    #[pyo3(signature = (n=Integer(1.into())), text_signature = "($self, n=1)")]
    fn frobenius(&self, py: Python<'_>, n: Integer) -> Result<Self> {
        self.map(py, |f| Ok(f.frobenius(n.modulo(f.field().degree() as u64) as i64)))
    }

    /// The monic greatest common divisor.
    fn gcd(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.combine(py, &other, Plain::gcd)
    }

    /// (g, u, v) with g the greatest common divisor and u*self + v*other = g.
    fn xgcd(&self, py: Python<'_>, other: Term<'_>) -> Result<(Self, Self, Self)> {
        Ok(self.several(py, &other, |a, b| a.xgcd(b).map(Into::into))?.into())
    }

    /// The matrix, by rows, that takes (self, other) to the first consecutive remainders whose second has a degree below `bound`.
    fn half_gcd(&self, py: Python<'_>, other: Term<'_>, bound: Word) -> Result<((Self, Self), (Self, Self))> {
        let entries = |[[a, b], [c, d]]: [[Plain; 2]; 2]| [a, b, c, d];
        let [a, b, c, d] = self.several(py, &other, |f, g| f.half_gcd(g, bound.size()).map(entries))?;
        Ok(((a, b), (c, d)))
    }

    /// The inverse modulo a polynomial.
    fn inverse_mod(&self, py: Python<'_>, modulus: Term<'_>) -> Result<Self> {
        self.combine(py, &modulus, Plain::inverse_mod)
    }

    /// self(inner) modulo a polynomial.
    fn compose_mod(&self, py: Python<'_>, inner: Term<'_>, modulus: &Self) -> Result<Self> {
        let field = larger(self.field.bind(py), modulus.field.bind(py))?;
        let field = larger(field, inner.field().map_or(field, |field| field.bind(py)))?;
        let (over, inner) = (&field.get().inner, inner.over(field)?);
        let (outer, modulus) = (self.over(py, over)?, modulus.over(py, over)?);
        let bits = [&outer, &inner, &modulus].into_iter().fold(0, |most, f| size(f, field).max(most));
        Ok(Self::new(field, sized(py, bits, || outer.compose_mod(&inner, &modulus))?))
    }

    /// The fraction (a, b) with a = b*self modulo `modulus`, b monic, and degrees at most the two given.
    fn rational_reconstruction(
        &self,
        py: Python<'_>,
        modulus: Term<'_>,
        numerator_degree: Word,
        denominator_degree: Word,
    ) -> Result<(Self, Self)> {
        let (top, bottom) = (numerator_degree.size(), denominator_degree.size());
        Ok(self
            .several(py, &modulus, |f, modulus| f.rational_reconstruction(modulus, top, bottom).map(Into::into))?
            .into())
    }

    /// The distinct roots, by increasing integer value. `progress(task, done, total)` is called during long work.
    #[pyo3(signature = (*, progress=None))]
    fn roots(&self, py: Python<'_>, progress: Option<&Bound<'_, PyAny>>) -> Result<Vec<Element>> {
        let roots = self.search(py, progress, |f, monitor| f.roots_with(|step| monitor.step(step)))?;
        Ok(Element::list(self.field.bind(py), roots))
    }

    /// (unit, [(monic irreducible, multiplicity), ...]), in a fixed order. `progress` is as in `roots`.
    #[pyo3(signature = (*, progress=None))]
    fn factor(&self, py: Python<'_>, progress: Option<&Bound<'_, PyAny>>) -> Result<Factors> {
        Ok(self.factors(py, self.search(py, progress, |f, monitor| f.factor_with(|step| monitor.step(step)))?))
    }

    /// Whether the polynomial is irreducible; a constant is not. `progress` is as in `roots`.
    #[pyo3(signature = (*, progress=None))]
    fn is_irreducible(&self, py: Python<'_>, progress: Option<&Bound<'_, PyAny>>) -> Result<bool> {
        self.search(py, progress, |f, monitor| f.is_irreducible_with(|step| monitor.step(step)))
    }

    /// As `factor`, with one squarefree factor for each multiplicity.
    fn squarefree_decomposition(&self, py: Python<'_>) -> Result<Factors> {
        Ok(self.factors(py, py.detach(|| self.inner.squarefree_decomposition())?))
    }

    /// The polynomial of least degree with these values at these points.
    #[staticmethod]
    fn interpolate(py: Python<'_>, points: &Vector, values: &Vector) -> Result<Self> {
        let (field, [points, values]) = points.aligned(py, values)?;
        Self::compute(field, |_| Plain::interpolate(&points, &values))
    }

    /// The product of the X - x over these points.
    #[staticmethod]
    fn from_roots(py: Python<'_>, points: &Vector) -> Result<Self> {
        let entries = points.entries();
        Self::compute(points.field.bind(py), |_| Plain::from_roots(&entries))
    }

    fn __call__<'py>(&self, x: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, ours) = (x.py(), self.field.bind(x.py()));
        if let Ok(points) = x.cast::<Vector>() {
            let field = larger(points.get().field.bind(py), ours)?;
            let points = points.get().over(py, &field.get().inner)?;
            return Ok(Vector::compute(field, |_| self.inner.evaluate_many(&points))?.into_bound_py_any(py)?);
        } else if let Ok(inner) = x.cast::<Self>() {
            return Ok(self.combine(py, &Term::Polynomial(inner.clone()), Plain::compose)?.into_bound_py_any(py)?);
        }
        let x =
            x.extract::<Operand>().map_err(|_| wrong_type("an element, an integer, a polynomial or a Vector", x))?;
        let field = match &x {
            Operand::Element(x) => larger(x.get().field.bind(py), ours)?,
            Operand::Integer(x) => Reading::plain(ours).review_integer(x).map(|()| ours)?,
        };
        let x = x.within(field)?;
        Ok(Element::new(field, sized(py, size(&self.inner, field), || self.inner.evaluate(&x))?)
            .into_bound_py_any(py)?)
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let py = index.py();
        let degree = |index: Integer| match index.0 < 0.into() {
            true => Err(PyIndexError::new_err(
                "a degree must not be negative; the last coefficient is leading_coefficient()",
            )),
            false => Ok(Word(u64::try_from(index.0).unwrap_or(u64::MAX))),
        };
        let Ok(slice) = index.cast::<PySlice>() else {
            return Ok(self.coefficient(py, degree(index.extract()?)?).into_bound_py_any(py)?);
        };
        if !(slice.getattr("start")?.is_none() && slice.getattr("step")?.is_none()) {
            return Err(
                PyIndexError::new_err("a slice of a polynomial is f[:n]; for any other, slice coefficients()").into()
            );
        }
        let stop = slice.getattr("stop")?.extract::<Option<Integer>>()?.map(degree).transpose()?;
        let len = stop.map_or(usize::MAX, Word::size).min((self.degree() + 1) as usize);
        let low = self.map(py, |f| Plain::new(f.field(), &Vec::from_iter((0..len).map(|i| f.coefficient(i)))))?;
        Ok(low.into_bound_py_any(py)?)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.coefficients(py))?.try_iter()
    }

    fn __add__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_add)
    }

    fn __radd__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_sub)
    }

    fn __rsub__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.combine(py, &other, |a, b| b.checked_sub(a))
    }

    fn __mul__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.combine(py, &other, Plain::checked_mul)
    }

    fn __rmul__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        self.__mul__(py, other)
    }

    fn __truediv__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        exact(self.__divmod__(py, other)?)
    }

    fn __rtruediv__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        exact(self.__rdivmod__(py, other)?)
    }

    fn __divmod__(&self, py: Python<'_>, other: Term<'_>) -> Result<(Self, Self)> {
        Ok(self.several(py, &other, |a, b| a.div_rem(b).map(Into::into))?.into())
    }

    fn __rdivmod__(&self, py: Python<'_>, other: Term<'_>) -> Result<(Self, Self)> {
        Ok(self.several(py, &other, |a, b| b.div_rem(a).map(Into::into))?.into())
    }

    fn __floordiv__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        Ok(self.__divmod__(py, other)?.0)
    }

    fn __rfloordiv__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        Ok(self.__rdivmod__(py, other)?.0)
    }

    fn __mod__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        Ok(self.__divmod__(py, other)?.1)
    }

    fn __rmod__(&self, py: Python<'_>, other: Term<'_>) -> Result<Self> {
        Ok(self.__rdivmod__(py, other)?.1)
    }

    fn __pow__(&self, py: Python<'_>, exponent: Integer, modulus: Option<Term<'_>>) -> Result<Self> {
        let Some(modulus) = modulus else {
            // Beyond one word only a constant has a power, and that of any other is refused for its size.
            let (constant, small) = (self.degree() <= 0, u64::try_from(&exponent.0));
            if constant {
                return self.map(py, |f| Ok(f.coefficient(0).pow_big(&exponent.0)?.into()));
            }
            exponent.natural("the exponent of a polynomial")?;
            return self.map(py, |f| f.pow(small.unwrap_or(u64::MAX)));
        };
        let (negative, exponent) = (exponent.0 < 0.into(), exponent.0.magnitude());
        let field = larger(self.field.bind(py), modulus.field().unwrap_or(&self.field).bind(py))?;
        let (f, modulus) = (self.over(py, &field.get().inner)?, modulus.over(field)?);
        Self::compute(field, |_| {
            if negative { f.inverse_mod(&modulus)?.pow_mod(exponent, &modulus) } else { f.pow_mod(exponent, &modulus) }
        })
    }

    fn __lshift__(&self, py: Python<'_>, shift: Word) -> Result<Self> {
        self.map(py, |f| f.shift_left(shift.size()))
    }

    fn __rshift__(&self, py: Python<'_>, shift: Word) -> Result<Self> {
        self.map(py, |f| Ok(f.shift_right(shift.size())))
    }

    fn __neg__(&self, py: Python<'_>) -> Self {
        self.map_briefly(py, |f| -f)
    }

    fn __bool__(&self) -> bool {
        !self.inner.is_zero()
    }

    fn __eq__(&self, py: Python<'_>, other: Term<'_>) -> bool {
        other.over(self.field.bind(py)).is_ok_and(|other| *other == self.inner)
    }

    /// A constant hashes as its element, and the others by what does not depend on the level of their field.
    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        let hashes =
            self.coefficients(py).into_iter().map(|c| Bound::new(py, c)?.hash()).collect::<PyResult<Vec<isize>>>()?;
        Ok(if hashes.len() > 1 { hash(hashes) as isize } else { hashes.first().copied().unwrap_or(0) })
    }

    fn __str__(&self, py: Python<'_>) -> String {
        py.detach(|| self.inner.to_string())
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        briefly(py, &[self.inner.field()], || text::short(&self.inner))
    }

    fn __format__(&self, py: Python<'_>, specification: &str) -> Result<String> {
        let printer = text::printer(specification)?;
        Ok(py.detach(|| printer.polynomial(&self.inner).to_string()))
    }

    fn _repr_latex_(&self, py: Python<'_>) -> String {
        text::latex(&self.__repr__(py))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(py.get_type::<Self>().into_any(), (&self.field, self.coefficients(py)))
    }
}

/// The minimal polynomials of one element x down a tower, from `Element.minimal_polynomials`.
#[pyclass(module = "faast", frozen)]
pub struct MinimalPolynomials {
    pub inner: faast::MinimalPolynomials,
    pub field: Py<Field>,
    pub over: Py<Field>,
}

#[pymethods]
impl MinimalPolynomials {
    /// x.
    fn element(&self, py: Python<'_>) -> Element {
        Element::new(self.field.bind(py), self.inner.element().clone())
    }

    /// The minimal polynomial over the subfield, and then over each level above it.
    fn polynomials(&self, py: Python<'_>) -> Result<Vec<Polynomial>> {
        self.inner.polynomials().iter().map(|f| Polynomial::over_its_field(py, f.clone())).collect()
    }

    /// The value at x of a polynomial over a subfield.
    fn evaluate(&self, py: Python<'_>, polynomial: &Polynomial) -> Result<Element> {
        Element::compute(self.field.bind(py), |field| self.inner.evaluate(&polynomial.inner)?.coerce(field))
    }

    /// The polynomial of least degree over the subfield whose value at x is y.
    fn interpolate(&self, y: &Bound<'_, PyAny>) -> Result<Polynomial> {
        let value = Reading::plain(self.field.bind(y.py())).member(y)?;
        Polynomial::compute(self.over.bind(y.py()), |_| self.inner.interpolate(&value))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(Bound::new(py, self.element(py))?.getattr("minimal_polynomials")?, (&self.over,))
    }
}
