//! Applying an isomorphism between towers (sections 2.3 and 6.2).

use super::{Tables, level_below, push_down};
use crate::{Element, Error, Field, Polynomial, Result};

/// v as a polynomial in x_i over U_(i-1).
fn bivariate(v: &Element) -> Result<Polynomial> {
    Polynomial::new(&level_below(v.field())?, &push_down(v)?)
}

/// FindParameterization: the p coefficients over U_(i-1) of the A with w = A(b), where b lies in
/// U_i and has an Artin-Schreier minimal polynomial over U_(i-1). O(p²) operations there.
///
/// # Errors
/// [`Error::NoSubfield`] at height 0, [`Error::FieldMismatch`] unless the fields are isomorphic,
/// and [`Error::InvalidArgument`] for any other b.
pub fn find_parameterization(w: &Element, b: &Element) -> Result<Vec<Element>> {
    if !w.field().is_isomorphic_to(b.field()) {
        return Err(Error::FieldMismatch);
    }
    let (mut product, b) = (bivariate(w)?, bivariate(b)?);
    if b.degree() != Some(1) || b.leading_coefficient().to_scalar().is_none() {
        return Err(Error::invalid("b must be a root of an Artin-Schreier polynomial over the level below"));
    }
    let (p, modulus) = (w.field().tower.p(), w.field().stem_field().defining_polynomial());
    // -M holds the -Tr(w·b^j), and -N = -M·(1 - X^(p-1)) mod X^p.
    let mut coefficients = Vec::with_capacity(p);
    for _ in 0..p {
        coefficients.push(product.coefficient(p - 1));
        product = product * &b % &modulus;
    }
    coefficients[p - 1] = &coefficients[p - 1] - &coefficients[0];
    coefficients.reverse();
    Ok(coefficients)
}

impl Tables {
    /// ApplyIsomorphism: σ, in O(i·L(i)); see [`Field::from_multivariate`].
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for more than n coordinates.
    pub fn apply_isomorphism(&self, field: &Field, coordinates: &[u64]) -> Result<Element> {
        field.pack_values("coordinates", coordinates)?;
        self.isomorphism(&self.generators(field)?, coordinates)?.coerce(&field.stem_field())
    }

    /// One level of ApplyIsomorphism, in O(L(i)); see [`Field::from_bivariate`].
    ///
    /// # Errors
    /// [`Error::NoSubfield`] at height 0, and those of [`Field::lift_up`].
    pub fn from_bivariate(&self, field: &Field, coefficients: &[Element]) -> Result<Element> {
        self.evaluate(&field.generator(), coefficients)
    }

    /// ApplyInverse: σ⁻¹, in O(i·L(i)); see [`Element::to_multivariate`].
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] for an element of another tower.
    pub fn apply_inverse(&self, t: &Element) -> Result<Vec<u64>> {
        let mut coordinates = Vec::with_capacity(t.field().degree());
        inverse(&self.generators(t.field())?, t, &mut coordinates)?;
        coordinates.truncate(crate::kernel::trimmed(&coordinates).len());
        Ok(coordinates)
    }

    /// s_i, ..., s_1.
    fn generators(&self, field: &Field) -> Result<Vec<Element>> {
        self.stem(field)?;
        Ok(std::iter::successors(Some(field.clone()), Field::ground_field)
            .take(field.height())
            .map(|field| field.generator())
            .collect())
    }

    fn isomorphism(&self, generators: &[Element], coordinates: &[u64]) -> Result<Element> {
        let Some((s, lower)) = generators.split_first() else { return Ok(self.base.element(coordinates)) };
        let slices = coordinates.chunks(level_below(s.field())?.degree());
        self.evaluate(s, &slices.map(|slice| self.isomorphism(lower, slice)).collect::<Result<Vec<_>>>()?)
    }

    /// Σ v_j·s^j, by Horner's rule over the level below and one lift-up.
    fn evaluate(&self, s: &Element, coefficients: &[Element]) -> Result<Element> {
        let (field, s) = (s.field(), bivariate(s)?);
        let mut sum = Polynomial::zero(s.field());
        for coefficient in coefficients.iter().rev() {
            sum = sum * &s + Polynomial::from(coefficient.coerce(s.field())?);
        }
        self.lift_up(field, &sum.coefficients())
    }
}

fn inverse(generators: &[Element], t: &Element, coordinates: &mut Vec<u64>) -> Result<()> {
    let Some((s, lower)) = generators.split_first() else {
        coordinates.extend((0..t.field().degree()).map(|j| t.coefficient(j)));
        return Ok(());
    };
    find_parameterization(t, s)?.iter().try_for_each(|part| inverse(lower, part, coordinates))
}
