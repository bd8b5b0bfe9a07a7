//! Minimal polynomials down a tower, and the interpolation and evaluation that they make fast
//! (De Feo, "Fast algorithms for computing isogenies between ordinary elliptic curves in small
//! characteristic", section 5).
//!
//! The minimal polynomial over one level is the product of the conjugates of that over the next.

use super::Polynomial;
use crate::ring::{Ring, orbit_product};
use crate::thresholds::{NORM_TO_PRIME_FIELD_RATIO, PROJECTION_ROOT_PER_PRIME};
use crate::{Element, Error, Field, Result};
use std::sync::OnceLock;

/// How a minimal polynomial comes from the one above it.
#[derive(Clone, Debug)]
enum Step {
    /// It is the same polynomial.
    Same,
    /// It is the one above times this product of its other conjugates.
    Norm(Polynomial),
    /// From a large base field to F_p: it is the recurrence of a linear form on the powers of x.
    Projection,
}

/// The minimal polynomials of an element x over a subfield and all the levels above it.
/// Keep them to [`interpolate`](Self::interpolate) or [`evaluate`](Self::evaluate) at x many times.
#[derive(Clone, Debug)]
pub struct MinimalPolynomials {
    element: Element,
    polynomials: Vec<Polynomial>,
    /// Step i leads to polynomial i from polynomial i + 1.
    steps: Vec<Step>,
    /// The factor that turns a value into a numerator.
    weight: OnceLock<Result<Element>>,
}

impl Element {
    /// The minimal polynomial over a subfield, F_p included.
    ///
    /// It costs O(k·M(p·n) log p) down to the base field. From there to F_p it costs the lesser of
    /// O(M(n·d)) and about 3√n products.
    ///
    /// # Errors
    /// [`Error::NotASubfield`] and [`Error::LimitExceeded`].
    pub fn minimal_polynomial(&self, over: &Field) -> Result<Polynomial> {
        let (field, p) = (self.field(), over.characteristic());
        let is_low =
            (field.degree() as u64).isqrt() <= field.backend().pick(PROJECTION_ROOT_PER_PRIME).saturating_mul(p);
        if is_low && over.is_prime_field() && over.is_subfield_of(field) {
            field.limits().check_composition(2 * field.degree(), field.words())?;
            return Ok(Polynomial::from_packed(over, field.ring().minimal_polynomial(self.words(), field.degree())));
        }
        Ok(self.minimal_polynomials(over)?.polynomials.swap_remove(0))
    }

    /// The characteristic polynomial over a subfield: the power of the
    /// [`minimal_polynomial`](Self::minimal_polynomial) whose degree is that of the field over the subfield.
    ///
    /// # Errors
    /// As [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn characteristic_polynomial(&self, over: &Field) -> Result<Polynomial> {
        self.minimal_polynomial(over)?.power_of_degree(self.field().degree() / over.degree())
    }

    /// The minimal polynomials over a subfield and every level above it, for the cost of the first.
    ///
    /// # Errors
    /// As [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn minimal_polynomials(&self, over: &Field) -> Result<MinimalPolynomials> {
        if !over.is_subfield_of(self.field()) {
            return Err(Error::NotASubfield);
        }
        let stem = self.field().stem_field();
        let mut polynomial = Polynomial::new(&stem, &[-self, stem.one()])?;
        let (mut polynomials, mut steps) = (Vec::new(), Vec::new());
        while let Some(below) = polynomial.field.sub_field().filter(|below| below.degree() >= over.degree()) {
            let (next, step) = self.step_down(&polynomial, &below)?;
            polynomials.push(std::mem::replace(&mut polynomial, next));
            steps.push(step);
        }
        polynomial.field = over.clone();
        polynomials.push(polynomial);
        polynomials.reverse();
        steps.reverse();
        Ok(MinimalPolynomials { element: self.clone(), polynomials, steps, weight: OnceLock::new() })
    }

    fn step_down(&self, polynomial: &Polynomial, below: &Field) -> Result<(Polynomial, Step)> {
        if let Ok(same) = polynomial.coerce(below) {
            return Ok((same, Step::Same));
        }
        let count = polynomial.field.degree() / below.degree();
        let degree = count * (polynomial.len() - 1);
        let conjugate = |polynomial: &Polynomial, j: u64| polynomial.frobenius((j * below.degree() as u64) as i64);
        let repeats = || {
            crate::integers::prime_factors(count as u64).any(|r| conjugate(polynomial, count as u64 / r) == *polynomial)
        };
        if polynomial.field.height() == 0
            && (count * count > NORM_TO_PRIME_FIELD_RATIO * self.field().degree() || repeats())
        {
            let recurrence = self.field().ring().minimal_polynomial(self.words(), degree);
            return Ok((Polynomial::from_packed(below, recurrence), Step::Projection));
        }
        polynomial.check_len(degree as u128 + 1)?;
        let cofactor = orbit_product(&conjugate(polynomial, 1), count as u64 - 1, conjugate, Polynomial::product);
        Ok((polynomial.product(&cofactor).coerce(below)?, Step::Norm(cofactor)))
    }
}

