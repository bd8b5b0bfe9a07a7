//! The target as an extension of the source: norms, minimal polynomials and coordinates.

use super::{Embedding, within};
use crate::tables::table;
use crate::{Element, Error, Polynomial, Result};

impl Embedding {
    /// An element of relative trace 1.
    pub(super) fn unit_trace(&self) -> Result<&Element> {
        let unit = table(&self.tables.unit_trace, || {
            let theta = self.target().element_of_nonzero_trace();
            Ok(self.image(&self.trace(&theta)?.inverse()?)? * theta)
        });
        unit.as_ref().map_err(Error::clone)
    }

    /// The relative norm Π_j b^(p^(m·j)), as an element of the source: log(n/m) Frobenius powers.
    ///
    /// # Errors
    /// Those of [`Element::coerce`] to the target.
    pub fn norm(&self, b: &Element) -> Result<Element> {
        self.preimage(&within(b, self.target())?.fold_conjugates(self.source.degree(), |a, b| a * b))
    }

    /// The minimal polynomial of b over the source, as the recurrence of the traces of its powers:
    /// about 4√n products.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], and those of [`Element::coerce`] to the target.
    pub fn minimal_polynomial(&self, b: &Element) -> Result<Polynomial> {
        let (degree, terms) = (self.degree(), 2 * self.degree());
        let traces = self.traces(self.unit_trace()?, &*within(b, self.target())?, terms)?;
        let sequence = Polynomial::from_terms(&self.source, traces).reversed(terms);
        let mut orders = (1..=degree).rev().filter(|&order| degree.is_multiple_of(order));
        orders.find_map(|order| sequence.recurrence(terms, order)).ok_or(Error::NotIrreducible)
    }

    /// The characteristic polynomial of b over the source: the power of its
    /// [`minimal_polynomial`](Self::minimal_polynomial) that has degree n/m.
    ///
    /// # Errors
    /// As [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn characteristic_polynomial(&self, b: &Element) -> Result<Polynomial> {
        self.minimal_polynomial(b)?.power_of_degree(self.degree())
    }

    /// The c_j of the source with b = Σ c_j·y^j, without trailing zeros, where y is the target's
    /// [`primitive_element`](crate::Field::primitive_element). At most about 4√n products.
    ///
    /// # Errors
    /// As [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn coordinates(&self, b: &Element) -> Result<Vec<Element>> {
        let (b, y, degree) = (within(b, self.target())?, self.target().primitive_element(), self.degree());
        let modulus = table(&self.tables.relative_modulus, || {
            let modulus = self.minimal_polynomial(&y)?;
            let weight = self.from_coordinates(&modulus.derivative().coefficients())?.inverse()?;
            Ok((modulus, weight))
        });
        let (modulus, weight) = modulus.as_ref().map_err(Error::clone)?;
        // Lagrange: Σ_j Tr(b·y^j/μ'(y))·Y^(-j-1) = (Σ c_j·Y^j)/μ.
        let series = Polynomial::from_terms(&self.source, self.traces(&(&*b * weight), &y, degree)?);
        Ok(series.reversed(degree).mul_range(modulus, degree..2 * degree).coefficients())
    }

    /// Σ c_j·y^j: the inverse of [`coordinates`](Self::coordinates).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for more than n/m coordinates, and those of [`Element::coerce`] to the source.
    pub fn from_coordinates(&self, coordinates: &[Element]) -> Result<Element> {
        let (count, degree, target) = (coordinates.len(), self.degree(), self.target());
        if count > degree {
            return Err(Error::invalid(format!("expected at most {degree} coordinates, found {count}")));
        }
        let m = self.source.degree();
        if count * count < m {
            let y = target.primitive_element();
            return coordinates.iter().rev().try_fold(target.zero(), |sum, c| Ok(sum * &y + self.image(c)?));
        }
        // Horner's rule in r, on the rows of the coefficients of the c_j.
        let coordinates = coordinates.iter().map(|c| within(c, &self.source)).collect::<Result<Vec<_>>>()?;
        let row = |i: usize| target.element(&coordinates.iter().map(|c| c.coefficient(i)).collect::<Vec<u64>>());
        Ok((0..m).rev().fold(target.zero(), |sum, i| sum * &self.root + row(i)))
    }
}
