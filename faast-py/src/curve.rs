//! `faast.Curve` and `faast.Point`.

use crate::arguments::{Integer, Recipe, Word, generator, hash, recipe};
use crate::element::Element;
use crate::errors::{Result, invalid, wrong_type};
use crate::field::{Field, Handle, larger};
use crate::isogeny::{Isogeny, search};
use crate::levels::{are_related, briefly, hash_value, same_value};
use crate::reading::Reading;
use crate::text;
use faast::isogeny::Point as Plain;
use pyo3::{prelude::*, types::PyString};

/// The elliptic curve y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6 over a `Field`, from
/// [a1, a2, a3, a4, a6], from [a4, a6], or from text. Calling it with x and y makes a point.
///
/// In both calls, integers are scalars, or integer values with `input="int"`.
#[pyclass(module = "faast", frozen)]
pub struct Curve {
    pub inner: faast::isogeny::Curve,
    pub field: Py<Field>,
}

impl Curve {
    pub fn holds(&self, py: Python<'_>, point: &Plain) -> bool {
        let Plain::Affine { x, .. } = point else { return true };
        briefly(py, &[self.inner.field(), x.field()], || self.inner.contains(point))
    }

    /// Whether the two have the same equation, perhaps over different levels of a tower.
    fn has_equation_of(&self, py: Python<'_>, other: &Self) -> bool {
        let (ours, theirs) = (&self.inner, &other.inner);
        ours == theirs
            || are_related(ours.field(), theirs.field())
                && ours.coefficients().iter().zip(theirs.coefficients()).all(|(a, b)| same_value(py, a, b))
    }
}

#[pymethods]
impl Curve {
    #[new]
    #[pyo3(signature = (field, coefficients, *, input="auto"))]
    fn new(field: Handle<'_>, coefficients: &Bound<'_, PyAny>, input: &str) -> Result<Self> {
        let (over, reading) = (&field.get().inner, Reading::new(&field, input)?);
        let inner = if let Ok(text) = coefficients.cast::<PyString>() {
            reading.text(text, |reader, text| reader.curve(text))?
        } else {
            let mut all = reading.members(coefficients)?;
            if all.len() == 2 {
                all.splice(..0, vec![over.zero(); 3]);
            }
            let five = all.try_into().map_err(|_| invalid("a curve is [a1, a2, a3, a4, a6] or [a4, a6]"))?;
            briefly(field.py(), &[over], || faast::isogeny::Curve::new(over, &five))?
        };
        Ok(Self { inner, field: field.unbind() })
    }

    /// The field of the coefficients.
    fn field(&self, py: Python<'_>) -> Py<Field> {
        self.field.clone_ref(py)
    }

    /// [a1, a2, a3, a4, a6].
    fn coefficients(&self, py: Python<'_>) -> Vec<Element> {
        Element::list(self.field.bind(py), self.inner.coefficients().clone())
    }

    /// The j-invariant.
    fn j_invariant(&self, py: Python<'_>) -> Result<Element> {
        Element::compute(self.field.bind(py), |_| Ok(self.inner.j_invariant()))
    }

    /// Whether the curve has no point of order p, over any field.
    fn is_supersingular(&self, py: Python<'_>) -> Result<bool> {
        Ok(py.detach(|| self.inner.is_supersingular())?)
    }

    #[pyo3(signature = (x, y, *, input="auto"))]
    fn __call__(slf: &Bound<'_, Self>, x: &Bound<'_, PyAny>, y: &Bound<'_, PyAny>, input: &str) -> Result<Point> {
        let mut field = slf.get().field.bind(slf.py());
        for element in [x, y].into_iter().filter_map(|coordinate| coordinate.cast::<Element>().ok()) {
            field = larger(field, element.get().field.bind(slf.py()))?;
        }
        let reading = Reading::new(field, input)?;
        let inner = Plain::Affine { x: reading.member(x)?, y: reading.member(y)? };
        if !slf.get().holds(slf.py(), &inner) {
            return Err(faast::Error::NotOnCurve.into());
        }
        Ok(Point { inner, curve: slf.clone().unbind() })
    }

