//! Roots and factors: a squarefree decomposition, then distinct degrees, then equal degrees.
//!
//! The random choices are seeded, and the results are sorted, so that they do not depend on them.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod quadratic;
mod squarefree;

pub(crate) use frobenius::Frobenius;

use super::{Divisor, Polynomial};
use crate::progress::{Step, Watch};
use crate::ring::Ring;
use crate::thresholds::COMPOSITION_TABLE_WORDS;
use crate::{Element, Error, Result};
use num_bigint::BigUint;
use std::{cmp::Ordering, ops::ControlFlow, sync::Arc};

/// A polynomial as `unit`·Π factor^multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    /// The leading coefficient.
    pub unit: Element,
    /// Monic, coprime and non-constant factors, each with its multiplicity.
    pub factors: Vec<(Polynomial, usize)>,
}

impl Polynomial {
    /// self^exponent mod `modulus`, in about log(exponent) modular products; 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], and [`Error::DivisionByZero`] for a zero modulus.
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self> {
        let [base, modulus] = self.aligned(modulus)?;
        let base = base.checked_remainder(&modulus)?;
        Ok(if modulus.len() == 1 { base } else { Divisor::new(&modulus).pow(&base, exponent) })
    }

    /// The monic irreducible factors with their multiplicities. They are ordered by degree, and then
    /// by the [integer values](Element::to_integer) of their coefficients, from the leading one down.
    ///
    /// It costs about L/2 modular products and 2√L modular compositions, after X^q.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] and [`Error::LimitExceeded`].
    pub fn factor(&self) -> Result<Factorization> {
        self.factor_with(Watch::NONE.0)
    }

    /// [`factor`](Self::factor), with a callback that sees the progress and may stop the work.
    ///
    /// # Errors
    /// As [`factor`](Self::factor), and [`Error::Cancelled`].
    pub fn factor_with(&self, watch: impl Fn(Step) -> ControlFlow<()> + Sync) -> Result<Factorization> {
        let Factorization { unit, factors: parts } = self.squarefree_decomposition()?;
        let parts =
            parts.iter().map(|(part, multiplicity)| Ok((part.checked_for_factoring(part.len())?, *multiplicity)));
        let mut factors = Vec::new();
        for (part, multiplicity) in parts.collect::<Result<Vec<_>>>()? {
            let irreducibles = part.small_factors(part.len(), Watch(&watch))?;
            factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.sort_by(|a, b| a.0.cmp_integer(&b.0));
        Ok(Factorization { unit, factors })
    }

    /// Whether the polynomial is irreducible; a constant is not.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] and [`Error::LimitExceeded`].
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(Watch::NONE.0)
    }

    /// [`is_irreducible`](Self::is_irreducible), with a callback that sees the progress and may stop the work.
    ///
    /// # Errors
    /// As [`is_irreducible`](Self::is_irreducible), and [`Error::Cancelled`].
    pub fn is_irreducible_with(&self, watch: impl Fn(Step) -> ControlFlow<()> + Sync) -> Result<bool> {
        let kernel = self.checked_for_factoring(1)?.field.backend();
        if self.field.is_prime_field() && self.len() > 2 {
            if self.len() == 3 && kernel.p() > 2 {
                let (nmod, [c, b, a]) = (kernel.nmod(), [0, 1, 2].map(|i| kernel.get(&self.words, i)));
                return Ok(!nmod.is_square(nmod.sum_of_products([(&b, &b), (&nmod.mul(a, 4), &nmod.neg(c))])));
            }
            // Most polynomials over a small F_p have a root, which is found before any table is made.
            match kernel.search_roots(&self.words) {
                Some(roots) if !roots.is_empty() || self.len() <= 4 => return Ok(roots.is_empty()),
                _ => {}
            }
        }
        let f = self.monic();
        match f.len() - 1 {
            degree @ (0 | 1) => Ok(degree == 1),
            2 if kernel.p() > 2 => Ok(!f.half_trace_and_discriminant().1.is_square()),
            degree if self.field.is_prime_field() => {
                self.field.limits().check_tower(kernel, degree, 0)?;
                Ok(Arc::new(Ring::new(kernel, f.words.into_vec())).is_field())
            }
            _ => Frobenius::new(&f, Watch(&watch)).is_irreducible(),
        }
    }

