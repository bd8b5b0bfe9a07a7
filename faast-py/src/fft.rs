//! `faast.AdditiveFFT`.

use crate::arguments::{Recipe, Word, hash, recipe};
use crate::element::Element;
use crate::errors::Result;
use crate::field::{Field, Handle};
use crate::polynomial::Polynomial;
use crate::reading::Reading;
use crate::vector::{Vector, read};
use pyo3::prelude::*;

/// Cantor's transform between the polynomials of degree below p^m and their values on p^m points of a `Field`.
///
/// The point of index sum(j_i * p^i) is sum(j_i * basis[i]). The basis starts with 1, and each further element is the root
/// of X^p - X - b, for the b before it, with the least integer value. `basis` gives other roots, as a `Vector` takes them.
#[pyclass(module = "faast", frozen, name = "AdditiveFFT")]
pub struct AdditiveFft {
    inner: faast::AdditiveFft,
    field: Py<Field>,
}

#[pymethods]
impl AdditiveFft {
    #[new]
    #[pyo3(signature = (field, m, basis=None))]
    fn new(field: &Handle<'_>, m: Word, basis: Option<&Bound<'_, PyAny>>) -> Result<Self> {
        let (basis, over) = (basis.map(|basis| read(&Reading::plain(field), basis)).transpose()?, &field.get().inner);
        let build =
            || faast::AdditiveFft::with_basis(over, m.size(), &basis.map_or(Vec::new(), |basis| basis.to_elements()));
        Ok(Self { inner: field.py().detach(build)?, field: field.clone().unbind() })
    }

    /// The field of the points.
    fn field(&self, py: Python<'_>) -> Py<Field> {
        self.field.clone_ref(py)
    }

    /// m.
    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    /// The Cantor basis.
    fn basis(&self, py: Python<'_>) -> Vec<Element> {
        Element::list(self.field.bind(py), self.inner.basis().to_vec())
    }

    /// The p^m points.
    fn points(&self, py: Python<'_>) -> Result<Vector> {
        Vector::compute(self.field.bind(py), |_| self.inner.points())
    }

    /// The values of a polynomial at the points.
    fn evaluate(&self, f: &Bound<'_, PyAny>) -> Result<Vector> {
        let field = self.field.bind(f.py());
        let f = Reading::plain(field).polynomial(f)?;
        Vector::compute(field, |_| self.inner.evaluate(&f))
    }

    /// The polynomial of degree below p^m with these values at the points.
    fn interpolate(&self, values: &Bound<'_, PyAny>) -> Result<Polynomial> {
        let field = self.field.bind(values.py());
        let values = read(&Reading::plain(field), values)?;
        Polynomial::compute(field, |_| self.inner.interpolate(&values))
    }

    /// The values of that polynomial on the p^m2 points, which begin with these: a Reed-Solomon encoding.
    fn extend(&self, values: &Bound<'_, PyAny>, m2: Word) -> Result<Vector> {
        let field = self.field.bind(values.py());
        let values = read(&Reading::plain(field), values)?;
        Vector::compute(field, |_| self.inner.extend(&values, m2.size()))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    fn __repr__(&self) -> String {
        format!("AdditiveFFT({}, {})", self.inner.field(), self.inner.dimension())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Recipe<'py> {
        recipe(py.get_type::<Self>().into_any(), (&self.field, self.dimension(), self.basis(py)))
    }
}
