//! `faast.Embedding`.

use crate::arguments::{Recipe, hash, recipe};
use crate::element::Element;
use crate::errors::Result;
use crate::field::{Field, Handle};
use crate::interrupt::interruptible;
use crate::polynomial::Polynomial;
use crate::reading::Reading;
use crate::vector::Vector;
use pyo3::{IntoPyObjectExt, prelude::*};

/// Below this many bits of the target, an embedding is found in milliseconds.
const SHORT_SEARCH_BITS: usize = 200;

/// The embedding of `source` in `target`, whose degree is a multiple of the source's.
///
/// It sends the source's absolute generator to `image`. By default that is the norm of the target's, if it
/// is a root of the source's modulus, as for Conway polynomials; and otherwise the root with the least
/// integer value. Calling it maps an element, a polynomial or a vector. `progress` is as in `Polynomial.roots`.
#[pyclass(module = "faast", frozen)]
pub struct Embedding {
    inner: faast::Embedding,
    source: Py<Field>,
    target: Py<Field>,
}

impl Embedding {
    fn between(py: Python<'_>, source: &Py<Field>, target: &Py<Field>, inner: faast::Embedding) -> Self {
        Self { inner, source: source.clone_ref(py), target: target.clone_ref(py) }
    }

    /// What `work` makes of an element of the target, without the GIL.
    fn of_target<T: Send>(
        &self,
        b: &Bound<'_, PyAny>,
        work: impl FnOnce(&faast::Embedding, &faast::Element) -> faast::Result<T> + Send,
    ) -> Result<T> {
        let value = Reading::plain(self.target.bind(b.py())).member(b)?;
        Ok(b.py().detach(|| work(&self.inner, &value))?)
    }
}

#[pymethods]
impl Embedding {
    #[new]
    #[pyo3(signature = (source, target, image=None, *, progress=None, input="auto"))]
    fn new(
        source: Handle<'_>,
        target: Handle<'_>,
        image: Option<&Bound<'_, PyAny>>,
        progress: Option<&Bound<'_, PyAny>>,
        input: &str,
    ) -> Result<Self> {
        let reading = Reading::new(&target, input)?;
        let (py, from, into) = (source.py(), &source.get().inner, target.get());
        let inner = match image.map(|image| reading.member(image)).transpose()? {
            Some(image) => py.detach(|| faast::Embedding::with_image(from, &image))?,
            None => interruptible(py, into.bits < SHORT_SEARCH_BITS, progress, |monitor| {
                faast::Embedding::new_with(from, &into.inner, |step| monitor.step(step))
            })?,
        };
        Ok(Self { inner, source: source.unbind(), target: target.unbind() })
    }

    /// The embedding that `Element.coerce` applies between two fields over one base field.
    #[staticmethod]
    fn inclusion(py: Python<'_>, source: Py<Field>, target: Py<Field>) -> Result<Self> {
        let inner = py.detach(|| faast::Embedding::inclusion(&source.get().inner, &target.get().inner))?;
        Ok(Self { inner, source, target })
    }

    /// The field that is embedded.
    fn source(&self, py: Python<'_>) -> Py<Field> {
        self.source.clone_ref(py)
    }

    /// The field that it is embedded in.
    fn target(&self, py: Python<'_>) -> Py<Field> {
        self.target.clone_ref(py)
    }

    /// The degree of the target over the source.
    fn degree(&self) -> usize {
        self.inner.degree()
    }

    /// The image of the source's absolute generator.
    fn root(&self, py: Python<'_>) -> Element {
        Element::new(self.target.bind(py), self.inner.root().clone())
    }

    /// The image of an element of the source.
    fn image(&self, a: &Bound<'_, PyAny>) -> Result<Element> {
        let value = Reading::plain(self.source.bind(a.py())).member(a)?;
        Element::compute(self.target.bind(a.py()), |_| self.inner.image(&value))
    }