    /// The distinct monic irreducible factors of degree at most `bound`, in no fixed order. The
    /// polynomial is not zero, and is squarefree unless the bound is 1.
    pub(crate) fn small_factors(&self, bound: usize, watch: Watch<'_>) -> Result<Vec<Self>> {
        let (f, kernel) = (self.monic(), self.field.backend());
        if f.len() <= 2 {
            return Ok(if f.len() == 2 { vec![f] } else { Vec::new() });
        }
        let Some(roots) = f.field.is_prime_field().then(|| kernel.search_roots(&f.words)).flatten() else {
            return f.factors_by_degrees(bound, watch);
        };
        let linear = |&root: &u64| Self::from_scalars(&f.field, &[kernel.nmod().neg(root), 1]);
        let mut factors: Vec<Self> = roots.iter().map(linear).collect();
        let rest =
            if roots.is_empty() { f } else { f.cofactor(&Self::from_packed(&f.field, kernel.with_roots(&roots)))? };
        match rest.len() - 1 {
            degree if degree.min(bound) <= 1 => {}
            degree @ ..=3 => factors.extend((degree <= bound).then_some(rest)),
            _ => factors.extend(rest.factors_by_degrees(bound, watch)?),
        }
        Ok(factors)
    }

    /// The same for a monic polynomial of degree 2 or more.
    fn factors_by_degrees(self, bound: usize, watch: Watch<'_>) -> Result<Vec<Self>> {
        let f = self;
        if let Some(factors) = f.quadratic_factors() {
            return Ok(if factors.is_empty() && bound > 1 { vec![f] } else { factors });
        }
        let frobenius = Frobenius::new(&f, watch);
        let image = frobenius.field_power()?;
        let mut factors = Vec::new();
        for (part, degree) in distinct_degree::split(frobenius, &image, bound)? {
            factors.extend(part.equal_degree_factors(degree, &image, watch)?);
        }
        Ok(factors)
    }

    /// The distinct roots, in no fixed order.
    pub(crate) fn split_roots(&self, watch: Watch<'_>) -> Result<Vec<Element>> {
        let field = &self.field;
        if let Some(roots) = field.is_prime_field().then(|| field.backend().search_roots(&self.words)).flatten() {
            return Ok(roots.into_iter().map(|root| field.scalar(root)).collect());
        }
        Ok(self.small_factors(1, watch)?.iter().map(|factor| -factor.coefficient(0)).collect())
    }

    /// The distinct monic irreducible factors that have their roots in the extension of degree n, in no fixed order.
    pub(crate) fn factors_split_in(&self, n: usize, watch: Watch<'_>) -> Result<Vec<Self>> {
        let frobenius = Frobenius::new(&self.checked_for_factoring(n)?.monic(), watch);
        let (power, _) = frobenius.traces(&frobenius.field_power()?, n, Vec::new())?;
        self.gcd(&(power - frobenius.variable()))?.small_factors(n, watch)
    }

    /// The quotient by a divisor. Only a reducible unchecked modulus can give it the wrong degree.
    fn cofactor(&self, divisor: &Self) -> Result<Self> {
        let quotient = self.checked_quotient(divisor)?;
        let exact = !quotient.is_zero() && quotient.len() + divisor.len() == self.len() + 1;
        if exact { Ok(quotient) } else { Err(Error::NotIrreducible) }
    }

    /// Fails for zero, or if the search for factors up to this degree would pass the limits.
    pub(crate) fn checked_for_factoring(&self, bound: usize) -> Result<&Self> {
        let (len, words) = (self.degree().ok_or(Error::ZeroPolynomial)? as u128 + 1, self.field.words());
        self.check_len(2 * len)?;
        // The baby steps, a batch of traces, and a composition's table with its transforms.
        let kept = (bound.isqrt() as u128 + 64) * len * words as u128;
        let table = (len * len * words as u128).min(COMPOSITION_TABLE_WORDS as u128);
        self.field.limits().check_memory(8 * (kept + 8 * table))?;
        Ok(self)
    }

    /// By degree, then by the integer values of the coefficients from the top.
    pub(crate) fn cmp_integer(&self, other: &Self) -> Ordering {
        let mut orders = (0..self.len()).rev().map(|i| self.coefficient(i).cmp_integer(&other.coefficient(i)));
        self.len().cmp(&other.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    }
}