    /// The neutral element.
    fn infinity(slf: Py<Self>) -> Point {
        Point { inner: Plain::Infinity, curve: slf }
    }

    /// A random affine point, or infinity if there is none. `rng` is as in `Field.random`.
    #[pyo3(signature = (rng=None))]
    fn random_point(slf: Py<Self>, py: Python<'_>, rng: Option<&Bound<'_, PyAny>>) -> Result<Point> {
        let mut rng = generator(py, rng)?;
        Ok(Point { inner: py.detach(|| slf.get().inner.random_point(&mut rng)), curve: slf })
    }

    /// The isogenies of this degree, one for each kernel, in a fixed order: onto `codomain`, or else each
    /// onto its own. The other arguments are as in `Isogeny.find`.
    #[pyo3(signature = (degree, codomain=None, *, normalized=false, progress=None))]
    fn isogenies(
        slf: &Bound<'_, Self>,
        degree: Word,
        codomain: Option<&Self>,
        normalized: bool,
        progress: Option<&Bound<'_, PyAny>>,
    ) -> Result<Vec<Isogeny>> {
        search(slf, codomain, degree, normalized, progress, |search| search.all())
    }

    fn __contains__(&self, py: Python<'_>, point: Summand<'_>) -> bool {
        point.0.is_none_or(|point| self.holds(py, &point.get().inner))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    pub fn __repr__(&self, py: Python<'_>) -> String {
        let field = self.inner.field();
        let coefficients = briefly(py, &[field], || self.inner.coefficients().each_ref().map(text::short));
        format!("Curve([{}]) over {field}", coefficients.join(", "))
    }

    fn _repr_latex_(&self, py: Python<'_>) -> String {
        let term = |(c, monomial): (&faast::Element, &str)| match c.to_scalar() {
            Some(0) => String::new(),
            Some(1) if !monomial.is_empty() => format!(" + {monomial}"),
            Some(scalar) => format!(" + {scalar} {monomial}"),
            None => format!(" + ({}) {monomial}", briefly(py, &[c.field()], || text::short(c))),
        };
        let [a1, a2, a3, a4, a6] = self.inner.coefficients();
        let [left, right] = [&[(a1, "X Y"), (a3, "Y")][..], &[(a2, "X^2"), (a4, "X"), (a6, "")]]
            .map(|terms| terms.iter().copied().map(term).collect::<String>());
        text::latex(format!("Y^2{left} = X^3{right}").trim_end())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(py.get_type::<Self>().into_any(), (&self.field, self.coefficients(py)))
    }
}

/// A point of a `Curve`, over its field or one that contains it. It has `+`, `-`, and `*` by an integer.
/// The integer 0 stands for the point at infinity, so `sum` adds points.
#[pyclass(module = "faast", frozen)]
pub struct Point {
    pub inner: Plain,
    pub curve: Py<Curve>,
}

/// A point, or `None` for the integer 0. Anything else gives `NotImplemented`.
struct Summand<'py>(Option<Bound<'py, Point>>);

impl<'py> FromPyObject<'_, 'py> for Summand<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<Point>() {
            Ok(point) => Ok(Self(Some(point.to_owned()))),
            Err(_) if object.extract::<Integer>().is_ok_and(|n| n.0 == 0.into()) => Ok(Self(None)),
            Err(_) => Err(wrong_type("a point", &object).into()),
        }
    }
}

