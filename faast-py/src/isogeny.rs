//! `faast.Isogeny`.

use crate::arguments::{Recipe, Word, hash, helper, recipe};
use crate::curve::{Curve, Point};
use crate::errors::{Result, invalid};
use crate::field::Field;
use crate::interrupt::interruptible;
use crate::polynomial::Polynomial;
use faast::isogeny::{Isogeny as Plain, Progress, Search};
use pyo3::{
    prelude::*,
    types::{IntoPyDict, PyDict},
};

/// A separable isogeny, checked against the equation of its codomain. Calling it maps a point.
#[pyclass(module = "faast", frozen)]
pub struct Isogeny {
    inner: Plain,
    domain: Py<Curve>,
    codomain: Py<Curve>,
}

/// The isogenies that `run` takes from a search.
pub fn search(
    domain: &Bound<'_, Curve>,
    codomain: Option<&Curve>,
    degree: Word,
    normalized: bool,
    progress: Option<&Bound<'_, PyAny>>,
    run: impl Fn(Search<'_>) -> faast::Result<Vec<Plain>> + Sync,
) -> Result<Vec<Isogeny>> {
    let from = domain.get();
    // Up to degree 3, the division polynomial has degree 4 at most.
    let short = degree.0 <= 3 && from.field.get().bits <= 64;
    let found = interruptible(domain.py(), short, progress, |monitor| {
        let observer = |progress: Progress| monitor.report(progress.phase, progress.done, progress.total);
        let search = Plain::search(&from.inner, degree.0).normalized(normalized).progress(&observer);
        run(codomain.map_or(search, |codomain| search.codomain(&codomain.inner)))
    })?;
    found.into_iter().map(|inner| Isogeny::new(domain, inner)).collect()
}

impl Isogeny {
    fn new(domain: &Bound<'_, Curve>, inner: Plain) -> Result<Self> {
        let codomain = Curve { inner: inner.codomain().clone(), field: domain.get().field.clone_ref(domain.py()) };
        Ok(Self { inner, domain: domain.clone().unbind(), codomain: Py::new(domain.py(), codomain)? })
    }

    fn polynomial(&self, py: Python<'_>, polynomial: &faast::Polynomial) -> Polynomial {
        Polynomial::new(self.domain.get().field.bind(py), polynomial.clone())
    }
}

#[pymethods]
impl Isogeny {
    /// An isogeny of this degree, which is prime to p, between the two curves; None if there is none.
    /// `normalized` asks for one that keeps the invariant differential. `progress` is as in `Polynomial.roots`.
    #[staticmethod]
    #[pyo3(signature = (domain, codomain, degree, *, normalized=false, progress=None))]
    fn find(
        domain: &Bound<'_, Curve>,
        codomain: &Curve,
        degree: Word,
        normalized: bool,
        progress: Option<&Bound<'_, PyAny>>,
    ) -> Result<Option<Self>> {
        Ok(search(domain, Some(codomain), degree, normalized, progress, |search| Ok(Vec::from_iter(search.first()?)))?
            .pop())
    }

    /// The normalised isogeny whose kernel has the roots of this polynomial as its abscissae (Vélu's formulas).
    #[staticmethod]
    fn from_kernel(domain: &Bound<'_, Curve>, kernel: &Bound<'_, PyAny>) -> Result<Self> {
        let (py, curve) = (domain.py(), domain.get());
        let kernel = Polynomial::convert(curve.field.bind(py), kernel)?.inner;
        Self::new(domain, py.detach(|| Plain::from_kernel(&curve.inner, &kernel))?)
    }

    /// The curve that it maps from.
    fn domain(&self, py: Python<'_>) -> Py<Curve> {
        self.domain.clone_ref(py)
    }

    /// The curve that it maps to.
    fn codomain(&self, py: Python<'_>) -> Py<Curve> {
        self.codomain.clone_ref(py)
    }

    /// The number of points of the kernel.
    fn degree(&self) -> u64 {
        self.inner.degree()
    }

    /// Whether it keeps the invariant differential.
    fn is_normalized(&self) -> bool {
        self.inner.is_normalized()
    }

    /// The monic squarefree polynomial whose roots are the abscissae of the kernel's non-zero points.
    fn kernel_polynomial(&self, py: Python<'_>) -> Polynomial {
        self.polynomial(py, self.inner.kernel_polynomial())
    }

    /// The polynomials in x of the map (x_numerator/x_denominator, (y_factor*y + y_offset)/y_denominator), by those names.
    fn maps<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let maps = self.inner.maps();
        let named = [
            ("x_numerator", &maps.x_numerator),
            ("x_denominator", &maps.x_denominator),
            ("y_factor", &maps.y_factor),
            ("y_offset", &maps.y_offset),
            ("y_denominator", &maps.y_denominator),
        ];
        named.map(|(name, polynomial)| (name, self.polynomial(py, polynomial))).into_py_dict(py)
    }

    fn __call__(&self, py: Python<'_>, point: &Point) -> Result<Point> {
        Ok(Point { inner: py.detach(|| self.inner.evaluate(&point.inner))?, curve: self.codomain(py) })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    fn __repr__(&self) -> String {
        format!(
            "Isogeny of degree {} from {} to {}",
            self.degree(),
            self.domain.get().__repr__(),
            self.codomain.get().__repr__()
        )
    }

    /// The isogeny in the stored format.
    fn to_json(&self, py: Python<'_>) -> Result<String> {
        py.detach(|| serde_json::to_string(&self.inner)).map_err(invalid)
    }

    /// The isogeny that `to_json` or the Rust library stored, checked again.
    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> Result<Self> {
        let inner: Plain = py.detach(|| serde_json::from_str(text)).map_err(invalid)?;
        let field = Py::new(py, Field::from(inner.domain().field().clone()))?;
        Self::new(&Bound::new(py, Curve { inner: inner.domain().clone(), field })?, inner)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(helper(py, "_pickling", "load_isogeny")?, (self.to_json(py)?,))
    }
}
