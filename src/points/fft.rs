//! Cantor's additive FFT, for any p.

use super::butterflies::{Butterflies, span};
use super::expansion::convert;
use crate::integers::prime_power;
use crate::kernel::{Scratch, copy_padded};
use crate::thresholds::FFT_BUTTERFLY_PRIME;
use crate::{Element, Error, Field, Polynomial, Result, Vector};
use std::borrow::Cow;

/// Cantor's transform between the polynomials of degree below p^m and their values on a subspace of p^m points.
///
/// The point Σ j_i·β_i has the index Σ j_i·p^i. The *Cantor basis* has β_0 = 1, and β_(i+1) is a root of X^p - X - β_i.
/// A field has m of them if a power of p that is at least m divides its degree. For p ≤ 31, a transform of N points costs
/// m·N·(p - 1)/2 products in the field; a larger p takes [`Polynomial::evaluate_many`]. Long ones use the field's threads.
///
/// ```
/// use faast::{AdditiveFft, Field, Polynomial};
///
/// let field = Field::new(3, 3)?;
/// let (fft, f) = (AdditiveFft::new(&field, 2)?, Polynomial::from_scalars(&field, &[1, 2, 0, 1, 1]));
/// let values = fft.evaluate(&f)?;
/// assert_eq!(values, f.evaluate_many(&fft.points()?)?);
/// assert_eq!(fft.interpolate(&values)?, f);
/// assert_eq!(fft.extend(&values, 3)?, AdditiveFft::new(&field, 3)?.evaluate(&f)?);
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AdditiveFft {
    field: Field,
    dimension: usize,
    /// At least `dimension` elements.
    basis: Vec<Element>,
}

impl AdditiveFft {
    /// The transform on p^m points, where each β_(i+1) is the root with the least [integer value](Element::to_integer).
    ///
    /// # Errors
    /// [`Error::NoCantorBasis`] and [`Error::LimitExceeded`].
    pub fn new(field: &Field, m: usize) -> Result<Self> {
        Self::with_basis(field, m, &[])
    }

    /// The same on a Cantor basis that begins with these elements. Those beyond m serve [`extend`](Self::extend), and any
    /// that are missing are chosen as in [`new`](Self::new).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if they are not a Cantor basis, and those of [`new`](Self::new) and [`Element::coerce`].
    pub fn with_basis(field: &Field, m: usize, basis: &[Element]) -> Result<Self> {
        let basis = basis.iter().map(|beta| beta.coerce(field)).collect::<Result<Vec<_>>>()?;
        let not_cantor = |cause: String| Err(Error::invalid(format!("this is not a Cantor basis: {cause}")));
        if basis.first().is_some_and(|first| !first.is_one()) {
            return not_cantor("its first element must be 1".into());
        }
        if let Some(i) = (1..basis.len()).find(|&i| basis[i].frobenius(1) - &basis[i] != basis[i - 1]) {
            return not_cantor(format!("the element at index {i} is no root of X^p - X - b, for the b before it"));
        }
        let mut fft = Self { field: field.clone(), dimension: m, basis };
        fft.basis = fft.basis_for(m)?.into_owned();
        Ok(fft)
    }

    /// The field of the points.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// m.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The basis: m elements, or more if they were given.
    pub fn basis(&self) -> &[Element] {
        &self.basis
    }

