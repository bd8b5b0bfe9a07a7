//! `faast.Curve` and `faast.Point`.

use crate::arguments::{Integer, Recipe, Word, generator, hash, recipe};
use crate::element::Element;
use crate::errors::{Result, invalid};
use crate::field::{Field, Handle, convert, convert_all, larger};
use crate::isogeny::{Isogeny, search};
use crate::text;
use faast::isogeny::Point as Plain;
use pyo3::{prelude::*, types::PyString};

/// The elliptic curve y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6 over a `Field`, from
/// [a1, a2, a3, a4, a6], from [a4, a6], or from text. Calling it with x and y makes a point.
#[pyclass(module = "faast", frozen)]
pub struct Curve {
    pub inner: faast::isogeny::Curve,
    pub field: Py<Field>,
}

#[pymethods]
impl Curve {
    #[new]
    fn new(field: Handle<'_>, coefficients: &Bound<'_, PyAny>) -> Result<Self> {
        let over = &field.get().inner;
        let inner = if coefficients.is_instance_of::<PyString>() {
            let text: &str = coefficients.extract()?;
            text::read(field.py(), over, "auto", |reader| reader.curve(text))?
        } else {
            let mut all = convert_all(&field, coefficients)?;
            if all.len() == 2 {
                all.splice(..0, vec![over.zero(); 3]);
            }
            let five = all.try_into().map_err(|_| invalid("a curve is [a1, a2, a3, a4, a6] or [a4, a6]"))?;
            faast::isogeny::Curve::new(over, &five)?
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

    fn __call__(slf: &Bound<'_, Self>, x: &Bound<'_, PyAny>, y: &Bound<'_, PyAny>) -> Result<Point> {
        let mut field = slf.get().field.bind(slf.py());
        for element in [x, y].into_iter().filter_map(|coordinate| coordinate.cast::<Element>().ok()) {
            field = larger(field, element.get().field.bind(slf.py()))?;
        }
        let inner = Plain::Affine { x: convert(field, x)?, y: convert(field, y)? };
        if !slf.get().inner.contains(&inner) {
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

    fn __contains__(&self, point: &Point) -> bool {
        self.inner.contains(&point.inner)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    pub fn __repr__(&self) -> String {
        format!(
            "Curve([{}]) over {}",
            self.inner.coefficients().each_ref().map(text::short).join(", "),
            self.inner.field()
        )
    }

    fn _repr_latex_(&self) -> String {
        let term = |(c, monomial): (&faast::Element, &str)| match c.to_scalar() {
            Some(0) => String::new(),
            Some(1) if !monomial.is_empty() => format!(" + {monomial}"),
            Some(scalar) => format!(" + {scalar} {monomial}"),
            None => format!(" + ({}) {monomial}", text::short(c)),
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
#[pyclass(module = "faast", frozen)]
pub struct Point {
    pub inner: Plain,
    pub curve: Py<Curve>,
}

impl Point {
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

    fn __add__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        if self.curve.get().inner != other.curve.get().inner {
            return Err(invalid("the points lie on different curves"));
        }
        self.map(py, |curve| curve.add(&self.inner, &other.inner))
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.__add__(py, &other.__neg__(py)?)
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

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner && self.curve.get().inner == other.curve.get().inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    fn __repr__(&self) -> String {
        match &self.inner {
            Plain::Affine { x, y } => format!("({}, {})", text::short(x), text::short(y)),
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