    fn __call__<'py>(&self, value: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, target) = (value.py(), self.target.bind(value.py()));
        Ok(if let Ok(vector) = value.cast::<Vector>() {
            let vector = vector.get().over(py, self.inner.source())?;
            Vector::compute(target, |_| vector.embed(&self.inner))?.into_bound_py_any(py)?
        } else if let Ok(polynomial) = value.cast::<Polynomial>() {
            let coefficients = polynomial.get().inner.coefficients();
            let images = || coefficients.iter().map(|c| self.inner.image(c)).collect::<faast::Result<Vec<_>>>();
            Polynomial::compute(target, |target| faast::Polynomial::new(target, &images()?))?.into_bound_py_any(py)?
        } else {
            self.image(value)?.into_bound_py_any(py)?
        })
    }

    /// The element of the source whose image is b.
    fn preimage(&self, b: &Bound<'_, PyAny>) -> Result<Element> {
        Ok(Element::new(self.source.bind(b.py()), self.of_target(b, faast::Embedding::preimage)?))
    }

    /// Whether an element of the target is an image.
    fn contains(&self, b: &Bound<'_, PyAny>) -> Result<bool> {
        self.of_target(b, faast::Embedding::contains)
    }

    fn __contains__(&self, b: &Bound<'_, PyAny>) -> Result<bool> {
        self.contains(b)
    }

    /// The trace of b to the source.
    fn trace(&self, b: &Bound<'_, PyAny>) -> Result<Element> {
        Ok(Element::new(self.source.bind(b.py()), self.of_target(b, faast::Embedding::trace)?))
    }

    /// The norm of b to the source.
    fn norm(&self, b: &Bound<'_, PyAny>) -> Result<Element> {
        Ok(Element::new(self.source.bind(b.py()), self.of_target(b, faast::Embedding::norm)?))
    }

    /// The minimal polynomial of b over the source.
    fn minimal_polynomial(&self, b: &Bound<'_, PyAny>) -> Result<Polynomial> {
        Ok(Polynomial::new(self.source.bind(b.py()), self.of_target(b, faast::Embedding::minimal_polynomial)?))
    }

    /// The characteristic polynomial of b over the source.
    fn characteristic_polynomial(&self, b: &Bound<'_, PyAny>) -> Result<Polynomial> {
        Ok(Polynomial::new(self.source.bind(b.py()), self.of_target(b, faast::Embedding::characteristic_polynomial)?))
    }

    /// The coefficients of b over the source, on the powers of the target's absolute generator.
    fn coordinates(&self, b: &Bound<'_, PyAny>) -> Result<Vec<Element>> {
        Ok(Element::list(self.source.bind(b.py()), self.of_target(b, faast::Embedding::coordinates)?))
    }

    /// The element of the target with these coordinates.
    #[allow(clippy::wrong_self_convention, reason = "the library's name")]
    #[pyo3(signature = (coordinates, *, input="auto"))]
    fn from_coordinates(&self, coordinates: &Bound<'_, PyAny>, input: &str) -> Result<Element> {
        let values = Reading::new(self.source.bind(coordinates.py()), input)?.members(coordinates)?;
        Element::compute(self.target.bind(coordinates.py()), |_| self.inner.from_coordinates(&values))
    }

    /// This embedding followed by `next`.
    fn then(&self, py: Python<'_>, next: &Self) -> Result<Self> {
        Ok(Self::between(py, &self.source, &next.target, py.detach(|| self.inner.then(&next.inner))?))
    }

    /// The inverse of an isomorphism.
    fn inverse(&self, py: Python<'_>) -> Result<Self> {
        Ok(Self::between(py, &self.target, &self.source, py.detach(|| self.inner.inverse())?))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(self.inner.root())
    }

    fn __repr__(&self) -> String {
        format!("Embedding of {} in {}", self.inner.source(), self.inner.target())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(py.get_type::<Self>().into_any(), (&self.source, &self.target, self.root(py)))
    }
}