    /// The p^m points, by their indices.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn points(&self) -> Result<Vector> {
        self.span(&self.basis[..self.dimension])
    }

    /// The values of a polynomial at the points. One of few terms costs less.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it has more terms than there are points, and those of [`Polynomial::coerce`].
    pub fn evaluate(&self, f: &Polynomial) -> Result<Vector> {
        let (field, p, len) = (&self.field, self.field.characteristic(), self.len(self.dimension)?);
        let f = f.over(field)?;
        if f.len() > len {
            let degree = f.len() - 1;
            return Err(Error::invalid(format!(
                "the polynomial is too long for the {len} points: its degree is {degree}"
            )));
        } else if p > FFT_BUTTERFLY_PRIME {
            return f.evaluate_many(&self.points()?);
        }
        let digits = (f.len().max(1) - 1).checked_ilog(p as usize).map_or(0, |top| top + 1);
        let (mut values, words) = (Scratch::lasting(len * field.words()), (p as usize).pow(digits) * field.words());
        copy_padded(&mut values[..words], &f.terms());
        convert(field, &mut values[..words], digits, true);
        self.on_cosets(&Butterflies::new(field, &self.basis, digits), &mut values, words, 0);
        Ok(Vector::from_residues(field, values))
    }

    /// The polynomial of degree below p^m with these values at the points.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], and those of [`Element::coerce`].
    pub fn interpolate(&self, values: &Vector) -> Result<Polynomial> {
        let (field, values, digits) = (&self.field, self.values(values)?, self.dimension as u32);
        if field.characteristic() > FFT_BUTTERFLY_PRIME {
            return Polynomial::interpolate(&self.points()?, &values);
        }
        let mut terms = values.residues().into_owned();
        Butterflies::new(field, &self.basis, digits).transform(&mut terms, 0, false);
        convert(field, &mut terms, digits, false);
        Ok(Polynomial::from_terms(field, terms))
    }

    /// The values of that polynomial on the p^m2 points, which begin with these: a Reed-Solomon encoding. It never takes
    /// the coefficients, and costs one transform for each p^m values.
    ///
    /// # Errors
    /// As [`interpolate`](Self::interpolate), and as [`new`](Self::new) for m2.
    pub fn extend(&self, values: &Vector, m2: usize) -> Result<Vector> {
        let (field, values, basis) = (&self.field, self.values(values)?, self.basis_for(m2)?);
        let len = self.len(m2)?;
        if let Some(first) = values.slice(0..len) {
            return Ok(first);
        } else if field.characteristic() > FFT_BUTTERFLY_PRIME {
            return self.interpolate(&values)?.evaluate_many(&self.span(&basis[..m2])?);
        }
        let (residues, mut extended) = (values.residues(), Scratch::lasting(len * field.words()));
        let (butterflies, words) = (Butterflies::new(field, &basis, self.dimension as u32), residues.len());
        extended[..2 * words].chunks_mut(words).for_each(|coset| coset.copy_from_slice(&residues));
        butterflies.transform(&mut extended[words..2 * words], 0, false);
        self.on_cosets(&butterflies, &mut extended[words..], words, values.len());
        Ok(Vector::from_residues(field, extended))
    }

    /// Fills `out` with the values, from index `first` up, of the expansion in its first `words` words.
    fn on_cosets(&self, butterflies: &Butterflies, out: &mut [u64], words: usize, first: usize) {
        let (field, (expansion, rest)) = (&self.field, out.split_at_mut(words));
        rest.chunks_mut(words).for_each(|coset| coset.copy_from_slice(expansion));
        field.tower.threads.for_chunks(field.backend(), butterflies.job(out.len()), out, words, |i, coset| {
            butterflies.transform(coset, first + i * (words / field.words()), true);
        });
    }

    fn span(&self, basis: &[Element]) -> Result<Vector> {
        let mut points = Scratch::lasting(self.len(basis.len())? * self.field.words());
        span(&self.field, &mut points, basis);
        Ok(Vector::from_residues(&self.field, points))
    }

    /// p^m, if the limits allow a transform of that length.
    fn len(&self, m: usize) -> Result<usize> {
        let len = u128::from(self.field.characteristic()).saturating_pow(m.try_into().unwrap_or(u32::MAX));
        self.field.limits().check_degree("the number of points, which counts as a degree,", len)?;
        self.field.limits().check_memory(3 * 8 * len * self.field.words() as u128)?;
        Ok(len as usize)
    }

    /// A value in the field for each point.
    fn values<'a>(&self, values: &'a Vector) -> Result<Cow<'a, Vector>> {
        match self.len(self.dimension)? {
            len if len != values.len() => Err(Error::LengthMismatch { left: len, right: values.len() }),
            _ if *values.field() == self.field => Ok(Cow::Borrowed(values)),
            _ => values.coerce(&self.field).map(Cow::Owned),
        }
    }

    /// At least m elements of the basis.
    fn basis_for(&self, m: usize) -> Result<Cow<'_, [Element]>> {
        let (field, mut basis) = (&self.field, Cow::from(&self.basis[..]));
        let (p, degree) = (field.characteristic(), field.degree());
        let most = prime_power(degree as u64, p);
        if m as u64 > most {
            let power = u128::from(p).pow((m as u128 - 1).ilog(p.into()) + 1);
            return Err(Error::NoCantorBasis {
                m,
                degree,
                needed: power.saturating_mul(degree as u128 / u128::from(most)),
            });
        }
        self.len(m)?;
        while basis.len() < m {
            let root = basis.last().map_or(Ok(field.one()), |last| {
                // The roots differ in their constant coordinate alone.
                let root = last.artin_schreier_root()?;
                let constant = field.backend().get(&field.printed_words(root.words()), 0);
                Ok::<_, Error>(root - field.scalar(constant))
            })?;
            basis.to_mut().push(root);
        }
        Ok(basis)
    }
}