impl Point {
    /// The sum, on whichever of the two curves has the larger field.
    fn plus(&self, py: Python<'_>, other: Option<&Self>) -> Result<Self> {
        let Some(other) = other else { return self.map(py, |_| Ok(self.inner.clone())) };
        let (ours, theirs) = (self.curve.get(), other.curve.get());
        if !ours.has_equation_of(py, theirs) {
            return Err(invalid("the points lie on different curves"));
        }
        let higher = if theirs.inner.field().degree() > ours.inner.field().degree() { other } else { self };
        higher.map(py, |curve| curve.add(&self.inner, &other.inner))
    }

    fn map(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&faast::isogeny::Curve) -> faast::Result<Plain> + Send,
    ) -> Result<Self> {
        Ok(Self { inner: py.detach(|| work(&self.curve.get().inner))?, curve: self.curve(py) })
    }
}

#[pymethods]
impl Point {
    /// The curve that it lies on.
    fn curve(&self, py: Python<'_>) -> Py<Curve> {
        self.curve.clone_ref(py)
    }

    /// (x, y), or None for the point at infinity.
    fn xy(&self, py: Python<'_>) -> PyResult<Option<(Element, Element)>> {
        let Plain::Affine { x, y } = &self.inner else { return Ok(None) };
        let field = self.curve.get().field.bind(py);
        let field =
            if field.get().inner == *x.field() { field } else { &Bound::new(py, Field::from(x.field().clone()))? };
        Ok(Some((Element::new(field, x.clone()), Element::new(field, y.clone()))))
    }

    fn __add__(&self, py: Python<'_>, other: Summand<'_>) -> Result<Self> {
        self.plus(py, other.0.as_ref().map(Bound::get))
    }

    fn __radd__(&self, py: Python<'_>, other: Summand<'_>) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python<'_>, other: Summand<'_>) -> Result<Self> {
        self.plus(py, other.0.map(|other| other.get().__neg__(py)).transpose()?.as_ref())
    }

    fn __rsub__(&self, py: Python<'_>, other: Summand<'_>) -> Result<Self> {
        self.__neg__(py)?.__add__(py, other)
    }

    fn __neg__(&self, py: Python<'_>) -> Result<Self> {
        self.map(py, |curve| curve.negate(&self.inner))
    }

    /// The library multiplies by one word, so a longer integer goes by its digits.
    fn __mul__(&self, py: Python<'_>, n: Integer) -> Result<Self> {
        let (sign, digits) = (if n.0 < 0.into() { -1 } else { 1 }, n.0.magnitude().to_u32_digits());
        self.map(py, |curve| {
            digits.iter().rev().try_fold(Plain::Infinity, |sum, &digit| {
                curve.add(&curve.multiply(&sum, 1 << 32)?, &curve.multiply(&self.inner, sign * i64::from(digit))?)
            })
        })
    }

    fn __rmul__(&self, py: Python<'_>, n: Integer) -> Result<Self> {
        self.__mul__(py, n)
    }

    fn __bool__(&self) -> bool {
        self.inner != Plain::Infinity
    }

    fn __eq__(&self, py: Python<'_>, other: Summand<'_>) -> bool {
        let Some(other) = other.0.as_ref().map(Bound::get) else { return !self.__bool__() };
        let is_same = match (&self.inner, &other.inner) {
            (Plain::Affine { x, y }, Plain::Affine { x: u, y: v }) => same_value(py, x, u) && same_value(py, y, v),
            (ours, theirs) => ours == theirs,
        };
        is_same && self.curve.get().has_equation_of(py, other.curve.get())
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<u64> {
        let Plain::Affine { x, y } = &self.inner else { return Ok(0) };
        Ok(hash((hash_value(py, x)?, hash_value(py, y)?)))
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        match &self.inner {
            Plain::Affine { x, y } => briefly(py, &[x.field()], || format!("({}, {})", text::short(x), text::short(y))),
            Plain::Infinity => "infinity".into(),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        let curve = self.curve.bind(py).as_any();
        match self.xy(py)? {
            Some(coordinates) => recipe(curve.clone(), coordinates),
            None => recipe(curve.getattr("infinity")?, ()),
        }
    }
}
