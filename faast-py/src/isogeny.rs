//! `faast.Isogeny`.

use crate::arguments::{Recipe, Word, hash, helper, recipe};
use crate::curve::{Curve, Point};
use crate::errors::{Result, invalid, warn};
use crate::field::Field;
use crate::given::{Given, Items, items};
use crate::interrupt::interruptible;
use crate::polynomial::Polynomial;
use crate::reading::Reading;
use crate::vector::Vector;
use faast::isogeny::{self, Isogeny as Plain, Phase, Progress, Search};
use pyo3::{
    prelude::*,
    types::{IntoPyDict, PyDict, PyIterator, PyList, PySet, PyTuple},
};
use std::{ffi::CStr, ops::ControlFlow};

const TIE: &CStr = c"several isogenies fit, and choosing one of them may take minutes; \
    domain.isogenies(degree, codomain) gives all of them, and is quick";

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
    // Short work stays on this thread, and so cannot warn: it gives up at a long tie.
    let attempt = |short: bool| {
        interruptible(domain.py(), short, progress, |monitor| {
            let observer = |progress: Progress| match progress.phase {
                Phase::Tie if short => ControlFlow::Break(()),
                phase => {
                    if phase == Phase::Tie {
                        monitor.warn(TIE);
                    }
                    monitor.report(phase, progress.done, progress.total)
                }
            };
            let search = Plain::search(&from.inner, degree.0).normalized(normalized).progress(&observer);
            match run(codomain.map_or(search, |codomain| search.codomain(&codomain.inner))) {
                Err(faast::Error::Cancelled) if short => Ok(None),
                found => found.map(Some),
            }
        })
    };
    // Up to degree 3, the division polynomial has degree 4 at most.
    let found = match attempt(degree.0 <= 3 && from.field.get().bits <= 64)? {
        Some(found) => found,
        None => attempt(false)?.unwrap_or_default(),
    };
    found.into_iter().map(|inner| Isogeny::new(domain, inner)).collect()
}

/// A kernel, in a form that can be read again, and its items if it is a point or a sequence.
fn listed<'py>(reading: &Reading<'_, 'py>, kernel: &Bound<'py, PyAny>) -> Result<(Bound<'py, PyAny>, Items<'py>)> {
    if kernel.is_instance_of::<Point>() {
        return Ok((kernel.clone(), vec![kernel.clone()]));
    } else if kernel.is_instance_of::<PySet>() {
        return Ok((kernel.clone(), kernel.try_iter()?.collect::<PyResult<_>>()?));
    } else if !matches!(Given::of(reading.field, kernel)?, Given::Sequence) {
        return Ok((kernel.clone(), Vec::new()));
    }
    let list = items(reading.field, kernel)?;
    let is_spent = kernel.is_instance_of::<PyIterator>();
    Ok((if is_spent { PyList::new(kernel.py(), &list)?.into_any() } else { kernel.clone() }, list))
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

    /// The normalised isogeny with this kernel (Vélu's formulas): the group that a point or a sequence of
    /// points generates, or the points whose abscissae are the roots of a polynomial.
    #[staticmethod]
    #[pyo3(signature = (domain, kernel, *, input="auto"))]
    fn from_kernel<'py>(domain: &Bound<'py, Curve>, kernel: &Bound<'py, PyAny>, input: &str) -> Result<Self> {
        let (py, curve) = (domain.py(), domain.get());
        let reading = Reading::new(curve.field.bind(py), input)?;
        let (kernel, list) = listed(&reading, kernel)?;
        let points = list.iter().map(|item| Some(item.cast::<Point>().ok()?.get().inner.clone()));
        if let Some(points) = points.collect::<Option<Vec<_>>>().filter(|points| !points.is_empty()) {
            return Self::new(domain, py.detach(|| Plain::from_kernel_points(&curve.inner, &points))?);
        }
        let kernel = reading.polynomial(&kernel)?;
        let pair = isogeny::Point::Affine { x: kernel.coefficient(0), y: kernel.coefficient(1) };
        if list.len() == 2 && reading.is_lowest_first() && curve.holds(py, &pair) {
            warn(
                py,
                "the pair is read as the coefficients of a kernel polynomial, but is also a point of the curve: \
                 pass curve(x, y) for the point, or field.polynomial(pair) for the polynomial",
            )?;
        }
        Self::new(domain, py.detach(|| Plain::from_kernel(&curve.inner, &kernel))?)
    }

    /// The isogeny with this kernel polynomial, `x_numerator`, `y_factor` and `y_offset`, checked again.
    #[staticmethod]
    fn _from_parts(domain: &Bound<'_, Curve>, codomain: &Curve, parts: [Bound<'_, PyAny>; 4]) -> Result<Self> {
        let (py, curve) = (domain.py(), domain.get());
        let [kernel, x, y, offset] = parts.map(|part| Reading::plain(curve.field.bind(py)).polynomial(&part));
        let parts = [kernel?, x?, y?, offset?];
        Self::new(domain, py.detach(|| Plain::from_parts(&curve.inner, &codomain.inner, parts))?)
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

    fn __repr__(&self, py: Python<'_>) -> String {
        format!(
            "Isogeny of degree {} from {} to {}",
            self.degree(),
            self.domain.get().__repr__(py),
            self.codomain.get().__repr__(py)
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
        let (field, maps) = (self.domain.get().field.bind(py), self.inner.maps());
        // Coefficients pickle most compactly as a vector.
        let parts = [self.inner.kernel_polynomial(), &maps.x_numerator, &maps.y_factor, &maps.y_offset]
            .map(|f| Vector::compute(field, |field| faast::Vector::new(field, &f.coefficients())));
        let parts = PyTuple::new(py, parts.into_iter().collect::<Result<Vec<_>>>()?)?;
        recipe(helper(py, "_pickling", "load_isogeny_parts")?, (&self.domain, &self.codomain, parts))
    }
}