impl Polynomial {
    /// The power that has this degree.
    pub(crate) fn power_of_degree(&self, degree: usize) -> Result<Self> {
        self.pow(degree.checked_div(self.len().saturating_sub(1)).ok_or(Error::NotIrreducible)? as u64)
    }
}

impl MinimalPolynomials {
    /// The element x.
    pub fn element(&self) -> &Element {
        &self.element
    }

    /// The minimal polynomial over the subfield, then over each level of the primitive tower above
    /// it, up to X - x.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The value at x, in its field, of a polynomial over a subfield. It is reduced modulo each
    /// minimal polynomial in turn, in O(M(L·n') + k·M(p·n)) for L coefficients of degree n'.
    ///
    /// # Errors
    /// Those of [`Polynomial::evaluate`], which any other polynomial is passed to.
    pub fn evaluate(&self, polynomial: &Polynomial) -> Result<Element> {
        if !polynomial.field.is_subfield_of(self.element.field()) {
            return polynomial.evaluate(&self.element);
        }
        let mut remainder = polynomial.clone();
        for modulus in self.polynomials.iter().filter(|modulus| modulus.field.degree() >= polynomial.field.degree()) {
            remainder = remainder.coerce(&modulus.field)?.checked_remainder(modulus)?;
        }
        remainder.coefficient(0).coerce(self.element.field())
    }

    /// The polynomial A of least degree over the subfield with A(x) = y. O(k·M(p·n)), or the cost
    /// of the minimal polynomial if the subfield is F_p below a larger base field.
    ///
    /// # Errors
    /// [`Error::NoSuchPolynomial`] if y is not in the field that x generates over the subfield, and
    /// [`Error::FieldMismatch`] if its field is unrelated.
    pub fn interpolate(&self, y: &Element) -> Result<Polynomial> {
        let y = y.coerce(self.element.field()).map_err(absent)?;
        if matches!(self.steps.first(), Some(Step::Projection)) {
            return self.interpolate_by_projection(&y);
        }
        // Lagrange: A = Σ y/T'(x)·T/(X - x) over the conjugates.
        let weight = crate::tables::table(&self.weight, || self.evaluate(&self.polynomials[0].derivative())?.inverse());
        self.numerator(&(y * weight.as_ref().map_err(Error::clone)?))
    }

    /// N with N/T = Σ y/(X - x) over the conjugates, where T is the first minimal polynomial.
    pub(crate) fn numerator(&self, y: &Element) -> Result<Polynomial> {
        let top = &self.polynomials[self.steps.len()].field;
        let mut numerator = Polynomial::from(y.coerce(top).map_err(absent)?);
        for (step, below) in self.steps.iter().zip(&self.polynomials).rev() {
            numerator = match step {
                Step::Norm(cofactor) => {
                    let (product, field) = (numerator.product(cofactor), &cofactor.field);
                    Polynomial::from_fn(&below.field, product.len(), |i, out| match field.height() {
                        0 => out[0] = field.ring().trace(product.term(i)),
                        height => field.tower.relative_trace(height, out, product.term(i)),
                    })
                }
                Step::Same | Step::Projection => numerator.coerce(&below.field).map_err(absent)?,
            };
        }
        Ok(numerator)
    }

    fn interpolate_by_projection(&self, y: &Element) -> Result<Polynomial> {
        let (minimal, ring) = (&self.polynomials[0], y.field().ring());
        let candidate = ring.express(y.words(), self.element.words(), &Ring::new(ring.kernel, minimal.words.to_vec()));
        let candidate = Polynomial::from_packed(&minimal.field, candidate.ok_or(Error::NotIrreducible)?);
        if self.evaluate(&candidate)? == *y { Ok(candidate) } else { Err(Error::NoSuchPolynomial) }
    }
}

/// A value outside the field that x generates is no value of any polynomial.
fn absent(error: Error) -> Error {
    if error == Error::NotInSubfield { Error::NoSuchPolynomial } else { error }
}
