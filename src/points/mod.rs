//! Polynomials at many points: at any, by a tree of products, and at those of a Cantor basis, by the additive FFT.

mod butterflies;
mod expansion;
mod fft;
mod leaves;
mod tree;

pub use fft::AdditiveFft;

use crate::thresholds::{FLINT_VALUES_LEN, HORNER_LEAVES, SCALAR_VALUES_TERMS, UNSHARED_ROOTS};
use crate::{Error, Polynomial, Result, Vector};
use tree::Tree;

impl Polynomial {
    /// The values at these points, in the larger of the two fields. For L terms and as many points, it costs about 2·log L
    /// products of that length.
    ///
    /// ```
    /// use faast::{Field, Polynomial, Vector};
    ///
    /// let field = Field::new(7, 1)?;
    /// let (f, points) = (Polynomial::from_scalars(&field, &[1, 0, 1]), Vector::from_integers(&field, &[0_u8, 2, 3])?);
    /// let values = f.evaluate_many(&points)?;
    /// assert_eq!(values.to_string(), "[1, 5, 3]");
    /// assert_eq!(Polynomial::interpolate(&points, &values)?, f);
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless one field embeds in the other, and [`Error::LimitExceeded`].
    pub fn evaluate_many(&self, points: &Vector) -> Result<Vector> {
        if !self.field().is_subfield_of(points.field()) {
            return self.evaluate_many(&points.coerce(self.field())?);
        }
        let field = points.field();
        if field.is_prime_field()
            && self.len().saturating_mul(points.len()) <= field.backend().pick(SCALAR_VALUES_TERMS)
        {
            return Ok(points.map_scalars(|x| field.backend().evaluate(self.packed(), x)));
        }
        let few = HORNER_LEAVES * leaves::leaf_len(field);
        if points.len() <= few.min(self.len() / 4) {
            return Vector::new(field, &points.iter().map(|x| self.evaluate(&x)).collect::<Result<Vec<_>>>()?);
        }
        let f = self.over(field)?;
        // In a field of q elements, X^q - X vanishes everywhere.
        if let Some(units) = field.ring().greatest_value().filter(|&units| units.max(15) < f.len() as u128 / 2) {
            let x = Self::variable(field);
            return (&*f % (x.shift_left(units as usize)? - x)).evaluate_many(points);
        } else if f.len() <= few {
            return Ok(points.values_of(&f));
        }
        let takes_flint = field.is_prime_field() && f.len() <= field.backend().pick(FLINT_VALUES_LEN);
        // A tree far higher than the polynomial would gain nothing.
        let run = points.len().div_ceil((points.len() / f.len()).max(1));
        let mut values = Vector::zeros(field, points.len())?;
        for start in (0..points.len()).step_by(run) {
            let points = points.slice(start..points.len().min(start + run)).expect("the run is within the vector");
            let part = if takes_flint { f.flint_values(&points)? } else { Tree::new(&points)?.evaluate(&f)? };
            values.write(start, &part);
        }
        Ok(values)
    }

    /// The values over a prime field, by FLINT's tree.
    fn flint_values(&self, points: &Vector) -> Result<Vector> {
        let (field, scalars) = (self.field(), self.to_scalars().expect("the field is prime"));
        Vector::from_integers(field, &field.backend().nmod().evaluate_many(&scalars, &points.to_integers()?))
    }

    /// The polynomial of least degree with these values at these points, over the larger of their fields. It costs about
    /// twice [`evaluate_many`](Self::evaluate_many).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::RepeatedPoint`], and those of [`evaluate_many`](Self::evaluate_many).
    pub fn interpolate(points: &Vector, values: &Vector) -> Result<Self> {
        if !values.field().is_subfield_of(points.field()) {
            return Self::interpolate(&points.coerce(values.field())?, values);
        }
        let mut weights = values.coerce(points.field())?;
        points.check_matches(&weights)?;
        let tree = Tree::new(points)?;
        // Lagrange's formula: Σ y_i/M'(x_i)·M/(X - x_i).
        weights *= match tree.evaluate(&tree.product().derivative())?.inverse() {
            Err(Error::ZeroEntry { index: first }) => {
                let second = (first + 1..points.len()).find(|&i| points.get(i) == points.get(first));
                return Err(second.map_or(Error::NotIrreducible, |second| Error::RepeatedPoint { first, second }));
            }
            inverses => inverses?,
        };
        Ok(tree.combine(&weights))
    }

    /// The product of the X - x over these points, which may repeat. It costs about (log L)/2 products of its length L.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn from_roots(points: &Vector) -> Result<Self> {
        let field = points.field();
        if field.is_prime_field() && points.len() <= UNSHARED_ROOTS {
            Self::zero(field).check_len(2 * points.len() as u128)?;
            return Ok(Self::from_packed(field, field.backend().with_roots(&points.residues())));
        }
        Ok(Tree::new(points)?.product())
    }
}
